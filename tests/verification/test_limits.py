"""The rules that judge a case, and the catalogue that they are applied to."""

import pytest

from slopestab.verification.catalogue import GROUPS, PROBLEMS, matching
from slopestab.verification.limits import near_recomputed, spanning
from slopestab.verification.outcome import CaseOutcome


@pytest.mark.parametrize(
    ("kind", "shape", "published", "recomputed", "allowed"),
    [
        ("given", "circle", 2, 2, (1.99, 2.01)),
        ("given", "polyline", 2, 1.975, (1.97, 1.984875)),
        ("search", "circle", 2.5, 2, (1.94, 2.01)),
        ("search", "polyline", 2.5, 2, (1.94, 2.02)),
        ("yield", "circle", 0.2, 0.25, (0.247, 0.253)),
    ],
)
def test_the_range_about_a_recomputed_value(kind, shape, published, recomputed, allowed):
    assert near_recomputed(kind, shape, published, recomputed) == pytest.approx(allowed)


def test_the_range_without_one():
    assert spanning("given", 2) == pytest.approx((1.97, 2.03))
    assert spanning("search", 2, 1) == pytest.approx((0.97, 2.03))


def test_a_known_miss_fails_unless_it_agrees_with_the_independent_value():
    spencer = PROBLEMS["perry-power"].cases[1]
    verdicts = [CaseOutcome(spencer, fs).verdict for fs in (1.061, 1.088, 1.04, None, float("nan"))]
    assert verdicts == ["known-miss", "outside", "outside", "outside", "outside"]


def test_a_bound_on_the_wrong_side_fails():
    lower, upper = PROBLEMS["prandtl-footing"].cases
    # (2 + π)·20 / 80 = 1.2854.
    assert [CaseOutcome(lower, fs).verdict for fs in (1.285, 1.286)] == ["within", "outside"]
    assert [CaseOutcome(upper, fs).verdict for fs in (1.285, 1.286)] == ["outside", "within"]


def test_names_are_distinct():
    names = [group.name for group in GROUPS] + [one.name for group in GROUPS for one in group.problems]
    assert len(set(names)) == len(names)
    for problem in PROBLEMS.values():
        assert len({case.name for case in problem.cases}) == len(problem.cases) > 0
        # A check is run once for each name.
        assert all(case.check in problem.checks for case in problem.cases if case.check)


def test_a_word_chooses_a_group_a_problem_or_a_part_of_a_name():
    assert matching("bounds") == {"prandtl-footing", "vertical-cut"}
    assert matching("Wedge") == {"wedge"}
    assert matching("sheet") == {"sheet-pile-50", "sheet-pile-75"}
