"""The first mesh of a seepage problem, and the lines on which water has a head or may leave."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.mesh.contours import as_lines
from slopestab.mesh.triangles import SNAP, Flags, Ints, Mesh
from slopestab.mesh.triangulation import MeshOutline, simplified_outline, triangulate
from slopestab.model.geometry import Geometry
from slopestab.model.lines import MAX_OFFSET, Floats
from slopestab.model.ponds import Pond
from slopestab.model.seepage import Seepage

# In m: how far the lines of a dense survey may be moved, to leave this many vertices.
_TOLERANCES, _WANTED_VERTICES = (0.002, 0.01, 0.025, 0.05), 400
_ON_LINE = 1e-6


class NodeConditions(NamedTuple):
    """By node: the pressure head that is fixed there, or NaN; and the index of the line that it is on, or −1.

    A node on a line that has no fixed pressure may let water out.
    """

    pressure: Floats
    line: Ints


@dataclass(frozen=True, eq=False)
class FlowBoundaries:
    """`lines` are those of the heads, then the drains, then the ground. They are made of edges of the first mesh."""

    lines: tuple[BaseGeometry, ...]
    levels: tuple[float, ...]

    @cached_property
    def _all(self) -> BaseGeometry:
        lines = shapely.MultiLineString(list(shapely.get_parts(self.lines)))
        shapely.prepare(lines)
        return lines

    def conditions(self, nodes: Floats) -> NodeConditions:
        """Where lines meet, a head under water comes first, then a drain."""
        near = np.flatnonzero(shapely.dwithin(self._all, shapely.points(nodes), _ON_LINE))
        points, found = (
            shapely.points(nodes[near]),
            NodeConditions(np.full(len(nodes), np.nan), np.full(len(nodes), -1)),
        )
        on_lines = [near[shapely.dwithin(line, points, _ON_LINE)] for line in self.lines]
        for index in (len(self.lines) - 1, *range(len(self.lines) - 1)):
            found.line[on_lines[index]] = index
        for index in np.argsort(self.levels, kind="stable"):
            depth = self.levels[index] - nodes[on_lines[index], 1]
            wet = on_lines[index][depth > -_ON_LINE]
            found.pressure[wet], found.line[wet] = np.maximum(depth[depth > -_ON_LINE], 0), index
        return found

    def holds(self, mesh: Mesh, sides: Ints) -> Flags:
        """Which of the sides lie along a line."""
        return np.asarray(
            shapely.dwithin(self._all, shapely.points(mesh.side_ends(sides).mean(axis=1)), _ON_LINE)
        )


def first_mesh(
    geometry: Geometry, seepage: Seepage, ponds: Sequence[Pond], origin: Floats
) -> tuple[Mesh, FlowBoundaries]:
    """In coordinates about `origin`. It has a node at each end of a line, and where a head's line meets its level."""
    zones = [shapely.transform(zone.polygon, lambda points: points - origin) for zone in geometry.zones]
    outline = simplified_outline(list(shapely.make_valid(zones)), [], _TOLERANCES, _WANTED_VERTICES)
    reach, perimeter = MAX_OFFSET + outline.tolerance, outline.body.boundary
    paths = [
        [np.subtract(head.along, origin), *(pond.bed - origin for pond in ponds if pond.head == number)]
        for number, head in enumerate(seepage.heads, 1)
    ]
    levels = [head.level - origin[1] for head in seepage.heads]
    paths = [[_with_level(path, level) for path in own] for own, level in zip(paths, levels, strict=True)]
    paths += [[np.subtract(drain, origin)] for drain in seepage.drains]
    margin = perimeter.buffer(reach)
    shapely.prepare([margin, perimeter])
    inner = [_inner_pieces(own[0], outline, margin) for own in paths]
    marks = np.vstack([_marks(path, levels) for own in paths for path in own])
    marks = marks[shapely.dwithin(perimeter, shapely.points(marks), reach)]
    size = np.sqrt(outline.body.area) / 20
    mesh = triangulate(outline, [piece for pieces in inner for piece in pieces], marks, size)

    lines = [shapely.MultiLineString(own) for own in paths]
    outer = np.flatnonzero(mesh.twin < 0)
    sides = [
        np.concatenate([_sides_near(mesh, outer, line, reach), *(mesh.sides_along(one)[0] for one in pieces)])
        for line, pieces in zip(lines, inner, strict=True)
    ]
    ground = _sides_near(
        mesh, outer, shapely.LineString(geometry.ground - origin), outline.tolerance + 2 * SNAP
    )
    nodes = mesh.nodes.copy()
    for index, own in enumerate(sides[: len(levels)]):
        ends = mesh.triangles.ravel()[np.append(own, mesh.next_corner[own])]
        # A level that is rounded just under its line is on it, and so is a shore that the mesher has moved.
        levels[index] = max(levels[index], nodes[ends, 1].min(initial=np.inf) if len(ends) else -np.inf)
        above = nodes[ends, 1] - levels[index]
        nodes[ends[(above > 0) & (above < SNAP)], 1] = levels[index]
    mesh = Mesh(nodes, mesh.triangles, mesh.zone)
    shapes = tuple(as_lines(mesh.side_ends(own)) for own in (*sides, ground))
    shapely.prepare(shapes)
    return mesh, FlowBoundaries(shapes, tuple(levels))


def _with_level(path: Floats, level: float) -> Floats:
    """With a vertex wherever it crosses the level."""
    depth = level - path[:, 1]
    k = np.flatnonzero(depth[:-1] * depth[1:] < 0)
    x = path[k, 0] + (path[k + 1, 0] - path[k, 0]) * depth[k] / (depth[k] - depth[k + 1])
    return np.insert(path, k + 1, np.column_stack([x, np.full(len(k), level)]), axis=0)


def _marks(path: Floats, levels: Sequence[float]) -> Floats:
    """Its ends, corners and shores, without the other points of a dense survey."""
    corners = shapely.get_coordinates(shapely.simplify(shapely.LineString(path), MAX_OFFSET))
    return np.vstack([corners, path[np.isin(path[:, 1], levels)]])


def _inner_pieces(path: Floats, outline: MeshOutline, margin: BaseGeometry) -> list[shapely.LineString]:
    """The straight parts that are in the soil, and do not just follow its perimeter."""
    plain = shapely.get_coordinates(
        shapely.simplify(shapely.LineString(path), 2 * outline.tolerance, preserve_topology=False)
    )
    pieces = shapely.get_parts(shapely.intersection(shapely.linestrings(list(pairwise(plain))), outline.body))
    return list(pieces[(shapely.length(pieces) > 3 * SNAP) & ~shapely.covers(margin, pieces)])


def _sides_near(mesh: Mesh, sides: Ints, line: BaseGeometry, reach: float) -> Ints:
    shapely.prepare(line)
    ends = mesh.side_ends(sides)
    points = np.concatenate([ends, ends.mean(axis=1, keepdims=True)], axis=1)
    return sides[np.asarray(shapely.dwithin(line, shapely.points(points), reach)).all(axis=1)]
