"""A surface along a contact, or within rounding of it, slides in the weaker soil."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.moved import Move
from support.projects import by_every_method, codes, on_polyline
from support.reference import reference_fs
from support.shared import FAULTS

import slopestab
from slopestab import InputError, Project

PLANE = [(10, 10), (40, 20)]
ROCK = {"sigma_ci": 30, "gsi": 50, "mi": 10}


def two_soils(above, below, offset=0.0, **more):
    """Their contact is `offset` above PLANE, which rises at 1 in 3."""
    top = [(x, y + offset) for x, y in [(0, 10), *PLANE, (60, 20)]]
    strata = [{"material": "above"}, {"material": "below", "top": top}]
    section = {"ground": [(0, 10), (10, 10), (30, 20), (60, 20)], "bottom": 0, "strata": strata}
    materials = {"above": {"gamma": 19} | above, "below": {"gamma": 19} | below}
    return Project(materials=materials, section=section, **more)


def on_plane(phi):
    return 3 * math.tan(math.radians(phi))


@pytest.mark.parametrize("name", ["surface-on-top-of-weak-layer", "plane-just-under-boundary"])
def test_a_known_landslide(name):
    (found,) = slopestab.run(slopestab.load(FAULTS / f"{name}.toml"), bounds=False).checks
    assert found.fs == pytest.approx(on_plane(14) / 1.25, rel=1e-3) and found.passed is False


@given(st.floats(10, 40), st.floats(10, 40), st.floats(-0.01, 0.01), st.sampled_from([1, -1]))
def test_the_weaker_side_counts_whichever_it_is(above, below, offset, side):
    move = Move(side)
    project = move.project(two_soils({"phi": above}, {"phi": below}, offset))
    found = on_polyline(project, move.line(PLANE), method="janbu")
    assert found.fs == pytest.approx(on_plane(min(above, below)), rel=1e-3)


@pytest.mark.parametrize("strong", [{"impenetrable": True}, ROCK])
@pytest.mark.parametrize("offset", [-0.005, 0, 0.005])
def test_along_rock_by_every_method(strong, offset):
    for project in (two_soils({"phi": 14}, strong, offset), two_soils(strong, {"phi": 14}, offset)):
        for method, found in by_every_method(project, {"points": PLANE}).items():
            assert found.fs == pytest.approx(on_plane(14), rel=2e-3), method


def test_the_weaker_side_is_judged_under_the_load_too():
    """Under its own weight the sand is the weaker; under the surcharge, the clay is, all along."""
    project = two_soils({"phi": 35}, {"cu": 60}, surcharges=[{"x": (10, 40), "q": 200}])
    weight = 19 * 50 + 200 * 30
    expected = 60 * math.hypot(30, 10) / (weight * 10 / math.hypot(30, 10))
    assert on_polyline(project, PLANE, method="janbu").fs == pytest.approx(expected, rel=1e-3)


def test_evaluate_takes_the_weaker_side_too():
    project = two_soils({"phi": 32}, {"phi": 14}, checks=[{"name": "c", "situation": "characteristic"}])
    assert slopestab.evaluate(project, "c", [PLANE])[0] == pytest.approx(on_plane(14), rel=1e-3)


@pytest.mark.parametrize(("above", "below", "offset"), [(14, 32, 0.05), (32, 14, -0.05)])
def test_a_little_further_off_is_warned_of(above, below, offset):
    found = on_polyline(two_soils({"phi": above}, {"phi": below}, offset), PLANE)
    assert found.fs == pytest.approx(on_plane(32), rel=1e-3)
    assert "just-under-boundary" in codes(found) and f"{on_plane(14):.3f}" in found.warnings[0]


@pytest.mark.parametrize("wall", [{"c": 500, "phi": 35}, {"impenetrable": True}])
@pytest.mark.parametrize("error", [0, 0.004, -0.004])
def test_along_the_base_of_a_wall(wall, error):
    project = slopestab.load(FAULTS / "surface-along-wall-base.toml")
    expected = reference_fs(project, [(11, 10), (12, 9.499), (14.2, 9.499), (17.5, 14)])
    project = project.replace(materials=project.materials | {"wall": {"gamma": 24} | wall})
    points = [(11, 10), (12 + error, 9.5 + error), (14.2 - error, 9.5 + error), (17.5, 14)]
    assert on_polyline(project, points).fs == pytest.approx(expected, rel=0.01)
    assert expected == pytest.approx(2.38, abs=0.01)


def test_a_surface_well_inside_an_impenetrable_soil_is_still_refused():
    with pytest.raises(InputError, match="impenetrable"):
        on_polyline(two_soils({"phi": 14}, {"impenetrable": True}, 0.03), PLANE)
