"""The search's own rules: windows, depth, segment length, obstacles, and the base under a line load."""

from slopestab.equilibrium.kernels.jit import inlined, kernel
from slopestab.equilibrium.kernels.lookup import line_at
from slopestab.equilibrium.kernels.records import (
    KINK,
    OBSTACLE,
    OK,
    SHORT_SEGMENT,
    TOUCH,
    WINDOW,
    Record,
    Records,
)
from slopestab.search.kernels.slide_size import presses_on_point
from slopestab.search.kernels.tracing import before

# The tangent of the angle by which the base under a line load may be steeper than the base around it.
_STEEPER_UNDER_LOAD = 0.03


@inlined
def _crosses(edge: Record, points: Records, count: int) -> bool:
    dx, dy = edge.x1 - edge.x0, edge.y1 - edge.y0
    for k in range(1, count):
        a, b = points[k - 1], points[k]
        if b.x < min(edge.x0, edge.x1) or a.x > max(edge.x0, edge.x1):
            continue
        run, rise = b.x - a.x, b.y - a.y
        ends = (dx * (a.y - edge.y0) - dy * (a.x - edge.x0)) * (dx * (b.y - edge.y0) - dy * (b.x - edge.x0))
        tips = (run * (edge.y0 - a.y) - rise * (edge.x0 - a.x)) * (
            run * (edge.y1 - a.y) - rise * (edge.x1 - a.x)
        )
        if ends <= 0 and tips <= 0:
            return True
    return False


@inlined
def _meets_obstacle(edges: Records, points: Records, count: int) -> bool:
    # A surface that crosses no edge lies inside a ring if a ray upward from one of its points leaves it.
    x = 0.5 * (points[0].x + points[1].x)
    y = line_at(points[0], points[1], x)
    inside = False
    for k in range(len(edges)):
        edge = edges[k]
        if _crosses(edge, points, count):
            return True
        if (edge.x0 > x) != (edge.x1 > x):
            inside ^= edge.y0 + (edge.y1 - edge.y0) * (x - edge.x0) / (edge.x1 - edge.x0) > y
        if inside and (k + 1 == len(edges) or edges[k + 1].ring != edge.ring):
            return True
    return False


@inlined
def _steps_under_load(loads: Records, reach: float, points: Records, count: int) -> bool:
    """One slice takes a whole line load, and a short steep base there would turn it into a false thrust."""
    for load in loads:
        if presses_on_point(load) and reach > 0 and points[0].x < load.left < points[count - 1].x:
            left, right = max(load.left - reach, points[0].x), min(load.left + reach, points[count - 1].x)
            i, j, k = (
                before(points, 0, count, left),
                before(points, 0, count, right),
                before(points, 0, count, load.left - TOUCH),
            )
            around = (line_at(points[j], points[j + 1], right) - line_at(points[i], points[i + 1], left)) / (
                right - left
            )
            under = (points[k + 1].y - points[k].y) / (points[k + 1].x - points[k].x)
            if under - around > _STEEPER_UNDER_LOAD * (1 + under * around):
                return True
    return False


@kernel
def screen(rules: Record, loads: Records, obstacles: Records, points: Records, count: int) -> int:
    for k in range(count):
        if points[k].y < rules.lowest - TOUCH:
            return WINDOW
        if (
            k
            and (points[k].x - points[k - 1].x) ** 2 + (points[k].y - points[k - 1].y) ** 2
            < rules.min_segment**2
        ):
            return SHORT_SEGMENT
    if not rules.local and _steps_under_load(loads, rules.load_clearance, points, count):
        return KINK
    return OBSTACLE if _meets_obstacle(obstacles, points, count) else OK
