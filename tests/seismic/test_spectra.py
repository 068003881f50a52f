import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from slopestab import InputError
from slopestab.i18n.language import Language
from slopestab.report.seismic.findings import verdict
from slopestab.seismic import Seismic, coefficients, resolve, spectrum


def site(soil="A", topography="T1", ag=0.25, f0=2.4, tc_star=0.3, **keys):
    return Seismic(
        hazard={"SLV": {"ag": ag, "f0": f0, "tc_star": tc_star}}, soil=soil, topography=topography, **keys
    )


def state(*args, **keys):
    return resolve(site(*args, **keys)).sites[0].limit_states["SLV"]


def test_the_four_branches():
    # TB, TC, TD = 0.1, 0.3, 2.6 s, and the plateau is 0.6 g.
    shape = spectrum(state())
    assert [shape(t) for t in (0, 0.05, 0.2, 0.6, 4)] == pytest.approx([0.25, 0.425, 0.6, 0.3, 0.02925])


def test_the_vertical_spectrum_takes_st_and_not_ss():
    # Fv = 1.35·2.4·0.5 = 1.62.
    shape = spectrum(state("D", "T2"), vertical=True)
    assert [shape(t) for t in (0, 0.1, 0.3, 2)] == pytest.approx([0.486 / 2.4, 0.486, 0.243, 0.018225])


@pytest.mark.parametrize(("damping", "eta"), [(0, math.sqrt(2)), (5, 1), (15, math.sqrt(0.5)), (40, 0.55)])
def test_damping(damping, eta):
    shape = spectrum(state(), damping=damping)
    assert (shape(0), shape(0.2)) == pytest.approx((0.25, 0.6 * eta))


def test_the_design_spectrum_has_a_floor():
    shape = spectrum(state(), q=3)
    assert [shape(t) for t in (0, 0.2, 0.6, 3)] == pytest.approx([0.25, 0.2, 0.1, 0.05])


@pytest.mark.parametrize(("soil", "cc"), [("A", 1), ("B", 1.4515), ("C", 1.6591), ("D", 2.5), ("E", 2.0023)])
def test_cc(soil, cc):
    assert state(soil, tc_star=0.25).cc == pytest.approx(cc, abs=1e-4)


@given(st.sampled_from("ABCDE"), st.floats(0.02, 0.6), st.floats(0.15, 0.55), st.booleans(), st.floats(1, 6))
def test_the_branches_meet(soil, ag, tc_star, vertical, q):
    shape = spectrum(state(soil, ag=ag, tc_star=tc_star), vertical=vertical, q=q)
    for corner in (shape.tb, shape.tc, shape.td):
        assert shape(corner - 1e-9) == pytest.approx(shape(corner + 1e-9))


@pytest.mark.parametrize("options", [{"q": 0.5}, {"damping": -1}, {"damping": math.nan}])
def test_a_bad_argument_is_refused(options):
    with pytest.raises(InputError, match=next(iter(options))):
        spectrum(state(), **options)


def test_without_tc_star_there_is_no_spectrum():
    with pytest.raises(InputError, match="tc_star"):
        spectrum(state(tc_star=None))


def test_regularisation_of_a_triangle():
    # Sa peaks at 0.2 s and is 0.8 at 0.1 and 0.3 s, so SA = 0.9. Sa·T peaks at 0.5 s, and is 0.32 at 0.4 and 0.6 s.
    points = [(0.01, 0.4), (0.1, 0.8), (0.2, 1), (0.3, 0.8), (0.4, 0.8), (0.5, 0.8), (0.6, 0.32 / 0.6)]
    points += [(1, 0.2), (2, 0.05), (4, 0.01)]
    fit = resolve(site(site_response={"spectrum": points})).sites[0].site_response.regularised
    tc = 0.36 / 0.9
    amax = (0.4 - 0.9 * 0.03 / tc) / (1 - 0.03 / tc)
    assert (fit.sa, fit.tc, fit.amax, fit.f0, fit.td) == pytest.approx(
        (0.9, tc, amax, 0.9 / amax, 2.6), rel=1e-3
    )


POINTS = [
    (0.01, 0.28),
    (0.05, 0.42),
    (0.1, 0.55),
    (0.2, 0.62),
    (0.3, 0.58),
    (0.4, 0.45),
    (0.6, 0.25),
    (1, 0.1),
]
POINTS += [(2, 0.04), (4, 0.01)]


def study(factor, **keys):
    return site(
        site_response={"spectrum": [(t, factor * sa) for t, sa in POINTS], "periods": (0.1, 0.5)}, **keys
    )


@pytest.mark.parametrize(("factor", "allowed"), [(1, True), (1.29, False), (2, False)])
def test_either_limit_rules_out_the_codes_spectrum(factor, allowed):
    one, scaled = (resolve(study(f)).sites[0].site_response.comparison for f in (1, factor))
    assert (1 + scaled.worst, 1 + scaled.integral) == pytest.approx(
        (factor * (1 + one.worst), factor * (1 + one.integral))
    )
    assert (scaled.start, scaled.end, scaled.code_allowed) == (0.1, 1, allowed)


@pytest.mark.parametrize(("periods", "beyond"), [((0.05, 0.55), False), ((0.4, 1.5), True)])
def test_a_comparison_beyond_1_1_s_is_warned_of_and_allows_nothing(periods, beyond):
    found = resolve(site(site_response={"spectrum": POINTS, "periods": periods})).sites[0]
    comparison = found.site_response.comparison
    assert ("comparison-beyond-range" in [notice.code for notice in found.notices]) is beyond
    assert comparison.code_allowed
    assert ("may be used" in verdict(comparison, Language.EN)) is not beyond


def test_st_multiplies_a_studys_amax():
    level, crest = (coefficients(study(1.5, topography=t)) for t in ("T1", "T4"))
    assert (crest.kh, crest.st) == pytest.approx((1.4 * level.kh, 1.4))


def test_a_study_below_the_code_is_pointed_out():
    assert [notice.code for notice in coefficients(study(0.5)).notices] == ["study-below-code"]


def test_a_spectrum_that_stops_before_its_velocity_peaks_is_refused():
    with pytest.raises(InputError, match="ends at 1 s"):
        resolve(site(site_response={"spectrum": [(n / 10 or 0.01, 0.3 + 0.1 * (n == 2)) for n in range(11)]}))
