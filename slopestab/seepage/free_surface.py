"""Steady flow with a free surface on one mesh, in the form of Alt (1980).

A node is either saturated, with a pressure head p ≥ 0; or it has p = 0 and carries the share s < 1 of the water
that gravity alone would draw through saturated soil. That share is what trickles down from a tight core, which
defeats methods that lower the permeability above the free surface.

Linear elements give each edge a conductance T. From its upper node j to its lower node i, `drop` below, it carries

    T·(p[j] + drop − p[i])              if j is saturated
    T·min(s[j]·drop, drop − p[i])       if not

In the second line the free surface lies within the edge, until p[i] lifts it to j. So still water has no flow.
The equations are piecewise linear, and Newton's method ends when no node or edge changes its piece.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from slopestab.mesh.triangles import Flags, Ints, Mesh
from slopestab.model.lines import Floats
from slopestab.seepage.boundaries import NodeConditions

# What a node may leave out of balance, as a head, over the height of the mesh.
_TOLERANCE = 1e-11
# Full steps are given up after this many that bring no progress. Short ones go beyond a change of piece by each
# of these shares in turn, so that they pass a crowd of changes, and do not repeat themselves.
_PATIENCE, _OVERSHOOTS = 3, (0.01, 0.2, 0.03, 0.01, 0.5, 0.05, 0.002)


class FlowEdges(NamedTuple):
    """By edge of the mesh: its upper and lower node, the difference in their level, and its conductance in m/s."""

    upper: Ints
    lower: Ints
    drop: Floats
    conductance: Floats


class NodeFlow(NamedTuple):
    """By node: p in m, s, and the water that leaves the soil there. By edge: the flow downward, and that
    over its conductance. Flows are in m²/s.

    `residual` is the greatest imbalance of a node as a head, in m, and `imbalance` the sum of all as a flow.
    """

    pressure: Floats
    share: Floats
    outflow: Floats
    edge_flow: Floats
    fall: Floats
    residual: float
    imbalance: float
    iterations: int


def flow_edges(mesh: Mesh, side_conductance: Floats) -> FlowEdges:
    ends = np.zeros((2, mesh.edge.max() + 1), np.intp)
    ends[:, mesh.edge] = mesh.triangles.ravel(), mesh.triangles.ravel()[mesh.next_corner]
    rise = mesh.nodes[ends[0], 1] - mesh.nodes[ends[1], 1]
    upper, lower = np.where(rise >= 0, ends, ends[::-1])
    return FlowEdges(upper, lower, np.abs(rise), sum_at(mesh.edge, side_conductance, len(upper)))


def sum_at(index: Ints, values: Floats, count: int) -> Floats:
    return np.asarray(np.bincount(index, values, count), float)


def solve_free_surface(
    edges: FlowEdges, conditions: NodeConditions, guess: Floats, height: float, most: int
) -> NodeFlow:
    """From a `guess` of the pressure head, which is negative in dry soil. Returns the best of `most` iterations."""
    newton = _Newton(edges, conditions, guess, height)
    best = state = newton.state(0)
    while state.residual > _TOLERANCE * height and state.iterations < most:
        if state.iterations and newton.close_faces(state.outflow):
            state = newton.state(state.iterations)
        newton.step(state.outflow, _OVERSHOOTS[state.iterations % len(_OVERSHOOTS)])
        state = newton.state(state.iterations + 1)
        # Full steps can cycle. Those that stop at a change of piece are slower, but lower the residual.
        newton.careful |= state.iterations - best.iterations > _PATIENCE
        best = min(state, best, key=lambda one: one.imbalance)
    return state if state.residual <= _TOLERANCE * height else best


class _Newton:
    """A node that `seeps` has p = 0. While it is `wet`, it lets out whatever reaches it."""

    def __init__(self, edges: FlowEdges, conditions: NodeConditions, guess: Floats, height: float) -> None:
        self.upper, self.lower, self.drop, self.conductance = edges
        self.count, self.height, self.fixed = len(guess), height, ~np.isnan(conditions.pressure)
        self.seeps = (conditions.line >= 0) & ~self.fixed
        self.scale = sum_at(np.append(self.upper, self.lower), np.tile(abs(self.conductance), 2), self.count)
        self.scale[self.scale == 0] = 1
        self.wet = self.fixed | (guess >= 0)
        self.pressure = np.where(self.fixed, conditions.pressure, np.maximum(guess, 0) * ~self.seeps)
        self.share = self.wet.astype(float)
        self.trickles = np.zeros(len(self.drop), bool)
        self.careful = False

    def state(self, iterations: int) -> NodeFlow:
        upper, lower, drop = self.upper, self.lower, self.drop
        # An obtuse triangle can give a negative conductance. At a dry node that would make the iteration cycle.
        dropped = (self.conductance < 0) & ~(self.wet[upper] & self.wet[lower])
        self.conductance = np.where(dropped, 0, self.conductance)
        self.trickles = ~self.wet[upper] & (self.share[upper] * drop < drop - self.pressure[lower])
        # A node that can pass no more water downward is saturated.
        capacity = sum_at(upper, self.conductance * drop * self.trickles, self.count)
        self.wet |= capacity <= 1e-14 * self.scale * self.height
        self.share[self.wet] = 1
        self.trickles &= ~self.wet[upper]
        fall = np.where(
            self.trickles, self.share[upper] * drop, self.pressure[upper] + drop - self.pressure[lower]
        )
        flow = self.conductance * fall
        outflow = sum_at(lower, flow, self.count) - sum_at(upper, flow, self.count)
        error = np.abs(np.where(self.seeps & self.wet, np.minimum(outflow, 0), outflow)) * ~self.fixed
        residual = float((error / self.scale).max())
        return NodeFlow(
            self.pressure, self.share.copy(), outflow, flow, fall, residual, float(error.sum()), iterations
        )

    def close_faces(self, outflow: Floats) -> bool:
        """Dry the nodes at which a drain or the ground would let water in. Says whether there are any."""
        drying = self.seeps & self.wet & (outflow < -_TOLERANCE * self.height * self.scale)
        self._dry(drying)
        return bool(drying.any())

    def step(self, outflow: Floats, overshoot: float) -> None:
        change = self._solve(outflow)
        if self.careful:
            change *= min(self._to_next_piece(change) + overshoot, 1)
        pressure, self.share = self.pressure + change * self.wet, self.share + change * ~self.wet
        self.pressure = np.maximum(pressure, 0)
        self.wet |= self.share > 1
        self._dry(pressure < -_TOLERANCE * self.height)

    def _dry(self, nodes: Flags) -> None:
        self.wet[nodes], self.share[nodes] = False, 0
        if self.careful:
            # Start from the greatest share that has an effect, at which the flows are still those of p = 0.
            edges = np.flatnonzero(nodes[self.upper] & (self.conductance * self.drop > 0))
            greatest = 1 - self.pressure[self.lower[edges]] / self.drop[edges]
            np.maximum.at(self.share, self.upper[edges], greatest * (1 - 1e-9))

    def _to_next_piece(self, change: Floats) -> float:
        """The share of the change at which the first node dries, or the first edge starts or stops trickling."""
        upper, lower, of_pressure = self.upper, self.lower, change * self.wet
        room = self.drop - self.pressure[lower] - self.share[upper] * self.drop
        room_change = -of_pressure[lower] - change[upper] * self.drop
        edges = ~self.wet[upper] & (self.conductance * self.drop > 0)
        start, step = np.append(self.pressure, room[edges]), np.append(of_pressure, room_change[edges])
        crosses = ((start >= 0) != (start + step >= 0)) & (np.abs(start + step) > _TOLERANCE * self.height)
        return float(np.min(-start[crosses] / step[crosses], initial=1))

    def _solve(self, outflow: Floats) -> Floats:
        """The change of p at each saturated node that is free, and of s at each other node."""
        upper, lower, free = self.upper, self.lower, ~self.fixed & ~(self.seeps & self.wet)
        by_upper = self.conductance * np.where(self.trickles, self.drop, self.wet[upper])
        by_lower = self.conductance * (self.wet[lower] & ~self.trickles)
        nodes, number, change = np.flatnonzero(free), np.cumsum(free) - 1, np.zeros(self.count)
        rows = np.concatenate([upper, lower, lower, upper, nodes])
        columns = np.concatenate([upper, upper, lower, lower, nodes])
        # The small diagonal holds a pool that no water reaches or leaves.
        values = np.concatenate([by_upper, -by_upper, by_lower, -by_lower, 1e-15 * self.scale[nodes]])
        kept = np.flatnonzero(free[rows] & free[columns] & (values != 0))
        if len(nodes):
            places = number[rows[kept]], number[columns[kept]]
            matrix = sparse.csc_array((values[kept], places), (len(nodes),) * 2)
            factors = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0.01, relax=1, panel_size=1)
            change[nodes] = factors.solve(outflow[nodes])
        return change
