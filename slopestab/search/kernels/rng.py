"""Random numbers (SplitMix64) from a state that each job seeds, so that threads change nothing."""

import math
from typing import Any

import numpy as np

from slopestab.equilibrium.kernels.jit import kernel


@kernel
def random_float(state: Any) -> float:
    """In [0, 1)."""
    state[0] += np.uint64(0x9E3779B97F4A7C15)
    z = state[0]
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float(np.int64((z ^ (z >> np.uint64(31))) >> np.uint64(11))) * 2.0**-53


@kernel
def uniform(state: Any, low: float, high: float) -> float:
    return low + (high - low) * random_float(state)


@kernel
def log_uniform(state: Any, low: float, high: float) -> float:
    """Uniform in the logarithm."""
    return low * math.exp(math.log(high / low) * random_float(state))


@kernel
def randint(state: Any, count: int) -> int:
    return int(random_float(state) * count)


@kernel
def normal(state: Any) -> float:
    """Mean 0 and variance 1: near enough to normal for a search, and much cheaper."""
    return (random_float(state) + random_float(state) - 1) * math.sqrt(6.0)
