"""Zones, ground and hard base."""

from collections.abc import Mapping

import numpy as np
import shapely

from slopestab.model.geometry import Geometry
from slopestab.model.lines import Floats
from slopestab.report.plots import styles
from slopestab.report.plots.artist import Pen
from slopestab.report.plots.styles import Swatch
from slopestab.report.plots.view import LabelStyle, View, points_along

# In mm: a zone this thick holds its own tag. A thinner one gets a leader.
_ROOMY = 3.0
_BED_SPACING, _BEDS = 3.0, Pen("#8a857d", 0.1)
_TAG = LabelStyle(styles.SMALL, Pen("#55504a", 0.1, fill="white"))


def draw_strata(view: View, geometry: Geometry, swatches: Mapping[str, Swatch]) -> None:
    for name, swatch in swatches.items():
        parts = shapely.orient_polygons(_visible(view, geometry, name))
        view.artist.rings((shapely.get_coordinates(ring) for ring in shapely.get_rings(parts)), swatch.pen)
        if swatch.dip is not None and len(parts):
            _draw_beds(view, shapely.union_all(shapely.make_valid(parts)), swatch.dip)
    _draw_ground_and_base(view, geometry)


def _draw_beds(view: View, shape: shapely.Geometry, dip: float) -> None:
    """`shape` is on the paper, in mm."""
    step = np.diff(view.mm(np.array([(0, 0), (np.cos(np.radians(dip)), np.sin(np.radians(dip)))])), axis=0)[0]
    along, (low, high) = step / np.hypot(*step), np.reshape(shapely.bounds(shape), (2, 2))
    reach = float(np.hypot(*(high - low))) / 2
    middles = (low + high) / 2 + np.outer(np.arange(-reach, reach, _BED_SPACING), (-along[1], along[0]))
    lines = shapely.linestrings(np.stack([middles - reach * along, middles + reach * along], axis=1))
    parts = shapely.get_parts(shapely.intersection(lines, shape))
    view.artist.lines((shapely.get_coordinates(part) for part in parts if part.length), _BEDS)


def draw_outline(view: View, geometry: Geometry) -> None:
    """The boundaries alone."""
    rings = shapely.get_rings([zone.polygon for zone in geometry.zones])
    view.artist.lines((view.mm(shapely.get_coordinates(ring)) for ring in rings), styles.BOUNDARY)
    _draw_ground_and_base(view, geometry)


def _draw_ground_and_base(view: View, geometry: Geometry) -> None:
    # In outline only, as they are no part of the ground that is analysed.
    for overhang in geometry.overhangs:
        view.artist.lines([view.mm(shapely.get_coordinates(overhang.polygon.exterior))], styles.BOUNDARY)
    view.artist.lines([view.mm(geometry.ground)], styles.GROUND)
    base = view.mm(geometry.base)
    view.artist.rings([np.vstack([base, base[::-1] - (0, 2)])], styles.BASE)
    if view.shows(points_along(base, 5)).any():
        view.key["base"] = styles.BASE


def label_strata(view: View, geometry: Geometry, swatches: Mapping[str, Swatch]) -> None:
    """Tag the three largest zones of each material; the smallest first, as they have the least choice."""
    zones = [
        (polygon, swatch.tag)
        for name, swatch in swatches.items()
        for rank, polygon in enumerate(sorted(_visible(view, geometry, name), key=lambda p: -p.area)[:3])
        if polygon.area > (20 if rank else 0.2)
    ]
    for polygon, tag in sorted(zones, key=lambda zone: zone[0].area):
        points, thickness = _inner_points(polygon)
        if not view.label(tag, points[thickness >= _ROOMY], _TAG):
            view.callout(tag, points[:4], _TAG)


def _visible(view: View, geometry: Geometry, material: str) -> list[shapely.Polygon]:
    zones = shapely.transform(
        np.array([z.polygon for z in geometry.zones if z.material == material], object), view.mm
    )
    parts = shapely.get_parts(shapely.clip_by_rect(zones, *view.frame.grown(0.5)))
    return [part for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty]


def _inner_points(polygon: shapely.Polygon) -> tuple[Floats, Floats]:
    """Points inside a zone, and its thickness at each: the thickest and most central first."""
    left, bottom, right, top = polygon.bounds
    x, y = np.meshgrid(np.linspace(left, right, 21)[1:-1], np.linspace(bottom, top, 25)[1:-1])
    inside = np.asarray(shapely.contains_xy(polygon, x, y))
    points = np.vstack([np.column_stack([x[inside], y[inside]]), polygon.point_on_surface().coords])
    thickness = 2 * np.asarray(shapely.distance(shapely.points(points), polygon.boundary))
    order = np.argsort(abs(points[:, 0] - (left + right) / 2) / 200 - thickness, kind="stable")
    return points[order], thickness[order]
