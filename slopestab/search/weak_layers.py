"""Guides: the floors of weak layers and the undersides of strong ones, which a surface may follow."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from slopestab.equilibrium.cell_grids import pressure_and_cohesion
from slopestab.equilibrium.curved_envelope import chord_at
from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.kernels.dtypes import SlopeTables

# A guide lies this far, in m, on the weak side of its boundary, so that no rounding puts it on the other.
CLEARANCE = 2e-5
_MAX_GUIDES = 24


class WeakLayer(NamedTuple):
    points: Floats
    weight: float


class Boundaries(NamedTuple):
    """The floor of every cell: its strip, its level at both edges, and the strengths just above and below."""

    strip: NDArray[np.intp]
    ends: Floats
    above: Floats
    below: Floats


def boundaries_of(slope: SlopeTables) -> Boundaries:
    strips, cells = slope.strips, slope.cells
    strip = np.repeat(np.arange(len(strips)), strips["base"] - strips["air"] + 1)
    width = (strips["right"] - strips["left"])[strip]
    ends = np.column_stack([cells["floor"], cells["floor"] + cells["floor_slope"] * width])
    y = np.where(cells["zone"] >= 0, ends.mean(axis=1), 0.0)
    stress = cells["stress"] + cells["stress_x"] * width / 2 - cells["gamma"] * y
    strengths = []
    for side in (cells, np.roll(cells, -1)):
        u, c = pressure_and_cohesion(slope.grid, side, width / 2, y)
        normal, tan_phi = np.maximum(stress - u, 0.0), side["tan_phi"].copy()
        for index, envelope in enumerate(slope.envelopes):
            rock = side["envelope"] == index
            c[rock], tan_phi[rock] = chord_at(envelope, float(normal[rock].mean()) if rock.any() else 0.0)
        along_beds = np.where(side["bedded"], side["bed_c"] + normal * side["bed_tan_phi"], np.inf)
        # One chord stands for a whole curve, and may fall under 0 where a table curves upward.
        strength = np.minimum(c + normal * tan_phi, along_beds).clip(min=0)
        strengths.append(np.where(side["barrier"] != 0, 1e12, strength + 1e-9))
    return Boundaries(strip, ends, *strengths)


def _chain(slope: SlopeTables, found: Boundaries, chosen: NDArray[np.intp], offset: float) -> Floats:
    """One line through the floors of `chosen` cells, one a strip; at a step it takes the weak side."""
    strip = found.strip[chosen]
    x = np.column_stack([slope.strips["left"][strip], slope.strips["right"][strip]]).ravel()
    edges, starts = np.unique(x, return_index=True)
    pick = np.maximum if offset > 0 else np.minimum
    line = shapely.LineString(
        np.column_stack([edges, pick.reduceat(found.ends[chosen].ravel(), starts) + offset])
    )
    return np.array(shapely.simplify(line, CLEARANCE / 4, preserve_topology=False).coords)


def lowest_allowed_line(slope: SlopeTables, found: Boundaries, lowest: float) -> Floats:
    """The top of the hard base, and of impenetrable materials that rest on it, but not below `lowest`."""
    chosen = slope.strips["base"] - 1
    while (blocked := slope.cells["barrier"][chosen] != 0).any():
        chosen = chosen - blocked
    line = _chain(slope, found, chosen, CLEARANCE)
    return upper_envelope(line, np.array([[line[0, 0], lowest], [line[-1, 0], lowest]]))


def upper_envelope(first: Floats, second: Floats) -> Floats:
    """The upper envelope of two lines over the same x range."""
    x = np.union1d(first[:, 0], second[:, 0])
    gap = np.interp(x, *first.T) - np.interp(x, *second.T)
    if (gap >= 0).all():
        return first
    k = np.flatnonzero(gap[:-1] * gap[1:] < 0)
    x = np.union1d(x, x[k] + np.diff(x)[k] * gap[k] / (gap[k] - gap[k + 1]))
    line = shapely.LineString(
        np.column_stack([x, np.maximum(np.interp(x, *first.T), np.interp(x, *second.T))])
    )
    return np.array(shapely.simplify(line, CLEARANCE / 4, preserve_topology=False).coords)


def _candidates(slope: SlopeTables, found: Boundaries) -> Iterator[WeakLayer]:
    zones, widths = slope.cells["zone"], slope.strips["right"] - slope.strips["left"]
    for zone in np.unique(zones[zones >= 0]):
        of_zone = np.flatnonzero(zones == zone)
        floors = of_zone[np.append(np.diff(found.strip[of_zone]) > 0, True)]
        width = widths[found.strip[floors]]
        contrast = np.clip(np.log(found.below[floors] / found.above[floors]), -1.5, 1.5)
        inside = zones[floors + 1] >= 0
        # Under a strong layer a surface gains by rising to it only where that is a wall or a slab.
        for offset, gain in ((CLEARANCE, contrast), (-CLEARANCE, 0.5 * (-contrast - 0.3))):
            weight = float((np.maximum(gain, 0) * inside * width).sum() / width.sum())
            if weight > 0.01:
                yield WeakLayer(_chain(slope, found, floors, offset), weight)


def weak_layers(slope: SlopeTables, found: Boundaries) -> list[WeakLayer]:
    """The boundaries with a contrast in strength, sharpest first, each over its own x range."""
    return sorted(_candidates(slope, found), key=lambda guide: -guide.weight)[:_MAX_GUIDES]
