"""A coping, or a face that leans out."""

import math

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from support.drawings import completed, document, drafted, saved
from support.fault_files import warnings
from support.moved import Move
from support.projects import on_polyline, uniform_slope
from support.reference import reference_fs
from support.shared import FAULTS

import slopestab
from slopestab import InputError
from slopestab.model.geometry import geometry_of

MOVES = [Move(), Move(side=-1), Move(order=-1), Move(side=-1, shift=(1.5e6, 4.9e6))]
CLAY = {"gamma": 20, "cu": 30}
# From the foot of a face 4 m high, at 45°: 8 m² of soil, and whatever overhangs.
PLANE = [(12, 10), (16, 14)]
# The points of a face from (12, 10) up, and the area that overhangs.
FACES = {
    "coping": ([(12, 13.8), (11.9, 13.8), (11.9, 14)], 0.02),
    "lean": ([(11.9, 14)], 0.2),
    "widest lean": ([(11.7, 14)], 0.6),
    "bulge": ([(12, 11), (11.8, 12), (12, 13), (12, 14)], 0.2),
    "ledge and coping": ([(12, 12), (11.9, 12), (11.9, 12.5), (12, 12.5), (12, 13.8), (11.8, 14)], 0.07),
}


def ground(face):
    return [(0, 10), (12, 10), *face, (40, 14)]


def as_region(face, **more):
    regions = [{"material": "soil", "polygon": [*ground(face), (40, 0), (0, 0)]}]
    return slopestab.Project(materials={"soil": CLAY}, section={"regions": regions}, **more)


def as_line(face, **more):
    return uniform_slope(ground(face), CLAY, **more)


def notices(project):
    checks = [{"name": "plane", "surface": {"points": PLANE}}]
    return slopestab.run(project.replace(checks=checks), threads=1, bounds=False)


def test_a_wall_with_a_coping_is_a_plumb_wall_with_a_load():
    project = slopestab.load(FAULTS / "wall-with-coping.toml")
    results = slopestab.run(project, threads=1, bounds=False)
    (text,) = warnings(results, "overhang-simplified")
    assert "(11.90, 14.00), 0.10 m wide and of 0.02 m²" in text
    (check,) = results.checks
    assert check.fs == pytest.approx(1.48, abs=0.01)

    soil, wall = project.section.regions
    plumb = project.replace(
        section={"regions": [soil, wall.replace(polygon=[(12, 9.5), (14.2, 9.5), (14.2, 14), (12, 14)])]},
        line_loads=[{"point": (12.01, 14), "force": (0, -0.48)}],
    )
    assert check.fs == pytest.approx(reference_fs(plumb, check.surfaces[0].points), rel=2e-3)


@pytest.mark.parametrize("move", MOVES)
@pytest.mark.parametrize("build", [as_line, as_region])
@pytest.mark.parametrize("name", FACES)
def test_a_wedge_carries_the_weight_of_the_overhang(name, build, move):
    face, area = FACES[name]
    found = on_polyline(move.project(build(face)), move.line(PLANE), method="janbu")
    assert found.fs == pytest.approx(30 * math.hypot(4, 4) / (20 * (8 + area) * math.sqrt(0.5)), rel=2e-3)


def test_a_drowned_overhang_has_its_buoyant_weight():
    project = as_line(FACES["widest lean"][0], water={"table": [(0, 20), (40, 20)], "gamma": 10})
    assert on_polyline(project, PLANE, method="janbu").fs == pytest.approx(30 * 8 / (10 * 8.6), rel=3e-3)


def test_a_coping_on_a_battered_wall_leaves_the_batter():
    geometry = geometry_of(as_line([(12.4, 13.8), (12.3, 13.8), (12.3, 14)]).section)
    assert geometry.ground.tolist() == [[0, 10], [12, 10], [12.4, 13.8], [12.4, 14], [40, 14]]


