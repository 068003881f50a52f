"""Each warning comes when it should, and a sound analysis has none."""

import math

import numpy as np
import pytest
from support.features import ANCHOR, GROUND, LOWER, ROCK, SURFACE, TABLE, layered, pond
from support.moved import Move
from support.projects import codes, on_polyline, run_one, uniform_slope
from support.reference import reference_fs
from support.shared import FAULTS

import slopestab
from slopestab import InputError
from slopestab.analysis.surface_warnings import stress_notices

CLAY = {"gamma": 19, "cu": 60}
SAND = {"gamma": 19, "phi": 32}
ROW = {"head": (8, 4), "length": 15, "diameter": 0.8, "spacing": 3}
HIGH_TABLE = {"table": [(-20, 0), (0, 0), (20, 9.5), (50, 9.5)]}

# The code, then the changes to the project, the surface and the check.
GIVEN = [
    (None, {}, SURFACE, {}),
    (None, {"water": pond(4), "tension_crack": {"depth": "auto"}}, SURFACE, {}),
    (None, {"water": HIGH_TABLE, "tension_crack": {"depth": 1, "water_fill": 1}}, SURFACE, {}),
    ("interslice-tension", {"upper": CLAY}, SURFACE, {}),
    ("interslice-tension", {"upper": CLAY}, SURFACE, {"method": "bishop"}),
    (
        "interslice-tension",
        {"line_loads": [{"point": (20, 8), "force": (600, 0)}]},
        SURFACE,
        {"method": "janbu"},
    ),
    (
        "base-tension",
        {"lower": LOWER | {"piezometric_line": [(-20, 5), (50, 5)]}},
        SURFACE,
        {"method": "janbu"},
    ),
    ("small-m-alpha", {}, [(-3, 0), (-2, -1.15), *SURFACE[2:]], {"method": "spencer"}),
    ("default-axis", {}, SURFACE, {"method": "ordinary"}),
    ("crack-raises-fs", {"upper": SAND, "tension_crack": {"depth": 4}}, SURFACE, {}),
    ("crack-shortened", {"tension_crack": {"depth": 9}}, SURFACE, {}),
    (
        "crack-shortened",
        {"ground": [(-20, 0), (0, 0), (0, 4), (50, 4)], "tension_crack": {"depth": 5}},
        [(0, 0), (5, 4)],
        {},
    ),
    ("crack-under-table", {"water": HIGH_TABLE, "tension_crack": {"depth": 2}}, SURFACE, {}),
    ("drained-under-pond", {"water": pond(4), "lower": LOWER | {"ru": 0.2}}, SURFACE, {}),
    ("drained-under-pond", {"water": pond(4), "lower": LOWER | {"pore_pressure": False}}, SURFACE, {}),
    ("surface-trimmed", {}, [(-7, 1), *SURFACE[1:]], {}),
    ("vertical-head", {}, [*SURFACE[:-1], (27, 9), (27, 10)], {}),
    ("vertical-head", {"tension_crack": {"depth": "auto"}}, SURFACE[:-1], {}),
    ("just-under-boundary", {"lower": CLAY | {"cu": 200}}, [(2, 1), (5, 0.45), (20, 1.95), (28, 10)], {}),
    ("plane-surface", {"lower": SAND, "upper": SAND}, [(2, 1), (30, 10)], {"kh": 0.9}),
    ("load-just-outside", {"line_loads": [{"point": (28.01, 10), "force": (-50, 0)}]}, SURFACE, {}),
    ("load-just-outside", {"line_loads": [{"point": (-5, -0.01), "force": (-50, 0)}]}, SURFACE, {}),
    ("slides-uphill", {"line_loads": [{"point": (4, 1), "force": (3000, 0)}]}, SURFACE, {"method": "janbu"}),
    ("piles-passed", {"piles": [ROW | {"length": 7}]}, SURFACE, {}),
    (
        "piles-in-rock",
        {"lower": ROCK, "piles": [ROW | {"mobilisation": "full", "reduction": 30}]},
        SURFACE,
        {},
    ),
    (
        "reinforcement-reversed",
        {"reinforcements": [ANCHOR | {"head": (30, -3), "tail": (6, 3)}]},
        SURFACE,
        {},
    ),
]


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize(("code", "extras", "points", "check"), GIVEN, ids=[str(case[0]) for case in GIVEN])
def test_a_given_surface(code, extras, points, check, side):
    move = Move(side)
    found = codes(on_polyline(move.project(layered(**extras)), move.line(points), **check))
    assert code in found if code else not found


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize(
    ("words", "search"),
    [
        (None, {}),
        ("The toe is at the limit", {"toe": (4, 8)}),
        ("The head is at the limit", {"head": (30, 40)}),
        ("lowest level", {"lowest": 2}),
        ("min_depth allows", {"min_depth": 12}),
        ("min_segment allows", {"min_segment": 8}),
    ],
)
def test_a_search_that_its_window_holds_back(words, search, side):
    search = {key: sorted(side * x for x in v) if key in ("toe", "head") else v for key, v in search.items()}
    found = run_one(Move(side).project(layered(water={"table": TABLE})), search=search).surfaces[0]
    assert any(words in warning for warning in found.warnings) if words else not found.warnings
    assert ("window-limit" in codes(found)) == bool(words)


