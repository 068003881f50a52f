"""Materials from a table, one to a row."""

from collections.abc import Collection
from typing import Any

from slopestab.i18n.language import gettext
from slopestab.io.document import ProjectDocument, SoilReading
from slopestab.io.tables import notices
from slopestab.io.tables.material_columns import FLAGS, NAME, NUMBERS
from slopestab.io.tables.reader import open_table
from slopestab.io.tables.table import InputTable
from slopestab.io.tables.words import normalise
from slopestab.model.base import MAX_PARTS
from slopestab.model.errors import InputError
from slopestab.model.problems import quote
from slopestab.model.strength import without_placeholders

Materials = dict[str, dict[str, Any]]

_ANSWERS = dict.fromkeys(("true", "yes", "vero", "si", "x", "1"), True)
_ANSWERS |= dict.fromkeys(("false", "no", "falso", "0"), False)


def read_materials(document: ProjectDocument, value: Any, used: Collection[str]) -> Materials:
    """The keys of each material of the table that `value` names. `used` are the names that the section uses."""
    table = open_table(document, value, (NAME, *NUMBERS, *FLAGS))
    # A table often has both a number and a name for each soil, and the section may use either.
    best = max(
        table.alternatives["name"], key=lambda at: len({row.text(at) for row in table.rows} & set(used))
    )
    if best != table.columns["name"]:
        written = value if isinstance(value, dict) else {"file": value}
        columns = written.get("columns", {}) | {"name": table.headings[best]}
        table = open_table(document, written | {"columns": columns}, (NAME, *NUMBERS, *FLAGS))
    return materials_of(document, table, table.texts("name"))


def materials_of(document: ProjectDocument, table: InputTable, names: list[str]) -> Materials:
    """A material for each row. The cell of each value goes into the document's origins and readings."""
    if len(table.rows) > MAX_PARTS:
        raise InputError(
            gettext(
                "{sheet} has more than {max_parts} materials: keep those of this section",
                sheet=table.sheet,
                max_parts=MAX_PARTS,
            )
        )
    columns: dict[str, list[Any]] = {}
    problems = _name_problems(table, names)
    for column in (*NUMBERS, *FLAGS):
        try:
            columns[column.key] = (_flags if column in FLAGS else InputTable.optional_numbers)(
                table, column.key
            )
        except InputError as error:
            problems.append(str(error))
    if problems:
        raise InputError("\n".join(problems))
    materials: Materials = {}
    for index, name in enumerate(names):
        keys = {key: values[index] for key, values in columns.items() if values[index] is not None}
        # As a key, ru = 0 would switch the water table off in this material.
        if keys.get("ru") == 0:
            del keys["ru"]
            document.notices.append(notices.ZERO_RU(table=table.sheet))
        materials[name] = without_placeholders(keys)
        document.origins["materials", name] = table.place(index)
        document.origins |= {("materials", name, key): table.place(index, key) for key in table.columns}
        document.readings |= {(name, key): _reading(table, index, key) for key in materials[name]}
    document.notices += table.notices
    return materials


def _reading(table: InputTable, index: int, key: str) -> SoilReading:
    row, at = table.rows[index], table.columns[key]
    return SoilReading(
        table.sheet, table.sheet.address(row.number, at), table.headings[at], table.written(index, key)
    )


def _name_problems(table: InputTable, names: list[str]) -> list[str]:
    first: dict[str, int] = {}
    problems = []
    for index, name in enumerate(names):
        if not name:
            problems.append(
                gettext(
                    "{place}: the name is missing: write one, or remove the row",
                    place=table.place(index, "name"),
                )
            )
        elif first.setdefault(name, index) != index:
            other = table.place(first[name]).removeprefix(f"{table.sheet}, ")
            problems.append(
                gettext(
                    "{place}: {other} is also {name}, with its own values: rename one",
                    place=table.place(index, "name"),
                    other=other,
                    name=quote(name),
                )
            )
    return problems


def _flags(table: InputTable, key: str) -> list[Any]:
    answers = [normalise(text) for text in table.texts(key)]
    for index, answer in enumerate(answers):
        if answer and answer not in _ANSWERS:
            raise InputError(
                gettext(
                    "{place}: {answer} is not an answer: write yes or no",
                    place=table.place(index, key),
                    answer=quote(answer),
                )
            )
    return [_ANSWERS.get(answer) for answer in answers]
