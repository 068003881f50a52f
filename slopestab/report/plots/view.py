"""A window on the section that keeps its labels apart."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from slopestab.model.lines import Floats
from slopestab.report.plots import styles
from slopestab.report.plots.artist import BatchArtist, Box, Pen
from slopestab.report.plots.fonts import Font

# Where a label may go, in mm from what it names: the nearest first, but rather upward, where there is sky.
_AROUND = np.array(
    sorted(
        (
            (distance * np.cos(angle), distance * np.sin(angle))
            for distance in (2, 3.5, 5, 8, 11, 15, 20, 26, 34)
            for angle in np.radians([90, 120, 60, 150, 30, 180, 0, 225, -45, -90])
        ),
        key=lambda place: round(np.hypot(*place) + 5 * (place[1] < 0.5), 6),
    )
)


class LabelStyle(NamedTuple):
    """How a label looks: its letters, and the box or disc behind them."""

    font: Font
    pen: Pen = styles.PAPER
    round: bool = False

    def size(self, text: str) -> tuple[float, float]:
        height = self.font.mm + 0.6
        return (height + 0.5, height + 0.5) if self.round else (self.font.width(text) + 1.2, height)


class View:
    """`window` is in m. Plots draw on `artist`, in mm from its lower left; the owner puts that on a figure."""

    def __init__(self, window: Box, mm_per_m: float) -> None:
        self.window, self.mm_per_m = window, mm_per_m
        self.frame = Box(0, 0, window.width * self.mm_per_m, window.height * self.mm_per_m)
        self.artist = BatchArtist()
        # The key of each kind of line that was drawn, for the legend.
        self.key: dict[str, Pen] = {}
        self._taken = np.empty((0, 4))
        self._written = np.empty((0, 4))

    def mm(self, points: ArrayLike) -> Floats:
        """Points of the section, on the paper."""
        return np.asarray(np.subtract(points, self.window[:2]) * self.mm_per_m, dtype=float)

    def shows(self, points: Floats) -> np.ndarray:
        """Which points of the paper are in the window."""
        return np.asarray(((points >= -0.01) & (points <= np.add(self.frame[2:], 0.01))).all(axis=-1))

    def reserve(self, boxes: ArrayLike) -> None:
        """Keep labels out of these boxes."""
        self._taken = np.vstack([self._taken, np.reshape(boxes, (-1, 4))])

    def reserve_line(self, line: ArrayLike, clearance: float = 0.4) -> None:
        """Keep labels off a line of the paper."""
        points = points_along(line, 1.5)
        points = points[self.shows(points)]
        self.reserve(np.hstack([points - clearance, points + clearance]))

    @contextmanager
    def keeping_off(self, lines: Iterable[ArrayLike]) -> Iterator[None]:
        """Keep labels off these lines, for a while."""
        start = len(self._taken)
        for line in lines:
            self.reserve_line(line, 0)
        end = len(self._taken)
        yield
        self._taken = np.delete(self._taken, slice(start, end), axis=0)

    def reserve_first_free(self, centres: ArrayLike, width: float, height: float) -> Box | None:
        """Reserve a box around the first centre at which it is in the window and covers nothing reserved."""
        middles, half = np.reshape(centres, (-1, 2)), np.array([width, height]) / 2
        middles = middles[self.shows(middles - half - 0.3) & self.shows(middles + half + 0.3)]
        if not len(middles):
            return None
        grown = self._taken + np.append(-half - 0.2, half + 0.2)
        near = (grown[:, :2] < middles.max(axis=0)) & (grown[:, 2:] > middles.min(axis=0))
        left, bottom, right, top = grown[near.all(axis=1)].T
        for x, y in middles:
            if not ((left < x) & (x < right) & (bottom < y) & (y < top)).any():
                box = Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)
                self.reserve(box)
                return box
        return None

    def label(self, text: str, centres: ArrayLike, tag: LabelStyle) -> Box | None:
        """Write at the first free centre, if there is one."""
        box = self.reserve_first_free(centres, *tag.size(text))
        if box:
            self._written = np.vstack([self._written, box])
            if tag.round:
                self.artist.disc(*box.middle, box.width / 2, tag.pen)
            else:
                self.artist.box(box, tag.pen)
            self.artist.text(text, *box.middle, tag.font, "centre")
        return box

    def callout(self, text: str, targets: ArrayLike, tag: LabelStyle, least: float = 0) -> bool:
        """Write near the first target that has room around it, with a leader of at least `least` mm to it."""
        half = np.array(tag.size(text)) / 2
        points, lengths = np.reshape(targets, (-1, 2)), np.hypot(*_AROUND.T).round(6)
        # Any target with a short leader is better than the first with a long one.
        for shortest, longest in ((least, 6), (6, 12), (12, np.inf)):
            around = _AROUND[(lengths >= shortest) & (lengths < longest)]
            for target in points[self.shows(points)]:
                ends = around[self._clear_leaders(target, around)]
                if box := self.label(text, target + ends + np.sign(ends.round(6)) * half, tag):
                    self._lead(target, box, tag)
                    return True
        return False

    def _lead(self, target: Floats, box: Box, tag: LabelStyle) -> None:
        away = target - box.middle
        on_circle = box.middle + box.width / 2 * away / np.hypot(*away)
        leader = [target, on_circle if tag.round else np.clip(target, box[:2], box[2:])]
        self.artist.lines([leader], Pen(tag.font.colour, 0.13))
        self.artist.disc(target[0], target[1], 0.3, Pen(width=0, fill=tag.font.colour))
        self.reserve_line(leader, 0.2)

    def _clear_leaders(self, target: Floats, around: Floats) -> np.ndarray:
        """Which places `around` the target a leader reaches without crossing a label."""
        points = target + np.linspace(0, 1, 14)[:, None, None] * around
        x, y = points[..., :1], points[..., 1:]
        left, bottom, right, top = self._written.T
        return np.asarray(~((left < x) & (x < right) & (bottom < y) & (y < top)).any(axis=(0, 2)))


def points_along(line: ArrayLike, step: float) -> Floats:
    """Points evenly spread along a line, from end to end, about `step` apart."""
    points = np.asarray(line, dtype=float)
    run = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
    at = np.linspace(0, run[-1], min(int(run[-1] / step) + 2, 5000))
    return np.column_stack([np.interp(at, run, points[:, 0]), np.interp(at, run, points[:, 1])])
