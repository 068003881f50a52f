"""Tables and paragraphs on a plate. Each is a panel, whose height is known before it is drawn."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.report.plots import styles
from slopestab.report.plots.artist import Align, BatchArtist, Box, Pen
from slopestab.report.plots.fonts import Font
from slopestab.report.plots.styles import Swatch
from slopestab.results.table import Table

HEADING, LINE, GAP = 5.0, 3.6, 3.0
_SWATCH = 16.0
_SMALLEST = 6.0


class Panel(NamedTuple):
    """`draw` takes the artist, and the left and top of the panel in mm."""

    height: float
    draw: Callable[[BatchArtist, float, float], None]


def stack(panels: Sequence[Panel]) -> Panel:
    """One under the other; empty ones take no room."""
    filled = [panel for panel in panels if panel.height]
    offsets = [0.0, *accumulate(panel.height + GAP for panel in filled)]

    def draw(artist: BatchArtist, left: float, top: float) -> None:
        for panel, offset in zip(filled, offsets, strict=False):
            panel.draw(artist, left, top - offset)

    return Panel(max(offsets[-1] - GAP, 0), draw)


def paragraphs(
    title: str, texts: Sequence[str], width: float, font: Font = styles.TEXT, mark: str = ""
) -> Panel:
    indent = 3 if mark else 0
    lines = [(i == 0, line) for text in texts for i, line in enumerate(font.wrapped(text, width - indent))]
    pitch = font.mm * 1.35

    def draw(artist: BatchArtist, left: float, top: float) -> None:
        artist.text(title, left, top - 2, styles.HEADING)
        for i, (first, line) in enumerate(lines):
            y = top - HEADING - (i + 0.5) * pitch
            artist.text(mark * first, left, y, font)
            artist.text(line, left + indent, y, font)

    return Panel(HEADING + len(lines) * pitch if lines else 0, draw)


def overflow_text(count: int, language: Language, file: str | None = None) -> str:
    """Without a file, the rest is in the report."""
    if file is None:
        return language.tr("… and {count} more, in the report", count=count)
    return language.tr("… and {count} more, in {file}", count=count, file=file)


def table_panel(
    table: Table,
    width: float,
    max_rows: int,
    *,
    swatches: Sequence[Swatch] = (),
    first_row: Font | None = None,
    rest_in: str | None = None,
) -> Panel:
    """A table of at most `max_rows` lines; the last says how many rows are left out, and where they are."""
    rows = table.texts()
    if not rows:
        return stack([])
    left_out = len(rows) - max_rows + 1 if len(rows) > max_rows else 0
    rows = rows[: len(rows) - left_out]
    tagged = any(swatch.tag != row[0] for swatch, row in zip(swatches, rows, strict=False))
    indent, pitch = (_SWATCH - 5 * (not tagged), 4.3) if swatches else (0, LINE)
    font, widths, gap = _columns(table, rows, width - indent, first_row)
    head = 7.2 if any(column.unit for column in table.columns) else 4.2

    def cells(artist: BatchArtist, texts: Sequence[str], x: float, y: float, font: Font) -> None:
        x += indent + gap / 2
        for column, text, room in zip(table.columns, texts, widths, strict=True):
            align: Align = "left" if column.digits is None else "right"
            shown = font.shortened(text, room) if column.digits is None else text
            artist.text(shown, x + room * (align == "right"), y, font, align)
            x += room + gap

    def draw(artist: BatchArtist, left: float, top: float) -> None:
        artist.text(styles.HEADING.shortened(table.title, width), left, top - 2, styles.HEADING)
        top -= HEADING
        cells(artist, [column.heading for column in table.columns], left, top - 2.1, font)
        cells(artist, [column.unit for column in table.columns], left, top - 5.2, styles.FAINT)
        levels = [top - head - i * pitch for i in range(len(rows) + 1)]
        artist.lines(([(left, y), (left + width, y)] for y in levels[1:-1]), styles.HAIRLINE)
        artist.lines(([(left, y), (left + width, y)] for y in (top, levels[0], levels[-1])), styles.THIN)
        for i, row in enumerate(rows):
            y = levels[i] - pitch / 2
            cells(artist, row, left, y, replace(first_row, size=font.size) if first_row and not i else font)
            if swatches:
                artist.box(Box(left, y - 1.8, left + 10, y + 1.8), swatches[i].pen)
                if swatches[i].tag != row[0]:
                    artist.text(swatches[i].tag, left + 13, y, styles.BOLD, "centre")
        if left_out:
            artist.text(
                overflow_text(left_out, table.language, rest_in), left, levels[-1] - pitch / 2, styles.FAINT
            )

    return Panel(HEADING + head + (len(rows) + bool(left_out)) * pitch, draw)


def _columns(
    table: Table, rows: list[list[str]], width: float, first_row: Font | None
) -> tuple[Font, list[float], float]:
    """The font, column widths and gap that fill `width`: first the font shrinks, then the longest texts."""
    font, count = styles.TEXT, len(table.columns)
    widths = [
        max(font.width(text) for text in (column.heading, column.unit, *(row[i] for row in rows)))
        for i, column in enumerate(table.columns)
    ]
    if first_row and rows:
        widths = [max(least, first_row.width(text)) for least, text in zip(widths, rows[0], strict=True)]
    room = width - 2 * count
    shrink = min(max(room / sum(widths), _SMALLEST / font.size), 1)
    widths = [w * shrink for w in widths]
    words = [i for i, column in enumerate(table.columns) if column.digits is None]
    while sum(widths) > room + 1e-6 and words and widths[widest := max(words, key=widths.__getitem__)] > 5:
        widths[widest] -= 1
    return replace(font, size=font.size * shrink), widths, (width - sum(widths)) / count


def legend_panel(key: dict[str, Pen], width: float, language: Language) -> Panel:
    """A sample and a name for each kind of line, in as few rows as they need."""
    places, x, row = [], 0.0, 0
    for name, pen in key.items():
        text = term(language, "key", name)
        room = 10 + styles.SMALL.width(text)
        if x + room > width:
            x, row = 0, row + 1
        places.append((x, row, text, pen))
        x += room + 5

    def draw(artist: BatchArtist, left: float, top: float) -> None:
        for offset, line, text, pen in places:
            x, y = left + offset, top - (line + 0.5) * LINE
            if pen == styles.LOAD:
                artist.lines([[(x + 4, y + 1.4), (x + 4, y)], [(x + 1, y + 1.4), (x + 7, y + 1.4)]], pen)
                artist.rings([[(x + 4, y - 1.4), (x + 4.4, y), (x + 3.6, y)]], replace(pen, fill=pen.colour))
            elif pen.fill:
                artist.box(Box(x, y - 1.1, x + 8, y + 1.1), pen)
            else:
                artist.lines([[(x, y), (x + 8, y)]], pen)
            artist.text(text, x + 10, y, styles.SMALL)

    return Panel((row + 1) * LINE, draw)
