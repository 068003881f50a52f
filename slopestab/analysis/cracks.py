"""Warnings about a tension crack, or the lack of one. The surface is solved again to say what it costs."""

import math
from collections.abc import Iterator

import numpy as np

from slopestab.analysis import notices
from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.kernels.records import AUTO_CRACK, TOUCH
from slopestab.equilibrium.problem import END_TOLERANCE
from slopestab.equilibrium.solving import Solution, solve_one
from slopestab.model.notice import Notice
from slopestab.results.surface import SurfaceResult

# Shares of Fs. Nearly every slide in cohesive soil has some tension at its head, worth 1% or less.
_TENSION_COSTS = 0.02
_CRACK_GIVES = 0.005
# In m.
_MISSING_WATER = 0.25


def crack_notices(solution: Solution, result: SurfaceResult, uncut: Floats) -> Iterator[Notice]:
    problem = solution.problem
    wanted = float(problem.slope.settings["crack_depth"][0])
    depth = result.crack.depth if result.crack else 0.0
    head_x = result.points[-1 if result.towards == "left" else 0][0]
    if result.depth < wanted - END_TOLERANCE:
        wording = notices.CRACK_SHORTENED if depth else notices.CRACK_OMITTED
        yield wording(wanted=wanted, depth=depth, x=head_x)
    if depth:
        whole = solve_one(problem.with_settings(crack_depth=0), uncut, result.axis)
        if whole.fs < (1 - _CRACK_GIVES) * result.fs:
            yield notices.CRACK_RAISES_FS(fs=whole.fs)
        yield from _water_notices(solution)
    if wanted != AUTO_CRACK and _head_hangs_on(solution):
        opened = problem.with_settings(crack_depth=AUTO_CRACK, loaded=True)
        cracked = solve_one(opened, np.array(result.points), result.axis)
        if cracked.fs < (1 - _TENSION_COSTS) * result.fs:
            yield notices.HEAD_TENSION(fs=cracked.fs, depth=float(cracked.batch.surfaces[0]["crack_depth"]))


def _head_hangs_on(solution: Solution) -> bool:
    last = solution.batch.surfaces[0]["slices"]
    before, after = solution.batch.slices["thrust"][last - 1 : last + 1, 0]
    # The Ordinary method has no thrust to tell by.
    return bool(before < after) or solution.problem.method == "ordinary"


def _water_notices(solution: Solution) -> Iterator[Notice]:
    slope, surface = solution.problem.slope, solution.batch.surfaces[0]
    slab = slope.slabs[np.searchsorted(slope.slabs["left"], surface["end"] - TOUCH) - 1]
    level = slab["water"] + slab["water_slope"] * (surface["end"] - slab["left"])
    table = float(min(level - surface["end_y"], surface["crack_depth"]))
    water = math.sqrt(2 * surface["crack_water"] / slope.settings["gamma_water"][0])
    if table > water + _MISSING_WATER:
        yield notices.CRACK_UNDER_TABLE(table=table, water=water)
