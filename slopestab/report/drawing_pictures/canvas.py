"""What the pictures of a drawing share."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import matplotlib
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.text import Text

from slopestab.io.dxf.errors import XY, LayerLines
from slopestab.report.plots.fonts import drawable

# In inches.
WIDTH, MARGIN, ROW = 12.0, 0.75, 0.175
RED = "#b50d1a"


@contextmanager
def plain_style() -> Iterator[None]:
    """Whatever the user's matplotlibrc says; and a $ in a layer's name starts no formula."""
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(
            {"font.size": 8, "text.parse_math": False, "axes.formatter.useoffset": False}
        )
        matplotlib.rcParams["axes.formatter.limits"] = (-9, 12)
        yield


def axes_at(figure: Figure, left: float, top: float, width: float, height: float) -> Axes:
    """True-scale axes, placed in inches from the top left."""
    across, down = figure.get_size_inches()
    axes = figure.add_axes((left / across, 1 - (top + height) / down, width / across, height / down))
    axes.set_aspect("equal")
    axes.set_xlabel("x [m]", labelpad=1)
    axes.set_ylabel("y [m]", labelpad=1)
    return axes


def set_view(axes: Axes, bounds: Sequence[float], margin: float = 0.04) -> None:
    """Show the bounds, and as much around them as fills the axes."""
    left, low, right, high = bounds
    shape = axes.bbox.height / axes.bbox.width
    half = max(right - left, (high - low) / shape, 1e-3) * (0.5 + margin)
    x, y = (left + right) / 2, (low + high) / 2
    axes.set(xlim=(x - half, x + half), ylim=(y - half * shape, y + half * shape))


def draw_sketch(axes: Axes, sketch: LayerLines, colour: str, width: float) -> None:
    lines = [line for lines in sketch.values() for line in lines]
    axes.add_collection(LineCollection(lines, colors=colour, linewidths=width, zorder=2), autolim=False)


def mark_points(axes: Axes, spots: Sequence[XY], colour: str, size: float) -> None:
    axes.plot(*zip(*spots, strict=True), "o", ms=size, mfc="none", mec=colour, mew=1.3, zorder=6)


def write_text(
    figure: Figure, x: float, top: float, text: str, colour: str = "#1a1a1a", bold: bool = False
) -> Text:
    """A line of text, placed in inches from the top left."""
    across, down = figure.get_size_inches()
    weight = "bold" if bold else "normal"
    return figure.text(x / across, 1 - top / down, drawable(text), color=colour, weight=weight, va="baseline")
