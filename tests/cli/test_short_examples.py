"""The short examples do what their READMEs say."""

import pytest
from support.shared import ROOT

import slopestab
from slopestab.cli import main


def run(name, folder, *flags):
    with pytest.raises(SystemExit) as stop:
        main(["run", str(ROOT / "examples" / name / "project.toml"), "--out", str(folder), *flags])
    results = slopestab.load_results(folder / "results.json")
    assert all((folder / f"{check.name}.png").exists() for check in results.checks)
    return stop.value.code, results


def test_the_cut_stands_only_in_the_short_term(tmp_path):
    status, results = run("temporary-cut", tmp_path)
    short, long = results.checks
    assert (status, short.passed, long.passed) == (1, True, False)
    assert short.materials["clay"].cu == pytest.approx(60 / 1.4)
    assert long.materials["clay"].c == pytest.approx(8 / 1.25)
    assert short.surfaces[0].points[0][0] < 11, "under the floor"
    assert long.surfaces[0].points[0] == pytest.approx((12, 94), abs=0.3), "through the toe"


def test_the_fill_needs_its_geogrids(tmp_path):
    status, results = run("road-fill", tmp_path, "--no-bounds")
    assert (status, [check.passed for check in results.checks]) == (0, [True, True])
    critical = results.checks[0].surfaces[0]
    assert [grid.force for grid in critical.reinforcements] == pytest.approx([120, 120])
    assert min(y for _, y in critical.points) == pytest.approx(-6, abs=0.05)
    project = results.project
    assert not slopestab.run(
        project.replace(reinforcements=(), checks=project.checks[:1]), bounds=False
    ).passed


def test_the_landslide_needs_its_drains_and_its_piles(tmp_path):
    status, results = run("landslide", tmp_path, "--no-bounds")
    passed = {
        stage: [c.passed for c in results.checks if c.stage == stage]
        for stage in ("attuale", "dreni", "pali")
    }
    assert (status, passed) == (1, {"attuale": [False, False], "dreni": [True, False], "pali": [True, True]})
    (pile,) = results.checks[-1].surfaces[0].piles
    assert (pile.bound, pile.moment) == ("moment", pytest.approx(250))


def test_the_nailed_cut_is_the_everyday_job_in_the_terms_of_the_drawings(tmp_path):
    status, results = run("nailed-cut", tmp_path, "--no-bounds")
    by_hand = slopestab.load(ROOT / "tests/data/everyday/08-nailed-cut.toml")
    assert status == 0
    lines = [[(0, 0), (5, 2.5), (11, 8.6)], [(0, 0), (6, 2), (13, 8.745)]]
    for check in results.checks:
        fs = slopestab.evaluate(results.project, check.name, lines)
        assert fs == pytest.approx(slopestab.evaluate(by_hand, check.name, lines), rel=0.003)


def test_the_levee_needs_its_toe_drain_in_the_flood(tmp_path):
    status, results = run("levee", tmp_path, "--no-bounds")
    assert (status, [check.surfaces[0].towards for check in results.checks]) == (
        0,
        ["right", "left", "right"],
    )
    assert [flow.stage for flow in results.seepage] == ["flood", "drawdown", "earthquake"]
    project, critical = results.project, results.checks[0].surfaces[0]
    undrained = project.replace(seepage=project.seepage.replace(drains=()), studies={})
    assert slopestab.evaluate(undrained, "flood", [critical.points])[0] < 1.1
