"""Warnings about a material's values that are possible, but absurd for its kind. Most come of a wrong unit."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple, cast

from slopestab.i18n.language import Message
from slopestab.model import notices
from slopestab.model.material import Material
from slopestab.model.notice import Notice, NoticeTemplate
from slopestab.model.strength import PolylineEnvelope, Tabulated


class _Kind(NamedTuple):
    """What the `words` of a name tell of a material: the most that c′ and cu (kPa) and φ′ (°) can well be."""

    name: Message
    words: str
    c: float
    cu: float
    phi: float


_ROCK, _FINE = Message("a rock or a structure"), Message("a clay or a silt")
# The limits are the program's own, set well above the values of design reports. The first match counts.
_KINDS = (
    _Kind(
        _ROCK,
        r"rocc|rock|calcar[ei]\b|calcaren|limestone|arenari|sandstone|[a-z]+stone|argillit|siltit"
        r"|granit|basalt|gneiss|scist|schist|shale|dolom|tuf|conglomerat|cement|iniet|grout"
        r"|mur[oi]|parati|diaframm|gabbion|berlines|cordol|calcestruzz|cls|pal[oi]\b|wall|gabion|concrete|pile|facing",
        1e6, 1e6, 70,
    ),
    _Kind(Message("a marl or a flysch"), r"marn|marl|flysch", 1000, 5000, 50),
    _Kind(
        Message("a sand, a gravel or a fill"),
        r"sabbi[ae]\b|ghiai[ae]\b|detrit|riport|rilevat|sands?\b|gravels?\b|fill",
        150, 1000, 55,
    ),
    _Kind(_FINE, r"argill|lim[oi]\b|torb|coltre|colluvi|clay|silt|peat", 200, 1000, 45),
    _Kind(_ROCK, r"substrat|bedrock", 1e6, 1e6, 70),
    _Kind(Message("a soil"), r"", 1000, 2000, 55),
)  # fmt: skip
# In kN/m³: few fills are lighter, and every soil given in t/m³ is; polystyrene weighs 0.15 or more.
_LIGHT, _LIGHTEST, _HEAVIEST = 5, 1, 32
_OTHER_STRESS = Message("in kg/cm² or in MPa")
# By key: the range, above 0, in which a value is more likely in another unit; its unit; and that other.
_LOW = {
    "gamma": (0, _LIGHTEST, "kN/m³", Message("a thousand times too small")),
    "c": (0.02, 0.5, "kPa", _OTHER_STRESS),
    "cu": (0, 2, "kPa", _OTHER_STRESS),
    "phi": (0, 1.5, "°", Message("a tangent, or in radians")),
}
# The usual range of cu_ratio; and in kPa, the least stress at which an envelope can well end.
_RATIOS, _SHORTEST_ENVELOPE = (0.05, 0.6), 10
_ODD_RATIO = NoticeTemplate(
    "implausible-value",
    "The material {material} has cu_ratio = {value:g}, and a normally consolidated clay has about 0.2 to 0.35. "
    "Check the value: that of an overconsolidated crust does not hold at depth.",
)
# A rise in the slope of an envelope that is more than the scatter of tests.
_UPTURN = 0.2
_CURVES_UPWARD = NoticeTemplate(
    "envelope-curves-upward",
    "The envelope of {material} turns upward at σ′ = {normal:g} kPa. Surfaces may then be refused for "
    "want of convergence, and the bounds stay wide, so Fs may be too high.",
    advice=Message("Check the points, or lower them to a concave line."),
)
_STRONG_BEDS = NoticeTemplate(
    "implausible-value",
    "The material {material} is no weaker along its beds than across them. Check that the two strengths are not "
    "exchanged.",
)
_STEEP_ENVELOPE = NoticeTemplate(
    "implausible-value",
    "The envelope of {material} reaches τ = {shear:g} kPa at σ′ = {normal:g} kPa, which is very strong. Check that "
    "its points are [sigma, tau]: Fs may be far too high.",
    report=Message(
        "The envelope of {material} reaches τ = {shear:g} kPa at σ′ = {normal:g} kPa, which is very strong: "
        "Fs may be far too high."
    ),
)


def soil_value_notices(name: str, material: Material) -> Iterator[Notice]:
    if _LIGHTEST <= material.gamma < _LIGHT:
        yield notices.LIGHT_MATERIAL(material=name, gamma=material.gamma)
    if material.gamma_sat is not None and material.gamma_sat < material.gamma:
        yield notices.LIGHTER_WHEN_WET(material=name, gamma=material.gamma, gamma_sat=material.gamma_sat)
    for key in ("gamma", "gamma_sat"):
        if (value := getattr(material, key) or 0) > _HEAVIEST:
            yield notices.TOO_HEAVY(material=name, key=key, value=float(value))
    for key, (low, high, unit, other) in _LOW.items():
        if low < (value := getattr(material, key) or 0) < high:
            yield notices.TOO_LOW(material=name, key=key, value=float(value), unit=unit, other=other)
    kind = _KINDS[0] if material.structure else _kind_of(name)
    for key, limit, unit in (("c", kind.c, "kPa"), ("cu", kind.cu, "kPa"), ("phi", kind.phi, "°")):
        if (value := getattr(material, key) or 0) > limit:
            yield notices.TOO_HIGH(
                material=name, key=key, value=float(value), unit=unit, kind=kind.name, limit=limit
            )
    yield from _model_notices(name, material, kind)


def _model_notices(name: str, material: Material, kind: _Kind) -> Iterator[Notice]:
    if material.cu_ratio and not _RATIOS[0] <= material.cu_ratio <= _RATIOS[1]:
        yield _ODD_RATIO(material=name, value=float(material.cu_ratio))
    if (beds := material.bedding) and beds.c >= (material.c or 0) and beds.phi >= (material.phi or 0):
        yield _STRONG_BEDS(material=name)
    if material.envelope:
        normal, shear = material.envelope[-1]
        if normal < _SHORTEST_ENVELOPE:
            other = _OTHER_STRESS
            yield notices.TOO_LOW(material=name, key="envelope", value=float(normal), unit="kPa", other=other)
        elif shear > kind.c / 10 + normal * math.tan(math.radians(kind.phi)):
            yield _STEEP_ENVELOPE(material=name, normal=float(normal), shear=float(shear))
        yield from _upturn(
            name, cast(PolylineEnvelope, Tabulated(envelope=material.envelope).failure_envelope())
        )


def _upturn(name: str, table: PolylineEnvelope) -> Iterator[Notice]:
    flattest = math.inf
    for normal, tan_phi in zip(table.normal, table.segments()[1], strict=False):
        if tan_phi > flattest + _UPTURN:
            yield _CURVES_UPWARD(material=name, normal=float(normal))
            return
        flattest = min(flattest, tan_phi)


def is_named_as_fine(name: str) -> bool:
    """Whether the name is that of a clay, a silt or a peat."""
    return _kind_of(name).name is _FINE


def _kind_of(name: str) -> _Kind:
    words = re.sub(r"[\W\d_]+", " ", name.casefold())
    return next(kind for kind in _KINDS if re.search(rf"(?:^| )(?:{kind.words})", words))
