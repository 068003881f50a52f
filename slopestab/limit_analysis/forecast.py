"""How much finer the next mesh should be to close a bracket, and which Fs to try on it.

The gap between the bounds falls about in inverse proportion to the number of triangles.
"""

import math
from typing import NamedTuple

from slopestab.limit_analysis.goal import TIGHT_RATIO, round_down, round_up

# The gap to aim for, as a share of that of a tight bracket. The rest is room for rounding and for a poor forecast.
_AIM = 0.8
# How many times more triangles a round gives: with no forecast, at least, and at most. A larger step would outrun
# what the last solves showed.
GROWTH, LEAST_GROWTH, _MOST_GROWTH = 1.5, 1.25, 2.6
# A bound that is refined alone aims this far beyond its trial. It takes a small step, as its own gain is less sure.
_MARGIN, _MOST_GROWTH_ALONE = 1.002, 1.8


class Estimates(NamedTuple):
    """Where the two bounds seem to lie on one mesh."""

    low: float
    high: float


class Forecast(NamedTuple):
    """Pairs are of the lower and the upper bound."""

    growth: float
    trial_fs: tuple[float, float]
    wanted: tuple[bool, bool] = True, True


def forecast(
    now: Estimates, before: Estimates | None, proved: tuple[float, float], most_growth: float
) -> Forecast:
    """The cheapest next round. `before` is of the last mesh, if both bounds were solved on it."""
    share, gap = _share_of_lower(now, before), max(now.high - now.low, 1e-9)
    plans = [_for_both(now, share, gap, proved[0], most_growth)]
    lower, upper = round_up(proved[1] / TIGHT_RATIO), round_down(TIGHT_RATIO * proved[0])
    # One bound may close the bracket by itself, if it needs only a part of what it can still gain.
    for needed, left, wanted in (
        (_MARGIN * lower - now.low, share * gap, (True, False)),
        (_MARGIN * now.high - upper, (1 - share) * gap, (False, True)),
    ):
        if needed < left * (1 - 1 / min(most_growth, _MOST_GROWTH_ALONE)):
            growth = max(left / (left - needed), LEAST_GROWTH)
            plans.append(Forecast(growth, (lower, upper), wanted))
    return min(plans, key=lambda plan: plan.growth * sum(plan.wanted))


def _for_both(now: Estimates, share: float, gap: float, lower: float, most_growth: float) -> Forecast:
    needed = max(gap / now.low / (_AIM * (TIGHT_RATIO - 1)), LEAST_GROWTH)
    rounds = math.ceil(math.log(needed) / math.log(_MOST_GROWTH))
    growth = max(min(needed ** (1 / rounds), most_growth), LEAST_GROWTH)
    gain = gap * (1 - 1 / growth)
    if growth < needed:
        # This round will not close the bracket. Its trials keep to the safe side, where they prove something.
        low, high = now.low + 0.7 * share * gain, now.high - 0.7 * (1 - share) * gain
        return Forecast(growth, (round_down(low), round_up(high)))
    # In frictional soil a solve proves little more than its own trial. So the two trials make a tight bracket.
    low, high = now.low + share * gain, now.high - (1 - share) * gain
    trial = max(round_down(low - share * max(TIGHT_RATIO * low - high, 0)), lower)
    return Forecast(growth, (trial, round_down(TIGHT_RATIO * trial)))


def _share_of_lower(now: Estimates, before: Estimates | None) -> float:
    """The lower bound's share of the gain from a finer mesh."""
    if before is None or now.high >= before.high:
        return 0.45
    up, down = max(now.low - before.low, 0), before.high - now.high
    return min(max(up / (up + down), 0.1), 0.7)
