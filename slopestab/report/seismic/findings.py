"""What the terminal and the report both say of a site: its data, and what follows from them."""

from slopestab.i18n.language import Language
from slopestab.report.seismic.tables import vs_symbol
from slopestab.seismic_action.action import (
    INTEGRAL_ALLOWED,
    LONGEST_COMPARED,
    WORST_ALLOWED,
    SeismicAction,
    SiteAction,
    SpectrumComparison,
)
from slopestab.seismic_action.pseudostatic import takes_slv_beta
from slopestab.seismic_action.return_periods import CU

Pairs = list[tuple[str, str]]


def site_facts(action: SeismicAction, site: SiteAction, language: Language) -> Pairs:
    return [*_place(site, language), *_life(site, language), *_ground(action, site, language)]


def _place(site: SiteAction, language: Language) -> Pairs:
    tr, number, pairs = language.tr, language.number, []
    places = {site.datum: (site.latitude, site.longitude), "ED50": site.ed50 or (None, None)}
    if site.datum == "ED50":
        places = {"ED50": (site.latitude, site.longitude)}
    for datum, (latitude, longitude) in places.items():
        if latitude is not None and longitude is not None:
            label = tr("Coordinates ({datum})", datum=datum)
            pairs.append((label, f"{number(latitude, 5)}° N  {number(longitude, 5)}° E"))
    if site.source is not None:
        mean = tr("inverse-distance mean")
        method = tr("bilinear interpolation") if site.interpolation == "bilinear" else mean
        source = {
            "given": tr("given", context="hazard parameters"),
            "grid": tr("national grid, {method}", method=method),
            "island": tr("table of the islands: {island}", island=site.island),
        }[site.source]
        pairs.append(("ag, F0, Tc*", source))
    if site.zone is not None and site.ag_475 is not None:
        ag = f"ag = {number(site.ag_475, 3)} g"
        value = tr("{zone} ({ag} at 475 years)", zone=site.zone, ag=ag)
        pairs.append((tr("Seismic zone, by ag"), value))
    return pairs


def _life(site: SiteAction, language: Language) -> Pairs:
    tr, number, pairs = language.tr, language.number, []
    years = tr("years")
    if site.nominal_life is not None:
        pairs.append((tr("Nominal life VN"), f"{number(site.nominal_life, 0, 1)} {years}"))
    if site.use_class is not None:
        pairs.append((tr("Class of use"), f"{site.use_class} (CU = {number(CU[site.use_class], 1)})"))
    if site.reference_period is not None:
        label = tr("Reference period VR")
        pairs.append((label, f"{number(site.reference_period, 0, 1)} {years}"))
    return pairs


def _ground(action: SeismicAction, site: SiteAction, language: Language) -> Pairs:
    tr, number = language.tr, language.number
    measured = (
        (tr("Depth of the foundation"), site.foundation_depth or None, "m"),
        (tr("Bedrock, below the foundation"), site.bedrock_depth, "m"),
        (vs_symbol(action), site.vs_eq, "m/s"),
        ("NSPT,30", site.n_spt_30, ""),
        ("cu,30", site.cu_30, "kPa"),
    )
    pairs = [
        (name, f"{number(value, 0, 2)} {unit}".strip()) for name, value, unit in measured if value is not None
    ]
    given = tr(" (given)")
    if site.soil is not None:
        label = tr("Soil category")
        pairs.append((label, site.soil + ("" if site.soil == site.derived_soil else given)))
    if site.slope_angle is not None:
        pairs.append((tr("Mean slope"), f"{number(site.slope_angle, 0, 1)}°"))
    if site.topography is not None:
        pairs.append((tr("Topographic category"), site.topography))
    if site.relative_height is not None:
        label = tr("Height on the slope, h/H")
        pairs.append((label, number(site.relative_height, 0, 3)))
    return pairs


def adopted_amax(site: SiteAction, language: Language) -> str | None:
    """Where amax at SLV comes from, if it is not Ss·St·ag."""
    tr, number, state = language.tr, language.number, site.limit_states.get("SLV")
    if state is None or state.amax is None or not (site.given_amax or site.site_response):
        return None
    amax = f"{number(state.amax, 3)} g"
    if site.site_response is None:
        return tr("At SLV, kh uses the given amax = {amax}.", amax=amax)
    if state.st not in (None, 1):
        amax = f"{number(site.site_response.regularised.amax, 3)} g × St = {amax}"
    return tr("At SLV, kh uses the site-response study: amax = {amax}.", amax=amax)


def comparison_text(comparison: SpectrumComparison, language: Language) -> str:
    tr, number = language.tr, language.number
    start, end = number(comparison.start, 2, 3), number(comparison.end, 2, 3)
    worst, integral = (
        f"{'+' * (x > 0)}{number(100 * x, 1)}%" for x in (comparison.worst, comparison.integral)
    )
    return tr(
        "From {start} to {end} s, the regularised spectrum differs from the code's by {worst} at the worst "
        "period (limit +{worst_limit:.0%}) and by {integral} in the integral (limit +{integral_limit:.0%}).",
        start=start,
        end=end,
        worst=worst,
        worst_limit=WORST_ALLOWED,
        integral=integral,
        integral_limit=INTEGRAL_ALLOWED,
    )


def verdict(comparison: SpectrumComparison, language: Language) -> str:
    if comparison.code_allowed and comparison.end > LONGEST_COMPARED:
        longest = language.number(LONGEST_COMPARED, 1)
        return language.tr(
            "The limits are met, but beyond {longest} s this may not be enough to allow the code's spectrum.",
            longest=longest,
        )
    if comparison.code_allowed:
        return language.tr("The code's spectrum may be used.")
    return language.tr("The code's spectrum may not be used: the site's own applies.")


def coefficient_notes(action: SeismicAction, language: Language) -> list[str]:
    tr, notes = language.tr, []
    if (wall := action.wall) is not None:
        sizes = f"H = {language.number(wall.height, 0, 2)} m, γ = {language.number(wall.gamma, 0, 2)} kN/m³"
        notes.append(
            tr(
                "ΔP = kh·γ·H² is the seismic thrust on a rigid wall (EN 1998-5, annex E), with {sizes}.",
                sizes=sizes,
            )
        )
    rows = [row for site in action.sites for row in site.coefficients]
    if any(row.beta and takes_slv_beta(row.work, row.limit_state, action.code) for row in rows):
        notes.append(
            tr(
                "At SLD the designer chooses βs of a slope, between its value at SLV and 1 "
                "(Circolare 2019, C7.11.3.5)."
            )
        )
    if action.code == "NTC2008" and any(row.work == "wall" for row in rows):
        notes.append(tr("Check βm of walls free to move against Tab. 7.11.II of the decree before using it."))
    return notes


def seismic_warnings(action: SeismicAction, language: Language) -> list[str]:
    return [
        (f"{', '.join(names)}: " if names else "") + notice.text(language)
        for names, notice in action.all_notices()
    ]
