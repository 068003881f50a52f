"""Cells as a file holds them, before any has a meaning."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, Self

from slopestab.i18n.language import Language, Message, current_language, gettext
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.problems import quote

MAX_ROWS = 200_000
MAX_CELLS = 2_000_000

# A workbook's number, or trimmed text. An empty cell is "".
RawCell = float | str


class NumberWithUnit(float):
    """A workbook's number whose format shows it as `shown`, followed by `unit`."""

    shown: float
    unit: str


def cell_text(cell: RawCell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else " ".join(cell.split())


class Row(NamedTuple):
    """`number` counts from 1, as an editor or a spreadsheet shows it."""

    number: int
    cells: tuple[RawCell, ...]

    def cell(self, index: int) -> RawCell:
        return self.cells[index] if index < len(self.cells) else ""

    def text(self, index: int) -> str:
        return cell_text(self.cell(index))

    @property
    def filled(self) -> list[int]:
        """The indices of the cells that are not empty."""
        return [index for index, cell in enumerate(self.cells) if cell != ""]

    def __str__(self) -> str:
        return "; ".join(dict.fromkeys(map(self.text, self.filled)))


@dataclass(frozen=True)
class Worksheet:
    """The rows that are not empty. `name` is the tab of a workbook, `delimiter` that of a text file.

    In a "transposed" sheet each row is a column of the file. In the "attributes" of a GIS layer each row is a
    feature, and the first has the names of the fields.
    """

    file: str
    rows: list[Row]
    name: str = ""
    delimiter: str = ""
    notices: tuple[Notice, ...] = ()
    layout: Literal["plain", "transposed", "attributes"] = "plain"
    # The numbers of the rows, and the indices of the columns, that a spreadsheet does not show.
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()

    def __str__(self) -> str:
        return self.text(current_language())

    def text(self, language: Language) -> str:
        if not self.name:
            return self.file
        if self.layout == "attributes":
            return language.tr("{file}, layer {name}", file=self.file, name=quote(self.name))
        return language.tr("{file}, sheet {name}", file=self.file, name=quote(self.name))

    def row_name(self, number: int) -> Message:
        """A row, as the user finds it in the file."""
        if self.layout == "transposed":
            return Message("column {name}", name=column_letter(number - 1))
        if self.layout == "attributes":
            return Message("feature {number}", number=number)
        return Message("row {number}", number=number)

    def column_label(self, index: int) -> str:
        if self.layout == "attributes":
            return self.rows[0].text(index)
        return str(index + 1) if self.layout == "transposed" else column_letter(index)

    def column_name(self, index: int) -> Message:
        if self.layout == "transposed":
            return Message("row {number}", number=index + 1)
        if self.layout == "attributes":
            return Message("field {name}", name=self.column_label(index))
        return Message("column {name}", name=self.column_label(index))

    def place(self, number: int | None = None, index: int | None = None) -> str:
        """The file, with a row, a column or both, to start a refusal with."""
        names = [] if number is None else [self.row_name(number)]
        names += [] if index is None else [self.column_name(index)]
        return ", ".join(map(str, [self, *names]))

    def address(self, number: int, index: int) -> str:
        """A cell in short, such as C3."""
        if self.layout == "attributes":
            return f"#{number}"
        return (
            f"{column_letter(number - 1)}{index + 1}"
            if self.layout == "transposed"
            else f"{column_letter(index)}{number}"
        )

    def transposed(self) -> Self:
        by_number = {row.number: row for row in self.rows}
        rows = [by_number.get(number, Row(number, ())) for number in range(1, self.rows[-1].number + 1)]
        columns = range(max(len(row.cells) for row in self.rows))
        return replace(
            self,
            rows=filled_rows(((n + 1, [row.cell(n) for row in rows]) for n in columns), self.file),
            layout="transposed",
            hidden_rows=frozenset(index + 1 for index in self.hidden_columns),
            hidden_columns=frozenset(number - 1 for number in self.hidden_rows),
        )


def filled_rows(numbered: Iterable[tuple[int, Sequence[RawCell]]], file: str) -> list[Row]:
    """The rows without their empty last cells, and without those that are wholly empty."""
    rows: list[Row] = []
    count = 0
    for number, cells in numbered:
        end = len(cells)
        count += end
        if count > MAX_CELLS or len(rows) >= MAX_ROWS:
            raise too_large(file)
        while end and cells[end - 1] == "":
            end -= 1
        if end:
            rows.append(Row(number, tuple(cells[:end])))
    return rows


def too_large(file: str) -> InputError:
    return InputError(
        gettext(
            "{file} has more than {max_rows:,} rows or {max_cells:,} cells: copy the table alone into a new file",
            file=file,
            max_rows=MAX_ROWS,
            max_cells=MAX_CELLS,
        )
    )


def column_letter(index: int) -> str:
    """A column as a spreadsheet names it: 0 is A."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
