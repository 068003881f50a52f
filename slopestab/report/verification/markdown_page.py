"""The record as docs/verification.md: in English, without the computer and the pictures."""

import textwrap
from collections.abc import Iterator

from slopestab.i18n.language import Language
from slopestab.report.document.blocks import Block, Bullets, Heading, Paragraph
from slopestab.report.verification.findings import exception_sentences, verdict_sentences
from slopestab.report.verification.method import comparison_chapter
from slopestab.report.verification.tables import cases_table, named_cases, summary_table
from slopestab.report.verification.wording import sources_text
from slopestab.results.table import Column, Table
from slopestab.verification.outcome import ProblemOutcome, Verification

_EN = Language.EN
_INTRODUCTION = """\
# Verification

`slopestab verify` runs the closed forms and the published problems on your computer, and writes the validation record
for NTC 2018 §10.2. The record has the tables of this page, and each problem's picture and data.

    slopestab verify --lang it                     # out/verification.docx and out/verification.json
    slopestab verify --only acads --formats toml   # some of the problems, as project files

`--only` takes the name of a group or of a problem below, or a part of a problem's name. `python tools/verification.py`
writes this page from the same code. [Theory](theory.md#how-it-is-tested) lists what else the tests hold."""


def verification_page(verification: Verification) -> str:
    return "\n\n".join([_INTRODUCTION, *map(_markdown, _blocks(verification))]) + "\n"


def _blocks(verification: Verification) -> Iterator[Block]:
    yield Heading("Summary")
    yield Paragraph(" ".join(verdict_sentences(verification, _EN)))
    yield summary_table(verification, _EN)
    if exceptions := exception_sentences(verification, _EN):
        yield Bullets(exceptions)
    yield from comparison_chapter(_EN)
    for group, problems in verification.by_group():
        yield Heading(f"{group.title.text(_EN)} (`{group.name}`)")
        yield _problems_table(problems)
        yield cases_table(named_cases(problems), _EN)


def _problems_table(problems: list[ProblemOutcome]) -> Table:
    columns = tuple(Column(heading, heading) for heading in ("Problem", "Title", "Source", "Formula", "Note"))
    rows = tuple(
        (
            problem.name,
            problem.title.text(_EN),
            sources_text(problem, _EN),
            "<br>".join(f"`{formula}`" for formula in problem.formulas) or None,
            problem.note.text(_EN) if problem.note else None,
        )
        for problem in (one.problem for one in problems)
    )
    return Table("", columns, rows, _EN).without_empty()


def _markdown(block: Block) -> str:
    match block:
        case Heading():
            return f"{'#' * (block.level + 1)} {block.text}"
        case Paragraph():
            return _wrapped(block.text)
        case Bullets():
            return "\n".join(_wrapped(f"- {item}", "  ") for item in block.items)
        case Table():
            head, *rows = (
                f"| {' | '.join(cells)} |".replace("\u2060", "").replace("\xa0", " ")
                for cells in ([column.heading for column in block.columns], *block.texts())
            )
            rule = "".join("|---" if column.digits is None else "|--:" for column in block.columns) + "|"
            return "\n".join([head, rule, *rows])
    raise TypeError(f"the page has no form for a {type(block).__name__}")


def _wrapped(text: str, indent: str = "") -> str:
    return textwrap.fill(text, 120, subsequent_indent=indent, break_on_hyphens=False)
