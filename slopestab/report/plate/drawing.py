"""The top of a plate: the section, its detail and their key."""

from collections.abc import Callable

from slopestab.model.geometry import geometry_of
from slopestab.model.project import Project
from slopestab.report.plate.canvas import PlateCanvas, scale_text
from slopestab.report.plate.panels import LINE, legend_panel
from slopestab.report.plate.viewports import Viewport, viewports
from slopestab.report.plots import styles
from slopestab.report.plots.artist import Box, Pen
from slopestab.report.plots.section import plot_mechanisms, plot_section
from slopestab.report.plots.view import LabelStyle, View
from slopestab.results.check import CheckResult


def draw_views(
    canvas: PlateCanvas, area: Box, project: Project, check: CheckResult | None, mapped: bool = False
) -> str:
    """Fill `area` with the section or, if `mapped`, its mechanisms, and return the scale for the title block."""
    language = canvas.language

    def plot(view: View, detail: Box | None) -> None:
        if check and mapped:
            plot_mechanisms(view, project, language, check, detail=detail)
        else:
            plot_section(view, project, language, check, detail=detail)

    def draw(above: Box) -> tuple[Viewport, dict[str, Pen]]:
        main, detail = viewports(project, check, above, canvas.paper.unit)
        view = canvas.view(main, language.tr("Section"))
        if detail:
            plot(canvas.view(detail, language.tr("Detail A")), None)
            outline = Box(*view.mm(detail.section[:2]), *view.mm(detail.section[2:]))
            view.reserve_line([*outline.corners, outline.corners[0]], 0)
        plot(view, detail.section if detail else None)
        if detail:
            _mark(view, outline)
        if (base := geometry_of(project.section).base[:, 1].max()) < main.section.bottom:
            view.key[
                language.tr("hard base, out of view at y = {level}", level=language.number(base, 0, 2))
            ] = styles.BASE
        return main, view.key

    return draw_with_legend(canvas, area, draw, 2 if mapped else 1)


def draw_with_legend(
    canvas: PlateCanvas, area: Box, draw: Callable[[Box], tuple[Viewport, dict[str, Pen]]], rows: int
) -> str:
    """Draw above the key, which is known only afterwards: if it takes more than `rows`, draw again."""
    while True:
        undo = canvas.checkpoint()
        window, pens = draw(area._replace(bottom=area.bottom + rows * LINE))
        key = legend_panel(pens, area.width, canvas.language)
        if key.height <= rows * LINE + 1e-6:
            key.draw(canvas.artist, area.left, area.bottom + key.height)
            return canvas.language.tr("{scale} on {paper}", scale=scale_text(window), paper=canvas.paper.name)
        undo()
        rows = round(key.height / LINE)


def _mark(view: View, box: Box) -> None:
    """Outline the detail on the section."""
    view.artist.box(box, Pen(width=0.2, dashes=(2, 0.7, 0.4, 0.7)))
    places, tag = box.grown(2.3).corners[::-1] + box.grown(-2.3).corners[::-1], LabelStyle(styles.HEADING)
    if not view.label("A", places, tag):
        view.callout("A", box.corners, tag)
