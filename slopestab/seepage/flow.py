"""A solved flow: its heads, its discharge, and the top of its water."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from slopestab.mesh.location import interpolate
from slopestab.mesh.triangles import Mesh
from slopestab.model.base import Line
from slopestab.model.geometry import Geometry
from slopestab.model.lines import Floats
from slopestab.model.ponds import Pond
from slopestab.seepage.boundaries import FlowBoundaries, NodeConditions
from slopestab.seepage.free_surface import FlowEdges, NodeFlow
from slopestab.seepage.phreatic_line import top_of_water

# A flow has converged if its nodes leave this share of the discharge out of balance, and this head in m.
_IMBALANCE, _RESIDUAL = 1e-4, 1e-3
# In m. Soil whose head differs by less is taken as still; and soil with less pressure is not saturated.
_STILL = 1e-6


@dataclass(frozen=True, eq=False)
class Flow:
    """The mesh is in coordinates about `origin`. `k` (horizontal, in m/s) and `ratio` are by zone."""

    geometry: Geometry
    ponds: Sequence[Pond]
    origin: Floats
    mesh: Mesh
    k: Floats
    ratio: Floats
    boundaries: FlowBoundaries
    edges: FlowEdges
    conditions: NodeConditions
    state: NodeFlow
    # That of the mesh before this one.
    coarser_discharge: float

    @cached_property
    def pressure_head(self) -> Floats:
        """By node, in m. Above the free surface it is negative, as under the head of the nearest saturated node."""
        state, y = self.state, self.mesh.nodes[:, 1]
        leaves = (self.conditions.line >= 0) & (state.share == 1) & (state.outflow > self._noise)
        wet = (state.pressure > _STILL) | leaves | ~np.isnan(self.conditions.pressure)
        nearest = KDTree(self.mesh.nodes[wet]).query(self.mesh.nodes[~wet])[1]
        pressure = state.pressure.copy()
        pressure[~wet] = np.minimum((state.pressure + y)[wet][nearest] - y[~wet], -_STILL)
        return pressure

    @cached_property
    def head(self) -> Floats:
        """The total head of each node, in m above `origin`."""
        return np.asarray(self.pressure_head + self.mesh.nodes[:, 1])

    def pressure_head_at(self, points: Floats) -> Floats:
        """At points of the section."""
        return interpolate(self.mesh, self.pressure_head, points - self.origin)

    @cached_property
    def gradient(self) -> Floats:
        """The hydraulic gradient in each triangle, pointing with the fall of the head."""
        mesh = self.mesh
        facing = mesh.normals[mesh.next_corner] * self.head[mesh.triangles.ravel(), np.newaxis]
        return np.asarray(facing.reshape(-1, 3, 2).sum(axis=1) / (2 * mesh.areas[:, np.newaxis]))

    @cached_property
    def velocity(self) -> Floats:
        """Darcy's, in m/s, in each triangle if it were saturated."""
        return np.asarray(self.gradient * np.column_stack([self.k, self.k * self.ratio])[self.mesh.zone])

    @cached_property
    def _noise(self) -> Floats:
        """By node: a flow that rounding could explain."""
        edges, count = self.edges, len(self.mesh.nodes)
        total = sum(
            np.bincount(ends, np.abs(edges.conductance), count) for ends in (edges.upper, edges.lower)
        )
        return np.asarray(1e-13 * (1 + np.ptp(self.mesh.nodes[:, 1])) * total)

    @cached_property
    def outflow(self) -> Floats:
        """By node: what leaves the soil through a head, a drain or the ground, in m³/s per m."""
        outflow = self.state.outflow
        counted = (self.conditions.line >= 0) & (self.state.share == 1) & (np.abs(outflow) > self._noise)
        return np.where(counted, outflow, 0)

    @property
    def discharge(self) -> float:
        """All that enters, in m³/s per m."""
        return float(np.maximum(-self.outflow, 0).sum())

    @property
    def discharge_change(self) -> float:
        """The share by which it differs from that of the mesh before."""
        return abs(1 - self.coarser_discharge / self.discharge) if self.discharge else 0.0

    @property
    def converged(self) -> bool:
        allowed = _IMBALANCE * self.discharge + self._noise.sum()
        return self.state.residual < _RESIDUAL and self.state.imbalance <= allowed

    @cached_property
    def table(self) -> Line:
        """The top of the saturated soil and of the ponds, in the section."""
        return top_of_water(self.mesh, self.pressure_head, self.origin, self.geometry, self.ponds)
