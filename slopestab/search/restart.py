"""One independent search: sample at random, keep the best of each neighbourhood, and refine them in stages."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from slopestab.equilibrium.kernels.dtypes import Records
from slopestab.model.check import Search
from slopestab.search.bedding_trials import bedding_trials
from slopestab.search.job_runner import COARSE, FULL, JobRunner, SearchJob
from slopestab.search.kernels.dtypes import EVOLVE, POLISH, SAMPLE, TRIAL
from slopestab.search.pools import best_of_each_neighbourhood, concatenate, first_indices, min_fs, sort_by_fs

SAMPLES = 5000
_CHUNK = 1000
# Samples are drawn in waves, so that memory does not grow with their number.
_WAVE = 32 * _CHUNK
# Two masses that overlap by more than the first share belong to one local minimum (a valley of Fs). Two that
# overlap by less than the second are different mechanisms.
SAME_MINIMUM = 0.85
SAME_MECHANISM = 0.45


class RefinementStage(NamedTuple):
    """One stage of refinement. It takes the `lowest` local minima, and the best of up to `mechanisms` distinct
    ones.

    With `keeps_others`, the trials that it did not take go on to the next stage too.
    """

    lowest: int
    mechanisms: int
    job: SearchJob
    keeps_others: bool = False


CIRCLE_STAGES = (
    RefinementStage(10, 10, SearchJob(EVOLVE, COARSE, budget=120, step=0.05, tolerance=1e-3)),
    RefinementStage(4, 5, SearchJob(EVOLVE, COARSE, budget=300, step=0.02, tolerance=1e-4)),
    RefinementStage(2, 3, SearchJob(EVOLVE, FULL, budget=500, step=0.005, tolerance=1e-5)),
)
PLANE_STAGE = RefinementStage(2, 2, SearchJob(EVOLVE, FULL, budget=200, step=0.05, tolerance=1e-4))
POLYLINE_STAGES = (
    RefinementStage(20, 16, SearchJob(POLISH, COARSE, budget=160, vertices=5, step=0.03, tolerance=1e-3)),
    RefinementStage(8, 8, SearchJob(POLISH, COARSE, budget=500, vertices=8, step=0.02, tolerance=1e-3)),
    # Evolution follows the edge beyond which the method has no root, where single moves stall.
    RefinementStage(
        4, 1, SearchJob(EVOLVE, COARSE, budget=2000, step=0.03, tolerance=3e-3), keeps_others=True
    ),
    RefinementStage(3, 5, SearchJob(POLISH, FULL, budget=800, vertices=12, step=0.01, tolerance=5e-4)),
    RefinementStage(1, 1, SearchJob(EVOLVE, FULL, budget=6000, step=0.01, tolerance=1e-3)),
    RefinementStage(1, 1, SearchJob(POLISH, FULL, budget=2000, vertices=20, step=0.004, tolerance=1e-4)),
)
_DESCENT = (
    SearchJob(EVOLVE, FULL, budget=3000, step=0.015, tolerance=1e-3),
    SearchJob(POLISH, FULL, budget=1500, vertices=12, step=0.01, tolerance=3e-4),
)
_MAX_DESCENTS, _DESCENDED = 8, 4
# As shares of the least Fs: how far above it a trial is still refined, and how much a round must gain.
_MAX_EXCESS, _DESCENT_GAIN = 0.1, 1e-3


def run_restart(
    job_runner: JobRunner,
    search: Search,
    random: np.random.Generator,
    samples: int,
    progress: Callable[[float], None],
) -> Records:
    """The trials that were refined with the check's own slices, lowest first."""
    sampled = sample_trials(job_runner, search, random, samples, progress)
    if search.shape == "circle":
        return refine(
            job_runner,
            sampled,
            [RefinementStage(2 * a, 2 * b, job) for a, b, job, _ in CIRCLE_STAGES],
            random,
        )
    refined_trials = concatenate(
        refine(job_runner, sampled[sampled["count"] == 0], list(CIRCLE_STAGES), random),
        refine(job_runner, sampled[sampled["count"] == 2], [PLANE_STAGE], random),
    )
    starts = sort_by_fs(concatenate(refined_trials, sampled[sampled["count"] > 2]))
    return sort_by_fs(concatenate(refined_trials, refine(job_runner, starts, list(POLYLINE_STAGES), random)))


def sample_trials(
    job_runner: JobRunner,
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
            job_runner.run(SearchJob(SAMPLE, COARSE, circle_share=circle_share, seed=seed), trials)
        )

    pool = (
        bedding_trials(job_runner, random, min(samples, _WAVE))
        if search.shape == "polyline"
        else concatenate()
    )
    for done in range(0, samples, _WAVE):
        end = min(done + _WAVE, samples)
        tasks = [
            (side, min(_CHUNK, end - start), int(random.integers(2**63)))
            for start in range(done, end, _CHUNK)
            for side in range(len(job_runner.problems))
        ]
        pool = best_of_each_neighbourhood(concatenate(pool, *job_runner.thread_pool.map(chunk, tasks)))
        progress(end / (samples + 20_000))
    return pool


def refine(
    job_runner: JobRunner, pool: Records, stages: list[RefinementStage], random: np.random.Generator
) -> Records:
    """Refine the pool in stages. Returns the results of the stages that use the check's own slices, lowest first."""
    refined_trials = pool[:0]
    for stage in stages:
        chosen = _choose(job_runner, pool, stage)
        refined = job_runner.run_in_parallel(stage.job, pool[chosen], random)
        # Evolution works on few, so the rest wait for the next stage.
        pool = sort_by_fs(concatenate(refined, np.delete(pool, chosen))) if stage.keeps_others else refined
        if stage.job.divisions == FULL:
            refined_trials = concatenate(refined_trials, refined)
    return sort_by_fs(refined_trials)


def refine_lowest(
    job_runner: JobRunner, refined_trials: Records, random: np.random.Generator, patience: int
) -> Records:
    """Refine the lowest trials again and again, until `patience` rounds in a row gain nothing.

    Next to surfaces that have no root, a refinement stalls early, and a fresh one gets further.
    """
    idle = 0
    for _ in range(_MAX_DESCENTS * patience):
        if idle == patience or not len(refined_trials):
            break
        before = min_fs(refined_trials)
        near = refined_trials[refined_trials["fs"] < (1 + _MAX_EXCESS) * before]
        trials = near[np.resize(job_runner.distinct(near, SAME_MINIMUM, _DESCENDED), _DESCENDED)]
        for job in _DESCENT:
            trials = job_runner.run_in_parallel(job, trials, random)
            refined_trials = sort_by_fs(concatenate(refined_trials, trials))
        idle = idle + 1 if min_fs(refined_trials) > (1 - _DESCENT_GAIN) * before else 0
    return refined_trials


def _choose(job_runner: JobRunner, pool: Records, stage: RefinementStage) -> Records:
    """The lowest valleys, separate mechanisms, and the lowest along each guide while there is room."""
    guided = first_indices(pool["guide"] * 2 + pool["side"])[: math.ceil((stage.lowest + 1) / 2)]
    chosen = [
        job_runner.distinct(pool, SAME_MINIMUM, stage.lowest),
        job_runner.distinct(pool, SAME_MECHANISM, stage.mechanisms),
        guided[pool["fs"][guided] <= min_fs(pool) * (1 + 0.05 * stage.lowest)],
    ]
    return np.unique(np.concatenate(chosen))
