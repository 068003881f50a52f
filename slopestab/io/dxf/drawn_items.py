"""The places of the loads, piles, reinforcements and joints that are drawn on a layer."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import shapely

from slopestab.i18n.language import gettext
from slopestab.io.dxf import notices
from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.errors import XY
from slopestab.io.dxf.network import EDGE_SHARE, build_network, distinct_segments, merge_lines, xy
from slopestab.io.dxf.section_layers import DECIMALS
from slopestab.model.base import MAX_PARTS
from slopestab.model.errors import InputError
from slopestab.model.lines import (
    MAX_OFFSET,
    Floats,
    format_coordinate,
    format_point,
    level_at,
    monotone_line,
)
from slopestab.model.problems import quote

# In m: the longest line that may be a plate, and how close two lines are that show one bar.
_PLATE, _SAME_BAR = 1.0, 0.15
# In m: if neither end of a bar is nearer to the face by this much, its head is a guess.
_CLEAR = 0.25
# The lines of one pile are at most this many diameters apart.
_PILE_WIDTH = 1.25


class Extent(NamedTuple):
    left: float
    low: float
    right: float
    high: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.high - self.low

    @property
    def top(self) -> XY:
        return (self.left + self.right) / 2, self.high

    def joined(self, other: "Extent") -> "Extent":
        return Extent(*map(min, self[:2], other[:2]), *map(max, self[2:], other[2:]))


def drawn_keys(
    drawing: Drawing, table: str, name: str, grounds: Sequence[Floats], diameter: float | None = None
) -> list[dict[str, Any]]:
    """The keys that each line on a layer gives to an item of the `table`. `grounds` are those of its stages."""
    if table == "joints":
        return [{"line": line.tolist()} for line in _joints(drawing, name)]
    if table == "surcharges":
        return [{"x": [load.left, load.right]} for load in _loads(drawing, name, np.ptp(grounds[0][:, 0]))]
    if table == "piles":
        piles = _piles(drawing, name, diameter)
        return [{"head": list(pile.top), "length": round(pile.height, DECIMALS)} for pile in piles]
    return [{"head": list(head), "tail": list(tail)} for head, tail in layer_bars(drawing, name, grounds)]


def _extent(line: Floats) -> Extent:
    return Extent(*line.min(axis=0).tolist(), *line.max(axis=0).tolist())


def groups_along_x(lines: Sequence[Floats], reach: float) -> list[Extent]:
    """The extent of each group of lines whose x ranges lie within `reach` of each other."""
    groups: list[Extent] = []
    for box in sorted(map(_extent, lines)):
        groups.append(groups.pop().joined(box) if groups and box.left - groups[-1].right <= reach else box)
    return groups


def load_extents(lines: Sequence[Floats], width: float, tolerance: float) -> list[Extent]:
    """One for each load, from left to right. `width` is that of the section."""
    groups = groups_along_x(lines, tolerance)
    if all(group.width < min(EDGE_SHARE * width, 2 * group.height + tolerance) for group in groups):
        # A row of arrows, with no line to join them.
        return groups_along_x(lines, width)
    return groups


def _loads(drawing: Drawing, name: str, width: float) -> list[Extent]:
    tolerance, label = drawing.keys.tolerance, drawing.layer(name).name
    loads = load_extents(drawing.pieces(name), width, tolerance)
    if narrow := [load for load in loads if load.width <= tolerance]:
        raise InputError(
            gettext(
                "layer {label}: the line at {point} covers no range of x: draw the load along the ground, or "
                "move the line to another layer",
                label=quote(label),
                point=format_point(narrow[0].top),
            )
        )
    return loads


def _piles(drawing: Drawing, name: str, diameter: float | None) -> list[Extent]:
    """One for each row, from left to right. A pile is drawn as its axis, its outline, or its two sides."""
    lines, tolerance, label = drawing.pieces(name), drawing.keys.tolerance, drawing.layer(name).name
    widest = _PILE_WIDTH * (diameter or 0) + tolerance
    groups: list[Extent] = []
    for group in groups_along_x(lines, tolerance):
        # Taken for two rows, the two sides of a pile would double its force.
        groups.append(
            groups.pop().joined(group) if groups and group.right - groups[-1].left <= widest else group
        )
    piles = []
    for group in groups:
        own = [line for line in lines if group.left <= line[0, 0] <= group.right]
        # An axis is drawn longer than the outline.
        outlines = [line for line in own if (line[0] == line[-1]).all() and _is_upright(_extent(line))]
        # With x and y swapped, the groups are the stretches of the pile's length.
        stretches = groups_along_x([line[:, ::-1] for line in outlines or own], tolerance)
        if not _is_upright(group) or len(stretches) > 1 or (diameter and group.width > widest):
            raise InputError(
                gettext(
                    "layer {label}: the lines under {point}, {width} m wide and {height} m high, are not one "
                    "vertical pile of that diameter: move caps and other lines to another layer, or give "
                    "head and length in place of layer",
                    label=quote(label),
                    point=format_point(group.top),
                    width=format_coordinate(group.width),
                    height=format_coordinate(group.height),
                )
            )
        piles.append(group._replace(low=stretches[0].left, high=stretches[0].right))
    return piles


def _is_upright(extent: Extent) -> bool:
    return extent.height > 2 * extent.width


def _whole_lines(drawing: Drawing, name: str) -> list[Floats]:
    """With their pieces joined. Lines that cross stay whole."""
    label, lines = drawing.layer(name).name, drawing.pieces(name)
    chains = merge_lines(distinct_segments(lines))
    edges, gaps = build_network(lines, drawing.keys.tolerance)
    if gaps and len(edges) < len(chains):
        chains = edges
        drawing.log.gaps(label, gaps)
    return [shapely.get_coordinates(chain) for chain in chains]


def layer_drains(drawing: Drawing, name: str) -> list[Floats]:
    """Each line, from left to right. It starts at its left end or, if it is vertical, at its top."""
    lines = (
        min(line, line[::-1], key=lambda way: (way[0, 0], -way[0, 1])) for line in _whole_lines(drawing, name)
    )
    return sorted(lines, key=lambda line: (line[0, 0], -line[0, 1]))


def _joints(drawing: Drawing, name: str) -> list[Floats]:
    """Each line, from the top down."""
    joints = [
        monotone_line(line, f"layer {quote(drawing.layer(name).name)}")
        for line in _whole_lines(drawing, name)
    ]
    return sorted(joints, key=lambda line: (-line[:, 1].max(), line[0, 0]))


def layer_bars(drawing: Drawing, name: str, grounds: Sequence[Floats]) -> list[tuple[XY, XY]]:
    """The head and the tail of each, from the top down. `grounds` are those of the stages that they are in."""
    label, bars, doubtful = drawing.layer(name).name, [], []
    for ends in _straight_lines(drawing, name):
        head, tail, is_sure = _head_first(ends, grounds)
        bars.append((head, tail))
        doubtful += [] if is_sure else [head]
    drawing.log.at(notices.HEAD_IN_DOUBT, label, doubtful)
    return sorted(bars, key=lambda bar: (-bar[0][1], bar[0][0], -bar[1][1]))


def _straight_lines(drawing: Drawing, name: str) -> list[tuple[XY, XY]]:
    """Without the plates and the bulbs."""
    label, tolerance = drawing.layer(name).name, drawing.keys.tolerance
    pieces = [shapely.LineString(line) for line in drawing.pieces(name)]
    opened = [piece for piece in pieces if not piece.is_closed]
    shortest = min(_PLATE, max((piece.length for piece in opened), default=0) / 5)
    for piece in opened:
        if piece.length > shortest and len(corners := piece.simplify(tolerance).coords) > 2:
            raise InputError(
                gettext(
                    "layer {label}: a line bends at {point}: draw each reinforcement as one straight line "
                    "from head to tail, and move the rest to another layer",
                    label=quote(label),
                    point=format_point(corners[1]),
                )
            )
    chains = list(merge_lines(distinct_segments([*map(shapely.get_coordinates, opened)]))) if opened else []
    spare = [shape for shape in (*pieces, *chains) if shape.is_closed]
    bars: list[shapely.LineString] = []
    # Pieces in one line are one bar. Two bars from one head stay two.
    for chain in (chain for chain in chains if not chain.is_closed):
        for ends in pairwise(chain.simplify(tolerance).coords):
            (bars if math.dist(*ends) > shortest else spare).append(shapely.LineString(ends))
    if not bars:
        raise InputError(
            gettext(
                "layer {label} holds only closed outlines, as at {point}: draw each reinforcement as one "
                "straight line from head to tail",
                label=quote(label),
                point=format_point(pieces[0].coords[0]),
            )
        )
    if len(bars) > MAX_PARTS:
        raise InputError(
            gettext(
                "layer {label} holds {count:,} lines, over the limit of {max_parts}",
                label=quote(label),
                count=len(bars),
                max_parts=MAX_PARTS,
            )
        )
    _check_apart(bars, label)
    drawing.log.at(notices.NOT_BARS, label, [xy(shape.centroid.coords[0]) for shape in spare])
    return [(xy(bar.coords[0]), xy(bar.coords[-1])) for bar in bars]


def _check_apart(bars: list[shapely.LineString], label: str) -> None:
    """A bar that is drawn twice, or as its two sides, would count twice."""
    for one, other in shapely.STRtree(bars).query(bars, predicate="dwithin", distance=_SAME_BAR).T:
        shared = bars[one].intersection(bars[other].buffer(_SAME_BAR))
        if one != other and shared.length > bars[one].length / 2:
            raise InputError(
                gettext(
                    "layer {label}: two lines run together at {point}, and would count as two "
                    "reinforcements: erase one, or move it to another layer",
                    label=quote(label),
                    point=format_point(shared.centroid.coords[0]),
                )
            )


def _head_first(ends: tuple[XY, XY], grounds: Sequence[Floats]) -> tuple[XY, XY, bool]:
    """The head, the tail, and whether that is sure."""
    # Measured along the bar, since the tail of a top row may lie nearer to the crest than its head to the face.
    ways = (ends, ends[::-1])
    depths = [min(_depth_along(*way, ground) for ground in grounds) for way in ways]
    if min(depths) + _CLEAR < max(depths):
        return (*ways[int(np.argmin(depths))], True)
    lines = shapely.MultiLineString(list(grounds))
    head, tail = min(ways, key=lambda way: (round(lines.distance(shapely.Point(way[0])), 2), -way[0][1]))
    return head, tail, False


def _depth_along(end: XY, other: XY, ground: Floats) -> float:
    """How far the bar would have to go on beyond `end` to come out of the ground."""
    line, point = shapely.LineString(ground), shapely.Point(end)
    if ground[0, 0] <= end[0] <= ground[-1, 0] and (
        end[1] >= level_at(ground, end[0]) or line.distance(point) <= MAX_OFFSET
    ):
        return 0.0
    far = end + np.subtract(end, other) * line.length / math.dist(end, other)
    met = line.intersection(shapely.LineString([end, far]))
    return math.inf if met.is_empty else float(met.distance(point))
