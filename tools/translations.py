"""Brings the Italian catalogue and the page of warning codes up to date with the source.

Run `python tools/translations.py` after adding or changing a text. A new text gets an empty `msgstr` to fill in.
"""

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import polib

ROOT = Path(__file__).parents[1]
CATALOGUE = ROOT / "slopestab/i18n/it.po"
WARNINGS_PAGE = ROOT / "docs/warnings.md"

# These two files pass on texts that are literals elsewhere.
_MECHANISM = ("slopestab/i18n/language.py", "slopestab/model/notice.py")
_HEADER = """\
Every Italian text of slopestab. To proofread, change only the text after msgstr.
Keep each {placeholder} as it is, and keep a space or a comma at the start or the end of a text.
The entries are listed by tools/translations.py, in the order of the source."""
_INTRODUCTION = """\
# Warning codes

Every warning has a code. In [results.json](results.md) it is the `code` of an item of `notices`. Test the code
in a script, and not the text, which may change. A code can have several texts; `…` stands for a value.

These are the texts of the terminal. Reports and plates give the finding, without the advice on
what to change in the input.

The warnings that a project states in its own `[[warnings]]` have the code `stated-in-project`.

`python tools/translations.py` writes this page from the source.
"""
# The heading for the warnings of each package. The first match counts.
_HEADINGS = {
    "slopestab/model": "The model",
    "slopestab/codes": "Factors and seismic coefficients",
    "slopestab/analysis": "Surfaces, searches and bounds",
    "slopestab/seismic": "The seismic action",
    "slopestab/studies": "Studies",
    "slopestab/io/dxf": "Drawings",
    "slopestab/io/gis": "GIS files",
    "slopestab/io/init": "Guesses of `slopestab init`",
    "slopestab/io/ssap": "SSAP models",
    "slopestab/io": "Project files and tables",
}


class Text(NamedTuple):
    """A translatable text in the source. `code` is set if it is a warning."""

    file: str
    english: str
    context: str | None
    code: str | None
    advice: str = ""


def source_texts() -> Iterator[Text]:
    """The text of every `tr`, `gettext`, `Message` and `NoticeTemplate`. Raises ValueError for any but a literal."""
    for path in sorted(ROOT.glob("slopestab/**/*.py")):
        file = path.relative_to(ROOT).as_posix()
        calls = (n for n in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(n, ast.Call))
        for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
            name = getattr(call.func, "attr", None) or getattr(call.func, "id", None)
            # A refusal quotes the description of a key.
            for described in (k.value for k in call.keywords if name == "Field" and k.arg == "description"):
                yield Text(file, ast.literal_eval(described), None, None)
            if name not in ("tr", "gettext", "Message", "NoticeTemplate"):
                continue
            contexts = [keyword.value for keyword in call.keywords if keyword.arg == "context"]
            if all(isinstance(argument, ast.Constant) for argument in (*call.args, *contexts)):
                *code, english = map(ast.literal_eval, call.args)
                context = ast.literal_eval(contexts[0]) if contexts else None
                yield Text(file, english, context, code[0] if code else None, _advice(call))
            elif file not in _MECHANISM:
                raise ValueError(
                    f"{file}, line {call.lineno}: write the text as a literal, with placeholders"
                )


def _advice(call: ast.Call) -> str:
    """The English of a warning's `advice=Message(...)`."""
    given = (keyword.value for keyword in call.keywords if keyword.arg == "advice")
    return "".join(ast.literal_eval(one.args[0]) for one in given if isinstance(one, ast.Call))


def updated_catalogue(texts: list[Text]) -> polib.POFile:
    """An entry for each text, with the translation that the catalogue has for it."""
    italian = {(entry.msgctxt, entry.msgid): entry.msgstr for entry in polib.pofile(str(CATALOGUE))}
    catalogue = polib.POFile(wrapwidth=110)
    catalogue.header = _HEADER
    catalogue.metadata = {
        "Project-Id-Version": "slopestab",
        "Language": "it",
        "MIME-Version": "1.0",
        "Content-Type": "text/plain; charset=UTF-8",
        "Content-Transfer-Encoding": "8bit",
    }
    uses: dict[tuple[str | None, str], list[Text]] = {}
    for text in texts:
        uses.setdefault((text.context, text.english), []).append(text)
    for (context, english), places in uses.items():
        entry = polib.POEntry(msgctxt=context, msgid=english, msgstr=italian.get((context, english), ""))
        entry.occurrences = [
            (file.removeprefix("slopestab/"), "") for file in dict.fromkeys(p.file for p in places)
        ]
        entry.comment = f"Warning {places[0].code}" if places[0].code else ""
        catalogue.append(entry)
    return catalogue


def warnings_page(texts: list[Text]) -> str:
    by_heading: dict[str, dict[str, list[str]]] = {heading: {} for heading in _HEADINGS.values()}
    for text in texts:
        if text.code:
            heading = next(heading for start, heading in _HEADINGS.items() if text.file.startswith(start))
            finding = text.english.removesuffix(".") + ":" if text.advice[:1].islower() else text.english
            whole = f"{finding} {text.advice}".rstrip()
            plain = re.sub(r"\{[^}]*\}", "…", whole).replace("|", "\\|").replace("*", "\\*")
            by_heading[heading].setdefault(text.code, []).append(plain)
    lines = [_INTRODUCTION.rstrip()]
    for heading, codes in by_heading.items():
        lines += ["", f"## {heading}", "", "| code | text |", "|---|---|"]
        lines += [f"| `{code}` | {'<br>'.join(wordings)} |" for code, wordings in sorted(codes.items())]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    found = list(source_texts())
    updated = updated_catalogue(found)
    updated.save(str(CATALOGUE), newline="\n")
    WARNINGS_PAGE.write_text(warnings_page(found), encoding="utf-8", newline="\n")
    print(f"{len(updated)} texts, of which {len(updated.untranslated_entries())} have no Italian yet.")
