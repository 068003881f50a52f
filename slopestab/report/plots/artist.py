"""One Matplotlib artist that holds many lines, fills and texts, placed in mm of paper."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Transform
from numpy.typing import ArrayLike

from slopestab.report.plots.fonts import CAP_HEIGHT, MM_PER_POINT, Font, drawable

Align = Literal["left", "centre", "right"]


class Box(NamedTuple):
    """A rectangle with level sides."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def middle(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def corners(self) -> list[tuple[float, float]]:
        left, bottom, right, top = self
        return [(left, bottom), (right, bottom), (right, top), (left, top)]

    def holds(self, points: ArrayLike) -> bool:
        inside = np.greater_equal(points, np.subtract(self[:2], 1e-6)) & np.less_equal(
            points, np.add(self[2:], 1e-6)
        )
        return bool(inside.all())

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)


@dataclass(frozen=True)
class Pen:
    """How a shape is drawn. Its width and dashes are in mm; a width of 0 gives no line."""

    colour: str = "#1a1a1a"
    width: float = 0.18
    dashes: tuple[float, ...] = ()
    fill: str | None = None
    hatch: str | None = None
    opacity: float = 1


class Label(NamedTuple):
    """A line of text, and the start of its baseline."""

    text: str
    x: float
    y: float
    font: Font

    @property
    def box(self) -> Box:
        return Box(self.x, self.y, self.x + self.font.width(self.text), self.y + CAP_HEIGHT * self.font.mm)


class BatchArtist(Artist):
    """Shapes in the order that they were given, then the texts. A text is never read as mathtext.

    Its transform takes its mm to the display. Where that shrinks them, it shrinks the letters and lines too.
    """

    def __init__(self) -> None:
        super().__init__()
        self.set_in_layout(False)
        self.shapes: list[tuple[Path, Pen]] = []
        self.labels: list[Label] = []

    def lines(self, lines: Iterable[ArrayLike], pen: Pen) -> None:
        self._add([Path(line) for line in lines], pen)

    def rings(self, rings: Iterable[ArrayLike], pen: Pen) -> None:
        """Closed shapes. A ring that turns against the one around it is a hole."""
        closed = (np.asarray(ring, dtype=float) for ring in rings)
        self._add([Path(np.vstack([ring, ring[:1]]), closed=True) for ring in closed], pen)

    def box(self, box: Box, pen: Pen) -> None:
        self.rings([box.corners], pen)

    def disc(self, x: float, y: float, radius: float, pen: Pen) -> None:
        self._add([Path.circle((x, y), radius)], pen)

    def text(self, text: str, x: float, y: float, font: Font, align: Align = "left") -> None:
        """Write a line whose capitals are centred on the level y."""
        if text.strip():
            x -= font.width(text) * {"left": 0, "centre": 0.5, "right": 1}[align]
            self.labels.append(Label(drawable(text), x, y - CAP_HEIGHT * font.mm / 2, font))

    def draw(self, renderer: RendererBase) -> None:
        if not self.get_visible():
            return
        transform = Affine2D(self.get_transform().get_matrix())
        for path, pen in self.shapes:
            self._draw_shape(renderer, transform, path, pen)
        if isinstance(renderer, RendererAgg):
            for colour, labels in groupby(self.labels, lambda label: label.font.colour):
                outlines = [label.font.outline(label.text, label.x, label.y) for label in labels]
                pen = Pen(colour, 0, fill=colour)
                self._draw_shape(renderer, transform, Path.make_compound_path(*outlines), pen, snap=False)
        else:
            for label in self.labels:
                self._draw_label(renderer, transform, label)

    def _add(self, paths: list[Path], pen: Pen) -> None:
        if paths:
            self.shapes.append((Path.make_compound_path(*paths), pen))

    def _context(self, renderer: RendererBase, colour: str) -> GraphicsContextBase:
        context = renderer.new_gc()
        context.set_clip_rectangle(self.get_clip_box())
        context.set_foreground(colour)
        return context

    def _draw_shape(
        self, renderer: RendererBase, transform: Transform, path: Path, pen: Pen, snap: bool | None = None
    ) -> None:
        context = self._context(renderer, pen.colour)
        points = min(_zoom(renderer, transform), 1) / MM_PER_POINT
        context.set_linewidth(pen.width * points)
        context.set_snap(snap)
        context.set_joinstyle("round")
        if pen.dashes:
            context.set_dashes(0, [dash * points for dash in pen.dashes])
        if pen.hatch:
            context.set_hatch(pen.hatch)
            context.set_hatch_color(to_rgba("#77716a"))
            context.set_hatch_linewidth(0.3)
        renderer.draw_path(context, path, transform, to_rgba(pen.fill, pen.opacity) if pen.fill else None)
        context.restore()

    def _draw_label(self, renderer: RendererBase, transform: Transform, label: Label) -> None:
        # As text, so that it can be searched for and copied.
        x, y = transform.transform((label.x, label.y))
        if renderer.flipy():
            y = renderer.get_canvas_width_height()[1] - y
        context = self._context(renderer, label.font.colour)
        font = label.font.properties(_zoom(renderer, transform))
        renderer.draw_text(context, x, y, label.text, font, 0, ismath=False)
        context.restore()


def _zoom(renderer: RendererBase, transform: Transform) -> float:
    """How many mm of the output one mm of the drawing takes."""
    return float(transform.get_matrix()[0, 0] / np.asarray(renderer.points_to_pixels(1 / MM_PER_POINT)))
