"""The probability of failure, from samples that each have their own search."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from slopestab.analysis.runner import analyse_slices, bound_slices
from slopestab.i18n.language import Message, current_language, gettext
from slopestab.model.check import Check
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.model.studies import ProbabilityStudy
from slopestab.model.variants import value_of, with_values
from slopestab.results.studies import ProbabilityResult, VariableResult
from slopestab.studies import notices as notices
from slopestab.studies.context import StudyContext
from slopestab.studies.probability import reliability, searching
from slopestab.studies.probability.sampling import Floats, Marginal, draw_samples, score_factor
from slopestab.studies.probability.trials import Sample, SampleRunner, Variant
from slopestab.studies.trials import further_notices

_FEW_FAILURES = 10


def validate(study: ProbabilityStudy, project: Project, check: Check) -> None:
    marginals = _marginals(study, project)
    score_factor(marginals, study.correlations)
    with_values(project, {one.parameter: one.mean for one in marginals})


def answer(study: ProbabilityStudy, context: StudyContext) -> ProbabilityResult:
    marginals = _marginals(study, context.project)
    scores, values = draw_samples(marginals, study.correlations, study.size, study.sampling, study.seed)
    # Without the studies, whose records the workers do not need.
    trials = SampleRunner(
        with_values(context.project, {}), context.check.name, tuple(m.parameter for m in marginals)
    )
    means = [one.mean for one in marginals]
    centre = trials.variant(means)
    at_means = analyse_slices(*centre, context.thread_pool)
    of_bounds = bound_slices(
        centre.project, centre.check, centre.design.replace(required=None), at_means, context.thread_pool
    )[1]
    moved = {path: list(_one_at_a_time(trials, means, values, i)) for i, path in enumerate(trials.paths)}
    samples = [Sample(row, tuple(sample)) for row, sample in enumerate(values.tolist())]
    tracked = all(variants and centre.shares_ground_with(variants[0]) for variants in moved.values())
    if (
        tracked
        and not (study.full_searches or context.check.surface)
        and study.size > searching.MIN_SAMPLES_FOR_WARM_START
    ):
        searched = searching.search_from_warm_start(trials, centre, samples, scores, context)
    else:
        searched = searching.search_in_full(trials, samples, context)

    fs = np.array([trial.fs for trial in searched.trials])
    known, warnings = ~np.isnan(fs), list(_sampling_notices(searched))
    if 2 * known.sum() < len(fs):
        raise InputError(
            gettext("most samples have no Fs. {cause}", cause=warnings[0].text(current_language()))
        )
    short = np.array([trial.source == "short-search" for trial in searched.trials])
    figures = reliability.reliability_fields(
        fs, marginal=int((short & (fs >= 1) & (fs < 1 + searched.excess)).sum())
    )
    return ProbabilityResult(
        name=context.name,
        check=context.check.name,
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
            *warnings,
            *(notice.with_prefix(Message("At the means")) for notice in of_bounds),
            *(
                notices.UNUSED_VARIABLE(name=path)
                for path, variants in moved.items()
                if _same_mechanics(centre, variants)
            ),
            *([notices.PROBABILITY_OF_ONE_SURFACE()] if context.check.surface else []),
            *further_notices(at_means, context.result),
        ),
        **figures,
    )


def _marginals(study: ProbabilityStudy, project: Project) -> list[Marginal]:
    return [Marginal.of(variable, value_of(project, variable.vary)) for variable in study.variables]


def _one_at_a_time(
    trials: SampleRunner, means: Sequence[float], values: Floats, index: int
) -> Iterator[Variant]:
    """With one parameter low, then high, where the project can take that."""
    for value in np.quantile(values[:, index], [0.1, 0.9]):
        with suppress(InputError):
            yield trials.variant([*means[:index], value, *means[index + 1 :]])


def _same_mechanics(centre: Variant, variants: Sequence[Variant]) -> bool:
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


def _sampling_notices(searched: searching.SearchedSamples) -> Iterator[Notice]:
    trials, size = searched.trials, len(searched.trials)
    for source, wording in (("invalid", notices.INVALID), ("no-surface", notices.NO_SURFACE)):
        if rows := [row for row, trial in enumerate(trials) if trial.source == source]:
            yield wording(count=len(rows), size=size, sample=rows[0] + 1, reason=trials[rows[0]].reason)
    if worst := searched.disagreement:
        yield notices.SHORT_SEARCHES_DIFFER(sample=worst.sample, excess=100 * abs(worst.excess))
    # A sample with no Fs counts as a failure, as it does in the probability.
    if 0 < (failed := sum(not trial.fs >= 1 for trial in trials)) < _FEW_FAILURES:
        yield notices.FEW_FAILURES(count=failed, size=size)
