"""The default search, against closed forms and surfaces drawn here and solved by the reference solver."""

import math

import numpy as np
import pytest
from support.projects import codes, on_polyline, pile_wall, run_one, uniform_slope
from support.reference import reference_fs

from slopestab import Project

GROUND = [(0, 0), (30, 0), (50, 10), (90, 10)]
STIFF = {"gamma": 19, "c": 25, "phi": 30}


def with_seam(floor, thickness, seam):
    roof = [(x, y + thickness) for x, y in floor]
    strata = [{"material": "stiff"}, {"material": "seam", "top": roof}, {"material": "stiff", "top": floor}]
    section = {"ground": GROUND, "bottom": -12, "strata": strata}
    return Project(materials={"stiff": STIFF, "seam": {"gamma": 19} | seam}, section=section)


@pytest.mark.parametrize("seed", range(3))
def test_a_seam_of_50_mm_is_followed(seed):
    project = with_seam([(0, -1), (90, -1)], 0.05, {"c": 0, "phi": 8})
    drawn = reference_fs(project, [(27, 0), (29, -0.98), (45, -0.98), (54, 10)])
    found = run_one(project, search={"seed": seed})
    assert 0.9 * drawn < found.fs <= drawn
    assert min(y for _, y in found.surfaces[0].points) == pytest.approx(-0.975, abs=0.026)


def test_a_seam_that_is_not_convex_is_followed():
    floor = [(0, -2), (34, -2), (40, 0), (47, 0), (90, 0)]
    project = with_seam(floor, 0.2, {"c": 0, "phi": 6})
    drawn = reference_fs(project, [(26, 0), (29.5, -1.95), (34, -1.95), (40, 0.05), (47, 0.05), (55, 10)])
    assert run_one(project).fs <= drawn


@pytest.mark.parametrize("seed", range(3))
def test_a_thin_layer_slides_where_it_crops_out(seed):
    project = with_seam([(0, 4), (90, 4)], 0.5, {"c": 0, "phi": 15})
    # Just above the infinite slope's tanφ / tanβ, as the mass must be min_depth thick.
    found = run_one(project, search={"seed": seed})
    assert 1 <= found.local[0].fs / (math.tan(math.radians(15)) / 0.5) < 1.1
    assert "local-slip" in codes(found)


def test_a_plane_behind_a_cliff_is_found_where_its_neighbours_have_no_root():
    project = uniform_slope([(0, 0), (10, 0), (14, 150), (30, 150)], {"gamma": 25, "c": 720, "phi": 34}, -20)
    weight, length = 25 * 16 * 150 / 2, math.hypot(20, 150)
    plane = (720 * length + weight * 20 / length * math.tan(math.radians(34))) / (weight * 150 / length)
    assert run_one(project).fs <= plane * 1.001


def test_taylors_vertical_cut():
    project = uniform_slope([(-20, 0), (0, 0), (0, 6), (30, 6)], {"gamma": 20, "cu": 40}, -6)
    assert run_one(project, method="bishop", search={"shape": "circle"}).fs == pytest.approx(
        3.83 * 40 / 120, rel=3e-3
    )


def test_a_lower_fs_by_bishop_is_told():
    steep = uniform_slope([(-20, 0), (0, 0), (0, 6), (30, 6)], {"gamma": 20, "c": 25, "phi": 35}, -3)
    assert "bishop-lower" in codes(run_one(steep))
    assert "bishop-lower" not in codes(run_one(uniform_slope()))


@pytest.mark.parametrize("seed", range(4))
def test_polylines_end_under_circles_but_not_at_a_false_root(seed):
    random = np.random.default_rng(seed)
    run = 8 / math.tan(math.radians(random.uniform(35, 55)))
    soil = {"gamma": 19, "c": random.uniform(5, 12), "phi": random.uniform(18, 30)}
    project = uniform_slope([(-15, 0), (0, 0), (run, 8), (30, 8)], soil, -5)
    found = run_one(project, method="spencer")
    circle = run_one(project, method="spencer", search={"shape": "circle"})
    assert 0.96 * circle.fs < found.fs <= 1.0005 * circle.fs
    assert found.fs > 0.95 * on_polyline(project, found.surfaces[0].points, method="janbu").fs


def test_both_faces_of_a_fill_are_searched():
    ground = [(0, 0), (10, 0), (28, 6), (36, 6), (45, 0), (55, 0)]
    found = run_one(uniform_slope(ground, {"gamma": 19, "c": 6, "phi": 24}, -4))
    assert [mechanism.towards for mechanism in found.mechanisms[:2]] == ["right", "left"]


@pytest.mark.parametrize("seed", range(2))
def test_section_ee_unaided(seed):
    found = run_one(pile_wall(), situation="static", search={"seed": seed})
    assert found.fs <= 1.11 and found.agreed

    def least(toe, head):
        ends = [(m.fs, m.points[0][0], m.points[-1][0]) for m in found.mechanisms]
        return min(fs for fs, left, right in ends if toe[0] < left < toe[1] and head[0] < right < head[1])

    assert least((97, 100), (100, 106)) == pytest.approx(1.19, rel=0.04)
    assert least((94, 98), (124, 127)) == pytest.approx(1.37, rel=0.01)


def test_the_map_holds_the_minimum_on_the_critical_surface():
    found = run_one(uniform_slope())
    values = np.array(found.fs_map.fs, float)
    x, y = found.surfaces[0].points[len(found.surfaces[0].points) // 2]
    row = int(np.interp(y, found.fs_map.y, (0, values.shape[0])))
    column = int(np.interp(x, found.fs_map.x, (0, values.shape[1])))
    assert np.nanmin(values) == pytest.approx(found.fs, abs=2e-3)
    assert np.nanmin(values[row - 1 : row + 2, column - 1 : column + 2]) == pytest.approx(found.fs, abs=2e-3)


def test_one_restart_confirms_nothing():
    found = run_one(uniform_slope(), search={"effort": 0.1})
    assert len(found.restarts) == 1 and found.agreed is False
    assert "restarts-differ" in codes(found)
