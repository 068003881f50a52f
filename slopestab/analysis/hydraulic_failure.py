"""How near a computed flow comes to piping at its exit, and to lifting a tight layer (NTC 2018, §6.2.4.2)."""

import numpy as np
import shapely

from slopestab.mesh.location import locate
from slopestab.model.lines import MAX_OFFSET, Floats, level_at
from slopestab.model.material import Material
from slopestab.model.project import Project
from slopestab.results.seepage import ExitGradient, Uplift
from slopestab.seepage.flow import Flow

# γR on the exit gradient; and γG of an unfavourable permanent action over that of a favourable one (Tab. 6.2.III).
PIPING_FACTOR, UPLIFT_FACTOR = 2.0, 1.1 / 0.9
# The gradient is infinite at some corners, so its mean is taken: over this depth in m, or this share of the
# section's height if that is less, or over the top layer if that is thinner.
_EXIT_DEPTH, _EXIT_SHARE, _EXIT_STEPS = 1.0, 0.05, 10
# A layer is tight if the soil under it is this many times more permeable.
_TIGHT = 10
_LEAST_GRADIENT = 1e-3


def exit_gradient(model: Project, flow: Flow) -> ExitGradient | None:
    """None if no water leaves through the ground. Walls and rock do not pipe."""
    mesh, materials = flow.mesh, _zone_materials(model, flow)
    leaves = (flow.outflow > 0)[mesh.triangles.ravel()]
    soil = np.array([not (one.impenetrable or one.structure or one.hoek_brown) for one in materials])
    sides = np.flatnonzero(
        (mesh.twin < 0) & (leaves | leaves[mesh.next_corner]) & np.repeat(soil[mesh.zone], 3)
    )
    points = mesh.side_ends(sides).mean(axis=1)
    on_ground = shapely.dwithin(flow.boundaries.lines[-1], shapely.points(points), 1e-6)
    sides, points = sides[on_ground], points[on_ground]
    if not len(sides):
        return None
    zone, inward = mesh.zone[sides // 3], -mesh.normals[sides] / mesh.lengths[sides, np.newaxis]
    depths = np.linspace(0, min(_EXIT_DEPTH, _EXIT_SHARE * np.ptp(mesh.nodes[:, 1])), _EXIT_STEPS + 1)
    samples = points[:, np.newaxis] + depths[:, np.newaxis] * inward[:, np.newaxis]
    triangle, weights = locate(mesh, samples.reshape(-1, 2))
    head = (weights * flow.head[mesh.triangles[triangle]]).sum(axis=1).reshape(len(sides), -1)
    within = (mesh.zone[triangle] == np.repeat(zone, len(depths))) & (weights.min(axis=1) > -1e-6)
    last = np.maximum(np.logical_and.accumulate(within.reshape(head.shape)[:, 1:], axis=1).sum(axis=1), 1)
    gradient = (head[np.arange(len(sides)), last] - head[:, 0]) / depths[last]
    critical = np.array([(one.gamma_sat or one.gamma) / model.water.gamma - 1 for one in materials])[zone]
    worst = np.argmin(np.where(gradient > _LEAST_GRADIENT, critical / np.maximum(gradient, 1e-9), np.inf))
    if gradient[worst] <= _LEAST_GRADIENT:
        return None
    return ExitGradient(
        point=np.round(points[worst] + flow.origin, 3).tolist(),
        material=flow.geometry.zones[zone[worst]].material,
        depth=depths[last[worst]],
        gradient=gradient[worst],
        critical=critical[worst],
        factor=critical[worst] / gradient[worst],
        required=PIPING_FACTOR,
    )


def uplift(model: Project, flow: Flow) -> Uplift | None:
    """None if no tight layer of soil or rock has artesian water under it. Loads are left out, as they may be absent."""
    mesh, table = flow.mesh, np.array(flow.table)
    vertical, horizontal = (flow.k * flow.ratio)[mesh.zone], flow.k[mesh.zone]
    sides = np.flatnonzero((mesh.twin >= 0) & (mesh.normals[:, 1] < -0.2 * mesh.lengths))
    sides = sides[_TIGHT * vertical[sides // 3] <= horizontal[mesh.twin[sides] // 3] * (1 + 1e-9)]
    sides = sides[mesh.zone[sides // 3] != mesh.zone[mesh.twin[sides] // 3]]
    is_wall = np.array([one.structure or one.is_watertight for one in _zone_materials(model, flow)])
    sides = sides[~is_wall[mesh.zone[sides // 3]]]
    # Just inside each end, where the column is still that of this side.
    ends = mesh.side_ends(sides)
    points = np.vstack([ends[:, k] + 0.01 * (ends[:, 1 - k] - ends[:, k]) for k in (0, 1)]) + flow.origin
    pressure, ground = flow.pressure_head_at(points), flow.geometry.ground_at(points[:, 0])
    water = level_at(table, points[:, 0])
    artesian = np.flatnonzero(points[:, 1] + pressure > np.maximum(ground, water) + MAX_OFFSET)
    if not len(artesian):
        return None
    points, ground, water = points[artesian], ground[artesian], water[artesian]
    stress = model.water.gamma * np.maximum(water - ground, 0)
    water = np.clip(water, points[:, 1], ground)
    wet, dry = _verticals(points[:, 0], points[:, 1], water), _verticals(points[:, 0], water, ground)
    for zone, material in zip(flow.geometry.zones, _zone_materials(model, flow), strict=True):
        for columns, gamma in ((wet, material.gamma_sat or material.gamma), (dry, material.gamma)):
            stress += gamma * shapely.length(shapely.intersection(columns, zone.polygon))
    pressure = model.water.gamma * pressure[artesian]
    worst = np.argmin(stress / pressure)
    return Uplift(
        point=np.round(points[worst], 3).tolist(),
        material=flow.geometry.zones[mesh.zone[np.tile(sides, 2)[artesian[worst]] // 3]].material,
        total_stress=stress[worst],
        pore_pressure=pressure[worst],
        factor=stress[worst] / pressure[worst],
        required=UPLIFT_FACTOR,
    )


def _verticals(x: Floats, low: Floats, high: Floats) -> np.ndarray:
    return np.asarray(shapely.linestrings(np.column_stack([x, low, x, high + 1e-9]).reshape(-1, 2, 2)))


def _zone_materials(model: Project, flow: Flow) -> list[Material]:
    return [model.materials[zone.material] for zone in flow.geometry.zones]
