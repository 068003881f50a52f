"""A table as a CSV that Excel opens in the table's language."""

import csv
import io

from slopestab.i18n.language import Language
from slopestab.results.table import Table, one_line

_ASCII = str.maketrans({"λ": "lambda", "²": "2", "³": "3"})


def csv_bytes(table: Table) -> bytes:
    """Commas and decimal points in English; semicolons and decimal commas in Italian."""
    italian = table.language is Language.IT
    out = io.StringIO()
    writer = csv.writer(out, delimiter=";" if italian else ",")
    writer.writerow(column.label.translate(_ASCII) for column in table.columns)
    for row, texts in zip(table.rows, table.texts(blank=""), strict=True):
        writer.writerow(_inert(t) if isinstance(cell, str) else t for cell, t in zip(row, texts, strict=True))
    text = out.getvalue()
    # Excel reads UTF-8 only after a byte-order mark.
    return text.encode("utf-8-sig" if italian or not text.isascii() else "utf-8")


def _inert(text: str) -> str:
    text = one_line(text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
