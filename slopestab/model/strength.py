"""The strength models. Each class holds all that is particular to its model.

The fields of a class are keys of a material in the project file. Stresses are in kPa, and angles in degrees.
docs/architecture.md says how to add a model.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self, get_args

from slopestab.i18n.language import Language

if TYPE_CHECKING:
    from slopestab.model.lines import Floats


class LinearEnvelope(NamedTuple):
    """τ = c + σ′·tan φ. Below the level `datum`, c grows by `gradient` kPa for each metre."""

    c: float
    tan_phi: float
    gradient: float = 0
    datum: float = 0


class CurvedEnvelope(NamedTuple):
    """A concave curve that starts at the normal stress `tension`, which is 0 or negative.

    `points(reach)` gives rising normal stresses, measured from `tension`, and the shear strength at each.
    They must span from 1e-6 to 100 times `reach`.
    """

    tension: float
    points: "Callable[[float], tuple[Floats, Floats]]"


Envelope = LinearEnvelope | CurvedEnvelope


class TableColumn(NamedTuple):
    """A parameter in the table of materials, with the headings of its characteristic and its design value."""

    key: str
    characteristic: str
    design: str
    unit: str


@dataclass(frozen=True, kw_only=True)
class StrengthModel(ABC):
    """What every model must provide."""

    # The partial factors that `factored` applies.
    FACTORS: ClassVar[tuple[str, ...]]
    # The parameters that a ranking of influence varies by default.
    RANKED: ClassVar[tuple[str, ...]]
    COLUMNS: ClassVar[tuple[TableColumn, ...]] = ()
    # Whether it is a strength in total stress, which a short-term check prefers.
    UNDRAINED: ClassVar[bool] = False

    @classmethod
    def material_keys(cls) -> list[str]:
        return [one.name for one in fields(cls) if not one.metadata.get("design_only")]

    @classmethod
    @abstractmethod
    def from_keys(cls, keys: Mapping[str, Any]) -> Self | None:
        """The strength in a material's keys, or None if it has no such strength. Raises ValueError if incomplete."""

    @abstractmethod
    def factored(self, factors: Mapping[str, float]) -> Self:
        """The design strength. `factors` has a value for each of FACTORS."""

    @abstractmethod
    def envelope(self) -> Envelope:
        """Shear strength against effective normal stress. It is all that the analyses know of a model."""

    def notes(self, design: Self | None, language: Language) -> list[str]:
        """What the table of materials says beside the COLUMNS."""
        return []


@dataclass(frozen=True, kw_only=True)
class MohrCoulomb(StrengthModel):
    """A drained strength: effective cohesion `c` and friction angle `phi`."""

    c: float
    phi: float

    FACTORS = ("gamma_phi", "gamma_c")
    RANKED = ("c", "phi")
    COLUMNS = (TableColumn("c", "c′k", "c′d", "kPa"), TableColumn("phi", "φ′k", "φ′d", "°"))

    @classmethod
    def from_keys(cls, keys: Mapping[str, Any]) -> Self | None:
        c, phi = keys["c"], keys["phi"]
        if c is not None and phi is None:
            raise ValueError("c needs phi: add phi, or write cu for an undrained strength")
        if phi == 0 and not c:
            raise ValueError("c and phi are both 0: give a strength, or leave both out and give cu")
        return None if phi is None else cls(c=c or 0.0, phi=phi)

    def factored(self, factors: Mapping[str, float]) -> Self:
        phi = self.phi
        # The round trip through the tangent would turn an unfactored 30° into 29.999999999999996°.
        if factors["gamma_phi"] != 1:
            phi = math.degrees(math.atan(math.tan(math.radians(phi)) / factors["gamma_phi"]))
        return replace(self, c=self.c / factors["gamma_c"], phi=phi)

    def envelope(self) -> Envelope:
        return LinearEnvelope(self.c, math.tan(math.radians(self.phi)))


@dataclass(frozen=True, kw_only=True)
class Undrained(StrengthModel):
    """An undrained strength `cu`, which grows by `cu_gradient` kPa/m below the level `cu_datum`."""

    cu: float
    cu_gradient: float
    cu_datum: float | None

    FACTORS = ("gamma_cu",)
    RANKED = ("cu", "cu_gradient")
    COLUMNS = (TableColumn("cu", "cu,k", "cu,d", "kPa"),)
    UNDRAINED = True

    @classmethod
    def from_keys(cls, keys: Mapping[str, Any]) -> Self | None:
        cu, gradient, datum = keys["cu"], keys["cu_gradient"], keys["cu_datum"]
        if gradient and (cu is None or datum is None):
            raise ValueError("cu_gradient needs cu, and cu_datum: the level below which cu grows")
        if cu == 0 and not gradient:
            raise ValueError("cu is 0: give a strength, or leave cu out and give c and phi")
        return None if cu is None else cls(cu=cu, cu_gradient=gradient, cu_datum=datum)

    def factored(self, factors: Mapping[str, float]) -> Self:
        gamma_cu = factors["gamma_cu"]
        return replace(self, cu=self.cu / gamma_cu, cu_gradient=self.cu_gradient / gamma_cu)

    def envelope(self) -> Envelope:
        return LinearEnvelope(self.cu, 0.0, self.cu_gradient, self.cu_datum or 0)

    def notes(self, design: Self | None, language: Language) -> list[str]:
        if not self.cu_gradient:
            return []
        gradient, datum = (language.number(value, 0, 3) for value in (self.cu_gradient, self.cu_datum or 0))
        if design:
            gradient += " " + language.tr("(d: {value})", value=language.number(design.cu_gradient, 0, 3))
        return [language.tr("cu +{gradient} kPa/m below y = {datum}", gradient=gradient, datum=datum)]


