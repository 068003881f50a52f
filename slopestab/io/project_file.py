"""From a project file to a validated `Project`."""

import re
from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from slopestab.i18n.language import Message, gettext
from slopestab.io import notices
from slopestab.io.document import ProjectDocument, SoilReading, read_document
from slopestab.io.drawing_references import resolve_drawing
from slopestab.io.places import find_values
from slopestab.io.seismic import resolve_seismic, resolve_study_records
from slopestab.io.table_references import resolve_tables
from slopestab.model.project import Project


def load(path: str | PathLike[str]) -> Project:
    """Read a project file, and the drawings and tables that it names.

    Args:
        path: The TOML file. Paths inside it are relative to its folder.

    Raises InputError, which lists the problems that were found.
    """
    return read_project(Path(path))[0]


def read_project(path: Path, *, without: Iterable[str] = ()) -> tuple[Project, ProjectDocument]:
    """The project, and the document that it was made from. The tables in `without` are not read."""
    document = read_document(path)
    for key in without:
        document.data.pop(key, None)
    if document.data.pop("provenance", None) is not None:
        document.refuse(("provenance",), gettext("is filled in by slopestab, not by the file: remove it"))
    resolve_tables(document)
    drawing = resolve_drawing(document)
    if drawing and drawing.sheet.soil_tables:
        from slopestab.io.gis.materials import resolve_attributes

        resolve_attributes(document, drawing.sheet.soil_tables)
    resolve_seismic(document)
    resolve_study_records(document)
    _note_doubtful_pressures(document)
    project = document.validate(Project, provenance=document.provenance())
    if drawing:
        from slopestab.io.dxf.unused_lines import UnusedLines

        # Only the finished model tells which lines of the drawing it lacks.
        document.notices += [remark.notice for remark in UnusedLines(drawing, project).remarks()]
        project = project.model_copy(update={"provenance": document.provenance()})
    return project, document


def soil_readings(project: Project, document: ProjectDocument) -> dict[tuple[str, str], SoilReading]:
    """By material and key, the cell or the line that each value comes from."""
    keys = ((name, key) for name, material in project.materials.items() for key in material.model_fields_set)
    lines = {key: Message("line {number}", number=document.line_of(("materials", *key))) for key in keys}
    return {key: SoilReading(document.path.name, line) for key, line in lines.items()} | document.readings


def _note_doubtful_pressures(document: ProjectDocument) -> None:
    # q is the one key that takes a number or a pair, so here a decimal comma can pass for a pair.
    for path, table, key in find_values(document.data, "surcharges.*.q"):
        if isinstance(table[key], list) and (line := document.line_of(document.path_in_file(path))):
            written = document.text.split("\n")[line - 1]
            if match := re.search(r"\bq\s*=\s*\[\s*(\d+),(\d+)\s*\]", written):
                document.notices.append(notices.PAIR_OR_DECIMAL(line=line, first=match[1], second=match[2]))
