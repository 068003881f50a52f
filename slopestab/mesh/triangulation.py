"""The first mesh of an outline: a constrained Delaunay triangulation."""

import math
from collections.abc import Sequence
from typing import Any, cast

import numpy as np
import pythoncdt as cdt
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.mesh.outline import Outline
from slopestab.mesh.triangles import SNAP, Mesh
from slopestab.model.lines import Floats
from slopestab.model.plane import Shapes, polygons_of

_LEAST_ANGLE = math.radians(18)


def triangulate(outline: Outline, lines: Sequence[BaseGeometry], marks: Floats, shortest: float) -> Mesh:
    """A mesh with edges along the outline's faces and along `lines`, and a node on its rim at each of `marks`.

    Nodes are added to open sharp angles, but make no edge under `shortest`: a thin seam keeps long triangles.
    """
    rims = shapely.get_exterior_ring(polygons_of(outline.body))
    rings = shapely.get_rings(outline.faces)
    noded = shapely.union_all([*rings, *lines, *(_with_marks(rim, marks) for rim in rims)], grid_size=SNAP)
    parts = shapely.get_parts(noded)
    points, line = shapely.get_coordinates(parts[shapely.length(parts) > 0], return_index=True)
    nodes, number = np.unique(points, axis=0, return_inverse=True)
    edges = np.column_stack([number[:-1], number[1:]])[np.diff(line) == 0]

    work = cdt.Triangulation(
        cdt.VertexInsertionOrder.AS_PROVIDED, cdt.IntersectingConstraintEdges.TRY_RESOLVE, 1e-9
    )
    # Its stubs do not take an array for a buffer.
    work.insert_vertices(cast(Any, _back_on_rim(nodes, rims)))
    work.insert_edges(cast(Any, np.ascontiguousarray(edges, np.uintc)))
    outside = work.collect_outer_triangles()
    work.refine_triangles(
        len(nodes) + 100, cdt.RefinementCriterion.SMALLEST_ANGLE, _LEAST_ANGLE, outside, shortest
    )
    work.erase_outer_triangles()
    vertices = work.vertices_array()
    nodes = np.column_stack([vertices["x"], vertices["y"]])
    triangles = work.triangles_array()["vertices"].astype(np.intp)
    centroids = shapely.points(nodes[triangles].mean(axis=1))
    return Mesh(nodes, triangles, outline.zone[shapely.STRtree(outline.faces).nearest(centroids)])


def _with_marks(rim: shapely.LinearRing, marks: Floats) -> shapely.LineString:
    points = shapely.get_coordinates(rim)
    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
    wanted = np.union1d(along, shapely.line_locate_point(rim, shapely.points(marks)))
    return shapely.LineString(np.column_stack([np.interp(wanted, along, axis) for axis in points.T]))


def _back_on_rim(nodes: Floats, rims: Shapes) -> Floats:
    """Snapping kinks a straight face, and the steepest bit of a cohesionless face would set its Fs."""
    nodes, points = nodes.copy(), np.asarray(shapely.points(nodes))
    for rim in rims:
        near = shapely.dwithin(rim, points, 0.75 * SNAP)
        along = shapely.line_locate_point(rim, points[near])
        nodes[near] = shapely.get_coordinates(shapely.line_interpolate_point(rim, along))
    vertices = shapely.get_coordinates(rims)
    node, vertex = shapely.STRtree(np.asarray(shapely.points(vertices))).query(points, "dwithin", 0.75 * SNAP)
    nodes[node] = vertices[vertex]
    # Two nodes may not fall on one point.
    _, first = np.unique(np.round(nodes, 5), axis=0, return_index=True)
    repeated = np.isin(np.arange(len(nodes)), first, invert=True)
    nodes[repeated] = shapely.get_coordinates(points[repeated])
    return nodes
