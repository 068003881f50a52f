"""What is wrong with one value or one key, and its likely cause."""

import math
from collections.abc import Collection
from typing import Any

from pydantic_core import ErrorDetails

from slopestab.i18n.language import Message, gettext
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
    ("share", Message("a percentage"), 1, 1e-2),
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
        return gettext("is missing: add it, as {noun}{allowed}", noun=expected.noun, allowed=allowed)
    if kind in OUT_OF_RANGE or kind == "finite_number":
        return _bad_number(value, expected)
    if kind == "literal_error":
        hint = did_you_mean(str(value), map(str, expected.choices))
        cure = (
            f"{hint} " + gettext("Write {what}", what=expected.noun)
            if hint
            else gettext("write {what}", what=expected.noun)
        )
        return gettext("{value} is not allowed: {cure}", value=quote(value), cure=cure)
    if kind == "too_short":
        return gettext(
            "{value} is too short: give at least {min_length} {items}",
            value=quote(value),
            min_length=context["min_length"],
            items=_items(expected),
        )
    if kind == "too_long" and not expected.is_pair:
        cure = (
            gettext("simplify the line")
            if expected.is_points
            else gettext("split the work into several projects")
        )
        return gettext(
            "it has more than {max_length:,} {items}: {cure}",
            max_length=context["max_length"],
            items=_items(expected),
            cure=cure,
        )
    if kind == "string_too_short":
        return gettext("is empty: write a name")
    if kind == "string_too_long":
        return gettext(
            "{value} is too long: use at most {max_length} characters",
            value=quote(value),
            max_length=context["max_length"],
        )
    if kind.endswith(("_type", "_parsing")) or kind in ("int_from_float", "too_long"):
        return wrong_shape(value, expected)
    return f"{quote(value)}: {error['msg']}"


def wrong_shape(value: Any, expected: ExpectedType) -> str:
    if expected.is_list and isinstance(value, dict) and expected.child(0).keys:
        return gettext("is a list of tables: write its header in [[double brackets]]")
    if expected.keys and isinstance(value, list) and value and isinstance(value[0], dict):
        return gettext("is one table: write its header once, in [single brackets]")
    return gettext(
        "{value} is not {noun}{shape_hint}",
        value=quote(value),
        noun=expected.noun,
        shape_hint=_shape_hint(value, expected),
    )


def _shape_hint(value: Any, expected: ExpectedType) -> str:
    if not isinstance(value, list | tuple) or not all(isinstance(item, int | float) for item in value):
        return ""
    whole = sum(isinstance(item, int) for item in value)
    comma = gettext("a decimal comma splits a number in two, so write 1.5, not 1,5")
    if expected.is_points:
        return gettext(": put each point in its own brackets") + (f"; {comma}" if whole == len(value) else "")
    return f": {comma}" if whole >= 2 and (len(value) > 2 or expected.type is float) else ""


def _items(expected: ExpectedType) -> str:
    return gettext("points") if expected.is_points else gettext("items")


def _bad_number(value: Any, expected: ExpectedType) -> str:
    if isinstance(value, float) and not math.isfinite(value):
        return gettext(
            "{value} is not a finite number: write a value {allowed}", value=value, allowed=expected.allowed
        ).rstrip()
    return gettext(
        "{value} is out of range: it must be {allowed}{unit_hint}",
        value=quote(value),
        allowed=expected.allowed,
        unit_hint=_unit_hint(value, expected),
    )


def _unit_hint(value: Any, expected: ExpectedType) -> str:
    most = expected.bounds.get("le", expected.bounds.get("lt", math.inf))
    if not isinstance(value, int | float) or value <= most:
        return ""
    for ours, theirs, least, size in _UNIT_MISTAKES:
        if ours in expected.description and least <= value <= most / size:
            return gettext(
                "; it looks like {theirs}: if so, write {value:.3g}", theirs=theirs, value=value * size
            )
    if "degrees" in expected.description and value <= 10 * most:
        return gettext("; if a decimal point is missing, write {value:g}", value=value / 10)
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
    places = [
        f"in {format_path(path)}" if path else gettext("at the top, before the first table") for path in paths
    ]
    return join_with_or(places) if places else ""
