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
    "confirmed": Message(
        "The slices’ Fs\xa0=\xa0{fs} is confirmed: it differs from the lower bound by {difference}%, within the "
        "tolerance of 5%."
    ),
    "not-disproved": Message("The slices’ Fs\xa0=\xa0{fs} is not disproved."),
    "not-proved": Message("The slices’ Fs\xa0=\xa0{fs} is not proved."),
    "too-high": Message("The slices’ {fs} ({method}) is too high."),
    "too-low": Message("The slices’ {fs} ({method}) is too low."),
}
# These have three decimals, as in the seismic chapter.
_OF_SITE = ("ag", "ss", "st", "amax")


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
    return [
        (term(language, "factor", key), language.number(value, *((3,) if key in _OF_SITE else (2, 4))))
        for key, value in factors.items()
    ]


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
    """Where the search looked, and how many surfaces it tried. Empty for a given surface."""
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
    return ["; ".join(settings) + ".", language.tr("Surfaces examined: {count}.", count=check.evaluated)]


def bracket_text(bounds: Bounds, language: Language) -> str | None:
    """Such as 1.417 ≤ Fs ≤ 1.445; None if neither bound was proved."""
    lower, upper = (value and language.number(value, FS_DIGITS) for value in (bounds.lower, bounds.upper))
    if lower and upper:
        return f"{lower}\xa0≤\xa0Fs\xa0≤\xa0{upper}"
    return f"Fs\xa0≥\xa0{lower}" if lower else f"Fs\xa0≤\xa0{upper}" if upper else None


def bounds_sentences(check: CheckResult, language: Language) -> list[str]:
    """The bounds, how the slices compare with them, and what they leave out. Empty without bounds."""
    bounds = check.bounds
    if bounds is None:
        return []
    sentences = [*_proved(check, bounds, language), _finding(check, bounds, language)]
    return sentences + notice_texts(bounds.notes, language)


def _proved(check: CheckResult, bounds: Bounds, language: Language) -> list[str]:
    """As an inequality on Fs only if the Fs of the verdict satisfies it."""
    if not (text := bracket_text(bounds, language)):
        return []
    if not (bounds.lower or 0) <= rounded_fs(check.fs, check.required) <= (bounds.upper or math.inf):
        named = (("lower-bound", bounds.lower), ("upper-bound", bounds.upper))
        text = ", ".join(
            f"{term(language, 'basis', key)}\xa0{language.number(value, FS_DIGITS)}"
            for key, value in named
            if value
        ).capitalize()
    gap = "" if bounds.gap is None else f" ({language.tr('gap')} {language.number(100 * bounds.gap, 1)}%)"
    return [f"{text}{gap}."]


def _finding(check: CheckResult, bounds: Bounds, language: Language) -> str:
    fs = rounded_fs(bounds.slices_fs, check.required)
    return _FINDINGS[bounds.finding].text(
        language,
        fs=language.number(fs, FS_DIGITS),
        method=term(language, "method", bounds.slices_method),
        difference=language.number(100 * abs(bounds.slices_fs / (bounds.lower or math.inf) - 1), 1),
    )
