"""Runs a project's checks, and then its studies."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

from slopestab.analysis.runner import run
from slopestab.codes.design import given_checks, with_bounds
from slopestab.equilibrium.thread_pool import ThreadPool
from slopestab.i18n.language import gettext
from slopestab.io.seismic.grid_lookup import with_grid_cell
from slopestab.model.check import BoundsOption
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.problems import quote
from slopestab.model.project import Project, file_prefix
from slopestab.model.studies import ListedStudy, Studies
from slopestab.model.study_rules import check_of
from slopestab.parallel import Executor
from slopestab.results.check import CheckResult
from slopestab.results.run import Results
from slopestab.studies import notices
from slopestab.studies.context import StudyContext
from slopestab.studies.registry import STUDY_KINDS
from slopestab.studies.trials import analyse_check

# The part of the progress bar that the checks take.
_CHECKS = 0.1


def study(
    project: Project,
    *,
    only: str | Sequence[str] = (),
    threads: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[str, float], None] | None = None,
    bounds: BoundsOption | None = None,
    **studies: Mapping[str, Any] | Sequence[Mapping[str, Any]],
) -> Results:
    """Run the project's checks and then its studies. The answers are in `studies` of the results.

    Args:
        project: The project.
        only: The names of the studies to run; by default all.
        threads: How many cores to use; by default all. The results do not depend on it.
        scheduler: The address of a Dask cluster, such as tcp://HOST:8786; by default this computer is used.
        progress: Called with a name and the share of the work that is done, from 0 to 1.
        bounds: Replaces `bounds` in every check: "auto", True or False.
        **studies: Studies that replace the project's, as in `solve={"vary": "piles[1].spacing", "between": [1,
            4]}`.

    Raises InputError if a check or a study is refused.
    """
    report = progress or (lambda name, share: None)
    if studies:
        lists = {kind: [one] if isinstance(one, Mapping) else one for kind, one in studies.items()}
        # With its provenance, as the checks are still those of the files.
        project = project.replace(studies=lists, provenance=project.provenance)
    project = with_grid_cell(with_bounds(project, bounds))
    chosen = _chosen(project, [only] if isinstance(only, str) else only)
    checks = []
    for listed in chosen:
        with _errors_at_study(project, listed):
            checks.append(check_of(listed.study, given_checks(project)))
            STUDY_KINDS[listed.kind].validate(listed.study, project, checks[-1])
    answers: list[Any] = []
    with ThreadPool(threads) as thread_pool, Executor(scheduler, threads) as executor:
        # Studies of one check share its search.
        slices_alone = cache(lambda name: analyse_check(results.project, name, thread_pool))
        results = run(project, threads=threads, progress=lambda name, share: report(name, share * _CHECKS))
        for listed, check in zip(chosen, checks, strict=True):

            def advance(share: float, name: str = listed.name) -> None:
                report(name, _CHECKS + (1 - _CHECKS) * (len(answers) + share) / len(chosen))

            advance(0.0)
            result = next(one for one in results.checks if one.name == check.name)
            slices = slices_alone(check.name) if result.bounds else result
            context = StudyContext(
                listed.name, results.project, check, slices, thread_pool, advance, executor
            )
            with _errors_at_study(project, listed):
                answer = STUDY_KINDS[listed.kind].answer(listed.study, context)
            answers.append(answer.model_copy(update={"notices": (*_disproved(result), *answer.notices)}))
    return results.model_copy(update={"studies": tuple(answers)})


def _disproved(result: CheckResult) -> Iterator[Notice]:
    """Studies stay on the slices, even where the bounds have set those aside for the check itself."""
    if result.bounds and result.basis != "slices":
        wording = notices.ON_HIGH_SLICES if result.bounds.finding == "too-high" else notices.ON_LOW_SLICES
        yield wording(slices=result.bounds.slices_fs, fs=result.fs)


def _chosen(project: Project, names: Sequence[str]) -> list[ListedStudy]:
    listed = {one.name: one for one in project.studies.listed()}
    if not listed:
        kinds = ", ".join(f"[[studies.{kind}]]" for kind in Studies.model_fields)
        raise InputError(
            gettext(
                "{file}the project has no studies: add one of {kinds}",
                file=file_prefix(project.provenance),
                kinds=kinds,
            )
        )
    if unknown := [name for name in names if name not in listed]:
        raise InputError(
            gettext(
                "{file}there is no study {unknown}: choose among {listed}",
                file=file_prefix(project.provenance),
                unknown=quote(unknown[0]),
                listed=", ".join(listed),
            )
        )
    return [one for name, one in listed.items() if name in names or not names]


@contextmanager
def _errors_at_study(project: Project, listed: ListedStudy) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        name = f" ({quote(listed.name)})" if listed.study.name else ""
        message = str(error).removeprefix(file_prefix(project.provenance))
        raise InputError(f"{file_prefix(project.provenance)}{listed.place}{name}: {message}") from None
