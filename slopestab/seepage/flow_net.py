"""The lines of a flow net, in the section's coordinates."""

import math

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order, minimum_spanning_tree

from slopestab.mesh.contours import contour_lines, joined_lines
from slopestab.mesh.delaunay import side_weights
from slopestab.model.lines import Floats
from slopestab.seepage.flow import Flow
from slopestab.seepage.free_surface import sum_at

CHANNELS = 6
# The most steps of head; and the share of the section's height to which lines are drawn.
_DROPS, _TOLERANCE = 14, 0.001
# The free surface zigzags within its triangles, and is smoothed over steps of this share of the height.
_SMOOTHING = 0.015
# As shares of the discharge: the least flow through a triangle that is drawn, and the least step at a drain.
_LEAST_FLOW, _LEAST_STEP = 1e-4, 0.02


def free_surface(flow: Flow) -> list[Floats]:
    mesh, tolerance = flow.mesh, _tolerance(flow)
    step = _SMOOTHING / _TOLERANCE * tolerance
    lines = map(shapely.LineString, contour_lines(mesh, flow.pressure_head[mesh.triangles.ravel()], 0, 0))
    return _in_section(flow, [_smoothed(line, step, tolerance) for line in lines if line.length > 2 * step])


def _smoothed(line: shapely.LineString, step: float, tolerance: float) -> Floats:
    along = np.linspace(0, line.length, min(math.ceil(3 * line.length / step), 3000))
    points = shapely.get_coordinates(shapely.line_interpolate_point(line, along))
    for _ in range(16):
        points[1:-1] = (points[:-2] + 2 * points[1:-1] + points[2:]) / 4
    return shapely.get_coordinates(shapely.simplify(shapely.LineString(points), tolerance))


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
    mesh, corners, count = flow.mesh, flow.mesh.triangles.ravel(), len(flow.mesh.nodes)
    stream = np.repeat(_stream_function(flow), 3)
    # At the middle of each side, and from those at the corners.
    conductance = np.repeat(flow.k[mesh.zone], 3) * side_weights(flow.mesh, flow.ratio[mesh.zone])
    middle = stream - conductance * _along_sides(flow, flow.state.fall)
    own = (np.repeat(middle.reshape(-1, 3).sum(axis=1), 3) - 2 * middle[mesh.next_corner]) / flow.discharge
    carried = np.repeat(np.ptp(own.reshape(-1, 3), axis=1), 3)
    # The less a triangle carries, the smaller is its error.
    weight = 1 / (carried + _LEAST_FLOW)
    at_nodes = sum_at(corners, weight * own, count) / sum_at(corners, weight, count)
    # The function steps along a streamline that ends in an inner drain, and must not be averaged across that.
    step = np.abs(stream - stream[mesh.twin] - _along_sides(flow, flow.state.edge_flow)) * (mesh.twin >= 0)
    values = np.where(np.isin(corners, corners[step > _LEAST_STEP * flow.discharge]), own, at_nodes[corners])
    lowest, tolerance = middle.min() / flow.discharge, _tolerance(flow)
    levels = lowest + np.arange(1, CHANNELS * np.ptp(middle) / flow.discharge - 0.2) / CHANNELS
    # A line that almost follows the free surface would zigzag in its triangles.
    idle, counts = np.unique(np.round(own[carried < _LEAST_FLOW], 2), return_counts=True)
    levels = levels[np.abs(levels[:, np.newaxis] - idle[counts > 60]).min(axis=1, initial=1) > 0.04]
    lines = [
        line
        for level in levels
        for line in contour_lines(mesh, values, level, tolerance, carried - _LEAST_FLOW)
    ]
    return _in_section(flow, [line for line in lines if np.ptp(line, axis=0).max() > 100 * tolerance])


def _along_sides(flow: Flow, downward: Floats) -> Floats:
    """A quantity of each edge, counted from the start of each side to its end."""
    mesh = flow.mesh
    return np.asarray(
        np.where(flow.edges.upper[mesh.edge] == mesh.triangles.ravel(), 1, -1) * downward[mesh.edge]
    )


def _stream_function(flow: Flow) -> Floats:
    """By triangle. It changes across each edge by the flow along that edge, and is summed along the streamlines."""
    mesh, flows = flow.mesh, _along_sides(flow, flow.state.edge_flow)
    sides = np.flatnonzero(mesh.twin >= 0)
    # Before 1.17.1, SciPy's graph routines take 32-bit indices only.
    pair = (sides // 3).astype(np.int32), (mesh.twin[sides] // 3).astype(np.int32)
    shape = (len(mesh),) * 2
    along = np.abs((mesh.sides[sides] * flow.gradient[sides // 3]).sum(axis=1)) / mesh.lengths[sides]
    along /= np.hypot(*flow.gradient[sides // 3].T) + 1e-300
    dry = np.asarray((flow.pressure_head[mesh.triangles] < 0).all(axis=1))[sides // 3]
    # So a drain's step lies along the drain itself, and then in dry soil if it reaches any.
    cost = 1 + np.select([flow.boundaries.holds(mesh, sides), dry], [3, 2], along)
    tree = minimum_spanning_tree(
        sparse.csr_array((cost, pair), shape).maximum(sparse.csr_array((cost, pair[::-1]), shape))
    )
    order, parent = breadth_first_order(tree, 0, directed=False)
    change = np.zeros(len(mesh))
    inward = sides[parent[sides // 3] == mesh.twin[sides] // 3]
    change[inward // 3] = flows[inward]
    for triangle in order[1:].tolist():
        change[triangle] += change[parent[triangle]]
    return change


def _tolerance(flow: Flow) -> float:
    return _TOLERANCE * float(np.ptp(flow.mesh.nodes[:, 1]))


def _in_section(flow: Flow, lines: list[Floats]) -> list[Floats]:
    return [np.round(line + flow.origin, 3) for line in lines]
