"""One independent search: sample at random, keep the best of each neighbourhood, and refine them in stages."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from slopestab.equilibrium.kernels.records import Records
from slopestab.model.check import Search
from slopestab.search.explorer import COARSE, FULL, Explorer, Job
from slopestab.search.kernels.records import EVOLVE, POLISH, SAMPLE, TRIAL
from slopestab.search.pools import best_of_each_neighbourhood, first_of_each, joined, least_fs, rising

SAMPLES = 5000
_CHUNK = 1000
# Samples are drawn in waves, so that memory does not grow with their number.
_WAVE = 32 * _CHUNK
# Two masses that overlap by more than the first share belong to one local minimum (a valley of Fs). Two that
# overlap by less than the second are different mechanisms.
SAME_VALLEY = 0.85
SAME_MECHANISM = 0.45


class Stage(NamedTuple):
    """One stage of refinement. It takes the `lowest` local minima, and the best of up to `mechanisms` distinct
    ones.

    With `keeps`, the trials that it did not take go on to the next stage too.
    """

    lowest: int
    mechanisms: int
    job: Job
    keeps: bool = False


CIRCLE_STAGES = (
    Stage(10, 10, Job(EVOLVE, COARSE, budget=120, step=0.05, tolerance=1e-3)),
    Stage(4, 5, Job(EVOLVE, COARSE, budget=300, step=0.02, tolerance=1e-4)),
    Stage(2, 3, Job(EVOLVE, FULL, budget=500, step=0.005, tolerance=1e-5)),
)
PLANE_STAGE = Stage(2, 2, Job(EVOLVE, FULL, budget=200, step=0.05, tolerance=1e-4))
POLYLINE_STAGES = (
    Stage(20, 16, Job(POLISH, COARSE, budget=160, vertices=5, step=0.03, tolerance=1e-3)),
    Stage(8, 8, Job(POLISH, COARSE, budget=500, vertices=8, step=0.02, tolerance=1e-3)),
    # Evolution follows the edge beyond which the method has no root, where single moves stall.
    Stage(4, 1, Job(EVOLVE, COARSE, budget=2000, step=0.03, tolerance=3e-3), keeps=True),
    Stage(3, 5, Job(POLISH, FULL, budget=800, vertices=12, step=0.01, tolerance=5e-4)),
    Stage(1, 1, Job(EVOLVE, FULL, budget=6000, step=0.01, tolerance=1e-3)),
    Stage(1, 1, Job(POLISH, FULL, budget=2000, vertices=20, step=0.004, tolerance=1e-4)),
)
_DESCENT = (
    Job(EVOLVE, FULL, budget=3000, step=0.015, tolerance=1e-3),
    Job(POLISH, FULL, budget=1500, vertices=12, step=0.01, tolerance=3e-4),
)
_MOST_DESCENTS, _DESCENDED = 8, 4
# As shares of the least Fs: how far above it a trial is still refined, and how much a round must gain.
_CONTENDER, _DESCENT_GAIN = 0.1, 1e-3


def restart(
    explorer: Explorer,
    search: Search,
    random: np.random.Generator,
    samples: int,
    progress: Callable[[float], None],
) -> Records:
    """The trials that were refined with the check's own slices, lowest first."""
    sampled = sample(explorer, search, random, samples, progress)
    if search.shape == "circle":
        return refine(explorer, sampled, [Stage(2 * a, 2 * b, job) for a, b, job, _ in CIRCLE_STAGES], random)
    finds = joined(
        refine(explorer, sampled[sampled["count"] == 0], list(CIRCLE_STAGES), random),
        refine(explorer, sampled[sampled["count"] == 2], [PLANE_STAGE], random),
    )
    starts = rising(joined(finds, sampled[sampled["count"] > 2]))
    return rising(joined(finds, refine(explorer, starts, list(POLYLINE_STAGES), random)))


def sample(
    explorer: Explorer,
    search: Search,
    random: np.random.Generator,
    samples: int,
    progress: Callable[[float], None],
) -> Records:
    """The best of each neighbourhood among `samples` random trials in each direction, lowest first."""
    circle_share = 1.0 if search.shape == "circle" else 0.0 if search.min_segment else 0.3

    def chunk(task: tuple[int, int, int]) -> Records:
        side, size, seed = task
        trials = np.zeros(size, TRIAL)
        trials["side"] = side
        return best_of_each_neighbourhood(
            explorer.run(Job(SAMPLE, COARSE, circle_share=circle_share, seed=seed), trials)
        )

    pool = joined()
    for done in range(0, samples, _WAVE):
        end = min(done + _WAVE, samples)
        tasks = [
            (side, min(_CHUNK, end - start), int(random.integers(2**63)))
            for start in range(done, end, _CHUNK)
            for side in range(len(explorer.problems))
        ]
        pool = best_of_each_neighbourhood(joined(pool, *explorer.crew.map(chunk, tasks)))
        progress(end / (samples + 20_000))
    return pool


def refine(explorer: Explorer, pool: Records, stages: list[Stage], random: np.random.Generator) -> Records:
    """Refine the pool in stages. Returns the results of the stages that use the check's own slices, lowest first."""
    finds = pool[:0]
    for stage in stages:
        chosen = _choose(explorer, pool, stage)
        refined = explorer.spread(stage.job, pool[chosen], random)
        # Evolution works on few, so the rest wait for the next stage.
        pool = rising(joined(refined, np.delete(pool, chosen))) if stage.keeps else refined
        if stage.job.divisions == FULL:
            finds = joined(finds, refined)
    return rising(finds)


def descend(explorer: Explorer, finds: Records, random: np.random.Generator, patience: int) -> Records:
    """Refine the lowest trials again and again, until `patience` rounds in a row gain nothing.

    Next to surfaces that have no root, a refinement stalls early, and a fresh one gets further.
    """
    idle = 0
    for _ in range(_MOST_DESCENTS * patience):
        if idle == patience or not len(finds):
            break
        before = least_fs(finds)
        near = finds[finds["fs"] < (1 + _CONTENDER) * before]
        trials = near[np.resize(explorer.distinct(near, SAME_VALLEY, _DESCENDED), _DESCENDED)]
        for job in _DESCENT:
            trials = explorer.spread(job, trials, random)
            finds = rising(joined(finds, trials))
        idle = idle + 1 if least_fs(finds) > (1 - _DESCENT_GAIN) * before else 0
    return finds


def _choose(explorer: Explorer, pool: Records, stage: Stage) -> Records:
    """The lowest valleys, separate mechanisms, and the lowest along each guide while there is room."""
    guided = first_of_each(pool["guide"] * 2 + pool["side"])[: math.ceil((stage.lowest + 1) / 2)]
    chosen = [
        explorer.distinct(pool, SAME_VALLEY, stage.lowest),
        explorer.distinct(pool, SAME_MECHANISM, stage.mechanisms),
        guided[pool["fs"][guided] <= least_fs(pool) * (1 + 0.05 * stage.lowest)],
    ]
    return np.unique(np.concatenate(chosen))
