"""Bars and pile rows, as chains of forces on the nodes along a line of edges."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from scipy import sparse

from slopestab.equilibrium.kernels.dtypes import Record
from slopestab.equilibrium.pull_out import friction_at
from slopestab.limit_analysis.domain import Domain
from slopestab.limit_analysis.elements import Elements, Matrix, sparse_matrix, sum_matrices
from slopestab.limit_analysis.loads import BearingPlate, node_positions, plate_at, spread_force
from slopestab.mesh.triangles import SNAP, Flags, Ints, Mesh
from slopestab.model.elements import elements_of
from slopestab.model.lines import MAX_OFFSET, Floats, level_at
from slopestab.model.placement import ReinforcingElement


class SupportForces(NamedTuple):
    """Unknown forces between limits, in kN per metre run. The limits of `passive` ones are divided by Fs.

    `on_soil` @ forces is what they put on the nodes, and `balance` @ forces = 0 is the supports' own equilibrium.
    """

    lowest: Floats
    highest: Floats
    passive: Flags
    on_soil: Matrix
    balance: Matrix


class Bar(NamedTuple):
    """An anchor, nail or geogrid. `pieces` are its parts in the domain, from the head on."""

    element: ReinforcingElement
    head: Floats
    direction: Floats
    pieces: list[shapely.LineString]
    # The force that its head can take by itself, through a facing or a wrap.
    hold: float
    # Where the facing bears on the ground; None if there is none, or the head is buried.
    plate: BearingPlate | None


def bars_of(domain: Domain) -> list[Bar]:
    frame, elements, bars = domain.problem.frame, elements_of(domain.project), []
    heads = frame.local(np.reshape([element.head for element in elements], (-1, 2)))
    for element, head, entry in zip(elements, heads, domain.problem.slope.reinforcements, strict=True):
        tail = frame.local(element.tail)
        direction = (tail - head) / element.length
        bond_start = tail - direction * min(element.given.bonded_length or math.inf, element.length)
        pieces = [*domain.inside(head, bond_start), *domain.inside(bond_start, tail)]
        if not pieces:
            continue
        hold = math.inf if element.given.has_facing else max(entry["front_hold"], entry["back_hold"])
        gaps = np.hypot(*(heads - head).T)
        half_width = min(gaps[gaps > MAX_OFFSET].min(initial=np.inf), domain.least_height) / 2
        plate = plate_at(domain, np.array(pieces[0].coords[0]), half_width) if hold else None
        bars.append(Bar(element, head, direction, pieces, hold, plate if plate and plate.on_ground else None))
    return bars


def pile_lines(domain: Domain) -> Iterator[tuple[Record, shapely.LineString]]:
    """Each row that is in the domain, with its part there from the top down."""
    for row in domain.problem.slope.pile_rows:
        if pieces := domain.inside(np.array([row["x"], row["head"]]), np.array([row["x"], row["tip"]])):
            yield row, shapely.LineString([pieces[0].coords[0], pieces[-1].coords[-1]])


def support_forces(
    domain: Domain, mesh: Mesh, elements: Elements, on_ground: Ints, bars: list[Bar]
) -> SupportForces:
    parts = [_bar_forces(domain, mesh, elements, on_ground, bar) for bar in bars]
    parts += [_pile_forces(domain, mesh, elements, *pair) for pair in pile_lines(domain)]
    if not parts:
        none = np.zeros(0)
        return SupportForces(none, none, none > 0, Matrix((2 * len(elements.free), 0)), Matrix((0, 0)))
    lowest, highest, passive, on_soil, balance = zip(*parts, strict=True)
    limits = np.concatenate(lowest), np.concatenate(highest)
    # A force that can only be 0 would leave the solver no room.
    used = limits[0] < limits[1]
    equations = Matrix(sparse.block_diag(balance, format="csr")[:, used])
    return SupportForces(
        limits[0][used],
        limits[1][used],
        np.concatenate(passive)[used],
        Matrix(sparse.hstack(on_soil, format="csr")[:, used]),
        equations[np.diff(equations.indptr) > 0],
    )


def _along(
    mesh: Mesh, elements: Elements, lines: list[shapely.LineString], *, below: bool = False
) -> tuple[Ints, Ints, Floats]:
    """The sides along the lines; the nodes of each, in order; and where their forces act.

    With `below` they are those of the triangles under the lines, so that the soil above can slide alone.
    """
    sides, against = (np.concatenate(part) for part in zip(*map(mesh.sides_along, lines), strict=True))
    other = below & (mesh.normals[sides, 1] < 0) & (mesh.twin[sides] >= 0)
    sides, against = np.where(other, mesh.twin[sides], sides), against ^ other
    nodes, positions = elements.side_nodes[sides], node_positions(mesh, elements, sides)
    nodes[against], positions[against] = nodes[against, ::-1], positions[against, ::-1]
    return sides, nodes, positions


def _chain(elements: Elements, nodes: Ints, direction: Floats) -> tuple[Matrix, Matrix]:
    """For n forces on the soil followed by the n + 1 forces in the support before, between and after them."""
    count = nodes.size
    each = np.arange(count)
    rows = 2 * nodes.ravel() + np.array([[0], [1]])
    on_soil = sparse_matrix(direction[:, np.newaxis], rows, each, (2 * len(elements.free), 2 * count + 1))
    columns = np.array([each, count + each, count + each + 1])
    return on_soil, sparse_matrix(np.array([[1.0], [1.0], [-1.0]]), each, columns, (count, 2 * count + 1))


def _bond(domain: Domain, bar: Bar, along: Floats) -> Floats:
    """At these distances from the head, in kN per metre run and per metre of the bar."""
    given = bar.element.given
    if not given.interaction:
        return np.full(len(along), given.design_bond or math.inf)
    tail = bar.head + bar.element.length * bar.direction
    return given.interaction * friction_at(domain.problem.slope, bar.head, tail, along)


def _bar_forces(domain: Domain, mesh: Mesh, elements: Elements, on_ground: Ints, bar: Bar) -> SupportForces:
    """The tension is at most `tensile`, and changes along the bar by at most the bond."""
    given, length, tensile = bar.element.given, bar.element.length, bar.element.given.design_tensile
    sides, nodes, positions = _along(mesh, elements, bar.pieces, below=given.sliding_share < 1)
    along = (positions.mean(axis=1) - bar.head) @ bar.direction
    bond_start = length - (given.bonded_length or math.inf)
    bond_limit = np.where(along > bond_start, _bond(domain, bar, along), 0.0)
    first, last = (math.dist(bar.pieces[k].coords[k], bar.head) for k in (0, -1))
    if given.has_facing and not bar.plate:
        bond_limit[along < first + domain.least_height / 2] = math.inf
    shears = np.minimum(
        np.outer(bond_limit * mesh.lengths[sides], elements.shares.sum(axis=1)), tensile
    ).ravel()
    tensions = np.full(nodes.size + 1, tensile)
    # An end that leaves the domain under the ground is held by its bond beyond.
    for end, start, stop in ((0, max(bond_start, 0), first), (-1, max(last, bond_start), length)):
        buried = not shapely.dwithin(domain.ground, shapely.Point(bar.pieces[end].coords[end]), MAX_OFFSET)
        beyond = _bond(domain, bar, np.linspace(start, stop, 41)[1::2]).mean() if stop > start + SNAP else 0
        tensions[end] = min(beyond * (stop - start), tensile) if buried else 0
    on_soil, balance = _chain(elements, nodes, bar.direction)
    if bar.plate:
        tensions[0] = min(bar.hold, tensile)
        loaded, forces = spread_force(domain, mesh, elements, on_ground, bar.plate, bar.direction)
        on_soil = on_soil + sparse_matrix(
            forces, 2 * loaded[:, np.newaxis] + (0, 1), nodes.size, on_soil.shape
        )
    return SupportForces(
        np.concatenate([-shears, 0 * tensions]),
        np.concatenate([shears, tensions]),
        np.full(2 * nodes.size + 1, given.application == "passive"),
        on_soil,
        balance,
    )


def _pile_forces(
    domain: Domain, mesh: Mesh, elements: Elements, row: Record, line: shapely.LineString
) -> SupportForces:
    """The piles push the soil either way, with at most the limit pressure over the reduction.

    They bend only where they reach their yield moment, if they have one.
    """
    sides, nodes, positions = _along(mesh, elements, [line])
    levels = -np.sort(-mesh.side_ends(sides)[..., 1], axis=1)
    pressures, hard = np.zeros_like(levels), np.ones(len(sides), bool)
    for layer in domain.problem.slope.pile_layers[row["first"] : row["last"]]:
        for end, inward in enumerate((-1, 1)):
            y = levels[:, end] + inward * np.minimum(-np.diff(levels)[:, 0] / 2, 2 * SNAP)
            within = (layer["floor"] <= y) & (y <= layer["top"])
            values = layer["floor_pressure"], layer["top_pressure"]
            pressures[within, end] = np.interp(levels[within, end], (layer["floor"], layer["top"]), values)
            hard &= ~within
    limits = (
        mesh.lengths[sides, np.newaxis] * (pressures @ elements.shares.T) / row["spacing"] / row["reduction"]
    )
    # An impenetrable material has no limit pressure, but the air beside a face has none to give.
    limits[hard & (levels[:, 1] < level_at(domain.problem.ground, row["x"]) - SNAP)] = math.inf
    shears = np.full(nodes.size + 1, row["shear"])
    on_soil, balance = _chain(elements, nodes, np.array([1.0, 0.0]))
    shears[0] = 0
    if line.coords[-1][1] < row["tip"] + MAX_OFFSET:
        # With its tip above the fixed base, a pile is free at both ends.
        shears[-1] = 0
        arms = (positions[..., 1].ravel() - line.centroid.y) / line.length
        moment = sparse_matrix(
            arms, np.zeros(nodes.size, np.intp), np.arange(nodes.size), (1, balance.shape[1])
        )
        balance = Matrix(sparse.vstack([balance, moment]))
    highest = np.concatenate([limits.ravel(), shears])
    if math.isfinite(row["moment"]):
        ends = np.append(positions[..., 1].ravel(), line.coords[-1][1])
        bending = _bending(-np.diff(ends) / domain.least_height)
        added = sparse.csr_array((on_soil.shape[0], nodes.size))
        on_soil = Matrix(sparse.hstack([on_soil, added]))
        balance = Matrix(sparse.vstack([sparse.hstack([balance, added[: balance.shape[0]]]), bending]))
        highest = np.append(highest, np.full(nodes.size, row["moment"] / domain.least_height))
    return SupportForces(-highest, highest, np.full(len(highest), bool(row["passive"])), on_soil, balance)


def _bending(steps: Floats) -> Matrix:
    """For the unknowns of `_chain` and then n moments: over each step, the moment grows by the shear times the step."""
    count = len(steps)
    each, shape = np.arange(count), (count, 3 * count + 1)
    moments = 2 * count + 1 + each
    return sum_matrices(
        [(1.0, each, moments), (-1.0, each[1:], moments[:-1]), (-steps, each, count + 1 + each)], shape
    )
