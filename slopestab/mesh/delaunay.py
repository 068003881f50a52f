"""Delaunay meshes for anisotropic flow. `ratio` is the vertical over the horizontal conductivity, by triangle."""

from collections.abc import Callable

import numpy as np

from slopestab.mesh.triangles import Flags, Ints, Mesh
from slopestab.model.lines import Floats

_MAX_ROUNDS = 30


def side_weights(mesh: Mesh, ratio: Floats) -> Floats:
    """The conductance along each side in linear elements, for a horizontal conductivity of 1.

    With a ratio of 1 it is half the cotangent of the angle that faces the side.
    """
    after = mesh.sides[mesh.next_corner]
    products = after * after[mesh.next_corner]
    return np.asarray(-(products[:, 1] + np.repeat(ratio, 3) * products[:, 0]) / np.repeat(4 * mesh.areas, 3))


def scaled_lengths(mesh: Mesh, ratio: Floats) -> Floats:
    """The length of each side where the plane is stretched to make the flow isotropic. Areas stay the same."""
    stretch = np.repeat(ratio**0.25, 3)
    return np.asarray(np.hypot(mesh.sides[:, 0] * stretch, mesh.sides[:, 1] / stretch))


def flip_to_delaunay(mesh: Mesh, zone_ratio: Floats, is_kept: Callable[[Mesh, Ints], Flags]) -> Mesh:
    """Flip edges until none has a negative conductance, apart from those between zones and those that `is_kept`."""
    for _ in range(_MAX_ROUNDS):
        weights, twin = side_weights(mesh, zone_ratio[mesh.zone]), mesh.twin
        own = np.flatnonzero((twin > np.arange(len(twin))) & (weights + weights[twin] < -1e-9))
        own = own[mesh.zone[own // 3] == mesh.zone[twin[own] // 3]]
        own = own[~is_kept(mesh, own)]
        if not len(own):
            break
        # A triangle takes part in one flip a round.
        first = np.full(len(mesh), len(twin))
        for sides in (own, twin[own]):
            np.minimum.at(first, sides // 3, own)
        own = own[(first[own // 3] == own) & (first[twin[own] // 3] == own)]
        node, step = mesh.triangles.ravel(), mesh.next_corner
        a, b, c, d = node[own], node[step[own]], node[step[step[own]]], node[step[step[twin[own]]]]
        triangles = mesh.triangles.copy()
        triangles[own // 3], triangles[twin[own] // 3] = (
            np.column_stack([a, d, c]),
            np.column_stack([d, b, c]),
        )
        mesh = Mesh(mesh.nodes, triangles, mesh.zone)
    return mesh
