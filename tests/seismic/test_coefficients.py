import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from slopestab import InputError
from slopestab.seismic import Hazard, Seismic, coefficients, resolve
from slopestab.seismic_action.site import peak_acceleration, site_action


def site(ag=0.185, f0=2.537, soil="C", topography="T1", state="SLV", **extra):
    return Seismic(hazard={state: Hazard(ag=ag, f0=f0)}, soil=soil, topography=topography, **extra)


def codes(result):
    return [notice.code for notice in result.notices]


@pytest.mark.parametrize(
    ("soil", "state", "ag", "f0", "ss", "amax"),
    [
        # From design reports for Ferrara (soil C) and Lamezia Terme (soil B).
        ("C", "SLO", 0.043, 2.519, 1.500, 0.065),
        ("C", "SLD", 0.055, 2.490, 1.500, 0.083),
        ("C", "SLV", 0.154, 2.573, 1.462, 0.225),
        ("C", "SLC", 0.204, 2.521, 1.391, 0.284),
        ("B", "SLO", 0.101, 2.287, 1.200, 0.122),
        ("B", "SLD", 0.132, 2.321, 1.200, 0.158),
        ("B", "SLV", 0.354, 2.474, 1.049, 0.372),
        ("B", "SLC", 0.464, 2.507, 1.000, 0.464),
    ],
)
def test_published_sites(soil, state, ag, f0, ss, amax):
    peak = peak_acceleration(site_action(site(ag, f0, soil, state=state)), state)
    assert (peak.ss, peak.amax) == pytest.approx((ss, amax), abs=1e-3)


@pytest.mark.parametrize(
    ("soil", "expected"),
    [
        ("A", (1, 1, 1)),
        ("B", (1.2, 1.1, 1)),
        ("C", (1.5, 1.25, 1)),
        ("D", (1.8, 1.275, 0.9)),
        ("E", (1.6, 1.175, 1)),
    ],
)
def test_ss_and_its_bounds(soil, expected):
    assert [coefficients(site(ag, 2.5, soil)).ss for ag in (0.02, 0.3, 0.6)] == pytest.approx(expected)


@pytest.mark.parametrize(("topography", "factor"), [("T1", 1), ("T2", 1.2), ("T3", 1.2), ("T4", 1.4)])
def test_topography(topography, factor):
    result = coefficients(site(0.2, soil="A", topography=topography))
    assert (result.st, result.amax, result.kh) == pytest.approx((factor, 0.2 * factor, 0.076 * factor))


def test_a_given_amax_is_enough_for_a_cut():
    result = coefficients(Seismic(amax=0.325))
    assert (result.beta_s, result.kh, result.kv) == pytest.approx((0.38, 0.1235, 0.06175))
    assert (result.ag, result.ss, result.st, result.notices) == (None, None, None, ())


@pytest.mark.parametrize("options", [{"work": "natural-slope"}, {"code": "NTC2008"}])
@pytest.mark.parametrize(
    ("ag", "on_a", "on_others"),
    [(0.1, 0.2, 0.2), (0.1001, 0.27, 0.24), (0.2, 0.27, 0.24), (0.2001, 0.3, 0.28), (0.4, 0.3, 0.28)],
)
def test_the_slope_table_goes_by_ag_on_rock(options, ag, on_a, on_others):
    betas = [coefficients(site(ag, soil=soil, amax=0.9), **options).beta_s for soil in "ABCDE"]
    assert betas == [on_a] + 4 * [on_others]


@pytest.mark.parametrize(
    ("given_site", "cause"), [(site(0.41), "above ag = 0.4"), (Seismic(amax=0.3), "ag on rock")]
)
def test_without_a_row_of_the_table_beta_s_is_asked_for(given_site, cause):
    with pytest.raises(InputError, match=f"{cause}.*give beta_s"):
        coefficients(given_site, work="natural-slope")
    result = coefficients(given_site, work="natural-slope", beta_s=0.5)
    assert result.kh == 0.5 * result.amax


def test_sld_never_takes_the_slv_amax():
    with pytest.raises(InputError, match=r"amax is the SLV.*hazard\.SLD"):
        coefficients(Seismic(amax=0.325), limit_state="SLD")
    result = coefficients(site(0.084, 2.481, state="SLD", amax=0.325), limit_state="SLD")
    assert result.kh == pytest.approx(0.47 * 1.5 * 0.084)
    assert codes(result) == ["amax-is-slv"]


def test_a_given_amax_that_may_be_too_low_is_pointed_out():
    assert codes(coefficients(site(amax=0.325))) == []
    assert codes(coefficients(site(amax=0.185))) == ["amax-below-code"]
    assert codes(coefficients(Seismic(amax=0.325, topography="T2"))) == ["st-not-applied"]


