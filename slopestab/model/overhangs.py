"""Overhangs of the ground, such as a coping or a leaning wall. Vertical slices need one level at each x."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from slopestab.i18n.language import gettext
from slopestab.model import notices
from slopestab.model.errors import InputError
from slopestab.model.lines import (
    MAX_LEAN,
    Floats,
    backward_runs,
    format_coordinate,
    format_point,
    monotone_line,
    turning_points,
)
from slopestab.model.notice import Notice
from slopestab.model.polygons import SNAP_GRID, LocalOrigin, polygon_under, polygons_of

# In metres: the widest overhang of any ground, and of a wall. Its weight is moved back, so it must be narrow.
WIDEST_IN_SOIL, WIDEST = 0.3 + 1e-6, 2 + 1e-6


@dataclass(frozen=True)
class Overhang:
    """What juts out of the vertical face at `x`, from level `low` up. `side` is 1 if the soil is to the right.

    `place` is the key that draws it. `wall` is the material of a wide one, once the regions are known.
    """

    polygon: shapely.Polygon
    x: float
    low: float
    side: int
    place: str
    wall: str | None = None

    @property
    def width(self) -> float:
        left, _, right, _ = self.polygon.bounds
        return right - left

    @property
    def height(self) -> float:
        _, low, _, high = self.polygon.bounds
        return high - low

    @property
    def strip(self) -> tuple[float, float]:
        """The range of x, just behind the face, that carries its weight: its mean width, up to 0.3 m."""
        back = self.x + self.side * min(self.polygon.area / self.height, round(WIDEST_IN_SOIL, 3))
        return min(self.x, back), max(self.x, back)

    @property
    def notice(self) -> Notice:
        x, y = self._outermost(upward=1)
        values = {"x": x, "y": y, "width": self.width, "area": self.polygon.area, "face": self.x}
        if self.wall is None:
            return notices.OVERHANG(**values)
        shift = abs(sum(self.strip) / 2 - self.polygon.centroid.x)
        return notices.WALL_OVERHANG(**values, material=self.wall, shift=shift)

    def refusal(self, cure: str) -> InputError:
        """The error for one that is too wide for soil."""
        ends = (self.x, self.low), self._outermost(upward=-1)
        return _too_wide(
            self.place,
            self.width,
            *ends,
            gettext(
                "{widest_in_soil} m in soil: {cure}",
                widest_in_soil=format_coordinate(WIDEST_IN_SOIL),
                cure=cure,
            ),
        )

    def _outermost(self, upward: int) -> list[float]:
        corners: list[list[float]] = shapely.get_coordinates(self.polygon).tolist()
        return max(corners, key=lambda corner: (-self.side * corner[0], upward * corner[1]))


def ground_line(points: ArrayLike, place: str) -> tuple[Floats, list[Overhang]]:
    """The ground as a rising line, cut back to a vertical face at each overhang, and what was cut off.

    Raises InputError, naming `place`, if an overhang is too wide or the line doubles back on itself.
    """
    line = np.array(points, dtype=float)
    if line[0, 0] > line[-1, 0]:
        line = line[::-1]
    overhangs: list[Overhang] = []
    # From the right, so that the earlier runs keep their indices.
    for run in reversed(backward_runs(line[:, 0])):
        start, end = turning_points(line[run])
        if start[0] - end[0] <= MAX_LEAN or run.start == 0 or run.stop == len(line):
            continue
        stretch = _stretch(line, run)
        if not shapely.LineString(stretch - stretch[0]).is_simple:
            continue
        if start[0] - end[0] > WIDEST:
            limit = gettext(
                "{widest_in_soil} m in soil and {widest} m in a wall: draw the face vertical there, and give "
                "the weight of the overhang as a line load behind it",
                widest_in_soil=format_coordinate(WIDEST_IN_SOIL),
                widest=format_coordinate(WIDEST),
            )
            raise _too_wide(place, start[0] - end[0], tuple(start), tuple(end), limit)
        lowest = _lowest(stretch)
        overhangs = _cut_off(stretch, lowest, place) + overhangs
        line = np.vstack([line[: run.start], _corners(lowest, line[run]), line[run.stop :]])
    return monotone_line(line, place), overhangs


def _too_wide(
    place: str, width: float, start: Sequence[float], end: Sequence[float], limit: str
) -> InputError:
    return InputError(
        gettext(
            "{place}: it overhangs by {width} m, between {point} and {point2}, and the limit is {limit}",
            place=place,
            width=format_coordinate(width),
            point=format_point(start),
            point2=format_point(end),
            limit=limit,
        )
    )


def _stretch(line: Floats, run: slice) -> Floats:
    """All of the line that lies in the run's range of x, continued level for a metre on either side."""
    left, right = line[run, 0].min(), line[run, 0].max()
    first = np.interp(left, *line[run.start - 1 : run.start + 1].T)
    last = np.interp(right, *line[run.stop - 1 : run.stop + 1].T)
    # Where the line comes or goes vertically, it does so from its neighbouring point.
    first = line[run.start - 1, 1] if line[run.start - 1, 0] == left else first
    last = line[run.stop, 1] if line[run.stop, 0] == right else last
    return np.vstack([[[left - 1, first], [left, first]], line[run], [[right, last], [right + 1, last]]])


def _lowest(stretch: Floats) -> Floats:
    """The lowest level of a line at each x, as two points for each interval between its vertices."""
    x = np.unique(stretch[:, 0])
    levels = np.full((len(x) - 1, 2), np.inf)
    for index in np.flatnonzero(np.diff(stretch[:, 0]) > 0):
        segment = stretch[index : index + 2]
        first, last = np.searchsorted(x, segment[:, 0])
        y = np.interp(x[first : last + 1], *segment.T)
        levels[first:last] = np.minimum(levels[first:last], np.column_stack([y[:-1], y[1:]]))
    return np.column_stack([np.repeat(x, 2)[1:-1], levels.ravel()])


def _corners(lowest: Floats, drawn: Floats) -> Floats:
    """The points of `lowest` that are drawn or belong to a step. The others lie on straight stretches."""
    inner = lowest[1:-1]
    step = np.repeat(inner[::2, 1] != inner[1::2, 1], 2)
    given = np.isin(inner @ (1, 1j), drawn @ (1, 1j))
    return np.asarray(inner[step | given])


def _cut_off(stretch: Floats, lowest: Floats, place: str) -> list[Overhang]:
    """The soil that lies above the lowest level, piece by piece, each with the step that it hangs from."""
    frame = LocalOrigin(stretch)
    floor = frame.local(stretch)[:, 1].min() - 1
    drawn, kept = (polygon_under(frame.local(line), floor) for line in (stretch, lowest))
    pieces = polygons_of(shapely.difference(drawn, kept, grid_size=SNAP_GRID))
    steps = [pair for pair in lowest[1:-1].reshape(-1, 2, 2) if pair[0, 1] != pair[1, 1]]
    faces = shapely.buffer(shapely.linestrings(frame.local(steps)), 10 * SNAP_GRID)
    found = []
    for piece, polygon in zip(pieces, frame.restored_polygons(pieces), strict=True):
        # The rest are drawing errors, which `monotone_line` too passes over.
        if piece.bounds[2] - piece.bounds[0] > MAX_LEAN and piece.area > MAX_LEAN**2:
            contacts = shapely.intersection(faces, piece.boundary)
            index = int(np.argmax(shapely.length(contacts)))
            (x, before), (_, after) = steps[index].tolist()
            low = float(frame.restored(contacts[index].bounds[:2])[1])
            found.append(Overhang(polygon, x, round(low, 6), 1 if after > before else -1, place))
    return found
