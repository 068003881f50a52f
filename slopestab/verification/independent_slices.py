"""A second solver of the slices, for a dry mass with any strength. It shares no code with the kernels."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import fsolve

Floats = NDArray[np.float64]


def divided(surface: Floats, parts: int) -> Floats:
    """The x of the slices' edges, with that many slices on each segment."""
    return np.unique(np.linspace(surface[:-1, 0], surface[1:, 0], parts + 1))


def solve_slices(
    ground: Floats,
    surface: Floats,
    edges: Floats,
    strength: Callable[[Floats], Floats],
    method: str,
    gamma: float = 20,
) -> float:
    """Fs of a mass that slides towards −x, from the equilibrium of each slice and the moments of all.

    `strength` gives τ from the normal stress, both in kPa. `method` is "janbu", "spencer" or
    "morgenstern-price", and `gamma` is in kN/m³.
    """
    fine = np.linspace(edges[:-1], edges[1:], 401)
    height = np.interp(fine, ground[:, 0], ground[:, 1]) - np.interp(fine, surface[:, 0], surface[:, 1])
    weight = gamma * np.asarray(np.trapezoid(height, fine, axis=0))
    base = np.interp(edges, surface[:, 0], surface[:, 1])
    run, rise = np.diff(edges), np.diff(base)
    x, y = edges[:-1] + run / 2, base[:-1] + rise / 2
    shape = np.sin(np.pi * (edges - edges[0]) / np.ptp(edges)) ** (method == "morgenstern-price")

    def residuals(unknowns: Floats) -> Floats:
        # The stresses are in units of 100 kPa, so that all the unknowns are near 1.
        fs, lam, normal = unknowns[0], unknowns[1], 100 * unknowns[2:]
        shear = strength(normal) / fs
        across, up = shear * run - normal * rise, shear * rise + normal * run - weight
        thrust = np.append(0, np.cumsum(across))
        moment = lam if method == "janbu" else (x @ up - y @ across) / weight.sum()
        return np.array([moment, thrust[-1] / weight.sum(), *((up - lam * np.diff(shape * thrust)) / weight)])

    return float(fsolve(residuals, np.array([1.2, 0.3, *(0.008 * weight / run)]))[0])
