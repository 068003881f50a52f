"""Fs over the values of one number, or of two."""

from itertools import product

from slopestab.model.check import Check
from slopestab.model.errors import InputError
from slopestab.model.project import Project
from slopestab.model.studies import SweepAxis, SweepStudy
from slopestab.model.variants import value_of
from slopestab.results.studies import SweepResult
from slopestab.studies.context import StudyContext
from slopestab.studies.trials import require_valid, shape_notices, trial_notices, trials_at


def validate(study: SweepStudy, project: Project, check: Check) -> None:
    """A map may have holes, as where the diameter exceeds the spacing, but no value may be always refused."""
    points = _points(study)
    for axis in _axes(study):
        for value in axis.points:
            *others, last = (point for point in points if point[axis.vary] == value)
            if not any(_valid(project, check, point) for point in others):
                require_valid(project, check.name, last)


def answer(study: SweepStudy, context: StudyContext) -> SweepResult:
    axes, trials = _axes(study), trials_at(context, _points(study))
    width = len(study.x.points)
    found = list(shape_notices(study.x.vary, (trials[i : i + width] for i in range(0, len(trials), width))))
    if study.y:
        found += shape_notices(study.y.vary, (trials[i::width] for i in range(width)))
    return SweepResult(
        name=context.name,
        check=context.check.name,
        vary=[axis.vary for axis in axes],
        present=[value_of(context.project, axis.vary) for axis in axes],
        axes=[axis.points for axis in axes],
        trials=trials,
        notices=(*found, *trial_notices(context, trials)),
    )


def _axes(study: SweepStudy) -> list[SweepAxis]:
    return [study.x, study.y] if study.y else [study.x]


def _points(study: SweepStudy) -> list[dict[str, float]]:
    axes = _axes(study)
    grid = product(*(axis.points for axis in reversed(axes)))
    return [{axis.vary: value for axis, value in zip(axes, point[::-1], strict=True)} for point in grid]


def _valid(project: Project, check: Check, point: dict[str, float]) -> bool:
    try:
        require_valid(project, check.name, point)
    except InputError:
        return False
    return True
