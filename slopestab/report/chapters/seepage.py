"""The computed seepage: its method, the permeabilities, and the flow of each stage."""

from collections.abc import Iterator
from functools import partial
from operator import is_

from slopestab.report.chapters.context import ReportContext
from slopestab.report.document.blocks import (
    Block,
    Bullets,
    Heading,
    KeyValueTable,
    Paragraph,
)
from slopestab.report.seepage_phrases import flow_facts, flow_title, net_sentence
from slopestab.report.tables.seepage import materials_in_flow, permeability_table, stage_boundaries_table
from slopestab.results.summary import notice_texts


def chapter(context: ReportContext) -> Iterator[Block]:
    if context.results.seepage:
        yield Heading(context.language.tr("Seepage"))
        for part in (_method, _permeability, _hydraulic_failure, _flows):
            yield from part(context)


def _method(context: ReportContext) -> Iterator[Block]:
    tr = context.language.tr
    yield Heading(tr("Method and boundary conditions"), 2)
    yield Paragraph(
        tr(
            "The flow is steady and plane, and follows Darcy’s law. The total head h is computed by linear finite "
            "elements, on a mesh that is refined automatically. The free surface is found with the head, on the same "
            "mesh, by Alt’s method. Above it there is no suction, and no flow by capillarity. The stability checks "
            "take the pore pressure from the computed head, and not from the depth under the free surface:"
        )
    )
    yield Paragraph("u = γw·(h − y) ≥ 0", "formula")
    yield Paragraph(tr("The boundary conditions are these; their coordinates are in the annexes."))
    conditions = [
        tr(
            "Along a fixed head (H1, H2…) the water has the given level. Above that level the line may seep. Where "
            "the level is above the ground, the water is also a pond, whose load acts on the ground."
        )
    ]
    if any(model.seepage and model.seepage.drains for model in context.models.values()):
        conditions.append(
            tr(
                "A drain (D1, D2…) lets water out at atmospheric pressure, with no limit to its capacity, and never in."
            )
        )
    conditions.append(
        tr(
            "The rest of the ground surface may seep: water can leave there, but not enter. The rest of the base and "
            "of the sides is closed."
        )
    )
    yield Bullets(conditions)


def _permeability(context: ReportContext) -> Iterator[Block]:
    tr, materials = context.language.tr, materials_in_flow(context.project, context.results.seepage)
    yield Heading(tr("Permeability"), 2)
    text = tr("The permeability is kx horizontally and kz vertically. No partial factor is applied to it.")
    if any(material.k is None for material in materials.values()):
        text += tr(" A structure or an impenetrable material that is given no permeability is watertight.")
    yield Paragraph(text)
    yield permeability_table(materials, context.language)


def _hydraulic_failure(context: ReportContext) -> Iterator[Block]:
    tr = context.language.tr
    yield Heading(tr("Piping and uplift"), 2)
    yield Paragraph(
        tr(
            "Two ratios are compared with the limits of NTC 2018 §6.2.4.2, each at its worst point. They are no part "
            "of the verdict, and do not replace the designer’s checks of hydraulic failure."
        )
    )
    yield Bullets(
        [
            tr(
                "Piping: the critical gradient ic = (γsat − γw)/γw, over the gradient i with which water leaves the "
                "ground. That is a mean over a short depth, normal to the ground. The limit is γR = 2."
            ),
            tr(
                "Uplift: the total vertical stress σv, without loads, over the pore pressure u, under a tight layer "
                "that holds down artesian water. The limit is the ratio of the partial factors, 1.1/0.9 = 1.22."
            ),
        ]
    )


def _flows(context: ReportContext) -> Iterator[Block]:
    language, project = context.language, context.project
    plates = [plate for plate in context.plates if plate.kind == "flow-net"]
    for flow, plate in zip(context.results.seepage, plates, strict=True):
        yield Heading(flow_title(language.tr("Computed flow"), flow, bool(project.stages), language), 2)
        yield KeyValueTable(list(flow_facts(flow, language)))
        if flow.notices:
            yield Paragraph(f"{language.tr('Warnings')}:", "finding")
            yield Bullets(notice_texts(flow.notices, language))
        yield stage_boundaries_table(project, flow, language).without_empty()
        yield Paragraph(f"{context.plate_reference(partial(is_, plate))} {net_sentence(flow, language)}")
