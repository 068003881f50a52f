"""`slopestab init`, and the picture of a refusal."""

import io
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from support.drawings import SLOPE, areas, content, document, filled, saved, status
from support.shared import ROOT, shared_path

from slopestab import InputError, load
from slopestab.i18n.language import Language
from slopestab.io.dxf.errors import DrawingError
from slopestab.io.dxf.keys import DrawingKeys
from slopestab.report.drawing_pictures.refusal import refusal_picture

CLEAN = ("terreno", SLOPE), ("tetto $argilla$", [(0, 5), (49.5, 5)])
BROKEN = ("terreno", SLOPE[:2]), ("terreno", [(10.4, 10.2), *SLOPE[2:]]), CLEAN[1]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_file_needs_only_soil_values(capsys):
    assert status("init", saved(Path(), document(*CLEAN)), "--out", "job/p.toml", "--lang", "it") == 0
    assert "prolungata" in capsys.readouterr().out
    assert Image.open("job/p.png").width > 1000
    assert status("show", "job/p.toml", "--out", "out") == 2
    assert all("materials." in line for line in capsys.readouterr().err.splitlines())
    path = Path("job/p.toml")
    path.write_text(filled(path.read_text(encoding="utf-8")), encoding="utf-8")
    assert areas(load(path))["soil-1"] == 550


def test_a_project_is_replaced_only_on_request(capsys):
    Path("p.toml").write_text("mine")
    arguments = "init", saved(Path(), document(*CLEAN)), "--out", "p.toml"
    assert status(*arguments) == 2
    assert "--force" in capsys.readouterr().err
    assert Path("p.toml").read_text() == "mine"
    assert status(*arguments, "--force", "--shift", "-5,100", "--units", "M", "--exaggeration", 2) == 0
    assert "exaggeration = 2" in Path("p.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "option", ["--units=ft", "--window=1,2,3", "--tolerance=9", "--ground=absent", "--out=s.dxf"]
)
def test_a_bad_option_is_refused(option):
    assert status("init", saved(Path(), document(*CLEAN)), "--out", "p.toml", option) == 2
    assert [path.name for path in Path().iterdir()] == ["s.dxf"]


@pytest.mark.parametrize("command", ["init", "show", "run"])
def test_a_refusal_names_the_layer_and_marks_the_spot(command, capsys):
    saved(Path(), document(*BROKEN))
    Path("p.toml").write_text(
        'format = 1\nmaterials.a = { gamma = 19, cu = 50 }\n[section]\ndxf = "s.dxf"\n'
        'ground = "terreno"\nbottom = 0\nstrata = [{ material = "a" }]'
    )
    source, out = ("s.dxf", "out/new.toml") if command == "init" else ("p.toml", "out")
    assert status(command, source, "--out", out) == 2
    message = capsys.readouterr().err
    assert re.search(r'layer "terreno" has a gap of 0.447 m from \(10.4, 10.2\) to \(10, 10\)', message)
    (picture,) = Path("out").iterdir()
    assert str(picture) in message


def test_the_mark_follows_the_spot():
    def red_column(x):
        error = DrawingError(f"at ({x}, 15)", {"A": [np.array(SLOPE, float)]})
        pixels = np.asarray(Image.open(io.BytesIO(refusal_picture(error, Language.EN))), int)
        whole = pixels[len(pixels) // 8 : len(pixels) // 2]
        return np.nonzero(whole[..., 0] - whole[..., 1] > 100)[1].mean() / pixels.shape[1]

    assert red_column(0) < 0.2
    assert red_column(25) == pytest.approx(0.5, abs=0.01)


def test_ezdxf_logs_nothing_to_the_terminal():
    file = content(document(*CLEAN))
    # Two entities with one handle.
    first, second = re.findall(rb"\nVERTEX\n  5\n\w+", file)[:2]
    command = [
        sys.executable,
        "-m",
        "slopestab",
        "init",
        saved(Path(), file.replace(second, first)),
        "--out",
        "p.toml",
    ]
    done = subprocess.run(command, capture_output=True, check=True)
    assert done.stderr == b""


def test_an_ssap_model_gives_a_file_that_loads():
    assert status("init", shared_path("ssap/sezione_multistrato.MOD"), "--out", "p.toml") == 0
    assert len(load("p.toml").materials) == 3
    assert Image.open("p.png").width > 1000


def test_every_key_is_documented():
    page = (ROOT / "docs/drawings.md").read_text(encoding="utf-8")
    assert [key for key in DrawingKeys.model_fields if f"| `{key}` |" not in page] == []


def test_with_no_source_it_writes_a_starter_that_runs():
    assert status("init") == 0
    assert Image.open("project.png").width > 1000
    assert status("run", "project.toml", "--out", "out", "--formats", "json", "--no-bounds") == 0
    assert status("init") == 2


def test_show_prints_each_value_beside_its_cell(capsys):
    Path("t.csv").write_text("Litotipo;γ;Coesione;φ'\n;;kg/cm²;\nargilla;19,5;0,20;28", encoding="utf-8")
    Path("p.toml").write_text(
        'format = 1\n[materials]\nfile = "t.csv"\nargilla.ru = 0.1\n'
        '[section]\nground = [[0, 0], [20, 9]]\nbottom = -5\nstrata = [{ material = "argilla" }]'
    )
    assert status("show", "p.toml", "--out", "out") == 0
    printed = " ".join(capsys.readouterr().out.split())
    assert "argilla c 19.613 kPa C3 Coesione (kg/cm²) 0,20 kg/cm²" in printed
    assert "argilla ru 0.1 line 4" in printed


def test_init_takes_the_materials_from_a_table_and_names_those_that_it_lacks(tmp_path, capsys):
    example, project = ROOT / "examples/tutorial", tmp_path / "job/p.toml"
    command = ["init", str(example / "section.dxf"), "--out", str(project), "--force", "--materials"]
    table = tmp_path / "t.csv"

    def init(rows):
        table.write_text(f"name,gamma,c,phi\n{rows}")
        return status(*command, table)

    assert init("LIMO_SABBIOSO,19,7,29\nmarna,21,35,28\nghiaia,20,0,38") == 0
    loaded = load(project)
    assert [stratum.material for stratum in loaded.section.strata] == ["LIMO_SABBIOSO", "marna"]
    assert loaded.materials["marna"].c == 35

    assert init("limo,19,7,29\nmarna,21,35,28") == 0
    assert "t.csv has no row for “limo-sabbioso”" in " ".join(capsys.readouterr().out.split())
    with pytest.raises(InputError, match=r"limo-sabbioso\.gamma: is missing"):
        load(project)

    before = project.read_bytes()
    assert init("limo,19,x,29") == 2
    assert "row 2, column C" in capsys.readouterr().err and project.read_bytes() == before
