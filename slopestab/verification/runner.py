"""Runs the problems, by the same functions as any user's project."""

from collections.abc import Callable, Sequence

import slopestab
from slopestab.analysis.runner import run
from slopestab.analysis.seepage_result import seepage_results
from slopestab.model.errors import InputError
from slopestab.model.project import Project
from slopestab.results.run import Results
from slopestab.verification.catalogue import GROUPS, PROBLEMS
from slopestab.verification.outcome import CaseOutcome, ProblemOutcome, Verification
from slopestab.verification.problem import ProblemGroup, ProjectKeys, VerificationProblem


def run_verification(
    groups: Sequence[ProblemGroup] = GROUPS,
    *,
    threads: int | None = None,
    progress: Callable[[str, float], None] = lambda name, share: None,
) -> Verification:
    """`progress` is called as `slopestab.run` calls it, but with the name of a problem."""
    chosen = [(group, problem) for group in groups for problem in group.problems]
    outcomes: list[ProblemOutcome] = []

    def announce_compiling(name: str, share: float) -> None:
        if not name:
            progress("", len(outcomes) / len(chosen))

    for group, problem in chosen:
        progress(problem.name, len(outcomes) / len(chosen))
        outcomes.append(ProblemOutcome(group, problem, _run_cases(problem, threads, announce_compiling)))
    return Verification(tuple(outcomes), sum(len(problem.cases) for problem in PROBLEMS.values()))


def _run_cases(
    problem: VerificationProblem, threads: int | None, progress: Callable[[str, float], None]
) -> tuple[CaseOutcome, ...]:
    """Each check runs once and alone, so that a refusal costs only its own cases."""
    solved: dict[str | None, Results] = {}
    outcomes = []
    for case in problem.cases:
        name = case.check["name"] if case.check else None
        try:
            if name not in solved:
                solved[name] = _solve(problem.model, case.check, threads, progress)
        except InputError as error:
            outcomes.append(CaseOutcome(case, None, refusal=str(error)))
        else:
            outcomes.append(CaseOutcome(case, case.read(solved[name]), solved[name]))
    return tuple(outcomes)


def _solve(
    model: ProjectKeys, check: ProjectKeys | None, threads: int | None, progress: Callable[[str, float], None]
) -> Results:
    if check is not None:
        return run(Project(**{**model, "checks": [check]}), threads=threads, progress=progress)
    project = Project(**model)
    flows = seepage_results(project, [None])
    return Results(version=slopestab.__version__, inputs={}, checks=(), project=project, seepage=flows)
