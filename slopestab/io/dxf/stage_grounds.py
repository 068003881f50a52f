"""The ground of a stage from a layer, joined to the section's ground."""

from itertools import pairwise

import numpy as np
import shapely
from shapely.ops import substring

from slopestab.i18n.language import gettext
from slopestab.io.dxf import notices
from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.line_ends import LineEnd, extrapolate_to
from slopestab.io.dxf.network import EDGE_SHARE, NOISE, Gap, build_network, xy
from slopestab.model.errors import InputError
from slopestab.model.lines import MAX_OFFSET, Floats, format_coordinate, format_point, level_at
from slopestab.model.overhangs import ground_line
from slopestab.model.problems import quote


def layer_profile(drawing: Drawing, name: str, ground: Floats) -> Floats:
    """A design profile, from left to right, with each end on the section's `ground` or at its edge.

    It may be drawn only where it differs, in one stretch or in several.
    """
    label = drawing.layer(name).name
    try:
        stretches = [drawing.line(name)]
    except InputError:
        if not (stretches := _separate_stretches(drawing, name, ground)):
            raise
    stretches = [_within_section(drawing, label, line, ground) for line in stretches]
    stretches = [_led_to_ground(drawing, label, line, ground) for line in stretches]
    existing, parts = shapely.LineString(ground), stretches[:1]
    for before, after in pairwise(stretches):
        start, end = (existing.project(shapely.Point(at)) for at in (before[-1], after[0]))
        parts += [shapely.get_coordinates(substring(existing, start, end))[1:-1], after]
    line = np.vstack(parts)
    rising_profile(line, f"layer {quote(label)}")
    return line


def rising_profile(line: Floats, place: str = "") -> Floats:
    """As `ground_line`, for a line that may start or end at the foot of a wall with a coping."""
    lead_in, lead_out = (line[:, 0].min() - 1, line[0, 1]), (line[:, 0].max() + 1, line[-1, 1])
    return ground_line(np.vstack([lead_in, line, lead_out]), place)[0][1:-1]


def _separate_stretches(drawing: Drawing, name: str, ground: Floats) -> list[Floats]:
    """The lines of a layer, if they lie side by side and the ground joins each to the next."""
    edges, gaps = build_network(drawing.pieces(name), drawing.keys.tolerance)
    lines = [
        line if line[0, 0] <= line[-1, 0] else line[::-1] for line in map(shapely.get_coordinates, edges)
    ]
    lines.sort(key=lambda line: line[0, 0])
    existing, reach = shapely.LineString(ground), max(MAX_OFFSET, drawing.keys.tolerance)
    if len(lines) < 2 or shapely.is_closed(edges).any():
        return []
    for before, after in pairwise(lines):
        ends = shapely.points([before[-1], after[0]])
        if before[-1, 0] >= after[0, 0] or not shapely.dwithin(existing, ends, reach).all():
            return []
    drawing.log.gaps(drawing.layer(name).name, gaps)
    return lines


def _within_section(drawing: Drawing, label: str, line: Floats, ground: Floats) -> Floats:
    """Beyond the existing ground, neither the soils nor the water are known."""
    left, right = ground[0, 0], ground[-1, 0]
    beyond = [xy(end) for end in line[[0, -1]] if not left - NOISE <= end[0] <= right + NOISE]
    if not beyond:
        return line
    if line[-1, 0] <= left or line[0, 0] >= right:
        raise InputError(
            gettext(
                "layer {label}: the line lies beside the section, at {point}: draw it over the existing ground",
                label=quote(label),
                point=format_point(line[0]),
            )
        )
    far = [end for end in beyond if max(left - end[0], end[0] - right) > drawing.keys.tolerance]
    drawing.log.at(notices.PROFILE_TRIMMED, label, far)
    rising = rising_profile(line, f"layer {quote(label)}")
    first = [(left, level_at(rising, left))] if line[0, 0] <= left else []
    last = [(right, level_at(rising, right, "left"))] if line[-1, 0] >= right else []
    return np.array([*first, *line[(line[:, 0] > left) & (line[:, 0] < right)], *last])


def _led_to_ground(drawing: Drawing, label: str, line: Floats, ground: Floats) -> Floats:
    existing, near = shapely.LineString(ground), EDGE_SHARE * np.ptp(ground[:, 0])
    # Each end in turn is the last point.
    for edge, outward in ((ground[0, 0], -1), (ground[-1, 0], 1)):
        line = line[::-1]
        at, tip = xy(line[-1]), shapely.Point(line[-1])
        short, gap = outward * (edge - at[0]), existing.distance(tip)
        if short <= NOISE or gap <= NOISE:
            continue
        drawn = shapely.LineString(line)
        met = shapely.points(shapely.get_coordinates(drawn.intersection(existing)))
        last = float(np.max(shapely.line_locate_point(drawn, met), initial=-np.inf))
        if gap <= max(MAX_OFFSET, drawing.keys.tolerance):
            line = np.vstack([line[:-1], shapely.shortest_line(tip, existing).coords[-1]])
            drawing.log.gaps(label, [Gap(at, gap)])
        elif short <= near:
            line = np.vstack([line, extrapolate_to(line, edge)])
            drawing.log.end(label, LineEnd("extended", at, short))
        elif drawn.length - last <= min(near, drawn.length / 10):
            line = shapely.get_coordinates(substring(drawn, 0, last))
            drawing.log.at(notices.OVERSHOOTS, label, [at])
        else:
            raise InputError(
                gettext(
                    "layer {label}: the line stops at {point}, {gap} m from the existing ground: end "
                    "it on that ground, along the face of any wall, or lead it to the edge of the "
                    "section",
                    label=quote(label),
                    point=format_point(at),
                    gap=format_coordinate(gap),
                )
            )
    return line
