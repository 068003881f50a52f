"""The geotechnical model: geometry, parameters, water, loads and supports."""

import io
from collections.abc import Iterator

from slopestab.model.geometry import geometry_of
from slopestab.report.chapters import supports
from slopestab.report.chapters.context import ReportContext
from slopestab.report.document.blocks import Block, Bullets, Heading, Paragraph, Picture
from slopestab.report.tables.materials import design_tables
from slopestab.report.tables.model import line_loads_table, surcharges_table
from slopestab.results.table import Column, Table


def chapter(context: ReportContext) -> Iterator[Block]:
    yield Heading(context.language.tr("Geotechnical model"))
    for part in (_geometry, _parameters, _water, _loads, supports.piles, supports.reinforcements):
        yield from part(context)


def _geometry(context: ReportContext) -> Iterator[Block]:
    tr, geometry = context.language.tr, geometry_of(context.project.section)
    levels = geometry.ground[:, 1]
    left, right, low, high, base = (
        context.language.number(float(value), 2)
        for value in (*geometry.x_range, levels.min(), levels.max(), geometry.base[:, 1].min())
    )
    yield Heading(tr("Geometry"), 2)
    yield Paragraph(
        tr(
            "The section runs from x = {left} m to x = {right} m, with y upward. The ground lies between y = "
            "{low} m and y = {high} m. No surface may cross the base of the model, which reaches down to y = "
            "{base} m. The coordinates are in the annexes.",
            left=left,
            right=right,
            low=low,
            high=high,
            base=base,
        )
    )
    yield Picture(_section_png(context), tr("The section analysed"))
    columns = (
        Column("material", context.language.tr("Material")),
        Column("area", context.language.tr("Area"), "m²", 1),
        *(Column(key, key, "m", 2) for key in ("x min", "x max", "y min", "y max")),
    )
    rows = []
    for name in context.project.materials:
        if polygons := [zone.polygon for zone in geometry.zones if zone.material == name]:
            x0, y0, x1, y1 = zip(*(polygon.bounds for polygon in polygons), strict=True)
            rows.append((name, sum(polygon.area for polygon in polygons), min(x0), max(x1), min(y0), max(y1)))
    title = tr("Extent of each material in the section")
    yield Table(title, columns, tuple(rows), context.language)


def _section_png(context: ReportContext) -> bytes:
    import matplotlib
    from matplotlib.figure import Figure

    from slopestab.report.plots.on_axes import plot_on_axes

    out = io.BytesIO()
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams["font.size"] = 8
        figure = Figure((7.5, 4.5))
        plot_on_axes(
            figure.add_axes((0.08, 0.1, 0.91, 0.88)), context.project, None, "section", context.language
        )
        figure.savefig(out, format="png", dpi=220, bbox_inches="tight")
    return out.getvalue()


def _parameters(context: ReportContext) -> Iterator[Block]:
    tr = context.language.tr
    yield Heading(tr("Geotechnical parameters"), 2)
    text = tr(
        "Design values (d) follow from characteristic values (k) through the partial factors. A material without "
        "a design value for a strength does not use that strength in those checks."
    )
    if any(material.hoek_brown for material in context.project.materials.values()):
        text += tr(
            " Rock follows the generalised Hoek-Brown criterion (2002), with its shear strength divided by γτ."
        )
    yield Paragraph(text)
    yield from design_tables(context.project, context.results.checks, context.language)


def _water(context: ReportContext) -> Iterator[Block]:
    tr, project, water = context.language.tr, context.project, context.project.water
    gamma = f"γw = {context.number(water.gamma)} kN/m³"
    yield Heading(tr("Groundwater"), 2)
    if water.table is None:
        yield Paragraph(tr("The model has no water table."))
    else:
        reduced = tr(", times cos² of its slope") * water.cos2
        yield Paragraph(
            tr(
                "Pore pressure is hydrostatic below the water table{reduced}, with {gamma}. Below the table the "
                "soil weighs γsat. Any water above the ground presses normal to it, and takes no seismic inertia.",
                reduced=reduced,
                gamma=gamma,
            )
        )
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
    tr, project = context.language.tr, context.project
    yield Heading(tr("Loads"), 2)
    if not project.surcharges and not project.line_loads:
        yield Paragraph(tr("No external load is applied."))
        return
    yield Paragraph(
        tr(
            "Surcharges act per metre of horizontal projection. On each surface, each load takes its favourable or "
            "its unfavourable factor, whichever gives the lower Fs. In seismic checks variable loads are "
            "multiplied by ψ2."
        )
    )
    yield surcharges_table(project, context.language)
    yield line_loads_table(project, context.language)
