"""The water after a rapid drawdown, beside the water before it."""

from collections.abc import Sequence

import numpy as np

from slopestab.model.base import Line
from slopestab.model.geometry import Geometry
from slopestab.model.low_water import low_tables, with_low_water
from slopestab.model.project import Project
from slopestab.report.plots import styles
from slopestab.report.plots.artist import Pen
from slopestab.report.plots.view import View, points_along
from slopestab.report.plots.water import water_across
from slopestab.results.check import CheckResult


def low_waters(project: Project, checks: Sequence[CheckResult]) -> list[Line]:
    """The tables after the drawdowns of those checks; with no check, those of the model."""
    if not checks:
        return low_tables(project)
    return list(dict.fromkeys(check.drawdown.table for check in checks if check.drawdown))


def with_acting_pond(project: Project, checks: Sequence[CheckResult]) -> Project:
    """The model whose pond is drawn: the low one if that loads the critical surface of each of the checks."""
    tables, steps = low_waters(project, checks), [check.surfaces[0].drawdown for check in checks]
    if checks and len(tables) == 1 and all(one and one.governs > 1 for one in steps):
        return with_low_water(project, tables[0])
    return project


def draw_low_water(view: View, project: Project, geometry: Geometry, checks: Sequence[CheckResult]) -> None:
    """Call it after the model's own water is drawn, which it renames in the key."""
    for table in low_waters(project, checks):
        line = view.mm(water_across(table, geometry))
        view.artist.lines([line], styles.LOW_WATER)
        for name in ("water", "free-surface", "equipotential", "fixed-head"):
            if name in view.key:
                view.key[f"high-{name}"] = view.key.pop(name)
        view.key["low-water"] = styles.LOW_WATER
        if box := view.reserve_first_free(points_along(line, 6)[1:] + np.array([0, 1.1]), 2.6, 2.2):
            mark = [(box.middle[0], box.bottom), (box.right, box.top), (box.left, box.top)]
            view.artist.rings([mark], Pen(styles.BLUE, 0.25, fill=styles.BLUE))
        view.reserve_line(line, 0)
