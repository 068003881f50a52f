"""What the verdict rests on, once the slices are confirmed or disproved."""

import json
from functools import cache

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from support.moved import Move
from support.projects import codes, run_one, uniform_slope
from support.shared import BOUNDS, ROOT

import slopestab
from slopestab import Check, InputError
from slopestab.analysis import bounds_comparison, bounds_setup
from slopestab.io.results_file import write_results

EXPECTED = json.loads((BOUNDS / "expected.json").read_text())


@cache
def section(name):
    return slopestab.load(BOUNDS / f"{name}.toml")


@cache
def default_run(name):
    return slopestab.run(section(name))


@pytest.fixture
def brief(monkeypatch):
    """For questions that a wide bracket settles."""
    monkeypatch.setattr(bounds_comparison, "_AUTO_BUDGET", 5000)


def overlaps(found, name):
    return found.bounds.lower <= EXPECTED[name]["upper"] and found.bounds.upper >= EXPECTED[name]["lower"]


def test_confirmed_slices_keep_their_fs_and_cost_few_solves():
    found, plain = (
        default_run("chen-45-20").checks[0],
        slopestab.run(section("chen-45-20"), bounds=False).checks[0],
    )
    assert (found.fs, found.basis, found.bounds.finding) == (plain.fs, "slices", "confirmed")
    assert found.fs <= 1.05 * found.bounds.lower and found.bounds.solves <= 8 and plain.bounds is None


def test_circles_replace_a_v_that_is_too_low_and_the_v_stays_in_view(tmp_path):
    results = default_run("clay-60")
    (found,) = results.checks
    assert len(found.surfaces) == 10 and all(surface.centre for surface in found.surfaces) and found.passed
    assert found.bounds.disproved.fs == found.bounds.slices_fs < 0.95 * found.bounds.lower
    assert f"{found.bounds.slices_fs:.3f}" in found.warnings[0]
    write_results(results, tmp_path / "results.json")
    stored = slopestab.load_results(tmp_path / "results.json")
    assert stored == results and slopestab.run(stored.project).checks == results.checks


@pytest.mark.parametrize("named", [{"method": "morgenstern-price"}, {"search": {"shape": "polyline"}}])
def test_a_check_that_names_its_analysis_keeps_a_low_fs_and_is_told(named):
    found = run_one(section("clay-60"), bounds="auto", **named)
    assert (
        found.basis == "slices"
        and found.fs < 0.95 * found.bounds.lower
        and "slices-below-bound" in codes(found)
    )


def test_a_check_that_names_its_analysis_does_not_keep_a_high_fs(brief):
    found = run_one(section("low-1989"), bounds="auto", method="spencer")
    assert found.basis == "lower-bound" and found.fs <= EXPECTED["low-1989"]["upper"]


def test_a_proven_failure_does_not_pass_by_a_small_excess():
    circles = run_one(section("clay-60"), search={"shape": "circle"}, method="bishop")
    found = run_one(
        section("clay-60"), bounds="auto", search={"shape": "circle"}, method="bishop", required=1.205
    )
    assert EXPECTED["clay-60"]["upper"] < 1.205 < circles.fs < 1.03 * EXPECTED["clay-60"]["lower"]
    assert found.passed is False and "slices-above-bound" in codes(found)


def test_a_tension_crack_is_a_reason_for_a_lower_fs_and_has_no_lower_bound():
    found = run_one(section("clay-60").replace(tension_crack={"depth": 3, "water_fill": 1}), bounds="auto")
    assert found.fs < 0.9 * EXPECTED["clay-60"]["lower"] and found.basis == "slices"
    assert found.bounds.lower is None and found.bounds.notes[0].code == "tension-crack"
    assert not {"slices-below-bound", "bounds-not-proved"} & codes(found)


