"""A short search for a variant of a section, started from the local minima that full searches found."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from slopestab.equilibrium.kernels.dtypes import Records
from slopestab.equilibrium.problem import SlopeProblem
from slopestab.equilibrium.thread_pool import ThreadPool
from slopestab.model.check import Search
from slopestab.search.domain import build_domain
from slopestab.search.job_runner import COARSE, FULL, JobRunner, SearchJob
from slopestab.search.kernels.dtypes import EVALUATE, EVOLVE, POLISH, SearchDomain
from slopestab.search.minimum import run_restarts
from slopestab.search.pools import concatenate, min_fs, sort_by_fs
from slopestab.search.restart import SAME_MECHANISM, SAME_MINIMUM, RefinementStage, refine, sample_trials
from slopestab.search.size_rule import SizeRule

_SAMPLES = 800
_KEPT_MINIMA = 20
_STAGES = {
    "circle": [
        RefinementStage(3, 3, SearchJob(EVOLVE, COARSE, budget=100, step=0.02, tolerance=1e-3)),
        RefinementStage(2, 2, SearchJob(EVOLVE, FULL, budget=200, step=0.005, tolerance=1e-4)),
    ],
    "polyline": [
        RefinementStage(3, 6, SearchJob(POLISH, FULL, budget=160, vertices=6, step=0.02, tolerance=1e-3)),
        RefinementStage(2, 2, SearchJob(POLISH, FULL, budget=400, vertices=10, step=0.01, tolerance=1e-3)),
        RefinementStage(1, 1, SearchJob(POLISH, FULL, budget=1000, vertices=14, step=0.005, tolerance=1e-3)),
    ],
}


class ShortSearch(NamedTuple):
    """`gain` is the share by which the best known minimum was above `fs`. Where it is large, a miss is likelier."""

    fs: float
    gain: float


@dataclass(frozen=True)
class WarmStart:
    """Follows the minimum as strengths, weights, water or loads change. The ground must stay as it is.

    It holds only arrays, so it can be sent to another process.
    """

    search: Search
    domains: list[SearchDomain]
    minima: Records

    @classmethod
    def of(cls, problems: list[SlopeProblem], search: Search, thread_pool: ThreadPool) -> Self:
        """After a full search of `problems`."""
        domains = [build_domain(problem, search, SizeRule.of(problem, search)) for problem in problems]
        return cls(search, domains, concatenate()).with_minima_of(problems, thread_pool)

    def with_minima_of(self, problems: list[SlopeProblem], thread_pool: ThreadPool) -> Self:
        """A copy that also starts from the local minima of a full search of this variant."""
        job_runner = JobRunner(problems, self.domains, thread_pool)
        refined_trials, _ = run_restarts(job_runner, self.search, lambda share: None)
        kept = [
            job_runner.distinct(refined_trials, limit, _KEPT_MINIMA // 2)
            for limit in (SAME_MINIMUM, SAME_MECHANISM)
        ]
        return replace(self, minima=concatenate(self.minima, refined_trials[np.unique(np.concatenate(kept))]))

    def minimum(self, problems: list[SlopeProblem], seed: int, thread_pool: ThreadPool) -> ShortSearch | None:
        """The variant's least Fs, or None if it has no admissible surface."""
        job_runner = JobRunner(problems, self.domains, thread_pool)
        random = np.random.default_rng([self.search.seed, seed, 2**34])
        known = job_runner.run_in_parallel(SearchJob(EVALUATE, FULL), self.minima, random)
        fresh = sample_trials(job_runner, self.search, random, _SAMPLES, lambda share: None)
        pool = sort_by_fs(concatenate(known, fresh[fresh["fs"] < 1.6 * min_fs(known)]))
        refined_trials = sort_by_fs(
            concatenate(known, refine(job_runner, pool, _STAGES[self.search.shape], random))
        )
        fs = min_fs(refined_trials)
        return ShortSearch(fs, min_fs(known) / fs - 1) if len(refined_trials) else None
