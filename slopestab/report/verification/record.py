"""The validation record, as the blocks of a document."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from slopestab.i18n.language import Language
from slopestab.report.document.blocks import Block, Contents, Heading, KeyValueTable, Paragraph, Title
from slopestab.report.verification.findings import exception_sentences, verdict_sentences
from slopestab.report.verification.method import comparison_chapter, purpose_chapter
from slopestab.report.verification.problem_section import problem_section
from slopestab.report.verification.tables import cases_table, named_cases, summary_table
from slopestab.verification import limits
from slopestab.verification.computer import Computer
from slopestab.verification.outcome import Verification


def record_blocks(
    verification: Verification, computer: Computer, date: datetime, language: Language
) -> Iterator[Block]:
    tr = language.tr
    # The title is also in the footer, so that no page of a partial record passes for a whole one.
    title = tr("Partial validation record") if verification.partial else tr("Validation record")
    yield Title(title, tr("Test cases of slopestab (NTC 2018 §10.2)"))
    yield _program_table(computer, date, language)
    yield Paragraph(" ".join(verdict_sentences(verification, language)), "finding")
    yield from (Paragraph(text, "note") for text in exception_sentences(verification, language))
    yield Contents()
    yield Heading(tr("Summary"))
    yield replace(summary_table(verification, language), title=tr("Cases by subject"))
    yield from _large_differences(verification, language)
    yield from purpose_chapter(language)
    yield from comparison_chapter(language)
    for published, heading in ((False, tr("Closed forms")), (True, tr("Published problems"))):
        groups = [
            (group, problems) for group, problems in verification.by_group() if group.published == published
        ]
        if groups:
            yield Heading(heading)
            yield Paragraph(
                tr(
                    "Each problem has a picture, its source, its data and its results. Coordinates are (x; y), "
                    "in m. In the pictures the slip surface is red, the water is blue, and the letters name the "
                    "soils."
                )
            )
        for group, problems in groups:
            yield Heading(group.title.text(language), 2)
            for problem in problems:
                yield from problem_section(problem, language)


def _program_table(computer: Computer, date: datetime, language: Language) -> KeyValueTable:
    tr = language.tr
    libraries = ", ".join(f"{name}\xa0{version}" for name, version in computer.libraries.items())
    return KeyValueTable(
        [
            (tr("Program"), f"slopestab {computer.build}"),
            (tr("Author and producer"), tr("The slopestab maintainers")),
            (tr("Licence"), tr("MIT (open source)")),
            (tr("Libraries"), f"Python\xa0{computer.python}, {libraries}"),
            (tr("Operating system"), computer.system),
            (tr("Processor"), computer.processor),
            (
                tr("Date of the run"),
                tr("{year}-{month:02}-{day:02}", year=date.year, month=date.month, day=date.day),
            ),
        ]
    )


def _large_differences(verification: Verification, language: Language) -> Iterator[Block]:
    tr = language.tr
    large = [
        (problem, case)
        for problem, case in named_cases(verification.problems)
        if problem.group.published and abs(case.difference or 0) > limits.PUBLISHED
    ]
    if large:
        yield Paragraph(
            tr(
                "The cases below differ by more than {share:.1%} from the published value. A search may end "
                "lower, because a published minimum is only an upper bound.",
                share=limits.PUBLISHED,
            )
        )
        yield cases_table(large, language, tr("The largest differences")).without("reference")
