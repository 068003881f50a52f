"""The model's piles and reinforcements, and how their forces are found."""

from collections.abc import Iterator

from slopestab.model.supports import PileRow
from slopestab.report.chapters.context import ReportContext
from slopestab.report.document.blocks import Block, Bullets, Heading, Paragraph
from slopestab.report.tables.model import pile_rows_table, reinforcement_inputs_table


def piles(context: ReportContext) -> Iterator[Block]:
    tr, project = context.language.tr, context.project
    if not project.piles:
        return
    yield Heading(tr("Piles"), 2)
    yield Paragraph(
        tr(
            "The limit force of a row is that of Ito and Matsui (1975): the pressure of the soil that flows between "
            "the piles, with the design strengths, summed from the head to the slip surface and divided by the "
            "spacing. The force applied acts where the surface crosses the row. It is at most the limit force "
            "divided by the reduction and, where one is given, the shear capacity divided by the spacing."
        )
    )
    yield pile_rows_table(project, context.language)
    yield Paragraph(tr("For each row:"))
    yield Bullets([_row_rules(context, n, row) for n, row in enumerate(project.piles, 1)])


def _row_rules(context: ReportContext, n: int, row: PileRow) -> str:
    tr, share = context.language.tr, context.number(100 * row.embedment)
    rules = [
        tr("the force is horizontal")
        if row.direction == "horizontal"
        else tr("the force is tangent to the surface"),
        tr("it is active (not divided by Fs)")
        if row.application == "active"
        else tr("it is passive (divided by Fs)"),
        tr("it does not exceed the thrust between slices at the row, on the same surface without the row")
        if row.mobilisation == "thrust"
        else tr("it is fully mobilised"),
    ]
    if row.embedment:
        rules.append(tr("it is zero if the surface cuts the lowest {share}% of the pile", share=share))
    return f"{context.language.tr('Row')} {n}: {'; '.join(rules)}."


def reinforcements(context: ReportContext) -> Iterator[Block]:
    tr = context.language.tr
    if not context.project.reinforcements:
        return
    yield Heading(tr("Anchors, nails and geogrids"), 2)
    yield Paragraph(
        tr(
            "Each element pulls along itself where the surface crosses it, with the lesser of its tensile strength "
            "and its pull-out resistance behind the surface; without a facing, also in front of it. Where no bond "
            "is given, pull-out sets no limit. Passive forces are divided by Fs; active ones are not. The "
            "resistances are design values, to which no further partial factor is applied."
        )
    )
    yield reinforcement_inputs_table(context.project, context.language)
