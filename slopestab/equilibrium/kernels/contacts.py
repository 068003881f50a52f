"""A base that runs along a contact, or within rounding of it, slides in the weaker material."""

import math

from slopestab.equilibrium.kernels.envelope import chord_index, normal_stress
from slopestab.equilibrium.kernels.jit import inlined, kernel
from slopestab.equilibrium.kernels.lookup import floor_gaps, slab_at
from slopestab.equilibrium.kernels.records import OK, Record, Records, Slope

# A base changes to the other material only if that is weaker by this share. Otherwise equal soils would
# alternate.
_LEAST_GAIN = 1e-4
# In m. A segment counts as parallel to a boundary if it would stay within the tolerance over this run, or over
# its own run if that is shorter.
_PARALLEL_FOR = 3.0


@inlined
def _along_floor(
    cell: Record, dx: float, y: float, t: float, width: float, run: float, tolerance: float
) -> bool:
    near, far = floor_gaps(cell, dx, y, t, width)
    widest = max(abs(near), abs(far), 0.5 * run * abs(t - cell.floor_slope))
    return bool(widest * widest <= tolerance * tolerance * (1 + min(t * t, cell.floor_slope**2)))


@inlined
def cells_in_reach(
    cells: Records,
    slab: Record,
    index: int,
    start: Record,
    end: Record,
    x: float,
    width: float,
    tolerance: float,
) -> tuple[int, int]:
    """The highest and the lowest cell that a piece in cell `index` runs along, within `tolerance`.

    The piece is the part of the segment from `start` to `end` that begins at x. One that merely crosses a
    boundary does not run along it, unless it is at a vertex, which may have been rounded into a wall's corner.
    """
    t = (end.y - start.y) / (end.x - start.x)
    y, run = start.y + t * (x - start.x), min(end.x - start.x, _PARALLEL_FOR)
    if min(x + width - start.x, end.x - x) <= 2 * tolerance:
        run = 0.0
    upper = lower = index
    while upper - 1 > slab.air and _along_floor(cells[upper - 1], x - slab.left, y, t, width, run, tolerance):
        upper -= 1
    while _along_floor(cells[lower], x - slab.left, y, t, width, run, tolerance):
        lower += 1
    return upper, lower


@kernel
def choose_weaker_sides(
    slope: Slope, surface: Record, slices: Records, solver: Record, lane: int, round_: int
) -> bool:
    """Give each base on a contact the material that is weakest at its normal stress. Says whether any changed.

    In round 0 the stress is that of the slice's own weight, and later that of the last solution.
    """
    changed = False
    for i in range(1, surface.slices + 1):
        one, before = slices[i], slices[i - 1]
        if one.upper_cell[lane] == one.lower_cell[lane]:
            continue
        x, y = 0.5 * (before.x[lane] + one.x[lane]), 0.5 * (before.y[lane] + one.y[lane])
        dx = x - slope.slabs[slab_at(slope.slabs, x)].left
        normal = (
            normal_stress(slices, i, solver, lane) if round_ else one.stress[lane] / (1 + one.t[lane] ** 2)
        )
        present, least = int(one.cell[lane]), math.inf
        for index in range(int(one.upper_cell[lane]), int(one.lower_cell[lane]) + 1):
            cell = slope.cells[index]
            u = max(cell.u + cell.u_x * dx + cell.u_y * y, 0.0)
            c, tan_phi, excess = cell.c + cell.c_y * y, cell.tan_phi, max(normal - u, 1e-6)
            if cell.envelope >= 0:
                envelope = slope.envelopes[cell.envelope]
                excess -= envelope.tension
                chord = chord_index(envelope, excess)
                c, tan_phi = envelope.c[chord], envelope.tan_phi[chord]
            strength = (c + max(normal - u, 1e-6) * tan_phi) * (1 - _LEAST_GAIN * (index == present))
            if cell.barrier == OK and strength < least:
                least, one.cell[lane], one.normal[lane] = strength, index, excess
                one.u[lane], one.c[lane], one.tan_phi[lane] = u, c, tan_phi
        changed |= one.cell[lane] != present
    return changed
