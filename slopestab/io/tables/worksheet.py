"""Cells as a file holds them, before any has a meaning."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.problems import quote

MAX_ROWS = 200_000
MAX_CELLS = 2_000_000

# A workbook's number, or trimmed text. An empty cell is "".
RawCell = float | str


class Row(NamedTuple):
    """`number` counts from 1, as an editor or a spreadsheet shows it."""

    number: int
    cells: tuple[RawCell, ...]

    def cell(self, index: int) -> RawCell:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class Worksheet:
    """The rows that are not empty. `name` is the tab of a workbook, `delimiter` that of a text file."""

    file: str
    rows: list[Row]
    name: str = ""
    delimiter: str = ""
    notices: tuple[Notice, ...] = ()

    def __str__(self) -> str:
        return f"{self.file}, sheet {quote(self.name)}" if self.name else self.file


def filled_rows(numbered: Iterable[tuple[int, Sequence[RawCell]]], file: str) -> list[Row]:
    """The rows without their empty last cells, and without those that are wholly empty."""
    rows: list[Row] = []
    count = 0
    for number, cells in numbered:
        end = len(cells)
        count += end
        if count > MAX_CELLS or len(rows) >= MAX_ROWS:
            raise InputError(
                f"{file} has more than {MAX_ROWS:,} rows or {MAX_CELLS:,} cells: "
                "copy the table alone into a new file"
            )
        while end and cells[end - 1] == "":
            end -= 1
        if end:
            rows.append(Row(number, tuple(cells[:end])))
    return rows


def column_letter(index: int) -> str:
    """A column as a spreadsheet names it: 0 is A."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
