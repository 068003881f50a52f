"""The search's own rules: the size of a slide (see docs/search.md), windows, segments, obstacles and line loads."""

import math

from slopestab.equilibrium.kernels.dtypes import (
    COINCIDENT,
    KINK,
    OBSTACLE,
    OK,
    SHORT_SEGMENT,
    WINDOW,
    Record,
    Records,
    SlopeTables,
)
from slopestab.equilibrium.kernels.jit import ZERO, inlined, kernel
from slopestab.equilibrium.kernels.lookup import line_at
from slopestab.search.kernels.tracing import segment_at

# With h the least height, and in units of h²: the area from which any mass counts, and that under which it is a sheet.
LARGE_AREA, SHEET_AREA = 4.0, 0.5

# The tangent of the angle by which the base under a line load may be steeper than the base around it.
_STEEPER_UNDER_LOAD = 0.03


@inlined
def is_downward_line_load(load: Record) -> bool:
    """Whether it is a line load that acts mainly downward."""
    return bool(load.left == load.right and load.v > abs(load.h))


@inlined
def _has_no_load_or_bar(slope: SlopeTables, surface: Record, reach: float) -> bool:
    """Whether no load ends on the mass, and no reinforcement starts within `reach` of it."""
    left, right = surface.start + COINCIDENT, surface.end - COINCIDENT
    for load in slope.loads:
        if left < load.left < right or left < load.right < right:
            return False
    for element in slope.reinforcements:
        beside = left - reach < element.x < right + reach
        if beside and surface.start_y - reach < element.y < surface.top + reach:
            return False
    return True


@kernel
def relative_size(slope: SlopeTables, rules: Record, surface: Record) -> float:
    """The size of a sliced mass over the least that takes the verdict: under 1, it is a local slip."""
    for load in slope.loads:
        # A force on a point has no bearing capacity. A real one has a width, which the mass must take in.
        if is_downward_line_load(load) and -COINCIDENT <= surface.end - load.left < rules.load_clearance:
            return 0.0
    least = rules.least_height
    if least == 0:
        return float(surface.depth / rules.least_depth)
    by_height = (surface.top - surface.start_y) / least
    area = max(surface.area, 0.0) / (least * least)
    if area < SHEET_AREA * by_height * by_height and not _has_no_load_or_bar(slope, surface, least):
        by_height = math.sqrt(area / SHEET_AREA)
    return float(max(by_height, math.sqrt(area / LARGE_AREA)))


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
        if is_downward_line_load(load) and reach > 0 and points[0].x < load.left < points[count - 1].x:
            left, right = max(load.left - reach, points[0].x), min(load.left + reach, points[count - 1].x)
            i, j, k = (
                segment_at(points, ZERO, count, left),
                segment_at(points, ZERO, count, right),
                segment_at(points, ZERO, count, load.left - COINCIDENT),
            )
            around = (line_at(points[j], points[j + 1], right) - line_at(points[i], points[i + 1], left)) / (
                right - left
            )
            under = (points[k + 1].y - points[k].y) / (points[k + 1].x - points[k].x)
            if under - around > _STEEPER_UNDER_LOAD * (1 + under * around):
                return True
    return False


@kernel
def check_rules(rules: Record, loads: Records, obstacles: Records, points: Records, count: int) -> int:
    for k in range(count):
        if points[k].y < rules.lowest - COINCIDENT:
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
