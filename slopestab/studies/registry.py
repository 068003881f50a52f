"""The kinds of study, by their key under [studies]."""

from collections.abc import Callable
from typing import Any, NamedTuple

from slopestab.model.check import Check
from slopestab.model.project import Project
from slopestab.results.studies import StudyResult
from slopestab.studies import displacement, probability, ranking, solve, support, sweep
from slopestab.studies.context import StudyContext


class StudyKind(NamedTuple):
    """The first argument of both functions is the study as the project gives it."""

    # Runs before any search, and raises InputError if the study cannot be answered.
    validate: Callable[[Any, Project, Check], None]
    answer: Callable[[Any, StudyContext], StudyResult]


STUDY_KINDS = {
    "support": StudyKind(support.validate, support.answer),
    "solve": StudyKind(solve.validate, solve.answer),
    "sweep": StudyKind(sweep.validate, sweep.answer),
    "ranking": StudyKind(ranking.validate, ranking.answer),
    "displacement": StudyKind(displacement.validate, displacement.answer),
    "probability": StudyKind(probability.validate, probability.answer),
}
