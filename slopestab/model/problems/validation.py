"""pydantic's errors, reduced to one problem for each mistake."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

import pydantic
from pydantic_core import ErrorDetails

from slopestab.i18n.language import gettext
from slopestab.model.problems.expected_type import ExpectedType, expected_type
from slopestab.model.problems.messages import (
    OUT_OF_RANGE,
    intended_key,
    known_keys,
    tables_with_key,
    value_message,
    wrong_shape,
)
from slopestab.model.problems.problem import InputProblem, KeyPath, quote, split_key_path

# Wording a problem takes a millisecond, and nobody reads this many.
_MOST = 1000

# An error and what is left of its location, below the place being looked at.
_Located = tuple[KeyPath, ErrorDetails]
_Found = Iterator[tuple[KeyPath, str]]


def describe_errors(
    error: pydantic.ValidationError,
    model: Any,
    data: Any = None,
    extra_keys: Mapping[Any, Collection[str]] | None = None,
) -> list[InputProblem]:
    """One problem for each mistake.

    `data` is the input, which gives list items their names. `extra_keys` are, by model class, the keys
    that a reader has already taken out of it: a misspelt key may be one of them.
    """
    root = expected_type(model)
    errors = error.errors(include_url=False)[: 5 * _MOST]
    found = islice(_Walk(root, extra_keys or {}).visit((), root, [(e["loc"], e) for e in errors]), _MOST)
    return [InputProblem.at(path, message, data) for path, message in dict.fromkeys(found)]


@dataclass(frozen=True)
class _Walk:
    root: ExpectedType
    extra_keys: Mapping[Any, Collection[str]]

    def visit(self, path: KeyPath, expected: ExpectedType, errors: list[_Located]) -> _Found:
        here = [error for rest, error in errors if not rest]
        below: dict[str | int, list[_Located]] = {}
        for rest, error in errors:
            if rest:
                below.setdefault(rest[0], []).append((rest[1:], error))
        if expected.options and below:
            yield from self._union(path, expected, list(below.values()))
        elif (misshapen := _misshapen(expected, errors)) is not None:
            yield path, wrong_shape(misshapen, expected)
        else:
            for error in here:
                # A list whose items were refused is not also too short.
                if not (error["type"] == "too_short" and below):
                    yield from _own(path, expected, error)
            yield from self._children(path, expected, below)

    def _children(
        self, path: KeyPath, parent: ExpectedType, below: dict[str | int, list[_Located]]
    ) -> _Found:
        known = known_keys(parent, self.extra_keys.get(parent.type, ()))
        unknown = [str(step) for step, errors in below.items() if _only(errors, "extra_forbidden")]
        meant = {key: intended_key(key, known) for key in unknown}
        for step, errors in below.items():
            if step in meant:
                yield (*path, step), self._unknown(str(step), meant[str(step)], known)
            elif parent.is_mapping and errors[0][0] == ("[key]",):
                yield (*path, step), value_message(errors[0][1], expected_type(parent.type.__args__[0]))
            # The key that a misspelt one stands for is not also missing.
            elif not (step in meant.values() and _only(errors, "missing")):
                yield from self.visit((*path, step), parent.child(step), errors)

    def _unknown(self, key: str, meant: str | None, known: list[str]) -> str:
        cures = [gettext("did you mean {match}?", match=quote(meant))] if meant else []
        if home := tables_with_key(key, self.root):
            cures.append(
                gettext("Otherwise it belongs {home}", home=home)
                if meant
                else gettext("it belongs {home}", home=home)
            )
        return gettext("unknown key: ") + (
            " ".join(cures) or gettext("remove it, or use one of {known}", known=", ".join(known))
        )

    def _union(self, path: KeyPath, expected: ExpectedType, branches: list[list[_Located]]) -> _Found:
        """Speak for the member whose shape the value has; if there is none, list the shapes."""
        for option, errors in zip(expected.options, branches, strict=False):
            if any(rest or e["type"] in {*OUT_OF_RANGE, "finite_number"} for rest, e in errors):
                yield from self.visit(path, option, errors)
                return
        yield path, wrong_shape(branches[0][0][1]["input"], expected)


def _only(errors: list[_Located], kind: str) -> bool:
    return [(rest, error["type"]) for rest, error in errors] == [((), kind)]


def _misshapen(expected: ExpectedType, errors: list[_Located]) -> Any:
    """The value, if it is a pair that lacks an item or a list of points that holds bare numbers."""
    items = [error for rest, error in errors if len(rest) == 1]
    if expected.is_pair:
        return next((error["input"] for error in items if error["type"] == "missing"), None)
    numbers = [error["input"] for error in items if isinstance(error["input"], int | float)]
    return numbers if expected.is_points and len(numbers) > 1 else None


def _own(path: KeyPath, expected: ExpectedType, error: ErrorDetails) -> _Found:
    if error["type"] != "value_error":
        yield path, value_message(error, expected)
        return
    # A validator gives one line for each problem, and may start it with a place inside its object.
    for line in str(error.get("ctx", {}).get("error", error["msg"])).splitlines():
        inner, message = split_key_path(line)
        yield (path + inner, message) if inner and inner[0] in expected.keys else (path, line)
