"""The probability of failure of whole slopes."""

import math
import pickle
import re

import numpy as np
import pytest
from scipy.stats import norm

import slopestab
from slopestab import InputError, Project
from slopestab.i18n.language import Language
from slopestab.report.studies import presentation_of
from slopestab.search.warm_start import WarmStart
from slopestab.studies.context import StudyContext

# Taylor's stability number, γ·H/cu at failure, of the toe circle of a vertical cut.
TAYLOR = 3.83
CU = {"vary": "materials.clay.cu", "distribution": "lognormal", "cov": 0.25}


def cut(cu=35, **check):
    section = {"ground": [(-10, 0), (0, 0), (0, 5), (20, 5)], "bottom": -2, "strata": [{"material": "clay"}]}
    if "surface" not in check:
        check["search"] = {"shape": "circle", "towards": "left", "samples": 500, "effort": 0.5}
    return Project(
        materials={"clay": {"gamma": 20, "cu": cu}, "unused": {"gamma": 20, "cu": 10}},
        section=section,
        checks=[{"name": "cut", "method": "bishop"} | check],
    )


def wedge(**check):
    """Fs = 4·cu / (γ·H) on a plane at 45°."""
    return cut(method="janbu", surface={"points": [(0, 0), (5, 5)]}, **check)


def answer(project, *variables, threads=1, **keys):
    results = slopestab.study(
        project, probability={"variables": variables, **keys}, threads=threads, bounds=False
    )
    return results.studies[0], {notice.code for notice in results.studies[0].notices}


@pytest.mark.parametrize("sampling", ["latin-hypercube", "sobol"])
def test_an_undrained_cut_with_lognormal_cu(sampling):
    # The check is static, so this also shows that γcu = 1.4 is left out.
    found, codes = answer(cut(), CU, samples=256, sampling=sampling)
    zeta = math.sqrt(math.log(1 + 0.25**2))
    beta = (math.log(TAYLOR * 35 / 100) - zeta**2 / 2) / zeta
    assert found.fs == pytest.approx(TAYLOR * np.array(found.variables[0].values) / 100, rel=0.003)
    assert found.probability == pytest.approx(norm.cdf(-beta), abs=1.5 / 256)
    assert found.interval[0] < norm.cdf(-beta) < found.interval[1]
    assert (found.beta, found.beta_lognormal) == pytest.approx((beta, beta), abs=0.04)
    assert found.variables[0].influence == pytest.approx(1, abs=0.001)
    assert found.sources.count("full-search") == len(found.comparisons) >= 10
    assert min(fs for fs in found.fs if fs >= 1) in [min(one.short, one.full) for one in found.comparisons]
    assert not codes


def test_correlated_strength_and_weight():
    gamma = {"vary": "materials.clay.gamma", "distribution": "lognormal", "cov": 0.1}
    pair = [{"between": [CU["vary"], gamma["vary"]], "rho": -0.6}]
    found, codes = answer(wedge(), CU, gamma, correlations=pair, samples=512, sampling="sobol")
    variances = math.log(1 + 0.25**2), math.log(1 + 0.1**2)
    spread = math.sqrt(sum(variances) - 2 * math.log(1 - 0.6 * 0.25 * 0.1))
    beta = (math.log(1.4) - variances[0] / 2 + variances[1] / 2) / spread
    assert found.probability == pytest.approx(norm.cdf(-beta), abs=0.01)
    assert codes == {"probability-of-one-surface"}


def test_no_failure_gives_a_bound():
    results = slopestab.study(
        wedge(), probability={"variables": [CU | {"mean": 200}], "samples": 20}, bounds=False
    )
    (found,) = results.studies
    assert (found.probability, found.beta, found.beta_interval[1]) == (0, None, None)
    assert found.interval == pytest.approx((0, 1 - 0.025 ** (1 / 20)))
    assert "under 16.9%" in presentation_of(found, results, Language.EN).findings[0]


def test_a_seismic_check_keeps_its_inertia():
    found, _ = answer(wedge(situation="seismic", kh=0.2, kv=0), CU, samples=10)
    assert found.fs == pytest.approx(4 * np.array(found.variables[0].values) / 100 / 1.2)


def test_invalid_samples_are_kept_and_count_as_failures(tmp_path):
    variable = CU | {"distribution": "normal", "cov": 0.8}
    results = slopestab.study(wedge(), probability={"variables": [variable], "samples": 40}, bounds=False)
    (found,) = results.studies
    cu = np.array(found.variables[0].values)
    assert (
        [source == "invalid" for source in found.sources] == [fs is None for fs in found.fs] == list(cu < 0)
    )
    assert found.undecided >= 4
    assert found.probability == (cu < 25).mean()
    assert any(re.search(r"sample \d+: materials.clay.cu: -", warning) for warning in results.warnings)
    slopestab.write(results, tmp_path, formats="json,csv,xlsx,png")
    assert slopestab.load_results(tmp_path / "results.json").studies == results.studies


