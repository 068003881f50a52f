"""What a region loses to the ground line, to which it is clipped."""

from collections.abc import Sequence

import numpy as np
import shapely

from slopestab.model.lines import GAP, SLACK, Floats
from slopestab.model.overhangs import Overhang
from slopestab.model.plane import GRID, Frame, polygons_of, under

# A loss counts from this share of the region. In a large region it also counts from this area, in m².
_REAL_SHARE = 0.05
_REAL_AREA = 0.1


def lost_to_ground(
    regions: Sequence[shapely.Geometry], ground: Floats, overhangs: Sequence[Overhang], frame: Frame
) -> list[shapely.MultiPolygon]:
    """For each region, its part above the ground; empty if that is only rounding. In local coordinates."""
    if not regions:
        return []
    top = frame.local(ground)
    # A level above the line gives all that lies over it.
    air: shapely.Geometry = under(top, np.nanmax([top[:, 1].max(), *shapely.bounds(regions)[:, 3]]) + 1)
    for overhang in overhangs:
        air = shapely.difference(air, shapely.transform(overhang.polygon, frame.local), grid_size=GRID)
    shapely.prepare(air)
    return [shapely.MultiPolygon(_real_pieces(region, air)) for region in regions]


def _real_pieces(region: shapely.Geometry, air: shapely.Geometry) -> list[shapely.Polygon]:
    if not shapely.intersects(air, region):
        return []
    pieces = polygons_of(shapely.intersection(region, air, grid_size=GRID))
    thin, thick = (pieces[~shapely.is_empty(shapely.buffer(pieces, -width / 2))] for width in (GAP, SLACK))
    real = (
        shapely.area(thin).sum() >= _REAL_SHARE * shapely.area(region)
        or shapely.area(thick).sum() >= _REAL_AREA
    )
    return list(thin) if real else []
