"""Contradictions between parts of a project that are each valid by themselves."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Self, TypeVar

import pydantic
import shapely

from slopestab.model.base import MAX_PARTS, MAX_VERTICES, Frozen
from slopestab.model.check import Check, Search
from slopestab.model.errors import InputError
from slopestab.model.geometry import Geometry, geometry_of
from slopestab.model.lines import MAX_OFFSET, format_coordinate, format_point, level_at, monotone_line
from slopestab.model.loads import LineLoad, Surcharge
from slopestab.model.material import Material
from slopestab.model.problems import did_you_mean, quote
from slopestab.model.section import Section, Water
from slopestab.model.supports import PileRow, Reinforcement

Part = TypeVar("Part", bound=Frozen)


@dataclass(frozen=True)
class ValidParts:
    """Lists are keyed by the item's number, from 1. Names are known even of parts that are not valid."""

    material_names: list[str] | None
    # By the place of each stratum and region.
    named_materials: dict[str, str]
    check_names: dict[int, str]
    materials: dict[str, Material]
    section: Section | None
    water: Water | None
    surcharges: dict[int, Surcharge]
    line_loads: dict[int, LineLoad]
    piles: dict[int, PileRow]
    reinforcements: dict[int, Reinforcement]
    search: Search | None
    checks: dict[int, Check]

    @classmethod
    def of(cls, keys: Mapping[str, Any]) -> Self:
        """From the keys of a project, whose values may be model objects or raw input."""
        section, materials = keys.get("section"), keys.get("materials")
        given = materials if isinstance(materials, dict) and len(materials) <= MAX_PARTS else None
        return cls(
            material_names=None if given is None else list(given),
            named_materials={
                f"section.{key}[{index}]": name
                for key in ("strata", "regions")
                for index, name in _names(_key(section, key), "material").items()
            },
            check_names=_names(keys.get("checks"), "name"),
            materials={name: m for name, raw in (given or {}).items() if (m := _valid(Material, raw))},
            section=_valid(Section, section),
            water=_valid(Water, keys.get("water")),
            surcharges=_valid_items(Surcharge, keys.get("surcharges")),
            line_loads=_valid_items(LineLoad, keys.get("line_loads")),
            piles=_valid_items(PileRow, keys.get("piles")),
            reinforcements=_valid_items(Reinforcement, keys.get("reinforcements")),
            search=_valid(Search, keys.get("search")),
            checks=_valid_items(Check, keys.get("checks")),
        )


def _key(table: Any, key: str) -> Any:
    return table.get(key) if isinstance(table, dict) else getattr(table, key, None)


def _numbered(items: Any) -> dict[int, Any]:
    return dict(enumerate(items[:MAX_PARTS], 1)) if isinstance(items, list | tuple) else {}


def _names(items: Any, key: str) -> dict[int, str]:
    names = {index: _key(item, key) for index, item in _numbered(items).items()}
    return {index: name for index, name in names.items() if name and isinstance(name, str)}


def _valid(model: type[Part], value: Any) -> Part | None:
    try:
        return value if isinstance(value, model) else model.model_validate(value)
    except pydantic.ValidationError:
        return None


def _valid_items(model: type[Part], items: Any) -> dict[int, Part]:
    return {index: part for index, item in _numbered(items).items() if (part := _valid(model, item))}


def contradictions(keys: Mapping[str, Any]) -> list[str]:
    """Every problem, as its place, what is wrong and the cure. Keys that are not valid are passed over."""
    parts = ValidParts.of(keys)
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


def _unknown_materials(parts: ValidParts) -> Iterator[str]:
    names = parts.material_names
    for place, name in parts.named_materials.items():
        if names is not None and name not in names:
            cure = did_you_mean(name, names) or "add it to the materials."
            yield (
                f"{place}.material: there is no material {quote(name)}: {cure}"
                + (f" The materials are {', '.join(map(quote, names))}" if names else "")
            )


