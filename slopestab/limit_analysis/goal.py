"""How far the bounds are refined."""

import math
from typing import NamedTuple

# The upper bound over the lower, in a tight bracket.
TIGHT_RATIO = 1.02
# Each trial aims this far to the safe side of where the bound is expected.
_MARGIN = 1.001


class RefinementGoal(NamedTuple):
    """The work ends with a lower bound from `floor` up and an upper one up to `ceiling`, or with a tight bracket.

    It also ends with a lower bound of `enough`, or an upper one under `disproof`.
    `budget` limits the triangles of all solves of a load case together.
    """

    guess: float
    budget: int
    floor: float = math.inf
    ceiling: float = 0.0
    enough: float = math.inf
    disproof: float = 0.0

    def is_met(self, lower: float, upper: float) -> bool:
        confirmed = lower >= self.floor and upper <= self.ceiling
        return confirmed or upper <= TIGHT_RATIO * lower or lower >= self.enough or upper < self.disproof

    def seems_met(self, low: float, high: float) -> bool:
        """Whether bounds that are estimated as `low` and `high` will meet it, once they are proved."""
        return self.is_met(round_down(low / _MARGIN), round_up(high * _MARGIN))

    def is_likely(self, low: float, high: float) -> bool:
        """Whether Fs seems to lie between the floor and the ceiling."""
        return self.floor < _middle(low, high) < self.ceiling and high > TIGHT_RATIO * low

    def first_trials(self) -> tuple[float, float]:
        return min(self.floor, round_down(self.guess)), max(self.ceiling, round_up(self.guess))

    def next_trials(self, low: float, high: float, *, finer: bool) -> tuple[float, float]:
        """The Fs to try for each bound, given their estimates on this mesh, or on the one before if it is `finer`."""
        middle, gain = _middle(low, high), 0.1 * max(high - low, 0) * finer
        lower, upper = round_down((low + gain) / _MARGIN), round_up((high - gain) * _MARGIN)
        if lower < self.floor < (middle if finer else low):
            lower = self.floor
        if (middle if finer else high) < self.ceiling < upper:
            upper = self.ceiling
        return lower, upper


def round_down(fs: float) -> float:
    """Bounds are kept to three decimals, on their safe side."""
    return math.floor(1000 * fs + 1e-6) / 1000


def round_up(fs: float) -> float:
    return math.ceil(1000 * fs - 1e-6) / 1000 if math.isfinite(fs) else fs


def _middle(low: float, high: float) -> float:
    # The lower bound is usually the nearer.
    return low + 0.45 * (high - low)
