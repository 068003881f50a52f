"""The response spectrum of an accelerogram."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

DAMPING = 0.05
# Zeros after the record, in s, so that no ringing wraps round to its start: 5% of it is left at T = 4 s.
_PADDING = 40
# With this many points in a cycle, the peak is missed by 2% at most.
_POINTS = 16


def padded_length(count: int, dt: float) -> int:
    """The length of the Fourier transform of a record."""
    return 1 << math.ceil(math.log2(count + _PADDING / dt))


def response_spectrum(accelerations: NDArray[np.float64], dt: float, periods: Sequence[float]) -> list[float]:
    """Pseudo-accelerations at 5% damping, of a record that is already padded."""
    amplitudes = np.fft.rfft(accelerations)
    frequencies = np.fft.rfftfreq(accelerations.size, dt)
    peaks = []
    for period in periods:
        ratio = frequencies * period
        response = amplitudes / (1 - ratio**2 + 2j * DAMPING * ratio)
        finer = 1 << max(math.ceil(math.log2(_POINTS * dt / max(period, 2 * dt))), 0)
        peaks.append(finer * float(np.abs(np.fft.irfft(response, finer * accelerations.size)).max()))
    return peaks
