"""What the terminal and the report both say of a site: its data, and what follows from them."""

from slopestab.report.language import Language
from slopestab.report.seismic.tables import vs_symbol
from slopestab.seismic.action import (
    INTEGRAL_ALLOWED,
    LONGEST_COMPARED,
    WORST_ALLOWED,
    Comparison,
    SeismicAction,
    SiteAction,
)
from slopestab.seismic.pseudostatic import takes_slv_beta
from slopestab.seismic.return_periods import CU

Pairs = list[tuple[str, str]]


def site_facts(action: SeismicAction, site: SiteAction, language: Language) -> Pairs:
    return [*_place(site, language), *_life(site, language), *_ground(action, site, language)]


def _place(site: SiteAction, language: Language) -> Pairs:
    pick, number, pairs = language.pick, language.number, []
    places = {site.datum: (site.latitude, site.longitude), "ED50": site.ed50 or (None, None)}
    if site.datum == "ED50":
        places = {"ED50": (site.latitude, site.longitude)}
    for datum, (latitude, longitude) in places.items():
        if latitude is not None and longitude is not None:
            label = pick(f"Coordinates ({datum})", f"Coordinate ({datum})")
            pairs.append((label, f"{number(latitude, 5)}° N  {number(longitude, 5)}° E"))
    if site.source is not None:
        mean = pick("inverse-distance mean", "media pesata con l'inverso delle distanze")
        method = (
            pick("bilinear interpolation", "interpolazione bilineare")
            if site.interpolation == "bilinear"
            else mean
        )
        source = {
            "given": pick("given", "assegnati"),
            "grid": pick(f"national grid, {method}", f"reticolo nazionale, {method}"),
            "island": pick(f"table of the islands: {site.island}", f"tabella delle isole: {site.island}"),
        }[site.source]
        pairs.append(("ag, F0, Tc*", source))
    if site.zone is not None and site.ag_475 is not None:
        ag = f"ag = {number(site.ag_475, 3)} g"
        value = pick(f"{site.zone} ({ag} at 475 years)", f"{site.zone} ({ag} a 475 anni)")
        pairs.append((pick("Seismic zone, by ag", "Zona sismica, in base ad ag"), value))
    return pairs


def _life(site: SiteAction, language: Language) -> Pairs:
    pick, number, pairs = language.pick, language.number, []
    years = pick("years", "anni")
    if site.nominal_life is not None:
        pairs.append(
            (pick("Nominal life VN", "Vita nominale VN"), f"{number(site.nominal_life, 0, 1)} {years}")
        )
    if site.use_class is not None:
        pairs.append(
            (pick("Class of use", "Classe d'uso"), f"{site.use_class} (CU = {number(CU[site.use_class], 1)})")
        )
    if site.reference_period is not None:
        label = pick("Reference period VR", "Periodo di riferimento VR")
        pairs.append((label, f"{number(site.reference_period, 0, 1)} {years}"))
    return pairs


def _ground(action: SeismicAction, site: SiteAction, language: Language) -> Pairs:
    pick, number = language.pick, language.number
    measured = (
        (pick("Depth of the foundation", "Profondità del piano di posa"), site.foundation_depth or None, "m"),
        (pick("Bedrock, below the foundation", "Substrato, dal piano di posa"), site.bedrock_depth, "m"),
        (vs_symbol(action), site.vs_eq, "m/s"),
        ("NSPT,30", site.n_spt_30, ""),
        ("cu,30", site.cu_30, "kPa"),
    )
    pairs = [
        (name, f"{number(value, 0, 2)} {unit}".strip()) for name, value, unit in measured if value is not None
    ]
    given = pick(" (given)", " (assegnata)")
    if site.soil is not None:
        label = pick("Soil category", "Categoria di sottosuolo")
        pairs.append((label, site.soil + ("" if site.soil == site.derived_soil else given)))
    if site.slope_angle is not None:
        pairs.append((pick("Mean slope", "Inclinazione media"), f"{number(site.slope_angle, 0, 1)}°"))
    if site.topography is not None:
        pairs.append((pick("Topographic category", "Categoria topografica"), site.topography))
    if site.relative_height is not None:
        label = pick("Height on the slope, h/H", "Quota lungo il pendio, h/H")
        pairs.append((label, number(site.relative_height, 0, 3)))
    return pairs


