import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from slopestab import Check, InputError, Project
from slopestab.codes.design import checks_of, design_values

CLAY = {"gamma": 19.9, "gamma_sat": 20.7, "c": 12, "phi": 22}
BOTH = CLAY | {"cu": 70, "cu_gradient": 2.8, "cu_datum": 5}
ROCK = {"gamma": 25, "sigma_ci": 30, "gsi": 40, "mi": 10}
HAZARD = {"SLD": {"ag": 0.084, "f0": 2.481}, "SLV": {"ag": 0.185, "f0": 2.537, "tc_star": 0.297}}
SITE = {
    "amax": 0.325,
    "hazard": HAZARD,
    "soil": "C",
    "topography": "T1",
    "nominal_life": 50,
    "use_class": "III",
}
LOADS = {
    "surcharges": [
        {"x": (12, 14), "q": 10, "action": "permanent"},
        {"x": (14, 16), "q": 10, "action": "non-structural"},
    ],
    "line_loads": [{"point": (18, 10), "force": (0, -50), "psi2": 0.6}],
}


def project(soil=CLAY, unused=None, **extra):
    section = {
        "ground": [(-10, 0), (0, 0), (10, 10), (30, 10)],
        "bottom": -10,
        "strata": [{"material": "soil"}],
    }
    materials = {"soil": soil} | ({"unused": unused} if unused else {})
    return Project(materials=materials, section=section, **{"seismic": SITE} | extra)


def design(of=None, **check):
    return design_values(of or project(), Check(name="north", **check))


def codes(values):
    return [notice.code for notice in values.notices]


@pytest.mark.parametrize(
    ("soil", "expected"),
    [
        (CLAY, {"phi": 17.91, "c": 9.6, "gamma": 19.9, "gamma_sat": 20.7}),
        ({"gamma": 22, "c": 75, "phi": 36}, {"phi": 30.17, "c": 60}),
        ({"gamma": 23, "cu": 640}, {"cu": 457.14}),
    ],
)
def test_the_design_strengths_of_section_ee(soil, expected):
    material = design(project(soil)).materials["soil"]
    assert {key: getattr(material, key) for key in expected} == pytest.approx(expected, abs=0.005)


def test_the_seismic_check_of_section_ee():
    values = design(project(seismic={"amax": 0.325}), situation="seismic")
    assert (values.kh, *values.kv) == pytest.approx((0.1235, 0.06175, -0.06175))
    ones = dict.fromkeys(["gamma_phi", "gamma_c", "gamma_weight", "gamma_g1"], 1)
    assert values.factors == ones | {"gamma_r": 1.2, "amax": 0.325, "beta_s": 0.38}
    assert (values.materials["soil"].phi, values.notices) == (22, ())


FULL, WITH_PSI2 = ((1, 1), (1, 1), (1, 1)), ((1, 1), (1, 1), (0.6, 0.6))


@pytest.mark.parametrize(
    ("code", "work", "situation", "c", "loads", "kh", "required", "notices"),
    [
        ("NTC2018", "cut-or-fill", "static", 9.6, ((1, 1), (0.8, 1.3), (0, 1.3)), 0, 1.1, []),
        (
            "NTC2008",
            "cut-or-fill",
            "static",
            9.6,
            ((1, 1), (0, 1.3), (0, 1.3)),
            0,
            1.1,
            ["unverified-g2-2008"],
        ),
        ("NTC2018", "cut-or-fill", "seismic", 12, WITH_PSI2, 0.1235, 1.2, []),
        ("NTC2008", "cut-or-fill", "seismic", 9.6, WITH_PSI2, 0.078, 1.1, ["unverified-seismic-2008"]),
        ("NTC2018", "natural-slope", "static", 12, FULL, 0, None, ["no-required-on-slope"]),
        ("NTC2008", "natural-slope", "static", 12, FULL, 0, None, ["no-required-on-slope"]),
        ("NTC2018", "natural-slope", "seismic", 12, WITH_PSI2, 0.078, None, ["no-required-on-slope"]),
        ("NTC2008", "natural-slope", "seismic", 12, WITH_PSI2, 0.078, None, ["no-required-on-slope"]),
        ("NTC2018", "cut-or-fill", "characteristic", 12, FULL, 0, None, []),
        ("NTC2008", "natural-slope", "characteristic", 12, FULL, 0, None, []),
    ],
)
def test_every_combination(code, work, situation, c, loads, kh, required, notices):
    values = design(project(code=code, **LOADS), work=work, situation=situation)
    assert (values.materials["soil"].c, values.kh) == pytest.approx((c, kh))
    assert values.kv == pytest.approx((kh / 2, -kh / 2) if kh else (0,))
    assert (values.load_factors, values.required, codes(values)) == (loads, required, notices)
    assert values.factors.get("gamma_r") == required


