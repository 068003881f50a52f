"""A solved surface as a result: its points, supports, slices and warnings."""

import math
from typing import Any

import numpy as np

from slopestab.analysis import notices
from slopestab.analysis.cracks import crack_notices
from slopestab.analysis.diagnosis import pond_notices, stress_notices
from slopestab.analysis.printed_surface import analysed_points
from slopestab.analysis.slice_table import forces_of
from slopestab.analysis.support_forces import pile_forces, reinforcement_forces, support_notices
from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.solving import Solution
from slopestab.model.check import RIGOROUS
from slopestab.model.project import Project
from slopestab.results.surface import Crack, SurfaceResult
from slopestab.search.explorer import Outline


def surface_result(project: Project, solution: Solution, outline: Outline, uncut: Floats) -> SurfaceResult:
    """`uncut` has the points of the surface before a tension crack cut its head off."""
    problem, batch = solution.problem, solution.batch
    surface, solver, frame, method = batch.surfaces[0], batch.solver[0], problem.frame, problem.method
    table, force_residual, moment_residual = forces_of(solution)
    factors = batch.loads["factor"][:, 0].tolist()
    axis = (
        frame.section_point(solver["axis_x"][0], solver["axis_y"][0])
        if method in ("bishop", "ordinary")
        else None
    )
    found = [notices.CASE_UNSOLVED()] if surface["unsolved"] else []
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
        *pond_notices(project, table),
        *support_notices(project, result),
        *found,
    )
    # Of two warnings about tension, the first says what it costs.
    tension = [notice for notice in warnings if notice.code == notices.HEAD_TENSION.code]
    return result.model_copy(update={"notices": tuple(n for n in warnings if n not in tension[1:])})
