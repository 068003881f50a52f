"""A site-response study, from its column or its spectrum to amax and the verdict on the code's spectrum."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.seismic import Hazard, Soil
from slopestab.model.site_response import SiteResponse
from slopestab.seismic_action import notices
from slopestab.seismic_action.action import LONGEST_COMPARED, Column, Study
from slopestab.seismic_action.propagation import PERIODS, Analysis, analyse
from slopestab.seismic_action.regularisation import SHORTEST, compare, regularise
from slopestab.seismic_action.spectra import regularised_spectrum, spectrum, state_action
from slopestab.seismic_action.subsoil import ROCK

_LEAST_RECORDS = 7
# The records' mean may be this far below and above the spectrum on rock (§3.2.3.6).
_SHORTFALL, _EXCESS = 0.10, 0.30
# The periods that are always matched, in s. Those of the structures widen the range.
_MATCHED = (0.15, 2.0)
# Peak strain, in %, past which an equivalent-linear analysis overdamps the short periods.
_GREATEST_STRAIN = 1.0
_LEAST_AMAX_OVER_PGA = 0.8
_GREATEST_AMAX = 1.5

# Every seismic check of a project asks for the same study.
_analysed = lru_cache(maxsize=4)(analyse)


def study_of(given: SiteResponse, hazard: Hazard, soil: Soil | None) -> tuple[Study, list[Notice]]:
    """The study against the SLV `hazard`. Neither it nor the code's spectrum beside it includes St."""
    try:
        return _study(given, hazard, soil)
    except InputError as error:
        raise InputError(f"site_response: {error}") from None


def _study(given: SiteResponse, hazard: Hazard, soil: Soil | None) -> tuple[Study, list[Notice]]:
    if given.spectrum is not None:
        (periods, mean), column, found = zip(*given.spectrum, strict=True), None, []
    else:
        analysis = _analysed(given)
        column, periods = analysis.column, PERIODS
        mean = tuple(np.mean([record.spectrum for record in column.records], axis=0).round(8).tolist())
        found = [*_doubts(analysis), *_mismatch(column, hazard, given.periods)]
    fit = regularise(periods, mean, hazard.ag)
    if fit.amax > _GREATEST_AMAX:
        raise InputError(f"amax comes to {fit.amax:.3g} g: see that the accelerations are in g")
    if fit.amax < _LEAST_AMAX_OVER_PGA * (pga := float(np.interp(SHORTEST, periods, mean))):
        found.append(notices.AMAX_BELOW_PGA(amax=fit.amax, pga=pga))

    comparison = None
    if given.periods is not None and soil is not None and hazard.tc_star is not None:
        comparison = compare(
            regularised_spectrum(fit), spectrum(state_action(hazard, soil, 1)), *given.periods
        )
        if comparison.end > LONGEST_COMPARED:
            found.append(notices.COMPARED_TOO_FAR(end=float(comparison.end), longest=LONGEST_COMPARED))
    else:
        found.append(notices.NOT_COMPARED())
    return Study(periods=periods, mean=mean, regularised=fit, comparison=comparison, column=column), found


def _doubts(analysis: Analysis) -> Iterator[Notice]:
    column = analysis.column
    distinct = len({record.input_spectrum for record in column.records})
    if distinct < _LEAST_RECORDS:
        yield notices.FEW_RECORDS(count=distinct)
    for record in column.records:
        if not record.converged:
            yield notices.NOT_CONVERGED(record=record.name, iterations=record.iterations)
    if (strain := max(max(record.strain) for record in column.records)) > _GREATEST_STRAIN:
        yield notices.LARGE_STRAIN(strain=strain)
    for name in analysis.beyond:
        yield notices.BEYOND_CURVES(name=name)
    if column.bedrock.vs < ROCK:
        yield notices.SOFT_BEDROCK(vs=float(column.bedrock.vs))


def _mismatch(column: Column, hazard: Hazard, structures: tuple[float, float] | None) -> Iterator[Notice]:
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
