"""The calculation report. To add a chapter, write a function like the others and list it in CHAPTERS."""

from collections.abc import Callable, Iterable, Iterator

from slopestab.i18n.language import Language
from slopestab.report.chapters import annexes, checks, code, method, model, program, summary
from slopestab.report.chapters.subject import Subject
from slopestab.report.document.blocks import Block
from slopestab.report.studies import study_blocks
from slopestab.results.run import Results

Chapter = Callable[[Subject], Iterable[Block]]


def _seismic(subject: Subject) -> Iterator[Block]:
    if subject.results.seismic is not None:
        from slopestab.report.seismic import seismic_blocks

        yield from seismic_blocks(subject.results.seismic, subject.language)


# A chapter that yields nothing is left out.
CHAPTERS: tuple[Chapter, ...] = (
    summary.front_page,
    summary.chapter,
    code.chapter,
    _seismic,
    model.chapter,
    method.chapter,
    checks.chapter,
    lambda subject: study_blocks(subject.results, subject.language),
    program.chapter,
    summary.conclusions,
    annexes.coordinates,
    annexes.slices,
)


def report_blocks(results: Results, language: Language, paper: str = "A4") -> list[Block]:
    """The whole report, from the stored figures alone."""
    subject = Subject(results, language, paper)
    return [block for chapter in CHAPTERS for block in chapter(subject)]
