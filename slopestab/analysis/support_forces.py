"""What the pile rows and reinforcements give on a solved surface, and the warnings about them."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from slopestab.analysis import notices
from slopestab.equilibrium.kernels.records import BOUNDS
from slopestab.equilibrium.solving import Solution
from slopestab.model.geometry import geometry_of
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.model.supports import PileRow
from slopestab.results.surface import PileForce, ReinforcementForce, SurfaceResult

# Below this gap over spacing, the Ito-Matsui force grows without bound.
_CLOSE_PILES = 0.3


def pile_forces(solution: Solution) -> Iterator[PileForce]:
    slope = solution.problem.slope
    for k in np.argsort(solution.problem.pile_order):
        row, support = slope.pile_rows[k], solution.batch.piles[0, k]
        pressure = []
        for top, floor, top_pressure, floor_pressure in slope.pile_layers[
            row["first"] : row["last"]
        ].tolist():
            if support["limit"] and top > support["y"]:
                end = max(floor, support["y"])
                pressure.append((row["head"] - top, top_pressure))
                pressure.append(
                    (row["head"] - end, np.interp(end, (floor, top), (floor_pressure, top_pressure)))
                )
        yield PileForce(
            depth=None if math.isnan(support["y"]) else row["head"] - support["y"],
            limit_force=support["limit"],
            force=support["force"],
            bound=BOUNDS[support["bound"]],
            pressure=pressure,
        )


def reinforcement_forces(solution: Solution) -> Iterator[ReinforcementForce]:
    for support in solution.batch.reinforcements[0]:
        point = solution.problem.frame.section_point(support["x"], support["y"]) if support["slice"] else None
        yield ReinforcementForce(force=support["force"], bound=BOUNDS[support["bound"]], point=point)


def support_notices(project: Project, surface: SurfaceResult) -> Iterator[Notice]:
    for number, (row, force) in enumerate(zip(project.piles, surface.piles, strict=True), 1):
        if force.bound == "embedment":
            yield notices.PILES_PASSED(row=number, depth=force.depth)
        ratio = 1 - row.diameter / row.spacing
        if ratio < _CLOSE_PILES and force.bound in notices.PILE_BOUNDS:
            yield notices.CLOSE_PILES(row=number, ratio=ratio, bound=notices.PILE_BOUNDS[force.bound])
        if force.bound == "limit" and force.depth and (rocks := _rocks_along(project, row, force.depth)):
            yield notices.PILES_IN_ROCK(row=number, names=", ".join(rocks))
    into_slope = 1 if surface.towards == "left" else -1
    for number, element in enumerate(project.reinforcements, 1):
        backwards = element.kind != "geogrid" and into_slope * (element.tail[0] - element.head[0]) < 0
        if backwards and shapely.LineString(surface.points).crosses(
            shapely.LineString([element.head, element.tail])
        ):
            yield notices.POINTS_AT_TOE(number=number)


def _rocks_along(project: Project, row: PileRow, depth: float) -> list[str]:
    shaft = shapely.LineString([row.head, (row.head[0], row.head[1] - depth)])
    zones = (
        zone for zone in geometry_of(project.section).zones if project.materials[zone.material].hoek_brown
    )
    return sorted({zone.material for zone in zones if (zone.polygon & shaft).length > 0})
