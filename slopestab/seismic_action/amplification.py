"""Stratigraphic and topographic amplification (NTC §3.2.3.2.1), the same in 2018 and 2008."""

from typing import NamedTuple

from slopestab.model.notice import Notice
from slopestab.model.seismic import Hazard, Site, SoilCategory, Topography
from slopestab.seismic_action import notices


class _SsLaw(NamedTuple):
    intercept: float
    slope: float
    least: float
    greatest: float


_SS: dict[SoilCategory, _SsLaw] = {
    "A": _SsLaw(1.00, 0.00, 1.00, 1.00),
    "B": _SsLaw(1.40, 0.40, 1.00, 1.20),
    "C": _SsLaw(1.70, 0.60, 1.00, 1.50),
    "D": _SsLaw(2.40, 1.50, 0.90, 1.80),
    "E": _SsLaw(2.00, 1.10, 1.00, 1.60),
}
# The factor and the power of Tc*.
_CC = {"A": (1.00, 0.00), "B": (1.10, -0.20), "C": (1.05, -0.33), "D": (1.25, -0.50), "E": (1.15, -0.40)}

# At the crest, where it is greatest.
ST: dict[Topography, float] = {"T1": 1.0, "T2": 1.2, "T3": 1.2, "T4": 1.4}


class TopographicFactor(NamedTuple):
    """The topographic category, and St at the site's height on the slope."""

    topography: Topography
    st: float
    notices: list[Notice]


def stratigraphic(soil: SoilCategory, hazard: Hazard) -> float:
    """Ss, which falls linearly with F0·ag between the code's bounds."""
    law = _SS[soil]
    return min(max(law.intercept - law.slope * hazard.f0 * hazard.ag, law.least), law.greatest)


def period_factor(soil: SoilCategory, tc_star: float) -> float:
    """Cc, which turns Tc* into TC."""
    factor, power = _CC[soil]
    return float(factor * tc_star**power)


def topographic_factor(site: Site) -> TopographicFactor:
    """The given category, else that of the mean slope (Tab. 3.2.III), else level ground with a warning."""
    derived = None if site.slope_angle is None else _category(site.slope_angle, site.ridge)
    topography = site.topography or derived or "T1"
    found = []
    if site.topography is None and derived is None:
        found.append(notices.TOPOGRAPHY_ASSUMED())
    elif derived not in (None, topography):
        found.append(notices.TOPOGRAPHY_DIFFERS(given=topography, derived=derived))
    height = 1 if site.relative_height is None else site.relative_height
    st = ST[topography] if height == 1 else 1 + (ST[topography] - 1) * height
    if st < ST[topography]:
        found.append(notices.ST_REDUCED(st=st, crest=ST[topography]))
    return TopographicFactor(topography, st, found)


def _category(angle: float, ridge: bool) -> Topography:
    if angle <= 15:
        return "T1"
    return "T2" if not ridge else "T3" if angle <= 30 else "T4"
