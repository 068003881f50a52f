"""Weight, inertia, ponds, surcharges and line loads, as forces on the nodes."""

from typing import NamedTuple

import numpy as np

from slopestab.equilibrium.kernels.records import Record
from slopestab.limit_analysis.domain import Domain
from slopestab.limit_analysis.elements import Elements
from slopestab.limit_analysis.plates import Plate, plate_at, spread
from slopestab.limit_analysis.soil import Soil, level_beside
from slopestab.mesh.triangles import SNAP, Ints, Mesh
from slopestab.model.lines import Floats, level_at


class LoadCase(NamedTuple):
    """kh is positive towards −x of the frame, and kv downward. `factors` are by surcharge, then by line load."""

    kh: float
    kv: float
    factors: tuple[float, ...]


def load_plates(domain: Domain) -> dict[int, Plate]:
    """The plate of each line load in the domain, by its index among the loads. It is as wide as for the slices."""
    plates = {
        index: plate_at(domain, np.array([load["left"], load["y"]]), domain.least_height / 3)
        for index, load in enumerate(domain.problem.slope.loads)
        if load["left"] == load["right"]
    }
    return {index: plate for index, plate in plates.items() if plate}


def load_edges(domain: Domain) -> Floats:
    """The points of the ground at which a surcharge ends, inside the domain."""
    loads, ground = domain.problem.slope.loads, domain.problem.ground
    left, _, right, _ = domain.outline.body.bounds
    wide = loads[loads["left"] < loads["right"]]
    points = np.vstack(
        [
            np.column_stack([wide["left"], level_at(ground, wide["left"], "right")]),
            np.column_stack([wide["right"], level_at(ground, wide["right"], "left")]),
        ]
    )
    return np.unique(points[(points[:, 0] > left + SNAP) & (points[:, 0] < right - SNAP)], axis=0)


def surcharge_pressure(domain: Domain, case: LoadCase, x: Floats) -> Floats:
    """The downward pressure of the surcharges at each x, in kPa."""
    pressure = np.zeros_like(x)
    for load, factor in zip(domain.problem.slope.loads, case.factors, strict=True):
        under = (load["left"] < x) & (x < load["right"])
        pressure += under * factor * load["v"] * (load["q"] + load["q_x"] * (x - load["left"]))
    return pressure


def nodal_forces(
    domain: Domain, mesh: Mesh, soil: Soil, elements: Elements, on_ground: Ints, case: LoadCase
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
            np.add.at(forces, *spread(domain, mesh, elements, on_ground, plates[index], direction))
        width = np.abs(normals[:, 1]) * ((load["left"] < x.mean(axis=1)) & (x.mean(axis=1) < load["right"]))
        traction += np.multiply.outer(
            width[:, np.newaxis] * (load["q"] + load["q_x"] * (x - load["left"])), direction
        )
    np.add.at(forces, elements.side_nodes[on_ground], elements.shares @ traction)
    return forces


def _direction(load: Record, case: LoadCase) -> Floats:
    mass = load["inertia"] * max(load["v"], 0.0)
    return -np.array([load["h"] + case.kh * mass, load["v"] + case.kv * mass])
