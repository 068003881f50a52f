"""Lines that a study moves as a whole, and points that it moves along the ground."""

import numpy as np
from numpy.typing import ArrayLike

from slopestab.model.lines import Floats, level_at
from slopestab.model.water_steps import water_line

MOVES = ("dx", "dy", "rise")


def along(point: tuple[float, float], x: float, ground: Floats) -> tuple[float, float]:
    """At another x, and as far under the ground as it was."""
    return x, point[1] + float(level_at(ground, x) - level_at(ground, point[0]))


def moved(line: ArrayLike, move: str, by: float, ground: Floats) -> list[list[float]]:
    """Water that rises stops at the ground, or at the level of a pond that it had."""
    shift = (by, 0) if move == "dx" else (0, by)
    if move != "rise" or by <= 0:
        return list(np.add(line, shift).tolist())
    water = water_line(line, ground)
    limit = _envelope(water, ground, np.maximum)
    return list(_envelope(water + shift, limit, np.minimum).tolist())


def _envelope(first: Floats, second: Floats, pick: np.ufunc) -> Floats:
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
