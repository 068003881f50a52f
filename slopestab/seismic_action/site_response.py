"""A site-response study: its regularised spectrum, amax, and the comparison with the code (Ordinanza 55/2018)."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.seismic import Hazard, SoilCategory
from slopestab.model.site_response import SiteResponse
from slopestab.seismic_action import notices
from slopestab.seismic_action.action import (
    INTEGRAL_ALLOWED,
    LONGEST_COMPARED,
    WORST_ALLOWED,
    ColumnResponse,
    Regularised,
    SiteResponseResult,
    SpectrumComparison,
)
from slopestab.seismic_action.propagation import PERIODS, ColumnAnalysis, analyse_column
from slopestab.seismic_action.spectra import (
    GRAVITY,
    LONGEST,
    Spectrum,
    regularised_spectrum,
    spectrum,
    state_action,
)
from slopestab.seismic_action.subsoil import ROCK

_MIN_RECORDS = 7
# A record that is scaled up or down by more than this gets a warning. The figure is the program's own.
_USUAL_SCALE = 5
# The records' mean may be this far below and above the spectrum on rock (§3.2.3.6).
_SHORTFALL, _EXCESS = 0.10, 0.30
# The periods that are always matched, in s. Those of the structures widen the range.
_MATCHED = (0.15, 2.0)
# Peak strain, in %, past which an equivalent-linear analysis overdamps the short periods.
_MAX_STRAIN = 1.0
_MIN_AMAX_OVER_PGA = 0.8
_MAX_AMAX = 1.5

# Every seismic check of a project asks for the same study.
_analysed = lru_cache(maxsize=4)(analyse_column)

# The period whose ordinate stands for the peak acceleration.
SHORTEST = 0.01
_INTEGRATION_POINTS = 2001


def site_response_of(
    given: SiteResponse, hazard: Hazard, soil: SoilCategory | None
) -> tuple[SiteResponseResult, list[Notice]]:
    """The study against the SLV `hazard`. Neither it nor the code's spectrum beside it includes St."""
    try:
        return _study(given, hazard, soil)
    except InputError as error:
        raise InputError(f"site_response: {error}") from None


def _study(
    given: SiteResponse, hazard: Hazard, soil: SoilCategory | None
) -> tuple[SiteResponseResult, list[Notice]]:
    if given.spectrum is not None:
        (periods, mean), column, found = zip(*given.spectrum, strict=True), None, []
    else:
        analysis = _analysed(given)
        column, periods = analysis.column, PERIODS
        mean = tuple(np.mean([record.spectrum for record in column.records], axis=0).round(8).tolist())
        found = [*_analysis_notices(analysis), *_mismatch(column, hazard, given.periods)]
    fit = regularise(periods, mean, hazard.ag)
    if fit.amax > _MAX_AMAX:
        raise InputError(
            gettext("amax comes to {amax:.3g} g: see that the accelerations are in g", amax=fit.amax)
        )
    if fit.amax < _MIN_AMAX_OVER_PGA * (pga := float(np.interp(SHORTEST, periods, mean))):
        found.append(notices.AMAX_BELOW_PGA(amax=fit.amax, pga=pga))

    comparison = None
    if given.periods is not None and soil is not None and hazard.tc_star is not None:
        comparison = compare_spectra(
            regularised_spectrum(fit), spectrum(state_action(hazard, soil, 1)), *given.periods
        )
        if comparison.end > LONGEST_COMPARED:
            found.append(notices.COMPARED_TOO_FAR(end=float(comparison.end), longest=LONGEST_COMPARED))
    else:
        found.append(notices.NOT_COMPARED())
    return SiteResponseResult(
        periods=periods, mean=mean, regularised=fit, comparison=comparison, column=column
    ), found


def scale_notices(record: str, scale: float) -> Iterator[Notice]:
    if not 1 / _USUAL_SCALE <= abs(scale) <= _USUAL_SCALE:
        yield notices.LARGE_SCALE(record=record, scale=float(scale))


