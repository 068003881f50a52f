"""The strength along the beds of a material."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from slopestab.i18n.language import gettext
from slopestab.model.base import Frozen, Number


class Bedding(Frozen):
    """The strength along parallel beds. Angles are in degrees.

    Attributes:
        dip: The slope of the beds in the section, anticlockwise from +x.
        c: Effective cohesion along them, in kPa.
        phi: Effective friction angle along them.
        within: A surface has that strength where it is within this angle of the beds.
        transition: Over this further angle, c and tan φ change linearly to the material's own.
    """

    dip: Annotated[Number, Field(ge=-180, le=180, description="dip, in degrees")]
    c: Annotated[Number, Field(ge=0, le=1e6, description="effective cohesion, in kPa")] = 0
    phi: Annotated[Number, Field(ge=0, le=70, description="friction angle, in degrees")]
    within: Annotated[Number, Field(ge=0, le=90, description="angle, in degrees")] = 5
    transition: Annotated[Number, Field(ge=0, le=90, description="angle, in degrees")] = 5

    @model_validator(mode="after")
    def _has_strength(self) -> Self:
        if not (self.c or self.phi):
            raise ValueError(gettext("c and phi are both 0: give the strength along the beds"))
        return self
