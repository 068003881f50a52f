"""Tables and files from Python."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Literal

from slopestab.i18n.language import Language
from slopestab.io.atomic import write_files
from slopestab.model.errors import InputError
from slopestab.report.formats import OutputOptions, check_template, chosen_formats, render
from slopestab.report.studies import chosen_study
from slopestab.report.tables.critical_surface import (
    points_table,
    reinforcements_table,
    slices_table,
)
from slopestab.report.tables.piles import piles_table
from slopestab.report.tables.seepage import flows_table
from slopestab.report.tables.surfaces import local_table, mechanisms_table, surfaces_table
from slopestab.results.check import CheckResult
from slopestab.results.rounding import UNROUNDED
from slopestab.results.run import Results
from slopestab.results.stages import stages_table
from slopestab.results.summary import summary_table
from slopestab.results.table import Cell, Table


def table(
    results: Results, kind: str = "summary", check: str | int | None = None, *, lang: str = "en"
) -> list[dict[str, Cell]]:
    """The rows of a table, as dicts with numbers at full precision. docs/python.md lists their keys and units.

    Args:
        results: What `run`, `study` or `load_results` returned.
        kind: "summary", "stages", "surfaces", "mechanisms", "local", "seepage" or "study"; or, for the
            critical surface, "points", "slices", "piles" or "reinforcements".
        check: The name or index of a check; by default all. With "study", that of a study; by default the
            first.
        lang: "en" or "it". It changes words such as the verdict, but never the keys.
    """
    if kind == "study":
        return _rows(chosen_study(results, check, _language(lang)).tables[0])
    language, checks = _language(lang), _checks(results, check)
    flows = [flow for flow in results.seepage if any(one.stage == flow.stage for one in checks)]
    makers: dict[str, Callable[[], Table]] = {
        "summary": lambda: summary_table(checks, language, UNROUNDED),
        "stages": lambda: _stages_table(results, checks, language),
        "surfaces": lambda: surfaces_table(results.project, checks, language, UNROUNDED),
        "mechanisms": lambda: mechanisms_table(checks, language, UNROUNDED),
        "local": lambda: local_table(checks, language, UNROUNDED),
        "seepage": lambda: flows_table(results.project, flows, language),
        "points": lambda: points_table(checks, language),
        "slices": lambda: slices_table(checks, language),
        "piles": lambda: piles_table(results.project, checks, language),
        "reinforcements": lambda: reinforcements_table(results.project, checks, language),
    }
    if kind not in makers:
        raise InputError(f"there is no table {kind!r}: choose among {', '.join(makers)}, study")
    return _rows(makers[kind]())


def _stages_table(results: Results, checks: Sequence[CheckResult], language: Language) -> Table:
    """The gain of one check needs the others, so its rows are picked afterwards."""
    whole, names = (
        stages_table(results.project, results.checks, language, UNROUNDED),
        [c.name for c in checks],
    )
    return replace(whole, rows=tuple(row for row in whole.rows if row[0] in names))


def _rows(made: Table) -> list[dict[str, Cell]]:
    keys = [column.key.replace("-", "_") for column in made.columns]
    return [dict(zip(keys, row, strict=True)) for row in made.rows]


def write(
    results: Results,
    folder: str | PathLike[str],
    formats: str | Iterable[str] = ("json", "csv", "png"),
    *,
    lang: str = "en",
    template: str | PathLike[str] | None = None,
    paper: Literal["A4", "A3"] | None = None,
    diagrams: bool = False,
) -> list[Path]:
    """Write the files that `slopestab run` would, all or none, and return their paths.

    Args:
        results: What `run`, `study` or `load_results` returned.
        folder: The folder for the files. It is made if it is absent.
        formats: Any of json, csv, png, svg, pdf, dxf, xlsx, docx and html.
        lang: "en" or "it". results.html has both, and opens in this one.
        template: A .docx or .dotx file for the Word report to start from.
        paper: "A4" or "A3". By default plates are A3 as files, and A4 in the Word report.
        diagrams: With png and svg, also write the plates of mechanisms, stresses and piles.

    Raises InputError for an unknown choice or a bad template, and OSError if a file cannot be written.
    """
    try:
        chosen = chosen_formats(formats)
    except ValueError as error:
        raise InputError(str(error)) from None
    if paper not in ("A4", "A3", None):
        raise InputError(f"there is no paper {paper!r}: choose A4 or A3")
    layout = OutputOptions(_language(lang), None if template is None else Path(template), paper, diagrams)
    check_template(layout.template, Path(folder), chosen)
    return write_files(Path(folder), render(results, chosen, layout))


def _language(lang: str) -> Language:
    try:
        return Language(str(lang).lower())
    except ValueError:
        raise InputError(f"there is no language {lang!r}: choose en or it") from None


def _checks(results: Results, check: str | int | None) -> Sequence[CheckResult]:
    checks = results.checks
    found = [one for i, one in enumerate(checks) if check in (None, one.name, i, i - len(checks))]
    if not found:
        raise InputError(f"there is no check {check!r}: choose among {', '.join(c.name for c in checks)}")
    return found
