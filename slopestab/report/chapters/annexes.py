"""The annexes: the model's coordinates, and the slices of each critical surface."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from slopestab.model.project import Project
from slopestab.model.seepage import Seepage
from slopestab.report.chapters import drawdown
from slopestab.report.chapters.context import ReportContext
from slopestab.report.document.blocks import Block, FullPagePicture, Heading, Landscape, Paragraph
from slopestab.report.flow_model import stored_flow
from slopestab.report.seepage_phrases import head_text
from slopestab.report.tables.critical_surface import points_table, slices_table
from slopestab.report.tables.staged import stage_list
from slopestab.results.table import Column, Table

# A surveyed line of more points than this would fill a dozen pages.
_MAX_POINTS = 600
_OPTIONAL = ("seismic-x", "seismic-y", "load-x", "load-y", "support-x", "support-y")


def coordinates(context: ReportContext) -> Iterator[Block]:
    tr = context.language.tr
    yield Heading(tr("Coordinates of the model and of the critical surfaces"), annex=True)
    section, text = context.project.section, tr("Coordinates are in metres, with y upward.")
    if len(section.strata) > 1:
        text += tr(
            " The first stratum starts at the ground, and each later one replaces the earlier ones below its top."
        )
    if section.regions:
        text += tr(" Regions lie over any strata and over earlier regions, and are cut off at the ground.")
    if any(region.fill for region in context.project.section.regions):
        text += tr(" A fill is not: it raises the ground.")
    yield Paragraph(text)
    columns = (
        Column("point", context.language.tr("No."), digits=0),
        *(Column(a, a, "m", 2, 3) for a in "xy"),
    )
    for title, points in _lines(context):
        if len(points) > _MAX_POINTS:
            rest = tr("points, which are kept with the files of the calculation")
            yield Paragraph(f"{title}: {len(points)} {rest}.")
        else:
            rows = tuple((n, *point) for n, point in enumerate(points, 1))
            yield Table(title, columns, rows, context.language).folded(4)
    for check in context.results.checks:
        table = points_table([check], context.language).without("check")
        yield replace(table, title=f"{table.title} – {check.name}").folded(4)


def _lines(context: ReportContext) -> Iterator[tuple[str, Sequence[tuple[float, float]]]]:
    tr, project = context.language.tr, context.project
    section = project.section
    if section.ground:
        first = f", {tr('top of stratum')} 1 ({section.strata[0].material})" if section.strata else ""
        yield tr("Ground") + first, section.ground
    for ground, stages in _by_stage(context, lambda model: [model.section.ground]):
        if ground != section.ground:
            yield tr("Ground") + (stages or f" – {stage_list(context.models, context.language)}"), ground
    for n, stratum in enumerate(section.strata, 1):
        if stratum.top:
            yield f"{tr('Top of stratum')} {n} ({stratum.material})", stratum.top
    regions = _by_stage(context, lambda model: model.section.present_regions.items())
    for (n, region), stages in sorted(regions, key=lambda found: found[0][0]):
        yield f"{tr('Region')} {n} ({region.material}{tr(', fill') * region.fill}){stages}", region.polygon
    for (n, joint), stages in _by_stage(context, lambda model: model.numbered("joints")):
        yield f"{tr('Joint')} J{n} ({joint.material}){stages}", joint.line
    for table, stages in _by_stage(context, lambda model: [model.water.table]):
        yield tr("Water table") + stages, table
    for (n, head), stages in _by_stage(
        context, lambda model: enumerate((model.seepage or Seepage()).heads, 1)
    ):
        yield f"{tr('Fixed head')} {head_text(n, head, context.language)}{stages}", head.along
    for (n, drain), stages in _by_stage(
        context, lambda model: enumerate((model.seepage or Seepage()).drains, 1)
    ):
        yield f"{tr('Drain')} D{n}{stages}", drain
    for line, stages in _by_stage(context, lambda model: getattr(stored_flow(model), "free_surface", ())):
        yield tr("Computed free surface") + stages, line
    yield from drawdown.low_water_lines(context)
    for name, material in project.materials.items():
        if material.piezometric_line:
            yield f"{tr('Piezometric line')} ({name})", material.piezometric_line
    for check in context.results.checks:
        for n, obstacle in enumerate(check.search.obstacles if check.search else (), 1):
            yield f"{tr('Obstacle to the search')} {n} ({check.name})", obstacle


def _by_stage(context: ReportContext, parts: Callable[[Project], Iterable[Any]]) -> list[tuple[Any, str]]:
    """Each different part once, with the end of its title: the stages that have it, unless all do."""
    stages: dict[Any, list[str | None]] = {}
    for stage, model in context.models.items():
        for part in filter(None, parts(model)):
            stages.setdefault(part, []).append(stage)
    return [
        (part, "" if len(names) == len(context.models) else f" – {stage_list(names, context.language)}")
        for part, names in stages.items()
    ]


def plates(context: ReportContext) -> Iterator[Block]:
    """All together: each plate turns the page, and would leave the page before it half empty."""
    from slopestab.report.plate.export import plate_files

    tr, listed = context.language.tr, context.plates
    yield Heading(tr("Plates"), annex=True)
    columns = Column("number", tr("No.")), Column("name", tr("Plate"))
    rows = tuple((plate.number, plate.caption) for plate in listed)
    yield Table(tr("List of the plates"), columns, rows, context.language).folded(1 + (len(rows) > 12))
    for plate, png in zip(listed, plate_files(listed, "png"), strict=True):
        yield FullPagePicture(png, plate.caption, plate.number)


def slices(context: ReportContext) -> Iterator[Block]:
    tables = []
    for check in context.results.checks:
        table = slices_table([check], context.language).without("check").without_zeros(*_OPTIONAL)
        tables.append(replace(table.without_empty(), title=f"{table.title} – {check.name}"))
    legend = _slices_legend(context, {column.key for table in tables for column in table.columns})
    yield Landscape(
        [Heading(context.language.tr("Slice tables"), annex=True), Paragraph(legend, "note"), *tables]
    )


def _slices_legend(context: ReportContext, keys: set[str]) -> str:
    """The symbols of the columns that are printed."""
    tr, checks = context.language.tr, context.results.checks
    undrained = any(material.undrained for check in checks for material in check.materials.values())
    forces = {
        "seismic": tr("I: seismic inertia; "),
        "load": tr("Q: loads and free water; "),
        "support": tr("P: mobilised forces of the supports; "),
    }
    return tr(
        "x, y: middle of the base; b: width; α: slope of the base, positive when it rises towards the head; "
        "l: its length; h: height; cd, φd: design strength at the base{undrained}; u: pore pressure; W: weight; "
        "{forces}N: total normal force on the base; T: mobilised shear; R = cd·l + (N − u·l)·tan φd: strength; "
        "E, X: normal and shear force on the right side; yt: level at which E acts; mα: the divisor of N in the "
        "equilibrium of the slice. Components follow the x and y axes; those that are zero on every slice are "
        "left out. Fs = ΣR / ΣT{correction}.",
        undrained=tr(" (cu,d and 0 if undrained)") * undrained,
        forces="".join(text for key, text in forces.items() if keys & {f"{key}-x", f"{key}-y"}),
        correction=tr(", times f0 with Janbu’s correction")
        * any(c.method == "janbu-corrected" for c in checks),
    ) + drawdown.slices_legend(context)