def test_a_mechanism_outside_the_windows_is_a_warning_and_not_the_verdict(brief):
    """The fill of bank-fails squeezes its clay out, at under 0.91; its slices pass. Beyond it stands a sound step."""
    bank = section("bank-fails")
    ground = [*bank.section.ground, (70, 6), (72, 7), (90, 7)]
    strata = [{"material": "fill"}, {"material": "clay", "top": [(-25, 0), (90, 0)]}]
    project = bank.replace(section={"ground": ground, "bottom": -3, "strata": strata})
    found = run_one(project, situation="static", bounds="auto", search={"toe": (55, 72), "head": (70, 90)})
    assert found.passed and found.fs > 2 and "within-windows" in {note.code for note in found.bounds.notes}
    assert "lower-outside-window" in codes(found)


def test_a_slide_in_the_span_of_the_windows_but_not_in_them_does_not_take_the_verdict():
    ground = [(0, 0), (10, 0), (13, 4), (40, 4), (56, 12), (75, 12)]
    project = uniform_slope(ground, {"gamma": 19, "c": 5, "phi": 30}, -6)
    alone = run_one(project, search={"toe": (30, 45), "head": (50, 75)})
    found = run_one(project, bounds="auto", search={"towards": "left", "toe": (0, 45), "head": (50, 75)})
    assert found.fs == pytest.approx(alone.fs, rel=0.01) and found.bounds.finding == "confirmed"
    assert "lower-outside-window" in codes(found)


def test_the_edge_of_a_load_on_sand_does_not_disprove_the_face():
    fill = uniform_slope([(0, 0), (10, 0), (22, 6), (45, 6)], {"gamma": 19, "phi": 35}, -6)
    found = run_one(fill.replace(surcharges=[{"x": (25, 40), "q": 20}]), bounds=True)
    assert (
        found.bounds.lower <= np.tan(np.radians(35)) / 0.5 <= found.bounds.upper <= 1.03 * found.bounds.lower
    )


@pytest.mark.long
def test_the_worse_factor_of_a_load_on_the_toe_and_the_worse_direction_govern(brief):
    both = [(-30, 0), (-12, 0), (-7, 4), (7, 4), (11, 0), (30, 0)]
    clay = {"gamma": 19, "cu": 30}
    bare = run_one(uniform_slope(both, clay, -3), situation="static", bounds="auto", kh=0.1).bounds
    berms = [{"x": (-30, -12), "q": 20, "inertia": False}, {"x": (11, 30), "q": 20, "inertia": False}]
    loaded = run_one(
        uniform_slope(both, clay, -3, surcharges=berms), situation="static", bounds="auto", kh=0.1
    )
    assert loaded.bounds.lower <= bare.upper and loaded.fs <= 1.05 * bare.upper


@pytest.mark.long
def test_a_mechanism_just_outside_the_windows_does_not_hide_one_inside():
    # The wall turns over, which slices cannot see. The lowest such mechanism comes out short of the toe's window.
    project = slopestab.load(ROOT / "examples/pile-wall/project.toml")
    (found,) = slopestab.run(project.replace(checks=project.checks[3:])).checks
    assert (found.name, found.bounds.finding, found.passed) == ("wall-seismic", "too-high", False)


@pytest.mark.long
def test_a_structure_does_not_bend():
    def checked(**wall):
        project = section("wall-1.0")
        thin = [{"material": "wall", "polygon": [(0, -5), (0.3, -5), (0.3, 4), (0, 4)]}]
        materials = project.materials | {"wall": {"gamma": 24, "cu": 500} | wall}
        project = project.replace(materials=materials, section=project.section.replace(regions=thin))
        return run_one(project, bounds="auto")

    bent, rigid = checked(), checked(structure=True)
    assert bent.bounds.upper < 0.9 * rigid.bounds.lower and "wall-breaks" in codes(bent) - codes(rigid)
    assert "structures" in {note.code for note in rigid.bounds.notes}


