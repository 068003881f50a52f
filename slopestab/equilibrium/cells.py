"""The section as cells, each with the polynomials from which a slice takes its weight, pore pressure and strength."""

import math
from typing import NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from slopestab.equilibrium.consolidation import consolidation_cuts
from slopestab.equilibrium.curved_envelope import curved_envelopes, envelope_shares
from slopestab.equilibrium.frame import Floats, SlidingFrame
from slopestab.equilibrium.kernels.dtypes import BELOW_BASE, CELL, IMPENETRABLE, OK, STRIP, Records
from slopestab.equilibrium.overhang_weight import added_unit_weight, overhang_cuts
from slopestab.equilibrium.strips import Strips, cut_strips
from slopestab.model.base import Line
from slopestab.model.design import Design
from slopestab.model.geometry import geometry_of
from slopestab.model.interfaces import Interface, interfaces_of
from slopestab.model.lines import extend_line
from slopestab.model.project import Project
from slopestab.model.strength import LinearEnvelope, PolylineEnvelope, StrengthModel, datum_levels
from slopestab.model.water_steps import water_line
from slopestab.seepage.water import water_table_of

FAR_BELOW = -1e30
# In m. A joint is a cell this thick, just above its line, with the weight of the soil around it.
JOINT_THICKNESS = 1e-3
# The fields of a cell that a strength is in proportion to, and the others that describe it.
_STRENGTHS = ("c", "c_y", "tan_phi", "cu_ratio", "bed_c", "bed_tan_phi", "slow_share")
_OF_STRENGTH = (
    "bedded",
    "dip",
    "within",
    "transition",
    "slow_c",
    "slow_sin_phi",
    "slow_cos_phi",
    "slow_d",
    "slow_tan_psi",
)


class _Level(NamedTuple):
    """A straight line in each strip or cell: its level at the left edge, its slope, and its level halfway."""

    left: Floats
    slope: Floats
    middle: Floats


def cut_section(project: Project, design: Design) -> Strips:
    """Cut the section into strips in which every boundary and water line is straight, and no load starts or ends."""
    geometry = geometry_of(project.section)
    left, right = geometry.x_range
    given = [water_table_of(project), design.drawdown.table if design.drawdown else None]
    given += [material.piezometric_line for material in design.materials.values()]
    lines = [
        extend_line(water_line(line, geometry.ground), left, right) for line in dict.fromkeys(given) if line
    ]
    lines += overhang_cuts(geometry)
    lines += [extend_line(line, left, right) for line in consolidation_cuts(project, design)]
    lines += [
        np.array([[left, level], [right, level]]) for level in sorted(datum_levels(design.strengths.values()))
    ]
    limited = [
        np.array([(x, one.level) for x in one.x]) for one in project.surcharges if one.level is not None
    ]
    limited += [one.line + np.array([0, up]) for one in interfaces_of(project) for up in (0, JOINT_THICKNESS)]
    # Beyond their ends these cut nothing.
    below = geometry.base[:, 1].min() - 1
    lines += [np.vstack([(line[0, 0], below), line, (line[-1, 0], below)]) for line in limited]
    cuts = [x for surcharge in project.surcharges for x in surcharge.x] + [
        row.head[0] for row in project.piles
    ]
    return cut_strips(geometry, lines, cuts)


def _in_frame(strips: Strips, frame: SlidingFrame) -> Strips:
    x, top, floor = strips.x - frame.origin[0], strips.top - frame.origin[1], strips.floor - frame.origin[1]
    if frame.sign > 0:
        return Strips(x, strips.first, top, floor, strips.zone)
    counts = np.diff(strips.first)
    order = np.argsort(-np.repeat(np.arange(len(counts)), counts), kind="stable")
    first = np.concatenate([[0], np.cumsum(counts[::-1])])
    return Strips(-x[::-1], first, top[order, ::-1], floor[order, ::-1], strips.zone[order])


def _straight(ends: Floats, width: Floats) -> _Level:
    return _Level(ends[:, 0], (ends[:, 1] - ends[:, 0]) / width, ends.mean(axis=1))


def _water_level(points: Floats | None, frame: SlidingFrame, left: Floats, width: Floats) -> _Level:
    if points is None:
        return _Level(np.full_like(left, FAR_BELOW), np.zeros_like(left), np.full_like(left, FAR_BELOW))
    line = extend_line(frame.local_line(points), left.min(), (left + width).max())
    k = np.searchsorted(line[:, 0], left + width / 2, side="right")
    slope = (line[k, 1] - line[k - 1, 1]) / (line[k, 0] - line[k - 1, 0])
    level = line[k, 1] + slope * (left - line[k, 0])
    return _Level(level, slope, level + slope * width / 2)


def _sum_above(values: Floats, rank: NDArray[np.intp]) -> Floats:
    """For each cell, the sum of `values` over the cells above it in its strip."""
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
        soil[name] = _sum_above(gamma * (upper - lower), rank) + gamma * upper


