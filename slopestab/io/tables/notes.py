"""The rows of a table that hold no values: titles, notes and totals."""

import re
from collections.abc import Sequence

from slopestab.io.tables import notices
from slopestab.io.tables.numbers import has_number
from slopestab.io.tables.units import has_quantity
from slopestab.io.tables.words import split_words
from slopestab.io.tables.worksheet import Row, Worksheet
from slopestab.model.notice import Notice
from slopestab.model.problems import quote

_LISTED = 10
_TOTAL = (
    r"(?:(?:spessore|profondita|lunghezza|grand) )?(?:sub ?)?(?:tot|total[ei]?|totals|somma|sum)"
    r"(?: (?:spessor[ei]|strati|generale|complessiv\w|parziale|thickness|depth|length|m|\d+))*"
    r"|vs ?(?:eq|30|h|medi[ao]|equivalente?)(?: .*)?|(?:velocita|velocity) (?:equivalente|media)(?: .*)?"
    r"|(?:equivalent|average|mean) (?:vs|velocity)"
)
# These may also be names, so they count only under the last values.
_STATISTIC = (
    r"(?:valor[ei] )?(?:medi[aeo]?|min|minim[oi]|max|massim[oi])(?: pesata| ponderata| armonica)?"
    r"|mean|average|minimum|maximum|dev(?:iazione)? st\w*|std? ?dev"
)
_NOTE_LABEL = re.compile(r"(?i)(?:not[ae]|notes?|n\.? ?b|font[ei]|source|legenda)\W*|[(\[]?\*+[)\]]?|\(\d\)")


def is_note(row: Row) -> bool:
    """Whether the row is one piece of text, which a merged cell may repeat."""
    cells = {cell for cell in row.cells if cell != ""}
    if len(cells) != 1 or not isinstance(text := cells.pop(), str):
        return False
    # A row with the wrong delimiter is one cell too, but of numbers.
    return sum(map(str.isalpha, text)) >= sum(map(str.isdigit, text))


def split_notes(sheet: Worksheet, body: Sequence[Row]) -> tuple[list[Row], list[Row], list[Notice]]:
    """The rows of values, the notes among and under them, and a warning for each note and each total."""
    rows, notes, totals = list(body), [], []
    while rows:
        if _is_labelled(rows[-1], f"{_TOTAL}|{_STATISTIC}") and len(rows) > 1:
            totals.append(rows.pop())
        elif is_note(rows[-1]) or _NOTE_LABEL.fullmatch(rows[-1].text(rows[-1].filled[0])):
            notes.append(rows.pop())
        else:
            break
    notes += [row for row in rows if str(row.cells[0]).startswith("#") and is_note(row)]
    totals += [row for row in rows if _is_labelled(row, _TOTAL)]
    left_out = {row.number for row in notes + totals}
    return [row for row in rows if row.number not in left_out], notes, note_notices(sheet, notes, totals)


def note_notices(sheet: Worksheet, notes: list[Row], totals: list[Row]) -> list[Notice]:
    found = [
        wording(table=sheet, row=sheet.row_name(row.number), text=quote(str(row)))
        for wording, group in ((notices.NOTE_LEFT_OUT, notes), (notices.TOTAL_LEFT_OUT, totals))
        for row in sorted(group)[:_LISTED]
    ]
    if more := len(notes) + len(totals) - len(found):
        found.append(notices.MORE_ROWS_LEFT_OUT(table=sheet, count=more))
    return found


def values_above(sheet: Worksheet, above: Sequence[Row]) -> list[Notice]:
    """A warning for each row over the header that holds a value, such as "ru; 0,3". A title needs none."""
    rows = [row for row in above if any(map(has_number, row.cells)) or has_quantity(str(row))]
    return [notices.VALUES_ABOVE(table=sheet, text=quote(str(row))) for row in rows[:_LISTED]]


def _is_labelled(row: Row, pattern: str) -> bool:
    """Whether the row's first cell is such a label."""
    label = next(cell for cell in row.cells if cell != "")
    return (
        isinstance(label, str)
        and label[0].isalpha()
        and bool(re.fullmatch(pattern, " ".join(split_words(label))))
    )
