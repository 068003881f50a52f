"""The strength models. Each class holds all that is particular to its model.

The fields of a class are keys of a material in the project file. Stresses are in kPa, and angles in degrees.
docs/architecture.md says how to add a model.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self, get_args

from slopestab.i18n.language import Language, gettext
from slopestab.model.bedding import Bedding

if TYPE_CHECKING:
    from slopestab.model.lines import Floats

# In degrees. Rounded coordinates could not stay in a narrower band, and a surface would get the rock's strength.
NARROWEST_BAND = 0.1
# A note lists an envelope of up to this many points in full.
_LISTED_POINTS = 4


class LinearEnvelope(NamedTuple):
    """τ = c + σ′·tan φ. Below the level `datum`, c grows by `gradient` kPa for each metre.

    c is at least `ratio` times the effective vertical stress under which the soil has consolidated.
    """

    c: float
    tan_phi: float
    gradient: float = 0
    datum: float = 0
    ratio: float = 0


class BeddingPlanes(NamedTuple):
    """τ = c + σ′·tan φ on planes within `within` of `dip`. Over `transition` more it turns into the soil's own.

    Angles are in radians, and `dip` is anticlockwise from +x.
    """

    c: float
    tan_phi: float
    dip: float
    within: float
    transition: float

    def strength_at(self, angle: "Floats", own: LinearEnvelope) -> "tuple[Floats, Floats]":
        """c and tan φ on planes at these angles. equilibrium/kernels/base_values.py has the same for a base."""
        beyond = abs((angle - self.dip + math.pi / 2) % math.pi - math.pi / 2) - self.within
        share = ((beyond - 1e-12) / max(self.transition, 1e-12)).clip(0, 1)
        return self.c + share * (own.c - self.c), self.tan_phi + share * (own.tan_phi - self.tan_phi)


class CurvedEnvelope(NamedTuple):
    """A concave curve that starts at the normal stress `tension`, which is 0 or negative.

    `points(reach)` gives rising normal stresses, measured from `tension`, and the shear strength at each.
    They must span from 1e-6 to 100 times `reach`.
    """

    tension: float
    points: "Callable[[float], tuple[Floats, Floats]]"


class PolylineEnvelope(NamedTuple):
    """Straight between its points, and beyond the first and the last. It never falls, but need not be concave."""

    normal: tuple[float, ...]
    shear: tuple[float, ...]

    def segments(self) -> "tuple[Floats, Floats]":
        """c and tan φ of each."""
        import numpy as np

        tan_phi = np.diff(self.shear) / np.diff(self.normal)
        return self.shear[:-1] - tan_phi * self.normal[:-1], tan_phi

    def strength_at(self, normal: "Floats") -> "Floats":
        import numpy as np

        (c, tan_phi), segment = self.segments(), np.searchsorted(self.normal[1:-1], normal)
        return np.asarray(c[segment] + tan_phi[segment] * normal)


Envelope = LinearEnvelope | CurvedEnvelope | PolylineEnvelope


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
    def failure_envelope(self) -> Envelope:
        """Shear strength against effective normal stress. With `planes`, it is all that the analyses know."""

    def planes(self) -> BeddingPlanes | None:
        """The directions in which the strength differs from the envelope."""
        return None

    def notes(self, design: Self | None, language: Language) -> list[str]:
        """What the table of materials says beside the COLUMNS."""
        return []


def _with_design(text: str, design: str | None, language: Language) -> str:
    return f"{text} {language.tr('(d: {value})', value=design)}" if design else text


def _design_c_and_phi(c: float, phi: float, factors: Mapping[str, float]) -> dict[str, Any]:
    # The round trip through the tangent would turn an unfactored 30° into 29.999999999999996°.
    if factors["gamma_phi"] != 1:
        phi = math.degrees(math.atan(math.tan(math.radians(phi)) / factors["gamma_phi"]))
    return {"c": c / factors["gamma_c"], "phi": phi}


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
            raise ValueError(gettext("c needs phi: add phi, or write cu for an undrained strength"))
        if phi == 0 and not c:
            raise ValueError(gettext("c and phi are both 0: give a strength, or leave both out and give cu"))
        return None if phi is None or keys["bedding"] else cls(c=c or 0.0, phi=phi)

    def factored(self, factors: Mapping[str, float]) -> Self:
        return replace(self, **_design_c_and_phi(self.c, self.phi, factors))

    def failure_envelope(self) -> Envelope:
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
        if keys["cu_ratio"]:
            return None
        if gradient and (cu is None or datum is None):
            raise ValueError(gettext("cu_gradient needs cu, and cu_datum: the level below which cu grows"))
        if cu == 0 and not gradient:
            raise ValueError(gettext("cu is 0: give a strength, or leave cu out and give c and phi"))
        return None if cu is None else cls(cu=cu, cu_gradient=gradient, cu_datum=datum)

    def factored(self, factors: Mapping[str, float]) -> Self:
        gamma_cu = factors["gamma_cu"]
        return replace(self, cu=self.cu / gamma_cu, cu_gradient=self.cu_gradient / gamma_cu)

    def failure_envelope(self) -> Envelope:
        return LinearEnvelope(self.cu, 0.0, self.cu_gradient, self.cu_datum or 0)

    def notes(self, design: Self | None, language: Language) -> list[str]:
        if not self.cu_gradient:
            return []
        gradient, datum = (language.number(value, 0, 3) for value in (self.cu_gradient, self.cu_datum or 0))
        if design:
            gradient += " " + language.tr("(d: {value})", value=language.number(design.cu_gradient, 0, 3))
        return [language.tr("cu +{gradient} kPa/m below y = {datum}", gradient=gradient, datum=datum)]


@dataclass(frozen=True, kw_only=True)
class UndrainedRatio(StrengthModel):
    """An undrained strength of `cu_ratio` times the effective vertical stress, but not under `cu`."""

    cu: float
    cu_ratio: float

    FACTORS = ("gamma_cu",)
    RANKED = ("cu", "cu_ratio")
    COLUMNS = Undrained.COLUMNS
    UNDRAINED = True

    @classmethod
    def from_keys(cls, keys: Mapping[str, Any]) -> Self | None:
        if keys["cu_ratio"] and keys["cu_gradient"]:
            raise ValueError(gettext("cu grows with both cu_ratio and cu_gradient: give one of them"))
        return cls(cu=keys["cu"] or 0.0, cu_ratio=keys["cu_ratio"]) if keys["cu_ratio"] else None

    def factored(self, factors: Mapping[str, float]) -> Self:
        return replace(self, cu=self.cu / factors["gamma_cu"], cu_ratio=self.cu_ratio / factors["gamma_cu"])

    def failure_envelope(self) -> Envelope:
        return LinearEnvelope(self.cu, 0.0, ratio=self.cu_ratio)

    def notes(self, design: Self | None, language: Language) -> list[str]:
        ratio = f"cu/σ′v = {language.number(self.cu_ratio, 0, 3)}"
        text = _with_design(ratio, language.number(design.cu_ratio, 0, 3) if design else None, language)
        return [language.tr("{ratio}, with cu as the least value", ratio=text) if self.cu else text]


@dataclass(frozen=True, kw_only=True)
class Bedded(StrengthModel):
    """A drained strength `c` and `phi`, and another along the `bedding`."""

    c: float
    phi: float
    bedding: Bedding

    FACTORS = ("gamma_phi", "gamma_c")
    RANKED = ("c", "phi", "bedding.c", "bedding.phi", "bedding.dip")
    COLUMNS = MohrCoulomb.COLUMNS

    @classmethod
    def from_keys(cls, keys: Mapping[str, Any]) -> Self | None:
        if keys["bedding"] and keys["phi"] is None:
            raise ValueError(gettext("bedding needs c and phi, the strength across the beds: add them"))
        return cls(c=keys["c"] or 0.0, phi=keys["phi"], bedding=keys["bedding"]) if keys["bedding"] else None

    def factored(self, factors: Mapping[str, float]) -> Self:
        bedding = self.bedding.replace(**_design_c_and_phi(self.bedding.c, self.bedding.phi, factors))
        return replace(self, bedding=bedding, **_design_c_and_phi(self.c, self.phi, factors))

    def failure_envelope(self) -> Envelope:
        return LinearEnvelope(self.c, math.tan(math.radians(self.phi)))

    def planes(self) -> BeddingPlanes:
        beds = self.bedding
        angles = map(math.radians, (beds.dip, max(beds.within, NARROWEST_BAND), beds.transition))
        return BeddingPlanes(beds.c, math.tan(math.radians(beds.phi)), *angles)

    def notes(self, design: Self | None, language: Language) -> list[str]:
        def strength(beds: Bedding) -> str:
            return f"c′ = {language.number(beds.c, 0, 2)} kPa, φ′ = {language.number(beds.phi, 0, 2)}°"

        angles = {
            key: language.number(getattr(self.bedding, key), 0, 2) for key in ("dip", "within", "transition")
        }
        text = language.tr("beds at {dip}° ± {within}°, transition {transition}°", **angles)
        return [
            _with_design(
                f"{text}: {strength(self.bedding)}", strength(design.bedding) if design else None, language
            )
        ]


@dataclass(frozen=True, kw_only=True)
class Tabulated(StrengthModel):
    """A drained strength that is straight between the (σ′, τ) points of `envelope`."""

    envelope: tuple[tuple[float, float], ...]

    FACTORS = ("gamma_phi", "gamma_c")
    RANKED = ()

    @classmethod
    def from_keys(cls, keys: Mapping[str, Any]) -> Self | None:
        return cls(envelope=keys["envelope"]) if keys["envelope"] else None

    def factored(self, factors: Mapping[str, float]) -> Self:
        divisor = max(factors[key] for key in self.FACTORS)
        return replace(self, envelope=tuple((normal, shear / divisor) for normal, shear in self.envelope))

    def failure_envelope(self) -> Envelope:
        """A table that starts in compression goes straight to the origin."""
        origin = ((0.0, 0.0),) * (self.envelope[0][0] > 0)
        return PolylineEnvelope(*zip(*origin, *self.envelope, strict=True))

    def notes(self, design: Self | None, language: Language) -> list[str]:
        def listed(strength: Self) -> str:
            points = (
                f"({language.number(x, 0, 2)}; {language.number(y, 0, 2)})" for x, y in strength.envelope
            )
            first, *others = points
            return " ".join([first, *(others if len(others) < _LISTED_POINTS else ["…", others[-1]])])

        text = language.tr("envelope of {count} points (σ′; τ), in kPa", count=len(self.envelope))
        return [_with_design(f"{text}: {listed(self)}", listed(design) if design else None, language)]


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
            raise ValueError(gettext("Hoek-Brown needs all of sigma_ci, gsi and mi"))
        return cls(**given, disturbance=keys["disturbance"]) if given else None

    def factored(self, factors: Mapping[str, float]) -> Self:
        return replace(self, divisor=factors["gamma_rock"])

    def failure_envelope(self) -> Envelope:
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

    def failure_envelope(self) -> Envelope:
        return LinearEnvelope(0.0, 0.0)

    def notes(self, design: Self | None, language: Language) -> list[str]:
        return [language.tr("impenetrable")]


Strength = MohrCoulomb | Undrained | UndrainedRatio | Bedded | Tabulated | HoekBrown | Impenetrable
STRENGTH_MODELS: tuple[type[Strength], ...] = get_args(Strength)


def datum_levels(strengths: Iterable[StrengthModel]) -> list[float]:
    """The different levels below which a strength grows with depth. Slices and meshes are cut along them."""
    envelopes = (strength.failure_envelope() for strength in strengths)
    return list(
        dict.fromkeys(one.datum for one in envelopes if isinstance(one, LinearEnvelope) and one.gradient)
    )


def without_placeholders(keys: dict[str, float]) -> dict[str, float]:
    """A material's keys without each strength that is all zeros. Tables write 0 where a parameter does not apply."""
    groups = [model.material_keys() for model in STRENGTH_MODELS if model is not Impenetrable]
    groups += [["d", "psi"], ["c_r", "phi_r"], ["k"], ["k_ratio"]]
    # A key may be in several groups: cu = 0 is a value beside cu_gradient. But 0 is no value for a ratio.
    used = {key for group in groups if any(map(keys.get, group)) for key in group}
    unused = {key for group in groups for key in group} - used | {"cu_ratio"}
    return {key: value for key, value in keys.items() if value or key not in unused}
