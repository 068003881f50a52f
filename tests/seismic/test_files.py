"""[seismic] in a project file, through the commands."""

import csv
import json
import re
import shutil
import subprocess
import sys

import docx
import pytest
from support.shared import ROOT

import slopestab
from slopestab import InputError, Seismic
from slopestab.i18n.language import Language
from slopestab.io.results_file import write_results
from slopestab.io.seismic import FILLED_KEYS
from slopestab.io.seismic.accelerograms import RecordFile
from slopestab.model.problems.expected_type import expected_type
from slopestab.model.seismic import GridCell, GridNode
from slopestab.model.site_response import Accelerogram
from slopestab.report.seismic import seismic_blocks
from slopestab.seismic import coefficients, load_action

EXAMPLES = ROOT / "examples"
HAZARD = 'topography = "T1"\nhazard.SLV = { ag = 0.185, f0 = 2.537, tc_star = 0.297 }\n'
SLOPE = """
[materials.clay]
gamma = 19
c = 12
phi = 22
[section]
ground = [[0, 10], [20, 10], [35, 20], [60, 20]]
bottom = 0
strata = [{ material = "clay" }]
[[checks]]
name = "quake"
situation = "seismic"
surface = { centre = [24, 28], radius = 19 }
"""


def table(path, delimiter=","):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def test_the_site_example(command, tmp_path):
    formats = "json,csv,png,xlsx,docx"
    status, printed = command(
        "seismic", EXAMPLES / "site/project.toml", "--out", tmp_path, "--formats", formats
    )
    assert status == 0 and "270.96" in printed
    stored = json.loads((tmp_path / "seismic.json").read_text())
    site = stored["sites"][0]
    assert (stored["format"], site["name"], site["soil"], round(site["vs_eq"], 2)) == (1, "site", "C", 270.96)
    fixed = "return_period ag f0 tc_star ss st cc tb tc td fv dg vg amax"
    assert all(site["limit_states"]["SLV"][key] > 0 for key in fixed.split())
    assert stored["inputs"].keys() == {"project.toml", "vs.csv"}
    plateau = next(row for row in table(tmp_path / "spectra.csv") if float(row["T (s)"]) == 0.3)
    assert float(plateau["SLV Se (g)"]) == pytest.approx(0.154 * 1.462 * 2.573, abs=5e-4)
    assert float(plateau["SLV Sd (g)"]) == pytest.approx(0.154 * 1.462 * 2.573 / 3, abs=5e-4)
    report = docx.Document(tmp_path / "seismic.docx")
    assert len(report.inline_shapes) == 2
    assert any("270.96" in cell.text for grid in report.tables for row in grid.rows for cell in row.cells)


def test_the_line_example(command, tmp_path):
    example = EXAMPLES / "line-of-sites/project.toml"
    assert command("seismic", example, "--out", tmp_path, "--lang", "it", "--formats", "csv,docx")[0] == 0
    rows = [row for row in table(tmp_path / "seismic.csv", ";") if row["Stato"] == "SLV"]
    assert [row["Suolo"] + row["Top."] for row in rows] == ["BT1", "BT1", "CT1", "CT2", "ET1"]
    assert rows[0]["amax (g)"] == "0,372"


def test_the_site_response_example_feeds_a_check(tmp_path):
    pytest.importorskip("pystrata")
    folder = shutil.copytree(EXAMPLES / "site-response", tmp_path / "study")
    with (folder / "project.toml").open("a") as file:
        file.write(SLOPE)
    write_results(
        slopestab.run(slopestab.load(folder / "project.toml"), threads=1, bounds=False),
        tmp_path / "results.json",
    )
    shutil.rmtree(folder)

    stored = slopestab.load_results(tmp_path / "results.json")
    study = stored.seismic.sites[0].site_response
    assert (stored.seismic.warnings, len(study.column.records), len(stored.inputs)) == ([], 7, 9)
    assert stored.checks[0].kh == pytest.approx(0.38 * study.regularised.amax)
    assert coefficients(stored.project.seismic).kh == stored.checks[0].kh
    assert "may not be used" in str(seismic_blocks(stored.seismic, Language.EN))


def test_a_stored_run_needs_no_grid(project_file, grid_file, tmp_path):
    keys = 'grid = "grid.csv"\nlatitude = 45.974\nlongitude = 8.034\nvs_profile = [[40, 250]]'
    results = slopestab.run(slopestab.load(project_file(keys, SLOPE)), threads=1, bounds=False)
    write_results(results, tmp_path / "results.json")
    grid_file.unlink()
    stored = slopestab.load_results(tmp_path / "results.json")
    assert stored.seismic == results.seismic and "grid.csv" in stored.inputs
    # The grid's mean ag and F0 at 475 years, on soil C.
    assert stored.checks[0].kh == pytest.approx(0.38 * (1.7 - 0.6 * 2.51 * 0.13619) * 0.13619, rel=3e-3)
    assert slopestab.run(stored.project, threads=1, bounds=False).checks[0].fs == stored.checks[0].fs
    assert any("T1 is assumed" in warning for warning in stored.warnings)


