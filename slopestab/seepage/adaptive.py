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

_FIRST_TRIANGLES = 150
_GROWTH = 2.0
_ROUNDS = 4
_SHORTEST = 0.002
_ITERATIONS = 40
DEBUG = False


def solve_flow(geometry: Geometry, permeability: Sequence[tuple[float, float]], seepage: Seepage) -> Flow:
    """`permeability` has the horizontal k of each zone, and the ratio of the vertical one to it."""
    origin, ponds = (
        np.array([geometry.ground[0, 0], geometry.base[:, 1].min()]),
        ponds_of(seepage, geometry.ground),
    )
    k, ratio = np.array(permeability, float).T
    mesh, boundaries = first_mesh(geometry, seepage, ponds, origin)
    height = max(*boundaries.levels, mesh.nodes[:, 1].max())
    mesh = _refined(mesh, np.log2(_FIRST_TRIANGLES * mesh.areas / mesh.areas.sum()), ratio, boundaries)
    guess = max(boundaries.levels) - mesh.nodes[:, 1]
    discharge = 0.0
    for round_ in range(_ROUNDS + 1):
        edges = flow_edges(mesh, np.repeat(k[mesh.zone], 3) * side_weights(mesh, ratio[mesh.zone]))
        conditions = boundaries.conditions(mesh.nodes)
        state = solve_free_surface(edges, conditions, guess, height, _ITERATIONS)
        flow = Flow(geometry, ponds, origin, mesh, k, ratio, boundaries, edges, conditions, state, discharge)
        discharge = flow.discharge
        if DEBUG:
            print(
                len(mesh.nodes),
                state.iterations,
                f"{state.residual:.1e} {flow.discharge:.5g} neg",
                (edges.conductance < -1e-9 * k.min()).sum(),
            )
        if round_ == _ROUNDS:
            break
        finer = _refined(mesh, _halvings(flow), ratio, boundaries)
        guess = np.append(
            flow.pressure_head, interpolate(mesh, flow.pressure_head, finer.nodes[len(mesh.nodes) :])
        )
        mesh = finer
    return flow


def _halvings(flow: Flow) -> Floats:
    """How many times to halve each triangle, so that errors are equal in a mesh with _GROWTH times as many."""
    mesh, wet = flow.mesh, flow.pressure_head[flow.mesh.triangles] >= 0
    saturated, at_surface = wet.all(axis=1), wet.any(axis=1) & ~wet.all(axis=1)
    k = flow.k[mesh.zone] * np.sqrt(flow.ratio[mesh.zone])
    across = (np.repeat(flow.velocity, 3, axis=0) * mesh.normals).sum(axis=1)
    twin = np.where(mesh.twin < 0, np.arange(len(across)), mesh.twin)
    on_line = flow.conditions.line[mesh.triangles.ravel()] >= 0
    counted = np.repeat(saturated, 3) & saturated[twin // 3] & ~(on_line & on_line[mesh.next_corner])
    jumps = (
        (counted * (across + across[twin]) ** 2 / np.maximum(np.repeat(k, 3), k[twin // 3]))
        .reshape(-1, 3)
        .sum(axis=1)
    )
    area = mesh.areas / mesh.areas[wet.any(axis=1)].sum()
    errors = (
        _shares(jumps)
        + 0.2 * _shares(jumps / k)
        + 0.5 * _shares(at_surface * area**1.5)
        + 0.2 * _shares(wet.any(axis=1) * area**2)
    )
    pieces = np.sqrt(errors)
    pieces *= _GROWTH * len(mesh) / pieces.sum() * 0.7
    return np.asarray(np.log2(np.maximum(pieces, 1)))


def _shares(values: Floats) -> Floats:
    return values / (values.sum() or 1)


def _refined(mesh: Mesh, halvings: Floats, ratio: Floats, boundaries: FlowBoundaries) -> Mesh:
    """Halve each triangle about that many times, and keep the conductances of the edges positive."""
    zone, largest = mesh.zone, mesh.areas / 2 ** (halvings - 0.5)
    mesh = Mesh(mesh.nodes, mesh.triangles, np.arange(len(mesh)))
    while True:
        lengths = scaled_lengths(mesh, ratio[zone[mesh.zone]])
        large = (mesh.areas > largest[mesh.zone]) & (mesh.areas > _SHORTEST**2)
        if not large.any():
            break
        mesh = bisect(mesh, large, lengths)
    mesh = flip_to_delaunay(Mesh(mesh.nodes, mesh.triangles, zone[mesh.zone]), ratio, boundaries.holds)
    for _ in range(3):
        weights = side_weights(mesh, ratio[mesh.zone])
        same = (mesh.twin >= 0) & (np.repeat(mesh.zone, 3) == mesh.zone[mesh.twin // 3])
        negative = (weights + same * weights[mesh.twin] < -1e-3 * np.repeat(np.sqrt(ratio[mesh.zone]), 3)) & (
            mesh.lengths > 2 * _SHORTEST
        )
        if not negative.any():
            break
        mesh = flip_to_delaunay(split_sides(mesh, np.flatnonzero(negative)), ratio, boundaries.holds)
    return mesh
