"""Finer meshes, by bisection. Each is nested in the one before it."""

import numpy as np

from slopestab.mesh.triangles import Flags, Ints, Mesh
from slopestab.model.lines import Floats


def bisect(mesh: Mesh, marked: Flags, lengths: Floats | None = None) -> Mesh:
    """Halve the longest side of each marked triangle, and then of its neighbours, so that shapes stay sound.

    `lengths` replace those of the sides.
    """
    edges = mesh.edge.reshape(-1, 3)
    longest = (mesh.lengths if lengths is None else lengths).reshape(-1, 3).argmax(axis=1)
    own = edges[np.arange(len(mesh)), longest]
    split = np.zeros(edges.max() + 1, bool)
    while not split[own[marked]].all():
        split[own[marked]] = True
        marked = np.asarray(split[edges].any(axis=1))
    return _split_edges(mesh, split, longest)


def fan_out(mesh: Mesh, corners: Flags) -> Mesh:
    """Halve the side that faces each chosen corner. This adds triangles round a node, which `bisect` does not."""
    return split_sides(mesh, mesh.next_corner[corners])


def split_sides(mesh: Mesh, sides: Ints) -> Mesh:
    """Halve these sides, and no others."""
    split = np.zeros(mesh.edge.max() + 1, bool)
    split[mesh.edge[sides]] = True
    rank = np.where(split[mesh.edge], mesh.lengths, 0)
    rank[sides] = np.inf
    return _split_edges(mesh, split, rank.reshape(-1, 3).argmax(axis=1))


def _split_edges(mesh: Mesh, split: Flags, first: Ints) -> Mesh:
    """A triangle with any edge to split is cut through its side `first`, and then through the others."""
    middle = np.where(split, len(mesh.nodes) + np.cumsum(split) - 1, -1)
    nodes = np.vstack([mesh.nodes, np.zeros((split.sum(), 2))])
    sides = np.flatnonzero(split[mesh.edge])
    nodes[middle[mesh.edge[sides]]] = mesh.side_ends(sides).mean(axis=1)
    order = (first[:, np.newaxis] + np.arange(3)) % 3
    a, b, c = np.take_along_axis(mesh.triangles, order, axis=1).T
    ab, bc, ca = np.take_along_axis(middle[mesh.edge].reshape(-1, 3), order, axis=1).T
    children = [
        ((a, b, c), ab < 0),
        ((a, ab, c), (ab >= 0) & (ca < 0)),
        ((a, ab, ca), ca >= 0),
        ((ab, c, ca), ca >= 0),
        ((ab, b, c), (ab >= 0) & (bc < 0)),
        ((ab, b, bc), bc >= 0),
        ((ab, bc, c), bc >= 0),
    ]
    triangles = np.vstack([np.column_stack(child)[made] for child, made in children])
    return Mesh(nodes, triangles, np.concatenate([mesh.zone[made] for _, made in children]))
