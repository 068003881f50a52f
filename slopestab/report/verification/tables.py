"""The tables of the record."""

from collections.abc import Sequence

from slopestab.i18n.language import Language
from slopestab.report.verification import wording
from slopestab.results.table import Cell, Column, Table
from slopestab.verification.outcome import CaseOutcome, ProblemOutcome, Verification
from slopestab.verification.problem import in_language

# A case, with the problem that it belongs to.
NamedCase = tuple[ProblemOutcome, CaseOutcome]


def named_cases(problems: Sequence[ProblemOutcome]) -> list[NamedCase]:
    return [(problem, case) for problem in problems for case in problem.cases]


def summary_table(verification: Verification, language: Language) -> Table:
    tr = language.tr
    columns = (
        Column("subject", tr("Subject")),
        Column("against", tr("Compared with")),
        Column("cases", tr("Cases"), digits=0),
        Column("within", tr("Within limits"), digits=0),
        Column("known-miss", tr("Known misses"), digits=0),
        Column("outside", tr("Outside limits"), digits=0),
        Column("largest", tr("Largest difference"), digits=0),
    )

    def counts(cases: list[CaseOutcome]) -> tuple[Cell, ...]:
        verdicts = [case.verdict for case in cases]
        largest = max(
            (case.difference for case in cases if case.difference is not None), key=abs, default=None
        )
        numbers = (verdicts.count(verdict) for verdict in ("within", "known-miss", "outside"))
        return len(cases), *numbers, wording.percent_text(largest, language)

    rows = [
        (
            group.title.text(language),
            tr("publications") if group.published else tr("closed forms"),
            *counts([case for problem in problems for case in problem.cases]),
        )
        for group, problems in verification.by_group()
    ]
    return Table("", columns, (*rows, (tr("All cases"), "", *counts(verification.cases))), language)


def cases_table(cases: Sequence[NamedCase], language: Language, title: str = "") -> Table:
    """The cases are all published, or all closed forms."""
    tr = language.tr
    published = cases[0][0].group.published
    expected = (
        (
            Column("published", tr("Published"), digits=0, max_digits=4),
            Column("reference", tr("Published by")),
            Column("independent", tr("Independent"), digits=0),
        )
        if published
        else (Column("exact", tr("Exact"), digits=0),)
    )
    columns = (
        Column("name", tr("Problem")),
        Column("case", tr("Case", context="verification")),
        *expected,
        Column("computed", tr("Computed", context="verification"), digits=3),
        Column("difference", tr("Difference", context="verification"), digits=0),
        Column("allowed", tr("Allowed"), digits=0),
        Column("verdict", tr("Within limits")),
    )
    figures = _published_figures if published else _exact_figures
    rows = tuple(
        (
            problem.problem.name,
            _label(outcome, language),
            *figures(outcome, language),
            wording.verdict_text(outcome, language),
        )
        for problem, outcome in cases
    )
    return Table(title, columns, rows, language)


def _label(outcome: CaseOutcome, language: Language) -> str:
    """It folds only at its commas."""
    return in_language(outcome.case.label, language).replace(" ", "\xa0").replace(",\xa0", ", ")


def _published_figures(outcome: CaseOutcome, language: Language) -> tuple[Cell, ...]:
    case = outcome.case
    return (
        case.expected,
        in_language(case.by, language),
        "; ".join(language.number(value, 3) for value in case.independent) or None,
        outcome.computed,
        wording.percent_text(outcome.difference, language),
        wording.range_text(case, language),
    )


def _exact_figures(outcome: CaseOutcome, language: Language) -> tuple[Cell, ...]:
    return (
        wording.exact_text(outcome.case.expected, language),
        wording.exact_text(outcome.computed, language),
        wording.percent_text(outcome.difference, language, 2),
        wording.tolerance_text(outcome.case, language),
    )
