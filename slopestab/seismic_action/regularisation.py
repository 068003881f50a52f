"""A site's spectrum in the code's shape, and its comparison with the code's (Ordinanza 55/2018)."""

import math
from collections.abc import Sequence

import numpy as np

from slopestab.model.errors import InputError
from slopestab.seismic_action.action import INTEGRAL_ALLOWED, WORST_ALLOWED, Comparison, Regularised
from slopestab.seismic_action.spectra import GRAVITY, LONGEST, Spectrum

# The period whose ordinate stands for the peak acceleration.
SHORTEST = 0.01
_SAMPLES = 2001


def regularise(periods: Sequence[float], ordinates: Sequence[float], ag: float) -> Regularised:
    """The parameters that fit a spectrum at 5% damping, in g. Its means are integrals, so its step is free."""
    t, sa = np.array(periods), np.array(ordinates)
    sv = sa * t / math.tau
    t_a, t_v = (float(t[np.where(t <= LONGEST, values, 0).argmax()]) for values in (sa, sv))
    if t_a <= SHORTEST:
        raise InputError("the spectrum peaks at its shortest period: give pseudo-accelerations at 5% damping")
    if (reach := max(1.5 * t_a, 1.2 * t_v)) > t[-1]:
        raise InputError(
            f"the spectrum ends at {t[-1]:g} s, and its regularisation needs it up to {reach:.3g} s: "
            "extend it, and see that it holds accelerations"
        )
    plateau = float(np.interp(np.linspace(0.5 * t_a, 1.5 * t_a, _SAMPLES), t, sa).mean())
    velocity = float(np.interp(np.linspace(0.8 * t_v, 1.2 * t_v, _SAMPLES), t, sv).mean())
    tc, td = math.tau * velocity / plateau, 4 * ag + 1.6
    share = SHORTEST / (tc / 3)
    amax = (float(np.interp(SHORTEST, t, sa)) - plateau * share) / (1 - share) if share < 1 else 0
    if not (0 < amax < plateau and tc < td):
        raise InputError(
            f"the spectrum does not take the code's shape (TC = {tc:.3g} s, amax = {amax:.3g} g, plateau "
            f"{plateau:.3g} g): see that it is Sa in g against T in s, or give amax in place of site_response"
        )
    return Regularised(
        sa=plateau, sv=velocity * GRAVITY, amax=amax, s=amax / ag, f0=plateau / amax, tb=tc / 3, tc=tc, td=td
    )


def compare(site: Spectrum, code: Spectrum, shortest: float, longest: float) -> Comparison:
    """The site's spectrum against the code's, from Tmin to 2·Tmax."""
    start, end = shortest, 2 * longest
    corners = [t for s in (site, code) for t in (s.tb, s.tc, s.td) if start < t < end]
    periods = np.union1d(np.linspace(start, end, _SAMPLES), corners)
    ours, theirs = (np.array([spectrum(t) for t in periods.tolist()]) for spectrum in (site, code))
    worst = float((ours / theirs).max() - 1)
    integral = float(np.trapezoid(ours, periods) / np.trapezoid(theirs, periods) - 1)
    allowed = worst <= WORST_ALLOWED and integral <= INTEGRAL_ALLOWED
    return Comparison(start=start, end=end, worst=worst, integral=integral, code_allowed=allowed)
