"""The upper bound's mechanism, reduced to what a picture of it needs."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.equilibrium.frame import SlidingFrame
from slopestab.limit_analysis.bracket import Collapse
from slopestab.limit_analysis.mechanism import Mechanism
from slopestab.mesh.triangles import SNAP
from slopestab.model.polygons import polygons_of
from slopestab.results.bounds import CollapseMechanism, Rings

_ARROWS = 28


def collapse_picture(collapse: Collapse, frame: SlidingFrame) -> CollapseMechanism:
    mechanism = collapse.mechanism
    zone, band = (
        shapely.coverage_union_all(mechanism.mesh.polygons(mechanism.shearing(share))) for share in (0.9, 0.6)
    )
    return CollapseMechanism(
        mass=_rings(mechanism.mass, frame),
        shear_zone=_rings(zone, frame),
        shear_band=_rings(band, frame),
        velocities=_arrows(mechanism, frame),
        kv=collapse.case.kv,
    )


def _rings(area: BaseGeometry, frame: SlidingFrame) -> Rings:
    polygons = polygons_of(shapely.transform(shapely.simplify(area, SNAP), frame.section))
    rings = shapely.get_rings(shapely.orient_polygons(polygons))
    return tuple(tuple(map(tuple, shapely.get_coordinates(ring)[:-1].round(3).tolist())) for ring in rings)


def _arrows(mechanism: Mechanism, frame: SlidingFrame) -> list[list[float]]:
    """On a square grid over the moving mass."""
    left, low, right, high = mechanism.mass.bounds
    step = max((mechanism.mass.area / _ARROWS) ** 0.5, max(right - left, high - low) / _ARROWS)
    x, y = np.meshgrid(np.arange(left + step / 2, right, step), np.arange(low + step / 2, high, step))
    moving = np.flatnonzero(mechanism.moving)
    inside, triangle = shapely.STRtree(mechanism.mesh.polygons(moving)).query(
        shapely.points(x.ravel(), y.ravel()), "within"
    )
    points, velocity = np.column_stack([x.ravel(), y.ravel()])[inside], mechanism.velocity[moving[triangle]]
    if not len(points):
        return []
    # A few triangles at a toe or at a load's edge can be far faster than the rest.
    speed = np.hypot(*velocity.T)
    velocity = velocity / np.maximum(speed, np.quantile(speed, 0.9))[:, np.newaxis]
    return list(np.hstack([frame.section(points), velocity * (frame.sign, 1)]).round(3).tolist())
