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


class FlowEdges(NamedTuple):
    """By edge of the mesh: its upper and lower node, the difference in their level, and its conductance in m/s."""

    upper: Ints
    lower: Ints
    drop: Floats
    conductance: Floats


class NodeFlow(NamedTuple):
    """By node: p in m, s, and the water that leaves the soil there. By edge: the flow downward. Flows are in m²/s.

    `residual` is the greatest imbalance of a node as a head, in m, and `imbalance` the sum of all as a flow.
    """

    pressure: Floats
    share: Floats
    outflow: Floats
    edge_flow: Floats
    residual: float
    imbalance: float
    iterations: int


def flow_edges(mesh: Mesh, side_conductance: Floats) -> FlowEdges:
    ends = np.zeros((2, mesh.edge.max() + 1), np.intp)
    ends[:, mesh.edge] = mesh.triangles.ravel(), mesh.triangles.ravel()[mesh.next_corner]
    rise = mesh.nodes[ends[0], 1] - mesh.nodes[ends[1], 1]
    upper, lower = np.where(rise >= 0, ends, ends[::-1])
    return FlowEdges(upper, lower, np.abs(rise), np.bincount(mesh.edge, side_conductance))


def solve_free_surface(
    edges: FlowEdges, conditions: NodeConditions, guess: Floats, height: float, most: int
) -> NodeFlow:
    """Iterate at most `most` times from a `guess` of the pressure head, which is negative in dry soil."""
    upper, lower, drop, conductance = edges
    count, fixed = len(guess), ~np.isnan(conditions.pressure)
    seeps = (conditions.line >= 0) & ~fixed
    scale = np.bincount(upper, abs(conductance), count) + np.bincount(lower, abs(conductance), count)
    scale[scale == 0] = 1
    wet = fixed | (guess >= 0)
    pressure = np.where(fixed, conditions.pressure, np.where(seeps, 0, np.maximum(guess, 0)))
    share, best = wet.astype(float), None
    for iteration in range(most + 1):
        trickles = ~wet[upper] & (share[upper] * drop < drop - pressure[lower])
        capacity = np.bincount(upper, conductance * drop * trickles, count)
        # A node that can pass no more water downward is saturated.
        wet |= capacity <= 1e-9 * scale * height
        share[wet] = 1
        trickles &= ~wet[upper]
        flow = conductance * np.where(trickles, share[upper] * drop, pressure[upper] + drop - pressure[lower])
        outflow = np.bincount(lower, flow, count) - np.bincount(upper, flow, count)
        error = np.abs(np.where(fixed, 0, np.where(seeps & wet, np.minimum(outflow, 0), outflow)))
        state = NodeFlow(
            pressure.copy(),
            share.copy(),
            outflow,
            flow,
            float((error / scale).max()),
            float(error.sum()),
            iteration,
        )
        best = state if best is None or state.imbalance < best.imbalance else best
        if state.residual < _TOLERANCE * height:
            return state
        if iteration == most:
            break
        drying = seeps & wet & (outflow < -_TOLERANCE * height * scale) & (iteration > 0)
        if drying.any():
            wet[drying], share[drying] = False, 0
            trickles = ~wet[upper] & (share[upper] * drop < drop - pressure[lower])
            wet |= np.bincount(upper, conductance * drop * trickles, count) <= 1e-9 * scale * height
            share[wet] = 1
            trickles &= ~wet[upper]
            flow = conductance * np.where(
                trickles, share[upper] * drop, pressure[upper] + drop - pressure[lower]
            )
            outflow = np.bincount(lower, flow, count) - np.bincount(upper, flow, count)
        step = _newton_step(edges, wet, trickles, ~fixed & ~(seeps & wet), outflow, scale)
        pressure, share = pressure + step * wet, share + step * ~wet
        drying, filling = pressure < -_TOLERANCE * height, ~wet & (share > 1)
        wet = (wet & ~drying) | filling
        pressure, share = np.maximum(pressure, 0), np.where(drying, 0, share)
    assert best
    return best._replace(iterations=most)


def _newton_step(
    edges: FlowEdges, wet: Flags, trickles: Flags, free: Flags, outflow: Floats, scale: Floats
) -> Floats:
    """The change of p at each `free` node that is saturated, and of s at each that is not."""
    upper, lower, drop, conductance = edges
    by_upper = conductance * np.where(trickles, drop, wet[upper])
    by_lower = conductance * (wet[lower] & ~trickles)
    nodes = np.flatnonzero(free)
    rows, columns = (
        np.concatenate([upper, lower, lower, upper, nodes]),
        np.concatenate([upper, upper, lower, lower, nodes]),
    )
    # The small diagonal holds a pool that no water reaches or leaves.
    values = np.concatenate([by_upper, -by_upper, by_lower, -by_lower, 1e-14 * scale[nodes]]) / scale[rows]
    kept, number = free[rows] & free[columns] & (values != 0), np.cumsum(free) - 1
    step = np.zeros(len(free))
    if len(nodes):
        matrix = sparse.csc_array(
            (values[kept], (number[rows[kept]], number[columns[kept]])), (len(nodes),) * 2
        )
        factors = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0.01, relax=1, panel_size=1)
        step[nodes] = factors.solve(outflow[nodes] / scale[nodes])
    return step
