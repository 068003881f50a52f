import pytest
from support.wedge import ANCHOR, COS, LENGTH, ROW, SIN, TAN_PHI, WEIGHT, C, codes, searched, wedge

import slopestab
from slopestab.studies.trials import analyse_check

STRENGTH = C * LENGTH + WEIGHT * COS * TAN_PHI


def answer(project, **keys):
    return slopestab.study(project, support=keys, threads=1, bounds=False).studies[0]


def active(target):
    """A horizontal force that is not divided by Fs."""
    return (target * WEIGHT * SIN - STRENGTH) / (target * COS + SIN * TAN_PHI)


@pytest.mark.parametrize(("capacity", "sign"), [(100, -1), (500, 1)])
def test_a_pile_row_on_the_block(capacity, sign):
    found = answer(wedge(piles=[ROW | {"shear_capacity": capacity}]), pile_row=1, target=2)
    assert active(2) <= found.force <= active(2.004)
    assert found.force_each == pytest.approx(found.force * 2.5)
    assert found.available == pytest.approx(capacity / 2.5)
    assert found.surplus == pytest.approx(capacity / 2.5 - found.force)
    assert found.surplus * sign > 0


def test_the_force_does_not_depend_on_what_the_row_can_give():
    weak = answer(wedge(piles=[ROW | {"reduction": 50, "mobilisation": "thrust"}]), pile_row=1, target=2)
    assert active(2) <= weak.force <= active(2.004)
    assert weak.available < 20


def test_passive_anchors_share_the_force():
    anchors = [ANCHOR, ANCHOR | {"head": [7, 7], "tail": [27, 7], "bond": 1}]
    found = answer(wedge(reinforcements=anchors), reinforcements=[1, 2], target=1.8, spacing=3)
    # The force is divided by Fs, and so is the friction that it adds.
    total = (1.8 * WEIGHT * SIN - STRENGTH) / (COS + SIN * TAN_PHI / 1.8)
    assert found.force == pytest.approx(total / 2, rel=0.012)
    assert found.force >= total / 2
    assert found.force_each == pytest.approx(3 * found.force)
    # The second has 13 m behind the plane.
    assert found.available == pytest.approx((40 + 13) / 2)


def test_no_force_may_be_needed():
    found = answer(wedge(piles=[ROW]), pile_row=1, target=1.2)
    assert (found.outcome, found.force) == ("not-needed", 0)


def test_a_row_that_is_too_short_holds_nothing():
    found = answer(wedge(piles=[ROW | {"length": 4}]), pile_row=1, target=2)
    assert (found.outcome, found.force, found.useful_force) == ("other-mechanism", None, 0)


@pytest.mark.long
def test_the_force_put_back_gives_the_target_and_too_high_a_target_shows_the_other_mechanism():
    row = ROW | {"head": [5, 5], "length": 13, "spacing": 1.2}
    project = searched(soil={"c": 20}, piles=[row])
    results = slopestab.study(
        project, support=[{"pile_row": 1, "target": t} for t in (1.8, 4)], threads=1, bounds=False
    )
    found, hopeless = results.studies
    again = project.replace(piles=[row | {"shear_capacity": found.force_each}])
    assert slopestab.run(again, bounds=False).checks[0].fs == pytest.approx(1.8, rel=0.005)
    assert (hopeless.outcome, hopeless.force) == ("other-mechanism", None)
    assert hopeless.governing.surfaces[0].piles[0].force == 0
    assert max(trial.fs for trial in hopeless.trials) == pytest.approx(hopeless.governing.fs, rel=0.005)


def test_a_low_target_is_no_pass():
    found = answer(wedge({"required": 2}, piles=[ROW]), pile_row=1, target=1.6)
    assert {"study-target-below-required", "study-given-surface"} <= codes(found)


@pytest.mark.parametrize(("bond", "warned"), [(1, True), (100, False)])
def test_it_says_when_a_stronger_support_would_still_pull_out(bond, warned):
    found = answer(wedge(reinforcements=[ANCHOR | {"bond": bond}]), reinforcements=[1], target=1.8)
    assert ("support-bound-by-ground" in codes(found)) == warned


def test_a_slide_that_one_search_missed_still_counts(monkeypatch):
    """The trials miss a slide in front of the row, which the check itself found."""
    row = ROW | {"head": [5, 5], "length": 13, "spacing": 1.2}
    project = searched(soil={"c": 20}, piles=[row])
    own = slopestab.run(project, bounds=False).checks[0]
    assert own.surfaces[0].piles[0].force == 0
    search = project.checks[0].search.replace(toe=(-15, 0), head=(12, 40))
    checks = [project.checks[0].replace(search=search)]
    monkeypatch.setattr(
        "slopestab.studies.support.analyse_check",
        lambda changed, name, thread_pool: analyse_check(
            changed.model_copy(update={"checks": checks}), name, thread_pool
        ),
    )
    found = answer(project, pile_row=1, target=own.fs * 1.02)
    assert max(trial.fs for trial in found.trials) > found.target
    assert (found.outcome, found.force, found.governing.fs) == ("other-mechanism", None, own.fs)
