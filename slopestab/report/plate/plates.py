"""The plates of a run, and the plate of the model."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from string import ascii_lowercase
from typing import TYPE_CHECKING

from matplotlib.figure import Figure

import slopestab
from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.model.stage_model import model_of
from slopestab.report.file_names import FLOW_NET, MODEL, STAGES, file_stems
from slopestab.report.flow_model import model_with_flow
from slopestab.report.plate import evidence
from slopestab.report.plate.canvas import PlateCanvas, paper_named
from slopestab.report.plate.columns import (
    bounds_panel,
    conditions_panel,
    drawdown_panel,
    materials_panel,
    pile_notes_panel,
    search_panel,
    supports_panel,
    surfaces_panel,
)
from slopestab.report.plate.drawing import draw_views
from slopestab.report.plate.flow_net import flow_net_plate
from slopestab.report.plate.layout import TitleBlockMaker, balanced_columns, compose, warnings_panel
from slopestab.report.plate.panels import paragraphs, stack, table_panel
from slopestab.report.plate.stages import draw_stages, stage_pages
from slopestab.report.plate.title import title_block, verdict_panel
from slopestab.report.plots import styles
from slopestab.report.seepage_phrases import flow_title
from slopestab.report.signed_wording import as_signed, with_report_wording
from slopestab.report.tables.checks import planned_table
from slopestab.results.check import CheckResult
from slopestab.results.run import Results, run_warnings
from slopestab.results.seepage import SeepageResult
from slopestab.results.stages import (
    comparisons,
    gain_note,
    governing_sentences,
    has_stages_to_compare,
    printed_stages_table,
    stage_models,
)
from slopestab.results.summary import check_notices, notice_texts, stage_name, without_evident_stage

if TYPE_CHECKING:
    from slopestab.report.preview import Preview

_Maker = Callable[[PlateCanvas, Project, CheckResult, TitleBlockMaker], Figure]
_MAIN_KINDS = ("stages", "flow-net", "check")


@dataclass(frozen=True)
class Plate:
    """A plate that is yet to be drawn. `key` is a safe file stem; `figure()` draws it."""

    key: str
    kind: str
    caption: str
    # None for the plate of the stages, and for a flow net.
    check: CheckResult | None = field(repr=False)
    figure: Callable[[], Figure] = field(repr=False)
    # As in its title block.
    number: str = ""


def check_plates(results: Results, language: Language, paper: str = "A3") -> list[Plate]:
    """A plate for each check, after that of the stages and the flow nets."""
    return [plate for plate in all_plates(results, language, paper) if plate.kind in _MAIN_KINDS]


def evidence_plates(results: Results, language: Language, paper: str = "A3") -> list[Plate]:
    """For each check: its mechanisms, the diagrams along its critical surface, and those of its piles."""
    return [plate for plate in all_plates(results, language, paper) if plate.kind not in _MAIN_KINDS]


def all_plates(results: Results, language: Language, paper: str = "A3") -> list[Plate]:
    """The stages and the flow nets; then each check's, numbered 1, 2, ..., and its evidence, numbered 1a, 1b, ..."""
    signed = as_signed(results, language)
    size, project = paper_named(paper), signed.project

    def figure(make: _Maker, check: CheckResult, caption: str, number: str) -> Figure:
        title = partial(title_block, project, caption, number, results.version, size.columns[2], language)
        model = model_with_flow(project, check.stage, results.seepage)
        return make(PlateCanvas(size, language), model, check, title)

    plates = stage_plates(results, language, paper)
    plates += flow_net_plates(project, results.seepage, results.version, language, paper)
    taken = [MODEL, *(plate.key for plate in plates)]
    stems = file_stems((check.name for check in results.checks), reserved=taken)
    taken += stems
    for number, (stored, check, stem) in enumerate(zip(results.checks, signed.checks, stems, strict=True), 1):
        for index, (kind, make) in enumerate(_makers(signed, check)):
            key = file_stems([f"{stem}-{kind}"], reserved=taken)[0] if index else stem
            taken.append(key)
            caption = term(language, "plate", kind, name=check.name)
            page = str(number) + ("", *ascii_lowercase, f"-{index}")[min(index, 27)]
            plates.append(
                Plate(key, kind, caption, stored, partial(figure, make, check, caption, page), page)
            )
    return plates


def stage_plates(results: Results, language: Language, paper: str = "A3") -> list[Plate]:
    """The sections side by side with their critical surfaces, numbered 0, 0-2, ...; none for a single stage."""
    results = as_signed(results, language)
    size, project, checks = paper_named(paper), results.project, results.checks
    if not has_stages_to_compare(project):
        return []
    caption = language.tr("The stages side by side")

    def figure(stages: list[str | None], number: str) -> Figure:
        canvas, (left, middle, right) = PlateCanvas(size, language), size.columns
        findings = [*governing_sentences(project, checks, language), gain_note(project, checks, language)]
        if run_warnings(results, language):
            findings.append(language.tr("There are warnings, on the plate of each check."))
        columns = [
            materials_panel(project, {}, size, language),
            table_panel(printed_stages_table(project, checks, language), middle, size.supports),
            stack([]),
        ]
        shorter = int(columns[1].height < columns[0].height)
        notes = paragraphs(language.tr("Notes"), [" ".join(findings)], (left, middle)[shorter], styles.SMALL)
        columns[shorter] = stack([columns[shorter], notes])
        draw = partial(
            draw_stages,
            canvas,
            project=project,
            stages=stages,
            compared=comparisons(project, checks),
            flows=results.seepage,
        )
        title = partial(title_block, project, caption, number, results.version, right, language)
        return compose(canvas, draw, columns, title)

    pages = {f"-{n}" * (n > 1): stages for n, stages in enumerate(stage_pages(project, size), 1)}
    return [
        Plate(STAGES + page, "stages", caption, None, partial(figure, stages, f"0{page}"), f"0{page}")
        for page, stages in pages.items()
    ]


