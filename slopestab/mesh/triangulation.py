"""The first mesh: the section's lines are simplified, and then triangulated (constrained Delaunay)."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, cast

import numpy as np
import pythoncdt as cdt
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.mesh.triangles import SNAP, Ints, Mesh
from slopestab.model.lines import Floats
from slopestab.model.polygons import Shapes, polygons_of

# In m: lines are first joined on this grid, which moves nothing that matters.
_FINE = 1e-7
# The share of a zone's area that simplifying may change. Beyond it, a thin seam could be lost.
_AREA_CHANGE = 0.15

_MIN_ANGLE = math.radians(18)


class MeshOutline(NamedTuple):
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
) -> MeshOutline:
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
        best = MeshOutline(shapely.union_all(faces, grid_size=_FINE), faces, zone, tolerance)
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


def triangulate(outline: MeshOutline, lines: Sequence[BaseGeometry], marks: Floats, shortest: float) -> Mesh:
    """A mesh with edges along the outline's faces and along `lines`, and a node on its perimeter at each of `marks`.

    Nodes are added to open sharp angles, but make no edge under `shortest`: a thin seam keeps long triangles.
    """
    perimeters = shapely.get_exterior_ring(polygons_of(outline.body))
    rings = shapely.get_rings(outline.faces)
    noded = shapely.union_all(
        [*rings, *lines, *(_with_marks(perimeter, marks) for perimeter in perimeters)], grid_size=SNAP
    )
    parts = shapely.get_parts(noded)
    points, line = shapely.get_coordinates(parts[shapely.length(parts) > 0], return_index=True)
    nodes, number = np.unique(points, axis=0, return_inverse=True)
    edges = np.column_stack([number[:-1], number[1:]])[np.diff(line) == 0]

    work = cdt.Triangulation(
        cdt.VertexInsertionOrder.AS_PROVIDED, cdt.IntersectingConstraintEdges.TRY_RESOLVE, 1e-9
    )
    # Its stubs do not take an array for a buffer.
    work.insert_vertices(cast(Any, _snap_to_perimeter(nodes, perimeters)))
    work.insert_edges(cast(Any, np.ascontiguousarray(edges, np.uintc)))
    outside = work.collect_outer_triangles()
    work.refine_triangles(
        len(nodes) + 100, cdt.RefinementCriterion.SMALLEST_ANGLE, _MIN_ANGLE, outside, shortest
    )
    work.erase_outer_triangles()
    vertices = work.vertices_array()
    nodes = np.column_stack([vertices["x"], vertices["y"]])
    triangles = work.triangles_array()["vertices"].astype(np.intp)
    centroids = shapely.points(nodes[triangles].mean(axis=1))
    return Mesh(nodes, triangles, outline.zone[shapely.STRtree(outline.faces).nearest(centroids)])


def _with_marks(perimeter: shapely.LinearRing, marks: Floats) -> shapely.LineString:
    points = shapely.get_coordinates(perimeter)
    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
    wanted = np.union1d(along, shapely.line_locate_point(perimeter, shapely.points(marks)))
    return shapely.LineString(np.column_stack([np.interp(wanted, along, axis) for axis in points.T]))


def _snap_to_perimeter(nodes: Floats, perimeters: Shapes) -> Floats:
    """Snapping kinks a straight face, and the steepest bit of a cohesionless face would set its Fs."""
    nodes, points = nodes.copy(), np.asarray(shapely.points(nodes))
    for perimeter in perimeters:
        near = shapely.dwithin(perimeter, points, 0.75 * SNAP)
        along = shapely.line_locate_point(perimeter, points[near])
        nodes[near] = shapely.get_coordinates(shapely.line_interpolate_point(perimeter, along))
    vertices = shapely.get_coordinates(perimeters)
    node, vertex = shapely.STRtree(np.asarray(shapely.points(vertices))).query(points, "dwithin", 0.75 * SNAP)
    nodes[node] = vertices[vertex]
    # Two nodes may not fall on one point.
    _, first = np.unique(np.round(nodes, 5), axis=0, return_index=True)
    repeated = np.isin(np.arange(len(nodes)), first, invert=True)
    nodes[repeated] = shapely.get_coordinates(points[repeated])
    return nodes
