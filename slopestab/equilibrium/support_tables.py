"""Pile rows and reinforcements as the kernels read them."""

import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from slopestab.equilibrium.cell_grids import pressure_and_cohesion
from slopestab.equilibrium.curved_envelope import chord_at
from slopestab.equilibrium.frame import Floats, SlidingFrame
from slopestab.equilibrium.ito_matsui import pressure_coefficients
from slopestab.equilibrium.kernels.dtypes import (
    COINCIDENT,
    PILE_LAYER,
    PILE_ROW,
    REINFORCEMENT,
    Record,
    Records,
    SlopeTables,
)
from slopestab.equilibrium.pull_out import facing_thickness, friction_from_head
from slopestab.model.design import Design
from slopestab.model.lines import MAX_OFFSET, level_at
from slopestab.model.placement import ReinforcingElement
from slopestab.model.strength import Envelope, PolylineEnvelope
from slopestab.model.supports import PileRow

_UNLIMITED = 1e30
# A limit pressure that is not linear in a cell is followed down the pile in this many steps.
_CURVED_STEPS = 12
# In m: the thickest layer of fill that a geogrid is taken to wrap.
_THICKEST_LAYER = 1.5
# The greatest tan φ that a material can be given.
_STEEPEST = math.tan(math.radians(70))


def _limit_pressure(
    row: PileRow, cell: Record, envelope: Envelope, slope: SlopeTables, dx: float, y: float, pond: float
) -> float:
    """Per metre of one pile, from the effective vertical stress: water presses on both its sides alike."""
    stress = cell["stress"] + cell["stress_x"] * dx - cell["gamma"] * y
    u, c = map(float, pressure_and_cohesion(slope.grid, cell, np.array(dx), np.array(y)))
    stress, tan_phi = max(stress - max(u - pond, 0.0), 0.0), cell["tan_phi"]
    strengths = [(c, tan_phi)]
    if isinstance(envelope, PolylineEnvelope):
        strengths = _lines_from(envelope, stress)
    elif cell["envelope"] >= 0:
        strengths = [chord_at(slope.envelopes[cell["envelope"]], stress)]
    elif cell["bedded"]:
        # The soil may squeeze between the piles along its beds, whatever their dip.
        strengths.append((cell["bed_c"], cell["bed_tan_phi"]))
    pressures = []
    for c, tan_phi in strengths:
        cohesive, frictional = pressure_coefficients(
            math.degrees(math.atan(tan_phi)), row.spacing, row.diameter
        )
        pressures.append(float(cohesive * c + frictional * stress))
    return min(pressures)


def _lines_from(table: PolylineEnvelope, stress: float) -> list[tuple[float, float]]:
    """c and tan φ of the segments from `stress` up, as the soil between piles is pressed harder than its weight.

    Where the table curves upward, a line is flattened to the secant from the origin.
    """
    c, tan_phi = table.segments()
    tan_phi += np.minimum(c, 0) / np.maximum(table.normal[:-1], max(stress, 1e-9))
    first = int(np.searchsorted(table.normal[1:-1], stress, side="right"))
    return list(zip(c.clip(min=0), tan_phi.clip(0, _STEEPEST), strict=True))[first:]


def _layers(
    row: PileRow, x: float, head: float, slope: SlopeTables, design: Design
) -> Iterator[tuple[float, ...]]:
    """The soil just upslope of the row, from its head or the ground down to its tip."""
    strips = slope.strips
    strip = strips[max(np.searchsorted(strips["left"], x + COINCIDENT, side="right") - 1, 0)]
    dx = x - strip["left"]
    column = slope.cells[strip["air"] : strip["base"]]
    floors = column["floor"] + column["floor_slope"] * dx
    pond = slope.settings[0]["gamma_water"] * max(strip["water"] + strip["water_slope"] * dx - floors[0], 0.0)
    levels = np.clip(floors, head - row.length, head)
    for cell, top, floor in zip(column[1:], levels, levels[1:], strict=False):
        if top - floor > COINCIDENT and not cell["barrier"]:
            curved = cell["envelope"] >= 0 or cell["seeps"] or cell["cu_ratio"] or cell["bedded"]
            envelope = list(design.strengths.values())[cell["material"]].failure_envelope()
            for pair in itertools.pairwise(np.linspace(top, floor, 1 + (_CURVED_STEPS if curved else 1))):
                yield (*pair, *(_limit_pressure(row, cell, envelope, slope, dx, y, pond) for y in pair))


