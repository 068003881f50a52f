"""Rows of an xlsx workbook."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from slopestab.io.tables.worksheet import RawCell, Worksheet, filled_rows
from slopestab.model.errors import InputError
from slopestab.model.problems import did_you_mean, quote

MAX_UNPACKED = 50_000_000
_LAST_ROW = 1_048_576
# What stands in a cell that holds no value of use; the message about it quotes this.
UNCALCULATED = "a formula that was never calculated"
DATE = "a date"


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
            f"{file} is damaged, or is not an xlsx workbook: save it again as xlsx or CSV"
        ) from None


def _sheets(file: str, content: bytes, wanted: str | None) -> list[Worksheet]:
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "content.xml" in archive.namelist():
            raise InputError(f"{file} is an OpenDocument file: save it as xlsx or CSV")
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED:
            raise InputError(
                f"{file} unpacks to more than {MAX_UNPACKED // 10**6} MB: copy the table alone into a new file"
            )
    formulas, values = (
        openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=only, keep_links=False)
        for only in (False, True)
    )
    names = [tab.title for tab in formulas.worksheets if wanted or tab.sheet_state == "visible"]
    chosen = [name for name in names if not wanted or name.strip().casefold() == wanted.strip().casefold()]
    if wanted and not chosen:
        cure = did_you_mean(wanted, names) or f"its sheets are {', '.join(map(quote, names))}"
        raise InputError(f"{file} has no sheet {quote(wanted)}: {cure}")
    return [Worksheet(file, filled_rows(_rows(formulas[name], values[name]), file), name) for name in chosen]


def _rows(formulas: Any, values: Any) -> Iterator[tuple[int, list[RawCell]]]:
    # The size that a sheet declares is often wrong.
    formulas.reset_dimensions()
    values.reset_dimensions()
    # Parsed only as far as the last formula: most tables have none.
    results = enumerate(values.iter_rows(), 1)
    for number, row in enumerate(formulas.iter_rows(values_only=True), 1):
        if number > _LAST_ROW:
            raise ValueError("more rows than a workbook can have")
        cells = [_cell(value) for value in row]
        if computed := [n for n, value in enumerate(row) if _is_formula(value)]:
            saved = next(found for n, found in results if n == number)
            for n in computed:
                missing = saved[n].value is None and saved[n].data_type != "str"
                cells[n] = UNCALCULATED if missing else _cell(saved[n].value)
        yield number, cells


def _is_formula(value: Any) -> bool:
    return value.startswith("=") if isinstance(value, str) else type(value).__name__.endswith("Formula")


def _cell(value: Any) -> RawCell:
    if value is None:
        return ""
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return DATE
    return float(value) if type(value) in (int, float) else str(value).strip()
