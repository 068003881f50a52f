"""The model's piles and reinforcements, and how their forces are found."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from slopestab.model.supports import BOND_FACTOR, CAPACITY_FACTOR, PileRow, Reinforcement
from slopestab.report.chapters.context import ReportContext
from slopestab.report.document.blocks import Block, Bullets, Heading, Paragraph
from slopestab.report.tables.supports import (
    bars_table,
    geogrids_table,
    layout_table,
    pile_rows_table,
    reinforcement_inputs_table,
)


def piles(context: ReportContext) -> Iterator[Block]:
    tr, rows = context.language.tr, context.items("piles")
    if not rows:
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
    if any(row.yield_moment for row in rows.values()):
        yield Paragraph(
            tr(
                "Where a yield moment is given, the force is also at most that which bends one pile by that moment "
                "at the slip surface."
            )
        )
    yield Paragraph(
        tr(
            "The mobilised pressure on one pile has the shape of the limit pressure, and sums to the force applied "
            "times the spacing."
        )
    )
    yield context.table(pile_rows_table)
    yield Paragraph(tr("For each row:"))
    yield Bullets([_row_rules(context, n, row) for n, row in rows.items()])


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
    tr, given = context.language.tr, context.items("reinforcements").values()
    if not given:
        return
    yield Heading(_kinds(context, given).capitalize(), 2)
    sentences = {
        tr(
            "Each element pulls along itself where the surface crosses it, with the lesser of its tensile strength "
            "and its pull-out resistance behind the surface."
        ): True,
        tr("Without a facing, the pull-out resistance in front of the surface limits it too."): any(
            not one.has_facing for one in given
        ),
        tr("Where no bond is given, pull-out sets no limit."): any(
            not (one.bond or one.bond_stress or one.interaction) for one in given
        ),
        tr("Passive forces are divided by Fs."): any(one.application == "passive" for one in given),
        tr("Active forces are not divided by Fs."): any(one.application == "active" for one in given),
        tr(
            "The resistances per metre run are design values, to which no further partial factor is applied."
        ): True,
    }
    yield Paragraph(" ".join(sentence for sentence, applies in sentences.items() if applies))
    if (layout := context.table(layout_table)).rows:
        text = tr("Inclinations are below the horizontal.")
        if any(one.count > 1 for one in given):
            text += tr(
                " A pattern repeats its first row along the face. The number of each row follows that of the "
                "pattern, as in R1.2."
            )
        yield Paragraph(text)
        yield layout
    yield from _bars(context, given)
    yield from _geogrids(context, given)
    yield context.table(reinforcement_inputs_table)


def _kinds(context: ReportContext, given: Collection[Reinforcement]) -> str:
    tr, present = context.language.tr, {one.kind for one in given}
    names = {"anchor": tr("anchors"), "nail": tr("nails"), "geogrid": tr("geogrids")}
    return context.listed([name for kind, name in names.items() if kind in present])


def _bars(context: ReportContext, given: Collection[Reinforcement]) -> Iterator[Block]:
    tr = context.language.tr
    if not any(one.factors for one in given):
        return
    kinds = _kinds(context, [one for one in given if one.factors])
    yield Paragraph(
        tr(
            "For the {kinds} below, the design values per metre run follow from one bar and from the "
            "spacing s along the slope. The factors are the same in every check.",
            kinds=kinds,
        )
    )
    if any(one.capacity for one in given):
        yield Paragraph(tr("tensile = capacity of one bar / (γs · s)"), "formula")
    if any(one.bond_stress for one in given):
        yield Paragraph(tr("bond = π · hole diameter · bond stress / (γb · s)"), "formula")
    title = tr("{kinds}: from one bar to the design values", kinds=kinds.capitalize())
    yield replace(context.table(bars_table), title=title)
    defaults = []
    if any(one.capacity and one.capacity_factor is None for one in given):
        defaults.append(
            tr(
                "Where the designer gives no γs, it is {value}, that of reinforcing steel.",
                value=CAPACITY_FACTOR,
            )
        )
    if any(one.bond_stress and one.bond_factor is None for one in given):
        defaults.append(
            tr(
                "Where the designer gives no γb, it is {value}: ξa3 for one soil profile, times γR for a permanent "
                "anchor (NTC 2018, Tab. 6.6.III and 6.6.I).",
                value=BOND_FACTOR,
            )
        )
    if defaults:
        yield Paragraph(" ".join(defaults), "note")


def _geogrids(context: ReportContext, given: Collection[Reinforcement]) -> Iterator[Block]:
    tr = context.language.tr
    if any(one.interaction for one in given):
        yield Paragraph(
            tr(
                "The bond of a geogrid with an interaction coefficient fb varies along it. It follows the effective "
                "vertical stress σ′v, without surcharges, and the design friction of the soil in that check:"
            )
        )
        yield Paragraph(tr("bond = 2 · fb · σ′v · tan φd"), "formula")
    rules = []
    if any(one.sliding_share < 1 for one in given):
        rules.append(
            tr(
                "A surface that slides along a geogrid has the share fds of the strength of the weaker soil beside it."
            )
        )
    if any(one.wrap for one in given):
        rules.append(
            tr(
                "At a wrapped face, the head is held by the pull-out resistance of the length that is turned back."
            )
        )
    if rules:
        yield Paragraph(" ".join(rules))
    yield context.table(geogrids_table)
