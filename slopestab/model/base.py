"""What the model objects share: they are frozen and validated, refuse unknown keys, and have limits on size."""

import threading
from typing import TYPE_CHECKING, Annotated, Any, Self

import pydantic
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.problems import describe_errors

# Of one line or outline, and of all those of the section and the water together.
MAX_POINTS = 20_000
MAX_VERTICES = 50_000
# Of materials, of strata and regions together, and of each list of loads, supports or checks.
MAX_PARTS = 500


def _not_text_or_flag(value: Any) -> Any:
    if isinstance(value, bool | str):
        raise ValueError(
            gettext("{value!r} is not a number: write it without quotes, with a decimal point", value=value)
        )
    return value


def _increasing(pair: tuple[float, float]) -> tuple[float, float]:
    if pair[0] > pair[1]:
        raise ValueError(gettext("the range {pair} runs backwards: write the lower x first", pair=list(pair)))
    return pair


Number = Annotated[float, BeforeValidator(_not_text_or_flag)]
Whole = Annotated[int, BeforeValidator(_not_text_or_flag)]
Coordinate = Annotated[Number, Field(ge=-1e8, le=1e8)]
Point = tuple[Coordinate, Coordinate]
Line = Annotated[tuple[Point, ...], Field(min_length=2, max_length=MAX_POINTS)]
Ring = Annotated[tuple[Point, ...], Field(min_length=3, max_length=MAX_POINTS)]
Range = Annotated[tuple[Coordinate, Coordinate], AfterValidator(_increasing)]
Share = Annotated[Number, Field(ge=0, le=1, description="share, from 0 to 1")]
Name = Annotated[str, Field(min_length=1, max_length=200)]
StageNames = Annotated[tuple[Name, ...], Field(min_length=1, max_length=MAX_PARTS)]

_BUILDING = threading.RLock()

if TYPE_CHECKING:
    from pydantic._internal._model_construction import ModelMetaclass
else:
    ModelMetaclass = type(BaseModel)


class _RaisesInputError(ModelMetaclass):
    # Not in __init__, which pydantic also calls for nested objects: their places would be lost.
    def __call__(cls, *args: Any, **kwargs: Any) -> Any:
        # Pydantic builds a class's validator on first use, and two threads must not do that at once.
        with _BUILDING:
            cls.model_rebuild(raise_errors=False)  # type: ignore[attr-defined]
        try:
            return super().__call__(*args, **kwargs)
        except pydantic.ValidationError as error:
            raise InputError("\n".join(f"{cls.__name__}: {p}" for p in describe_errors(error, cls))) from None


class Frozen(BaseModel, metaclass=_RaisesInputError):
    """Base of the model objects."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def replace(self, **changes: Any) -> Self:
        """A validated copy with some fields changed."""
        return type(self)(**{name: getattr(self, name) for name in self.model_fields_set} | changes)
