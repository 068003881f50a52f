"""The layers of a drawing in the section's metres: inside the window, and without what is left out."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely
from ezdxf.path import Path
from shapely.geometry.base import BaseGeometry

from slopestab.i18n.language import gettext
from slopestab.io.dxf import limits
from slopestab.io.dxf.errors import XY
from slopestab.io.dxf.keys import PER_METRE, DrawingKeys, Units
from slopestab.io.dxf.modelspace import Layer, Modelspace, Shape, TextLabel, control_points, layer_key
from slopestab.model.errors import InputError
from slopestab.model.lines import Floats
from slopestab.model.project import DrawingFrame

# How far a chord may lie from its curve, in metres.
CHORD_ERROR = 0.005
# Coordinates are kept to the micrometre, which makes ends that differ by rounding equal.
DECIMALS = 6
# A circle around a text is a balloon if it is at most this many letters high.
_BALLOON = 4


class Curve(NamedTuple):
    """The lines of one entity, as (n, 2) arrays. `closed` ones end on their first point."""

    layer: str
    kind: str
    handle: str
    lines: tuple[Floats, ...]

    @property
    def closed(self) -> bool:
        return all(len(line) > 3 and (line[0] == line[-1]).all() for line in self.lines)

    @property
    def points(self) -> Floats:
        return np.vstack(self.lines)


@dataclass
class SectionLayer:
    """A layer. `left_out` counts what is not in `curves`, and `dropped` holds the lines of it."""

    name: str
    hidden: bool
    curves: list[Curve] = field(default_factory=list)
    labels: list[TextLabel] = field(default_factory=list)
    left_out: Counter[str] = field(default_factory=Counter)
    dropped: list[Curve] = field(default_factory=list)
    tilted: bool = False
    soil: str = ""


def frame_of(keys: DrawingKeys, units: Units) -> DrawingFrame:
    scale = 1 / PER_METRE[units]
    return DrawingFrame(scale=(scale, scale / keys.exaggeration), shift=keys.shift, units=units)


def size_of(sheet: Modelspace, keys: DrawingKeys, measured: Collection[str]) -> float:
    """The size in drawing units of the `measured` layers; with none of these, of all that are shown."""
    layers = sheet.named_or_shown(measured)
    unwanted = set(map(layer_key, keys.leave_out))
    shapes = [s for layer in layers for s in layer.shapes if not is_named(layer, s, unwanted)]
    lines = [line for s in shapes for part in s.parts for line in _clipped(control_points(part)[:, :2], keys)]
    return float((np.ptp(np.vstack(lines), axis=0) / (1, keys.exaggeration)).max()) if lines else 0.0


def layers_in_metres(sheet: Modelspace, keys: DrawingKeys, frame: DrawingFrame) -> dict[str, SectionLayer]:
    """Each layer that has something in the window, by its key."""
    unwanted = set(map(layer_key, keys.leave_out))
    placed = {
        key: SectionLayer(layer.name, layer.hidden, soil=layer.soil) for key, layer in sheet.layers.items()
    }
    vertices = 0
    for layer, target in zip(sheet.layers.values(), placed.values(), strict=True):
        target.left_out.update(layer.others)
        for text, at, height in layer.labels:
            if keys.window is None or _window(keys).intersects(shapely.Point(at)):
                x, y = np.multiply(at, frame.scale) + frame.shift
                target.labels.append(TextLabel(text, (float(x), float(y)), height * frame.scale[1]))
        for shape in layer.shapes:
            parts = [_chords(part, CHORD_ERROR / max(frame.scale)) for part in shape.parts]
            if (vertices := vertices + sum(map(len, parts))) > limits.VERTICES:
                raise InputError(
                    gettext(
                        "{sheet} has more than {vertices:,} vertices: {cure}",
                        sheet=sheet.name,
                        vertices=limits.VERTICES,
                        cure=limits.CURE,
                    )
                )
            lines = [_in_metres(line, frame) for part in parts for line in _clipped(part[:, :2], keys)]
            if any(np.ptp(part[:, 2]) * frame.scale[0] > keys.tolerance for part in parts):
                target.tilted = True
            curve = Curve(
                layer.name, shape.kind, shape.handle, tuple(line for line in lines if len(line) > 1)
            )
            if curve.lines:
                (target.dropped if is_named(layer, shape, unwanted) else target.curves).append(curve)
    _drop_balloons(list(placed.values()))
    for target in placed.values():
        target.left_out.update(curve.kind for curve in target.dropped)
    if not any(target.curves for target in placed.values()):
        cure = (
            gettext("correct window, which is in the drawing's coordinates")
            if keys.window
            else gettext("check leave_out")
        )
        raise InputError(gettext("{sheet} has no line left to read: {cure}", sheet=sheet.name, cure=cure))
    return {
        key: p
        for key, p in placed.items()
        if p.curves or p.labels or p.dropped or (p.left_out and not keys.window)
    }


def to_drawing(point: XY, frame: DrawingFrame) -> XY:
    x, y = np.subtract(point, frame.shift) / frame.scale
    return float(x), float(y)


def is_named(layer: Layer, shape: Shape, names: set[str]) -> bool:
    return bool(names) and not names.isdisjoint(map(layer_key, (layer.name, shape.kind, shape.handle)))


def _chords(part: Floats | Path, sag: float) -> Floats:
    if not isinstance(part, Path):
        return part
    # A stray curve, kilometres long, must not be cut into millions of chords.
    sag = max(sag, 1e-6 * float(np.ptp(control_points(part), axis=0).max()))
    return np.array([vertex.xyz for vertex in part.flattening(sag, segments=2)])


def _window(keys: DrawingKeys) -> BaseGeometry:
    return shapely.MultiPoint(keys.window).envelope


def _clipped(line: Floats, keys: DrawingKeys) -> list[Floats]:
    if keys.window is None:
        return [line]
    low, high = np.sort(keys.window, axis=0)
    if (line >= low).all() and (line <= high).all():
        return [line]
    if (line.max(axis=0) < low).any() or (line.min(axis=0) > high).any():
        return []
    parts = shapely.get_parts(shapely.intersection(shapely.LineString(line), _window(keys)))
    return [shapely.get_coordinates(part) for part in parts if part.length]


def _in_metres(line: Floats, frame: DrawingFrame) -> Floats:
    line = np.round(line * frame.scale + frame.shift, DECIMALS) + 0.0
    return np.asarray(line[np.r_[True, np.diff(line, axis=0).any(axis=1)]])


def _drop_balloons(layers: list[SectionLayer]) -> None:
    """The circle around a soil's number bounds no soil."""
    labels = [label for layer in layers for label in layer.labels]
    tree = shapely.STRtree([shapely.Point(label.at) for label in labels])

    def is_balloon(curve: Curve) -> bool:
        if curve.kind not in ("CIRCLE", "ELLIPSE") or not curve.closed:
            return False
        height = np.ptp(curve.points[:, 1])
        within = tree.query(shapely.MultiPoint(curve.points).envelope)
        return any(height <= _BALLOON * labels[index].height for index in within)

    for layer in layers:
        kinds = [is_balloon(curve) for curve in layer.curves]
        layer.dropped += [curve for curve, balloon in zip(layer.curves, kinds, strict=True) if balloon]
        layer.curves = [curve for curve, balloon in zip(layer.curves, kinds, strict=True) if not balloon]
