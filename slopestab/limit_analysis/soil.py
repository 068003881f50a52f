"""The soil on a mesh: its weight, pore pressure and strength."""

from typing import NamedTuple, cast

import numpy as np
import shapely

from slopestab.equilibrium.cells import cells_at
from slopestab.equilibrium.curved_envelope import chord_at, envelope_chords
from slopestab.equilibrium.kernels.dtypes import Record
from slopestab.equilibrium.overhang_weight import added_unit_weight
from slopestab.limit_analysis.consolidated_clay import cohesion_limits
from slopestab.limit_analysis.domain import Domain
from slopestab.limit_analysis.seepage_pressure import seepage_pressure
from slopestab.limit_analysis.table_lines import table_lines
from slopestab.mesh.triangles import SNAP, Flags, Mesh
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import Floats, level_at
from slopestab.model.strength import CurvedEnvelope, LinearEnvelope, PolylineEnvelope

# A curved envelope is followed by this many lines, at normal stresses from the first to the last share of the
# greatest vertical stress, with the loads. Chords and tangents then differ by about 1%.
_ENVELOPE_LINES, _ENVELOPE_RANGE = 14, (2e-3, 2.0)
# The mean effective stress at failure, as a share of the vertical one. It is only a guess, for scaling.
MEAN_STRESS = 0.75


class SoilFields(NamedTuple):
    """In kPa and kN/m³. `gamma`, `tan_phi`, `rigid` and `rock` are by triangle, and the rest by corner."""

    gamma: Floats
    tan_phi: Floats
    rigid: Flags
    # Whether it is Hoek-Brown rock.
    rock: Flags
    # That of the lower bound. With a tabulated envelope it is only a guess of the strength.
    cohesion: Floats
    pore_pressure: Floats
    # The effective vertical stress, without loads: the least at each node, so 0 at the foot of a wall.
    overburden: Floats
    # The cohesion of the upper bound. It differs only with cu_ratio.
    upper_cohesion: Floats


def soil_fields(domain: Domain, mesh: Mesh) -> SoilFields:
    materials, water, frame = domain.materials, domain.project.water, domain.problem.frame
    (x, y), towards = mesh.corners.T, np.repeat(mesh.centroids[:, 0], 3)
    total = _vertical_stress(domain, x, y, towards)
    if (table := domain.water_level()) is not None:
        ground = level_beside(domain.problem.ground, x, towards)[0]
        total += water.gamma * np.maximum(level_beside(table, x, towards)[0] - np.maximum(ground, y), 0)
    curved = np.array([isinstance(one, CurvedEnvelope) for one in domain.envelopes])[mesh.zone]
    linear = [one if isinstance(one, LinearEnvelope) else LinearEnvelope(0, 0) for one in domain.envelopes]
    c, tan_phi, gradient, datum, _ = np.array(linear, float)[np.repeat(mesh.zone, 3)].T
    cohesion = c + gradient * np.maximum(datum - frame.origin[1] - y, 0)
    gamma, pressure = np.zeros(len(mesh)), np.zeros_like(x)
    for material in dict.fromkeys(materials):
        of_material = np.array([one == material for one in materials])[mesh.zone]
        corners = np.repeat(of_material, 3)
        gamma[of_material] = material.gamma
        if (line := domain.water_level(material)) is not None:
            gamma[of_material & (level_at(line, mesh.centroids[:, 0]) > mesh.centroids[:, 1])] = (
                material.gamma_sat or material.gamma
            )
            head = np.maximum(level_beside(line, x, towards)[0] - y, 0)
            slope = level_beside(line, towards, towards)[1]
            pressure[corners] = (material.pore_pressure * water.gamma * head / (1 + water.cos2 * slope**2))[
                corners
            ]
        if domain.project.seepage and material.takes_water:
            pressure[corners] = seepage_pressure(domain, mesh)[corners]
        if material.ru is not None:
            pressure[corners] = material.ru * total[corners]
    in_section = None if table is None else frame.section(table)[:: frame.sign]
    geometry = geometry_of(domain.project.section)
    gamma += added_unit_weight(geometry, frame, mesh.centroids, mesh.areas, gamma, in_section, water.gamma)

    rigid = np.array([material.impenetrable or material.structure for material in materials])[mesh.zone]
    for obstacle in domain.obstacles:
        rigid |= shapely.contains_xy(obstacle, *mesh.centroids.T)
    least = np.full(len(mesh.nodes), np.inf)
    np.minimum.at(least, mesh.triangles.ravel(), total - pressure)
    least[least < 2 * max(domain.outline.tolerance, SNAP) * gamma.max()] = 0
    for zone, table_of_zone in enumerate(domain.envelopes):
        if isinstance(table_of_zone, PolylineEnvelope):
            own = np.repeat(mesh.zone == zone, 3)
            cohesion[own] = table_of_zone.strength_at(MEAN_STRESS * (least[mesh.triangles.ravel()[own]] + 1))
    cohesion, upper_cohesion = cohesion_limits(domain, mesh, cohesion)
    return SoilFields(
        gamma,
        tan_phi[::3],
        rigid,
        curved,
        cohesion,
        pressure,
        least[mesh.triangles.ravel()],
        upper_cohesion,
    )


