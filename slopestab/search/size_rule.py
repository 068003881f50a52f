"""The least size of a slide that takes the verdict. docs/search.md states the rule."""

from typing import NamedTuple, Self

import numpy as np

from slopestab.equilibrium.problem import SlopeProblem
from slopestab.model.check import Search

# The least height is this share of the relief, up to a limit in m, so that a long hillside hides no cut.
_SHARE_OF_RELIEF, _MAX_HEIGHT = 0.25, 1.5
# In m: on level ground the scale is the width of a load, up to this.
_WIDEST_LOAD = 2.0
# Over the least height: half the width that a line load is taken to have.
_LOAD_CLEARANCE = 1 / 3


class SizeRule(NamedTuple):
    """In m. The verdict goes by `least_height` or, where that is 0, by `least_depth`.

    Not even a local slip is thinner than `thinnest`: in cohesionless soil Fs has a limit but no least surface.
    A slide that carries a line load ends at least `load_clearance` behind it.
    """

    thinnest: float
    least_depth: float
    least_height: float
    load_clearance: float

    @classmethod
    def of(cls, problem: SlopeProblem, search: Search) -> Self:
        """The search's `min_depth` if it has one, and otherwise the default rule."""
        loads = problem.slope.loads
        widest = float((loads["right"] - loads["left"]).max(initial=0)) or _WIDEST_LOAD * (len(loads) > 0)
        scale = max(relief(problem, search), min(widest, _WIDEST_LOAD)) or _WIDEST_LOAD
        height = min(_SHARE_OF_RELIEF * scale, _MAX_HEIGHT)
        thinnest = min(0.05, 0.005 * float(np.ptp(problem.ground[:, 1]))) or 0.05
        if search.min_depth is None:
            return cls(thinnest, thinnest, height, _LOAD_CLEARANCE * height)
        depth = max(search.min_depth, 1e-4)
        return cls(min(thinnest, depth), depth, 0.0, _LOAD_CLEARANCE * height)

    def waived(self) -> Self:
        """The same least depth, and no other limit."""
        return self._replace(least_height=0.0, load_clearance=0.0)


def relief(problem: SlopeProblem, search: Search) -> float:
    """The highest ground less the lowest, in m, over the x range that the search's windows span."""
    x, y = problem.ground.T
    if search.toe and search.head:
        limits = [problem.frame.local_x(limit) for limit in (*search.toe, *search.head)]
        y = np.append(y[(x >= min(limits)) & (x <= max(limits))], np.interp(limits, x, y))
    return float(np.ptp(y))
