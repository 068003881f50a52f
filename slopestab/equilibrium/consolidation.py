"""The effective vertical stress under which a soil with cu_ratio has consolidated."""

import numpy as np
from numpy.typing import NDArray

from slopestab.equilibrium.frame import Floats, SlidingFrame
from slopestab.equilibrium.kernels.dtypes import Records
from slopestab.model.design import Design
from slopestab.model.project import Project


def consolidation_stress(
    project: Project,
    design: Design,
    frame: SlidingFrame,
    strips: Records,
    cells: Records,
    index: NDArray[np.intp],
    dx: Floats,
    y: Floats,
    pore_pressure: Floats,
) -> Floats:
    """In kPa, at points in the cells `index`, at `dx` from their strips' left edges."""
    strip, cell = strips[np.searchsorted(strips["base"], index)], cells[index]
    air = cells[strip["air"]]
    depth = strip["water"] + strip["water_slope"] * dx - air["floor"] - air["floor_slope"] * dx
    total = cell["stress"] + cell["stress_x"] * dx - cell["gamma"] * y
    return np.asarray(
        np.maximum(total - np.maximum(pore_pressure - project.water.gamma * np.maximum(depth, 0), 0), 0)
    )
