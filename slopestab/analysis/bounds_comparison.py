"""The slices against the bounds: what must be proved, and what the proof shows."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from shapely.errors import ShapelyError

from slopestab.analysis import bounds_notices as notices
from slopestab.analysis import notices as slice_notices
from slopestab.analysis.bounds_setup import BoundsRun, compute_bounds
from slopestab.analysis.collapse_picture import collapse_picture
from slopestab.analysis.outside_window import MUCH_LOWER, NO_LIMITS, warns_of_outside
from slopestab.analysis.search_result import BISHOP_MARGIN
from slopestab.equilibrium.frame import SlidingFrame
from slopestab.equilibrium.thread_pool import ThreadPool
from slopestab.i18n.language import Language, Message
from slopestab.limit_analysis.bracket import Collapse
from slopestab.limit_analysis.goal import TIGHT_RATIO, RefinementGoal, round_down, round_up
from slopestab.model.check import Check, Search
from slopestab.model.design import Design
from slopestab.model.geometry import geometry_of
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.results.bounds import Bounds, Finding
from slopestab.results.check import CheckResult
from slopestab.results.rounding import rounded_fs

# The slices are confirmed up to ABOVE times the lower bound, and proved too low under BELOW times it.
MAX_OVER_BOUND, MIN_UNDER_BOUND = 1.05, 0.95
# Triangles in all solves of one load case: to confirm, for a tight bracket, and to look outside the windows.
_AUTO_BUDGET, _TIGHT_BUDGET, _OUTSIDE_BUDGET = 30_000, 70_000, 4_000
# A lower bound does not raise Fs if local zones add this share to the strength along the critical surface.
_MAX_STRENGTHENING = 0.02
# A region with this cohesion, in kPa, may be a wall. It breaks if it takes this share of a mechanism's work.
_WALL_COHESION, _WALL_WORK = 150, 0.05
# Bedded rock is named if it takes this share of the work.
_BEDS_WORK = 0.3
# In m: moving a line by this much is no more than rounding it.
_ROUNDING = 0.011
# What the geometry, the mesher and the solver raise on a degenerate section. The slices' result is still of use.
_FAILURES = (ShapelyError, RuntimeError, ValueError, ArithmeticError, LookupError)


class BoundsComparison(NamedTuple):
    """`lower` is the lower bound even where a tension crack keeps it out of `bounds`.

    `disproof` says that the slices are too high or too low, and `notices` are the other warnings.
    """

    bounds: Bounds
    lower: float | None
    disproof: Notice | None
    notices: tuple[Notice, ...]

    def warnings(self, consequence: Message, **values: object) -> tuple[Notice, ...]:
        """All the warnings. If the slices are disproved, the first one ends with the `consequence` of that."""
        if self.disproof is None:
            return self.notices
        texts = {
            language.value: f"{self.disproof.text(language)} {consequence.text(language, **values)}"
            for language in Language
        }
        return (self.disproof.replace(**texts), *self.notices)


def compare_with_bounds(
    project: Project,
    check: Check,
    design: Design,
    slices: CheckResult,
    thread_pool: ThreadPool,
    progress: Callable[[float], None],
) -> BoundsComparison:
    """Bound the Fs of a searched check, as far as it asks."""
    fs, search, cracked = slices.fs, check.search or Search(), project.tension_crack is not None
    has_reason = _has_reason_to_be_lower(project, slices)
    goal = _goal(check, design, slices, has_reason)
    try:
        bounds_run = compute_bounds(project, search, design, slices, goal, thread_pool, progress)
    except _FAILURES as error:
        return _unproved(slices, notices.FAILED(error=type(error).__name__))
    if (bracket := bounds_run.bracket) is None:
        return _unproved(slices, notices.TOO_DETAILED())
    lower, upper = bracket.lower or None, bracket.upper.fs if bracket.upper else None
    finding = _finding(fs, design.required, lower, upper)
    if (finding == "too-low" and (has_reason or bracket.strengthened > _MAX_STRENGTHENING)) or (
        finding == "confirmed" and cracked
    ):
        finding = "not-disproved"
    disproof, shown = None, rounded_fs(fs, design.required)
    warnings: list[Notice] = []
    if finding == "too-high" and bracket.upper:
        disproof = notices.TOO_HIGH(fs=shown, upper=upper, **_span(bracket.upper, bounds_run.frame))
        warnings += _broken_walls(project, bracket.upper)
        warnings += _bent_beds(project, design, bracket.upper)
    elif finding == "too-low":
        disproof = notices.TOO_LOW(fs=shown, lower=lower)
    elif finding == "not-proved":
        warnings.append(notices.NOT_PROVED(fs=shown, lower=lower) if lower else notices.NO_LOWER())
    bounds = Bounds(
        lower=None if cracked else lower,
        upper=upper,
        finding=finding,
        slices_fs=fs,
        slices_method=slices.method,
        mechanism=collapse_picture(bracket.upper, bounds_run.frame) if bracket.upper else None,
        triangles=bracket.triangles,
        solves=bracket.solves,
        notes=tuple(_notes(project, bounds_run, lower)),
    )
    widest = TIGHT_RATIO if check.bounds is True else MAX_OVER_BOUND if finding == "too-high" else math.inf
    if bounds.gap and 1 + bounds.gap > widest + 1e-9:
        warnings.append(notices.WIDE(gap=100 * bounds.gap))
    warnings += _outside_notices(
        project, search, design, slices, bounds_run, min(fs, upper or fs), thread_pool
    )
    return BoundsComparison(bounds, lower, disproof, tuple(warnings))


def _unproved(slices: CheckResult, why: Notice) -> BoundsComparison:
    none = Bounds(
        lower=None, upper=None, finding="not-proved", slices_fs=slices.fs, slices_method=slices.method
    )
    return BoundsComparison(none, None, None, (why,))


def _goal(check: Check, design: Design, slices: CheckResult, has_reason: bool) -> RefinementGoal:
    fs = slices.fs
    if check.bounds is True:
        return RefinementGoal(fs, _TIGHT_BUDGET)
    floors = [fs / MAX_OVER_BOUND]
    if design.required and fs >= design.required:
        floors.append(design.required)
    if any(notice.code == slice_notices.BISHOP_LOWER.code for notice in slices.notices):
        floors.append(BISHOP_MARGIN * fs)
    floor, ceiling = round_up(max(floors)), round_down(fs / MIN_UNDER_BOUND)
    # If a low Fs will be kept whatever the bounds say, the bracket need not be tight.
    enough = floor if has_reason else math.inf if check.may_substitute else round_up(ceiling * 1.002)
    return RefinementGoal(fs, _AUTO_BUDGET, floor, ceiling, enough)


def _finding(fs: float, required: float | None, lower: float | None, upper: float | None) -> Finding:
    if upper:
        # In a tight bracket the second test leaves no Fs that is neither confirmed nor disproved.
        too_high = fs > MAX_OVER_BOUND * upper or (
            fs > MAX_OVER_BOUND * (lower or math.inf) and fs > MAX_OVER_BOUND / TIGHT_RATIO * upper
        )
        if too_high or (required and upper < required <= fs):
            return "too-high"
    if not lower or fs > MAX_OVER_BOUND * lower:
        return "not-proved"
    return "too-low" if fs < MIN_UNDER_BOUND * lower else "confirmed"


def _has_reason_to_be_lower(project: Project, slices: CheckResult) -> bool:
    """Whether the slices allow for what limit analysis does not.

    That is a crack, a sheared wall, too short a pile, or one that bends as a cantilever.
    """
    critical = slices.surfaces[0]
    return (
        project.tension_crack is not None
        or any(slices.materials[name].structure for name in critical.slices.material)
        or any(pile.bound in ("embedment", "moment") for pile in critical.piles)
    )


def _span(collapse: Collapse, frame: SlidingFrame) -> dict[str, float]:
    low_x, _, high_x, _ = collapse.mechanism.main_part.bounds
    left, right = sorted(frame.section_point(x, 0)[0] for x in (low_x, high_x))
    return {"left": left, "right": right}


def _broken_walls(project: Project, collapse: Collapse) -> Iterator[Notice]:
    """Concrete has too little strength in bending when it is drawn as a soil, without its steel."""
    zones, mechanism = geometry_of(project.section).zones, collapse.mechanism
    names = np.array([zone.material for zone in zones])[mechanism.mesh.zone]
    for name in dict.fromkeys(region.material for region in project.section.present_regions.values()):
        material, work = project.materials[name], mechanism.work[names == name].sum()
        if (material.cu or material.c or 0) >= _WALL_COHESION and work > _WALL_WORK * mechanism.work.sum():
            yield notices.WALL_BREAKS(material=name)


def _bent_beds(project: Project, design: Design, collapse: Collapse) -> Iterator[Notice]:
    zones, mechanism = geometry_of(project.section).zones, collapse.mechanism
    names = np.array([zone.material for zone in zones])[mechanism.mesh.zone]
    for name, strength in design.strengths.items():
        if strength.planes() and mechanism.work[names == name].sum() > _BEDS_WORK * mechanism.work.sum():
            yield notices.BEDS_BEND(material=name)


def _notes(project: Project, bounds_run: BoundsRun, lower: float | None) -> Iterator[Notice]:
    if project.tension_crack and lower:
        yield notices.CRACK(lower=lower)
    if bounds_run.tolerance > _ROUNDING:
        yield notices.SIMPLIFIED(distance=100 * bounds_run.tolerance)
    if project.seepage:
        yield notices.SEEPAGE()
    if not bounds_run.every_combination:
        yield notices.SOME_COMBINATIONS()
    if bounds_run.bracket and bounds_run.bracket.strengthened >= 0.0005:
        yield notices.LOCAL_SLIPS(share=100 * bounds_run.bracket.strengthened)
    if bounds_run.is_cut:
        yield notices.WITHIN_WINDOWS()
    if any(material.structure for material in project.materials.values()):
        yield notices.STRUCTURES()


def _outside_notices(
    project: Project,
    search: Search,
    design: Design,
    slices: CheckResult,
    bounds_run: BoundsRun,
    fs: float,
    thread_pool: ThreadPool,
) -> Iterator[Notice]:
    """A mechanism beyond the windows that fails or is much lower."""
    whole, required = search.replace(**NO_LIMITS), design.required or 0
    limit = round_down(max((1 - MUCH_LOWER) * fs, required if fs >= required else 0))
    outside = bounds_run.bracket.rival if bounds_run.bracket else None
    if not (outside and outside.fs < limit) and whole != search and not warns_of_outside(slices):
        goal = RefinementGoal(limit, _OUTSIDE_BUDGET, limit, limit, enough=limit, disproof=limit)
        # If this fails, no warning is lost: the slices have searched outside the windows too.
        with suppress(*_FAILURES):
            bracket = compute_bounds(
                project, whole, design, slices, goal, thread_pool, lambda share: None
            ).bracket
            outside = bracket.upper if bracket else None
    if outside and outside.fs < limit:
        yield notices.OUTSIDE(fs=outside.fs, **_span(outside, bounds_run.frame))
