"""Finding the value at which Fs reaches a target. Each trial costs a search, and Fs may jump."""

import math
from collections.abc import Callable
from typing import NamedTuple

# As a share of the target. Two searches of one section agree no better than this.
TOLERANCE = 2e-3
# An answer further than this above the target stands at a jump of Fs.
JUMP = 5e-3


class FsPoint(NamedTuple):
    """A value and its Fs; NaN where there is none, which never counts as safe."""

    value: float
    fs: float


def find_crossing(
    fs_at: Callable[[float], float], target: float, safe: FsPoint, unsafe: FsPoint, digits: int
) -> tuple[FsPoint, FsPoint]:
    """Close in on the target from a probe that reaches it and one that does not, and return the last two.

    It ends when the safe one is within TOLERANCE above the target, or no value of `digits` decimals is left
    between them. So the answer is printed just as it was tried.
    """
    # False position in 1/Fs, which is nearly linear in a load, aimed at the middle of the tolerance.
    aim = 1 / (target * (1 + TOLERANCE / 2))
    widths, flat = [math.inf, math.inf], False
    while safe.fs > target * (1 + TOLERANCE) and safe.value != unsafe.value:
        share, width = 0.5, abs(unsafe.value - safe.value)
        if unsafe.fs > 0 and not flat and width < 0.6 * widths[-2]:
            share = min(max((aim - 1 / safe.fs) / (1 / unsafe.fs - 1 / safe.fs), 0.01), 0.99)
        widths.append(width)
        short = min(digits, 2 - math.floor(math.log10(width)))
        values = (round(safe.value + s * (unsafe.value - safe.value), short) for s in (share, 0.5))
        low, high = sorted((safe.value, unsafe.value))
        if (value := next((value for value in values if low < value < high), None)) is None:
            break
        probe = FsPoint(value, fs_at(value))
        # Where another mechanism governs, Fs is flat and interpolation misleads, so bisect from then on.
        flat |= probe.fs >= target and probe.fs > safe.fs * (1 - TOLERANCE / 4)
        safe, unsafe = (probe, unsafe) if probe.fs >= target else (safe, probe)
    return safe, unsafe
