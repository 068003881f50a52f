"""A tabulated envelope as straight lines. The least of several lines is concave, and a table need not be."""

import numpy as np

from slopestab.model.lines import Floats
from slopestab.model.strength import PolylineEnvelope

_MAX_LINES = 14


def table_lines(table: PolylineEnvelope, stress: float, *, inside: bool) -> tuple[Floats, Floats]:
    """c and tan φ, by falling slope, of lines whose least is nowhere above the table, or else nowhere under it.

    They are closest for normal stresses up to `stress`, in kPa. Those of a short concave table are its own.
    """
    return _under(table, stress) if inside else _over(table, stress)


def _over(table: PolylineEnvelope, stress: float) -> tuple[Floats, Floats]:
    """Sides of the concave hull. It ends where no stress reaches, as one that curves upward has no hull."""
    normal = np.union1d(table.normal, [-10 * stress, 10 * stress])
    shear = table.strength_at(normal)
    # Where the first segment has fallen under 0, no stress is admissible.
    if shear[0] < 0:
        c, tan_phi = table.segments()
        normal = np.union1d(normal[shear > 0], -c[0] / tan_phi[0])
        shear = table.strength_at(normal)
    lines, start = [], 0
    while start < len(normal) - 1:
        slopes = (shear[start + 1 :] - shear[start]) / (normal[start + 1 :] - normal[start])
        lines.append((shear[start] - slopes.max() * normal[start], slopes.max()))
        start += 1 + int(np.flatnonzero(slopes >= slopes.max() - 1e-9)[-1])
    c, tan_phi = np.transpose(lines)
    if len(c) <= _MAX_LINES:
        return c, tan_phi
    kept = np.unique((c + np.outer(_usual_stresses(stress), tan_phi)).argmin(axis=1))
    return c[kept], tan_phi[kept]


def _under(table: PolylineEnvelope, stress: float) -> tuple[Floats, Floats]:
    """The concave polyline that keeps the greatest share of the strength, by a linear programme on its corners."""
    # Imported here, because it takes half a second and few projects have such a table.
    from scipy.optimize import linprog

    corners, usual = np.array(table.normal), _usual_stresses(stress)
    if len(corners) > _MAX_LINES + 1:
        corners = np.unique(corners[[0, *np.abs(corners - usual[:, np.newaxis]).argmin(axis=1), -1]])

    def basis(normal: Floats) -> Floats:
        units = np.eye(len(corners))
        return np.column_stack(
            [PolylineEnvelope(tuple(corners), tuple(one)).strength_at(normal) for one in units]
        )

    slopes = np.diff(np.eye(len(corners)), axis=0) / np.diff(corners)[:, np.newaxis]
    own, judged = table.segments()[1], np.union1d(usual, np.linspace(0, stress / 2, 30)[1:])
    limits = [
        (basis(np.array(table.normal)), table.shear),
        (np.diff(slopes, axis=0), np.zeros(len(slopes) - 1)),
        # It stays under the table beyond both ends, never falls, and can stand at the ground.
        (np.array([-slopes[0], slopes[-1], -slopes[-1]]), [-own[0], own[-1], 0]),
        (-basis(np.zeros(1)), [0]),
    ]
    gain = (basis(judged) / (table.strength_at(judged) + 1e-3 * stress)[:, np.newaxis]).sum(axis=0)
    # The small term lifts the corners that no usual stress depends on.
    cost = -gain - 1e-3 / (np.abs(table.strength_at(corners)) + stress)
    rows, right = (np.concatenate(part) for part in zip(*limits, strict=True))
    found = linprog(cost, rows, right, bounds=(None, None))
    if not found.success or found.x is None:
        return np.zeros(1), np.zeros(1)
    c, tan_phi = PolylineEnvelope(tuple(corners), tuple(found.x)).segments()
    distinct = np.append(True, np.diff(tan_phi) < -1e-9)
    return c[distinct], tan_phi[distinct]


def _usual_stresses(stress: float) -> Floats:
    return stress * np.geomspace(2e-3, 2.0, _MAX_LINES - 1)
