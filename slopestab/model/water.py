"""Groundwater and tension cracks."""

from typing import Annotated, Literal

from pydantic import Field

from slopestab.model.base import Frozen, Line, Number


class Water(Frozen):
    """Groundwater.

    Attributes:
        table: The water table, as (x, y) points in m. Above the ground it is ponded water.
        gamma: The unit weight of water, in kN/m³.
        cos2: Multiply the pressure head by cos² of the table's slope.
    """

    table: Line | None = None
    gamma: Annotated[Number, Field(ge=9, le=13, description="unit weight of water, in kN/m³")] = 9.81
    cos2: bool = False


class TensionCrack(Frozen):
    """A vertical crack at the head of every surface.

    Attributes:
        depth: In m; or "auto", for just deep enough to remove tension.
        water_fill: The share of its depth that is full of water, from 0 to 1.
    """

    depth: Annotated[Number, Field(gt=0, le=1000)] | Literal["auto"]
    water_fill: Annotated[Number, Field(ge=0, le=1, description="share of the depth")] = 0
