"""The sizes of paper, and a sheet with its framed views and charts."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Affine2D, Bbox, TransformedBbox

from slopestab.i18n.language import Language
from slopestab.model.errors import InputError
from slopestab.report.plate.viewports import Viewport
from slopestab.report.plots import styles
from slopestab.report.plots.artist import BatchArtist, Box, Pen
from slopestab.report.plots.view import View

# In mm of the real sheet.
MARGIN = 10


class Paper(NamedTuple):
    """A landscape sheet. Plates are laid out in drawing mm, each of which takes `unit` mm of it."""

    name: str
    width: int
    height: int
    unit: float
    dots_per_mm: int
    columns: tuple[float, float, float]
    # Beyond these, tables and warnings would crowd out the drawing: rows, rows, and a height.
    materials: int
    supports: int
    warnings: float

    @property
    def frame(self) -> Box:
        edges = (MARGIN, MARGIN, self.width - MARGIN, self.height - MARGIN)
        return Box(*(edge / self.unit for edge in edges))


PAPERS = {
    "A3": Paper("A3", 420, 297, 1, 6, (150, 112, 120), 24, 13, 45),
    "A4": Paper("A4", 297, 210, 277 / 326, 8, (110, 96, 102), 17, 7, 27),
}


def paper_named(name: str) -> Paper:
    if name.upper() not in PAPERS:
        raise InputError(f'paper: "{name}" is unknown: use {" or ".join(PAPERS)}')
    return PAPERS[name.upper()]


class PlateCanvas:
    """A figure whose `artist` draws in drawing mm from the lower left corner of the paper."""

    def __init__(self, paper: Paper, language: Language) -> None:
        self.paper, self.language = paper, language
        self.figure = Figure(
            (paper.width / 25.4, paper.height / 25.4),
            dpi=paper.dots_per_mm * 25.4,
            facecolor="white",
        )
        self.figure.set_layout_engine("none")
        to_figure = Affine2D().scale(paper.unit / paper.width, paper.unit / paper.height)
        self.artist = BatchArtist()
        self.artist.set_transform(to_figure + self.figure.transFigure)
        self.artist.set_zorder(1)
        self.figure.add_artist(self.artist)
        self.artist.box(paper.frame, Pen(width=0.5))

    def view(self, window: Viewport, name: str) -> View:
        """A view with its caption and rulers."""
        view = View(window.section, window.paper.width / window.section.width)
        view.artist.set_transform(Affine2D().translate(*window.paper[:2]) + self.artist.get_transform())
        view.artist.set_clip_box(
            TransformedBbox(Bbox.from_extents(*window.paper), self.artist.get_transform())
        )
        self.figure.add_artist(view.artist)
        self.rulers(window.section, window.paper)
        self.caption(window.paper, f"{name}  {scale_text(window)}", self.language.tr("coordinates in m"))
        return view

    def checkpoint(self) -> Callable[[], None]:
        """A call that rubs out whatever is drawn from now on."""
        shapes, labels, views = len(self.artist.shapes), len(self.artist.labels), len(self.figure.artists)

        def undo() -> None:
            del self.artist.shapes[shapes:], self.artist.labels[labels:], self.figure.artists[views:]

        return undo

    def caption(self, place: Box, text: str, note: str = "") -> None:
        self.artist.text(
            styles.HEADING.shortened(text, place.width + 4), place.left, place.top + 3, styles.HEADING
        )
        if styles.HEADING.width(text) + styles.FAINT.width(note) + 4 < place.width:
            self.artist.text(note, place.right, place.top + 2.6, styles.FAINT, "right")

    def rulers(self, values: Box, place: Box, grid: bool = False) -> None:
        """Frame `place`, and graduate it with `values`, whose y may run downward."""
        number, marks, rules = self.language.number, [], []
        widest = styles.SMALL.width(number(max(abs(values.left), abs(values.right)), 1))
        for value in tick_values(values.left, values.right, place.width / (widest + 8)):
            x = place.left + (value - values.left) / values.width * place.width
            marks.append([(x, place.bottom), (x, place.bottom - 1.2)])
            rules.append([(x, place.bottom), (x, place.top)])
            if x + styles.SMALL.width(text := number(value, 0, 3)) / 2 < place.right + 5.5:
                self.artist.text(text, x, place.bottom - 3.2, styles.SMALL, "centre")
        low, high = sorted((values.bottom, values.top))
        for value in tick_values(low, high, place.height / (7 if grid else 10)):
            y = place.bottom + (value - values.bottom) / values.height * place.height
            marks.append([(place.left, y), (place.left - 1.2, y)])
            rules.append([(place.left, y), (place.right, y)])
            self.artist.text(number(value, 0, 3), place.left - 1.7, y, styles.SMALL, "right")
        if grid:
            self.artist.lines(rules, styles.HAIRLINE)
        self.artist.lines(marks, styles.THIN)
        self.artist.box(place, styles.THIN)


def scale_text(window: Viewport) -> str:
    return f"1:{window.scale:.0f}"


def tick_values(low: float, high: float, most_steps: float) -> list[float]:
    """Round values between `low` and `high`."""
    locator = MaxNLocator(max(int(most_steps), 1), steps=[1, 2, 5, 10], min_n_ticks=1)
    values = np.asarray(locator.tick_values(low, high))
    return [float(value) for value in values[(values >= low - 1e-9) & (values <= high + 1e-9)]]
