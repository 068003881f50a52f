"""The geometry of the model: its extent, its picture and its materials."""

import io
from collections.abc import Iterable, Iterator

import numpy as np

from slopestab.i18n.language import Language
from slopestab.model.geometry import geometry_of
from slopestab.model.project import Project
from slopestab.report.chapters.context import ReportContext
from slopestab.report.document.blocks import Block, Heading, Paragraph, Picture
from slopestab.results.table import Column, Table


def geometry(context: ReportContext) -> Iterator[Block]:
    """What holds in every stage. Each stage has its own picture."""
    tr, language, models = context.language.tr, context.language, list(context.models.values())
    shapes = [geometry_of(model.section) for model in models]
    x, y = np.vstack([shape.base for shape in shapes]).T
    left, right, base = (language.number(float(value), 2) for value in (x.min(), x.max(), y.min()))
    low, high = ground_levels(models, language)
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
    regions = {n: region for model in models for n, region in model.section.present_regions.items()}
    if fills := "; ".join(f"{n} ({region.material})" for n, region in sorted(regions.items()) if region.fill):
        yield Paragraph(tr("These regions are fills, which raise the ground: {fills}.", fills=fills))
    if not context.project.stages:
        yield section_picture(models[0], tr("The section analysed"), language)
    if not context.varies(zones_key):
        yield extents_table(models[0], language)


def zones_key(model: Project) -> object:
    """Equal for the stages whose materials lie alike."""
    return model.section.ground, model.section.present_regions


def ground_levels(models: Iterable[Project], language: Language) -> tuple[str, str]:
    """The lowest and the highest."""
    levels = np.concatenate([geometry_of(model.section).ground[:, 1] for model in models])
    return language.number(float(levels.min()), 2), language.number(float(levels.max()), 2)


def extents_table(model: Project, language: Language, suffix: str = "") -> Table:
    columns = (
        Column("material", language.tr("Material")),
        Column("area", language.tr("Area"), "m²", 1),
        *(Column(key, key, "m", 2) for key in ("x min", "x max", "y min", "y max")),
    )
    zones, rows = geometry_of(model.section).zones, []
    for name in model.materials:
        if polygons := [zone.polygon for zone in zones if zone.material == name]:
            x0, y0, x1, y1 = zip(*(polygon.bounds for polygon in polygons), strict=True)
            rows.append((name, sum(polygon.area for polygon in polygons), min(x0), max(x1), min(y0), max(y1)))
    return Table(
        language.tr("Extent of each material in the section") + suffix, columns, tuple(rows), language
    )


def section_picture(model: Project, caption: str, language: Language) -> Picture:
    import matplotlib
    from matplotlib.figure import Figure

    from slopestab.report.plots.on_axes import plot_on_axes

    out = io.BytesIO()
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams["font.size"] = 8
        figure = Figure((7.5, 4.5))
        plot_on_axes(figure.add_axes((0.08, 0.1, 0.91, 0.88)), model, None, "section", language)
        figure.savefig(out, format="png", dpi=220, bbox_inches="tight")
    return Picture(out.getvalue(), caption)
