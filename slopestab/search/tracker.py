"""A short search for variants of one section, started from the valleys that full searches found."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from slopestab.equilibrium.crew import Crew
from slopestab.equilibrium.kernels.records import Records
from slopestab.equilibrium.problem import Problem
from slopestab.model.check import Search
from slopestab.search.domain import build_domain
from slopestab.search.explorer import COARSE, FULL, Explorer, Found, Job
from slopestab.search.kernels.records import ASSESS, EVOLVE, POLISH, Domain
from slopestab.search.minimum import restarts
from slopestab.search.pools import joined, least_fs, rising
from slopestab.search.restart import SAME_MECHANISM, SAME_VALLEY, Stage, refine, sample
from slopestab.search.size_rule import SizeRule

_SAMPLES = 800
_VALLEYS = 20
_STAGES = {
    "circle": [
        Stage(3, 3, Job(EVOLVE, COARSE, budget=100, step=0.02, tolerance=1e-3)),
        Stage(2, 2, Job(EVOLVE, FULL, budget=200, step=0.005, tolerance=1e-4)),
    ],
    "polyline": [
        Stage(3, 6, Job(POLISH, FULL, budget=160, vertices=6, step=0.02, tolerance=1e-3)),
        Stage(2, 2, Job(POLISH, FULL, budget=400, vertices=10, step=0.01, tolerance=1e-3)),
        Stage(1, 1, Job(POLISH, FULL, budget=1000, vertices=14, step=0.005, tolerance=1e-3)),
    ],
}


@dataclass(frozen=True)
class Tracker:
    """Follows the minimum as strengths, weights, water or loads change. The ground must stay as it is.

    It holds only arrays, so it can be sent to another process.
    """

    search: Search
    domains: list[Domain]
    valleys: Records

    @classmethod
    def of(cls, problems: list[Problem], search: Search, crew: Crew) -> Self:
        """After a full search of `problems`."""
        domains = [build_domain(problem, search, SizeRule.of(problem, search)) for problem in problems]
        return cls(search, domains, joined()).taught(problems, crew)

    def taught(self, problems: list[Problem], crew: Crew) -> Self:
        """A copy that also starts from the local minima of a full search of this variant."""
        explorer = Explorer(problems, self.domains, crew)
        finds, _ = restarts(explorer, self.search, lambda share: None)
        kept = [explorer.distinct(finds, limit, _VALLEYS // 2) for limit in (SAME_VALLEY, SAME_MECHANISM)]
        return replace(self, valleys=joined(self.valleys, finds[np.unique(np.concatenate(kept))]))

    def minimum(self, problems: list[Problem], seed: int, crew: Crew) -> Found | None:
        """The variant's critical surface, or None if it has no admissible one."""
        explorer = Explorer(problems, self.domains, crew)
        random = np.random.default_rng([self.search.seed, seed, 2**34])
        known = explorer.spread(Job(ASSESS, FULL), self.valleys, random)
        fresh = sample(explorer, self.search, random, _SAMPLES, lambda share: None)
        pool = rising(joined(known, fresh[fresh["fs"] < 1.6 * least_fs(known)]))
        finds = rising(joined(known, refine(explorer, pool, _STAGES[self.search.shape], random)))
        return explorer.found(finds, 0) if len(finds) else None