@settings(max_examples=4, phases=[Phase.generate])
@given(st.sampled_from([1, -1]), st.floats(0.3, 5), st.sampled_from(["acads-1a", "loukidis"]))
def test_mirrored_and_scaled_sections_have_the_same_bounds(side, scale, name):
    check = section(name).checks[0]
    found = run_one(Move(side, scale=scale).project(section(name)), bounds="auto", kh=check.kh, kv=check.kv)
    assert overlaps(found, name) and found.bounds.finding == "confirmed"
    # The mechanism moves the way that the critical surface does.
    assert np.sign(np.mean(found.bounds.mechanism.velocities, axis=0)[2]) == (
        -1 if found.surfaces[0].towards == "left" else 1
    )


def test_the_result_does_not_depend_on_the_threads():
    assert slopestab.run(section("chen-45-20"), threads=1).checks == default_run("chen-45-20").checks


def test_a_bracket_that_stays_wide_says_so(monkeypatch):
    monkeypatch.setattr(bounds_comparison, "_TIGHT_BUDGET", 500)
    found = run_one(section("cut-80"), bounds=True)
    assert found.bounds.gap > 0.02 and "bounds-wide" in codes(found) and overlaps(found, "cut-80")


def test_a_given_surface_has_no_bounds():
    circle = {"centre": (10, 15), "radius": 11}
    assert run_one(uniform_slope(), bounds="auto", surface=circle).bounds is None
    with pytest.raises(InputError, match="remove bounds, or surface"):
        Check(name="given", bounds=True, surface=circle)


def test_a_study_stays_on_the_slices_and_says_when_its_answer_is_disproved(brief):
    project = section("clay-60")
    project = project.replace(checks=[project.checks[0].replace(method="janbu", search={"shape": "circle"})])
    solve = {"vary": "materials.soil.cu", "between": (20, 100), "target": 1.5}
    (answer,) = slopestab.study(project, solve=solve, threads=1).studies
    assert answer.fs == answer.governing.surfaces[0].fs > 1.05 * answer.governing.bounds.upper
    assert [notice.code for notice in answer.notices].count("slices-above-bound") == 2


def test_a_yield_coefficient_says_when_the_slices_are_disproved_there(brief):
    circles = {"method": "bishop", "search": {"shape": "circle"}}
    found = run_one(section("bank-cu150"), bounds="auto", yield_coefficient=True, **circles)
    assert any(text.startswith("At ky") and "limit analysis" in text for text in found.warnings)


def test_a_rough_survey_under_loads_has_a_lower_bound_and_notes_what_it_leaves_out(brief):
    x = np.linspace(0, 60, 900)
    y = 3 * np.tanh((x - 30) / 5) + np.random.default_rng(0).uniform(-0.02, 0.02, len(x))
    loads = [{"x": (start, start + 3), "q": 40} for start in (33, 38, 43)]
    ground = np.column_stack([x, y]).tolist()
    project = uniform_slope(ground, {"gamma": 19, "c": 5, "phi": 30}, -9, surcharges=loads)
    found = run_one(project, situation="static", bounds="auto", method="bishop", search={"shape": "circle"})
    assert found.bounds.lower > 0.85 * found.fs
    assert {"simplified", "load-combinations", "local-slips-held"} <= {
        note.code for note in found.bounds.notes
    }


def test_where_min_depth_cannot_be_held_the_lower_bound_covers_the_skin_too(brief):
    sand = uniform_slope([(0, 0), (10, 0), (22, 6), (45, 6)], {"gamma": 19, "phi": 35}, -6)
    found = run_one(sand, bounds="auto", search={"min_depth": 1.5})
    assert found.bounds.lower == pytest.approx(np.tan(np.radians(35)) / 0.5, abs=0.003)
    assert found.basis == "slices"


def test_a_section_that_cannot_be_meshed_is_not_proved(monkeypatch):
    monkeypatch.setattr(bounds_setup, "MAX_TRIANGLES", 10)
    found = run_one(uniform_slope(), bounds="auto")
    assert found.bounds.finding == "not-proved" and "bounds-not-proved" in codes(found)
