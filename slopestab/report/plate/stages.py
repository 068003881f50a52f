"""The top of the plate of the stages: their sections side by side, at one scale."""

from collections.abc import Sequence

from slopestab.model.project import Project
from slopestab.report.flow_model import models_with_flow
from slopestab.report.plate.canvas import Paper, PlateCanvas
from slopestab.report.plate.drawing import draw_with_legend
from slopestab.report.plate.viewports import Viewport, side_by_side
from slopestab.report.plots.artist import Box, Pen
from slopestab.report.plots.extent import bounding_box, lowest_feature, whole_section
from slopestab.report.plots.stage import plot_stage
from slopestab.results.seepage import SeepageResult
from slopestab.results.stages import Comparison, stage_models
from slopestab.results.summary import stage_name

_PER_PLATE = {"A3": 6, "A4": 4}


def stage_pages(project: Project, paper: Paper) -> list[list[str | None]]:
    """The stages, plate by plate."""
    stages, count = list(stage_models(project)), _PER_PLATE[paper.name]
    return [stages[i : i + count] for i in range(0, len(stages), count)]


def draw_stages(
    canvas: PlateCanvas,
    area: Box,
    project: Project,
    stages: Sequence[str | None],
    compared: Sequence[Comparison] = (),
    flows: tuple[SeepageResult, ...] = (),
) -> str:
    """Fill `area` with those stages, and return the scale. The views of every plate have one window and size."""
    models, language = models_with_flow(project, flows), canvas.language
    whole = bounding_box(*map(whole_section, models.values()))
    levels = (lowest_feature(models[check.stage], check) for like in compared for check in like.checks)
    level, count = min(levels, default=whole.bottom), len(stage_pages(project, canvas.paper)[0])

    def draw(above: Box) -> tuple[Viewport, dict[str, Pen]]:
        windows = side_by_side(whole, level, above, count, canvas.paper.unit)
        key: dict[str, Pen] = {}
        for stage, window in zip(stages, windows, strict=False):
            view = canvas.view(window, language.tr("Stage {name}", name=stage_name(stage, language)))
            plot_stage(view, models[stage], stage, compared, language)
            key |= view.key
        return windows[0], key

    return draw_with_legend(canvas, area, draw, 2)
