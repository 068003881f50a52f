"""From the Fs of the samples to a probability of failure and reliability indices."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.special import betaincinv, ndtri
from scipy.stats import rankdata

Floats = NDArray[np.float64]

CONFIDENCE = 0.95


def reliability_fields(fs: Floats, marginal: int) -> dict[str, Any]:
    """The result's fields that come from the samples' Fs, which is NaN where it is undecided."""
    failed, undecided = int((fs < 1).sum()), int(np.isnan(fs).sum())
    probability = (failed + undecided) / len(fs)
    low, high = interval(failed, undecided + marginal, len(fs))
    mean, std = float(np.nanmean(fs)), float(np.nanstd(fs, ddof=1))
    normal, lognormal = moment_indices(mean, std)
    return {
        "failed": failed,
        "undecided": undecided,
        "marginal": marginal,
        "probability": probability,
        "interval": (low, high),
        "beta": index_of(probability),
        "beta_interval": (index_of(high), index_of(low)),
        "mean": mean,
        "std": std,
        "beta_normal": normal,
        "beta_lognormal": lognormal,
    }


def interval(failed: int, undecided: int, count: int) -> tuple[float, float]:
    """Clopper and Pearson's interval. Undecided samples stand at its lower end, and fail at its upper one.

    It is that of independent samples: stratified ones scatter less, and no credit is taken for that.
    """
    tail, most = (1 - CONFIDENCE) / 2, failed + undecided
    low = betaincinv(failed, count - failed + 1, tail) if failed else 0.0
    high = betaincinv(most + 1, count - most, 1 - tail) if most < count else 1.0
    return float(low), float(high)


def index_of(probability: float) -> float | None:
    """β = −Φ⁻¹(Pf); None where it is infinite."""
    return -float(ndtri(probability)) if 0 < probability < 1 else None


def moment_indices(mean: float, std: float) -> tuple[float | None, float | None]:
    """β if Fs were normal, and if it were lognormal, with these moments."""
    if std <= 1e-6 * mean or mean <= 0:
        return None, None
    variance = math.log1p((std / mean) ** 2)
    return (mean - 1) / std, (math.log(mean) - variance / 2) / math.sqrt(variance)


def rank_correlation(values: Floats, fs: Floats) -> float | None:
    """Spearman's coefficient; None if either does not vary."""
    if not np.ptp(values) or np.ptp(fs) <= 1e-9 * fs.max():
        return None
    return float(np.corrcoef(rankdata(values), rankdata(fs))[0, 1])
