"""A table as plain rows, with what each output needs to print it."""

import unicodedata
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from math import ceil
from typing import Self

from slopestab.i18n.language import Language

Cell = str | int | float | None


@dataclass(frozen=True)
class Column:
    """A column of text or, with `digits`, of numbers: that many decimals, and up to `max_digits` at need."""

    key: str
    heading: str
    unit: str = ""
    digits: int | None = None
    max_digits: int = 0
    # With a power of ten, as for a permeability.
    scientific: bool = False

    @property
    def label(self) -> str:
        """The heading with its unit."""
        return f"{self.heading} ({self.unit})" if self.unit else self.heading

    def text(self, cell: Cell, language: Language, blank: str = "–") -> str:
        if cell is None:
            return "" if self.digits is None else blank
        if self.scientific and not isinstance(cell, str):
            return language.scientific(cell, self.digits or 0)
        return cell if isinstance(cell, str) else language.number(cell, self.digits or 0, self.max_digits)


@dataclass(frozen=True)
class Table:
    """Rows of numbers and words, in one language."""

    title: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    language: Language

    def texts(self, blank: str = "–") -> list[list[str]]:
        """The rows as they are printed."""
        return [
            [column.text(cell, self.language, blank) for column, cell in zip(self.columns, row, strict=True)]
            for row in self.rows
        ]

    def only(self, keys: Collection[str]) -> Self:
        return self._with(i for i, column in enumerate(self.columns) if column.key in keys)

    def without(self, *keys: str) -> Self:
        return self._with(i for i, column in enumerate(self.columns) if column.key not in keys)

    def without_empty(self) -> Self:
        """Without the columns that hold nothing."""
        return self._with(i for i in range(len(self.columns)) if any(row[i] is not None for row in self.rows))

    def without_zeros(self, *keys: str) -> Self:
        """Without those of these columns that hold only zeros."""
        return self._with(
            i
            for i, column in enumerate(self.columns)
            if column.key not in keys or any(r[i] for r in self.rows)
        )

    def with_digits(self, digits: int, *keys: str) -> Self:
        """With exactly that many decimals in those columns."""
        fixed = (
            replace(one, digits=digits, max_digits=0) if one.key in keys else one for one in self.columns
        )
        return replace(self, columns=tuple(fixed))

    def folded(self, times: int) -> Self:
        """A narrow table cut into up to that many parts, side by side, unless they would be very short."""
        height = ceil(len(self.rows) / max(min(times, len(self.rows) // 3), 1)) or 1
        parts = ceil(len(self.rows) / height)
        rows = (*self.rows, *[("",) * len(self.columns)] * (parts * height - len(self.rows)))
        joined = tuple(tuple(cell for row in rows[i::height] for cell in row) for i in range(height))
        return replace(self, columns=self.columns * parts, rows=joined)

    def _with(self, indices: Iterable[int]) -> Self:
        kept = list(indices)
        rows = tuple(tuple(row[i] for i in kept) for row in self.rows)
        return replace(self, columns=tuple(self.columns[i] for i in kept), rows=rows)


def one_line(text: str) -> str:
    """A user's text with a space for each line break or control character."""
    if text.isprintable():
        return text
    breaking = ("Cc", "Cs", "Cn", "Zl", "Zp")
    return "".join(" " if unicodedata.category(char) in breaking else char for char in text)
