"""From a project file's name for a table, in CSV or xlsx, to its sheets or to the table with the wanted columns."""

from collections.abc import Sequence
from typing import Any

from slopestab.io.document import ProjectDocument
from slopestab.io.tables.columns import ColumnSpec
from slopestab.io.tables.delimited import read_delimited
from slopestab.io.tables.header import bare_table, headed_table, header_of, no_header
from slopestab.io.tables.table import InputTable
from slopestab.io.tables.workbook import read_workbook
from slopestab.io.tables.worksheet import Worksheet
from slopestab.model.errors import InputError
from slopestab.model.problems import did_you_mean, join_with_or, quote

MAX_BYTES = 20_000_000
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

# The last two are refused, with the cure.
_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_KEYS = ("file", "sheet")


def read_sheets(file: str, content: bytes, sheet: str | None = None) -> list[Worksheet]:
    """The named sheet, or all that are visible and not empty: at least one. `file` is for messages."""
    if len(content) > MAX_BYTES:
        raise InputError(f"{file} is over {MAX_BYTES // 10**6} MB: copy the table alone into a new file")
    if content.startswith(_OLE):
        raise InputError(f"{file} is an old xls workbook, or has a password: save it as plain xlsx or CSV")
    if content.startswith(_ZIP):
        sheets = read_workbook(file, content, sheet)
    elif sheet is not None:
        raise InputError(f"{file} is a text file, which has no sheets: remove sheet")
    else:
        sheets = [read_delimited(file, content)]
    if filled := [found for found in sheets if found.rows]:
        return filled
    raise InputError(f"{sheets[0] if len(sheets) == 1 else file} is empty: fill it in, or name another")


def read_table(
    file: str, content: bytes, columns: Sequence[ColumnSpec], sheet: str | None = None, *, bare: bool = False
) -> InputTable:
    """The table whose header names the required columns. A `bare` one may have just those, and no header."""
    sheets = read_sheets(file, content, sheet)
    headed = [(found, start) for found in sheets if (start := header_of(found, columns)) is not None]
    if len(headed) > 1:
        names = [quote(found.name) for found, _ in headed]
        raise InputError(
            f"{file} has such a table on several sheets: choose {join_with_or(names)}, "
            f"as in {{ file = {quote(file)}, sheet = {names[0]} }}"
        )
    if headed:
        return headed_table(*headed[0], columns)
    if bare and len(sheets) == 1 and (table := bare_table(sheets[0], columns)):
        return table
    raise no_header(sheets, columns)


def is_table(value: Any) -> bool:
    """Whether a value of a project file names a table."""
    if isinstance(value, dict):
        return any(isinstance(value.get(key), str) for key in _KEYS)
    return isinstance(value, str) and value.lower().endswith(_SUFFIXES)


def file_and_sheet(value: Any) -> tuple[str, str | None]:
    keys = value if isinstance(value, dict) else {"file": value}
    for key in keys:
        if key not in _KEYS:
            raise InputError(
                f"unknown key {quote(key)}: {did_you_mean(key, _KEYS) or 'give file and sheet only'}"
            )
    file, sheet = keys.get("file"), keys.get("sheet")
    if not (file and isinstance(file, str) and isinstance(sheet, str | None)):
        raise InputError('name a table as "table.csv", or as { file = "book.xlsx", sheet = "Name" }')
    return file, sheet


def open_table(
    document: ProjectDocument, value: Any, columns: Sequence[ColumnSpec], *, bare: bool = False
) -> InputTable:
    """The table that a value of the document names. Its hash goes into the provenance."""
    file, sheet = file_and_sheet(value)
    return read_table(file, document.read_input(file, MAX_BYTES), columns, sheet, bare=bare)
