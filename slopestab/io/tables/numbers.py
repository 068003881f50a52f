"""Numbers as people and spreadsheets write them, with either decimal mark."""

import re
from typing import NamedTuple

from slopestab.io.tables.units import is_unit
from slopestab.io.tables.worksheet import NumberWithUnit

_SPACES = " '’\xa0\u2009\u202f"
_MINUS = str.maketrans("−–", "--")
_PLAIN = re.compile(r"[-+]?(?:\d+(?:([.,])\d*)?|([.,])\d+)(?:[eE][-+]?\d+)?", re.ASCII)
_GROUPED = re.compile(
    rf"[-+]?[1-9]\d{{0,2}}([.,{_SPACES}])\d{{3}}(?:\1\d{{3}})*(?:(?!\1)([.,])\d+)?", re.ASCII
)
# A letter o after a digit is a mistyped zero more often than a degree sign.
_WITH_UNIT = re.compile(r"([-+−–]?[\d.,]{1,30}) ?([^\d\s.,+\-oO].{0,20})")
_CHAINAGE = re.compile(r"(?:km ?)?(-?)(\d{1,4}) ?\+ ?(\d{3}(?:[.,]\d{1,9})?)", re.ASCII | re.IGNORECASE)


class ParsedNumber(NamedTuple):
    """A number with its decimal `mark` and its thousands `separator`, where it has them.

    In a `doubtful` one, such as 1.234, the mark may be a thousands separator instead.
    """

    value: float
    mark: str = ""
    separator: str = ""
    doubtful: bool = False


def parse_number(text: str) -> ParsedNumber | None:
    """The number that the text spells, if any."""
    if not text.isascii():
        text = text.translate(_MINUS)
    grouped = _GROUPED.fullmatch(text)
    if plain := _PLAIN.fullmatch(text):
        return ParsedNumber(float(text.replace(",", ".")), plain[1] or plain[2] or "", doubtful=bool(grouped))
    if grouped:
        return ParsedNumber(
            float(text.replace(grouped[1], "").replace(",", ".")), grouped[2] or "", grouped[1]
        )
    return None


def is_number(cell: float | str) -> bool:
    return isinstance(cell, float) or parse_number(cell) is not None


def plain_column_mark(lines: str) -> str | None:
    """The decimal mark, "" for none, if each line is a short number and the mark is beyond doubt."""
    mark = "," if "," in lines else "." if "." in lines else ""
    number = rf"-?[0-9]{{1,15}}(?:[{mark or '.'}][0-9]{{1,20}})?"
    if not re.fullmatch(rf"(?:{number}\n)*+{number}", lines):
        return None
    return mark if not mark or re.search(rf"(?m)[{mark}](?![0-9]{{3}}$)|^-?0[{mark}]", lines) else None


def split_unit(cell: float | str) -> tuple[float | str, str]:
    """A cell's number, and the unit that follows it in the cell or in its format; else the cell and ""."""
    if isinstance(cell, NumberWithUnit):
        return cell.shown, cell.unit
    if (
        isinstance(cell, str)
        and (found := _WITH_UNIT.fullmatch(cell))
        and is_number(found[1])
        and is_unit(found[2])
    ):
        return found[1], found[2]
    return cell, ""


def parse_chainage(cell: float | str) -> float | None:
    """The metres of a chainage such as 1+250.50."""
    found = _CHAINAGE.fullmatch(cell) if isinstance(cell, str) else None
    return float(found[1] + found[2] + found[3].replace(",", ".")) if found else None


def has_number(cell: float | str) -> bool:
    """Whether a cell holds a value, in any of the forms above."""
    return is_number(split_unit(cell)[0]) or parse_chainage(cell) is not None
