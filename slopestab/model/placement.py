"""Where each row of a reinforcement lies: its tail, and its place in a pattern."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.geometry import Geometry
from slopestab.model.lines import Floats, extend_line, format_coordinate, format_point, level_at
from slopestab.model.polygons import polygon_under
from slopestab.model.supports import Reinforcement

XY = tuple[float, float]
# In m: a smaller difference does not tell on which side of a head the slope is.
_UNDECIDED = 0.05


class ReinforcingElement(NamedTuple):
    """One row of bars, or one sheet, of the project's reinforcement `number`, which is `given`.

    `label` is that number, followed by the row's if it is a pattern: "2", or "2.3".
    """

    number: int
    label: str
    given: Reinforcement
    head: XY
    tail: XY

    @property
    def length(self) -> float:
        return math.dist(self.head, self.tail)


def place_elements(number: int, given: Reinforcement, geometry: Geometry) -> tuple[ReinforcingElement, ...]:
    """Raises InputError if the direction cannot be told, or the pattern leaves its face."""
    place, tail = f"reinforcements[{number}]", given.tail
    if tail is None:
        angle = math.radians(given.inclination or 0)
        run, drop = given.span * math.cos(angle), given.span * math.sin(angle)
        side = {"left": -1, "right": 1}[given.towards] if given.towards else 0
        side = side or _side_of_slope(given.head, run, drop, geometry.ground, place)
        tail = given.head[0] + side * run, given.head[1] - drop
    if given.count == 1:
        return (ReinforcingElement(number, str(number), given, given.head, tail),)
    shifts = _shifts_along_face(given, 1 if tail[0] >= given.head[0] else -1, geometry.ground, place)
    return tuple(
        ReinforcingElement(
            number,
            f"{number}.{row}",
            given,
            (given.head[0] + dx, given.head[1] + dy),
            (tail[0] + dx, tail[1] + dy),
        )
        for row, (dx, dy) in enumerate(shifts, 1)
    )


def _side_of_slope(head: XY, run: float, drop: float, ground: Floats, place: str) -> int:
    """1 for the right: the side on which more of the element is buried, or else the ground is higher."""
    x, y = head
    line = extend_line(ground, x - run, x + run) - head
    soil = polygon_under(line, min(line[:, 1].min(), -drop) - 1)
    left, right = ((soil & shapely.LineString([(0, 0), (side * run, -drop)])).length for side in (-1, 1))
    if abs(right - left) < _UNDECIDED:
        steps = np.linspace(0, run, 21)[1:]
        left, right = (float(level_at(ground, x + side * steps).mean()) for side in (-1, 1))
    if abs(right - left) < _UNDECIDED:
        raise InputError(
            gettext(
                "{place}: the ground is alike on both sides of {point}: say where the tail is, with towards "
                '= "left" or "right"',
                place=place,
                point=format_point((x, y)),
            )
        )
    return 1 if right > left else -1


def _shifts_along_face(given: Reinforcement, side: int, ground: Floats, place: str) -> list[XY]:
    """From the first head to each. All keep the first one's horizontal distance from the face."""
    line = (ground * (side, 1))[::side]
    low, high = line[:-1], line[1:]
    x, faces = side * given.head[0], []
    rises = [row * (given.vertical_spacing or 0) for row in range(given.count)]
    for row, rise in enumerate(rises, 1):
        level = given.head[1] + rise
        # At the level of a berm, this is the foot of the face above it.
        rising = (low[:, 1] <= level + 1e-6) & (level + 1e-6 < high[:, 1])
        if not rising.any():
            raise InputError(
                gettext(
                    "{place}: row {row} of the pattern, at y = {level}, meets no face that it could go into: "
                    "change head, count or vertical_spacing, or give that row by itself",
                    place=place,
                    row=row,
                    level=format_coordinate(level),
                )
            )
        (x0, y0), (x1, y1) = low[rising].T, high[rising].T
        crossings = x0 + (x1 - x0) * np.maximum(level - y0, 0) / (y1 - y0)
        x = float(crossings[np.argmin(np.abs(crossings - x))])
        faces.append(side * x)
    return [(face - faces[0], rise) for face, rise in zip(faces, rises, strict=True)]
