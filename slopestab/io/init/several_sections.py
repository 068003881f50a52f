"""A sheet that holds several sections, side by side or one above the other, and the window of each."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.i18n.language import gettext
from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.layer_names import Role, role_of
from slopestab.io.dxf.network import EDGE_SHARE, MAJOR_SHARE, width_of, xy
from slopestab.io.dxf.repair_log import RepairLog
from slopestab.io.dxf.section_layers import Curve, to_drawing
from slopestab.io.init import notices
from slopestab.io.init.ignored_entities import shape_of
from slopestab.model.errors import InputError
from slopestab.model.lines import format_coordinate, format_point

# A group of lines is a section of its own if it has this share of the size of the largest.
_COMPARABLE = 0.3

Group = list[Curve]


def check_sheet(drawing: Drawing, curves: Sequence[Curve], log: RepairLog) -> None:
    """Refuse a sheet whose `curves` make several sections. Where they may also be strata, only say so."""
    width = width_of(shape_of(curves))
    columns = _comparable(_apart(curves, 0, EDGE_SHARE * width))
    sure = [_stacked(column, certain=True) for column in columns]
    # A window is the user's word that this is one section.
    if len(columns) > 1 or (len(sure[0]) > 1 and not drawing.keys.window):
        check_single_section(drawing, [_extent(group) for groups in sure for group in groups], 0)
    if len(possible := _stacked(columns[0], certain=False)) > 1:
        bodies = [_extent(group) for group in possible]
        windows = gettext(" or ").join(f"--window {window}" for window in _windows(drawing, bodies))
        log.add(
            notices.MAYBE_STACKED(count=len(bodies), windows=windows),
            [xy(body.centroid.coords[0]) for body in bodies],
        )


def check_single_section(
    drawing: Drawing, bodies: Sequence[BaseGeometry], share: float = _COMPARABLE
) -> None:
    """Refuse if several bodies have that share of the area of the largest, with the window of each."""
    largest = max(body.area for body in bodies)
    sections = [body for body in bodies if body.area > share * largest]
    if len(sections) < 2:
        return
    lines = [gettext("it seems to hold {count} sections: join them, or pick one", count=len(sections))]
    for body, window in list(zip(sections, _windows(drawing, sections), strict=True))[:10]:
        lines.append(
            gettext(
                "  --window {window} for that around {point}",
                window=window,
                point=format_point(body.centroid.coords[0]),
            )
        )
    raise InputError("\n".join(lines))


def _extent(group: Group) -> BaseGeometry:
    return shapely.box(*shape_of(group).bounds)


def _height(group: Group) -> float:
    return float(np.ptp(shape_of(group).bounds[1::2]))


def _apart(curves: Sequence[Curve], axis: int, gap: float) -> list[Group]:
    """The groups that a clear strip parts, in the order of rising x (axis 0) or y (axis 1)."""
    spans = np.array([(curve.points[:, axis].min(), curve.points[:, axis].max()) for curve in curves])
    order = np.argsort(spans[:, 0])
    breaks = np.flatnonzero(spans[order[1:], 0] - np.maximum.accumulate(spans[order, 1])[:-1] > gap) + 1
    return [[curves[index] for index in group] for group in np.split(order, breaks)]


def _comparable(groups: list[Group]) -> list[Group]:
    largest = max(groups, key=lambda group: _extent(group).area)
    area, width = _extent(largest).area, width_of(shape_of(largest))
    kept = [
        group for group in groups if _extent(group).area >= _COMPARABLE * area or _has_ground(group, width)
    ]
    return kept if area else groups[:1]


def _has_ground(group: Group, width: float) -> bool:
    """Whether it has sloping lines that are named as the ground, and are no mere symbol beside that width."""
    grounds = [curve for curve in group if role_of(curve.layer) is Role.GROUND]
    return (
        bool(grounds)
        and width_of(shape_of(grounds)) >= MAJOR_SHARE * width
        and _height(grounds) > EDGE_SHARE * width
    )


def _stacked(curves: Group, certain: bool) -> list[Group]:
    """The sections of one column of the sheet, from the top down. Strata lie under the ground that they belong to."""
    width = width_of(shape_of(curves))
    bands = [
        band
        for band in _apart(curves, 1, EDGE_SHARE * width)[::-1]
        if width_of(shape_of(band)) >= _COMPARABLE * width or _has_ground(band, width)
    ]
    sections = bands[:1] or [curves]
    head = sections[0]
    for above, band in pairwise(bands):
        gap = shape_of(above).bounds[1] - shape_of(band).bounds[3]
        if _starts_section(head, band, gap, certain):
            sections.append(head := band)
        else:
            sections[-1] = [*sections[-1], *band]
    return sections


def _starts_section(head: Group, band: Group, gap: float, certain: bool) -> bool:
    """Whether a band of lines is another section, and not a deep stratum of the one whose ground is in `head`."""
    low, high = sorted((_height(head), _height(band)))
    upper, lower = ({curve.layer for curve in group} for group in (head, band))
    grounds = all(any(role_of(name) is Role.GROUND for name in names) for names in (upper, lower))
    if low <= (0.1 if grounds else _COMPARABLE) * high:
        return False
    # A stratum reaches both sides of its section.
    offset = np.abs(np.subtract(shape_of(head).bounds, shape_of(band).bounds)[::2]).max()
    misaligned = offset > 2 * EDGE_SHARE * width_of(shape_of(band))
    if (
        len(upper & lower) > 1
        or (grounds and (misaligned or gap > high / 2))
        or (misaligned and upper & lower and gap > high / 2)
    ):
        return True
    return not certain and (grounds or gap > (high / 2 if upper & lower else high))


def _windows(drawing: Drawing, bodies: Sequence[BaseGeometry]) -> list[str]:
    """Each takes in the loads over its section and the water under it, as far as the next section allows."""
    others = [
        shape_of([curve])
        for layer in drawing.layers.values()
        if not layer.hidden and role_of(layer.name) not in (Role.ANNOTATION, Role.FRAME)
        for curve in layer.curves
    ]
    boxes = shapely.bounds(others)
    windows = []
    for body in bodies:
        left, low, right, high = body.bounds
        margin = EDGE_SHARE * width_of(body) / 2
        column = [other.bounds for other in bodies if other.bounds[0] < right and other.bounds[2] > left]
        # A load stands close over the ground, and water may lie far under it.
        ceiling = min((high + (box[1] - high) / 3 for box in column if box[1] > high), default=np.inf)
        floor = max((box[3] + (low - box[3]) / 3 for box in column if box[3] < low), default=-np.inf)
        own = boxes[
            (boxes[:, 0] < right)
            & (boxes[:, 2] > left)
            & (boxes[:, 1] > floor)
            & (boxes[:, 1] < ceiling)
            & (boxes[:, 3] - boxes[:, 1] < ceiling - floor)
        ]
        # The text of a load stands over its arrows.
        high = min(max([high, *own[:, 3]]) + 10 * margin, ceiling)
        low = max(min([low, *own[:, 1]]) - margin, floor)
        corners = (
            *to_drawing((left - margin, low), drawing.frame),
            *to_drawing((right + margin, high), drawing.frame),
        )
        windows.append(",".join(map(format_coordinate, corners)))
    return windows
