"""examples/risk does what its README says."""

import docx
import pytest
from support.shared import ROOT

import slopestab
from slopestab.cli import main


@pytest.mark.long
def test_the_example(tmp_path):
    project = ROOT / "examples" / "risk" / "project.toml"
    with pytest.raises(SystemExit) as stop:
        main(
            [
                "study",
                str(project),
                "--out",
                str(tmp_path),
                "--formats",
                "json,csv,docx",
                "--threads",
                "1",
                "--no-bounds",
            ]
        )
    results = slopestab.load_results(tmp_path / "results.json")
    newmark, failure = results.studies
    assert (stop.value.code, [check.passed for check in results.checks]) == (1, [True, False])
    assert 0 < newmark.greatest < 0.05
    assert [notice.code for notice in newmark.notices] == ["records-not-natural"]
    assert len(results.inputs) == 8
    assert 0.005 < failure.probability < 0.05
    assert len((tmp_path / "study-failure.csv").read_text(encoding="utf-8").splitlines()) == 1 + len(
        failure.fs
    )

    slopestab.write(results, tmp_path / "it", formats="docx", lang="it")
    for folder, phrases in (
        (tmp_path, ["Newmark’s rigid block", "not stated to be of real", "Every partial factor is 1"]),
        (tmp_path / "it", ["blocco rigido di Newmark", "Non è dichiarato", "La probabilità di collasso è"]),
    ):
        text = "\n".join(paragraph.text for paragraph in docx.Document(folder / "report.docx").paragraphs)
        assert [phrase for phrase in phrases if phrase not in text] == []
