"""How a plate is divided: the drawing at the top, then the warnings, then three columns of tables."""

from collections.abc import Callable, Sequence
from itertools import product

from matplotlib.figure import Figure

from slopestab.i18n.language import Language
from slopestab.report.plate.canvas import Paper, PlateCanvas
from slopestab.report.plate.panels import GAP, Panel, overflow_text, paragraphs, stack
from slopestab.report.plots import styles
from slopestab.report.plots.artist import Box

# Makes the title block from the scale, which depends on the room left for drawing.
TitleBlockMaker = Callable[[str], Panel]


def compose(
    canvas: PlateCanvas,
    draw: Callable[[Box], str],
    columns: Sequence[Panel],
    title: TitleBlockMaker,
    warnings: Panel | None = None,
) -> Figure:
    """A plate. `draw` fills the room above the tables, and returns its scale."""
    inner = canvas.paper.frame.grown(-GAP)
    block = title(draw(_draw_tables(canvas, columns, title(""), warnings)))
    block.draw(canvas.artist, inner.right - canvas.paper.columns[2], inner.bottom + block.height)
    return canvas.figure


def balanced_columns(tops: Sequence[Panel], movable: Sequence[Sequence[Panel]], title: Panel) -> list[Panel]:
    """The three columns, as low as they can be, which leaves the most room for the drawing.

    Each of `movable` is one panel, at the width of each column. The title block ends the last column.
    """
    filled = [versions for versions in movable if versions[0].height]

    def columns(places: Sequence[int]) -> list[Panel]:
        return [
            stack([top, *(versions[at] for versions, at in zip(filled, places, strict=True) if at == column)])
            for column, top in enumerate(tops)
        ]

    def heights(places: Sequence[int]) -> list[float]:
        left, middle, right = columns(places)
        return sorted((left.height, middle.height, stack([right, title]).height), reverse=True)

    return columns(min(product(range(len(tops)), repeat=len(filled)), key=heights))


def _draw_tables(canvas: PlateCanvas, columns: Sequence[Panel], title: Panel, warnings: Panel | None) -> Box:
    """Draw the columns, leaving room for the title under the last, and return the room above them."""
    frame, widths = canvas.paper.frame, canvas.paper.columns
    inner = frame.grown(-GAP)
    left, middle, right = columns
    top = inner.bottom + max(left.height, middle.height, stack([right, title]).height)
    x = inner.left
    for block, width in zip(columns, widths, strict=True):
        block.draw(canvas.artist, x, top)
        x += width + 2 * GAP
    edges = (inner.left + widths[0] + GAP, inner.right - widths[2] - GAP)
    rules = [[(x, frame.bottom), (x, top + GAP)] for x in edges]
    rules.append([(frame.left, top + GAP), (frame.right, top + GAP)])
    if warnings and warnings.height:
        top += warnings.height + GAP
        warnings.draw(canvas.artist, inner.left, top + 1.8)
        rules.append([(frame.left, top + GAP), (frame.right, top + GAP)])
    canvas.artist.lines(rules, styles.RULE)
    return inner._replace(bottom=top + GAP + 1.5, top=inner.top + 1.5)


def warnings_panel(
    texts: Sequence[str], paper: Paper, language: Language, rest_in: str | None = None
) -> Panel:
    """As many warnings as fit, and a count of the others."""
    for shown in range(min(len(texts), 20), -1, -1):
        lines = [
            *texts[:shown],
            *[overflow_text(len(texts) - shown, language, rest_in)] * (shown < len(texts)),
        ]
        font = styles.TEXT if len(texts) <= 5 else styles.SMALL
        block = paragraphs(language.tr("Warnings"), lines, paper.frame.grown(-GAP).width, font, mark="•")
        if block.height <= paper.warnings:
            break
    return block
