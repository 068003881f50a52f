"""What the model space of a drawing holds, with its blocks expanded, in its own coordinates."""

import unicodedata
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from ezdxf.path import Path

from slopestab.io.dxf.errors import XY
from slopestab.model.lines import Floats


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
    """`others` counts what is neither a shape nor a text, by DXF type."""

    name: str
    hidden: bool = False
    shapes: list[Shape] = field(default_factory=list)
    labels: list[TextLabel] = field(default_factory=list)
    others: Counter[str] = field(default_factory=Counter)


@dataclass
class Modelspace:
    """`layers` is keyed by `layer_key`; `insunits` is the header's code for the units."""

    name: str
    layers: dict[str, Layer]
    insunits: int


def layer_key(name: str) -> str:
    """CAD programs ignore the letter case of layer names."""
    return unicodedata.normalize("NFC", name).strip().casefold()


def control_points(part: Floats | Path) -> Floats:
    """Points around which a part lies."""
    return np.array([v.xyz for v in part.control_vertices()]) if isinstance(part, Path) else part
