"""The top of a computed flow, as a water table."""

from collections.abc import Sequence

import numpy as np
import shapely

from slopestab.mesh.triangles import Mesh
from slopestab.model.base import Line
from slopestab.model.geometry import Geometry
from slopestab.model.lines import Floats, level_at, line_envelope
from slopestab.model.ponds import Pond

_SAMPLES = 600
# The share of the section's height by which the line is simplified. Each of its vertices costs a slice.
_TOLERANCE = 0.005


def top_of_water(
    mesh: Mesh, pressure: Floats, origin: Floats, geometry: Geometry, ponds: Sequence[Pond]
) -> Line:
    """The highest saturated level at each x, or the pond's; under the base where the soil is dry."""
    (left, right), height = geometry.x_range, float(np.ptp(mesh.nodes[:, 1]))
    x = np.linspace(left, right, _SAMPLES)
    level = origin[1] + _highest_saturated(mesh, pressure, np.clip(x - origin[0], 1e-6, right - left - 1e-6))
    tolerance = _TOLERANCE * height
    level = np.where(np.isfinite(level), level, level_at(geometry.base, x) - 2 * tolerance)
    # Where the soil is saturated to the ground, the ground is the line, with no vertices of its own.
    level = np.where(level > geometry.ground_at(x) - tolerance / 10, np.nan, level)
    pieces = []
    full = np.isnan(level)
    bounds = np.flatnonzero(np.diff(full, prepend=~full[0], append=~full[-1]))
    ground = geometry.ground
    for start, end in zip(bounds[:-1], bounds[1:], strict=True):
        if full[start]:
            low, high = x[start], x[end - 1]
            inside = ground[(ground[:, 0] > low) & (ground[:, 0] < high)]
            pieces.append(
                np.vstack([(low, level_at(ground, low)), inside, (high, level_at(ground, high, "left"))])
            )
        else:
            points = np.column_stack([x[start:end], level[start:end]])
            pieces.append(
                shapely.get_coordinates(shapely.simplify(shapely.LineString(points), tolerance))
                if len(points) > 1
                else points
            )
    line = line_envelope(np.vstack(pieces), ground, np.minimum)
    for pond in ponds:
        low, high = pond.bed[[0, -1], 0]
        before, after = line[line[:, 0] < low], line[line[:, 0] > high]
        shores = (
            [(low, level_at(line, low, "left"))] * bool(len(before)),
            [(high, level_at(line, high))] * bool(len(after)),
        )
        line = np.vstack([before, *shores[0], (low, pond.level), (high, pond.level), *shores[1], after])
    return tuple(
        map(
            tuple,
            shapely.get_coordinates(
                shapely.simplify(shapely.LineString(line), 1e-7, preserve_topology=False)
            ).tolist(),
        )
    )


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
