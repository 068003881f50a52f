"""A project and one check's design values as the kernels' tables, and the calls that solve polylines on them."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from slopestab.equilibrium.cell_grids import sample_cells
from slopestab.equilibrium.cells import cell_tables, cut_section
from slopestab.equilibrium.curved_envelope import envelope_table
from slopestab.equilibrium.frame import Floats, SlidingFrame
from slopestab.equilibrium.kernels.dtypes import (
    AUTO_CRACK,
    COINCIDENT,
    LOAD,
    METHODS,
    OK,
    PILE_LAYER,
    PILE_ROW,
    REINFORCEMENT,
    SETTINGS,
    STATUSES,
    Records,
    SlopeTables,
    SolverWorkspace,
    new_solver_workspace,
)
from slopestab.equilibrium.kernels.given_polylines import PENDING, REQUEST, solve_polylines
from slopestab.equilibrium.support_tables import pile_tables, reinforcement_table
from slopestab.model.base import Line
from slopestab.model.check import Method, Side
from slopestab.model.design import Design
from slopestab.model.elements import elements_of
from slopestab.model.geometry import geometry_of
from slopestab.model.interfaces import Interface, interfaces_of
from slopestab.model.project import Project

# An end that is this close to the ground, in m, is on it: coordinates come rounded to the centimetre.
END_TOLERANCE = 0.011

XY = tuple[float, float]


@dataclass(frozen=True)
class SlopeProblem:
    """What the kernels need to analyse slides in one direction.

    `ground` and `interfaces` are in their coordinates. `pile_order` has the project's index of each of their rows.
    """

    slope: SlopeTables
    frame: SlidingFrame
    ground: Floats
    materials: tuple[str, ...]
    method: Method
    slices: int
    pile_order: tuple[int, ...] = ()
    interfaces: tuple[Interface, ...] = ()
    # The table after a drawdown, in the section's coordinates.
    low_water: Line | None = None

    @property
    def arc_points(self) -> int:
        """Room for the points of an arc: its chords, the strip edges, and crossings of the boundaries."""
        strips = self.slope.strips
        return self.slices + 2 * len(strips) + 12 * int((strips["base"] - strips["air"]).max())

    def with_settings(self, **values: float) -> "SlopeProblem":
        settings = self.slope.settings.copy()
        for name, value in values.items():
            settings[name] = value
        return replace(self, slope=self.slope._replace(settings=settings))

    def with_method(self, method: Method) -> "SlopeProblem":
        return replace(self.with_settings(method=METHODS.index(method)), method=method)


def build_problems(
    project: Project, design: Design, method: Method, slices: int, sides: tuple[Side, ...]
) -> list[SlopeProblem]:
    """One problem for each of `sides`."""
    geometry = geometry_of(project.section)
    cut = cut_section(project, design)
    height = geometry.ground[:, 1].max() - geometry.base[:, 1].min()
    materials = design.materials.values()
    stress = height * max(material.gamma for material in materials)
    problems, elements, interfaces = [], elements_of(project), interfaces_of(project)
    envelopes = envelope_table(design, interfaces, stress)
    low = design.drawdown.table if design.drawdown else None
    for side in sides:
        frame = SlidingFrame(side, (float(geometry.ground[0, 0]), float(geometry.ground[:, 1].min())))
        strips, cells = cell_tables(project, design, cut, frame)
        ground = frame.local_line(geometry.ground)
        # Rows take their thrust in turn, from the toe, in whatever order the project lists them.
        order = tuple(
            np.argsort([frame.local_x(row.head[0]) for row in project.piles], kind="stable").tolist()
        )
        slope = SlopeTables(
            _settings(project, design, method, strips, cells),
            strips,
            cells,
            sample_cells(project, design, frame, strips, cells),
            envelopes,
            _load_table(project, design, frame),
            *(np.zeros(0, dtype) for dtype in (PILE_ROW, PILE_LAYER, REINFORCEMENT)),
        )
        rows, layers = pile_tables([project.piles[k] for k in order], frame, slope, design)
        bars = reinforcement_table(elements, frame, ground, slope)
        slope = slope._replace(pile_rows=rows, pile_layers=layers, reinforcements=bars)
        if low:
            slope = _drawn_down(slope, project, design, *cell_tables(project, design, cut, frame, low))
        joints = tuple(one._replace(line=frame.local_line(one.line)) for one in interfaces)
        problems.append(
            SlopeProblem(slope, frame, ground, tuple(design.materials), method, slices, order, joints, low)
        )
    return problems


def _drawn_down(
    slope: SlopeTables, project: Project, design: Design, strips: Records, cells: Records
) -> SlopeTables:
    """`slope` has the high water, from which the supports keep their resistance. `strips` and `cells` have the low."""
    assert design.drawdown
    for name in ("first_node", "columns", "rows"):
        cells[name] = slope.cells[name]
    method = METHODS[slope.settings["method"][0]]
    settings = np.concatenate([_settings(project, design, method, strips, cells), slope.settings])
    settings["loaded"], settings["failure_fs"] = settings["loaded"].any(), design.drawdown.failure_fs
    settings[1]["high_water"], settings[1]["kh"] = True, 0
    return slope._replace(settings=settings, strips=strips, cells=cells)


def _settings(project: Project, design: Design, method: str, strips: Records, cells: Records) -> Records:
    settings = np.zeros(1, SETTINGS)
    settings["method"], settings["end_tolerance"] = METHODS.index(method), END_TOLERANCE
    settings["contact_tolerance"] = END_TOLERANCE
    settings["kh"], settings["kv"], settings["other_kv"] = design.kh, design.kv[0], design.kv[-1]
    settings["gamma_water"] = project.water.gamma
    if crack := project.tension_crack:
        settings["crack_depth"] = AUTO_CRACK if crack.depth == "auto" else crack.depth
        settings["crack_fill"] = crack.water_fill
    air, half = cells[strips["air"]], (strips["right"] - strips["left"]) / 2
    level = strips["water"] + strips["water_slope"] * half
    ponded = level > air["floor"] + air["floor_slope"] * half + COINCIDENT
    settings["ponded"] = ponded.any()
    settings["nonlinear"] = any(cells[name].any() for name in ("seeps", "cu_ratio", "bedded")) or bool(
        design.drawdown
    )
    extras = (project.surcharges, project.line_loads, project.piles, project.reinforcements, crack)
    settings["loaded"] = ponded.any() or any(extras)
    return settings


def _load_table(project: Project, design: Design, frame: SlidingFrame) -> Records:
    loads = [*project.surcharges, *project.line_loads]
    table = np.zeros(len(loads), LOAD)
    table["inertia"] = [load.inertia for load in loads]
    table["favourable"], table["unfavourable"] = np.reshape(design.load_factors, (len(loads), 2)).T
    for surcharge, entry in zip(project.surcharges, table, strict=False):
        left, right = (frame.local_x(x) for x in surcharge.x[:: frame.sign])
        q_left, q_right = surcharge.q_ends[:: frame.sign]
        entry["left"], entry["right"] = left, right
        entry["q"], entry["q_x"] = q_left, (q_right - q_left) / (right - left)
        if surcharge.level is not None:
            entry["y"], entry["buried"] = surcharge.level - frame.origin[1], True
        angle = math.radians(surcharge.inclination)
        entry["v"], entry["h"] = math.cos(angle), -frame.sign * math.sin(angle)
    for load, entry in zip(project.line_loads, table[len(project.surcharges) :], strict=True):
        entry["left"], entry["y"] = frame.local(load.point)
        entry["right"], entry["v"], entry["h"] = entry["left"], -load.force[1], -frame.sign * load.force[0]
    return table


class Solution(NamedTuple):
    """One surface's worst case, in lane 0 of `scratch`; or the reason why it is refused."""

    problem: SlopeProblem
    scratch: SolverWorkspace
    fs: float
    refusal: str | None


