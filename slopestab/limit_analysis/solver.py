"""The cone programme at one trial Fs, solved by Clarabel.

The usual objective, a multiplier on gravity, is 0 or infinite in soil without cohesion. Instead, each stress
point gets the extra strength s·w, and s is minimised. w estimates how fast that point's strength falls as log
Fs rises. If s ≤ 0, the soil stands at this Fs. If s > 0 it does not, and the dual variables are the velocities
of a mechanism.
"""

import math
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import clarabel
import numpy as np
from scipy import sparse

from slopestab.limit_analysis.elements import Entries, Matrix, sum_matrices
from slopestab.limit_analysis.programme import ConeProgramme
from slopestab.mesh.triangles import Ints
from slopestab.model.lines import Floats

# Over the stress scale: a cohesion that gives the solver room at the surface of cohesionless ground.
NUMERICAL_COHESION = 2e-6
# The cost of a local zone's extra cohesion. It is used only for a mechanism that shears more than this many times
# as much inside the zone as outside all zones.
_ZONE_COST = 1.0
_MIN_SLACK, _MAX_RADIUS, _MAX_ITERATIONS = -0.7, 300.0, 50
# The solver's tolerances on the gap and on the equations. The quick ones spare a fifth of its iterations.
_QUICK, _PRECISE = (1e-3, 1e-5), (1e-4, 1e-7)


class ConeSolution(NamedTuple):
    """What the solver returned. It proves nothing until a certificate has checked it."""

    # The stresses, then the support forces.
    unknowns: Floats
    # The multipliers of the equations.
    velocities: Floats
    # For each line of strength: the extra cohesion of the local zones, and the work done on it outside them.
    extra: Floats
    work: Floats
    # The multiplier of each line of strength.
    flow: Floats
    # Where s would be 0, by one step of Newton's method; NaN if the solver failed.
    estimate: float


def solve_cone_programme(
    programme: ConeProgramme, fs: float, stopped: Callable[[], bool], *, precise: bool = False
) -> ConeSolution:
    strength, unknowns = programme.strength, programme.equations.shape[1]
    root, sensitivity = np.hypot(fs, strength.tan_phi), strength.sensitivity(fs)
    constraints, right, cones, line_rows, limit_rows = _constraints(programme, fs)
    cost = np.zeros(constraints.shape[1])
    zones = slice(unknowns + 1, unknowns + 1 + programme.zone_cohesion.shape[1])
    cost[unknowns], cost[zones] = 1, _ZONE_COST

    settings = clarabel.DefaultSettings()
    settings.verbose, settings.max_iter, settings.max_threads = False, _MAX_ITERATIONS, 1
    settings.direct_solve_method, settings.iterative_refinement_enable = "faer", False
    settings.tol_gap_abs, settings.tol_feas = _PRECISE if precise else _QUICK
    settings.tol_gap_rel = settings.tol_gap_abs
    # With the default, the unbounded stresses of rigid parts break the factorisation.
    settings.static_regularization_constant = 1e-7
    solver = clarabel.DefaultSolver(
        sparse.csc_matrix((len(cost),) * 2), cost, sparse.csc_matrix(constraints), right, cones, settings
    )
    result = _interruptible(solver, stopped)
    x, z = np.nan_to_num(result.x), np.nan_to_num(result.z)

    extra = programme.zone_cohesion @ np.maximum(x[zones], 0)
    stresses = x[: 3 * programme.points].reshape(-1, 3)[strength.point]
    radius = np.clip(strength.shear_strength(fs, stresses) + extra / root, 0, _MAX_RADIUS)
    work = z[line_rows] * radius * (1 - programme.in_zones)
    slope = work @ sensitivity + z[limit_rows] @ right[limit_rows]
    if "Infeasible" in str(result.status):
        estimate = fs / 2 if "Primal" in str(result.status) else math.nan
    elif not np.isfinite(result.x).all() or result.r_prim > 1e-4:
        estimate = math.nan
    else:
        estimate = fs / float(np.clip(1 + x[unknowns] / max(slope, 1e-3), 0.5, 2))
    return ConeSolution(x[:unknowns], -z[: len(programme.loads)], extra, work, z[line_rows], estimate)