def _set_strength(
    soil: Records, of_material: NDArray[np.bool_], envelope: LinearEnvelope, middle: Floats, origin_y: float
) -> None:
    soil["c"][of_material], soil["tan_phi"][of_material] = envelope.c, envelope.tan_phi
    soil["cu_ratio"][of_material] = envelope.ratio
    datum = envelope.datum - origin_y
    growing = of_material & (middle < datum)
    soil["c"][growing] += envelope.gradient * datum
    soil["c_y"][growing] = -envelope.gradient


def _set_bedding(soil: Records, of_material: NDArray[np.bool_], strength: StrengthModel, sign: int) -> None:
    beds = strength.planes()
    soil["bedded"][of_material] = beds is not None
    if beds:
        soil["dip"][of_material] = math.remainder(sign * beds.dip, math.pi)
        soil["within"][of_material], soil["transition"][of_material] = beds.within, beds.transition
        soil["bed_c"][of_material], soil["bed_tan_phi"][of_material] = beds.c, beds.tan_phi


def _set_slow_strength(soil: Records, of_material: NDArray[np.bool_], design: Design, name: str) -> None:
    soil["slow_share"][of_material] = 0
    if design.drawdown and (slow := design.drawdown.slow.get(name)):
        phi = math.radians(slow.phi)
        soil["slow_share"][of_material], soil["slow_c"][of_material] = 1 / design.drawdown.gamma_cu, slow.c
        soil["slow_sin_phi"][of_material], soil["slow_cos_phi"][of_material] = math.sin(phi), math.cos(phi)
        soil["slow_d"][of_material], soil["slow_tan_psi"][of_material] = (
            slow.d,
            math.tan(math.radians(slow.psi)),
        )


def _soil_strength(cells: Records, design: Design, y: Floats, normal: Floats) -> Floats:
    """To tell the weaker side of a geogrid. It is infinite in rock and barriers, which a geogrid does not weaken."""
    strength = cells["c"] + cells["c_y"] * y + normal * cells["tan_phi"]
    along_beds = np.where(cells["bedded"], cells["bed_c"] + normal * cells["bed_tan_phi"], np.inf)
    strength = np.minimum(strength, along_beds)
    for index, curve in enumerate(curved_envelopes(design)):
        own = cells["envelope"] == index
        strength[own] = curve.strength_at(normal[own]) if isinstance(curve, PolylineEnvelope) else np.inf
    return np.where(cells["barrier"] == OK, strength, np.inf)


def _set_interfaces(
    soil: Records,
    interfaces: list[Interface],
    design: Design,
    frame: SlidingFrame,
    strip: NDArray[np.intp],
    left: Floats,
    width: Floats,
    middle: Floats,
) -> None:
    """Give the thin cells their strength, and the greater pore pressure of the soils above and below."""
    if not interfaces:
        return
    host, x, own = soil.copy(), left + width / 2, np.arange(len(soil))
    under = own + np.append(np.diff(strip) == 0, False)
    stress = host["stress"] + host["stress_x"] * width / 2 - host["gamma"] * middle
    pressure, strength = [], []
    for side in (host, host[under]):
        pressure.append(side["u"] + side["u_x"] * width / 2 + side["u_y"] * middle)
        strength.append(_soil_strength(side, design, middle, np.maximum(stress - pressure[-1], 0)))
    wetter, weaker = (
        np.where(pressure[1] > pressure[0], under, own),
        np.where(strength[1] < strength[0], under, own),
    )
    for line, material, share in interfaces:
        start, end = frame.local_line(line)[[0, -1], 0]
        above = middle - _water_level(line, frame, left, width).middle
        thin = (start < x) & (x < end) & (above > 0) & (above < JOINT_THICKNESS)
        if material is None:
            thin &= np.isfinite(np.minimum(*strength)) & (host["barrier"] == OK)
            soil["material"][thin] = host["material"][weaker[thin]]
            for name in _STRENGTHS + _OF_STRENGTH:
                soil[name][thin] = (share if name in _STRENGTHS else 1) * host[name][weaker[thin]]
            curve, curves = host["envelope"][weaker[thin]], len(curved_envelopes(design))
            reduced = curve + curves * envelope_shares(interfaces).index(share)
            soil["envelope"][thin] = np.where(curve < 0, -1, reduced)
        else:
            soil["envelope"][thin] = -1
            soil["material"][thin], soil["c_y"][thin] = list(design.materials).index(material), 0
            envelope = cast(LinearEnvelope, design.strengths[material].failure_envelope())
            _set_strength(soil, thin, envelope, middle, frame.origin[1])
            _set_bedding(soil, thin, design.strengths[material], frame.sign)
            _set_slow_strength(soil, thin, design, material)
        soil["barrier"][thin] = OK
        for name in ("u", "u_x", "u_y", "seeps"):
            soil[name][thin] = host[name][wetter[thin]]


