"""Samples against their distributions, and the confidence interval against its promise."""

import numpy as np
import pytest
from scipy import stats

from slopestab import InputError
from slopestab.i18n.language import Language
from slopestab.model.studies import Correlation
from slopestab.report.studies.probability.text import percent
from slopestab.studies.probability.reliability import interval, reliability_fields
from slopestab.studies.probability.sampling import Marginal, draw_samples

C, CU = Marginal("c", True, 10, 6, None), Marginal("cu", True, 50, 25, None)
PHI = Marginal("phi", False, 25, 3, None)
BOTH = pytest.mark.parametrize("sampling", ["latin-hypercube", "sobol"])


def linked(**pairs):
    return [Correlation(between=names.split("_"), rho=rho) for names, rho in pairs.items()]


@BOTH
def test_moments_and_correlations_are_those_of_the_parameters(sampling):
    _, values = draw_samples([C, CU, PHI], linked(c_cu=-0.5, c_phi=0.6), 2**17, sampling, 0)
    assert values.mean(axis=0) == pytest.approx([10, 50, 25], rel=0.003)
    assert values.std(axis=0) == pytest.approx([6, 25, 3], rel=0.01)
    assert np.corrcoef(values.T)[np.triu_indices(3, 1)] == pytest.approx([-0.5, 0.6, 0], abs=0.008)


@BOTH
def test_bounds_truncate_and_pile_nothing_up(sampling):
    _, values = draw_samples(
        [PHI._replace(bounds=(22, 31)), C._replace(bounds=(-1, 12))], [], 1024, sampling, 0
    )
    shape = np.sqrt(np.log(1.36))
    whole = stats.lognorm(shape, scale=10 / np.sqrt(1.36))
    assert stats.kstest(values[:, 0], stats.truncnorm(-1, 2, 25, 3).cdf).statistic <= 1 / 1024
    assert stats.kstest(values[:, 1], lambda c: whole.cdf(c) / whole.cdf(12)).statistic <= 1 / 1024


def test_a_coefficient_of_one_ties_two_parameters():
    _, values = draw_samples([C, CU, PHI], linked(c_cu=1, c_phi=-1, cu_phi=-1), 100, "latin-hypercube", 0)
    assert stats.spearmanr(values).statistic[0] == pytest.approx([1, 1, -1])


def test_impossible_correlations():
    with pytest.raises(InputError, match="cannot reach"):
        draw_samples([C, CU], linked(c_cu=-0.9), 16, "sobol", 0)
    with pytest.raises(InputError, match="all of them at once"):
        draw_samples([C, CU, PHI], linked(c_cu=0.8, c_phi=0.8), 16, "sobol", 0)


@BOTH
def test_the_seed_decides(sampling):
    one, same, other = (draw_samples([C, PHI], [], 16, sampling, seed)[1] for seed in (1, 1, 2))
    assert (one == same).all()
    assert (one != other).all()


def test_the_interval():
    exact = stats.binomtest(7, 200).proportion_ci(method="exact")
    assert interval(7, 0, 200) == pytest.approx(tuple(exact))
    assert interval(0, 0, 1000) == pytest.approx((0, 1 - 0.025 ** (1 / 1000)))
    assert interval(10, 0, 10) == pytest.approx((0.025 ** (1 / 10), 1))
    assert interval(7, 3, 200) == (interval(7, 0, 200)[0], interval(10, 0, 200)[1])


@BOTH
@pytest.mark.parametrize(("count", "probability"), [(1, 0.1), (3, 0.003), (20, 0.05), (20, 0.4)])
def test_the_interval_covers_the_true_probability(sampling, count, probability):
    marginals = [Marginal(str(n), False, 0, 1, None) for n in range(count)]
    covered = 0
    for seed in range(200):
        total = draw_samples(marginals, [], 256, sampling, seed)[1].sum(axis=1) / np.sqrt(count)
        low, high = interval(int((total < stats.norm.ppf(probability)).sum()), 0, 256)
        covered += low <= probability <= high
    assert covered >= 190


def test_the_indices_of_a_lognormal_fs():
    fs = np.exp(0.3 + 0.2 * stats.norm.ppf((np.arange(20_000) + 0.5) / 20_000))
    found = reliability_fields(fs, marginal=0)
    assert (found["beta"], found["beta_lognormal"]) == pytest.approx((1.5, 1.5), abs=0.002)
    assert reliability_fields(fs, marginal=50)["interval"][1] > found["interval"][1] + 0.002


@pytest.mark.parametrize(
    ("share", "text"), [(0, "0%"), (1, "100%"), (0.016, "1,60%"), (1e-5, "0,00100%"), (0.99999, "99,999%")]
)
def test_no_share_is_printed_as_none_or_all(share, text):
    assert percent(share, Language.IT) == text
