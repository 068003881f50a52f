"""A solved surface as a result: its points, supports, slices and warnings."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from slopestab.analysis import notices
from slopestab.analysis.drawdown_steps import drawdown_steps, step_notices
from slopestab.analysis.rounded_surface import analysed_points
from slopestab.analysis.slice_table import slice_forces
from slopestab.analysis.surface_warnings import crack_notices, envelope_notices, pond_notices, stress_notices
from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.kernels.dtypes import SUPPORT_LIMITS
from slopestab.equilibrium.problem import Solution
from slopestab.model.check import RIGOROUS
from slopestab.model.elements import elements_of
from slopestab.model.low_water import with_low_water
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.results.pile_rows import CLOSE_PILES, rocks_along
from slopestab.results.surface import Crack, PileForce, ReinforcementForce, SurfaceResult
from slopestab.search.job_runner import SurfaceShape


def surface_result(
    project: Project, solution: Solution, outline: SurfaceShape, uncut: Floats
) -> SurfaceResult:
    """`uncut` has the points of the surface before a tension crack cut its head off."""
    problem, scratch = solution.problem, solution.scratch
    surface, solver, frame, method = scratch.surfaces[0], scratch.solver[0], problem.frame, problem.method
    table, force_residual, moment_residual = slice_forces(solution)
    factors = scratch.loads["factor"][:, 0].tolist()
    axis = (
        frame.section_point(solver["axis_x"][0], solver["axis_y"][0])
        if method in ("bishop", "ordinary")
        else None
    )
    steps = drawdown_steps(solution)
    found = list(step_notices(solution, steps))
    # A step 3 with no root counts as unsolved too, and has its own warning.
    if surface["unsolved"] and not (steps and (steps.governs == 1 or steps.fs[2] is None)):
        found.append(notices.CASE_UNSOLVED())
    if surface["by_forces"]:
        found.append(notices.PLANE())
    if axis and math.isnan(surface["axis_x"]):
        found.append(notices.DEFAULT_AXIS(x=axis[0], y=axis[1]))
    rigorous = method in RIGOROUS and not surface["by_forces"]
    fields: dict[str, Any] = {"lambda": solver["lam"][0] if rigorous else None}
    result = SurfaceResult(
        **fields,
        fs=solution.fs,
        kv=solver["kv"][0],
        points=analysed_points(solution, outline.points).tolist(),
        towards=frame.towards,
        centre=outline.centre,
        radius=outline.radius,
        axis=axis,
        f0=surface["f0"] if method == "janbu-corrected" else None,
        crack=Crack(depth=surface["crack_depth"], water_force=surface["crack_water"])
        if surface["crack_depth"]
        else None,
        drawdown=steps,
        area=float(np.diff(table.x) @ table.height),
        depth=surface["depth"],
        piles=tuple(pile_forces(solution)),
        reinforcements=tuple(reinforcement_forces(solution)),
        surcharge_factors=factors[: len(project.surcharges)],
        line_load_factors=factors[len(project.surcharges) :],
        force_residual=force_residual,
        moment_residual=moment_residual,
        slices=table,
    )
    warnings = (
        *crack_notices(solution, result, uncut),
        *stress_notices(table, method),
        *envelope_notices(project, table),
        *pond_notices(_with_acting_water(project, solution), table),
        *support_notices(project, result),
        *found,
    )
    # Of two warnings about tension, the first says what it costs.
    tension = [notice for notice in warnings if notice.code == notices.HEAD_TENSION.code]
    return result.model_copy(update={"notices": tuple(n for n in warnings if n not in tension[1:])})


def _with_acting_water(project: Project, solution: Solution) -> Project:
    """In a drawdown the slices have the low water, unless step 1 governs."""
    low = solution.problem.low_water
    return (
        with_low_water(project, low) if low and not solution.scratch.surfaces[0]["first_governs"] else project
    )


def pile_forces(solution: Solution) -> Iterator[PileForce]:
    slope = solution.problem.slope
    for k in np.argsort(solution.problem.pile_order):
        row, support = slope.pile_rows[k], solution.scratch.piles[0, k]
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
        shear = support["force"] * row["spacing"]
        yield PileForce(
            depth=None if math.isnan(support["y"]) else row["head"] - support["y"],
            limit_force=support["limit"],
            force=support["force"],
            bound=SUPPORT_LIMITS[support["bound"]],
            pressure=pressure,
            shear=shear,
            moment=shear * _lever_arm(pressure, row["head"] - support["y"]) if shear else 0.0,
        )


def _lever_arm(pressure: list[tuple[float, float]], depth: float) -> float:
    """How far above `depth` the centroid of a pressure is. It is linear between its (depth, pressure) points."""
    z, p = np.transpose(pressure)
    above, steps = depth - z, np.diff(z)
    # Simpson's rule, which is exact for the product of two linear functions.
    moment = steps @ (p[:-1] * (2 * above[:-1] + above[1:]) + p[1:] * (above[:-1] + 2 * above[1:])) / 6
    return float(moment / (steps @ (p[:-1] + p[1:]) / 2))


def reinforcement_forces(solution: Solution) -> Iterator[ReinforcementForce]:
    for support in solution.scratch.reinforcements[0]:
        point = solution.problem.frame.section_point(support["x"], support["y"]) if support["slice"] else None
        yield ReinforcementForce(force=support["force"], bound=SUPPORT_LIMITS[support["bound"]], point=point)


def support_notices(project: Project, surface: SurfaceResult) -> Iterator[Notice]:
    for (number, row), force in zip(project.numbered("piles"), surface.piles, strict=True):
        if force.bound == "embedment":
            yield notices.PILES_PASSED(row=number, depth=force.depth)
        ratio = 1 - row.diameter / row.spacing
        if ratio < CLOSE_PILES and force.bound in notices.PILE_BOUNDS:
            warning = notices.CLOSE_PILES_UNBOUNDED if force.bound == "limit" else notices.CLOSE_PILES
            yield warning(row=number, ratio=ratio, bound=notices.PILE_BOUNDS[force.bound])
        if force.bound == "limit" and force.depth and (rocks := rocks_along(project, row, force.depth)):
            yield notices.PILES_IN_ROCK(row=number, names=", ".join(rocks))
    into_slope = 1 if surface.towards == "left" else -1
    for element in elements_of(project):
        backwards = element.given.kind != "geogrid" and into_slope * (element.tail[0] - element.head[0]) < 0
        if backwards and shapely.LineString(surface.points).crosses(
            shapely.LineString([element.head, element.tail])
        ):
            yield notices.POINTS_AT_TOE(number=element.label)
