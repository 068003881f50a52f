"""The faces that a drawing's lines enclose, and the lines that close no face."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.i18n.language import gettext
from slopestab.io.dxf.errors import XY
from slopestab.io.dxf.line_ends import LineEnd, extrapolate_to
from slopestab.io.dxf.network import (
    EDGE_SHARE,
    MAJOR_SHARE,
    NODE_GRID,
    NOISE,
    Gap,
    build_network,
    free_ends,
    merge_lines,
    width_of,
    xy,
)
from slopestab.io.dxf.section_layers import Curve
from slopestab.model.errors import InputError
from slopestab.model.lines import Floats, format_coordinate, format_point
from slopestab.model.polygons import Shapes, polygon_under, polygons_of
from slopestab.model.problems import quote

_LISTED = 10


class SectionLimits(NamedTuple):
    """What the project file says of the section's outline. Lines need not draw what it gives."""

    ground: Floats | None = None
    bottom: float | None = None


@dataclass
class Faces:
    """`loose` lines bound no face. `slivers` are faces thinner than the tolerance, given to a neighbour.

    `in_air` are the faces that stand on the given ground, and so are no part of the section.
    """

    polygons: list[shapely.Polygon]
    loose: list[shapely.LineString]
    edges: Shapes
    gaps: list[Gap]
    extended: list[LineEnd]
    slivers: list[XY]
    in_air: list[shapely.Polygon]

    def around(self, point: XY) -> int:
        """The index of the face around a point."""
        seed = shapely.Point(point)
        for index, polygon in enumerate(self.polygons):
            if polygon.intersects(seed):
                if polygon.boundary.distance(seed) <= NODE_GRID:
                    raise InputError(
                        gettext(
                            "{point} lies on a line of the drawing: move it into the face",
                            point=format_point(point),
                        )
                    )
                return index
        raise InputError(
            gettext(
                "no closed outline lies around {point}: move the point (it is in metres), or close the gaps "
                "in the lines around it",
                point=format_point(point),
            )
        )


NO_LIMITS = SectionLimits()


def enclosed_faces(
    lines: Sequence[Floats],
    tolerance: float,
    limits: SectionLimits = NO_LIMITS,
    keep: Callable[[shapely.Polygon], bool] | None = None,
) -> Faces:
    """With a ground or a bottom, the section is closed at its sides, and only the faces in it count.

    With `keep`, only those that it accepts count.
    """
    ground, bottom = limits
    edges, gaps = build_network([*lines, *([] if ground is None else [ground])], tolerance)
    left, low, right, high = shapely.total_bounds(edges)
    extended: list[LineEnd] = []
    in_air: list[shapely.Polygon] = []
    if ground is not None or bottom is not None:
        left, right = (ground[0, 0], ground[-1, 0]) if ground is not None else _sides(edges, tolerance)
        low, high = low - 1 if bottom is None else bottom, high + 1
        extensions, extended = _extensions(edges, left, right, low)
        closure = [np.array([[x, low], [x, high]]) for x in (left, right)]
        closure += [] if bottom is None else [np.array([[left, low], [right, low]])]
        drawn = shapely.MultiLineString(list(edges))
        edges, more = build_network([*map(shapely.get_coordinates, edges), *extensions, *closure], tolerance)
        gaps += more
    polygons, cuts, dangles, _ = shapely.polygonize_full(edges)
    faces, loose = (
        shapely.get_parts(polygons),
        np.concatenate([shapely.get_parts(cuts), shapely.get_parts(dangles)]),
    )
    if ground is not None or bottom is not None:
        top = np.array([[left, high], [right, high]]) if ground is None else ground
        soil = polygon_under(top, min(low, top[:, 1].min() - NOISE))
        in_soil = shapely.contains(soil, shapely.point_on_surface(faces))
        faces, others = faces[in_soil], faces[~in_soil]
        # A face as wide as the section is the sky inside a frame.
        standing = others[shapely.dwithin(others, shapely.LineString(top), tolerance)]
        in_air = [face for face in standing if width_of(face) < right - left - tolerance]
        # What is left of the sides was never drawn.
        loose = loose[
            shapely.dwithin(shapely.line_interpolate_point(loose, 0.5, normalized=True), drawn, NOISE)
        ]
    if keep:
        faces = faces[np.array([keep(face) for face in faces], dtype=bool)]
    kept, slivers = _without_slivers(faces, tolerance)
    return Faces(kept, list(loose), edges, gaps, extended, slivers, in_air)


def _sides(edges: Shapes, tolerance: float) -> tuple[float, float]:
    """The x of the sides: where they are drawn, or else where the highest line near the edge ends."""
    points, owner = shapely.get_coordinates(edges, return_index=True)
    step = np.abs(np.diff(points, axis=0))
    rise = np.where((owner[1:] == owner[:-1]) & (step[:, 0] <= tolerance), step[:, 1], 0)
    width, height = np.ptp(points, axis=0)
    ends = np.array([at for _, at in free_ends(edges)]).reshape(-1, 2)
    sides = []
    for edge in (points[:, 0].min(), points[:, 0].max()):
        near = np.abs(points[1:, 0] - edge) <= EDGE_SHARE * width
        tips = ends[np.abs(ends[:, 0] - edge) <= EDGE_SHARE * width]
        if rise[near].sum() > height / 10:
            sides.append(points[1:, 0][near][np.argmax(rise[near])])
        else:
            sides.append(tips[np.argmax(tips[:, 1]), 0] if len(tips) else edge)
    return float(sides[0]), float(sides[1])


