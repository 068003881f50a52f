"""The analysis of one given polyline or circle."""

import math
from collections.abc import Iterator

import numpy as np
import shapely
from numpy.typing import NDArray

from slopestab.analysis import notices
from slopestab.analysis.circles import buried_arcs
from slopestab.analysis.evidence import surface_result
from slopestab.analysis.printed_surface import arc_without_slivers
from slopestab.analysis.refusals import REASONS
from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.kernels.arcs import trace_given_arc
from slopestab.equilibrium.kernels.records import AUTO_CRACK, POINT, TOUCH
from slopestab.equilibrium.problem import END_TOLERANCE, XY, Problem
from slopestab.equilibrium.solving import Solution, solve_one
from slopestab.model.check import Surface
from slopestab.model.errors import InputError
from slopestab.model.lines import level_at
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.results.surface import SurfaceResult
from slopestab.search.explorer import Outline

# In m: what rounded coordinates explain.
_NEAR = 0.05
# In m: a surface this close to a weaker material may have been meant to follow it.
_NEAR_CONTACT = 0.1


def analyse_given(project: Project, problems: list[Problem], surface: Surface) -> SurfaceResult:
    """`problems` are those of the left and the right. Raises InputError if the surface is refused."""
    if surface.points is not None:
        solution, outline, found = _polyline(problems, np.array(surface.points, float), surface.axis)
    else:
        assert surface.centre is not None and surface.radius is not None
        solution, outline, found = _circle(problems, surface.centre, surface.radius)
    if solution.refusal:
        raise InputError(f"the surface is refused: {REASONS[solution.refusal]}")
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
    for number, load in enumerate(project.line_loads, 1):
        (x, y), distance = load.point, line.distance(shapely.Point(load.point))
        beside = not result.points[0][0] - TOUCH <= x <= result.points[-1][0] + TOUCH
        if TOUCH < distance < _NEAR and (beside or y < np.interp(x, *np.transpose(result.points))):
            yield notices.LOAD_MISSED(number=number, distance=distance)


def _either_way(problems: list[Problem], points: Floats, axis: XY | None) -> Solution:
    """Solve for sliding towards the lower end. Take the other direction if only that is driven, or it is worse."""
    run, rise = points[-1] - points[0]
    first, second = problems if run * rise >= 0 else problems[::-1]
    solution = solve_one(first, points, axis)
    idle = solution.refusal in ("no-driving-force", "outside")
    if idle or not solution.refusal or abs(rise) <= END_TOLERANCE:
        other = solve_one(second, points, axis)
        if not other.refusal and (solution.refusal or other.fs < solution.fs):
            other.batch.surfaces["unsolved"][0] += bool(solution.refusal) and not idle
            return other
    return solution


def _cover(problem: Problem, points: Floats) -> Floats:
    """The soil above each point; beside a vertical face, on its lower side."""
    x, y = np.moveaxis(problem.frame.local(points), -1, 0)
    return np.asarray(np.minimum(*(level_at(problem.ground, x, side) for side in ("left", "right"))) - y)


def crack_cuts_bars(problem: Problem, lines: Floats) -> NDArray[np.bool_]:
    """For each of the (n, k, 2) given polylines, whether a bar in the crack may be left out.

    That is so where the line is drawn on to the ground, through a crack of given depth. As in other programs
    and the published cases, only the bars that cross its base then count.
    """
    if not len(problem.slope.reinforcements) or problem.slope.settings["crack_depth"][0] <= 0:
        return np.zeros(len(lines), bool)
    return np.asarray((_cover(problem, lines[:, [0, -1]]) <= END_TOLERANCE).all(axis=1))


def _polyline(
    problems: list[Problem], points: Floats, axis: XY | None
) -> tuple[Solution, Outline, list[Notice]]:
    found = []
    points = points if points[0, 1] <= points[-1, 1] else points[::-1]
    crack = problems[0].slope.settings["crack_depth"][0]
    if len(points) > 2 and abs(points[-1, 0] - points[-2, 0]) < TOUCH < points[-1, 1] - points[-2, 1]:
        depth = min(float(points[-1, 1] - points[-2, 1]), float(_cover(problems[0], points[-2])))
        points = points[:-1]
        if depth > END_TOLERANCE:
            found.append(notices.VERTICAL_HEAD(depth=depth))
            crack = crack if crack == AUTO_CRACK else max(crack, depth)
            problems = [problem.with_settings(crack_depth=crack, loaded=True) for problem in problems]
    elif crack == AUTO_CRACK and (depth := float(_cover(problems[0], points[-1]))) > END_TOLERANCE:
        found.append(notices.BURIED_HEAD(depth=depth))
    points = _within_section(problems[0], points)
    solution = _either_way(problems, points, axis)
    if not solution.refusal and crack_cuts_bars(problems[0], points[np.newaxis])[0]:
        cut = solve_one(solution.problem.with_settings(crack_cuts_bars=True), points, axis)
        if cut.fs < solution.fs:
            found.append(notices.BAR_IN_CRACK(fs=solution.fs))
            solution = cut
    return solution, Outline(points), found


def _within_section(problem: Problem, points: Floats) -> Floats:
    """An end that is rounded just beyond the section's edge is on it."""
    inside = np.clip(points[:, 0], *problem.frame.section(problem.ground[[0, -1]])[:, 0])
    return np.column_stack(
        [np.where(abs(inside - points[:, 0]) <= END_TOLERANCE, inside, points[:, 0]), points[:, 1]]
    )


def _circle(problems: list[Problem], centre: XY, radius: float) -> tuple[Solution, Outline, list[Notice]]:
    problem = problems[0]
    cx, cy = problem.frame.local(centre)
    solved = []
    for ends in buried_arcs(problem.ground, (cx, cy), radius, problem.slope.settings["crack_depth"][0]):
        points = np.zeros(problem.arc_points, POINT)
        points[:2] = list(ends)
        count = trace_given_arc(
            problem.slope.slabs, problem.slope.cells, (cx, cy, float(radius)), points, problem.slices, True
        )
        line = arc_without_slivers(problem.frame.section(points[:count].view(float).reshape(-1, 2)))
        solved.append((_either_way(problems, line, centre), Outline(line, centre, radius)))
    if not solved:
        raise InputError(
            "the circle's lower half does not both enter and leave the ground inside the section: "
            "check its centre and radius"
        )
    solution, outline = min(solved, key=lambda pair: math.inf if pair[0].refusal else pair[0].fs)
    found = [notices.SEVERAL_ARCS(count=len(solved))] if len(solved) > 1 else []
    # An end may be a corner of the ground that the circle only grazes.
    inner = outline.points[1:-1]
    lifted = inner[np.hypot(*(inner - centre).T) < radius - END_TOLERANCE, 0]
    if len(lifted):
        found.append(notices.CIRCLE_FOLLOWS(left=lifted.min(), right=lifted.max()))
    return solution, outline, found
