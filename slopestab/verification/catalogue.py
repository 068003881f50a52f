"""Every problem, in the order of the record."""

from dataclasses import replace

from slopestab.verification.closed_forms import bounds, flow, ntc, slices
from slopestab.verification.problem import ProblemGroup
from slopestab.verification.published import (
    drawdown,
    earthquake,
    homogeneous,
    layered,
    seepage,
    strength,
    supports,
    water,
)

_CLOSED_FORMS = (slices, bounds, flow, ntc)
_PUBLISHED = (homogeneous, layered, water, earthquake, supports, seepage, drawdown, strength)

GROUPS: tuple[ProblemGroup, ...] = tuple(module.GROUP for module in (*_CLOSED_FORMS, *_PUBLISHED))
PROBLEMS = {problem.name: problem for group in GROUPS for problem in group.problems}


def matching(word: str) -> set[str]:
    """The problems of the group or the problem of that name; otherwise those whose name holds the word."""
    word = word.casefold()
    for group in GROUPS:
        if group.name == word:
            return {problem.name for problem in group.problems}
    return {word} if word in PROBLEMS else {name for name in PROBLEMS if word in name}


def groups_with(names: set[str]) -> list[ProblemGroup]:
    """The groups, cut down to the problems of those names."""
    groups = (replace(one, problems=tuple(p for p in one.problems if p.name in names)) for one in GROUPS)
    return [group for group in groups if group.problems]
