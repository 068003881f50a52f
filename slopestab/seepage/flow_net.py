"""The lines of a flow net, in the section's coordinates."""

import math

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order, minimum_spanning_tree

from slopestab.mesh.contours import contour_lines, joined_lines
from slopestab.model.lines import Floats
from slopestab.seepage.flow import Flow

CHANNELS = 6
# The most steps of head; and the share of the section's height to which lines are drawn.
_DROPS, _TOLERANCE = 14, 0.001
# In m: soil with less pressure head only carries a trickle, or lies along a seepage face.
_WET = 1e-5


def free_surface(flow: Flow) -> list[Floats]:
    mesh = flow.mesh
    # Nodes of a seepage face have no pressure, but are under the free surface.
    return _in_section(
        flow, contour_lines(mesh, flow.pressure_head[mesh.triangles.ravel()], 0, _tolerance(flow))
    )


def seepage_faces(flow: Flow) -> list[Floats]:
    """The stretches of the ground and of the drains through which water leaves at no pressure."""
    mesh, conditions = flow.mesh, flow.conditions
    leaves = (flow.outflow > 0) & (flow.state.pressure == 0)
    open_ = (leaves | ~np.isnan(conditions.pressure))[mesh.triangles.ravel()]
    seeps = (leaves & np.isnan(conditions.pressure))[mesh.triangles.ravel()]
    sides = np.flatnonzero(open_ & open_[mesh.next_corner] & (seeps | seeps[mesh.next_corner]))
    sides = sides[(mesh.twin[sides] < sides) & flow.boundaries.holds(mesh, sides)]
    return _in_section(flow, joined_lines(mesh.side_ends(sides), _tolerance(flow)))


def equipotentials(flow: Flow) -> dict[float, list[Floats]]:
    """By total head, at round steps."""
    heads, corners = flow.head[flow.pressure_head >= 0] + flow.origin[1], flow.mesh.triangles.ravel()
    if not flow.discharge:
        return {}
    power = 10.0 ** math.floor(math.log10(np.ptp(heads) / _DROPS))
    step = next(power * one for one in (1, 2, 2.5, 5, 10) if np.ptp(heads) <= _DROPS * power * one)
    levels = step * np.arange(math.floor(heads.min() / step + 1.01), math.ceil(heads.max() / step - 0.01))
    return {
        round(level, 9): _in_section(
            flow,
            contour_lines(
                flow.mesh,
                flow.head[corners],
                level - flow.origin[1],
                _tolerance(flow),
                flow.pressure_head[corners],
            ),
        )
        for level in levels.tolist()
    }


def flow_lines(flow: Flow) -> list[Floats]:
    """They divide the discharge into CHANNELS equal parts. They go on where water trickles through dry soil."""
    if not flow.discharge:
        return []
    mesh, corners = flow.mesh, flow.mesh.triangles.ravel()
    own = np.repeat(_stream_function(flow) / flow.discharge, 3)
    low, high = np.full(len(mesh.nodes), np.inf), np.full(len(mesh.nodes), -np.inf)
    np.minimum.at(low, corners, own)
    np.maximum.at(high, corners, own)
    # The function steps along a streamline that ends in an inner drain, and must not be averaged across that.
    steps = _steps_at(flow, own)
    values = np.where(steps[corners], own, (np.bincount(corners, own) / np.bincount(corners))[corners])
    carries = np.where(high - low > 1e-4, 1.0, -1e-9)[corners]
    levels = own.min() + np.arange(1, math.ceil(CHANNELS * np.ptp(own) - 0.1)) / CHANNELS
    lines = (contour_lines(mesh, values, level, _tolerance(flow), carries) for level in levels)
    return _in_section(flow, [line for some in lines for line in some])


def _side_flows(flow: Flow) -> Floats:
    """From the start of each side to its end."""
    mesh = flow.mesh
    downward = flow.edges.upper[mesh.edge] == mesh.triangles.ravel()
    return np.asarray(np.where(downward, 1, -1) * flow.state.edge_flow[mesh.edge])


def _stream_function(flow: Flow) -> Floats:
    """By triangle. It changes across each edge by the flow along that edge, and is summed along the streamlines."""
    mesh, flows = flow.mesh, _side_flows(flow)
    sides = np.flatnonzero(mesh.twin >= 0)
    pair, shape = (sides // 3, mesh.twin[sides] // 3), (len(mesh),) * 2
    along = np.abs((mesh.sides[sides] * flow.gradient[sides // 3]).sum(axis=1)) / mesh.lengths[sides]
    along /= np.hypot(*flow.gradient[sides // 3].T) + 1e-300
    dry = (flow.pressure_head[mesh.triangles] < 0).all(axis=1)[sides // 3]
    tree = minimum_spanning_tree(sparse.csr_array((1 + np.where(dry, 2, along), pair), shape))
    order, parent = breadth_first_order(tree, 0, directed=False)
    change = np.zeros(len(mesh))
    inward = sides[parent[sides // 3] == mesh.twin[sides] // 3]
    change[inward // 3] = flows[inward]
    for triangle in order[1:].tolist():
        change[triangle] += change[parent[triangle]]
    return change


def _steps_at(flow: Flow, stream: Floats) -> np.ndarray:
    """By node: whether the stream function, given by corner as a share of the discharge, has a step there."""
    mesh = flow.mesh
    mismatch = stream - stream[mesh.twin] - _side_flows(flow) / flow.discharge
    steps = np.zeros(len(mesh.nodes), bool)
    steps[mesh.triangles.ravel()[(mesh.twin >= 0) & (np.abs(mismatch) > 0.02)]] = True
    return steps


def _tolerance(flow: Flow) -> float:
    return _TOLERANCE * float(np.ptp(flow.mesh.nodes[:, 1]))


def _in_section(flow: Flow, lines: list[Floats]) -> list[Floats]:
    return [np.round(line + flow.origin, 3) for line in lines]
