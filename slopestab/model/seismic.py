"""The site's seismic data as the user gives them."""

import re
from functools import partial
from itertools import pairwise
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BeforeValidator, Field, model_validator

from slopestab.i18n.language import gettext
from slopestab.model.base import Frozen, Name, Number
from slopestab.model.site_response import SiteResponse, UnitWeight, Velocity

_NUMBER = r"\d+(?:[.,]\d+)?"
_ANGLE = re.compile(
    rf"""(?P<before>[NE])?\s*(?P<degrees>{_NUMBER})\s*(?:[°º˚:]|\s|(?=[NE]?$))\s*
    (?:(?P<minutes>{_NUMBER})\s*(?:['′’´:]|\s|(?=[NE]?$))\s*
    (?:(?P<seconds>{_NUMBER})\s*(?:["″”]|['′’]{{2}})?)?)?\s*(?P<after>[NE])?""",
    re.VERBOSE,
)

LimitState = Literal["SLO", "SLD", "SLV", "SLC"]
SoilCategory = Literal["A", "B", "C", "D", "E"]
Topography = Literal["T1", "T2", "T3", "T4"]
UseClass = Literal["I", "II", "III", "IV"]
Datum = Literal["WGS84", "ED50"]
Interpolation = Literal["inverse-distance", "bilinear"]
Code = Literal["NTC2018", "NTC2008"]

LIMIT_STATES: tuple[LimitState, ...] = get_args(LimitState)

_Degrees = Field(ge=-180, le=180, description="angle, in degrees; not metres of a map")


def degrees(value: Any, hemisphere: str) -> Any:
    """Decimal degrees from 44°51'13" or "44,8536"; anything but text is left as it is. `hemisphere` is N or E."""
    if isinstance(value, bool):
        raise ValueError(gettext("write a number of degrees"))
    if not isinstance(value, str):
        return value
    match = _ANGLE.fullmatch(" ".join(value.upper().split()))
    if match is None:
        raise ValueError(
            gettext(
                "{value!r} is not an angle in Italy: write decimal degrees, or 44°51'13\" {hemisphere}",
                value=value,
                hemisphere=hemisphere,
            )
        )
    if {match["before"], match["after"]} - {None, hemisphere}:
        raise ValueError(
            gettext(
                "{value!r} is not marked {hemisphere}: latitude and longitude are swapped",
                value=value,
                hemisphere=hemisphere,
            )
        )
    parts = [float(p.replace(",", ".")) for p in match.group("degrees", "minutes", "seconds") if p]
    if any(part >= 60 for part in parts[1:]) or not all(part.is_integer() for part in parts[:-1]):
        raise ValueError(
            gettext(
                "{value!r}: minutes and seconds are below 60, and only the last part has decimals",
                value=value,
            )
        )
    return sum(part / 60**place for place, part in enumerate(parts))


Latitude = Annotated[float, _Degrees, BeforeValidator(partial(degrees, hemisphere="N"))]
Longitude = Annotated[float, _Degrees, BeforeValidator(partial(degrees, hemisphere="E"))]
Depth = Annotated[Number, Field(ge=0, le=5000, description="in m")]
Years = Annotated[Number, Field(gt=0, le=2000, description="in years")]
Positive = Annotated[Number, Field(gt=0, le=5000)]
LayerValues = Annotated[tuple[tuple[Depth, Positive], ...], Field(min_length=1)]
Behaviour = Annotated[Number, Field(ge=1, le=10, description="behaviour factor")]

_PLACE = ("latitude", "longitude", "island", "hazard", "cell")
_GROUND = ("soil", "vs_profile", "vs_eq", "bedrock_depth", "n_spt", "cu")
_RELIEF = ("topography", "slope_angle", "ridge")


class Hazard(Frozen):
    """The hazard on level rock at one limit state.

    Attributes:
        ag: Peak acceleration, in g.
        f0: The greatest amplification of the spectrum, F0.
        tc_star: The period Tc* at the end of its plateau, in s.
    """

    ag: Annotated[Number, Field(gt=0, le=1, description="acceleration on rock, in g")]
    f0: Annotated[Number, Field(ge=2, le=4, description="peak amplification of the spectrum")]
    tc_star: Annotated[Number, Field(ge=0.05, le=1.5, description="period, in s")] | None = None


