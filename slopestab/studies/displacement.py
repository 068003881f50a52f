"""Newmark's displacements of a check's slide (NTC §7.11.3.5.2)."""

from collections.abc import Iterator, Sequence
from statistics import fmean

import numpy as np

from slopestab.analysis import yield_coefficient
from slopestab.analysis.runner import analyse_slices, yield_coefficient_of
from slopestab.codes.seismic_coefficients import site_and_amax
from slopestab.i18n.language import gettext
from slopestab.model.check import Check
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.model.site_response import Accelerogram
from slopestab.model.studies import DisplacementStudy
from slopestab.results.studies import DisplacementResult, RecordDisplacement
from slopestab.seismic_action.newmark import Sliding, arias_intensity, integrate_sliding
from slopestab.seismic_action.site_response import scale_notices
from slopestab.studies import notices as notices
from slopestab.studies.context import StudyContext
from slopestab.studies.trials import characteristic_design, further_notices

_MIN_RECORDS = 7
# Of amax: the shortfall and the excess that the code allows a mean spectrum (§3.2.3.6).
_WEAKEST, _STRONGEST = 0.9, 1.3
_HISTORY_POINTS = 400
# Values of ky for the curve, as shares of the greatest peak.
_CURVE = np.geomspace(0.05, 1, 20)


def validate(study: DisplacementStudy, project: Project, check: Check) -> None:
    if study.scale_to_amax and site_and_amax(project, check)[1] is None:
        raise InputError(
            gettext(
                "scale_to_amax needs the site's amax at {limit_state}: give it in [seismic]",
                limit_state=check.limit_state,
            )
        )
    if study.scale_to_amax and (scaled := [one.name for one in study.records if abs(one.scale) != 1]):
        raise InputError(
            gettext(
                "scale_to_amax would undo the scale or pga of {scaled}: remove one of them", scaled=scaled[0]
            )
        )


def answer(study: DisplacementStudy, context: StudyContext) -> DisplacementResult:
    amax, records = site_and_amax(context.project, context.check)[1], list(study.records)
    if study.scale_to_amax and amax:
        records = [record.scaled(amax / record.pga) for record in records]
    ky, surface, found = _yield_coefficient(context)
    if ky is None:
        ky = yield_coefficient.MAX_KH
        found = (
            *(n for n in found if n.code != yield_coefficient.NEVER_YIELDS.code),
            notices.KY_BOUND(kh=ky),
        )
    context.progress(0.8)
    rows = [_row(record, ky, study.shape_factor) for record in records]
    greater = [row.greater for row in rows if row.greater is not None]
    passed = None if study.allowable is None else max(greater, default=0) <= study.allowable
    return DisplacementResult(
        name=context.name,
        check=context.check.name,
        ky=ky,
        surface=surface,
        kv=context.check.kv,
        amax=amax,
        shape_factor=study.shape_factor,
        records=rows,
        greatest=max(greater, default=None),
        mean=fmean(greater) if greater else None,
        allowable=study.allowable,
        passed=passed if ky else False,
        curve=_curve(records, ky, study.shape_factor) if ky else (),
        notices=(*found, *_record_notices(study, records, ky, amax, context.check)),
    )


def _yield_coefficient(context: StudyContext) -> yield_coefficient.YieldCoefficient:
    """With characteristic strengths, as the Circolare asks (C7.11.4)."""
    design = characteristic_design(context.project, context.check)
    done = analyse_slices(context.project, context.check, design, context.thread_pool)
    found = yield_coefficient_of(context.project, context.check, design, done, context.thread_pool)
    return found._replace(notices=(*further_notices(done, context.result), *found.notices))


def _both_polarities(record: Accelerogram, ky: float) -> list[Sliding]:
    values = np.array(record.accelerations)
    return [integrate_sliding(sign * values, record.dt, ky) for sign in (1, -1)]


def _row(record: Accelerogram, ky: float, shape_factor: float) -> RecordDisplacement:
    row = RecordDisplacement(
        name=record.name,
        scale=record.scale,
        pga=record.pga,
        duration=record.dt * (len(record.accelerations) - 1),
        arias=arias_intensity(record.accelerations, record.dt),
    )
    if not ky:
        return row
    ways = _both_polarities(record, ky)
    greater = max(ways, key=lambda way: way.final)
    history = np.interp(np.linspace(0, row.duration, _HISTORY_POINTS), greater.time, greater.displacement)
    return row.replace(
        direct=shape_factor * ways[0].final,
        reverse=shape_factor * ways[1].final,
        history=(shape_factor * history).round(7).tolist(),
    )


def _curve(
    records: Sequence[Accelerogram], ky: float, shape_factor: float
) -> list[tuple[float, float, float]]:
    rows = []
    for other in sorted({ky, *(_CURVE * max(record.pga for record in records)).tolist()}):
        greater = [
            shape_factor * max(way.final for way in _both_polarities(record, other)) for record in records
        ]
        rows.append((other, max(greater), fmean(greater)))
    return rows


def _record_notices(
    study: DisplacementStudy, records: Sequence[Accelerogram], ky: float, amax: float | None, check: Check
) -> Iterator[Notice]:
    # A record that is only scaled or reversed is no other record.
    shapes = {
        (len(one.accelerations), round(arias_intensity(one.accelerations, 1) / one.pga**2, 6))
        for one in records
    }
    if len(shapes) < _MIN_RECORDS:
        yield notices.FEW_RECORDS(count=len(shapes))
    for record in records:
        yield from scale_notices(record.name, record.scale)
    if not study.natural:
        yield notices.NOT_NATURAL()
    if amax is None:
        yield notices.NO_AMAX(state=check.limit_state)
    elif (pga := fmean(record.pga for record in records)) < _WEAKEST * amax:
        yield notices.WEAK_RECORDS(pga=pga, amax=amax)
    elif pga > _STRONGEST * amax:
        yield notices.STRONG_RECORDS(pga=pga, amax=amax)
    for record in records if ky else ():
        if any(len(way.time) > len(record.accelerations) for way in _both_polarities(record, ky)):
            yield notices.CUT_SHORT(record=record.name)
