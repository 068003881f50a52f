"""A searched surface as it is printed: to the millimetre and without slivers, so that it can be typed back.

The least Fs often lies at the very edge of the admissible surfaces, which rounding can cross. So the surface
that is reported is the rounded one, analysed as a given surface would be.
"""

import itertools
from collections.abc import Iterator

import numpy as np
import shapely

from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.kernels.dtypes import COINCIDENT
from slopestab.equilibrium.kernels.given_polylines import NARROWEST, PENDING
from slopestab.equilibrium.problem import SlopeProblem, Solution, solve_many, solve_one
from slopestab.model.check import Search
from slopestab.model.lines import level_at
from slopestab.model.strength import NARROWEST_BAND
from slopestab.search.job_runner import FoundSurface, SurfaceShape

DIGITS = 3
# Rounding may raise Fs by the first share with no further attempt, and by the second if no neighbour does better.
_NEGLIGIBLE, SMALL_RISE = 5e-4, 5e-3
# If rounding lowers Fs by more, the surface has become another one.
_LOWER = 0.03
# A sliver is shorter than this share of the chord, or than this length in m.
_SLIVER_SHARE, _SLIVER = 0.004, 0.01
# In m: a shorter surface would lose its shape.
_SHORTEST_ROUNDED = 0.03
_NEIGHBOURS, _MAX_TRIED = 40, 12


def rounded_surface(found: FoundSurface, search: Search, allowed: float) -> tuple[Solution, SurfaceShape]:
    """The surface to report. It stays as it was found if rounding raises its Fs by more than the share `allowed`."""
    problem, outline = found.problem, found.outline
    # As the search saw it, with no allowance for rounding.
    exact = solve_one(problem.with_settings(contact_tolerance=0), outline.points, outline.centre)
    if outline.centre:
        arc = outline._replace(points=arc_without_slivers(outline.points))
        solution = solve_one(problem, arc.points, arc.centre)
        same = solution.fs <= found.fs * (1 + SMALL_RISE)
        if search.shape == "circle" or (same and _is_reproducible(solution, arc)):
            return (solution, arc) if same else (exact, outline)
    points = outline.points if exact.refusal else analysed_points(exact, outline.points)
    chord = float(np.hypot(*(points[-1] - points[0])))
    if chord < _SHORTEST_ROUNDED:
        return exact, outline
    slivers = (max(_SLIVER_SHARE * chord, min(_SLIVER, 0.05 * chord)), _SLIVER, 2 * NARROWEST)
    # Prefer a surface that lies strictly on the weak side of its contacts. Other programs then give the same Fs.
    shapes = (_straightened(points), points) if problem.slope.cells["bedded"].any() else (points,)
    for rise, shape, shortest, judge in itertools.product(
        sorted({SMALL_RISE, allowed}), shapes, slivers, (exact.problem, problem)
    ):
        for line in _candidates(judge, without_slivers(shape, shortest), found.fs, rise):
            rounded = solve_one(problem, line)
            close = found.fs / (1 + max(rise, _LOWER)) <= rounded.fs <= found.fs * (1 + rise)
            if (
                close
                and _keeps_limits(rounded, line, search)
                and _is_reproducible(rounded, SurfaceShape(line))
            ):
                return rounded, SurfaceShape(line)
    return exact, outline


def analysed_points(solution: Solution, points: Floats) -> Floats:
    """The part between the ends that the slices have, with rising x. Ends that were not moved stay exact."""
    surface, frame = solution.scratch.surfaces[0], solution.problem.frame
    left, right = sorted(frame.section_point(surface[end], surface[f"{end}_y"]) for end in ("start", "end"))
    points = points if points[0, 0] < points[-1, 0] else points[::-1]
    inner = points[(points[:, 0] > left[0] + COINCIDENT) & (points[:, 0] < right[0] - COINCIDENT)]
    first, last = (
        given if np.hypot(*(given - end)) < COINCIDENT else end
        for given, end in ((points[0], left), (points[-1], right))
    )
    return np.vstack([first, inner[np.diff(inner[:, 0], prepend=-np.inf) > 0], last])


def arc_without_slivers(points: Floats) -> Floats:
    """An arc has a vertex at every break of the section, which may fall beside one of its own."""
    return without_slivers(points, min(_SLIVER, 0.2 * float(np.hypot(*np.diff(points, axis=0).T).mean())))


