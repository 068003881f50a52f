"""The picture of a refused drawing: the whole of it, and each spot close up."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from slopestab.i18n.language import Language
from slopestab.io.dxf.errors import XY, DrawingError
from slopestab.model.lines import Floats
from slopestab.report.drawing_pictures.canvas import (
    MARGIN,
    RED,
    ROW,
    WIDTH,
    axes_at,
    draw_sketch,
    mark_points,
    plain_style,
    set_view,
    write_text,
)
from slopestab.report.plate.export import plate_files
from slopestab.report.plots.fonts import Font, drawable

_CLOSE_UPS = 3
_LINES = 14


def refusal_picture(error: DrawingError, language: Language) -> bytes:
    spots, inner = error.spots, WIDTH - 2 * MARGIN
    lines = [row for line in str(error).splitlines() for row in Font(8).wrapped(line, inner * 25.4)][:_LINES]
    points = np.vstack([np.array(spots), *(line for lines in error.sketch.values() for line in lines)])
    top = 0.75 + ROW * len(lines)
    with plain_style():
        figure = Figure((WIDTH, top + 8.2), facecolor="white")
        write_text(figure, MARGIN, 0.4, language.tr("The drawing is refused"), bold=True).set_fontsize(12)
        for row, line in enumerate(lines):
            write_text(figure, MARGIN, 0.7 + ROW * row, line, RED)
        whole = axes_at(figure, MARGIN, top, inner, 4.2)
        set_view(whole, (*points.min(axis=0), *points.max(axis=0)))
        _draw(whole, error, spots)
        for column, (x, y) in enumerate(spots[:_CLOSE_UPS]):
            axes = axes_at(figure, MARGIN + column * (inner + 0.75) / 3, top + 4.9, (inner - 1.5) / 3, 2.8)
            half = _reach(error, (x, y), float(np.ptp(points[:, 0])))
            set_view(axes, (x - half, y - half, x + half, y + half))
            axes.locator_params(nbins=4)
            _draw(axes, error, spots)
            near = [
                name
                for name, lines in error.sketch.items()
                if _distances(lines, (x, y)).min(initial=math.inf) < 0.002
            ]
            title = f"{column + 1}" + (f": layer {', '.join(near)}" if near else "")
            axes.set_title(drawable(title)[:50], size=8)
        return plate_files([figure], "png")[0]


def _draw(axes: Axes, error: DrawingError, spots: list[XY]) -> None:
    draw_sketch(axes, error.sketch, "#333333", 0.7)
    mark_points(axes, spots, RED, 16)
    for number, at in enumerate(spots, 1):
        axes.annotate(str(number), at, (8, 8), textcoords="offset points", color=RED, weight="bold", size=10)


def _distances(lines: Sequence[Floats], at: XY) -> Floats:
    return np.asarray(
        shapely.distance(shapely.get_parts(shapely.MultiLineString(list(lines))), shapely.Point(at))
    )


def _reach(error: DrawingError, at: XY, width: float) -> float:
    """Half the side of a close-up in which the gap to the next line shows."""
    distances = _distances([line for lines in error.sketch.values() for line in lines], at)
    return float(min(4 * distances[distances > 0.002].min(initial=width), width / 15))
