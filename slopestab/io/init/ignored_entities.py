"""What is drawn among the boundaries and is none: frames, tables and trial arcs."""

from collections.abc import Sequence

import numpy as np
import shapely

from slopestab.io.dxf.network import EDGE_SHARE, width_of
from slopestab.io.dxf.section_layers import Curve

# Fewer vertices can lie on a circle by chance.
_ARC_VERTICES = 8


def shape_of(curves: Sequence[Curve]) -> shapely.MultiLineString:
    return shapely.MultiLineString([line for curve in curves for line in curve.lines])


def frames(curves: Sequence[Curve], tolerance: float) -> list[Curve]:
    """Rectangles around all the other lines, from the outermost in."""
    found: list[Curve] = []
    rest = sorted(curves, key=lambda curve: -np.ptp(curve.points, axis=0).prod())
    while len(rest) > 1 and rest[0].closed and rest[0].kind != "HATCH" and is_rectangle(rest[:1], tolerance):
        box, inner = shape_of(rest[:1]).envelope, shape_of(rest[1:])
        if not box.buffer(EDGE_SHARE * width_of(box)).contains(inner.envelope):
            break
        found.append(rest.pop(0))
    return found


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

    return [curve for i, curve in enumerate(curves) if _is_circular(curve) and cuts_across(i)]


def _is_circular(curve: Curve) -> bool:
    """Other programs export their slip circles as polylines."""
    if curve.kind in ("ARC", "CIRCLE"):
        return True
    points = curve.points - curve.points[0]
    if len(curve.lines) > 1 or curve.closed or len(points) < _ARC_VERTICES:
        return False
    # The circle x² + y² = 2·a·x + 2·b·y + c that fits best.
    a, b, _ = np.linalg.lstsq(np.column_stack([2 * points, np.ones(len(points))]), (points**2).sum(axis=1))[0]
    radii, chord = np.hypot(*(points - (a, b)).T), np.hypot(*points[-1])
    return bool(np.ptp(radii) < 1e-3 * chord and radii.mean() < 3 * chord)
