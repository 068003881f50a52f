"""From a project file's name for a table, in CSV or xlsx, to its sheets or to the table with the wanted columns."""

from collections.abc import Sequence
from typing import Any

import pydantic

from slopestab.i18n.language import gettext
from slopestab.io.document import ProjectDocument
from slopestab.io.tables.columns import ColumnSpec
from slopestab.io.tables.delimited import read_delimited
from slopestab.io.tables.header import find_header
from slopestab.io.tables.options import ColumnOptions, TableFile
from slopestab.io.tables.selection import bare_header, headed_table, no_header
from slopestab.io.tables.table import InputTable
from slopestab.io.tables.workbook import read_workbook
from slopestab.io.tables.worksheet import Worksheet
from slopestab.model.errors import InputError
from slopestab.model.problems import describe_errors, did_you_mean, join_with_or, quote

MAX_BYTES = 20_000_000
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

# The last two are refused, with the cure.
_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


def read_sheets(file: str, content: bytes, sheet: str | None = None) -> list[Worksheet]:
    """The named sheet, or all that are visible and not empty: at least one. `file` is for messages."""
    if len(content) > MAX_BYTES:
        raise InputError(
            gettext(
                "{file} is over {max_bytes} MB: copy the table alone into a new file",
                file=file,
                max_bytes=MAX_BYTES // 10**6,
            )
        )
    if content.startswith(_OLE):
        raise InputError(
            gettext(
                "{file} is an old xls workbook, or has a password: save it as plain xlsx or CSV", file=file
            )
        )
    if content.startswith(_ZIP):
        sheets = read_workbook(file, content, sheet)
    elif sheet is not None:
        raise InputError(gettext("{file} is a text file, which has no sheets: remove sheet", file=file))
    else:
        sheets = [read_delimited(file, content)]
    if filled := [found for found in sheets if found.rows]:
        return filled
    raise InputError(
        gettext(
            "{sheets} is empty: fill it in, or name another", sheets=sheets[0] if len(sheets) == 1 else file
        )
    )


def read_table(
    file: str,
    content: bytes,
    columns: Sequence[ColumnSpec],
    sheet: str | None = None,
    *,
    bare: bool = False,
    options: ColumnOptions | None = None,
) -> InputTable:
    """The table whose header names the required columns. A `bare` one may have just those, and no header."""
    options = options or ColumnOptions()
    check_keys(options, columns)
    sheets = read_sheets(file, content, sheet)
    headers = [find_header(found, columns, options) for found in sheets]
    complete = [header for header in headers if not header.lacking]
    if len(complete) > 1:
        names = [quote(header.sheet.name) for header in complete]
        raise InputError(
            gettext(
                "{file} has such a table on several sheets: choose {names}, as in {{ file = {file2}, sheet = "
                "{names2} }}",
                file=file,
                names=join_with_or(names),
                file2=quote(file),
                names2=names[0],
            )
        )
    if complete:
        return headed_table(complete[0])
    if bare and len(sheets) == 1 and (header := bare_header(sheets[0], columns, options)):
        return headed_table(header)
    raise no_header(max(headers, key=lambda header: header.score))


def check_keys(options: ColumnOptions, columns: Sequence[ColumnSpec]) -> None:
    keys = [column.key for column in columns]
    for key in (*options.columns, *options.units):
        if key not in keys:
            cure = did_you_mean(key, keys) or gettext("its keys are {keys}", keys=", ".join(keys))
            raise InputError(gettext("this table has no key {key}: {cure}", key=quote(key), cure=cure))


def is_table(value: Any) -> bool:
    """Whether a value of a project file names a table."""
    if isinstance(value, dict):
        return any(isinstance(value.get(key), str) for key in ("file", "sheet"))
    return isinstance(value, str) and value.lower().endswith(_SUFFIXES)


def open_table(
    document: ProjectDocument, value: Any, columns: Sequence[ColumnSpec], *, bare: bool = False
) -> InputTable:
    """The table that a value of the document names. Its hash goes into the provenance."""
    written = value if isinstance(value, dict) else {"file": value}
    try:
        given = TableFile.model_validate(written)
    except pydantic.ValidationError as error:
        raise InputError("\n".join(map(str, describe_errors(error, TableFile, written)))) from None
    content = document.read_input(given.file, MAX_BYTES)
    table = read_table(given.file, content, columns, given.sheet, bare=bare, options=given)
    # One table may give the ground and the water: neither column is then unread.
    document.withdrawn |= set(map(table.unread_notice, table.columns.values()))
    return table
