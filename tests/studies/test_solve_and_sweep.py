import math

import pytest
from support.wedge import ANCHOR, COS, LENGTH, PLANE, ROW, SIN, TAN_PHI, WEIGHT, codes, fs_of, searched, wedge

import slopestab
from slopestab.model.variants import with_values


def answer(project, **study):
    return slopestab.study(project, threads=1, **study, bounds=False).studies[0]


def solved(project, vary, between, target=None, **more):
    return answer(project, solve={"vary": vary, "between": between, "target": target, **more})


def test_back_analysis_of_the_block():
    found = solved(wedge(), "materials.soil.c", [0, 20], 1)
    exact = WEIGHT * (SIN - COS * TAN_PHI) / LENGTH
    assert exact <= found.value <= exact + 0.002 * WEIGHT * SIN / LENGTH
    assert (found.safe_side, found.safe_until, found.present) == ("above", 20, 10)
    assert "study-factored-back-analysis" not in codes(found)
    factored = solved(wedge({"situation": "static"}), "materials.soil.c", [0, 20], 1)
    assert "study-factored-back-analysis" in codes(factored)


@pytest.mark.parametrize(
    ("vary", "between", "side"),
    [
        ("water.table.rise", [0, 9], "below"),
        ("surcharges[1].q", [0, 300], "below"),
        ("materials.soil.c", [5, 60], "above"),
    ],
)
def test_the_value_put_back_gives_the_target(vary, between, side):
    more = {"water": {"table": [[-15, -1], [40, -1]]}, "surcharges": [{"x": [10, 20], "q": 5}]}
    project = searched({"required": 1.2}, {"c": 25}, **more)
    found = solved(project, vary, between)
    assert (
        1.2
        <= slopestab.run(with_values(project, {vary: found.value}), bounds=False).checks[0].fs
        <= 1.2 * 1.005
    )
    assert found.safe_side == side


def test_a_jump_is_named_and_the_answer_is_on_its_safe_side():
    # The plane is 5 m down the piles, and their lowest fifth gives nothing.
    found = solved(wedge(piles=[ROW | {"shear_capacity": 400}]), "piles[1].length", [3, 12], 1.7)
    assert 6.25 <= found.value <= 6.251
    assert found.fs > 1.7
    assert "study-jump" in codes(found)


def test_two_crossings_are_named_and_bound_the_safe_stretch():
    anchor = ANCHOR | {"tensile": 150, "tail": [30, 5], "application": "active"}
    project = wedge(reinforcements=[anchor])
    found = solved(project, "reinforcements[1].tail.y", [-60, 40], 2.1)
    assert {"study-several-roots", "study-not-monotonic"} <= codes(found)
    low, high = sorted((found.value, found.safe_until))
    assert low > -60 and high < 40
    assert all(trial.fs >= 2.1 for trial in found.trials if low <= trial.values[0] <= high)


@pytest.mark.parametrize(("target", "outcome"), [(1, "always-reached"), (5, "never-reached")])
def test_no_value_is_made_up(target, outcome):
    found = solved(wedge(), "materials.soil.c", [5, 20], target)
    assert (found.outcome, found.value, found.governing) == (outcome, None, None)


def test_values_without_a_result_are_not_safe():
    # Once the ground is lowered, the plane ends in the air or above it.
    found = solved(wedge(), "section.bottom", [-8, -0.001], 1)
    assert found.outcome == "always-reached" and "study-no-influence" in codes(found)
    found = solved(wedge(), "checks[1].surface.points[2].y", [6, 10], 1)
    assert found.value > 9.98
    assert {"study-ends-unsolved", "study-no-result"} <= codes(found)


def test_a_design_that_fails_another_check_says_so():
    project = wedge({"required": 1.2})
    other = {"name": "shaken", "situation": "seismic", "kh": 0.2, "method": "janbu", "surface": PLANE}
    project = project.replace(checks=[*project.checks, other])
    assert "study-other-check-fails" in codes(solved(project, "materials.soil.c", [0, 20], check="plane"))


def test_a_map_has_the_closed_form_at_each_point():
    x = {"vary": "materials.soil.c", "between": [0, 20], "steps": 3}
    found = answer(wedge(), sweep={"x": x, "y": {"vary": "materials.soil.phi", "values": [30, 20]}})
    assert [trial.values for trial in found.trials] == [(c, phi) for phi in (20, 30) for c in (0, 10, 20)]
    assert [trial.fs for trial in found.trials] == pytest.approx([fs_of(*t.values) for t in found.trials])


def test_a_map_has_holes_where_two_values_clash():
    x, y = {"vary": "piles[1].spacing", "values": [0.7, 2]}, {"vary": "piles[1].diameter", "values": [0.5, 1]}
    found = answer(wedge(piles=[ROW | {"shear_capacity": 50}]), sweep={"x": x, "y": y})
    assert [trial.fs is None for trial in found.trials] == [False, False, True, False]
    assert "study-no-result" in codes(found)
    (notice,) = found.trials[2].notices
    assert "must exceed diameter" in notice.en and "deve superare diameter" in notice.it


def test_water_lifted_into_a_pond_is_named():
    project = wedge(water={"table": [[-15, -1], [40, -1]]})
    for move, warned in (("dy", True), ("rise", False)):
        found = answer(project, sweep={"x": {"vary": f"water.table.{move}", "values": [0, 5]}})
        assert ("study-ponds" in codes(found)) == warned


def test_the_ranking_follows_the_closed_form():
    found = answer(wedge(), ranking={})
    swings = {
        "materials.soil.phi": fs_of(phi=27.5) - fs_of(phi=22.5),
        "materials.soil.gamma": fs_of(c=10 / 0.9) - fs_of(c=10 / 1.1),
        "materials.soil.c": fs_of(c=11) - fs_of(c=9),
    }
    assert [one.vary for one in found.influences] == list(swings)
    assert [one.swing for one in found.influences] == pytest.approx(list(swings.values()))


def test_the_ranking_names_what_it_cannot_vary():
    found = answer(wedge({"kh": 0.1}, {"phi": 68}), ranking={})
    assert "ranking-left-out" in codes(found)
    assert "checks[1].kh" in [one.vary for one in found.influences]


@pytest.mark.long
def test_worker_processes_give_the_same_results(monkeypatch):
    monkeypatch.setattr("slopestab.parallel.executor.HEAD_START", 0)
    sweep = {"x": {"vary": "materials.soil.c", "values": [10, 20, 30]}}
    alone, shared = (
        slopestab.study(searched(), sweep=sweep, threads=n, bounds=False).studies for n in (1, 2)
    )
    assert alone == shared
    assert all(math.isfinite(trial.fs) for trial in alone[0].trials)
