"""Trials with one segment along the beds. A narrow band of directions is too small for random surfaces to hit."""

import math
from collections.abc import Iterator

import numpy as np

from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.kernels.dtypes import Records
from slopestab.search.job_runner import COARSE, JobRunner, SearchJob
from slopestab.search.kernels.dtypes import EVALUATE, SAMPLE, TRIAL
from slopestab.search.pools import best_of_each_neighbourhood, concatenate

# What lies along the beds: all of it, the part from the toe, the part up to the head, or a part in between.
_PLANE, _FROM_TOE, _TO_HEAD, _BETWEEN = _KINDS = range(4)
# The columns of a shape. The ends are distances along the ground. The segment along the beds lies between the
# shares `_START` and `_END` of the width, and `_SAG` times the width under the chord. `_TILT` is from −1 to 1
# across the band.
_TOE, _HEAD, _START, _END, _SAG, _TILT = range(6)
# The lowest few of each kind are varied by each of these steps in turn.
_STEPS, _KEPT = (0.2, 0.15, 0.1, 0.05, 0.03, 0.015, 0.007, 0.003), 3
_STEEPEST = math.radians(89.5)


def bedding_trials(job_runner: JobRunner, random: np.random.Generator, samples: int) -> Records:
    """The best of each neighbourhood, for every set of beds and direction of sliding. Empty without bedding."""
    found: list[Records] = []
    for side, slope in enumerate(job_runner.slopes):
        bedded = slope.cells[slope.cells["bedded"] > 0]
        for dip, within in sorted(set(zip(bedded["dip"], bedded["within"], strict=True))):
            # Beds near the vertical may be leaning either way.
            for same in (dip, dip + math.pi) if dip + math.pi - within < _STEEPEST else (dip,):
                band = max(same - within, -_STEEPEST), min(same + within, _STEEPEST)
                found += _search_band(job_runner, side, band, random, samples)
    return best_of_each_neighbourhood(concatenate(*found))


def _search_band(
    job_runner: JobRunner, side: int, band: tuple[float, float], random: np.random.Generator, samples: int
) -> Iterator[Records]:
    count, ground = max(samples // 10, 100), job_runner.domains[side].ground
    # Ordinary trials give ends that respect the windows and favour the breaks of the ground.
    ends = np.zeros(count, TRIAL)
    ends["side"] = side
    job_runner.run(SearchJob(SAMPLE, COARSE, circle_share=1.0, seed=int(random.integers(2**63))), ends)
    for kind in _KINDS:
        shares = np.sort(random.uniform(0.02, 0.98, (count, 2)))
        tilt = random.uniform(-2, 2, count).clip(-1, 1)
        shapes = np.column_stack(
            [ends["toe"], ends["head"], shares, random.uniform(0, 0.6, count) ** 2, tilt]
        )
        best, best_fs = shapes[:0], np.zeros(0)
        for step in (*_STEPS, 0):
            trials = _trials(ground, kind, shapes, band)
            trials["side"] = side
            yield job_runner.run(SearchJob(EVALUATE, COARSE), trials)
            shapes, fs = np.vstack([best, shapes]), np.append(best_fs, trials["fs"])
            kept = np.unique(fs, return_index=True)[1][:_KEPT]
            best, best_fs = shapes[kept], fs[kept]
            if not np.isfinite(best_fs[0]):
                break
            shapes = _varied(np.resize(best, (count // 5, 6)), step, job_runner.domains[side].breaks, random)


def _varied(shapes: Floats, step: float, breaks: Floats, random: np.random.Generator) -> Floats:
    """About half of the numbers change, so an end often stays on its break. Some ends move to the nearest."""
    moves = step * random.normal(size=shapes.shape) * (random.random(shapes.shape) < 0.5)
    moves[:, :2] *= shapes[:, [_HEAD]] - shapes[:, [_TOE]]
    moves[:, _TILT] *= 5
    shapes = shapes + moves
    nearest = breaks[np.abs(shapes[:, :2, np.newaxis] - breaks).argmin(axis=2)]
    shapes[:, :2] = np.where(random.random(nearest.shape) < 0.1, nearest, shapes[:, :2])
    shapes[:, _TILT] = shapes[:, _TILT].clip(-1, 1)
    return shapes


def _trials(ground: Records, kind: int, shapes: Floats, band: tuple[float, float]) -> Records:
    trials = np.zeros(len(shapes), TRIAL)
    toe, head, start, end, sag, tilt = shapes.T
    angle = np.interp(tilt, (-1, 1), band)
    toe, head, slope = toe.clip(0, ground["s"][-1]), head.clip(0, ground["s"][-1]), np.tan(angle)
    (x0, y0), (x1, y1) = ([np.interp(s, ground["s"], ground[name]) for name in "xy"] for s in (toe, head))
    width, rise = x1 - x0, y1 - y0
    # Along steep beds the height limits a segment, and not the width.
    run = np.minimum(width, (np.abs(rise) + width) / np.maximum(np.abs(slope), 1e-9))
    inner: list[tuple[Floats, Floats]] = []
    if kind == _PLANE:
        head = _outcrop(ground, toe, x0, y0, slope)
    elif kind == _FROM_TOE:
        inner = [(x0 + end * run, y0 + end * run * slope)]
    elif kind == _TO_HEAD:
        inner = [(x1 - (1 - start) * run, y1 - (1 - start) * run * slope)]
    else:
        middle, half = (start + end) / 2, (end - start) / 2 * run
        x, y = x0 + middle * width, y0 + middle * rise - sag * width
        inner = [(x - half, y - half * slope), (x + half, y + half * slope)]
    trials["toe"], trials["head"], trials["count"] = toe, head, 2 + len(inner)
    for k, (x, y) in enumerate(inner, 1):
        trials["x"][:, k], trials["y"][:, k] = x, y
    return trials


def _outcrop(ground: Records, toe: Floats, x: Floats, y: Floats, slope: Floats) -> Floats:
    """Where a line from each toe next comes out of the ground, as a distance along it; the toe if it never does."""
    cover = ground["y"] - y[:, np.newaxis] - slope[:, np.newaxis] * (ground["x"] - x[:, np.newaxis])
    leaves = (cover[:, :-1] > 1e-9) & (cover[:, 1:] <= 1e-9) & (ground["s"][:-1] > toe[:, np.newaxis])
    rows, k = np.arange(len(toe)), leaves.argmax(axis=1)
    share = cover[rows, k] / np.maximum(cover[rows, k] - cover[rows, k + 1], 1e-12)
    return np.where(leaves.any(axis=1), ground["s"][k] + share.clip(0, 1) * np.diff(ground["s"])[k], toe)
