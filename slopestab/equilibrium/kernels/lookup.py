"""Finding things in the strips."""

from slopestab.equilibrium.kernels.dtypes import Record, Records
from slopestab.equilibrium.kernels.jit import inlined


@inlined
def strip_at(strips: Records, x: float) -> int:
    """The strip that starts at or before x."""
    low, size = 0, len(strips)
    while size > 1:
        half = size >> 1
        low = low + half if strips[low + half].left <= x else low
        size -= half
    return low


@inlined
def floor_at(cell: Record, strip: Record, x: float) -> float:
    """The level of a cell's floor. That of the air is the ground."""
    level: float = cell.floor + cell.floor_slope * (x - strip.left)
    return level


@inlined
def floor_gaps(cell: Record, dx: float, y: float, t: float, width: float) -> tuple[float, float]:
    """How far a straight piece of a surface lies above a cell's floor, at its two ends."""
    gap = y - cell.floor - cell.floor_slope * dx
    return gap, gap + (t - cell.floor_slope) * width


@inlined
def water_at(settings: Record, strip: Record, x: float) -> float:
    if settings.high_water:
        return float(strip.high_water + strip.high_water_slope * (x - strip.left))
    return float(strip.water + strip.water_slope * (x - strip.left))


@inlined
def line_at(first: Record, second: Record, x: float) -> float:
    level: float = first.y + (second.y - first.y) * (x - first.x) / (second.x - first.x)
    return level
