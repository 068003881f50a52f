"""The tables of computed seepage: permeabilities, the flow across each boundary, and the figures of each stage."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from slopestab.i18n.language import Language
from slopestab.model.geometry import geometry_of
from slopestab.model.material import Material
from slopestab.model.project import Project
from slopestab.model.stage_model import model_of
from slopestab.report.seepage_phrases import flow_title
from slopestab.results.seepage import SeepageResult
from slopestab.results.summary import stage_name
from slopestab.results.table import Cell, Column, Table

_FLOW = "m³/s/m"


def materials_in_flow(project: Project, flows: Iterable[SeepageResult]) -> dict[str, Material]:
    """Those that have a zone in the section of some flow."""
    sections = (model_of(project, flow.stage).section for flow in flows)
    used = {zone.material for section in sections for zone in geometry_of(section).zones}
    return {name: material for name, material in project.materials.items() if name in used}


def permeability_table(materials: Mapping[str, Material], language: Language) -> Table:
    columns = (
        Column("material", language.tr("Material")),
        Column("kx", "kx", "m/s", 2, scientific=True),
        Column("kz", "kz", "m/s", 2, scientific=True),
        Column("k-ratio", "kz/kx", digits=0, max_digits=4),
        Column("notes", language.tr("Notes")),
    )
    rows = tuple(
        (name, one.k, one.k * one.k_ratio, one.k_ratio, None)
        if one.k
        else (name, None, None, None, language.tr("watertight"))
        for name, one in materials.items()
    )
    return Table(language.tr("Permeability"), columns, rows, language).without_empty()


def boundaries_table(project: Project, flow: SeepageResult, language: Language) -> Table:
    """The heads and drains of the flow's stage, and the rest of the ground, with the water that crosses each."""
    tr, seepage = language.tr, model_of(project, flow.stage).seepage
    levels = {f"H{number}": head.level for number, head in enumerate(seepage.heads if seepage else (), 1)}
    kinds = {"head": tr("fixed head"), "drain": tr("drain"), "ground": tr("rest of the ground")}
    columns = (
        Column("boundary", tr("No.")),
        Column("kind", tr("Boundary")),
        Column("level", tr("Level"), "m", 2),
        Column("inflow", tr("Inflow"), _FLOW, 2, scientific=True),
        Column("outflow", tr("Outflow"), _FLOW, 2, scientific=True),
        Column("share", tr("Of all outflow"), "%", 1),
    )
    rows: list[tuple[Cell, ...]] = []
    for one in flow.boundaries:
        tag = f"{one.kind[0].upper()}{one.number}" if one.number else "–"
        share = 100 * one.outflow / flow.outflow if one.outflow and flow.outflow else None
        rows.append((tag, kinds[one.kind], levels.get(tag), one.inflow, one.outflow, share))
    return Table(tr("Flow across the boundaries"), columns, tuple(rows), language)


def stage_boundaries_table(project: Project, flow: SeepageResult, language: Language) -> Table:
    """With the stage in its title."""
    table = boundaries_table(project, flow, language)
    return replace(table, title=flow_title(table.title, flow, bool(project.stages), language))


def flows_table(project: Project, flows: Sequence[SeepageResult], language: Language) -> Table:
    """A row for each flow."""
    tr = language.tr
    columns = (
        Column("stage", tr("Stage")),
        Column("discharge", tr("Discharge"), _FLOW, 2, scientific=True),
        Column("mass-balance", tr("Mass balance error"), "%", 2),
        Column("exit-gradient", tr("Exit gradient i"), digits=2),
        Column("critical-gradient", tr("Critical gradient ic"), digits=2),
        Column("piping-factor", "ic/i", digits=3),
        Column("piping-required", tr("Required ic/i"), digits=3),
        Column("uplift-factor", tr("Uplift σv/u"), digits=3),
        Column("uplift-required", tr("Required σv/u"), digits=3),
    )
    rows = tuple(
        (
            stage_name(flow.stage, language),
            flow.discharge,
            100 * flow.mass_balance,
            *(
                getattr(flow.exit_gradient, key, None)
                for key in ("gradient", "critical", "factor", "required")
            ),
            *(getattr(flow.uplift, key, None) for key in ("factor", "required")),
        )
        for flow in flows
    )
    table = Table(tr("Seepage"), columns, rows, language)
    return table if project.stages else table.without("stage")


def seepage_tables(project: Project, flows: Sequence[SeepageResult], language: Language) -> list[Table]:
    """For the workbook."""
    return [
        flows_table(project, flows, language).without_empty(),
        *(stage_boundaries_table(project, flow, language) for flow in flows),
        permeability_table(materials_in_flow(project, flows), language),
    ]
