import re

import docx
import openpyxl
import pytest
from matplotlib.figure import Figure
from support.shared import ROOT
from support.wedge import ANCHOR, ROW, wedge

import slopestab
from slopestab.cli import main

EXAMPLE = ROOT / "examples" / "design-questions" / "project.toml"


def command(*arguments):
    with pytest.raises(SystemExit) as stop:
        main([str(argument) for argument in arguments])
    return stop.value.code


@pytest.mark.long
def test_the_example_says_what_its_readme_does(tmp_path, capsys):
    quicker = tmp_path / "project.toml"
    quicker.write_text(EXAMPLE.read_text(encoding="utf-8") + "[search]\neffort = 0.25\n", encoding="utf-8")
    assert command("study", quicker, "--out", tmp_path, "--formats", "json,csv", "--no-bounds") == 1
    assert "DEFICIT" in capsys.readouterr().out
    results = slopestab.load_results(tmp_path / "results.json")
    force, too_much, spacing, _, drains, _ = results.studies
    assert force.surplus < 0 and 0 < results.checks[1].ky < 0.2
    assert too_much.outcome == "other-mechanism"
    assert too_much.governing.surfaces[0].points[-1][0] < 27.1, "below the row"
    # Piles that their shear capacity bounds: two studies, by two ways, find the same force.
    assert 250 / spacing.value == pytest.approx(force.force, rel=0.03)
    assert {trial.values: trial.fs for trial in drains.trials}[-1, 22] > 1.1
    assert (tmp_path / "study-drains.csv").read_text(encoding="utf-8-sig").count("\n") == 13


def test_a_wrong_path_in_a_file_names_its_line(tmp_path, capsys):
    text = EXAMPLE.read_text(encoding="utf-8").replace('"piles[1].spacing"', '"piles[1].spaceing"')
    (tmp_path / "p.toml").write_text(text, encoding="utf-8")
    assert command("study", tmp_path / "p.toml", "--out", tmp_path / "out") == 2
    line = text[: text.index("spaceing")].count("\n") + 1
    assert re.search(
        rf'line {line}: studies.solve\[1\].vary.*did you mean "spacing"', capsys.readouterr().err
    )


@pytest.fixture(scope="module")
def results():
    """Every kind and every outcome, with awkward names."""
    c = {"vary": "materials.soil.c", "between": [0, 20]}
    project = wedge(
        {"required": 1.9, "yield_coefficient": True},
        piles=[ROW | {"shear_capacity": 100}, ROW | {"head": [30, 10]}],
        reinforcements=[ANCHOR],
    )
    clash = (
        {"vary": "piles[1].spacing", "values": [0.7, 2]},
        {"vary": "piles[1].diameter", "values": [0.5, 1]},
    )
    return slopestab.study(
        project,
        threads=1,
        support=[{"pile_row": 1, "name": "$x^$/.."}, {"pile_row": 2}, {"reinforcements": [1], "target": 1}],
        solve=[c | {"name": "=A1"}, c | {"target": 9}, c | {"target": 0.5}],
        sweep=[{"x": c}, dict(zip("xy", clash, strict=True))],
        ranking={},
        bounds=False,
    )


@pytest.mark.parametrize(("lang", "chapter"), [("en", "Design studies"), ("it", "Studi di progetto")])
def test_a_stored_run_gives_every_output_again(results, tmp_path, capsys, lang, chapter):
    slopestab.write(results, tmp_path, "json")
    assert slopestab.load_results(tmp_path / "results.json").to_dict() == results.to_dict()
    out = tmp_path / "again"
    assert (
        command(
            "report", tmp_path / "results.json", "--out", out, "--lang", lang, "--formats", "docx,xlsx,csv"
        )
        == 1
    )
    printed = capsys.readouterr().out
    text = "\n".join(paragraph.text for paragraph in docx.Document(out / "report.docx").paragraphs)
    assert chapter in text
    assert all(study.name in text and study.name in printed for study in results.studies)
    force = f"{results.studies[0].force:.1f} kN/m"
    assert (force if lang == "en" else force.replace(".", ",")) in text.replace("\xa0", " ")
    assert len(list(out.glob("study-*.csv"))) == 9
    assert (
        sum(name.startswith("Stud") for name in openpyxl.load_workbook(out / "results.xlsx").sheetnames) == 9
    )


def test_tables_and_plots_from_python(results):
    rows = slopestab.table(results, "study", "sweep-1")
    assert [row["x"] for row in rows] == [2.5 * i for i in range(9)]
    axes = slopestab.plot(results, "study", "sweep-1", ax=Figure().add_subplot(), lang="it")
    assert list(axes.lines[0].get_ydata()) == pytest.approx([row["fs"] for row in rows], abs=0.001)
    with pytest.raises(slopestab.InputError, match="choose among"):
        slopestab.table(results, "study", "none")


def test_an_edited_answer_is_refused(results, tmp_path):
    studies = list(results.studies)
    studies[6] = studies[6].model_copy(update={"check": "another"})
    slopestab.write(results.model_copy(update={"studies": tuple(studies)}), tmp_path, "json")
    with pytest.raises(slopestab.InputError, match="sweep-1"):
        slopestab.load_results(tmp_path / "results.json")


def test_the_page_s_studies_are_valid(tmp_path):
    page = (ROOT / "docs" / "design-questions.md").read_text(encoding="utf-8")
    base = EXAMPLE.read_text(encoding="utf-8").partition("[[studies")[0]
    blocks = [
        block for block in re.findall(r"```toml\n(.*?)```", page, re.DOTALL) if block.startswith("[[studies")
    ]
    (tmp_path / "p.toml").write_text("\n".join([base, *blocks]), encoding="utf-8")
    assert len(list(slopestab.load(tmp_path / "p.toml").studies.listed())) == len(blocks) > 3
