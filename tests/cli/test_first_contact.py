"""What a new user meets: defaults, suggestions, a printed result, and a broken install."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from support.line import status
from support.shared import ROOT

import slopestab
from slopestab.model.problems.problem import closest_match

STORED = ROOT / "tests/data/results-format-1.json"


def test_without_out_the_files_go_to_a_folder_named_out(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert status("init") == 0
    assert status("show project.toml") == 0
    assert Path("out/model.png").is_file()


@pytest.mark.parametrize(
    ("word", "known", "expected"),
    [
        ("gama", ["gamma", "gamma_sat"], "gamma"),
        ("lenght", ["length", "level"], "length"),
        ("phy", ["phi", "psi"], "phi"),
        ("surcharge", ["surcharges", "search"], "surcharges"),
        ("Gamma_Saturated", ["gamma_sat"], "gamma_sat"),
        ("diametro", ["diameter"], "diameter"),
        ("nclination", ["inclination"], "inclination"),
        ("n.fld", ["m.fld"], "m.fld"),
        ("spacing", ["facing"], None),
        ("height", ["weight"], None),
        ("slices", ["sites", "piles"], None),
        ("bend", ["end_of_it", "head"], None),
    ],
)
def test_only_a_likely_slip_is_suggested(word, known, expected):
    assert closest_match(word, known) == expected


def test_results_print_in_a_few_lines_with_the_verdicts_and_the_warnings():
    results = slopestab.load_results(STORED)
    for text in (repr(results), str(results)):
        assert len(text) < 500 * len(results.checks)
        for check in results.checks:
            assert f"name={check.name!r}" in text and f"fs={check.fs!r}" in text
            assert all(notice.code in text for notice in (*check.notices, *results.notices))
    assert len(repr(results.checks[0].surfaces[0])) < 500


@pytest.mark.parametrize("library", ["rich", "typer", "pydantic", "numpy", "matplotlib"])
def test_a_library_that_cannot_be_loaded_is_not_taken_for_a_failed_check(library, tmp_path):
    (tmp_path / f"{library}.py").write_text("raise ImportError('DLL load failed')")
    # An embedded Python ignores PYTHONPATH.
    program = "import runpy, sys; sys.path.insert(0, '.'); runpy.run_module('slopestab', run_name='__main__')"
    done = subprocess.run(
        [sys.executable, "-c", program, "report", str(STORED), "--formats", "png"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(ROOT), "SLOPESTAB_DEBUG": ""},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 3
    assert "cannot be loaded (DLL load failed): install slopestab again" in done.stderr
    assert "Traceback" not in done.stderr
