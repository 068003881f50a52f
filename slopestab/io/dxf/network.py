"""Loose lines as a network: each drawn once, with small gaps bridged, and cut where they meet."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.i18n.language import gettext
from slopestab.io.dxf import limits
from slopestab.io.dxf.errors import XY
from slopestab.model.errors import InputError
from slopestab.model.lines import Floats, format_point
from slopestab.model.polygons import Shapes

# Lines are noded on this grid, in metres, so that an end that lies on a line does cut it.
NODE_GRID = 1e-6
# In metres: a gap or a sliver below this comes of rounding, and closing it is no repair.
NOISE = 5e-4
# As shares of the section's width: the longest overshoot that is trimmed and the furthest that a line is
# extended to the edge; and the least width of a line that cannot be taken for a symbol or a leader.
EDGE_SHARE = 0.02
MAJOR_SHARE = 0.1
# A line or an outline with this share of the section's width runs across it.
ACROSS = 0.9

# A vertex where a line turns by more than this, in radians, may be meant to lie on another line.
_CORNER = 0.1
# In tolerances: edges that meet this close to a gap need no bridge, which would only close a tiny loop.
_NEARBY = 4


class Bridge(NamedTuple):
    width: float
    start: XY
    end: XY
    edges: tuple[int, int]


class Gap(NamedTuple):
    at: XY
    width: float


def xy(point: Sequence[float] | Floats) -> XY:
    return float(point[0]), float(point[1])


def width_of(shape: BaseGeometry) -> float:
    left, _, right, _ = shape.bounds
    return float(right - left)


def merge_lines(lines: Sequence[shapely.LineString] | Shapes) -> Shapes:
    """The longest lines that pieces make end to end."""
    return shapely.get_parts(shapely.line_merge(shapely.MultiLineString(list(lines))))


def distinct_segments(lines: Sequence[Floats]) -> Shapes:
    """Every segment once, whichever way it runs."""
    pairs = np.vstack([np.hstack([line[:-1], line[1:]]) for line in lines])
    if len(pairs) > limits.SEGMENTS:
        raise InputError(
            gettext(
                "the lines have more than {segments:,} segments: simplify them, or leave some out",
                segments=limits.SEGMENTS,
            )
        )
    backwards = (pairs[:, 0] > pairs[:, 2]) | ((pairs[:, 0] == pairs[:, 2]) & (pairs[:, 1] > pairs[:, 3]))
    pairs[backwards] = pairs[backwards][:, [2, 3, 0, 1]]
    return np.asarray(shapely.linestrings(np.unique(pairs, axis=0).reshape(-1, 2, 2)))


def build_network(lines: Sequence[Floats], tolerance: float) -> tuple[Shapes, list[Gap]]:
    """The edges between the points where lines meet, and the gaps that were bridged."""
    segments = distinct_segments(lines)
    _check_contacts(segments, tolerance)
    edges = merge_lines(_noded(merge_lines(segments)))
    bridges = bridges_of(edges, tolerance)
    gaps = {bridge.start: Gap(bridge.start, bridge.width) for bridge in bridges if bridge.width > NOISE}
    return (merge_lines(_noded([*edges, *map(_line_of, bridges)])) if bridges else edges), list(gaps.values())


def free_ends(edges: Shapes) -> list[tuple[int, XY]]:
    """Each end that no other edge shares, with the index of its edge."""
    ends = np.hstack([shapely.get_coordinates(shapely.get_point(edges, i)) for i in (0, -1)]).reshape(-1, 2)
    _, first, count = np.unique(ends, axis=0, return_index=True, return_counts=True)
    return [(int(index) // 2, xy(ends[index])) for index in first[count == 1]]


def _noded(lines: Sequence[shapely.LineString] | Shapes) -> Shapes:
    noded = shapely.get_parts(shapely.union_all([shapely.MultiLineString(list(lines))], grid_size=NODE_GRID))
    return noded[shapely.length(noded) > 0]


def _check_contacts(segments: Shapes, tolerance: float) -> None:
    tree, contacts = shapely.STRtree(segments), 0
    for start in range(0, len(segments), 50):
        chunk = segments[start : start + 50]
        # Each contact is found from both sides, and a segment also meets itself and its two neighbours.
        contacts += tree.query(chunk, predicate="dwithin", distance=NOISE).shape[1] - 3 * len(chunk)
        if contacts > 2 * limits.CONTACTS:
            raise InputError(
                gettext(
                    "the lines cross more than {contacts:,} times, as near {point}: move exploded hatches "
                    "and grids to another layer",
                    contacts=limits.CONTACTS,
                    point=format_point(chunk[0].coords[0]),
                )
            )


def _line_of(bridge: Bridge) -> shapely.LineString:
    # It goes a little past the edge, so that rounding cannot leave it short.
    past = np.add(bridge.end, np.subtract(bridge.end, bridge.start) * 3 * NODE_GRID / bridge.width)
    return shapely.LineString([bridge.start, xy(past)])


def bridges_of(edges: Shapes, tolerance: float) -> list[Bridge]:
    """From each end or corner to the edges that it misses by no more than `tolerance`, the shortest first."""
    tree = shapely.STRtree(edges)
    ends = [(edge.coords[0], edge.coords[-1]) for edge in edges]
    built: list[Bridge] = []
    by_edge: dict[int, list[Bridge]] = {}
    for bridge in sorted(_candidates(edges, tree, ends, tolerance)):
        own, other = bridge.edges
        reach = _NEARBY * tolerance
        local = tree.query(shapely.Point(bridge.start), predicate="dwithin", distance=reach).tolist()
        joints = {
            index: {
                *(end for end in ends[index] if math.dist(end, bridge.start) <= reach),
                *(b for b in by_edge.get(index, ()) if math.dist(b.start, bridge.start) <= reach),
            }
            for index in local
        }
        if own == other or not _connected(joints, own, other):
            built.append(bridge)
            for index in bridge.edges:
                by_edge.setdefault(index, []).append(bridge)
    return built


def _candidates(
    edges: Shapes, tree: shapely.STRtree, ends: list[tuple[XY, XY]], tolerance: float
) -> Iterator[Bridge]:
    points, owner = shapely.get_coordinates(edges, return_index=True)
    step = np.diff(points, axis=0) @ (1, 1j)
    chosen = np.ones(len(points), dtype=bool)
    chosen[1:-1] = (owner[:-2] != owner[2:]) | (np.abs(np.angle(step[1:] * step[:-1].conj())) > _CORNER)
    vertices, owner = np.asarray(shapely.points(points[chosen])), owner[chosen]
    vertex, other = tree.query(vertices, predicate="dwithin", distance=tolerance)
    apart = other != owner[vertex]
    vertex, other = vertex[apart], other[apart]
    lines = shapely.get_coordinates(shapely.shortest_line(vertices[vertex], edges[other])).reshape(-1, 4)
    for (x, y, to_x, to_y), own, index in zip(
        lines.tolist(), owner[vertex].tolist(), other.tolist(), strict=True
    ):
        if width := math.hypot(to_x - x, to_y - y):
            yield Bridge(width, (x, y), (to_x, to_y), (own, index))
    count = shapely.get_num_coordinates(edges)
    uses = Counter(end for pair in ends for end in pair)
    for index, (start, end) in enumerate(ends):
        # An outline that does not quite close on itself.
        if (
            min(uses[start], uses[end]) == 1
            and edges[index].length > 2 * _NEARBY * tolerance
            and count[index] > 2
        ):
            yield from _closing(edges[index], index, uses, tolerance)


def _closing(edge: shapely.LineString, index: int, uses: Counter[XY], tolerance: float) -> Iterable[Bridge]:
    offers = []
    for line in (edge, edge.reverse()):
        points = shapely.get_coordinates(line)
        tip = float(points[0, 0]), float(points[0, 1])
        beyond = points[1:][np.cumsum(np.hypot(*np.diff(points, axis=0).T)) > _NEARBY * tolerance]
        if len(beyond) < 2:
            continue
        far = shapely.LineString(beyond)
        if uses[tip] == 1 and 0 < (width := far.distance(shapely.Point(tip))) <= tolerance:
            x, y = shapely.shortest_line(shapely.Point(tip), far).coords[-1]
            offers.append(Bridge(width, tip, (x, y), (index, index)))
    return sorted(offers)[:1]


def _connected(joints: dict[int, set[XY | Bridge]], start: int, goal: int) -> bool:
    reached, shared = {start}, set(joints[start])
    while new := [index for index, own in joints.items() if index not in reached and own & shared]:
        reached.update(new)
        shared.update(*(joints[index] for index in new))
    return goal in reached
