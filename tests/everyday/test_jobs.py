"""Everyday jobs, written with no search settings, give a result that can be signed as it comes.

Expected values are closed forms, proven bounds, or those that the jobs were set with; each critical surface
that the reference solver can take is solved by it too.
"""

import math
from functools import cache

import numpy as np
import pytest
from support.moved import Move
from support.projects import codes
from support.reference import reference_fs
from support.shared import ROOT

import slopestab
from slopestab.cli.summary import print_results
from slopestab.codes.design import checks_of
from slopestab.i18n.language import Language

JOBS = {path.name[:2]: path for path in sorted((ROOT / "tests/data/everyday").glob("*.toml"))}


@cache
def job(number):
    """The project with its first check alone, which is static, by the slices alone."""
    project = slopestab.load(JOBS[number])
    return project.replace(checks=[checks_of(project)[0].replace(bounds=False)])


@cache
def results(number):
    return slopestab.run(job(number))


def static(number):
    return results(number).checks[0]


def causes(check):
    return [slip.cause for slip in check.local]


@pytest.mark.parametrize(("number", "slope"), [("03", 6 / 9), ("04", 3.5 / 7)])
def test_the_face_of_a_granular_fill_takes_the_verdict(number, slope):
    found = static(number)
    assert found.fs == pytest.approx(math.tan(math.radians(35)) / 1.25 / slope, rel=2e-3)
    assert found.passed is (number == "04")
    assert "skin-slide" in codes(found) and causes(found)[0] == "load-edge"


def test_the_deep_slide_in_soft_clay_stands_beside_the_face():
    assert any(slide.depth > 5 and 1.15 < slide.fs < 1.21 for slide in static("04").mechanisms)


@pytest.mark.parametrize(("number", "fs", "bishop"), [("05", 1.38, 1.52), ("09", 1.15, 1.23)])
def test_a_sound_wall_passes_and_its_local_slips_are_warned_of(number, fs, bishop):
    found = static(number)
    assert (found.fs, found.bishop.fs) == pytest.approx((fs, bishop), rel=0.01)
    assert found.passed and "local-slip" in codes(found)
    assert all(slide.area > 1 for slide in (*found.surfaces, *found.mechanisms))
    assert all(slip.area < 1 and slip.fs < 1.1 for slip in found.local)


def test_the_slide_under_a_wall_by_the_reference_solver():
    critical = static("05").surfaces[0]
    expected = reference_fs(job("05"), critical.points, m2=True, surcharge_factors=[1.3])
    assert critical.fs == pytest.approx(expected, rel=3e-3)


def test_a_geogrid_wall_is_told_that_it_needs_a_facing():
    assert {"local-no-facing", "local-load-edge"} == {slip.notices[0].code for slip in static("09").local}
    assert any("needs a facing" in warning for warning in static("09").warnings)


def test_a_footings_own_failure_is_named_with_the_slopes_slide_beside_it():
    found = static("12")
    assert causes(found) == ["bearing", "bearing"] and "local-bearing" in codes(found.local[0])
    # Proven by limit analysis.
    assert 0.89 <= found.local[0].fs <= 0.96
    assert not found.passed and {"local-slip", "bearing-failure", "least-size"} <= codes(found)
    assert any(slide.points[0][1] < 1 and slide.points[-1][0] > 39 for slide in found.mechanisms)


def test_a_crack_does_not_cut_the_nails():
    assert static("16").fs == pytest.approx(static("08").fs, rel=0.02)
    assert static("08").fs == pytest.approx(1.156, rel=0.01)


@pytest.mark.parametrize(("number", "lower", "upper"), [("02", 1.33, 1.37), ("10", 1.41, 1.45)])
def test_a_plain_slope_is_just_under_its_proven_bounds(number, lower, upper):
    found = static(number)
    assert 0.97 * lower < found.fs < upper
    assert not found.local and not found.notices


@pytest.mark.parametrize("number", JOBS)
def test_another_seed_on_the_mirrored_section_agrees(number):
    mirrored = Move(-1).project(job(number)).replace(checks=job(number).checks, search={"seed": 7})
    assert slopestab.run(mirrored).checks[0].fs == pytest.approx(static(number).fs, rel=0.02)


@pytest.mark.parametrize("number", JOBS)
def test_every_surface_can_be_typed_back_and_has_no_sliver(number):
    found, project = static(number), job(number)
    surfaces = [*found.surfaces, *found.mechanisms, *found.local]
    typed = [{"points": np.round(surface.points, 3).tolist()} for surface in surfaces]
    checks = [project.checks[0].replace(name=str(n), surface=given) for n, given in enumerate(typed)]
    again = slopestab.run(project.replace(checks=checks)).checks
    assert [check.fs for check in again] == pytest.approx([surface.fs for surface in surfaces], rel=0.01)
    for surface in surfaces:
        assert np.hypot(*np.diff(surface.points, axis=0).T).min() > 0.009
        assert np.diff(surface.slices.x).min() > 1e-4


@pytest.mark.parametrize("number", ["02", "05", "08", "10"])
def test_bishops_circle_can_be_typed_back(number):
    circle, project = static(number).bishop, job(number)
    given = {"centre": np.round(circle.centre, 3).tolist(), "radius": round(circle.radius, 3)}
    check = project.checks[0].replace(method="bishop", surface=given)
    assert slopestab.run(project.replace(checks=[check])).checks[0].fs == pytest.approx(circle.fs, rel=0.01)


def test_the_terminal_gives_verdicts_and_warnings_first_and_fits_a_screen(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    print_results(JOBS["09"].relative_to(ROOT), results("09"), Language.EN)
    out = capsys.readouterr().out
    assert out.index("PASS") < out.index("needs a") < out.index("Critical surfaces")
    assert "not crossed" not in out and len(out.splitlines()) <= 25


def test_local_slips_and_bishops_circle_are_stored_and_tabled(tmp_path):
    slopestab.write(results("09"), tmp_path, "json")
    stored = slopestab.load_results(tmp_path / "results.json")
    assert stored.checks == results("09").checks
    rows = slopestab.table(stored, "local", lang="it")
    assert [row["fs"] for row in rows] == [slip.fs for slip in static("09").local]
    assert "rivestimento" in rows[0]["cause"]
    assert slopestab.table(stored)[0]["bishop"] == static("09").bishop.fs


def test_the_pile_wall_in_the_terms_of_the_drawings():
    """Its anchors convert by hand to those of job 07, whose critical slide passes under the wall."""
    designed = slopestab.load(ROOT / "tests/data/jobs/anchored-pile-wall.toml")
    critical = static("07").surfaces[0]
    (fs,) = slopestab.evaluate(designed, "static", [critical.points])
    assert fs == pytest.approx(critical.fs, rel=0.005)
