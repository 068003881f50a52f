"""The soil values as they were read, each beside the cell or the line that it came from."""

from collections.abc import Mapping
from typing import Any

from slopestab.cli.terminal import Terminal
from slopestab.i18n.language import Language
from slopestab.io.document import SoilReading
from slopestab.io.tables.material_columns import NUMBERS
from slopestab.results.table import Cell, Column, Table

_UNITS = {spec.key: spec.own_unit for spec in NUMBERS if spec.own_unit != "-"}
_HEADER = 28


def print_soil_values(
    materials: Mapping[str, Mapping[str, Any]],
    readings: Mapping[tuple[str, str], SoilReading],
    language: Language,
) -> None:
    """A table for each file that gave values."""
    tr, terminal = language.tr, Terminal()
    columns = (
        Column("material", tr("Material")),
        Column("key", tr("Key")),
        Column("value", tr("Value"), digits=0, max_digits=3),
        Column("unit", tr("Unit")),
        Column("cell", tr("From")),
        Column("header", tr("Header")),
        Column("written", tr("As written")),
    )
    by_source: dict[str, list[tuple[Cell, ...]]] = {}
    for name, keys in materials.items():
        for key, value in keys.items():
            if (reading := readings.get((name, key))) and isinstance(value, int | float):
                source, cell = (
                    part if isinstance(part, str) else part.text(language) for part in reading[:2]
                )
                rows = by_source.setdefault(source, [])
                shown = str(value).lower() if isinstance(value, bool) else value
                rows.append(
                    (
                        name,
                        key,
                        shown,
                        _UNITS.get(key),
                        cell,
                        reading.header[:_HEADER] or None,
                        reading.written or None,
                    )
                )
    for source, rows in by_source.items():
        terminal.heading(tr("Soil values, as read from {source}", source=source))
        table = Table("", columns, tuple(rows), language).without_empty()
        terminal.table(table if terminal.fits(table) else table.without("header"))
