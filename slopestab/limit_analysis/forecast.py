"""How much finer the next mesh should be to close a bracket, and which Fs to try on it.

The gap between the bounds falls about in inverse proportion to the number of triangles.
"""

import math
from typing import NamedTuple

from slopestab.limit_analysis.goal import TIGHT_RATIO, round_down, round_up

# The gap to aim for, as a share of that of a tight bracket. The rest is room for rounding and for a poor forecast.
_AIM = 0.85
# How many times more triangles a round gives: with no forecast, at least, and at most. A larger step would outrun
# what the last solves showed.
GROWTH, LEAST_GROWTH, _MOST_GROWTH = 1.5, 1.25, 2.6
# The lower bound sits a round out if it made less than this share of the last gain.
_SETTLED = 0.2


class Estimates(NamedTuple):
    """Where the two bounds seem to lie on one mesh."""

    low: float
    high: float


class Forecast(NamedTuple):
    growth: float
    trial_fs: tuple[float, float]
    needs_lower: bool


def forecast(now: Estimates, before: Estimates | None, lower: float, most_growth: float) -> Forecast:
    """`before` is of the last mesh, if both bounds were solved on both. `lower` is the proved lower bound."""
    share, gap = _share_of_lower(now, before), max(now.high - now.low, 0)
    needed = max(gap / now.low / (_AIM * (TIGHT_RATIO - 1)), LEAST_GROWTH)
    rounds = math.ceil(math.log(needed) / math.log(_MOST_GROWTH))
    growth = max(min(needed ** (1 / rounds), most_growth), LEAST_GROWTH)
    gain = gap * (1 - 1 / growth)
    low, high = now.low + share * gain, now.high - (1 - share) * gain
    needs_lower = share > _SETTLED or lower < now.low / 1.002
    if rounds > 1 or growth < needed:
        return Forecast(
            growth,
            (round_down(low - 0.3 * share * gain), round_up(high + 0.3 * (1 - share) * gain)),
            needs_lower,
        )
    # In frictional soil a solve proves little more than its own trial. So the two trials make a tight bracket.
    room = max(TIGHT_RATIO * low - high, 0)
    trial = max(round_down(low - share * room), lower) if needs_lower else lower
    return Forecast(growth, (trial, round_down(TIGHT_RATIO * trial)), needs_lower)


def _share_of_lower(now: Estimates, before: Estimates | None) -> float:
    """The lower bound's share of the gain from a finer mesh."""
    if before is None or now.high >= before.high:
        return 0.45
    up, down = max(now.low - before.low, 0), before.high - now.high
    return min(up / (up + down), 0.7)
