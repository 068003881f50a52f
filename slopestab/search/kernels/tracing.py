"""From a trial to the points of its surface."""

import math

from slopestab.equilibrium.kernels.arcs import trace_arc
from slopestab.equilibrium.kernels.dtypes import (
    COINCIDENT,
    KINK,
    OK,
    SHORT_SEGMENT,
    TOO_STEEP,
    WINDOW,
    LaneSurface,
    Points,
    Record,
    Records,
    SlopeTables,
)
from slopestab.equilibrium.kernels.given_polylines import NARROWEST
from slopestab.equilibrium.kernels.jit import ZERO, inlined, kernel, linked
from slopestab.equilibrium.kernels.lookup import line_at
from slopestab.search.kernels.dtypes import SearchDomain, TrialRecord

# Degrees by which a trial may flatten towards its head away from its guide: enough to refract at a boundary.
FREE_FLATTENING = 10
_FLATTENING = math.tan(math.radians(FREE_FLATTENING))
# A shorter segment, as a share of the chord, is a sliver: it would only serve to turn a corner too sharply.
SHORTEST_SEGMENT = 0.005
# In degrees. A V-shaped surface with a steeper back has a root with almost no shear between its slices, and far
# too low an Fs. So such a back is allowed only if λ is at least the second value.
STEEPEST_BACK, LAMBDA_FOR_STEEP_BACK = 70, 0.2
_BACK = math.tan(math.radians(STEEPEST_BACK))


@kernel
def segment_at(line: Records, first: int, last: int, x: float) -> int:
    """The segment of line[first:last] in which x lies, as the index of its first point."""
    size = last - first - 1
    while size > 1:
        half = size >> 1
        first = first + half if line[first + half].x <= x else first
        size -= half
    return first


@kernel
def ground_point(ground: Records, s: float) -> tuple[float, float]:
    """The point at a distance along the ground."""
    k, size = 0, len(ground) - 1
    while size > 1:
        half = size >> 1
        k = k + half if ground[k + half].s <= s else k
        size -= half
    a, b = ground[k], ground[k + 1]
    share = min(max((s - a.s) / (b.s - a.s), 0.0), 1.0)
    return min(a.x + share * (b.x - a.x), b.x), a.y + share * (b.y - a.y)


@kernel
def ground_distance(ground: Records, x: float) -> float:
    """The distance along the ground of the point at x."""
    k = segment_at(ground, ZERO, len(ground), x)
    a, b = ground[k], ground[k + 1]
    return float(a.s + (b.s - a.s) * (x - a.x) / (b.x - a.x))


@kernel
def guide_level(points: Records, guide: Record, x: float) -> float:
    k = segment_at(points, guide.first, guide.last, x)
    return line_at(points[k], points[k + 1], x)


@kernel
def place_ends(ground: Records, rules: Record, trial: Record) -> None:
    """Hold the ends to their windows, and set the first and last vertex (a circle's first two)."""
    trial.toe = min(max(trial.toe, rules.toe_from), rules.toe_to)
    trial.head = min(max(trial.head, rules.head_from), rules.head_to)
    last = max(trial.count - 1, 1)
    trial.x[0], trial.y[0] = ground_point(ground, trial.toe)
    trial.x[last], trial.y[last] = ground_point(ground, trial.head)


@kernel
def circle_of(trial: Record) -> tuple[float, float, float]:
    """The centre and radius of a circular trial whose ends are placed."""
    run, rise = trial.x[1] - trial.x[0], trial.y[1] - trial.y[0]
    trial.bulge = min(max(trial.bulge, 1e-4), 1.0)
    half_angle = trial.bulge * math.atan2(run, abs(rise))
    distance = 0.5 / math.tan(half_angle)
    radius = math.sqrt((run * run + rise * rise) * (0.25 + distance * distance))
    return trial.x[0] + 0.5 * run - distance * rise, trial.y[0] + 0.5 * rise + distance * run, radius


