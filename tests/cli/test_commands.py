"""The command line around an analysis whose outcome each test chooses."""

import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from support.made_up_results import results

import slopestab
from slopestab.cli import main

PROJECT = """
format = 1
title = "[bold]A cut[/nothing] \\u001b[31m"
[materials.clay]
gamma = 19
c = 12
phi = 22
[section]
ground = [[0, 10], [20, 10], [35, 20], [60, 20]]
bottom = 0
[[section.strata]]
material = "clay"
[seismic]
amax = 0.325
"""


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    for name in ("SLOPESTAB_DEBUG", "FORCE_COLOR"):
        monkeypatch.delenv(name, raising=False)
    Path("cut.toml").write_text(PROJECT)


@pytest.fixture
def analysis(monkeypatch):
    def choose(outcome, labels=()):
        def run(project, *, threads, progress, bounds=None):
            for label in labels:
                progress(label, 0.0)
            if isinstance(outcome, BaseException):
                raise outcome
            return results(project, outcome)

        monkeypatch.setitem(vars(slopestab), "run", run)

    return choose


def status(line):
    with pytest.raises(SystemExit) as stop:
        main(line.split())
    return stop.value.code


def listed(folder):
    return sorted(path.name for path in Path(folder).iterdir())


def test_a_passing_run(analysis, capsys):
    analysis(1.5)
    assert status("run cut.toml --out out") == 0
    assert listed("out") == ["results.json", "seismic.png", "static.png", "surfaces.csv"]
    out, err = capsys.readouterr()
    assert "static static Morgenstern-Price 0 0 1.500 1.10 PASS" in " ".join(out.split())
    assert all(text in out for text in ("[bold]A cut[/nothing]", "γφ′=1.25", "βs=0.38", "surfaces.csv"))
    assert "\x1b" not in out
    assert err == ""


def test_a_failing_run_in_italian_on_a_windows_console(analysis, monkeypatch):
    analysis(1.0998)
    console = io.TextIOWrapper(io.BytesIO(), "cp1252")
    monkeypatch.setattr(sys, "stdout", console)
    assert status("run cut.toml --out out --formats json --lang it") == 1
    out = console.buffer.getvalue().decode("cp1252")
    assert "1,099 1,10 NON VERIFICATA" in " ".join(out.split())
    assert "gamma_phi'=1,25" in out
    assert "?" not in out
    assert max(map(len, out.splitlines())) <= 80


def test_a_long_name_folds_and_the_figures_stay_whole(analysis, capsys):
    Path("cut.toml").write_text(f'{PROJECT}[[checks]]\nname = "{"x" * 150}"\nsituation = "seismic"')
    analysis(1.5)
    assert status("run cut.toml --out out --formats json") == 0
    out = capsys.readouterr().out
    assert "seismic M-P 0.1235" in " ".join(out.split())
    assert "1.500 1.20 PASS" in " ".join(out.split())
    assert max(map(len, out.splitlines())) <= 80


def test_says_once_that_it_is_compiling(analysis, capsys):
    analysis(1.5, ["", "", "static"])
    assert status("run cut.toml --out out --formats json") == 0
    assert capsys.readouterr().err.count("compiling") == 1


@pytest.mark.parametrize(
    ("fault", "expected", "message"),
    [
        (slopestab.InputError("no admissible surface"), 2, "cut.toml: no admissible surface"),
        (ZeroDivisionError("oops"), 3, "unexpected ZeroDivisionError"),
        (KeyboardInterrupt(), 3, "interrupted"),
    ],
)
def test_a_fault_is_a_message_and_writes_nothing(analysis, capsys, fault, expected, message):
    analysis(fault)
    assert status("run cut.toml --out out") == expected
    err = capsys.readouterr().err
    assert message in err
    assert "Traceback" not in err
    assert not Path("out").exists()


def test_debugging_shows_the_traceback(analysis, capsys, monkeypatch):
    analysis(ZeroDivisionError())
    monkeypatch.setenv("SLOPESTAB_DEBUG", "1")
    assert status("run cut.toml --out out") == 3
    assert "Traceback" in capsys.readouterr().err


@pytest.mark.parametrize(
    "line",
    ["", "nothing", "run", "run absent.toml --out o", "show cut.toml --out o --formats csv"]
    + [
        f"run cut.toml --out o {flag}"
        for flag in ("--formats jpg", "--formats ,", "--lang fr", "--threads 0", "--paper A5")
    ],
)
def test_usage_errors(line):
    assert status(line) == 2


def test_an_unusable_folder_is_found_before_the_analysis(analysis, capsys):
    analysis(ZeroDivisionError())
    assert status("run cut.toml --out cut.toml/out") == 3
    assert "is not a folder" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("flags", "message"), [("--formats docx", "not a Word template"), ("--formats png", "add docx")]
)
def test_a_bad_or_idle_template_is_found_before_the_analysis(analysis, capsys, flags, message):
    analysis(ZeroDivisionError())
    assert status(f"run cut.toml --out out --template cut.toml {flags}") == 2
    assert message in capsys.readouterr().err


def test_several_projects_stay_apart_and_survive_a_bad_one(analysis, capsys):
    analysis(1.5)
    for folder, text in (("a", PROJECT), ("b", PROJECT.replace("22", "220")), ("c", PROJECT)):
        Path(folder).mkdir()
        Path(folder, "p.toml").write_text(text)
    assert status("run a/p.toml b/p.toml c/p.toml cut.toml --out out --formats json --threads 1") == 2
    assert listed("out") == [".slopestab-batch", "a-p", "c-p", "cut", "summary.csv"]
    assert json.loads(Path("out/c-p/results.json").read_text())["checks"][0]["fs"] == 1.5
    assert str(Path("b/p.toml")) in capsys.readouterr().err


def test_show_draws_the_model(capsys):
    assert status("show cut.toml --out out --formats png,svg") == 0
    assert listed("out") == ["model.png", "model.svg"]
    assert "0.1235" in capsys.readouterr().out


def test_show_refuses_a_check_without_design_values(capsys):
    Path("cut.toml").write_text(
        PROJECT.split("[seismic]")[0] + '[[checks]]\nname = "q"\nsituation = "seismic"'
    )
    assert status("show cut.toml --out out") == 2
    assert "seismic" in capsys.readouterr().err


def test_version(capsys):
    assert status("--version") == 0
    assert capsys.readouterr().out == f"slopestab {slopestab.__version__}\n"


def test_help_imports_no_numerical_library():
    command = [sys.executable, "-X", "importtime", "-m", "slopestab", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.split("|")[-1].strip().split(".")[0] for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"numpy", "numba", "shapely", "ezdxf", "matplotlib"}


def test_a_closed_pipe_does_not_stop_the_files():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run(
        [sys.executable, "-m", "slopestab", "show", "cut.toml", "--out", "out"], stdout=writing
    )
    os.close(writing)
    assert (done.returncode, listed("out")) == (0, ["model.png"])