class GridNode(Frozen):
    """A node of the national grid, in ED50, with (ag in g, F0, Tc*) at the nine return periods."""

    id: int
    latitude: float
    longitude: float
    values: Annotated[tuple[tuple[float, float, float], ...], Field(min_length=9, max_length=9)]


class GridCell(Frozen):
    """The nodes around a site (north-west, north-east, south-west, south-east), and the file that held them."""

    source: str
    sha256: str
    nodes: tuple[GridNode, GridNode, GridNode, GridNode]


class Site(Frozen):
    """One place: its hazard, subsoil and relief, and the life of the work that stands there."""

    name: Name | None = None
    nominal_life: Years | None = None
    use_class: UseClass | None = None
    reference_period: Years | None = None

    hazard: dict[LimitState, Hazard] = Field(default_factory=dict)
    latitude: Latitude | None = None
    longitude: Longitude | None = None
    datum: Datum | None = None
    island: Name | None = None
    cell: GridCell | None = None

    soil: SoilCategory | None = None
    vs_profile: Annotated[tuple[tuple[Depth, Velocity], ...], Field(min_length=1)] | None = None
    foundation_depth: Depth | None = None
    vs_eq: Velocity | None = None
    bedrock_depth: Depth | None = None
    n_spt: Positive | LayerValues | None = None
    cu: Positive | LayerValues | None = None

    topography: Topography | None = None
    slope_angle: Annotated[Number, Field(ge=0, le=90, description="mean slope, in degrees")] | None = None
    ridge: bool = False
    relative_height: Annotated[Number, Field(ge=0, le=1, description="1 at the crest")] | None = None

    @property
    def has_hazard(self) -> bool:
        return bool(self.hazard) or self.island is not None or self.latitude is not None

    @property
    def has_ground(self) -> bool:
        return any(getattr(self, key) is not None for key in _GROUND)

    @property
    def needs_grid(self) -> bool:
        return self.latitude is not None and not self.hazard and self.island is None

    @model_validator(mode="after")
    def _place(self) -> Self:
        if (self.latitude is None) != (self.longitude is None):
            raise ValueError(gettext("give both latitude and longitude"))
        if self.island is not None and self.hazard:
            raise ValueError(gettext("give either island or hazard, not both"))
        for frequent, rare in pairwise(state for state in LIMIT_STATES if state in self.hazard):
            if self.hazard[frequent].ag > self.hazard[rare].ag:
                raise ValueError(
                    gettext(
                        "hazard.{frequent} has a greater ag than the rarer hazard.{rare}: see whether they "
                        "are swapped, and that both are in g",
                        frequent=frequent,
                        rare=rare,
                    )
                )
        return self

    @model_validator(mode="after")
    def _ground(self) -> Self:
        if sum(bool(x) for x in (self.vs_profile, self.vs_eq, self.n_spt or self.cu)) > 1:
            raise ValueError(gettext("give one of vs_profile, vs_eq, and n_spt or cu: velocities come first"))
        if self.bedrock_depth is not None and not (self.vs_eq or self.n_spt or self.cu):
            raise ValueError(
                gettext("bedrock_depth: it goes with vs_eq, n_spt or cu; a vs_profile shows its own bedrock")
            )
        for key in ("vs_profile", "n_spt", "cu"):
            log = getattr(self, key)
            if isinstance(log, tuple) and any(thickness == 0 for thickness, _ in log[:-1]):
                raise ValueError(
                    gettext("{key}: only the last layer, the half-space, may have a thickness of 0", key=key)
                )
        if self.ridge and self.slope_angle is None:
            raise ValueError(gettext("ridge: it goes with slope_angle: add that, or give topography"))
        return self


class Wall(Frozen):
    """A rigid wall, `height` metres tall, that holds back soil of unit weight `gamma`."""

    height: Annotated[Number, Field(gt=0, le=100, description="height, in m")]
    gamma: UnitWeight


