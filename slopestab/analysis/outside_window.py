"""The warning that the limits of a search hide a slide that fails, or is much lower."""

from collections.abc import Iterator

from slopestab.analysis import notices, wall_notices
from slopestab.equilibrium.problem import build_problems
from slopestab.equilibrium.thread_pool import ThreadPool
from slopestab.model.check import Check, Search
from slopestab.model.design import Design
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.model.walls import passes_under_wall
from slopestab.results.check import CheckResult
from slopestab.results.rounding import rounded_fs
from slopestab.search.minimum import AGREEMENT, lowest_surface
from slopestab.search.size_rule import SizeRule

MUCH_LOWER = 0.1
# Obstacles stand for things in the ground, and stay. Slips under min_depth are the local ones.
NO_LIMITS = {"towards": None, "toe": None, "head": None, "lowest": None, "min_segment": 0}


def outside_notices(
    project: Project, check: Check, design: Design, fs: float, thread_pool: ThreadPool
) -> Iterator[Notice]:
    """Search the whole section again, if the check or its wall limits the search. `fs` is the least within them."""
    own = check.search or Search()
    if not check.is_of_wall and all(getattr(own, key) == free for key, free in NO_LIMITS.items()):
        return
    search = own.replace(**NO_LIMITS, samples=None, effort=min(own.effort, 1))
    problems = build_problems(project, design, check.method, check.slices, ("left", "right"))
    found = lowest_surface(problems, search, SizeRule.of(problems[0], search), thread_pool)
    if found is None:
        return
    left, right = sorted(found.outline.points[[0, -1], 0].tolist())
    fails, lower, margin = notices.FAILS_OUTSIDE, notices.LOWER_OUTSIDE, MUCH_LOWER
    if check.is_of_wall and not passes_under_wall(project, check, found.outline.points):
        # The user did not choose to leave this slide out, so any lower Fs is told.
        fails, lower, margin = wall_notices.FAILS_BESIDE_WALL, wall_notices.LOWER_BESIDE_WALL, AGREEMENT
    # If the check fails already, warn only of a slide that is lower by more than the search's scatter.
    if (
        design.required
        and found.fs < design.required
        and (fs >= design.required or found.fs < (1 - AGREEMENT) * fs)
    ):
        yield fails(fs=rounded_fs(found.fs, design.required), left=left, right=right)
    elif found.fs < (1 - margin) * fs:
        yield lower(fs=rounded_fs(found.fs, design.required), left=left, right=right)


def warns_of_outside(result: CheckResult) -> bool:
    return any(notice.code == notices.LOWER_OUTSIDE.code for notice in result.notices)
