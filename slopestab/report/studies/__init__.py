"""The studies in every output."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from slopestab.i18n.language import Language
from slopestab.model.errors import InputError
from slopestab.report.csv_file import csv_bytes
from slopestab.report.document.blocks import Block, Bullets, Heading, Paragraph, Picture
from slopestab.report.file_names import file_stems
from slopestab.report.signed_wording import as_signed
from slopestab.report.studies import displacement, probability, ranking, solve, support, sweep
from slopestab.report.studies.presentation import Presentation
from slopestab.results.run import Results
from slopestab.results.studies import StudyResult
from slopestab.results.summary import notice_texts
from slopestab.results.table import Column, Table

# By the kind of study: the function that turns its result into text, tables and charts.
PRESENTERS: dict[str, Callable[[Any, Results, Language], Presentation]] = {
    "support": support.present,
    "solve": solve.present,
    "sweep": sweep.present,
    "ranking": ranking.present,
    "displacement": displacement.present,
    "probability": probability.present,
}


def presentation_of(study: StudyResult, results: Results, language: Language) -> Presentation:
    return PRESENTERS[study.kind](study, results, language)


def chosen_study(results: Results, wanted: str | int | None, language: Language) -> Presentation:
    """By its name or index; by default the first."""
    studies = results.studies
    if not studies:
        raise InputError("these results have no studies: get them from slopestab.study")
    for index, study in enumerate(studies):
        if wanted in (None, study.name, index, index - len(studies)):
            return presentation_of(study, results, language)
    raise InputError(f"there is no study {wanted!r}: choose among {', '.join(s.name for s in studies)}")


def heading_of(study: StudyResult, shown: Presentation, language: Language) -> str:
    return shown.title + language.tr(" “{name}”, check “{check}”", name=study.name, check=study.check)


def first_findings(results: Results, language: Language) -> Iterator[str]:
    for study in results.studies:
        shown = presentation_of(study, results, language)
        warned = language.tr(" See its warnings.") if study.notices else ""
        yield from (f"{heading_of(study, shown, language)}. {text}{warned}" for text in shown.findings[:1])


def printed_tables(shown: Presentation) -> list[Table]:
    return list(shown.tables if shown.printed is None else shown.printed)


def study_files(results: Results, kind: str, language: Language, taken: Iterable[str]) -> dict[str, bytes]:
    """Each study's first table as "csv", or its charts as "png", "svg" or "pdf", under names not `taken`."""
    files = []
    if kind != "csv":
        results = as_signed(results, language)
    for study in results.studies:
        shown = presentation_of(study, results, language)
        stem = f"study-{study.name[:36]}"
        if kind != "csv":
            files += [(f"{stem}-{chart.key}", chart.content(kind)) for chart in shown.charts]
        elif shown.tables:
            files.append((stem, csv_bytes(shown.tables[0])))
    stems = file_stems((stem for stem, _ in files), reserved=(name.rpartition(".")[0] for name in taken))
    return {f"{stem}.{kind}": content for stem, (_, content) in zip(stems, files, strict=True)}


def study_sheets(results: Results, language: Language) -> dict[str, list[Table]]:
    """A sheet for each study, by its number: a name may not suit a sheet."""
    sheets = {}
    for number, study in enumerate(results.studies, 1):
        shown = presentation_of(study, results, language)
        column = Column("finding", heading_of(study, shown, language))
        findings = Table(shown.title, (column,), tuple((text,) for text in shown.findings), language)
        sheets[f"{language.tr('Study')} {number}"] = [*shown.tables, findings]
    return sheets


def study_blocks(results: Results, language: Language) -> Iterator[Block]:
    """The report's chapter."""
    if results.studies:
        yield Heading(language.tr("Design studies"))
    for study in results.studies:
        shown = presentation_of(study, results, language)
        yield Heading(heading_of(study, shown, language), 2)
        yield from (Paragraph(text, "finding") for text in shown.findings)
        yield from map(Paragraph, shown.method)
        if warnings := notice_texts(study.notices, language):
            yield Paragraph(f"{language.tr('Warnings')}:", "finding")
            yield Bullets(warnings)
        yield from printed_tables(shown)
        yield from (Picture(chart.content(), chart.caption) for chart in shown.charts)