def flow_net_plates(
    project: Project,
    flows: Sequence[SeepageResult],
    version: str,
    language: Language,
    paper: str = "A3",
    notices: Sequence[Notice] = (),
    stored_in: str | None = None,
) -> list[Plate]:
    """One for each flow, numbered F1, F2, ... Each has its own warnings, and then `notices`."""
    size, plates = paper_named(paper), []
    stems = file_stems(f"{FLOW_NET}-{flow.stage}" if flow.stage else FLOW_NET for flow in flows)

    def figure(flow: SeepageResult, caption: str, number: str) -> Figure:
        title = partial(title_block, project, caption, number, version, size.columns[2], language)
        warnings = notice_texts(with_report_wording((*flow.notices, *notices)), language)
        return flow_net_plate(PlateCanvas(size, language), project, flow, warnings, title, stored_in)

    for number, (flow, stem) in enumerate(zip(flows, stems, strict=True), 1):
        caption = flow_title(language.tr("Flow net"), flow, bool(project.stages), language)
        plates.append(
            Plate(stem, "flow-net", caption, None, partial(figure, flow, caption, f"F{number}"), f"F{number}")
        )
    return plates


def _makers(results: Results, check: CheckResult) -> Iterator[tuple[str, _Maker]]:
    yield "check", partial(_check_plate, results)
    if check.mechanisms:
        yield "mechanisms", evidence.mechanisms_plate
    yield "diagrams", evidence.diagrams_plate
    for rows in evidence.pile_pages(model_of(results.project, check.stage), check):
        yield "piles", partial(evidence.piles_plate, rows)


def _check_plate(
    results: Results, canvas: PlateCanvas, project: Project, check: CheckResult, title: TitleBlockMaker
) -> Figure:
    paper, language = canvas.paper, canvas.language
    warnings = notice_texts((*check_notices(check), *results.notices), language)
    verdict = verdict_panel(check, bool(warnings), paper.columns[2], language)
    columns = balanced_columns(
        [
            materials_panel(project, check.materials, paper, language),
            surfaces_panel(project, check, paper, language),
            verdict,
        ],
        [
            [make(width, language) for width in paper.columns]
            for make in (
                partial(supports_panel, project, check, paper),
                partial(conditions_panel, project, check),
                partial(drawdown_panel, check),
                partial(bounds_panel, check),
                partial(search_panel, check),
                partial(pile_notes_panel, project, check),
            )
        ],
        title(""),
    )
    draw = partial(draw_views, canvas, project=project, check=check)
    return compose(canvas, draw, columns, title, warnings_panel(warnings, paper, language))


def model_plates(preview: "Preview", language: Language, paper: str = "A3") -> dict[str, Figure]:
    """By file stem: the model and, if it has several stages, each of them."""
    plates = {MODEL: model_plate(preview, language, paper)}
    if has_stages_to_compare(preview.project):
        models = stage_models(preview.project)
        stems = file_stems((f"{MODEL}-{stage or 'base'}" for stage in models), reserved=[MODEL])
        for stem, stage in zip(stems, models, strict=True):
            plates[stem] = _model_plate(preview, [stage], language, paper)
    return plates


def model_plate(preview: "Preview", language: Language, paper: str = "A3") -> Figure:
    """The section, its materials, and the checks that a run would make. Stages are drawn side by side."""
    return _model_plate(preview, stage_pages(preview.project, paper_named(paper))[0], language, paper)


def _model_plate(preview: "Preview", stages: list[str | None], language: Language, paper: str) -> Figure:
    size, project = paper_named(paper), preview.project
    canvas, file = PlateCanvas(size, language), project.provenance.file or "project"
    planned = planned_table([one for one in preview.checks if one[0].stage in stages], language)
    checks = table_panel(without_evident_stage(planned), size.columns[1], 20, rest_in=file)
    columns = (materials_panel(project, {}, size, language), checks, stack([]))
    subject = language.tr("Geotechnical model")
    if len(stages) > 1:
        draw = partial(draw_stages, canvas, project=project, stages=stages)
    else:
        draw = partial(draw_views, canvas, project=model_of(project, stages[0]), check=None)
        subject += f": {stage_name(stages[0], language)}" * bool(project.stages)
    title = partial(title_block, project, subject, "–", slopestab.__version__, size.columns[2], language)
    warnings = warnings_panel(preview.warnings(language), size, language, "slopestab show")
    return compose(canvas, draw, columns, title, warnings)
