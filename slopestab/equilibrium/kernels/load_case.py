"""Fs under one set of load factors and one kv, with the pile forces that it mobilises."""

import math

from slopestab.equilibrium.kernels.base_strength import choose_weaker_sides, follow_envelopes
from slopestab.equilibrium.kernels.dtypes import (
    BISHOP,
    JANBU,
    MORGENSTERN_PRICE,
    NO_CONVERGENCE,
    OK,
    ORDINARY,
    SPENCER,
    THRUST,
    Record,
    Records,
    SlopeTables,
    SolverWorkspace,
)
from slopestab.equilibrium.kernels.jit import ZERO, inlined, kernel, linked
from slopestab.equilibrium.kernels.loads import apply_loads
from slopestab.equilibrium.kernels.morgenstern_price import assemble_coefficients, compute_residuals
from slopestab.equilibrium.kernels.newton import find_root
from slopestab.equilibrium.kernels.simd import LANES
from slopestab.equilibrium.kernels.supports import set_pile_force

# Newton's method stops at a relative step of this size. Fs is then right to about 1e-6.
TOLERANCE = 1e-3
_MAX_ENVELOPE_ROUNDS = 25
_MAX_CONTACT_ROUNDS = 4


@inlined
def _is_plane(surface: Record, slices: Records, lane: int) -> bool:
    first = slices[1]
    for i in range(2, surface.slices + 1):
        if abs(slices[i].t[lane] - first.t[lane]) > 1e-5 or slices[i].tan_phi[lane] != first.tan_phi[lane]:
            return False
    return True


@inlined
def _first_guess(surface: Record, solver: Record, lane: int, method: int, kh: float) -> None:
    """Start with the interslice force roughly parallel to the chord. From there Newton finds the physical root."""
    inclination = min(max(0.8 * (surface.end_y - surface.start_y) / solver.span[lane] + kh, 0.0), 0.8)
    scale = 1.2 if method == MORGENSTERN_PRICE else 1.0 if method == SPENCER else 0.0
    solver.inverse_fs[lane], solver.lam[lane] = min(solver.inverse_fs_guess[lane], 10.0), scale * inclination
    surface.by_forces = False


@kernel
def _solve_fixed_strength(
    settings: Record, scratch: SolverWorkspace, count: int, lanes: int, fresh: int, method: int
) -> None:
    """Solve `lanes` with each base's c and φ held fixed.

    The `fresh` lanes start from a first guess, and the others from their last solution.
    """
    surfaces, slices, solver = scratch.surfaces, scratch.slices, scratch.solver[0]
    assemble_coefficients(settings, slices, count, solver)
    for lane in range(LANES):
        if fresh >> lane & 1 or (lanes >> lane & 1 and surfaces[lane].by_forces):
            _first_guess(surfaces[lane], solver, lane, method, settings.kh)
            if settings.ponded:
                # The guess is a small difference of large water forces, and may even have the wrong sign.
                solver.inverse_fs[lane] = min(max(solver.inverse_fs[lane], 0.2), 1.0)
    while lanes:
        find_root(surfaces, slices, count, solver, lanes, method, TOLERANCE)
        if method > SPENCER:
            break
        # On a plane, Fs does not depend on λ; moments balance by where the normal force acts.
        planes = 0
        for lane in range(LANES):
            surface = surfaces[lane]
            if lanes >> lane & 1 and surface.outcome != OK and _is_plane(surface, slices, lane):
                _first_guess(surface, solver, lane, ZERO + JANBU, 0.0)
                surface.by_forces = True
                planes |= 1 << lane
        lanes, method = planes, JANBU


@linked
def _solve_with_strength(
    slope: SlopeTables, scratch: SolverWorkspace, count: int, lanes: int, fresh: int, method: int
) -> None:
    """Solve again and again, until the strengths of rock and of contacts agree with the normal stresses."""
    surfaces, slices, solver = scratch.surfaces, scratch.slices, scratch.solver[0]
    for round_ in range(_MAX_ENVELOPE_ROUNDS):
        unsettled = ZERO
        for lane in range(LANES if round_ < _MAX_CONTACT_ROUNDS else 0):
            surface = surfaces[lane]
            if lanes >> lane & 1 and surface.on_contact:
                again = round_ == 0 or choose_weaker_sides(slope, surface, slices, solver, lane, round_)
                unsettled |= again << lane
        if len(slope.envelopes):
            for lane in range(LANES):
                if lanes >> lane & 1 and not follow_envelopes(
                    slope.cells, slope.envelopes, surfaces[lane], slices, solver, lane, round_ > 0
                ):
                    unsettled |= 1 << lane
        _solve_fixed_strength(slope.settings[0], scratch, count, lanes, fresh, method)
        lanes, fresh = _admissible_lanes(surfaces, unsettled), 0
        if not lanes:
            return
        compute_residuals(slices, count, solver, method)
    for lane in range(LANES):
        if lanes >> lane & 1:
            surfaces[lane].outcome = NO_CONVERGENCE