def corner_strength(soil: SoilFields) -> Floats:
    """A guess, to tell the weaker side of a boundary. Rock is taken as stronger than soil."""
    friction = np.repeat(soil.tan_phi, 3) * MEAN_STRESS * (soil.overburden + 1)
    hardness = np.where(soil.rigid, 1e12, np.where(soil.rock, 1e3, 0))
    return np.asarray(soil.cohesion + friction + np.repeat(hardness, 3))


def level_beside(line: Floats, x: Floats, towards: Floats) -> tuple[Floats, Floats]:
    """The level and the slope of a rising line at x. At a step, they are those on the side of `towards`."""
    after = np.searchsorted(line[:, 0], _nudged(x, towards))
    start, end = line[np.maximum(after - 1, 0)], line[np.minimum(after, len(line) - 1)]
    run = end[:, 0] - start[:, 0]
    slope = (end[:, 1] - start[:, 1]) / np.where(run > 0, run, np.inf)
    return start[:, 1] + slope * np.clip(x - start[:, 0], 0, run), slope


def envelope_lines(domain: Domain, zone: int, *, inside: bool) -> tuple[Floats, Floats]:
    """c and tan φ of lines that together lie inside a zone's curved envelope, or else outside it."""
    _, low, _, high = domain.outline.body.bounds
    stress = domain.materials[zone].gamma * (high - low) + domain.greatest_pressure
    if isinstance(curve := domain.envelopes[zone], PolylineEnvelope):
        return table_lines(curve, stress, inside=inside)
    envelope = cast(Record, envelope_chords(cast(CurvedEnvelope, curve), stress)[()])
    above_tension = (stress - envelope["tension"]) * np.geomspace(*_ENVELOPE_RANGE, _ENVELOPE_LINES - 1)
    normal = envelope["tension"] + np.append(0, above_tension)
    c, tan_phi = np.array([chord_at(envelope, one) for one in normal[1:]]).T
    if not inside:
        return c, tan_phi
    strength = np.append(0, c + tan_phi * normal[1:])
    # Beyond the last chord the strength is taken not to grow.
    tan_phi = np.append(np.diff(strength) / np.diff(normal), 0)
    return strength - tan_phi * normal, tan_phi


def _nudged(x: Floats, towards: Floats) -> Floats:
    return np.asarray(x + np.clip(towards - x, -2 * SNAP, 2 * SNAP))


def _vertical_stress(domain: Domain, x: Floats, y: Floats, towards: Floats) -> Floats:
    """The weight of the soil above each point, as the slices have it."""
    slope = domain.problem.slope
    _, cell, dx = cells_at(slope.strips, slope.cells, x, y, _nudged(x, towards))
    stress = cell["stress"] + cell["stress_x"] * dx - cell["gamma"] * y
    return np.asarray(np.maximum(stress, 0))
