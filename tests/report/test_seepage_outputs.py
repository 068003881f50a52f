"""Computed seepage, in its own command and in every output of a run."""

import io
import json
import subprocess
import sys
import tomllib
from functools import cache
from pathlib import Path

import ezdxf
import numpy as np
import pytest
from matplotlib.figure import Figure
from support.documents import open_workbook, sheet_rows
from support.made_up_results import results
from support.plates import assert_legible, drawn, texts, views

import slopestab
from slopestab.analysis.seepage_result import seepage_results
from slopestab.cli import main
from slopestab.cli.summary import print_results
from slopestab.i18n.language import Language
from slopestab.io.results_file import results_json
from slopestab.report.chapters import annexes, model, seepage, stages, summary
from slopestab.report.chapters.context import ReportContext
from slopestab.report.formats import OutputOptions, render
from slopestab.report.plate.plates import all_plates, model_plate
from slopestab.report.plots import styles
from slopestab.report.plots.seepage import DRAIN, FREE_SURFACE
from slopestab.report.preview import preview_of
from slopestab.report.seepage_phrases import flow_facts
from slopestab.results.run import Results
from slopestab.results.seepage import Uplift

# A rectangular dam, 10 m long, between water 2 m and 1 m deep.
LAYER = """
format = 1
[materials.sand]
gamma = 20
c = 0
phi = 30
k = 1e-5
[section]
ground = [[0, 2], [10, 2]]
bottom = 0
strata = [{ material = "sand" }]
"""
HEADS = "heads = [{ along = [[0, 0], [0, 2]], level = 2 }, { along = [[10, 0], [10, 2]], level = 1 }]\n"
# Charny's formula: k · (2² − 1²) / (2 · 10).
DISCHARGE = 1.5e-6
STAGES = """
[[stages]]
name = "dry"
water = { table = [[0, -1], [10, -1]] }
[[stages]]
name = "wet"
[[stages]]
name = "../still $x^$"
seepage = { heads = [{ along = [[0, 0], [0, 2]], level = 1 }] }
[[checks]]
name = "static"
stage = "dry"
"""
CUT = """
[materials."=clay $x^$"]
gamma = 19
c = 12
phi = 22
k = 1e-6
k_ratio = 0.5
[materials.wall]
gamma = 24
c = 500
phi = 35
structure = true
[section]
ground = [[0, 10], [20, 10], [35, 20], [60, 20]]
bottom = 0
strata = [{ material = "=clay $x^$" }]
regions = [{ material = "wall", polygon = [[50, 19], [52, 19], [52, 20], [50, 20]] }]
[[stages]]
name = "dry"
[[stages]]
name = "drained"
[stages.seepage]
heads = [{ along = [[0, 10], [20, 10]], level = 11 }, { along = [[60, 0], [60, 20]], level = 18 }]
drains = [[[26, 14], [45, 14]]]
[[checks]]
name = "static"
stages = ["dry", "drained"]
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "200")
    Path("layer.toml").write_text(f"{LAYER}[seepage]\n{HEADS}")
    Path("staged.toml").write_text(f"{LAYER}[seepage]\n{HEADS}{STAGES}")


def status(line):
    with pytest.raises(SystemExit) as stop:
        main(line.split())
    return stop.value.code


def written():
    return {path.name: path.read_bytes() for path in Path("out").iterdir()}


@cache
def solved():
    """A computed flow, beside made-up checks."""
    project = slopestab.Project(**tomllib.loads(CUT))
    made_up = results(project)
    checks = [
        check.model_copy(update={"stage": stage})
        for check, stage in zip(made_up.checks, ("dry", "drained"), strict=True)
    ]
    flows = seepage_results(project, ["dry", "drained"])
    return made_up.model_copy(update={"checks": tuple(checks), "seepage": flows})


@pytest.fixture
def stored(monkeypatch):
    """Results that were read back, when nothing can be solved any more."""
    loaded = Results.model_validate(json.loads(results_json(solved())))
    monkeypatch.setattr("slopestab.seepage.water._solved", None)
    return loaded


def test_the_command_writes_the_discharge_and_the_flow_net(capsys):
    assert status("seepage layer.toml --out out --lang it") == 0
    files = written()
    assert sorted(files) == ["flow-net.png", "seepage.json"]
    found = json.loads(files["seepage.json"])
    assert (found["format"], found["version"]) == (1, slopestab.__version__)
    assert list(found["inputs"]) == ["layer.toml"]
    assert found["discharge"] == pytest.approx(DISCHARGE, rel=0.02) and found["mass_balance"] < 1e-4
    assert found["flows"][0].items() <= found.items()
    daily = round(found["discharge"] * 86400e3)
    assert f"·10⁻⁶ m³/s per metro ({daily} litri/giorno per metro)" in capsys.readouterr().out


def test_the_command_solves_each_stage_with_seepage_or_the_one_that_is_named(capsys):
    assert status("seepage staged.toml --out out --formats json,svg,dxf") == 0
    files = written()
    assert sorted(files) == ["flow-net-.-still-x.svg", "flow-net-wet.svg", "flow-net.dxf", "seepage.json"]
    found = json.loads(files["seepage.json"])
    assert found["stage"] == "wet"
    assert [flow["discharge"] for flow in found["flows"]] == [found["discharge"], 0]
    assert "the water is at rest" in capsys.readouterr().out
    assert status("seepage staged.toml --out out --formats json --stage wet") == 0
    assert len(json.loads(written()["seepage.json"])["flows"]) == 1


@pytest.mark.parametrize(
    ("arguments", "cure"),
    [
        ("dry.toml", "add a [seepage] table"),
        ("staged.toml --stage dry", "has no seepage: use one of wet"),
        ("layer.toml --stage wet", "is not a stage of this project: remove it"),
    ],
)
def test_a_refusal_gives_the_cure(arguments, cure, capsys):
    Path("dry.toml").write_text(LAYER)
    assert status(f"seepage {arguments} --out out") == 2
    assert cure in capsys.readouterr().err
    assert not Path("out").exists()


def test_a_failed_command_leaves_the_earlier_outputs():
    Path("out/flow-net.svg").mkdir(parents=True)
    Path("out/seepage.json").write_text("earlier")
    assert status("seepage layer.toml --out out --formats json,svg") == 3
    assert Path("out/seepage.json").read_text() == "earlier"


def test_the_command_needs_no_kernels_no_grid_and_no_unicode(monkeypatch):
    site = '[seismic]\nlatitude = 42.35\nlongitude = 13.4\nsoil = "B"\n'
    site += '[[checks]]\nname = "shaken"\nsituation = "seismic"\n'
    Path("site.toml").write_text(f"{LAYER}[seepage]\n{HEADS}{site}")
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    code = "import sys; sys.modules['numba'] = None; from slopestab.cli import main; main(sys.argv[1:])"
    arguments = ["seepage", "site.toml", "--out", "out", "--formats", "json"]
    done = subprocess.run([sys.executable, "-c", code, *arguments], capture_output=True, check=False)
    assert done.returncode == 0, done.stderr
    assert b"e-6 m" in done.stdout


def test_plates_show_the_stored_flow(stored):
    assert stored.seepage == solved().seepage
    plates = {plate.key: plate for plate in all_plates(stored, Language.EN, "A4")}
    assert list(plates)[:3] == ["stages", "flow-net-drained", "dry-static"]
    for key in ("stages", "flow-net-drained", "drained-static"):
        figure = plates[key].figure()
        assert_legible(figure)
        found = set(texts(figure))
        assert {"D1", "H1 = 11.00 m", "H2 = 18.00 m", "free surface", "ponded water"} <= found
        assert ("flow line" in found) == (key == "flow-net-drained")
    assert len(drawn(views(figure)[0], FREE_SURFACE)) == sum(map(len, stored.seepage[0].free_surface))
    assert "free surface" not in texts(plates["dry-static"].figure())


def test_the_model_plate_has_the_boundaries_without_solving(stored):
    view = views(model_plate(preview_of(stored.project), Language.EN))[1]
    pens = {pen for _, pen in view.shapes}
    assert {DRAIN, styles.POND} <= pens and FREE_SURFACE not in pens


def test_the_report_tells_which_stages_have_seepage(stored):
    context = ReportContext(stored, Language.IT, "A4")
    blocks = list(seepage.chapter(context))
    nets = [(plate.number, plate.caption) for plate in context.plates if plate.kind == "flow-net"]
    assert nets == [("F1", "Rete di flusso – drained")]
    text = str(blocks)
    assert "Si veda la tavola F1" in text
    assert "è impermeabile" in text and "§6.2.4.2" in text and "·10⁻⁶ m³/s" in text
    context = ReportContext(stored, Language.EN, "A4")
    assert "only in these stages: “drained”. The others have no water table" in str([*model._water(context)])
    water = [dict(stages._facts(context, *one))["Groundwater"] for one in context.models.items()]
    assert water[0] == "no water table" and water[1].endswith("H1 = 11.00 m; H2 = 18.00 m; D1")
    assert "Drain D1 – drained" in str([*annexes.coordinates(context)])
    assert "drained: discharge" in str([*summary.conclusions(context)])


def test_the_workbook_the_dxf_and_the_terminal(stored, capsys):
    files, flow = render(stored, ["xlsx", "dxf"], OutputOptions()), stored.seepage[0]
    sheet = open_workbook(files["results.xlsx"])["Seepage"]
    assert sheet_rows(sheet)[0]["Discharge (m³/s/m)"] == pytest.approx(flow.discharge)
    assert sheet["B3"].number_format == "0.00E+00"
    assert [cell.data_type for cell in sheet["A"] if cell.value == "=clay $x^$"] == ["s"]
    space = ezdxf.read(io.StringIO(files["results.dxf"].decode())).modelspace()
    lines = space.query('LWPOLYLINE[layer=="SS_drained_FREE_SURFACE"]')
    assert np.allclose(lines[0].get_points("xy"), flow.free_surface[0])
    print_results(Path("cut.toml"), stored, Language.EN)
    assert f"drained: discharge {Language.EN.scientific(flow.discharge)} m³/s" in capsys.readouterr().out


def test_tables_and_plots_from_python(stored):
    assert [row["discharge"] for row in slopestab.table(stored, "seepage")] == [stored.seepage[0].discharge]
    assert slopestab.table(stored, "seepage", "dry-static") == []
    axes = slopestab.plot(stored, "flow-net", ax=Figure().add_subplot())
    assert "flow line" in [text.get_text() for text in axes.get_legend().get_texts()]
    with pytest.raises(slopestab.InputError, match="stage 'dry' has no seepage"):
        slopestab.plot(stored, "flow-net", stage="dry")


def test_the_flow_net_of_a_project_is_computed():
    axes = slopestab.plot(slopestab.load("layer.toml"), "flow-net", ax=Figure().add_subplot())
    assert "free surface" in [text.get_text() for text in axes.get_legend().get_texts()]


def test_a_factor_is_not_rounded_up_to_its_limit():
    uplift = Uplift(
        point=(0, 0), material="clay", total_stress=122.1, pore_pressure=100, factor=1.221, required=1.1 / 0.9
    )
    facts = dict(flow_facts(solved().seepage[0].model_copy(update={"uplift": uplift}), Language.EN))
    assert facts["Uplift"].split()[-3:] == ["1.21", "<", "1.22"]


def test_powers_of_ten():
    found = [Language.IT.scientific(value) for value in (5.556e-5, 9.999e-11, 2.5, 0)]
    assert found == ["5,56·10⁻⁵", "1,00·10⁻¹⁰", "2,50", "0"]
