"""Contour lines of a field that is linear in each triangle."""

from typing import cast

import numpy as np
import shapely

from slopestab.mesh.triangles import Mesh
from slopestab.model.lines import Floats


def contour_lines(
    mesh: Mesh, values: Floats, level: float, tolerance: float, mask: Floats | None = None
) -> list[Floats]:
    """`values` and `mask` are by corner. The lines stop where `mask` falls under 0, and are within `tolerance`."""
    gap, following = values - level, mesh.next_corner
    sides = np.flatnonzero((gap >= 0) != (gap[following] >= 0))
    share = gap[sides] / (gap[sides] - gap[following[sides]])
    ends = (mesh.corners[sides] + share[:, np.newaxis] * mesh.sides[sides]).reshape(-1, 2, 2)
    if mask is not None:
        at_ends = (mask[sides] + share * (mask[following[sides]] - mask[sides])).reshape(-1, 2)
        ends, at_ends = ends[at_ends.max(axis=1) >= 0], at_ends[at_ends.max(axis=1) >= 0]
        cut, end = np.nonzero(at_ends < 0)
        part = at_ends[cut, end] / (at_ends[cut, end] - at_ends[cut, 1 - end])
        ends[cut, end] += part[:, np.newaxis] * (ends[cut, 1 - end] - ends[cut, end])
    return joined_lines(ends, tolerance)


def as_lines(ends: Floats) -> shapely.MultiLineString:
    """The (n, 2, 2) segments as one shape."""
    return (
        cast(shapely.MultiLineString, shapely.multilinestrings(np.asarray(shapely.linestrings(ends))))
        if len(ends)
        else shapely.MultiLineString()
    )


def joined_lines(ends: Floats, tolerance: float) -> list[Floats]:
    """The (n, 2, 2) segments as polylines."""
    ends = np.round(ends, 6)
    merged = shapely.line_merge(as_lines(ends[(ends[:, 0] != ends[:, 1]).any(axis=1)]))
    return [shapely.get_coordinates(line) for line in shapely.get_parts(shapely.simplify(merged, tolerance))]
