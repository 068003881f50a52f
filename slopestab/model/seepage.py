"""Steady seepage and rapid drawdown, as the user describes them."""

from typing import Self

from pydantic import Field

from slopestab.model.base import MAX_PARTS, Coordinate, Frozen, Line


class FixedHead(Frozen):
    """Water that stands at one level against a line. On the ground it is also a pond.

    Attributes:
        along: The line, as (x, y) points in m: on the ground, a side or the base, or inside the soil.
        level: The level of the water, in m. Above it the line may seep.
    """

    along: Line
    level: Coordinate


class Seepage(Frozen):
    """Steady flow, computed in place of a water table. The ground may seep; the base and sides are closed.

    Attributes:
        heads: Where the water has a known level.
        drains: Lines, as (x, y) points in m, that let water out and never in.
    """

    heads: tuple[FixedHead, ...] = Field(default=(), max_length=MAX_PARTS)
    drains: tuple[Line, ...] = Field(default=(), max_length=MAX_PARTS)

    def over(self, default: Self | None) -> Self:
        """With the keys of `default` that it does not set."""
        return (
            default.replace(**{key: getattr(self, key) for key in self.model_fields_set}) if default else self
        )


class Drawdown(Frozen):
    """A rapid fall of the water, from that of the check's stage.

    Attributes:
        table: The water table afterwards, as (x, y) points in m.
    """

    table: Line
