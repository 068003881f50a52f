"""The value of one number at which Fs reaches a target."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from slopestab.analysis.root_finding import JUMP, FsPoint, find_crossing
from slopestab.codes.design import checks_of, design_values
from slopestab.model.check import Check
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.model.stage_model import model_of
from slopestab.model.studies import SolveStudy
from slopestab.model.variants import value_of, with_values
from slopestab.results.check import CheckResult
from slopestab.results.rounding import rounded_fs
from slopestab.results.studies import SolveResult, StudyTrial
from slopestab.studies import notices
from slopestab.studies.context import StudyContext, target_notices, target_of
from slopestab.studies.trials import (
    analyse_check,
    point_of,
    require_valid,
    run_trial_values,
    shape_notices,
    trial_notices,
    trial_of,
    trials_at,
    with_confirmation,
)

# Values tried across the range first, so that a second crossing of the target is seen.
SCAN = 9


def validate(study: SolveStudy, project: Project, check: Check) -> None:
    target_of(study.target, design_values(project, check).required)
    for value in (*study.between, *_scanned(study)[1:-1]):
        require_valid(project, check.name, {study.vary: value})


def answer(study: SolveStudy, context: StudyContext) -> SolveResult:
    target, present = target_of(study.target, context.result.required), value_of(context.project, study.vary)
    scanning = replace(context, progress=lambda share: context.progress(0.6 * share))
    scan = trials_at(scanning, [{study.vary: value} for value in _scanned(study)])
    tried = {trial.values[0]: trial for trial in scan}
    whole: dict[float, CheckResult | None] = {}

    def fs_at(value: float) -> float:
        tried[value], whole[value] = run_trial_values(
            context.project, context.check.name, {study.vary: value}, context.thread_pool
        )
        context.progress(1 - 0.4 * 0.7 ** len(whole))
        return point_of(tried[value]).fs

    crossings = _crossings(scan, target)
    common = {"name": context.name, "check": context.check.name, "vary": study.vary, "present": present}
    found = list(target_notices(target, context.result.required))
    if not crossings:
        found += [*shape_notices(study.vary, [scan]), *trial_notices(context, scan)]
        outcome = "always-reached" if point_of(scan[0]).fs >= target else "never-reached"
        return SolveResult(**common, target=target, outcome=outcome, trials=scan, notices=found)

    safe, unsafe = find_crossing(fs_at, target, *_chosen(crossings, scan, target, present), _digits(study))
    if safe.value not in whole:
        fs_at(safe.value)
    trials = [tried[value] for value in sorted(tried)]
    side = 1 if safe.value > unsafe.value else -1
    found += [*_root_notices(target, safe, unsafe, len(crossings)), *shape_notices(study.vary, [trials])]
    at_answer, governing = tried[safe.value], whole[safe.value]
    if governing:
        governing = with_confirmation(
            with_values(context.project, {study.vary: safe.value}), context, governing, target
        )
        at_answer = trial_of([], governing, (n for n in at_answer.notices if n not in governing.notices))
    found += [*_purpose_notices(study, context, safe.value), *trial_notices(context, trials, at_answer)]
    return SolveResult(
        **common,
        target=target,
        outcome="found",
        value=safe.value,
        fs=safe.fs,
        safe_side="above" if side > 0 else "below",
        safe_until=_safe_until(trials[::side], tried[safe.value], target),
        trials=trials,
        governing=governing,
        notices=found,
    )


def _digits(study: SolveStudy) -> int:
    """Decimals that tell apart a ten-thousandth of the range, or of its lower end if that is far smaller."""
    low, high = study.between
    return 4 - math.floor(math.log10(min(high - low, 10 * low if low > 0 else math.inf)))


def _scanned(study: SolveStudy) -> list[float]:
    low, high = study.between
    return [
        low,
        *(round(low + (high - low) * i / (SCAN - 1), _digits(study)) for i in range(1, SCAN - 1)),
        high,
    ]


def _crossings(trials: Sequence[StudyTrial], target: float) -> list[tuple[FsPoint, FsPoint]]:
    """Neighbours on either side of the target, the safe one first."""
    pairs = (
        pair for pair in pairwise(map(point_of, trials)) if (pair[0].fs >= target) != (pair[1].fs >= target)
    )
    return [(a, b) if a.fs >= target else (b, a) for a, b in pairs]


def _chosen(
    crossings: list[tuple[FsPoint, FsPoint]], scan: Sequence[StudyTrial], target: float, present: float | None
) -> tuple[FsPoint, FsPoint]:
    """The one from which all is safe up to an end of the range; failing that, the nearest to the present value."""
    real = [pair for pair in crossings if not math.isnan(pair[1].fs)] or crossings
    ends = [crossings[end] for end in (0, -1) if point_of(scan[end]).fs >= target and crossings[end] in real]
    return min(ends or real, key=lambda pair: 0 if present is None else abs(pair[0].value - present))


def _safe_until(trials: Sequence[StudyTrial], start: StudyTrial, target: float) -> float:
    last = start
    for trial in trials[trials.index(start) :]:
        if not point_of(trial).fs >= target:
            break
        last = trial
    return last.values[0]


def _root_notices(target: float, safe: FsPoint, unsafe: FsPoint, crossings: int) -> Iterator[Notice]:
    if safe.fs > target * (1 + JUMP):
        unsolved = math.isnan(unsafe.fs)
        yield (
            notices.ENDS_UNSOLVED(safe=safe.fs) if unsolved else notices.JUMPS(safe=safe.fs, unsafe=unsafe.fs)
        )
    if crossings > 1:
        yield notices.SEVERAL_ROOTS(count=crossings)


def _purpose_notices(study: SolveStudy, context: StudyContext, value: float) -> Iterator[Notice]:
    """A back-analysis wants unfactored strengths, and a design must also pass the other checks."""
    if study.target == 1:
        if study.vary.startswith("materials.") and context.result.strengths_factored:
            yield notices.FACTORED_BACK()
        return
    changed = with_values(context.project, {study.vary: value})
    unchanged = with_values(context.project, {})
    for check in checks_of(changed):
        # A stage that the value does not touch, such as that before the works, has its own verdict already.
        if check.stage != context.check.stage and model_of(changed, check.stage) == model_of(
            unchanged, check.stage
        ):
            continue
        try:
            if check.name != context.check.name and design_values(changed, check).required:
                result = analyse_check(changed, check.name, context.thread_pool)
                if not result.passed:
                    yield notices.OTHER_CHECK(
                        name=check.name, fs=rounded_fs(result.fs, result.required), required=result.required
                    )
        except InputError:
            yield notices.OTHER_REFUSED(name=check.name)
