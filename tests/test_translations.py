"""The Italian catalogue and the page of warning codes follow the source."""

import ast
import re
import runpy
from string import Formatter

import polib
import pytest
from support.shared import ROOT

from slopestab.i18n.language import Language, Message
from slopestab.model.notice import Notice

TOOL = runpy.run_path(str(ROOT / "tools/translations.py"))
CURE = "run python tools/translations.py"


@pytest.fixture(scope="module")
def texts():
    return list(TOOL["source_texts"]())


@pytest.fixture(scope="module")
def catalogue():
    return polib.pofile(str(TOOL["CATALOGUE"]))


def placeholders(text):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(text) if name is not None}


def test_the_catalogue_has_the_texts_of_the_source_and_no_others(texts, catalogue):
    assert len(texts) > 1000
    assert {(e.msgctxt, e.msgid) for e in catalogue} == {(t.context, t.english) for t in texts}, CURE


def test_every_text_is_translated(catalogue):
    assert [entry.msgid for entry in catalogue if not entry.translated()] == []


def test_translations_keep_their_placeholders_and_outer_spaces(catalogue):
    for entry in catalogue:
        assert placeholders(entry.msgstr) == placeholders(entry.msgid), entry.msgid
        for end in (0, -1):
            assert entry.msgstr[end].isspace() == entry.msgid[end].isspace(), entry.msgid


def test_no_italian_sentence_is_left_in_the_source():
    italian = re.compile(r"\b(della|degli|delle|sono|è|non|viene|nella|verifica) \w+ \w+ \w+")
    found = [
        f"{path.name}: {node.value}"
        for path in ROOT.glob("slopestab/**/*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and italian.search(node.value)
    ]
    # The title of the decree is quoted in the English report too.
    assert [text for text in found if "Norme tecniche" not in text] == []


def test_a_value_takes_the_language_of_its_sentence():
    assert Language.IT.tr("{depth} m deep", depth=1.5) == "profondità 1,5 m"
    assert Language.IT.tr("{depth} m deep", context="tension crack", depth=1.5) == "profonda 1,5 m"
    assert Language.EN.tr("{depth} m deep", depth=1.5) == "1.5 m deep"
    notice = Notice(code="x", en="one {a}", it="uno {a}").with_prefix(Message("At ky"))
    assert notice == Notice(code="x", en="At ky: one {a}", it="Per kh = ky: uno {a}")


def test_the_page_of_warning_codes_is_up_to_date(texts):
    assert TOOL["WARNINGS_PAGE"].read_text(encoding="utf-8") == TOOL["warnings_page"](texts), CURE


def test_every_warning_code_is_named_by_a_test(texts):
    files = {text.code: text.file for text in texts if text.code}
    assert len(files) > 100
    named = {
        node.value
        for path in ROOT.glob("tests/**/test_*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Constant)
    }
    untested = [f"{code} ({file})" for code, file in files.items() if code not in named]
    assert not untested, f"write a test that raises: {', '.join(untested)}"
