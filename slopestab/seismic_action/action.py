"""The resolved seismic action: what seismic.json holds, and all that a report needs.

Accelerations are in g, periods in s, depths in m and velocities in m/s.
"""

from typing import Any, Literal

from pydantic import ConfigDict, Field, computed_field

from slopestab.model.base import Frozen
from slopestab.model.notice import Notice
from slopestab.model.seismic import (
    Code,
    Datum,
    Interpolation,
    LimitState,
    SoilCategory,
    Topography,
    UseClass,
    Wall,
)
from slopestab.model.site_response import Bedrock, SoilLayer

Values = tuple[float, ...]
WorkKind = Literal["natural-slope", "cut-or-fill", "wall", "wall-overturning", "rigid-wall"]

# How far a site's spectrum may exceed the code's, at any period and in the integral.
WORST_ALLOWED, INTEGRAL_ALLOWED = 0.30, 0.20
# The period, in s, past which the comparison may not apply. Not checked against the text of Ordinanza 55/2018.
LONGEST_COMPARED = 1.1


class _ActionModel(Frozen):
    model_config = ConfigDict(extra="ignore")


class StateAction(_ActionModel):
    """One limit state. `amax` is what kh uses; `code_amax`, Ss·St·ag, differs where a study replaces it.

    A value is None where the data do not give it.
    """

    return_period: float | None = None
    ag: float | None = None
    f0: float | None = None
    tc_star: float | None = None
    ss: float | None = None
    st: float | None = None
    s: float | None = None
    cc: float | None = None
    tb: float | None = None
    tc: float | None = None
    td: float | None = None
    fv: float | None = None
    dg: float | None = None
    vg: float | None = None
    amax: float | None = None
    code_amax: float | None = None


class UsedNode(_ActionModel):
    """A node of the site's cell, in ED50, with its distance in km and its share in the interpolation."""

    id: int
    latitude: float
    longitude: float
    distance: float
    weight: float


class AveragedLayer(_ActionModel):
    """The part of a layer that enters the harmonic mean of `quantity`; `top` is its depth below the ground."""

    quantity: Literal["vs", "n_spt", "cu"]
    top: float
    thickness: float
    value: float


class Pseudostatic(_ActionModel):
    """kh = beta·amax for one kind of work; all None where the code's table has no row. `thrust` is in kN/m."""

    work: WorkKind
    limit_state: LimitState
    amax: float
    beta: float | None = None
    kh: float | None = None
    kv: float | None = None
    thrust: float | None = None


class RecordResponse(_ActionModel):
    """One record through the column: spectra at the study's periods, and peak strains (%) at its depths."""

    name: str
    scale: float
    input_pga: float
    surface_pga: float
    iterations: int
    converged: bool
    input_spectrum: Values
    spectrum: Values
    transfer: Values
    strain: Values


class ColumnResponse(_ActionModel):
    """An equivalent-linear analysis. `transfer` of each record is at `frequencies`, in Hz."""

    layers: tuple[SoilLayer, ...]
    bedrock: Bedrock
    strain_ratio: float
    frequencies: Values
    depths: Values
    records: tuple[RecordResponse, ...]


class Regularised(_ActionModel):
    """A spectrum in the code's shape, by Ordinanza 55/2018. `sa` is its plateau and `sv` is in m/s."""

    sa: float
    sv: float
    amax: float
    s: float
    f0: float
    tb: float
    tc: float
    td: float


class SpectrumComparison(_ActionModel):
    """How far the regularised spectrum exceeds the code's from `start` to `end`, as shares of the code's."""

    start: float
    end: float
    worst: float
    integral: float
    code_allowed: bool


class SiteResponseResult(_ActionModel):
    """A site-response study at SLV, without topographic amplification. `column` is None if it was imported."""

    periods: Values
    mean: Values
    regularised: Regularised
    comparison: SpectrumComparison | None = None
    column: ColumnResponse | None = None


class SiteAction(_ActionModel):
    """One site. `vs_eq` is Vs,30 under NTC 2008, and `bedrock_depth` is below the foundation."""

    name: str
    soil: SoilCategory | None = None
    vs_eq: float | None = None
    limit_states: dict[LimitState, StateAction]

    nominal_life: float | None = None
    use_class: UseClass | None = None
    reference_period: float | None = None
    source: Literal["given", "grid", "island"] | None = None
    latitude: float | None = None
    longitude: float | None = None
    datum: Datum | None = None
    ed50: tuple[float, float] | None = None
    island: str | None = None
    interpolation: Interpolation | None = None
    nodes: tuple[UsedNode, ...] = ()
    ag_475: float | None = None
    zone: int | None = None

    derived_soil: SoilCategory | None = None
    vs_30: float | None = None
    n_spt_30: float | None = None
    cu_30: float | None = None
    foundation_depth: float = 0
    bedrock_depth: float | None = None
    working: tuple[AveragedLayer, ...] = ()
    topography: Topography | None = None
    slope_angle: float | None = None
    relative_height: float | None = None

    given_amax: float | None = None
    site_response: SiteResponseResult | None = None
    coefficients: tuple[Pseudostatic, ...] = ()
    notices: tuple[Notice, ...] = ()


class SeismicAction(_ActionModel):
    """The seismic action at every site of a [seismic] table, as seismic.json holds it.

    Attributes:
        format: The version of the file format.
        version: The release of slopestab that made it.
        title: The project's title.
        code: "NTC2018" or "NTC2008".
        inputs: The SHA-256 of each file that was read.
        damping: The damping ratio of the elastic spectra, in %.
        q: The behaviour factor of the horizontal design spectra.
        q_vertical: That of the vertical ones.
        wall: The rigid wall whose thrust is given.
        sites: The hazard, categories, spectral parameters and coefficients of each site.
        notices: The warnings that hold for every site.
    """

    format: Literal[1] = 1
    version: str
    title: str = ""
    code: Code
    inputs: dict[str, str] = Field(default_factory=dict)
    damping: float = 5
    q: float | None = None
    q_vertical: float | None = None
    wall: Wall | None = None
    sites: tuple[SiteAction, ...]
    notices: tuple[Notice, ...] = ()

    def all_notices(self) -> list[tuple[list[str], Notice]]:
        """Each distinct notice with the names of its sites; with none where it holds for them all."""
        owners: dict[Notice, list[str]] = {notice: [] for notice in self.notices}
        for site in self.sites:
            for notice in site.notices:
                owners.setdefault(notice, []).append(site.name)
        return [([] if len(names) == len(self.sites) else names, n) for n, names in owners.items()]

    @computed_field  # type: ignore[prop-decorator]
    @property
    def warnings(self) -> list[str]:
        """The notices, in English."""
        return [f"{', '.join(names)}: {n.en}" if names else n.en for names, n in self.all_notices()]

    def to_dict(self) -> dict[str, Any]:
        """What seismic.json holds."""
        return self.model_dump(mode="json")
