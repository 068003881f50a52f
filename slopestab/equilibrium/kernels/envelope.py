"""Curved strength envelopes: each slice takes the chord at its own normal stress."""

import math

from slopestab.equilibrium.kernels.jit import inlined, kernel
from slopestab.equilibrium.kernels.records import CHORDS, Record, Records


@inlined
def normal_stress(slices: Records, i: int, solver: Record, lane: int) -> float:
    """The total normal stress on the base of slice i, in the last solution."""
    one, before = slices[i], slices[i - 1]
    g, lam, t = solver.g[lane], solver.lam[lane], one.t[lane]
    v = one.v[lane] + g * one.passive_v[lane]
    v += lam * (one.f[lane] * one.thrust[lane] - before.f[lane] * before.thrust[lane])
    h = one.h[lane] + g * one.passive_h[lane] + one.thrust[lane] - before.thrust[lane]
    return float((v - h * t) / ((one.x[lane] - before.x[lane]) * (1 + t * t)))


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
        one = slices[i]
        index = cells[int(one.cell[lane])].envelope
        if index < 0:
            continue
        envelope, t = envelopes[index], one.t[lane]
        if solved:
            normal = normal_stress(slices, i, solver, lane) - one.u[lane]
            # Towards the tensile limit the envelope turns vertical: approach it by steps.
            excess = max(normal - envelope.tension, 0.2 * one.normal[lane])
        else:
            stress = max(one.stress[lane] - one.u[lane], 0.01 * one.stress[lane]) / (1 + t * t)
            if t < 0:
                # The toe is confined by the mass behind it. Its own small weight would give a very steep chord,
                # and so a D below 0.
                stress = max(stress, cells[int(one.cell[lane])].gamma * surface.depth)
            excess = stress - envelope.tension
        chord = chord_index(envelope, excess)
        if envelope.tan_phi[chord] != one.tan_phi[lane] and abs(excess - one.normal[lane]) > 0.05 * excess:
            settled = False
        one.normal[lane] = excess
        one.c[lane], one.tan_phi[lane] = envelope.c[chord], envelope.tan_phi[chord]
    return settled
