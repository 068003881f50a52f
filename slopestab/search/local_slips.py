"""The search for slips that are too small to take the verdict: the lowest of each cause."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from slopestab.equilibrium.kernels.dtypes import COINCIDENT, Record, Records, SlopeTables
from slopestab.model.check import Cause, Search
from slopestab.search.job_runner import FULL, FoundSurface, JobRunner, SearchJob
from slopestab.search.kernels.dtypes import EVOLVE, POLISH
from slopestab.search.pools import concatenate, sort_by_fs
from slopestab.search.restart import sample_trials
from slopestab.search.size_rule import SizeRule

_SAMPLES, _LOAD_SAMPLES = 2000, 300
_MAX_CAUSES, _MAX_LOADS, _STARTS = 8, 4, 2
_JOBS = {
    "circle": SearchJob(EVOLVE, FULL, budget=300, step=0.03, tolerance=1e-3),
    "polyline": SearchJob(POLISH, FULL, budget=600, vertices=5, step=0.03, tolerance=1e-3),
}
# Over the least size of a slide: the longest slip that is sampled, and the widest load that is a footing.
_LONGEST, _WIDEST_FOOTING = 8.0, 2.5
# Height over length: under it, the ground of a slip is level.
_LEVEL = 0.15


class SlipCause(NamedTuple):
    """What brings a slip about. `load` indexes the surcharges and then the line loads; −1 if it is no load."""

    cause: Cause
    load: int = -1


class FoundSlip(NamedTuple):
    found: FoundSurface
    origin: SlipCause


def find_local_slips(slides: JobRunner, search: Search, rule: SizeRule) -> list[FoundSlip]:
    """Rising in Fs. `slides` is the explorer of the main search, whose map and tally are left alone."""
    scale = max(rule.least_height, rule.least_depth, 3 * rule.load_clearance)
    random = np.random.default_rng([search.seed, 2**35])
    if search.shape == "polyline":
        # Long enough to be printed to the millimetre.
        search = search.replace(min_segment=max(search.min_segment, rule.thinnest))
    job_runner = JobRunner(slides.problems, slides.domains, slides.thread_pool).with_rules(
        local=True,
        min_depth=rule.thinnest,
        min_segment=search.min_segment,
        smallest=max(4 * rule.thinnest, 2 * search.min_segment),
        largest=_LONGEST * scale,
    )
    sampled = sample_trials(job_runner, search, random, _SAMPLES, lambda share: None)
    starts = concatenate(*(trials[:_STARTS] for trials in _by_origin(job_runner, sampled, scale).values()))
    refined_trials = [job_runner.run_in_parallel(_JOBS[search.shape], starts, random)]
    for near_load in _near_loads(job_runner, _WIDEST_FOOTING * scale):
        starts = sample_trials(near_load, search, random, _LOAD_SAMPLES, lambda share: None)
        refined_trials.append(near_load.run_in_parallel(_JOBS[search.shape], starts[:_STARTS], random))
    lowest = _by_origin(job_runner, sort_by_fs(concatenate(*refined_trials)), scale)
    return [
        FoundSlip(job_runner.found(trials, 0), origin)
        for origin, trials in lowest.items()
        # A footing fails as a whole, and not at an edge.
        if not (origin.cause == "load-edge" and SlipCause("bearing", origin.load) in lowest)
    ]


def _near_loads(job_runner: JobRunner, widest: float) -> Iterator[JobRunner]:
    """For each of the heaviest loads, an explorer of the slips at its edge or, if it is narrow, under all of it."""
    loads = job_runner.problems[0].slope.loads
    width = loads["right"] - loads["left"]
    pressure = np.where(width > 0, loads["q"] + np.maximum(loads["q_x"] * width, 0), loads["v"])
    for index in np.argsort(-pressure * loads["unfavourable"], kind="stable")[:_MAX_LOADS]:
        near = job_runner.with_rules()
        for side, (problem, domain) in enumerate(zip(near.problems, near.domains, strict=True)):
            load, rules, ground = problem.slope.loads[index], domain.rules[0], domain.ground
            edge, far = np.interp([load["left"], load["right"]], ground["x"], ground["s"])
            behind, reach = far if width[index] <= widest else edge, rules["largest"] / 2
            for end, window in (("toe", (edge - reach, edge)), ("head", (behind, behind + reach / 4))):
                limits = f"{end}_from", f"{end}_to"
                rules[limits[0]], rules[limits[1]] = np.clip(window, rules[limits[0]], rules[limits[1]])
            near.domains[side] = domain._replace(breaks=np.array([edge, behind]))
        yield near


def _by_origin(job_runner: JobRunner, trials: Records, reach: float) -> dict[SlipCause, Records]:
    """The trials of the few origins with the least Fs. `trials` rise in Fs."""
    rows: dict[SlipCause, list[int]] = {}
    for row, trial in enumerate(trials):
        if origin := _origin(job_runner.problems[trial["side"]].slope, trial, reach):
            rows.setdefault(origin, []).append(row)
    return {origin: trials[rows[origin]] for origin in list(rows)[:_MAX_CAUSES]}


def _origin(slope: SlopeTables, trial: Record, reach: float) -> SlipCause | None:
    """None if the slip is of soil that a geogrid wraps."""
    start, end = trial["start"] - COINCIDENT, trial["end"] + COINCIDENT
    toe_y, head_y = trial["y"][0], trial["y"][max(trial["count"] - 1, 1)]
    by_load = None
    for index, (left, right, level, buried) in enumerate(
        slope.loads[["left", "right", "y", "buried"]].tolist()
    ):
        if buried and min(toe_y, head_y) - trial["depth"] > level:
            continue
        if start <= left and right <= end:
            return SlipCause("line-load" if left == right else "bearing", index)
        if (
            start + 2 * COINCIDENT < left < end - 2 * COINCIDENT
            or start + 2 * COINCIDENT < right < end - 2 * COINCIDENT
        ):
            by_load = SlipCause("load-edge", index)
    if head_y - toe_y > _LEVEL * (end - start) and len(elements := slope.reinforcements):
        distance = np.hypot(elements["x"] - start, elements["y"] - toe_y)
        if distance.min() < reach + head_y - toe_y:
            hold = elements["front_hold"][distance.argmin()]
            in_one_layer = not ((toe_y + COINCIDENT < elements["y"]) & (elements["y"] < head_y)).any()
            if 0 < hold < np.inf and in_one_layer:
                return None
            return SlipCause("facing" if hold else "no-facing")
    return by_load or SlipCause("face")
