"""What acts along a slip surface and on its piles, as curves."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.lines import Floats
from slopestab.report.plots import styles
from slopestab.report.plots.artist import Box, Pen
from slopestab.results.pile_rows import LoadedRow
from slopestab.results.surface import XY, Slices, base_stress

# A point load on a thin slice gives a stress of any size. The axis may leave out this share of the base.
_PEAKS = 0.02
_PENS = {
    "sigma": Pen(width=0.2),
    "sigma-effective": Pen(width=0.5),
    "u": Pen(styles.BLUE, 0.4, (2.4, 1)),
    "strength": Pen(styles.GREEN, 0.35, (0.5, 0.6)),
    "tau": Pen(styles.RED, 0.4, (3, 0.7, 0.5, 0.7)),
    "normal": Pen(width=0.5),
    "shear": Pen(styles.RED, 0.4, (3, 0.7, 0.5, 0.7)),
    "water": Pen(styles.BLUE, 0.4, (2.4, 1)),
}


class DiagramCurve(NamedTuple):
    """A named line; with a pen that fills, an area."""

    name: str
    points: Floats
    pen: Pen


class Diagram(NamedTuple):
    """Curves within `limits`, whose bottom is above its top where y runs downward."""

    title: str
    x_label: str
    y_label: str
    curves: list[DiagramCurve]
    limits: Box


def base_stresses(slices: Slices) -> dict[str, Floats]:
    """The mean stresses on each slice's base, in kPa."""
    sigma, u = base_stress(slices, slices.base_normal), np.array(slices.pore_pressure)
    return {
        "sigma": sigma,
        "sigma-effective": sigma - u,
        "u": u,
        "strength": slices.c + (sigma - u) * np.tan(np.radians(slices.phi)),
        "tau": base_stress(slices, slices.base_shear),
    }


def interslice_forces(slices: Slices) -> dict[str, Floats]:
    """The forces on each edge, in kN/m."""
    forces = {"normal": slices.interslice_normal, "shear": slices.interslice_shear}
    if any(slices.interslice_water):
        forces["water"] = slices.interslice_water
    return {key: np.array(values) for key, values in forces.items()}


def stress_diagram(slices: Slices, language: Language) -> Diagram:
    stresses, x = base_stresses(slices), np.repeat(slices.x, 2)[1:-1]
    curves = [_curve(key, x, np.repeat(values, 2), language) for key, values in stresses.items()]
    table, widths = np.array(list(stresses.values())), np.diff(slices.x)
    sizes = abs(table).max(axis=0)
    usual = np.quantile(sizes, 1 - _PEAKS, weights=widths, method="inverted_cdf")
    shown = sizes <= 2.5 * usual
    label = "kPa" if shown.all() else f"kPa ({language.tr('peaks on thin slices run off the axis')})"
    return Diagram(
        language.tr("Stresses on the slip surface"), "x (m)", label, curves, _limits(x, table[:, shown])
    )


def interslice_diagram(slices: Slices, language: Language) -> Diagram:
    forces, x = interslice_forces(slices), np.array(slices.x)
    curves = [_curve(key, x, values, language) for key, values in forces.items()]
    limits = _limits(x, np.array(list(forces.values())))
    return Diagram(language.tr("Interslice forces"), "x (m)", "kN/m", curves, limits)


def pile_diagram(loaded: LoadedRow, language: Language) -> Diagram:
    """The mobilised pressure on one pile, from its head to the slip surface, within a limit that has a meaning."""
    number, row, force, fault = loaded
    curves = []
    if force.pressure and not fault:
        limit = _outline(force.pressure)
        curves.append(DiagramCurve(language.tr("limit pressure p"), limit, Pen(width=0.35, fill="#e4e4e4")))
        if row.reduction != 1:
            name = language.tr("p / {reduction}", reduction=language.number(row.reduction, 0, 2))
            pen = Pen(width=0.25, fill="#b9bec6", hatch="----")
            curves.append(DiagramCurve(name, limit / (row.reduction, 1), pen))
    if loaded.peak_pressure:
        pen = Pen(styles.BLUE, 0.6, fill=styles.POND.fill if fault else None)
        curves.append(
            DiagramCurve(language.tr("mobilised pressure"), _outline(loaded.mobilised_pressure), pen)
        )
    right = 1.08 * max([1, *(float(curve.points[:, 0].max()) for curve in curves)])
    if force.depth is not None:
        level = np.array([(0, force.depth), (right, force.depth)])
        curves.append(DiagramCurve(language.tr("slip surface"), level, styles.CRITICAL))
    bottom = min(row.length, 1.5 * (force.depth or row.length))
    labels = language.tr("kN per metre of one pile"), language.tr("depth below the head (m)")
    return Diagram(language.tr("Pile row {row}", row=number), *labels, curves, Box(0, bottom, right, 0))


def _outline(pressure: Sequence[XY]) -> Floats:
    """(pressure, depth) points that start and end on the pile."""
    line = np.array(pressure)[:, ::-1]
    return np.vstack([(0, line[0, 1]), line, (0, line[-1, 1])])


def _curve(key: str, x: Floats, y: Floats, language: Language) -> DiagramCurve:
    return DiagramCurve(term(language, "curve", key), np.column_stack([x, y]), _PENS[key])


def _limits(x: Floats, values: Floats) -> Box:
    low, high = float(values.min(initial=0)), float(values.max(initial=0))
    margin = 0.05 * (high - low) or 1
    return Box(float(x[0]), low - margin, float(x[-1]), high + margin)
