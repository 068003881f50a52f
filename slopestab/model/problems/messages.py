"""What is wrong with one value or one key, and its likely cause."""

import math
from collections.abc import Collection
from typing import Any

from pydantic_core import ErrorDetails

from slopestab.model.problems.expected_type import ExpectedType
from slopestab.model.problems.problem import closest_match, did_you_mean, format_path, join_with_or, quote

OUT_OF_RANGE = {"greater_than", "greater_than_equal", "less_than", "less_than_equal"}
_G = 9.81
# The unit or kind in a field's description; the unit that a too large value may be in, from what value
# up, and its size in the field's unit.
_UNIT_MISTAKES = (
    ("kN/m³", "N/m³", 5000, 1e-3),
    ("kN/m³", "kg/m³", 500, _G / 1000),
    ("in g", "m/s²", 1, 1 / _G),
    ("in MPa", "kPa", 1000, 1e-3),
    ("diameter, in m", "mm", 300, 1e-3),
    ("diameter, in m", "cm", 10, 1e-2),
    ("share", "a percentage", 1, 1e-2),
)

# The reader fills this in; it is no key to offer.
_HIDDEN = "provenance"
# Names from other programs and from Italian, which are not close in spelling to ours.
_SYNONYMS = {
    "c": ("cohesion", "coesione", "c'", "c_prime"),
    "phi": ("friction_angle", "friction", "attrito", "angolo_attrito", "fi", "φ"),
    "cu": ("su", "undrained_strength"),
    "gamma": ("unit_weight", "weight", "density", "peso", "peso_volume", "γ"),
    "table": ("water_table", "falda"),
    "ground": ("terreno", "profile"),
    "strata": ("layers", "strati"),
}


def value_message(error: ErrorDetails, expected: ExpectedType) -> str:
    kind, value, context = error["type"], error["input"], error.get("ctx", {})
    if kind == "missing":
        allowed = f" {expected.allowed}" if expected.allowed else ""
        return f"is missing: add it, as {expected.noun}{allowed}"
    if kind in OUT_OF_RANGE or kind == "finite_number":
        return _bad_number(value, expected)
    if kind == "literal_error":
        hint = did_you_mean(str(value), map(str, expected.choices))
        return (
            f"{quote(value)} is not allowed: " + (f"{hint} Write" if hint else "write") + f" {expected.noun}"
        )
    if kind == "too_short":
        return f"{quote(value)} is too short: give at least {context['min_length']} {_items(expected)}"
    if kind == "too_long" and not expected.is_pair:
        cure = "simplify the line" if expected.is_points else "split the work into several projects"
        return f"it has more than {context['max_length']:,} {_items(expected)}: {cure}"
    if kind == "string_too_short":
        return "is empty: write a name"
    if kind == "string_too_long":
        return f"{quote(value)} is too long: use at most {context['max_length']} characters"
    if kind.endswith(("_type", "_parsing")) or kind in ("int_from_float", "too_long"):
        return wrong_shape(value, expected)
    return f"{quote(value)}: {error['msg']}"


def wrong_shape(value: Any, expected: ExpectedType) -> str:
    if expected.is_list and isinstance(value, dict) and expected.child(0).keys:
        return "is a list of tables: write its header in [[double brackets]]"
    if expected.keys and isinstance(value, list) and value and isinstance(value[0], dict):
        return "is one table: write its header once, in [single brackets]"
    return f"{quote(value)} is not {expected.noun}{_shape_hint(value, expected)}"


def _shape_hint(value: Any, expected: ExpectedType) -> str:
    if not isinstance(value, list | tuple) or not all(isinstance(item, int | float) for item in value):
        return ""
    whole = sum(isinstance(item, int) for item in value)
    comma = "a decimal comma splits a number in two, so write 1.5, not 1,5"
    if expected.is_points:
        return ": put each point in its own brackets" + (f"; {comma}" if whole == len(value) else "")
    return f": {comma}" if whole >= 2 and (len(value) > 2 or expected.type is float) else ""


def _items(expected: ExpectedType) -> str:
    return "points" if expected.is_points else "items"


def _bad_number(value: Any, expected: ExpectedType) -> str:
    if isinstance(value, float) and not math.isfinite(value):
        return f"{value} is not a finite number: write a value {expected.allowed}".rstrip()
    return f"{quote(value)} is out of range: it must be {expected.allowed}{_unit_hint(value, expected)}"


def _unit_hint(value: Any, expected: ExpectedType) -> str:
    most = expected.bounds.get("le", expected.bounds.get("lt", math.inf))
    if not isinstance(value, int | float) or value <= most:
        return ""
    for ours, theirs, least, size in _UNIT_MISTAKES:
        if ours in expected.description and least <= value <= most / size:
            return f"; it looks like {theirs}: if so, write {value * size:.3g}"
    if "degrees" in expected.description and value <= 10 * most:
        return f"; if a decimal point is missing, write {value / 10:g}"
    return ""


def known_keys(table: ExpectedType, extra: Collection[str]) -> list[str]:
    return [key for key in (*table.keys, *extra) if key != _HIDDEN]


def intended_key(key: str, known: list[str]) -> str | None:
    synonyms = {word: ours for ours, words in _SYNONYMS.items() if ours in known for word in words}
    match = closest_match(key, [*known, *synonyms])
    return synonyms.get(match, match) if match else None


def tables_with_key(key: str, root: ExpectedType) -> str:
    """The tables that do have this key, or nothing."""
    paths = [path for path, table in root.tables() if key in table.keys and _HIDDEN not in path]
    places = [f"in {format_path(path)}" if path else "at the top, before the first table" for path in paths]
    return join_with_or(places) if places else ""
