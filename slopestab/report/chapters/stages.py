"""What each stage has that the others may not, and the comparison of their Fs."""

from collections.abc import Callable, Iterator

from slopestab.i18n.language import Message
from slopestab.model.geometry import geometry_of
from slopestab.model.project import Project
from slopestab.report.chapters.context import ReportContext
from slopestab.report.chapters.geometry import extents_table, ground_levels, section_picture, zones_key
from slopestab.report.document.blocks import Block, Heading, KeyValueTable, Paragraph
from slopestab.report.seepage_phrases import head_text
from slopestab.results.stages import (
    gain_note,
    governing_sentences,
    has_stages_to_compare,
    printed_stages_table,
)
from slopestab.results.summary import stage_name

# The lists of a model, with the letter that the tables put before their numbers.
_LISTS = {
    "joints": (Message("Joints"), "J"),
    "surcharges": (Message("Surcharges"), ""),
    "line_loads": (Message("Line loads"), ""),
    "piles": (Message("Pile rows"), ""),
    "reinforcements": (Message("Reinforcements"), "R"),
}


def comparison(context: ReportContext) -> Iterator[Block]:
    """For the summary and the conclusions."""
    project, checks, language = context.project, context.results.checks, context.language
    if has_stages_to_compare(project):
        yield printed_stages_table(project, checks, language)
        yield Paragraph(gain_note(project, checks, language), "note")
        yield Paragraph(" ".join(governing_sentences(project, checks, language)), "finding")


def summary(context: ReportContext) -> Iterator[Block]:
    tr = context.language.tr
    if not has_stages_to_compare(context.project):
        return
    yield Heading(tr("Comparison of the stages"), 2)
    text = tr(
        "Checks are alike if they have the same situation, kind of work, limit state and term. The stage that "
        "governs is that of the least ratio of Fs to its required value or, where none is required, of the least Fs."
    )
    if context.project.code == "NTC2018" and any(
        one.work == "natural-slope" for one in context.results.checks
    ):
        text += tr(
            " For works that stabilise a slope, §6.3.5 asks the design to state how much they improve its safety, "
            "which the gain measures. The criteria to verify that it is reached, and the monitoring plan, are "
            "outside this report."
        )
    yield Paragraph(f"{text} {context.plate_reference(lambda plate: plate.kind == 'stages')}")
    yield from comparison(context)


def models(context: ReportContext) -> Iterator[Block]:
    """For the model's chapter, after all that is common."""
    tr, language = context.language.tr, context.language
    if not context.project.stages:
        return
    yield Heading(tr("Stages"), 2)
    yield Paragraph(
        tr(
            "Each stage is analysed by itself, with its own ground, water, loads and supports. The numbers below are "
            "those of the tables above and of the annexes. What is not listed is the same in every stage."
        )
    )
    for stage, model in context.models.items():
        name = stage_name(stage, language)
        yield Heading(tr("Stage {name}", name=context.quoted([name])), 3)
        yield KeyValueTable(list(_facts(context, stage, model)))
        yield section_picture(model, f"{tr('The section analysed')} – {name}", language)
        if _first_with(context, model, zones_key) == stage and context.varies(zones_key):
            yield extents_table(model, language, f" – {name}")


def _facts(context: ReportContext, stage: str | None, model: Project) -> Iterator[tuple[str, str]]:
    tr, language = context.language.tr, context.language

    def as_before(part: Callable[[Project], object]) -> str | None:
        first = _first_with(context, model, part)
        return None if first == stage else tr("as in stage “{name}”", name=stage_name(first, language))

    if context.varies(_ground):
        low, high = ground_levels([model], language)
        yield (
            tr("Ground"),
            as_before(_ground)
            or _own_ground(context, model) + tr("; between y = {low} m and y = {high} m", low=low, high=high),
        )
    if context.varies(lambda one: one.section.present_regions):
        regions = (
            f"{tr('no.')} {n} ({region.material}{tr(', fill') * region.fill})"
            for n, region in model.section.present_regions.items()
        )
        yield tr("Regions"), "; ".join(regions) or "–"
    if model.seepage:
        heads = (head_text(n, head, language) for n, head in enumerate(model.seepage.heads, 1))
        drains = (f"D{n}" for n, _ in enumerate(model.seepage.drains, 1))
        lines = "; ".join((*heads, *drains))
        yield tr("Groundwater"), tr("computed seepage, with these boundaries: {lines}", lines=lines)
    elif context.varies(lambda one: (one.water, one.seepage)):
        yield tr("Groundwater"), as_before(lambda one: (one.water, one.seepage)) or _water(context, model)
    for key, (title, letter) in _LISTS.items():
        numbers = {name: [n for n, _ in one.numbered(key)] for name, one in context.models.items()}
        if any(other != numbers[stage] for other in numbers.values()):
            prefix = letter or f"{tr('no.')} "
            yield title.text(language), ", ".join(f"{prefix}{n}" for n in numbers[stage]) or "–"
    yield tr("Checks"), context.quoted(check.name for check in context.results.checks if check.stage == stage)


def _own_ground(context: ReportContext, model: Project) -> str:
    tr, section = context.language.tr, model.section
    text = (
        tr("that of the section")
        if section.ground == context.project.section.ground
        else tr("its own profile")
    )
    return text + tr(", raised by fill") * any(region.fill for region in section.present_regions.values())


def _water(context: ReportContext, model: Project) -> str:
    tr, water = context.language.tr, model.water
    if water.table is None:
        return tr("no water table")
    text = tr("its own water table, whose coordinates are in the annexes")
    if context.varies(lambda one: (one.water.gamma, one.water.cos2)):
        text += (
            f"; γw = {context.number(water.gamma)} kN/m³" + tr("; head times cos² of its slope") * water.cos2
        )
    return text


def _ground(model: Project) -> object:
    return geometry_of(model.section).ground.tolist()


def _first_with(context: ReportContext, model: Project, part: Callable[[Project], object]) -> str | None:
    """The first stage whose `part` is that of the model."""
    return next(stage for stage, other in context.models.items() if part(other) == part(model))
