"""A check as limit analysis takes it: its domain, its load cases and its local slips."""

import itertools
import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import shapely

from slopestab.analysis.outside_window import warns_of_outside
from slopestab.equilibrium.frame import SlidingFrame
from slopestab.equilibrium.problem import build_problems
from slopestab.equilibrium.thread_pool import ThreadPool
from slopestab.limit_analysis.bracket import MAX_TRIANGLES, Bracket, BracketSolver
from slopestab.limit_analysis.domain import Domain, Extent
from slopestab.limit_analysis.exclusions import Exclusions
from slopestab.limit_analysis.goal import RefinementGoal
from slopestab.limit_analysis.loads import LoadCase
from slopestab.limit_analysis.local_zones import LocalZone, local_zones, zones_around
from slopestab.limit_analysis.mechanism import Scope
from slopestab.limit_analysis.meshing import first_mesh
from slopestab.limit_analysis.supports import bars_of
from slopestab.model.check import Search
from slopestab.model.design import Design
from slopestab.model.geometry import geometry_of
from slopestab.model.project import Project
from slopestab.results.check import CheckResult
from slopestab.results.surface import SurfaceResult
from slopestab.search.size_rule import SizeRule

# With more loads that have two factors, not every combination is tried.
MAX_COMBINED = 2
# A mechanism of the slices shapes the first mesh if its Fs is within this ratio of the least.
_CLOSE_FS_RATIO = 1.25


class BoundsRun(NamedTuple):
    """`bracket` is None if even the first mesh is too large. `tolerance` is how far lines were moved, in m."""

    bracket: Bracket | None
    frame: SlidingFrame
    tolerance: float
    every_combination: bool
    # Whether the windows left out a part of the section.
    is_cut: bool


def compute_bounds(
    project: Project,
    search: Search,
    design: Design,
    slices: CheckResult,
    goal: RefinementGoal,
    thread_pool: ThreadPool,
    progress: Callable[[float], None],
) -> BoundsRun:
    """Bound the Fs of the mechanisms that `search` allows. The result of the `slices` says where to look."""
    critical = slices.surfaces[0]
    (problem,) = build_problems(project, design, slices.method, 10, (critical.towards,))
    frame, height = problem.frame, SizeRule.of(problem, search.replace(min_depth=None)).least_height
    toe, head = (_window(frame, window) for window in (search.toe, search.head))
    scope = Scope(
        slices.least_height or height,
        search.min_depth,
        toe,
        head,
        search.towards is not None,
        # min_segment leaves out a small mechanism only if the slices, too, find a lower slide without their
        # limits.
        search.min_segment if warns_of_outside(slices) else 0.0,
    )
    if search.min_depth is None and slices.least_height is None:
        # The windows left only small slides, and those took the verdict.
        scope = scope._replace(min_depth=0.0)
    obstacles = [shapely.make_valid(shapely.Polygon(frame.local(ring))) for ring in search.obstacles]
    domain = Domain(project, design, problem, scope.least_height, _box(scope, search, frame), obstacles)
    cases, every_combination = _load_cases(domain, search, critical)
    is_cut = domain.outline.body.area < 0.99 * sum(
        zone.polygon.area for zone in geometry_of(project.section).zones
    )
    unproved = BoundsRun(None, frame, domain.outline.tolerance, every_combination, is_cut)
    if shapely.get_num_coordinates(domain.outline.faces).sum() > MAX_TRIANGLES:
        return unproved

    rivals = [one for one in slices.mechanisms[1:4] if one.fs < _CLOSE_FS_RATIO * critical.fs]
    slides = [shapely.LineString(frame.local(one.points)) for one in (critical, *rivals)]
    bars = bars_of(domain)
    first = first_mesh(domain, bars, slides, _stress_scale(domain, critical))
    if len(first.mesh) > MAX_TRIANGLES:
        return unproved
    held = _known_local_slips(domain, search, slices, slides[0])
    exclusions = Exclusions(scope, problem.ground, slides[0], list(local_zones(domain, bars)), held)
    bracket = BracketSolver(goal, exclusions, thread_pool, progress).bracket(first, cases)
    if not bracket.lower and exclusions.added:
        # The added zones strengthened a real slide. Without them the bound also covers the local slips, so it is
        # lower, but true.
        fewer, brief = replace(exclusions, added=[], most_added=0), goal._replace(budget=goal.budget // 4)
        plain = BracketSolver(brief, fewer, thread_pool, lambda share: None).bracket(first, cases)
        bracket.lower, bracket.strengthened = plain.lower, plain.strengthened
        bracket.solves += plain.solves
    return unproved._replace(bracket=bracket)


def _window(frame: SlidingFrame, window: tuple[float, float] | None) -> tuple[float, float] | None:
    return (min(map(frame.local_x, window)), max(map(frame.local_x, window))) if window else None


def _box(scope: Scope, search: Search, frame: SlidingFrame) -> Extent:
    """What holds every slide that the windows allow."""
    toe, head = (window or (-math.inf, math.inf) for window in (scope.toe, scope.head))
    left, right = (toe[0], head[1]) if scope.only_leftward else (min(toe[0], head[0]), max(toe[1], head[1]))
    # A mechanism is more diffuse than a slip surface, and needs some room beyond its ends.
    margin = scope.least_height
    return (
        left - margin,
        right + margin,
        -math.inf if search.lowest is None else search.lowest - frame.origin[1],
    )


def _load_cases(domain: Domain, search: Search, critical: SurfaceResult) -> tuple[list[LoadCase], bool]:
    """The load cases, starting with that of the critical surface; and whether they cover every combination."""
    design, loads = domain.design, domain.problem.slope.loads
    left, _, right, _ = domain.outline.body.bounds
    on_domain = (loads["right"] >= left) & (loads["left"] <= right)
    choices = [
        tuple(dict.fromkeys(pair[::-1]))[: 1 + on]
        for pair, on in zip(design.load_factors, on_domain, strict=True)
    ]
    used = (*critical.surcharge_factors, *critical.line_load_factors)
    worst = tuple(
        factor if factor in options else options[0] for factor, options in zip(used, choices, strict=True)
    )
    complete = sum(len(options) > 1 for options in choices) <= MAX_COMBINED
    others = (
        list(itertools.product(*choices))
        if complete
        else [tuple(one[end] for one in choices) for end in (0, -1)]
    )
    khs = (design.kh,) if search.towards else (design.kh, -design.kh)
    cases = itertools.product(khs, (critical.kv, *design.kv), (worst, *others))
    return list(dict.fromkeys(LoadCase(*case) for case in cases)), complete


def _stress_scale(domain: Domain, critical: SurfaceResult) -> float:
    gamma = max(material.gamma for material in domain.materials)
    return gamma * max(critical.depth, 2 * domain.least_height) + domain.greatest_pressure


def _known_local_slips(
    domain: Domain, search: Search, slices: CheckResult, slide: shapely.LineString
) -> list[LocalZone]:
    """Those of the ground's own shape, and the skin that a `min_depth` leaves out."""
    lines = [domain.problem.frame.local(slip.points) for slip in slices.local if slip.cause == "face"]
    if search.min_depth and lines:
        return [LocalZone(domain.ground, search.min_depth)]
    masses = (shapely.MultiPoint(line).convex_hull for line in lines)
    return [zone for mass in masses for zone in zones_around(mass, domain.least_height, slide)[-1:]]
