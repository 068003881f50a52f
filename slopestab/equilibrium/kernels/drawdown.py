"""Rapid drawdown in three stages (Duncan, Wright and Wong, 1990). docs/drawdown.md has the method.

1. The drained strength and the high water give the stresses under which each base has consolidated.
2. Bases that drain slowly take an undrained strength from those, and the water is low.
3. A base whose drained strength is now lower takes that again. The lower Fs of stages 2 and 3 counts.

A problem with a drawdown has two SETTINGS: the first is for stages 2 and 3, and the second for stage 1.
"""

import math

from slopestab.equilibrium.kernels.base_strength import choose_weaker_sides, normal_stress
from slopestab.equilibrium.kernels.base_values import set_base_values
from slopestab.equilibrium.kernels.dtypes import (
    JANBU,
    NO_DRIVING_FORCE,
    OK,
    SPENCER,
    Record,
    Records,
    SlopeTables,
    SolverWorkspace,
)
from slopestab.equilibrium.kernels.jit import ZERO, inlined, kernel, linked
from slopestab.equilibrium.kernels.load_case import solve_case
from slopestab.equilibrium.kernels.morgenstern_price import compute_residuals
from slopestab.equilibrium.kernels.preparation import load_lanes
from slopestab.equilibrium.kernels.references import by_reference
from slopestab.equilibrium.kernels.simd import LANES

_ESTIMATE_ROUNDS, _ESTIMATE_MIN_D = 6, 0.3


@inlined
def at_high_water(slope: SlopeTables) -> SlopeTables:
    """The problem of stage 1."""
    return SlopeTables(
        slope.settings[1:],
        slope.strips,
        slope.cells,
        slope.grid,
        slope.envelopes,
        slope.loads,
        slope.pile_rows,
        slope.pile_layers,
        slope.reinforcements,
    )


@inlined
def set_first_case(slope: SlopeTables, scratch: SolverWorkspace, lane: int) -> None:
    """Stage 1 has no earthquake, and each load has its lower factor: one that may be absent consolidates nothing."""
    scratch.solver[0].kv[lane] = 0.0
    for k in range(len(slope.loads)):
        scratch.loads[k].factor[lane] = slope.loads[k].favourable


@inlined
def _last_fs(surface: Record, solver: Record, lane: int) -> float:
    return float(surface.f0 / solver.inverse_fs[lane]) if surface.outcome == OK else math.inf


@inlined
def _store_stresses(surface: Record, slices: Records, solver: Record, lane: int) -> None:
    for i in range(1, surface.slices + 1):
        slice_ = slices[i]
        normal = normal_stress(slices, i, solver, lane) - slice_.u[lane]
        strength = slice_.c[lane] + normal * slice_.tan_phi[lane]
        slice_.first_normal[lane], slice_.undrained[lane] = normal, 0.0
        slice_.first_shear[lane] = max(solver.inverse_fs[lane] * strength, 0.0)


@kernel
def _estimate_stresses(surface: Record, slices: Records, lane: int) -> None:
    """The stresses of Janbu's method, with a floor under D so that they always exist.

    Leaving the shear out would give the isotropic strength, which is the lowest, and a search would seek that.
    """
    inverse_fs = 0.0
    for _ in range(_ESTIMATE_ROUNDS):
        driving = resisting = 0.0
        for i in range(1, surface.slices + 1):
            slice_ = slices[i]
            width, t, tan_phi = slice_.x[lane] - slices[i - 1].x[lane], slice_.t[lane], slice_.tan_phi[lane]
            vertical = (slice_.v[lane] + inverse_fs * slice_.passive_v[lane]) / width - slice_.u[lane]
            d = max(1 + inverse_fs * t * tan_phi, _ESTIMATE_MIN_D)
            strength = max(slice_.c[lane] + vertical * tan_phi, 0.0) / d
            slice_.first_shear[lane], slice_.undrained[lane] = inverse_fs * strength, 0.0
            slice_.first_normal[lane] = vertical - inverse_fs * strength * t
            driving += slice_.driving[lane]
            resisting += strength * width * (1 + t * t) - slice_.passive_h[lane] - slice_.passive_v[lane] * t
        inverse_fs = min(driving / resisting, 1.0) if driving > 0 and resisting > 0 else 0.0


@linked
def consolidate(slope: SlopeTables, scratch: SolverWorkspace, lanes: int, fill: float) -> None:
    """Stage 1. It refuses no surface, as that could be the critical one after the drawdown."""
    high, solver, method = by_reference(at_high_water(slope)), scratch.solver[0], slope.settings[0].method
    count = load_lanes(high, scratch, lanes, fill)
    for lane in range(LANES):
        set_first_case(slope, scratch, lane)
    solve_case(high, scratch, count, lanes, method)
    compute_residuals(scratch.slices, count, solver, method)
    for lane in range(LANES):
        surface = scratch.surfaces[lane]
        if lanes >> lane & 1:
            surface.first_fs, surface.first_outcome = _last_fs(surface, solver, lane), surface.outcome
            surface.first_lam = solver.lam[lane]
            if surface.outcome == OK:
                _store_stresses(surface, scratch.slices, solver, lane)
            else:
                _estimate_stresses(surface, scratch.slices, lane)


