"""The section as vertical strips, in each of which every boundary and water line is straight."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from slopestab.model.geometry import Geometry
from slopestab.model.lines import Floats, level_at
from slopestab.model.polygons import SNAP_GRID, nearest_index

Ints = NDArray[np.intp]

# In metres: closer edges are one, and a thinner cell is none.
TOLERANCE = 1e-7


class Strips(NamedTuple):
    """Strip j lies between x[j] and x[j + 1]. Its cells are first[j]:first[j + 1], from the ground down.

    `top` and `floor` hold each cell's y at the strip's left and right edge; `zone` indexes the zones.
    """

    x: Floats
    first: Ints
    top: Floats
    floor: Floats
    zone: Ints


class _Sides(NamedTuple):
    """The sides of the zones, clockwise: one that runs to the right has its zone below."""

    start: Floats
    end: Floats
    zone: Ints


class _StripLines(NamedTuple):
    """Lines cut at the strip edges. Going down, `step` is 1 into `zone`, -1 out of it, 0 on a water line."""

    strip: Ints
    y: Floats
    zone: Ints
    step: Ints


def cut_strips(geometry: Geometry, lines: Sequence[Floats] = (), cuts: Sequence[float] = ()) -> Strips:
    """Cut the section at its vertices, at `cuts`, and wherever one of the rising `lines` bends or crosses.

    The lines split the cells, and go on level beyond their ends.
    """
    sides = _sides(geometry)
    x = np.array(geometry.x_range)
    bends = (line[:, 0] for line in (geometry.base, *lines))
    for more in (geometry.ground[:, 0], np.array(cuts, dtype=float), *bends, sides.start[:, 0]):
        x = _with_edges(x, more)
    # Vertices move onto their edge, so that a step narrower than the tolerance is vertical.
    sides = _Sides(_snap_to_edges(sides.start, x), _snap_to_edges(sides.end, x), sides.zone)
    ground, base, *lines = (_snap_to_edges(line, x) for line in (geometry.ground, geometry.base, *lines))
    x = _with_edges(x, _crossings(x, sides, lines, ground, base))

    strip, top, zone = _cells(x, sides, lines)
    ground, base = _ends(ground, x), _ends(base, x)
    while True:
        first = np.searchsorted(strip, np.arange(len(x)))
        top, floor = _stack_cells(first, strip, top, ground, base)
        # Stacking can flatten a sliver. It goes, unless its strip would be left with no cell.
        keep = np.maximum(*(top - floor).T) > TOLERANCE
        keep[first[:-1]] |= ~np.logical_or.reduceat(keep, first[:-1])
        if keep.all():
            return Strips(x, first, top, floor, zone)
        strip, top, zone = strip[keep], top[keep], zone[keep]


def _sides(geometry: Geometry) -> _Sides:
    polygons = shapely.orient_polygons([zone.polygon for zone in geometry.zones], exterior_cw=True)
    rings, zone = shapely.get_rings(polygons, return_index=True)
    points, ring = shapely.get_coordinates(rings, return_index=True)
    # Hidden lines leave vertices on straight sides, and each would cost a strip.
    plain = shapely.simplify(
        shapely.linestrings(points, indices=ring), 3 * SNAP_GRID, preserve_topology=False
    )
    points, ring = shapely.get_coordinates(plain, return_index=True)
    side = np.flatnonzero(ring[:-1] == ring[1:])
    return _Sides(points[side], points[side + 1], zone[ring[side]])


def _with_edges(x: Floats, more: Floats) -> Floats:
    """The edges `x`, and those of `more` that are inside the section and new."""
    more = np.sort(more[(more > x[0]) & (more < x[-1])])
    more = more[np.abs(x[nearest_index(x, more)] - more) > TOLERANCE]
    return np.sort(np.concatenate([x, more[np.diff(more, prepend=-np.inf) > TOLERANCE]]))


def _snap_to_edges(points: Floats, x: Floats) -> Floats:
    along = points[:, 0]
    inside = (along > x[0] - TOLERANCE) & (along < x[-1] + TOLERANCE)
    return np.column_stack([np.where(inside, x[nearest_index(x, along)], along), points[:, 1]])


def _ends(line: Floats, x: Floats) -> Floats:
    """The line's y at the left and right edge of each strip."""
    return np.column_stack([level_at(line, x[:-1], "right"), level_at(line, x[1:], "left")])


