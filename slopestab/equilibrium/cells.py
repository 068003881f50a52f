"""The section as cells, each with the polynomials from which a slice takes its weight, pore pressure and strength."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from slopestab.equilibrium.frame import Floats, Frame
from slopestab.equilibrium.kernels.records import BELOW_BASE, CELL, IMPENETRABLE, SLAB, Records
from slopestab.equilibrium.overhang_weight import added_unit_weight, strip_outlines
from slopestab.equilibrium.slabs import Slabs, cut_slabs
from slopestab.model.design import Design
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import spanning
from slopestab.model.project import Project
from slopestab.model.strength import LinearEnvelope, datum_levels
from slopestab.model.water_steps import water_line

FAR_BELOW = -1e30


class _Level(NamedTuple):
    """A straight line in each slab or cell: its level at the left edge, its slope, and its level halfway."""

    left: Floats
    slope: Floats
    middle: Floats


def cut_section(project: Project, design: Design) -> Slabs:
    """Cut the section into strips in which every boundary and water line is straight, and no load starts or ends."""
    geometry = geometry_of(project.section)
    left, right = geometry.x_range
    given = [project.water.table, *(material.piezometric_line for material in design.materials.values())]
    lines = [
        spanning(water_line(line, geometry.ground), left, right) for line in dict.fromkeys(given) if line
    ]
    lines += strip_outlines(geometry)
    lines += [
        np.array([[left, level], [right, level]]) for level in sorted(datum_levels(design.strengths.values()))
    ]
    cuts = [x for surcharge in project.surcharges for x in surcharge.x] + [
        row.head[0] for row in project.piles
    ]
    return cut_slabs(geometry, lines, cuts)


def _seen_from(slabs: Slabs, frame: Frame) -> Slabs:
    x, top, floor = slabs.x - frame.origin[0], slabs.top - frame.origin[1], slabs.floor - frame.origin[1]
    if frame.sign > 0:
        return Slabs(x, slabs.first, top, floor, slabs.zone)
    counts = np.diff(slabs.first)
    order = np.argsort(-np.repeat(np.arange(len(counts)), counts), kind="stable")
    first = np.concatenate([[0], np.cumsum(counts[::-1])])
    return Slabs(-x[::-1], first, top[order, ::-1], floor[order, ::-1], slabs.zone[order])


def _straight(ends: Floats, width: Floats) -> _Level:
    return _Level(ends[:, 0], (ends[:, 1] - ends[:, 0]) / width, ends.mean(axis=1))


def _water_level(points: Floats | None, frame: Frame, left: Floats, width: Floats) -> _Level:
    if points is None:
        return _Level(np.full_like(left, FAR_BELOW), np.zeros_like(left), np.full_like(left, FAR_BELOW))
    line = spanning(frame.local_line(points), left.min(), (left + width).max())
    k = np.searchsorted(line[:, 0], left + width / 2, side="right")
    slope = (line[k, 1] - line[k - 1, 1]) / (line[k, 0] - line[k - 1, 0])
    level = line[k, 1] + slope * (left - line[k, 0])
    return _Level(level, slope, level + slope * width / 2)


def _above(values: Floats, rank: NDArray[np.intp]) -> Floats:
    """For each cell, the sum of `values` over the cells above it in its slab."""
    total = np.zeros_like(values)
    for depth in range(1, int(rank.max()) + 1):
        index = np.flatnonzero(rank == depth)
        total[index] = total[index - 1] + values[index - 1]
    return total


def _set_weights(soil: Records, top: _Level, floor: _Level, rank: NDArray[np.intp]) -> None:
    gamma = soil["gamma"]
    for name, upper, lower in (
        ("stress", top.left, floor.left),
        ("stress_x", top.slope, floor.slope),
        ("moment", top.left**2 / 2, floor.left**2 / 2),
        ("moment_x", top.left * top.slope, floor.left * floor.slope),
        ("moment_xx", top.slope**2 / 2, floor.slope**2 / 2),
    ):
        soil[name] = _above(gamma * (upper - lower), rank) + gamma * upper


def _set_strength(
    soil: Records, mine: NDArray[np.bool_], envelope: LinearEnvelope, middle: Floats, origin_y: float
) -> None:
    soil["c"][mine], soil["tan_phi"][mine] = envelope.c, envelope.tan_phi
    datum = envelope.datum - origin_y
    growing = mine & (middle < datum)
    soil["c"][growing] += envelope.gradient * datum
    soil["c_y"][growing] = -envelope.gradient


def tabulate(project: Project, design: Design, cut: Slabs, frame: Frame) -> tuple[Records, Records]:
    """The kernels' slabs and cells. A cell's `material` is its index in `design.materials`."""
    x, first, tops, floors, zone = _seen_from(cut, frame)
    counts, water = np.diff(first), project.water
    slab = np.repeat(np.arange(len(counts)), counts)
    left, width = x[slab], np.diff(x)[slab]
    top, floor = _straight(tops, width), _straight(floors, width)
    middle = (top.middle + floor.middle) / 2
    geometry = geometry_of(project.section)
    table_line = water_line(water.table, geometry.ground) if water.table else None
    table = _water_level(table_line, frame, left, width)
    names = list(design.materials)

    soil = np.zeros(len(slab), CELL)
    soil["floor"], soil["floor_slope"], soil["zone"], soil["envelope"] = floor.left, floor.slope, zone, -1
    soil["material"] = np.array([names.index(z.material) for z in geometry.zones])[zone]
    curves = 0
    for index, material in enumerate(design.materials.values()):
        mine = soil["material"] == index
        own = material.piezometric_line
        line = _water_level(water_line(own, geometry.ground), frame, left, width) if own else table
        wet = mine & (line.middle > middle)
        soil["gamma"][mine] = material.gamma
        soil["gamma"][wet] = material.gamma_sat or material.gamma
        soil["barrier"][mine] = IMPENETRABLE * material.impenetrable
        envelope = design.strengths[names[index]].envelope()
        if isinstance(envelope, LinearEnvelope):
            _set_strength(soil, mine, envelope, middle, frame.origin[1])
        else:
            # The kernels replace c and tan φ from the curve. Janbu's f0 comes first, and must see that it has both.
            soil["envelope"][mine], soil["c"][mine], soil["tan_phi"][mine] = curves, 1.0, 1.0
            curves += 1
        if material.pore_pressure and material.ru is None:
            head = water.gamma / (1 + water.cos2 * line.slope[wet] ** 2)
            soil["u"][wet], soil["u_x"][wet], soil["u_y"][wet] = (
                head * line.left[wet],
                head * line.slope[wet],
                -head,
            )
    centres, areas = np.column_stack([left + width / 2, middle]), width * (top.middle - floor.middle)
    soil["gamma"] += added_unit_weight(
        geometry, frame, centres, areas, soil["gamma"], table_line, water.gamma
    )
    _set_weights(soil, top, floor, np.arange(len(slab)) - first[slab])

    highest = first[:-1]
    pond = water.gamma * (table.middle[highest] > top.middle[highest] + 1e-6)[slab]
    ru = np.array([material.ru or 0.0 for material in design.materials.values()])[soil["material"]]
    soil["u"] += ru * (soil["stress"] + pond * (table.left - top.left[highest][slab]))
    soil["u_x"] += ru * (soil["stress_x"] + pond * (table.slope - top.slope[highest][slab]))
    soil["u_y"] -= ru * soil["gamma"]

    slabs = np.zeros(len(counts), SLAB)
    slabs["left"], slabs["right"] = x[:-1], x[1:]
    slabs["water"], slabs["water_slope"] = table.left[highest], table.slope[highest]
    slabs["air"] = highest + 2 * np.arange(len(counts))
    slabs["base"] = slabs["air"] + counts + 1
    cells = np.zeros(len(soil) + 2 * len(slabs), CELL)
    cells["zone"] = cells["envelope"] = -1
    cells[np.arange(len(soil)) + 2 * slab + 1] = soil
    cells["floor"][slabs["air"]], cells["floor_slope"][slabs["air"]] = top.left[highest], top.slope[highest]
    cells["floor"][slabs["base"]], cells["barrier"][slabs["base"]] = FAR_BELOW, BELOW_BASE
    return slabs, cells
