"""Newmark's rigid block on a level plane, which slides one way only."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

# m/s².
GRAVITY = 9.80665


class Sliding(NamedTuple):
    """The block's movement over the ground: times in s, velocities in m/s, displacements in m."""

    time: Floats
    velocity: Floats
    displacement: Floats

    @property
    def final(self) -> float:
        return float(self.displacement[-1])


def integrate_sliding(accelerations: ArrayLike, dt: float, ky: float) -> Sliding:
    """The block starts when the acceleration passes `ky` > 0, both in g, and stops when it is back at rest.

    Both integrals follow the trapezoidal rule, at the record's own step; as is customary, the step in which
    the block stops adds nothing. A block that still moves at the record's end goes on until it stops.
    """
    excess = GRAVITY * (np.asarray(accelerations, dtype=float) - ky)
    time: Floats = dt * np.arange(len(excess), dtype=float)
    velocity, gained = np.zeros(len(excess)), np.zeros(len(excess))
    values, index = excess.tolist(), 0
    for start in np.flatnonzero(excess > 0).tolist():
        if start <= index:
            continue
        # At rest the block goes with the ground, so its relative acceleration is 0, not the excess.
        speed, before = 0.0, max(values[0], 0.0) if start == 1 else 0.0
        for index in range(start, len(values)):
            reached = speed + dt * (before + values[index]) / 2
            if reached <= 0:
                break
            velocity[index], gained[index] = reached, dt * (speed + reached) / 2
            speed, before = reached, values[index]
    if stopping_time := velocity[-1] / (GRAVITY * ky):
        time, gained = (
            np.append(time, time[-1] + stopping_time),
            np.append(gained, velocity[-1] * stopping_time / 2),
        )
        velocity = np.append(velocity, 0.0)
    return Sliding(time, velocity, np.cumsum(gained))


def arias_intensity(accelerations: ArrayLike, dt: float) -> float:
    """π/2g times the integral of a², in m/s, of accelerations in g."""
    return float(np.pi * GRAVITY / 2 * np.trapezoid(np.square(accelerations), dx=dt))
