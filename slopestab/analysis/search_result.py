"""The search of one check, with the evidence for what it found."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from slopestab.analysis import notices
from slopestab.analysis.local_slips import local_notices, with_cause, worth_listing
from slopestab.analysis.outside_window import outside_notices
from slopestab.analysis.refusal_reasons import REASONS
from slopestab.analysis.rounded_surface import SMALL_RISE, rounded_surface
from slopestab.analysis.surface_result import surface_result
from slopestab.analysis.surface_warnings import bearing_notices, limit_notices
from slopestab.equilibrium.problem import SlopeProblem
from slopestab.equilibrium.thread_pool import ThreadPool
from slopestab.i18n.language import gettext
from slopestab.model.check import RIGOROUS, Check, Search
from slopestab.model.design import Design
from slopestab.model.errors import InputError
from slopestab.model.geometry import geometry_of
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.model.walls import with_wall_limits
from slopestab.results.check import FsMap
from slopestab.results.surface import LocalSlip, SurfaceResult
from slopestab.search.domain import map_extent
from slopestab.search.job_runner import FoundSurface, JobRunner
from slopestab.search.kernels.dtypes import REPORTED
from slopestab.search.local_slips import FoundSlip, find_local_slips
from slopestab.search.minimum import AGREEMENT, SearchOutcome, bishop_circle, find_minimum
from slopestab.search.selection import AT_LEAST_SIZE
from slopestab.search.size_rule import SizeRule

BISHOP_MARGIN = 0.97
# The share by which rounding to the millimetre may raise the Fs of a surface that is reported.
_CRITICAL_RISE, _OTHER_RISE, _LOCAL_RISE = SMALL_RISE, 0.1, 0.5


class SearchedSlides(NamedTuple):
    """The slides that take the verdict, rising in Fs. `search` has the least depth that the rule gives."""

    search: Search
    rule: SizeRule
    minimum: SearchOutcome
    surfaces: list[SurfaceResult]
    mechanisms: list[SurfaceResult]
    notices: list[Notice]


def find_slides(
    project: Project,
    asked: Search,
    problems: list[SlopeProblem],
    thread_pool: ThreadPool,
    progress: Callable[[float], None],
    own: Search | None = None,
) -> SearchedSlides:
    """Raises InputError if the search finds nothing. `own` is `asked` without the limits that a wall adds."""
    own = own or asked
    rule, warnings = SizeRule.of(problems[0], asked), []
    minimum = find_minimum(problems, asked, rule, thread_pool, progress)
    if not minimum.surfaces and "too-small" in minimum.refused:
        rule, warnings = rule.waived(), [notices.ONLY_SMALL()]
        minimum = find_minimum(problems, asked, rule, thread_pool, progress)
    search = asked.replace(min_depth=rule.least_depth) if asked.min_depth is None else asked
    surfaces = _slides(project, search, own, rule, minimum.surfaces, _CRITICAL_RISE)
    if not surfaces:
        raise InputError(_nothing_found(search, minimum))
    others = _slides(project, search, own, rule, minimum.mechanisms[1:], _OTHER_RISE)
    mechanisms = sorted([surfaces[0], *others], key=lambda result: result.fs)
    # Rounding can take another mechanism under the critical one.
    surfaces = [*(other for other in others if other.fs < surfaces[0].fs), *surfaces][:REPORTED]
    if minimum.surfaces[0].fs * (1 + AGREEMENT) < surfaces[0].fs:
        warnings.append(notices.LOWEST_REFUSED(fs=minimum.surfaces[0].fs))
    return SearchedSlides(search, rule, minimum, surfaces, mechanisms, warnings)


def analyse_search(
    project: Project,
    check: Check,
    design: Design,
    problems: list[SlopeProblem],
    thread_pool: ThreadPool,
    progress: Callable[[float], None],
) -> dict[str, Any]:
    """The fields of a check's result that come from its search. Raises InputError if it finds nothing."""
    own, asked = check.search or Search(), with_wall_limits(project, check).search or Search()
    search, rule, minimum, surfaces, mechanisms, warnings = find_slides(
        project, asked, problems, thread_pool, progress, own
    )
    fs = surfaces[0].fs
    # No local slip passes under a wall, and a wall check must not hide them.
    job_runner = JobRunner.of(problems, own, rule, thread_pool) if check.is_of_wall else minimum.job_runner
    slips = find_local_slips(job_runner, own, rule)
    local = _local_slips(
        project, own, [slip for slip in slips if worth_listing(slip, mechanisms, design.required)]
    )
    bishop: SurfaceResult | None = surfaces[0]
    if (check.method, search.shape) != ("bishop", "circle"):
        circle = bishop_circle(problems, asked, rule, thread_pool)
        bishop = (
            _result(project, search.replace(shape="circle", min_segment=0), circle, _CRITICAL_RISE)
            if circle
            else None
        )
    warnings += [
        *outside_notices(project, check, design, fs, thread_pool),
        *local_notices(local, design.required),
        *_search_notices(minimum, len(surfaces)),
    ]
    if project.joints and search.shape == "circle":
        warnings.append(notices.CIRCLES_MISS_JOINTS())
    if problems[0].slope.cells["bedded"].any() and search.shape == "circle":
        warnings.append(notices.CIRCLES_MISS_BEDS())
    # Circles know no min_segment, and would find the small slides that it leaves out.
    comparable = check.method in RIGOROUS and not search.min_segment
    if comparable and bishop and bishop.fs < BISHOP_MARGIN * fs:
        warnings.append(notices.BISHOP_LOWER(fs=bishop.fs))
    return {
        "search": search,
        "least_height": rule.least_height or None,
        "evaluated": minimum.evaluated,
        "refused": minimum.refused,
        "restarts": minimum.restarts,
        "agreed": minimum.agreed,
        "surfaces": surfaces,
        "mechanisms": mechanisms,
        "local": local,
        "bishop": bishop,
        "fs_map": _fs_map(problems[0], minimum, fs),
        "notices": tuple(warnings),
    }


