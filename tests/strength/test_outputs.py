"""The three models in tables, reports, studies and warnings."""

import pytest
from support.documents import open_word, word_tables, word_text
from support.projects import uniform_slope
from support.tables import values, with_materials

import slopestab
from slopestab import Material
from slopestab.i18n.language import Language
from slopestab.model.soil_values import soil_value_notices
from slopestab.report.studies.labels import label_of
from slopestab.report.tables.materials import materials_table

MATERIALS = {
    "soil": {"gamma": 20, "envelope": [(0, 5), (50, 40), (300, 150)], "k": 2.5e-6, "k_ratio": 0.2},
    "clay": {"gamma": 18, "cu": 14, "cu_ratio": 0.28},
    "shale": {"gamma": 23, "c": 50, "phi": 35, "bedding": {"dip": 12, "c": 10, "phi": 45}},
    "core": {"gamma": 20, "c": 5, "phi": 25, "d": 30, "psi": 14},
}
CHECKS = [{"name": "static", "surface": {"centre": (8, 16), "radius": 12}}]


@pytest.fixture(scope="module")
def results():
    return slopestab.run(uniform_slope().replace(materials=MATERIALS, checks=CHECKS))


def test_the_table_has_characteristic_and_design_values(results):
    table = materials_table(results.project.materials, results.checks[0].materials, Language.EN)
    soil, clay, shale, core = (
        dict(zip((c.key for c in table.columns), row, strict=True)) for row in table.rows
    )
    assert (clay["cu"], clay["cu_d"], shale["c"], shale["c_d"]) == pytest.approx((14, 10, 50, 40))
    assert "cu/σ′v = 0.28 (d: 0.2)" in clay["notes"]
    # atan(1 / 1.25) = 38.66°
    assert "c′ = 10 kPa, φ′ = 45° (d: c′ = 8 kPa, φ′ = 38.66°)" in shale["notes"]
    assert "(d: (0; 4) (50; 32) (300; 120)); k = 2.50·10⁻⁶ m/s; kz/kx = 0.2" in soil["notes"]
    assert "d = 30 kPa, ψ = 14°" in core["notes"]


def test_the_report_lists_the_envelope_and_the_results_open_again(results, tmp_path):
    slopestab.write(results, tmp_path, ("docx", "json"))
    document = open_word(next(tmp_path.glob("*.docx")).read_bytes())
    assert word_tables(document)["Tabulated envelopes"][-1] == ["soil", "300.0", "150.0", "120.00"]
    assert "strength of its beds" in word_text(document)
    assert slopestab.load_results(tmp_path / "results.json").checks == results.checks


def test_a_table_of_soils_has_their_columns(tmp_path):
    header = "nome;γ;c';φ';cu;cu/σ'v;k (cm/s);kz/kx;d Kc=1 (kPa);ψ Kc=1;c inviluppo R;φ inviluppo R"
    rows = (
        "argilla;18;0;0;0;0,25;1E-5;0,2;0;0;0;0\nlimo;19;5;25;40;0;0;0;0;14;0;0\nnucleo;19;5;25;;;;;;;20;12"
    )
    project = with_materials(tmp_path, f"{header}\n{rows}")
    assert values(project) == pytest.approx(
        {"gamma": 18, "cu": 0, "cu_ratio": 0.25, "k": 1e-7, "k_ratio": 0.2}
    )
    assert values(project, "limo") == {"gamma": 19, "c": 5, "phi": 25, "cu": 40, "d": 0, "psi": 14}
    assert values(project, "nucleo") == {"gamma": 19, "c": 5, "phi": 25, "c_r": 20, "phi_r": 12}


def test_dilatancy_and_residual_values_are_not_read_for_a_drawdown(tmp_path):
    project = with_materials(tmp_path, "nome;γ;c';φ';ψ;cr;φr\nargilla;18;5;25;3;1;14")
    assert values(project) == {"gamma": 18, "c": 5, "phi": 25}


def test_a_ranking_varies_the_beds():
    project = uniform_slope(soil=MATERIALS["shale"], checks=CHECKS, studies={"ranking": [{}]})
    varied = {one.vary for one in slopestab.study(project).studies[0].influences}
    assert {f"materials.soil.bedding.{key}" for key in ("c", "phi", "dip")} <= varied
    assert label_of("materials.soil.bedding.phi") == "φ′, soil (beds) (°)"
    assert label_of("checks[1].consolidated.c") == "Consolidated share, c"


@pytest.mark.parametrize(
    ("keys", "odd"),
    [
        ({"cu_ratio": 2.5}, True),
        ({"phi": 20, "bedding": {"dip": 5, "c": 50, "phi": 35}}, True),
        ({"envelope": [(0, 0.01), (0.4, 0.2)]}, True),
        ({"envelope": [(0, 0), (110, 300)]}, True),
        *((keys, False) for keys in MATERIALS.values()),
    ],
)
def test_unlikely_values_are_warned_of(keys, odd):
    found = [one.code for one in soil_value_notices("clay", Material(**{"gamma": 20} | keys))]
    assert found == ["implausible-value"] * odd


def test_an_envelope_that_turns_upward_is_warned_of():
    (notice,) = soil_value_notices("clay", Material(gamma=20, envelope=[(0, 20), (50, 20), (400, 220)]))
    assert notice.code == "envelope-curves-upward" and "50 kPa" in notice.en
