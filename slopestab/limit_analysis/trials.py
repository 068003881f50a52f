"""One solve for one bound, and where the mesh holds it back."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from slopestab.limit_analysis.certificates import proved_lower, proved_upper
from slopestab.limit_analysis.goal import round_down, round_up
from slopestab.limit_analysis.mechanism import Mechanism, mechanism_of, node_velocities
from slopestab.limit_analysis.programme import ConeProgramme
from slopestab.limit_analysis.solver import ConeSolution, solve_cone_programme
from slopestab.mesh.triangles import Mesh
from slopestab.model.lines import Floats

# The weight of the mechanisms' own work beside the two measures of error. It keeps refinement on the shear bands.
_WORK = 0.3
# A certificate's tolerance acts as a cohesion of about a pascal, which raises the Fs of a bare face of sand a little.
# So the stresses must hold at this many times the bound.
_COHESIONLESS_MARGIN = 1.001


class BoundTrial(NamedTuple):
    """`proved` is the bound that its certificate gives, if any."""

    programme: ConeProgramme
    solution: ConeSolution
    proved: float | None
    mechanism: Mechanism


def run_trial(
    mesh: Mesh, programme: ConeProgramme, fs: float, stopped: Callable[[], bool], *, lower: bool
) -> BoundTrial:
    margin = _COHESIONLESS_MARGIN if lower and (programme.strength.intercept <= 0).any() else 1.0
    fs = margin * max(fs, 0.001)
    for precise in (False, True):
        solution = solve_cone_programme(programme, fs, stopped, precise=precise)
        proved = (proved_lower if lower else proved_upper)(programme, solution, fs)
        if stopped() or not _falls_short(proved, solution.estimate, fs, lower=lower):
            break
    proved = proved and (round_down if lower else round_up)(proved / margin)
    solution = solution._replace(estimate=solution.estimate / margin)
    return BoundTrial(programme, solution, proved, mechanism_of(mesh, programme, solution))


def _falls_short(proved: float | None, estimate: float, fs: float, *, lower: bool) -> bool:
    """Whether the solver failed, or its solution does not prove a trial that it seems to meet."""
    sign = 1 if lower else -1
    return math.isnan(estimate) or (sign * (estimate - fs) > 0 and not (proved and sign * (proved - fs) >= 0))


def mesh_errors(mesh: Mesh, lower: BoundTrial | None, upper: BoundTrial | None) -> Floats:
    """For each triangle, how much it seems to add to the gap between the bounds."""
    errors = np.zeros(len(mesh))
    if lower and upper:
        errors += _shares(_gap(mesh, lower, upper))
    if lower:
        errors += _shares(_jumps(mesh, lower)) + _WORK * _shares(lower.mechanism.work)
    if upper:
        errors += _WORK * _shares(upper.mechanism.work)
    return errors


def _shares(values: Floats) -> Floats:
    positive = np.maximum(values, 0)
    return np.asarray(positive / (positive.sum() + 1e-300))


def _gap(mesh: Mesh, lower: BoundTrial, upper: BoundTrial) -> Floats:
    """The work of the upper bound's stresses on its mechanism, less that of the lower bound's."""
    elements, count = upper.programme.elements, 3 * upper.programme.points
    rates = (upper.programme.equations.T @ upper.solution.velocities)[:count].reshape(-1, 3)
    safe = elements.from_corners @ lower.solution.unknowns[: 9 * len(mesh)].reshape(-1, 3)
    excess = ((upper.solution.unknowns[:count].reshape(-1, 3) - safe) * rates).sum(axis=1)
    return np.bincount(elements.owner, excess, len(mesh)).astype(float)


def _jumps(mesh: Mesh, lower: BoundTrial) -> Floats:
    """How far the lower bound's own mechanism is from continuous. A thin wall locks that way, and does no work."""
    elements = lower.programme.elements
    velocities = node_velocities(lower.programme, lower.solution)[elements.side_nodes]
    # A linear field has the same value at a corner on both sides that meet there.
    jumps = velocities[:, 1] - velocities[mesh.next_corner, 0]
    sizes = np.hypot(*jumps.T) * np.minimum(mesh.lengths, mesh.lengths[mesh.next_corner])
    stresses = np.hypot(*lower.solution.unknowns[: 9 * len(mesh)].reshape(-1, 3)[:, 1:].T)
    return np.asarray((sizes * np.minimum(stresses[mesh.next_corner], 1)).reshape(-1, 3).sum(axis=1))
