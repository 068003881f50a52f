"""Rows of an xlsx workbook, as a spreadsheet shows them: with merged cells, and with the units of formats."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from slopestab.i18n.language import gettext
from slopestab.io.tables.units import is_unit
from slopestab.io.tables.worksheet import (
    MAX_CELLS,
    MAX_ROWS,
    NumberWithUnit,
    RawCell,
    Row,
    Worksheet,
    filled_rows,
    too_large,
)
from slopestab.model.errors import InputError
from slopestab.model.problems import did_you_mean, quote

MAX_UNPACKED = 50_000_000
_LAST_ROW = 1_048_576
_LAST_COLUMN = 16_384
# What stands in a cell that holds no value of use; the message about it quotes this.
UNCALCULATED = "a formula that was never calculated"
DATE = "a date"

# Read-only openpyxl, which is the only one that is safe on a huge sheet, does not give these.
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s[^>]*?\bref=["']([A-Z]+\d+:[A-Z]+\d+)["']""")
_HIDDEN = re.compile(rb"""<(?:\w+:)?(row|col)\s([^>]*?\bhidden=["'](?:1|true)["'][^>]*)>""")
_TO_BE_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")


def read_workbook(file: str, content: bytes, sheet: str | None) -> list[Worksheet]:
    """The named sheet, or every visible one."""
    try:
        with warnings.catch_warnings():
            # They are about styles and extensions, which carry no values.
            warnings.simplefilter("ignore")
            return _sheets(file, content, sheet)
    except InputError:
        raise
    except Exception:  # A damaged workbook raises whatever its zip or XML parser meets first.
        raise InputError(
            gettext("{file} is damaged, or is not an xlsx workbook: save it again as xlsx or CSV", file=file)
        ) from None


def _sheets(file: str, content: bytes, wanted: str | None) -> list[Worksheet]:
    from openpyxl.reader.excel import ExcelReader

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "content.xml" in archive.namelist():
            raise InputError(gettext("{file} is an OpenDocument file: save it as xlsx or CSV", file=file))
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED:
            raise InputError(
                gettext(
                    "{file} unpacks to more than {max_unpacked} MB: copy the table alone into a new file",
                    file=file,
                    max_unpacked=MAX_UNPACKED // 10**6,
                )
            )
    readers: list[Any] = [
        ExcelReader(io.BytesIO(content), read_only=True, data_only=only, keep_links=False)
        for only in (False, True)
    ]
    for reader in readers:
        reader.read()
    formulas, values = (reader.wb for reader in readers)
    parser, archive = readers[0].parser, readers[0].archive
    names = [tab.title for tab in formulas.worksheets if wanted or tab.sheet_state == "visible"]
    chosen = [name for name in names if not wanted or name.strip().casefold() == wanted.strip().casefold()]
    if wanted and not chosen:
        cure = did_you_mean(wanted, names) or gettext(
            "its sheets are {names}", names=", ".join(map(quote, names))
        )
        raise InputError(
            gettext("{file} has no sheet {wanted}: {cure}", file=file, wanted=quote(wanted), cure=cure)
        )
    # A script that writes formulas stores 0 for their results, and asks the spreadsheet to calculate them.
    by_script = bool(_TO_BE_CALCULATED.search(archive.read(parser.workbook_part_name)))
    parts = {tab.name: link.target for tab, link in parser.find_sheets()}
    sheets = []
    for name in chosen:
        xml = archive.read(parts[name])
        if xml.count(b"</c></row>") > MAX_ROWS:
            raise too_large(file)
        rows = _unmerged(filled_rows(_rows(formulas[name], values[name], by_script), file), xml, file)
        sheets.append(
            Worksheet(file, rows, name, hidden_rows=_hidden(xml, b"row"), hidden_columns=_hidden(xml, b"col"))
        )
    return sheets


