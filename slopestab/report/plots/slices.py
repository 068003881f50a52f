"""The slices of a sliding mass, and its line of thrust."""

from dataclasses import replace

import numpy as np

from slopestab.model.geometry import Geometry
from slopestab.model.lines import Floats
from slopestab.report.plots import styles
from slopestab.report.plots.view import View
from slopestab.results.surface import SurfaceResult


def slice_edges(geometry: Geometry, surface: SurfaceResult) -> Floats:
    """The foot and the top of each edge between two slices."""
    x, y = np.array(surface.slices.x[1:-1]), np.array(surface.slices.y[1:-1])
    top = np.minimum(geometry.ground_at(x), geometry.ground_at(x, "left"))
    return np.stack([np.column_stack([x, y]), np.column_stack([x, top])], axis=1)


def thrust_lines(surface: SurfaceResult) -> list[Floats]:
    """The stretches over which the line of thrust is defined."""
    points = np.column_stack([surface.slices.x, np.array(surface.slices.thrust_y, dtype=float)])
    # Where the force changes sign, its line passes through infinity.
    signs = np.where(np.isnan(points[:, 1]), 0, np.sign(surface.slices.interslice_normal))
    parts = np.split(points, np.flatnonzero(np.diff(signs)) + 1)
    return [part for part in parts if len(part) > 1 and not np.isnan(part).any()]


def draw_slices(view: View, geometry: Geometry, surface: SurfaceResult) -> None:
    """On a veiled mass: a full hatch would hide them."""
    x, ground = surface.slices.x, geometry.ground
    tops = [(x[0], geometry.ground_at(x[0])), *ground[(ground[:, 0] > x[0]) & (ground[:, 0] < x[-1])]]
    tops.append((x[-1], geometry.ground_at(x[-1], "left")))
    view.artist.rings([view.mm(np.vstack([np.array(tops, dtype=float), surface.points[::-1]]))], styles.MASS)
    view.artist.lines(view.mm(slice_edges(geometry, surface)), styles.SLICE)
    view.artist.lines([view.mm(ground)], styles.GROUND)
    view.key["slices"] = styles.SLICE


def draw_thrust(view: View, surface: SurfaceResult) -> None:
    lines = [view.mm(line) for line in thrust_lines(surface)]
    view.artist.lines(lines, replace(styles.HALO, width=0.9))
    view.artist.lines(lines, styles.THRUST)
    for line in lines:
        view.reserve_line(line, 0.2)
        view.key["thrust"] = styles.THRUST