def _repeated_checks(parts: ValidParts) -> Iterator[str]:
    first: dict[str, int] = {}
    for index, name in parts.check_names.items():
        if (earlier := first.setdefault(name, index)) != index:
            yield f"checks[{index}].name: checks[{earlier}] is also called {quote(name)}: rename one"


def _excess(parts: ValidParts) -> Iterator[str]:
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


def _water(parts: ValidParts, geometry: Geometry | None) -> Iterator[str]:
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
            line = monotone_line(points, place)
        except InputError as error:
            yield str(error)
            continue
        zones = [z.polygon for z in geometry.zones if material in (None, z.material)] if geometry else []
        if not zones:
            continue
        left, _, right, _ = shapely.total_bounds(zones)
        if line[0, 0] - left > MAX_OFFSET or right - line[-1, 0] > MAX_OFFSET:
            yield (
                f"{place}: it runs {_span(line[0, 0], line[-1, 0])}, but the "
                f"{'section' if material is None else 'material lies'} {_span(left, right)}: "
                "extend it to both ends, below the soil where there is no water"
            )


def _loads(parts: ValidParts, geometry: Geometry) -> Iterator[str]:
    left, right = geometry.x_range
    for index, surcharge in parts.surcharges.items():
        if surcharge.x[1] <= left or surcharge.x[0] >= right:
            yield _outside(f"surcharges[{index}].x", f"the load {_span(*surcharge.x)}", geometry)
    for index, load in parts.line_loads.items():
        place, (x, y) = f"line_loads[{index}].point", load.point
        if not left <= x <= right:
            yield _outside(place, format_point(load.point), geometry)
        elif geometry.height_above_ground(load.point) > MAX_OFFSET:
            yield (
                f"{place}: {format_point(load.point)} is above the ground, which is at "
                f"{format_coordinate(float(geometry.ground_at(x)))} there: put it on or under the ground"
            )
        elif y < _base_level(geometry, x):
            yield f"{place}: {format_point(load.point)} is under the hard base: put it in the soil"


def _supports(parts: ValidParts, geometry: Geometry) -> Iterator[str]:
    left, right = geometry.x_range
    for index, row in parts.piles.items():
        place, (x, y) = f"piles[{index}].head", row.head
        ground = float(max(geometry.ground_at(x, "left"), geometry.ground_at(x)))
        if not left <= x <= right:
            yield _outside(place, format_point(row.head), geometry)
        elif y - row.length >= ground or y <= _base_level(geometry, x):
            yield (
                f"{place}: the piles go from y = {format_coordinate(y)} down to "
                f"{format_coordinate(y - row.length)} and miss the "
                f"soil, whose ground is at {format_coordinate(ground)} there: give the level of the head, not its depth"
            )
    zones = [zone.polygon for zone in geometry.zones]
    for index, item in parts.reinforcements.items():
        if not shapely.intersects(zones, shapely.LineString([item.head, item.tail])).any():
            yield (
                f"reinforcements[{index}]: from {format_point(item.head)} to {format_point(item.tail)} it lies wholly "
                "outside the soil: correct its head and tail, or remove it"
            )


def _searches(parts: ValidParts, geometry: Geometry) -> Iterator[str]:
    left, right = geometry.x_range
    highest_ground = geometry.ground[:, 1].max()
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
        if (lowest := search.lowest) is not None and lowest >= highest_ground:
            yield (
                f"{place}.lowest: {format_coordinate(lowest)} is above all the ground, whose top is at "
                f"{format_coordinate(highest_ground)}: give the lowest level that a surface may reach, not a depth"
            )


def _base_level(geometry: Geometry, x: float) -> float:
    return float(min(level_at(geometry.base, x, "left"), level_at(geometry.base, x)))


def _span(left: float, right: float) -> str:
    return f"from x = {format_coordinate(left)} to {format_coordinate(right)}"


def _outside(place: str, what: str, geometry: Geometry) -> str:
    return f"{place}: {what} is outside the section, {_span(*geometry.x_range)}: move it inside, or remove it"