def pile_tables(
    rows: Sequence[PileRow], frame: SlidingFrame, slope: SlopeTables, design: Design
) -> tuple[Records, Records]:
    """The rows, and the layers of limit pressure on them. `slope` has the soil in which they stand."""
    table = np.zeros(len(rows), PILE_ROW)
    layers: list[tuple[float, ...]] = []
    for row, entry in zip(rows, table, strict=True):
        x, head = frame.local(row.head)
        entry["x"], entry["head"], entry["tip"] = x, head, head - row.length
        entry["deepest"] = head - row.length * (1 - row.embedment)
        entry["spacing"], entry["reduction"] = row.spacing, row.reduction
        entry["shear"] = row.shear_capacity / row.spacing if row.shear_capacity else math.inf
        entry["moment"] = row.yield_moment / row.spacing if row.yield_moment else math.inf
        entry["by_thrust"], entry["tangent"] = row.mobilisation == "thrust", row.direction == "tangent"
        entry["passive"], entry["first"] = row.application == "passive", len(layers)
        layers += _layers(row, x, head, slope, design)
        entry["last"] = len(layers)
    return table, np.array(layers, PILE_LAYER)


def _buried(start: Floats, end: Floats, ground: Floats) -> tuple[float, float]:
    """The distances from `start` at which a line first enters the soil and last leaves it."""
    (left, low), (right, _) = (bound(np.vstack([start, end, ground]), axis=0) for bound in (np.min, np.max))
    # The ground goes on level beyond the section.
    around = [(right + 1, ground[-1, 1]), (right + 1, low - 1), (left - 1, low - 1), (left - 1, ground[0, 1])]
    soil = shapely.make_valid(shapely.Polygon(np.vstack([ground, around])))
    distances = np.hypot(*(shapely.get_coordinates(soil & shapely.LineString([start, end])) - start).T)
    return (distances.min(), distances.max()) if len(distances) else (0.0, 0.0)


def reinforcement_table(
    elements: Sequence[ReinforcingElement], frame: SlidingFrame, ground: Floats, slope: SlopeTables
) -> Records:
    """`slope` has the soil in which they lie."""
    table = np.zeros(len(elements), REINFORCEMENT)
    sheets = frame.local(np.reshape([one.head for one in elements if one.given.kind == "geogrid"], (-1, 2)))
    for element, entry in zip(elements, table, strict=True):
        given, length = element.given, element.length
        head, tail = frame.local(element.head), frame.local(element.tail)
        bonded = min(given.bonded_length or length, length)
        entry["tensile"], entry["passive"] = given.design_tensile, given.application == "passive"
        entry["bond"] = 0 if given.interaction else given.design_bond or _UNLIMITED
        hold = math.inf if given.has_facing else 0.0
        if given.wrap:
            start, end = _wrap_ends(head, given.wrap * (tail - head) / length, sheets, ground)
            friction = (given.interaction or 0) * friction_from_head(slope, start, end)[-1]
            hold = entry["bond"] * given.wrap + friction
        if given.interaction:
            entry["friction"] = given.interaction * friction_from_head(slope, head, tail)
            entry["facing"] = facing_thickness(slope, head, tail)
        if tail[0] >= head[0]:
            entry["length"], entry["front_hold"] = length, hold
            entry["bond_from"], entry["bond_to"] = length - bonded, length
        elif given.kind == "geogrid":
            # A sheet holds a slide from either side. An anchor or a nail that points at the toe holds nothing.
            head, tail, entry["friction"] = tail, head, entry["friction"][-1] - entry["friction"][::-1]
            entry["length"], entry["back_hold"], entry["bond_to"] = length, hold, bonded
        first, last = _buried(head, tail, ground)
        entry["bond_from"], entry["bond_to"] = max(entry["bond_from"], first), min(entry["bond_to"], last)
        # A surface that runs along the element passes above it, however the coordinates are rounded.
        entry["x"], entry["y"] = head - (0, COINCIDENT / 20)
        entry["dx"], entry["dy"] = (tail - head) / length
    return table


def _wrap_ends(head: Floats, step: Floats, sheets: Floats, ground: Floats) -> tuple[Floats, Floats]:
    """The part that is turned back lies under the next geogrid's head; that of the top one, halfway to the ground."""
    offsets = sheets - head
    near = offsets[(offsets[:, 1] > MAX_OFFSET) & (np.abs(offsets).max(axis=1) <= _THICKEST_LAYER)]
    if len(near):
        start = head + near[np.argmin(near[:, 1])]
    else:
        cover = float(level_at(ground, head[0] + step[0])) - head[1]
        start = head + np.array([0, np.clip(cover / 2, 0, _THICKEST_LAYER)])
    return start, start + step
