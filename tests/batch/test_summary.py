import subprocess
import sys
from pathlib import Path

import docx
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.line import section, status, summary

import slopestab
from slopestab.batch.paths import folder_names, project_files

RUN = "run s/*.toml --out out --threads 1 --formats"


def fs_of(path):
    return slopestab.run(slopestab.load(path), bounds=False).checks[0].fs


def test_every_output_shows_a_narrow_failure_and_a_bad_project(capsys):
    section("s/km2.toml", 40, check="=1+1 $x^$")
    section("s/km10.toml", 40 * 1.2998 / fs_of("s/km2.toml"))
    section("s/km9.toml", "4,0")
    assert status(f"{RUN} json,svg,xlsx,docx --lang it") == 2
    out, err = capsys.readouterr()
    assert "km10 cut assegnata 1,299 1,30 NON VERIFICATA" in " ".join(out.split())
    assert "Sezioni NON calcolate (1): km9." in out and "km9.toml, riga 4" in err
    first, bad, narrow = summary(delimiter=";")
    assert (first["Verifica"], first["Esito"]) == ("'=1+1 $x^$", "VERIFICATA")
    assert (bad["Fs"], bad["Esito"]) == ("", "NON CALCOLATA") and "riga 4" in bad["Note"]
    assert (narrow["Fs"], narrow["Rapporto"]) == ("1,299", "0,999")
    sheet = openpyxl.load_workbook("out/summary.xlsx").worksheets[0]
    assert {1.299, "NON VERIFICATA"} <= {cell.value for cell in sheet[5]}
    cells = {cell.text for table in docx.Document("out/summary.docx").tables for cell in table._cells}
    assert {"1,299", "NON VERIFICATA", "NON CALCOLATA"} <= cells
    assert "non calcolata" in Path("out/summary.svg").read_text(encoding="utf-8")


def test_warnings_reach_the_summary_of_a_resumed_batch(capsys):
    section("s/a.toml", surface='[[warnings]]\nen = "The water table is a guess."')
    section("s/b.toml")
    for _ in range(2):
        assert status(f"{RUN} json") == 0
        assert "a: The water table is a guess." in capsys.readouterr().out
        assert "is a guess" in summary()[0]["Notes"]
        Path("out/summary.csv").unlink()


def test_python_gets_the_figures_of_single_runs():
    section("s/a.toml", 20)
    section("s/b.toml", 45)
    rows = slopestab.run_batch(["s/*.toml", "s/a.toml", "t/*.toml"], "out", "json", threads=1, bounds=False)
    assert [row["fs"] for row in rows] == [fs_of("s/a.toml"), fs_of("s/b.toml"), None]
    assert "no file matches" in rows[2]["notes"]
    with pytest.raises(slopestab.InputError, match="no project"):
        slopestab.run_batch([], "out", bounds=False)


def test_a_folder_that_cannot_be_written_does_not_stop_the_rest():
    section("s/a.toml")
    section("s/b.toml")
    Path("out").mkdir()
    Path("out/a").write_text("in the way")
    assert status(f"{RUN} json") == 3
    assert [row["Verdict"] for row in summary()] == ["NO RESULT", "PASS"]


def test_a_batch_of_bad_projects_still_has_its_summary():
    assert status("run a.toml b.toml --out out --formats png,xlsx,docx") == 2
    assert len(list(Path("out").glob("summary.*"))) == 4


def test_wildcards_and_equal_names():
    for path in ("rev [2]/x/p.toml", "rev [2]/y/x/p.toml", "rev [2]/outdated.toml"):
        section(path)
    paths = project_files(["rev [2]/**/*.toml"])
    assert folder_names(paths) == ["outdated-2", "rev-2--x-p", "y-x-p"]


@given(st.lists(st.lists(st.sampled_from(["a", "A", "a-b", "b", "a b", ".."]), min_size=1, max_size=3)))
def test_no_two_projects_share_a_folder(parts):
    names = folder_names([Path("/".join(one) + ".toml") for one in parts])
    assert len({name.casefold() for name in names}) == len(parts)


def test_a_single_run_loads_nothing_of_the_batch():
    section("a.toml")
    command = [
        sys.executable,
        "-X",
        "importtime",
        "-m",
        "slopestab",
        "run",
        "a.toml",
        "--out=o",
        "--formats=json",
    ]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    imported = {line.split("|")[-1].strip() for line in log.splitlines()}
    assert not imported & {"loky", "distributed", "slopestab.parallel", "slopestab.batch.runner"}
