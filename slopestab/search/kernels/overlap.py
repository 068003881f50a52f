"""How much two sliding masses have in common."""

from typing import Annotated, Any

import numpy as np

from slopestab.equilibrium.kernels.dtypes import Record, Records, SlopeTables, SolverWorkspace
from slopestab.equilibrium.kernels.jit import ZERO, entry, inlined, kernel
from slopestab.equilibrium.kernels.lookup import line_at
from slopestab.equilibrium.kernels.references import by_reference
from slopestab.equilibrium.kernels.signatures import array_type
from slopestab.search.kernels.dtypes import SAME_SURFACE, SearchDomain, SearchWorkspace, Trials
from slopestab.search.kernels.tracing import segment_at, trace_trial


@inlined
def _area_under_ground(ground: Records, x: float) -> float:
    k = segment_at(ground, ZERO, len(ground), x)
    return float(
        ground[k].area + 0.5 * (ground[k].y + line_at(ground[k], ground[k + 1], x)) * (x - ground[k].x)
    )


@kernel
def _common_area(ground: Records, a: Records, b: Records, left: float, right: float) -> float:
    """The area between the ground and the higher of two polylines, from `left` to `right`."""
    area = _area_under_ground(ground, right) - _area_under_ground(ground, left)
    i = j = 1
    while left < right:
        while a[i].x <= left:
            i += 1
        while b[j].x <= left:
            j += 1
        stop = min(a[i].x, b[j].x, right)
        near_a, far_a = line_at(a[i - 1], a[i], left), line_at(a[i - 1], a[i], stop)
        near, far = line_at(b[j - 1], b[j], left) - near_a, line_at(b[j - 1], b[j], stop) - far_a
        excess = max(near, 0.0) + max(far, 0.0)
        if near * far < 0:
            excess *= excess / abs(near - far)
        area -= 0.5 * (near_a + far_a + excess) * (stop - left)
        left = stop
    return area


@inlined
def _end_of(trial: Record) -> float:
    return float(min(trial.end, trial.x[max(trial.count - 1, 1)]))


@inlined
def list_masses(
    slope: SlopeTables,
    domain: SearchDomain,
    scratch: SolverWorkspace,
    workspace: SearchWorkspace,
    job: Record,
    trials: Records,
) -> None:
    """Store the masses of the job's listed trials in the workspace, for `is_listed`."""
    for n in range(job.listed):
        mass, points = workspace.listed[n], workspace.listed_points[n]
        trace_trial(slope, domain, trials[n], scratch.surfaces[0], points, job.divisions)
        mass.start, mass.end = trials[n].start, _end_of(trials[n])
        mass.area = _common_area(domain.ground, points, points, mass.start, mass.end)
    workspace.listed[job.listed].area = 0.0


@inlined
def is_listed(ground: Records, workspace: SearchWorkspace, surface: Record, points: Records) -> bool:
    """Whether a sliced surface has nearly the same mass as one that `list_masses` stored."""
    area = 0.0
    for n in range(len(workspace.listed)):
        mass = workspace.listed[n]
        if mass.area == 0:
            break
        area = area or _common_area(ground, points, points, surface.start, surface.end)
        if min(area, mass.area) > SAME_SURFACE * max(area, mass.area):
            left, right = max(mass.start, surface.start), min(mass.end, surface.end)
            common = (
                _common_area(ground, workspace.listed_points[n], points, left, right) if left < right else 0.0
            )
            if common > (SAME_SURFACE - 1e-4) * (area + mass.area - common):
                return True
    return False


@entry
def measure_overlaps(
    slope: SlopeTables,
    domain: SearchDomain,
    scratch: SolverWorkspace,
    trials: Trials,
    among: Annotated[Any, array_type(np.intp)],
    divisions: int,
    shares: Annotated[Any, array_type(np.float64)],
) -> None:
    """Set shares[n], for each n of `among`, to the share of their union that its mass has in common with
    the first one's. The first one's points are left in lane 0.
    """
    slope, domain = by_reference(slope), by_reference(domain)
    first, a = trials[among[0]], scratch.points[0]
    trace_trial(slope, domain, first, scratch.surfaces[0], a, divisions)
    area = _common_area(domain.ground, a, a, first.start, _end_of(first))
    for n in among:
        other, b = trials[n], scratch.points[1]
        left, right = max(first.start, other.start), min(_end_of(first), _end_of(other))
        shares[n] = 0.0
        if left < right and other.side == first.side:
            trace_trial(slope, domain, other, scratch.surfaces[1], b, divisions)
            common = _common_area(domain.ground, a, b, left, right)
            shares[n] = common / (
                area + _common_area(domain.ground, b, b, other.start, _end_of(other)) - common
            )
