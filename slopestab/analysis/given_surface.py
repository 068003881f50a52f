"""The analysis of one given polyline or circle."""

import itertools
import math
from collections.abc import Iterator

import numpy as np
import shapely
from numpy.typing import NDArray

from slopestab.analysis import notices
from slopestab.analysis.refusal_reasons import REASONS
from slopestab.analysis.rounded_surface import arc_without_slivers
from slopestab.analysis.surface_result import surface_result
from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.kernels.arcs import trace_given_arc
from slopestab.equilibrium.kernels.dtypes import AUTO_CRACK, COINCIDENT, POINT
from slopestab.equilibrium.problem import END_TOLERANCE, XY, SlopeProblem, Solution, solve_one
from slopestab.i18n.language import gettext
from slopestab.model.check import Surface
from slopestab.model.errors import InputError
from slopestab.model.lines import level_at
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.results.surface import SurfaceResult
from slopestab.search.job_runner import SurfaceShape

# In m: what rounded coordinates explain.
_NEAR = 0.05
# In m: a surface this close to a weaker material may have been meant to follow it.
_NEAR_CONTACT = 0.1

# In m.
_SHORTEST = 1e-3


def analyse_given(project: Project, problems: list[SlopeProblem], surface: Surface) -> SurfaceResult:
    """`problems` are those of the left and the right. Raises InputError if the surface is refused."""
    if surface.points is not None:
        solution, outline, found = _polyline(problems, np.array(surface.points, float), surface.axis)
    else:
        assert surface.centre is not None and surface.radius is not None
        solution, outline, found = _circle(problems, surface.centre, surface.radius)
    if solution.refusal:
        raise InputError(gettext("the surface is refused: {reasons}", reasons=REASONS[solution.refusal]))
    result = surface_result(project, solution, outline, outline.points)
    toe, head = outline.points[np.argsort(outline.points[[0, -1], 0]) * -1][:: solution.problem.frame.sign]
    left, right = result.points[0][0], result.points[-1][0]
    ends = (left, right)[:: solution.problem.frame.sign]
    if abs(ends[0] - toe[0]) > _NEAR or (abs(ends[1] - head[0]) > _NEAR and not result.crack):
        found.append(notices.TRIMMED(left=left, right=right))
    widened = solution.problem.with_settings(contact_tolerance=_NEAR_CONTACT)
    if (fs := solve_one(widened, outline.points, surface.axis or surface.centre).fs) < 0.95 * result.fs:
        found.append(notices.NEAR_CONTACT(fs=fs))
    return result.replace(notices=(*found, *_position_notices(project, result), *result.notices))


def _position_notices(project: Project, result: SurfaceResult) -> Iterator[Notice]:
    """What a slip in the given coordinates would change without a trace."""
    toe, head = (result.points[0], result.points[-1])[:: 1 if result.towards == "left" else -1]
    if toe[1] > head[1] + (result.crack.depth if result.crack else 0) + END_TOLERANCE:
        yield notices.UPHILL()
    line = shapely.LineString(result.points)
    for number, load in project.numbered("line_loads"):
        (x, y), distance = load.point, line.distance(shapely.Point(load.point))
        beside = not result.points[0][0] - COINCIDENT <= x <= result.points[-1][0] + COINCIDENT
        if COINCIDENT < distance < _NEAR and (beside or y < np.interp(x, *np.transpose(result.points))):
            yield notices.LOAD_MISSED(number=number, distance=distance)


def _solve_both_directions(problems: list[SlopeProblem], points: Floats, axis: XY | None) -> Solution:
    """Solve for sliding towards the lower end. Take the other direction if only that is driven, or it is worse."""
    run, rise = points[-1] - points[0]
    first, second = problems if run * rise >= 0 else problems[::-1]
    solution = solve_one(first, points, axis)
    idle = solution.refusal in ("no-driving-force", "outside")
    if idle or not solution.refusal or abs(rise) <= END_TOLERANCE:
        other = solve_one(second, points, axis)
        if not other.refusal and (solution.refusal or other.fs < solution.fs):
            other.scratch.surfaces["unsolved"][0] += bool(solution.refusal) and not idle
            return other
    return solution


