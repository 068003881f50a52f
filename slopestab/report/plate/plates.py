"""The plates of a run, and the plate of the model."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from string import ascii_lowercase
from typing import TYPE_CHECKING

from matplotlib.figure import Figure

import slopestab
from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.project import Project
from slopestab.report.file_names import MODEL, file_stems
from slopestab.report.plate import evidence
from slopestab.report.plate.canvas import PlateCanvas, paper_named
from slopestab.report.plate.columns import (
    bounds_panel,
    conditions_panel,
    materials_panel,
    search_panel,
    surfaces_panel,
)
from slopestab.report.plate.drawing import draw_views
from slopestab.report.plate.layout import TitleBlockMaker, compose, warnings_panel
from slopestab.report.plate.panels import stack, table_panel
from slopestab.report.plate.title import title_block, verdict_panel
from slopestab.report.tables.checks import planned_table
from slopestab.results.check import CheckResult
from slopestab.results.run import Results
from slopestab.results.summary import check_notices, notice_texts

if TYPE_CHECKING:
    from slopestab.report.preview import Preview

_Maker = Callable[[PlateCanvas, Project, CheckResult, TitleBlockMaker], Figure]


@dataclass(frozen=True)
class Plate:
    """A plate that is yet to be drawn. `key` is a safe file stem; `figure()` draws it."""

    key: str
    kind: str
    caption: str
    check: CheckResult = field(repr=False)
    figure: Callable[[], Figure] = field(repr=False)


def check_plates(results: Results, language: Language, paper: str = "A3") -> list[Plate]:
    """A plate for each check."""
    return [plate for plate in all_plates(results, language, paper) if plate.kind == "check"]


def evidence_plates(results: Results, language: Language, paper: str = "A3") -> list[Plate]:
    """For each check: its mechanisms, the diagrams along its critical surface, and those of its piles."""
    return [plate for plate in all_plates(results, language, paper) if plate.kind != "check"]


def all_plates(results: Results, language: Language, paper: str = "A3") -> list[Plate]:
    """Each check's plate, numbered 1, 2, ..., followed by its evidence, numbered 1a, 1b, ..."""
    size, project = paper_named(paper), results.project

    def figure(make: _Maker, check: CheckResult, caption: str, number: str) -> Figure:
        title = partial(title_block, project, caption, number, results.version, size.columns[2], language)
        return make(PlateCanvas(size, language), project, check, title)

    stems = file_stems((check.name for check in results.checks), reserved=[MODEL])
    taken, plates = [MODEL, *stems], []
    for number, (check, stem) in enumerate(zip(results.checks, stems, strict=True), 1):
        for index, (kind, make) in enumerate(_makers(results, check)):
            key = file_stems([f"{stem}-{kind}"], reserved=taken)[0] if index else stem
            taken.append(key)
            caption = term(language, "plate", kind, name=check.name)
            page = str(number) + ("", *ascii_lowercase, f"-{index}")[min(index, 27)]
            plates.append(Plate(key, kind, caption, check, partial(figure, make, check, caption, page)))
    return plates


def _makers(results: Results, check: CheckResult) -> Iterator[tuple[str, _Maker]]:
    yield "check", partial(_check_plate, results)
    if check.mechanisms:
        yield "mechanisms", evidence.mechanisms_plate
    yield "diagrams", evidence.diagrams_plate
    for rows in evidence.pile_pages(check):
        yield "piles", partial(evidence.piles_plate, rows)


def _check_plate(
    results: Results, canvas: PlateCanvas, project: Project, check: CheckResult, title: TitleBlockMaker
) -> Figure:
    paper, language = canvas.paper, canvas.language
    warnings = notice_texts((*check_notices(check), *results.notices), language)
    verdict = verdict_panel(check, bool(warnings), paper.columns[2], language)
    columns = [
        materials_panel(project, check.materials, paper, language),
        surfaces_panel(project, check, paper, language),
        stack([verdict, conditions_panel(project, check, paper.columns[2], language)]),
    ]
    for block in (bounds_panel, search_panel):
        shorter = int(columns[1].height + 4 < columns[0].height)
        columns[shorter] = stack([columns[shorter], block(check, paper.columns[shorter], language)])
    draw = partial(draw_views, canvas, project=project, check=check)
    return compose(canvas, draw, columns, title, warnings_panel(warnings, paper, language))


def model_plate(preview: "Preview", language: Language, paper: str = "A3") -> Figure:
    """The section, its materials, and the checks that a run would make."""
    size, project = paper_named(paper), preview.project
    canvas, file = PlateCanvas(size, language), project.provenance.file or "project"
    checks = table_panel(planned_table(preview.checks, language), size.columns[1], 20, rest_in=file)
    columns = (materials_panel(project, {}, size, language), checks, stack([]))
    subject = language.tr("Geotechnical model")
    title = partial(title_block, project, subject, "–", slopestab.__version__, size.columns[2], language)
    warnings = warnings_panel(preview.warnings(language), size, language, "slopestab show")
    return compose(canvas, partial(draw_views, canvas, project=project, check=None), columns, title, warnings)
