"""The effective vertical stress under which a soil with cu_ratio has consolidated.

It is that of the column above a point, without the buoyant weight of what is new. Nothing spreads sideways.
"""

import math
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from slopestab.equilibrium.frame import Floats, SlidingFrame
from slopestab.equilibrium.kernels.dtypes import Records
from slopestab.model.base import Line
from slopestab.model.consolidation import Consolidation
from slopestab.model.design import Design
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import level_at
from slopestab.model.project import Project
from slopestab.model.water_steps import water_line
from slopestab.seepage.water import flow_of, water_table_of


class CellPoints(NamedTuple):
    """Points in the cells numbered `cell`, at `dx` from their strips' left edges."""

    cell: NDArray[np.intp]
    dx: Floats
    y: Floats


def consolidation_cuts(project: Project, design: Design) -> list[Floats]:
    """The lines along which the stress bends, beside those of the stage itself."""
    if (history := design.consolidation) is None:
        return []
    ground = geometry_of(project.section).ground
    tables = (water_table_of(one) for one in history.waters)
    return [*history.grounds, *(water_line(table, ground) for table in tables if table)]


def consolidation_stress(
    project: Project, design: Design, frame: SlidingFrame, strips: Records, cells: Records, at: CellPoints
) -> Floats:
    """In kPa. It is not cut off at 0, so that it stays linear in a cell."""
    history = design.consolidation
    assert history
    columns = _Columns(project, design, frame, strips, cells, at)
    shares = _counted_shares(project, history, columns)
    now = columns.effective_stress(shares, project)
    least = np.min([now, *(columns.effective_stress(shares, one) for one in history.waters)], axis=0)
    return np.asarray(least + project.water.consolidated * (now - least) + columns.surcharges())


class _Columns:
    """The soil above each point. `centres` are those of the cells, in the section's coordinates."""

    def __init__(
        self,
        project: Project,
        design: Design,
        frame: SlidingFrame,
        strips: Records,
        cells: Records,
        at: CellPoints,
    ) -> None:
        self.project, self.cells, self.at = project, cells, at
        strip = strips[np.searchsorted(strips["base"], np.arange(len(cells)))]
        self.air, self.half = strip["air"], (strip["right"] - strip["left"]) / 2
        middle = cells["floor"] + cells["height"] / 2
        middle += (cells["floor_slope"] + cells["height_slope"] / 2) * self.half
        self.centres = frame.section(np.column_stack([strip["left"] + self.half, middle]))
        self.points = frame.section(np.column_stack([strip["left"][at.cell] + at.dx, at.y]))
        self.names = np.array([zone.material for zone in geometry_of(project.section).zones])[cells["zone"]]
        # Weight is that of a cell's zone. Its strength and pore pressure may be those of the soil under a geogrid.
        self.materials = list(design.materials.values())

    def weight_above(self, unit_weight: Floats) -> Floats:
        """At each point, in kPa, if the cells had these unit weights."""
        cells, (index, dx, y) = self.cells, self.at
        unit_weight = np.where(cells["zone"] >= 0, unit_weight, 0)
        level, slope = (np.cumsum(unit_weight * cells[name]) for name in ("height", "height_slope"))
        air, floor = self.air[index], cells["floor"][index] + cells["floor_slope"][index] * dx
        to_floor = level[index] - level[air] + (slope[index] - slope[air]) * dx
        return np.asarray(to_floor - unit_weight[index] * (y - floor))

    def effective_stress(self, shares: Floats, model: Project) -> Floats:
        """With the water of `model`. Water fills the place of the soil that does not count, up to the table."""
        cells, (index, dx, y), water = self.cells, self.at, model.water
        table = water_table_of(model)
        level, slope = self._line(table)
        ground = cells["floor"][self.air[index]] + cells["floor_slope"][self.air[index]] * dx
        gamma, submerged = np.zeros(len(cells)), self._is_under(table)
        for name in np.unique(self.names):
            material, own = self.project.materials[name], self.names == name
            wet = self._is_under(material.piezometric_line) if material.piezometric_line else submerged
            gamma[own] = np.where(wet[own], material.gamma_sat or material.gamma, material.gamma)
        soil = self.weight_above(shares * gamma)
        pond = water.gamma * (np.maximum(level - ground, 0) + self.weight_above((1 - shares) * submerged))

        # pore_pressure = false asks for total stresses on the base. It does not make the clay any stronger.
        pressure = water.gamma * np.maximum(level - y, 0) / (1 + water.cos2 * slope**2)
        if model.seepage:
            pressure = water.gamma * np.maximum(flow_of(model).pressure_head_at(self.points), 0)
        for number, material in enumerate(self.materials):
            own = cells["material"][index] == number
            if material.ru is not None:
                pressure[own] = material.ru * (soil + pond)[own]
            elif material.piezometric_line:
                head, tilt = self._line(material.piezometric_line)
                pressure[own] = (water.gamma * np.maximum(head - y, 0) / (1 + water.cos2 * tilt**2))[own]
        return np.asarray(soil - np.maximum(pressure - pond, 0))

    def surcharges(self) -> Floats:
        """The characteristic vertical pressure of the share of each that counts."""
        (x, y), found = self.centres[self.at.cell].T, np.zeros(len(self.points))
        for load in self.project.surcharges:
            under = (load.x[0] < x) & (x < load.x[1]) & (y < (math.inf if load.level is None else load.level))
            pressure = np.interp(self.points[:, 0], load.x, load.q_ends)
            found += load.consolidated * under * pressure * math.cos(math.radians(load.inclination))
        return found

    def _is_under(self, line: Line | None) -> NDArray[np.bool_]:
        if not line:
            return np.zeros(len(self.cells), bool)
        return level_at(self._water_line(line), self.centres[:, 0]) > self.centres[:, 1]

    def _line(self, line: Line | None) -> tuple[Floats, Floats]:
        """A water line's level and slope at each point. It is straight in a strip, and may step at the edges."""
        if not line:
            return np.full(len(self.points), -np.inf), np.zeros(len(self.points))
        points, x, step = self._water_line(line), self.centres[self.at.cell, 0], self.half[self.at.cell] / 2
        level = level_at(points, x)
        slope = (level_at(points, x + step) - level) / step
        return level + slope * (self.points[:, 0] - x), slope

    def _water_line(self, line: Line) -> Floats:
        return water_line(line, geometry_of(self.project.section).ground)


def _counted_shares(project: Project, history: Consolidation, columns: _Columns) -> Floats:
    """Of each cell's weight: none where it is new, unless the check gives its material a share."""
    x, y = columns.centres.T
    new = np.zeros(len(x), bool)
    # A region lies over the earlier ones.
    for number, region in project.section.present_regions.items():
        inside = shapely.contains_xy(shapely.make_valid(shapely.Polygon(region.polygon)), x, y)
        new[inside] = number in history.new_regions
    for ground in history.grounds:
        new |= y > level_at(ground, x)
    shares = np.where(new, 0.0, 1.0)
    for name, share in history.shares.items():
        shares[columns.names == name] = share
    return shares
