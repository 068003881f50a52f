"""The forces on every slice of a solved surface, in the section's axes."""

import math
from typing import Any, NamedTuple

import numpy as np

from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.kernels.dtypes import SLICE
from slopestab.equilibrium.kernels.simd import LANES
from slopestab.equilibrium.problem import Solution
from slopestab.model.check import RIGOROUS
from slopestab.results.surface import Slices

# Below this share of the largest interslice force, the point where one acts means nothing.
_NEGLIGIBLE_THRUST = 0.01


class SliceForces(NamedTuple):
    table: Slices
    force_residual: float
    moment_residual: float


def _water_on_outline(
    edges: dict[str, Floats], one: dict[str, Floats], rise: Floats
) -> tuple[Floats, Floats]:
    """The water's force and moment without the side forces, which the kernels count among the loads."""
    side = edges["side"]
    return one["water_h"] - np.diff(side), one["water_m"] - (side[:-1] + side[1:]) * rise / 2


def _thrust_line(edges: dict[str, Floats], normal: Floats, shear: Floats, moment: Floats) -> Floats:
    """From each slice's moments about the middle of its base; NaN where the force is negligible."""
    turning = (
        moment
        + ((normal[:-1] + normal[1:]) * np.diff(edges["y"]) - (shear[:-1] + shear[1:]) * np.diff(edges["x"]))
        / 2
    )
    defined = np.abs(normal) > _NEGLIGIBLE_THRUST * np.abs(normal).max()
    level: Floats = edges["y"] - np.append(0, np.cumsum(turning)) / np.where(defined, normal, np.nan)
    return level


def slice_forces(solution: Solution) -> SliceForces:
    problem, scratch = solution.problem, solution.scratch
    surface, solver = scratch.surfaces[0], scratch.solver[0]
    settings = problem.slope.settings[surface["first_governs"]]
    g, lam, kv, kh = solver["inverse_fs"][0], solver["lam"][0], solver["kv"][0], settings["kh"]
    rows = (
        scratch.slices[: surface["slices"] + 1].view(float).reshape(surface["slices"] + 1, -1, LANES)[:, :, 0]
    )
    edges = dict(zip(SLICE.names or (), rows.T, strict=True))
    one = {name: column[1:] for name, column in edges.items()}
    width, rise, t = np.diff(edges["x"]), np.diff(edges["y"]), one["t"]
    cos, base_y = 1 / np.hypot(1, t), edges["y"][:-1] + rise / 2

    shear = lam * edges["f"] * edges["thrust"]
    v, h, m = (one[part] + g * one[f"passive_{part}"] for part in "vhm")
    base_normal = (v + np.diff(shear) - (h + np.diff(edges["thrust"])) * t) * cos
    base_shear = g * (one["c"] * width / cos + (base_normal - one["u"] * width / cos) * one["tan_phi"])
    normal = edges["thrust"] + edges["side"]
    theta = np.arctan(lam * one["f"])
    slant = np.arctan(t) - theta
    rigorous = problem.method in RIGOROUS and not surface["by_forces"]
    water_h, water_m = _water_on_outline(edges, one, rise)
    thrust_y = (
        _thrust_line(edges, normal, shear, m - one["water_m"] + water_m)
        if rigorous
        else np.full_like(normal, np.nan)
    )
    weight = one["stress"] * width

    sign, (_, origin_y) = problem.frame.sign, problem.frame.origin
    x, y = problem.frame.section(np.column_stack([edges["x"], edges["y"]])).T
    columns: dict[str, Any] = {
        "x": x,
        "y": y,
        "interslice_normal": normal,
        "interslice_shear": shear,
        "interslice_water": edges["side"],
        "thrust_y": np.array(
            [None if math.isnan(level) else level for level in (thrust_y + origin_y).tolist()], object
        ),
        "material": np.array(problem.materials, object)[
            problem.slope.cells["material"][one["cell"].astype(int)]
        ],
        "height": one["height"],
        "weight": weight,
        "centroid_y": origin_y
        + base_y
        + np.divide(one["moment"], one["stress"], out=np.zeros_like(t), where=weight > 0),
        "pore_pressure": one["u"],
        "c": one["c"],
        "phi": np.degrees(np.arctan(one["tan_phi"])),
        "base_normal": base_normal,
        "base_shear": base_shear,
        "m_alpha": np.cos(slant) + np.sin(slant) * g * one["tan_phi"],
        "seismic_x": -sign * kh * weight,
        "seismic_y": -kv * weight,
        "load_x": -sign * (one["load_h"] + water_h),
        "load_y": -(one["load_v"] + one["water_v"]),
        "load_moment": sign * (one["load_m"] + water_m),
        "support_x": -sign * (one["active_h"] + g * one["passive_h"]),
        "support_y": -(one["active_v"] + g * one["passive_v"]),
        "support_moment": sign * (one["active_m"] + g * one["passive_m"]),
    }
    # Adding 0 turns −0.0 into 0.0.
    table = Slices(
        **{name: (c + 0.0 if c.dtype == float else c)[::sign].tolist() for name, c in columns.items()}
    )

    # The whole mass, summed afresh from the table's forces.
    fx, fy = (base_shear - base_normal * t) * cos - h, (base_shear * t + base_normal) * cos - v
    arm_x, arm_y = edges["x"][:-1] + width / 2 - solver["axis_x"][0], base_y - solver["axis_y"][0]
    load = np.hypot(v, h).sum()
    moment = (m + arm_x * fy - arm_y * fx).sum() / (load * width.sum())
    return SliceForces(table, float(np.hypot(fx.sum(), fy.sum()) / load), float(abs(moment)))
