"""Water, joints, loads, supports and search windows must lie where the section is."""

from collections.abc import Iterator

import numpy as np
import shapely

from slopestab.i18n.language import gettext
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
            yield gettext(
                "{place}: it runs {span}, but {covered} {needed}: extend it to both ends, below the soil where "
                "there is no water",
                place=place,
                span=_span(line[0, 0], line[-1, 0]),
                covered=gettext("the section") if material is None else gettext("the material lies"),
                needed=_span(left, right),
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
            yield gettext(
                "{place}: it lies wholly outside the soil: correct its points, or remove it", place=place
            )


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
    place = gettext("surcharges[{index}].level: {level} is", index=index, level=format_coordinate(level))
    if level > ground.min() + MAX_GAP:
        yield (
            gettext(
                "{place} above the ground, which comes down to {min} under the load: give the level of the "
                "foundation's underside, not its depth; or remove level",
                place=place,
                min=format_coordinate(ground.min()),
            )
        )
    elif level <= base.max():
        yield gettext(
            "{place} not above the hard base: give the level of the foundation's underside, in the soil",
            place=place,
        )


def _loads(parts: ValidParts, geometry: Geometry) -> Iterator[str]:
    left, right = geometry.x_range
    for index, surcharge in parts.surcharges.items():
        if surcharge.x[1] <= left or surcharge.x[0] >= right:
            yield _outside(
                f"surcharges[{index}].x", gettext("the load {span}", span=_span(*surcharge.x)), geometry
            )
        elif surcharge.level is not None:
            yield from _founding_level(index, surcharge, surcharge.level, geometry)
    for index, load in parts.line_loads.items():
        place, (x, y) = f"line_loads[{index}].point", load.point
        if not left <= x <= right:
            yield _outside(place, format_point(load.point), geometry)
        elif geometry.height_above_ground(load.point) > MAX_OFFSET:
            yield (
                gettext(
                    "{place}: {point} is above the ground, which is at {ground_at} there: put it on or under "
                    "the ground",
                    place=place,
                    point=format_point(load.point),
                    ground_at=format_coordinate(float(geometry.ground_at(x))),
                )
            )
        elif y < _base_level(geometry, x):
            yield gettext(
                "{place}: {point} is under the hard base: put it in the soil",
                place=place,
                point=format_point(load.point),
            )


def _piles(parts: ValidParts, geometry: Geometry) -> Iterator[str]:
    left, right = geometry.x_range
    for index, row in parts.piles.items():
        place, (x, y) = f"piles[{index}].head", row.head
        ground = float(max(geometry.ground_at(x, "left"), geometry.ground_at(x)))
        if not left <= x <= right:
            yield _outside(place, format_point(row.head), geometry)
        elif y - row.length >= ground or y <= _base_level(geometry, x):
            yield (
                gettext(
                    "{place}: the piles go from y = {y} down to {y2} and miss the soil, whose ground is at "
                    "{ground} there: give the level of the head, not its depth",
                    place=place,
                    y=format_coordinate(y),
                    y2=format_coordinate(y - row.length),
                    ground=format_coordinate(ground),
                )
            )


def _reinforcements(parts: ValidParts, geometry: Geometry) -> Iterator[str]:
    zones = [zone.polygon for zone in geometry.zones]
    if (count := sum(given.count for given in parts.reinforcements.values())) > MAX_PARTS:
        yield gettext(
            "reinforcements: they have {count:,} rows, over the limit of {max_parts}: lower their count",
            count=count,
            max_parts=MAX_PARTS,
        )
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
                    gettext(
                        "reinforcements[{index}]: from {point} to {point2} it lies wholly outside the soil: "
                        "correct its head and tail, or remove it",
                        index=index,
                        point=format_point(item.head),
                        point2=format_point(item.tail),
                    )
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
            yield gettext(
                '{place}.min_segment: [search] asks for circles: remove it, or add shape = "polyline"',
                place=place,
            )
        for key, window in (("toe", search.toe), ("head", search.head)):
            if window is not None and (window[1] < left or window[0] > right):
                yield _outside(f"{place}.{key}", gettext("the window {span}", span=_span(*window)), geometry)
        if (lowest := search.lowest) is not None and lowest >= highest_ground:
            yield (
                gettext(
                    "{place}.lowest: {lowest} is above all the ground, whose top is at {highest_ground}: give "
                    "the lowest level that a surface may reach, not a depth",
                    place=place,
                    lowest=format_coordinate(lowest),
                    highest_ground=format_coordinate(highest_ground),
                )
            )


def _base_level(geometry: Geometry, x: float) -> float:
    return float(min(level_at(geometry.base, x, "left"), level_at(geometry.base, x)))


def _span(left: float, right: float) -> str:
    return gettext("from x = {left} to {right}", left=format_coordinate(left), right=format_coordinate(right))


def _outside(place: str, what: str, geometry: Geometry) -> str:
    return gettext(
        "{place}: {what} is outside the section, {span}: move it inside, or remove it",
        place=place,
        what=what,
        span=_span(*geometry.x_range),
    )
