"""Whether a sliding mass is of engineering size, or a local slip. docs/search.md states the rule."""

import math

from slopestab.equilibrium.kernels.jit import inlined, kernel
from slopestab.equilibrium.kernels.records import TOUCH, Record, Slope

# With h the least height, and in units of h²: the area from which any mass counts, and that under which it is a sheet.
LARGE_AREA, SHEET_AREA = 4.0, 0.5


@inlined
def presses_on_point(load: Record) -> bool:
    """Whether it is a line load that acts mainly downward."""
    return bool(load.left == load.right and load.v > abs(load.h))


@inlined
def _is_bare(slope: Slope, surface: Record, reach: float) -> bool:
    """Whether no load ends on the mass, and no reinforcement starts within `reach` of it."""
    left, right = surface.start + TOUCH, surface.end - TOUCH
    for load in slope.loads:
        if left < load.left < right or left < load.right < right:
            return False
    for element in slope.reinforcements:
        beside = left - reach < element.x < right + reach
        if beside and surface.start_y - reach < element.y < surface.top + reach:
            return False
    return True


@kernel
def relative_size(slope: Slope, rules: Record, surface: Record) -> float:
    """The size of a sliced mass over the least that takes the verdict: under 1, it is a local slip."""
    for load in slope.loads:
        # A force on a point has no bearing capacity. A real one has a width, which the mass must take in.
        if presses_on_point(load) and -TOUCH <= surface.end - load.left < rules.load_clearance:
            return 0.0
    least = rules.least_height
    if least == 0:
        return float(surface.depth / rules.least_depth)
    by_height = (surface.top - surface.start_y) / least
    area = max(surface.area, 0.0) / (least * least)
    if area < SHEET_AREA * by_height * by_height and not _is_bare(slope, surface, least):
        by_height = math.sqrt(area / SHEET_AREA)
    return float(max(by_height, math.sqrt(area / LARGE_AREA)))
