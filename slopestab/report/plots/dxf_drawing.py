"""A DXF document that takes the section's coordinates, and writes those of its source drawing."""

import io
import re
from collections.abc import Iterable

import numpy as np
from ezdxf import colors, options, units, zoom  # type: ignore[attr-defined]
from ezdxf.enums import MTextEntityAlignment
from ezdxf.filemanagement import new
from numpy.typing import ArrayLike

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.drawing_frame import DrawingFrame
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import Floats
from slopestab.model.project import Project
from slopestab.results.table import one_line

# It keeps our layers apart from those of the drawing that they are pasted into.
PREFIX = "SS_"
_UNITS = {"m": units.M, "cm": units.CM, "mm": units.MM}
_COLOURS = {
    "water": colors.BLUE,
    "piezometric": colors.CYAN,
    "material": colors.GRAY,
    "loads": 32,
    "reinforcements": colors.GREEN,
    "critical": colors.RED,
    "others": 153,
    "mechanisms": colors.MAGENTA,
    "slices": colors.GRAY,
    "thrust": 202,
}
_HIDDEN = ("slices", "thrust")


class Drawing:
    """Lines and texts on layers, each named by its kind and by the check or material that owns it."""

    def __init__(self, project: Project, language: Language) -> None:
        self.frame, self.language = project.provenance.drawing or DrawingFrame(), language
        self.document = new("R2010", units=_UNITS[self.frame.units])
        self.space = self.document.modelspace()
        # The height of the letters, in m of the section's y, which the drawing may exaggerate.
        self.letter = float(np.ptp(geometry_of(project.section).x_range)) / 200 * self.frame.scale[1]
        self.letter /= abs(self.frame.scale[0])

    def placed(self, points: ArrayLike) -> Floats:
        return np.asarray(np.subtract(points, self.frame.shift) / self.frame.scale, dtype=float)

    def layer(self, kind: str, owner: str = "") -> str:
        word = term(self.language, "layer", kind)
        parts = (word, owner) if kind in ("material", "piezometric") else (owner, word)
        name = PREFIX + "_".join(filter(None, parts))
        if name not in self.document.layers:
            weight = 50 if kind == "critical" else 18
            layer = self.document.layers.add(name, color=_COLOURS.get(kind, colors.WHITE), lineweight=weight)
            if kind in _HIDDEN:
                layer.off()
        return name

    def lines(self, lines: Iterable[ArrayLike], kind: str, owner: str = "", closed: bool = False) -> None:
        for line in lines:
            attributes = {"layer": self.layer(kind, owner)}
            self.space.add_lwpolyline(self.placed(line).tolist(), close=closed, dxfattribs=attributes)

    def text(self, text: str, at: ArrayLike, kind: str, owner: str = "", line: int = 0) -> None:
        """Just above a point, or that many lines higher."""
        attributes = {"layer": self.layer(kind, owner), "char_height": abs(self.letter / self.frame.scale[1])}
        place = self.placed(np.add(at, (0, (0.4 + 1.6 * line) * self.letter))).tolist()
        self.space.add_mtext(literal(text), attributes).set_location(
            place, attachment_point=MTextEntityAlignment.BOTTOM_CENTER
        )

    def content(self) -> bytes:
        zoom.extents(self.space, factor=1.1)
        # No time, random id or order of a set: the same results give the same bytes.
        for kind in sorted(self.document.entitydb.dxf_types_in_use()):
            self.document.classes.add_class(kind)
        self.document.ezdxf_metadata().discard("CREATED_BY_EZDXF")
        out, before = io.StringIO(), options.write_fixed_meta_data_for_testing
        options.write_fixed_meta_data_for_testing = True
        try:
            self.document.write(out)
        finally:
            options.write_fixed_meta_data_for_testing = before
        return self.document.encode(out.getvalue())


def literal(text: str) -> str:
    """`text` as an MTEXT that has no codes: an empty group breaks up each that has no escape."""
    escapes = {"\\": "\\\\{}", "{": "\\{", "}": "\\}", "^": "^ ", "%": "%{}"}
    return re.sub(r"[\\{}^]|%(?=[%<])", lambda found: escapes[found[0]], one_line(text))