def test_sites_take_what_they_lack_from_the_table_above(project_file, grid_file, tmp_path):
    (tmp_path / "vs.csv").write_text("Profondità base (m);Vs (m/s)\n10,0;200\n-;900\n", encoding="utf-8")
    (tmp_path / "sites.csv").write_text(
        "Sito;Lat;Lon;Isola;Classe d'uso;Categoria;Profilo;ag SLV;F0 SLV\n"
        "Ponte;45°58'30\";8,035;;iv;;vs.csv;;\n"
        "Porto;;;Elba;;b;;;\n"
        "Scavo;;;;;;;0,2;2,5\n",
        encoding="utf-8",
    )
    keys = 'grid = "grid.csv"\nsites = "sites.csv"\nsoil = "C"\ntopography = "T2"\nnominal_life = 50\nuse_class = "II"'
    action = load_action(project_file(keys))
    found = [(s.name, s.source, s.soil, s.reference_period, s.topography) for s in action.sites]
    assert found == [
        ("Ponte", "grid", "E", 100, "T2"),
        ("Porto", "island", "B", 50, "T2"),
        ("Scavo", "given", "C", 50, "T2"),
    ]
    assert action.inputs.keys() == {"site.toml", "grid.csv", "sites.csv", "vs.csv"}


def test_a_list_of_sites_is_not_the_sections_site():
    with pytest.raises(InputError, match="where the section is"):
        coefficients(Seismic(sites=[{"island": "Elba", "soil": "B"}]))


def test_a_spectrum_with_a_column_for_each_record(project_file, tmp_path):
    points = [(4, 0.01), (2, 0.04), (1, 0.1), (0.6, 0.25), (0.4, 0.45), (0.3, 0.58), (0.2, 0.62), (0.1, 0.55)]
    points += [(0.05, 0.42), (0.01, 0.28)]
    lines = [
        "# Strata Output",
        "# Period (s),M-1,M-2,Median,Log Stdev",
        *(f"{t},1,2,{sa},0.3" for t, sa in points),
    ]
    (tmp_path / "strata.csv").write_text("\n".join(lines))
    study = load_action(project_file(HAZARD + 'site_response.spectrum = "strata.csv"')).sites[0].site_response
    assert list(zip(study.periods, study.mean, strict=True)) == points[::-1]


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ('latitude = 10.41\nlongitude = 44.43\nsoil = "C"', r"line 4: seismic.latitude: .*swapped"),
        (HAZARD + "vs_profile = [[10, 200]]", r"line 6: seismic.vs_profile: it ends 10 m"),
        (HAZARD + 'vs_profile = "none.csv"', r"line 6: seismic.vs_profile: .*none.csv does not exist"),
        (HAZARD + 'vs_profile = "bad.csv"', r"line 6: seismic.vs_profile: bad.csv, row 3: .*0.3"),
        (HAZARD + 'sites = "sites.csv"', r'line 6: seismic.sites: sites.csv, row 2: soil: "F"'),
        ('soil = "B"\nsites = [{ name = "Porto", island = "Elva" }]', r'line 5: .*did you mean "Elba"'),
        (HAZARD + 'soil = "C"\ncell = 1', r"line 7: seismic.cell: is filled in"),
        (HAZARD + "vs_profil = [[40, 200]]", r'line 6: .*did you mean "vs_profile"'),
        (HAZARD + 'site_response.records = [{ file = "a.AT2", scala = 2 }]', r'did you mean "scale"'),
        (HAZARD + 'site_response.records = ["bad.csv"]', r"records\[1\]: bad.csv: plain columns need"),
    ],
)
def test_a_refusal_names_the_place(command, project_file, tmp_path, keys, cause):
    (tmp_path / "bad.csv").write_text("h,vs\n10,200\n30,0.3\n")
    (tmp_path / "sites.csv").write_text("name,soil\nPonte,F\n")
    status, printed = command("seismic", project_file(keys), "--out", tmp_path / "out")
    assert status == 2 and re.search(cause, printed), printed
    assert not (tmp_path / "out").exists()


def test_an_output_never_replaces_an_input(command, project_file, tmp_path):
    (tmp_path / "seismic.csv").write_text("name,soil\nPonte,B\n")
    status, printed = command("seismic", project_file(HAZARD + 'sites = "seismic.csv"'), "--out", tmp_path)
    assert (status, "is an input" in printed) == (2, True)


@pytest.mark.parametrize("keys", ["amax = 0.325", "amax = 0.325\nhazard.SLV = { ag = 0.185, f0 = 2.537 }"])
def test_amax_alone_is_reported_in_every_format(command, project_file, tmp_path, keys):
    formats = "json,csv,png,svg,pdf,xlsx,docx"
    status, printed = command("seismic", project_file(keys, SLOPE), "--out", tmp_path, "--formats", formats)
    assert status == 0 and "0.1235" in printed
    assert (
        json.loads((tmp_path / "seismic.json").read_text())["sites"][0]["limit_states"]["SLV"]["amax"]
        == 0.325
    )


def test_amax_alone_loads_no_numerical_library(project_file):
    script = (
        "import sys, slopestab.seismic as s; s.load_action(sys.argv[1]); "
        "print(*{'numpy', 'scipy', 'pandas', 'openpyxl'} & {*sys.modules})"
    )
    command = [sys.executable, "-c", script, project_file("amax = 0.325")]
    assert subprocess.check_output(command, text=True).strip() == ""


PAGES = [(ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("seismic.md", "site-response.md")]


def test_every_key_is_in_the_manual():
    tables = [
        table
        for _, table in expected_type(Seismic).tables()
        if table.type not in (GridCell, GridNode, Accelerogram)
    ]
    keys = {key for table in tables for key in table.keys} | RecordFile.model_fields.keys()
    named = {word for code in re.findall(r"`([^`\n]+)`", "".join(PAGES)) for word in re.findall(r"\w+", code)}
    assert keys - named <= {key.rpartition(".")[2] for key in FILLED_KEYS}


def test_the_manuals_python_prints_what_it_says(capsys):
    script = re.search(r"```python\n(.*?)```", PAGES[0], re.DOTALL)[1]
    exec(script, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"\)  # (.*)", script)
