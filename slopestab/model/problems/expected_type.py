"""What the model expects at a place, read from its annotations."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from slopestab.i18n.language import Message, current_language, gettext
from slopestab.model.problems.problem import KeyPath, join_with_or, quote

_BOUNDS = {
    "ge": Message("at least"),
    "gt": Message("more than"),
    "le": Message("at most"),
    "lt": Message("less than"),
}
_NOUNS = {
    float: Message("a number"),
    int: Message("a whole number"),
    str: Message("text in quotes"),
    bool: Message("true or false"),
}


@dataclass(frozen=True)
class ExpectedType:
    """A type without its wrappers, with the bounds and the description that they carried."""

    type: Any = Any
    bounds: dict[str, float] = field(default_factory=dict)
    description: str = ""

    @property
    def keys(self) -> dict[str, FieldInfo]:
        is_model = isinstance(self.type, type) and issubclass(self.type, BaseModel)
        return dict(self.type.model_fields) if is_model else {}

    @property
    def options(self) -> list["ExpectedType"]:
        """The members of a union."""
        is_union = get_origin(self.type) in (Union, UnionType)
        return [expected_type(arg) for arg in get_args(self.type) if arg is not NoneType] if is_union else []

    @property
    def choices(self) -> tuple[Any, ...]:
        return get_args(self.type) if get_origin(self.type) is Literal else ()

    @property
    def is_list(self) -> bool:
        return get_origin(self.type) is tuple and get_args(self.type)[-1] is ...

    @property
    def is_pair(self) -> bool:
        return get_origin(self.type) is tuple and not self.is_list

    @property
    def is_points(self) -> bool:
        return self.is_list and self.child(0).is_pair

    @property
    def is_mapping(self) -> bool:
        return get_origin(self.type) is dict

    @property
    def noun(self) -> str:
        if self.options:
            return join_with_or([option.noun for option in self.options])
        if self.choices:
            return join_with_or([quote(choice) for choice in self.choices])
        if self.is_pair:
            return gettext("a pair of numbers")
        if self.is_points:
            return gettext("a list of points, [[x, y], [x, y], ...]")
        if self.is_list:
            return (
                gettext("a list of tables")
                if self.child(0).keys
                else gettext("a list, each item {noun}", noun=self.child(0).noun)
            )
        if self.keys or self.is_mapping:
            return gettext("a table")
        return str(_NOUNS.get(self.type, gettext("a value")))

    @property
    def allowed(self) -> str:
        """The range, and what the number is."""
        bounds = {name: f"{v:,}" if isinstance(v, int) else f"{v:.12g}" for name, v in self.bounds.items()}
        bounds = {name: text.replace(",", "_").removesuffix(".0") for name, text in bounds.items()}
        if bounds.keys() == {"ge", "le"}:
            text = gettext("from {ge} to {le}", ge=bounds["ge"], le=bounds["le"])
        else:
            text = gettext(" and ").join(
                f"{words} {bounds[name]}" for name, words in _BOUNDS.items() if name in bounds
            )
        return (
            f"{text} ({current_language().look_up(self.description)})".strip() if self.description else text
        )

    def child(self, step: str | int) -> "ExpectedType":
        args = get_args(self.type)
        if info := self.keys.get(str(step)):
            return expected_type(info.annotation, info)
        if self.is_mapping:
            return expected_type(args[1])
        if self.is_list or self.is_pair:
            return expected_type(
                args[step if self.is_pair and isinstance(step, int) and step < len(args) else 0]
            )
        return ExpectedType()

    def tables(self, path: KeyPath = ()) -> Iterator[tuple[KeyPath, "ExpectedType"]]:
        """This table and each one under it, with its path."""
        if self.keys:
            yield path, self
            for key in self.keys:
                yield from self.child(key).tables((*path, key))
        elif self.is_list or self.is_mapping:
            yield from self.child(0).tables((*path, "NAME") if self.is_mapping else path)


def expected_type(annotation: Any, *metadata: Any) -> ExpectedType:
    args = get_args(annotation)
    if get_origin(annotation) is Annotated:
        return expected_type(args[0], *args[1:], *metadata)
    if NoneType in args and len(args) == 2:
        return expected_type(next(arg for arg in args if arg is not NoneType), *metadata)
    infos = [item for item in metadata if isinstance(item, FieldInfo)]
    limits = [*metadata, *(item for info in infos for item in info.metadata)]
    bounds = {name: getattr(item, name) for item in limits for name in _BOUNDS if hasattr(item, name)}
    return ExpectedType(
        annotation, bounds, next((i.description for i in reversed(infos) if i.description), "")
    )
