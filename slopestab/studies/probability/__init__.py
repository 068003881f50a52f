"""The probability of failure, from samples that each have their own search."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from slopestab.analysis.runner import analyse, confirm
from slopestab.i18n.language import Message
from slopestab.model.check import Check
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.probability import Probability
from slopestab.model.project import Project
from slopestab.model.shifts import value_of, with_values
from slopestab.results.probability import ProbabilityResult, VariableResult
from slopestab.studies import risk_notices as notices
from slopestab.studies.bench import Bench
from slopestab.studies.characteristic import further_notices
from slopestab.studies.probability import reliability, searching
from slopestab.studies.probability.sampling import Floats, Marginal, draw, score_factor
from slopestab.studies.probability.trials import Sample, Trials, Variant

_FEW_FAILURES = 10


def validate(study: Probability, project: Project, check: Check) -> None:
    marginals = _marginals(study, project)
    score_factor(marginals, study.correlations)
    with_values(project, {one.parameter: one.mean for one in marginals})


def answer(study: Probability, bench: Bench) -> ProbabilityResult:
    marginals = _marginals(study, bench.project)
    scores, values = draw(marginals, study.correlations, study.size, study.sampling, study.seed)
    # Without the studies, whose records the workers do not need.
    trials = Trials(with_values(bench.project, {}), bench.check.name, tuple(m.parameter for m in marginals))
    means = [one.mean for one in marginals]
    centre = trials.variant(means)
    at_means = analyse(*centre, bench.crew)
    of_bounds = confirm(
        centre.project, centre.check, centre.design.replace(required=None), at_means, bench.crew
    )[1]
    moved = {path: list(_one_at_a_time(trials, means, values, i)) for i, path in enumerate(trials.paths)}
    samples = [Sample(row, tuple(sample)) for row, sample in enumerate(values.tolist())]
    tracked = all(variants and centre.shares_ground_with(variants[0]) for variants in moved.values())
    if tracked and not (study.full_searches or bench.check.surface) and study.size > searching.FEWEST_TRACKED:
        searched = searching.search_shortly(trials, centre, samples, scores, bench)
    else:
        searched = searching.search_in_full(trials, samples, bench)

    fs = np.array([trial.fs for trial in searched.trials])
    known, doubts = ~np.isnan(fs), list(_doubts(searched))
    if 2 * known.sum() < len(fs):
        raise InputError(f"most samples have no Fs. {doubts[0].en.replace(', and count as failures', '')}")
    short = np.array([trial.source == "short-search" for trial in searched.trials])
    figures = reliability.figures(fs, marginal=int((short & (fs >= 1) & (fs < 1 + searched.excess)).sum()))
    return ProbabilityResult(
        name=bench.name,
        check=bench.check.name,
        sampling=study.sampling,
        seed=study.seed,
        variables=[_variable(m, column, fs) for m, column in zip(marginals, values.T, strict=True)],
        correlations=study.correlations,
        kh=centre.design.kh,
        fs_at_means=at_means.fs,
        fs=[None if math.isnan(value) else value for value in fs.tolist()],
        sources=[trial.source for trial in searched.trials],
        comparisons=searched.comparisons,
        repeats=searched.repeats,
        excess=searched.excess,
        notices=(
            *doubts,
            *(notice.with_prefix(Message("At the means")) for notice in of_bounds),
            *(notices.IDLE(name=path) for path, variants in moved.items() if _alike(centre, variants)),
            *([notices.GIVEN_SURFACE()] if bench.check.surface else []),
            *further_notices(at_means, bench.result),
        ),
        **figures,
    )


def _marginals(study: Probability, project: Project) -> list[Marginal]:
    return [Marginal.of(variable, value_of(project, variable.vary)) for variable in study.variables]


def _one_at_a_time(trials: Trials, means: Sequence[float], values: Floats, index: int) -> Iterator[Variant]:
    """With one parameter low, then high, where the project can take that."""
    for value in np.quantile(values[:, index], [0.1, 0.9]):
        with suppress(InputError):
            yield trials.variant([*means[:index], value, *means[index + 1 :]])


def _alike(centre: Variant, variants: Sequence[Variant]) -> bool:
    """Whether the mechanics sees no difference."""

    def tables(variant: Variant) -> object:
        arrays = [table.tobytes() for problem in variant.problems() for table in problem.slope]
        return arrays, variant.check.search, variant.check.surface

    return bool(variants) and all(tables(variant) == tables(centre) for variant in variants)


def _variable(marginal: Marginal, values: Floats, fs: Floats) -> VariableResult:
    known = ~np.isnan(fs)
    return VariableResult(
        vary=marginal.parameter,
        distribution="lognormal" if marginal.lognormal else "normal",
        mean=marginal.mean,
        std=marginal.std,
        bounds=marginal.bounds,
        values=values.tolist(),
        influence=reliability.rank_correlation(values[known], fs[known]),
    )


def _doubts(searched: searching.Searched) -> Iterator[Notice]:
    trials, size = searched.trials, len(searched.trials)
    for source, wording in (("invalid", notices.INVALID), ("no-surface", notices.NO_SURFACE)):
        if rows := [row for row, trial in enumerate(trials) if trial.source == source]:
            yield wording(count=len(rows), size=size, sample=rows[0] + 1, reason=trials[rows[0]].reason)
    worst = max(searched.comparisons, key=lambda one: one.excess, default=None)
    if worst and worst.excess > searching.AGREEMENT:
        yield notices.SHORT_TOO_HIGH(sample=worst.sample, excess=100 * worst.excess)
    # A sample with no Fs counts as a failure, as it does in the probability.
    if 0 < (failed := sum(not trial.fs >= 1 for trial in trials)) < _FEW_FAILURES:
        yield notices.FEW_FAILURES(count=failed, size=size)
