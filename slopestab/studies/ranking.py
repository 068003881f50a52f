"""The influence of each number on Fs, one at a time."""

from collections.abc import Iterator
from operator import attrgetter

from slopestab.codes.design import design_values
from slopestab.codes.strengths import used_materials
from slopestab.i18n.language import gettext
from slopestab.model.check import Check
from slopestab.model.errors import InputError
from slopestab.model.geometry import geometry_of
from slopestab.model.notice import Notice
from slopestab.model.problems.problem import format_path
from slopestab.model.project import Project
from slopestab.model.stage_model import model_of
from slopestab.model.studies import RankedParameter, RankingStudy
from slopestab.model.variants import value_of
from slopestab.results.studies import Influence, RankingResult
from slopestab.studies import notices
from slopestab.studies.context import StudyContext
from slopestab.studies.trials import require_valid, trial_notices, trials_at

Ranges = dict[str, tuple[float, float]]


def validate(study: RankingStudy, project: Project, check: Check) -> None:
    _ranges(study, project, check)


def answer(study: RankingStudy, context: StudyContext) -> RankingResult:
    ranges, found = _ranges(study, context.project, context.check)
    trials = trials_at(context, [{path: value} for path, pair in ranges.items() for value in pair])
    influences = []
    for path, low, high in zip(ranges, trials[::2], trials[1::2], strict=True):
        values = [fs for fs in (low.fs, high.fs, context.result.fs) if fs is not None]
        present, swing = value_of(context.project, path), max(values) - min(values)
        influences.append(Influence(vary=path, present=present, low=low, high=high, swing=swing))
    return RankingResult(
        name=context.name,
        check=context.check.name,
        influences=sorted(influences, key=lambda influence: -influence.swing),
        notices=(*found, *trial_notices(context, trials)),
    )


def _ranges(study: RankingStudy, project: Project, check: Check) -> tuple[Ranges, list[Notice]]:
    ranges, found = {}, []
    for swing in study.numbers or [RankedParameter(vary=path) for path in _usual(project, check)]:
        try:
            pair = swing.between or _around(project, swing.vary, study.share)
            for value in pair:
                require_valid(project, check.name, {swing.vary: value})
        except InputError:
            if study.numbers:
                raise
            found.append(notices.LEFT_OUT(path=swing.vary))
        else:
            ranges[swing.vary] = pair
    if not ranges:
        raise InputError(gettext("no number can be varied by that share: lower it, or list the numbers"))
    return ranges, found


def _around(project: Project, path: str, share: float) -> tuple[float, float]:
    if not (value := value_of(project, path)):
        raise InputError(
            gettext(
                "{path} is 0 or has no single value, so there is no share of it: give its between", path=path
            )
        )
    low, high = sorted(float(f"{value * factor:.12g}") for factor in (1 - share, 1 + share))
    return low, high


def _usual(project: Project, check: Check) -> Iterator[str]:
    design, model = design_values(project, check), model_of(project, check.stage)
    zones = {zone.material for zone in geometry_of(model.section).zones}
    for name, material in used_materials(model).items():
        if not material.impenetrable:
            keys = [key for key in design.strengths[name].RANKED if attrgetter(key)(material)]
            keys += [key for key in ("gamma", "gamma_sat", "ru") if getattr(material, key) and name in zones]
            yield from (format_path(("materials", name, *key.split("."))) for key in keys)
    for number, load in model.numbered("surcharges"):
        ends = ("[1]", "[2]") if isinstance(load.q, tuple) else ("",)
        yield from (f"surcharges[{number}].q{end}" for end, q in zip(ends, load.q_ends, strict=False) if q)
    if check.kh:
        for number, given in enumerate(project.checks, 1):
            if any(one.name == check.name for one in given.in_each_stage()):
                yield f"checks[{number}].kh"
    elif design.kh and project.seismic and project.seismic.amax:
        yield "seismic.amax"
