"""The ground and the hard base of a section."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from slopestab.i18n.language import gettext
from slopestab.model import notices
from slopestab.model.errors import InputError
from slopestab.model.lines import MAX_GAP, Floats, format_coordinate, format_point, level_at, monotone_line
from slopestab.model.notice import Notice
from slopestab.model.overhangs import Overhang, ground_line
from slopestab.model.polygons import (
    SNAP_GRID,
    LocalOrigin,
    Shapes,
    merge_faces,
    planar_faces,
    polygon_under,
    polygons_of,
)


def without_side_walls(ground: Floats) -> tuple[Floats, list[Notice]]:
    """The ground less a vertical step at either end, which has no soil on its far side."""
    left, right = ground[0, 0] == ground[1, 0], ground[-1, 0] == ground[-2, 0]
    found = [notices.END_STEP(x=float(ground[end, 0])) for end, step in ((0, left), (-1, right)) if step]
    return ground[int(left) : len(ground) - int(right)], found


def level_base(ground: Floats, bottom: float) -> Floats:
    """The base at `bottom`. The ground may come down to it at the section's ends only."""
    thickness = ground[:, 1] - bottom
    lowest = ground[np.argmin(thickness)]
    if thickness.min() < 0:
        raise InputError(
            gettext(
                "section.bottom: {bottom} is above the ground at {point}: lower it below {lowest}",
                bottom=format_coordinate(bottom),
                point=format_point(lowest),
                lowest=format_coordinate(lowest[1]),
            )
        )
    touching = np.flatnonzero(thickness[1:-1] <= SNAP_GRID) + 1
    if len(touching) or thickness.max() <= SNAP_GRID:
        point = ground[touching[0]] if len(touching) else lowest
        raise InputError(
            gettext(
                "section.bottom: the ground lies on it at {point}, with no soil between: lower it below {bottom}",
                point=format_point(point),
                bottom=format_coordinate(bottom),
            )
        )
    return np.array([[ground[0, 0], bottom], [ground[-1, 0], bottom]])


def outline_of_regions(
    regions: Mapping[str, shapely.Geometry], ground: Floats | None, bottom: float | None, frame: LocalOrigin
) -> tuple[Floats, Floats, list[Overhang]]:
    """The ground, base and overhangs of regions (in local coordinates), clipped to a given ground or bottom."""
    top, underside = _top_and_underside(_body(regions, ground, bottom, frame), frame)
    base = without_side_walls(
        monotone_line(underside, gettext("section.regions (their underside, the hard base)"))
    )[0]
    if ground is None:
        top, overhangs = ground_line(top, gettext("section.regions (their top, the ground)"))
        return without_side_walls(top)[0], base, overhangs
    left, right = base[0, 0], base[-1, 0]
    if left - ground[0, 0] > MAX_GAP or ground[-1, 0] - right > MAX_GAP:
        raise InputError(
            gettext(
                "section.regions: they reach from x = {left} to {right}, but the ground from {ground} to "
                "{ground2}: extend them, or add strata and a bottom",
                left=format_coordinate(left),
                right=format_coordinate(right),
                ground=format_coordinate(ground[0, 0]),
                ground2=format_coordinate(ground[-1, 0]),
            )
        )
    inner = ground[(ground[:, 0] > left) & (ground[:, 0] < right)]
    ends = (left, level_at(ground, left)), (right, level_at(ground, right, "left"))
    return np.vstack([np.array(ends[0]), inner, np.array(ends[1])]), base, []


def union_of_regions(regions: Sequence[shapely.Geometry]) -> Shapes:
    """The separate bodies that they make, with all that they enclose. A thin gap separates none."""
    return merge_faces(planar_faces(regions, _closing_lines(regions)))


def top_of(body: shapely.Polygon, frame: LocalOrigin) -> Floats:
    """From left to right, in the section's coordinates."""
    return _top_and_underside(body, frame)[0]


