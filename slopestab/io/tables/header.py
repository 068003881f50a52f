"""Find the header of a sheet: under any title, over several rows, or down its first columns."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from slopestab.io.tables.columns import ColumnSpec, Rank
from slopestab.io.tables.headings import ColumnHeading, Match, is_unit_cell
from slopestab.io.tables.notes import is_note, note_notices
from slopestab.io.tables.numbers import has_number
from slopestab.io.tables.options import ColumnOptions
from slopestab.io.tables.words import normalise
from slopestab.io.tables.worksheet import Row, Worksheet

# How far down and across a header is looked for, and how many rows it may have on each side of the first name.
SEARCHED_ROWS, _COLUMNS, _DEPTH = 50, 200, 3


@dataclass(frozen=True)
class Header:
    """The rows of a sheet: those `above` the header, its own `rows`, and the `body` under it."""

    sheet: Worksheet
    above: list[Row]
    rows: list[Row]
    body: list[Row]
    specs: Sequence[ColumnSpec]
    options: ColumnOptions

    @cached_property
    def width(self) -> int:
        return max(len(row.cells) for row in self.rows or self.body[:1])

    @cached_property
    def headings(self) -> list[ColumnHeading]:
        """One for each column of the header or of the body."""
        width = max([self.width, *(len(row.cells) for row in self.body)])
        # In a row of units, whatever else stands over a column is taken for its unit too.
        of_units = [_is_unit_row(row, self.specs) for row in self.rows]
        return [
            ColumnHeading(
                tuple(
                    f"({text})" if (text := row.text(index)) and bracket and text[0] not in "([" else text
                    for row, bracket in zip(self.rows, of_units, strict=True)
                )
            )
            for index in range(width)
        ]

    @cached_property
    def matches(self) -> dict[int, Match]:
        """By index, the columns that the project file or their headings name."""
        given = {self.find(name): key for key, name in self.options.columns.items()}
        ignored = set(map(self.find, self.options.ignore))
        found = {}
        for index, heading in enumerate(self.headings[:_COLUMNS]):
            if index in given:
                (spec,) = (spec for spec in self.specs if spec.key == given[index])
                own = heading.match([spec])
                found[index] = Match(spec, Rank.NAME, own.units if own else heading.stated_units())
            elif index not in ignored and (
                match := heading.match(self.specs) or self._as_part_of_group(index)
            ):
                if match.spec.key in self.options.columns:
                    continue
                found[index] = match
        for spec in self.specs:
            if spec.unnamed and all(match.spec is not spec for match in found.values()):
                found |= self._unnamed(spec, [n for n in self._filled if n not in found and n not in ignored])
        return found

    @property
    def lacking(self) -> list[ColumnSpec]:
        named = {match.spec for match in self.matches.values()}
        return [spec for spec in self.specs if spec.required and spec not in named]

    @property
    def score(self) -> int:
        return len({match.spec for match in self.matches.values()})

    def find(self, name: str) -> int | None:
        """The index of the one column with this header or, failing that, with this letter."""
        texts = [
            (str(heading), *heading.cells, heading.without_units()) for heading in self.headings[:_COLUMNS]
        ]
        for found in (
            [n for n, own in enumerate(texts) if name in own[:-1]],
            [n for n in range(len(texts)) if name == self.sheet.column_label(n)],
            [n for n, own in enumerate(texts) if normalise(name) in set(map(normalise, own)) - {""}],
        ):
            if found:
                return found[0] if len({texts[n] + self.values(n) for n in found}) == 1 else None
        return None

    def values(self, index: int) -> tuple[str, ...]:
        """The first cells of a column that are not empty."""
        return tuple(filter(None, (row.text(index) for row in self._first_rows)))

    @cached_property
    def _first_rows(self) -> list[Row]:
        if self.sheet.layout == "attributes":
            return self.body
        return [row for row in self.body[:SEARCHED_ROWS] if not is_note(row)]

    @property
    def _filled(self) -> list[int]:
        return [index for index in range(min(len(self.headings), _COLUMNS)) if self.values(index)]

    def _as_part_of_group(self, index: int) -> Match | None:
        """A CSV keeps a merged cell in its first column only, so an empty cell may stand for that on its left."""
        named = next((n for n, cell in enumerate(self.headings[index].cells) if cell), 0)
        groups = [
            next(filter(None, (h.cells[n] for h in self.headings[index::-1])), "") for n in range(named)
        ]
        return (
            ColumnHeading((*groups, *self.headings[index].cells[named:])).match(self.specs)
            if any(groups)
            else None
        )

    def _unnamed(self, spec: ColumnSpec, free: list[int]) -> dict[int, Match]:
        if spec.unnamed == "first-text":
            texts = [
                n for n in free if not has_number(self.values(n)[0]) and not is_unit_cell(self.values(n)[0])
            ]
            return {n: Match(spec, Rank.NAME, ()) for n in texts[:1]}
        return {n: Match(spec, Rank.VARIANT, self.headings[n].stated_units()) for n in free if len(free) == 1}


def find_header(sheet: Worksheet, specs: Sequence[ColumnSpec], options: ColumnOptions) -> Header:
    """The first header that has every required column; else the one that comes nearest, which is `lacking`."""
    headers = [_first_header(sheet, specs, options)]
    if sheet.layout == "plain" and sheet.rows[-1].number <= _COLUMNS:
        # Titles and notes run across the sheet even where the table runs down it.
        left = min(row.filled[0] for row in sheet.rows)
        notes = [row for row in sheet.rows if is_note(row) and row.filled[0] == left]
        if len(sheet.rows) > len(notes) + 1:
            turned = replace(sheet, rows=[row for row in sheet.rows if row not in notes]).transposed()
            below = [row for row in notes if row.number > turned.rows[0].filled[0] + 1]
            turned = replace(turned, notices=(*sheet.notices, *note_notices(sheet, below, [])))
            found = _first_header(turned, specs, options)
            if found.score > max(headers[0].score, 1):
                headers.append(replace(found, above=[*found.above, *(Row(0, row.cells) for row in notes)]))
    return max(headers, key=lambda header: (not header.lacking, header.score))


def _first_header(sheet: Worksheet, specs: Sequence[ColumnSpec], options: ColumnOptions) -> Header:
    rows = sheet.rows[:SEARCHED_ROWS]
    tried = []
    for start, row in enumerate(rows):
        if _named(row, specs):
            tried.append(_around(sheet, start, specs, options))
            if not tried[-1].lacking:
                return tried[-1]
    # No heading is understood, so the header is whatever stands over the first values.
    first = next((n for n, row in enumerate(rows) if _has_numbers(row) and len(row.filled) > 1), None)
    if first == 0:
        tried.append(Header(sheet, [], [], sheet.rows, specs, options))
    else:
        widest = max(range(len(rows)), key=lambda n: len(rows[n].filled) > 1)
        tried.append(_around(sheet, widest if first is None else first - 1, specs, options))
    return max(tried, key=lambda header: (not header.lacking, header.score))


def _around(sheet: Worksheet, start: int, specs: Sequence[ColumnSpec], options: ColumnOptions) -> Header:
    """The header that the row at index `start` belongs to."""
    rows, first, end = sheet.rows, start, start + 1
    labels = {index for index, spec in _named(rows[start], specs).items() if spec.text and spec.required}
    # A row such as "ru; 0,3" is no part of the header under it.
    last = start if _has_numbers(rows[start]) else start + _DEPTH
    while end < min(len(rows), last + 1) and _continues_header(rows[end], labels, specs):
        end += 1
    left = min(row.filled[0] for row in rows[start : end + 1])
    while first > max(start - _DEPTH, 0) and not _has_numbers(above := rows[first - 1]):
        title = is_note(above) and above.filled[0] <= left
        if not _is_unit_row(above, specs) and (title or above.number + 1 < rows[first].number):
            break
        first -= 1
    own, body = rows[first:end], rows[end:]
    # A transposed table often has its units in the last column.
    if len(body) > 1 and len(body[-1].filled) > 1 and _is_unit_row(body[-1], specs, labels):
        own, body = [*own, body[-1]], body[:-1]
    return Header(sheet, rows[:first], own, body, specs, options)


def _named(row: Row, specs: Sequence[ColumnSpec]) -> dict[int, ColumnSpec]:
    texts = {index: row.text(index) for index in row.filled[:_COLUMNS] if not has_number(row.cells[index])}
    return {index: match.spec for index, text in texts.items() if (match := _match_alone(text, tuple(specs)))}


@lru_cache(maxsize=4096)
def _match_alone(text: str, specs: tuple[ColumnSpec, ...]) -> Match | None:
    return ColumnHeading((text,)).match(specs)


def _has_numbers(row: Row) -> bool:
    return any(map(has_number, row.cells[:_COLUMNS]))


def _continues_header(row: Row, labels: set[int], specs: Sequence[ColumnSpec]) -> bool:
    if _has_numbers(row):
        return False
    texts = [row.text(index) for index in row.filled[:_COLUMNS] if index not in labels]
    if not any(map(normalise, map(row.text, row.filled))):
        return True
    return bool(_named(row, specs).keys() - labels) or any(
        is_unit_cell(text) or text[0] in "([" or any(spec.knows(text) for spec in specs)
        for text in texts
        if text
    )


def _is_unit_row(
    row: Row, specs: Sequence[ColumnSpec], labels: frozenset[int] | set[int] = frozenset()
) -> bool:
    """Whether at least half the cells are units, and none is a name."""
    texts = [
        text for index in row.filled[:_COLUMNS] if index not in labels and normalise(text := row.text(index))
    ]
    units = sum(map(is_unit_cell, texts))
    named = any(not spec.text for spec in _named(row, specs).values())
    return units > 0 and 2 * units >= len(texts) and not named and not _has_numbers(row)