class Seismic(Site):
    """A site: its hazard, subsoil and relief. docs/seismic.md says which keys go together.

    Attributes:
        name: Names the site in reports.
        nominal_life: VN, in years.
        use_class: "I" to "IV".
        reference_period: VR, in years, in place of VN·CU.
        hazard: A Hazard for each of "SLO", "SLD", "SLV" and "SLC" that is typed in.
        latitude: In degrees north.
        longitude: In degrees east.
        datum: "WGS84" or "ED50"; by default WGS84.
        island: The name of an island that lies outside the grid.
        cell: The four nodes of the grid around the site. slopestab fills this in.
        soil: The soil category, "A" to "E".
        vs_profile: (thickness in m, Vs in m/s) of each layer, from the ground down.
        foundation_depth: The depth at which the soil category starts to count, in m.
        vs_eq: The equivalent shear-wave velocity, in m/s.
        bedrock_depth: The depth of the bedrock, in m.
        n_spt: The SPT blow count, or (thickness in m, count) of each layer.
        cu: The undrained strength in kPa, or (thickness in m, cu) of each layer.
        topography: The topographic category, "T1" to "T4".
        slope_angle: The mean slope, in degrees.
        ridge: The site is on a ridge.
        relative_height: Its height on the slope, from 0 at the foot to 1 at the crest.
        amax: The SLV acceleration from a site-response study, in g. It replaces Ss·St·ag.
        site_response: A soil column with its records, or a spectrum.
        grid: The file of the hazard grid; by default the installed one.
        interpolation: Between the grid's nodes: "inverse-distance" or "bilinear".
        damping: The damping ratio of the elastic spectra, in %.
        q: The behaviour factor of the horizontal design spectra.
        q_vertical: That of the vertical ones.
        wall: The `height` in m of a rigid wall, and `gamma` in kN/m³ of its backfill, for the seismic thrust.
        sites: Further sites. Each takes from this one what it does not give, except `amax` and `site_response`.
    """

    amax: Annotated[Number, Field(gt=0, le=1.5, description="acceleration, in g")] | None = None
    site_response: SiteResponse | None = None
    grid: str | None = None
    interpolation: Interpolation = "inverse-distance"
    damping: Annotated[Number, Field(ge=0.1, le=100, description="damping, in %")] = 5
    q: Behaviour | None = None
    q_vertical: Behaviour | None = None
    wall: Wall | None = None
    sites: tuple[Site, ...] = ()

    @property
    def gives_an_acceleration(self) -> bool:
        """Whether this is a site of its own, and not only the defaults of `sites`."""
        return self.amax is not None or (self.has_hazard and (self.has_ground or bool(self.site_response)))

    def listed(self) -> list["Seismic"]:
        """Each of `sites`, with what it takes from this one."""
        return [Seismic(**self._merged(site)) for site in self.sites]

    def _merged(self, site: Site) -> dict[str, Any]:
        # By value, not by which keys were written: a stored project spells out every default.
        own = {key: value for key, value in site if value != _UNSET[key]}
        replaced = {key for group in (_PLACE, _GROUND, _RELIEF) if own.keys() & group for key in group}
        if own.keys() & {"latitude", "longitude"} and not own.keys() & {"hazard", "island"}:
            replaced.discard("island")
        if own.keys() & {"nominal_life", "use_class"}:
            replaced.add("reference_period")
        replaced |= {"name", "amax", "site_response", "sites"}
        return {key: value for key, value in self if key not in replaced} | own

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.site_response is not None:
            if self.amax is not None:
                raise ValueError(gettext("site_response gives amax: remove one of them"))
            if not self.has_hazard or (self.hazard and "SLV" not in self.hazard):
                raise ValueError(
                    gettext("site_response needs ag at SLV: add hazard.SLV, or latitude and longitude")
                )
        if not self.sites and not self.gives_an_acceleration:
            raise ValueError(_missing_keys_message(self))
        for number, site in enumerate(self.sites, 1):
            if not Seismic.model_construct(**self._merged(site)).gives_an_acceleration:
                raise ValueError(
                    f"sites[{number}]: {_missing_keys_message(Site.model_construct(**self._merged(site)))}"
                )
        return self


_UNSET = {key: field.get_default(call_default_factory=True) for key, field in Site.model_fields.items()}


def _missing_keys_message(site: Site) -> str:
    if site.has_hazard:
        return gettext('the hazard needs the subsoil: add soil, from "A" to "E", or vs_profile')
    start = gettext("give amax, or") if isinstance(site, Seismic) else gettext("give")
    return gettext(
        "{start} latitude and longitude, an island, or hazard.SLV = {{ ag, f0, tc_star }}, with the soil",
        start=start,
    )
