"""Water lines as the analysis takes them: a step that is drawn beside a face is moved onto the face.

A step a millimetre in front of a face would leave a sliver of a pond, which pushes as hard as a lake.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from slopestab.i18n.language import gettext
from slopestab.model.lines import MAX_GAP, MAX_OFFSET, Floats, linked_runs, monotone_line

# Rise over run from which a face, or a drop of the water, is nearly vertical.
_STEEP = 4 - 1e-6
# A strip of free water in front of a face also counts as a sliver if its width is under this share of its height.
_SLIVER = 0.05
# In metres: a shorter move comes of arithmetic, and needs no notice.
_NOISE = 1e-6


class MovedStep(NamedTuple):
    """A step that was moved by up to `distance`, and now lies at `x`."""

    x: float
    distance: float


def water_line(points: ArrayLike, ground: Floats) -> Floats:
    """A water table or piezometric line as a rising line, with its steps at the faces of the `ground`."""
    return steps_at_faces(points, ground)[0]


def steps_at_faces(points: ArrayLike, ground: Floats) -> tuple[Floats, list[MovedStep]]:
    """The line of `water_line`, and the steps that were moved, from left to right."""
    line = monotone_line(points, gettext("the water line"))
    steps = _steep_runs(line)
    faces = [ground[run] for run in _steep_runs(ground)] if steps else []
    starts, ends = (np.array([face[end, 0] for face in faces]) for end in (0, -1))
    paths, moved = [], []
    for run in steps:
        step = line[run]
        reach = max(MAX_OFFSET, _SLIVER * float(np.ptp(step[:, 1])))
        near = np.flatnonzero((starts - reach <= step[-1, 0]) & (step[0, 0] <= ends + reach))
        gap, index = min(((_gap(step, faces[i]), i) for i in near), default=(np.inf, 0))
        if gap > reach:
            continue
        side = _side(faces[index])
        if gap > MAX_OFFSET and side != _side(step):
            continue
        path, distance = _onto_face(_mirrored(step, side), _mirrored(faces[index], side))
        if distance:
            paths.append((run, _mirrored(path, side)))
        if distance > _NOISE:
            moved.append(MovedStep(side * float(path[np.argmax(path[:, 1]), 0]), distance))
    return _spliced(line, paths), moved


def _steep_runs(line: Floats) -> list[slice]:
    """The nearly vertical stretches of a rising line. A ledge within rounding does not break one."""
    run, rise = np.diff(line, axis=0).T
    found = []
    for sign in (1, -1):
        steep = sign * rise >= _STEEP * run
        ledge = (run <= MAX_OFFSET) & (sign * rise >= -MAX_GAP)
        between = np.r_[False, steep[:-1]] & np.r_[steep[1:], False]
        found += linked_runs(steep | (ledge & between))
    tall = (part for part in found if np.ptp(line[part, 1]) > MAX_GAP)
    return sorted(tall, key=lambda part: part.start)


def _side(face: Floats) -> int:
    """1 if the soil is to the right of the face, -1 if it is to the left."""
    return 1 if face[-1, 1] > face[0, 1] else -1


def _mirrored(line: Floats, side: int) -> Floats:
    """Mirrored for side -1, so that only faces with the soil to their right need be handled."""
    return np.asarray((line * (side, 1))[::side] + 0.0)


def _x_at(steep: Floats, y: Floats | float) -> Floats:
    """The x of a nearly vertical stretch at each level; beyond its ends, that of the end."""
    upward = steep[:: _side(steep)]
    return np.asarray(np.interp(y, np.maximum.accumulate(upward[:, 1]), upward[:, 0]))


def _gap(step: Floats, face: Floats) -> float:
    """The least horizontal distance between them, above the foot of the face."""
    low, high = max(step[:, 1].min(), face[:, 1].min()), step[:, 1].max()
    if high <= low:
        return np.inf
    levels = np.clip(np.r_[step[:, 1], face[:, 1]], low, high)
    apart = _x_at(step, levels) - _x_at(face, levels)
    return 0.0 if apart.min() < 0 < apart.max() else float(np.abs(apart).min())


def _onto_face(step: Floats, face: Floats) -> tuple[Floats, float]:
    """The step with its points on the face, and the longest move. The soil is to the right of the face.

    What lies well inside the soil stays, so a seepage line that dives to the toe keeps its shape.
    """
    x, y = step.T
    if _side(step) > 0:
        corners = face[(y[0] < face[:, 1]) & (face[:, 1] < y[-1])]
        target = np.r_[_x_at(face, y), corners[:, 0]]
        x, y = np.r_[x, _x_at(step, corners[:, 1])], np.r_[y, corners[:, 1]]
        order = np.lexsort((y, target))
        x, y, target = x[order], y[order], target[order]
    else:
        # The water is higher in front: a real pond, which stays level until it meets the face.
        target = np.full_like(x, _x_at(face, y[0]))
    in_air = (x < target) & (y >= face[0, 1])
    new_x = np.maximum.accumulate(np.where(in_air | (np.abs(x - target) <= MAX_OFFSET), target, x))
    return np.column_stack([new_x, y]), float(np.abs(new_x - x).max())


def _spliced(line: Floats, paths: list[tuple[slice, Floats]]) -> Floats:
    """The line with each path in place of its run of points. A point that a move passes goes along with it."""
    pieces, done, left = [], 0, -np.inf
    for run, path in paths:
        pieces += [np.clip(line[done : run.start], (left, -np.inf), (path[0, 0], np.inf)), path]
        done, left = run.stop, path[-1, 0]
    line = np.vstack([*pieces, line[done:]])
    line[:, 0] = np.maximum.accumulate(line[:, 0])
    # A vertical step has two points.
    upright = np.diff(line[:, 0]) == 0
    return np.asarray(line[~np.r_[False, upright[:-1] & upright[1:], False]])
