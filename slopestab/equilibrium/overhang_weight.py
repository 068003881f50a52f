"""The weight of an overhang, carried by the strip of the section just behind its face."""

import numpy as np

from slopestab.equilibrium.frame import Floats, SlidingFrame
from slopestab.model.geometry import Geometry
from slopestab.model.lines import level_at


def overhang_cuts(geometry: Geometry) -> list[Floats]:
    """Lines that cut the cells along the sides and the floor of each strip. Elsewhere they are under the base."""
    below = geometry.base[:, 1].min() - 1
    return [
        np.column_stack([np.repeat(overhang.strip, 2), [below, overhang.low, overhang.low, below]])
        for overhang in geometry.overhangs
    ]


def added_unit_weight(
    geometry: Geometry,
    frame: SlidingFrame,
    centres: Floats,
    areas: Floats,
    gamma: Floats,
    table: Floats | None,
    gamma_water: float,
) -> Floats:
    """What each cell's unit weight `gamma` gains, in kN/m³. `centres` are in the frame, and `table` is not.

    An overhang has the material of its strip, which for a wide one is the wall's. Its weight is spread over its
    own height, for the seismic moment. In a pond it displaces water, so only its buoyant weight is added.
    """
    x, y = frame.sign * centres[:, 0] + frame.origin[0], centres[:, 1] + frame.origin[1]
    added = np.zeros_like(gamma)
    for overhang in geometry.overhangs:
        left, right = overhang.strip
        strip = (left < x) & (x < right) & (y > overhang.low)
        if not strip.any():
            continue
        front = overhang.x - overhang.side * overhang.width / 2
        submerged = y[strip] < (-np.inf if table is None else level_at(table, front))
        added[strip] += (gamma[strip] - gamma_water * submerged) * overhang.polygon.area / areas[strip].sum()
    return added
