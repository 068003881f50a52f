"""The plates behind a check's Fs: its mechanisms, the diagrams along its critical surface, and its piles."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.project import Project
from slopestab.report.plate.canvas import PlateCanvas
from slopestab.report.plate.columns import CRITICAL_ROW
from slopestab.report.plate.drawing import draw_views, draw_with_legend
from slopestab.report.plate.layout import TitleBlockMaker, compose
from slopestab.report.plate.panels import legend_panel, paragraphs, stack, table_panel
from slopestab.report.plate.viewports import Viewport, close_up
from slopestab.report.plots import diagrams, styles
from slopestab.report.plots.artist import Box, Pen
from slopestab.report.plots.diagrams import Diagram
from slopestab.report.plots.extent import bounding_box, sliding_mass, whole_section
from slopestab.report.plots.section import plot_mass
from slopestab.report.plots.slices import thrust_lines
from slopestab.report.tables.piles import missing_limit_notes, piles_table, structural_notes
from slopestab.report.tables.surfaces import mechanisms_table
from slopestab.results.check import CheckResult
from slopestab.results.drawdown import steps_note
from slopestab.results.pile_rows import loaded_rows
from slopestab.results.surface import Slices
from slopestab.results.table import Column, Table

_ROWS_ON_A_PLATE = 2


def mechanisms_plate(
    canvas: PlateCanvas, project: Project, check: CheckResult, title: TitleBlockMaker
) -> Figure:
    language, (left, middle, _) = canvas.language, canvas.paper.columns
    table = mechanisms_table([check], language).without("check", "toe-y", "head-y")
    notes = [
        language.tr(
            "Each mechanism is the surface of least Fs in a separate family of surfaces. M1 is the critical "
            "one."
        )
    ]
    if grid := check.fs_map:
        cell = np.ptp([grid.x, grid.y], axis=1) / (len(grid.fs[0]), len(grid.fs))
        width, height = (language.number(size, 2) for size in cell)
        notes.append(
            language.tr(
                "Each cell of the map, {width} × {height} m, has the least Fs of the tried surfaces that cross it. "
                "Away from the mechanisms the search is coarser, and the true least Fs may be lower.",
                width=width,
                height=height,
            )
        )
    if check.drawdown:
        notes.append(steps_note(check.mechanisms, language))
    columns = (
        table_panel(table, left, 12, first_row=CRITICAL_ROW),
        paragraphs(language.tr("Notes"), notes, middle, styles.SMALL, mark="•"),
        stack([]),
    )
    return compose(
        canvas, partial(draw_views, canvas, project=project, check=check, mapped=True), columns, title
    )


def diagrams_plate(
    canvas: PlateCanvas, project: Project, check: CheckResult, title: TitleBlockMaker
) -> Figure:
    language, (left, middle, _), critical = canvas.language, canvas.paper.columns, check.surfaces[0]

    def draw(area: Box) -> str:
        x, y = area.middle
        draw_chart(
            canvas, area._replace(left=x, bottom=y - 2), diagrams.stress_diagram(critical.slices, language)
        )
        draw_chart(
            canvas, area._replace(left=x, top=y - 2), diagrams.interslice_diagram(critical.slices, language)
        )
        return _draw_mass(canvas, area._replace(right=x), project, check, sliding_mass(critical), sliced=True)

    notes = ["stresses", "interslice", "thrust" if thrust_lines(critical) else "no-thrust"]
    notes += ["f0"] * (critical.f0 is not None)
    texts = [term(language, "note", note) for note in notes]
    if critical.drawdown:
        texts.append(
            language.tr(
                "Stresses and forces are those of step {step} of the drawdown. On undrained bases the strength is "
                "sᵤ, and u has no effect.",
                step=critical.drawdown.governs,
            )
        )
    columns = (
        table_panel(extremes_table(critical.slices, language), left, 8),
        paragraphs(language.tr("Notes"), texts, middle, styles.SMALL, mark="•"),
        stack([]),
    )
    return compose(canvas, draw, columns, title)


def extremes_table(slices: Slices, language: Language) -> Table:
    """The least and the greatest of each stress and force, and where they are."""
    middles = np.convolve(slices.x, (0.5, 0.5), "valid")
    groups = (
        ("kPa", middles, diagrams.base_stresses(slices)),
        ("kN/m", np.array(slices.x), diagrams.interslice_forces(slices)),
    )
    rows = tuple(
        (term(language, "curve", key), unit, v.min(), x[v.argmin()], v.max(), x[v.argmax()])
        for unit, x, quantities in groups
        for key, v in quantities.items()
    )
    columns = (
        Column("quantity", ""),
        Column("unit", ""),
        *(
            column
            for end in ("min", "max")
            for column in (Column(end, end, digits=1), Column("x", "x (m)", digits=2))
        ),
    )
    return Table(language.tr("Least and greatest values"), columns, rows, language)


def pile_pages(model: Project, check: CheckResult) -> list[list[int]]:
    """The indices of the rows that bear a pressure, plate by plate."""
    rows = [
        index for index, one in enumerate(loaded_rows(model, check.surfaces[0])) if one.has_pressure_to_show
    ]
    return [rows[i : i + _ROWS_ON_A_PLATE] for i in range(0, len(rows), _ROWS_ON_A_PLATE)]


def piles_plate(
    rows: Sequence[int], canvas: PlateCanvas, project: Project, check: CheckResult, title: TitleBlockMaker
) -> Figure:
    language, (left, middle, _), critical = canvas.language, canvas.paper.columns, check.surfaces[0]
    shown = [one for index, one in enumerate(loaded_rows(project, critical)) if index in rows]

    def draw(area: Box) -> str:
        edges = np.linspace(area.right - (0.15 + 0.2 * len(rows)) * area.width, area.right, len(rows) + 1)
        for one, start, end in zip(shown, edges, edges[1:], strict=False):
            draw_chart(canvas, area._replace(left=start, right=end), diagrams.pile_diagram(one, language))
        tips = [(one.row.head[0], one.row.head[1] - one.row.length) for one in shown]
        wanted = bounding_box(sliding_mass(critical), tips)
        return _draw_mass(canvas, area._replace(right=edges[0]), project, check, wanted, sliced=False)

    table = piles_table(project, [check], language).without("check", "note")
    table = replace(table, rows=tuple(table.rows[index] for index in rows)).without_empty()
    keys = ["pressure"] * any(not one.fault for one in shown) + ["pile-force"]
    notes = [term(language, "note", key) for key in keys]
    notes += missing_limit_notes(shown, language) + structural_notes(shown, language)
    columns = (
        table_panel(table, left, len(rows)),
        paragraphs(language.tr("Notes"), notes, middle, styles.SMALL, mark="•"),
        stack([]),
    )
    return compose(canvas, draw, columns, title)


def _draw_mass(
    canvas: PlateCanvas, area: Box, project: Project, check: CheckResult, wanted: Box, sliced: bool
) -> str:
    def draw(above: Box) -> tuple[Viewport, dict[str, Pen]]:
        around = wanted.grown(0.04 * max(wanted.width, wanted.height))
        window = close_up(around, whole_section(project), above, canvas.paper.unit, top_margin=12)
        view = canvas.view(window, canvas.language.tr("Sliding mass"))
        plot_mass(view, project, canvas.language, check, sliced=sliced)
        return window, view.key

    return draw_with_legend(canvas, area, draw, 2)


def draw_chart(canvas: PlateCanvas, area: Box, diagram: Diagram) -> None:
    """Fill `area` with the diagram, its caption, rulers and key."""
    left, right, values = area.left + 14, area.right - 4, diagram.limits
    key = legend_panel({curve.name: curve.pen for curve in diagram.curves}, right - left, canvas.language)
    place = Box(left, area.bottom + key.height + 10, right, area.top - 10)
    canvas.caption(place._replace(top=place.top + 3.5), diagram.title)
    canvas.artist.text(diagram.y_label, place.left, place.top + 2.2, styles.FAINT)
    canvas.artist.text(diagram.x_label, place.right, place.bottom - 6.6, styles.FAINT, "right")
    canvas.rulers(values, place, grid=True)
    key.draw(canvas.artist, left, area.bottom + key.height + 1)

    def on_paper(points: np.ndarray) -> np.ndarray:
        shares = (points - values[:2]) / (values.width, values.height)
        return np.asarray(np.clip(shares, 0, 1) * (place.width, place.height) + place[:2])

    canvas.artist.lines([on_paper(np.array([(values.left, 0), (values.right, 0)]))], styles.THIN)
    for curve in diagram.curves:
        (canvas.artist.rings if curve.pen.fill else canvas.artist.lines)([on_paper(curve.points)], curve.pen)
