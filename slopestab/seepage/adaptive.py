"""Solves the flow on finer and finer meshes, each refined where the error of the one before is greatest."""

from collections.abc import Sequence

import numpy as np

from slopestab.mesh.delaunay import flip_to_delaunay, scaled_lengths, side_weights
from slopestab.mesh.location import interpolate
from slopestab.mesh.refinement import bisect, split_sides
from slopestab.mesh.triangles import Mesh
from slopestab.model.geometry import Geometry
from slopestab.model.lines import Floats
from slopestab.model.ponds import ponds_of
from slopestab.model.seepage import Seepage
from slopestab.seepage.boundaries import FlowBoundaries, first_mesh
from slopestab.seepage.flow import Flow
from slopestab.seepage.free_surface import flow_edges, solve_free_surface

_FIRST_TRIANGLES, _GROWTH = 250, 2.0
# Refinement ends once a mesh has one of these numbers of nodes, and changes the discharge by less than its share.
_ENOUGH = {1100: 0.005, 5000: 0.015, 10_000: np.inf}
# A flow that does not converge is tried on finer meshes, up to this many nodes.
_MOST = 25_000
_LEAST_ROUNDS, _MOST_ROUNDS = 3, 9
# Iterations on a mesh that only leads to the next, and on one that may be the last.
_FEW, _MANY = 20, 100
# In m.
_SHORTEST = 0.002


def solve_flow(geometry: Geometry, permeability: Sequence[tuple[float, float]], seepage: Seepage) -> Flow:
    """`permeability` has the horizontal k of each zone, and the ratio of the vertical one to it."""
    origin = np.array([geometry.ground[0, 0], geometry.base[:, 1].min()])
    ponds, (k, ratio) = ponds_of(seepage, geometry.ground), np.array(permeability, float).T
    mesh, boundaries = first_mesh(geometry, seepage, ponds, origin)
    height = max(*boundaries.levels, mesh.nodes[:, 1].max())
    mesh = _refined(mesh, _FIRST_TRIANGLES * mesh.areas / mesh.areas.sum(), ratio, boundaries)
    guess, discharge, rounds = max(boundaries.levels) - mesh.nodes[:, 1], 0.0, 1
    while True:
        nodes = len(mesh.nodes)
        may_end = (rounds >= _LEAST_ROUNDS and nodes >= min(_ENOUGH)) or rounds == _MOST_ROUNDS
        edges = flow_edges(mesh, np.repeat(k[mesh.zone], 3) * side_weights(mesh, ratio[mesh.zone]))
        conditions = boundaries.conditions(mesh.nodes)
        state = solve_free_surface(edges, conditions, guess, height, _MANY if may_end else _FEW)
        flow = Flow(geometry, ponds, origin, mesh, k, ratio, boundaries, edges, conditions, state, discharge)
        settled = any(nodes >= least and flow.discharge_change <= share for least, share in _ENOUGH.items())
        if may_end and ((flow.converged and settled) or nodes >= _MOST or rounds == _MOST_ROUNDS):
            return flow
        finer = _refined(mesh, _pieces(flow), ratio, boundaries)
        guess = np.append(flow.pressure_head, interpolate(mesh, flow.pressure_head, finer.nodes[nodes:]))
        mesh, discharge, rounds = finer, flow.discharge, rounds + 1


def _pieces(flow: Flow) -> Floats:
    """Into how many to cut each triangle, so that the errors are equal in a mesh with about _GROWTH times as many.

    The jump in flow across the edges measures the error in the discharge. Over k once more it measures that in
    the head, which is what counts in a tight soil. The free surface is right only to the size of its triangles.
    """
    mesh, wet = flow.mesh, flow.pressure_head[flow.mesh.triangles] >= 0
    saturated, reached = np.asarray(wet.all(axis=1)), wet.any(axis=1)
    k = (flow.k * np.sqrt(flow.ratio))[mesh.zone]
    across = (np.repeat(flow.velocity, 3, axis=0) * mesh.normals).sum(axis=1)
    twin = np.where(mesh.twin < 0, np.arange(len(across)), mesh.twin)
    on_line = flow.conditions.line[mesh.triangles.ravel()] >= 0
    counted = np.repeat(saturated, 3) & saturated[twin // 3] & ~(on_line & on_line[mesh.next_corner])
    jumps = counted * (across + across[twin]) ** 2 / np.maximum(np.repeat(k, 3), k[twin // 3])
    jumps = jumps.reshape(-1, 3).sum(axis=1) * (flow.discharge > 0)
    # Where a head's line meets the free surface, or a seepage face ends, all the flow of an edge is in doubt.
    at_surface = (reached & ~saturated) * mesh.areas**1.5 * (1 + 8 * on_line.reshape(-1, 3).any(axis=1))
    parts = ((1.0, jumps), (0.2, jumps / k), (0.8, at_surface), (0.2, reached * mesh.areas**2))
    pieces = np.sqrt(sum(weight * part / (part.sum() or 1) for weight, part in parts))
    return np.asarray(0.7 * _GROWTH * len(mesh) * pieces / pieces.sum())


def _refined(mesh: Mesh, pieces: Floats, ratio: Floats, boundaries: FlowBoundaries) -> Mesh:
    """Cut each triangle into about that many, and keep the conductances of the edges positive."""
    zone, largest = mesh.zone, np.maximum(np.sqrt(2) * mesh.areas / np.maximum(pieces, 1), _SHORTEST**2)
    # While it is cut, a triangle's zone is the number of the one that it comes from.
    mesh = Mesh(mesh.nodes, mesh.triangles, np.arange(len(mesh)))
    while (large := mesh.areas > largest[mesh.zone]).any():
        mesh = bisect(mesh, large, scaled_lengths(mesh, ratio[zone[mesh.zone]]))
    mesh = flip_to_delaunay(Mesh(mesh.nodes, mesh.triangles, zone[mesh.zone]), ratio, boundaries.holds)
    # An edge that cannot be flipped is halved.
    weights = side_weights(mesh, ratio[mesh.zone]) / np.repeat(np.sqrt(ratio[mesh.zone]), 3)
    weights += weights[mesh.twin] * (
        (mesh.twin >= 0) & (np.repeat(mesh.zone, 3) == mesh.zone[mesh.twin // 3])
    )
    negative = np.flatnonzero((weights < -1e-3) & (mesh.lengths > 2 * _SHORTEST))
    return flip_to_delaunay(split_sides(mesh, negative), ratio, boundaries.holds) if len(negative) else mesh