def _soil_depth(problem: SlopeProblem, points: Floats) -> Floats:
    """The soil above each point; beside a vertical face, on its lower side."""
    x, y = np.moveaxis(problem.frame.local(points), -1, 0)
    return np.asarray(np.minimum(*(level_at(problem.ground, x, side) for side in ("left", "right"))) - y)


def crack_cuts_bars(problem: SlopeProblem, lines: Floats) -> NDArray[np.bool_]:
    """For each of the (n, k, 2) given polylines, whether a bar in the crack may be left out.

    That is so where the line is drawn on to the ground, through a crack of given depth. As in other programs
    and the published cases, only the bars that cross its base then count.
    """
    if not len(problem.slope.reinforcements) or problem.slope.settings["crack_depth"][0] <= 0:
        return np.zeros(len(lines), bool)
    return np.asarray((_soil_depth(problem, lines[:, [0, -1]]) <= END_TOLERANCE).all(axis=1))


def _polyline(
    problems: list[SlopeProblem], points: Floats, axis: XY | None
) -> tuple[Solution, SurfaceShape, list[Notice]]:
    found = []
    points = points if points[0, 1] <= points[-1, 1] else points[::-1]
    crack = problems[0].slope.settings["crack_depth"][0]
    if len(points) > 2 and abs(points[-1, 0] - points[-2, 0]) < COINCIDENT < points[-1, 1] - points[-2, 1]:
        depth = min(float(points[-1, 1] - points[-2, 1]), float(_soil_depth(problems[0], points[-2])))
        points = points[:-1]
        if depth > END_TOLERANCE:
            found.append(notices.VERTICAL_HEAD(depth=depth))
            crack = crack if crack == AUTO_CRACK else max(crack, depth)
            problems = [problem.with_settings(crack_depth=crack, loaded=True) for problem in problems]
    elif crack == AUTO_CRACK and (depth := float(_soil_depth(problems[0], points[-1]))) > END_TOLERANCE:
        found.append(notices.BURIED_HEAD(depth=depth))
    points = _within_section(problems[0], points)
    solution = _solve_both_directions(problems, points, axis)
    if not solution.refusal and crack_cuts_bars(problems[0], points[np.newaxis])[0]:
        cut = solve_one(solution.problem.with_settings(crack_cuts_bars=True), points, axis)
        if cut.fs < solution.fs:
            found.append(notices.BAR_IN_CRACK(fs=solution.fs))
            solution = cut
    return solution, SurfaceShape(points), found


def _within_section(problem: SlopeProblem, points: Floats) -> Floats:
    """An end that is rounded just beyond the section's edge is on it."""
    inside = np.clip(points[:, 0], *problem.frame.section(problem.ground[[0, -1]])[:, 0])
    return np.column_stack(
        [np.where(abs(inside - points[:, 0]) <= END_TOLERANCE, inside, points[:, 0]), points[:, 1]]
    )


def _circle(
    problems: list[SlopeProblem], centre: XY, radius: float
) -> tuple[Solution, SurfaceShape, list[Notice]]:
    problem = problems[0]
    cx, cy = problem.frame.local(centre)
    solved = []
    for ends in buried_arcs(problem.ground, (cx, cy), radius, problem.slope.settings["crack_depth"][0]):
        points = np.zeros(problem.arc_points, POINT)
        points[:2] = list(ends)
        count = trace_given_arc(
            problem.slope.strips, problem.slope.cells, (cx, cy, float(radius)), points, problem.slices, True
        )
        line = arc_without_slivers(problem.frame.section(points[:count].view(float).reshape(-1, 2)))
        solved.append((_solve_both_directions(problems, line, centre), SurfaceShape(line, centre, radius)))
    if not solved:
        raise InputError(
            gettext(
                "the circle's lower half does not both enter and leave the ground inside the section: check "
                "its centre and radius"
            )
        )
    solution, outline = min(solved, key=lambda pair: math.inf if pair[0].refusal else pair[0].fs)
    found = [notices.SEVERAL_ARCS(count=len(solved))] if len(solved) > 1 else []
    # An end may be a corner of the ground that the circle only grazes.
    inner = outline.points[1:-1]
    lifted = inner[np.hypot(*(inner - centre).T) < radius - END_TOLERANCE, 0]
    if len(lifted):
        found.append(notices.CIRCLE_FOLLOWS(left=lifted.min(), right=lifted.max()))
    return solution, outline, found


