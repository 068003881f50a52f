"""Guides along joints and geogrids, which a surface may follow."""

from itertools import combinations

import numpy as np
import shapely

from slopestab.equilibrium.cells import JOINT_THICKNESS
from slopestab.equilibrium.problem import SlopeProblem
from slopestab.model.interfaces import Interface
from slopestab.model.lines import MAX_OFFSET, Floats, level_at, linked_runs
from slopestab.search.weak_layers import WeakLayer

# How often a joint is tried, beside a boundary's weight of up to 1.5. The geogrids share the second weight.
_JOINT_WEIGHT, _GEOGRID_WEIGHT = 1.5, 0.5


def guide_lines(interface: Interface) -> list[Floats]:
    """The middle of a joint's thin cell, in one line from each vertical step to the next."""
    line = interface.line + np.array([0, JOINT_THICKNESS / 2])
    return [line[run] for run in linked_runs(np.diff(line[:, 0]) > 0)]


def joint_guides(problem: SlopeProblem) -> list[WeakLayer]:
    """Each joint and geogrid; each wedge that rests on two joints; and each path from joint to joint."""
    joints = [line for one in problem.interfaces if one.material for line in guide_lines(one)]
    sheets = [line for one in problem.interfaces if not one.material for line in guide_lines(one)]
    wedges = (_wedge(*pair) or _wedge(*pair[::-1]) for pair in combinations(joints, 2))
    return [
        *(WeakLayer(line, _JOINT_WEIGHT) for line in joints),
        *(WeakLayer(line, _GEOGRID_WEIGHT / len(sheets) ** 2) for line in sheets),
        *filter(None, wedges),
        *filter(None, (_step_path(line, joints) for line in joints)),
    ]


def _wedge(first: Floats, second: Floats) -> WeakLayer | None:
    """The first joint, up to where the second leaves it upward; then the second. None if they do not meet."""
    lines = shapely.LineString(first), shapely.LineString(second)
    if not shapely.dwithin(*lines, MAX_OFFSET):
        return None
    x, y = shapely.shortest_line(*lines).coords[0]
    before, after = first[first[:, 0] < x - MAX_OFFSET], second[second[:, 0] > x + MAX_OFFSET]
    if not (len(before) and len(after)):
        return None
    goes_on = first[-1, 0] > x + MAX_OFFSET
    if goes_on and level_at(first, x + MAX_OFFSET) > level_at(second, x + MAX_OFFSET):
        return None
    return WeakLayer(np.vstack([before, (x, y), after]), _JOINT_WEIGHT)


def _step_path(start: Floats, joints: list[Floats]) -> WeakLayer | None:
    """From a joint to the nearest that starts beyond its end, and so on. None if there is no such joint."""
    path = start
    while beyond := [line for line in joints if line[0, 0] > path[-1, 0]]:
        gaps = np.hypot(*(np.array([line[0] for line in beyond]) - path[-1]).T)
        path = np.vstack([path, beyond[int(np.argmin(gaps))]])
    return None if path is start else WeakLayer(path, _JOINT_WEIGHT)
