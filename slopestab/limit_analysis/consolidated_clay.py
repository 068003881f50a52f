"""The cohesion of soil with cu_ratio on a mesh, where it must be linear in each triangle.

The true cohesion is that of the slices. The lower bound takes a linear one under it, and the upper one over it.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from slopestab.equilibrium.cell_grids import sampled_values
from slopestab.equilibrium.cells import JOINT_THICKNESS
from slopestab.equilibrium.kernels.dtypes import Records
from slopestab.limit_analysis.domain import Domain
from slopestab.mesh.triangles import SNAP, Ints, Mesh
from slopestab.model.lines import Floats


def cohesion_limits(domain: Domain, mesh: Mesh, least: Floats) -> tuple[Floats, Floats]:
    """By corner, the cohesion of the lower and of the upper bound. `least` is that without cu_ratio."""
    cells, outlines = _clay_cells(domain)
    if not len(cells):
        return least, least
    triangles, shapes = mesh.polygons(np.arange(len(mesh))), np.asarray(shapely.polygons(outlines))
    triangle, cell = shapely.STRtree(shapes).query(triangles, "intersects")
    same = mesh.zone[triangle] == cells["zone"][cell]
    triangle, cell = triangle[same], cell[same]
    pieces = np.asarray(shapely.intersection(triangles[triangle], shapes[cell]))
    # The mesh follows the lines only within a tolerance, so a sliver across one is no part of the triangle.
    tolerance, areas = max(domain.outline.tolerance, SNAP), shapely.area(pieces)
    real = (areas > tolerance * shapely.length(pieces) / 2) | (areas > 0.2 * mesh.areas[triangle])
    points, piece = shapely.get_coordinates(pieces[real], return_index=True)
    triangle, cell = triangle[real][piece], cells[cell[real][piece]]
    weights = corner_weights(mesh, triangle, points)
    # It is linear in a piece, so a linear field differs most from it at one of these points.
    true = np.maximum(_from_ratio(domain, cell, points), 0)

    # Each corner takes the value at the nearest of its triangle's points.
    at_corners = np.zeros((len(mesh), 3))
    for corner in range(3):
        order = np.argsort(weights[:, corner], kind="stable")
        at_corners[triangle[order], corner] = true[order]
    floor = least.reshape(-1, 3)
    allowance = cell["cu_ratio"] * cell["gamma"] * 2 * tolerance
    scale = np.ones(len(mesh))
    linear = (weights * at_corners[triangle]).sum(axis=1)
    np.minimum.at(scale, triangle, (true + allowance) / np.maximum(linear, 1e-12))
    under = at_corners * scale[:, np.newaxis]
    under = np.where((under.sum(axis=1) > floor.sum(axis=1))[:, np.newaxis], under, floor)

    over, lift = np.maximum(at_corners, floor), np.zeros(len(mesh))
    np.maximum.at(lift, triangle, true - allowance - (weights * over[triangle]).sum(axis=1))
    return under.ravel(), (over + lift[:, np.newaxis]).ravel()


def cohesion_bends(domain: Domain) -> Iterator[shapely.LineString]:
    """Lines for the mesh to follow: where cu leaves its least value, and under the corners and the loads' edges."""
    cells, outlines = _clay_cells(domain)
    if not len(cells):
        return
    excess = np.column_stack([_from_ratio(domain, cells, outlines[:, k]) - cells["c"] for k in range(4)])
    crosses = (excess > 0) != (np.roll(excess, -1, axis=1) > 0)
    crosses &= ((crosses.sum(axis=1) == 2) & (cells["c"] > 0))[:, np.newaxis]
    share = excess[crosses] / (excess - np.roll(excess, -1, axis=1))[crosses]
    ends = outlines[crosses] + share[:, np.newaxis] * (np.roll(outlines, -1, axis=1) - outlines)[crosses]
    contour = shapely.line_merge(shapely.MultiLineString(list(ends.round(6).reshape(-1, 2, 2))))
    tolerance = max(domain.outline.tolerance, 0.005)
    lines = [shapely.get_coordinates(one) for one in shapely.get_parts(shapely.simplify(contour, tolerance))]
    for line in lines:
        for start, end in pairwise(line):
            yield from domain.inside(start, end)

    clay = shapely.union_all(domain.outline.faces[np.isin(domain.outline.zone, cells["zone"])])
    plain = shapely.simplify(domain.outline.faces, domain.least_height / 15)
    loads = [x for load in domain.project.surcharges if load.consolidated for x in load.x]
    _, low, _, high = domain.outline.body.bounds
    for x in np.unique([*shapely.get_coordinates(plain)[:, 0], *map(domain.problem.frame.local_x, loads)]):
        parts = shapely.get_parts(shapely.LineString([(x, low), (x, high)]) & clay)
        yield from (part for part in parts if part.length > 3 * SNAP)


def corner_weights(mesh: Mesh, triangle: Ints, points: Floats) -> Floats:
    """As (points, 3): the barycentric coordinates of each point in its triangle."""
    x, y = (mesh.corners.reshape(-1, 3, 2)[triangle] - points[:, np.newaxis]).transpose(2, 0, 1)
    areas = np.roll(x, -1, axis=1) * np.roll(y, -2, axis=1) - np.roll(x, -2, axis=1) * np.roll(y, -1, axis=1)
    return np.asarray(areas / areas.sum(axis=1, keepdims=True))


def _clay_cells(domain: Domain) -> tuple[Records, Floats]:
    """The cells with cu_ratio, but for the planes of geogrids; and their corners, as (cells, 4, 2)."""
    cells = domain.problem.slope.cells
    cells = cells[cells["cu_ratio"] > 0]
    width = 1 / cells["per_width"]
    heights = cells["height"], cells["height"] + cells["height_slope"] * width
    floors = cells["floor"], cells["floor"] + cells["floor_slope"] * width
    x = np.column_stack([cells["left"], cells["left"] + width])[:, [0, 1, 1, 0]]
    y = np.column_stack([*floors, floors[1] + heights[1], floors[0] + heights[0]])
    thick = np.maximum(*heights) > 1.5 * JOINT_THICKNESS
    return cells[thick], np.stack([x, y], axis=2)[thick]


def _from_ratio(domain: Domain, cells: Records, points: Floats) -> Floats:
    return sampled_values(domain.problem.slope.grid, cells, points[:, 0] - cells["left"], points[:, 1])[1]
