"""Water, joints, loads, supports and search windows must lie where the section is."""

from collections.abc import Iterator

import numpy as np
import shapely

from slopestab.model.base import MAX_PARTS
from slopestab.model.errors import InputError
from slopestab.model.geometry import Geometry
from slopestab.model.lines import (
    MAX_GAP,
    MAX_OFFSET,
    format_coordinate,
    format_point,
    level_at,
    monotone_line,
)
from slopestab.model.loads import Surcharge
from slopestab.model.placement import place_elements
from slopestab.model.seepage_rules import seepage_problems
from slopestab.model.valid_parts import ValidParts


def position_problems(parts: ValidParts, geometry: Geometry) -> list[str]:
    """Each as its place, what is wrong and the cure. `parts` are those of one stage."""
    rules = (water_problems, seepage_problems, _joints, _loads, _piles, _reinforcements, _searches)
    return [problem for rule in rules for problem in rule(parts, geometry)]


def water_problems(parts: ValidParts, geometry: Geometry | None) -> Iterator[str]:
    lines = [
        (f"materials.{name}.piezometric_line", m.piezometric_line, name)
        for name, m in parts.materials.items()
    ]
    drawdowns = {index: check.drawdown.table for index, check in parts.checks.items() if check.drawdown}
    for place, points, material in [
        ("water.table", parts.water.table if parts.water else None, None),
        *lines,
        *((f"checks[{index}].drawdown.table", table, None) for index, table in drawdowns.items()),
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
