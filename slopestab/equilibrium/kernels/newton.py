"""Newton's method on g = 1/Fs and λ, and the rules that refuse a root. morgenstern_price.py has the equations.

The equations can have roots that no soil would follow. Each rule gives the surface a status:

NO_DRIVING_FORCE  g falls under 1/MAX_FS. The loads do not push the mass towards its toe.
M_ALPHA           Some slice has D < MIN_D at the root, or the iteration keeps landing where some D is near or
                  below 0. E is divided by D, so near D = 0 the forces on that slice take any size, and decide Fs.
LAMBDA            The iteration leaves the range MIN_LAMBDA to MAX_LAMBDA twice. Under that range the shear
                  between slices points the wrong way; above it, their force is within 18° of the vertical.
REVERSED_SHEAR    The shear between slices drives the mass instead of holding it: see `shear_is_reversed`.
NO_CONVERGENCE    A step is not a number, or `_MAX_PASSES` passes reach no root.

Several surfaces are solved at once, one in each SIMD lane. `lanes` is a bit mask of those to solve.
"""

import math

from slopestab.equilibrium.kernels.admissibility import MAX_FS, MAX_LAMBDA, MAX_SHEAR_LOSS, MIN_D, MIN_LAMBDA
from slopestab.equilibrium.kernels.dtypes import (
    BISHOP,
    LAMBDA,
    M_ALPHA,
    NO_CONVERGENCE,
    NO_DRIVING_FORCE,
    OK,
    ORDINARY,
    REVERSED_SHEAR,
    SPENCER,
    LaneSurfaces,
    Record,
    Records,
    Slices,
    SolverState,
)
from slopestab.equilibrium.kernels.jit import inlined, linked
from slopestab.equilibrium.kernels.morgenstern_price import compute_residuals
from slopestab.equilibrium.kernels.simd import LANES

_SLIGHT_TURN = 0.005

_ITERATING = -1
_MAX_PASSES = 30
_LONGEST_LAMBDA_STEP = 0.5


@inlined
def shear_is_reversed(slices: Records, surface: Record, solver: Record, lane: int) -> bool:
    """Whether the root in `lane` is false. The last pass must have been made at the root.

    Shear between slices resists their sliding past each other, so it should raise Fs. There are two tests.

    1. Take the slices with no shear between them (Janbu's method), at g·(1 − MAX_SHEAR_LOSS), which is an
    Fs about 5% higher. If they still have force to spare, the shear has lowered Fs by more than that. Where
    some D is not positive this sum has no meaning, and the loss is estimated as λ·dg/dλ.

    2. Follow the curve of force equilibrium, and let `turn` be d(moment)/dλ along it. If E stayed as it is,
    `turn` would be −Σ f·E·run, which is −`shear`. At a true root it keeps that sign. The moment crosses 0 a
    second time, in the other direction, where the change in E outweighs the shear. So the root is false if
    `turn` has the sign of `shear`. The exception is λ ≥ 0 with both negative, which only means tension between
    the slices.
    """
    lam, dg_dlam = solver.lam[lane], -solver.dforce_dlam[lane] / solver.dforce_dg[lane]
    turn = solver.dmoment_dlam[lane] + solver.dmoment_dg[lane] * dg_dlam
    # On a nearly plane surface λ has no effect, so the sign of `turn` is only rounding.
    if lam >= 0 and abs(turn) < _SLIGHT_TURN * solver.weight[lane] * solver.span[lane]:
        turn = 0.0
    if 0 <= lam <= 1 and dg_dlam <= 0 and turn <= 0:
        return False
    inverse_fs = solver.inverse_fs[lane] * (1 - MAX_SHEAR_LOSS)
    surplus = shear = 0.0
    min_d = 1.0
    for i in range(1, surface.slices + 1):
        slice_ = slices[i]
        d = 1 + inverse_fs * slice_.tan_phi[lane] * slice_.t[lane]
        surplus += (
            inverse_fs * (slice_.resisting[lane] + inverse_fs * slice_.passive_friction[lane])
            - slice_.driving[lane]
        ) / d
        min_d = min(min_d, d)
        shear += slice_.thrust[lane] * slice_.f[lane] * slices[i + 1].run[lane]
    # Test 1.
    if surplus > 0 if min_d > 0 else lam * dg_dlam > MAX_SHEAR_LOSS * inverse_fs:
        return True
    # Test 2.
    return bool(shear * turn > 0 and (lam < 0 or turn > 0))


