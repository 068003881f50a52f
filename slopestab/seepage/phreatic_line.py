"""The top of a computed flow, as a water table."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from slopestab.mesh.triangles import Mesh
from slopestab.model.base import Line
from slopestab.model.geometry import Geometry
from slopestab.model.lines import Floats, level_at, line_envelope
from slopestab.model.ponds import Pond

_SAMPLES = 600
# In m: further than the mesher moves a node.
_BESIDE = 0.002
# The share of the section's height by which the line is simplified. Each of its vertices costs a slice.
_TOLERANCE = 0.01


def top_of_water(
    mesh: Mesh, pressure: Floats, origin: Floats, geometry: Geometry, ponds: Sequence[Pond]
) -> Line:
    """The highest saturated level at each x, or the pond's; under the base where the soil is dry."""
    (left, right), ground = geometry.x_range, geometry.ground
    tolerance, steps = _TOLERANCE * float(np.ptp(mesh.nodes[:, 1])), ground[1:, 0][np.diff(ground[:, 0]) == 0]
    # Just inside the section's ends, and on both sides of each vertical face.
    x = np.concatenate([np.setdiff1d(np.linspace(left, right, _SAMPLES), steps), steps, steps])
    beside = np.clip(
        x + np.repeat([0, -_BESIDE, _BESIDE], [len(x) - 2 * len(steps), len(steps), len(steps)]),
        left + _BESIDE,
        right - _BESIDE,
    )
    x, beside = np.sort(x), np.sort(beside)
    level = origin[1] + _highest_saturated(mesh, pressure, beside - origin[0])
    level = np.where(np.isfinite(level), level, level_at(geometry.base, x) - 2 * tolerance)
    to_ground = level > geometry.ground_at(beside) - tolerance / 20
    on_ground = np.where(beside < x, geometry.ground_at(x, "left"), geometry.ground_at(x))
    level, pieces = np.where(to_ground, on_ground, level), []
    for start, end in pairwise([0, *(np.flatnonzero(np.diff(to_ground)) + 1), len(x)]):
        if to_ground[start]:
            points = np.column_stack([x[start:end], level[start:end]])
            # The ground itself is the line here, which adds no vertices.
            inside = ground[(ground[:, 0] > x[start]) & (ground[:, 0] < x[end - 1])]
            pieces += [points[:1], inside, points[-1:]]
        else:
            # It is simplified from ground to ground, so that it has no vertices of its own at its ends.
            wider = slice(max(start - 1, 0), end + 1)
            plain = _simplified(np.column_stack([x[wider], level[wider]]), tolerance)
            pieces.append(plain[int(start > 0) : len(plain) - (end < len(x))])
    line, highest = np.vstack(pieces), ground
    for pond in ponds:
        line, highest = _with_pond(line, pond, tolerance), _with_pond(highest, pond, 0)
    return tuple(map(tuple, _simplified(line_envelope(line, highest, np.minimum), 1e-7).tolist()))


def _simplified(points: Floats, tolerance: float) -> Floats:
    if len(points) < 3:
        return points
    return shapely.get_coordinates(
        shapely.simplify(shapely.LineString(points), tolerance, preserve_topology=False)
    )


def _with_pond(line: Floats, pond: Pond, tolerance: float) -> Floats:
    """A step at a shore is left out if it is within the tolerance."""
    left, right = pond.bed[[0, -1], 0]
    before, after = line[line[:, 0] < left], line[line[:, 0] > right]
    if len(before) and abs(level_at(line, left, "left") - pond.level) > tolerance:
        before = np.vstack([before, (left, level_at(line, left, "left"))])
    if len(after) and abs(level_at(line, right) - pond.level) > tolerance:
        after = np.vstack([(right, level_at(line, right)), after])
    return np.vstack([before, (left, pond.level), (right, pond.level), after])


def _highest_saturated(mesh: Mesh, pressure: Floats, x: Floats) -> Floats:
    """On each vertical; −inf if it is all dry."""
    start = mesh.triangles.ravel()
    end = start[mesh.next_corner]
    start, end = np.where(mesh.sides[:, 0] > 0, (start, end), (end, start))
    first, last = np.searchsorted(x, mesh.nodes[start, 0]), np.searchsorted(x, mesh.nodes[end, 0])
    counts = (last - first) * np.repeat((pressure[mesh.triangles] >= 0).any(axis=1), 3)
    side = np.repeat(np.arange(len(start)), counts)
    sample = np.arange(len(side)) + (first + counts - np.cumsum(counts))[side]
    start, end = start[side], end[side]
    share = (x[sample] - mesh.nodes[start, 0]) / (mesh.nodes[end, 0] - mesh.nodes[start, 0])
    y, p = (values[start] + share * (values[end] - values[start]) for values in (mesh.nodes[:, 1], pressure))
    # A vertical crosses two sides of a triangle.
    low, high = np.lexsort((y, side // 3, sample)).reshape(-1, 2).T
    wet = (p[low] >= 0) | (p[high] >= 0)
    up = np.divide(p[low], p[low] - p[high], out=np.ones(len(low)), where=wet & (p[high] < 0))
    level = np.full(len(x), -np.inf)
    np.maximum.at(level, sample[low][wet], (y[low] + up * (y[high] - y[low]))[wet])
    return level