def test_every_static_factor_is_stated():
    values = design(project(ROCK, unused={"gamma": 20, "cu": 50}, **LOADS))
    assert values.strengths["soil"].divisor == 1.25
    assert values.materials["soil"].sigma_ci == 30
    assert values.factors == {
        "gamma_cu": 1.4,
        "gamma_rock": 1.25,
        "gamma_weight": 1,
        "gamma_g1": 1,
        "gamma_g2_favourable": 0.8,
        "gamma_g2_unfavourable": 1.3,
        "gamma_q_favourable": 0,
        "gamma_q_unfavourable": 1.3,
        "gamma_r": 1.1,
    }


def test_sld_has_its_own_action_and_no_limit():
    site = {"hazard": HAZARD, "soil": "C", "topography": "T2"}
    values = design(project(seismic=site), situation="seismic", limit_state="SLD")
    expected = {"ag": 0.084, "ss": 1.5, "st": 1.2, "amax": 0.1512, "beta_s": 0.47}
    assert {key: values.factors[key] for key in expected} == pytest.approx(expected)
    assert values.kh == pytest.approx(0.47 * 0.1512)
    assert (values.required, codes(values)) == (None, ["no-required-at-sld"])


def test_the_term_chooses_one_strength():
    short, long = (design(project(BOTH), term=term).materials["soil"] for term in ("short", "long"))
    assert (short.cu, short.cu_gradient, short.cu_datum) == pytest.approx((50, 2, 5))
    assert (short.drained, long.undrained, long.c) == (False, False, 9.6)


def test_an_unused_material_needs_no_term():
    material = design(project(unused=BOTH)).materials["unused"]
    assert material.drained != material.undrained


@given(st.floats(0, 70), st.floats(0.1, 1000), st.floats(0, 1000))
def test_m2_divides_the_shear_strength_at_any_stress(phi, c, stress):
    material = design(project({"gamma": 20, "c": c, "phi": phi})).materials["soil"]
    strength = material.c + stress * math.tan(math.radians(material.phi))
    assert 1.25 * strength == pytest.approx(c + stress * math.tan(math.radians(phi)))


def test_psi2_is_assumed_or_left_unused_aloud():
    loads = [{"x": (12, 14), "q": 10}, {"x": (14, 16), "q": 10, "action": "permanent", "psi2": 0.3}]
    values = design(project(surcharges=loads), situation="seismic")
    assert (values.load_factors, codes(values)) == (((0.3, 0.3), (1, 1)), ["psi2-assumed", "psi2-unused"])
    assert "Il sovraccarico 1" in values.notices[0].it
    assert "0,3" in values.notices[0].it


@pytest.mark.parametrize(
    ("override", "kh", "kv", "notices"),
    [
        ({"kh": 0.1235}, 0.1235, (0.06175, -0.06175), []),
        ({"kh": 0.2, "required": 1.3}, 0.2, (0.1, -0.1), []),
        ({"kh": 0.1}, 0.1, (0.05, -0.05), ["kh-below-code"]),
        ({"kh": 0}, 0, (0,), ["kh-below-code"]),
        ({"beta_s": 0.2}, 0.065, (0.0325, -0.0325), ["kh-below-code"]),
        ({"kv": 0}, 0.1235, (0,), ["kv-below-code"]),
        ({"kv": -0.06175}, 0.1235, (-0.06175,), ["kv-one-sign"]),
        ({"required": 1.1}, 0.1235, (0.06175, -0.06175), ["required-below-code"]),
    ],
)
def test_seismic_overrides(override, kh, kv, notices):
    values = design(situation="seismic", **override)
    assert (values.kh, *values.kv) == pytest.approx((kh, *kv))
    assert (values.required, codes(values)) == (override.get("required", 1.2), notices)
    assert ("amax" in values.factors) == ("kh" not in override)