def buried_arcs(ground: Floats, centre: XY, radius: float, crack_depth: float) -> list[tuple[XY, XY]]:
    """The ends of each part of the circle's lower half that runs under the ground.

    A toe circle may go on underground, and once rounded it passes just under the toe. So each side of
    a corner that it grazes is a mass too.
    """
    ends = sorted([*_crossings(ground, centre, radius), *_crack_feet(ground, centre, radius, crack_depth)])
    corners = _grazed_corners(ground, centre, radius)
    # The circle may be underground up to the section's edge, where it has no end.
    edges = [
        (max(ground[0, 0], centre[0] - radius), math.nan),
        (min(ground[-1, 0], centre[0] + radius), math.nan),
    ]
    arcs = []
    for left, right in itertools.pairwise([edges[0], *ends, edges[1]]):
        x = (left[0] + right[0]) / 2
        if right[0] - left[0] > _SHORTEST and level_at(ground, x, "right") > _level(centre, radius, x):
            inner = [corner for corner in corners if left[0] + _SHORTEST < corner[0] < right[0] - _SHORTEST]
            stops = [stop for stop in (left, *inner, right) if not math.isnan(stop[1])]
            arcs += [(a, b) for a, b in itertools.combinations(stops, 2) if b[0] - a[0] > _SHORTEST]
    return arcs


def _level(centre: XY, radius: float, x: float) -> float:
    return centre[1] - math.sqrt(max(radius**2 - (x - centre[0]) ** 2, 0.0))


def _crossings(ground: Floats, centre: XY, radius: float) -> list[XY]:
    start, step = ground[:-1] - centre, np.diff(ground, axis=0)
    a, b, c = (step**2).sum(axis=1), (start * step).sum(axis=1), (start**2).sum(axis=1) - radius**2
    points = [
        ground[k] + share * step[k]
        for k in np.flatnonzero(b * b > a * c)
        for share in (-b[k] + np.array([-1, 1]) * math.sqrt(b[k] ** 2 - a[k] * c[k])) / a[k]
        if -1e-9 <= share <= 1 + 1e-9
    ]
    return [(x, y) for x, y in points if y <= centre[1] + COINCIDENT]


def _crack_feet(ground: Floats, centre: XY, radius: float, depth: float) -> list[XY]:
    """Where the circle turns vertical under the ground, if a tension crack reaches that deep."""
    reach = math.inf if depth == AUTO_CRACK else depth
    sides = (x for x in (centre[0] - radius, centre[0] + radius) if ground[0, 0] < x < ground[-1, 0])
    return [(x, centre[1]) for x in sides if COINCIDENT < level_at(ground, x) - centre[1] <= reach]


def _grazed_corners(ground: Floats, centre: XY, radius: float) -> list[XY]:
    steps = np.diff(ground, axis=0)
    concave = steps[:-1, 0] * steps[1:, 1] > steps[:-1, 1] * steps[1:, 0]
    corners = ground[1:-1][concave]
    grazed = (abs(np.hypot(*(corners - centre).T) - radius) <= 2 * END_TOLERANCE) & (
        corners[:, 1] < centre[1]
    )
    return [(x, y) for x, y in corners[grazed]]
