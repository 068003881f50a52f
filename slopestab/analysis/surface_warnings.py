"""The warnings that an engineer should read before trusting a surface's Fs."""

import math
from collections.abc import Iterator, Mapping

import numpy as np
import shapely

from slopestab.analysis import notices
from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.kernels.dtypes import AUTO_CRACK, COINCIDENT
from slopestab.equilibrium.problem import END_TOLERANCE, Solution, solve_one
from slopestab.model.check import Method, Search
from slopestab.model.geometry import Geometry, geometry_of
from slopestab.model.lines import MAX_OFFSET, level_at
from slopestab.model.material import Material
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.model.water_steps import water_line
from slopestab.results.surface import Slices, SurfaceResult, base_lengths, base_slopes, base_stress
from slopestab.seepage.water import water_table_of

# Smaller effects than these are in nearly every sound solution, and would drown the warnings that matter.
_TENSION = 0.25  # of the greatest interslice force
_SMALL_FORCE = 0.01  # of the weight
_BASE_IN_TENSION = 0.15  # of the base's length
_THRUST_OUTSIDE = 0.15  # of the width
_SMALL_M_ALPHA = 0.2
_FULL_HEAD = 0.9  # of the pond's
_DRAINED = 0.05  # of the width
_SKIN = 0.03  # thickness over length
_NEAR = 0.002  # of the surface's width

# Shares of Fs. Nearly every slide in cohesive soil has some tension at its head, worth 1% or less.
_MIN_TENSION_EFFECT = 0.02
_MIN_CRACK_EFFECT = 0.005
# In m.
_MISSING_WATER = 0.25


def stress_notices(table: Slices, method: Method) -> Iterator[Notice]:
    x, y = np.array(table.x), np.array(table.y)
    width, length, middle = np.diff(x), base_lengths(table), (x[:-1] + x[1:]) / 2
    thrust = np.subtract(table.interslice_normal, table.interslice_water)
    small = _SMALL_FORCE * sum(table.weight)
    if method not in ("bishop", "ordinary") and -thrust.min() > max(_TENSION * thrust.max(), 2 * small):
        yield notices.INTERSLICE_TENSION(force=-thrust.min(), x=x[thrust.argmin()])

    stress = base_stress(table, table.base_normal) - np.where(np.array(table.phi) > 0, table.pore_pressure, 0)
    share = length[stress < -1e-6].sum() / length.sum()
    if share > _BASE_IN_TENSION:
        yield notices.BASE_TENSION(share=100 * share, stress=stress.min(), x=middle[stress.argmin()])

    above_base = (np.array(table.thrust_y, float) - y)[1:-1]
    height = np.maximum(table.height[:-1], table.height[1:])
    outside = (thrust[1:-1] > small) & ((above_base < 0) | (above_base > height))
    share = np.diff(middle)[outside].sum() / width.sum()
    # On a plane, Fs does not depend on the interslice forces.
    if share > _THRUST_OUTSIDE and np.ptp(base_slopes(table)) > 1e-4:
        yield notices.THRUST_OUTSIDE(share=100 * share)

    if method != "ordinary" and min(table.m_alpha) < _SMALL_M_ALPHA:
        yield notices.SMALL_M_ALPHA(value=min(table.m_alpha), x=middle[np.argmin(table.m_alpha)])


def pond_notices(project: Project, table: Slices) -> Iterator[Notice]:
    """Ponded water that weighs on a frictional base without its head in the pores."""
    if (given := water_table_of(project)) is None:
        return
    x, y = (np.convolve(column, (0.5, 0.5), "valid") for column in (table.x, table.y))
    head = level_at(water_line(given, geometry_of(project.section).ground), x) - y
    drained = np.less(table.pore_pressure, _FULL_HEAD * project.water.gamma * head)
    if project.seepage:
        # A computed flow may well lose head under a pond.
        drained &= [not project.materials[name].takes_water for name in table.material]
    drained &= (head > np.add(table.height, MAX_OFFSET)) & np.greater(table.phi, 0)
    if np.diff(table.x)[drained].sum() > _DRAINED * np.ptp(table.x):
        yield notices.DRAINED_UNDER_POND(names=", ".join(sorted(set(np.array(table.material)[drained]))))


def envelope_notices(project: Project, table: Slices) -> Iterator[Notice]:
    """Bases beyond the last point of a tabulated envelope. A level extension cannot be too strong."""
    stress = base_stress(table, table.base_normal) - np.array(table.pore_pressure)
    for name in dict.fromkeys(table.material):
        if points := project.materials[name].envelope:
            rising = (np.array(table.material) == name) & np.greater(table.phi, 1e-6)
            if (greatest := stress[rising].max(initial=-np.inf)) > points[-1][0]:
                yield notices.BEYOND_ENVELOPE(material=name, stress=greatest, last=points[-1][0])


