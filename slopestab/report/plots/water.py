"""The water table, ponded water and piezometric lines."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from slopestab.model.geometry import Geometry
from slopestab.model.lines import Floats, level_at
from slopestab.model.project import Project
from slopestab.model.water_steps import water_line
from slopestab.report.plots import styles
from slopestab.report.plots.artist import Pen
from slopestab.report.plots.fonts import Font
from slopestab.report.plots.seepage import draw_seepage, draw_seepage_ponds
from slopestab.report.plots.view import LabelStyle, View, points_along


def water_across(points: Sequence[tuple[float, float]], geometry: Geometry) -> Floats:
    """A water line from edge to edge of the section, as the analysis takes it."""
    line, (left, right) = water_line(points, geometry.ground), geometry.x_range
    inner = line[(line[:, 0] > left) & (line[:, 0] < right)]
    ends = np.array([(left, float(level_at(line, left))), (right, float(level_at(line, right, "left")))])
    return np.vstack([ends[:1], inner, ends[1:]])


def water_lines(project: Project) -> list[Sequence[tuple[float, float]]]:
    """The water table and the piezometric lines."""
    lines = (project.water.table, *(material.piezometric_line for material in project.materials.values()))
    return [line for line in dict.fromkeys(lines) if line]


def draw_pond(view: View, project: Project, geometry: Geometry) -> None:
    """Fill what lies under the table and above the ground."""
    if project.water.table is None:
        draw_seepage_ponds(view, project)
        return
    lines = view.mm(water_across(project.water.table, geometry)), view.mm(geometry.ground)
    floor = min(line[:, 1].min() for line in lines) - 1
    water, soil = (
        shapely.Polygon([*line, (line[-1, 0], floor), (line[0, 0], floor)]).buffer(0) for line in lines
    )
    ponds = [part for part in shapely.get_parts(water - soil) if part.area > 0.01 * part.length]
    if ponds:
        view.artist.rings((pond.exterior.coords for pond in ponds), styles.POND)
        view.key["pond"] = styles.POND


def draw_water(view: View, project: Project, geometry: Geometry) -> None:
    lines = dict.fromkeys(m.piezometric_line for m in project.materials.values() if m.piezometric_line)
    if lines:
        view.artist.lines((view.mm(water_across(line, geometry)) for line in lines), styles.PIEZOMETRIC)
        view.key["piezometric"] = styles.PIEZOMETRIC
    draw_seepage(view, project)
    if project.water.table is None:
        return
    table = view.mm(water_across(project.water.table, geometry))
    view.artist.lines([table], styles.WATER)
    view.key["water"] = styles.WATER
    if box := view.reserve_first_free(points_along(table, 6)[1:] + np.array([0, 1.1]), 2.6, 2.2):
        mark = [(box.middle[0], box.bottom), (box.right, box.top), (box.left, box.top)]
        view.artist.rings([mark], Pen(styles.BLUE, 0.25, fill="white"))
    view.reserve_line(table, 0)


def label_water(
    view: View, project: Project, geometry: Geometry, swatches: Mapping[str, styles.Swatch]
) -> None:
    """Tag each piezometric line with the materials that take it."""
    owners: dict[Sequence[tuple[float, float]], list[str]] = {}
    for name, material in project.materials.items():
        if material.piezometric_line:
            owners.setdefault(material.piezometric_line, []).append(swatches[name].tag)
    tag = LabelStyle(Font(6.5, colour=styles.BLUE))
    for line, tags in owners.items():
        text, points = f"u: {', '.join(tags)}", points_along(view.mm(water_across(line, geometry)), 5)[::-1]
        if not view.label(text, points, tag):
            view.callout(text, points[view.shows(points)][::5], tag)
