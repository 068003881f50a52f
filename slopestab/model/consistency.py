"""Contradictions between parts of a project that are each valid by themselves."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self, TypeVar

import numpy as np
import pydantic
import shapely

from slopestab.model.base import MAX_PARTS, MAX_VERTICES, Frozen
from slopestab.model.check import Check, Search
from slopestab.model.errors import InputError
from slopestab.model.geometry import Geometry, geometry_of
from slopestab.model.lines import (
    MAX_GAP,
    MAX_OFFSET,
    format_coordinate,
    format_point,
    level_at,
    monotone_line,
)
from slopestab.model.loads import LineLoad, Surcharge
from slopestab.model.material import Material
from slopestab.model.placement import place_elements
from slopestab.model.problems import did_you_mean, quote
from slopestab.model.section import Joint, Section, Water
from slopestab.model.stage import STAGED_LISTS, Stage, is_in_stage
from slopestab.model.stage_section import stage_section
from slopestab.model.supports import PileRow, Reinforcement
from slopestab.model.wall_overhangs import undercut_soil

Part = TypeVar("Part", bound=Frozen)


@dataclass(frozen=True)
class ValidParts:
    """Lists are keyed by the item's number, from 1. Names are known even of parts that are not valid."""

    material_names: list[str] | None
    # By the place of each stratum, region and joint.
    named_materials: dict[str, str]
    check_names: dict[int, str]
    stage_names: dict[int, str]
    stages: dict[int, Stage]
    joints: dict[int, Joint]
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
            }
            | {f"joints[{index}]": name for index, name in _names(keys.get("joints"), "material").items()},
            stage_names=_names(keys.get("stages"), "name"),
            stages=_valid_items(Stage, keys.get("stages")),
            joints=_valid_items(Joint, keys.get("joints")),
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

    def in_stage(self, stage: Stage | None) -> Self:
        """Raises InputError if the stage's ground does not join the section's."""
        name = stage.name if stage else None
        lists: dict[str, Any] = {
            key: {number: item for number, item in getattr(self, key).items() if is_in_stage(item, name)}
            for key in STAGED_LISTS
        }
        return replace(
            self,
            section=self.section and stage_section(self.section, stage),
            water=stage.water_over(self.water or Water()) if stage else self.water,
            checks={number: check for number, check in self.checks.items() if name in check.stage_names},
            **lists,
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
    found = [
        *_unknown_materials(parts),
        *_repeated_names(parts),
        *_unknown_stages(parts),
        *_joint_materials(parts),
    ]
    if excess := [*_excess(parts)]:
        return found + excess
    if parts.section is None:
        return [*found, *_water(parts, None)]
    try:
        geometry_of(parts.section)
    except InputError as error:
        return [*found, *str(error).splitlines(), *_water(parts, None)]
    numbers: list[int | None] = [*parts.stages]
    if not parts.stage_names or any(None in check.stage_names for check in parts.checks.values()):
        numbers.insert(0, None)
    by_stage = [_stage_problems(parts, number) for number in numbers]
    for number, problems in zip(numbers, by_stage, strict=True):
        for problem in problems:
            general = (
                number is None or problem.startswith("stages[") or all(problem in one for one in by_stage)
            )
            found.append(
                problem if general else f"{problem} (in stage {quote(parts.stage_names[number or 0])})"
            )
    return list(dict.fromkeys(found))


def _stage_problems(parts: ValidParts, number: int | None) -> list[str]:
    """Those of one stage, or with None of the items that name no stage. The section itself is valid."""
    stage = parts.stages[number] if number else None
    try:
        own = parts.in_stage(stage)
        geometry = geometry_of(own.section)
    except InputError as error:
        found = str(error).splitlines()
    else:
        rules = (_water, _joints, _loads, _piles, _reinforcements, _searches)
        found = [problem for rule in rules for problem in rule(own, geometry)]
        found += undercut_soil(geometry.overhangs, own.materials)
    if stage and stage.ground:
        found = [re.sub(r"^section\.ground:", f"stages[{number}].ground:", one) for one in found]
    if stage and stage.water and stage.water.table:
        found = [re.sub(r"^water\.", f"stages[{number}].water.", one) for one in found]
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


def _repeated_names(parts: ValidParts) -> Iterator[str]:
    checks = [
        (index, one)
        for index, name in parts.check_names.items()
        for one in (
            [c.name for c in parts.checks[index].in_each_stage()] if index in parts.checks else [name]
        )
    ]
    for key, names in (("stages", list(parts.stage_names.items())), ("checks", checks)):
        first: dict[str, int] = {}
        for index, name in names:
            if (earlier := first.setdefault(name, index)) != index:
                yield f"{key}[{index}].name: {key}[{earlier}] is also called {quote(name)}: rename one"


def _unknown_stages(parts: ValidParts) -> Iterator[str]:
    lists = {key: getattr(parts, key) for key in (*STAGED_LISTS, "checks")}
    lists["section.regions"] = _numbered(parts.section.regions if parts.section else ())
    named = {f"{key}[{n}].stages": item.stages or () for key in lists for n, item in lists[key].items()}
    named |= {f"checks[{n}].stage": (check.stage,) for n, check in parts.checks.items() if check.stage}
    known = list(parts.stage_names.values())
    for place, names in named.items():
        if len(set(names)) < len(names):
            yield f"{place}: a stage is repeated: name each once"
        for name in names:
            if name not in known:
                cure = did_you_mean(name, known) or "add it to [[stages]], or correct the name"
                yield f"{place}: there is no stage {quote(name)}: {cure}"


def _joint_materials(parts: ValidParts) -> Iterator[str]:
    for index, joint in parts.joints.items():
        if (material := parts.materials.get(joint.material)) is None:
            continue
        place = f"joints[{index}].material: {quote(joint.material)}"
        if not (material.drained or material.undrained):
            yield f"{place} has no strength that a joint can have: give it c and phi, or cu"
        if material.ru is not None or material.piezometric_line or not material.pore_pressure:
            yield (
                f"{place} has its own pore pressure, but a joint takes that of the soil beside it: remove its ru, "
                "piezometric_line or pore_pressure, or draw the joint as a thin region"
            )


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
    lines += [joint.line for joint in parts.joints.values()]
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


def _joints(parts: ValidParts, geometry: Geometry) -> Iterator[str]:
    zones = [zone.polygon for zone in geometry.zones]
    for index, joint in parts.joints.items():
        place = f"joints[{index}].line"
        try:
            line = monotone_line(joint.line, place)
        except InputError as error:
            yield str(error)
            continue
        if not shapely.intersects(zones, shapely.LineString(line)).any():
            yield f"{place}: it lies wholly outside the soil: correct its points, or remove it"


def _founding_level(index: int, surcharge: Surcharge, level: float, geometry: Geometry) -> Iterator[str]:
    start, end = np.clip(surcharge.x, *geometry.x_range)
    ground, base = (
        np.r_[
            level_at(line, start),
            line[(start < line[:, 0]) & (line[:, 0] < end), 1],
            level_at(line, end, "left"),
        ]
        for line in (geometry.ground, geometry.base)
    )
    place = f"surcharges[{index}].level: {format_coordinate(level)} is"
    if level > ground.min() + MAX_GAP:
        yield (
            f"{place} above the ground, which comes down to {format_coordinate(ground.min())} under the load: "
            "give the level of the foundation's underside, not its depth; or remove level"
        )
    elif level <= base.max():
        yield f"{place} not above the hard base: give the level of the foundation's underside, in the soil"


def _loads(parts: ValidParts, geometry: Geometry) -> Iterator[str]:
    left, right = geometry.x_range
    for index, surcharge in parts.surcharges.items():
        if surcharge.x[1] <= left or surcharge.x[0] >= right:
            yield _outside(f"surcharges[{index}].x", f"the load {_span(*surcharge.x)}", geometry)
        elif surcharge.level is not None:
            yield from _founding_level(index, surcharge, surcharge.level, geometry)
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


def _piles(parts: ValidParts, geometry: Geometry) -> Iterator[str]:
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


def _reinforcements(parts: ValidParts, geometry: Geometry) -> Iterator[str]:
    zones = [zone.polygon for zone in geometry.zones]
    if (count := sum(given.count for given in parts.reinforcements.values())) > MAX_PARTS:
        yield f"reinforcements: they have {count:,} rows, over the limit of {MAX_PARTS}: lower their count"
        return
    for index, given in parts.reinforcements.items():
        try:
            elements = place_elements(index, given, geometry)
        except InputError as error:
            yield str(error)
            continue
        for item in elements:
            if not shapely.intersects(zones, shapely.LineString([item.head, item.tail])).any():
                yield (
                    f"reinforcements[{index}]: from {format_point(item.head)} to {format_point(item.tail)} it lies "
                    "wholly outside the soil: correct its head and tail, or remove it"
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