@inlined
def _admissible_lanes(surfaces: Records, lanes: int) -> int:
    """Those of `lanes` that have an admissible root."""
    for lane in range(LANES):
        if surfaces[lane].outcome != OK:
            lanes &= ~(1 << lane)
    return lanes


@inlined
def _thrust_on(support: Record, scratch: SolverWorkspace, lane: int, method: int) -> float:
    thrust: float = scratch.slices[support.slice - 1].thrust[lane]
    if method == BISHOP:
        # Bishop's method leaves horizontal forces out of balance. E counted from the head then differs from E
        # counted from the toe, and the lesser is taken.
        thrust -= max(scratch.solver[0].force[lane], 0.0)
    return max(thrust, 0.0)


@kernel
def _mobilise_piles(slope: SlopeTables, scratch: SolverWorkspace, count: int, lanes: int, method: int) -> int:
    """Set the force of each pile row.

    A row with mobilisation = "full" gives its `cap`. The others are limited by the thrust E that reaches them.
    The surface is first solved with all of those rows absent, and each is limited to E at its position.

    If there are several, they are then taken from the toe upward. Each row's force is limited to the thrust at
    that row, computed with the other rows in place.

    Returns the lanes that had to be solved for this. The caller continues from their solutions, and drops those
    that had no admissible root.
    """
    rows, slices = slope.pile_rows, scratch.slices
    waiting = several = ZERO
    for lane in range(LANES):
        for k in range(len(rows)):
            support = scratch.piles[lane, k]
            if lanes >> lane & 1 and support.slice:
                support.trial = support.cap
                set_pile_force(rows[k], support, slices, lane, 0.0 if rows[k].by_thrust else support.cap)
                several |= waiting & (rows[k].by_thrust << lane)
                waiting |= rows[k].by_thrust << lane
    if not waiting:
        return 0
    for missing in range(-1, len(rows) if several else 0):
        chosen = (
            waiting if missing < 0 else _admissible_lanes(scratch.surfaces, several) * rows[missing].by_thrust
        )
        for lane in range(LANES):
            if missing >= 0 and chosen >> lane & 1 and scratch.piles[lane, missing].slice:
                set_pile_force(rows[missing], scratch.piles[lane, missing], slices, lane, 0.0)
        _solve_with_strength(slope, scratch, count, chosen, chosen, method)
        compute_residuals(slices, count, scratch.solver[0], method)
        for lane in range(LANES):
            for k in range(len(rows)):
                support = scratch.piles[lane, k]
                if chosen >> lane & 1 and support.slice and rows[k].by_thrust and missing in (-1, k):
                    thrust = _thrust_on(support, scratch, lane, method)
                    if math.isfinite(thrust):
                        support.trial = min(support.trial, thrust)
                    support.bound = THRUST if support.trial < support.cap else support.cap_bound
                    set_pile_force(rows[k], support, slices, lane, support.trial)
    return waiting


@linked
def solve_case(slope: SlopeTables, scratch: SolverWorkspace, count: int, lanes: int, method: int) -> None:
    """Set the `outcome`, g and λ of each of `lanes`."""
    if len(slope.loads):
        apply_loads(
            slope.loads, scratch.loads, scratch.slices, count, slope.settings[0].kh, scratch.solver[0]
        )
    fresh = lanes
    if len(slope.pile_rows):
        # The Ordinary method has no thrust of its own.
        started = _mobilise_piles(slope, scratch, count, lanes, JANBU if method == ORDINARY else method)
        fresh &= ~started
        lanes = fresh | _admissible_lanes(scratch.surfaces, started)
    _solve_with_strength(slope, scratch, count, lanes, fresh, method)
