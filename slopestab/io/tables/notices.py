"""Warnings about tables."""

from slopestab.model.notice import NoticeTemplate

COLUMNS_LEFT_OUT = NoticeTemplate("table-columns-left-out", "{table}: these columns are not read: {columns}.")
ROWS_LEFT_OUT = NoticeTemplate(
    "table-rows-left-out", "{table}: these rows are taken as notes, and are not read: {rows}."
)
NO_HEADER = NoticeTemplate(
    "table-without-header", "{table} has no header: its columns are read as {columns}."
)
DECIMALS_ASSUMED = NoticeTemplate(
    "table-decimals-assumed",
    "{table}: {text} and the like are read as numbers with three decimals, not as thousands.",
)
CONVERTED = NoticeTemplate("table-unit-converted", "{table}: {column} is converted from {unit} to {ours}.")
ZERO_RU = NoticeTemplate(
    "table-zero-ru",
    "{table}: an ru of 0 is read as an empty cell, so the water table applies. For a material with no pore "
    "pressure, set pore_pressure to no.",
)
