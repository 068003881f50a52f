"""Materials from a table, one to a row."""

from typing import Any

from slopestab.io.document import ProjectDocument
from slopestab.io.tables import notices
from slopestab.io.tables.columns import ColumnSpec, normalise
from slopestab.io.tables.points import LENGTHS
from slopestab.io.tables.reader import open_table
from slopestab.io.tables.table import InputTable
from slopestab.model.base import MAX_PARTS
from slopestab.model.errors import InputError
from slopestab.model.problems import quote
from slopestab.model.strength import without_placeholders

_G = 9.80665
_WEIGHT = {"kN/m³": 1, "t/m³": _G, "g/cm³": _G, "kg/m³": _G / 1000, "daN/m³": 0.01, "N/m³": 0.001}
_STRESS = {"kPa": 1, "MPa": 1000, "N/mm²": 1000, "Pa": 0.001, "kg/cm²": 10 * _G, "daN/cm²": 100, "t/m²": _G}
_GAMMA = ("peso di volume", "unit weight", "peso volume", "peso unità di volume", "peso dell'unità di volume")
_NAME = ColumnSpec(
    "name",
    ("material", "materiale", "nome", "soil", "terreno", "litotipo", "unità", "unità geotecnica", "strato",
     "layer", "litologia"),
    preferring=True,
)  # fmt: skip
_NUMBERS = (
    ColumnSpec("gamma", (*_GAMMA, "γn", "γnat", "γk", "peso di volume naturale", "bulk unit weight"), _WEIGHT),
    *(
        ColumnSpec(key, names, units, required=False)
        for key, names, units in (
            ("gamma_sat", ("saturated unit weight", "γ saturo", *(f"{n} saturo" for n in _GAMMA[2:]),
                           "peso di volume saturo"), _WEIGHT),
            ("c", ("coesione", "cohesion", "ck", "coesione efficace", "coesione drenata", "effective cohesion"),
             _STRESS),
            ("phi", ("angolo di attrito", "friction angle", "φk", "fi", "attrito", "angolo d'attrito",
                     "angolo attrito", "angolo di resistenza al taglio"), {"°": 1}),
            ("cu", ("su", "cuk", "coesione non drenata", "resistenza non drenata", "undrained strength",
                    "undrained shear strength"), _STRESS),
            ("cu_gradient", ("gradiente cu",), {"kPa/m": 1}),
            ("cu_datum", ("quota cu",), LENGTHS),
            ("sigma_ci", ("sigci", "ucs"), {"MPa": 1, "kPa": 0.001}),
            ("gsi", (), {"-": 1}),
            ("mi", (), {"-": 1}),
            ("disturbance", ("d", "disturbo", "fattore di disturbo", "disturbance factor"), {"-": 1}),
            ("ru", (), {"-": 1}),
        )
    ),
)  # fmt: skip
_FLAGS = (
    ColumnSpec("impenetrable", ("impenetrabile",), required=False),
    ColumnSpec("pore_pressure", ("pressione neutra",), required=False),
)
_ANSWERS = dict.fromkeys(("true", "yes", "vero", "si", "x", "1"), True)
_ANSWERS |= dict.fromkeys(("false", "no", "falso", "0"), False)


def read_materials(document: ProjectDocument, value: Any) -> dict[str, dict[str, Any]]:
    """The keys of each material, by name. The cell of each goes into the document's origins."""
    table = open_table(document, value, (_NAME, *_NUMBERS, *_FLAGS))
    if len(table.rows) > MAX_PARTS:
        raise InputError(f"{table.sheet} has more than {MAX_PARTS} materials: keep those of this section")
    columns: dict[str, list[Any]] = {}
    problems = _name_problems(table)
    for column in (*_NUMBERS, *_FLAGS):
        try:
            columns[column.key] = (_flags if column in _FLAGS else InputTable.optional_numbers)(
                table, column.key
            )
        except InputError as error:
            problems.append(str(error))
    if problems:
        raise InputError("\n".join(problems))
    materials: dict[str, dict[str, Any]] = {}
    for index, name in enumerate(table.texts("name")):
        keys = {key: values[index] for key, values in columns.items() if values[index] is not None}
        # As a key, ru = 0 would switch the water table off in this material.
        if keys.get("ru") == 0:
            del keys["ru"]
            document.notices.append(notices.ZERO_RU(table=table.sheet))
        materials[name] = without_placeholders(keys)
        document.origins["materials", name] = table.place(index)
        document.origins |= {("materials", name, key): table.place(index, key) for key in table.columns}
    document.notices += table.notices
    return materials


def _name_problems(table: InputTable) -> list[str]:
    first: dict[str, int] = {}
    problems = []
    for index, name in enumerate(table.texts("name")):
        if not name:
            problems.append(
                f"{table.place(index, 'name')}: the name is missing: write one, or remove the row"
            )
        elif first.setdefault(name, index) != index:
            row = table.rows[first[name]].number
            problems.append(f"{table.place(index, 'name')}: row {row} is also {quote(name)}: rename one")
    return problems


def _flags(table: InputTable, key: str) -> list[Any]:
    answers = [normalise(text) for text in table.texts(key)]
    for index, answer in enumerate(answers):
        if answer and answer not in _ANSWERS:
            raise InputError(f"{table.place(index, key)}: {quote(answer)} is not an answer: write yes or no")
    return [_ANSWERS.get(answer) for answer in answers]
