"""Soils, rocks and structural materials."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from slopestab.i18n.language import gettext
from slopestab.model.base import Coordinate, Frozen, Line, Number
from slopestab.model.bedding import Bedding
from slopestab.model.slow_draining import SLOW_KEYS, SlowStrength
from slopestab.model.strength import STRENGTH_MODELS, HoekBrown, Impenetrable, Strength

UnitWeight = Annotated[Number, Field(gt=0, le=100, description="unit weight, in kN/m³")]
Cohesion = Annotated[Number, Field(ge=0, le=1e6, description="strength, in kPa")]
Angle = Annotated[Number, Field(ge=0, le=70, description="friction angle, in degrees")]
Pairs = tuple[tuple[float, float], ...]


def _never_falls(points: Pairs) -> Pairs:
    for number, ((normal, shear), (next_normal, next_shear)) in enumerate(pairwise(points), 2):
        if next_normal <= normal:
            raise ValueError(
                gettext(
                    "sigma does not rise at point {number}: list the points [sigma, tau] by rising sigma",
                    number=number,
                )
            )
        if next_shear < shear:
            raise ValueError(
                gettext(
                    "tau falls from {shear:g} to {next_shear:g} at point {number}: correct it, as strength "
                    "does not fall under a greater normal stress",
                    shear=shear,
                    next_shear=next_shear,
                    number=number,
                )
            )
        if next_shear == 0:
            raise ValueError(
                gettext(
                    "tau is 0 at point {number}: remove the points before it, or give it a strength",
                    number=number,
                )
            )
    if points[-1][0] <= 0:
        raise ValueError(gettext("no sigma is above 0: write compression as positive"))
    return points


EnvelopeTable = Annotated[
    tuple[tuple[Annotated[Number, Field(ge=-1e6, le=1e7)], Cohesion], ...],
    Field(min_length=2, max_length=1000),
    AfterValidator(_never_falls),
]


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
        cu_ratio: Undrained strength over effective vertical stress; `cu` is then the least value.
        bedding: Another drained strength, along parallel beds.
        envelope: A drained strength as (σ′, τ) points, in kPa, in place of `c` and `phi`.
        d: In a rapid drawdown it drains slowly: the intercept of its Kc = 1 envelope, in kPa.
        psi: The slope of that envelope, in degrees.
        c_r: In place of `d`: the intercept of its R envelope, in kPa.
        phi_r: In place of `psi`: the slope of its R envelope, in degrees.
        sigma_ci: Hoek-Brown: uniaxial strength of the intact rock, in MPa.
        gsi: Hoek-Brown: geological strength index, from 0 to 100.
        mi: Hoek-Brown: constant of the intact rock.
        disturbance: Hoek-Brown: disturbance factor D, from 0 to 1.
        impenetrable: No slip surface may enter it.
        structure: It is a wall. Slices may shear it, but limit analysis does not bend it.
        ru: Pore pressure as a share of the total vertical stress, in place of the water table.
        piezometric_line: Its own water line, as (x, y) points in m, in place of the water table.
        pore_pressure: False if it has no pore pressure.
        k: Horizontal permeability, in m/s, for seepage.
        k_ratio: Vertical over horizontal permeability.
        description: What it is, in words, for the report.
    """

    gamma: UnitWeight
    gamma_sat: UnitWeight | None = None
    c: Annotated[Number, Field(ge=0, le=1e6, description="effective cohesion, in kPa")] | None = None
    phi: Annotated[Number, Field(ge=0, le=70, description="friction angle, in degrees")] | None = None
    cu: Annotated[Number, Field(ge=0, le=1e6, description="undrained strength, in kPa")] | None = None
    cu_gradient: Annotated[Number, Field(ge=0, le=1e3, description="growth of cu, in kPa/m")] = 0
    cu_datum: Coordinate | None = None
    cu_ratio: Annotated[Number, Field(gt=0, le=5, description="cu over vertical stress")] | None = None
    bedding: Bedding | None = None
    envelope: EnvelopeTable | None = None
    d: Cohesion | None = None
    psi: Angle | None = None
    c_r: Cohesion | None = None
    phi_r: Angle | None = None
    sigma_ci: Annotated[Number, Field(gt=0, le=500, description="intact strength, in MPa")] | None = None
    gsi: Annotated[Number, Field(ge=0, le=100)] | None = None
    mi: Annotated[Number, Field(gt=0, le=50)] | None = None
    disturbance: Annotated[Number, Field(ge=0, le=1)] = 0
    impenetrable: bool = False
    structure: bool = False
    ru: Annotated[Number, Field(ge=0, lt=1)] | None = None
    piezometric_line: Line | None = None
    pore_pressure: bool = True
    k: Annotated[Number, Field(gt=0, le=10, description="permeability, in m/s")] | None = None
    k_ratio: Annotated[Number, Field(ge=0.001, le=1000, description="vertical over horizontal k")] = 1
    description: Annotated[str, Field(max_length=2000)] = ""

    @property
    def drained(self) -> bool:
        return self.phi is not None or self.envelope is not None

    @property
    def undrained(self) -> bool:
        return self.cu is not None or self.cu_ratio is not None

    @property
    def hoek_brown(self) -> bool:
        return self.sigma_ci is not None

    @property
    def takes_water(self) -> bool:
        """Whether its pore pressure is that of the water table or of the seepage."""
        return self.pore_pressure and self.ru is None and self.piezometric_line is None

    @property
    def is_watertight(self) -> bool:
        """A wall or an impenetrable material that has no permeability."""
        return self.k is None and (self.impenetrable or self.structure)

    @model_validator(mode="after")
    def _one_strength(self) -> Self:
        models = {type(strength) for strength in strengths_of(self)}
        both_terms = sorted(model.UNDRAINED for model in models) == [False, True]
        if len(models) != 1 and not (both_terms and models.isdisjoint({HoekBrown, Impenetrable})):
            found = gettext("it mixes kinds of strength") if models else gettext("it has no strength")
            raise ValueError(
                gettext(
                    "{found}: give c and phi (or envelope) and/or cu; or sigma_ci, gsi and mi; or impenetrable",
                    found=found,
                )
            )
        SlowStrength.from_keys(dict(self))
        return self

    @model_validator(mode="after")
    def _one_pore_pressure(self) -> Self:
        if (self.ru is not None) + (self.piezometric_line is not None) + (not self.pore_pressure) > 1:
            raise ValueError(gettext("give only one of ru, piezometric_line and pore_pressure = false"))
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
    unset |= dict.fromkeys(SLOW_KEYS)
    return material.replace(**unset | {key: getattr(strength, key) for key in strength.material_keys()})
