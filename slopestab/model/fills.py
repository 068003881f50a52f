"""Regions with `fill = true`, which raise the ground."""

from collections.abc import Mapping

import numpy as np
import shapely

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.lines import MAX_GAP, Floats, format_coordinate, format_point
from slopestab.model.outline import top_of, union_of_regions
from slopestab.model.overhangs import Overhang, ground_line
from slopestab.model.polygons import SNAP_GRID, LocalOrigin, polygon_under, polygons_of


def raised_ground(
    ground: Floats, fills: Mapping[str, shapely.Geometry], frame: LocalOrigin
) -> tuple[Floats, list[Overhang]]:
    """The top of the soil and the fills together, and its overhangs. `fills` are by place, in local coordinates."""
    line = frame.local(ground)
    _, low, _, high = shapely.total_bounds([shapely.LineString(line), *fills.values()])
    soil, width = polygon_under(line, low - 1), shapely.box(line[0, 0], low, line[-1, 0], high + 1)
    inside = {
        place: shapely.multipolygons(parts)
        for place, fill in fills.items()
        if len(parts := polygons_of(shapely.intersection(fill, width, grid_size=SNAP_GRID)))
    }
    shapes = np.array(list(inside.values()), object)

    def nearest_fill(shape: shapely.Geometry) -> str:
        return list(inside)[int(np.argmin(shapely.distance(shapes, shape)))]

    body, *floating = sorted(union_of_regions([soil, *shapes]), key=lambda part: part.bounds[1])
    if floating:
        gap = shapely.shortest_line(floating[0], body)
        raise InputError(
            gettext(
                "{nearest_fill}: the fill is {length} m above the ground at {point}: draw its base on the "
                "ground, or under it",
                nearest_fill=nearest_fill(floating[0]),
                length=format_coordinate(gap.length),
                point=format_point(frame.restored(gap.coords[0])),
            )
        )
    body = shapely.Polygon(body.exterior)
    voids = shapely.buffer(shapely.difference(body, shapely.union_all([soil, *shapes])), -MAX_GAP / 2)
    if not voids.is_empty:
        point = shapely.point_on_surface(voids)
        raise InputError(
            gettext(
                "{nearest_fill}: there is a void under the fill around {point}: draw its base on the ground, "
                "or under it",
                nearest_fill=nearest_fill(point),
                point=format_point(frame.restored(point.coords[0])),
            )
        )
    return ground_line(top_of(body, frame), next(iter(fills)) if len(fills) == 1 else "section.regions")
