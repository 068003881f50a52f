"""The geotechnical model: geometry, parameters, water, loads and supports."""

from collections.abc import Iterable, Iterator

from slopestab.i18n.language import Message
from slopestab.model.section import Water
from slopestab.report.chapters import drawdown, stages, supports
from slopestab.report.chapters.context import ReportContext
from slopestab.report.chapters.geometry import geometry
from slopestab.report.document.blocks import Block, Bullets, Heading, Paragraph
from slopestab.report.tables.materials import descriptions_table, design_tables, envelopes_table
from slopestab.report.tables.model import joints_table, line_loads_table, surcharges_table
from slopestab.results.summary import stage_name

# By the key of a material that chooses the model.
_STRENGTH_TEXTS = {
    "bedding": Message(
        "A bedded material has the strength of its beds on a base that lies within the stated angle of their dip, "
        "which is measured anticlockwise from +x. Over the transition, c′ and tan φ′ change linearly to the "
        "material’s own. Both strengths take the partial factors."
    ),
    "cu_ratio": Message(
        "Where cu/σ′v is given, cu is that ratio times the effective vertical stress under which the soil has "
        "consolidated, and not less than the cu of the table. Both are divided by γcu. New fills and loads count "
        "in that stress only by the share that the warnings of each check state."
    ),
    "envelope": Message(
        "A tabulated envelope is straight between its points, and its last segment is extended. One that starts "
        "in compression is joined to the origin. Its shear strength is divided by the greater of γφ′ and γc′."
    ),
}


def chapter(context: ReportContext) -> Iterator[Block]:
    yield Heading(context.language.tr("Geotechnical model"))
    parts = (_parameters, _joints, _water, drawdown.model, _loads, supports.piles, supports.reinforcements)
    for part in (geometry, *parts, stages.models):
        yield from part(context)


def _parameters(context: ReportContext) -> Iterator[Block]:
    tr = context.language.tr
    yield Heading(tr("Geotechnical parameters"), 2)
    text = tr("Design values (d) follow from characteristic values (k) through the partial factors.")
    if any(material.drained and material.undrained for material in context.project.materials.values()):
        text += tr(
            " A material without a design value for a strength does not use that strength in those checks."
        )
    if any(material.hoek_brown for material in context.project.materials.values()):
        text += tr(
            " Rock follows the generalised Hoek-Brown criterion (2002), with its shear strength divided by γτ."
        )
    yield Paragraph(text)
    materials = context.project.materials.values()
    for key, message in _STRENGTH_TEXTS.items():
        if any(getattr(material, key) for material in materials):
            yield Paragraph(message.text(context.language))
    yield descriptions_table(context.project, context.language)
    yield from design_tables(context.project, context.results.checks, context.language)
    if any(material.envelope for material in materials):
        yield envelopes_table(context.project, context.results.checks, context.language)


def _joints(context: ReportContext) -> Iterator[Block]:
    tr = context.language.tr
    if context.items("joints"):
        yield Heading(tr("Joints"), 2)
        yield Paragraph(
            tr(
                "A joint, a liner or an old slip surface is a line with no thickness. A surface that runs along it "
                "has the design strength of its material there; weight and pore pressure are those of the soil. The "
                "search tries surfaces that follow it."
            )
        )
        yield context.table(joints_table)


def _water(context: ReportContext) -> Iterator[Block]:
    tr, project = context.language.tr, context.project
    waters = [model.water for model in context.models.values()]
    wet = [water for water in waters if water.table]
    seeping = {stage: model.water for stage, model in context.models.items() if model.seepage}

    def gamma_of(some: Iterable[Water]) -> str:
        return "γw = " + " / ".join(dict.fromkeys(context.number(one.gamma) for one in some)) + " kN/m³"

    gamma = gamma_of(wet or waters)
    yield Heading(tr("Groundwater"), 2)
    if seeping:
        text = tr(
            "Pore pressure is that of the steady seepage computed in the next chapter, with {gamma}. Below the free "
            "surface the soil weighs γsat. Any water above the ground presses normal to it, and takes no seismic "
            "inertia.",
            gamma=gamma_of(seeping.values()),
        )
        if len(seeping) < len(waters):
            names = context.quoted(stage_name(stage, context.language) for stage in seeping)
            text += tr(" This holds only in these stages: {names}.", names=names)
            text += (
                tr(" In the others, the water is given.") if wet else tr(" The others have no water table.")
            )
        yield Paragraph(text)
    elif not wet:
        yield Paragraph(tr("The model has no water table."))
    if wet:
        reduced = tr(", times cos² of its slope") * all(water.cos2 for water in wet)
        text = tr(
            "Pore pressure is hydrostatic below the water table{reduced}, with {gamma}. Below the table the "
            "soil weighs γsat. Any water above the ground presses normal to it, and takes no seismic inertia.",
            reduced=reduced,
            gamma=gamma,
        )
        if context.varies(lambda model: model.water):
            text += tr(" The water changes from stage to stage, and is given with each.")
        yield Paragraph(text)
    rules: dict[str, list[str]] = {}
    for name, material in project.materials.items():
        if material.ru is not None:
            rule = f"u = {context.number(material.ru)} × " + tr("total vertical stress")
        elif material.piezometric_line:
            rule = f"{context.language.tr('own piezometric line')}, {gamma}"
        elif not material.pore_pressure:
            rule = "u = 0"
        else:
            continue
        rules.setdefault(rule, []).append(name)
    if rules:
        yield Paragraph(tr("These materials have their own rule:"))
        yield Bullets([f"{context.quoted(names)}: {rule}." for rule, names in rules.items()])
    if crack := project.tension_crack:
        depth = (
            tr("just deep enough to remove tension")
            if crack.depth == "auto"
            else tr("{depth} m deep", context="tension crack", depth=context.number(crack.depth))
        )
        fill = context.number(100 * crack.water_fill)
        yield Paragraph(
            tr(
                "Surfaces end at the head in a vertical tension crack, {depth}, filled with water to {fill}%.",
                depth=depth,
                fill=fill,
            )
        )


def _loads(context: ReportContext) -> Iterator[Block]:
    tr, surcharges = context.language.tr, context.items("surcharges").values()
    yield Heading(tr("Loads"), 2)
    if not surcharges and not context.items("line_loads"):
        yield Paragraph(tr("No external load is applied."))
        return
    loads = [*surcharges, *context.items("line_loads").values()]
    seismic = any(check.situation == "seismic" for check in context.results.checks)
    shaken = any(check.kh or check.kv or check.ky is not None for check in context.results.checks)
    yield Paragraph(
        tr("Surcharges act per metre of horizontal projection. ") * bool(surcharges)
        + tr(
            "On each surface, each load takes its favourable or its unfavourable factor, whichever gives the "
            "lower Fs."
        )
        + tr(" In seismic checks variable loads are multiplied by ψ2.")
        * (seismic and any(load.action == "variable" for load in loads))
    )
    if any(load.level is not None for load in surcharges):
        yield Paragraph(
            tr(
                "A surcharge with a founding level acts at that level, on the slices whose base lies under it. The "
                "soil above it keeps its weight. Any other acts on the ground."
            )
        )
    unused = ["psi2"] * (not seismic) + ["inertia"] * (not (shaken or context.results.studies))
    yield context.table(surcharges_table).without(*unused)
    yield context.table(line_loads_table).without(*unused)
