"""Soils, rocks and structural materials."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from slopestab.model.base import Coordinate, Frozen, Line, Number
from slopestab.model.strength import STRENGTH_MODELS, MohrCoulomb, Strength, Undrained

UnitWeight = Annotated[Number, Field(gt=0, le=100, description="unit weight, in kN/m³")]


class Material(Frozen):
    """A soil, a rock or a structural material, with characteristic values.

    It has a drained strength, an undrained one or both; or a Hoek-Brown one; or it is impenetrable.

    Attributes:
        gamma: Unit weight, in kN/m³.
        gamma_sat: Unit weight under water, in kN/m³; by default `gamma`.
        c: Effective cohesion, in kPa.
        phi: Effective friction angle, in degrees.
        cu: Undrained strength, in kPa.
        cu_gradient: Growth of `cu` below `cu_datum`, in kPa/m.
        cu_datum: The level below which `cu` grows, in m.
        sigma_ci: Hoek-Brown: uniaxial strength of the intact rock, in MPa.
        gsi: Hoek-Brown: geological strength index, from 0 to 100.
        mi: Hoek-Brown: constant of the intact rock.
        disturbance: Hoek-Brown: disturbance factor D, from 0 to 1.
        impenetrable: No slip surface may enter it.
        structure: It is a wall. Slices may shear it, but limit analysis does not bend it.
        ru: Pore pressure as a share of the total vertical stress, in place of the water table.
        piezometric_line: Its own water line, as (x, y) points in m, in place of the water table.
        pore_pressure: False if it has no pore pressure.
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
        models = {type(strength) for strength in strengths_of(self)}
        if len(models) != 1 and models != {MohrCoulomb, Undrained}:
            found = "it mixes kinds of strength" if models else "it has no strength"
            raise ValueError(f"{found}: give c and phi and/or cu; or sigma_ci, gsi and mi; or impenetrable")
        return self

    @model_validator(mode="after")
    def _one_pore_pressure(self) -> Self:
        if (self.ru is not None) + (self.piezometric_line is not None) + (not self.pore_pressure) > 1:
            raise ValueError("give only one of ru, piezometric_line and pore_pressure = false")
        return self


def strengths_of(material: Material) -> list[Strength]:
    """The material's strength; or two, if it has both a drained and an undrained one."""
    keys = dict(material)
    return [strength for model in STRENGTH_MODELS if (strength := model.from_keys(keys))]


def strength_for(material: Material, *, short_term: bool) -> Strength:
    """The strength that a check uses. Of two, a short-term check takes the undrained one."""
    return min(strengths_of(material), key=lambda strength: short_term != strength.UNDRAINED)


def with_strength(material: Material, strength: Strength) -> Material:
    """A copy whose keys describe only `strength`, as results.json stores design values."""
    unset = {
        key: Material.model_fields[key].default for model in STRENGTH_MODELS for key in model.material_keys()
    }
    return material.replace(**unset | {key: getattr(strength, key) for key in strength.material_keys()})
