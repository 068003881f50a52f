"""Lines that are a function of x, apart from vertical steps: the ground, stratum tops, water tables."""

import re
from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError

Floats = NDArray[np.float64]

# Drawing errors, in metres. A face that overhangs by up to LEAN is vertical; a void up to GAP wide is
# rounding. The excess keeps exactly 5 mm and 2 cm inside, in map coordinates too.
MAX_LEAN = 0.005 + 1e-6
MAX_GAP = 0.02 + 1e-6
# How far a water line may stop short of the edge, or a load or a support stand off the ground.
MAX_OFFSET = 0.05 + 1e-6


def format_coordinate(value: float) -> str:
    """A coordinate to the millimetre, for messages."""
    return f"{round(value, 3) + 0.0:.3f}".rstrip("0").rstrip(".")


def format_point(point: Sequence[float] | Floats) -> str:
    """A point, for messages."""
    return f"({format_coordinate(point[0])}, {format_coordinate(point[1])})"


def points_in_message(message: str) -> list[tuple[float, float]]:
    """The points that `format_point` wrote in a message, each once."""
    found = re.findall(r"\((-?\d+(?:\.\d+)?), (-?\d+(?:\.\d+)?)\)", message)
    return list(dict.fromkeys((float(x), float(y)) for x, y in found))


def monotone_line(points: ArrayLike, place: str) -> Floats:
    """The line as a read-only (n, 2) array with non-decreasing x; a vertical step is two points.

    Raises InputError, naming `place`, if the line doubles back or has no width.
    """
    line = np.array(points, dtype=float)
    if line[0, 0] > line[-1, 0]:
        line = line[::-1].copy()
    _make_vertical(line, place)
    if line[0, 0] == line[-1, 0]:
        raise InputError(
            gettext(
                "{place}: all its points are at x = {line}: draw it across the section",
                place=place,
                line=format_coordinate(line[0, 0]),
            )
        )
    line = _two_points_a_step(line, place)
    line.flags.writeable = False
    return line


def level_at(line: Floats, x: ArrayLike, side: Literal["left", "right"] = "right") -> Floats:
    """The y of a rising line, which goes on level beyond its ends. At a step, the y just to `side` of x."""
    x = np.asarray(x, dtype=float)
    after = np.searchsorted(line[:, 0], x, side=side)
    start, end = line[np.maximum(after - 1, 0)], line[np.minimum(after, len(line) - 1)]
    width = end[..., 0] - start[..., 0]
    share = (x - start[..., 0]) / np.where(width > 0, width, np.inf)
    level = start[..., 1] + share * (end[..., 1] - start[..., 1])
    return np.where(share == 1, end[..., 1], level)[()]


def linked_runs(linked: NDArray[np.bool_]) -> list[slice]:
    """The runs of points, given whether each is linked to the next."""
    ends = np.flatnonzero(np.diff(linked, prepend=False, append=False))
    return [slice(start, end + 1) for start, end in ends.reshape(-1, 2)]


def backward_runs(x: Floats) -> list[slice]:
    """The runs of points over which a line, going from left to right, has more than one level at some x."""
    return linked_runs(np.maximum.accumulate(x)[:-1] > np.minimum.accumulate(x[::-1])[::-1][1:])


def turning_points(line: Floats) -> tuple[Floats, Floats]:
    """Where the longest way back to the left starts and ends."""
    x = line[:, 0]
    end = int(np.argmax(np.maximum.accumulate(x) - x))
    return line[end - np.argmax(x[end::-1])], line[end]


def _doubles_back(place: str, point: Floats) -> InputError:
    return InputError(
        gettext(
            "{place}: the line overhangs or doubles back at {point}: move or reorder the points there, so "
            "that it has one level at each x, apart from vertical steps",
            place=place,
            point=format_point(point),
        )
    )


def _make_vertical(line: Floats, place: str) -> None:
    x, y = line.T
    start, end = turning_points(line)
    if start[0] - end[0] > MAX_LEAN:
        raise _doubles_back(place, start)
    for run in backward_runs(x):
        if np.ptp(x[run]) > 2 * MAX_LEAN:
            raise _doubles_back(place, line[run.start])
        # The foot stays, so that no soil is added in front of a wall, whichever way it faces.
        x[run] = x[run][np.argmin(y[run])]


def _two_points_a_step(line: Floats, place: str) -> Floats:
    keep = np.ones(len(line), dtype=bool)
    for run in linked_runs(np.diff(line[:, 0]) == 0):
        y = line[run, 1]
        beyond = np.maximum(y - max(y[0], y[-1]), min(y[0], y[-1]) - y)
        if beyond.max() > MAX_GAP:
            raise _doubles_back(place, line[run][np.argmax(beyond)])
        keep[run.start + 1 : run.stop - int(y[0] != y[-1])] = False
    return line[keep]


def extend_line(line: Floats, left: float, right: float) -> Floats:
    """A rising line, carried on level to beyond `left` and `right`."""
    start, end = min(left, line[0, 0]) - 1, max(right, line[-1, 0]) + 1
    return np.vstack([(start, line[0, 1]), line, (end, line[-1, 1])])


def line_envelope(first: Floats, second: Floats, pick: np.ufunc) -> Floats:
    """The upper or lower of two lines, over the width of the first."""
    x = np.union1d(first[:, 0], np.clip(second[:, 0], first[0, 0], first[-1, 0]))
    start = level_at(first, x[:-1], "right") - level_at(second, x[:-1], "right")
    end = level_at(first, x[1:], "left") - level_at(second, x[1:], "left")
    cross = (start * end < 0) & (np.minimum(abs(start), abs(end)) > 1e-6)
    x = np.union1d(x, x[:-1][cross] + np.diff(x)[cross] * start[cross] / (start - end)[cross])
    before = pick(level_at(first, x, "left"), level_at(second, x, "left"))
    after = pick(level_at(first, x, "right"), level_at(second, x, "right"))
    points = np.column_stack([x, before, x, after]).reshape(-1, 2)
    return np.compress(np.column_stack([before != after, np.ones(len(x), bool)]).ravel(), points, axis=0)
