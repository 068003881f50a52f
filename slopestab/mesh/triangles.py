"""A mesh of triangles, with its edges and its geometry."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from slopestab.model.lines import Floats

Ints = NDArray[np.intp]
Flags = NDArray[np.bool_]

# In m. Lines are joined on this grid, which removes the slivers of a drawing.
SNAP = 1e-3


@dataclass(frozen=True, eq=False)
class Mesh:
    """`triangles` holds three nodes each, anticlockwise, and `zone` the zone of each.

    Corner 3·t + k is node k of triangle t. The side with the same number runs from it to the next corner.
    An edge is one side on the outline, or two that coincide.
    """

    nodes: Floats
    triangles: Ints
    zone: Ints

    def __len__(self) -> int:
        return len(self.triangles)

    @cached_property
    def corners(self) -> Floats:
        return self.nodes[self.triangles.ravel()]

    @cached_property
    def next_corner(self) -> Ints:
        return np.roll(np.arange(3 * len(self)).reshape(-1, 3), -1, axis=1).ravel()

    @cached_property
    def sides(self) -> Floats:
        """Each side as a vector."""
        return np.asarray(self.corners[self.next_corner] - self.corners)

    @cached_property
    def lengths(self) -> Floats:
        return np.asarray(np.hypot(*self.sides.T))

    @cached_property
    def normals(self) -> Floats:
        """The outward normal of each side, as long as the side."""
        return np.asarray(self.sides[:, ::-1] * (1, -1))

    @cached_property
    def areas(self) -> Floats:
        return np.asarray((self.normals[0::3] * self.sides[2::3]).sum(axis=1) / 2)

    @cached_property
    def centroids(self) -> Floats:
        return np.asarray(self.corners.reshape(-1, 3, 2).mean(axis=1))

    @cached_property
    def angles(self) -> Floats:
        """At each corner, in radians."""
        back = -self.sides[self.next_corner[self.next_corner]]
        return np.asarray(np.arctan2(2 * np.repeat(self.areas, 3), (self.sides * back).sum(axis=1)))

    @cached_property
    def edge(self) -> Ints:
        """The number of each side's edge."""
        start = self.triangles.ravel()
        end = start[self.next_corner]
        keys = np.minimum(start, end) * len(self.nodes) + np.maximum(start, end)
        return np.unique(keys, return_inverse=True)[1]

    @cached_property
    def twin(self) -> Ints:
        """The side that coincides with each side; −1 on the outline."""
        order = np.argsort(self.edge, kind="stable")
        paired = np.flatnonzero(np.diff(self.edge[order]) == 0)
        twin = np.full(len(order), -1)
        twin[order[paired]], twin[order[paired + 1]] = order[paired + 1], order[paired]
        return twin

    def side_ends(self, sides: Ints) -> Floats:
        """The two ends of each of `sides`, as (n, 2, 2)."""
        return np.stack([self.corners[sides], self.corners[self.next_corner[sides]]], axis=1)

    def polygons(self, chosen: Ints | Flags) -> NDArray[np.object_]:
        return np.asarray(shapely.polygons(self.nodes[self.triangles[chosen]]))

    def sides_along(self, line: shapely.LineString) -> tuple[Ints, Flags]:
        """One side of each edge along a line that the mesh follows, in order; and which run against it."""
        start = self.triangles.ravel()
        end = start[self.next_corner]
        near = np.flatnonzero(shapely.dwithin(line, shapely.points(self.nodes), 3 * SNAP))
        sides = np.flatnonzero(np.isin(start, near) & np.isin(end, near))
        if not len(sides):
            return sides, np.zeros(0, bool)
        # SciPy 1.13 takes 32-bit indices only.
        ends = start[sides].astype(np.int32), end[sides].astype(np.int32)
        graph = sparse.csr_array((self.lengths[sides], ends), (len(self.nodes),) * 2)
        first, node = (near[np.hypot(*(self.nodes[near] - line.coords[k]).T).argmin()] for k in (0, -1))
        previous = dijkstra(graph, directed=False, indices=first, return_predecessors=True)[1]
        known = {(end[side], start[side]): (side, True) for side in sides}
        known |= {(start[side], end[side]): (side, False) for side in sides}
        path = []
        while previous[node] >= 0:
            path.append(known[previous[node], node])
            node = previous[node]
        found = np.array(path[::-1], np.intp).reshape(-1, 2)
        return found[:, 0], found[:, 1] > 0
