"""The top of a plate: the section, its detail and their key."""

from collections.abc import Callable

from slopestab.model.geometry import geometry_of
from slopestab.model.project import Project
from slopestab.report.plate.blocks import LINE, key_block
from slopestab.report.plate.sheet import Sheet, scale_text
from slopestab.report.plate.windows import Window, windows
from slopestab.report.plots import styles
from slopestab.report.plots.ink import Box, Pen
from slopestab.report.plots.section import plot_mechanisms, plot_section
from slopestab.report.plots.view import Tag, View
from slopestab.results.check import CheckResult


def draw_views(
    sheet: Sheet, area: Box, project: Project, check: CheckResult | None, mapped: bool = False
) -> str:
    """Fill `area` with the section or, if `mapped`, its mechanisms, and return the scale for the title block."""
    language = sheet.language

    def plot(view: View, detail: Box | None) -> None:
        if check and mapped:
            plot_mechanisms(view, project, language, check, detail=detail)
        else:
            plot_section(view, project, language, check, detail=detail)

    def draw(above: Box) -> tuple[Window, dict[str, Pen]]:
        main, detail = windows(project, check, above, sheet.paper.unit)
        view = sheet.view(main, language.tr("Section"))
        if detail:
            plot(sheet.view(detail, language.tr("Detail A")), None)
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

    return keyed(sheet, area, draw, 2 if mapped else 1)


def keyed(sheet: Sheet, area: Box, draw: Callable[[Box], tuple[Window, dict[str, Pen]]], rows: int) -> str:
    """Draw above the key, which is known only afterwards: if it takes more than `rows`, draw again."""
    while True:
        undo = sheet.checkpoint()
        window, pens = draw(area._replace(bottom=area.bottom + rows * LINE))
        key = key_block(pens, area.width, sheet.language)
        if key.height <= rows * LINE + 1e-6:
            key.draw(sheet.ink, area.left, area.bottom + key.height)
            return sheet.language.tr("{scale} on {paper}", scale=scale_text(window), paper=sheet.paper.name)
        undo()
        rows = round(key.height / LINE)


def _mark(view: View, box: Box) -> None:
    """Outline the detail on the section."""
    view.ink.box(box, Pen(width=0.2, dashes=(2, 0.7, 0.4, 0.7)))
    places, tag = box.grown(2.3).corners[::-1] + box.grown(-2.3).corners[::-1], Tag(styles.HEADING)
    if not view.label("A", places, tag):
        view.callout("A", box.corners, tag)
