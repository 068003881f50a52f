"""The lines that a mesh follows, with few enough vertices."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.mesh.triangles import SNAP, Ints
from slopestab.model.plane import Shapes, polygons_of

# In m: lines are first joined on this grid, which moves nothing that matters.
_FINE = 1e-7
# The share of a zone's area that simplifying may change. Beyond it, a thin seam could be lost.
_AREA_CHANGE = 0.15


class Outline(NamedTuple):
    """`body` is divided into `faces`, each in one zone. Their lines are within `tolerance`, in m, of those given."""

    body: BaseGeometry
    faces: Shapes
    zone: Ints
    tolerance: float


def simplified_outline(
    zones: Sequence[BaseGeometry],
    lines: Sequence[BaseGeometry],
    tolerances: Sequence[float],
    wanted_vertices: int,
) -> Outline:
    """The zones, divided by `lines`. Takes the first tolerance that leaves `wanted_vertices`, or the last sound one."""
    body = shapely.union_all(zones, grid_size=_FINE)
    inside = shapely.intersection(np.array(lines, object), body)
    parts = shapely.get_parts([*(shapely.boundary(polygons_of(np.array(zones, object)))), *inside])
    noded = shapely.union_all(parts[shapely.length(parts) > 0], grid_size=_FINE)
    arcs = shapely.line_merge(noded)
    areas, best = shapely.area(zones), None
    for tolerance in (SNAP / 10, *tolerances):
        plain = shapely.simplify(arcs, tolerance, preserve_topology=True)
        faces = polygons_of(shapely.polygonize([shapely.union_all(plain, grid_size=_FINE)]))
        zone = _zone_of(faces, zones)
        change = np.abs(np.bincount(zone, shapely.area(faces), len(zones)) - areas)
        if best and (change > _AREA_CHANGE * areas + tolerance**2).any():
            break
        best = Outline(shapely.union_all(faces, grid_size=_FINE), faces, zone, tolerance)
        if shapely.get_num_coordinates(plain) <= wanted_vertices:
            break
    assert best
    return best


def _zone_of(faces: Shapes, zones: Sequence[BaseGeometry]) -> Ints:
    """The zone that each face overlaps most."""
    tree = shapely.STRtree(zones)
    zone = tree.nearest(shapely.point_on_surface(faces))
    face, other = tree.query(faces, "intersects")
    order = np.argsort(shapely.area(shapely.intersection(faces[face], tree.geometries[other])), kind="stable")
    zone[face[order]] = other[order]
    return np.asarray(zone)
