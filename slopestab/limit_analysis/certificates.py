"""The proof of a bound, checked on the stresses or the velocities themselves. The solver's status plays no part."""

from collections.abc import Callable

import numpy as np

from slopestab.limit_analysis.programme import ConeProgramme
from slopestab.limit_analysis.solver import NUMERICAL_COHESION, ConeSolution
from slopestab.model.lines import Floats

# Over the stress scale: by how much a stress field may miss equilibrium or the strength.
TOLERANCE = 5 * NUMERICAL_COHESION
# Where velocities break the flow rule, the work is counted at this many times the stresses that the solver found
# there.
_STRESS_MARGIN = 3.0
# How far from the trial Fs a bound is looked for, and to what share it is found.
_RANGE, _STEPS = 1.5, 11


def proved_lower(programme: ConeProgramme, solution: ConeSolution, fs: float) -> float | None:
    """The greatest Fs near `fs` at which the stresses are in equilibrium and nowhere above the strength."""
    strength, supports = programme.strength, programme.supports
    if np.abs(programme.equations @ solution.unknowns - programme.loads).max() > TOLERANCE:
        return None
    mean, *deviators = solution.unknowns[: 3 * programme.points].reshape(-1, 3)[strength.point].T
    shear, forces = np.hypot(*deviators), solution.unknowns[3 * programme.points :]
    with_extra = strength._replace(intercept=strength.intercept + solution.extra)

    def stands(trial: float) -> bool:
        needed = forces * np.where(supports.passive, trial, 1)
        held = (supports.lowest - TOLERANCE <= needed) & (needed <= supports.highest + TOLERANCE)
        of_radius, of_d, of_t = strength.left_side(trial)
        used = of_radius * shear + of_d * deviators[0] + of_t * deviators[1]
        return bool(held.all() and (used <= with_extra.radius(trial, mean) + TOLERANCE).all())

    return _bisect_limit(stands, fs, _RANGE)


def proved_upper(programme: ConeProgramme, solution: ConeSolution, fs: float) -> float | None:
    """The least Fs near `fs` at which the loads do more work on the velocities than soil and supports can absorb."""
    supports, rates = programme.supports, programme.equations.T @ solution.velocities
    work, slips = float(programme.loads @ solution.velocities), rates[3 * programme.points :]
    greatest = _STRESS_MARGIN * (np.abs(solution.unknowns[3 * programme.points :]).max(initial=0) + 1)

    def collapses(trial: float) -> bool:
        limits = np.where(slips > 0, supports.highest, supports.lowest) / np.where(supports.passive, trial, 1)
        absorbed = np.where(np.isfinite(limits), limits * slips, greatest * np.abs(slips)).sum()
        return bool(work > absorbed + dissipation(programme, solution, trial).sum())

    return _bisect_limit(collapses, fs, 1 / _RANGE)


def dissipation(programme: ConeProgramme, solution: ConeSolution, fs: float) -> Floats:
    """At each stress point, the most work that an admissible stress can do on the mechanism's strain rate.

    It is finite only where the flow rule holds exactly. So the mean stress is kept within a wide range.

    The lines of bedding take the part of the strain rate that their multipliers say, and Mohr's circle the rest.
    Any such split gives at least the true work.
    """
    strength = programme.strength
    stresses = solution.unknowns[: 3 * programme.points].reshape(-1, 3)
    rates = (programme.equations.T @ solution.velocities)[: 3 * programme.points].reshape(-1, 3).T
    root = np.hypot(fs, strength.tan_phi)
    at_zero, slope = (strength.intercept + solution.extra) / root, strength.tan_phi / root
    flow = np.maximum(solution.flow, 0) * np.abs(strength.sense)
    on_beds, *of_beds = (
        np.bincount(strength.point, flow * values, programme.points)
        for values in (at_zero, slope, *strength.left_side(fs)[1:])
    )
    volume, *shears = rates - of_beds
    shear, reach = np.hypot(*shears), _STRESS_MARGIN * (np.abs(stresses).max(axis=1) + 1)
    found = reach * (np.abs(volume) + shear)
    of_circle = strength.sense == 0
    counts = np.bincount(strength.point[of_circle], minlength=programme.points)[strength.point] * of_circle
    for count in np.unique(counts[of_circle]):
        # The work is concave in the mean stress, so it is greatest at an end or where two lines meet.
        point, a, b = (
            values[counts == count].reshape(-1, count) for values in (strength.point, at_zero, slope)
        )
        point = point[:, 0]
        with np.errstate(divide="ignore", invalid="ignore"):
            apex = np.where(b > 0, a / b, np.inf).min(axis=1)
            knots = np.nan_to_num(np.diff(a) / np.diff(b))
        highest = np.clip(apex, -reach[point], reach[point])
        mean = np.clip(np.column_stack([-reach[point], knots, highest]).T, -reach[point], highest)
        radius = (a - b * mean[..., np.newaxis]).min(axis=2).clip(0, 2 * reach[point])
        found[point] = (mean * volume[point] + radius * shear[point]).max(axis=0)
    return np.asarray(found + on_beds)


def _bisect_limit(holds: Callable[[float], bool], fs: float, factor: float) -> float | None:
    """The value towards `fs` · `factor` up to which `holds`, by bisection; None if it does not hold near `fs`."""
    good, bad = (fs, fs * factor) if holds(fs) else (fs / factor, fs)
    if good != fs and not holds(good):
        return None
    for _ in range(_STEPS):
        middle = (good * bad) ** 0.5
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return float(good)
