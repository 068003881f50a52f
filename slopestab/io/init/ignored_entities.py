"""What is drawn among the boundaries and is none: frames, trial arcs, and other sections."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.network import EDGE_SHARE, width_of
from slopestab.io.dxf.section_layers import Curve, to_drawing
from slopestab.model.errors import InputError
from slopestab.model.lines import format_coordinate, format_point

# A group of lines is a section of its own if it has this share of the size of the largest.
_COMPARABLE = 0.3


def shape_of(curves: Sequence[Curve]) -> shapely.MultiLineString:
    return shapely.MultiLineString([line for curve in curves for line in curve.lines])


def frames(curves: Sequence[Curve], tolerance: float) -> list[Curve]:
    """Rectangles around all the other lines, from the outermost in."""
    layer_roles: list[Curve] = []
    rest = sorted(curves, key=lambda curve: -np.ptp(curve.points, axis=0).prod())
    while len(rest) > 1 and rest[0].closed and rest[0].kind != "HATCH" and is_rectangle(rest[:1], tolerance):
        box, inner = shape_of(rest[:1]).envelope, shape_of(rest[1:])
        if not box.buffer(EDGE_SHARE * width_of(box)).contains(inner.envelope):
            break
        layer_roles.append(rest.pop(0))
    return layer_roles


def is_rectangle(curves: Sequence[Curve], tolerance: float) -> bool:
    """Whether the lines run along the sides of their own bounding box."""
    shape = shape_of(curves)
    return bool(shape.envelope.area > 0 and shape.envelope.boundary.buffer(tolerance).contains(shape))


def is_ruled_table(curves: Sequence[Curve], tolerance: float) -> bool:
    """Whether the lines make rows and columns, such as hold the distances and levels under a section."""
    segments = np.vstack([np.hstack([line[:-1], line[1:]]) for curve in curves for line in curve.lines])
    upright, level = (np.abs(segments[:, :2] - segments[:, 2:]) <= tolerance).T
    columns = np.unique(segments[upright, 0].round(1))
    ruled = (upright | level).all() and len(columns) > 2 and level.sum() > 1
    return bool(ruled) and not all(curve.closed for curve in curves)


def trial_arcs(curves: Sequence[Curve], tolerance: float) -> list[Curve]:
    """Sagging arcs and circles that cut across other lines, as no stratum's boundary does."""
    shapes = [shape_of([curve]) for curve in curves]
    tree = shapely.STRtree(shapes)

    def cuts_across(index: int) -> bool:
        points, arc = curves[index].points, shapes[index]
        if not curves[index].closed and points[len(points) // 2, 1] >= points[[0, -1], 1].mean():
            return False
        clear = max(10 * tolerance, arc.length / 50)
        others = [shapes[other] for other in tree.query(arc, predicate="intersects") if other != index]
        ends = shapely.union_all([arc.boundary, *(other.boundary for other in others)]).buffer(clear)
        return any(not ends.contains(arc.intersection(other)) for other in others if arc.crosses(other))

    return [curve for i, curve in enumerate(curves) if curve.kind in ("ARC", "CIRCLE") and cuts_across(i)]


def check_side_by_side(drawing: Drawing, curves: Sequence[Curve]) -> None:
    boxes = np.array([shape_of([curve]).bounds for curve in curves])
    boxes = boxes[np.argsort(boxes[:, 0])]
    reached = np.maximum.accumulate(boxes[:, 2])
    apart = boxes[1:, 0] - reached[:-1] > EDGE_SHARE * (reached[-1] - boxes[0, 0])
    groups = np.split(boxes, np.flatnonzero(apart) + 1)
    check_single_section(drawing, [shapely.box(*g[:, :2].min(axis=0), *g[:, 2:].max(axis=0)) for g in groups])


def check_single_section(drawing: Drawing, bodies: Sequence[BaseGeometry]) -> None:
    """Refuse a sheet of several sections, with the window of each."""
    largest = max(body.area for body in bodies)
    sections = [body for body in bodies if body.area > _COMPARABLE * largest]
    if len(sections) < 2:
        return
    lines = [f"it seems to hold {len(sections)} sections: join them, or pick one"]
    for body in sections[:10]:
        box = body.envelope.buffer(EDGE_SHARE * width_of(body) / 2).bounds
        corners = (*to_drawing(box[:2], drawing.frame), *to_drawing(box[2:], drawing.frame))
        lines.append(
            f"  --window {','.join(map(format_coordinate, corners))} for that around "
            f"{format_point(body.centroid.coords[0])}"
        )
    raise InputError("\n".join(lines))
