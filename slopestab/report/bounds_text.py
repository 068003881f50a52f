"""What the reports say of the bounds, and of what Fs rests on."""

from slopestab.i18n.language import Language, Message
from slopestab.i18n.terms import term
from slopestab.results.bounds import Bounds
from slopestab.results.check import CheckResult
from slopestab.results.rounding import FS_DIGITS
from slopestab.results.summary import notice_texts

_FINDINGS = {
    "confirmed": Message("The slices are confirmed."),
    "not-disproved": Message("The slices are not disproved."),
    "not-proved": Message("The Fs of the slices is not proved."),
    "too-high": Message("The slices’ {fs} ({method}) is too high."),
    "too-low": Message("The slices’ {fs} ({method}) is too low."),
}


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
