"""The surfaces to report: the ten lowest different ones, and the lowest of each distinct mechanism."""

import numpy as np

from slopestab.equilibrium.kernels.dtypes import Records
from slopestab.model.check import Search
from slopestab.search.job_runner import FULL, JobRunner, SearchJob
from slopestab.search.kernels.dtypes import EVALUATE, POLISH, REPORTED, SAME_SURFACE, SCATTER
from slopestab.search.pools import concatenate, min_fs, sort_by_fs
from slopestab.search.restart import CIRCLE_STAGES, POLYLINE_STAGES, SAME_MECHANISM, SAMPLES, run_restart
from slopestab.search.size_rule import relief

_SCATTER = SearchJob(SCATTER, FULL, step=0.04)
_REFINE = SearchJob(POLISH, FULL, budget=500, step=0.004, tolerance=5e-4)
_SCATTERED, _REFINED = 400, 2

_MAX_MECHANISMS = 8
# Mechanisms are listed up to this Fs, or to twice the least.
_SAFE = 3.0
# A slide is deep, or tall, from this share of the relief.
_DEEP, _TALL = 0.15, 0.9
# Under this relative size, a slide lies against the size rule.
AT_LEAST_SIZE = 1.03
# Depth over length.
_SKIN = 0.03


def lowest_distinct(job_runner: JobRunner, refined_trials: Records, random: np.random.Generator) -> Records:
    """Up to REPORTED trials, lowest first. `refined_trials` rise in Fs."""
    listed, pool = refined_trials[:1], refined_trials
    for _ in range(REPORTED - 1 if len(refined_trials) else 0):
        starts = listed[np.arange(_SCATTERED) % len(listed)]
        pool = _distinct_from(
            job_runner,
            listed,
            concatenate(pool, job_runner.run_in_parallel(_SCATTER, starts, random, listed)),
        )
        settled = job_runner.run_in_parallel(
            _REFINE, pool[job_runner.distinct(pool, SAME_SURFACE, _REFINED)], random, listed
        )
        pool = _distinct_from(job_runner, listed, concatenate(pool, settled))
        listed = concatenate(listed, pool[:1])
    return sort_by_fs(listed)


def _distinct_from(job_runner: JobRunner, listed: Records, pool: Records) -> Records:
    """The lowest of the pool that differ from every listed trial."""
    both = concatenate(listed, sort_by_fs(pool)[:100])
    return both[job_runner.distinct_from(both, len(listed), SAME_SURFACE)]


def with_mechanisms(
    job_runner: JobRunner, search: Search, refined_trials: Records, random: np.random.Generator
) -> Records:
    """Add the large slides that small ones may have crowded out, and refine each mechanism in full."""
    rules, height = job_runner.domains[0].rules[0], relief(job_runner.problems[0], search)
    if len(refined_trials) and refined_trials["depth"][0] < (depth := _DEEP * height):
        deeper = job_runner.with_rules(min_depth=depth, smallest=max(rules["smallest"], 2 * depth))
        deep = run_restart(deeper, search, random, SAMPLES // 2, lambda share: None)
        # A slide that is only just deep enough is no minimum of its own: it would get shallower if it could.
        refined_trials = sort_by_fs(concatenate(refined_trials, deep[deep["depth"] > 1.1 * depth]))
    if len(refined_trials) and refined_trials["size"][0] < AT_LEAST_SIZE and rules["least_height"]:
        larger = job_runner.with_rules(least_height=max(_TALL * height, 2 * rules["least_height"]))
        large = run_restart(larger, search, random, SAMPLES // 2, lambda share: None)
        refined_trials = sort_by_fs(
            concatenate(refined_trials, job_runner.run_in_parallel(SearchJob(EVALUATE, FULL), large, random))
        )
    job = (CIRCLE_STAGES if search.shape == "circle" else POLYLINE_STAGES)[-1].job
    refined = job_runner.run_in_parallel(job, mechanisms_among(job_runner, refined_trials), random)
    return sort_by_fs(concatenate(refined_trials, refined))


def mechanisms_among(job_runner: JobRunner, refined_trials: Records) -> Records:
    """The lowest trial of each distinct mechanism.

    Skin slides count as one mechanism, because every part of a face has one. A slide of just the least size
    would shrink into a local slip if it could, so it is listed only if it is the critical one.
    """
    skin = refined_trials["depth"] < np.maximum(
        _SKIN * (refined_trials["head"] - refined_trials["toe"]),
        1.05 * min(job_runner.domains[0].rules["min_depth"][0], 0.05),
    )
    kept = np.where(skin, np.cumsum(skin) == 1, refined_trials["size"] >= AT_LEAST_SIZE)
    kept |= (np.arange(len(refined_trials)) == 0) | (
        ~skin & (job_runner.domains[0].rules["least_height"][0] == 0)
    )
    refined_trials = refined_trials[kept & (refined_trials["fs"] <= max(_SAFE, 2 * min_fs(refined_trials)))]
    return refined_trials[job_runner.distinct(refined_trials, SAME_MECHANISM, _MAX_MECHANISMS, FULL)]
