"""The one reader of users' tables, in CSV or xlsx."""

from slopestab.io.tables.columns import ColumnSpec
from slopestab.io.tables.reader import is_table, open_table, read_sheets, read_table
from slopestab.io.tables.table import InputTable
from slopestab.io.tables.worksheet import Row, Worksheet

__all__ = [
    "ColumnSpec",
    "InputTable",
    "Row",
    "Worksheet",
    "is_table",
    "open_table",
    "read_sheets",
    "read_table",
]