@inlined
def _trace_polyline(domain: SearchDomain, trial: Record, points: Records) -> int:
    guide, line = domain.guides[trial.guide], domain.guide_points
    spacing = max(domain.rules[0].min_segment, 10 * COINCIDENT)
    count = last_segment = 0
    for k in range(trial.count):
        x = trial.x[k]
        segment = segment_at(line, guide.first, guide.last, x)
        level = line_at(line[segment], line[segment + 1], x)
        if k == 0 or k == trial.count - 1:
            trial.pinned[k] = abs(trial.y[k] - level) < 1e-3
        elif trial.pinned[k] or trial.y[k] <= level:
            trial.y[k], trial.pinned[k] = level, True
        if k > 0 and trial.pinned[k] and trial.pinned[k - 1]:
            for passed in range(last_segment + 1, segment + 1):
                if min(line[passed].x - points[count - 1].x, x - line[passed].x) >= spacing:
                    points[count].x, points[count].y = line[passed].x, line[passed].y
                    count += 1
        points[count].x, points[count].y = x, trial.y[k]
        count, last_segment = count + 1, segment
    return count


@inlined
def _flattens(trial: Record) -> bool:
    steepest = 0.0
    for k in range(trial.count - 1):
        t = (trial.y[k + 1] - trial.y[k]) / (trial.x[k + 1] - trial.x[k])
        if k == 0 or trial.pinned[k] or t > steepest:
            steepest = t
        elif steepest - t > _FLATTENING * (1 + t * steepest):
            return True
    return False


@inlined
def is_steep_v(trial: Record, lam: float) -> bool:
    """Whether λ is small, and a segment that follows no guide is steeper than STEEPEST_BACK."""
    for k in range(trial.count - 1 if lam < LAMBDA_FOR_STEEP_BACK else 0):
        guided = trial.pinned[k] and trial.pinned[k + 1]
        if not guided and trial.y[k + 1] - trial.y[k] > _BACK * (trial.x[k + 1] - trial.x[k]):
            return True
    return False


@inlined
def least_run(chord: float) -> float:
    """The width that a segment needs to stay off the vertical when it is rounded."""
    return min(3 * NARROWEST, 0.02 * chord)


@inlined
def _has_sliver(trial: Record) -> bool:
    last = trial.count - 1
    chord = math.sqrt((trial.x[last] - trial.x[0]) ** 2 + (trial.y[last] - trial.y[0]) ** 2)
    for k in range(last):
        run, rise = trial.x[k + 1] - trial.x[k], trial.y[k + 1] - trial.y[k]
        if run < least_run(chord) or run * run + rise * rise < (SHORTEST_SEGMENT * chord) ** 2:
            return True
    return False


@linked
def trace_trial(
    slope: SlopeTables,
    domain: SearchDomain,
    trial: TrialRecord,
    surface: LaneSurface,
    points: Points,
    divisions: int,
) -> int:
    """Write the trial's points, their number and their axis. Returns a status."""
    place_ends(domain.ground, domain.rules[0], trial)
    if trial.head <= trial.toe:
        return WINDOW
    for k in range(1, max(trial.count, 2)):
        if not trial.x[k] > trial.x[k - 1] + 10 * COINCIDENT:
            return TOO_STEEP
    if trial.count:
        surface.points = _trace_polyline(domain, trial, points)
        surface.axis_x = surface.axis_y = math.nan
        return KINK if _flattens(trial) else SHORT_SEGMENT if _has_sliver(trial) else OK
    circle = circle_of(trial)
    for k in range(2):
        points[k].x, points[k].y = trial.x[k], trial.y[k]
    surface.points = trace_arc(
        slope.strips, slope.cells, circle, points, divisions, domain.rules[0].follow_base
    )
    surface.axis_x, surface.axis_y = circle[0], circle[1]
    return OK