@dataclass(frozen=True, kw_only=True)
class HoekBrown(StrengthModel):
    """The generalised Hoek-Brown criterion (Hoek, Carranza-Torres and Corkum, 2002). `sigma_ci` is in MPa.

    The parameters cannot be factored one by one, so a design strength divides the shear strength by `divisor`.
    """

    sigma_ci: float
    gsi: float
    mi: float
    disturbance: float
    divisor: float = field(default=1, metadata={"design_only": True})

    FACTORS = ("gamma_rock",)
    RANKED = ("sigma_ci", "gsi", "mi")

    @classmethod
    def from_keys(cls, keys: Mapping[str, Any]) -> Self | None:
        given = {key: keys[key] for key in ("sigma_ci", "gsi", "mi") if keys[key] is not None}
        if (given or keys["disturbance"]) and len(given) < 3:
            raise ValueError("Hoek-Brown needs all of sigma_ci, gsi and mi")
        return cls(**given, disturbance=keys["disturbance"]) if given else None

    def factored(self, factors: Mapping[str, float]) -> Self:
        return replace(self, divisor=factors["gamma_rock"])

    def envelope(self) -> Envelope:
        sigma_ci, gsi, disturbance = 1000 * self.sigma_ci, self.gsi, self.disturbance
        mb = self.mi * math.exp((gsi - 100) / (28 - 14 * disturbance))
        s = math.exp((gsi - 100) / (9 - 3 * disturbance))
        a = 0.5 + (math.exp(-gsi / 15) - math.exp(-20 / 3)) / 6

        def points(reach: float) -> "tuple[Floats, Floats]":
            # Imported here, so that reading a project does not wait for NumPy.
            import numpy as np

            # Balmer's relations give the normal and the shear stress at each minor principal stress σ3.
            minor = reach * np.geomspace(1e-14, 1e3, 4096)
            confinement = mb * minor / sigma_ci
            deviator, slope = sigma_ci * confinement**a, 1 + a * mb * confinement ** (a - 1)
            return minor + deviator / (slope + 1), deviator * np.sqrt(slope) / (slope + 1) / self.divisor

        return CurvedEnvelope(-s * sigma_ci / mb, points)

    def notes(self, design: Self | None, language: Language) -> list[str]:
        sigma_ci, gsi, mi, d = (language.number(getattr(self, key), 0, 3) for key in self.material_keys())
        return [f"Hoek-Brown: σci {sigma_ci} MPa; GSI {gsi}", f"mi {mi}; D {d}"]


@dataclass(frozen=True, kw_only=True)
class Impenetrable(StrengthModel):
    """No slip surface may enter the material, so its envelope is never used."""

    impenetrable: bool = True

    FACTORS = RANKED = ()

    @classmethod
    def from_keys(cls, keys: Mapping[str, Any]) -> Self | None:
        return cls() if keys["impenetrable"] else None

    def factored(self, factors: Mapping[str, float]) -> Self:
        return self

    def envelope(self) -> Envelope:
        return LinearEnvelope(0.0, 0.0)

    def notes(self, design: Self | None, language: Language) -> list[str]:
        return [language.tr("impenetrable")]


Strength = MohrCoulomb | Undrained | HoekBrown | Impenetrable
STRENGTH_MODELS: tuple[type[Strength], ...] = get_args(Strength)


def datum_levels(strengths: Iterable[StrengthModel]) -> list[float]:
    """The different levels below which a strength grows with depth. Slices and meshes are cut along them."""
    envelopes = (strength.envelope() for strength in strengths)
    return list(
        dict.fromkeys(one.datum for one in envelopes if isinstance(one, LinearEnvelope) and one.gradient)
    )


def without_placeholders(keys: dict[str, float]) -> dict[str, float]:
    """A material's keys without each strength that is all zeros. Tables write 0 where a parameter does not apply."""
    groups = [model.material_keys() for model in STRENGTH_MODELS if model is not Impenetrable]
    unused = {key for group in groups if not any(map(keys.get, group)) for key in group}
    return {key: value for key, value in keys.items() if key not in unused}
