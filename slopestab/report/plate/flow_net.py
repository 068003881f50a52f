"""The plate of a flow net."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from slopestab.model.project import Project
from slopestab.report.flow_model import model_with_flow
from slopestab.report.plate.canvas import PlateCanvas
from slopestab.report.plate.drawing import draw_with_legend
from slopestab.report.plate.layout import TitleBlockMaker, compose, warnings_panel
from slopestab.report.plate.panels import paragraphs, stack, table_panel
from slopestab.report.plate.viewports import Viewport, viewports
from slopestab.report.plots import styles
from slopestab.report.plots.artist import Box, Pen
from slopestab.report.plots.section import plot_flow_net
from slopestab.report.plots.seepage import plain_swatches
from slopestab.report.seepage_phrases import NO_VERDICT, flow_facts, net_sentence
from slopestab.report.tables.seepage import boundaries_table, materials_in_flow, permeability_table
from slopestab.results.seepage import SeepageResult


def flow_net_plate(
    canvas: PlateCanvas,
    project: Project,
    flow: SeepageResult,
    warnings: Sequence[str],
    title: TitleBlockMaker,
    stored_in: str | None,
) -> Figure:
    """`stored_in` is the file that has whatever does not fit, if that is not the report."""
    language, paper, model = canvas.language, canvas.paper, model_with_flow(project, flow.stage, [flow])
    left, middle, _ = paper.columns

    def draw(above: Box) -> tuple[Viewport, dict[str, Pen]]:
        window, _ = viewports(model, None, above, paper.unit)
        view = canvas.view(window, language.tr("Flow net"))
        plot_flow_net(view, model, language)
        return window, view.key

    materials, fills = materials_in_flow(project, [flow]), plain_swatches(project)
    permeability = permeability_table(materials, language)
    swatches = [fills[name] for name in materials]
    notes = [net_sentence(flow, language)]
    notes += [NO_VERDICT.text(language)] * bool(flow.exit_gradient or flow.uplift)
    facts = [f"{name}: {text}" for name, text in flow_facts(flow, language)]
    columns = [
        table_panel(permeability, left, paper.materials, swatches=swatches, rest_in=stored_in),
        table_panel(boundaries_table(project, flow, language), middle, paper.materials, rest_in=stored_in),
        stack([]),
    ]
    for heading, texts, font in (
        (language.tr("Results"), facts, styles.TEXT),
        (language.tr("Notes"), notes, styles.SMALL),
    ):
        heights = [columns[0].height, columns[1].height, columns[2].height + title("").height]
        shortest = heights.index(min(heights))
        below = paragraphs(heading, texts, paper.columns[shortest], font, mark="•")
        columns[shortest] = stack([columns[shortest], below])
    return compose(
        canvas,
        lambda area: draw_with_legend(canvas, area, draw, 1),
        columns,
        title,
        warnings_panel(warnings, paper, language, stored_in),
    )
