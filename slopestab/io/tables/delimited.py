"""Rows of a text file, whatever separates its cells."""

import csv
import io
import re
from collections.abc import Iterator

from slopestab.i18n.language import gettext
from slopestab.io import notices
from slopestab.io.tables.numbers import has_number, is_number
from slopestab.io.tables.worksheet import MAX_CELLS, Worksheet, filled_rows
from slopestab.io.text import decode
from slopestab.model.errors import InputError

_SAMPLE = 20_000
# Excel's own hint, on the first line.
_DECLARED = re.compile(r'"?sep=([;,|\t])"?[;,]*(?=\n)', re.IGNORECASE)


def read_delimited(file: str, content: bytes) -> Worksheet:
    try:
        text, guessed = decode(content)
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
    delimiter = declared[1] if declared else _delimiter(text[:_SAMPLE])
    if text.count("\n") + (delimiter != " ") * text.count(delimiter) > MAX_CELLS:
        raise InputError(
            gettext(
                "{file} has more than {max_cells:,} cells: copy the table alone into a new file",
                file=file,
                max_cells=MAX_CELLS,
            )
        )
    rows = filled_rows(_split(text, delimiter, file), file)
    return Worksheet(
        file, rows, delimiter=delimiter, notices=(notices.CODE_PAGE(file=file),) if guessed else ()
    )


def _split(text: str, delimiter: str, file: str, strict: bool = True) -> Iterator[tuple[int, list[str]]]:
    lines: Iterator[str] = io.StringIO(text)
    if delimiter == " ":
        # A unit in brackets stays with its name.
        lines = (re.sub(r" +(?=[(\[])", "", line.replace("\t", " ").strip("# \n")) for line in lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            # An unclosed quote swallows the rows below it.
            if strict and reader.line_num > start and any(_holds_rows(c, delimiter) for c in cells):
                raise csv.Error
            yield start, [cell.strip().strip("\u200b\ufeff") for cell in cells]
            start = reader.line_num + 1
    except csv.Error:
        if strict:
            raise InputError(
                gettext(
                    "{file}, row {start}: a quote is not closed, or a cell is far too long: correct the row",
                    file=file,
                    start=start,
                )
            ) from None


def _holds_rows(cell: str, delimiter: str) -> bool:
    below = [line.split(delimiter) for line in cell.split("\n")[1:]]
    return any(len(cells) > 1 and any(is_number(c.strip()) for c in cells) for cells in below)


def _delimiter(sample: str) -> str:
    """The one that leaves most digits in numbers, and then that splits most rows."""
    scores = {}
    for delimiter in "\t;|, ":
        rows = [cells for _, cells in _split(sample, delimiter, "", strict=False) if len(cells) > 1]
        numbers = "".join(cell for cells in rows for cell in cells if has_number(cell))
        scores[delimiter] = sum(map(str.isdigit, numbers)), len(rows)
    best = max("\t;|,", key=scores.__getitem__)
    if best == "," and scores[best][0] and _commas_separate(sample):
        return best
    # Names hold spaces too, as in "Layer 1", so spaces win only where nothing else can be the delimiter.
    rival = scores[best][0] and (best != "," or " ," in sample)
    return " " if not rival and scores[" "] > scores[best] else best


def _commas_separate(sample: str) -> bool:
    """Whether the commas cannot be decimal marks: a space follows them, or they divide the header as the rows."""
    lines = [
        line.strip() for line in sample.split("\n") if line.strip() and not line.lstrip().startswith("#")
    ]
    figures = [line for line in lines if any(map(str.isdigit, line))]
    if 2 * sum(", " in line for line in figures) > len(figures):
        return True
    # The sample may end in the middle of a row.
    whole = sample if len(sample) < _SAMPLE else sample.rpartition("\n")[0]
    rows = [cells for _, cells in _split(whole, ",", "", strict=False) if any(cells)]
    header = bool(lines) and lines[0] not in figures and "," in lines[0]
    return header and len({len(cells) for cells in rows}) == 1
