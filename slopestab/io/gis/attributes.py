"""What the attributes of a feature say: its name, the values of its soil, and the pressure of its load."""

from dataclasses import replace
from typing import NamedTuple

from slopestab.io.dxf.layer_names import Role, role_of
from slopestab.io.gis.features import Feature, FeatureTable
from slopestab.io.tables.columns import ColumnSpec
from slopestab.io.tables.header import Header
from slopestab.io.tables.material_columns import FLAGS, NAME, NUMBERS
from slopestab.io.tables.numbers import parse_number
from slopestab.io.tables.options import ColumnOptions
from slopestab.io.tables.reader import check_keys
from slopestab.io.tables.selection import headed_table
from slopestab.io.tables.table import InputTable
from slopestab.io.tables.units import STRESSES
from slopestab.io.tables.words import normalise
from slopestab.io.tables.worksheet import Row, Worksheet

_NAME = replace(
    NAME, names=(*NAME.names, "tipo", "type", "role", "ruolo", "kind", "lito", "unit"), required=False
)
_LOAD = ColumnSpec(
    "q", ("carico", "sovraccarico", "sovraccari", "surcharge", "load", "val1"), STRESSES, False
)
SPECS = (_NAME, *(replace(spec, required=False) for spec in (*NUMBERS, *FLAGS)), _LOAD)


class Described(NamedTuple):
    """A feature. `name` is "" if it has none, and `values` are its cells of soil values, empty if it has none."""

    feature: Feature
    name: str
    values: tuple[tuple[str, str], ...]
    q: float | None


def attribute_sheet(table: FeatureTable) -> Worksheet:
    fields = list(dict.fromkeys(key for feature in table.features for key in feature.attributes))
    rows = [Row(f.number, tuple(f.attributes.get(key, "") for key in fields)) for f in table.features]
    name = "" if table.file.casefold().rpartition(".")[0].endswith(table.name.casefold()) else table.name
    return Worksheet(table.file, [Row(0, tuple(fields)), *rows], name, layout="attributes")


def describe(table: FeatureTable, options: ColumnOptions) -> tuple[list[Described], InputTable | None]:
    """Each feature, and the table of their attributes, unless none has any."""
    check_keys(options, SPECS)
    sheet = attribute_sheet(table)
    fields, body = sheet.rows[0], [row for row in sheet.rows[1:] if row.filled]
    if not body:
        return [Described(feature, "", (), None) for feature in table.features], None
    read = headed_table(Header(sheet, [], [fields], body, SPECS, _own(options, fields)))
    loads = dict(zip((row.number for row in read.rows), read.optional_numbers("q"), strict=True))
    soil = {key: index for key, index in read.columns.items() if key not in ("name", "q")}
    described = []
    for feature, row in zip(table.features, sheet.rows[1:], strict=True):
        # A shapefile often has 0 for an empty number.
        values = tuple((key, row.text(at)) for key, at in soil.items() if _is_set(row.text(at)))
        names = list(filter(None, map(row.text, read.alternatives["name"]))) or [""]
        roles = [] if values else [name for name in names if role_of(name) is not Role.BOUNDARY]
        described.append(Described(feature, (roles or names)[0][:200], values, loads.get(row.number)))
    return described, read


def has_field(table: FeatureTable, name: str) -> bool:
    return any(normalise(key) == normalise(name) for feature in table.features for key in feature.attributes)


def _own(options: ColumnOptions, fields: Row) -> ColumnOptions:
    """The layers of a file have different fields, and each takes the options that speak of its own."""
    own = {normalise(str(field)) for field in fields.cells}
    columns = {key: name for key, name in options.columns.items() if normalise(name) in own}
    return options.replace(
        columns=columns, ignore=[name for name in options.ignore if normalise(name) in own]
    )


def _is_set(text: str) -> bool:
    number = parse_number(text)
    return bool(normalise(text)) and (number is None or number.value != 0)