def adopted_amax(site: SiteAction, language: Language) -> str | None:
    """Where amax at SLV comes from, if it is not Ss·St·ag."""
    pick, number, state = language.pick, language.number, site.limit_states.get("SLV")
    if state is None or state.amax is None or not (site.given_amax or site.site_response):
        return None
    amax = f"{number(state.amax, 3)} g"
    if site.site_response is None:
        return pick(
            f"At SLV, kh uses the given amax = {amax}.",
            f"Allo SLV kh si basa sul valore assegnato amax = {amax}.",
        )
    if state.st not in (None, 1):
        amax = f"{number(site.site_response.regularised.amax, 3)} g × St = {amax}"
    return pick(
        f"At SLV, kh uses the site-response study: amax = {amax}.",
        f"Allo SLV kh si basa sull'analisi di risposta sismica locale: amax = {amax}.",
    )


def comparison_text(comparison: Comparison, language: Language) -> str:
    pick, number = language.pick, language.number
    start, end = number(comparison.start, 2, 3), number(comparison.end, 2, 3)
    worst, integral = (
        f"{'+' * (x > 0)}{number(100 * x, 1)}%" for x in (comparison.worst, comparison.integral)
    )
    return pick(
        f"From {start} to {end} s, the regularised spectrum differs from the code's by {worst} at the worst period "
        f"(limit +{WORST_ALLOWED:.0%}) and by {integral} in the integral (limit +{INTEGRAL_ALLOWED:.0%}).",
        f"Tra {start} e {end} s lo spettro regolarizzato si discosta da quello di norma del {worst} nel punto più "
        f"sfavorevole (limite +{WORST_ALLOWED:.0%}) e del {integral} in termini di integrale "
        f"(limite +{INTEGRAL_ALLOWED:.0%}).",
    )


def verdict(comparison: Comparison, language: Language) -> str:
    if comparison.code_allowed and comparison.end > LONGEST_COMPARED:
        longest = language.number(LONGEST_COMPARED, 1)
        return language.pick(
            f"The limits are met, but beyond {longest} s this may not be enough to allow the code's spectrum.",
            f"I limiti sono rispettati, ma oltre {longest} s ciò può non bastare per adottare lo spettro di norma.",
        )
    if comparison.code_allowed:
        return language.pick("The code's spectrum may be used.", "Lo spettro di norma può essere utilizzato.")
    return language.pick(
        "The code's spectrum may not be used: the site's own applies.",
        "Lo spettro di norma non può essere utilizzato: si adotta quello di sito.",
    )


def coefficient_notes(action: SeismicAction, language: Language) -> list[str]:
    pick, notes = language.pick, []
    if (wall := action.wall) is not None:
        sizes = f"H = {language.number(wall.height, 0, 2)} m, γ = {language.number(wall.gamma, 0, 2)} kN/m³"
        notes.append(
            pick(
                f"ΔP = kh·γ·H² is the seismic thrust on a rigid wall (EN 1998-5, annex E), with {sizes}.",
                f"ΔP = kh·γ·H² è l'incremento sismico di spinta su muro rigido (EN 1998-5, appendice E), con {sizes}.",
            )
        )
    rows = [row for site in action.sites for row in site.coefficients]
    if any(row.beta and takes_slv_beta(row.work, row.limit_state, action.code) for row in rows):
        notes.append(
            pick(
                "At SLD the designer chooses βs of a slope, between its value at SLV and 1 "
                "(Circolare 2019, C7.11.3.5).",
                "Allo SLD la scelta di βs dei pendii spetta al progettista, tra il valore allo SLV e 1 "
                "(Circolare 2019, C7.11.3.5).",
            )
        )
    if action.code == "NTC2008" and any(row.work == "wall" for row in rows):
        notes.append(
            pick(
                "Check βm of walls free to move against Tab. 7.11.II of the decree before using it.",
                "Prima dell'uso, riscontrare βm dei muri liberi di spostarsi sulla Tab. 7.11.II del decreto.",
            )
        )
    return notes


def warnings_of(action: SeismicAction, language: Language) -> list[str]:
    return [
        (f"{', '.join(names)}: " if names else "") + language.pick(notice.en, notice.it)
        for names, notice in action.all_notices()
    ]
