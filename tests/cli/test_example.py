"""The example, from its project file to its outputs."""

import csv

import pytest
from support.shared import ROOT

from slopestab.cli import main
from slopestab.io.results_file import load_results
from slopestab.report.formats import OutputOptions, render


def test_every_output_agrees_with_the_stored_run(tmp_path, capsys):
    with pytest.raises(SystemExit) as stop:
        main(["run", str(ROOT / "examples/pile-wall/project.toml"), "--out", str(tmp_path), "--no-bounds"])
    results = load_results(tmp_path / "results.json")
    assert stop.value.code == (0 if results.passed else 1)
    printed = capsys.readouterr().out.splitlines()
    text = " ".join(" ".join(printed).split())
    assert ("independent searches agree" in text) == all(check.agreed for check in results.checks)
    for check in results.checks:
        assert all(f"{mechanism.fs:.3f}" in text for mechanism in check.mechanisms[:4])
        row = next(line.split() for line in printed if line.startswith(check.name))
        assert row[-4:] == [f"{check.fs:.3f}", f"{check.required:.2f}", "PASS", f"{check.bishop.fs:.3f}"]
    # The toe wall slides on its base, at 1.09 by a separate program, and the checks' limits leave that out.
    (hidden,) = (notice.en for notice in results.checks[0].notices if notice.code == "lower-outside-window")
    assert "FAILS, with Fs = 1.08" in hidden and hidden in text
    assert text.index("PASS") < text.index("Warnings") < text.index("Critical surfaces")
    with (tmp_path / "surfaces.csv").open(encoding="utf-8-sig") as file:
        listed = [float(row["Fs"]) for row in csv.DictReader(file)]
    assert listed == pytest.approx([s.fs for check in results.checks for s in check.surfaces], abs=1e-5)
    for name, content in render(results, ["png"], OutputOptions()).items():
        assert (tmp_path / name).read_bytes() == content
