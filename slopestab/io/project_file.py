"""From a project file to a validated `Project`."""

import re
from os import PathLike
from pathlib import Path

from slopestab.io import notices
from slopestab.io.document import ProjectDocument, read_document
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
    document = read_document(Path(path))
    if document.data.pop("provenance", None) is not None:
        document.refuse(("provenance",), "is filled in by slopestab, not by the file: remove it")
    resolve_tables(document)
    resolve_drawing(document)
    resolve_seismic(document)
    resolve_study_records(document)
    _note_doubtful_pressures(document)
    return document.validate(Project, provenance=document.provenance())


def _note_doubtful_pressures(document: ProjectDocument) -> None:
    # q is the one key that takes a number or a pair, so here a decimal comma can pass for a pair.
    for path, table, key in find_values(document.data, "surcharges.*.q"):
        if isinstance(table[key], list) and (line := document.line_of(path)):
            written = document.text.split("\n")[line - 1]
            if match := re.search(r"\bq\s*=\s*\[\s*(\d+),(\d+)\s*\]", written):
                document.notices.append(notices.PAIR_OR_DECIMAL(line=line, first=match[1], second=match[2]))