def test_samples_whose_surface_is_refused_count_as_failures():
    lift = {"vary": "checks[1].surface.points[2].y", "distribution": "normal", "mean": 5.5, "std": 0.5}
    found, codes = answer(wedge(), lift, samples=20)
    assert found.sources.count("no-surface") == found.undecided == 20 * found.probability >= 2
    assert "samples-without-surface" in codes


def test_a_variable_without_effect_is_named():
    found, _ = answer(wedge(), CU, CU | {"vary": "materials.unused.cu"}, samples=10)
    assert [notice.en.split()[0] for notice in found.notices if notice.code == "variable-idle"] == [
        "materials.unused.cu"
    ]


@pytest.mark.long
def test_a_ground_that_moves_gets_full_searches():
    moves = {"vary": "section.ground.dy", "distribution": "normal", "std": 0.2}
    found, _ = answer(cut(), moves, samples=33)
    assert set(found.sources) == {"full-search"}
    assert found.fs == pytest.approx([TAYLOR * 35 / 100] * 33, rel=0.003)


def spoil_short_searches(monkeypatch, spoil):
    honest = WarmStart.minimum
    monkeypatch.setattr(WarmStart, "minimum", lambda *given: spoil(honest(*given), given[2]))


@pytest.mark.long
def test_short_searches_that_stay_too_high_give_way_to_full_ones(monkeypatch):
    spoil_short_searches(monkeypatch, lambda found, row: found._replace(fs=1.1 * found.fs))
    found, codes = answer(cut(), CU, samples=60)
    assert set(found.sources) == {"full-search"} and "short-searches-high" in codes
    assert found.fs == pytest.approx([TAYLOR * cu / 100 for cu in found.variables[0].values], rel=0.003)


def test_a_rare_miss_is_found_where_the_search_left_the_known_minima(monkeypatch):
    def rarely_high(found, row):
        return found._replace(fs=1.08 * found.fs, gain=0.05) if row % 25 == 7 else found

    spoil_short_searches(monkeypatch, rarely_high)
    found, _ = answer(cut(), CU, samples=100)
    assert found.fs == pytest.approx([TAYLOR * cu / 100 for cu in found.variables[0].values], rel=0.003)


@pytest.mark.long
def test_a_seam_that_governs_only_when_it_is_weak():
    strata = [{"material": name, "top": [(-20, y), (60, y)]} for name, y in (("seam", -4), ("soil", -4.4))]
    project = Project(
        materials={"soil": {"gamma": 19, "c": 8, "phi": 28}, "seam": {"gamma": 19, "cu": 90}},
        section={
            "ground": [(-20, 0), (0, 0), (20, 10), (60, 10)],
            "bottom": -10,
            "strata": [{"material": "soil"}, *strata],
        },
        checks=[{"name": "slope", "situation": "characteristic", "search": {"towards": "left"}}],
    )
    found, codes = answer(project, CU | {"vary": "materials.seam.cu", "cov": 0.8}, samples=60)
    order = np.argsort(found.variables[0].values)
    fs = np.array(found.fs)[order]
    assert fs[0] < 0.7 * found.fs_at_means
    assert (fs <= 1.01 * np.minimum.accumulate(fs[::-1])[::-1]).all(), "a weaker seam never gives a higher Fs"
    assert "short-searches-high" not in codes


@pytest.mark.long
def test_the_result_does_not_depend_on_who_runs_the_samples(monkeypatch):
    def elsewhere(context, function, items):
        return [pickle.loads(pickle.dumps(function))(item) for item in reversed(items)][::-1]

    here = answer(cut(), CU, samples=40)
    monkeypatch.setattr(StudyContext, "map", elsewhere)
    assert answer(cut(), CU, samples=40, threads=3) == here


@pytest.mark.parametrize(
    ("variable", "keys", "message"),
    [
        ({"std": 3}, {}, "either std"),
        ({"cov": 25}, {}, "0.2 for 20%"),
        ({"vary": "materials.clay.cuu"}, {}, "names no number"),
        ({"vary": "materials.clay.gamma_sat"}, {}, "give mean"),
        ({"vary": "section.ground.dy"}, {}, "lognormal mean"),
        ({"vary": "section.ground.dy", "distribution": "normal"}, {}, "give std"),
        ({"bounds": [40, 60]}, {}, "outside its bounds"),
        ({"mean": -5, "distribution": "normal"}, {}, "cu = -5"),
        ({}, {"sampling": "sobol", "samples": 1000}, "samples = 1024"),
        ({}, {"correlations": [{"between": [CU["vary"], "phi"], "rho": 0.5}]}, "not among the variables"),
        ({}, {"correlations": [{"between": [CU["vary"]] * 2, "rho": 0.5}]}, "two different"),
        (
            {"vary": "materials.clay.gamma", "distribution": "normal", "cov": None, "std": 900},
            {"samples": 20},
            "most samples have no Fs",
        ),
    ],
)
def test_refusals(variable, keys, message):
    with pytest.raises(InputError, match=message):
        answer(wedge(), CU | variable, **keys)
