"""Copies of a project with other values of its numbers, as the studies try them."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pydantic
from numpy.typing import ArrayLike

from slopestab.i18n.language import gettext
from slopestab.model.base import Frozen
from slopestab.model.drain_size import drain_size, resized_drain
from slopestab.model.errors import InputError
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import Floats, level_at, line_envelope
from slopestab.model.parameters import DRAIN_SIZES, ParameterLocation, locate_parameter
from slopestab.model.problems import describe_errors
from slopestab.model.project import Project
from slopestab.model.section import Section
from slopestab.model.stage import Stage
from slopestab.model.stage_section import stage_section
from slopestab.model.studies import Studies
from slopestab.model.water_steps import water_line


def value_of(project: Project, path: str) -> float | None:
    """The present value: 0 for a shift, and None if it is not set or the items of a `[*]` differ."""
    values = {_value(project, place) for place in locate_parameter(project, path)}
    return values.pop() if len(values) == 1 else None


def _value(project: Project, place: ParameterLocation) -> float | None:
    if place.move not in DRAIN_SIZES:
        return place.value
    drain: Any = project
    for key in place.keys:
        drain = _mutable_copy(drain)[key]
    return drain_size(drain, place.move, _ground(_mutable_copy(project), place))


def with_values(
    project: Project, values: Mapping[str, float], places: Mapping[str, list[ParameterLocation]] | None = None
) -> Project:
    """A validated copy, without its studies. Raises InputError, naming the values, if they are refused.

    A caller that sets the same paths many times may give their `places`.
    """
    places = places or {path: locate_parameter(project, path) for path in values}
    changes = [(place, float(value)) for path, value in values.items() for place in places[path]]
    data = _mutable_copy(project) | {"studies": Studies()}
    try:
        # What follows the ground comes last, as the ground may move too.
        for place, value in sorted(
            changes, key=lambda change: change[0].move in ("rise", "along", *DRAIN_SIZES)
        ):
            holder: Any = data
            *above, last = place.keys
            for key in above:
                holder[key] = _mutable_copy(holder[key])
                holder = holder[key]
            if place.move is None:
                holder[last] = value
            elif place.move == "along":
                holder[last] = move_along_ground(holder[last], value, _ground(data, place))
            elif place.move in DRAIN_SIZES:
                holder[last] = resized_drain(holder[last], place.move, value, _ground(data, place))
            else:
                holder[last] = shift_line(holder[last], place.move, value, _ground(data, place))
        return Project.model_validate(data)
    except pydantic.ValidationError as error:
        problems = "; ".join(map(str, describe_errors(error, Project)))
    except InputError as error:
        problems = str(error)
    given = ", ".join(f"{path} = {value:.12g}" for path, value in values.items())
    raise InputError(gettext("with {given}, {problems}", given=given, problems=problems))


def _ground(data: dict[str, Any], place: ParameterLocation) -> Floats:
    """That of the stage which the number belongs to, or of the first that its item names; else the section's."""
    stages = [Stage.model_validate(one) for one in data.get("stages", ())]
    key, index = place.keys[:2]
    item = _mutable_copy(data[str(key)][index]) if isinstance(index, int) else {}
    names = [item["name"]] if key == "stages" else item.get("stages") or [None]
    stage = next((one for one in stages if one.name == names[0]), None)
    return geometry_of(stage_section(Section.model_validate(data["section"]), stage)).ground


def _mutable_copy(node: Any) -> Any:
    """A copy that can be changed, one level deep."""
    if isinstance(node, Frozen):
        return {name: getattr(node, name) for name in node.model_fields_set}
    return dict(node) if isinstance(node, dict) else list(node)


def move_along_ground(point: tuple[float, float], x: float, ground: Floats) -> tuple[float, float]:
    """At another x, and as far under the ground as it was."""
    return x, point[1] + float(level_at(ground, x) - level_at(ground, point[0]))


def shift_line(line: ArrayLike, move: str, by: float, ground: Floats) -> list[list[float]]:
    """Water that rises stops at the ground, or at the level of a pond that it had."""
    shift = (by, 0) if move == "dx" else (0, by)
    if move != "rise" or by <= 0:
        return list(np.add(line, shift).tolist())
    water = water_line(line, ground)
    limit = line_envelope(water, ground, np.maximum)
    return list(line_envelope(water + shift, limit, np.minimum).tolist())