def solve_many(
    problem: SlopeProblem,
    lines: Floats,
    fs: Floats,
    status: NDArray[np.int8],
    axis: XY | None = None,
    *,
    evidence: bool = False,
) -> SolverWorkspace:
    """Fill in `fs` and `status` for those of the (n, k, 2) `lines` whose status is WANTED."""
    request = np.zeros(1, REQUEST)
    request["sign"], (request["origin_x"], request["origin_y"]) = problem.frame.sign, problem.frame.origin
    request["axis_x"], request["axis_y"] = problem.frame.local(axis) if axis else (math.nan, math.nan)
    request["divisions"], request["evidence"] = problem.slices, evidence
    scratch = new_solver_workspace(problem.slope, lines.shape[1], problem.slices)
    # One array type, so that a read-only input does not compile the kernel again.
    view = np.ascontiguousarray(lines, float).view()
    view.flags.writeable = False
    solve_polylines(problem.slope, scratch, request, view, fs, status)
    return scratch


def solve_one(problem: SlopeProblem, points: Floats, axis: XY | None = None) -> Solution:
    fs, status = np.empty(1), np.full(1, PENDING, np.int8)
    scratch = solve_many(problem, points[np.newaxis], fs, status, axis, evidence=True)
    return Solution(problem, scratch, float(fs[0]), None if status[0] == OK else STATUSES[status[0]])
