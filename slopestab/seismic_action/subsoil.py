"""The soil category (NTC §3.2.2), from Vs or, under NTC 2008, from N_SPT and cu."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, Literal, NamedTuple

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.seismic import Code, Seismic, SoilCategory
from slopestab.seismic_action import notices
from slopestab.seismic_action.action import AveragedLayer

Quantity = Literal["vs", "n_spt", "cu"]

DEPTH = 30.0
ROCK = 800.0
_THIN_COVER = 3.0
# The thickest cover of soil E.
_COVER_OF_E = {"NTC2018": 30.0, "NTC2008": 20.0}
# The limits of B and of C, and the value below which the code has no category.
_LIMITS: dict[Quantity, tuple[float, float, float]] = {
    "vs": (360, 180, 100),
    "n_spt": (50, 15, 0),
    "cu": (250, 70, 20),
}
# A layer this much slower than the one above is an inversion worth a warning.
_INVERSION = 0.7
# Sums of thicknesses must not cross a limit by their rounding.
_DIGITS = 6
# The least Vs that a profile may hold, in m/s.
_SLOWEST = 20.0


class Subsoil(NamedTuple):
    """`soil` is None where it is unknown. `facts` are the keys of `SiteAction` that show the working."""

    soil: SoilCategory | None
    facts: dict[str, Any]
    notices: list[Notice]


def subsoil_of(site: Seismic, code: Code) -> Subsoil:
    """A given `soil` wins over the measurements, with a warning where they differ."""
    profile, study = site.vs_profile, site.site_response
    if not site.has_ground and study is not None and study.bedrock is not None:
        profile = (*((layer.thickness, layer.vs) for layer in study.layers), (0, study.bedrock.vs))
    if profile is not None:
        derived, facts, found = _from_profile(profile, site.foundation_depth or 0, code)
    elif site.vs_eq or site.n_spt or site.cu:
        derived, facts, found = _from_means(site, code)
    else:
        return Subsoil(site.soil, {}, [])

    if derived is None and not (site.soil or site.amax or study):
        raise InputError(
            gettext(
                "the subsoil is softer than category D, so the code asks for a site-response study: give "
                "site_response or amax"
            )
        )
    if derived is None:
        found.append(notices.NO_CATEGORY())
    elif site.soil not in (None, derived):
        found.append(notices.SOIL_DIFFERS(given=site.soil, derived=derived))
    facts |= {"derived_soil": derived, "foundation_depth": site.foundation_depth or 0}
    return Subsoil(site.soil or derived, facts, found)


def harmonic_mean(stretches: Sequence[AveragedLayer]) -> float:
    """Σh / Σ(h/value)."""
    return round(_thickness(stretches) / sum(s.thickness / s.value for s in stretches), _DIGITS)


def _from_profile(profile: Sequence[tuple[float, float]], foundation: float, code: Code) -> Subsoil:
    if profile[-1][1] >= ROCK:
        profile = (*profile[:-1], (0, profile[-1][1]))
    stretches = _top_30("vs", profile, foundation)
    # Bedrock is the rock that nothing softer lies under: a cemented layer is not.
    cover = stretches[: max((i + 1 for i, s in enumerate(stretches) if s.value < ROCK), default=0)]
    bedrock = _bedrock_depth(profile, foundation) if len(cover) == len(stretches) else _thickness(cover)
    vs_30, vs_cover = harmonic_mean(stretches), harmonic_mean(cover or stretches)

    soil = _by_limits("vs", vs_cover if code == "NTC2018" else vs_30)
    if bedrock is not None and bedrock <= _THIN_COVER and (code == "NTC2018" or vs_30 >= ROCK):
        soil = "A"
    elif bedrock is not None and bedrock > _THIN_COVER:
        # Rock within the 30 m must not hide a cover that is too soft for any category.
        of_cover = _by_limits("vs", vs_cover)
        soil = "E" if _on_shallow_rock(of_cover, bedrock, code) else of_cover and soil
    inversions = [
        notices.INVERSION(depth=lower.top, upper=upper.value, lower=lower.value)
        for upper, lower in pairwise(stretches)
        if lower.value < ROCK and (lower.value < _INVERSION * upper.value or upper.value >= ROCK)
    ]
    facts = {
        "vs_eq": vs_cover if code == "NTC2018" else vs_30,
        "vs_30": vs_30,
        "bedrock_depth": bedrock,
        "working": (cover or stretches) if code == "NTC2018" else stretches,
    }
    return Subsoil(soil, facts, inversions[:1])


def _from_means(site: Seismic, code: Code) -> Subsoil:
    if code == "NTC2018" and site.vs_eq is None:
        raise InputError(
            gettext('NTC 2018 classifies by Vs alone: give vs_profile or vs_eq, or write code = "NTC2008"')
        )
    _refuse_contradictory_bedrock(site, code)
    facts: dict[str, Any] = {"bedrock_depth": site.bedrock_depth, "working": []}
    soils = []
    given: tuple[tuple[Quantity, str, Any], ...] = (
        ("vs", "vs_eq", site.vs_eq),
        ("n_spt", "n_spt_30", site.n_spt),
        ("cu", "cu_30", site.cu),
    )
    for quantity, key, value in given:
        if isinstance(value, tuple):
            stretches = _top_30(quantity, value, site.foundation_depth or 0, site.bedrock_depth)
            facts["working"] += stretches
            value = harmonic_mean(stretches)
        if value is not None:
            facts[key] = value
            soils.append(_by_limits(quantity, value))
    # Where coarse and fine soils alternate, the worse category holds.
    soil = max(soils, key=lambda letter: letter or "Z")
    bedrock = site.bedrock_depth
    thin = bedrock is not None and bedrock <= _THIN_COVER
    vs = site.vs_eq or 0
    if (vs > ROCK and bedrock is None) or (thin and (vs >= ROCK or code == "NTC2018")):
        soil = "A"
    elif bedrock is not None and _on_shallow_rock(soil, bedrock, code):
        soil = "E"
    elif code == "NTC2008" and soil == "B" and vs and bedrock is not None and not thin:
        # The rock counts in Vs,30, and can lift a cover of C or D into the range of B.
        soft = _fastest_cover(vs, bedrock) < _LIMITS["vs"][0]
        soil = "E" if soft and bedrock <= _COVER_OF_E[code] else soil
    doubtful = bedrock is None and soil in ("C", "D") and site.soil is None
    return Subsoil(soil, facts, [notices.BEDROCK_ASSUMED(depth=_COVER_OF_E[code])] if doubtful else [])


def _refuse_contradictory_bedrock(site: Seismic, code: Code) -> None:
    """Not a validator of the model, because a stored result with such data must still open."""
    depth, vs = site.bedrock_depth, site.vs_eq
    if depth is None:
        return
    if depth == 0 and (vs is None or vs < ROCK):
        measured = f"vs_eq = {vs:g} m/s" if vs else "n_spt" if site.n_spt else "cu"
        raise InputError(
            gettext(
                "bedrock_depth: 0 puts rock (Vs ≥ {rock:g} m/s) at the foundation, but {measured} is that of "
                "a soil: give the real depth, or leave it out if no bedrock was found",
                rock=ROCK,
                measured=measured,
            )
        )
    if vs is None:
        return
    # Vs,eq is the mean of the cover alone; Vs,30 takes in any rock above 30 m.
    if vs >= ROCK and (depth > _THIN_COVER if code == "NTC2018" else depth >= DEPTH):
        raise InputError(
            gettext(
                "bedrock_depth: it is {depth:g} m, but vs_eq = {vs:g} m/s makes the ground above it rock "
                "too: correct one of them (vs_eq is the mean above the bedrock), or give vs_profile",
                depth=depth,
                vs=vs,
            )
        )
    if code == "NTC2008" and _fastest_cover(vs, depth) < _SLOWEST:
        raise InputError(
            gettext(
                "bedrock_depth: with rock {depth:g} m down, no soil is slow enough to give a mean of {vs:g} "
                "m/s over 30 m, which is what vs_eq is under NTC 2008: correct one of them, or give "
                "vs_profile",
                depth=depth,
                vs=vs,
            )
        )


def _fastest_cover(vs_30: float, bedrock: float) -> float:
    """The greatest mean Vs of the cover that Vs,30 allows: the one with the slowest rock under it."""
    depth = min(bedrock, DEPTH)
    time_in_cover = DEPTH / vs_30 - (DEPTH - depth) / ROCK
    return round(depth / time_in_cover, _DIGITS) if time_in_cover > 0 else math.inf


def _by_limits(quantity: Quantity, value: float) -> SoilCategory | None:
    stiff, medium, least = _LIMITS[quantity]
    # Surveys class 360 m/s as B; the limits of N_SPT and cu are written as "more than".
    if value > stiff or (quantity == "vs" and value == stiff):
        return "B"
    return "C" if value >= medium else "D" if value >= least else None


def _on_shallow_rock(cover: SoilCategory | None, bedrock: float, code: Code) -> bool:
    return cover in ("C", "D") and bedrock <= _COVER_OF_E[code]


def _bedrock_depth(profile: Sequence[tuple[float, float]], foundation: float) -> float | None:
    """Of rock that starts 30 m or more below the foundation."""
    top = -foundation
    for thickness, vs in profile:
        if vs >= ROCK and round(top, _DIGITS) >= DEPTH:
            return round(top, _DIGITS)
        top += thickness
    return None


def _top_30(
    quantity: Quantity, log: Sequence[tuple[float, float]], foundation: float, bedrock: float | None = None
) -> list[AveragedLayer]:
    """The layers from the foundation down 30 m, or to a given bedrock. A last thickness of 0 has no end."""
    depth = min(DEPTH, bedrock or DEPTH)
    stretches, top = [], 0.0
    for thickness, value in log:
        bottom = top + thickness if thickness else max(top, foundation + depth)
        start, end = max(top, foundation), min(bottom, foundation + depth)
        if round(end - start, _DIGITS) > 0:
            stretches.append(AveragedLayer(quantity=quantity, top=start, thickness=end - start, value=value))
        top = bottom
    if _thickness(stretches) < depth - 10**-_DIGITS:
        raise InputError(
            gettext(
                "{value}: it ends {top:g} m below the ground, short of bedrock and of the {foundation:g} m "
                "that the category needs: extend it, or give the last layer a thickness of 0 if it goes on "
                "downward",
                value="vs_profile" if quantity == "vs" else quantity,
                top=top,
                foundation=foundation + depth,
            )
        )
    return stretches


def _thickness(stretches: Sequence[AveragedLayer]) -> float:
    return round(sum(s.thickness for s in stretches), _DIGITS)
