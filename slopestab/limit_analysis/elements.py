"""The equations of equilibrium, which are all that sets the two bounds apart.

The unknowns are total stresses at stress points: the mean m, tension positive, and the deviators d and t,
so that σx = m + d, σy = m − d and τ = t. Each force node has two equations, in x and in y. Their
multipliers are its velocity.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from slopestab.mesh.triangles import Flags, Ints, Mesh
from slopestab.model.lines import Floats

Matrix = sparse.csr_array
Indices = NDArray[np.integer]
# Values, rows and columns, which are broadcast together.
Entries = tuple[Floats | float, Indices, Indices | int]


class Elements(NamedTuple):
    """`equilibrium` @ stresses = the external forces on the nodes, in kN per metre run."""

    equilibrium: Matrix
    # The triangle whose material each stress point has.
    owner: Ints
    # The side on whose edge each stress point lies; −1 for those of the triangles themselves.
    on_side: Ints
    # Gives each stress point its value of a field that is known at the corners.
    from_corners: Matrix
    # Gives each force node its share of a force per unit area that is known in the triangles.
    from_areas: Matrix
    # The force nodes along each side, and where they act, as shares of its length.
    side_nodes: Ints
    positions: Floats
    # Each of these nodes' share of a side's linear load, from the load's values at the two ends.
    shares: Floats
    # Nodes on the fixed boundary have no equations.
    free: Flags


def lower_bound_elements(mesh: Mesh, fixed: Flags, jointed: Ints) -> Elements:
    """Stress is linear in a triangle, balances its weight, and has the same traction on both sides of an edge.

    `fixed` marks the sides on the base and the section's sides, which take any traction. Each end of the
    `jointed` sides has one more stress point with the same traction, to which the joint's strength applies.
    """
    count, corners = len(mesh), np.arange(3 * len(mesh))
    against = mesh.twin > corners
    start, end = count + 2 * mesh.edge + against, count + 2 * mesh.edge + ~against
    nodes = count + 2 * (int(mesh.edge.max()) + 1)
    free = np.ones(nodes, bool)
    free[start[fixed]] = free[end[fixed]] = False
    half = mesh.normals / 2
    terms = [
        (corners, corners // 3, half[mesh.next_corner]),
        (corners, start, half),
        (mesh.next_corner, end, half),
    ]
    sides, ends = np.tile(jointed, 2), np.concatenate([jointed, mesh.next_corner[jointed]])
    added = np.arange(len(ends))
    terms += [(ends, nodes + added, half[sides]), (len(corners) + added, nodes + added, -half[sides])]
    nodes, free, sources = nodes + len(ends), np.append(free, added >= 0), np.append(corners, ends)
    return Elements(
        _tractions(terms, nodes, len(sources)),
        sources // 3,
        np.append(np.full(len(corners), -1), sides),
        sparse_matrix(1.0, np.arange(len(sources)), sources, (len(sources), len(corners))),
        sparse_matrix(mesh.areas, np.arange(count), np.arange(count), (nodes, count)),
        np.column_stack([start, end]),
        np.array([1 / 3, 2 / 3]),
        np.eye(2) / 2,
        free,
    )


def upper_bound_elements(mesh: Mesh, slipping: Ints) -> Elements:
    """Virtual work on quadratic velocities, which may jump across the sides `slipping`, in those sides' material.

    Velocities are Bernstein polynomials, and strains are linear. So a flow rule that holds at the corners,
    and at a jump's three control points, holds everywhere.
    """
    corners, after = np.arange(3 * len(mesh)), mesh.next_corner
    before = after[after]
    side_nodes = _velocity_nodes(mesh, slipping)
    nodes = int(side_nodes.max()) + 1
    # A third of the area, times twice the gradient of each corner's linear shape function.
    slope = -mesh.normals[after] / 3
    terms = [
        (corners, side_nodes[:, 0], slope),
        (corners, side_nodes[:, 1], slope[after]),
        (corners, side_nodes[before, 1], slope[before]),
    ]
    # These weights make the product of a linear strength and a linear strain exact.
    weights: list[Entries] = [(0.5, corners, corners), (0.25, corners, after), (0.25, corners, before)]
    twin, normal = mesh.twin[slipping], mesh.normals[slipping] / 3
    for k in range(3):
        points = len(corners) + k * len(slipping) + np.arange(len(slipping))
        inner = twin >= 0
        terms += [(points, side_nodes[slipping, k], -normal)]
        terms += [(points[inner], side_nodes[twin[inner], 2 - k], normal[inner])]
        weights += [((3 - k) / 4, points, slipping), ((1 + k) / 4, points, after[slipping])]
    count = len(corners) + 3 * len(slipping)
    sixth = np.repeat(mesh.areas / 6, 6)
    return Elements(
        _tractions(terms, nodes, count),
        np.concatenate([corners, *[slipping] * 3]) // 3,
        np.concatenate([np.full(len(corners), -1), *[slipping] * 3]),
        sum_matrices(weights, (count, len(corners))),
        sparse_matrix(sixth, side_nodes[:, :2].ravel(), np.repeat(corners // 3, 2), (nodes, len(mesh))),
        side_nodes,
        np.array([0, 0.5, 1]),
        np.array([[3, 1], [2, 2], [1, 3]]) / 12,
        np.ones(nodes, bool),
    )


def sparse_matrix(
    values: Floats | float, rows: Indices, columns: Indices | int, shape: tuple[int, int]
) -> Matrix:
    """A sparse matrix in which repeated entries add up."""
    entries, row, column = (np.ravel(one) for one in np.broadcast_arrays(values, rows, columns))
    return Matrix((entries.astype(float), (row, column)), shape)


def sum_matrices(parts: list[Entries], shape: tuple[int, int]) -> Matrix:
    flat = [[np.ravel(one) for one in np.broadcast_arrays(*part)] for part in parts]
    values, rows, columns = map(np.concatenate, zip(*flat, strict=True))
    return sparse_matrix(values, rows, columns, shape)


def _velocity_nodes(mesh: Mesh, slipping: Ints) -> Ints:
    """The three nodes of each side. Two triangles share those of an edge that does not slip."""
    count = 3 * len(mesh)
    joined = np.flatnonzero((mesh.twin >= 0) & ~np.isin(mesh.edge, mesh.edge[slipping]))
    twin = mesh.twin[joined]
    links = sparse_matrix(
        1.0,
        np.concatenate([joined, count + joined]),
        np.concatenate([mesh.next_corner[twin], count + twin]),
        (2 * count, 2 * count),
    )
    node = connected_components(links, directed=False)[1].astype(np.intp)
    return np.column_stack([node[:count], node[count:], node[mesh.next_corner]])


def _tractions(terms: list[tuple[Ints, Ints, Floats]], nodes: int, points: int) -> Matrix:
    """Each term adds the stress tensor of a point, times a vector, to the force on a node."""
    point, node, vector = (np.concatenate(part) for part in zip(*terms, strict=True))
    x, y = vector.T
    rows = 2 * node + np.array([[0], [0], [0], [1], [1], [1]])
    columns = 3 * point + np.array([[0], [1], [2], [0], [1], [2]])
    return sparse_matrix(np.array([x, x, y, y, -y, x]), rows, columns, (2 * nodes, 3 * points))
