"""Surcharges and line loads."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from slopestab.i18n.language import gettext
from slopestab.model.base import Coordinate, Frozen, Number, Point, Range, Share, StageNames

Pressure = Annotated[Number, Field(ge=0, le=1e5, description="pressure, in kPa")]
Force = Annotated[Number, Field(ge=-1e6, le=1e6, description="force, in kN per metre run")]


class Load(Frozen):
    """How the code treats a load. With `inertia`, its downward part has mass and takes kh and kv."""

    action: Literal["variable", "permanent", "non-structural"] = "variable"
    psi2: Annotated[Number, Field(ge=0, le=1)] | None = None
    inertia: bool = True
    stages: StageNames | None = None


class Surcharge(Load):
    """A pressure on the ground or at a founding level, uniform or linear.

    Attributes:
        x: The range of x that it covers, in m.
        q: The pressure, or a pair for its two ends, in kPa of horizontal projection.
        inclination: In degrees from the vertical, positive when the load pushes towards +x.
        level: The y at which it acts, in m; by default on the ground. The soil above it still has its weight.
        consolidated: The share of it under which soil with cu_ratio has consolidated.
        action: "variable", "permanent" or "non-structural". It chooses the partial factors.
        psi2: The combination factor ψ2 of a variable load in a seismic check.
        inertia: Its downward part has mass, and takes kh and kv.
        stages: The names of the stages that it is in; by default all.
    """

    x: Range
    q: Pressure | tuple[Pressure, Pressure]
    inclination: Annotated[Number, Field(ge=-90, le=90)] = 0
    level: Coordinate | None = None
    consolidated: Share = 0

    @property
    def q_ends(self) -> tuple[float, float]:
        return self.q if isinstance(self.q, tuple) else (self.q, self.q)

    @model_validator(mode="after")
    def _has_width(self) -> Self:
        if self.x[0] == self.x[1]:
            raise ValueError(gettext("x has no width: give two different values, or use a line load"))
        return self

    @model_validator(mode="after")
    def _lasts_if_consolidated(self) -> Self:
        if self.consolidated and self.action == "variable":
            raise ValueError(
                gettext(
                    'a variable load does not consolidate the soil: write action = "permanent", or remove '
                    "consolidated"
                )
            )
        return self


class LineLoad(Load):
    """A force at a point on or under the ground.

    Attributes:
        point: (x, y), in m.
        force: (fx, fy), in kN per metre run, with y upward.
        action: "variable", "permanent" or "non-structural". It chooses the partial factors.
        psi2: The combination factor ψ2 of a variable load in a seismic check.
        inertia: Its downward part has mass, and takes kh and kv.
        stages: The names of the stages that it is in; by default all.
    """

    point: Point
    force: tuple[Force, Force]