def _interruptible(solver: Any, stopped: Callable[[], bool]) -> Any:
    """Clarabel swallows what its callback raises, Ctrl-C included. So the caller's thread only waits."""
    abandoned = threading.Event()
    solver.set_termination_callback(lambda _: abandoned.is_set() or stopped())
    with ThreadPoolExecutor(1) as thread:
        try:
            return thread.submit(solver.solve).result()
        finally:
            abandoned.set()


def _constraints(programme: ConeProgramme, fs: float) -> tuple[Matrix, Floats, list[object], Ints, Ints]:
    """Clarabel's A, b and cones; the row of each line of strength; and the rows of the passive supports' limits.

    The variables are the unknowns, s, the extra cohesion of each local zone, and a radius for each point that
    has several lines.
    """
    strength, supports = programme.strength, programme.supports
    unknowns, zones = programme.equations.shape[1], programme.zone_cohesion.shape[1]
    points, cone, count = np.unique(strength.point, return_inverse=True, return_counts=True)
    curved = count > 1
    columns = unknowns + 1 + zones + int(curved.sum())
    radius_column = unknowns + zones + np.cumsum(curved)
    root, in_rock = np.hypot(fs, strength.tan_phi), curved[cone]

    # The rows: equations, limits of supports, of s and of the zones, lines of rock, and then the cones.
    limits = np.concatenate([supports.highest, -supports.lowest])
    limited = np.flatnonzero(np.isfinite(limits))
    passive = np.tile(supports.passive, 2)[limited]
    limits = limits[limited] / np.where(passive, fs, 1)
    equations = len(programme.loads)
    limit_rows = equations + np.arange(len(limited))
    sign_rows = equations + len(limited) + np.arange(1 + zones)
    start = sign_rows[-1] + 1 + int(in_rock.sum())
    cone_rows = start + 3 * np.arange(len(points))
    line_rows = np.where(in_rock, sign_rows[-1] + np.cumsum(in_rock), cone_rows[cone])
    shape = (start + 3 * len(points), columns)

    slack_weight = (
        np.minimum(strength.guess / root, _MAX_RADIUS) * strength.sensitivity(fs) * (1 - programme.in_zones)
    )
    balance, extra, forces = (
        programme.equations.tocoo(),
        programme.zone_cohesion.tocoo(),
        len(supports.highest),
    )
    of_radius, of_d, of_t = strength.left_side(fs)
    entries: list[Entries] = [
        (balance.data, balance.row, balance.col),
        (np.where(limited < forces, 1.0, -1.0), limit_rows, 3 * programme.points + limited % max(forces, 1)),
        (-limits * passive, limit_rows, unknowns),
        (-1.0, sign_rows, unknowns + np.arange(1 + zones)),
        (strength.tan_phi / root, line_rows, 3 * strength.point),
        (-slack_weight, line_rows, unknowns),
        (-extra.data / root[extra.row], line_rows[extra.row], unknowns + 1 + extra.col),
        (of_d, line_rows, 3 * strength.point + 1),
        (of_t, line_rows, 3 * strength.point + 2),
        (of_radius[in_rock], line_rows[in_rock], radius_column[cone[in_rock]]),
        (-1.0, cone_rows[curved], radius_column[curved]),
        (-1.0, cone_rows + 1, 3 * points + 1),
        (-1.0, cone_rows + 2, 3 * points + 2),
    ]
    constraints = sum_matrices(entries, shape)
    constraints.eliminate_zeros()
    right = np.zeros(shape[0])
    right[:equations], right[limit_rows], right[sign_rows[0]] = programme.loads, limits, -_MIN_SLACK
    right[line_rows] = np.minimum(strength.intercept / root, _MAX_RADIUS) + NUMERICAL_COHESION
    cones = [clarabel.ZeroConeT(equations), clarabel.NonnegativeConeT(int(start - equations))]
    return (
        constraints,
        right,
        cones + [clarabel.SecondOrderConeT(3)] * len(points),
        line_rows,
        limit_rows[passive],
    )
