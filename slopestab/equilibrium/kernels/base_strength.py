"""The strength of a base where it depends on the normal stress: on a curved envelope, and along a contact."""

import math

from slopestab.equilibrium.kernels.base_values import base_values
from slopestab.equilibrium.kernels.dtypes import (
    CHORDS,
    OK,
    LaneSurface,
    Record,
    Records,
    Slices,
    SlopeTables,
    SolverState,
)
from slopestab.equilibrium.kernels.jit import inlined, kernel, linked
from slopestab.equilibrium.kernels.lookup import floor_gaps

# A base changes to the other material only if that is weaker by this share. Otherwise equal soils would
# alternate.
_MIN_GAIN = 1e-4
# In m. A segment counts as parallel to a boundary if it would stay within the tolerance over this run, or over
# its own run if that is shorter.
_PARALLEL_FOR = 3.0


@inlined
def normal_stress(slices: Records, i: int, solver: Record, lane: int) -> float:
    """The total normal stress on the base of slice i, in the last solution."""
    slice_, previous = slices[i], slices[i - 1]
    inverse_fs, lam, t = solver.inverse_fs[lane], solver.lam[lane], slice_.t[lane]
    v = slice_.v[lane] + inverse_fs * slice_.passive_v[lane]
    v += lam * (slice_.f[lane] * slice_.thrust[lane] - previous.f[lane] * previous.thrust[lane])
    h = slice_.h[lane] + inverse_fs * slice_.passive_h[lane] + slice_.thrust[lane] - previous.thrust[lane]
    return float((v - h * t) / ((slice_.x[lane] - previous.x[lane]) * (1 + t * t)))


@inlined
def chord_index(envelope: Record, excess: float) -> int:
    """The chord at an effective normal stress that is `excess` above the tensile limit."""
    place = (math.log(max(excess, 1e-300)) - envelope.log_first) * envelope.per_log
    return min(max(int(place), 0), CHORDS - 1)


@kernel
def follow_envelopes(
    cells: Records,
    envelopes: Records,
    surface: Record,
    slices: Records,
    solver: Record,
    lane: int,
    solved: bool,
) -> bool:
    """Set c and tan φ from the last solution, or at first from the weight. Says whether they have settled."""
    settled = solved
    for i in range(1, surface.slices + 1):
        slice_ = slices[i]
        index = cells[int(slice_.cell[lane])].envelope
        if index < 0:
            continue
        envelope, t = envelopes[index], slice_.t[lane]
        if solved:
            normal = normal_stress(slices, i, solver, lane) - slice_.u[lane]
            # Towards the tensile limit the envelope turns vertical: approach it by steps.
            excess = max(normal - envelope.tension, 0.2 * slice_.normal[lane])
        else:
            stress = max(slice_.stress[lane] - slice_.u[lane], 0.01 * slice_.stress[lane]) / (1 + t * t)
            if t < 0:
                # The toe is confined by the mass behind it. Its own small weight would give a very steep chord,
                # and so a D below 0.
                stress = max(stress, cells[int(slice_.cell[lane])].gamma * surface.depth)
            excess = stress - envelope.tension
        chord = chord_index(envelope, excess)
        if (
            envelope.tan_phi[chord] != slice_.tan_phi[lane]
            and abs(excess - slice_.normal[lane]) > 0.05 * excess
        ):
            settled = False
        slice_.normal[lane] = excess
        slice_.c[lane], slice_.tan_phi[lane] = envelope.c[chord], envelope.tan_phi[chord]
    return settled


@inlined
def _along_floor(
    cell: Record, dx: float, y: float, t: float, width: float, run: float, tolerance: float
) -> bool:
    near, far = floor_gaps(cell, dx, y, t, width)
    widest = max(abs(near), abs(far), 0.5 * run * abs(t - cell.floor_slope))
    return bool(widest * widest <= tolerance * tolerance * (1 + min(t * t, cell.floor_slope**2)))


@inlined
def cells_in_reach(
    cells: Records,
    strip: Record,
    index: int,
    start: Record,
    end: Record,
    x: float,
    width: float,
    tolerance: float,
) -> tuple[int, int]:
    """The highest and the lowest cell that a piece in cell `index` runs along, within `tolerance`.

    The piece is the part of the segment from `start` to `end` that begins at x. One that merely crosses a
    boundary does not run along it, unless it is at a vertex, which may have been rounded into a wall's corner.
    """
    t = (end.y - start.y) / (end.x - start.x)
    y, run = start.y + t * (x - start.x), min(end.x - start.x, _PARALLEL_FOR)
    if min(x + width - start.x, end.x - x) <= 2 * tolerance:
        run = 0.0
    upper = lower = index
    while upper - 1 > strip.air and _along_floor(
        cells[upper - 1], x - strip.left, y, t, width, run, tolerance
    ):
        upper -= 1
    while _along_floor(cells[lower], x - strip.left, y, t, width, run, tolerance):
        lower += 1
    return upper, lower


@linked
def choose_weaker_sides(
    slope: SlopeTables, surface: LaneSurface, slices: Slices, solver: SolverState, lane: int, round_: int
) -> bool:
    """Give each base on a contact the material that is weakest at its normal stress. Says whether any changed.

    In round 0 the stress is that of the slice's own weight, and later that of the last solution.
    """
    changed = False
    for i in range(1, surface.slices + 1):
        slice_, previous = slices[i], slices[i - 1]
        if slice_.upper_cell[lane] == slice_.lower_cell[lane]:
            continue
        x, y = 0.5 * (previous.x[lane] + slice_.x[lane]), 0.5 * (previous.y[lane] + slice_.y[lane])
        normal = (
            normal_stress(slices, i, solver, lane)
            if round_
            else slice_.stress[lane] / (1 + slice_.t[lane] ** 2)
        )
        present, least = int(slice_.cell[lane]), math.inf
        for index in range(int(slice_.upper_cell[lane]), int(slice_.lower_cell[lane]) + 1):
            cell = slope.cells[index]
            u, c, tan_phi = base_values(slope.grid, len(slope.settings) > 1, cell, slice_, lane, x, y)
            excess = max(normal - u, 1e-6)
            if cell.envelope >= 0:
                envelope = slope.envelopes[cell.envelope]
                excess -= envelope.tension
                chord = chord_index(envelope, excess)
                c, tan_phi = envelope.c[chord], envelope.tan_phi[chord]
            strength = (c + max(normal - u, 1e-6) * tan_phi) * (1 - _MIN_GAIN * (index == present))
            if cell.barrier == OK and strength < least:
                least, slice_.cell[lane], slice_.normal[lane] = strength, index, excess
                slice_.u[lane], slice_.c[lane], slice_.tan_phi[lane] = u, c, tan_phi
        changed |= slice_.cell[lane] != present
    return changed
