"""The files that `slopestab seismic` writes. Each format imports what it needs only when it is asked for."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import PureWindowsPath

from slopestab.i18n.language import Language
from slopestab.io.seismic.action_file import action_json
from slopestab.report.csv_file import csv_bytes
from slopestab.report.document.blocks import Block, Heading, Paragraph, Title
from slopestab.report.formats import PICTURES, Files, OutputOptions
from slopestab.report.seismic import seismic_blocks, spectra, tables
from slopestab.report.seismic.findings import coefficient_notes, seismic_warnings, site_facts
from slopestab.report.seismic.tables import seismic_tables
from slopestab.results.table import Column, Table
from slopestab.seismic_action.action import SeismicAction

REPORT = "seismic.docx"


def render_seismic(action: SeismicAction, formats: Iterable[str], layout: OutputOptions) -> Files:
    """The content of every file of those formats, by name."""
    return {name: content for kind in formats for name, content in _WRITERS[kind](action, layout).items()}


def _series(action: SeismicAction, language: Language) -> dict[str, Table]:
    """The long tables, by the stems of their files."""
    found = {"spectra": spectra.spectra_table(action, language)}
    site = action.sites[0]
    if (study := site.site_response) is not None:
        found["site-spectra"] = spectra.study_spectra_table(site, study, language)
        if study.column is not None:
            found["transfer-function"] = tables.transfer_table(study.column, language)
            found["strain"] = tables.strain_table(study.column, language)
    return {stem: table for stem, table in found.items() if table.rows}


def _csv(action: SeismicAction, layout: OutputOptions) -> Files:
    found = {"seismic": tables.sites_table(action, layout.language), **_series(action, layout.language)}
    return {f"{stem}.csv": csv_bytes(table) for stem, table in found.items()}


def _plots(kind: str, action: SeismicAction, layout: OutputOptions) -> Files:
    from slopestab.report.seismic.figures import spectra_plots, study_plots

    plots, site = list(spectra_plots(action, layout.language)), action.sites[0]
    if site.site_response is not None:
        plots += study_plots(site, site.site_response, layout.language)
    return {f"{plot.stem}.{kind}": plot.content(kind) for plot in plots}


def _xlsx(action: SeismicAction, layout: OutputOptions) -> Files:
    from slopestab.report.document.workbook import xlsx_bytes

    language = layout.language
    title, found = language.tr("Seismic action"), seismic_tables(action, language)
    if len(action.sites) == 1:
        sheets = {title: [_texts(title, site_facts(action, action.sites[0], language), language), *found]}
    else:
        sheets = {title: found[:1], language.tr("Site by site"): found[1:]}
    if notes := tuple((text,) for text in coefficient_notes(action, language)):
        heading = language.tr("Notes")
        sheets[title].append(Table(heading, (Column("note", heading),), notes, language))
    sheets |= {table.title: [table] for table in _series(action, language).values()}
    heading = language.tr("Warnings")
    warnings = tuple((text,) for text in seismic_warnings(action, language))
    sheets[heading] = [Table(heading, (Column("warning", heading),), warnings, language)]
    return {"seismic.xlsx": xlsx_bytes(sheets)}


def _texts(title: str, pairs: Iterable[tuple[str, str]], language: Language) -> Table:
    columns = (
        Column("name", language.tr("Item")),
        Column("value", language.tr("Value")),
    )
    return Table(title, columns, tuple(pairs), language)


def _docx(action: SeismicAction, layout: OutputOptions) -> Files:
    from slopestab.report.document.word import word_bytes

    language, tr = layout.language, layout.language.tr
    kind = tr("Seismic report")
    inputs = tuple((PureWindowsPath(name).name, digest) for name, digest in action.inputs.items())
    columns = (Column("file", "File"), Column("sha256", "SHA-256"))
    blocks: list[Block] = [
        Title(
            action.title or kind,
            f"{kind}, NTC {action.code[3:]}" if action.title else f"NTC {action.code[3:]}",
        ),
        *seismic_blocks(action, language),
        Heading(tr("Software and input files")),
        Paragraph(tr("Computed with slopestab {version}.", version=action.version)),
        Table(tr("Input files"), columns, inputs, language),
    ]
    return {REPORT: word_bytes(blocks, language, layout.template)}


_WRITERS: dict[str, Callable[[SeismicAction, OutputOptions], Files]] = {
    "json": lambda action, layout: {"seismic.json": action_json(action)},
    "csv": _csv,
    **{kind: partial(_plots, kind) for kind in PICTURES},
    "xlsx": _xlsx,
    "docx": _docx,
}
