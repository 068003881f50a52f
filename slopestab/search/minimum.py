"""The whole search: restarts until two agree, then the surfaces to report."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.kernels.dtypes import STATUSES, Records
from slopestab.equilibrium.problem import SlopeProblem, solve_one
from slopestab.equilibrium.thread_pool import ThreadPool
from slopestab.model.check import RIGOROUS, Search
from slopestab.search.job_runner import FoundSurface, JobRunner
from slopestab.search.pools import concatenate, min_fs, sort_by_fs
from slopestab.search.restart import (
    CIRCLE_STAGES,
    SAMPLES,
    refine,
    refine_lowest,
    run_restart,
    sample_trials,
)
from slopestab.search.selection import lowest_distinct, mechanisms_among, with_mechanisms
from slopestab.search.size_rule import SizeRule

AGREEMENT = 0.01
_MIN_RESTARTS, _EXTRA_RESTARTS = 3, 4
_MAX_FINDS = 2000
_BISHOP_SAMPLES = 3000
_SMALL_LAMBDA = 0.2


class SearchOutcome(NamedTuple):
    """What a search found. `surfaces` and `mechanisms` rise in Fs, and are empty if none is admissible."""

    surfaces: list[FoundSurface]
    mechanisms: list[FoundSurface]
    job_runner: JobRunner
    restarts: list[float]
    agreed: bool
    evaluated: int
    refused: dict[str, int]
    fs_map: Floats


def find_minimum(
    problems: list[SlopeProblem],
    search: Search,
    rule: SizeRule,
    thread_pool: ThreadPool,
    progress: Callable[[float], None],
) -> SearchOutcome:
    job_runner = JobRunner.of(problems, search, rule, thread_pool)
    refined_trials, values = run_restarts(job_runner, search, progress)
    random = np.random.default_rng([search.seed, 2**32])
    refined_trials = with_mechanisms(job_runner, search, refined_trials, random)
    listed = lowest_distinct(job_runner, refined_trials, random)
    mechanisms = mechanisms_among(job_runner, concatenate(listed[:1], refined_trials))
    status_counts = job_runner.status_counts()
    return SearchOutcome(
        surfaces=[job_runner.found(listed, index) for index in range(len(listed))],
        mechanisms=[job_runner.found(mechanisms, index) for index in range(len(mechanisms))],
        job_runner=job_runner,
        restarts=[value for value in values if math.isfinite(value)],
        agreed=_agree(values, min_fs(listed), AGREEMENT),
        evaluated=int(status_counts.sum()),
        refused={
            reason: int(count) for reason, count in zip(STATUSES[1:], status_counts[1:], strict=True) if count
        },
        fs_map=job_runner.fs_map(),
    )


def run_restarts(
    job_runner: JobRunner, search: Search, progress: Callable[[float], None]
) -> tuple[Records, list[float]]:
    """The refined trials of all restarts, lowest first, and the least Fs of each restart."""
    planned = max(math.ceil(_MIN_RESTARTS * search.effort), 1)
    samples = math.ceil((search.samples or SAMPLES * planned) / planned)
    shares = [0.0] * planned

    def one(number: int) -> Records:
        def advance(share: float) -> None:
            shares[min(number, planned - 1)] = share if number < planned else 1.0
            progress(min(sum(shares) / planned, 0.99))

        refined_trials = run_restart(
            job_runner, search, np.random.default_rng([search.seed, number]), samples, advance
        )
        advance(1.0)
        return refined_trials

    pools = job_runner.thread_pool.map_nested(one, range(planned))
    values = [min_fs(pool) for pool in pools]
    if planned > 1 and _has_little_shear(job_runner, search, sort_by_fs(concatenate(*pools))):
        pools += job_runner.thread_pool.map_nested(one, range(planned, planned + _EXTRA_RESTARTS))
        values = [min_fs(pool) for pool in pools]
    while 1 < len(values) < planned + _EXTRA_RESTARTS and not _agree(values, min(values), AGREEMENT / 4):
        pools.append(one(len(values)))
        values.append(min_fs(pools[-1]))
    refined_trials = sort_by_fs(concatenate(*pools))[:_MAX_FINDS]
    if search.shape == "polyline":
        random = np.random.default_rng([search.seed, 2**36])
        refined_trials = refine_lowest(job_runner, refined_trials, random, math.ceil(search.effort**0.5))
    return refined_trials, values


def _has_little_shear(job_runner: JobRunner, search: Search, refined_trials: Records) -> bool:
    """Whether the lowest polyline has a small λ.

    A lower minimum may then lie next to surfaces that have no root. Few restarts go there, so two that agree
    prove little, and more are run.
    """
    if not len(refined_trials) or search.shape == "circle" or job_runner.problems[0].method not in RIGOROUS:
        return False
    found = job_runner.found(refined_trials, 0)
    surface = solve_one(
        found.problem.with_settings(contact_tolerance=0), found.outline.points
    ).scratch.surfaces[0]
    return bool(surface["lam"] < _SMALL_LAMBDA and not surface["by_forces"])


def lowest_surface(
    problems: list[SlopeProblem], search: Search, rule: SizeRule, thread_pool: ThreadPool
) -> FoundSurface | None:
    """The critical surface alone, or None if none is admissible."""
    job_runner = JobRunner.of(problems, search, rule, thread_pool)
    refined_trials, _ = run_restarts(job_runner, search, lambda share: None)
    return job_runner.found(refined_trials, 0) if len(refined_trials) else None


def bishop_circle(
    problems: list[SlopeProblem], search: Search, rule: SizeRule, thread_pool: ThreadPool
) -> FoundSurface | None:
    """The least circle by Bishop's method, which has a root where others have none."""
    search = search.replace(shape="circle", min_segment=0)
    job_runner = JobRunner.of(
        [problem.with_method("bishop") for problem in problems], search, rule, thread_pool
    )
    random = np.random.default_rng([search.seed, 2**33])
    circles = sample_trials(job_runner, search, random, _BISHOP_SAMPLES, lambda share: None)
    refined_trials = refine(job_runner, circles, list(CIRCLE_STAGES), random)
    return job_runner.found(refined_trials, 0) if len(refined_trials) else None


def _agree(values: list[float], least: float, within: float) -> bool:
    return sum(value <= least * (1 + within) for value in values if math.isfinite(value)) > 1