def _rows(formulas: Any, values: Any, by_script: bool) -> Iterator[tuple[int, list[RawCell]]]:
    # The size that a sheet declares is often wrong.
    formulas.reset_dimensions()
    values.reset_dimensions()
    # Parsed only as far as the last formula: most tables have none.
    results = enumerate(values.iter_rows(), 1)
    for number, row in enumerate(formulas.iter_rows(), 1):
        if number > _LAST_ROW:
            raise ValueError("more rows than a workbook can have")
        cells = [_cell(cell) for cell in row]
        if computed := [n for n, cell in enumerate(row) if cell.data_type == "f"]:
            saved = next(found for n, found in results if n == number)
            for n in computed:
                missing = saved[n].value is None and saved[n].data_type != "str"
                cells[n] = UNCALCULATED if missing or (by_script and saved[n].value == 0) else _cell(saved[n])
        yield number, cells


def _cell(cell: Any) -> RawCell:
    if (value := cell.value) is None:
        return ""
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return DATE
    if type(value) not in (int, float):
        return str(value).strip()
    unit, factor = _unit_of_format(cell.number_format or "")
    if not unit:
        return float(value)
    number = NumberWithUnit(value)
    number.unit, number.shown = unit, float(f"{value * factor:.15g}")
    return number


@lru_cache(maxsize=256)
def _unit_of_format(number_format: str) -> tuple[str, int]:
    """The unit that a format such as 0.00" kg/cm²" shows, and what it multiplies the number by."""
    pieces = re.findall(r'"[^"]*"|[\\_*].|\[[^\]]*\]|General|.', number_format)
    pieces = pieces[: pieces.index(";")] if ";" in pieces else pieces
    if "%" in pieces:
        return "%", 100
    digits = [n for n, piece in enumerate(pieces) if piece in ("0", "#", "?", "General")] or [0]
    before, inside, after = (
        "".join(piece.strip('"\\') for piece in part if piece[0] not in "_*[").strip(" ()[]")
        for part in (pieces[: digits[0]], pieces[digits[0] : digits[-1]], pieces[digits[-1] + 1 :])
    )
    # A chainage, shown as km 1+250, is stored in metres.
    if "+" in inside:
        return "m", 1
    return next((text for text in (after, before) if is_unit(text) or "/" in text), ""), 1


def _unmerged(rows: list[Row], xml: bytes, file: str) -> list[Row]:
    """The value of a merged cell goes into all its cells. A row that only continues the one above stays empty."""
    from openpyxl.utils.cell import range_boundaries

    cells = {row.number: list(row.cells) for row in rows}
    count = 0
    for reference in _MERGED.findall(xml):
        left, top, right, bottom = (int(edge or 0) for edge in range_boundaries(reference.decode()))
        if top not in cells or len(cells[top]) < left or cells[top][left - 1] == "":
            continue
        bottom = min(bottom, rows[-1].number)
        if (count := count + right * (bottom - top + 1)) > 10 * MAX_CELLS:
            raise too_large(file)
        for row in (cells[number] for number in range(top, bottom + 1) if number in cells):
            row += [""] * (right - len(row))
            row[left - 1 : right] = [cells[top][left - 1]] * (right - left + 1)
    return filled_rows(cells.items(), file) if count else rows


def _hidden(xml: bytes, tag: bytes) -> frozenset[int]:
    """The numbers of the hidden rows, or the indices of the hidden columns."""
    found: set[int] = set()
    for kind, attributes in _HIDDEN.findall(xml) if b"hidden=" in xml else ():
        numbers = {key: int(value) for key, value in re.findall(rb"""\b(r|min|max)=["'](\d+)""", attributes)}
        if kind == tag == b"row" and b"r" in numbers:
            found.add(numbers[b"r"])
        elif kind == tag == b"col":
            found.update(range(max(numbers[b"min"] - 1, 0), min(numbers[b"max"], _LAST_COLUMN)))
    return frozenset(found)
