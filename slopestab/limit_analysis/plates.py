"""A force on a point has no bearing capacity, so line loads and the heads of bars are spread over a plate."""

from typing import NamedTuple

import numpy as np
import shapely
from shapely.ops import substring

from slopestab.limit_analysis.domain import Domain
from slopestab.limit_analysis.elements import Elements
from slopestab.mesh.triangles import SNAP, Ints, Mesh
from slopestab.model.lines import SLACK, Floats


class Plate(NamedTuple):
    """`line` takes the force that acts at `point`. It is a stretch of the ground, or a level line under it."""

    point: Floats
    line: shapely.LineString
    on_ground: bool


def plate_at(domain: Domain, point: Floats, half_width: float) -> Plate | None:
    """None if the point is outside the domain."""
    body, ground, centre = domain.outline.body, domain.ground, shapely.Point(point)
    if not shapely.dwithin(body, centre, SLACK + domain.outline.tolerance):
        return None
    if shapely.dwithin(ground, centre, SLACK + domain.outline.tolerance):
        # It does not reach round a corner, where it would load another face.
        to_corner = np.hypot(*(domain.ground_corners - point).T).min(initial=np.inf)
        half_width, along = float(np.clip(to_corner, half_width / 5, half_width)), ground.project(centre)
        line = substring(ground, max(along - half_width, 0), along + half_width)
        return Plate(point, shapely.LineString(line.coords), True)
    level = shapely.LineString([point - (half_width, 0), point + np.array([half_width, 0])])
    parts = [part for part in shapely.get_parts(level & body) if part.length > 3 * SNAP]
    return Plate(point, min(parts, key=centre.distance), False) if parts else None


def spread(
    domain: Domain, mesh: Mesh, elements: Elements, on_ground: Ints, plate: Plate, force: Floats
) -> tuple[Ints, Floats]:
    """Nodes, and forces on them with the resultant and the moment of `force` at the plate's point."""
    if plate.on_ground:
        middles = shapely.points(mesh.side_ends(on_ground).mean(axis=1))
        gaps = shapely.distance(plate.line, middles)
        sides = on_ground[gaps <= max(gaps.min(), domain.outline.tolerance + SNAP)]
    else:
        sides = mesh.sides_along(plate.line)[0]
    lengths = mesh.lengths[sides, np.newaxis, np.newaxis]
    ends = mesh.side_ends(sides)
    centre = np.average(ends.mean(axis=1), axis=0, weights=lengths.ravel())
    uniform = lengths * (elements.shares @ np.broadcast_to(force / lengths.sum(), ends.shape))
    turning = lengths * (elements.shares @ ((ends - centre)[..., ::-1] * (-1, 1)))
    arms = node_positions(mesh, elements, sides) - plate.point
    forces = uniform - turning * _moment(arms, uniform) / _moment(arms, turning)
    return elements.side_nodes[sides].ravel(), forces.reshape(-1, 2)


def node_positions(mesh: Mesh, elements: Elements, sides: Ints) -> Floats:
    """Where the force of each node of these sides acts, as (sides, nodes, 2)."""
    return np.asarray(np.column_stack([1 - elements.positions, elements.positions]) @ mesh.side_ends(sides))


def _moment(arms: Floats, forces: Floats) -> float:
    return float((arms[..., 0] * forces[..., 1] - arms[..., 1] * forces[..., 0]).sum())
