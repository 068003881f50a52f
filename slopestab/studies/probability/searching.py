"""A search for every sample: short ones, with full ones on a subset; or full ones on all, if those differ."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from slopestab.model.check import Search
from slopestab.model.errors import InputError
from slopestab.results.studies import SearchComparison
from slopestab.search.warm_start import WarmStart
from slopestab.studies.context import StudyContext
from slopestab.studies.probability.sampling import Floats
from slopestab.studies.probability.trials import Sample, SampleResult, SampleRunner, Variant

# The shares by which a short search may be above and under the full one. One that is far under shows narrow minima,
# which other short searches will miss.
_MAX_EXCESS, _MAX_SHORTFALL = 0.01, 0.02
# Up to this many samples, short searches would save nothing.
MIN_SAMPLES_FOR_WARM_START = 32
_FULL_STARTS, _ADDED_STARTS = 5, 4
# Of the compared samples: those that only just stand, those spread over the whole range of Fs, and those whose short
# search went furthest from the known minima.
_NEAR, _SPREAD, _FURTHEST = 6, 8, 10
_AT_ONCE = 25
# For each round, the share of the progress bar before its short searches, after them, and after the comparison.
_PROGRESS = ((0, 0.4, 0.6), (0.6, 0.67, 0.7))
_REPEATS = len(_PROGRESS) - 1


class SearchedSamples(NamedTuple):
    trials: list[SampleResult]
    comparisons: tuple[SearchComparison, ...] = ()
    repeats: int = 0
    # The greatest of any round. Adding the missed mechanism mends one miss, but another as large may remain.
    excess: float = 0
    # The comparison for which every sample was searched in full after all.
    disagreement: SearchComparison | None = None


def search_in_full(trials: SampleRunner, samples: Sequence[Sample], context: StudyContext) -> SearchedSamples:
    return SearchedSamples(_run(trials, samples, context, 1, (0, 1)))


def search_from_warm_start(
    trials: SampleRunner, centre: Variant, samples: Sequence[Sample], scores: Floats, context: StudyContext
) -> SearchedSamples:
    """Each sample keeps the lowest Fs that any search gave it. `centre` has the mean values."""
    warm_start = WarmStart.of(
        centre.problems(), centre.searched_check.search or Search(), context.thread_pool
    )
    ends = _likely_ends(replace(trials, warm_start=warm_start), samples)
    new_starts, best, repeats = _far_apart(scores, ends), list[SampleResult](), 0
    with_minima_of, excess = set[int](), 0.0
    while True:
        with_minima_of.update(new_starts)
        for row in new_starts:
            with suppress(InputError):
                warm_start = warm_start.with_minima_of(
                    trials.variant(samples[row].values).problems(), context.thread_pool
                )
        start, middle, end = _PROGRESS[repeats]
        short = _run(replace(trials, warm_start=warm_start), samples, context, _AT_ONCE, (start, middle))
        best = [_lower(*pair) for pair in zip(best or short, short, strict=True)]
        rows, comparisons = _subset(best, with_minima_of), []
        for row, full in zip(
            rows, _run(trials, [samples[r] for r in rows], context, 1, (middle, end)), strict=True
        ):
            found = full.source == "full-search"
            comparisons.append(
                SearchComparison(sample=row + 1, short=best[row].fs, full=full.fs if found else None)
            )
            best[row] = _lower(full, best[row]) if found else best[row]
        missed = [one for one in comparisons if not -_MAX_SHORTFALL <= one.excess <= _MAX_EXCESS]
        missed.sort(key=lambda one: -one.excess)
        excess = max([excess, *(one.excess for one in comparisons)])
        if not missed:
            return SearchedSamples(best, tuple(comparisons), repeats, excess)
        if repeats == _REPEATS:
            rows = [row for row, one in enumerate(best) if one.source == "short-search"]
            for row, full in zip(
                rows, _run(trials, [samples[r] for r in rows], context, 1, (end, 1)), strict=True
            ):
                best[row] = _lower(full, best[row])
            return SearchedSamples(best, disagreement=missed[0])
        new_starts, repeats = [one.sample - 1 for one in missed[:_ADDED_STARTS]], repeats + 1


def _run(
    trials: SampleRunner,
    samples: Sequence[Sample],
    context: StudyContext,
    at_once: int,
    span: tuple[float, float],
) -> list[SampleResult]:
    """`span` is the part of the progress bar that this takes."""
    part = replace(context, progress=lambda share: context.progress(span[0] + share * (span[1] - span[0])))
    pieces = [samples[start : start + at_once] for start in range(0, len(samples), at_once)]
    return list(chain.from_iterable(part.map(trials, pieces)))


def _lower(one: SampleResult, other: SampleResult) -> SampleResult:
    """`one`, with the lower Fs; or `other` if only that has an Fs."""
    return other if np.isnan(one.fs) else one._replace(fs=float(np.fmin(one.fs, other.fs)))


def _likely_ends(trials: SampleRunner, samples: Sequence[Sample]) -> list[int]:
    """The rows that should have the lowest and the highest Fs, by a linear estimate from each parameter's effect."""
    values = np.array([sample.values for sample in samples])
    middle = np.median(values, axis=0)
    steps = np.quantile(values, 0.1, axis=0) - middle
    points = [middle, *(middle + np.diag(steps))]
    first, *others = (trial.fs for trial in trials([Sample(0, tuple(point)) for point in points]))
    estimated = (values - middle) @ np.nan_to_num((np.array(others) - first) / np.where(steps, steps, np.nan))
    return list(dict.fromkeys([int(estimated.argmin()), int(estimated.argmax())]))


def _far_apart(scores: Floats, rows: list[int]) -> list[int]:
    """`rows`, then others that are each the farthest from the means and from those before."""
    while len(rows) < _FULL_STARTS:
        known = [np.zeros(scores.shape[1]), *scores[rows]]
        rows = [*rows, int(np.min([np.linalg.norm(scores - one, axis=1) for one in known], axis=0).argmax())]
    return rows


def _subset(trials: Sequence[SampleResult], with_minima_of: set[int]) -> list[int]:
    """The rows to search in full for comparison, rising in Fs. Rows that the short search starts from are left out."""
    rows = [
        row for row, one in enumerate(trials) if one.source == "short-search" and row not in with_minima_of
    ]
    rows.sort(key=lambda row: trials[row].fs)
    near = [row for row in rows if trials[row].fs >= 1][:_NEAR]
    spread = [rows[round(rank)] for rank in np.linspace(0, len(rows) - 1, _SPREAD)] if rows else []
    furthest = sorted(rows, key=lambda row: -trials[row].gain)[:_FURTHEST]
    return sorted({*near, *spread, *furthest}, key=lambda row: (trials[row].fs, row))
