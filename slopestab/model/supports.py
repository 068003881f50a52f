"""Pile rows, anchors, nails and geogrids."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from slopestab.model.base import Frozen, Number, Point

Length = Annotated[Number, Field(gt=0, le=500, description="length, in m")]
Capacity = Annotated[Number, Field(gt=0, le=1e7)]
Application = Literal["active", "passive"]


class PileRow(Frozen):
    """A row of vertical piles, after Ito and Matsui (1975).

    Attributes:
        head: The (x, y) of the piles' heads, in m.
        length: In m.
        diameter: In m.
        spacing: From centre to centre, in m.
        reduction: Divides the limit force.
        mobilisation: "thrust" limits the force to the thrust of the soil on the row; "full" does not.
        embedment: The lowest share of the length. The row gives no force to a surface that cuts it there.
        direction: The force is "horizontal", or "tangent" to the surface.
        application: A "passive" force is divided by Fs; an "active" one is not.
        shear_capacity: The design shear resistance of one pile, in kN.
    """

    head: Point
    length: Length
    diameter: Annotated[Number, Field(gt=0, le=10, description="diameter, in m")]
    spacing: Length
    reduction: Annotated[Number, Field(ge=1, description="divisor of the limit force")] = 1
    mobilisation: Literal["thrust", "full"] = "thrust"
    embedment: Annotated[Number, Field(ge=0, lt=1, description="share of the length")] = 0.2
    direction: Literal["horizontal", "tangent"] = "horizontal"
    application: Application = "active"
    shear_capacity: Capacity | None = None

    @model_validator(mode="after")
    def _has_gap(self) -> Self:
        if self.spacing <= self.diameter:
            raise ValueError(
                "spacing is centre to centre and must exceed diameter; draw a continuous wall as a region"
            )
        return self


class Reinforcement(Frozen):
    """An anchor, a nail or a geogrid, with design resistances.

    Attributes:
        kind: "anchor", "nail" or "geogrid".
        head: The (x, y) of its end at the face, in m.
        tail: The (x, y) of its end in the ground, in m.
        tensile: Tensile resistance, in kN per metre run.
        bond: Pull-out resistance of one metre of its length, in kN per metre run; by default unlimited.
        bonded_length: The length before the tail that is bonded, in m; by default all of it.
        facing: Whether its head is held. If not, it can also pull out of the sliding mass. By default only a
            geogrid has no facing.
        application: A "passive" force is divided by Fs; an "active" one is not.
    """

    kind: Literal["anchor", "nail", "geogrid"]
    head: Point
    tail: Point
    tensile: Capacity
    bond: Capacity | None = None
    bonded_length: Length | None = None
    facing: bool | None = None
    application: Application = "passive"

    @property
    def length(self) -> float:
        return math.dist(self.head, self.tail)

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        if self.length == 0:
            raise ValueError("head and tail are the same point: move one")
        if self.bonded_length is not None and self.bonded_length > self.length * 1.001:
            raise ValueError(f"bonded_length exceeds the {self.length:.2f} m from head to tail: shorten it")
        return self
