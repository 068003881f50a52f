"""Pore pressure and cohesion on a grid in each cell, where they are not linear or the water changes.

A grid follows its cell's floor and top, so the sharp change of gradient at a tight layer is not smoothed over.
"""

import numpy as np

from slopestab.equilibrium.consolidation import CellPoints, consolidation_stress
from slopestab.equilibrium.frame import Floats, SlidingFrame
from slopestab.equilibrium.kernels.dtypes import GRID_NODE, Records
from slopestab.model.design import Design
from slopestab.model.project import Project
from slopestab.seepage.water import flow_of

# About how many nodes sample a computed flow; and the least divisions of a cell, for a thin wall or liner.
_NODES, _LEAST = 8000, 2


def sample_cells(
    project: Project, design: Design, frame: SlidingFrame, strips: Records, cells: Records
) -> Records:
    """The nodes of all the grids; none if no cell needs one. Sets each cell's `first_node`, `columns` and `rows`."""
    if not (cells["seeps"].any() or cells["cu_ratio"].any() or design.drawdown):
        return np.zeros(0, GRID_NODE)
    soil = cells["zone"] >= 0
    width = np.divide(1, cells["per_width"], out=np.zeros(len(cells)), where=soil)
    height = cells["height"] + np.maximum(cells["height_slope"] * width, 0)
    step = np.sqrt(width @ height / _NODES)
    length = width * np.hypot(1, cells["floor_slope"])
    # Clay feels the flow even with pore_pressure = false, and also the flow of the time before the works.
    waters = (project, *design.consolidation.waters) if design.consolidation else ()
    fine = (cells["seeps"] > 0) | ((cells["cu_ratio"] > 0) & any(one.seepage for one in waters))
    for name, size in (("columns", length), ("rows", height)):
        cells[name] = np.where(fine, np.clip(np.ceil(size / step), _LEAST, 1000), 1)
    counts = (cells["columns"] + 1) * (cells["rows"] + 1)
    cells["first_node"] = np.cumsum(counts) - counts

    index = np.repeat(np.arange(len(cells)), counts)

    def of_cell(name: str) -> Floats:
        return np.asarray(cells[name][index])

    column, row = np.divmod(np.arange(len(index)) - of_cell("first_node"), of_cell("rows") + 1)
    dx = width[index] * column / of_cell("columns")
    up = (of_cell("height") + of_cell("height_slope") * dx) * row / of_cell("rows")
    y = of_cell("floor") + of_cell("floor_slope") * dx + up
    grid = np.zeros(len(index), GRID_NODE)
    grid["u"] = of_cell("u") + of_cell("u_x") * dx + of_cell("u_y") * y
    if (seeps := of_cell("seeps") > 0).any():
        points = frame.section(np.column_stack([of_cell("left") + dx, y])[seeps])
        grid["u"][seeps] = project.water.gamma * flow_of(project).pressure_head_at(points)
    if cells["cu_ratio"].any():
        clay = of_cell("cu_ratio") > 0
        at = CellPoints(index[clay], dx[clay], y[clay])
        stress = consolidation_stress(project, design, frame, strips, cells, at)
        grid["c"][clay] = of_cell("cu_ratio")[clay] * stress
    return grid


def pressure_and_cohesion(grid: Records, cells: Records, dx: Floats, y: Floats) -> tuple[Floats, Floats]:
    """At a point in each of `cells`, at `dx` from its strip's left edge. In a drawdown, those of the high water."""
    u, c = cells["u"] + cells["u_x"] * dx + cells["u_y"] * y, cells["c"] + cells["c_y"] * y
    if not len(grid):
        return u, c
    sampled_u, sampled_c = sampled_values(grid, cells, dx, y)
    return np.maximum(sampled_u, 0), np.maximum(c, sampled_c)


def sampled_values(grid: Records, cells: Records, dx: Floats, y: Floats) -> tuple[Floats, Floats]:
    """Pore pressure and the cohesion of cu_ratio as the grids have them, before their lower limits."""
    height = np.maximum(cells["height"] + cells["height_slope"] * dx, 1e-12)
    across = np.clip(dx * cells["per_width"], 0, 1) * cells["columns"]
    up = np.clip((y - cells["floor"] - cells["floor_slope"] * dx) / height, 0, 1) * cells["rows"]
    column, row = (
        np.minimum(across.astype(int), cells["columns"] - 1),
        np.minimum(up.astype(int), cells["rows"] - 1),
    )
    sampled = np.zeros((2, *np.shape(up)))
    for right, high in np.ndindex(2, 2):
        node = grid[cells["first_node"] + (column + right) * (cells["rows"] + 1) + row + high]
        weight = (1 - abs(across - column - right)) * (1 - abs(up - row - high))
        sampled += weight * np.array([node["u"], node["c"]])
    return sampled[0], sampled[1]
