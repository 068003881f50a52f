"""The pull-out resistance of a geogrid that follows the overburden."""

import numpy as np

from slopestab.equilibrium.cell_grids import pressure_and_cohesion
from slopestab.equilibrium.cells import JOINT_THICKNESS, cells_at
from slopestab.equilibrium.curved_envelope import chord_at
from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.kernels.dtypes import BOND_STEPS, SlopeTables

# In m: the thickest facing, that of gabions; and how closely its back is found.
_THICKEST_FACING, _FACING_STEP = 1.0, 0.001


def facing_thickness(slope: SlopeTables, head: Floats, tail: Floats) -> float:
    """The length of a geogrid, from its head, that lies in a facing drawn as a material of its own; or 0."""
    length = float(np.hypot(*(tail - head)))
    along = np.arange(_FACING_STEP / 2, min(_THICKEST_FACING + 2 * _FACING_STEP, length / 2), _FACING_STEP)
    x, y = (head + np.outer(along, (tail - head) / length)).T
    material = cells_at(slope.strips, slope.cells, x, y + 2 * JOINT_THICKNESS)[1]["material"]
    behind = np.flatnonzero(material != material[:1])
    return float(along[behind[0]] - _FACING_STEP / 2) if len(behind) else 0.0


def friction_at(slope: SlopeTables, head: Floats, tail: Floats, along: Floats) -> Floats:
    """σ′v · (tan φ above + tan φ below), in kPa, at these distances from a geogrid's head.

    Surcharges are left out, as they may be absent. The interaction is measured in the fill, so inside a facing
    φ is that of the soil behind it.
    """
    strips, cells, direction = slope.strips, slope.cells, (tail - head) / np.hypot(*(tail - head))
    x, y = (head + np.outer(along, direction)).T
    thickness = facing_thickness(slope, head, tail)
    soil_x, soil_y = (head + np.outer(np.maximum(along, thickness and thickness + _FACING_STEP), direction)).T
    strip, here, dx = cells_at(strips, cells, x, y)
    air = cells[strip["air"]]
    ground, water = air["floor"] + air["floor_slope"] * dx, strip["water"] + strip["water_slope"] * dx
    total = here["stress"] + here["stress_x"] * dx - here["gamma"] * y
    pond = slope.settings[0]["gamma_water"] * np.maximum(water - ground, 0)
    friction = np.zeros(len(along))
    # Beyond the thin cell that has the reduced strength of the geogrid's own plane.
    for offset in (-2 * JOINT_THICKNESS, 2 * JOINT_THICKNESS):
        _, side, dx = cells_at(strips, cells, soil_x, soil_y + offset)
        pore = pressure_and_cohesion(slope.grid, side, dx, soil_y)[0]
        stress, tan_phi = np.maximum(total - np.maximum(pore - pond, 0), 0), side["tan_phi"].copy()
        for k in np.flatnonzero(side["envelope"] >= 0):
            tan_phi[k] = chord_at(slope.envelopes[side["envelope"][k]], stress[k])[1]
        tan_phi = np.where(side["bedded"], np.minimum(tan_phi, side["bed_tan_phi"]), tan_phi)
        friction += stress * tan_phi
    return np.asarray(friction * (y < ground))


def friction_from_head(slope: SlopeTables, head: Floats, tail: Floats) -> Floats:
    """Its integral, in kN per metre run, up to each of BOND_STEPS + 1 evenly spaced points."""
    length, run = float(np.hypot(*(tail - head))), tail[0] - head[0]
    knots = np.linspace(0, length, BOND_STEPS + 1)
    # Along a level line the friction is linear inside a strip, so the midpoint rule is exact.
    along = np.union1d(knots, length * np.clip((slope.strips["left"] - head[0]) / run, 0, 1) if run else ())
    parts = friction_at(slope, head, tail, (along[:-1] + along[1:]) / 2) * np.diff(along)
    return np.asarray(np.interp(knots, along, np.append(0, np.cumsum(parts))))
