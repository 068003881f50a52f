"""A view for the plates' drawing functions that leaves the placing of labels to the page."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from matplotlib.path import Path
from numpy.typing import ArrayLike

from slopestab.model.lines import Floats
from slopestab.report.plots.artist import Box, Pen
from slopestab.report.plots.view import LabelStyle, View

_MAX_PLACES = 16


class PageLabel(NamedTuple):
    """The script puts it at the first of its `places` that is free and in view; if `raised`, just above it."""

    text: str
    places: Floats
    style: LabelStyle
    raised: bool


class PageView(View):
    """Labels keep their size as the page is zoomed, so where they fit is known only there."""

    def __init__(self, window: Box, mm_per_m: float) -> None:
        super().__init__(window, mm_per_m)
        self.labels: list[PageLabel] = []

    def shapes(self) -> Iterator[tuple[Path, Pen]]:
        """What was drawn, in the section's coordinates."""
        for path, pen in self.artist.shapes:
            yield Path(self._metres(path.vertices), path.codes), pen

    def label(self, text: str, centres: ArrayLike, tag: LabelStyle) -> Box | None:
        if not self._note(text, centres, tag, raised=False):
            return None
        x, y = np.reshape(centres, (-1, 2))[0]
        return Box(x, y, x, y)

    def callout(self, text: str, targets: ArrayLike, tag: LabelStyle, least: float = 0) -> bool:
        return self._note(text, targets, tag, raised=True)

    def _note(self, text: str, places: ArrayLike, style: LabelStyle, raised: bool) -> bool:
        points = self._metres(places)
        if len(points):
            self.labels.append(PageLabel(text, points[:: len(points) // _MAX_PLACES + 1], style, raised))
        return bool(len(points))

    def _metres(self, points: ArrayLike) -> Floats:
        return np.asarray(np.reshape(points, (-1, 2)) / self.mm_per_m + self.window[:2], dtype=float)
