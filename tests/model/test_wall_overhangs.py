"""Walls that lean out or carry a footway, against a plumb wall with the same forces as line loads."""

import pytest
import shapely
from support.fault_files import warnings
from support.moved import Move
from support.projects import on_polyline
from support.reference import reference_fs

import slopestab
from slopestab import InputError, Project
from slopestab.model.geometry import geometry_of

MATERIALS = {"soil": {"gamma": 19, "c": 10, "phi": 28}, "wall": {"gamma": 25, "impenetrable": True}}
# From the foot of a wall 6 m high, at (0, 0), to its top. The lean is 10°.
FACES = {"lean": [(-1.06, 6)], "footway": [(0, 5.7), (-1.5, 5.7), (-1.5, 6)], "plumb": [(0, 6)]}
SURFACE = [(-5, 0), (-2, -1.5), (2, -1.8), (6, 0.5), (10.5, 6)]


def wall_project(name, way="ground", materials=MATERIALS, **more):
    wall = {"material": "wall", "polygon": [(0, -1), (0, 0), *FACES[name], (2, 6), (2, -1)]}
    layer = {"bottom": -10, "strata": [{"material": "soil"}]}
    soil = [(-20, -10), (-20, 0), (0, 0), (0, -1), (2, -1), (2, 6), (30, 6), (30, -10)]
    section = {
        "ground": layer | {"ground": [(-20, 0), (0, 0), *FACES[name], (30, 6)], "regions": [wall]},
        "regions": {"regions": [{"material": "soil", "polygon": soil}, wall]},
        "fill": layer | {"ground": [(-20, 0), (2, 0), (2, 6), (30, 6)], "regions": [wall | {"fill": True}]},
    }[way]
    return Project(materials=materials, section=section, **more)


def twin(name, kh):
    """The overhang's weight and inertia on the face, and a couple for the weight's lever arm."""
    shape = shapely.Polygon([(0, 0), *FACES[name], (0, 6)]).buffer(0)
    weight, (x, y) = 25 * shape.area, shape.centroid.coords[0]
    couple = -weight * x / 6
    forces = {y: (-kh * weight, -weight), 6: (-couple, 0), 0: (couple, 0)}
    return wall_project(
        "plumb", line_loads=[{"point": (0.01, y), "force": f} for y, f in forces.items()]
    ), weight


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("way", ["ground", "regions", "fill"])
@pytest.mark.parametrize("name", ["lean", "footway"])
def test_the_whole_weight_of_the_overhang_is_on_the_slide(name, way, side):
    move, (plumb, weight) = Move(side=side), twin(name, 0)
    found = on_polyline(move.project(wall_project(name, way)), move.line(SURFACE))
    assert sum(found.slices.weight) == pytest.approx(
        sum(on_polyline(plumb, SURFACE).slices.weight) + weight, abs=0.1
    )


@pytest.mark.parametrize("kh", [0, 0.15])
@pytest.mark.parametrize("name", ["lean", "footway"])
def test_moving_the_weight_changes_fs_by_under_two_percent(name, kh):
    found = on_polyline(wall_project(name), SURFACE, kh=kh, kv=0)
    plumb = twin(name, kh)[0]
    loads = [load.replace(inertia=False) for load in plumb.line_loads]
    assert found.fs == pytest.approx(reference_fs(plumb.replace(line_loads=loads), SURFACE, kh=kh), rel=0.02)


@pytest.mark.parametrize("name", ["lean", "footway"])
def test_a_surface_with_a_corner_under_the_face_errs_on_the_safe_side(name):
    corner = [(-4.5, 0), (0, -2.6), (11.5, 6)]
    assert 0.88 < on_polyline(wall_project(name), corner).fs / on_polyline(twin(name, 0)[0], corner).fs < 1


def test_the_warning_says_how_far_the_weight_is_moved():
    project = wall_project("footway", checks=[{"name": "one", "surface": {"points": SURFACE}}])
    (text,) = warnings(slopestab.run(project, threads=1), "overhang-simplified")
    # From the middle of the 1.5 m slab to the middle of the 0.3 m strip.
    assert "“wall”, acts 0.90 m behind" in text


def test_a_thin_wall_that_leans_out_still_reaches_the_top():
    thin = {"material": "wall", "polygon": [(0, -1), (0, 0), (-1.06, 6), (-0.66, 6), (0.4, 0), (0.4, -1)]}
    zones = geometry_of(wall_project("lean").section.replace(regions=[thin])).zones
    assert [zone.polygon.bounds for zone in zones if zone.material == "wall"] == [(0, -1, 0.4, 6)]


def test_a_wide_overhang_in_a_region_of_soil_is_refused():
    with pytest.raises(InputError, match=r"overhangs by 1\.06 m.*structure = true"):
        wall_project("lean", materials=MATERIALS | {"wall": MATERIALS["soil"]})


def test_even_a_wall_has_a_limit():
    section = wall_project("plumb").section.replace(ground=[(-20, 0), (0, 0), (-2.5, 6), (30, 6)])
    with pytest.raises(InputError, match="2 m in a wall"):
        geometry_of(section)
