"""A project and one check's design values, compiled into the kernels' tables for each sliding direction."""

import math
from dataclasses import dataclass, replace

import numpy as np

from slopestab.equilibrium.cells import cut_section, tabulate
from slopestab.equilibrium.frame import Floats, Frame
from slopestab.equilibrium.hoek_brown import envelope_chords
from slopestab.equilibrium.kernels.records import (
    AUTO_CRACK,
    ENVELOPE,
    LOAD,
    METHODS,
    SETTINGS,
    TOUCH,
    Records,
    Slope,
)
from slopestab.equilibrium.support_tables import pile_tables, reinforcement_table
from slopestab.model.check import Method, Side
from slopestab.model.design import Design
from slopestab.model.geometry import geometry_of
from slopestab.model.project import Project
from slopestab.model.strength import CurvedEnvelope

# An end that is this close to the ground, in m, is on it: coordinates come rounded to the centimetre.
END_TOLERANCE = 0.011

XY = tuple[float, float]


@dataclass(frozen=True)
class Problem:
    """What the kernels need to analyse slides in one direction.

    `ground` is in their coordinates. `pile_order` has the project's index of each of their rows.
    """

    slope: Slope
    frame: Frame
    ground: Floats
    materials: tuple[str, ...]
    method: Method
    slices: int
    pile_order: tuple[int, ...] = ()

    @property
    def arc_points(self) -> int:
        """Room for the points of an arc: its chords, the slab edges, and crossings of the boundaries."""
        slabs = self.slope.slabs
        return self.slices + 2 * len(slabs) + 12 * int((slabs["base"] - slabs["air"]).max())

    def with_settings(self, **values: float) -> "Problem":
        settings = self.slope.settings.copy()
        for name, value in values.items():
            settings[name] = value
        return replace(self, slope=self.slope._replace(settings=settings))

    def with_method(self, method: Method) -> "Problem":
        return replace(self.with_settings(method=METHODS.index(method)), method=method)


def build_problems(
    project: Project, design: Design, method: Method, slices: int, sides: tuple[Side, ...]
) -> list[Problem]:
    """One problem for each of `sides`."""
    geometry = geometry_of(project.section)
    cut = cut_section(project, design)
    height = geometry.ground[:, 1].max() - geometry.base[:, 1].min()
    materials = design.materials.values()
    stress = height * max(material.gamma for material in materials)
    curves = (strength.envelope() for strength in design.strengths.values())
    envelopes = np.array(
        [envelope_chords(one, stress) for one in curves if isinstance(one, CurvedEnvelope)], ENVELOPE
    )
    problems = []
    for side in sides:
        frame = Frame(side, (float(geometry.ground[0, 0]), float(geometry.ground[:, 1].min())))
        slabs, cells = tabulate(project, design, cut, frame)
        ground = frame.local_line(geometry.ground)
        # Rows take their thrust in turn, from the toe, in whatever order the project lists them.
        order = tuple(
            np.argsort([frame.local_x(row.head[0]) for row in project.piles], kind="stable").tolist()
        )
        slope = Slope(
            _settings(project, design, method, slabs, cells),
            slabs,
            cells,
            envelopes,
            _load_table(project, design, frame),
            *pile_tables(
                [project.piles[k] for k in order], frame, slabs, cells, envelopes, project.water.gamma
            ),
            reinforcement_table(project.reinforcements, frame, ground),
        )
        problems.append(Problem(slope, frame, ground, tuple(design.materials), method, slices, order))
    return problems


def _settings(project: Project, design: Design, method: Method, slabs: Records, cells: Records) -> Records:
    settings = np.zeros(1, SETTINGS)
    settings["method"], settings["end_tolerance"] = METHODS.index(method), END_TOLERANCE
    settings["contact_tolerance"] = END_TOLERANCE
    settings["kh"], settings["kv"], settings["other_kv"] = design.kh, design.kv[0], design.kv[-1]
    settings["gamma_water"] = project.water.gamma
    if crack := project.tension_crack:
        settings["crack_depth"] = AUTO_CRACK if crack.depth == "auto" else crack.depth
        settings["crack_fill"] = crack.water_fill
    air, half = cells[slabs["air"]], (slabs["right"] - slabs["left"]) / 2
    level = slabs["water"] + slabs["water_slope"] * half
    ponded = level > air["floor"] + air["floor_slope"] * half + TOUCH
    settings["ponded"] = ponded.any()
    extras = (project.surcharges, project.line_loads, project.piles, project.reinforcements, crack)
    settings["loaded"] = ponded.any() or any(extras)
    return settings


def _load_table(project: Project, design: Design, frame: Frame) -> Records:
    loads = [*project.surcharges, *project.line_loads]
    table = np.zeros(len(loads), LOAD)
    table["inertia"] = [load.inertia for load in loads]
    table["favourable"], table["unfavourable"] = np.reshape(design.load_factors, (len(loads), 2)).T
    for surcharge, entry in zip(project.surcharges, table, strict=False):
        left, right = (frame.local_x(x) for x in surcharge.x[:: frame.sign])
        q_left, q_right = surcharge.q_ends[:: frame.sign]
        entry["left"], entry["right"] = left, right
        entry["q"], entry["q_x"] = q_left, (q_right - q_left) / (right - left)
        angle = math.radians(surcharge.inclination)
        entry["v"], entry["h"] = math.cos(angle), -frame.sign * math.sin(angle)
    for load, entry in zip(project.line_loads, table[len(project.surcharges) :], strict=True):
        entry["left"], entry["y"] = frame.local(load.point)
        entry["right"], entry["v"], entry["h"] = entry["left"], -load.force[1], -frame.sign * load.force[0]
    return table
