"""Weight, inertia, ponds, surcharges and line loads, as forces on the nodes.

A force on a point has no bearing capacity, so line loads and the heads of bars are spread over a bearing plate.
"""

from typing import NamedTuple

import numpy as np
import shapely
from shapely.ops import substring

from slopestab.equilibrium.kernels.dtypes import Record
from slopestab.limit_analysis.domain import Domain
from slopestab.limit_analysis.elements import Elements
from slopestab.limit_analysis.soil import SoilFields, level_beside
from slopestab.mesh.triangles import SNAP, Ints, Mesh
from slopestab.model.check import Side
from slopestab.model.lines import MAX_OFFSET, Floats, level_at

# The ends of a surcharge, and the side of each on which it lies.
_ENDS: tuple[tuple[str, Side], ...] = (("left", "right"), ("right", "left"))


class BearingPlate(NamedTuple):
    """`line` takes the force that acts at `point`. It is a stretch of the ground, or a level line under it."""

    point: Floats
    line: shapely.LineString
    on_ground: bool


def plate_at(domain: Domain, point: Floats, half_width: float) -> BearingPlate | None:
    """None if the point is outside the domain."""
    body, ground, centre = domain.outline.body, domain.ground, shapely.Point(point)
    if not shapely.dwithin(body, centre, MAX_OFFSET + domain.outline.tolerance):
        return None
    if shapely.dwithin(ground, centre, MAX_OFFSET + domain.outline.tolerance):
        # It does not reach round a corner, where it would load another face.
        to_corner = np.hypot(*(domain.ground_corners - point).T).min(initial=np.inf)
        half_width, along = float(np.clip(to_corner, half_width / 5, half_width)), ground.project(centre)
        line = substring(ground, max(along - half_width, 0), along + half_width)
        return BearingPlate(point, shapely.LineString(line.coords), True)
    level = shapely.LineString([point - (half_width, 0), point + np.array([half_width, 0])])
    parts = [part for part in shapely.get_parts(level & body) if part.length > 3 * SNAP]
    return BearingPlate(point, min(parts, key=centre.distance), False) if parts else None


def spread_force(
    domain: Domain, mesh: Mesh, elements: Elements, on_ground: Ints, plate: BearingPlate, force: Floats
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


class LoadCase(NamedTuple):
    """kh is positive towards −x of the frame, and kv downward. `factors` are by surcharge, then by line load."""

    kh: float
    kv: float
    factors: tuple[float, ...]


def load_plates(domain: Domain) -> dict[int, BearingPlate]:
    """The plate of each line load in the domain, by its index among the loads. It is as wide as for the slices."""
    plates = {
        index: plate_at(domain, np.array([load["left"], load["y"]]), domain.least_height / 3)
        for index, load in enumerate(domain.problem.slope.loads)
        if load["left"] == load["right"]
    }
    return {index: plate for index, plate in plates.items() if plate}


def load_edges(domain: Domain) -> Floats:
    """The points at which a surcharge ends, inside the domain."""
    loads, ground = domain.problem.slope.loads, domain.problem.ground
    left, _, right, _ = domain.outline.body.bounds
    wide = loads[loads["left"] < loads["right"]]
    points = np.vstack(
        [
            np.column_stack(
                [wide[end], np.where(wide["buried"], wide["y"], level_at(ground, wide[end], inward))]
            )
            for end, inward in _ENDS
        ]
    )
    return np.unique(points[(points[:, 0] > left + SNAP) & (points[:, 0] < right - SNAP)], axis=0)


def founding_lines(domain: Domain, load: Record) -> list[shapely.LineString]:
    """Where a buried surcharge bears on the domain; nothing for any other load."""
    ends = np.array([(load["left"], load["y"]), (load["right"], load["y"])])
    return domain.inside(*ends) if load["buried"] else []


def surcharge_pressure(domain: Domain, case: LoadCase, x: Floats) -> Floats:
    """The downward pressure of the surcharges at each x, in kPa."""
    pressure = np.zeros_like(x)
    for load, factor in zip(domain.problem.slope.loads, case.factors, strict=True):
        under = (load["left"] < x) & (x < load["right"])
        pressure += under * factor * load["v"] * (load["q"] + load["q_x"] * (x - load["left"]))
    return pressure


def nodal_forces(
    domain: Domain, mesh: Mesh, soil: SoilFields, elements: Elements, on_ground: Ints, case: LoadCase
) -> Floats:
    """As (nodes, 2), in kN per metre run. `on_ground` are the sides that lie on the ground."""
    forces = np.outer(elements.from_areas @ soil.gamma, (-case.kh, -1 - case.kv))
    ends, normals = mesh.side_ends(on_ground), mesh.normals[on_ground]
    x, y = ends[..., 0], ends[..., 1]
    # At each end of each side: the traction times the side's length.
    traction = np.zeros_like(ends)
    if (table := domain.water_level()) is not None:
        outside = x.mean(axis=1) + 2 * SNAP * normals[:, 0] / mesh.lengths[on_ground]
        level = level_beside(table, x.ravel(), np.repeat(outside, 2))[0].reshape(x.shape)
        pressure = domain.project.water.gamma * np.maximum(level - y, 0)
        traction -= pressure[..., np.newaxis] * normals[:, np.newaxis]
    plates = load_plates(domain)
    for index, (load, factor) in enumerate(zip(domain.problem.slope.loads, case.factors, strict=True)):
        direction = factor * _direction(load, case)
        if index in plates:
            np.add.at(forces, *spread_force(domain, mesh, elements, on_ground, plates[index], direction))
        if not load["buried"]:
            traction += _surcharge_traction(mesh, on_ground, load, direction)
        for line in founding_lines(domain, load):
            sides = mesh.sides_along(line)[0]
            on_sides = _surcharge_traction(mesh, sides, load, direction)
            np.add.at(forces, elements.side_nodes[sides], elements.shares @ on_sides)
    np.add.at(forces, elements.side_nodes[on_ground], elements.shares @ traction)
    return forces


def _surcharge_traction(mesh: Mesh, sides: Ints, load: Record, direction: Floats) -> Floats:
    """At each end of each side, times the side's length."""
    x = mesh.side_ends(sides)[..., 0]
    width = np.abs(mesh.normals[sides, 1]) * (
        (load["left"] < x.mean(axis=1)) & (x.mean(axis=1) < load["right"])
    )
    pressure = load["q"] + load["q_x"] * (x - load["left"])
    return np.asarray(np.multiply.outer(width[:, np.newaxis] * pressure, direction))


def _direction(load: Record, case: LoadCase) -> Floats:
    mass = load["inertia"] * max(load["v"], 0.0)
    return -np.array([load["h"] + case.kh * mass, load["v"] + case.kv * mass])
