"""The plates behind a check's Fs: its mechanisms, the diagrams along its critical surface, and its piles."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.project import Project
from slopestab.report.plate.blocks import paragraphs, stack, table_block
from slopestab.report.plate.chart import draw_chart
from slopestab.report.plate.columns import CRITICAL_ROW, agreement
from slopestab.report.plate.drawing import draw_views, keyed
from slopestab.report.plate.layout import Title, compose
from slopestab.report.plate.sheet import Sheet
from slopestab.report.plate.windows import Window, close_up
from slopestab.report.plots import diagrams, styles
from slopestab.report.plots.extent import bounds, sliding_mass, whole_section
from slopestab.report.plots.ink import Box, Pen
from slopestab.report.plots.mass import thrust_lines
from slopestab.report.plots.section import plot_mass
from slopestab.report.tables.supports import piles_table
from slopestab.report.tables.surfaces import mechanisms_table
from slopestab.results.check import CheckResult
from slopestab.results.surface import Slices
from slopestab.results.table import Column, Table

_ROWS_ON_A_PLATE = 2


def mechanisms_plate(sheet: Sheet, project: Project, check: CheckResult, title: Title) -> Figure:
    language, (left, middle, _) = sheet.language, sheet.paper.columns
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
    notes += agreement(check, language)
    columns = (
        table_block(table, left, 12, first_row=CRITICAL_ROW),
        paragraphs(language.tr("Notes"), notes, middle, styles.SMALL, mark="•"),
        stack([]),
    )
    return compose(
        sheet, partial(draw_views, sheet, project=project, check=check, mapped=True), columns, title
    )


def diagrams_plate(sheet: Sheet, project: Project, check: CheckResult, title: Title) -> Figure:
    language, (left, middle, _), critical = sheet.language, sheet.paper.columns, check.surfaces[0]

    def draw(area: Box) -> str:
        x, y = area.middle
        draw_chart(
            sheet, area._replace(left=x, bottom=y - 2), diagrams.stress_diagram(critical.slices, language)
        )
        draw_chart(
            sheet, area._replace(left=x, top=y - 2), diagrams.interslice_diagram(critical.slices, language)
        )
        return _draw_mass(sheet, area._replace(right=x), project, check, sliding_mass(critical), sliced=True)

    notes = ["stresses", "interslice", "thrust" if thrust_lines(critical) else "no-thrust"]
    notes += ["f0"] * (critical.f0 is not None)
    texts = [term(language, "note", note) for note in notes]
    columns = (
        table_block(extremes_table(critical.slices, language), left, 8),
        paragraphs(language.tr("Notes"), texts, middle, styles.SMALL, mark="•"),
        stack([]),
    )
    return compose(sheet, draw, columns, title)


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


def pile_pages(check: CheckResult) -> list[list[int]]:
    """The indices of the rows that bear a pressure, plate by plate."""
    rows = [index for index, force in enumerate(check.surfaces[0].piles) if force.pressure]
    return [rows[i : i + _ROWS_ON_A_PLATE] for i in range(0, len(rows), _ROWS_ON_A_PLATE)]


def piles_plate(
    rows: Sequence[int], sheet: Sheet, project: Project, check: CheckResult, title: Title
) -> Figure:
    language, (left, middle, _), critical = sheet.language, sheet.paper.columns, check.surfaces[0]

    def draw(area: Box) -> str:
        edges = np.linspace(area.right - (0.15 + 0.2 * len(rows)) * area.width, area.right, len(rows) + 1)
        for index, start, end in zip(rows, edges, edges[1:], strict=False):
            diagram = diagrams.pile_diagram(index + 1, project.piles[index], critical.piles[index], language)
            draw_chart(sheet, area._replace(left=start, right=end), diagram)
        tips = [(row.head[0], row.head[1] - row.length) for row in (project.piles[index] for index in rows)]
        wanted = bounds(sliding_mass(critical), tips)
        return _draw_mass(sheet, area._replace(right=edges[0]), project, check, wanted, sliced=False)

    table = piles_table(project, [check], language).without("check")
    notes = [
        language.tr(
            "p is the limit pressure of Ito and Matsui (1975), with the design strengths. The limit force is "
            "its area, from the head to the slip surface, divided by the spacing."
        ),
        language.tr(
            "The force applied is at most the limit force divided by the reduction. The table names what "
            "governs it."
        ),
    ]
    columns = (
        table_block(replace(table, rows=tuple(table.rows[index] for index in rows)), left, len(rows)),
        paragraphs(language.tr("Notes"), notes, middle, styles.SMALL, mark="•"),
        stack([]),
    )
    return compose(sheet, draw, columns, title)


def _draw_mass(
    sheet: Sheet, area: Box, project: Project, check: CheckResult, wanted: Box, sliced: bool
) -> str:
    def draw(above: Box) -> tuple[Window, dict[str, Pen]]:
        around = wanted.grown(0.04 * max(wanted.width, wanted.height))
        window = close_up(around, whole_section(project), above, sheet.paper.unit, sky=12)
        view = sheet.view(window, sheet.language.tr("Sliding mass"))
        plot_mass(view, project, sheet.language, check, sliced=sliced)
        return window, view.key

    return keyed(sheet, area, draw, 2)