@inlined
def _newton_step(solver: Record, lane: int, method: int) -> tuple[float, float]:
    """The changes of g and λ that would take the residuals of the last pass to 0."""
    if method <= SPENCER:
        force, dforce_dg, dforce_dlam = solver.force[lane], solver.dforce_dg[lane], solver.dforce_dlam[lane]
        moment, dmoment_dg, dmoment_dlam = (
            solver.moment[lane],
            solver.dmoment_dg[lane],
            solver.dmoment_dlam[lane],
        )
        per_g = 1 / dforce_dg
        # The step of λ is found first, and may be cut short. g then follows it along the curve of force
        # equilibrium.
        step = (dmoment_dg * force * per_g - moment) / (dmoment_dlam - dmoment_dg * dforce_dlam * per_g)
        lam = solver.lam[lane]
        step = max(min(step, _LONGEST_LAMBDA_STEP * (1 + max(lam, 0.0))), -_LONGEST_LAMBDA_STEP)
        return -(force + dforce_dlam * step) * per_g, step
    if method in (BISHOP, ORDINARY):
        return -solver.moment[lane] / solver.dmoment_dg[lane], 0.0
    return -solver.force[lane] / solver.dforce_dg[lane], 0.0


@inlined
def _advance(
    slices: Records, solver: Record, surface: Record, lane: int, method: int, tolerance: float
) -> int:
    """Take one step, and return a status or _ITERATING. The tolerance on g is relative."""
    inverse_fs, lam = solver.inverse_fs[lane], solver.lam[lane]
    if not solver.min_d[lane] > 0.2 * MIN_D:
        # Some slice has D near or below 0. Any root there is false, so go halfway back to the last sound point.
        surface.setbacks += 1
        solver.inverse_fs[lane], solver.lam[lane] = (
            0.5 * (inverse_fs + surface.last_inverse_fs),
            0.5 * (lam + surface.last_lam),
        )
        return M_ALPHA if surface.setbacks > 5 else _ITERATING
    surface.last_inverse_fs, surface.last_lam = inverse_fs, lam
    inverse_fs_step, lam_step = _newton_step(solver, lane, method)
    if not math.isfinite(inverse_fs_step + lam_step):
        return NO_CONVERGENCE
    solver.inverse_fs[lane] = max(min(inverse_fs + inverse_fs_step, 3 * inverse_fs), inverse_fs / 3)
    solver.lam[lane] = max(min(lam + lam_step, MAX_LAMBDA), MIN_LAMBDA)
    if solver.inverse_fs[lane] < 1 / MAX_FS:
        return NO_DRIVING_FORCE
    if solver.lam[lane] != lam + lam_step:
        surface.setbacks += 2
        return LAMBDA if surface.setbacks > 3 else _ITERATING
    if abs(inverse_fs_step) < tolerance * inverse_fs and abs(lam_step) < 4 * tolerance:
        if method <= SPENCER and shear_is_reversed(slices, surface, solver, lane):
            return REVERSED_SHEAR
        return OK if solver.min_d[lane] >= MIN_D else M_ALPHA
    return _ITERATING


@linked
def find_root(
    surfaces: LaneSurfaces,
    slices: Slices,
    count: int,
    solver: SolverState,
    lanes: int,
    method: int,
    tolerance: float,
) -> None:
    """Iterate from the solver's g and λ, and set each lane's `outcome`.

    The error left is about the square of `tolerance`. Lanes do not affect each other.
    """
    waiting = 0
    for lane in range(LANES):
        surface = surfaces[lane]
        if lanes >> lane & 1:
            surface.outcome = _ITERATING if solver.inverse_fs[lane] >= 1 / MAX_FS else NO_DRIVING_FORCE
            surface.setbacks, surface.last_inverse_fs, surface.last_lam = (
                0,
                0.3 * solver.inverse_fs[lane],
                0.0,
            )
            waiting += surface.outcome == _ITERATING
    passes = 0
    while waiting:
        passes += 1
        compute_residuals(slices, count, solver, method)
        for lane in range(LANES):
            surface = surfaces[lane]
            if surface.outcome == _ITERATING:
                surface.outcome = _advance(slices, solver, surface, lane, method, tolerance)
                if passes == _MAX_PASSES and surface.outcome == _ITERATING:
                    surface.outcome = NO_CONVERGENCE
                waiting -= surface.outcome != _ITERATING