def bearing_notices(project: Project, surface: SurfaceResult) -> Iterator[Notice]:
    """Where one load on the mass outweighs its soil."""
    left, right = surface.points[0][0], surface.points[-1][0]
    loads = []
    for load, factor in zip(project.surcharges, surface.surcharge_factors, strict=True):
        start, end = np.clip(load.x, left, right)
        middle = float(start + end) / 2
        if load.level is None or np.interp(middle, *np.transpose(surface.points)) <= load.level:
            loads.append((factor * (end - start) * float(np.interp(middle, load.x, load.q_ends)), middle))
    for line_load, factor in zip(project.line_loads, surface.line_load_factors, strict=True):
        loads.append(
            (-factor * line_load.force[1] * (left <= line_load.point[0] <= right), line_load.point[0])
        )
    force, x = max(loads, default=(0.0, 0.0))
    if force > sum(surface.slices.weight):
        yield notices.BEARING_FAILURE(x=float(x))


def limit_notices(
    surface: SurfaceResult,
    head_x: float,
    search: Search,
    geometry: Geometry,
    materials: Mapping[str, Material],
) -> Iterator[Notice]:
    """Where a searched surface was held back. `head_x` is its head before any crack cut it."""
    points = np.array(surface.points)
    toe_x = float(points[0 if surface.towards == "left" else -1, 0])
    near = _NEAR * np.ptp(points[:, 0])
    chord = np.hypot(*(points[-1] - points[0]))
    min_depth = search.min_depth or 0.0
    thinnest = surface.depth < 1.05 * min_depth
    if (surface.area < _SKIN * chord**2 * 0.5 and not any(surface.slices.c)) or (
        thinnest and min_depth <= 0.05
    ):
        yield notices.SKIN_SLIDE(depth=surface.depth)
        return
    if thinnest:
        yield notices.AT_MIN_DEPTH(depth=min_depth)
    for x, window, wording in (
        (toe_x, search.toe, notices.TOE_AT_LIMIT),
        (head_x, search.head, notices.HEAD_AT_LIMIT),
    ):
        if min(abs(x - edge) for edge in geometry.x_range) < near:
            yield notices.AT_EDGE(x=x)
        elif window and min(abs(x - limit) for limit in window) < near:
            yield wording(x=x)
    if search.lowest is not None and points[:, 1].min() < search.lowest + near:
        yield notices.AT_LOWEST(y=float(search.lowest))
    if search.shape == "circle" and not search.follow_base:
        if _touches_barrier(points, geometry, materials, near):
            yield notices.CIRCLE_STOPPED()
    elif (points[1:-1, 1] < level_at(geometry.base, points[1:-1, 0], "right") + 1e-3).any():
        yield notices.ON_BASE()
    if np.hypot(*np.diff(points, axis=0).T).min() < 1.02 * search.min_segment:
        yield notices.AT_MIN_SEGMENT(length=float(search.min_segment))


def _touches_barrier(
    points: Floats, geometry: Geometry, materials: Mapping[str, Material], near: float
) -> bool:
    hard = {name for name, material in materials.items() if material.impenetrable}
    barriers = [shapely.LineString(geometry.base), *(z.polygon for z in geometry.zones if z.material in hard)]
    return bool(shapely.dwithin(barriers, shapely.LineString(points), near).any())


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
        if whole.fs < (1 - _MIN_CRACK_EFFECT) * result.fs:
            yield notices.CRACK_RAISES_FS(fs=whole.fs)
        yield from _water_notices(solution)
    if wanted != AUTO_CRACK and _head_in_tension(solution):
        opened = problem.with_settings(crack_depth=AUTO_CRACK, loaded=True)
        cracked = solve_one(opened, np.array(result.points), result.axis)
        if cracked.fs < (1 - _MIN_TENSION_EFFECT) * result.fs:
            yield notices.HEAD_TENSION(fs=cracked.fs, depth=float(cracked.scratch.surfaces[0]["crack_depth"]))


def _head_in_tension(solution: Solution) -> bool:
    last = solution.scratch.surfaces[0]["slices"]
    before, after = solution.scratch.slices["thrust"][last - 1 : last + 1, 0]
    # The Ordinary method has no thrust to tell by.
    return bool(before < after) or solution.problem.method == "ordinary"


def _water_notices(solution: Solution) -> Iterator[Notice]:
    slope, surface = solution.problem.slope, solution.scratch.surfaces[0]
    strip = slope.strips[np.searchsorted(slope.strips["left"], surface["end"] - COINCIDENT) - 1]
    # A crack in soil that drains slowly keeps the water that it had before a drawdown.
    head = slope.cells[int(solution.scratch.slices["cell"][surface["slices"], 0])]
    key = "high_water" if surface["first_governs"] or head["slow_share"] else "water"
    level = strip[key] + strip[f"{key}_slope"] * (surface["end"] - strip["left"])
    table = float(min(level - surface["end_y"], surface["crack_depth"]))
    water = math.sqrt(2 * surface["crack_water"] / slope.settings["gamma_water"][0])
    if table > water + _MISSING_WATER:
        yield notices.CRACK_UNDER_TABLE(table=table, water=water)