@kernel
def _set_undrained(slope: SlopeTables, scratch: SolverWorkspace, lanes: int) -> None:
    """Give the bases the strength and the pore pressure of stage 2."""
    for lane in range(LANES):
        surface = scratch.surfaces[lane]
        if lanes >> lane & 1:
            for i in range(1, surface.slices + 1):
                scratch.slices[i].undrained[lane] = 1.0
            set_base_values(slope, surface, scratch.slices, lane)
            if surface.on_contact:
                choose_weaker_sides(slope, surface, scratch.slices, scratch.solver[0], lane, ZERO)


@inlined
def _drain_weaker_bases(cells: Records, surface: Record, slices: Records, solver: Record, lane: int) -> bool:
    """Give the drained strength to the bases on which it is the lower. Says whether there are any.

    On a contact, the slow soil counts even where the other side was the weaker in stage 2.
    """
    changed = False
    for i in range(1, surface.slices + 1):
        slice_, previous = slices[i], slices[i - 1]
        x, y = 0.5 * (previous.x[lane] + slice_.x[lane]), 0.5 * (previous.y[lane] + slice_.y[lane])
        total = normal_stress(slices, i, solver, lane)
        least = slice_.c[lane] + (total - slice_.u[lane]) * slice_.tan_phi[lane]
        first = last = int(slice_.cell[lane])
        if surface.on_contact:
            first, last = int(slice_.upper_cell[lane]), int(slice_.lower_cell[lane])
        for index in range(first, last + 1):
            cell = cells[index]
            u = max(cell.u + cell.u_x * (x - cell.left) + cell.u_y * y, 0.0)
            strength = cell.c + (total - u) * cell.tan_phi
            if cell.slow_share > 0 and strength < least:
                least, changed, slice_.cell[lane], slice_.undrained[lane] = strength, True, index, 0.0
                slice_.u[lane], slice_.c[lane], slice_.tan_phi[lane] = u, cell.c, cell.tan_phi
    return changed


@linked
def solve_stages(slope: SlopeTables, scratch: SolverWorkspace, count: int, lanes: int, method: int) -> None:
    """As `solve_case`; in a drawdown, stages 2 and 3. The slices are left with the stage that is the lower.

    The undrained strength can put the head in such tension that stage 2 has no root, although stage 3 has one and
    is critical. Janbu's method then gives the stresses that say which bases drain.
    """
    surfaces, slices, solver = scratch.surfaces, scratch.slices, scratch.solver[0]
    if len(slope.settings) == 1:
        solve_case(slope, scratch, count, lanes, method)
        return
    _set_undrained(slope, scratch, lanes)
    solve_case(slope, scratch, count, lanes, method)
    rootless = drained = raised = ZERO
    for lane in range(LANES):
        surface = surfaces[lane]
        if lanes >> lane & 1:
            surface.second_fs = surface.third_fs = _last_fs(surface, solver, lane)
            surface.second_outcome = surface.outcome
            rootless |= (surface.outcome != OK and surface.outcome != NO_DRIVING_FORCE) << lane
    if rootless and method <= SPENCER:
        solve_case(slope, scratch, count, rootless, ZERO + JANBU)
    compute_residuals(slices, count, solver, method)
    for lane in range(LANES):
        surface = surfaces[lane]
        if lanes >> lane & 1:
            if surface.outcome == OK and _drain_weaker_bases(slope.cells, surface, slices, solver, lane):
                drained |= 1 << lane
            surface.outcome = surface.second_outcome
    if not drained:
        return
    solve_case(slope, scratch, count, drained, method)
    for lane in range(LANES):
        surface = surfaces[lane]
        if drained >> lane & 1:
            surface.third_fs = _last_fs(surface, solver, lane)
            if surface.third_fs > surface.second_fs:
                surface.unsolved += surface.outcome != OK
                surface.third_unsolved |= surface.outcome != OK
                raised |= 1 << lane
    if raised:
        _set_undrained(slope, scratch, raised)
        solve_case(slope, scratch, count, raised, method)


@inlined
def take_first_stage(surface: Record, failure_fs: float) -> None:
    """A slope that fails at the high water has that Fs. With partial factors, only if no later stage is lower."""
    lower = surface.status != OK or surface.first_fs < max(surface.fs, failure_fs)
    surface.first_governs = surface.first_fs < 1 and lower
    if surface.first_governs:
        surface.fs, surface.status, surface.lam = surface.first_fs, OK, surface.first_lam
