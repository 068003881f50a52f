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
    Record,
    Records,
    SlopeTables,
    SolverWorkspace,
)
from slopestab.equilibrium.kernels.jit import ZERO, inlined, kernel
from slopestab.equilibrium.kernels.load_case import solve_case
from slopestab.equilibrium.kernels.morgenstern_price import compute_residuals
from slopestab.equilibrium.kernels.preparation import load_lanes
from slopestab.equilibrium.kernels.simd import LANES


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
def _store_stresses(surface: Record, slices: Records, solver: Record, lane: int) -> None:
    for i in range(1, surface.slices + 1):
        slice_ = slices[i]
        normal = normal_stress(slices, i, solver, lane) - slice_.u[lane]
        strength = slice_.c[lane] + normal * slice_.tan_phi[lane]
        slice_.first_normal[lane], slice_.undrained[lane] = normal, 0.0
        slice_.first_shear[lane] = max(solver.inverse_fs[lane] * strength, 0.0)


@kernel
def consolidate(slope: SlopeTables, scratch: SolverWorkspace, lanes: int, fill: float) -> None:
    """Stage 1. It refuses no surface, as that could be the critical one after the drawdown.

    Where the method has no root, the stresses are those of Janbu's method, or else those of the weight alone.
    """
    high, solver = at_high_water(slope), scratch.solver[0]
    count = load_lanes(high, scratch, lanes, fill)
    for lane in range(LANES):
        set_first_case(slope, scratch, lane)
    for attempt in range(2):
        method = JANBU if attempt else slope.settings[0].method
        solve_case(high, scratch, count, lanes, method)
        done = 0
        for lane in range(LANES):
            surface = scratch.surfaces[lane]
            if not lanes >> lane & 1:
                continue
            solved = surface.outcome == OK
            surface.first_fs = surface.f0 / solver.inverse_fs[lane] if solved and not attempt else math.inf
            surface.first_lam = solver.lam[lane]
            if not solved:
                solver.inverse_fs[lane] = solver.lam[lane] = 0.0
            done |= (solved or attempt > 0 or surface.outcome == NO_DRIVING_FORCE) << lane
        compute_residuals(scratch.slices, count, solver, method)
        for lane in range(LANES):
            if done >> lane & 1:
                _store_stresses(scratch.surfaces[lane], scratch.slices, solver, lane)
        lanes &= ~done
        if not lanes:
            return


@inlined
def _drain_weaker_bases(cells: Records, surface: Record, slices: Records, solver: Record, lane: int) -> bool:
    """Mark the bases whose drained strength is under the undrained one. Says whether there are any."""
    changed = False
    for i in range(1, surface.slices + 1):
        slice_, cell = slices[i], cells[int(slices[i].cell[lane])]
        normal = normal_stress(slices, i, solver, lane) - slice_.u[lane]
        if cell.slow_share > 0 and cell.c + normal * cell.tan_phi < slice_.c[lane]:
            slice_.undrained[lane], changed = 0.0, True
    return changed


@kernel
def solve_stages(slope: SlopeTables, scratch: SolverWorkspace, count: int, lanes: int, method: int) -> None:
    """As `solve_case`; in a drawdown, stages 2 and 3. Stage 2 is solved once more where it is the lower."""
    surfaces, slices, solver = scratch.surfaces, scratch.slices, scratch.solver[0]
    drawdown = len(slope.settings) > 1
    for stage in range(2, 5):
        for lane in range(LANES if drawdown else 0):
            if lanes >> lane & 1:
                for i in range(1, surfaces[lane].slices + 1 if stage != 3 else 0):
                    slices[i].undrained[lane] = 1.0
                set_base_values(slope, surfaces[lane], slices, lane)
                if surfaces[lane].on_contact:
                    choose_weaker_sides(slope, surfaces[lane], slices, solver, lane, ZERO)
        solve_case(slope, scratch, count, lanes, method)
        if not drawdown or stage == 4:
            return
        if stage == 2:
            compute_residuals(slices, count, solver, method)
        again = 0
        for lane in range(LANES):
            surface = surfaces[lane]
            if not lanes >> lane & 1:
                continue
            surface.third_fs = surface.f0 / solver.inverse_fs[lane] if surface.outcome == OK else math.inf
            if stage == 2:
                surface.second_fs = surface.third_fs
                if surface.outcome == OK and _drain_weaker_bases(slope.cells, surface, slices, solver, lane):
                    again |= 1 << lane
            elif surface.third_fs > surface.second_fs:
                surface.unsolved += surface.outcome != OK
                again |= 1 << lane
        lanes = again
        if not lanes:
            return


@inlined
def take_first_stage(surface: Record, failure_fs: float) -> None:
    """A slope that fails at the high water has that Fs. With partial factors, only if no later stage is lower."""
    lower = surface.status != OK or surface.first_fs < max(surface.fs, failure_fs)
    surface.first_governs = surface.first_fs < 1 and lower
    if surface.first_governs:
        surface.fs, surface.status, surface.lam = surface.first_fs, OK, surface.first_lam