def test_a_window_with_room_for_one_surface():
    search = {"toe": (5, 5), "head": (20, 20), "min_segment": 12}
    assert "few-surfaces" in codes(run_one(uniform_slope(), search=search))


def test_a_load_case_with_no_root():
    """A pull at the head. In full it has no admissible root; left out, it leaves the slope's own Fs."""
    pulled = layered(line_loads=[{"point": (20, 10), "force": (330, 0), "action": "permanent"}])
    with pytest.raises(InputError, match="refused"):
        on_polyline(pulled, SURFACE, method="spencer")
    variable = layered(line_loads=[{"point": (20, 10), "force": (330 / 1.3, 0)}])
    factors = {"gamma_phi": 1, "gamma_c": 1}
    surface = on_polyline(variable, SURFACE, method="spencer", situation="static", factors=factors)
    assert "load-case-unsolved" in codes(surface)
    assert surface.fs == pytest.approx(reference_fs(layered(), SURFACE, method="spencer"), rel=3e-3)


def test_a_circle_just_under_the_toe_is_not_said_to_follow_the_bottom():
    (found,) = slopestab.run(slopestab.load(FAULTS / "false-base-warning.toml"), bounds=False).checks
    assert codes(found) == {"several-arcs"}


def test_a_section_that_is_too_small():
    project = uniform_slope([(-2, 0), (0, 0), (20, 10), (22, 10)], CLAY, -3)
    assert {"section-edge", "hard-base"} <= codes(run_one(project))


def test_the_tension_warning_gives_the_fs_with_a_crack():
    cracked = on_polyline(layered(CLAY, tension_crack={"depth": "auto"}), SURFACE, slices=400)
    expected = reference_fs(layered(CLAY, tension_crack={"depth": cracked.crack.depth}), SURFACE)
    assert cracked.fs == pytest.approx(expected, rel=1e-4)
    assert min(cracked.slices.interslice_normal) > -1e-4 * max(cracked.slices.interslice_normal)
    (warning,) = on_polyline(layered(CLAY), SURFACE, slices=400).warnings[:1]
    assert f"Fs = {cracked.fs:.3f}" in warning


@pytest.mark.parametrize("top", [10, 13])
def test_a_vertical_head_is_a_crack_up_to_the_ground(top):
    surface = on_polyline(layered(), [*SURFACE[:-1], (26, 8), (26, top)], slices=400)
    assert surface.crack.depth == pytest.approx(2)
    assert surface.fs == pytest.approx(reference_fs(layered(tension_crack={"depth": 2}), SURFACE), rel=1e-4)


def test_a_circle_that_turns_vertical_within_the_crack():
    project = uniform_slope(GROUND, CLAY, -12, tension_crack={"depth": 3})
    found = run_one(project, surface={"centre": (9, 9), "radius": 15}, method="bishop", slices=400)
    angles = np.linspace(-math.acos(0.6), math.pi / 2 - 1e-3, 800)
    arc = np.column_stack([9 + 15 * np.sin(angles), 9 - 15 * np.cos(angles)])
    assert found.fs == pytest.approx(reference_fs(project, arc, method="bishop", axis=(9, 9)), rel=3e-4)


@pytest.mark.parametrize("side", [1, -1])
def test_a_surface_with_level_ends_slides_the_worse_way(side):
    move = Move(side)
    project = move.project(uniform_slope([(-20, 0), (20, 0)], CLAY, -9, surcharges=[{"x": (0, 9), "q": 20}]))
    surface = on_polyline(project, [(-8, 0), (-3, -4), (3, -4), (8, 0)], kh=0.4, kv=0)
    assert surface.towards == ("left" if side == 1 else "right")


@pytest.mark.parametrize("shift", [(0, 0), (1.5e6 + 0.1, 4.9e6 + 0.3)])
def test_a_surface_along_a_reinforcement_gets_nothing_from_it(shift):
    move = Move(shift=shift)
    project = layered(
        reinforcements=[{"kind": "nail", "head": (2.2, 1.1), "tail": (32.2, 4.4), "tensile": 100}]
    )
    surface = on_polyline(move.project(project), move.line([(2.2, 1.1), (17.2, 2.75), (26, 10)]))
    assert surface.reinforcements[0].force == 0


@pytest.mark.parametrize("method", ["spencer", "morgenstern-price"])
def test_the_line_of_thrust_leaves_a_steep_slope_in_clay(method):
    project = uniform_slope([(-20, 0), (0, 0), (6, 6), (30, 6)], CLAY, -3)
    assert "thrust-line-outside" in codes(run_one(project, method=method, search={"shape": "circle"}))


def test_a_slice_of_no_width_hides_no_warning():
    project = uniform_slope([(-20, 0), (0, 0), (6, 6), (30, 6)], CLAY, -3)
    table = run_one(project, method="spencer", search={"shape": "circle"}).surfaces[0].slices
    split = table.replace(**{name: (*column[:3], *column[2:]) for name, column in table})
    assert split.x[2] == split.x[3]
    assert "thrust-line-outside" in [notice.code for notice in stress_notices(split, "spencer")]
