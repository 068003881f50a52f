"""Pore pressure and strength at the middle of a base, where they are not linear in its cell.

That is so under computed seepage, with cu_ratio or bedding, and in a rapid drawdown.
"""

import math

from slopestab.equilibrium.kernels.dtypes import LaneSurface, Record, Records, Slices, SlopeTables
from slopestab.equilibrium.kernels.jit import inlined, linked


@inlined
def _sampled(grid: Records, cell: Record, dx: float, y: float) -> tuple[float, float]:
    """Pore pressure and cohesion from the cell's grid. equilibrium/cell_grids.py has the same in NumPy."""
    across = min(max(dx * cell.per_width, 0.0), 1.0) * cell.columns
    height = max(cell.height + cell.height_slope * dx, 1e-12)
    up = min(max((y - cell.floor - cell.floor_slope * dx) / height, 0.0), 1.0) * cell.rows
    column, row = min(int(across), cell.columns - 1), min(int(up), cell.rows - 1)
    across, up, first = across - column, up - row, cell.first_node + column * (cell.rows + 1) + row
    u = c = 0.0
    for side in range(2):
        low, high = grid[first + side * (cell.rows + 1)], grid[first + side * (cell.rows + 1) + 1]
        weight = across if side else 1 - across
        u += weight * (low.u + up * (high.u - low.u))
        c += weight * (low.c + up * (high.c - low.c))
    return u, c


@inlined
def _bedding_share(cell: Record, t: float) -> float:
    """1 where a base of slope t has the strength of the beds, and 0 where it has the material's own."""
    apart = abs(math.atan(t) - cell.dip)
    beyond = min(apart, math.pi - apart) - cell.within - 1e-6
    return 1.0 if beyond <= 0 else 1 - beyond / cell.transition if beyond < cell.transition else 0.0


@inlined
def undrained_strength(cell: Record, normal: float, shear: float) -> float:
    """After consolidation under these effective stresses on the base (USACE EM 1110-2-1902, appendix G).

    It is interpolated by the ratio of the principal stresses, between the envelope of isotropic consolidation
    and the drained one, which is that of consolidation at failure.
    """
    sin, cos, c = cell.slow_sin_phi, cell.slow_cos_phi, cell.slow_c
    isotropic, drained = cell.slow_d + normal * cell.slow_tan_psi, c + normal * sin / cos
    minor, minor_at_failure = normal + shear * (sin - 1) / cos, (normal - c * cos) * (1 - sin)
    # A base carries at least the shear that it consolidated under. A vertical head in tension would otherwise have
    # no strength and push like a liquid, and a search would seek that.
    strength = min(max(isotropic, shear), drained)
    if minor > 0 and minor_at_failure > 0:
        ratio = (normal + shear * (sin + 1) / cos) / minor
        at_failure = (normal + c * cos) * (1 + sin) / minor_at_failure
        strength = isotropic + min((ratio - 1) / (at_failure - 1), 1.0) * (drained - isotropic)
    return float(cell.slow_share * max(strength, 0.0))


@inlined
def base_values(
    grid: Records, drawdown: bool, cell: Record, slice_: Record, lane: int, x: float, y: float
) -> tuple[float, float, float]:
    """u, c and tan φ that `cell` gives to the slice, whose base has its middle at (x, y).

    `drawdown` is set in its stages 2 and 3, in which the grid's pore pressure no longer holds.
    """
    dx = x - cell.left
    u, c, tan_phi = cell.u + cell.u_x * dx + cell.u_y * y, cell.c + cell.c_y * y, cell.tan_phi
    if len(grid) and (not drawdown or cell.cu_ratio > 0):
        sampled_u, sampled_c = _sampled(grid, cell, dx, y)
        u, c = u if drawdown else sampled_u, max(c, sampled_c)
    if cell.bedded:
        share = _bedding_share(cell, slice_.t[lane])
        c, tan_phi = c + share * (cell.bed_c - c), tan_phi + share * (cell.bed_tan_phi - tan_phi)
    if drawdown and cell.slow_share > 0 and slice_.undrained[lane]:
        c, tan_phi = undrained_strength(cell, slice_.first_normal[lane], slice_.first_shear[lane]), 0.0
    return max(u, 0.0), c, tan_phi


@linked
def set_base_values(slope: SlopeTables, surface: LaneSurface, slices: Slices, lane: int) -> None:
    grid, cells, drawdown = slope.grid, slope.cells, len(slope.settings) > 1
    for i in range(1, surface.slices + 1):
        slice_, previous = slices[i], slices[i - 1]
        x, y = 0.5 * (previous.x[lane] + slice_.x[lane]), 0.5 * (previous.y[lane] + slice_.y[lane])
        slice_.u[lane], slice_.c[lane], slice_.tan_phi[lane] = base_values(
            grid, drawdown, cells[int(slice_.cell[lane])], slice_, lane, x, y
        )