def _body(
    regions: Mapping[str, shapely.Geometry], ground: Floats | None, bottom: float | None, frame: LocalOrigin
) -> shapely.Polygon:
    """The union of the regions, with all that they enclose."""
    shapes = list(regions.values())
    parts = union_of_regions(shapes)
    if not len(parts):
        raise InputError(
            gettext("section.regions: they have no area: give each polygon three corners off one line")
        )
    if ground is not None or bottom is not None:
        left, low, right, high = shapely.total_bounds(parts) + np.array([-1, -1, 1, 1])
        top = np.array([[left, high], [right, high]]) if ground is None else frame.local(ground)
        floor = min(low, top[:, 1].min() - 1) if bottom is None else frame.local((0, bottom))[1]
        clipped = shapely.intersection(
            shapely.multipolygons(parts), polygon_under(top, floor), grid_size=SNAP_GRID
        )
        parts = polygons_of(clipped) if floor < high else parts[:0]
        if not len(parts):
            raise InputError(
                gettext("section.bottom: no region lies above it: lower it, or check the coordinates")
                if ground is None
                else gettext("section.ground: no region lies under it: lower it, or check the coordinates")
            )
    body, *others = sorted(parts, key=lambda part: -part.area)
    if others:
        index = np.argmax(shapely.area(shapely.intersection(shapes, others[0])))
        line = shapely.shortest_line(others[0], body)
        raise InputError(
            gettext(
                "{regions}: it shares no edge with the rest of the section, which is {length} m away at "
                "{point}: move its corners onto its neighbour, or add a region between them",
                regions=list(regions)[index],
                length=format_coordinate(line.length),
                point=format_point(frame.restored(line.coords[0])),
            )
        )
    return shapely.Polygon(body.exterior)


def _closing_lines(regions: Sequence[shapely.Geometry]) -> list[shapely.LineString]:
    """Short lines across the mouths of thin voids between regions, which would else notch the outline."""
    if len(regions) < 2:
        return []
    shapes = np.array(regions, dtype=object)
    points, owner = shapely.get_coordinates(shapes, return_index=True)
    corners = np.asarray(shapely.points(points))
    shapely.prepare(shapes)
    other, corner = shapely.STRtree(corners).query(shapes, predicate="dwithin", distance=MAX_GAP)
    apart = other != owner[corner]
    other, corner = other[apart], corner[apart]
    apart = ~shapely.intersects(shapes[other], corners[corner])
    gap_closers = np.asarray(shapely.shortest_line(shapes[other[apart]], corners[corner[apart]]))
    covered = shapely.STRtree(np.asarray(shapely.centroid(gap_closers))).query(
        shapes, predicate="intersects"
    )[1]
    return list(np.delete(gap_closers, covered))


def _top_and_underside(body: shapely.Polygon, frame: LocalOrigin) -> tuple[Floats, Floats]:
    """Split the outline at its side walls."""
    ring = frame.restored(shapely.get_coordinates(shapely.orient_polygons(body, exterior_cw=True).exterior))
    x, y = ring.T
    steep = np.abs(np.diff(y)) > np.maximum(10 * np.abs(np.diff(x)), MAX_GAP)
    # Regions that end a few millimetres apart would else make a cliff of the section's side.
    for wall in (x.min(), x.max()):
        distance = np.abs(x - wall)
        reach = np.maximum(distance[:-1], distance[1:])
        x[distance <= reach[steep & (reach <= MAX_GAP)].max(initial=0)] = wall
    left, right = np.flatnonzero(x == x.min()), np.flatnonzero(x == x.max())

    def chain(start: np.intp, end: np.intp) -> Floats:
        count = len(ring) - 1
        return np.asarray(ring[(start + np.arange((end - start) % count + 1)) % count])

    top = chain(left[np.argmax(y[left])], right[np.argmax(y[right])])
    return top, chain(right[np.argmin(y[right])], left[np.argmin(y[left])])
