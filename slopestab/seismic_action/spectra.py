"""The code's response spectra (NTC §3.2.3.2 and §3.2.3.5). Accelerations are in g and periods in s."""

import math
from dataclasses import dataclass

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.seismic import Hazard, SoilCategory
from slopestab.seismic_action.action import Regularised, StateAction
from slopestab.seismic_action.amplification import period_factor, stratigraphic

GRAVITY = 9.80665
# The code's spectra hold up to this period.
LONGEST = 4.0
_MIN_ETA = 0.55
_DESIGN_FLOOR = 0.2
_VERTICAL_CORNERS = (0.05, 0.15, 1.0)


@dataclass(frozen=True, kw_only=True)
class Spectrum:
    """The code's four branches. Call it with a period in s, for the ordinate in g."""

    peak: float
    amplification: float
    f0: float
    tb: float
    tc: float
    td: float
    eta: float = 1.0
    floor: float = 0.0

    def __call__(self, period: float) -> float:
        if not period >= 0:
            raise InputError(gettext("the period is {period}: give 0 or more, in s", period=period))
        plateau = self.peak * self.eta * self.amplification
        if period < self.tb:
            shape = period / self.tb + (1 - period / self.tb) / (self.eta * self.f0)
        else:
            shape = self.tc / max(period, self.tc) * self.td / max(period, self.td)
        return max(plateau * shape, self.floor)


def state_action(hazard: Hazard, soil: SoilCategory | None, st: float) -> StateAction:
    """The parameters of one limit state, as far as the data go."""
    ag, tc_star = hazard.ag, hazard.tc_star
    td = 4 * ag + 1.6
    known = StateAction(ag=ag, f0=hazard.f0, tc_star=tc_star, td=td, fv=1.35 * hazard.f0 * math.sqrt(ag))
    if soil is None:
        return known
    ss = stratigraphic(soil, hazard)
    amax = ss * st * ag
    known = known.replace(ss=ss, st=st, s=ss * st, amax=amax, code_amax=amax)
    if tc_star is None:
        return known
    cc = period_factor(soil, tc_star)
    tc = cc * tc_star
    return known.replace(
        cc=cc, tb=tc / 3, tc=tc, dg=0.025 * amax * GRAVITY * tc * td, vg=0.16 * amax * GRAVITY * tc
    )


def spectrum(
    state: StateAction, *, vertical: bool = False, damping: float = 5, q: float | None = None
) -> Spectrum:
    """The code's response spectrum. Call the result with a period in s, for the ordinate in g.

    Args:
        state: One of the `limit_states` of a site of a SeismicAction.
        vertical: The vertical spectrum, in place of the horizontal one.
        damping: The damping ratio, in %.
        q: A behaviour factor, for the design spectrum. By default the spectrum is elastic.
    """
    if not 0 <= damping <= 100:
        raise InputError(gettext("damping is {damping}: give it in %, from 0 to 100", damping=damping))
    if q is not None and not 1 <= q < math.inf:
        raise InputError(gettext("q is {q}: give 1 or more", q=q))
    ag, f0, fv, st, s, tc, td = state.ag, state.f0, state.fv, state.st, state.s, state.tc, state.td
    if ag is None or f0 is None or fv is None or st is None or s is None or tc is None or td is None:
        raise InputError(gettext("a spectrum needs ag, f0, tc_star and the soil category"))
    tb, tc, td = _VERTICAL_CORNERS if vertical else (tc / 3, tc, td)
    return Spectrum(
        peak=ag * (st if vertical else s),
        amplification=fv if vertical else f0,
        f0=f0,
        tb=tb,
        tc=tc,
        td=td,
        eta=eta(damping) if q is None else 1 / q,
        floor=0 if q is None else _DESIGN_FLOOR * ag,
    )


def eta(damping: float) -> float:
    """η, for a damping in %."""
    return max(math.sqrt(10 / (5 + damping)), _MIN_ETA)


def regularised_spectrum(fit: Regularised) -> Spectrum:
    """The elastic spectrum, at 5% damping, with the parameters of a regularisation."""
    return Spectrum(peak=fit.amax, amplification=fit.f0, f0=fit.f0, tb=fit.tb, tc=fit.tc, td=fit.td)
