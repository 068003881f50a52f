"""A circular arc as a polyline that lies in the same materials as the arc."""

import math

from slopestab.equilibrium.kernels.dtypes import COINCIDENT, OK, Cells, Points, Record, Records, Strips
from slopestab.equilibrium.kernels.jit import entry, inlined, kernel
from slopestab.equilibrium.kernels.lookup import floor_at, strip_at


@kernel
def _insert(points: Records, count: int, x: float, gap: float) -> int:
    """Put x among the rising x of `points`, if it lies within them and not within `gap` of one."""
    k = count
    while k > 0 and points[k - 1].x > x:
        k -= 1
    if k == 0 or k == count or count == len(points) or min(x - points[k - 1].x, points[k].x - x) < gap:
        return count
    for moved in range(count, k, -1):
        points[moved].x = points[moved - 1].x
    points[k].x = x
    return count + 1


@inlined
def _above_barrier(cells: Records, strip: Record, x: float, y: float) -> float:
    """y, or the top of the hard base or impenetrable material in which (x, y) lies."""
    index = strip.air + 1
    while y < floor_at(cells[index], strip, x) - COINCIDENT:
        index += 1
    while index > strip.air and cells[index].barrier != OK:
        index -= 1
        y = floor_at(cells[index], strip, x)
    return y


@kernel
def trace_arc(
    strips: Records,
    cells: Records,
    circle: tuple[float, float, float],
    points: Records,
    segments: int,
    follow: bool,
) -> int:
    """Fill in the arc between `points[0]` and `points[1]`; returns the number of points.

    Chords alone could skirt a strong layer that the arc enters, so there is a vertex at every crossing
    and between each two. With `follow`, the arc runs along a hard base that it meets.
    """
    cx, cy, radius = circle
    left, right, right_y = points[0].x, points[1].x, points[1].y
    first = math.asin(max((left - cx) / radius, -1.0))
    step = (math.asin(min((right - cx) / radius, 1.0)) - first) / segments
    sine, cosine, step_sine, step_cosine = math.sin(first), math.cos(first), math.sin(step), math.cos(step)
    for k in range(1, segments):
        sine, cosine = sine * step_cosine + cosine * step_sine, cosine * step_cosine - sine * step_sine
        points[k].x = cx + radius * sine
    points[segments].x = right
    count, gap = segments + 1, 1e-6 * (right - left)
    start = strip_at(strips, left)
    for j in range(start, strip_at(strips, right) + 1):
        strip = strips[j]
        count = _insert(points, count, strip.left, gap)
        for index in range(strip.air + 1, strip.base):
            slope = cells[index].floor_slope
            offset = floor_at(cells[index], strip, cx) - cy
            spread = radius * radius * (1 + slope * slope) - offset * offset
            if spread > 0:
                for side in range(-1, 2):
                    x = cx + (side * math.sqrt(spread) - offset * slope) / (1 + slope * slope)
                    if strip.left < x < strip.right:
                        count = _insert(points, count, x, gap)
    j = start
    for k in range(1, count - 1):
        x = points[k].x
        while x > strips[j].right:
            j += 1
        y = cy - math.sqrt(max(radius * radius - (x - cx) ** 2, 0.0))
        points[k].y = _above_barrier(cells, strips[j], x, y) if follow else y
    points[count - 1].y = right_y
    return count


@entry
def trace_given_arc(
    strips: Strips,
    cells: Cells,
    circle: tuple[float, float, float],
    points: Points,
    segments: int,
    follow: bool,
) -> int:
    return trace_arc(strips, cells, circle, points, segments, follow)