def _analysis_notices(analysis: ColumnAnalysis) -> Iterator[Notice]:
    column = analysis.column
    distinct = len({record.input_spectrum for record in column.records})
    if distinct < _MIN_RECORDS:
        yield notices.FEW_RECORDS(count=distinct)
    for record in column.records:
        yield from scale_notices(record.name, record.scale)
        if not record.converged:
            yield notices.NOT_CONVERGED(record=record.name, iterations=record.iterations)
    if (strain := max(max(record.strain) for record in column.records)) > _MAX_STRAIN:
        yield notices.LARGE_STRAIN(strain=strain)
    for name in analysis.beyond:
        yield notices.BEYOND_CURVES(name=name)
    if column.bedrock.vs < ROCK:
        yield notices.SOFT_BEDROCK(vs=float(column.bedrock.vs))


def _mismatch(
    column: ColumnResponse, hazard: Hazard, structures: tuple[float, float] | None
) -> Iterator[Notice]:
    if hazard.tc_star is None:
        yield notices.RECORDS_UNCHECKED()
        return
    target = spectrum(state_action(hazard, "A", 1))
    mean = np.mean([record.input_spectrum for record in column.records], axis=0).tolist()
    start, end = _MATCHED
    if structures is not None:
        start, end = min(start, structures[0]), max(end, 2 * structures[1])
    ratios = [(sa / target(t), t) for t, sa in zip(PERIODS, mean, strict=True) if start <= t <= end]
    ratio, period = min(ratios)
    if ratio < 1 - _SHORTFALL:
        yield notices.RECORDS_TOO_WEAK(shortfall=100 * (1 - ratio), period=period)
    ratio, period = max(ratios)
    if ratio > 1 + _EXCESS:
        yield notices.RECORDS_TOO_STRONG(excess=100 * (ratio - 1), period=period)


def regularise(periods: Sequence[float], ordinates: Sequence[float], ag: float) -> Regularised:
    """The parameters that fit a spectrum at 5% damping, in g. Its means are integrals, so its step is free."""
    t, sa = np.array(periods), np.array(ordinates)
    sv = sa * t / math.tau
    t_a, t_v = (float(t[np.where(t <= LONGEST, values, 0).argmax()]) for values in (sa, sv))
    if t_a <= SHORTEST:
        raise InputError(
            gettext("the spectrum peaks at its shortest period: give pseudo-accelerations at 5% damping")
        )
    if (reach := max(1.5 * t_a, 1.2 * t_v)) > t[-1]:
        raise InputError(
            gettext(
                "the spectrum ends at {t:g} s, and its regularisation needs it up to {reach:.3g} s: extend "
                "it, and see that it holds accelerations",
                t=t[-1],
                reach=reach,
            )
        )
    plateau = float(np.interp(np.linspace(0.5 * t_a, 1.5 * t_a, _INTEGRATION_POINTS), t, sa).mean())
    velocity = float(np.interp(np.linspace(0.8 * t_v, 1.2 * t_v, _INTEGRATION_POINTS), t, sv).mean())
    tc, td = math.tau * velocity / plateau, 4 * ag + 1.6
    share = SHORTEST / (tc / 3)
    amax = (float(np.interp(SHORTEST, t, sa)) - plateau * share) / (1 - share) if share < 1 else 0
    if not (0 < amax < plateau and tc < td):
        raise InputError(
            gettext(
                "the spectrum does not take the code's shape (TC = {tc:.3g} s, amax = {amax:.3g} g, plateau "
                "{plateau:.3g} g): see that it is Sa in g against T in s, or give amax in place of "
                "site_response",
                tc=tc,
                amax=amax,
                plateau=plateau,
            )
        )
    return Regularised(
        sa=plateau, sv=velocity * GRAVITY, amax=amax, s=amax / ag, f0=plateau / amax, tb=tc / 3, tc=tc, td=td
    )


def compare_spectra(site: Spectrum, code: Spectrum, shortest: float, longest: float) -> SpectrumComparison:
    """The site's spectrum against the code's, from Tmin to 2·Tmax."""
    start, end = shortest, 2 * longest
    corners = [t for s in (site, code) for t in (s.tb, s.tc, s.td) if start < t < end]
    periods = np.union1d(np.linspace(start, end, _INTEGRATION_POINTS), corners)
    ours, theirs = (np.array([spectrum(t) for t in periods.tolist()]) for spectrum in (site, code))
    worst = float((ours / theirs).max() - 1)
    integral = float(np.trapezoid(ours, periods) / np.trapezoid(theirs, periods) - 1)
    allowed = worst <= WORST_ALLOWED and integral <= INTEGRAL_ALLOWED
    return SpectrumComparison(start=start, end=end, worst=worst, integral=integral, code_allowed=allowed)
