"""What the report says of a probability of failure."""

import math
from collections.abc import Callable, Iterator

from slopestab.i18n.language import Language
from slopestab.results.studies import ProbabilityResult


def percent(share: float, language: Language, rounding: Callable[[float], int] = round) -> str:
    """With three significant digits, or more where it would otherwise read as 100%."""
    nearest = round(min(share, 1 - share), 12)
    digits = 0 if nearest == 0 else max(1, (0 if share > 0.5 else 2) - math.floor(math.log10(100 * nearest)))
    return language.number(rounding(round(share * 10 ** (digits + 2), 6)) / 10**digits, digits) + "%"


def interval_texts(result: ProbabilityResult, language: Language) -> tuple[str, str]:
    """Rounded outwards."""
    return percent(result.interval[0], language, math.floor), percent(result.interval[1], language, math.ceil)


def finding(result: ProbabilityResult, language: Language) -> str:
    tr, size = language.tr, len(result.fs)
    low, high = interval_texts(result, language)
    if not result.probability:
        least = language.number(math.floor(100 * (result.beta_interval[0] or 0)) / 100, 2)
        return tr(
            "None of {size} samples fails. With 95% confidence, the probability of failure Pf is under {high} "
            "and the reliability index β is above {least}.",
            size=size,
            high=high,
            least=least,
        )
    pf = percent(result.probability, language)
    text = tr(
        "The probability of failure is Pf = {pf} (95% confidence interval: {low} to {high}).",
        pf=pf,
        low=low,
        high=high,
    )
    if result.beta is not None:
        beta = language.number(result.beta, 2)
        text += tr(" The reliability index is β = {beta}.", beta=beta)
    if result.undecided:
        text += tr(
            " Samples that have no Fs count as failures: {undecided} of {size}.",
            undecided=result.undecided,
            size=size,
        )
    return text


def method(result: ProbabilityResult, language: Language) -> Iterator[str]:
    tr, size = language.tr, len(result.fs)
    by = tr("a Latin hypercube")
    if result.sampling == "sobol":
        by = tr("a scrambled Sobol sequence")
    text = tr(
        "{size} samples of the parameters were drawn by {by} (seed {seed}). A sample fails if its least Fs "
        "is under 1. Every partial factor is 1, and the required Fs plays no part. Each parameter has one "
        "value throughout its material or load; those not listed keep the project’s.",
        size=size,
        by=by,
        seed=result.seed,
    )
    if any(one.bounds for one in result.variables):
        text += tr(" Bounds truncate a distribution; the stated mean and deviation are those before that.")
    if result.kh:
        kh = language.number(result.kh, 4)
        text += tr(
            " The probability is conditional on the check’s pseudostatic action (kh = {kh} at the means): it "
            "is not an annual one, and an Fs under 1 then means permanent displacement.",
            kh=kh,
        )
    yield text
    yield _searches(result, language)
    yield tr(
        "The interval is Clopper and Pearson’s for independent samples, and takes no credit for the evenness of the "
        "sampling. It covers the error of sampling, not that of the model or of the distributions. β is −Φ⁻¹(Pf); the "
        "other two indices come from the mean and standard deviation of Fs, for an assumed distribution. This "
        "analysis does not replace the code’s checks."
    )


def _searches(result: ProbabilityResult, language: Language) -> str:
    tr = language.tr
    if "given-surface" in result.sources:
        return tr("Each sample was analysed on the given surface.")
    if not result.comparisons:
        return tr("Each sample had a full search.")
    count = len(result.comparisons)
    excess = language.number(math.ceil(1e4 * max(0, *(one.excess for one in result.comparisons))) / 100, 2)
    text = tr(
        "Each sample had its own short search, started from the mechanisms of a few full searches and from "
        "new random surfaces. {count} samples, among them those nearest to failure, were then searched in "
        "full: the short search was at most {excess}% higher. Each keeps its lower Fs.",
        count=count,
        excess=excess,
    )
    worst = percent(result.excess, language, math.ceil)
    if result.repeats:
        text += tr(
            " An earlier comparison differed by up to {worst}, so all the short searches were run again, with "
            "the mechanisms that they had missed.",
            worst=worst,
        )
    if result.marginal:
        text += tr(
            " The interval’s upper end also counts the samples that the greatest difference would make fail: "
            "{marginal}.",
            marginal=result.marginal,
        )
    return text + tr(" In the other samples, a larger difference cannot be ruled out.")
