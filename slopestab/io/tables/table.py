"""Rows whose columns have a meaning, read as numbers or as text."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from slopestab.io.tables import notices
from slopestab.io.tables.numbers import ParsedNumber, parse_number, plain_column_mark
from slopestab.io.tables.workbook import DATE, UNCALCULATED
from slopestab.io.tables.worksheet import RawCell, Row, Worksheet, column_letter
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.problems import quote

_MAX_PROBLEMS = 10
_BLANKS = {"", "-", "--", "–", "—", "/", "n.d.", "nd", "n/a", "n.a."}
_CURES = {
    DATE: "holds a date, which a spreadsheet makes of 1.5 or 1/5: format the cell as a number and retype it",
    UNCALCULATED: "holds a formula without its result: open the workbook in a spreadsheet and save it",
}
# A spreadsheet separates cells by semicolons where the comma is its decimal mark.
_USUAL_MARK = {";": ",", ",": "."}


@dataclass
class InputTable:
    """`columns` gives the index of each key in the `rows`, and `sizes` what its numbers are multiplied by.

    Reading numbers may add to the `notices`, so take those last.
    """

    sheet: Worksheet
    rows: list[Row]
    columns: Mapping[str, int]
    sizes: Mapping[str, float] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)

    def place(self, index: int, key: str | None = None) -> str:
        """The file, row and column of the value at `index` of a column, to start a message with."""
        column = f", column {column_letter(self.columns[key])} ({key})" if key and key in self.columns else ""
        return f"{self.sheet}, row {self.rows[index].number}{column}"

    def texts(self, key: str) -> list[str]:
        """A column as text; "" for an empty cell, and throughout if the table lacks the column."""
        cells = [row.cell(self.columns[key]) if key in self.columns else "" for row in self.rows]
        return [f"{cell:.15g}" if isinstance(cell, float) else " ".join(cell.split()) for cell in cells]

    def numbers(self, key: str) -> list[float]:
        """A column of finite numbers, with none missing."""
        return [value for value in self._column(key, blanks=False) if value is not None]

    def several(self, *keys: str) -> list[list[float]]:
        """The `numbers` of each key; a refusal has the problems of them all."""
        columns, problems = [], []
        for key in keys:
            try:
                columns.append(self.numbers(key))
            except InputError as error:
                problems.append(str(error))
        if problems:
            raise InputError("\n".join(problems))
        return columns

    def optional_numbers(self, key: str) -> list[float | None]:
        """A column with None for an empty cell or a dash, and throughout if the table lacks the column."""
        return self._column(key, blanks=True) if key in self.columns else [None] * len(self.rows)

    def _column(self, key: str, blanks: bool) -> list[float | None]:
        at, size = self.columns[key], self.sizes.get(key, 1)
        cells = [row.cell(at) for row in self.rows]
        if (quick := self._parse_uniform(cells, size)) is not None:
            return list(quick)
        found = [ParsedNumber(cell) if isinstance(cell, float) else parse_number(cell) for cell in cells]
        marks, separators = {n.mark for n in found if n}, {n.separator for n in found if n}
        values: list[float | None] = []
        problems = []
        for index, (cell, number) in enumerate(zip(cells, found, strict=True)):
            try:
                if number is None or not math.isfinite(number.value * size):
                    _check_blank(str(cell), blanks)
                    values.append(None)
                elif number.doubtful:
                    values.append(self._resolve_ambiguous(str(cell), number, marks, separators) * size)
                else:
                    values.append(number.value * size)
            except InputError as error:
                problems.append(f"{self.place(index, key)}: {error}")
        if len(problems) > _MAX_PROBLEMS:
            problems[_MAX_PROBLEMS:] = [f"{self.sheet}: and {len(problems) - _MAX_PROBLEMS} more in {key}"]
        if problems:
            raise InputError("\n".join(problems))
        return values

    def _parse_uniform(self, cells: list[RawCell], size: float) -> list[float] | None:
        """A column of simple numbers with one certain mark, in one go: the hazard grid has 300,000."""
        text = "\n".join(map(str, cells))
        if self.sheet.delimiter and (mark := plain_column_mark(text)) is not None:
            values = [float(line) * size for line in text.replace(mark or ".", ".").split("\n")]
            return values if len(values) == len(cells) else None
        return None

    def _resolve_ambiguous(
        self, text: str, number: ParsedNumber, marks: set[str], separators: set[str]
    ) -> float:
        """1.234 or 1234, by what the other numbers of its column, and then of the table, show."""
        mark, whole = number.mark, text.replace(number.mark, "")
        if mark in separators and mark not in self._certain_marks:
            return float(round(number.value * 1000))
        shown_marks = self._certain_marks or {_USUAL_MARK.get(self.sheet.delimiter, "")}
        if shown_marks == {mark}:
            return number.value
        if self.sheet.delimiter and not self._certain_marks and marks == {mark}:
            if all(notice.code != notices.DECIMALS_ASSUMED.code for notice in self.notices):
                self.notices.append(notices.DECIMALS_ASSUMED(table=self.sheet, text=text))
            return number.value
        decimal = text.rstrip("0").rstrip(mark) if text.endswith("0") else f"{text}0"
        raise InputError(f"{text} may have decimals or thousands: write {decimal} or {whole}")

    @cached_property
    def _certain_marks(self) -> set[str]:
        cells = (row.cell(at) for row in self.rows for at in self.columns.values())
        found = (parse_number(cell) for cell in cells if isinstance(cell, str))
        return {number.mark for number in found if number and number.mark and not number.doubtful}


def _check_blank(text: str, allowed: bool) -> None:
    if text.casefold() not in _BLANKS:
        raise InputError(
            _CURES.get(text, f"{quote(text)} is not a number: write one, without a unit or a note")
        )
    if not allowed:
        raise InputError("the value is missing: write it, or remove the row")
