"""Pens and fonts. Whatever a colour tells apart, a hatch, a dash or a label tells apart in greyscale."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from slopestab.model.material import Material
from slopestab.report.plots.artist import Pen
from slopestab.report.plots.fonts import Font

RED, GREEN, BLUE, BROWN, GREY = "#b50d1a", "#1b6e37", "#0b5cc4", "#7a3e00", "#5c5c5c"

TEXT, BOLD, SMALL, FAINT = Font(), Font(bold=True), Font(6.5), Font(6.5, colour=GREY)
HEADING = Font(8.5, bold=True)

THIN, RULE, HAIRLINE = Pen(width=0.13), Pen(width=0.25), Pen("#c8c8c8", 0.1)
PAPER = Pen(width=0, fill="white")
GROUND = Pen(width=0.4)
BASE = Pen(width=0.18, fill="white", hatch="//////")
WATER = Pen(BLUE, 0.35, (4, 1.2))
LOW_WATER = Pen(BLUE, 0.45)
POND = Pen(BLUE, 0, fill="#cfe6fa")
PIEZOMETRIC = Pen(BLUE, 0.25, (3, 0.8, 0.4, 0.8))
LOAD = Pen(BROWN, 0.2)
PILE = Pen(width=0.25, fill="#4a4f57")
REINFORCEMENT = Pen("#00564d", 0.35)
# Wider than HALO, so that it shows beside a surface that follows it.
JOINT = Pen("#9c6500", 2.3, (0.25, 0.65))
CRITICAL = Pen(RED, 0.8)
OTHER = Pen("#48509c", 0.18)
CRACK = Pen(RED, 0.8, (0.8, 0.4))
OBSTACLE = Pen(width=0.3, dashes=(0.6, 0.6), fill="#808080", hatch="xxx", opacity=0.25)
HALO = Pen("white", 1.3)
MECHANISM = Pen("#4b1770", 0.45, (1.2, 0.55))
LOCAL = Pen("#a84b00", 0.45, (0.4, 0.3))
SHEAR_ZONE = Pen("#0a7c86", 0, fill="#0a9ca8", opacity=0.22)
VELOCITY = Pen("#065e66", 0.2)
DISPROVED = Pen(GREY, 0.35, (2, 0.8))
GIVEN = Pen(RED, 0.35)
CRACK_DEPTH = Pen(RED, 0.25, (0.8, 0.8))
RADIUS = Pen(RED, 0.13, (3, 0.7, 0.4, 0.7))
WINDOW = Pen(GREY, 0.2)
LOWEST = Pen(width=0.3, dashes=(4, 0.8, 0.4, 0.8, 0.4, 0.8))
BOUNDARY = Pen("#55504a", 0.13)
MASS = Pen(width=0, fill="white", opacity=0.6)
SLICE = Pen(GREY, 0.1)
THRUST = Pen("#4b1770", 0.45, (3, 0.6, 0.5, 0.6))

# Light and dark take turns. 14 colours and 15 hatches give 210 different pairs.
_COLOURS = (
    "#f6e8b9", "#d9bd94", "#e2eecb", "#b6c9a6", "#ece1d8", "#c3bfcf", "#f5cda7",
    "#fdf6dc", "#cdb5a4", "#d5e5e2", "#e3c2c2", "#e4e4e4", "#d8d48f", "#aebcc4",
)  # fmt: skip
_HATCHES = (
    None, "..", "//", "\\\\", "--", "xx", "||", "...", "////", "++", "xxxx", "\\\\\\\\", "oo", "----", "//..",
)  # fmt: skip


class Swatch(NamedTuple):
    """How a material is filled, and the short tag that ties its zones to the table."""

    pen: Pen
    tag: str
    # In degrees, if the material has bedding.
    dip: float | None = None


def swatches(names: Sequence[str]) -> dict[str, Swatch]:
    """Short names are their own tags; otherwise the materials are lettered, as the surfaces are numbered."""
    short = all(len(name) <= 3 and not name.isdigit() for name in names)
    return {
        name: Swatch(
            Pen("#55504a", 0.15, fill=_COLOURS[i % len(_COLOURS)], hatch=_HATCHES[i % len(_HATCHES)]),
            name if short else chr(ord("a") + i % 26) + str(i // 26 or ""),
        )
        for i, name in enumerate(names)
    }


def material_swatches(materials: Mapping[str, Material]) -> dict[str, Swatch]:
    """A bedded material shows its beds in place of a hatch, which would be taken for them."""
    found = swatches(list(materials))
    for name, material in materials.items():
        if material.bedding:
            found[name] = Swatch(replace(found[name].pen, hatch=None), found[name].tag, material.bedding.dip)
    return found
