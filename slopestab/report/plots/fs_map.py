"""The map of the least Fs through each point of the section."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from slopestab.i18n.language import Language
from slopestab.model.geometry import Geometry
from slopestab.report.plots.artist import Pen
from slopestab.report.plots.view import View
from slopestab.results.check import CheckResult, FsMap

# From the least Fs up. They grow lighter at every step, so their order survives in greyscale.
COLOURS = ("#c4502f", "#e07a3f", "#eea055", "#f5c276", "#f3dfa2", "#e6eed6", "#f0f5fa")
# The limits between classes, over the least Fs.
_STEPS = (1.04, 1.12, 1.25, 1.45, 1.8, 2.5)


def class_limits(check: CheckResult) -> list[float]:
    """Round values of Fs between the classes. The required Fs is one of them, where the check fails."""
    least = check.surfaces[0].fs
    step = 0.05 * 10 ** max(math.floor(math.log10(max(least, 1) / 0.5)), 0)
    limits: list[float] = []
    for ratio in _STEPS:
        floor = limits[-1] if limits else least
        limits.append(round(max(round(least * ratio / step), math.floor(floor / step + 1e-6) + 1) * step, 2))
    if check.required is not None and least < check.required:
        limits[int(np.argmin(abs(np.subtract(limits, check.required))))] = check.required
    return limits


def draw_fs_map(view: View, geometry: Geometry, check: CheckResult, language: Language) -> None:
    if check.fs_map is None:
        return
    limits = class_limits(check)
    texts = [language.number(limit, 2, 4) for limit in limits]
    names = [f"Fs < {texts[0]}", *(f"{a} – {b}" for a, b in pairwise(texts)), f"≥ {texts[-1]}"]
    soil = shapely.Polygon(view.mm(np.vstack([geometry.ground, geometry.base[::-1]]))).buffer(0)
    values = np.array(check.fs_map.fs, dtype=float)
    # From the highest class down, each over the last, so that no seam shows between them.
    for limit, colour in reversed(list(zip([*limits, math.inf], COLOURS, strict=True))):
        cells = [shapely.box(*view.mm(run).ravel()) for run in _runs(check.fs_map, values < limit)]
        parts = shapely.get_parts(shapely.union_all(cells) & soil)
        rings = shapely.get_rings(shapely.orient_polygons(parts))
        view.artist.rings(map(shapely.get_coordinates, rings), Pen(width=0, fill=colour))
    view.key |= {name: Pen(width=0.1, fill=colour) for name, colour in zip(names, COLOURS, strict=True)}
    view.key["untried"] = Pen(width=0.1, fill="white")


def _runs(fs_map: FsMap, chosen: np.ndarray) -> Iterator[np.ndarray]:
    """Two corners of each row of adjoining chosen cells."""
    x, y = np.linspace(*fs_map.x, chosen.shape[1] + 1), np.linspace(*fs_map.y, chosen.shape[0] + 1)
    rows, columns = np.nonzero(np.diff(chosen, axis=1, prepend=False, append=False))
    for row, start, end in zip(rows[::2], columns[::2], columns[1::2], strict=True):
        yield np.array([(x[start], y[row]), (x[end], y[row + 1])])
