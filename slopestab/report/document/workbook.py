"""Tables as an Excel workbook, with numbers as numbers and text as text."""

import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any

import xlsxwriter

from slopestab.results.table import Column, Table, one_line

_LONGEST_NAME = 31
# Of a column, in characters.
_WIDEST = 110
# Rows of a table above its numbers: the title and the headings.
_ABOVE = 2


def xlsx_bytes(sheets: Mapping[str, Sequence[Table]] | Iterable[Table]) -> bytes:
    """A sheet for each table, named after it; or, from a mapping, named sheets of tables one under another."""
    named = list(sheets.items()) if isinstance(sheets, Mapping) else [(t.title, [t]) for t in sheets]
    named = [(name, kept) for name, tables in named if (kept := [t for t in tables if t.rows])]
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        look = cache(lambda **properties: book.add_format(properties))
        for name, (_, tables) in zip(_sheet_names(name for name, _ in named), named, strict=True):
            sheet, top = book.add_worksheet(name), 0
            for table in tables:
                _write(sheet, top, table, look)
                top += _ABOVE + len(table.rows) + 1
            _arrange(sheet, tables)
    return out.getvalue()


def _write(sheet: Any, top: int, table: Table, look: Any) -> None:
    sheet.write_string(top, 0, one_line(table.title), look(bold=True, font_size=12))
    head = look(bold=True, bg_color="#E3E8F0", bottom=1, text_wrap=True, align="center", valign="vcenter")
    sheet.set_row(top + 1, 32)
    for j, column in enumerate(table.columns):
        sheet.write_string(top + 1, j, one_line(column.label), head)
        number = look(num_format=_number_format(column, (row[j] for row in table.rows)))
        for i, row in enumerate(table.rows, top + _ABOVE):
            cell = row[j]
            if isinstance(cell, int | float) and math.isfinite(cell):
                sheet.write_number(i, j, cell, number)
            elif cell is not None:
                _write_text(sheet, i, j, one_line(str(cell)), look)


def _write_text(sheet: Any, row: int, column: int, text: str, look: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take it for its own markup.
        text += " "
    # Excel shows a long text in the Text format as ####.
    kind = "@" if len(text) < 255 else "General"
    sheet.write_string(row, column, text, look(num_format=kind, indent=1, text_wrap=len(text) > _WIDEST))
    if len(text) > _WIDEST:
        sheet.set_row(row, 15 * math.ceil(len(text) / _WIDEST))


def _number_format(column: Column, cells: Iterable[object]) -> str:
    """As many decimals as the printed table would give the longest."""
    digits = column.digits or 0
    if column.scientific:
        return f"0.{'0' * digits}E+00"
    if column.max_digits > digits:
        shown = (f"{cell:.{column.max_digits}f}".rstrip("0") for cell in cells if isinstance(cell, float))
        digits = max([digits, *(len(text.partition(".")[2]) for text in shown)])
    return f"0.{'0' * digits}" if digits else "0"


def _arrange(sheet: Any, tables: Sequence[Table]) -> None:
    widths: dict[int, int] = {}
    for table in tables:
        for j, cells in enumerate(zip(*table.texts(), strict=True)):
            label = table.columns[j].label
            widths[j] = max(widths.get(j, 6), len(label) // 2 + 1, *map(len, (*cells, *label.split())))
    for j, width in widths.items():
        sheet.set_column(j, j, min(width, _WIDEST) + 4)
    if len(tables) == 1:
        sheet.freeze_panes(_ABOVE, 0)
        sheet.repeat_rows(0, _ABOVE - 1)
    sheet.set_paper(9)  # A4
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def _sheet_names(titles: Iterable[str]) -> list[str]:
    """Names that Excel accepts, all different."""
    names: list[str] = []
    for title in titles:
        stem = " ".join(re.sub(r"[\[\]:*?/\\]", " ", one_line(title)).split())
        name, count = stem[:_LONGEST_NAME].strip("' ") or "1", 1
        while name.lower() in ("history", *(other.lower() for other in names)):
            count += 1
            name = f"{stem[: _LONGEST_NAME - 5]} ({count})".strip("' ")
        names.append(name)
    return names
