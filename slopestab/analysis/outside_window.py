"""The warning that the limits of a search hide a slide that fails, or is much lower."""

from collections.abc import Iterator

from slopestab.analysis import notices
from slopestab.equilibrium.problem import build_problems
from slopestab.equilibrium.thread_pool import ThreadPool
from slopestab.model.check import Check
from slopestab.model.design import Design
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.results.check import CheckResult
from slopestab.search.minimum import AGREEMENT, lowest_surface
from slopestab.search.size_rule import SizeRule

MUCH_LOWER = 0.1
# Obstacles stand for things in the ground, and stay. Slips under min_depth are the local ones.
NO_LIMITS = {"towards": None, "toe": None, "head": None, "lowest": None, "min_segment": 0}


def outside_notices(
    project: Project, check: Check, design: Design, fs: float, thread_pool: ThreadPool
) -> Iterator[Notice]:
    """Search the whole section again, if the check limits its search. `fs` is the least within the limits."""
    if check.search is None or all(getattr(check.search, key) == free for key, free in NO_LIMITS.items()):
        return
    search = check.search.replace(**NO_LIMITS, samples=None, effort=min(check.search.effort, 1))
    problems = build_problems(project, design, check.method, check.slices, ("left", "right"))
    found = lowest_surface(problems, search, SizeRule.of(problems[0], search), thread_pool)
    if found is None:
        return
    left, right = sorted(found.outline.points[[0, -1], 0].tolist())
    # If the check fails already, warn only of a slide that is lower by more than the search's scatter.
    if (
        design.required
        and found.fs < design.required
        and (fs >= design.required or found.fs < (1 - AGREEMENT) * fs)
    ):
        yield notices.FAILS_OUTSIDE(fs=found.fs, left=left, right=right)
    elif found.fs < (1 - MUCH_LOWER) * fs:
        yield notices.LOWER_OUTSIDE(fs=found.fs, left=left, right=right)


def warns_of_outside(result: CheckResult) -> bool:
    return any(notice.code == notices.LOWER_OUTSIDE.code for notice in result.notices)
