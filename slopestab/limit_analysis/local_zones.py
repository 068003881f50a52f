"""The rule for local slips: where they start, the soil may take just enough extra cohesion to hold them.

The programme pays for that cohesion, so it takes none for a mechanism that does most of its shearing elsewhere.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.limit_analysis.domain import Domain
from slopestab.limit_analysis.loads import load_edges, load_plates
from slopestab.limit_analysis.supports import Bar
from slopestab.model.lines import Floats

# Over the least height of a slide: how far a zone reaches from a load or a face.
_REACH = 0.5
# A zone covers a slip surface from this share of its length.
_OVERLAP = 0.2


class LocalZone(NamedTuple):
    """The extra cohesion is whole within half of `reach` from `core`, and falls to 0 at `reach`."""

    core: BaseGeometry
    reach: float

    def covers(self, slide: shapely.LineString) -> bool:
        return bool((slide & self.core.buffer(self.reach / 2)).length > _OVERLAP * slide.length)


def local_zones(domain: Domain, bars: Sequence[Bar]) -> Iterator[LocalZone]:
    """Round the edges of surcharges, round line loads and buried heads, and along reinforced faces."""
    height = domain.least_height
    for point in load_edges(domain):
        yield LocalZone(shapely.Point(point), _REACH * height)
    for plate in load_plates(domain).values():
        yield LocalZone(plate.line, _REACH * height)
    if bars:
        heads = shapely.multipoints([bar.pieces[0].coords[0] for bar in bars])
        buried = [
            shapely.Point(bar.pieces[0].coords[0])
            for bar in bars
            if bar.element.given.has_facing and not bar.plate
        ]
        face = shapely.union_all([domain.ground & heads.buffer(height), *buried])
        points = shapely.get_coordinates(heads)
        gaps = np.hypot(*(points - points[:, np.newaxis]).T)
        spacing = np.median(np.where(gaps > 0.05, gaps, height).min(axis=1))
        if not face.is_empty:
            yield LocalZone(face, min(float(spacing), _REACH * height))


def zone_shares(zones: Sequence[LocalZone], points: Floats) -> Floats:
    """The share of each zone's extra cohesion that each point has, as (points, zones)."""
    shares, places = np.zeros((len(points), len(zones))), shapely.points(points)
    for column, zone in enumerate(zones):
        shares[:, column] = np.clip(2 - 2 * shapely.distance(zone.core, places) / zone.reach, 0, 1)
    return shares


def zones_around(mass: BaseGeometry, least_height: float, slide: shapely.LineString) -> list[LocalZone]:
    """Up to two zones that would suppress a mass without covering the `slide`.

    The first is wide, and also suppresses similar, larger masses. The second fits closely.
    """
    return [zone for zone in wide_and_close_zones(mass, least_height) if not zone.covers(slide)]


def wide_and_close_zones(mass: BaseGeometry, least_height: float) -> list[LocalZone]:
    left, low, right, high = mass.bounds
    size = math.hypot(right - left, high - low)
    return [LocalZone(mass, max(_REACH * least_height / 2, share * size)) for share in (0.8, 0.05)]