def test_a_region_that_follows_the_overhang_of_the_ground_loses_nothing():
    wall = {"material": "soil", "polygon": [(12, 10), (13, 10), (13, 14), (11.8, 14)]}
    section = as_line([(11.8, 14)]).section.replace(regions=[wall])
    assert [notice.code for notice in geometry_of(section).notices] == ["overhang-simplified"]


@pytest.mark.parametrize("build", [as_line, as_region])
@pytest.mark.parametrize("side", [1, -1])
def test_a_wide_overhang_is_refused_at_its_own_place(build, side):
    points = ground([(12, 13.8), (11, 13.8), (11, 14)])
    section = build([(12, 14)]).section
    line = [(side * x, y) for x, y in points]
    changes = {"regions": [{"material": "soil", "polygon": [*line, (side * 40, 0), (0, 0)]}]}
    with pytest.raises(InputError, match="overhangs by 1 m") as refusal:
        geometry_of(section.replace(**{"ground": line} if section.ground else changes))
    assert f"({side * 12}, 13.8)" in str(refusal.value) and f"({side * 11}, 13.8)" in str(refusal.value)


@pytest.mark.parametrize("face", [[(11.9, 10), (12, 14)], [(12, 14), (12.1, 12), (11.9, 13)]])
def test_a_line_that_retraces_or_crosses_itself_is_no_overhang(face):
    with pytest.raises(InputError, match="doubles back"):
        as_line(face)


@pytest.mark.parametrize(
    ("loads", "count"),
    [
        ({"surcharges": [{"x": (11.9, 20), "q": 10}]}, 1),
        ({"surcharges": [{"x": (12, 20), "q": 10}, {"x": (5, 12), "q": 10}]}, 0),
        ({"line_loads": [{"point": (11.97, 14), "force": (0, -10)}]}, 1),
        ({"line_loads": [{"point": (x, y), "force": (0, -10)} for x, y in [(12, 14), (11.97, 10)]]}, 0),
    ],
)
def test_a_load_on_the_overhang_is_warned_of(loads, count):
    assert len(warnings(notices(as_line(FACES["coping"][0], **loads)), "load-on-overhang")) == count


@pytest.mark.parametrize("name", ["coping", "lean"])
@pytest.mark.parametrize(
    "others", [[("tetto", [(0, 5), (40, 5)])], [("limiti", [(0, 5), (40, 5), (20, 5), (20, 14)])]]
)
def test_a_drawn_ground_may_overhang(tmp_path, name, others):
    face, area = FACES[name]
    draft = drafted(saved(tmp_path, document(("terreno", ground(face)), *others)))
    project = completed(draft, tmp_path)
    (overhang,) = geometry_of(project.section).overhangs
    assert overhang.polygon.area == pytest.approx(area)
    assert not warnings(project.provenance, "dxf-above-ground")


@given(st.lists(st.integers(-140, 140), min_size=1, max_size=8), st.sampled_from(MOVES))
def test_a_rough_face_keeps_its_area_and_its_weight(offsets, move):
    levels = np.linspace(10, 14, len(offsets) + 1)[1:]
    face = [(12 + offset / 1000, y) for offset, y in zip(offsets, levels.tolist(), strict=True)]
    project = move.project(as_line(face))
    geometry = geometry_of(project.section)
    drawn = shapely.Polygon([*ground(face), (40, 0), (0, 0)])
    parts = [part.polygon for part in (*geometry.zones, *geometry.overhangs)]
    # A lean of up to 5 mm is a drawing error.
    assert shapely.area(parts).sum() == pytest.approx(drawn.area, abs=0.011)

    surface = [(8, 10), (12, 8), (16, 9), (21, 14)]
    mass = drawn.intersection(shapely.Polygon([*surface, (21, 15), (8, 15)]))
    found = on_polyline(project, move.line(surface), method="janbu")
    assert sum(found.slices.weight) == pytest.approx(20 * mass.area, abs=20 * 0.011)
