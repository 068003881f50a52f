"""Strata and regions as the areas that they claim, before later ones cover them."""

import re
from collections.abc import Sequence

import numpy as np
import shapely

from slopestab.i18n.language import gettext
from slopestab.model import notices
from slopestab.model.errors import InputError
from slopestab.model.lines import MAX_GAP, MAX_OFFSET, Floats, format_point, level_at
from slopestab.model.notice import Notice
from slopestab.model.overhangs import Overhang
from slopestab.model.polygons import SNAP_GRID, LocalOrigin, polygon_under, polygons_of

# A loop smaller than this, in m², is a corner that overshoots.
_TINY_LOOP = 1e-4

# A loss counts from this share of the region. In a large region it also counts from this area, in m².
_REAL_SHARE = 0.05
_REAL_AREA = 0.1


def region_area(corners: Floats, place: str, frame: LocalOrigin) -> shapely.Geometry:
    """The region in local coordinates. Its outline may touch or retrace itself, but not cross."""
    polygon = shapely.Polygon(frame.local(corners))
    if polygon.is_valid:
        return polygon
    area = shapely.MultiPolygon(list(polygons_of(shapely.make_valid(polygon))))
    if abs(area.area - polygon.area) <= min(_TINY_LOOP, 0.01 * area.area) + 1e-9:
        return area
    found = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(polygon) or "")
    point = frame.restored([float(value) for value in found.groups()]) if found else corners[0]
    raise InputError(
        gettext(
            "{place}: it crosses itself at {point}: list its corners in order around it",
            place=place,
            point=format_point(point),
        )
    )


def stratum_area(top: Floats, base: Floats, frame: LocalOrigin) -> shapely.Polygon:
    """All that lies under a stratum's top, in local coordinates."""
    left, right = base[0, 0], base[-1, 0]
    # Stopping just short of the edge would leave a sliver of the stratum above, down to the base.
    if 0 < top[0, 0] - left <= MAX_GAP:
        top = np.vstack([[left, top[0, 1]], top])
    if 0 < right - top[-1, 0] <= MAX_GAP:
        top = np.vstack([top, [right, top[-1, 1]]])
    top = frame.local(top)
    return polygon_under(top, min(top[:, 1].min(), frame.local(base)[:, 1].min()) - 1)


def loose_ends(
    tops: list[Floats], areas: list[shapely.Geometry], ground: Floats, base: Floats, frame: LocalOrigin
) -> list[Notice]:
    """A notice for each top whose end leaves its stratum a vertical side in the soil.

    `areas` follow `tops`, and go on with the regions.
    """
    found = []
    for index, top in enumerate(tops):
        for x, y in top[[0, -1]].tolist():
            high, low = min(y, float(level_at(ground, x))), float(level_at(base, x))
            if not (ground[0, 0] + MAX_GAP < x < ground[-1, 0] - MAX_GAP and low + MAX_GAP < high):
                continue
            side = shapely.LineString(frame.local([(x, high), (x, low)]))
            covers = [
                shapely.buffer(a, MAX_GAP) for a in areas[index + 1 :] if shapely.dwithin(a, side, MAX_GAP)
            ]
            if side.difference(shapely.union_all(covers)).length > MAX_GAP:
                found.append(notices.LOOSE_END(place=f"section.strata[{index + 2}].top", x=x, y=y))
    return found


def lost_to_ground(
    regions: Sequence[shapely.Geometry], ground: Floats, overhangs: Sequence[Overhang], frame: LocalOrigin
) -> list[shapely.MultiPolygon]:
    """For each region, its part above the ground; empty if that is only rounding. In local coordinates."""
    if not regions:
        return []
    top = frame.local(ground)
    # A level above the line gives all that lies over it.
    air: shapely.Geometry = polygon_under(
        top, np.nanmax([top[:, 1].max(), *shapely.bounds(regions)[:, 3]]) + 1
    )
    for overhang in overhangs:
        air = shapely.difference(air, shapely.transform(overhang.polygon, frame.local), grid_size=SNAP_GRID)
    shapely.prepare(air)
    return [shapely.MultiPolygon(_real_pieces(region, air)) for region in regions]


def _real_pieces(region: shapely.Geometry, air: shapely.Geometry) -> list[shapely.Polygon]:
    if not shapely.intersects(air, region):
        return []
    pieces = polygons_of(shapely.intersection(region, air, grid_size=SNAP_GRID))
    thin, thick = (
        pieces[~shapely.is_empty(shapely.buffer(pieces, -width / 2))] for width in (MAX_GAP, MAX_OFFSET)
    )
    real = (
        shapely.area(thin).sum() >= _REAL_SHARE * shapely.area(region)
        or shapely.area(thick).sum() >= _REAL_AREA
    )
    return list(thin) if real else []
