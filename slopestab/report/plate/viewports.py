"""What a plate shows of the section, where, and at which round scale."""

import math
from typing import NamedTuple

import numpy as np

from slopestab.model.project import Project
from slopestab.report.plots.artist import Box
from slopestab.report.plots.extent import around_slide, lowest_feature, whole_section
from slopestab.report.plots.search_limits import window_bands_height
from slopestab.results.check import CheckResult

# The scales of a draughtsman's rule.
_ROUND = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10)
# In mm: around a view for its rulers and caption, and within it, for loads and labels.
_AROUND = Box(16, 6, 5.5, 7)
_TOP_MARGIN, _BOTTOM_MARGIN = 12, 2
# A slide shorter than this on the paper, in mm, gets a detail view.
_SMALL = 50
# A section that takes less than this share of the width or the height does not fill its plate.
_FILLS = 0.55
# A narrower view would not hold its caption or its labels.
_NARROWEST = 60


class Viewport(NamedTuple):
    """A part of the section, in m, and its place on the sheet, in drawing mm, at 1:`scale`."""

    section: Box
    paper: Box
    scale: float


def round_scale(least: float) -> float:
    """The first round denominator that is not below `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(
        s * power for s in _ROUND if s * power >= least * (1 - 1e-9) and (s * power % 1 == 0 or s == 10)
    )


def viewports(
    project: Project, check: CheckResult | None, area: Box, unit: float
) -> tuple[Viewport, Viewport | None]:
    """The whole section and, if the slide is small in it or there is room to spare, a detail beside it or below it."""
    whole, top_margin = whole_section(project), _TOP_MARGIN + window_bands_height(project, check)
    needed = _down_to(whole, lowest_feature(project, check) if check else whole.bottom)

    def section(place: Box) -> Viewport:
        return _section(needed, whole, place, unit, top_margin)

    alone = section(area)
    if check is None:
        return alone, None
    if alone.paper.width < _FILLS * area.width:
        # The strata under every slide, support and water line give way to a larger scale.
        needed = _down_to(whole, lowest_feature(project, check, strata=False))
        alone = section(area)
    slide = around_slide(check)
    is_small = max(slide.width, slide.height) * 1000 / alone.scale < _SMALL * unit
    if not is_small and alone.paper.height > _FILLS * area.height:
        return alone, None
    pairs = []
    for share in np.linspace(0.45, 0.75, 25):
        x, y = area.left + share * area.width, area.top - share * area.height
        pairs.append((section(area._replace(right=x)), close_up(slide, whole, area._replace(left=x), unit)))
        pairs.append((section(area._replace(bottom=y)), close_up(slide, whole, area._replace(top=y), unit)))
    if not is_small:
        # The detail only fills the room that a long, low section leaves, and may not shrink it.
        pairs = [pair for pair in pairs if pair[0].scale == alone.scale]
    if not pairs:
        return alone, None
    main, detail = min(pairs, key=lambda pair: pair[0].scale ** 3 * pair[1].scale)
    return (main, detail) if detail.scale <= alone.scale / 1.5 else (alone, None)


def side_by_side(whole: Box, level: float, area: Box, count: int, unit: float) -> list[Viewport]:
    """`count` equal views, row by row, in the grid that gives the largest scale. Each reaches down to `level`."""

    def grid(columns: int) -> list[Viewport]:
        width, height = area.width / columns, area.height / math.ceil(count / columns)
        corners = ((area.left + i % columns * width, area.top - i // columns * height) for i in range(count))
        cells = (Box(x, y - height, x + width, y) for x, y in corners)
        return [_section(_down_to(whole, level), whole, cell, unit, 0.75 * _TOP_MARGIN) for cell in cells]

    return min(map(grid, range(1, min(count, 3) + 1)), key=lambda views: views[0].scale)


def _down_to(whole: Box, level: float) -> Box:
    """Deep, featureless soil is left out where that gives a larger scale."""
    return whole._replace(bottom=max(level - 0.1 * (whole.top - level), whole.bottom))


def close_up(
    wanted: Box, whole: Box, area: Box, unit: float, top_margin: float = _TOP_MARGIN / 2
) -> Viewport:
    """`wanted` at the largest round scale, with as much of the section around it as the area holds."""
    room, scale, m = _fit(wanted, area, unit, top_margin)
    tall = wanted._replace(bottom=wanted.bottom - _BOTTOM_MARGIN * m, top=wanted.top + top_margin * m)
    width = max(min(room.width * m, whole.width, 2.5 * tall.width), tall.width)
    height = max(min(room.height * m, 0.8 * width), tall.height)
    x = tall.middle[0]
    left = max(min(x - width / 2, whole.right - width), whole.left)
    # Spare height goes to the soil, which tells more than the sky.
    top = tall.top + min((height - tall.height) / 2, 6 * m)
    bottom = min(max(top - height, whole.bottom - _BOTTOM_MARGIN * m), tall.bottom)
    return _centred(Box(left, bottom, left + width, top), room, scale, m)


def _section(needed: Box, whole: Box, area: Box, unit: float, top_margin: float) -> Viewport:
    room, scale, m = _fit(needed, area, unit, top_margin)
    top = whole.top + top_margin * m
    bottom = min(max(whole.bottom - _BOTTOM_MARGIN * m, top - room.height * m), needed.bottom)
    return _centred(whole._replace(bottom=bottom, top=top), room, scale, m)


def _fit(wanted: Box, area: Box, unit: float, top_margin: float) -> tuple[Box, float, float]:
    """The room inside the rulers, the largest round scale that fits it, and the metres in a drawing mm."""
    room = Box(*np.add(area, np.multiply(_AROUND, (1, 1, -1, -1))).tolist())
    least = max(wanted.width / room.width, wanted.height / max(room.height - top_margin - _BOTTOM_MARGIN, 1))
    scale = round_scale(max(1000 * least / unit, 1))
    return room, scale, scale * unit / 1000


def _centred(section: Box, room: Box, scale: float, m: float) -> Viewport:
    spare = max(min(_NARROWEST, room.width) * m - section.width, 0) / 2
    section = section._replace(left=section.left - spare, right=section.right + spare)
    x, y = room.middle
    half_width, half_height = section.width / m / 2, section.height / m / 2
    return Viewport(section, Box(x - half_width, y - half_height, x + half_width, y + half_height), scale)
