"""Every output of a drawdown gives its steps and both water levels."""

import io
import json

import ezdxf
import numpy as np
import pytest
from matplotlib.figure import Figure
from support.dams import HIGH, LOW, arc, bank, level
from support.documents import open_word, open_workbook, sheet_rows, word_tables, word_text
from support.plates import assert_legible, drawn, texts, views
from support.reference_drawdown import reference_stages

import slopestab
from slopestab.cli.summary import print_results
from slopestab.i18n.language import Language
from slopestab.report.formats import OutputOptions, render
from slopestab.report.plate.plates import all_plates
from slopestab.report.plots import styles
from slopestab.results.stages import comparisons

GIVEN = {"situation": "characteristic", "surface": {"points": arc().tolist()}}


@pytest.fixture(scope="module")
def results():
    checks = [{"name": "high"} | GIVEN, {"name": "down", "drawdown": {"table": LOW}} | GIVEN]
    return slopestab.run(bank(checks=checks))


@pytest.fixture(scope="module")
def expected():
    return pytest.approx(reference_stages(bank(), LOW, arc()), rel=5e-3)


def test_results_json_reads_back_with_or_without_the_keys(results, expected, tmp_path):
    path, stored = tmp_path / "results.json", results.to_dict()
    plain, down = stored["checks"]
    assert down["surfaces"][0]["drawdown"]["fs"] == expected
    assert set(down["drawdown"]["slow"]) == {"clay", "silt"}
    del plain["drawdown"], plain["surfaces"][0]["drawdown"]
    path.write_text(json.dumps(stored))
    assert slopestab.load_results(path).checks == results.checks


def test_tables_have_the_steps_only_with_a_drawdown(results, expected):
    plain, down = slopestab.table(results, "surfaces")
    assert [down[f"fs_step_{n}"] for n in (1, 2, 3)] == expected
    assert plain["step"] is None
    assert "step" not in slopestab.table(results, "surfaces", "high")[0]
    assert "su" not in slopestab.table(results, "slices", "high")[0]
    for row in slopestab.table(results, "slices", "down"):
        assert row["su"] == (None if row["phi"] else row["c"])


def test_terminal_csv_and_workbook(results, expected, capsys, tmp_path):
    print_results(tmp_path, results, Language.IT)
    assert "Svaso rapido" in capsys.readouterr().out
    files = render(results, ["csv", "xlsx"], OutputOptions())
    assert b"Fs1,Fs2,Fs3,Step" in files["surfaces.csv"]
    workbook = open_workbook(next(content for name, content in files.items() if name.endswith("xlsx")))
    (row,) = sheet_rows(workbook["Rapid drawdown"])
    assert [row[f"Fs{n}"] for n in (1, 2, 3)] == expected


def test_the_word_report_states_the_method_and_claims_no_bounds(results):
    only = results.model_copy(update={"checks": results.checks[1:]})
    (content,) = render(only, ["docx"], OutputOptions()).values()
    document = open_word(content)
    text, tables = word_text(document), word_tables(document)
    assert "Duncan, Wright and Wong" in text and "Limit analysis gives no bounds" in text
    assert "Materials that drain freely: “sand”" in text and "is checked by finite-element" not in text
    assert "Water table after the drawdown (down)" in tables
    assert ["clay", "14.00", "19.00"] in tables["Undrained envelopes (Kc = 1) used in the drawdown"]


def test_plates_show_both_levels_and_the_low_pond(results):
    plates = {plate.key: plate for plate in all_plates(results, Language.EN)}
    figure = plates["down"].figure()
    assert_legible(figure)
    assert {"water before the drawdown", "water after the drawdown", "Fs1"} <= set(texts(figure))
    high, low, pond = (
        drawn(views(figure)[0], pen)[:, 1].max() for pen in (styles.WATER, styles.LOW_WATER, styles.POND)
    )
    assert high > low == pytest.approx(pond)
    assert "water after the drawdown" not in texts(plates["high"].figure())


def test_the_plot_of_a_project_shows_the_low_water(results):
    axes = slopestab.plot(results.project, ax=Figure().add_subplot())
    assert "water after the drawdown" in [text.get_text() for text in axes.get_legend().get_texts()]


def test_the_dxf_has_the_low_water_on_a_layer_of_the_check(results):
    (content,) = render(results, ["dxf"], OutputOptions()).values()
    space = ezdxf.read(io.StringIO(content.decode())).modelspace()
    for layer, y in (("SS_WATER", 9), ("SS_down_LOW_WATER", 2)):
        (line,) = space.query(f'LWPOLYLINE[layer=="{layer}"]')
        assert np.array(line.get_points("xy"))[:, 1] == pytest.approx(y)


def test_a_drawdown_is_compared_only_with_another():
    stages = [{"name": "flood"}, {"name": "fall"}, {"name": "lower", "water": {"table": level(7)}}]
    checks = [
        {"name": "high", "stage": "flood"} | GIVEN,
        {"name": "down", "stages": ["fall", "lower"], "drawdown": {"table": LOW}} | GIVEN,
    ]
    results = slopestab.run(bank(high=HIGH, stages=stages, checks=checks))
    compared = [
        [check.name for check in like.checks] for like in comparisons(results.project, results.checks)
    ]
    assert compared == [["high"], ["fall-down", "lower-down"]]
