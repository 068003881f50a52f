"""The kernel that Python calls for the Fs of given polylines."""

import math
from typing import Annotated, Any

import numpy as np

from slopestab.equilibrium.kernels.drawdown import at_high_water, set_first_case, solve_stages
from slopestab.equilibrium.kernels.dtypes import (
    JANBU,
    NO_CONVERGENCE,
    OK,
    Record,
    Records,
    SlopeTables,
    SolverWorkspace,
    record_dtype,
)
from slopestab.equilibrium.kernels.jit import ONE, ZERO, entry, inlined, kernel
from slopestab.equilibrium.kernels.morgenstern_price import compute_residuals
from slopestab.equilibrium.kernels.newton import find_root
from slopestab.equilibrium.kernels.preparation import load_lanes, slice_polyline
from slopestab.equilibrium.kernels.references import by_reference
from slopestab.equilibrium.kernels.signatures import array_type
from slopestab.equilibrium.kernels.simd import LANES
from slopestab.equilibrium.kernels.worst_case import solve_lanes

# Local x = sign·(x − origin_x). If `evidence` is set, lane 0 is left with the slice forces of the governing load
# case.
REQUEST = record_dtype("sign origin_x origin_y axis_x axis_y", "divisions evidence")
# A status that asks for the surface to be analysed.
PENDING = -1
# In m: coordinates are printed to the millimetre, and no slice is narrower.
NARROWEST = 1e-3
# On a small surface, the allowances for rounding are at most these shares of its chord.
_CONTACT_SHARE, _NARROWEST_SHARE = 0.01, 0.002


@inlined
def _copy_polyline(line: Any, request: Record, points: Records) -> int:
    """Copy a polyline into local coordinates, toe first and without repeated points."""
    last = len(line) - 1
    backwards = request.sign * (line[last, 0] - line[0, 0]) < 0
    count = 0
    for k in range(last + 1):
        source = last - k if backwards else k
        x, y = request.sign * (line[source, 0] - request.origin_x), line[source, 1] - request.origin_y
        if count == 0 or x != points[count - 1].x or y != points[count - 1].y:
            points[count].x, points[count].y = x, y
            count += 1
    return count


@kernel
def _solve_precisely(slope: SlopeTables, scratch: SolverWorkspace, count: int) -> None:
    """Solve lane 0's governing load case again, to full precision."""
    surface, solver, method = scratch.surfaces[0], scratch.solver[0], slope.settings[0].method
    solve_stages(slope, scratch, count, ONE, method)
    if surface.first_governs:
        slope = by_reference(at_high_water(slope))
        count = load_lanes(slope, scratch, ONE, slope.settings[0].crack_fill)
        set_first_case(slope, scratch, ZERO)
        solve_stages(slope, scratch, count, ONE, method)
    method = JANBU if surface.by_forces else method
    inverse_fs, lam = solver.inverse_fs[0], solver.lam[0]
    find_root(scratch.surfaces, scratch.slices, count, solver, ONE, method, 1e-8)
    if abs(solver.inverse_fs[0] - inverse_fs) > 1e-3 * inverse_fs:
        solver.inverse_fs[0], solver.lam[0] = inverse_fs, lam
    compute_residuals(scratch.slices, count, solver, method)
    surface.fs = surface.f0 / solver.inverse_fs[0]


@entry
def solve_polylines(
    slope: SlopeTables,
    scratch: SolverWorkspace,
    requests: Annotated[Records, array_type(REQUEST)],
    lines: Annotated[Any, array_type(np.float64, 3, readonly=True)],
    fs: Annotated[Any, array_type(np.float64)],
    status: Annotated[Any, array_type(np.int8)],
) -> None:
    """Fill in `fs` and `status` for each of the (n, k, 2) `lines` whose status is WANTED."""
    slope, scratch, request = by_reference(slope), by_reference(scratch), requests[0]
    lane = ZERO
    for n in range(len(lines) + 1):
        if n < len(lines) and status[n] == PENDING:
            surface = scratch.surfaces[lane]
            surface.points = _copy_polyline(lines[n], request, scratch.points[lane])
            surface.divisions, surface.source = request.divisions, n
            surface.axis_x, surface.axis_y = request.axis_x, request.axis_y
            toe, head = scratch.points[lane, 0], scratch.points[lane, surface.points - 1]
            chord = math.sqrt((head.x - toe.x) ** 2 + (head.y - toe.y) ** 2)
            surface.contact_tolerance = min(slope.settings[0].contact_tolerance, _CONTACT_SHARE * chord)
            surface.narrowest = min(NARROWEST, _NARROWEST_SHARE * chord, surface.contact_tolerance)
            fs[n], status[n] = math.nan, slice_polyline(slope, scratch, lane)
            lane += status[n] == OK
        if lane == LANES or (lane > 0 and n == len(lines)):
            count = solve_lanes(slope, scratch, (1 << lane) - 1)
            if request.evidence and scratch.surfaces[0].status == OK:
                _solve_precisely(slope, scratch, count)
            for done in range(lane):
                surface = scratch.surfaces[done]
                if surface.third_unsolved and not (request.evidence or surface.first_governs):
                    # The Fs of stage 2 can be far too high, and a bare number carries no warning.
                    surface.status = NO_CONVERGENCE
                status[surface.source] = surface.status
                if surface.status == OK:
                    fs[surface.source] = surface.fs
            lane = ZERO