def _cut_at_edges(x: Floats, sides: _Sides) -> _StripLines:
    step = np.sign(sides.end[:, 0] - sides.start[:, 0]).astype(np.intp)
    left = np.where(step[:, None] > 0, sides.start, sides.end)
    right = np.where(step[:, None] > 0, sides.end, sides.start)
    begin = np.searchsorted(x, left[:, 0])
    count = np.searchsorted(x, right[:, 0]) - begin
    side = np.repeat(np.arange(len(count)), count)
    strip = np.arange(len(side)) + (begin + count - np.cumsum(count))[side]
    (x0, y0), (x1, y1) = left[side].T, right[side].T
    share = (np.array([x[strip], x[strip + 1]]) - x0) / (x1 - x0)
    y = np.where(share == 1, y1, y0 + share * (y1 - y0)).T
    return _StripLines(strip, y, sides.zone[side], step[side])


def _crossings(x: Floats, sides: _Sides, lines: Sequence[Floats], ground: Floats, base: Floats) -> Floats:
    """Where the lines cross a boundary, or each other in the soil."""

    def zeros(strip: Ints, gap: Floats) -> Floats:
        left, right = gap.T
        crosses = (left * right < 0) & (np.minimum(np.abs(left), np.abs(right)) > TOLERANCE)
        strip, left, right = strip[crosses], left[crosses], right[crosses]
        return np.asarray(x[strip] + (x[strip + 1] - x[strip]) * left / (left - right))

    if not lines:
        return np.empty(0)
    every = np.arange(len(x) - 1)
    upper = sides.end[:, 0] > sides.start[:, 0]
    pieces = _cut_at_edges(x, _Sides(sides.start[upper], sides.end[upper], sides.zone[upper]))
    levels, floor = [_ends(line, x) for line in lines], _ends(base, x)
    found = [zeros(pieces.strip, pieces.y - level[pieces.strip]) for level in levels]
    found += [zeros(every, floor - level) for level in levels]
    for one, other in combinations(range(len(lines)), 2):
        at = zeros(every, levels[one] - levels[other])
        y = level_at(lines[one], at)
        found.append(at[(level_at(base, at) < y) & (y < level_at(ground, at))])
    return np.concatenate(found)


def _cells(x: Floats, sides: _Sides, lines: Sequence[Floats]) -> tuple[Ints, Floats, Ints]:
    """The strip, top and zone of each cell, in order."""
    every = np.arange(len(x) - 1)
    none = np.zeros_like(every)
    parts = [_cut_at_edges(x, sides), *(_StripLines(every, _ends(line, x), none, none) for line in lines)]
    strip, y, zone, step = (np.concatenate(field) for field in zip(*parts, strict=True))
    # Complex numbers sort by real, then imaginary part, and quickly where they come in runs.
    order = np.argsort(strip - 1j * (y[:, 0] + y[:, 1]), kind="stable")
    strip, y, zone, step = strip[order], y[order], zone[order], step[order]
    # Running sums name the zone under each piece, however coincident pieces were ordered.
    under = np.cumsum(step * zone)
    in_one_zone = (np.cumsum(step) == 1) & (np.cumsum(step * zone**2) == under**2)
    drop = -np.diff(y, axis=0, append=y[-1:])
    keep = in_one_zone & (np.maximum(drop[:, 0], drop[:, 1]) > TOLERANCE)
    # At the very tip of a section that thins to nothing, a strip has no cell above the tolerance.
    bare = np.flatnonzero(np.bincount(strip[keep], minlength=len(every)) == 0)
    strip, y, under = strip[keep], y[keep], under[keep]
    at = np.searchsorted(strip, bare)
    beside = under[np.minimum(at, len(under) - 1)] if len(under) else 0
    return np.insert(strip, at, bare), np.insert(y, at, 0, axis=0), np.insert(under, at, beside)


def _stack_cells(
    first: Ints, strip: Ints, top: Floats, ground: Floats, base: Floats
) -> tuple[Floats, Floats]:
    """Tops and floors that go from the ground to the base exactly, and never upward."""
    base = np.minimum(base, ground)
    top = np.maximum(top, base[strip])
    top[first[:-1]] = ground
    same_strip = (strip[1:] == strip[:-1])[:, None]
    while (upward := same_strip & (top[1:] > top[:-1])).any():
        top[1:][upward] = top[:-1][upward]
    floor = np.roll(top, -1, axis=0)
    floor[first[1:] - 1] = base
    return top, floor
