"""What the model space of a drawing holds, with its blocks expanded, in its own coordinates."""

import unicodedata
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from ezdxf.path import Path

from slopestab.io.dxf.errors import XY
from slopestab.io.tables.table import InputTable
from slopestab.model.lines import Floats
from slopestab.model.notice import Notice


class Shape(NamedTuple):
    """A line or a curve. `handle` is that of its entity, or of the block reference around it.

    A hatch has several `parts`. Each is an (n, 3) array of vertices, or a path with curves.
    """

    kind: str
    handle: str
    parts: tuple[Floats | Path, ...]


class TextLabel(NamedTuple):
    """A text, by its middle and the height of its letters."""

    text: str
    at: XY
    height: float


@dataclass
class Layer:
    """`others` counts what is neither a shape nor a text, by DXF type.

    `soil` is the material that a GIS file says the layer is of.
    """

    name: str
    hidden: bool = False
    shapes: list[Shape] = field(default_factory=list)
    labels: list[TextLabel] = field(default_factory=list)
    others: Counter[str] = field(default_factory=Counter)
    soil: str = ""


class SoilTable(NamedTuple):
    """The attributes of a GIS layer that give soil values, with the name of the material in each row."""

    table: InputTable
    names: list[str]


@dataclass
class Modelspace:
    """`layers` is keyed by `layer_key`; `insunits` is the header's code for the units.

    `notices` say what the reader left out. `trace` is the layer that the sheet was unrolled along, if it was.
    """

    name: str
    layers: dict[str, Layer]
    insunits: int
    notices: list[Notice] = field(default_factory=list)
    in_metres: bool = False
    trace: str | None = None
    from_gis: bool = False
    web_mercator: bool = False
    soil_tables: list[SoilTable] = field(default_factory=list)

    def named_or_shown(self, names: Collection[str]) -> list[Layer]:
        """The layers with these names; with none of them, all that are shown."""
        named = [self.layers[key] for key in map(layer_key, names) if key in self.layers]
        return named or [layer for layer in self.layers.values() if not layer.hidden]


def layer_key(name: str) -> str:
    """CAD programs ignore the letter case of layer names."""
    return unicodedata.normalize("NFC", name).strip().casefold()


def control_points(part: Floats | Path) -> Floats:
    """Points around which a part lies."""
    return np.array([v.xyz for v in part.control_vertices()]) if isinstance(part, Path) else part


def flattened(part: Floats | Path) -> Floats:
    """The vertices of a part. Before the units are known, a curve is cut into chords by its own size."""
    if not isinstance(part, Path):
        return part
    sag = 1e-4 * float(np.ptp(control_points(part), axis=0).max()) or 1
    return np.array([vertex.xyz for vertex in part.flattening(sag)])
