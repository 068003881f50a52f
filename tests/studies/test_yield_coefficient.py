import math

import pytest
from support.wedge import COS, LENGTH, SIN, TAN_PHI, WEIGHT, C, codes, searched, wedge

import slopestab

ASKED = {"yield_coefficient": True}


def yielding(project):
    return slopestab.run(project, bounds=False).checks[0]


def block_ky(kv_over_kh=0.0, kv=0.0, factor=1.0):
    """Fs = 1 on the plane."""
    tan_phi = TAN_PHI / factor
    spare = COS * tan_phi - SIN
    return (C / factor * LENGTH / WEIGHT + (1 + kv) * spare) / (COS + SIN * tan_phi - kv_over_kh * spare)


@pytest.mark.parametrize(
    ("keys", "exact"),
    [
        ({"kv": 0}, block_ky()),
        ({"kv": 0.3}, block_ky(kv=0.3)),
        ({}, min(block_ky(0.5), block_ky(-0.5))),
        ({"kv": 0, "kh": 0.6}, block_ky()),
        ({"kv": 0, "kh": 0.05}, block_ky()),
    ],
)
def test_the_block_yields_as_its_closed_form_and_never_later(keys, exact):
    result = yielding(wedge(ASKED | keys))
    assert exact - 0.0015 <= result.ky <= exact
    assert 1 <= result.ky_surface.fs <= 1.002
    assert result.kh == keys.get("kh", 0)


def test_partial_factors_lower_it_and_say_so():
    result = yielding(wedge(ASKED | {"situation": "static", "kv": 0}))
    assert result.ky == pytest.approx(block_ky(factor=1.25), abs=0.0015)
    assert "ky-factored" in codes(result)


def test_sand_yields_at_the_infinite_slope_value():
    result = yielding(searched(ASKED | {"kv": 0}, {"c": 0, "phi": 55}))
    assert result.ky == pytest.approx(math.tan(math.radians(55 - 45)), abs=0.004)


def test_a_fresh_search_at_ky_gives_one():
    ky = yielding(searched(ASKED, {"c": 30})).ky
    assert yielding(searched({"kh": ky}, {"c": 30})).fs == pytest.approx(1.001, abs=0.0011)


@pytest.mark.parametrize("kh", [0, 0.1])
def test_a_slope_that_already_slides_has_zero(kh):
    result = yielding(wedge(ASKED | {"kh": kh}, {"c": 1}))
    assert (result.ky, "ky-unstable" in codes(result)) == (0, True)


def test_a_block_that_never_yields_has_none():
    result = yielding(wedge(ASKED, {"c": 500}))
    assert (result.ky, "ky-not-reached" in codes(result)) == (None, True)


def test_it_is_in_the_summary_only_when_asked():
    assert "ky" not in slopestab.table(slopestab.run(wedge(), bounds=False))[0]
    results = slopestab.run(wedge(ASKED), bounds=False)
    assert slopestab.table(results)[0]["ky"] == results.checks[0].ky
