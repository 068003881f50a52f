"""A site-response study: a soil column with its records, or the spectrum of one made elsewhere."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from slopestab.i18n.language import gettext
from slopestab.model.base import Frozen, Name, Number

Velocity = Annotated[Number, Field(ge=20, le=5000, description="shear-wave velocity, in m/s")]
UnitWeight = Annotated[Number, Field(ge=8, le=35, description="unit weight, in kN/m³")]
Damping = Annotated[Number, Field(ge=0, le=45, description="damping, in %")]
Period = Annotated[Number, Field(ge=0, le=100, description="period, in s")]
Ordinate = Annotated[Number, Field(ge=0, le=8, description="spectral acceleration, in g")]
Strain = Annotated[Number, Field(gt=0, le=100, description="shear strain, in %")]
Modulus = Annotated[Number, Field(gt=0, le=1.05, description="G/G0")]

# Recorded peaks reach 4 g.
_MAX_PEAK = 5
MAX_SAMPLES = 2**20


class Accelerogram(Frozen):
    """A record of horizontal acceleration.

    Attributes:
        name: Names it in reports.
        dt: The time step, in s.
        accelerations: In g, already multiplied by `scale`.
        scale: The factor that was applied to the original record.
    """

    name: Name
    dt: Annotated[Number, Field(ge=1e-4, le=0.05, description="time step, in s")]
    accelerations: Annotated[tuple[float, ...], Field(min_length=16, max_length=MAX_SAMPLES, repr=False)]
    scale: Number = 1

    @property
    def pga(self) -> float:
        return max(map(abs, self.accelerations))

    @model_validator(mode="after")
    def _in_g(self) -> Self:
        if not 0 < self.pga <= _MAX_PEAK:
            raise ValueError(
                gettext("the record peaks at {pga:.4g} g: check its units and its scale", pga=self.pga)
            )
        return self

    def scaled(self, factor: float) -> Self:
        """A copy, multiplied by `factor`."""
        return self.replace(accelerations=[factor * a for a in self.accelerations], scale=factor * self.scale)


class Curves(Frozen):
    """G/G0 and damping (%) at rising shear strains (%)."""

    strain: Annotated[tuple[Strain, ...], Field(min_length=2)]
    modulus: tuple[Modulus, ...]
    damping: tuple[Damping, ...]

    @model_validator(mode="after")
    def _a_soil(self) -> Self:
        if not len(self.strain) == len(self.modulus) == len(self.damping):
            raise ValueError(gettext("give one modulus and one damping for each strain"))
        if any(a >= b for a, b in pairwise(self.strain)):
            raise ValueError(gettext("the strains must rise: sort them, and give each once"))
        if self.modulus[-1] > self.modulus[0] or self.modulus[0] < 0.8:
            raise ValueError(
                gettext("modulus is G/G0: it starts near 1 and falls. See whether columns are swapped")
            )
        if any(strain <= 0.003 and g < 0.5 for strain, g in zip(self.strain, self.modulus, strict=True)):
            raise ValueError(
                gettext("no soil loses half its stiffness by 0.003%: give the strains in %, not as fractions")
            )
        if 0 < max(self.damping) < 0.5:
            raise ValueError(
                gettext(
                    "the damping peaks at {damping:g}: give it in %, as 5 and not 0.05",
                    damping=max(self.damping),
                )
            )
        return self


class SoilLayer(Frozen):
    """A layer of the column, with the name of its curves or, if it stays linear, its damping in %."""

    thickness: Annotated[Number, Field(gt=0, le=1000, description="thickness, in m")]
    vs: Velocity
    gamma: UnitWeight
    curves: Name | None = None
    damping: Damping | None = None

    @model_validator(mode="after")
    def _one_behaviour(self) -> Self:
        if (self.curves is None) == (self.damping is None):
            raise ValueError(gettext("give either curves or, for a linear layer, damping"))
        return self


class Bedrock(Frozen):
    """The elastic half-space under the column."""

    vs: Velocity
    gamma: UnitWeight = 22
    damping: Damping = 1


class SiteResponse(Frozen):
    """The study at SLV: `layers`, `bedrock` and `records`, or a `spectrum` of (T in s, Sa in g) at 5% damping.

    `periods` are Tmin and Tmax of the structures, for the comparison with the code's spectrum.
    """

    spectrum: tuple[tuple[Period, Ordinate], ...] | None = None
    layers: tuple[SoilLayer, ...] = ()
    bedrock: Bedrock | None = None
    curves: dict[Name, Curves] = Field(default_factory=dict)
    records: tuple[Accelerogram, ...] = ()
    strain_ratio: Annotated[Number, Field(ge=0.3, le=1, description="effective over peak strain")] = 0.65
    iterations: Annotated[int, Field(ge=1, le=200, strict=True)] = 30
    periods: tuple[Period, Period] | None = None

    def __hash__(self) -> int:
        return hash((self.spectrum, self.layers, self.bedrock, len(self.records)))

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        column = {"layers": self.layers, "bedrock": self.bedrock, "records": self.records}
        if self.spectrum is not None and (any(column.values()) or self.curves):
            raise ValueError(gettext("give either spectrum, or layers, bedrock and records; not both"))
        if self.spectrum is None and not all(column.values()):
            missing = gettext(" and ").join(key for key, value in column.items() if not value)
            raise ValueError(
                gettext("give {missing}; or, for a study made elsewhere, only spectrum", missing=missing)
            )
        if self.periods is not None and not 0 < self.periods[0] <= self.periods[1] <= 2:
            raise ValueError(gettext("periods: write [Tmin, Tmax], rising, above 0 and at most 2 s"))
        return self

    @model_validator(mode="after")
    def _spectrum_can_be_regularised(self) -> Self:
        if self.spectrum is None:
            return self
        periods = [period for period, _ in self.spectrum]
        if any(a >= b for a, b in pairwise(periods)):
            raise ValueError(gettext("spectrum: the periods must rise: sort them, and give each once"))
        if len(periods) < 10 or periods[0] > 0.0105 or periods[-1] < 1:
            raise ValueError(
                gettext("spectrum: give at least 10 periods, in s, from 0.01 or less to 1 or more")
            )
        return self
