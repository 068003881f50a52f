"""βs at SLD and in rock, and the loss of strength in saturated soil."""

import docx
import pytest
from support.projects import codes, uniform_slope
from support.reference import reference_fs
from support.shared import ROOT

import slopestab
from slopestab import Check, InputError, Project
from slopestab.codes.design import design_values
from slopestab.i18n.language import Language
from slopestab.report.seismic.findings import coefficient_notes
from slopestab.seismic import Seismic, coefficients, resolve

FAULTS = ROOT / "tests/data/faults/code"
SLD, SLV = {"SLD": {"ag": 0.098, "f0": 2.33}}, {"SLV": {"ag": 0.26, "f0": 2.37}}
AT_SLD = {"work": "natural-slope", "limit_state": "SLD"}
# Ss = 1.2 on soil B, and St = 1.2.
SLD_AMAX = 1.2 * 1.2 * 0.098

SOIL = {"gamma": 19, "c": 6, "phi": 27}
ROCK = {"gamma": 25, "sigma_ci": 10, "gsi": 24, "mi": 8}
CONCRETE = {"gamma": 25, "c": 500, "phi": 35}
HIGH, LOW = {"table": [(0, 4), (25, 4)]}, {"table": [(0, -1), (25, -1)]}


def site(hazard):
    return Seismic(hazard=hazard, soil="B", topography="T2")


def warned(project, **check):
    return codes(
        design_values(project, Check(**{"name": "check", "situation": "seismic", "required": 1.2} | check))
    )


def soil_with(other, **parts):
    """Soil from y = 0 up to a slope from y = 5 to 10, and another material."""
    section = {"ground": [(0, 5), (5, 5), (15, 10), (25, 10)], "bottom": 0, "strata": [{"material": "soil"}]}
    if "top" in parts:
        section["strata"].append({"material": "other", "top": parts.pop("top")})
    if "polygon" in parts:
        section["regions"] = [{"material": "other", "polygon": parts.pop("polygon")}]
    return Project(materials={"soil": SOIL, "other": other}, section=section, seismic={"amax": 0.3}, **parts)


def test_the_natural_slope_at_sld(tmp_path):
    results = slopestab.run(slopestab.load(FAULTS / "natural-slope-sld.toml"), threads=1, bounds=False)
    default, of_slv, one = results.checks
    assert [check.kh for check in results.checks] == pytest.approx(
        [beta * SLD_AMAX for beta in (0.28, 0.28, 1)]
    )
    assert ["beta-at-sld" in codes(check) for check in results.checks] == [True, False, False]
    assert (default.fs, one.passed) == (pytest.approx(of_slv.fs), False)
    rows = {(row.work, row.limit_state): row.beta for row in results.seismic.sites[0].coefficients}
    assert (rows["natural-slope", "SLD"], rows["cut-or-fill", "SLD"]) == (0.28, 0.47)
    slopestab.write(results, tmp_path, formats="docx")
    text = [paragraph.text for paragraph in docx.Document(tmp_path / "report.docx").paragraphs]
    assert sum("between its value at SLV and 1" in line for line in text) == 2


@pytest.mark.parametrize(
    ("work", "code", "beta", "chosen"),
    [
        ("natural-slope", "NTC2018", 0.28, True),
        ("natural-slope", "NTC2008", 0.28, True),
        ("cut-or-fill", "NTC2008", 0.28, True),
        ("cut-or-fill", "NTC2018", 0.47, False),
        ("wall", "NTC2008", 0.18, False),
    ],
)
def test_the_slope_table_is_read_at_slv(work, code, beta, chosen):
    found = coefficients(site(SLD | SLV), work=work, limit_state="SLD", code=code)
    assert (found.beta_s, found.kh) == pytest.approx((beta, beta * SLD_AMAX))
    assert codes(found) == ({"beta-at-sld"} if chosen else set())


def test_the_table_of_coefficients_says_who_chooses():
    notes = [coefficient_notes(resolve(site(hazard)), Language.EN) for hazard in (SLD | SLV, SLV)]
    assert "designer chooses" in notes[0][0] and notes[1] == []


def test_less_than_the_slv_value_is_warned_of():
    project = uniform_slope(seismic=site(SLD | SLV))
    assert codes(coefficients(project.seismic, beta_s=0.2, **AT_SLD)) == {"kh-below-code"}
    assert warned(project, beta_s=0.2, **AT_SLD) == warned(project, kh=0.03, **AT_SLD) == {"kh-below-code"}
    assert warned(project, kh=0.0395, **AT_SLD) == set()


@pytest.mark.parametrize(
    ("slv", "cause"), [({}, r"hazard\.SLV"), ({"SLV": {"ag": 0.45, "f0": 2.4}}, "0.45 g at SLV: give beta_s")]
)
def test_without_the_slv_value_nothing_is_guessed(slv, cause):
    project = uniform_slope(seismic=site(SLD | slv))
    with pytest.raises(InputError, match=f"at SLD, βs lies between.*{cause}"):
        warned(project, **AT_SLD)
    assert warned(project, beta_s=0.2, **AT_SLD) == warned(project, kh=0.03, **AT_SLD) == {"beta-unchecked"}
    assert warned(project, beta_s=0.28, **AT_SLD) == set()
    action = resolve(project.seismic).sites[0]
    assert {row.beta for row in action.coefficients if row.work == "natural-slope"} == {None}
    assert "no-beta-at-sld" in codes(action)


