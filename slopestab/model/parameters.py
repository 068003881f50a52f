"""The paths by which a study names one number of a project, such as materials.clay.phi."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from slopestab.i18n.language import Message, gettext
from slopestab.model.base import Frozen
from slopestab.model.errors import InputError
from slopestab.model.problems import KeyPath, did_you_mean, quote
from slopestab.model.problems.expected_type import ExpectedType, expected_type
from slopestab.model.problems.problem import format_path

_STEP = re.compile(r'\.(?:"([^"]*)"|([^.\[\]"]+))|\[(\d{1,6}|\*)\]')
_FIXED = ("format", "provenance", "studies")
_SITE = {"latitude", "longitude", "cell", "sites"}
_POINTS = ("head", "tail", "point", "centre", "axis", "force")
_ON_GROUND = (("piles", "head"), ("line_loads", "point"))
_EXAMPLE = Message("write a path such as materials.clay.phi, piles[1].spacing or water.table.rise")

MOVES = ("dx", "dy", "rise")
# A drain also has a size, which is set by moving its buried end.
DRAIN_SIZES = ("depth", "length")


@dataclass(frozen=True)
class ParameterLocation:
    """Where a number is. With a `move`, `keys` lead to the line or the point that it shifts."""

    keys: KeyPath
    value: float | None
    move: str | None = None


def locate_parameter(project: Frozen, path: str) -> list[ParameterLocation]:
    """What a path names: one number, or one for each item of a `[*]`. Raises InputError if it names none."""
    if not re.fullmatch(f"(?:{_STEP.pattern})+", f".{path}"):
        raise InputError(gettext("{path} is not a path: {example}", path=quote(path), example=_EXAMPLE))
    steps = [int(n) if n.isdigit() else n or bare or quoted for quoted, bare, n in _STEP.findall(f".{path}")]
    if steps[0] in _FIXED:
        raise InputError(gettext("{path} cannot be varied: {example}", path=quote(path), example=_EXAMPLE))
    seismic = dict(project)["seismic"]
    if steps[0] == "seismic" and seismic and (seismic.site_response or _SITE & set(steps)):
        # A stored project keeps only its own cell of the grid, and only the outcome of a site response.
        raise InputError(
            gettext(
                "{path} cannot be varied, as the site is worked out once: vary the check's kh",
                path=quote(path),
            )
        )
    try:
        return list(_walk(project, expected_type(type(project)), (), steps))
    except InputError as error:
        raise InputError(gettext("{path} names no number: {error}", path=quote(path), error=error)) from None


def _walk(
    node: Any, expected: ExpectedType, keys: KeyPath, steps: list[str | int]
) -> Iterator[ParameterLocation]:
    here = format_path(keys) or gettext("the project")
    if not steps:
        numeric = any(option.type in (float, int) for option in (expected, *expected.options))
        if not numeric or isinstance(node, tuple):
            raise InputError(gettext("{here} is {cure}", here=here, cure=_cure(node, expected, keys)))
        yield ParameterLocation(keys, None if isinstance(node, str) else node)
        return
    step, *rest = steps
    if node is None:
        raise InputError(gettext("the project has no {here}: add it, or correct the path", here=here))
    if isinstance(node, Frozen | dict):
        known = [name for name in dict(node) if keys or name not in _FIXED]
        if step not in known:
            cure = did_you_mean(str(step), known) or gettext("use one of {known}", known=", ".join(known))
            raise InputError(gettext("{here} has no {step}: {cure}", here=here, step=quote(step), cure=cure))
        child = node[step] if isinstance(node, dict) else getattr(node, str(step))
        if isinstance(node, Frozen) and step not in node.model_fields_set and isinstance(child, Frozen):
            raise InputError(
                gettext(
                    "the project has no {value}: add it, or correct the path",
                    value=format_path((*keys, step)),
                )
            )
        yield from _walk(child, expected.child(step), (*keys, step), rest)
    elif not isinstance(node, tuple):
        raise InputError(gettext("{here} is a single value: end the path there", here=here))
    elif step in _moves(expected, keys) and not rest:
        yield ParameterLocation(keys, None if step in DRAIN_SIZES else 0.0, str(step))
    elif step == "along" and not rest and (keys[0], keys[-1]) in _ON_GROUND:
        yield ParameterLocation(keys, node[0], "along")
    else:
        item = next((option for option in expected.options if option.is_pair), expected)
        for index in _indices(node, step, expected, keys):
            yield from _walk(node[index], item.child(index), (*keys, index), rest)


def _is_point(expected: ExpectedType, keys: KeyPath) -> bool:
    return expected.is_pair and (keys[-1] in _POINTS or isinstance(keys[-1], int)) and "search" not in keys


def _moves(expected: ExpectedType, keys: KeyPath) -> tuple[str, ...]:
    if not expected.is_points or keys[0] == "seismic":
        return ()
    if keys[-2:-1] == ("drains",):
        return (*MOVES[:2], *DRAIN_SIZES)
    return MOVES if keys[-1] in ("table", "piezometric_line") else MOVES[:2]


def _indices(node: tuple[Any, ...], step: str | int, expected: ExpectedType, keys: KeyPath) -> range:
    here = format_path(keys)
    if not node:
        raise InputError(gettext("the project has no {here}: add one, or correct the path", here=here))
    if step == "*":
        return range(len(node))
    if step in ("x", "y") and _is_point(expected, keys):
        step = 1 if step == "x" else 2
    if isinstance(step, str):
        raise InputError(gettext("{here} is {cure}", here=here, cure=_cure(node, expected, keys)))
    if not 1 <= step <= len(node):
        raise InputError(
            gettext(
                "{here} has no item {step}: count from 1 to {count}", here=here, step=step, count=len(node)
            )
        )
    return range(step - 1, step)


def _cure(node: Any, expected: ExpectedType, keys: KeyPath) -> str:
    if moves := _moves(expected, keys):
        return gettext(
            "a line: add {moves} to shift it", moves=gettext(" or ").join(f".{move}" for move in moves)
        )
    if _is_point(expected, keys):
        return gettext("a point: add .x or .y") + gettext(", or .along to follow the ground") * (
            (keys[0], keys[-1]) in _ON_GROUND
        )
    if isinstance(node, tuple):
        return gettext("a list: add an item's number, as in [1], or [*] for them all")
    if isinstance(node, Frozen | dict):
        return gettext("a table: add one of {node}", node=", ".join(dict(node)))
    return gettext("not a number")
