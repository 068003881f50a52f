"""A step of a water line that is drawn beside a face."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.fault_files import warnings
from support.moved import Move
from support.projects import on_polyline, uniform_slope
from support.shared import FAULTS

import slopestab
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import level_at
from slopestab.model.plausibility import model_notices
from slopestab.model.water_steps import water_line
from slopestab.report.plots.water import water_across

MOVES = [Move(), Move(side=-1), Move(order=-1), Move(side=-1, shift=(1.5e6, 4.9e6))]
SOIL = {"gamma": 19, "gamma_sat": 20, "c": 12, "phi": 30}
PLANE = [(20, 10), (26, 18)]


def pit(table, lean=0.0, **soil):
    ground = [(0, 10), (20, 10), (20 + lean, 18), (60, 18)]
    return uniform_slope(ground, SOIL | soil, water={"table": table})


def stepped(low, high, front=10, back=16):
    return [(0, front), (low, front), (high, back), (60, back)]


def wedge_fs(pond=0.0, head=6.0):
    """(c·L + N′·tan φ) / T on PLANE, with water `pond` deep in front and `head` above the toe behind."""
    weight = 19 * 24 + (20 - 19) * 0.375 * head**2
    uplift, push = 9.81 * head**2 / 2 / 0.8, 9.81 * pond**2 / 2
    normal = 0.6 * weight + 0.8 * push - uplift
    return (12 * 10 + normal * math.tan(math.radians(30))) / (0.8 * weight - 0.6 * push)


def codes(project):
    return [notice.code for notice in model_notices(project)]


def test_a_step_a_millimetre_before_the_face_leaves_the_pit_dry():
    results = slopestab.run(
        slopestab.load(FAULTS / "water-step-1mm-before-face.toml"), threads=1, bounds=False
    )
    assert results.checks[0].fs == pytest.approx(wedge_fs(), rel=1e-4) == pytest.approx(0.413, abs=5e-4)
    assert warnings(results, "water-step-at-face") == [
        "water.table has a step beside the face at x = 20.00. It is taken at the face, a move of 1 mm."
    ]
    assert not warnings(results, "sloping-pond")


@given(
    st.lists(st.integers(-50, 50), min_size=2, max_size=2),
    st.sampled_from([0, 0.001, 0.01, -0.003]),
    st.sampled_from([(10, 16), (8, 16), (12, 16), (14, 12), (10, 18)]),
    st.sampled_from(MOVES),
)
def test_any_step_within_rounding_gives_the_closed_form(millimetres, lean, levels, move):
    low, high = sorted(20 + offset / 1000 for offset in millimetres)
    project = move.project(pit(stepped(low, high, *levels), lean))
    expected = wedge_fs(pond=max(levels[0] - 10, 0), head=levels[1] - 10)
    assert on_polyline(project, move.line(PLANE), method="janbu").fs == pytest.approx(expected, rel=0.005)
    assert "sloping-pond" not in codes(project)


@pytest.mark.parametrize("move", MOVES)
@pytest.mark.parametrize(
    "face",
    [
        [(20.2, 18)],
        [(21.6, 18)],
        [(20, 13), (20.01, 13), (20.01, 18)],
        [(20.003, 12), (20.004, 15), (20.03, 18)],
    ],
    ids=["1 in 40", "1 in 5", "with a ledge", "surveyed"],
)
@pytest.mark.parametrize(
    "step", [[(19.999, 10), (19.999, 16)], [(19.98, 10), (19.98, 13), (20, 13), (20, 16)]]
)
def test_no_pond_is_left_on_a_nearly_vertical_face(face, step, move):
    ground = [(0, 10), (20, 10), *face, (60, 18)]
    project = move.project(uniform_slope(ground, SOIL, water={"table": [(0, 10), *step, (60, 16)]}))
    assert codes(project) == ["water-step-at-face"]
    ground = geometry_of(project.section).ground
    x = move.point([(x, 0) for x in np.linspace(19.9, 22, 4201)])
    water = level_at(water_line(project.water.table, ground), np.array(x)[:, 0])
    assert (water <= level_at(ground, np.array(x)[:, 0]) + 1e-3).all()


@pytest.mark.parametrize(
    "table",
    [
        [(0, 16), (60, 16)],
        stepped(20, 20),
        stepped(19, 19),
        stepped(20.5, 20.5),
        stepped(19.999, 19.999, 4, 9),
        stepped(20, 21),
        stepped(19.999, 35),
    ],
    ids=[
        "pond",
        "at the face",
        "far in front",
        "far behind",
        "under the foot",
        "diving to the toe",
        "gentle",
    ],
)
def test_other_water_stays_as_drawn(table):
    project = pit(table)
    assert np.array_equal(water_line(table, geometry_of(project.section).ground), table)
    assert "water-step-at-face" not in codes(project)


@pytest.mark.parametrize("move", MOVES)
@pytest.mark.parametrize(
    "table",
    [stepped(19.8, 19.8), [(0, 10), (19.9, 10), (19.9, 13), (20, 13), (20, 16), (60, 16)]],
    ids=["one step", "two steps"],
)
def test_a_sliver_wider_than_rounding_does_not_push_either(table, move):
    project = move.project(pit(table))
    assert codes(project) == ["water-step-at-face"]
    assert on_polyline(project, move.line(PLANE), method="janbu").fs == pytest.approx(wedge_fs(), rel=1e-4)


@pytest.mark.parametrize("move", MOVES)
def test_water_that_stands_free_further_out_is_warned_of_as_a_pond(move):
    assert codes(move.project(pit(stepped(19, 19)))) == ["sloping-pond"]


def test_each_side_of_a_trench_takes_its_own_step():
    ground = [(0, 18), (20, 18), (20, 10), (23, 10), (23, 18), (60, 18)]
    table = [(0, 16), (20.002, 16), (20.002, 10), (22.99, 10), (22.99, 15), (60, 15)]
    project = uniform_slope(ground, SOIL, water={"table": table})
    assert codes(project) == ["water-step-at-face"] * 2
    drawn = water_across(table, geometry_of(project.section))
    assert drawn.tolist() == [[0, 16], [20, 16], [20, 10], [23, 10], [23, 15], [60, 15]]


def test_a_piezometric_line_is_moved_too():
    project = pit(None, piezometric_line=stepped(20.04, 20.04))
    (notice,) = model_notices(project)
    assert notice.en.startswith("materials.soil.piezometric_line has a step") and "40 mm" in notice.en
    assert on_polyline(project, PLANE, method="janbu").fs == pytest.approx(wedge_fs(), rel=1e-4)