def cell_tables(
    project: Project, design: Design, cut: Strips, frame: SlidingFrame, lowered: Line | None = None
) -> tuple[Records, Records]:
    """The kernels' strips and cells. A cell's `material` is its index in `design.materials`.

    `lowered` is the water table after a drawdown. The soil above it stays as heavy as it was.
    """
    x, first, tops, floors, zone = _in_frame(cut, frame)
    counts, water = np.diff(first), project.water
    strip = np.repeat(np.arange(len(counts)), counts)
    left, width = x[strip], np.diff(x)[strip]
    top, floor = _straight(tops, width), _straight(floors, width)
    middle = (top.middle + floor.middle) / 2
    geometry = geometry_of(project.section)
    given = water_table_of(project)
    high_line, table_line = (
        water_line(one, geometry.ground) if one else None for one in (given, lowered or given)
    )
    high, table = (_water_level(line, frame, left, width) for line in (high_line, table_line))
    cos2 = water.cos2 and (project.seepage is None or lowered is not None)
    names = list(design.materials)

    soil = np.zeros(len(strip), CELL)
    soil["floor"], soil["floor_slope"], soil["zone"], soil["envelope"] = floor.left, floor.slope, zone, -1
    soil["material"] = np.array([names.index(z.material) for z in geometry.zones])[zone]
    soil["left"], soil["per_width"] = left, 1 / width
    soil["height"], soil["height_slope"] = top.left - floor.left, top.slope - floor.slope
    curves = 0
    for index, material in enumerate(design.materials.values()):
        of_material = soil["material"] == index
        own = material.piezometric_line
        line = _water_level(water_line(own, geometry.ground), frame, left, width) if own else table
        wet = of_material & (line.middle > middle)
        soil["gamma"][of_material] = material.gamma
        was_wet = of_material & (high.middle > middle) & (own is None)
        soil["gamma"][wet | was_wet] = material.gamma_sat or material.gamma
        soil["barrier"][of_material] = IMPENETRABLE * material.impenetrable
        envelope = design.strengths[names[index]].failure_envelope()
        if isinstance(envelope, LinearEnvelope):
            _set_strength(soil, of_material, envelope, middle, frame.origin[1])
        else:
            # The kernels replace c and tan φ from the curve. Janbu's f0 comes first, and must see that it has both.
            soil["envelope"][of_material], soil["c"][of_material], soil["tan_phi"][of_material] = (
                curves,
                1.0,
                1.0,
            )
            curves += 1
        _set_bedding(soil, of_material, design.strengths[names[index]], frame.sign)
        _set_slow_strength(soil, of_material, design, names[index])
        if material.pore_pressure and material.ru is None:
            soil["seeps"][of_material] = project.seepage is not None and own is None
            head = water.gamma / (1 + (water.cos2 if own else cos2) * line.slope[wet] ** 2)
            soil["u"][wet], soil["u_x"][wet], soil["u_y"][wet] = (
                head * line.left[wet],
                head * line.slope[wet],
                -head,
            )
    centres, areas = np.column_stack([left + width / 2, middle]), width * (top.middle - floor.middle)
    soil["gamma"] += added_unit_weight(
        geometry, frame, centres, areas, soil["gamma"], table_line, water.gamma
    )
    _set_weights(soil, top, floor, np.arange(len(strip)) - first[strip])

    highest = first[:-1]
    pond = water.gamma * (table.middle[highest] > top.middle[highest] + 1e-6)[strip]
    ru = np.array([material.ru or 0.0 for material in design.materials.values()])[soil["material"]]
    soil["u"] += ru * (soil["stress"] + pond * (table.left - top.left[highest][strip]))
    soil["u_x"] += ru * (soil["stress_x"] + pond * (table.slope - top.slope[highest][strip]))
    soil["u_y"] -= ru * soil["gamma"]

    _set_interfaces(soil, interfaces_of(project), design, frame, strip, left, width, middle)

    strips = np.zeros(len(counts), STRIP)
    strips["left"], strips["right"] = x[:-1], x[1:]
    strips["water"], strips["water_slope"] = table.left[highest], table.slope[highest]
    strips["high_water"], strips["high_water_slope"] = high.left[highest], high.slope[highest]
    strips["air"] = highest + 2 * np.arange(len(counts))
    strips["base"] = strips["air"] + counts + 1
    cells = np.zeros(len(soil) + 2 * len(strips), CELL)
    cells["zone"] = cells["envelope"] = -1
    cells[np.arange(len(soil)) + 2 * strip + 1] = soil
    cells["floor"][strips["air"]], cells["floor_slope"][strips["air"]] = top.left[highest], top.slope[highest]
    cells["floor"][strips["base"]], cells["barrier"][strips["base"]] = FAR_BELOW, BELOW_BASE
    return strips, cells


def cells_at(
    strips: Records, cells: Records, x: Floats, y: Floats, beside: Floats | None = None
) -> tuple[Records, Records, Floats]:
    """The strip of each point, the nearest cell of soil in it, and the distance from the strip's left edge.

    If `beside` is given, the strip is the one at that x.
    """
    strip = strips[np.maximum(np.searchsorted(strips["left"], x if beside is None else beside) - 1, 0)]
    dx, cell = np.clip(x, strip["left"], strip["right"]) - strip["left"], strip["air"] + 1
    for _ in range(int((strips["base"] - strips["air"]).max())):
        cell += (y < cells["floor"][cell] + cells["floor_slope"][cell] * dx) & (cell < strip["base"] - 1)
    return strip, cells[cell], dx
