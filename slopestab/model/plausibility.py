"""Warnings about input that is valid, but is more often a mistake than a choice."""

from collections.abc import Iterator

import numpy as np

from slopestab.model import notices
from slopestab.model.elements import elements_of
from slopestab.model.geometry import Geometry, geometry_of
from slopestab.model.lines import MAX_LEAN, MAX_OFFSET, level_at
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.model.seepage_notices import seepage_notices
from slopestab.model.soil_values import soil_value_notices
from slopestab.model.supports import BOND_FACTOR, CAPACITY_FACTOR
from slopestab.model.water_steps import steps_at_faces, water_line

# In metres: a pile cap or a cut-off explains this much between a head and the ground.
_PILE_HEAD = 0.5


def model_notices(project: Project) -> tuple[Notice, ...]:
    """The warnings that hold for every check of a project with no stages, or of one stage's model."""
    geometry = geometry_of(project.section)
    rules = (
        _materials,
        _surcharges,
        _loads_on_overhangs,
        _piles,
        _reinforcements,
        _water_steps,
        seepage_notices,
        sloping_pond_notices,
    )
    stated = (warning.notice for warning in project.warnings)
    return (*stated, *geometry.notices, *(notice for rule in rules for notice in rule(project, geometry)))


def _materials(project: Project, geometry: Geometry) -> Iterator[Notice]:
    section = project.section
    named = {stratum.material for stratum in section.strata} | {r.material for r in section.regions}
    present = {zone.material for zone in geometry.zones} | {joint.material for joint in project.joints}
    for name, material in project.materials.items():
        if name not in named | present:
            yield notices.UNUSED_MATERIAL(material=name)
        if name not in present:
            continue
        yield from soil_value_notices(name, material)


def _surcharges(project: Project, geometry: Geometry) -> Iterator[Notice]:
    left, right = geometry.x_range
    for index, surcharge in project.numbered("surcharges"):
        start, end = surcharge.x
        if start < left - MAX_OFFSET or end > right + MAX_OFFSET:
            yield notices.SURCHARGE_OUTSIDE(index=index, start=max(start, left), end=min(end, right))


def _loads_on_overhangs(project: Project, geometry: Geometry) -> Iterator[Notice]:
    for overhang in geometry.overhangs:
        left, low, right, _ = overhang.polygon.bounds
        for index, surcharge in project.numbered("surcharges"):
            start, end = surcharge.x
            # One that stops at the face from the front stands on the ground below.
            behind = end > overhang.x if overhang.side > 0 else start < overhang.x
            only_there = left - MAX_LEAN <= start and end <= right + MAX_LEAN
            if (
                min(end, right) - max(start, left) > MAX_LEAN
                and surcharge.level is None
                and (behind or only_there)
            ):
                yield notices.LOAD_ON_OVERHANG(place=f"surcharges[{index}]", face=overhang.x)
        for index, load in project.numbered("line_loads"):
            x, y = load.point
            if left <= x <= right and x != overhang.x and y > low:
                yield notices.LOAD_ON_OVERHANG(place=f"line_loads[{index}]", face=overhang.x)


def _piles(project: Project, geometry: Geometry) -> Iterator[Notice]:
    for index, row in project.numbered("piles"):
        x, y = row.head
        # A row in a wall has the ground of either side beside it.
        ground = geometry.ground_at([x - row.diameter / 2, x, x + row.diameter / 2])
        if y > ground.max() + _PILE_HEAD:
            yield notices.PILE_HEAD_ABOVE(index=index, distance=float(y - ground[1]))
        elif y < ground.min() - _PILE_HEAD:
            yield notices.PILE_HEAD_BELOW(index=index, distance=float(ground[1] - y))


def _reinforcements(project: Project, geometry: Geometry) -> Iterator[Notice]:
    left, right = geometry.x_range
    for key, wording, factor in (
        ("capacity_factor", notices.CAPACITY_FACTOR_ASSUMED, CAPACITY_FACTOR),
        ("bond_factor", notices.BOND_FACTOR_ASSUMED, BOND_FACTOR),
    ):
        numbered = project.numbered("reinforcements")
        if assumed := [
            f"R{n}" for n, given in numbered if key in given.factors and getattr(given, key) is None
        ]:
            yield wording(names=", ".join(assumed), factor=factor)
    for item in elements_of(project):
        if (distance := geometry.height_above_ground(item.head)) > MAX_OFFSET:
            yield notices.HEAD_IN_AIR(index=item.label, distance=distance)
        if (distance := geometry.height_above_ground(item.tail)) > MAX_OFFSET and left <= item.tail[
            0
        ] <= right:
            yield notices.TAIL_IN_AIR(index=item.label, distance=distance)


def _water_steps(project: Project, geometry: Geometry) -> Iterator[Notice]:
    lines = {"water.table": project.water.table}
    lines |= {
        f"materials.{name}.piezometric_line": m.piezometric_line for name, m in project.materials.items()
    }
    for place, points in lines.items():
        for step in steps_at_faces(points, geometry.ground)[1] if points else ():
            yield notices.STEP_AT_FACE(place=place, x=step.x, distance=round(1000 * step.distance, 3))


def sloping_pond_notices(project: Project, geometry: Geometry) -> Iterator[Notice]:
    if project.water.table is None:
        return
    table = water_line(project.water.table, geometry.ground)
    edges = np.union1d(geometry.ground[:, 0], np.clip(table[:, 0], *geometry.x_range))
    # Both ends of each stretch in which the table and the ground are straight, in order.
    x = np.repeat(edges, 2)[1:-1]
    water, ground = (
        np.column_stack([level_at(line, edges[:-1]), level_at(line, edges[1:], "left")]).ravel()
        for line in (table, geometry.ground)
    )
    depth = water - ground - MAX_OFFSET
    shore = np.flatnonzero((depth[:-1] > 0) != (depth[1:] > 0))
    share = depth[shore] / (depth[shore] - depth[shore + 1])
    # A pond that ends against a vertical face keeps its own level there, whatever the table does behind.
    wet_side, dry_side = shore + (depth[shore] <= 0), shore + (depth[shore] > 0)
    held = (x[shore] == x[shore + 1]) & (water[wet_side] <= ground[dry_side] + MAX_OFFSET)
    share[held] = (wet_side - shore)[held]
    x, water = (np.insert(v, shore + 1, v[shore] + share * np.diff(v)[shore]) for v in (x, water))
    wet = np.insert(depth > 0, shore + 1, True)
    ponds = np.flatnonzero(np.diff(wet, prepend=False, append=False)).reshape(-1, 2)
    sloping = [(np.ptp(water[start:end]), x[start], x[end - 1]) for start, end in ponds]
    fall, start, end = map(float, max(sloping, default=(0, 0, 0)))
    if fall > MAX_OFFSET:
        yield notices.SLOPING_POND(start=start, end=end, fall=fall)