@pytest.mark.parametrize(
    ("of", "check", "notices"),
    [
        ({"seismic": None}, {"situation": "seismic", "kh": 0.1}, []),
        ({"seismic": None}, {"situation": "seismic", "kh": 0}, ["no-inertia"]),
        ({}, {"situation": "characteristic", "kh": 0.01, "kv": 0}, []),
        ({}, {"kh": 0.1}, ["inertia-in-static"]),
        ({}, {"work": "natural-slope", "required": 1.3}, []),
        ({}, {"work": "natural-slope", "required": 0.13}, ["required-below-one"]),
        ({"soil": ROCK}, {"situation": "seismic", "work": "natural-slope", "required": 1}, ["beta-on-rock"]),
        ({"soil": {"gamma": 20, "cu": 50}}, {"term": "long"}, ["cu-in-long-term"]),
        ({"code": "NTC2008"}, {}, []),
    ],
)
def test_other_notices(of, check, notices):
    values = design(project(**of), **check)
    assert (values.kh, codes(values)) == (check.get("kh", values.kh), notices)


def test_the_unverified_provisions_can_be_overridden():
    old = project(code="NTC2008", **LOADS)
    static = design(old, factors={"gamma_g2_favourable": 0.8})
    assert (static.load_factors[1], codes(static)) == ((0.8, 1.3), ["factor-less-safe"])

    seismic = design(
        old, situation="seismic", beta_s=0.38, required=1.2, factors={"gamma_phi": 1, "gamma_c": 1.5}
    )
    assert (seismic.materials["soil"].phi, seismic.materials["soil"].c) == (22, 8)
    assert (seismic.kh, seismic.required, seismic.factors["gamma_c"]) == pytest.approx((0.1235, 1.2, 1.5))
    assert codes(seismic) == ["unverified-seismic-2008", "factor-less-safe"]


@pytest.mark.parametrize(
    ("of", "check", "cure"),
    [
        ({"soil": BOTH}, {}, "'soil'.*term = \"short\""),
        ({"seismic": None}, {"situation": "seismic"}, r"add a \[seismic\].*or give kh"),
        ({"seismic": {"amax": 0.3}}, {"situation": "seismic", "limit_state": "SLD"}, r"hazard\.SLD"),
        ({"seismic": {"amax": 0.3}, "code": "NTC2008"}, {"situation": "seismic"}, "give beta_s"),
        ({}, {"beta_s": 0.38}, "beta_s acts only in a seismic check"),
        ({}, {"limit_state": "SLD"}, "limit_state acts only in a seismic check"),
        ({}, {"situation": "seismic", "kh": 0.1, "beta_s": 0.38}, "remove one"),
    ],
)
def test_refusals_name_the_file_the_check_and_the_cure(of, check, cure):
    with pytest.raises(InputError, match=f"^cut.toml: check 'north': .*{cure}"):
        design(project(provenance={"file": "cut.toml"}, **of), **check)


@pytest.mark.parametrize(
    ("of", "names"),
    [
        ({"seismic": None}, ["static"]),
        ({}, ["static", "seismic"]),
        ({"unused": BOTH}, ["static", "seismic"]),
        (
            {"soil": BOTH},
            ["static-short-term", "static-long-term", "seismic-short-term", "seismic-long-term"],
        ),
    ],
)
def test_the_default_checks(of, names):
    checks = checks_of(project(**of))
    assert [check.name for check in checks] == names
    assert names == [c.situation + (f"-{c.term}-term" if c.term else "") for c in checks]


def test_given_checks_are_the_only_ones():
    assert checks_of(project(checks=[{"name": "mine"}])) == (Check(name="mine"),)
