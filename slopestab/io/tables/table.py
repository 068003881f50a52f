"""Rows whose columns have a meaning, read as numbers or as text."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from slopestab.i18n.language import Message, gettext
from slopestab.io.tables import notices
from slopestab.io.tables.columns import ColumnSpec
from slopestab.io.tables.numbers import (
    ParsedNumber,
    parse_chainage,
    parse_number,
    plain_column_mark,
    split_unit,
)
from slopestab.io.tables.workbook import DATE, UNCALCULATED
from slopestab.io.tables.worksheet import RawCell, Row, Worksheet, cell_text
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.problems import quote

_MAX_PROBLEMS = 10
# In place of a unit: a chainage is in metres, whatever its header says.
_CHAINAGE = "km+m"
_BLANKS = {"", "-", "--", "–", "—", "/", "n.d.", "nd", "n/a", "n.a."}
_CURES = {
    DATE: Message(
        "holds a date, which a spreadsheet makes of 1.5 or 1/5: format the cell as a number and retype it"
    ),
    UNCALCULATED: Message(
        "holds a formula without its result: open the workbook in a spreadsheet, recalculate it and save it"
    ),
}
# A spreadsheet separates cells by semicolons where the comma is its decimal mark.
_USUAL_MARK = {";": ",", ",": "."}


@dataclass
class InputTable:
    """Reading numbers may add to the `notices`, so take those last.

    Attributes:
        columns: By key, its index in the `rows`.
        sizes: By key, what its numbers are multiplied by, for the unit that its header states in `units`.
        headings: By index, the header of every column.
        alternatives: For a `preferring` key, all the columns that could give it, the preferred one first.
        unread: The columns that are not read, and are not known to be harmless.
    """

    sheet: Worksheet
    rows: list[Row]
    columns: dict[str, int]
    sizes: Mapping[str, float] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)
    specs: Mapping[str, ColumnSpec] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    headings: Mapping[int, str] = field(default_factory=dict)
    alternatives: dict[str, list[int]] = field(default_factory=dict)
    unread: list[int] = field(default_factory=list)
    _shown: dict[str, set[str]] = field(default_factory=dict)

    def place(self, index: int, key: str | None = None) -> str:
        """The file, row and column of the value at `index` of a column, to start a message with."""
        if key is None or key not in self.columns:
            return self.sheet.place(self.rows[index].number)
        return f"{self.sheet.place(self.rows[index].number, self.columns[key])} ({key})"

    def unread_notice(self, at: int) -> Notice:
        header = quote(self.headings[at]) if self.headings[at] else Message("with no header")
        return notices.UNREAD(table=self.sheet, column=self.sheet.column_name(at), header=header)

    def texts(self, key: str) -> list[str]:
        """A column as text; "" for an empty cell, and throughout if the table lacks the column."""
        return [row.text(self.columns[key]) if key in self.columns else "" for row in self.rows]

    def written(self, index: int, key: str) -> str:
        """A value as the file has it, with the unit that is stated for it."""
        number, unit = split_unit(self.rows[index].cell(self.columns[key]))
        return f"{cell_text(number)} {unit or self.units.get(key, '')}".strip()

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
        spec = self.specs.get(key, ColumnSpec(key))
        split = [_number_and_unit(cell, spec) for cell in cells]
        found = [ParsedNumber(cell) if isinstance(cell, float) else parse_number(cell) for cell, _ in split]
        in_cells = {unit for _, unit in split if spec.size(unit) != 1}
        marks, separators = {n.mark for n in found if n}, {n.separator for n in found if n}
        values: list[float | None] = []
        problems = []
        for index, ((cell, unit), number) in enumerate(zip(split, found, strict=True)):
            try:
                if number is None or not math.isfinite(number.value * size):
                    _check_blank(str(cell), blanks)
                    values.append(None)
                    continue
                own = 1.0 if unit == _CHAINAGE else self._size_in_cell(spec, unit, in_cells, number.value)
                if number.doubtful:
                    values.append(self._resolve_ambiguous(str(cell), number, marks, separators, spec) * own)
                else:
                    values.append(number.value * own)
            except InputError as error:
                problems.append(f"{self.place(index, key)}: {error}")
        if len(problems) > _MAX_PROBLEMS:
            problems[_MAX_PROBLEMS:] = [
                gettext(
                    "{sheet}: and {count} more in {key}",
                    sheet=self.sheet,
                    count=len(problems) - _MAX_PROBLEMS,
                    key=key,
                )
            ]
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

    def _size_in_cell(self, spec: ColumnSpec, unit: str, in_cells: set[str], value: float) -> float:
        """The size of a cell's own unit, or else of its column's. `in_cells` are those that need converting."""
        stated = self.units.get(spec.key)
        if not unit:
            if value and not stated and (others := sorted(in_cells - {_CHAINAGE})):
                raise InputError(
                    gettext(
                        "it has no unit, and other cells are in {others}: write the unit in the header",
                        others=others[0],
                    )
                )
            return self.sizes.get(spec.key, 1)
        if (size := spec.size(unit)) is None:
            raise InputError(spec.wrong_unit(unit))
        if stated and size != self.sizes[spec.key]:
            raise InputError(
                gettext(
                    "the cell or its format says {unit}, and the header {stated}: correct one of them",
                    unit=unit,
                    stated=stated,
                )
            )
        if size != 1 and not stated:
            self._note(notices.CONVERTED(table=self.sheet, column=spec.key, unit=unit, ours=spec.own_unit))
        return size

    def _resolve_ambiguous(
        self, text: str, number: ParsedNumber, marks: set[str], separators: set[str], spec: ColumnSpec
    ) -> float:
        """1.234 or 1234, by what the other numbers of the table show, and then by which reading is possible."""
        mark, thousands = number.mark, float(round(number.value * 1000))
        if mark in separators and mark not in self._certain_marks:
            return thousands
        if self._certain_marks == {mark}:
            return number.value
        shown = self._readings_shown(mark)
        if shown == {"thousands"} and mark not in self._certain_marks and spec.usual:
            self._note(notices.THOUSANDS_ASSUMED(table=self.sheet, text=text), once=True)
            return thousands
        if not self._certain_marks and _USUAL_MARK.get(self.sheet.delimiter) == mark:
            return number.value
        # Columns between spaces are written by programs, which do not group thousands.
        likely = shown == {"decimals"} or not spec.usual or self.sheet.delimiter == " "
        if self.sheet.delimiter and not self._certain_marks and marks == {mark} and likely:
            self._note(notices.DECIMALS_ASSUMED(table=self.sheet, text=text), once=True)
            return number.value
        decimal = text.rstrip("0").rstrip(mark) if text.endswith("0") else f"{text}0"
        raise InputError(
            gettext(
                "{text} may have decimals or thousands: write {decimal} or {text2}",
                text=text,
                decimal=decimal,
                text2=text.replace(mark, ""),
            )
        )

    def _readings_shown(self, mark: str) -> set[str]:
        """For each doubtful number with this mark that has an ordinary size in one reading only, that reading."""
        if mark not in self._shown:
            self._shown[mark] = set()
            for key, spec in self.specs.items():
                found = (parse_number(row.text(self.columns[key])) for row in self.rows if spec.usual)
                low, high = spec.usual or (0, 0)
                for value in (
                    n.value * self.sizes.get(key, 1) for n in found if n and n.doubtful and n.mark == mark
                ):
                    if (decimals := low <= value <= high) != (low <= 1000 * value <= high):
                        self._shown[mark].add("decimals" if decimals else "thousands")
        return self._shown[mark]

    def _note(self, notice: Notice, once: bool = False) -> None:
        if all(other != notice and not (once and other.code == notice.code) for other in self.notices):
            self.notices.append(notice)

    @cached_property
    def _certain_marks(self) -> set[str]:
        cells = (row.cell(at) for row in self.rows for at in self.columns.values())
        found = (parse_number(text) for text, _ in map(split_unit, cells) if isinstance(text, str))
        return {number.mark for number in found if number and number.mark and not number.doubtful}


def _number_and_unit(cell: RawCell, spec: ColumnSpec) -> tuple[RawCell, str]:
    if "km" in spec.units and (metres := parse_chainage(cell)) is not None:
        return metres, _CHAINAGE
    return split_unit(cell) if spec.units else (cell, "")


def _check_blank(text: str, allowed: bool) -> None:
    if text.casefold() not in _BLANKS:
        raise InputError(
            _CURES.get(text, gettext("{text} is not a number: write one, without a note", text=quote(text)))
        )
    if not allowed:
        raise InputError(gettext("the value is missing: write it, or remove the row"))
