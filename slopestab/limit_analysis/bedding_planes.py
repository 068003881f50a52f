"""Bedding as limits on the shear stress in single planes, beside the limit on Mohr's circle.

A finite number of planes leaves the soil too strong, which suits the upper bound. For the lower bound each plane
keeps a margin that covers those between it and its neighbours. With g(θ) = Fs·|τ| − c − σ′·tan φ on the plane at
θ, and R the radius of Mohr's circle, |g″| ≤ 4·R·(hypot(Fs, tan φ) + |d tan φ / dθ|). So between two planes that
are h apart, g is at most h²·|g″|/8 above its greater value on them.
"""

import math
from typing import NamedTuple

import numpy as np

from slopestab.model.lines import Floats
from slopestab.model.strength import BeddingPlanes, LinearEnvelope

# The angle between planes, and the most steps: in the band, in each transition, and in the other directions.
_BAND, _TRANSITION, _ACROSS = (math.radians(5), 12), (math.radians(2.5), 6), (math.radians(10), 8)


class PlaneLimits(NamedTuple):
    """By plane: its angle from the dip, its strength, and its margin, R·(`margin`·hypot(Fs, tan φ) + `widening`)."""

    offset: Floats
    c: Floats
    tan_phi: Floats
    margin: Floats
    widening: Floats


def circle_limit(own: LinearEnvelope, beds: BeddingPlanes, *, lower: bool) -> tuple[float, float]:
    """c and tan φ for Mohr's circle. Beds may be the stronger, and the upper bound must then allow for it."""
    return (own.c, own.tan_phi) if lower else (max(own.c, beds.c), max(own.tan_phi, beds.tan_phi))


def plane_limits(own: LinearEnvelope, beds: BeddingPlanes, *, lower: bool) -> PlaneLimits:
    end = min(beds.within + beds.transition, math.pi / 2)
    beyond = _steps(beds.within, end, *_TRANSITION)[1:]
    if circle_limit(own, beds, lower=lower) != (own.c, own.tan_phi):
        beyond = np.append(beyond, _steps(end, math.pi / 2, *_ACROSS)[1:])
    offset = np.concatenate([-beyond[::-1], _steps(-beds.within, beds.within, *_BAND), beyond])
    c, tan_phi = beds.strength_at(beds.dip + offset, own)
    step, change = np.diff(offset) * lower, np.abs(np.diff(tan_phi))
    margin, widening = (
        np.maximum(np.append(values, 0), np.append(0, values))
        for values in (step**2 / 2, (step + step**2) * change / 2)
    )
    return PlaneLimits(offset, c, tan_phi, margin, widening)


def _steps(start: float, end: float, step: float, most: int) -> Floats:
    return np.linspace(start, end, 1 + min(math.ceil((end - start) / step - 1e-9), most))
