"""Find the header of a sheet, under any title, and with it the table."""

from collections.abc import Sequence

from slopestab.io.tables import notices
from slopestab.io.tables.columns import ColumnSpec
from slopestab.io.tables.numbers import is_number
from slopestab.io.tables.table import InputTable
from slopestab.io.tables.worksheet import Row, Worksheet, column_letter
from slopestab.model.errors import InputError
from slopestab.model.problems import join_with_or, quote

# How far down and across a header is looked for, and how long one of its cells can be.
_ROWS, _COLUMNS, _LETTERS = 50, 200, 100


def header_of(sheet: Worksheet, columns: Sequence[ColumnSpec]) -> int | None:
    """The index of the first row that names every required column."""
    rows = enumerate(sheet.rows[:_ROWS])
    return next((n for n, row in rows if _matches(row, columns) and not _lacking(row, columns)), None)


def headed_table(sheet: Worksheet, start: int, columns: Sequence[ColumnSpec]) -> InputTable:
    """The table under the row at index `start`."""
    header, rows = sheet.rows[start], sheet.rows[start + 1 :]
    matches = _matches(header, columns)
    unit_row = rows.pop(0) if rows and _holds_units(rows[0], matches) else Row(0, ())
    places: dict[str, int] = {}
    sizes, warnings = {}, list(sheet.notices)
    for index, column, unit in matches:
        place = f"{sheet}, row {header.number}, column {column_letter(index)}"
        if (first := places.setdefault(column.key, index)) != index:
            raise InputError(
                f"{place}: column {column_letter(first)} also gives {column.key}: remove or rename one"
            )
        unit = unit or str(unit_row.cell(index)).strip("()[]")
        if (size := column.size(unit) if column.units else 1.0) is None:
            allowed = join_with_or(list(column.units))
            raise InputError(f"{place}: {quote(unit)} is not a unit of {column.key}: use {allowed}")
        sizes[column.key] = size
        if size != 1:
            ours = next(iter(column.units))
            warnings.append(notices.CONVERTED(table=sheet, column=column.key, unit=unit, ours=ours))
    # Printed tables repeat their header.
    rows = [row for row in rows if row.cells not in (header.cells, unit_row.cells)]
    table = _without_notes(InputTable(sheet, rows, places, sizes, warnings))
    _check_widths(table, len(header.cells))
    filled = {n for row in table.rows for n, cell in enumerate(row.cells) if cell != ""}
    if unread := sorted(filled - set(places.values())):
        names = ", ".join(
            quote(header.cell(n)) if header.cell(n) else column_letter(n) for n in unread[:_ROWS]
        )
        table.notices.append(notices.COLUMNS_LEFT_OUT(table=sheet, columns=names))
    return table


def bare_table(sheet: Worksheet, columns: Sequence[ColumnSpec]) -> InputTable | None:
    """The table of a sheet that has just the required columns, under nothing that could be a header."""
    keys = [column.key for column in columns if column.required]
    start = next((n for n, row in enumerate(sheet.rows[:_ROWS]) if _filled(row) > 1), None)
    if start is None or not all(map(_is_text, sheet.rows[:start])):
        return None
    cells = sheet.rows[start].cells
    if _filled(sheet.rows[start]) != len(keys) or not all(map(is_number, cells[-len(keys) :])):
        return None
    places = {key: n for n, key in enumerate(keys, len(cells) - len(keys))}
    warnings = [*sheet.notices, notices.NO_HEADER(table=sheet, columns=", ".join(keys))]
    table = _without_notes(InputTable(sheet, sheet.rows[start:], places, notices=warnings))
    _check_widths(table, len(cells))
    return table


def no_header(sheets: Sequence[Worksheet], columns: Sequence[ColumnSpec]) -> InputError:
    """The refusal, which speaks of the row that is most like a header."""
    rows = [(sheet, row) for sheet in sheets for row in sheet.rows[:_ROWS]]
    sheet, row = max(rows, key=lambda pair: (len(_matches(pair[1], columns)), _filled(pair[1]) > 1))
    lacking = ", nor for ".join(
        f"{column.key} ({join_with_or([quote(name) for name in dict.fromkeys((column.key, *column.names[:3]))])})"
        for column in _lacking(row, columns) or columns
    )
    return InputError(
        f"{sheet}, row {row.number}: {quote(row.cells)} has no header for {lacking}: "
        "name the columns in a row above the values"
    )


def _matches(row: Row, columns: Sequence[ColumnSpec]) -> list[tuple[int, ColumnSpec, str]]:
    found = []
    for index, cell in enumerate(row.cells[:_COLUMNS]):
        if isinstance(cell, str) and 0 < len(cell) <= _LETTERS and not is_number(cell):
            units = [(column, column.unit_in(cell)) for column in columns]
            named = [(index, column, unit) for column, unit in units if unit is not None]
            # A name in full comes before a shorter name with a unit.
            found += sorted(named, key=lambda match: bool(match[2]))[:1]
    for column in columns:
        rivals = [match for match in found if match[1] is column] if column.preferring else []
        for match in sorted(rivals, key=lambda match: column.rank(str(row.cells[match[0]])))[1:]:
            found.remove(match)
    return found


def _lacking(row: Row, columns: Sequence[ColumnSpec]) -> list[ColumnSpec]:
    keys = {column.key for _, column, _ in _matches(row, columns)}
    return [column for column in columns if column.required and column.key not in keys]


def _holds_units(row: Row, matches: list[tuple[int, ColumnSpec, str]]) -> bool:
    units = [(column, str(row.cell(n))) for n, column, _ in matches if column.units]
    return not any(map(is_number, row.cells)) and any(
        text.startswith(("(", "[")) or (text and column.size(text)) for column, text in units
    )


def _filled(row: Row) -> int:
    return sum(cell != "" for cell in row.cells)


def _without_notes(table: InputTable) -> InputTable:
    """Take out the lines of text under the last values, and the comments."""
    rows, notes = table.rows, []
    while rows and _is_text(rows[-1]):
        notes.append(rows.pop().number)
    notes += [row.number for row in rows if str(row.cells[0]).startswith("#") and _is_text(row)]
    if left_out := set(notes):
        table.rows = [row for row in rows if row.number not in left_out]
        numbers = ", ".join(map(str, sorted(notes)[:_ROWS]))
        table.notices.append(notices.ROWS_LEFT_OUT(table=table.sheet, rows=numbers))
    if not table.rows:
        raise InputError(f"{table.sheet} has no values under its header: add them")
    return table


def _is_text(row: Row) -> bool:
    # A row with the wrong delimiter is one cell too, but of numbers.
    text = str(row.cells[-1])
    digits = sum(map(str.isdigit, text))
    return _filled(row) == 1 and isinstance(row.cells[-1], str) and sum(map(str.isalpha, text)) >= digits


def _check_widths(table: InputTable, width: int) -> None:
    # Beside a table in a workbook there may be anything; in a text file, more cells shift the values.
    for index, row in enumerate(table.rows if table.sheet.delimiter else ()):
        if len(row.cells) > width:
            cure = "give each column a header, or remove the cell"
            if table.sheet.delimiter == ",":
                cure = f"a decimal comma splits a number in two, so write 1.5, not 1,5; otherwise {cure}"
            raise InputError(f"{table.place(index)}: it has {len(row.cells)} cells, not {width}: {cure}")
