"""Shapely's work on a section, about a local origin so that map coordinates lose no precision."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from slopestab.model.lines import Floats

Shapes = NDArray[Any]

# Lines are noded on this grid, in metres: a vertex on its neighbour's edge then leaves no sliver.
SNAP_GRID = 1e-8


class LocalOrigin:
    """Local coordinates, and the way back to the very numbers that the user wrote."""

    def __init__(self, points: Floats) -> None:
        self._origin = np.floor(np.median(points, axis=0))
        self._given = [np.unique(axis) for axis in points.T]

    def local(self, points: ArrayLike) -> Floats:
        return np.asarray(np.subtract(points, self._origin), dtype=float)

    def restored(self, points: ArrayLike) -> Floats:
        restored = np.add(np.reshape(points, (-1, 2)), self._origin, dtype=float)
        for axis, given in zip(restored.T, self._given, strict=True):
            closest = given[nearest_index(given, axis)]
            np.copyto(axis, closest, where=np.abs(closest - axis) < SNAP_GRID)
        return np.asarray(restored, float).reshape(np.shape(points))

    def restored_polygons(self, polygons: Shapes) -> Shapes:
        restored = shapely.transform(polygons, self.restored)
        # Moving vertices off the grid can fold a spike that is only a few cells wide.
        folded = ~shapely.is_valid(restored)
        restored[folded] = shapely.transform(polygons[folded], lambda points: points + self._origin)
        return restored


def nearest_index(rising: Floats, values: Floats) -> NDArray[np.intp]:
    """For each value, the index of the closest in `rising`."""
    return np.searchsorted((rising[:-1] + rising[1:]) / 2, values)


def polygon_under(line: Floats, floor: float) -> shapely.Polygon:
    """All that lies under a rising line, down to a level below it."""
    return shapely.Polygon(np.vstack([line, [[line[-1, 0], floor], [line[0, 0], floor]]]))


def polygons_of(shape: shapely.Geometry | Shapes) -> Shapes:
    """The parts of a shape that have an area."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return parts[shapely.area(parts) > 0]


def planar_faces(areas: Sequence[shapely.Geometry], lines: Sequence[shapely.LineString] = ()) -> Shapes:
    """The faces into which the outlines of `areas`, and `lines`, divide the plane."""
    rings = shapely.get_rings(shapely.get_parts(areas))
    noded = shapely.union_all([shapely.MultiLineString([*rings, *lines])], grid_size=SNAP_GRID)
    return shapely.get_parts(shapely.polygonize([noded]))


def merge_faces(faces: Shapes) -> Shapes:
    """The polygons that faces of one division make together."""
    if len(faces) < 2:
        return faces
    try:
        union = shapely.coverage_union_all(faces)
        if union.is_valid:
            return polygons_of(union)
    except shapely.errors.GEOSException:
        pass
    # The quick union fails on some outlines that touch themselves at a point.
    return polygons_of(shapely.union_all(faces))
