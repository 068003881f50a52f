"""From a header to its table: which column gives each key, in what unit, and what is left unread."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from slopestab.i18n.language import Message, gettext
from slopestab.io.tables import notices
from slopestab.io.tables.columns import ColumnSpec, Rank
from slopestab.io.tables.header import SEARCHED_ROWS, Header
from slopestab.io.tables.notes import is_note, split_notes, values_above
from slopestab.io.tables.numbers import has_number, is_number
from slopestab.io.tables.options import ColumnOptions
from slopestab.io.tables.stated_units import column_units
from slopestab.io.tables.table import InputTable
from slopestab.io.tables.words import has_words
from slopestab.io.tables.worksheet import Worksheet
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.problems import did_you_mean, join_with_or, quote

_LISTED = 12
_LOST_LETTER = re.compile(r"^\?|\?['′’]|\s\?(?:\s|$)|\ufffd")
_LOST_CURE = Message(
    "its Greek letters were lost when the file was saved, and became ?: save it from the spreadsheet as CSV "
    "UTF-8 or as xlsx, or write gamma and phi"
)


def headed_table(header: Header) -> InputTable:
    """The table under a header that lacks no column."""
    sheet = header.sheet
    _check_references(header)
    # Printed tables repeat their header.
    repeats = {row.cells for row in header.rows}
    body = [row for row in header.body if row.cells not in repeats]
    rows, notes, warnings = (body, [], []) if sheet.layout == "attributes" else split_notes(sheet, body)
    table = InputTable(
        sheet, rows, {}, notices=[*sheet.notices, *values_above(sheet, header.above), *warnings]
    )
    _check_rows(table, header.width)
    filled = {index for row in rows for index in row.filled}
    chosen = _choose(header, table, filled)
    table.columns = {header.matches[index].spec.key: index for index in chosen}
    table.specs = {header.matches[index].spec.key: header.matches[index].spec for index in chosen}
    table.headings = dict(enumerate(map(str, header.headings)))
    ignored = set(map(header.find, header.options.ignore))
    others = [n for n in sorted(filled) if n not in {*chosen, *ignored} and not _repeats_previous(header, n)]
    _note_unread(header, table, others)
    # A unit may be declared in any text that is not read: around the table, or beside it.
    texts = [str(row) for row in (*header.above, *notes)]
    texts += [text for index, text in table.headings.items() if index not in filled and index not in chosen]
    texts += [text for index in others[:_LISTED] for text in header.values(index) if not has_number(text)]
    texts += [table.headings[index] for key, index in table.columns.items() if table.specs[key].text]
    table.units, table.sizes = column_units(header, table, texts)
    table.notices += _hidden_parts(table)
    return table


def bare_header(sheet: Worksheet, columns: Sequence[ColumnSpec], options: ColumnOptions) -> Header | None:
    """A header of no rows, for a sheet that has just the required columns, under nothing that could name them."""
    keys = [column.key for column in columns if column.required]
    start = next((n for n, row in enumerate(sheet.rows[:SEARCHED_ROWS]) if not is_note(row)), None)
    if start is None or options.columns:
        return None
    first = sheet.rows[start]
    if len(first.filled) != len(keys) or not all(map(is_number, first.cells[-len(keys) :])):
        return None
    letters = dict(zip(keys, map(sheet.column_label, first.filled), strict=True))
    sheet = replace(sheet, notices=(*sheet.notices, notices.NO_HEADER(table=sheet, columns=", ".join(keys))))
    return Header(
        sheet, sheet.rows[:start], [], sheet.rows[start:], columns, options.replace(columns=letters)
    )


def no_header(header: Header) -> InputError:
    """The refusal of a header that lacks a column."""
    _check_references(header)
    place = header.sheet.place((header.rows or header.body)[-1 if header.rows else 0].number)
    if any(_LOST_LETTER.search(str(heading)) for heading in header.headings):
        return InputError(f"{place}: {_LOST_CURE}")
    lacking = gettext(", nor for ").join(f"{spec.key} ({_some_names(spec)})" for spec in header.lacking)
    spec, unread = header.lacking[0], _unread(header)
    example = next((index for index in unread if _may_be(header, index, spec)), None)
    if not unread or not header.rows:
        return InputError(
            gettext(
                "{place}: there is no header for {lacking}: name the columns in a row above the values",
                place=place,
                lacking=lacking,
            )
        )
    return InputError(
        gettext(
            "{place}: there is no header for {lacking}. {not_read}: {advice}, or {say_which}",
            place=place,
            lacking=lacking,
            not_read=_not_read(header, unread),
            advice=spec.advice or gettext("rename one"),
            say_which=_say_which(header, spec, example),
        )
    )


def _some_names(spec: ColumnSpec) -> str:
    names = dict.fromkeys((spec.key, *spec.names[:1], *spec.fallbacks[1:2], *spec.names[1:]))
    return join_with_or([quote(name) for name in names][:3])


def _choose(header: Header, table: InputTable, filled: set[int]) -> list[int]:
    """The index of the best column for each key. Raises InputError where several are as good."""
    chosen, problems = [], []
    for spec in header.specs:
        rivals = [n for n, match in header.matches.items() if match.spec is spec]
        rivals = [n for n in rivals if n in filled and not _repeats_previous(header, n)] or rivals[:1]
        if spec.preferring:
            rivals.sort(key=lambda n: spec.preference(header.headings[n].without_units()))
            table.alternatives[spec.key] = rivals
            rivals = rivals[:1]
        best = [n for n in rivals if header.matches[n].rank == min(header.matches[m].rank for m in rivals)]
        chosen += best[:1]
        if len(best) > 1:
            names = gettext(" and ").join(_described(header, index) for index in best[:_LISTED])
            problems.append(
                gettext(
                    "{sheet}: {names} each give {key}: remove all but one, or {say_which}",
                    sheet=header.sheet,
                    names=names,
                    key=spec.key,
                    say_which=_say_which(header, spec, best[-1]),
                )
            )
        elif best and header.matches[best[0]].rank is Rank.VARIANT:
            column, heading = header.sheet.column_name(best[0]), quote(str(header.headings[best[0]]))
            table.notices.append(
                notices.COLUMN_TAKEN(table=header.sheet, column=column, header=heading, key=spec.key)
            )
    if problems:
        raise InputError("\n".join(problems))
    return chosen


def _note_unread(header: Header, table: InputTable, others: list[int]) -> None:
    """A column that may be a missing one is refused. Only those known to be harmless share a warning."""
    sheet, harmless, problems = header.sheet, [], []
    for index in others:
        heading, match = header.headings[index], header.matches.get(index)
        if (match and match.spec.preferring) or heading.is_harmless():
            harmless.append(quote(str(heading)))
            continue
        if _LOST_LETTER.search(str(heading)):
            raise InputError(f"{sheet.place(None, index)}: {_LOST_CURE}")
        open_specs = [s for s in header.specs if s.key not in table.columns or _is_vague(header, table, s)]
        if not match and (spec := next((s for s in open_specs if _may_be(header, index, s)), None)):
            problems.append(
                gettext(
                    "{sheet}: {described} is not understood, and may be {key}: {advice}, or {say_which}, or "
                    "add ignore = [{reference}]",
                    sheet=sheet,
                    described=_described(header, index),
                    key=spec.key,
                    advice=spec.advice or gettext("rename it"),
                    say_which=_say_which(header, spec, index),
                    reference=quote(_reference(header, index)),
                )
            )
        table.unread.append(index)
    if problems:
        listed = [f"{sheet}: {_not_read(header, others)}"] * (len(others) > len(problems))
        raise InputError("\n".join(problems[:_LISTED] + listed))
    table.notices += [table.unread_notice(index) for index in table.unread[:_LISTED]]
    if len(table.unread) > _LISTED:
        table.notices.append(notices.MORE_UNREAD(table=sheet, count=len(table.unread) - _LISTED))
    if harmless:
        table.notices.append(
            notices.COLUMNS_LEFT_OUT(table=sheet, columns=", ".join(harmless[:SEARCHED_ROWS]))
        )


def _is_vague(header: Header, table: InputTable, spec: ColumnSpec) -> bool:
    return header.matches[table.columns[spec.key]].rank is Rank.FALLBACK


def _may_be(header: Header, index: int, spec: ColumnSpec) -> bool:
    values = header.values(index)
    if spec.cells and values and all(re.fullmatch(spec.cells, value) for value in values):
        return True
    return has_words(spec.hints, header.headings[index].without_units()) and (
        spec.text or any(map(has_number, values))
    )


def _repeats_previous(header: Header, index: int) -> bool:
    """Whether a column only repeats the one on its left, as merged cells do."""
    return index > 0 and all(row.cell(index) == row.cell(index - 1) for row in (*header.rows, *header.body))


def _unread(header: Header) -> list[int]:
    return [
        n
        for n in range(min(len(header.headings), SEARCHED_ROWS))
        if n not in header.matches and header.values(n)
    ]


def _not_read(header: Header, indices: Sequence[int]) -> str:
    return (
        gettext("Not read: ")
        + ", ".join(_described(header, index) for index in indices[:_LISTED])
        + " …" * (len(indices) > _LISTED)
    )


def _described(header: Header, index: int) -> str:
    name, heading = str(header.sheet.column_name(index)), str(header.headings[index])
    return f"{name} ({quote(heading)})" if heading and header.sheet.layout != "attributes" else name


def _reference(header: Header, index: int) -> str:
    """What names a column in the project file: its header or, where that will not do, its letter."""
    text = str(header.headings[index])
    return text if 0 < len(text) < 40 and header.find(text) == index else header.sheet.column_label(index)


def _say_which(header: Header, spec: ColumnSpec, index: int | None) -> str:
    key = spec.key if spec.key.isidentifier() else quote(spec.key)
    where = (
        gettext("in section.attributes") if header.sheet.layout == "attributes" else gettext("beside file")
    )
    name = gettext("ITS HEADER") if index is None else _reference(header, index)
    return gettext(
        "say which it is {where}, as in columns = {{ {key} = {name} }}",
        where=where,
        key=key,
        name=quote(name),
    )


def _check_references(header: Header) -> None:
    """Each column that the project file names is there, once, and has one use."""
    names, taken = [str(heading) for heading in header.headings[:SEARCHED_ROWS] if str(heading)], set()
    for name in (*header.options.columns.values(), *header.options.ignore):
        if (index := header.find(name)) is None:
            cure = did_you_mean(name, set(names) - {name}) or gettext(
                "its headers are {names}.", names=", ".join(map(quote, names))
            )
            raise InputError(
                gettext(
                    "{sheet} has no column {name}, or has several: {cure} A column's letter serves too",
                    sheet=header.sheet,
                    name=quote(name),
                    cure=cure,
                )
            )
        if index in taken:
            raise InputError(
                gettext(
                    "{sheet}: {name} is named twice in columns and ignore: name it once",
                    sheet=header.sheet,
                    name=quote(name),
                )
            )
        taken.add(index)


def _check_rows(table: InputTable, width: int) -> None:
    if not table.rows:
        raise InputError(gettext("{sheet} has no values under its header: add them", sheet=table.sheet))
    # Beside a table in a workbook there may be anything; in a text file, more cells shift the values.
    for index, row in enumerate(table.rows if table.sheet.delimiter else ()):
        if len(row.cells) > width:
            cure = gettext("give each column a header, or remove the cell")
            if table.sheet.delimiter == ",":
                cure = gettext(
                    "a decimal comma splits a number in two, so write 1.5, not 1,5; otherwise {cure}",
                    cure=cure,
                )
            raise InputError(
                gettext(
                    "{place}: it has {count} cells, not {width}: {cure}",
                    place=table.place(index),
                    count=len(row.cells),
                    width=width,
                    cure=cure,
                )
            )


def _hidden_parts(table: InputTable) -> Iterator[Notice]:
    sheet = table.sheet
    names = [sheet.row_name(row.number) for row in table.rows if row.number in sheet.hidden_rows]
    names += [sheet.column_name(index) for index in table.columns.values() if index in sheet.hidden_columns]
    if names:
        yield notices.HIDDEN_READ(table=sheet, first=names[0], count=len(names))