def test_the_rock_cut():
    project = slopestab.load(FAULTS / "rock-cut.toml")
    cut, slope, one = slopestab.run(project, threads=1, bounds=False).checks
    assert ["beta-on-rock" in codes(check) for check in (cut, slope, one)] == [True, True, False]
    assert (cut.kh, one.kh) == pytest.approx((0.38 * 0.26, 0.26))
    # Janbu's simplified method leaves out the interslice shear, and so gives a little less.
    janbu = reference_fs(project, one.surfaces[0].points, method="janbu", kh=0.26, kv=-0.13)
    assert janbu < one.fs < min(1, 1.1 * janbu)
    assert (one.fs, cut.passed, one.passed) == (pytest.approx(0.965, rel=0.02), True, False)


@pytest.mark.parametrize(
    ("check", "warns"),
    [
        ({}, True),
        ({"beta_s": 0.38}, True),
        ({"kh": 0.114}, True),
        ({"beta_s": 0.5}, False),
        ({"kh": 0.15}, False),
        ({"work": "natural-slope", "beta_s": 0.3}, True),
        ({"work": "natural-slope", "beta_s": 0.5}, False),
        ({"situation": "static"}, False),
    ],
)
def test_only_a_higher_beta_answers_the_warning_on_rock(check, warns):
    assert ("beta-on-rock" in warned(uniform_slope(soil=ROCK, seismic={"amax": 0.3}), **check)) is warns


@pytest.mark.parametrize(
    ("other", "place", "warns"),
    [
        (ROCK, {"top": [(0, 2), (25, 2)]}, True),
        (ROCK, {}, False),
        ({"gamma": 22, "c": 150, "phi": 35}, {"top": [(0, 4), (25, 11)]}, True),
        ({"gamma": 25, "c": 40, "phi": 40}, {"top": [(0, 4), (25, 11)]}, True),
        ({"gamma": 21, "c": 40, "phi": 30}, {"top": [(0, 4), (25, 11)]}, False),
        ({"gamma": 25, "impenetrable": True}, {"top": [(0, 4), (25, 11)]}, False),
        (CONCRETE, {"top": [(0, 4), (25, 4)]}, False),
        (CONCRETE, {"polygon": [(9, 4), (11, 4), (11, 8), (9, 7)]}, False),
    ],
)
def test_what_counts_as_rock(other, place, warns):
    assert ("beta-on-rock" in warned(soil_with(other, **place))) is warns


@pytest.mark.parametrize(
    ("soil", "water", "check", "warns"),
    [
        (SOIL, HIGH, {}, True),
        (SOIL, HIGH, {"work": "natural-slope", "beta_s": 0.3}, True),
        (SOIL, HIGH, {"kh": 0.12}, True),
        (SOIL, HIGH, {"situation": "static"}, False),
        (SOIL, {"table": [(25, 4), (12, 4), (12, -1), (0, -1)]}, {}, True),
        (SOIL, LOW, {}, False),
        (SOIL, {}, {}, False),
        (SOIL | {"ru": 0.2}, {}, {}, True),
        (SOIL | {"piezometric_line": HIGH["table"]}, LOW, {}, True),
        (SOIL | {"piezometric_line": LOW["table"]}, HIGH, {}, False),
        (SOIL | {"pore_pressure": False}, HIGH, {}, False),
        ({"gamma": 19, "cu": 50}, {}, {}, True),
        (SOIL | {"cu": 50}, {}, {"term": "short"}, True),
        (SOIL | {"cu": 50}, {}, {"term": "long"}, False),
        (ROCK, HIGH, {}, False),
    ],
)
def test_strength_loss_needs_saturated_soil(soil, water, check, warns):
    project = uniform_slope(soil=soil, water=water, seismic={"amax": 0.3})
    assert ("strength-loss" in warned(project, **check)) is warns


def test_a_wall_or_a_wet_bedrock_is_no_saturated_soil():
    assert warned(soil_with({"gamma": 23, "cu": 640}, polygon=[(9, 4), (11, 4), (11, 8), (9, 7)])) == set()
    assert warned(soil_with({"gamma": 22, "impenetrable": True}, top=HIGH["table"], water=HIGH)) == set()


@pytest.mark.parametrize(
    ("seismic", "check", "warns"),
    [
        ({"amax": 0.15}, {}, False),
        ({"amax": 0.151}, {}, True),
        ({"amax": 0.14}, {"kh": 0.14}, False),
        # amax = 1.5 × 0.1.
        ({"hazard": {"SLV": {"ag": 0.1, "f0": 2.5}}, "soil": "C"}, {}, False),
        (site(SLD | SLV), {"limit_state": "SLD"}, False),
        (None, {"kh": 0.03}, False),
        (None, {"kh": 0.1}, True),
    ],
)
def test_strength_loss_needs_amax_above_0_15(seismic, check, warns):
    assert ("strength-loss" in warned(uniform_slope(water=HIGH, seismic=seismic), **check)) is warns
