"""Finding things in the slabs."""

from slopestab.equilibrium.kernels.jit import inlined
from slopestab.equilibrium.kernels.records import Record, Records


@inlined
def slab_at(slabs: Records, x: float) -> int:
    """The slab that starts at or before x."""
    low, size = 0, len(slabs)
    while size > 1:
        half = size >> 1
        low = low + half if slabs[low + half].left <= x else low
        size -= half
    return low


@inlined
def floor_at(cell: Record, slab: Record, x: float) -> float:
    """The level of a cell's floor. That of the air is the ground."""
    level: float = cell.floor + cell.floor_slope * (x - slab.left)
    return level


@inlined
def floor_gaps(cell: Record, dx: float, y: float, t: float, width: float) -> tuple[float, float]:
    """How far a straight piece of a surface lies above a cell's floor, at its two ends."""
    gap = y - cell.floor - cell.floor_slope * dx
    return gap, gap + (t - cell.floor_slope) * width


@inlined
def water_at(slab: Record, x: float) -> float:
    level: float = slab.water + slab.water_slope * (x - slab.left)
    return level


@inlined
def line_at(first: Record, second: Record, x: float) -> float:
    level: float = first.y + (second.y - first.y) * (x - first.x) / (second.x - first.x)
    return level
