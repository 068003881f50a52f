"""The picture of what `init` read from a drawing, and its lettered notes, which the project file repeats."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path

from slopestab.i18n.language import Language, Message
from slopestab.io.dxf.errors import XY
from slopestab.io.dxf.fill_faces import cut_areas
from slopestab.io.init.draft import Draft
from slopestab.io.init.interpretations import inner_point
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import Floats
from slopestab.model.polygons import Shapes, polygons_of
from slopestab.model.project import Project
from slopestab.model.stage_model import model_of
from slopestab.model.water_steps import water_line
from slopestab.report.drawing_pictures.canvas import (
    MARGIN,
    RED,
    ROW,
    WIDTH,
    axes_at,
    draw_sketch,
    mark_points,
    plain_style,
    set_view,
    write_text,
)
from slopestab.report.plate.export import plate_files
from slopestab.report.plots import styles
from slopestab.report.plots.fonts import Font

_DOUBTS = (
    "init-doubt", "dxf-units-in-doubt", "dxf-above-ground", "region-above-ground", "dxf-unused-on-ground",
    "dxf-unused-in-soil", "dxf-unused-above-ground", "dxf-load-in-text", "dxf-external-reference", "dxf-not-flat",
    "dxf-bent-trace", "dxf-off-trace", "table-column-unread", "table-column-taken", "implausible-value",
    "light-material", "dxf-loose-line", "dxf-cut-unused", "dxf-profile-trimmed", "stage-flooded", "stage-ground-raised",
)  # fmt: skip

# In inches: where the notes start, beside the list of the parts.
_NOTES = 4.7
_MAX_ROWS = 120
_NOTE = "#6a2c91"
_LEGEND = Message(
    "Black: ground. Blue dashes: water table. Thick grey: hard base. Brown: loads and supports. "
    "Thin grey: drawn, and not used."
)
_WORKS, _LATER_WATER = "#e2571e", "#0a9ca8"
_WORKS_LEGEND = Message(
    "After the works. Orange: ground. Orange hatch: dug out. Green-blue dots: water table."
)


class Note(NamedTuple):
    """A `doubt` is a guess that the user must settle."""

    tag: str
    text: str
    spots: tuple[tuple[float, float], ...]
    doubt: bool

    def __str__(self) -> str:
        return f"{self.tag}. {self.text}"


def notes_of(draft: Draft, language: Language) -> dict[str, list[Note]]:
    """The notes under each heading that has any."""
    doubts = [remark for remark in draft.guesses + draft.repairs if remark.notice.code in _DOUBTS]
    repairs = [remark for remark in draft.repairs if remark not in doubts]
    groups = {
        language.tr("To check"): doubts,
        language.tr("Guesses"): [g for g in draft.guesses if g not in doubts],
        language.tr("Repaired or left out"): repairs,
    }
    notes: dict[str, list[Note]] = {}
    remarks = [(heading, remark) for heading, remarks in groups.items() for remark in remarks]
    for index, (heading, (notice, spots)) in enumerate(remarks):
        tag = chr(ord("A") + index % 26) + str(index // 26 or "")
        note = Note(tag, notice.text(language), spots, notice.code in _DOUBTS)
        notes.setdefault(heading, []).append(note)
    return notes


def part_lines(draft: Draft, language: Language) -> list[str]:
    """Each stratum and region, with its number, its material and where it comes from."""
    tr, lines = language.tr, []
    for number, (part, area) in enumerate(zip(draft.plan.parts, draft.areas, strict=True), 1):
        if number <= len(draft.plan.strata):
            origin = tr("under layer {layer}", layer=part.layer) if part.layer else tr("under the ground")
        elif part.layer and part.group != part.layer and part.later:
            origin = tr("fill under layer {layer}", layer=part.layer)
        elif part.layer:
            origin = tr("outline on layer {layer}", layer=part.layer)
        else:
            origin = tr("face of the lines")
        lines.append(f'{number}: "{part.material}", {origin}, {language.number(area.area, 1)} m²')
    return lines


def draft_picture(draft: Draft, name: str, language: Language) -> bytes:
    notes, parts = notes_of(draft, language), part_lines(draft, language)
    rows = [row for heading, group in notes.items() for row in _rows(heading, group)]
    bounds = shapely.total_bounds([*draft.areas, shapely.LineString(_after(draft)[1])])
    inner = WIDTH - 2 * MARGIN
    height = float(np.clip(inner * (bounds[3] - bounds[1]) / (bounds[2] - bounds[0]) + 0.7, 2.8, 7))
    legends = [_LEGEND, _WORKS_LEGEND][: 1 + draft.plan.is_staged]
    top = height + 1.55 + ROW * (len(legends) - 1)
    swatches = styles.swatches(list(dict.fromkeys(part.material for part in draft.plan.parts)))
    colours = [swatches[part.material].pen.fill or "white" for part in draft.plan.parts]
    with plain_style():
        count = min(max(len(rows), len(parts) + 1), _MAX_ROWS)
        figure = Figure((WIDTH, top + ROW * count + 0.2), facecolor="white")
        title = language.tr("What was read from {name}", name=name)
        write_text(figure, MARGIN, 0.4, title, bold=True).set_fontsize(12)
        axes = axes_at(figure, MARGIN, 0.6, inner, height)
        set_view(axes, bounds.tolist())
        _draw_section(axes, draft, colours)
        _label(axes, draft, [note for group in notes.values() for note in group])
        for row, legend in enumerate(legends):
            write_text(figure, MARGIN, height + 1.25 + ROW * row, legend.text(language), styles.GREY)
        write_text(figure, MARGIN, top, language.tr("Strata and regions"), bold=True)
        for row, (line, colour) in enumerate(zip(parts[: count - 1], colours, strict=False), 1):
            corner = MARGIN, figure.get_figheight() - top - ROW * row - 0.02
            figure.add_artist(
                Rectangle(
                    corner, 0.22, 0.13, fc=colour, ec="#555555", lw=0.4, transform=figure.dpi_scale_trans
                )
            )
            write_text(
                figure, MARGIN + 0.3, top + ROW * row, Font(8).shortened(line, (_NOTES - MARGIN - 0.4) * 25.4)
            )
        for row, (indent, text, colour, bold) in enumerate(rows[:count]):
            write_text(figure, _NOTES + indent, top + ROW * row, text, colour, bold)
        return plate_files([figure], "png")[0]


def _rows(heading: str, notes: Sequence[Note]) -> list[tuple[float, str, str, bool]]:
    rows = [(0.0, heading, "#1a1a1a", True)]
    for note in notes:
        lines = Font(8).wrapped(str(note), (WIDTH - _NOTES - MARGIN - 0.2) * 25.4)
        rows += [
            (0.17 * bool(i), line, RED if note.doubt else "#1a1a1a", False) for i, line in enumerate(lines)
        ]
    return rows


def _after(draft: Draft) -> tuple[Project, Floats]:
    """The model after the works, and its ground."""
    model = model_of(draft.project, draft.plan.stage_names.after)
    return model, geometry_of(model.section).ground


def _draw_area(axes: Axes, polygons: Shapes, **style: Any) -> None:
    if len(rings := shapely.get_rings(shapely.orient_polygons(polygons))):
        path = Path.make_compound_path(*(Path(shapely.get_coordinates(r), closed=True) for r in rings))
        axes.add_patch(PathPatch(path, **style))


def _draw_works(axes: Axes, draft: Draft, existing: Floats) -> None:
    model, ground = _after(draft)
    _draw_area(axes, cut_areas(ground, existing, 0), fc="#ffffff80", ec=_WORKS, lw=0, hatch="///", zorder=2)
    # Under the existing ground, and wider, so that both show where they run together.
    axes.plot(*ground.T, color=_WORKS, lw=3, zorder=3.5)
    if draft.plan.design_water and model.water.table:
        axes.plot(
            *water_line(model.water.table, ground).T, color=_LATER_WATER, lw=1.8, dashes=(1, 1.5), zorder=5
        )


def _draw_section(axes: Axes, draft: Draft, colours: Sequence[str]) -> None:
    for area, colour in zip(draft.areas, colours, strict=True):
        _draw_area(axes, polygons_of(area), fc=colour, ec="none", zorder=1)
        _draw_area(axes, polygons_of(area), fc="none", ec="#3c3832", lw=0.7, zorder=3)
    # What is drawn and not used shows in grey.
    draw_sketch(axes, draft.sketch, "#9a9a9a", 0.5)
    geometry = geometry_of(draft.project.section)
    axes.plot(*geometry.ground.T, color="black", lw=1.5, zorder=4)
    axes.plot(*geometry.base.T, color="#555555", lw=2.5, zorder=4)
    if draft.plan.is_staged:
        _draw_works(axes, draft, geometry.ground)
    if table := draft.project.water.table:
        axes.plot(*water_line(table, geometry.ground).T, color=styles.BLUE, lw=1.4, dashes=(5, 2), zorder=5)
    for drawn in draft.loads_and_supports:
        draw_sketch(axes, {"": draft.sketch[drawn.layer]}, styles.BROWN, 1.2)


def _label(axes: Axes, draft: Draft, notes: Sequence[Note]) -> None:
    taken: list[shapely.Polygon] = []
    # The smallest first, as they have the least choice.
    for number, area in sorted(enumerate(draft.areas, 1), key=lambda item: item[1].area):
        for polygon in sorted(polygons_of(area), key=lambda polygon: -polygon.area)[:3]:
            if polygon.area >= area.area / 10:
                _tag(axes, str(number), inner_point(polygon), "#1a1a1a", taken, _holds(axes, polygon))
    for note in notes:
        if note.spots:
            colour = RED if note.doubt else _NOTE
            mark_points(axes, note.spots, colour, 7)
            for at in note.spots[:10]:
                _tag(axes, note.tag, at, colour, taken, on_spot=False)


def _holds(axes: Axes, polygon: shapely.Polygon) -> bool:
    """Whether a zone is thick enough on paper to hold its own tag."""
    radius = shapely.maximum_inscribed_circle(polygon, polygon.area / polygon.length / 10).length
    return bool(radius / np.ptp(axes.get_xlim()) * (WIDTH - 2 * MARGIN) * 72 > 5)


def _tag(axes: Axes, text: str, at: XY, colour: str, taken: list[shapely.Polygon], on_spot: bool) -> None:
    """A tag at the first place around a point that is free of other tags, with a leader if it is off it."""
    x, y = axes.transData.transform(at) * 72 / axes.figure.dpi
    frame = shapely.box(*(np.array(axes.bbox.extents) * 72 / axes.figure.dpi))
    half = Font(8).width(text) / 25.4 * 36 + 3
    around = [(dx * (half + 8), dy * 17) for dy in (1, -1, 2, -2, 3, -3, 4) for dx in (0, 1, -1, 2, -2)]
    boxes = {
        (dx, dy): shapely.box(x + dx - half, y + dy - 7, x + dx + half, y + dy + 7)
        for dx, dy in [(0.0, 0)] * on_spot + around
    }
    free = (o for o, box in boxes.items() if frame.contains(box) and not shapely.intersects(taken, box).any())
    offset = next(free, around[0])
    taken.append(boxes[offset])
    axes.annotate(
        text,
        at,
        offset,
        textcoords="offset points",
        ha="center",
        va="center",
        color=colour,
        zorder=7,
        bbox={"boxstyle": "round,pad=0.2", "fc": "white", "ec": colour, "lw": 0.5},
        arrowprops={"arrowstyle": "-", "color": colour, "lw": 0.6, "shrinkA": 0, "shrinkB": 0}
        if any(offset)
        else None,
    )
