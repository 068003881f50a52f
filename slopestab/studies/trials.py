"""One check with other values, searched afresh exactly as a run of the edited project would be."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from slopestab.analysis.evaluation import check_named
from slopestab.analysis.roots import Probe
from slopestab.analysis.runner import analyse, confirm
from slopestab.codes.design import design_values
from slopestab.equilibrium.crew import Crew
from slopestab.i18n.language import Message
from slopestab.model.errors import InputError
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import GAP, level_at
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.model.review import model_notices
from slopestab.model.shifts import with_values
from slopestab.model.water_steps import water_line
from slopestab.results.answers import Trial
from slopestab.results.check import CheckResult
from slopestab.studies import notices
from slopestab.studies.bench import Bench

# What a search repeats itself to, with room to spare.
NOISE = 0.01


def checked(project: Project, name: str, crew: Crew) -> CheckResult:
    check = check_named(project, name)
    return analyse(project, check, design_values(project, check), crew)


def confirmed(project: Project, bench: Bench, result: CheckResult, target: float) -> CheckResult:
    """The result at a study's answer, with its bounds and their warnings. Its Fs stays that of the slices."""
    check = check_named(project, bench.check.name)
    design = design_values(project, check).replace(required=target)
    bounds, warnings = confirm(project, check, design, result, bench.crew)
    return result.model_copy(update={"bounds": bounds, "notices": (*warnings, *result.notices)})


def trial_of(values: Iterable[float], result: CheckResult | InputError, more: Iterable[Notice] = ()) -> Trial:
    if isinstance(result, InputError):
        reason = str(result).splitlines()[0]
        return Trial(values=tuple(values), fs=None, notices=(notices.NO_RESULT(reason=reason),))
    critical = result.surfaces[0]
    toe, head = (critical.points[0][0], critical.points[-1][0])[:: 1 if critical.towards == "left" else -1]
    return Trial(
        values=tuple(values),
        fs=result.fs,
        toe=toe,
        head=head,
        depth=critical.depth,
        notices=(*more, *result.notices),
    )


def attempt(
    project: Project, name: str, values: Mapping[str, float], crew: Crew
) -> tuple[Trial, CheckResult | None]:
    try:
        changed = with_values(project, values)
        result = checked(changed, name, crew)
    except InputError as error:
        return trial_of(values.values(), error), None
    known = {notice.code for notice in model_notices(project)}
    new = [notice for notice in model_notices(changed) if notice.code not in known]
    return trial_of(values.values(), result, [*_ponds(project, changed, values), *new]), result


def _alone(project: Project, name: str, values: Mapping[str, float]) -> Trial:
    with Crew(1) as crew:
        return attempt(project, name, values, crew)[0]


def trials_at(bench: Bench, points: Sequence[Mapping[str, float]]) -> list[Trial]:
    """In parallel."""
    return list(bench.map(partial(_alone, bench.project, bench.check.name), points))


def probe_of(trial: Trial) -> Probe:
    return Probe(trial.values[0], math.nan if trial.fs is None else trial.fs)


def require_valid(project: Project, name: str, values: Mapping[str, float]) -> None:
    """Raise InputError if the project or its check would be refused with these values."""
    changed = with_values(project, values)
    design_values(changed, check_named(changed, name))


def trial_notices(bench: Bench, trials: Sequence[Trial], answer: Trial | None = None) -> Iterator[Notice]:
    """The warnings of the answer, then one of each other kind that the trials have and the check has not."""
    if bench.check.surface:
        yield notices.GIVEN_SURFACE()
    known = {notice.code for notice in bench.result.notices}
    for notice in answer.notices if answer else ():
        known.add(notice.code)
        if notice not in bench.result.notices:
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


def shape_notices(path: str, lines: Iterable[Sequence[Trial]]) -> Iterator[Notice]:
    """About Fs along lines of trials in which that number rises."""
    curves = [np.array(fs) for line in lines if len(fs := [t.fs for t in line if t.fs is not None]) > 1]
    if curves and all(np.ptp(fs) <= 1e-6 * fs.min() for fs in curves):
        yield notices.NO_INFLUENCE(path=path)
    if any(_falls(fs) and _falls(fs[::-1]) for fs in curves):
        yield notices.NOT_MONOTONIC(path=path)


def _falls(fs: np.ndarray) -> bool:
    return bool((fs < np.maximum.accumulate(fs) * (1 - NOISE)).any())


def _ponds(project: Project, changed: Project, paths: Iterable[str]) -> Iterator[Notice]:
    path = "water.table.dy"
    if path in paths and _pond_depth(project) <= GAP < _pond_depth(changed):
        yield notices.PONDS(path=path, other="water.table.rise")


def _pond_depth(project: Project) -> float:
    ground = geometry_of(project.section).ground
    water = water_line(project.water.table or (), ground)
    x = np.union1d(ground[:, 0], np.clip(water[:, 0], ground[0, 0], ground[-1, 0]))
    return max(float(np.max(level_at(water, x, s) - level_at(ground, x, s))) for s in ("left", "right"))
