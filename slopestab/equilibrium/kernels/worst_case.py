"""The Fs of sliced surfaces: the least over the signs of kv and over each load's two factors."""

import math

from slopestab.equilibrium.kernels.drawdown import consolidate, solve_stages, take_first_stage
from slopestab.equilibrium.kernels.dtypes import (
    AUTO_CRACK,
    JANBU,
    NO_DRIVING_FORCE,
    OK,
    ORDINARY,
    SlopeTables,
    SolverWorkspace,
)
from slopestab.equilibrium.kernels.ends import end_of_tension
from slopestab.equilibrium.kernels.jit import ONE, inlined, linked
from slopestab.equilibrium.kernels.morgenstern_price import compute_residuals
from slopestab.equilibrium.kernels.preparation import load_lanes
from slopestab.equilibrium.kernels.simd import LANES
from slopestab.equilibrium.kernels.slicing import cut_slices

_MAX_CRACK_ROUNDS = 6


@inlined
def _flip(slope: SlopeTables, scratch: SolverWorkspace, choice: int, lane: int) -> bool:
    """Take the other kv (choice 0) or a load's other factor. False if that changes nothing."""
    if choice == 0:
        settings, kv = slope.settings[0], scratch.solver[0].kv
        kv[lane] = settings.other_kv if kv[lane] == settings.kv else settings.kv
        return bool(settings.kv != settings.other_kv)
    load, state = slope.loads[choice - 1], scratch.loads[choice - 1]
    if not state.slice[lane] or load.favourable == load.unfavourable:
        return False
    state.factor[lane] = load.favourable if state.factor[lane] == load.unfavourable else load.unfavourable
    return True


@linked
def _worst_case(slope: SlopeTables, scratch: SolverWorkspace, count: int, lanes: int, method: int) -> None:
    """Find the load case with the least Fs. A choice is the sign of kv, or one of a load's two factors.

    Each choice is flipped in turn, and the flip is kept if Fs falls. This goes on until no flip lowers Fs. Fs
    is close to a ratio of sums that are linear in the factors, so that is the worst combination.
    """
    surfaces, solver = scratch.surfaces, scratch.solver[0]
    choices = 1 + len(slope.loads)
    for lane in range(LANES):
        surface = surfaces[lane]
        surface.untried = 0
        if lanes >> lane & 1:
            surface.fs, surface.untried, surface.unsolved = math.inf, choices, 0
            surface.third_unsolved, solver.kv[lane] = False, slope.settings[0].kv
            for k in range(len(slope.loads)):
                scratch.loads[k].factor[lane] = slope.loads[k].unfavourable
    choice = -ONE
    while lanes:
        solve_stages(slope, scratch, count, lanes, method)
        for lane in range(LANES):
            surface = surfaces[lane]
            if not lanes >> lane & 1:
                continue
            fs = surface.f0 / solver.inverse_fs[lane] if surface.outcome == OK else math.inf
            surface.unsolved += surface.outcome != OK and surface.outcome != NO_DRIVING_FORCE
            # While no case has an Fs, keep each flip that adds driving force. Several loads together may be
            # holding the mass.
            nearer = surface.status == NO_DRIVING_FORCE and solver.inverse_fs_guess[lane] > surface.drive
            if choice < 0 or fs < surface.fs or nearer:
                surface.fs, surface.status, surface.drive = fs, surface.outcome, solver.inverse_fs_guess[lane]
                surface.lam, surface.untried = solver.lam[lane], choices - (choice >= 0)
            else:
                _flip(slope, scratch, choice, lane)
        lanes, waiting = 0, True
        while waiting and not lanes:
            choice = choice + 1 if choice + 1 < choices else 0
            waiting = False
            for lane in range(LANES):
                if surfaces[lane].untried > 0:
                    waiting = True
                    surfaces[lane].untried -= 1
                    lanes |= _flip(slope, scratch, choice, lane) << lane


@linked
def _open_cracks(slope: SlopeTables, scratch: SolverWorkspace, lanes: int) -> None:
    """Cut each head back, with the crack still dry, until it carries no tension."""
    method = slope.settings[0].method
    for _ in range(_MAX_CRACK_ROUNDS):
        if len(slope.settings) > 1:
            consolidate(slope, scratch, lanes, 0.0)
        count = load_lanes(slope, scratch, lanes, 0.0)
        pending, moved = lanes, 0
        # Tension at the head can be the very reason why a rigorous method has no root.
        for attempt in (JANBU if method == ORDINARY else method, JANBU):
            if not pending:
                break
            _worst_case(slope, scratch, count, pending, attempt)
            solve_stages(slope, scratch, count, pending, attempt)
            compute_residuals(scratch.slices, count, scratch.solver[0], attempt)
            for lane in range(LANES):
                surface = scratch.surfaces[lane]
                if pending >> lane & 1 and surface.status == OK:
                    pending &= ~(1 << lane)
                    inverse_fs = scratch.solver[0].inverse_fs[lane]
                    surface.crack_x = end_of_tension(slope.cells, scratch.slices, surface, lane, inverse_fs)
                    moved |= (surface.end - surface.crack_x > 1e-4 * (surface.end - surface.start)) << lane
        lanes = moved
        for lane in range(LANES):
            if lanes >> lane & 1:
                cut_slices(
                    slope.strips,
                    slope.cells,
                    scratch.points[lane],
                    scratch.surfaces[lane],
                    scratch.slices,
                    lane,
                )
        if not lanes:
            return


@linked
def solve_lanes(slope: SlopeTables, scratch: SolverWorkspace, lanes: int) -> int:
    """Set the `fs` and `status` of the prepared `lanes`. Returns the number of slices that were solved."""
    if slope.settings[0].crack_depth == AUTO_CRACK:
        _open_cracks(slope, scratch, lanes)
    settings, drawdown = slope.settings[0], len(slope.settings) > 1
    if drawdown:
        consolidate(slope, scratch, lanes, settings.crack_fill)
    count = load_lanes(slope, scratch, lanes, settings.crack_fill)
    _worst_case(slope, scratch, count, lanes, settings.method)
    for lane in range(LANES if drawdown else 0):
        if lanes >> lane & 1:
            take_first_stage(scratch.surfaces[lane], settings.failure_fs)
    return count
