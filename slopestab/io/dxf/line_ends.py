"""The ends of stratum tops and water lines, carried to the edges of the section."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.io.dxf.errors import XY
from slopestab.io.dxf.network import EDGE_SHARE, NOISE, xy
from slopestab.model.lines import Floats, level_at


class LineEnd(NamedTuple):
    """What became of an end: carried straight on for `length`, along the line above it, or left loose."""

    outcome: Literal["extended", "outcrop", "loose"]
    at: XY
    length: float = 0


def extend_to_edges(
    line: Floats, ceiling: Floats, stops: Sequence[BaseGeometry], tolerance: float
) -> tuple[Floats, list[LineEnd]]:
    """Both are rising lines. `ceiling` is the lowest of the ground and the tops above this one.

    An end on or above the ceiling follows it from there. One that touches any of `stops` stays.
    """
    ends = []
    # The left end is treated as the right end of the mirrored section.
    for sign in (-1, 1):
        flip = np.array([sign, 1])
        turned, above = (line * flip)[::sign], (ceiling * flip)[::sign]
        at, short = xy(line[0 if sign < 0 else -1]), above[-1, 0] - turned[-1, 0]
        if short <= NOISE:
            continue
        near = short <= EDGE_SHARE * np.ptp(above[:, 0])
        over = turned[-1, 1] >= level_at(above, turned[-1, 0], "left")
        if (over and not near) or shapely.dwithin(
            shapely.LineString(above), shapely.Point(turned[-1]), tolerance
        ):
            turned = _followed(turned, above)
            ends.append(LineEnd("outcrop", at, short))
        elif near:
            turned = np.vstack([turned, extrapolate_to(turned, above[-1, 0])])
            ends.append(LineEnd("extended", at, short))
        elif not shapely.dwithin(stops, shapely.Point(at), tolerance).any():
            ends.append(LineEnd("loose", at, short))
        line = (turned * flip)[::sign] + 0.0
    return line, ends


def extrapolate_to(line: Floats, x: float) -> Floats:
    """Where a line would reach `x` beyond its last point, at its mean slope over as long a stretch."""
    end, run = line[-1], x - line[-1, 0]
    earlier = np.flatnonzero(np.abs(line[:, 0] - end[0]) >= abs(run))
    start = line[earlier[-1]] if len(earlier) else line[0]
    slope = (end[1] - start[1]) / (end[0] - start[0]) if end[0] != start[0] else 0
    return np.array([x, round(end[1] + slope * run, 6)])


def _followed(line: Floats, ceiling: Floats) -> Floats:
    x = line[-1, 0]
    rest = ceiling[ceiling[:, 0] > x]
    return np.vstack([line, [x, level_at(ceiling, x)], rest]) if x >= ceiling[0, 0] else line


def lower_of(ceiling: Floats, top: Floats) -> Floats:
    """The ceiling, lowered to `top` wherever that runs under it."""
    x = np.union1d(ceiling[:, 0], np.clip(top[:, 0], ceiling[0, 0], ceiling[-1, 0]))
    # Both ends of each stretch in which the two lines are straight.
    high, low = (
        np.column_stack([level_at(li, x[:-1]), level_at(li, x[1:], "left")]) for li in (ceiling, top)
    )
    outside = (x[1:] <= top[0, 0]) | (x[:-1] >= top[-1, 0])
    low[outside] = high[outside]
    points = []
    for left, right, (a, b), (c, d) in zip(x[:-1], x[1:], high, low, strict=True):
        points.append((left, min(a, c)))
        if (a - c) * (b - d) < 0:
            share = (a - c) / (a - c - b + d)
            points.append((min(left + share * (right - left), right), a + share * (b - a)))
        points.append((right, min(b, d)))
    line = np.array(points)
    return np.asarray(line[np.r_[True, np.diff(line, axis=0).any(axis=1)]])
