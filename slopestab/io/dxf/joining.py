"""The one line that the loose pieces on a layer make."""

import heapq
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from slopestab.i18n.language import gettext
from slopestab.io.dxf.errors import XY
from slopestab.io.dxf.network import (
    EDGE_SHARE,
    MAJOR_SHARE,
    NODE_GRID,
    Gap,
    build_network,
    distinct_segments,
    merge_lines,
    width_of,
    xy,
)
from slopestab.model.errors import InputError
from slopestab.model.lines import Floats, format_coordinate, format_point
from slopestab.model.polygons import Shapes

_Links = dict[XY, list[tuple[XY, int]]]


class JoinedLine(NamedTuple):
    """`spare` are the overshoots, ticks and symbols that are not part of the line."""

    line: Floats
    gaps: list[Gap]
    spare: list[XY]


def join_pieces(pieces: Sequence[Floats], tolerance: float) -> JoinedLine:
    """The line from left to right, whatever the order and direction of its pieces."""
    chains = merge_lines(distinct_segments(pieces))
    if len(chains) == 1 and chains[0].is_closed:
        raise InputError(
            gettext(
                "holds a closed outline, through {point}, and an open line goes here: open it in the "
                "drawing, or use it as the polygon of a region",
                point=format_point(chains[0].coords[0]),
            )
        )
    if len(chains) == 1 and chains[0].is_simple:
        line = shapely.get_coordinates(chains[0])
        return JoinedLine(line if line[0, 0] <= line[-1, 0] else line[::-1], [], [])
    edges, gaps = build_network(pieces, tolerance)
    line, rest = _path_across(edges)
    drawn = shapely.LineString(line)
    rest = rest[~shapely.covered_by(rest, drawn.buffer(tolerance))]
    spare = list(merge_lines(rest)) if len(rest) else []
    _check_spare(drawn, spare)
    return JoinedLine(line, gaps, [xy(part.interpolate(0.5, normalized=True).coords[0]) for part in spare])


def _path_across(edges: Shapes) -> tuple[Floats, Shapes]:
    """The shortest way from end to end of the widest connected part, and the edges that it leaves."""
    links: _Links = defaultdict(list)
    for index, edge in enumerate(edges):
        start, end = xy(edge.coords[0]), xy(edge.coords[-1])
        links[start].append((end, index))
        links[end].append((start, index))
    lengths = shapely.length(edges)
    parts: list[tuple[XY, XY]] = []
    seen: set[XY] = set()
    for node in links:
        if node not in seen:
            seen.update(nodes := _shortest_paths(links, lengths, node))
            # At a side of the frame, the line ends at the top.
            parts.append((min(nodes, key=lambda p: (p[0], -p[1])), max(nodes)))
    start, node = max(parts, key=lambda ends: ends[1][0] - ends[0][0], default=((0, 0), (0, 0)))
    if node[0] - start[0] < 10 * NODE_GRID:
        raise InputError(
            gettext("holds only closed outlines or vertical lines, and an open line goes here: draw it")
        )
    ways, used, pieces = _shortest_paths(links, lengths, start), [], []
    while node != start:
        before, index = ways[node]
        points = shapely.get_coordinates(edges[index])
        pieces.append((points if xy(points[0]) == before else points[::-1])[1:])
        node = before
        used.append(index)
    return np.vstack([np.array(start), *pieces[::-1]]), np.delete(edges, used)


def _shortest_paths(links: _Links, lengths: Floats, start: XY) -> dict[XY, tuple[XY, int]]:
    """For each node that can be reached, the node and the edge before it on the shortest way from `start`."""
    ways: dict[XY, tuple[XY, int]] = {}
    queue = [(0.0, start, start, -1)]
    while queue:
        distance, node, before, index = heapq.heappop(queue)
        if node not in ways:
            ways[node] = before, index
            for other, edge in links[node]:
                heapq.heappush(queue, (distance + lengths[edge], other, node, edge))
    return ways


def _check_spare(line: shapely.LineString, spare: list[shapely.LineString]) -> None:
    """Refuse what may be more of the line, or another version of it."""
    left, _, right, _ = line.bounds
    width = right - left
    for part in sorted(spare, key=line.distance):
        low, _, high, _ = part.bounds
        ends = part.boundary
        # A part beyond an end may continue the line; one that leaves it and comes back is another route.
        beyond = (
            max(left - low, high - right) > 0
            and not part.is_closed
            and width_of(part) > EDGE_SHARE * width / 4
        )
        detour = not part.is_closed and all(line.distance(end) <= NODE_GRID for end in ends.geoms)
        if not (beyond or width_of(part) > (EDGE_SHARE if detour else MAJOR_SHARE) * width):
            continue
        start, end = shapely.shortest_line(line, part).coords
        if (gap := line.distance(part)) <= NODE_GRID:
            raise InputError(
                gettext(
                    "branches at {point}, and one line goes here: move the others to another layer",
                    point=format_point(start),
                )
            )
        if not beyond:
            raise InputError(
                gettext(
                    "holds a second line, through {point}, and one line goes here: move it to another layer, "
                    "or pick one section of the sheet with window",
                    point=format_point(end),
                )
            )
        cure = (
            gettext("raise tolerance to {ceil}", ceil=format_coordinate(np.ceil(gap * 101) / 100))
            if gap < 0.98
            else (gettext("pick one section of the sheet with window"))
        )
        raise InputError(
            gettext(
                "has a gap of {gap} m from {point} to {point2}: close it, or {cure}",
                gap=format_coordinate(gap),
                point=format_point(start),
                point2=format_point(end),
                cure=cure,
            )
        )
