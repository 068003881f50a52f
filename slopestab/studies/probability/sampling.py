"""Samples of normal and lognormal parameters, correlated through their normal scores."""

import math
from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr, ndtri
from scipy.stats import qmc

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.studies import Correlation, Variable

Floats = NDArray[np.float64]

# Lets a singular matrix, as a coefficient of 1 makes it, be factorised.
_JITTER = 1e-12


class Marginal(NamedTuple):
    """One parameter's distribution. `mean` and `std` are those before `bounds` truncate it."""

    parameter: str
    lognormal: bool
    mean: float
    std: float
    bounds: tuple[float, float] | None

    @classmethod
    def of(cls, variable: Variable, present: float | None) -> Self:
        """`present` is the project's value."""
        name, mean = variable.vary, present if variable.mean is None else variable.mean
        if mean is None:
            raise InputError(gettext("{name}: the project has no one value of it: give mean", name=name))
        if variable.distribution == "lognormal" and mean <= 0:
            raise InputError(
                gettext(
                    '{name}: a lognormal mean is above 0, not {mean:g}: give mean, or use "normal"',
                    name=name,
                    mean=mean,
                )
            )
        std = variable.std or (variable.cov or 0) * abs(mean)
        if not std:
            raise InputError(gettext("{name}: its mean is 0, so cov gives it no spread: give std", name=name))
        if variable.bounds and not variable.bounds[0] <= mean <= variable.bounds[1]:
            raise InputError(
                gettext(
                    "{name}: its mean, {mean:g}, is outside its bounds: correct one of them",
                    name=name,
                    mean=mean,
                )
            )
        return cls(name, variable.distribution == "lognormal", mean, std, variable.bounds)

    @property
    def zeta(self) -> float:
        """The standard deviation of a lognormal's logarithm."""
        return math.sqrt(math.log1p((self.std / self.mean) ** 2))

    def values(self, scores: Floats) -> Floats:
        """The values that are as seldom exceeded as these standard normal scores."""
        if self.bounds:
            low, high = (ndtr(self._score(bound)) for bound in self.bounds)
            scores = ndtri(low + (high - low) * ndtr(scores))
        if self.lognormal:
            values = self.mean * np.exp(self.zeta * scores - self.zeta**2 / 2)
        else:
            values = self.mean + self.std * scores
        # Rounding alone can take a value past its bound.
        return np.clip(values, *self.bounds) if self.bounds else values

    def _score(self, value: float) -> float:
        if not self.lognormal:
            return (value - self.mean) / self.std
        return math.log(value / self.mean) / self.zeta + self.zeta / 2 if value > 0 else -math.inf


def draw_samples(
    marginals: Sequence[Marginal], correlations: Sequence[Correlation], count: int, sampling: str, seed: int
) -> tuple[Floats, Floats]:
    """The normal scores and the values of `count` samples, one to a row."""
    factor = score_factor(marginals, correlations)
    engine = qmc.Sobol if sampling == "sobol" else qmc.LatinHypercube
    shares = engine(len(marginals), seed=np.random.default_rng(seed)).random(count)
    scores = ndtri(np.clip(shares, 1e-15, 1 - 1e-15)) @ factor.T
    return scores, np.column_stack(
        [one.values(column) for one, column in zip(marginals, scores.T, strict=True)]
    )


def score_factor(marginals: Sequence[Marginal], correlations: Sequence[Correlation]) -> Floats:
    """Cholesky's factor of the correlations of the normal scores. Raises InputError if there is none."""
    index = {marginal.parameter: i for i, marginal in enumerate(marginals)}
    matrix = np.eye(len(marginals))
    for correlation in correlations:
        i, j = (index[name] for name in correlation.between)
        matrix[i, j] = matrix[j, i] = _of_scores(marginals[i], marginals[j], correlation.rho)
    try:
        return np.asarray(np.linalg.cholesky(matrix + _JITTER * np.eye(len(marginals))), dtype=float)
    except np.linalg.LinAlgError:
        raise InputError(
            gettext(
                "correlations: no parameters can have all of them at once, and a pair that is not listed has "
                "0: list the missing pairs, or weaken the strongest"
            )
        ) from None


def _of_scores(one: Marginal, other: Marginal, rho: float) -> float:
    """The correlation of the scores that gives the values a correlation of `rho` (Nataf's model)."""
    if abs(rho) == 1:
        return rho
    skewed = [marginal for marginal in (one, other) if marginal.lognormal]
    product = rho * math.prod(marginal.std / marginal.mean for marginal in skewed)
    if len(skewed) == 2:
        product = math.log1p(product) if product > -1 else -math.inf
    found = product / math.prod(marginal.zeta for marginal in skewed)
    if abs(found) > 1:
        raise InputError(
            gettext(
                "correlations: the distributions of {parameter} and {parameter2} cannot reach rho = {rho:g}: "
                "weaken it, or write {rho2:g} for the strongest that they can",
                parameter=one.parameter,
                parameter2=other.parameter,
                rho=rho,
                rho2=math.copysign(1, rho),
            )
        )
    return found
