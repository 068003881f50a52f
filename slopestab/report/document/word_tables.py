"""Tables in Word: ruled, no wider than the text, with a header row that repeats on each page."""

from collections.abc import Mapping, Sequence

from slopestab.report.document.markup import KEEP_NEXT, attribute, paragraph, text_run, text_runs
from slopestab.report.document.styles import TABLE
from slopestab.results.table import Table

# Twips: a digit of the usual and of the small type, with some to spare, and a cell's margins.
_DIGIT, _SMALL_DIGIT, _MARGINS = 104, 87, 155
# Half-points: the small type, and the least to which it shrinks.
_SMALL_SIZE, _MIN_SIZE = 15, 10
# A table of up to this many rows stays on one page.
_SHORT = 14
# Columns of users' names, in which nothing is a symbol.
_NAMES = ("check", "material", "name", "site", "file", "stage", "stages", "reference", "description")
_BOLD = "<w:b/>"


def table_xml(table: Table, width: int, styles: Mapping[str, str]) -> str:
    texts = table.texts()
    heads = [(column.heading, f"[{column.unit}]" if column.unit else "") for column in table.columns]
    least, wanted = _lengths(texts, heads)
    small = len(texts) > 40 or sum(_DIGIT * n + _MARGINS for n in least) > width
    style = styles["Report Small Cell" if small else "Report Cell"]
    # With map coordinates even the small type may not fit, and a number must not break.
    room = (width - _MARGINS * len(least)) / (_SMALL_DIGIT * sum(least))
    size = max(int(_SMALL_SIZE * min(room, 1)), _MIN_SIZE)
    look = f'<w:sz w:val="{size}"/>' * (size < _SMALL_SIZE)
    widths = _widths(least, wanted, width, _SMALL_DIGIT * size / _SMALL_SIZE if small else _DIGIT)
    centred = KEEP_NEXT + '<w:jc w:val="center"/>'
    header = [
        paragraph(style, text_runs(heading, _BOLD + look), centred)
        + (paragraph(style, text_run(unit, look), centred) if unit else "")
        for heading, unit in heads
    ]
    rows = [_row(header, widths, "<w:tblHeader/>")]
    for i, row in enumerate(texts):
        cells = [
            paragraph(
                style,
                (text_runs if column.digits is None and column.key not in _NAMES else text_run)(text, look),
                _keep(i, len(texts)) + ("" if column.digits is None else '<w:jc w:val="right"/>'),
            )
            for column, text in zip(table.columns, row, strict=True)
        ]
        rows.append(_row(cells, widths))
    return _table(rows, widths, styles[TABLE], header=True)


def facts_xml(
    pairs: Sequence[tuple[str, str]], width: int, styles: Mapping[str, str], *, on_cover: bool = False
) -> str:
    """The facts on a cover are users' text, in which nothing is a symbol."""
    longest = max(len(name) for name, _ in pairs)
    first = min(max(_SMALL_DIGIT * longest + _MARGINS, width // 4), width // 2)
    widths, style = (first, width - first), styles["Report Cover" if on_cover else "Report Cell"]
    rows = []
    for i, (name, value) in enumerate(pairs):
        cells = (text_run(name, _BOLD), text_run(value)) if on_cover else (text_runs(name), text_runs(value))
        rows.append(_row([paragraph(style, cell, _keep(i, len(pairs))) for cell in cells], widths))
    return _table(rows, widths, styles[TABLE], header=False)


def _keep(row: int, rows: int) -> str:
    return KEEP_NEXT * (row < rows - 1 and (rows <= _SHORT or row < 2 or row == rows - 2))


def _lengths(texts: list[list[str]], heads: list[tuple[str, str]]) -> tuple[list[float], list[float]]:
    """In digits, for each column: its longest word, and its longest cell."""

    def length(text: str) -> float:
        return sum(1.25 if c.isupper() else 0.55 if c in " .,il[]′" else 1 for c in text)

    least, wanted = [], []
    for head, *cells in zip(heads, *texts, strict=True):
        words = [1.08 * length(word) for line in head for word in line.split(" ")]
        words += [length(word) for cell in cells for word in str(cell).split(" ")]
        least.append(min(max(words), 22))
        wanted.append(max(least[-1], *(length(str(cell)) for cell in (*cells, head[0]))))
    return least, wanted


def _widths(least: list[float], wanted: list[float], width: int, digit: float) -> list[int]:
    """No word is broken while there is room; what is left goes to the cells that would fold."""
    low, high = ([digit * n + _MARGINS for n in lengths] for lengths in (least, wanted))
    if 3 * sum(high) <= width:
        return [int(1.5 * w) for w in high]
    if sum(high) <= width:
        return [int(w + (width - sum(high)) / len(high)) for w in high]
    if sum(low) >= width:
        return [int(w * width / sum(low)) for w in low]
    share = (width - sum(low)) / (sum(high) - sum(low))
    return [int(a + share * (b - a)) for a, b in zip(low, high, strict=True)]


def _row(cells: Sequence[str], widths: Sequence[int], marks: str = "") -> str:
    content = "".join(
        f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:vAlign w:val="center"/></w:tcPr>{cell}</w:tc>'
        for cell, width in zip(cells, widths, strict=True)
    )
    return f"<w:tr><w:trPr><w:cantSplit/>{marks}</w:trPr>{content}</w:tr>"


def _table(rows: Sequence[str], widths: Sequence[int], style: str, *, header: bool) -> str:
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val={attribute(style)}/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        f'<w:tblLayout w:type="fixed"/><w:tblLook w:val="{"0620" if header else "0600"}" w:firstRow="{header:d}"/>'
        f"</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )
