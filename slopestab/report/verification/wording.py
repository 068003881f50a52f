"""The figures and the sources of a problem, as text."""

import re
from collections.abc import Iterable, Sequence

from slopestab.i18n.language import Language
from slopestab.verification.outcome import CaseOutcome
from slopestab.verification.problem import VerificationCase, VerificationProblem, in_language

_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")


def sources_text(problem: VerificationProblem, language: Language) -> str:
    return "; ".join(in_language(source, language) for source in problem.sources)


def formula_text(formula: str, language: Language) -> str:
    return _DECIMAL_POINT.sub(language.decimal_mark, formula)


def points_text(points: Iterable[Sequence[float]], language: Language) -> str:
    """To the millimetre. No point is broken over two lines."""
    text = " ".join(f"({language.number(x, 0, 3)};\xa0{language.number(y, 0, 3)})" for x, y in points)
    return text.replace("-", "−")


def percent_text(share: float | None, language: Language, digits: int = 1, max_digits: int = 0) -> str:
    """With its sign, unless it rounds to 0."""
    if share is None:
        return "–"
    size = language.number(abs(100 * share), digits, max_digits)
    return f"{'' if not size.strip('0.,') else '+' if share > 0 else '−'}{size}%"


def exact_text(value: float | None, language: Language) -> str:
    """A closed form, or what is compared with it."""
    if value is None:
        return "–"
    if abs(value) < 1e-3:
        return language.scientific(value, 3)
    return language.number(value, 2 if abs(value) >= 100 else 4)


def range_text(case: VerificationCase, language: Language) -> str:
    return "–\u2060".join(language.number(end, 3) for end in case.allowed)


def tolerance_text(case: VerificationCase, language: Language) -> str:
    """The allowed range, in shares of the exact value."""
    low, high = (percent_text(end / case.expected - 1, language, 0, 3) for end in case.allowed)
    return (
        f"±{high[1:]}"
        if low[1:] == high[1:]
        else language.tr("{low} to {high}", context="range", low=low, high=high)
    )


def verdict_text(outcome: CaseOutcome, language: Language) -> str:
    if outcome.verdict == "outside":
        return language.tr("NO: no value") if outcome.computed is None else "NO"
    return language.tr("see note") if outcome.verdict == "known-miss" else language.tr("yes")
