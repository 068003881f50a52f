"""The output formats. Each imports what it needs only when it is asked for."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from slopestab.i18n.language import Language, gettext

if TYPE_CHECKING:
    from slopestab.results.run import Results


PICTURES = ("png", "svg", "pdf")
REPORT = "report.docx"


@dataclass(frozen=True)
class OutputOptions:
    """How the outputs look. Without `paper`, plates are A3 as files and A4 in the Word report."""

    language: Language = Language.EN
    template: Path | None = None
    paper: Literal["A4", "A3"] | None = None
    diagrams: bool = False


Files = dict[str, bytes]
Writer = Callable[["Results", OutputOptions], Files]


def _json(results: "Results", layout: OutputOptions) -> Files:
    from slopestab.io.results_file import results_json

    return {"results.json": results_json(results)}


def _csv(results: "Results", layout: OutputOptions) -> Files:
    from slopestab.report.csv_file import csv_bytes
    from slopestab.report.tables.surfaces import surfaces_table
    from slopestab.results.stages import has_stages_to_compare, stages_table

    table = surfaces_table(results.project, results.checks, layout.language, extra_digits=2)
    files = {"surfaces.csv": csv_bytes(table)}
    if has_stages_to_compare(results.project):
        files["stages.csv"] = csv_bytes(stages_table(results.project, results.checks, layout.language))
    return files


def _plate_files(kind: str) -> Writer:
    def write(results: "Results", layout: OutputOptions) -> Files:
        from slopestab.report.plate.export import plate_files
        from slopestab.report.plate.plates import all_plates, check_plates

        make = all_plates if layout.diagrams or kind == "pdf" else check_plates
        plates = make(results, layout.language, layout.paper or "A3")
        names = ["plates.pdf"] if kind == "pdf" else [f"{plate.key}.{kind}" for plate in plates]
        return dict(zip(names, plate_files(plates, kind), strict=True))

    return write


def _dxf(results: "Results", layout: OutputOptions) -> Files:
    from slopestab.report.dxf_file import dxf_bytes

    return {"results.dxf": dxf_bytes(results, layout.language)}


def _xlsx(results: "Results", layout: OutputOptions) -> Files:
    from slopestab.report.document.workbook import xlsx_bytes
    from slopestab.report.workbook_sheets import sheets_of

    return {"results.xlsx": xlsx_bytes(sheets_of(results, layout.language))}


def _docx(results: "Results", layout: OutputOptions) -> Files:
    from slopestab.report.chapters import report_blocks
    from slopestab.report.document.word import word_bytes

    blocks = report_blocks(results, layout.language, layout.paper or "A4")
    return {REPORT: word_bytes(blocks, layout.language, layout.template)}


def _html(results: "Results", layout: OutputOptions) -> Files:
    from slopestab.report.html.page import html_bytes

    return {"results.html": html_bytes(results, layout.language)}


FORMATS: dict[str, Writer] = {
    "json": _json,
    "csv": _csv,
    **{kind: _plate_files(kind) for kind in PICTURES},
    "dxf": _dxf,
    "xlsx": _xlsx,
    "docx": _docx,
    "html": _html,
}


def render(results: "Results", formats: Iterable[str], layout: OutputOptions) -> Files:
    """The content of every file of those formats, by name."""
    files: Files = {}
    for kind in formats:
        files |= FORMATS[kind](results, layout)
        if results.studies and kind in ("csv", *PICTURES):
            from slopestab.report.studies import study_files

            files |= study_files(results, kind, layout.language, [n for n in files if n.endswith(kind)])
    return files


def chosen_formats(formats: str | Iterable[str], known: Iterable[str] = FORMATS) -> list[str]:
    """The formats of a list, or of a text with commas, each once. Raises ValueError for any other."""
    text = formats if isinstance(formats, str) else ",".join(map(str, formats))
    chosen = list(dict.fromkeys(text.lower().replace(",", " ").split()))
    unknown = [kind for kind in chosen if kind not in known]
    if unknown or not chosen:
        problem = (
            gettext("unknown format {unknown!r}", unknown=unknown[0])
            if unknown
            else gettext("no format is given")
        )
        raise ValueError(gettext("{problem}: choose among {known}", problem=problem, known=",".join(known)))
    return chosen


def check_template(template: Path | None, folder: Path, formats: Iterable[str] = ("docx",)) -> None:
    """Raise InputError if the template would be idle, cannot be read, or would be written over."""
    if template is None:
        return
    from slopestab.model.errors import InputError
    from slopestab.report.document.template import open_template

    if "docx" not in formats:
        raise InputError(
            gettext(
                "{template}: a template serves only the Word report: add docx to the formats",
                template=template,
            )
        )
    open_template(template)
    if (folder / REPORT).exists() and (folder / REPORT).samefile(template):
        raise InputError(
            gettext(
                "{template}: the report would replace its template: rename the template", template=template
            )
        )
