"""The calculation report. To add a chapter, write a function like the others and list it in CHAPTERS."""

from collections.abc import Callable, Iterable, Iterator

from slopestab.i18n.language import Language
from slopestab.report.chapters import (
    annexes,
    checks,
    code,
    method,
    model,
    program,
    search_annex,
    seepage,
    summary,
)
from slopestab.report.chapters.context import ReportContext
from slopestab.report.document.blocks import Block
from slopestab.report.signed_wording import as_signed
from slopestab.report.studies import study_blocks
from slopestab.results.run import Results

Chapter = Callable[[ReportContext], Iterable[Block]]


def _seismic(context: ReportContext) -> Iterator[Block]:
    if context.results.seismic is not None:
        from slopestab.report.seismic.chapter import chapter_of_checks

        shaken = (
            context.requested(check) for check in context.results.checks if check.situation == "seismic"
        )
        yield from chapter_of_checks(context.results.seismic, list(shaken), context.language)


# A chapter that yields nothing is left out.
CHAPTERS: tuple[Chapter, ...] = (
    summary.front_page,
    summary.chapter,
    code.chapter,
    _seismic,
    model.chapter,
    seepage.chapter,
    method.chapter,
    checks.chapter,
    lambda context: study_blocks(context.results, context.language),
    program.chapter,
    summary.conclusions,
    annexes.coordinates,
    search_annex.annex,
    annexes.plates,
    annexes.slices,
)


def report_blocks(results: Results, language: Language, paper: str = "A4") -> list[Block]:
    """The whole report, from the stored figures alone."""
    context = ReportContext(as_signed(results, language), language, paper)
    return [block for chapter in CHAPTERS for block in chapter(context)]
