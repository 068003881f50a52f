"""Finding the triangle that holds a point, and interpolating there."""

import numpy as np
from scipy.spatial import KDTree

from slopestab.mesh.triangles import Ints, Mesh
from slopestab.model.lines import Floats

_MAX_STEPS = 40


def locate(mesh: Mesh, points: Floats) -> tuple[Ints, Floats]:
    """The triangle of each point, and the weights of its three nodes. A point outside gets a triangle beside it.

    Each point walks from the nearest centroid, across the side that it is furthest beyond.
    """
    triangle = np.asarray(KDTree(mesh.centroids).query(points)[1], np.intp)
    weights, walking = np.zeros((len(points), 3)), np.arange(len(points))
    for step in range(_MAX_STEPS):
        sides = 3 * triangle[walking, np.newaxis] + np.arange(3)
        beyond = np.einsum(
            "nkd,nkd->nk", points[walking, np.newaxis] - mesh.corners[sides], mesh.normals[sides]
        )
        # A side faces the corner before its start.
        weights[walking] = np.roll(beyond, -1, axis=1) / beyond.sum(axis=1, keepdims=True)
        beyond = np.where(mesh.twin[sides] < 0, 0, beyond)
        onward = beyond.max(axis=1) > 1e-9 * mesh.areas[triangle[walking]]
        if not onward.any() or step + 1 == _MAX_STEPS:
            break
        walking = walking[onward]
        triangle[walking] = mesh.twin[3 * triangle[walking] + beyond[onward].argmax(axis=1)] // 3
    return triangle, weights


def interpolate(mesh: Mesh, values: Floats, points: Floats) -> Floats:
    """Between the `values` at the nodes. Outside the mesh, it stays among those of the nearest triangle."""
    triangle, weights = locate(mesh, points)
    weights = np.maximum(weights, 0)
    return np.asarray((weights * values[mesh.triangles[triangle]]).sum(axis=1) / weights.sum(axis=1))