def without_slivers(points: Floats, shortest: float) -> Floats:
    """The polyline less one end of each segment under `shortest`: the one whose loss changes the mass less."""
    while len(points) > 2:
        steps = np.diff(points, axis=0)
        lengths = np.hypot(*steps.T)
        k = int(lengths.argmin())
        if lengths[k] >= shortest:
            break
        inner = [j for j in (k, k + 1) if 0 < j < len(points) - 1]
        areas = [abs(steps[j - 1, 0] * steps[j, 1] - steps[j - 1, 1] * steps[j, 0]) for j in inner]
        points = np.delete(points, inner[int(np.argmin(areas))], axis=0)
    return points


def _straightened(points: Floats) -> Floats:
    """Without the vertices at which it hardly turns. Rounding would tilt a short segment out of the beds' band."""
    angles = np.degrees(np.arctan2(np.diff(points[:, 1]), np.abs(np.diff(points[:, 0]))))
    return points[np.r_[True, np.abs(np.diff(angles)) > 2 * NARROWEST_BAND, True]]


def _candidates(problem: SlopeProblem, points: Floats, fs: float, rise: float) -> Iterator[Floats]:
    """Rounded surfaces whose Fs is at most the share `rise` above `fs`: the nearest, then others by rising Fs."""
    frame, random = problem.frame, np.random.default_rng(0)
    shape = (_NEIGHBOURS, *points.shape)
    for reach in (0, 1, 4, 16):
        moves = random.uniform(-reach, reach, shape)[: _NEIGHBOURS if reach else 1]
        moves[:, [0, -1]] /= max(reach, 1)
        if reach == 1:
            # All upward, or all downward: off a contact that the surface follows.
            moves[:4] = 0
            moves[:4, 1:-1, 1] = np.array([[0.5], [-0.5], [1.5], [-1.5]])
        # From the toe, so that a mirrored section gives the mirrored surface.
        lines = _round_points(problem, points + NARROWEST * moves[:, :: frame.sign] * (frame.sign, 1))
        values = np.empty(len(lines))
        solve_many(problem, lines, values, np.full(len(lines), PENDING, np.int8))
        order = np.argsort(values, kind="stable")[:_MAX_TRIED]
        yield from lines[order[values[order] <= fs * (1 + (rise if reach else _NEGLIGIBLE))]]


def _round_points(problem: SlopeProblem, lines: Floats) -> Floats:
    """An end is rounded into the soil, as one in the air would be cut back to a point between millimetres."""
    ground = problem.frame.section(problem.ground)[:: problem.frame.sign]
    lines = np.round(lines, DIGITS)
    left, right = np.ceil(ground[0, 0] / NARROWEST - 1e-4), np.floor(ground[-1, 0] / NARROWEST + 1e-4)
    lines[..., 0] = np.clip(lines[..., 0], left * NARROWEST, right * NARROWEST)
    for end in (0, -1):
        x, y = lines[:, end].T
        level = np.maximum(level_at(ground, x, "left"), level_at(ground, x, "right"))
        under = np.floor(level / NARROWEST + 1e-4) * NARROWEST
        lines[:, end, 1] = np.where(y - under < 4 * NARROWEST, np.minimum(y, under), y)
    # Adding 0 turns −0.0 into 0.0.
    return np.round(lines, DIGITS) + 0.0


def _keeps_limits(solution: Solution, points: Floats, search: Search) -> bool:
    surface = solution.scratch.surfaces[0]
    ends = points[[0, -1], 0][:: solution.problem.frame.sign]
    # A crack cuts the head off, and with it the end that lay in the window.
    windows = (search.toe, None if surface["crack_depth"] else search.head)
    lengths = np.hypot(*np.diff(points[:: solution.problem.frame.sign], axis=0).T)
    return (
        all(not window or window[0] <= x <= window[1] for x, window in zip(ends, windows, strict=True))
        and (search.lowest is None or points[:, 1].min() >= search.lowest)
        and surface["depth"] >= (search.min_depth or 0)
        and (lengths[: -1 if surface["crack_depth"] else None] >= search.min_segment).all()
        and not any(shapely.LineString(points).crosses(shapely.Polygon(ring)) for ring in search.obstacles)
    )


def _is_reproducible(solution: Solution, outline: SurfaceShape) -> bool:
    """The points of an arc, and an end that a crack or the ground has cut off, lie between two millimetres."""
    printed = np.round(analysed_points(solution, outline.points), DIGITS)
    if np.array_equal(printed, outline.points):
        return True
    again = solve_one(solution.problem, printed, outline.centre)
    return bool(np.diff(printed[:, 0]).min() > 0 and abs(again.fs / solution.fs - 1) < SMALL_RISE)
