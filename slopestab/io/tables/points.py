"""A list of points from a table."""

from typing import Any

from slopestab.io.document import ProjectDocument
from slopestab.io.tables.columns import ColumnSpec
from slopestab.io.tables.reader import open_table

LENGTHS = {"m": 1, "cm": 0.01, "mm": 0.001, "km": 1000}
_COLUMNS = (
    ColumnSpec(
        "x",
        ("progressiva", "distanza", "distance", "chainage", "station", "ascissa", "progressive",
         "distanza progressiva", "distanze progressive", "coordinata x", "x coordinate"),
        LENGTHS,
    ),
    ColumnSpec(
        "y",
        ("quota", "z", "elevation", "level", "ordinata", "quote", "quota terreno", "quote terreno",
         "quota falda", "coordinata y", "y coordinate"),
        LENGTHS,
    ),
)  # fmt: skip


def read_points(document: ProjectDocument, value: Any) -> tuple[list[tuple[float, float]], str]:
    """The points of the table that `value` names, and the table's name for messages."""
    table = open_table(document, value, _COLUMNS, bare=True)
    points = [(x, y) for x, y in zip(*table.several("x", "y"), strict=True)]
    document.notices += table.notices
    return points, str(table.sheet)
