"""Which slides take the verdict, which are local, and what the limits of a search hide."""

import math

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from support.moved import Move
from support.projects import codes, run_one, uniform_slope
from support.reference import reference_fs
from support.shared import FAULTS

import slopestab
from slopestab import Project

SAND = {"gamma": 19, "phi": 35}
FILL = [(0, 0), (10, 0), (22, 6), (45, 6)]
ON_FACE = math.tan(math.radians(35)) / 0.5


def loaded_fill(start=24, q=20):
    return uniform_slope(FILL, SAND, -6, surcharges=[{"x": (start, 40), "q": q}])


@settings(max_examples=6, phases=[Phase.generate])
@given(st.floats(24, 30), st.floats(5, 25), st.floats(0.4, 4), st.sampled_from([1, -1]))
def test_the_edge_of_a_load_never_takes_the_verdict(start, q, scale, side):
    found = run_one(Move(side, scale=scale).project(loaded_fill(start, q)), required=1.3)
    assert found.fs == pytest.approx(ON_FACE, rel=5e-3)
    assert found.least_height == pytest.approx(min(6 * scale / 4, 1.5))
    assert found.local[0].cause == "load-edge" and "local-slip" in codes(found)


def test_a_given_min_depth_is_the_only_rule():
    thin = run_one(loaded_fill(), search={"min_depth": 0.03})
    assert thin.fs < 0.8 and thin.surfaces[0].depth < 0.1 and thin.least_height is None and not thin.local
    deep = run_one(loaded_fill(), search={"min_depth": 2})
    assert deep.fs > ON_FACE and deep.surfaces[0].depth >= 2
    sheet = next(slip for slip in deep.local if slip.cause == "face")
    assert sheet.fs == pytest.approx(ON_FACE, rel=0.01) and "local-face" in codes(sheet)


def test_a_small_cut_in_a_long_hillside_takes_the_verdict():
    """Taylor's vertical cut, 2.5 m high, at the foot of 40 m of relief."""
    ground = [(-20, 0), (0, 0), (0, 2.5), (10, 2.5), (200, 40)]
    strata = [{"material": "clay"}, {"material": "rock", "top": [(-20, -1), (8, -1), (10, 2.5), (200, 40)]}]
    materials = {"clay": {"gamma": 20, "cu": 12}, "rock": {"gamma": 22, "c": 80, "phi": 35}}
    project = Project(materials=materials, section={"ground": ground, "bottom": -10, "strata": strata})
    found = run_one(project, method="bishop", search={"shape": "circle"})
    assert found.fs == pytest.approx(3.83 * 12 / (20 * 2.5), rel=5e-3) and found.bishop == found.surfaces[0]


def test_on_level_ground_a_bearing_failure_takes_the_verdict():
    project = uniform_slope(
        [(0, 10), (40, 10)], {"gamma": 20, "cu": 45}, surcharges=[{"x": (18, 21), "q": 200}]
    )
    found = run_one(project, method="bishop", search={"shape": "circle"})
    assert found.fs == pytest.approx(5.52 * 45 / 200, rel=5e-3) and "bearing-failure" in codes(found)


def test_the_soil_between_nails_is_left_to_their_facing():
    heads = [(y / 4, y) for y in (1, 3, 5, 7)]
    nails = [
        {"kind": "nail", "head": h, "tail": (h[0] + 8, h[1] - 1.5), "tensile": 150, "bond": 40} for h in heads
    ]
    found = run_one(uniform_slope([(-15, 0), (0, 0), (2, 8), (30, 8)], SAND, -8, reinforcements=nails))
    assert found.surfaces[0].area > 1.1 and found.local[0].fs < 0.5 * found.fs
    assert "local-facing" in codes(found.local[0])


def test_a_line_load_does_not_ruin_the_search():
    """Spread over 1 m, the load gives 1.371 by an independent solver; Bishop's circles give 1.395."""
    project = slopestab.load(FAULTS / "line-load-on-crest.toml")
    for found in slopestab.run(project, bounds=False).checks:
        assert found.fs == pytest.approx(1.371, rel=0.01) and found.passed
        expected = reference_fs(project, found.surfaces[0].points, m2=True, surcharge_factors=[1.3])
        assert found.fs == pytest.approx(expected, rel=0.006)
        assert "local-line-load" in codes(found.local[0])
        assert any("Line load 1" in warning and "spread it" in warning for warning in found.warnings)


def test_limits_that_leave_only_small_slides_are_still_searched():
    found = run_one(loaded_fill(), search={"toe": (23.5, 23.9), "head": (24.05, 24.3), "lowest": 5.7})
    assert "only-small-slides" in codes(found) and found.least_height is None


def test_a_model_too_small_for_millimetres_keeps_its_fs_and_says_so():
    small = Move(scale=1.5e-3).project(uniform_slope())
    found = run_one(small)
    assert found.fs == pytest.approx(reference_fs(small, found.surfaces[0].points), rel=3e-3)
    assert found.fs == pytest.approx(run_one(uniform_slope()).fs, rel=3e-3)
    assert "rounding-matters" in codes(found)


TWO_FACES = uniform_slope([(0, 0), (10, 0), (34, 6), (44, 6), (56, 0), (66, 0)], SAND, -6)


@pytest.mark.parametrize("limits", [{"towards": "left"}, {"toe": (0, 20), "head": (20, 40)}])
@pytest.mark.parametrize(("required", "fails"), [(1.5, True), (1.3, False), (None, False)])
def test_a_lower_slide_outside_the_limits_is_warned_of(limits, required, fails):
    found = run_one(TWO_FACES, required=required, search=limits)
    assert found.fs == pytest.approx(2 * ON_FACE, rel=5e-3)
    (told,) = (notice.en for notice in found.notices if notice.code == "lower-outside-window")
    assert f"Fs = {ON_FACE:.2f}" in told and ("FAILS" in told) == fails
    assert 44 <= float(told.split("x = ")[1].split()[0]) < 56


def test_limits_that_hold_the_least_slide_hide_nothing():
    assert "lower-outside-window" not in codes(run_one(TWO_FACES, required=1.5, search={"towards": "right"}))
