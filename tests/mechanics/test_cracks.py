"""A bar holds across a tension crack, and an "auto" crack stays in the zone of tension."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.moved import Move
from support.projects import codes, on_polyline, uniform_slope
from support.reference import reference_fs
from support.shared import FAULTS
from support.wedge import COS, GAMMA, SIN, TAN_PHI, C, wedge

import slopestab

CUT = [(0, 10), (10, 10), (20, 20), (60, 20)]


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("kind", ["anchor", "nail", "geogrid"])
@pytest.mark.parametrize(("tail", "force"), [(30, 100), (19, 30), (15, 0)])
def test_a_bar_through_the_crack_holds_by_its_bond_behind_it(side, kind, tail, force):
    """The crack is 2 m deep at x = 16. The bar is level, 1 m under the crest."""
    bar = {"kind": kind, "head": (9, 9), "tail": (tail, 9), "tensile": 100, "bond": 10, "facing": True}
    move = Move(side)
    project = wedge(tension_crack={"depth": 2}, reinforcements=[bar | {"application": "active"}])
    found = on_polyline(move.project(project), move.line([(0, 0), (16, 8)]), method="janbu")
    weight, length = GAMMA * (50 - 4), 16 / COS
    expected = (C * length + (weight * COS + force * SIN) * TAN_PHI) / (weight * SIN - force * COS)
    assert found.reinforcements[0].force == pytest.approx(force)
    assert found.fs == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("method", ["morgenstern-price", "spencer"])
def test_a_nail_through_the_crack_by_the_reference_solver(method):
    nail = {"kind": "nail", "head": (19.5, 19.5), "tail": (31.5, 18), "tensile": 80, "bond": 15}
    soil, points = {"gamma": 19, "c": 15, "phi": 25}, [(10, 10), (16, 11), (22, 15), (24.4, 18)]
    project = uniform_slope(CUT, soil, tension_crack={"depth": 2}, reinforcements=[nail])
    found = on_polyline(project, points, method=method, slices=400)
    assert found.reinforcements[0].force == 80
    assert found.fs == pytest.approx(reference_fs(project, [*points[:-1], (26, 20)], method=method), rel=1e-3)


def test_a_surface_drawn_on_through_the_crack_is_analysed_as_published_and_says_so():
    bar = {"kind": "nail", "head": (9, 9), "tail": (30, 9), "tensile": 100}
    project = wedge(tension_crack={"depth": 2}, reinforcements=[bar])
    found = on_polyline(project, [(0, 0), (20, 10)], method="janbu")
    weight = GAMMA * (50 - 4)
    assert found.fs == pytest.approx((C * 16 / COS + weight * COS * TAN_PHI) / (weight * SIN), rel=1e-3)
    held = on_polyline(project, [(0, 0), (16, 8)], method="janbu")
    assert "bar-in-crack" in codes(found) and f"{held.fs:.3f}" in found.warnings[0]
    check = {"name": "wedge", "situation": "characteristic", "method": "janbu"}
    both = slopestab.evaluate(
        project.replace(checks=[check]), "wedge", [[(0, 0), (20, 10)], [(0, 0), (16, 8)]]
    )
    assert both == pytest.approx([found.fs, held.fs], rel=1e-3)


def rankine_depth(c, phi, gamma):
    return 2 * c / (gamma * math.tan(math.radians(45 - phi / 2)))


def test_a_wet_auto_crack():
    """An independent solver gives 1.479 with a wet crack of 2.7 m."""
    rigorous, bishop = slopestab.run(
        slopestab.load(FAULTS / "auto-crack-with-water.toml"), bounds=False
    ).checks
    assert rigorous.fs == pytest.approx(1.48, rel=0.01) and bishop.fs == pytest.approx(1.527, rel=0.01)
    assert 2 < rigorous.surfaces[0].crack.depth < 3


@given(st.floats(5, 40), st.floats(0, 35), st.floats(0.1, 5), st.sampled_from([0, 1]))
def test_an_auto_crack_is_never_deeper_than_the_zone_of_tension(c, phi, run, fill):
    soil = {"gamma": 19, "c": c, "phi": phi}
    project = uniform_slope(CUT, soil, tension_crack={"depth": "auto", "water_fill": fill})
    found = on_polyline(project, [(10, 10), (22, 12), (22 + run, 20)], method="janbu")
    assert (found.crack.depth if found.crack else 0) <= rankine_depth(c, phi, 19) + 0.011
