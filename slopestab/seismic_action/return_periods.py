"""Reference and return periods (NTC §2.4.3 and §3.2.1), and the hazard between the tabulated ones."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from slopestab.model.notice import Notice
from slopestab.model.seismic import Hazard, LimitState, Site, UseClass
from slopestab.seismic_action import notices

TABULATED = (30, 50, 72, 101, 140, 201, 475, 975, 2475)
EXCEEDANCE: dict[LimitState, float] = {"SLO": 0.81, "SLD": 0.63, "SLV": 0.10, "SLC": 0.05}
CU: dict[UseClass, float] = {"I": 0.7, "II": 1.0, "III": 1.5, "IV": 2.0}
_MIN_REFERENCE = 35
_ORDINARY_LIFE = 50


class ReturnPeriods(NamedTuple):
    """VN, the class of use, VR and each TR, in years."""

    nominal: float | None
    use_class: UseClass | None
    reference: float
    return_periods: dict[LimitState, float]
    notices: list[Notice]


def return_periods_of(site: Site) -> ReturnPeriods:
    """VR = VN·CU and TR = −VR / ln(1 − P). An ordinary work is assumed where the site does not say."""
    nominal, use_class, reference = site.nominal_life, site.use_class, site.reference_period
    found = []
    if reference is None:
        if nominal is None or use_class is None:
            nominal, use_class = nominal or _ORDINARY_LIFE, use_class or "II"
            found.append(notices.LIFE_ASSUMED(life=float(nominal), use_class=use_class))
        reference = nominal * CU[use_class]
        if reference < _MIN_REFERENCE:
            found.append(notices.REFERENCE_RAISED(reference=float(reference)))
            reference = _MIN_REFERENCE
    elif reference < (usual := max((nominal or 0) * CU[use_class or "II"], _MIN_REFERENCE)):
        found.append(notices.REFERENCE_BELOW_CODE(given=float(reference), code=float(usual)))
    periods = {}
    for state, chance in EXCEEDANCE.items():
        period = -reference / math.log(1 - chance)
        periods[state] = float(min(max(period, TABULATED[0]), TABULATED[-1]))
        if round(period) != round(periods[state]):
            found.append(notices.RETURN_PERIOD_HELD(limit_state=state, period=period, held=periods[state]))
    return ReturnPeriods(nominal, use_class, reference, periods, found)


def at_return_period(table: Sequence[Sequence[float]], period: float) -> Hazard:
    """The hazard from rows of (ag, F0, Tc*) at the tabulated periods: linear in the logarithms of both."""
    upper = max(bisect_left(TABULATED, period), 1)
    share = math.log(period / TABULATED[upper - 1]) / math.log(TABULATED[upper] / TABULATED[upper - 1])
    ag, f0, tc_star = (a * (b / a) ** share for a, b in zip(table[upper - 1], table[upper], strict=True))
    return Hazard(ag=ag, f0=f0, tc_star=tc_star)
