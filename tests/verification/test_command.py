"""`slopestab verify` and its files, on a few quick problems."""

import getpass
import json
import socket
import tomllib
from dataclasses import replace
from pathlib import Path

import docx
import pytest
from support.documents import open_word, word_tables, word_text
from support.shared import ROOT

import slopestab
from slopestab.cli import main
from slopestab.i18n.language import Language
from slopestab.report.verification.markdown_page import verification_page
from slopestab.report.verification.project_toml import project_toml
from slopestab.verification import catalogue
from slopestab.verification.catalogue import PROBLEMS
from slopestab.verification.limits import around
from slopestab.verification.notation import given_line
from slopestab.verification.runner import run_verification


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "200")


def status(*arguments):
    with pytest.raises(SystemExit) as stop:
        main(arguments)
    return stop.value.code


def record():
    return open_word(Path("out/verification.docx").read_bytes())


def stored():
    return json.loads(Path("out/verification.json").read_bytes())


@pytest.fixture
def faulty(monkeypatch):
    """Baker's plane, whose Fs is 1.352, with a hit, a miss and a surface that is refused."""
    problem = PROBLEMS["baker-plane"]
    hit, other = problem.cases
    miss = replace(other, expected=1.5, allowed=around(1.5, 0.015))
    refused = replace(hit, name="short", check={**hit.check, **given_line("0 0, 8 7"), "name": "short"})
    (group,) = catalogue.groups_with({problem.name})
    groups = (replace(group, problems=(replace(problem, cases=(hit, miss, refused)),)),)
    monkeypatch.setattr(catalogue, "GROUPS", groups)
    return groups


def test_a_partial_record_says_so_and_shows_the_known_misses(capsys, tmp_path):
    assert status("verify", "--only", "perry", "--only", "wedge-crack") == 0
    assert sorted(path.name for path in Path("out").iterdir()) == ["verification.docx", "verification.json"]
    text, said = word_text(record()), capsys.readouterr().out
    first_page = text.partition("Contents")[0]
    assert first_page.startswith("Partial validation record")
    for words in (
        "PARTIAL RECORD: it covers only 6 of the",
        "4 of 6 cases are within their limits",
        "1.060 against a published 1.088 (−2.6%)",
        "five slices",
    ):
        assert words in first_page and words in said
    tables = word_tables(record())
    assert tables["Cases by subject"][-1][2:] == ["6", "4", "2", "0", "−2.6%"]
    assert [row[-1] for row in tables["perry-power: results"][1:]] == ["yes", "see note", "see note"]
    for words in (
        "Perry 1994, Fig. 6",
        "second-hand",
        "(105;\xa03)",
        "H = γw·z²/2",
        slopestab.__version__,
        "numba",
    ):
        assert words in text
    assert len(record().inline_shapes) == 2

    found = stored()
    assert (found["passed"], found["partial"], found["counts"]["known_miss"]) == (True, True, 2)
    about = json.dumps(found["computer"]) + record().core_properties.author + first_page
    assert not {getpass.getuser(), socket.gethostname()} & set(about.replace('"', " ").split())
    assert not any(str(path) in text + json.dumps(found) for path in (tmp_path, ROOT))


def test_the_record_in_italian_on_a_template():
    template = docx.Document()
    template.add_paragraph("Studio Rossi")
    template.save("studio.docx")
    only = ("--only", "ntc-static-drained", "--only", "ec7", "--only", "charny")
    assert status("verify", *only, "--lang", "it", "--template", "studio.docx", "--formats", "docx") == 0
    text = word_text(record())
    for words in ("Studio Rossi", "DOCUMENTO PARZIALE", "c′·L / 1,25", "1,174", "5,556·10⁻⁵", "γφ′ = 1,25"):
        assert words in text
    assert " the " not in text


def test_a_miss_or_a_refusal_fails_the_verification(faulty, capsys):
    assert status("verify") == 1
    assert "FAILS. Cases outside their limits: 2 of 3" in capsys.readouterr().out
    assert "FAILS" in word_text(record()).partition("Contents")[0]
    rows = word_tables(record())["baker-plane: results"][1:]
    assert [row[-1] for row in rows] == ["yes", "NO", "NO: no value"]
    cases = stored()["problems"][0]["cases"]
    assert not stored()["passed"] and cases[2]["computed"] is None and cases[2]["refusal"]


def test_the_page_shows_hits_misses_and_refusals(faulty):
    page = verification_page(run_verification(faulty))
    for words in (
        "2 of 3",
        "| 1.352 | 0.0% | 1.332–1.372 | yes |",
        "| −9.9% |",
        "| NO: no value |",
        "Baker 2001",
    ):
        assert words in page


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_project_file_holds_its_problem(name):
    content = project_toml(PROBLEMS[name], "p.toml", Language.IT)
    assert tomllib.loads(content.decode()) == json.loads(json.dumps(PROBLEMS[name].project_keys(Language.IT)))
    Path("p.toml").write_bytes(content)
    assert slopestab.load(Path("p.toml")).title == PROBLEMS[name].title.text(Language.IT)


def test_a_project_file_gives_the_values_of_the_record():
    assert status("verify", "--only", "priest", "--formats", "toml,json") == 0
    assert status("run", "out/verification-priest-plane.toml", "--out", "again", "--formats", "json") == 0
    again = [check.fs for check in slopestab.load_results("again/results.json").checks]
    assert again == [case["computed"] for case in stored()["problems"][0]["cases"]]
    assert again == pytest.approx([1.049, 1.049], abs=0.001)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("--only", "wedge", "--only", "nothing"), "no problem has “nothing” in its name"),
        (("--formats", "xlsx"), "docx,json,toml"),
        (("--template", "absent.docx"), "absent.docx"),
    ],
)
def test_bad_options_are_refused_before_any_work(arguments, words, capsys):
    assert status("verify", *arguments) == 2
    assert words in capsys.readouterr().err
    assert not Path("out").exists()


def test_the_record_does_not_replace_its_template(capsys):
    docx.Document().save("verification.docx")
    assert status("verify", "--out", ".", "--template", "verification.docx") == 2
    assert "would replace its template" in capsys.readouterr().err
