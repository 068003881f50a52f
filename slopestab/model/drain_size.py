"""The depth and the length of a drain, as a study varies them."""

import numpy as np
from numpy.typing import ArrayLike

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.lines import MAX_OFFSET, Floats, format_coordinate, level_at


def drain_size(drain: ArrayLike, size: str, ground: Floats) -> float:
    """In m: the "depth" of its deepest point under the ground, or its "length"."""
    line = np.asarray(drain, float)
    return round(
        float(_depths(line, ground).max() if size == "depth" else np.hypot(*np.diff(line, axis=0).T).sum()), 9
    )


def resized_drain(drain: ArrayLike, size: str, value: float, ground: Floats) -> list[list[float]]:
    """For a depth, its deepest points move up or down. For a length, its deeper end moves along its last segment."""
    line = np.array(drain, float)
    depths, change = _depths(line, ground), value - drain_size(line, size, ground)
    if size == "depth":
        line[depths > depths.max() - MAX_OFFSET, 1] -= change
        return list(line.tolist())
    end, before = (-1, -2) if depths[-1] >= depths[0] else (0, 1)
    last = float(np.hypot(*(line[end] - line[before])))
    if last == 0 or last + change <= 0:
        least = format_coordinate(value - change - last)
        raise InputError(
            gettext("a drain cannot be shortened beyond its last bend: give more than {least} m", least=least)
        )
    line[end] += change / last * (line[end] - line[before])
    return list(line.tolist())


def _depths(line: Floats, ground: Floats) -> Floats:
    """At a vertical face, under its foot."""
    return np.asarray(
        np.minimum(level_at(ground, line[:, 0], "left"), level_at(ground, line[:, 0])) - line[:, 1]
    )
