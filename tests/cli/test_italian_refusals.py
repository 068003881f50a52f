"""Refusals take the language of the command. What is read, and what is stored, do not."""

import ast
import re
import tomllib
from contextlib import suppress
from pathlib import Path

import pytest
from support.line import status
from support.mutations import mutated
from support.shared import ROOT

import slopestab
from slopestab.i18n.language import Language, current_language, refusals_in

STARTER = (ROOT / "slopestab/io/init/starter.toml").read_text(encoding="utf-8")
ENGLISH = re.compile(r"\b(the|is|it|its|of|and|or|with|has|give|write|remove|not|line|row|column)\b(?! =)")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def loaded(path, language):
    with refusals_in(language):
        try:
            return slopestab.load(path)
        except slopestab.InputError as error:
            return str(error)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (
            "phi = 28",
            "phi = 280",
            "riga 15: materials.silt.phi: 280 è fuori intervallo: deve essere da 0 a 70",
        ),
        ("phi = 28", "phi = 280", "(angolo di resistenza al taglio, in gradi); se manca il punto decimale"),
        ("gamma = 19", "gamma = 19,5", "19,5 ha la virgola decimale: scrivere 19.5"),
        ("gamma = 19", "gama = 19", 'chiave sconosciuta: si intendeva "gamma"?'),
        (
            'material = "clay"',
            'material = "rock"',
            'non esiste il materiale "rock": aggiungerlo ai materiali',
        ),
        ("bottom = 85", "bottom = 104.5", "section.bottom: 104.5 è sopra il profilo"),
        ("[[0, 100], [15, 100], [33, 108], [60, 108]]", '"g.csv"', 'g.csv, riga 3, colonna B (y): "x" non è'),
    ],
)
def test_a_refusal_is_in_italian_and_keeps_the_decimal_point(old, new, expected, capsys):
    Path("g.csv").write_text("x,y\n0,100\n15,x\n60,108\n")
    Path("p.toml").write_text(STARTER.replace(old, new), encoding="utf-8")
    assert status("show p.toml --lang it") == 2
    message = capsys.readouterr().err
    assert message.startswith("errore: p.toml, riga") and expected in message
    assert current_language() is Language.EN


@pytest.mark.parametrize("threads", [1, 2])
def test_a_refusal_of_the_analysis_is_in_italian_on_any_thread_or_process(threads, capsys):
    check = '[[checks]]\nname = "{}"\nsurface = {{ centre = [20, 300], radius = 5 }}\n'
    for name in "ab":
        Path(f"{name}.toml").write_text(STARTER + check.format(1) + check.format(2), encoding="utf-8")
    for files, count in (("a.toml", 1), ("a.toml b.toml", 2)):
        assert status(f"run {files} --formats json --lang it --threads {threads}") == 2
        assert capsys.readouterr().err.count("verifica '1': la metà inferiore del cerchio") == count


def test_an_option_is_refused_in_italian_wherever_lang_stands(capsys):
    assert status("run p.toml --formats doc --lang it") == 2
    assert "formato sconosciuto 'doc'" in capsys.readouterr().err


def test_a_damaged_project_is_refused_wholly_in_italian_or_read_alike():
    bare = re.sub(r" *#.*", "", STARTER).encode()
    refused = 0
    for seed in range(150):
        Path("p.toml").write_bytes(mutated(bare, seed))
        english, italian = (loaded("p.toml", language) for language in Language)
        if isinstance(english, str):
            refused += 1
            assert len(italian.splitlines()) == len(english.splitlines())
            # The user's own text is quoted, and so are the words of the TOML parser.
            assert not ENGLISH.search(re.sub(r'`.*`|".*?"|TOML non valido .*|.*digits.*', "", italian)), (
                italian
            )
        else:
            assert italian == english
    assert 50 < refused < 150


@pytest.mark.parametrize("path", ["examples/pile-wall/project.toml", "examples/landslide/project.toml"])
def test_a_project_and_its_warnings_do_not_depend_on_the_language(path):
    assert loaded(ROOT / path, Language.IT) == slopestab.load(ROOT / path)


def test_init_comments_in_italian_and_writes_the_same_project():
    drawing = ROOT / "examples/pile-wall/section.dxf"
    for language in Language:
        assert status(f"init {drawing.as_posix()} --out {language}.toml --lang {language}") == 0
    english, italian = (Path(f"{language}.toml").read_text(encoding="utf-8") for language in Language)
    assert "# peso di volume, kN/m³" in italian and "unit weight" not in italian
    assert tomllib.loads(italian)["section"] == tomllib.loads(english)["section"]


def test_no_refusal_of_a_command_escapes_translation():
    # These refuse only the arguments that a program passes.
    exempt = ("report/api.py", "report/plots/", "report/plate/", "report/studies/", "batch/runner.py")
    exempt += ("parallel/executor.py", "equilibrium/thread_pool.py")
    found = []
    for path in ROOT.glob("slopestab/**/*.py"):
        name = path.relative_to(ROOT / "slopestab").as_posix()
        for node in () if name.startswith(exempt) else ast.walk(ast.parse(path.read_bytes())):
            with suppress(AttributeError, IndexError):
                if ast.unparse(node.func).endswith("InputError"):
                    parts = getattr(node.args[0], "values", node.args[:1])
                    text = "".join(part.value for part in parts if isinstance(part, ast.Constant))
                    found += [f"{name}: {text}"] * bool(ENGLISH.search(text))
    assert found == []
