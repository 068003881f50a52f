"""The plates' shapes and pens as SVG.

Coordinates are in m from an origin in the section, with y up. Browsers draw in single precision, which would
round a map coordinate to half a metre.
"""

from collections.abc import Iterable, Iterator

import numpy as np
from matplotlib.hatch import get_path
from matplotlib.path import Path
from numpy.typing import ArrayLike

from slopestab.model.lines import Floats
from slopestab.report.html.markup import Html, tag
from slopestab.report.plots.artist import Pen

_PIXELS_PER_MM = 4
# In pixels: Matplotlib repeats a hatch every inch.
_TILE = 96
# A path of more characters than this is stored once, however many checks and surfaces draw it.
_LONG = 200
_COMMANDS = {int(Path.MOVETO): "M", int(Path.LINETO): "L", int(Path.CURVE3): "Q", int(Path.CURVE4): "C"}


class SvgWriter:
    """Writes shapes, and gathers the hatches and the long paths that they share."""

    def __init__(self, origin: tuple[float, float]) -> None:
        self.origin = origin
        self._paths: dict[str, str] = {}
        self._hatches: dict[tuple[str, str | None, float], str] = {}

    def local(self, points: ArrayLike) -> Floats:
        return np.asarray(np.subtract(np.reshape(points, (-1, 2)), self.origin), dtype=float)

    def numbers(self, points: ArrayLike) -> str:
        """Points of the section, for an attribute."""
        return " ".join(map(_number, self.local(points).ravel().tolist()))

    def shape(self, path: Path, pen: Pen) -> Html:
        return self.outline(path, **self._paint(pen, "-zoomed"))

    def outline(self, path: Path, **attributes: str | None) -> Html:
        """`path` is in the section's coordinates."""
        data = _path_data(Path(self.local(path.vertices), path.codes))
        if len(data) <= _LONG:
            return tag("path", d=data, **attributes)
        return tag("use", href="#" + self._paths.setdefault(data, f"path-{len(self._paths)}"), **attributes)

    def sample(self, pen: Pen) -> Html:
        """A small picture of a pen, for a legend."""
        data = "M1 1H29V13H1Z" if pen.fill else "M0 7H30"
        path = tag("path", d=data, transform="matrix(1 0 0 -1 0 14)", **self._paint(pen, ""))
        return tag("svg", path, class_="sample", aria_hidden="true")

    def definitions(self) -> Html:
        """Call it last."""
        paths = (tag("path", id=name, d=data) for data, name in self._paths.items())
        return tag("defs", paths, self._patterns())

    def _paint(self, pen: Pen, suffix: str) -> dict[str, str | None]:
        fill = pen.fill
        if pen.hatch:
            name = self._hatches.setdefault((pen.hatch, fill, pen.opacity), f"hatch-{len(self._hatches)}")
            fill = f"url(#{name}{suffix})"
        return {
            "fill": fill,
            "fill_opacity": _number(pen.opacity) if pen.opacity < 1 and not pen.hatch else None,
            "stroke": pen.colour if pen.width else None,
            "stroke_width": _pixels([pen.width]) if pen.width else None,
            "stroke_dasharray": _pixels(pen.dashes) or None,
        }

    def _patterns(self) -> Iterator[Html]:
        """Each hatch for the legends, and a copy that the script keeps at one size as the section is zoomed."""
        size: dict[str, int] = {"width": _TILE, "height": _TILE}
        for (hatch, fill, opacity), name in self._hatches.items():
            unit = get_path(hatch)
            strokes = _path_data(Path(np.round(np.multiply(unit.vertices, _TILE), 1), unit.codes))
            tile = [
                tag("rect", fill=fill or "none", fill_opacity=_number(opacity), **size),
                tag("path", d=strokes, class_="hatch"),
            ]
            yield tag("pattern", tile, id=name, patternUnits="userSpaceOnUse", **size)
            yield tag("pattern", id=f"{name}-zoomed", href=f"#{name}", class_="zoomed")


def _path_data(path: Path) -> str:
    points = np.asarray(path.vertices).tolist()
    codes = [Path.MOVETO, *[Path.LINETO] * (len(points) - 1)] if path.codes is None else path.codes
    parts, last = [], ""
    for (x, y), code in zip(points, np.asarray(codes).tolist(), strict=True):
        command = _COMMANDS.get(code, "Z")
        # A command is repeated by its numbers alone, which also gives a curve its further points.
        start = " " if command == last != "M" else command
        parts.append("Z" if command == "Z" else f"{start}{_number(x)} {_number(y)}")
        last = command
    return "".join(parts)


def _number(value: float) -> str:
    return f"{value:z.4f}".rstrip("0").rstrip(".")


def _pixels(lengths: Iterable[float]) -> str:
    return " ".join(_number(length * _PIXELS_PER_MM) for length in lengths)