def _extensions(edges: Shapes, left: float, right: float, low: float) -> tuple[list[Floats], list[LineEnd]]:
    """Lines from the free ends that stop just short of a side, and head for it."""
    lines, ends = [], []
    for index, at in free_ends(edges):
        line = shapely.get_coordinates(edges[index])
        line = line if xy(line[-1]) == at else line[::-1]
        side = right if line[-1, 0] > line[0, 0] else left
        short = abs(side - at[0])
        inside = left < at[0] < right and at[1] > low
        if inside and short <= min(EDGE_SHARE * (right - left), np.ptp(line[:, 0]) / 2):
            lines.append(np.array([at, extrapolate_to(line, side)]))
            ends += [LineEnd("extended", at, short)] if short > NOISE else []
    return lines, ends


def _without_slivers(faces: Shapes, tolerance: float) -> tuple[list[shapely.Polygon], list[XY]]:
    thin = shapely.is_empty(shapely.buffer(faces, -tolerance / 2))
    kept, waiting, slivers = list(faces[~thin]), list(faces[thin]), []
    while waiting and kept:
        tree, later = shapely.STRtree(kept), []
        for sliver in waiting:
            shared = {i: kept[i].boundary.intersection(sliver.boundary).length for i in tree.query(sliver)}
            if not any(shared.values()):
                later.append(sliver)
                continue
            index = max(shared, key=lambda i: shared[i])
            kept[index] = max(polygons_of(shapely.union(kept[index], sliver)), key=lambda part: part.area)
            if not sliver.buffer(-NOISE).is_empty:
                slivers.append(xy(sliver.point_on_surface().coords[0]))
        waiting = later if len(later) < len(waiting) else []
    return kept, slivers


class LooseLines(NamedTuple):
    overshoots: list[XY]
    marks: list[XY]


def classify_loose_lines(
    faces: Faces, body: BaseGeometry, limits: SectionLimits, tolerance: float, source: Callable[[XY], Curve]
) -> LooseLines:
    """Raises InputError for each loose line at the `body` of the section that looks like a boundary."""
    left, low, right, _ = body.bounds
    width, high = right - left, shapely.total_bounds(faces.edges)[3] + 1
    # Without a ground, a line that stands loose above the faces may be the ground itself, with a gap.
    if limits.ground is None:
        scope = shapely.box(left, low if limits.bottom is not None else low - width, right, high)
    else:
        scope = polygon_under(limits.ground, min(low, limits.ground[:, 1].min() - 1)).buffer(-NOISE)
    tips = {at for _, at in free_ends(faces.edges)}
    tree = shapely.STRtree(faces.edges)
    found = LooseLines([], [])
    problems: list[str] = []
    rest = []
    for line in faces.loose:
        ends = [at for at in (xy(line.coords[0]), xy(line.coords[-1])) if at in tips]
        if len(ends) == 2 or line.length > EDGE_SHARE * width:
            rest.append(line)
        elif ends and line.length > NOISE and line.dwithin(body, MAJOR_SHARE * width):
            found.overshoots.append(ends[0])
        elif not ends:
            rest.append(line)
    for line in merge_lines(rest) if rest else ():
        part = line.intersection(scope)
        middle = xy(line.interpolate(0.5, normalized=True).coords[0])
        if line.length <= NOISE or not line.dwithin(body, MAJOR_SHARE * width):
            # Far off, only a long line is worth a word: it may be another section.
            found.marks.extend([middle] * (width_of(line) >= MAJOR_SHARE * width))
            continue
        ends = [at for at in (xy(line.coords[0]), xy(line.coords[-1])) if at in tips]
        misses = sorted(
            (_gap_to_next_line(line, at, faces, tree), at)
            for at in ends
            if scope.intersects(shapely.Point(at))
        )
        gap, at = misses[0] if misses else (np.inf, middle)
        near = tolerance < gap <= min(EDGE_SHARE * width, line.length / 10) and width_of(line) > tolerance
        if part.is_empty or not (near or width_of(part) >= MAJOR_SHARE * width):
            found.marks.append(middle)
            continue
        if len(problems) == _LISTED:
            break
        curve = source(at)
        cure = (
            gettext(", raise tolerance to {ceil}", ceil=format_coordinate(np.ceil(gap * 101) / 100))
            if gap < 0.98
            else ""
        )
        short = (
            gettext(", {gap} m from the next line", gap=format_coordinate(gap)) if np.isfinite(gap) else ""
        )
        problems.append(
            gettext(
                "layer {layer}: a line closes nothing at {point}{short}: extend it in the drawing{cure}, or, "
                "if it is no boundary, add {handle} to leave_out",
                layer=quote(curve.layer),
                point=format_point(at),
                short=short,
                cure=cure,
                handle=quote(curve.handle),
            )
        )
    if problems:
        raise InputError("\n".join(problems))
    return found


def _gap_to_next_line(line: shapely.LineString, at: XY, faces: Faces, tree: shapely.STRtree) -> float:
    """The distance from a free end to the nearest other line."""
    end = shapely.Point(at)
    near = faces.edges[tree.query(end, predicate="dwithin", distance=line.length / 2)]
    distances = shapely.distance(near, end)
    return float(distances[distances > 0].min(initial=np.inf))
