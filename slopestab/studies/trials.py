"""One check with other values, searched afresh exactly as a run of the edited project would be."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from slopestab.analysis.evaluation import check_named
from slopestab.analysis.root_finding import FsPoint
from slopestab.analysis.runner import analyse_slices, bound_slices
from slopestab.codes.design import design_values
from slopestab.equilibrium.thread_pool import ThreadPool
from slopestab.i18n.language import Message
from slopestab.model.check import Check, Factors
from slopestab.model.design import Design
from slopestab.model.errors import InputError
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import MAX_GAP, level_at
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.model.stage_model import model_of
from slopestab.model.stage_notices import stage_notices
from slopestab.model.variants import with_values
from slopestab.model.water_steps import water_line
from slopestab.results.check import CheckResult
from slopestab.results.studies import StudyTrial
from slopestab.studies import notices
from slopestab.studies.context import StudyContext
from slopestab.studies.refusals import RefusalReason, refusal_reason

# What a search repeats itself to, with room to spare.
NOISE = 0.01

_ONES = Factors(**dict.fromkeys(Factors.model_fields, 1.0))


def analyse_check(project: Project, name: str, thread_pool: ThreadPool) -> CheckResult:
    check = check_named(project, name)
    return analyse_slices(project, check, design_values(project, check), thread_pool)


def with_confirmation(
    project: Project, context: StudyContext, result: CheckResult, target: float
) -> CheckResult:
    """The result at a study's answer, with its bounds and their warnings. Its Fs stays that of the slices."""
    check = check_named(project, context.check.name)
    design = design_values(project, check).replace(required=target)
    bounds, warnings = bound_slices(project, check, design, result, context.thread_pool)
    if model_of(project, check.stage).seepage:
        # Imported here, because it loads SciPy and the mesher.
        from slopestab.analysis.seepage_result import seepage_results

        warnings += seepage_results(project, [check.stage])[0].notices
    return result.model_copy(update={"bounds": bounds, "notices": (*warnings, *result.notices)})


def trial_of(
    values: Iterable[float], result: CheckResult | RefusalReason, more: Iterable[Notice] = ()
) -> StudyTrial:
    if isinstance(result, RefusalReason):
        reason = RefusalReason(*(text.splitlines()[0] for text in result))
        return StudyTrial(values=tuple(values), fs=None, notices=(notices.NO_RESULT(reason=reason),))
    critical = result.surfaces[0]
    toe, head = (critical.points[0][0], critical.points[-1][0])[:: 1 if critical.towards == "left" else -1]
    return StudyTrial(
        values=tuple(values),
        fs=result.fs,
        toe=toe,
        head=head,
        depth=critical.depth,
        notices=(*more, *result.notices),
    )


def run_trial_values(
    project: Project, name: str, values: Mapping[str, float], thread_pool: ThreadPool
) -> tuple[StudyTrial, CheckResult | None]:
    def attempt() -> tuple[Project, CheckResult]:
        changed = with_values(project, values)
        return changed, analyse_check(changed, name, thread_pool)

    try:
        changed, result = attempt()
    except InputError as error:
        return trial_of(values.values(), refusal_reason(error, attempt)), None
    known = {notice.code for notice in stage_notices(project, result.stage)}
    new = [notice for notice in stage_notices(changed, result.stage) if notice.code not in known]
    ponds = _ponds(model_of(project, result.stage), model_of(changed, result.stage), values)
    return trial_of(values.values(), result, [*ponds, *new]), result


def _trial_on_one_thread(project: Project, name: str, values: Mapping[str, float]) -> StudyTrial:
    with ThreadPool(1) as thread_pool:
        return run_trial_values(project, name, values, thread_pool)[0]


def trials_at(context: StudyContext, points: Sequence[Mapping[str, float]]) -> list[StudyTrial]:
    """In parallel."""
    return list(context.map(partial(_trial_on_one_thread, context.project, context.check.name), points))


def point_of(trial: StudyTrial) -> FsPoint:
    return FsPoint(trial.values[0], math.nan if trial.fs is None else trial.fs)


def require_valid(project: Project, name: str, values: Mapping[str, float]) -> None:
    """Raise InputError if the project or its check would be refused with these values."""
    changed = with_values(project, values)
    design_values(changed, check_named(changed, name))


def trial_notices(
    context: StudyContext, trials: Sequence[StudyTrial], answer: StudyTrial | None = None
) -> Iterator[Notice]:
    """The warnings of the answer, then one of each other kind that the trials have and the check has not."""
    if context.check.surface:
        yield notices.GIVEN_SURFACE()
    known = {notice.code for notice in context.result.notices}
    for notice in answer.notices if answer else ():
        known.add(notice.code)
        if notice not in context.result.notices:
            yield notice.with_prefix(Message("At the answer"))
    found: dict[str, list[Notice]] = {}
    for trial in trials:
        for code, notice in {notice.code: notice for notice in trial.notices}.items():
            found.setdefault(code, []).append(notice)
    for code, same in found.items():
        if code not in known:
            yield same[0].with_prefix(
                Message("In {count} of {total} trials", count=len(same), total=len(trials))
            )


def shape_notices(path: str, lines: Iterable[Sequence[StudyTrial]]) -> Iterator[Notice]:
    """About Fs along lines of trials in which that number rises."""
    curves = [np.array(fs) for line in lines if len(fs := [t.fs for t in line if t.fs is not None]) > 1]
    if curves and all(np.ptp(fs) <= 1e-6 * fs.min() for fs in curves):
        yield notices.NO_INFLUENCE(path=path)
    if any(_falls(fs) and _falls(fs[::-1]) for fs in curves):
        yield notices.NOT_MONOTONIC(path=path)


def _falls(fs: np.ndarray) -> bool:
    return bool((fs < np.maximum.accumulate(fs) * (1 - NOISE)).any())


def _ponds(project: Project, changed: Project, paths: Iterable[str]) -> Iterator[Notice]:
    for path in paths:
        moves_table = path.endswith("water.table.dy") and project.water != changed.water
        if moves_table and _pond_depth(project) <= MAX_GAP < _pond_depth(changed):
            yield notices.PONDS(path=path, other=path.removesuffix("dy") + "rise")


def _pond_depth(project: Project) -> float:
    ground = geometry_of(project.section).ground
    water = water_line(project.water.table or (), ground)
    x = np.union1d(ground[:, 0], np.clip(water[:, 0], ground[0, 0], ground[-1, 0]))
    return max(float(np.max(level_at(water, x, s) - level_at(ground, x, s))) for s in ("left", "right"))


def characteristic_design(project: Project, check: Check) -> Design:
    """Every partial factor is 1. The check keeps its kh, its kv and, if it is seismic, ψ2 on variable loads."""
    design = design_values(project, check.model_copy(update={"factors": _ONES}))
    # They are the check's own, and would call these factors an override.
    return design.model_copy(update={"notices": ()})


def further_notices(unfactored: CheckResult, reported: CheckResult) -> list[Notice]:
    """The warnings of kinds that the check itself does not give."""
    reported_codes = {notice.code for notice in reported.notices}
    return [notice for notice in unfactored.notices if notice.code not in reported_codes]
