"""The pull-out resistance of a geogrid that follows the overburden."""

import numpy as np

from slopestab.equilibrium.cells import JOINT_THICKNESS, cells_at
from slopestab.equilibrium.curved_envelope import chord_at
from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.kernels.dtypes import BOND_STEPS, SlopeTables


def friction_on_both_faces(slope: SlopeTables, points: Floats) -> Floats:
    """σ′v · (tan φ above + tan φ below), in kPa. Surcharges are left out, as they may be absent."""
    (x, y), strips, cells, gamma_water = points.T, slope.strips, slope.cells, slope.settings[0]["gamma_water"]
    strip, here, dx = cells_at(strips, cells, x, y)
    air = cells[strip["air"]]
    ground, water = air["floor"] + air["floor_slope"] * dx, strip["water"] + strip["water_slope"] * dx
    total = here["stress"] + here["stress_x"] * dx - here["gamma"] * y
    friction = np.zeros(len(points))
    # Beyond the thin cell that has the reduced strength of the geogrid's own plane.
    for offset in (-2 * JOINT_THICKNESS, 2 * JOINT_THICKNESS):
        side = cells_at(strips, cells, x, y + offset)[1]
        pore = side["u"] + side["u_x"] * dx + side["u_y"] * y
        stress = np.maximum(total - np.maximum(pore - gamma_water * np.maximum(water - ground, 0), 0), 0)
        tan_phi = side["tan_phi"].copy()
        for k in np.flatnonzero(side["envelope"] >= 0):
            tan_phi[k] = chord_at(slope.envelopes[side["envelope"][k]], stress[k])[1]
        friction += stress * tan_phi
    return np.asarray(friction * (y < ground))


def friction_along(slope: SlopeTables, start: Floats, end: Floats) -> Floats:
    """Its integral, in kN per metre run, from `start` to the end of each of BOND_STEPS equal steps, after a 0."""
    knots, run = np.linspace(0, 1, BOND_STEPS + 1), end[0] - start[0]
    # Along a level line the friction is linear inside a strip, so the midpoint rule is exact.
    shares = np.union1d(knots, np.clip((slope.strips["left"] - start[0]) / run, 0, 1) if run else ())
    middles = start + np.outer((shares[:-1] + shares[1:]) / 2, end - start)
    parts = friction_on_both_faces(slope, middles) * np.diff(shares) * np.hypot(*(end - start))
    return np.asarray(np.interp(knots, shares, np.append(0, np.cumsum(parts))))
