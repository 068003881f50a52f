"""Lines of text that more than one report prints."""

import math
from collections.abc import Mapping

from slopestab.i18n.language import Language, Message
from slopestab.i18n.terms import term
from slopestab.model.loads import LineLoad, Surcharge
from slopestab.results.bounds import Bounds
from slopestab.results.check import CheckResult
from slopestab.results.rounding import FS_DIGITS, printed_fs, rounded_fs
from slopestab.results.summary import notice_texts
from slopestab.results.surface import SurfaceResult

_FINDINGS = {
    "confirmed": Message("The slices are confirmed."),
    "not-disproved": Message("The slices are not disproved."),
    "not-proved": Message("The Fs of the slices is not proved."),
    "too-high": Message("The slices’ {fs} ({method}) is too high."),
    "too-low": Message("The slices’ {fs} ({method}) is too low."),
}


def fs_text(check: CheckResult, language: Language) -> str:
    return f"Fs = {printed_fs(check.fs, check.required, language)}"


def mechanism_text(check: CheckResult, index: int, language: Language) -> str:
    fs = rounded_fs(check.mechanisms[index].fs, check.required)
    return f"M{index + 1}  {language.number(fs, FS_DIGITS)}"


def load_text(load: Surcharge | LineLoad, language: Language) -> str:
    """The code's symbol for its action, and its characteristic value."""
    symbol = {"permanent": "G1", "non-structural": "G2", "variable": "Q"}[load.action]
    if isinstance(load, LineLoad):
        return f"{symbol} = {language.number(math.hypot(*load.force), 0, 1)} kN/m"
    return f"{symbol} = {' → '.join(language.number(q, 0, 2) for q in dict.fromkeys(load.q_ends))} kPa"


def factor_pairs(factors: Mapping[str, float], language: Language) -> list[tuple[str, str]]:
    """Each factor's symbol and value."""
    return [(term(language, "factor", key), language.number(value, 2, 4)) for key, value in factors.items()]


def surface_sentences(surface: SurfaceResult, language: Language) -> list[str]:
    """A surface's circle and tension crack, where it has them."""
    lines = []
    if surface.centre and surface.radius:
        x, y, radius = (language.number(value, 3) for value in (*surface.centre, surface.radius))
        lines.append(language.tr("Circle: centre ({x}; {y}), radius {radius} m", x=x, y=y, radius=radius))
    if crack := surface.crack:
        depth, force = language.number(crack.depth, 2), language.number(crack.water_force, 1)
        lines.append(
            language.tr("Tension crack: {depth} m deep; water thrust {force} kN/m", depth=depth, force=force)
        )
    return lines


def bishop_sentence(check: CheckResult, language: Language) -> str | None:
    """The Fs and the place of Bishop's least circle; None if there is none."""
    circle = check.bishop
    if not (circle and circle.centre and circle.radius):
        return None
    fs = printed_fs(circle.fs, check.required, language)
    x, y, radius = (language.number(value, 3) for value in (*circle.centre, circle.radius))
    return language.tr("Fs = {fs}; centre ({x}; {y}), radius {radius} m", fs=fs, x=x, y=y, radius=radius)


def drawdown_sentence(check: CheckResult, language: Language) -> str | None:
    """The Fs of each step on the critical surface; None without a drawdown."""
    steps = check.surfaces[0].drawdown
    if steps is None:
        return None
    first, second, third = (
        "–" if fs is None else printed_fs(fs, check.required, language) for fs in steps.fs
    )
    return language.tr(
        "Step 1 (high water, drained): {first}. Step 2 (low water, undrained): {second}. Step 3 (low water, "
        "drained where that is weaker): {third}. Step {governs} governs.",
        first=f"Fs1\xa0=\xa0{first}",
        second=f"Fs2\xa0=\xa0{second}",
        third=f"Fs3\xa0=\xa0{third}",
        governs=steps.governs,
    )


def search_sentences(check: CheckResult, language: Language) -> list[str]:
    """Where the search looked, and what it tried and refused. Empty for a given surface."""
    search = check.search
    if search is None:
        return []
    settings = [term(language, "shape", search.shape)]
    if search.towards:
        settings.append(term(language, "towards", search.towards))
    for key, window in (("toe", search.toe), ("head", search.head)):
        if window:
            low, high = (language.number(x, 0, 2) for x in window)
            settings.append(term(language, "search", key, low=low, high=high))
    limits = {
        "lowest": search.lowest,
        "min_depth": None if check.least_height else search.min_depth,
        "least_height": check.least_height,
        "min_segment": search.min_segment or None,
    }
    for key, value in limits.items():
        if value is not None:
            settings.append(term(language, "search", key, value=language.number(value, 0, 2)))
    settings.append(term(language, "search", "seed", value=search.seed))
    counts = language.tr(
        "Surfaces tried: {tried}; refused: {refused}",
        tried=check.evaluated,
        refused=sum(check.refused.values()),
    )
    reasons = sorted(check.refused.items(), key=lambda item: -item[1])
    why = "; ".join(f"{term(language, 'refused', key)} {count}" for key, count in reasons if count)
    return ["; ".join(settings) + ".", f"{counts} ({why})." if why else f"{counts}."]


def bracket_text(bounds: Bounds, language: Language) -> str | None:
    """Such as 1.417 ≤ Fs ≤ 1.445; None if neither bound was proved."""
    lower, upper = (value and language.number(value, FS_DIGITS) for value in (bounds.lower, bounds.upper))
    if lower and upper:
        return f"{lower}\xa0≤\xa0Fs\xa0≤\xa0{upper}"
    return f"Fs\xa0≥\xa0{lower}" if lower else f"Fs\xa0≤\xa0{upper}" if upper else None


def bounds_sentences(check: CheckResult, language: Language) -> list[str]:
    """The bracket, how the slices compare with it, and what it leaves out. Empty without bounds."""
    bounds, sentences = check.bounds, []
    if bounds is None:
        return []
    if bracket := bracket_text(bounds, language):
        gap = "" if bounds.gap is None else f"{language.tr('gap')} {language.number(100 * bounds.gap, 1)}%; "
        sentences.append(f"{bracket} ({gap}{bounds.triangles} {language.tr('triangles')}).")
    fs, method = language.number(bounds.slices_fs, FS_DIGITS), term(language, "method", bounds.slices_method)
    sentences.append(_FINDINGS[bounds.finding].text(language, fs=fs, method=method))
    return sentences + notice_texts(bounds.notes, language)