def _result(project: Project, search: Search, found: FoundSurface, allowed: float) -> SurfaceResult | None:
    solution, outline = rounded_surface(found, search, allowed)
    if solution.refusal:
        return None
    result = surface_result(project, solution, outline, found.outline.points)
    if outline is found.outline and search.shape == "polyline":
        return result.model_copy(update={"notices": (*result.notices, notices.NOT_ROUNDED())})
    return result


def _slides(
    project: Project,
    search: Search,
    own: Search,
    rule: SizeRule,
    finds: list[FoundSurface],
    first_rise: float,
) -> list[SurfaceResult]:
    """Rising in Fs, each with the warnings about the limits that held it back."""
    results, geometry = [], geometry_of(project.section)
    # A slide that ends at the wall is held back by no window that the user could widen.
    movable = search.replace(toe=own.toe, head=own.head)
    for rank, found in enumerate(finds):
        if result := _result(project, search, found, _OTHER_RISE if rank else first_rise):
            head_x = float(found.outline.points[-1, 0])
            limits = list(limit_notices(result, head_x, movable, geometry, project.materials))
            skin = any(notice.code == notices.SKIN_SLIDE.code for notice in limits)
            if rule.least_height and 0 < found.size < AT_LEAST_SIZE and not skin:
                limits.append(notices.AT_LEAST_SIZE())
            warnings = (*bearing_notices(project, result), *limits, *result.notices)
            results.append(result.model_copy(update={"notices": warnings}))
    return sorted(results, key=lambda result: result.fs)


def _local_slips(project: Project, search: Search, slips: list[FoundSlip]) -> list[LocalSlip]:
    any_depth = search.replace(min_depth=None)
    results = ((_result(project, any_depth, slip.found, _LOCAL_RISE), slip.origin) for slip in slips)
    local = (with_cause(project, result, origin) for result, origin in results if result)
    return sorted(local, key=lambda slip: slip.fs)


def _nothing_found(search: Search, minimum: SearchOutcome) -> str:
    given = search.model_dump(include={"towards", "toe", "head", "lowest"}, exclude_none=True, mode="json")
    windows = ", ".join(f"{name} = {value}" for name, value in given.items()) or gettext("the whole section")
    reasons = sorted(minimum.refused.items(), key=lambda pair: -pair[1])[:3]
    return "\n".join(
        [
            gettext(
                "the search window ({windows}) has no admissible surface among the {evaluated} tried",
                windows=windows,
                evaluated=minimum.evaluated,
            ),
            *(
                gettext("  {count} times, {reasons}", count=count, reasons=REASONS[reason])
                for reason, count in reasons
            ),
        ]
    )


def _search_notices(minimum: SearchOutcome, surfaces: int) -> Iterator[Notice]:
    if not minimum.agreed:
        others = sorted(minimum.restarts)[1:]
        yield (
            notices.RESTARTS_DIFFER(count=len(others) + 1, next=others[0])
            if others
            else notices.NOT_CONFIRMED()
        )
    if surfaces < REPORTED:
        yield notices.FEW_SURFACES(count=surfaces)


def _fs_map(problem: SlopeProblem, minimum: SearchOutcome, least: float) -> FsMap:
    corners = problem.frame.section(map_extent(problem))
    # Early trials have coarse slices, and may come out a little under the minimum.
    values = np.round(np.maximum(minimum.fs_map, least), 3)
    cells = values.astype(object)
    cells[np.isinf(values)] = None
    return FsMap(x=sorted(corners[:, 0]), y=corners[:, 1].tolist(), fs=cells.tolist())
