"""Warnings about tables."""

from slopestab.i18n.language import Message
from slopestab.model.notice import NoticeTemplate

COLUMNS_LEFT_OUT = NoticeTemplate(
    "table-columns-left-out",
    "{table}: these columns have no bearing on the analysis, and are not read: {columns}.",
)
UNREAD = NoticeTemplate(
    "table-column-unread",
    "{table}: {column}, {header}, is NOT read.",
    advice=Message("If it bears on the result, name it in columns; if not, in ignore."),
)
MORE_UNREAD = NoticeTemplate("table-column-unread", "{table}: {count} more columns are NOT read.")
COLUMN_TAKEN = NoticeTemplate(
    "table-column-taken",
    "{table}: {column}, {header}, is read as {key}.",
    advice=Message("To confirm it, name it in columns."),
)
NOTE_LEFT_OUT = NoticeTemplate(
    "table-rows-left-out", "{table}: {row} is taken as a note, and is not read: {text}."
)
TOTAL_LEFT_OUT = NoticeTemplate(
    "table-rows-left-out", "{table}: {row} is taken as a total or a mean, and is not read: {text}."
)
MORE_ROWS_LEFT_OUT = NoticeTemplate(
    "table-rows-left-out", "{table}: {count} more notes or totals are not read."
)
VALUES_ABOVE = NoticeTemplate(
    "table-values-outside",
    "{table}: {text} stands outside the table, and is NOT read, though it holds a value.",
)
HIDDEN_READ = NoticeTemplate(
    "table-hidden-cells",
    "{table}: hidden rows or columns are read like the others ({count}), starting with {first}.",
    advice=Message("Delete those that do not apply."),
)
NO_HEADER = NoticeTemplate(
    "table-without-header", "{table} has no header: its columns are read as {columns}."
)
DECIMALS_ASSUMED = NoticeTemplate(
    "table-decimals-assumed",
    "{table}: {text} and the like are read as numbers with three decimals, not as thousands.",
)
THOUSANDS_ASSUMED = NoticeTemplate(
    "table-thousands-assumed",
    "{table}: {text} and the like are read as thousands, because with decimals they would be far too small.",
)
CONVERTED = NoticeTemplate("table-unit-converted", "{table}: {column} is converted from {unit} to {ours}.")
UNIT_ASSUMED = NoticeTemplate(
    "table-unit-assumed",
    "{table}: {column} states no unit and is read in {ours}, though {other} is in {unit}.",
    advice=Message("Write its unit in its header."),
)
ZERO_RU = NoticeTemplate(
    "table-zero-ru",
    "{table}: an ru of 0 is read as an empty cell, so the water table applies.",
    advice=Message("For a material with no pore pressure, set pore_pressure to no."),
)
GROUND_COLUMN = NoticeTemplate(
    "table-ground-column", "{table}: {place} takes its levels from {header}, which is the ground's column."
)
MEDIAN_SPECTRUM = NoticeTemplate(
    "spectrum-median",
    "{table}: the spectrum is read from {header}. STRATA's median is the geometric mean of the records, "
    "which is lower than the arithmetic mean, so amax may be too low.",
    advice=Message("To use that, add a column named mean."),
)
