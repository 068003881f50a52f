"""What a verification found, in sentences. The record, the page and the terminal share them."""

from collections.abc import Iterator

from slopestab.i18n.language import Language
from slopestab.report.verification import wording
from slopestab.report.verification.tables import named_cases
from slopestab.verification.outcome import CaseOutcome, Verification
from slopestab.verification.problem import in_language


def verdict_sentences(verification: Verification, language: Language) -> Iterator[str]:
    tr, total = language.tr, len(verification.cases)
    if verification.partial:
        yield tr(
            "PARTIAL RECORD: it covers only {count} of the {available} cases.",
            count=total,
            available=verification.available,
        )
    if outside := verification.count("outside"):
        yield tr(
            "The verification FAILS. Cases outside their limits: {count} of {total}.",
            count=outside,
            total=total,
        )
    elif missed := verification.count("known-miss"):
        yield tr(
            "{count} of {total} cases are within their limits. The other {missed} are known misses: they do not "
            "reach the published value, and agree with an independent calculation instead.",
            count=total - missed,
            total=total,
            missed=missed,
        )
    else:
        yield tr("Every case is within its limits: {total} of {total}.", total=total)


def case_sentence(problem: str, outcome: CaseOutcome, language: Language) -> str:
    """Of a case that is outside its limits, or is a known miss."""
    case, tr = outcome.case, language.tr
    if outcome.computed is None:
        found = tr("the program gives no value.") + f" {outcome.refusal or ''}".rstrip()
    elif outcome.verdict == "outside":
        low, high, computed = (
            wording.exact_text(value, language) for value in (*case.allowed, outcome.computed)
        )
        found = tr(
            "{computed} is outside the range from {low} to {high}.", computed=computed, low=low, high=high
        )
    else:
        found = tr(
            "{computed:.3f} against a published {published:.3f} ({difference}).",
            computed=outcome.computed,
            published=case.expected,
            difference=wording.percent_text(outcome.difference, language),
        )
    reason = f" {case.known_miss.text(language)}" if case.known_miss else ""
    return f"{problem}, {in_language(case.label, language)}: {found}{reason}"


def exception_sentences(verification: Verification, language: Language) -> list[str]:
    """One for each case outside its limits, and then for each known miss."""
    return [
        case_sentence(problem.problem.name, outcome, language)
        for verdict in ("outside", "known-miss")
        for problem, outcome in named_cases(verification.problems)
        if outcome.verdict == verdict
    ]
