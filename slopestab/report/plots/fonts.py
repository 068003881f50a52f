"""The plates' typeface: widths and outlines of text, in mm.

A plate has thousands of glyphs. Matplotlib lays out and rasterises each one anew, which would take most
of a run; here each is read from the font once.
"""

from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path as File

import matplotlib
import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.ft2font import FT2Font, LoadFlags
from matplotlib.path import Path

from slopestab.model.lines import Floats
from slopestab.results.table import one_line

MM_PER_POINT = 25.4 / 72
# The height of a capital, over the size.
CAP_HEIGHT = 0.73
# Glyphs are read at this size, in pixels, and scaled.
_EM = 1000


@dataclass(frozen=True)
class Font:
    """A size in points, a weight and a colour."""

    size: float = 7.5
    bold: bool = False
    colour: str = "#000000"

    @property
    def mm(self) -> float:
        return self.size * MM_PER_POINT

    def width(self, text: str) -> float:
        return self.mm * sum(_glyph(char, self.bold)[0] for char in drawable(text))

    def outline(self, text: str, x: float, y: float) -> Path:
        """The filled shape of a text whose baseline starts at (x, y)."""
        path = _outline(text, self.bold)
        return Path(np.asarray(path.vertices) * self.mm + (x, y), path.codes)

    def properties(self, zoom: float) -> FontProperties:
        return FontProperties(fname=_file(self.bold), size=round(self.size * zoom, 3))

    def shortened(self, text: str, width: float) -> str:
        """`text`, cut with an ellipsis if it is wider than `width`."""
        return text if self.width(text) <= width + 1e-6 else text[: self._fitting(text, width, "…")] + "…"

    def wrapped(self, text: str, width: float) -> list[str]:
        """`text` in lines no wider than `width`, broken between words where it can be."""
        lines, rest = [], drawable(text).strip()
        while (end := max(self._fitting(rest, width), 1)) < len(rest):
            space = rest.rfind(" ", 1, end + 1)
            cut = space if space > 0 else end
            lines.append(rest[:cut])
            rest = rest[cut:].lstrip()
        return [*lines, rest]

    def _fitting(self, text: str, width: float, tail: str = "") -> int:
        ends = np.cumsum([_glyph(char, self.bold)[0] for char in drawable(text)]) * self.mm
        return int(np.searchsorted(ends, width - self.width(tail), "right"))


@lru_cache(maxsize=4096)
def drawable(text: str) -> str:
    """One line, with the replacement sign for each character that the typeface lacks."""
    return "".join(char if _face(False).get_char_index(ord(char)) else "\ufffd" for char in one_line(text))


def _file(bold: bool) -> File:
    return File(matplotlib.get_data_path(), "fonts", "ttf", f"DejaVuSans{'-Bold' if bold else ''}.ttf")


@cache
def _face(bold: bool) -> FT2Font:
    face = FT2Font(str(_file(bold)))
    face.set_size(_EM, 72)
    return face


@cache
def _glyph(char: str, bold: bool) -> tuple[float, Floats, np.ndarray]:
    """Advance, vertices and path codes, at size 1."""
    face = _face(bold)
    glyph = face.load_glyph(face.get_char_index(ord(char)), LoadFlags.NO_HINTING)
    vertices, codes = face.get_path()
    return glyph.linearHoriAdvance / 65536 / _EM, np.reshape(vertices, (-1, 2)) / _EM, np.asarray(codes)


@lru_cache(maxsize=4096)
def _outline(text: str, bold: bool) -> Path:
    advances, vertices, codes = zip(*(_glyph(char, bold) for char in text), strict=True)
    points = np.concatenate(vertices)
    points[:, 0] += np.repeat(np.cumsum((0, *advances[:-1])), [len(part) for part in vertices])
    return Path(points, np.concatenate(codes))
