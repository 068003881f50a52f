"""Stratum tops and water lines from layers, made to span the section."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.i18n.language import gettext
from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.line_ends import LineEnd, extend_to_edges, lower_of
from slopestab.io.dxf.network import EDGE_SHARE
from slopestab.model.errors import InputError
from slopestab.model.lines import Floats, format_coordinate, format_point, monotone_line
from slopestab.model.overhangs import ground_line
from slopestab.model.polygons import polygon_under
from slopestab.model.problems import quote


def layer_line(drawing: Drawing, name: str) -> Floats:
    """The line on a layer, which must have one level at each x."""
    return monotone_line(drawing.line(name), f"layer {quote(drawing.layer(name).name)}")


def layer_ground(drawing: Drawing, name: str) -> Floats:
    """The line on a layer that may be the ground, and so may have small overhangs."""
    return ground_line(drawing.line(name), f"layer {quote(drawing.layer(name).name)}")[0]


def extended_top(
    drawing: Drawing, name: str, top: Floats, above: Sequence[Floats], stops: Sequence[BaseGeometry]
) -> Floats:
    """`above` are the ground and the earlier tops; `stops` is what the stratum may end against."""
    ceiling = above[0]
    for line in above[1:]:
        ceiling = lower_of(ceiling, line)
    top, ends = extend_to_edges(top, ceiling, stops, drawing.keys.tolerance)
    for end in ends:
        if end.outcome == "loose":
            raise _loose(drawing, name, end, gettext("the edge, the ground or another boundary"))
        drawing.log.end(drawing.layer(name).name, end)
    return top


def extended_water(drawing: Drawing, name: str, ground: Floats, whole: bool) -> Floats:
    """The line of one material need not span the `whole` section."""
    line, ends = extend_to_edges(layer_line(drawing, name), ground, [], drawing.keys.tolerance)
    for end in ends:
        if end.outcome != "loose":
            drawing.log.end(drawing.layer(name).name, end, water=True)
        elif whole:
            raise _loose(drawing, name, end, gettext("the edge, below the soil where there is no water"))
    return line


def area_under(top: Floats, ground: Floats, margin: float = 0) -> BaseGeometry:
    """Where a later stratum covers the end of an earlier one, `margin` clear of its own ends."""
    floor = min(top[:, 1].min(), ground[:, 1].min()) - np.ptp(ground[:, 0])
    span = shapely.box(top[0, 0] + margin, floor, top[-1, 0] - margin, top[:, 1].max())
    area: BaseGeometry = span.intersection(shapely.make_valid(polygon_under(top, floor)))
    return area


def _loose(drawing: Drawing, name: str, end: LineEnd, goal: str) -> InputError:
    return InputError(
        gettext(
            "layer {name}: the line stops in the soil at {point}, {length} m from the edge (more than "
            "{edge_share:.0%} of the width): extend it to {goal}",
            name=quote(drawing.layer(name).name),
            point=format_point(end.at),
            length=format_coordinate(end.length),
            edge_share=EDGE_SHARE,
            goal=goal,
        )
    )
