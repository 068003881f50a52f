"""How a plate is divided: the drawing at the top, then the warnings, then three columns of tables."""

from collections.abc import Callable, Sequence

from matplotlib.figure import Figure

from slopestab.i18n.language import Language
from slopestab.report.plate.blocks import GAP, Block, more, paragraphs, stack
from slopestab.report.plate.paper import Paper
from slopestab.report.plate.sheet import Sheet
from slopestab.report.plots import styles
from slopestab.report.plots.ink import Box

# Makes the title block from the scale, which depends on the room left for drawing.
Title = Callable[[str], Block]


def compose(
    sheet: Sheet,
    draw: Callable[[Box], str],
    columns: Sequence[Block],
    title: Title,
    warnings: Block | None = None,
) -> Figure:
    """A plate. `draw` fills the room above the tables, and returns its scale."""
    inner = sheet.paper.frame.grown(-GAP)
    block = title(draw(_draw_tables(sheet, columns, title(""), warnings)))
    block.draw(sheet.ink, inner.right - sheet.paper.columns[2], inner.bottom + block.height)
    return sheet.figure


def _draw_tables(sheet: Sheet, columns: Sequence[Block], title: Block, warnings: Block | None) -> Box:
    """Draw the columns, leaving room for the title under the last, and return the room above them."""
    frame, widths = sheet.paper.frame, sheet.paper.columns
    inner = frame.grown(-GAP)
    left, middle, right = columns
    top = inner.bottom + max(left.height, middle.height, stack([right, title]).height)
    x = inner.left
    for block, width in zip(columns, widths, strict=True):
        block.draw(sheet.ink, x, top)
        x += width + 2 * GAP
    edges = (inner.left + widths[0] + GAP, inner.right - widths[2] - GAP)
    rules = [[(x, frame.bottom), (x, top + GAP)] for x in edges]
    rules.append([(frame.left, top + GAP), (frame.right, top + GAP)])
    if warnings and warnings.height:
        top += warnings.height + GAP
        warnings.draw(sheet.ink, inner.left, top + 1.8)
        rules.append([(frame.left, top + GAP), (frame.right, top + GAP)])
    sheet.ink.lines(rules, styles.RULE)
    return inner._replace(bottom=top + GAP + 1.5, top=inner.top + 1.5)


def warnings_block(
    texts: Sequence[str], paper: Paper, language: Language, rest_in: str = "results.json"
) -> Block:
    """As many warnings as fit, and a count of the others."""
    for shown in range(min(len(texts), 20), -1, -1):
        lines = [*texts[:shown], *[more(len(texts) - shown, language, rest_in)] * (shown < len(texts))]
        font = styles.TEXT if len(texts) <= 5 else styles.SMALL
        block = paragraphs(language.tr("Warnings"), lines, paper.frame.grown(-GAP).width, font, mark="•")
        if block.height <= paper.warnings:
            break
    return block
