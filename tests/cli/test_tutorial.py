"""The tutorial's commands run, and give what its pages say."""

import re
from pathlib import Path

import pytest
from support.tutorial import follow, steps

import slopestab


@pytest.mark.long
def test_the_tutorial_ends_in_a_report_of_checks_that_pass(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    codes, answers = [], []
    for kind, text, code in follow("tutorial.it.md"):
        if kind == "sh":
            codes.append(code)
            continue
        results = slopestab.load_results("out/results.json")
        answers += [study.value for study in results.studies]
        for row, check in zip(text.splitlines(), results.checks, strict=True):
            _, fs, required, verdict, *bounds = row.replace(",", ".").strip("| ").split(" | ")
            assert (check.fs, check.required) == pytest.approx((float(fs), float(required)), rel=0.01)
            assert check.passed == (verdict == "VERIFICATA")
            if bounds:
                assert [check.bounds.lower, check.bounds.upper] == pytest.approx(
                    [*map(float, bounds)], rel=0.01
                )
    assert codes == [0, 1, 1, 0]
    assert answers == pytest.approx([4.1], abs=0.15)
    assert {"report.docx", "results.html", "results.xlsx"} <= {path.name for path in Path("out").iterdir()}


def test_both_languages_have_the_same_steps_and_figures():
    def plain(kind, text):
        if kind == "table":
            return re.findall(r"\d[.,]\d+", text.replace(",", "."))
        return re.sub(r' *#.*| --lang it|(title|client|site|designer) = "[A-Z].*', "", text)

    english, italian = ([plain(*step) for step in steps(page)] for page in ("tutorial.md", "tutorial.it.md"))
    assert english == italian and len(english) == 12
