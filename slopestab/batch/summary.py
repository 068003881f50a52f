"""The files of a batch's summary: a table, a chart of Fs along the line, a workbook and a document."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import ceil
from typing import TYPE_CHECKING

import slopestab
from slopestab.batch.job import Failure, Outcome, ProjectSummary
from slopestab.batch.paths import SUMMARY
from slopestab.batch.table import batch_warnings, sections_table, short_table, summary_lines, with_results
from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.report.csv_file import csv_bytes
from slopestab.report.document import blocks
from slopestab.report.formats import PICTURES, Files, OutputOptions
from slopestab.report.studies.presentation import BLUE, GREEN, GREY, RED, Chart, format_axes
from slopestab.results.table import Column, Table, one_line

if TYPE_CHECKING:
    from matplotlib.axes import Axes


_MARKERS = {"static": (BLUE, "o"), "seismic": (GREEN, "s"), "characteristic": (GREY, "D")}
_MAX_NAMES, _LONGEST_NAME = 40, 24
# Above this an Fs is drawn at the top edge, so that it does not flatten those near their limit.
_HIGHEST = 3.0


def summary_files(outcomes: Sequence[Outcome], formats: Sequence[str], layout: OutputOptions) -> Files:
    """The CSV, and the plot, workbook and document of the formats that are asked for."""
    language = layout.language
    table = sections_table(outcomes, language)
    files = {"csv": csv_bytes(table)}
    files |= {kind: fs_chart(outcomes, language).content(kind) for kind in PICTURES if kind in formats}
    if "xlsx" in formats:
        from slopestab.report.document.workbook import xlsx_bytes

        files["xlsx"] = xlsx_bytes([table.without_empty(), _inputs_table(outcomes, language)])
    if "docx" in formats:
        from slopestab.report.document.word import word_bytes

        files["docx"] = word_bytes(_document(outcomes, language), language, layout.template)
    return {f"{SUMMARY}.{kind}": content for kind, content in files.items()}


def _inputs_table(outcomes: Sequence[Outcome], language: Language) -> Table:
    columns = (
        Column("section", language.tr("Section")),
        Column("file", "File"),
        Column("sha", "SHA-256"),
    )
    rows = tuple((name, *pair) for name, found in with_results(outcomes) for pair in found.inputs.items())
    return Table(language.tr("Input files"), columns, rows, language)


def _document(outcomes: Sequence[Outcome], language: Language) -> Iterator[blocks.Block]:
    tr, done = language.tr, with_results(outcomes)
    yield blocks.Title(tr("Slope stability checks: summary of the sections"))
    codes = ", ".join(sorted({found.code for _, found in done})) or "–"
    yield blocks.KeyValueTable(
        [(language.tr("Code"), codes), (language.tr("Program"), f"slopestab {slopestab.__version__}")]
    )
    yield blocks.Heading(tr("Results"))
    yield from (blocks.Paragraph(line, "finding") for line in summary_lines(outcomes, language))
    plot = fs_chart(outcomes, language)
    yield blocks.Picture(plot.content(), plot.caption)
    yield short_table(outcomes, language, "method", "ratio")
    yield blocks.Paragraph(
        tr(
            "The ratio is Fs over the required value. No Fs is rounded across its limit. The last column counts the "
            "warnings. Each section’s own report gives its model, method and surfaces."
        ),
        "note",
    )
    if faults := [one.found.message for one in outcomes if isinstance(one.found, Failure)]:
        yield blocks.Heading(tr("Sections with no result"))
        yield blocks.Bullets([line for message in faults for line in message.splitlines()])
    if warnings := batch_warnings(outcomes, language):
        yield blocks.Heading(language.tr("Warnings"))
        yield blocks.Bullets(warnings)
    yield blocks.Signature(
        tr("Place and date"),
        tr("The designer (stamp and signature)"),
    )
    if done:
        inputs = _inputs_table(outcomes, language)
        yield blocks.Landscape([blocks.Heading(inputs.title, annex=True), inputs])


def fs_chart(outcomes: Sequence[Outcome], language: Language) -> Chart:
    caption = language.tr("Fs of each check, by section")
    return Chart("fs", caption, partial(_draw, outcomes, language), height=4)


def _draw(outcomes: Sequence[Outcome], language: Language, axes: "Axes") -> None:
    tr, size = language.tr, max(2.5, min(5, 300 / len(outcomes)))
    checks = [
        (x, c)
        for x, one in enumerate(outcomes)
        if isinstance(one.found, ProjectSummary)
        for c in one.found.checks
    ]
    top = max([_HIGHEST, *(1.25 * (check.required or 0) for _, check in checks)])

    def mark(points: list[tuple[int, float]], label: str, marker: str, **look: object) -> None:
        if points:
            style = {"markersize": size, "linestyle": "", "clip_on": False} | look
            axes.plot(*zip(*points, strict=True), marker=marker, label=label, **style)  # type: ignore[arg-type]

    for situation, (colour, marker) in _MARKERS.items():
        own, name = (
            [(x, c) for x, c in checks if c.situation == situation],
            term(language, "situation", situation),
        )
        mark([(x, c.fs) for x, c in own if c.fs <= top], name, marker, color=colour)
        high = f"{name}, Fs > {language.number(top, 0, 2)}"
        mark([(x, top) for x, c in own if c.fs > top], high, "^", color=colour)
        if limits := [(c.required, x - 0.5, x + 0.5) for x, c in own if c.required]:
            label = f"{name}: {language.tr('Required').lower()}"
            axes.hlines(*zip(*limits, strict=True), color=colour, linewidth=0.9, label=label)
    failing = [(x, c.fs) for x, c in checks if c.passed is False]
    mark(failing, tr("fails"), "o", color=RED, fillstyle="none", markersize=2 * size)
    missing = [x for x, one in enumerate(outcomes) if isinstance(one.found, Failure)]
    for x in missing:
        label = tr("no result") if x == missing[0] else ""
        axes.axvspan(x - 0.5, x + 0.5, color=RED, alpha=0.2, linewidth=0, label=label)
    format_axes(axes, "", "Fs", language)
    named = range(0, len(outcomes), ceil(len(outcomes) / _MAX_NAMES))
    axes.set_xticks(named, [_shorten(outcomes[x].name) for x in named], rotation=90)
    axes.set_xlim(-0.5, len(outcomes) - 0.5)
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1.01), ncols=3, frameon=False)


def _shorten(name: str) -> str:
    # Names along a line differ at their end.
    return one_line(name if len(name) <= _LONGEST_NAME else f"…{name[1 - _LONGEST_NAME :]}")