@given(st.floats(0.01, 0.4), st.floats(2.2, 3.2), st.sampled_from("ABCDE"), st.sampled_from(["T1", "T4"]))
def test_the_reported_terms_multiply_to_kh(ag, f0, soil, topography):
    r = coefficients(site(ag, f0, soil, topography), work="natural-slope")
    assert r.kh == pytest.approx(r.beta_s * r.ss * r.st * ag)
    assert (r.ag, r.kv) == (ag, r.kh / 2)


SLV = {"SLV": {"ag": 0.185, "f0": 2.537, "tc_star": 0.297}}


@pytest.mark.parametrize(
    ("table", "named"),
    [
        ({}, "give amax"),
        ({"amax": 3.19}, "amax"),
        ({"hazard": SLV, "topography": "T1"}, "add soil"),
        ({"latitude": 44.4, "soil": "C"}, "both latitude and longitude"),
        ({"island": "Elba", "hazard": SLV, "soil": "C"}, "either island or hazard"),
        ({"hazard": SLV, "vs_eq": 300, "n_spt": 20}, "give one of"),
        ({"hazard": SLV, "vs_profile": [[0, 200], [40, 300]]}, "only the last layer"),
        ({"hazard": SLV, "vs_profile": [[200, 5]]}, "vs_profile"),
        ({"hazard": SLV, "sites": [{"name": "a", "soil": "B"}, {"name": "b"}]}, r"sites\[2\].*add soil"),
        ({"amax": 0.3, "soil": "S1"}, "soil"),
        ({"amax": 0.3, "hazard": {"SLU": SLV["SLV"]}}, "SLU"),
        ({"amax": 0.3, "hazard": {"SLV": {"ag": 1.85, "f0": 2.537}}}, "ag"),
        ({"amax": 0.3, "hazard": {"SLV": {"ag": 0.185, "f0": 0.297, "tc_star": 2.537}}}, "f0"),
        ({"amax": 0.3, "hazard": SLV | {"SLD": {"ag": 0.84, "f0": 2.5}}}, "swapped"),
    ],
)
def test_a_bad_site_is_refused(table, named):
    with pytest.raises(InputError, match=named):
        Seismic(**table)


@pytest.mark.parametrize(
    "option",
    [{"work": "natural"}, {"code": "2008"}, {"limit_state": "SLC"}, {"beta_s": 38}, {"beta_s": float("nan")}],
)
def test_a_bad_argument_is_refused(option):
    with pytest.raises(InputError, match=next(iter(option))):
        coefficients(site(), **option)


def test_it_imports_no_numerical_library():
    script = "import sys, slopestab.seismic; print(*{'numpy', 'scipy', 'shapely', 'numba'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == ""


def test_a_missing_topography_is_assumed_aloud():
    result = coefficients(site(topography=None))
    assert (result.st, codes(result)) == (1, ["topography-assumed"])
    assert codes(coefficients(site(topography=None, amax=0.325))) == []


@pytest.mark.parametrize(
    ("angle", "ridge", "category"),
    [(15, True, "T1"), (15.1, False, "T2"), (40, False, "T2"), (30, True, "T3"), (30.1, True, "T4")],
)
def test_the_topographic_category_follows_the_slope(angle, ridge, category):
    assert resolve(site(topography=None, slope_angle=angle, ridge=ridge)).sites[0].topography == category


def test_a_milder_category_than_the_slopes_is_pointed_out():
    assert codes(coefficients(site(slope_angle=25))) == ["topography-differs"]


def test_st_falls_to_one_at_the_foot():
    found = [coefficients(site(topography="T4", relative_height=h)) for h in (0, 0.5, 1)]
    assert [result.st for result in found] == pytest.approx([1, 1.2, 1.4])
    assert [codes(result) for result in found] == [["st-reduced"], ["st-reduced"], []]


@pytest.mark.parametrize(
    ("work", "code", "beta"),
    [
        ("wall", "NTC2018", 0.38),
        ("wall-overturning", "NTC2018", 0.57),
        ("rigid-wall", "NTC2018", 1),
        ("wall", "NTC2008", 0.24),
        ("rigid-wall", "NTC2008", 1),
    ],
)
def test_walls(work, code, beta):
    assert coefficients(site(amax=0.3), work=work, code=code).kh == pytest.approx(beta * 0.3)


def test_the_thrust_on_a_rigid_wall():
    rows = resolve(Seismic(amax=0.225, wall={"height": 4, "gamma": 19})).sites[0].coefficients
    assert {row.work: row.thrust for row in rows if row.thrust} == {"rigid-wall": pytest.approx(68.4)}


def test_above_the_slope_table_the_action_is_still_reported():
    found = resolve(site(0.45)).sites[0]
    assert {row.work: row.beta for row in found.coefficients}["natural-slope"] is None
    assert codes(found) == ["no-beta"]
