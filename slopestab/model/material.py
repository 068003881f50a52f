"""Soils, rocks and structural materials."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from slopestab.model.base import Coordinate, Frozen, Line, Number

UnitWeight = Annotated[Number, Field(gt=0, le=100, description="unit weight, in kN/m³")]


class Material(Frozen):
    """A material with a drained strength, an undrained one, both, a Hoek-Brown one, or impenetrable.

    Stresses are in kPa (`sigma_ci` in MPa), unit weights in kN/m³ and angles in degrees.
    """

    gamma: UnitWeight
    gamma_sat: UnitWeight | None = None
    c: Annotated[Number, Field(ge=0, le=1e6, description="effective cohesion, in kPa")] | None = None
    phi: Annotated[Number, Field(ge=0, le=70, description="friction angle, in degrees")] | None = None
    cu: Annotated[Number, Field(ge=0, le=1e6, description="undrained strength, in kPa")] | None = None
    cu_gradient: Annotated[Number, Field(ge=0, le=1e3, description="growth of cu, in kPa/m")] = 0
    cu_datum: Coordinate | None = None
    sigma_ci: Annotated[Number, Field(gt=0, le=500, description="intact strength, in MPa")] | None = None
    gsi: Annotated[Number, Field(ge=0, le=100)] | None = None
    mi: Annotated[Number, Field(gt=0, le=50)] | None = None
    disturbance: Annotated[Number, Field(ge=0, le=1)] = 0
    impenetrable: bool = False
    # A wall: slices may shear it, but limit analysis does not bend it.
    structure: bool = False
    ru: Annotated[Number, Field(ge=0, lt=1)] | None = None
    piezometric_line: Line | None = None
    pore_pressure: bool = True

    @property
    def drained(self) -> bool:
        return self.phi is not None

    @property
    def undrained(self) -> bool:
        return self.cu is not None

    @property
    def hoek_brown(self) -> bool:
        return self.sigma_ci is not None

    @model_validator(mode="after")
    def _one_strength(self) -> Self:
        rock = [self.sigma_ci, self.gsi, self.mi]
        if self.c is not None and self.phi is None:
            raise ValueError("c needs phi: add phi, or write cu for an undrained strength")
        if (self.disturbance or any(value is not None for value in rock)) and None in rock:
            raise ValueError("Hoek-Brown needs all of sigma_ci, gsi and mi")
        kinds = (self.drained or self.undrained) + self.hoek_brown + self.impenetrable
        if kinds != 1:
            found = "it has no strength" if kinds == 0 else "it mixes kinds of strength"
            raise ValueError(f"{found}: give c and phi and/or cu; or sigma_ci, gsi and mi; or impenetrable")
        if self.cu_gradient and (self.cu is None or self.cu_datum is None):
            raise ValueError("cu_gradient needs cu, and cu_datum: the level below which cu grows")
        if self.phi == 0 and not self.c:
            raise ValueError("c and phi are both 0: give a strength, or leave both out and give cu")
        if self.cu == 0 and not self.cu_gradient:
            raise ValueError("cu is 0: give a strength, or leave cu out and give c and phi")
        return self

    @model_validator(mode="after")
    def _one_pore_pressure(self) -> Self:
        if (self.ru is not None) + (self.piezometric_line is not None) + (not self.pore_pressure) > 1:
            raise ValueError("give only one of ru, piezometric_line and pore_pressure = false")
        return self
