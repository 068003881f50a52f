"""Contradictions between the parts of a project, each of which is valid alone."""

from collections.abc import Iterator, Mapping
from typing import Any

import shapely

from slopestab.model.errors import InputError
from slopestab.model.geometry import Geometry, geometry_of
from slopestab.model.limits import MAX_PARTS, MAX_VERTICES
from slopestab.model.lines import SLACK, level_at, number, rising_line, spot
from slopestab.model.parts import Parts
from slopestab.model.problems import shown, suggestion


def contradictions(keys: Mapping[str, Any]) -> list[str]:
    """Every problem, as its place, what is wrong and the cure. Keys that are not valid are passed over."""
    parts = Parts.of(keys)
    found = [*_unknown_materials(parts), *_repeated_checks(parts)]
    if excess := [*_excess(parts)]:
        return found + excess
    if parts.section is None:
        return [*found, *_water(parts, None)]
    try:
        geometry = geometry_of(parts.section)
    except InputError as error:
        return [*found, *str(error).splitlines(), *_water(parts, None)]
    for rule in (_water, _loads, _supports, _searches):
        found += rule(parts, geometry)
    return found


def _unknown_materials(parts: Parts) -> Iterator[str]:
    names = parts.material_names
    for place, name in parts.named_materials.items():
        if names is not None and name not in names:
            cure = suggestion(name, names) or "add it to the materials."
            yield (
                f"{place}.material: there is no material {shown(name)}: {cure}"
                + (f" The materials are {', '.join(map(shown, names))}" if names else "")
            )


def _repeated_checks(parts: Parts) -> Iterator[str]:
    first: dict[str, int] = {}
    for index, name in parts.check_names.items():
        if (earlier := first.setdefault(name, index)) != index:
            yield f"checks[{index}].name: checks[{earlier}] is also called {shown(name)}: rename one"


def _excess(parts: Parts) -> Iterator[str]:
    if (section := parts.section) is None:
        return
    if len(section.strata) + len(section.regions) > MAX_PARTS:
        yield f"section: it has more than {MAX_PARTS} strata and regions: merge those of one material"
    lines = [section.ground, *(s.top for s in section.strata), *(r.polygon for r in section.regions)]
    lines += [
        parts.water.table if parts.water else None,
        *(m.piezometric_line for m in parts.materials.values()),
    ]
    if (count := sum(len(line or ()) for line in lines)) > MAX_VERTICES:
        yield f"section: with the water it has {count:,} points, over the limit of {MAX_VERTICES:,}: simplify it"


def _water(parts: Parts, geometry: Geometry | None) -> Iterator[str]:
    lines = [
        (f"materials.{name}.piezometric_line", m.piezometric_line, name)
        for name, m in parts.materials.items()
    ]
    for place, points, material in [
        ("water.table", parts.water.table if parts.water else None, None),
        *lines,
    ]:
        if points is None:
            continue
        try:
            line = rising_line(points, place)
        except InputError as error:
            yield str(error)
            continue
        zones = [z.polygon for z in geometry.zones if material in (None, z.material)] if geometry else []
        if not zones:
            continue
        left, _, right, _ = shapely.total_bounds(zones)
        if line[0, 0] - left > SLACK or right - line[-1, 0] > SLACK:
            yield (
                f"{place}: it runs {_span(line[0, 0], line[-1, 0])}, but the "
                f"{'section' if material is None else 'material lies'} {_span(left, right)}: "
                "extend it to both ends, below the soil where there is no water"
            )


def _loads(parts: Parts, geometry: Geometry) -> Iterator[str]:
    left, right = geometry.x_range
    for index, surcharge in parts.surcharges.items():
        if surcharge.x[1] <= left or surcharge.x[0] >= right:
            yield _outside(f"surcharges[{index}].x", f"the load {_span(*surcharge.x)}", geometry)
    for index, load in parts.line_loads.items():
        place, (x, y) = f"line_loads[{index}].point", load.point
        if not left <= x <= right:
            yield _outside(place, spot(load.point), geometry)
        elif geometry.height_above_ground(load.point) > SLACK:
            yield (
                f"{place}: {spot(load.point)} is above the ground, which is at "
                f"{number(float(geometry.ground_at(x)))} there: put it on or under the ground"
            )
        elif y < _base_level(geometry, x):
            yield f"{place}: {spot(load.point)} is under the hard base: put it in the soil"


def _supports(parts: Parts, geometry: Geometry) -> Iterator[str]:
    left, right = geometry.x_range
    for index, row in parts.piles.items():
        place, (x, y) = f"piles[{index}].head", row.head
        ground = float(max(geometry.ground_at(x, "left"), geometry.ground_at(x)))
        if not left <= x <= right:
            yield _outside(place, spot(row.head), geometry)
        elif y - row.length >= ground or y <= _base_level(geometry, x):
            yield (
                f"{place}: the piles go from y = {number(y)} down to {number(y - row.length)} and miss the "
                f"soil, whose ground is at {number(ground)} there: give the level of the head, not its depth"
            )
    zones = [zone.polygon for zone in geometry.zones]
    for index, item in parts.reinforcements.items():
        if not shapely.intersects(zones, shapely.LineString([item.head, item.tail])).any():
            yield (
                f"reinforcements[{index}]: from {spot(item.head)} to {spot(item.tail)} it lies wholly "
                "outside the soil: correct its head and tail, or remove it"
            )


def _searches(parts: Parts, geometry: Geometry) -> Iterator[str]:
    left, right = geometry.x_range
    summit = geometry.ground[:, 1].max()
    searches = {f"checks[{index}].search": check.search for index, check in parts.checks.items()}
    circles = parts.search is not None and parts.search.shape == "circle"
    for place, search in ({"search": parts.search} | searches).items():
        if search is None:
            continue
        if circles and search.min_segment and "shape" not in search.model_fields_set:
            yield f'{place}.min_segment: [search] asks for circles: remove it, or add shape = "polyline"'
        for key, window in (("toe", search.toe), ("head", search.head)):
            if window is not None and (window[1] < left or window[0] > right):
                yield _outside(f"{place}.{key}", f"the window {_span(*window)}", geometry)
        if (lowest := search.lowest) is not None and lowest >= summit:
            yield (
                f"{place}.lowest: {number(lowest)} is above all the ground, whose top is at "
                f"{number(summit)}: give the lowest level that a surface may reach, not a depth"
            )


def _base_level(geometry: Geometry, x: float) -> float:
    return float(min(level_at(geometry.base, x, "left"), level_at(geometry.base, x)))


def _span(left: float, right: float) -> str:
    return f"from x = {number(left)} to {number(right)}"


def _outside(place: str, what: str, geometry: Geometry) -> str:
    return f"{place}: {what} is outside the section, {_span(*geometry.x_range)}: move it inside, or remove it"
