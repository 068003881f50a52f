"""The files of a batch's summary. Each format imports what it needs only when it is asked for."""

from collections.abc import Iterator, Sequence

import slopestab
from slopestab.batch.chart import chart
from slopestab.batch.outcome import Fault, Outcome
from slopestab.batch.paths import SUMMARY
from slopestab.batch.table import sections_table, short_table, tally, warnings_of, with_results
from slopestab.i18n.language import Language
from slopestab.report.csv_file import csv_bytes
from slopestab.report.document import blocks
from slopestab.report.formats import PICTURES, Files, Layout
from slopestab.results.table import Column, Table


def summary_files(outcomes: Sequence[Outcome], formats: Sequence[str], layout: Layout) -> Files:
    """The CSV, and the plot, workbook and document of the formats that are asked for."""
    language = layout.language
    table = sections_table(outcomes, language)
    files = {"csv": csv_bytes(table)}
    files |= {kind: chart(outcomes, language).content(kind) for kind in PICTURES if kind in formats}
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
    yield blocks.Facts(
        [(language.tr("Code"), codes), (language.tr("Program"), f"slopestab {slopestab.__version__}")]
    )
    yield blocks.Heading(tr("Results"))
    yield from (blocks.Paragraph(line, "finding") for line in tally(outcomes, language))
    plot = chart(outcomes, language)
    yield blocks.Picture(plot.content(), plot.caption)
    yield short_table(outcomes, language, "method", "ratio")
    yield blocks.Paragraph(
        tr(
            "The ratio is Fs over the required value. No Fs is rounded across its limit. The last column counts the "
            "warnings. Each section’s own report gives its model, method and surfaces."
        ),
        "note",
    )
    if faults := [one.found.message for one in outcomes if isinstance(one.found, Fault)]:
        yield blocks.Heading(tr("Sections with no result"))
        yield blocks.Bullets([line for message in faults for line in message.splitlines()])
    if warnings := warnings_of(outcomes, language):
        yield blocks.Heading(language.tr("Warnings"))
        yield blocks.Bullets(warnings)
    yield blocks.Signature(
        tr("Place and date"),
        tr("The designer (stamp and signature)"),
    )
    if done:
        inputs = _inputs_table(outcomes, language)
        yield blocks.Landscape([blocks.Heading(inputs.title, annex=True), inputs])
