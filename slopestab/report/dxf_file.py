"""The section and the surfaces as a DXF that overlays the project's own drawing."""

import io
import re
from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np
from ezdxf import colors, options, units, zoom  # type: ignore[attr-defined]
from ezdxf.enums import MTextEntityAlignment
from ezdxf.filemanagement import new
from numpy.typing import ArrayLike

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.elements import elements_of
from slopestab.model.geometry import Geometry, geometry_of
from slopestab.model.lines import Floats
from slopestab.model.loads import Surcharge
from slopestab.model.project import DrawingFrame, Project
from slopestab.report.file_names import file_stems
from slopestab.report.flow_model import models_with_flow, stored_flow
from slopestab.report.phrases import fs_text, load_text, mechanism_text
from slopestab.report.plots.seepage import pond_surface, ponds_in
from slopestab.report.plots.slices import slice_edges, thrust_lines
from slopestab.report.plots.surfaces import crack_line
from slopestab.report.plots.view import points_along
from slopestab.report.plots.water import water_across
from slopestab.report.plots.wraps import wrap_lines
from slopestab.report.seepage_phrases import head_text
from slopestab.results.check import CheckResult
from slopestab.results.run import Results
from slopestab.results.summary import stage_name
from slopestab.results.surface import SurfaceResult
from slopestab.results.table import one_line

# It keeps our layers apart from those of the drawing that they are pasted into.
PREFIX = "SS_"
_UNITS = {"m": units.M, "cm": units.CM, "mm": units.MM}
_COLOURS = {
    "water": colors.BLUE,
    "low-water": 150,
    "piezometric": colors.CYAN,
    "heads": 150,
    "drains": 134,
    "ponds": colors.BLUE,
    "free-surface": colors.BLUE,
    "seepage-faces": colors.CYAN,
    "equipotentials": 223,
    "flow-lines": 151,
    "material": colors.GRAY,
    "loads": 32,
    "reinforcements": colors.GREEN,
    "joints": 40,
    "critical": colors.RED,
    "others": 153,
    "mechanisms": colors.MAGENTA,
    "slices": colors.GRAY,
    "thrust": 202,
}
_HIDDEN = ("slices", "thrust")


class DxfWriter:
    """Lines and texts on layers, each named by its kind and by the check or material that owns it."""

    def __init__(self, project: Project, language: Language) -> None:
        self.frame, self.language = project.provenance.drawing or DrawingFrame(), language
        self.document = new("R2010", units=_UNITS[self.frame.units])
        self.space = self.document.modelspace()
        # It starts the name of each layer, while a part of the model is drawn that differs between stages.
        self.stage = ""
        # The height of the letters, in m of the section's y, which the drawing may exaggerate.
        self.letter = float(np.ptp(geometry_of(project.section).x_range)) / 200 * self.frame.scale[1]
        self.letter /= abs(self.frame.scale[0])

    def placed(self, points: ArrayLike) -> Floats:
        return np.asarray(np.subtract(points, self.frame.shift) / self.frame.scale, dtype=float)

    def layer(self, kind: str, owner: str = "") -> str:
        word = term(self.language, "layer", kind)
        parts = (word, owner) if kind in ("material", "piezometric") else (owner, word)
        name = PREFIX + "_".join(filter(None, (self.stage, *parts)))
        if name not in self.document.layers:
            weight = 50 if kind == "critical" else 18
            layer = self.document.layers.add(name, color=_COLOURS.get(kind, colors.WHITE), lineweight=weight)
            if kind in _HIDDEN:
                layer.off()
        return name

    def lines(self, lines: Iterable[ArrayLike], kind: str, owner: str = "", closed: bool = False) -> None:
        for line in lines:
            attributes = {"layer": self.layer(kind, owner)}
            self.space.add_lwpolyline(self.placed(line).tolist(), close=closed, dxfattribs=attributes)

    def text(self, text: str, at: ArrayLike, kind: str, owner: str = "", line: int = 0) -> None:
        """Just above a point, or that many lines higher."""
        attributes = {"layer": self.layer(kind, owner), "char_height": abs(self.letter / self.frame.scale[1])}
        place = self.placed(np.add(at, (0, (0.4 + 1.6 * line) * self.letter))).tolist()
        self.space.add_mtext(escape_mtext(text), attributes).set_location(
            place, attachment_point=MTextEntityAlignment.BOTTOM_CENTER
        )

    def content(self) -> bytes:
        zoom.extents(self.space, factor=1.1)
        # No time, random id or order of a set: the same results give the same bytes.
        for kind in sorted(self.document.entitydb.dxf_types_in_use()):
            self.document.classes.add_class(kind)
        self.document.ezdxf_metadata().discard("CREATED_BY_EZDXF")
        out, before = io.StringIO(), options.write_fixed_meta_data_for_testing
        options.write_fixed_meta_data_for_testing = True
        try:
            self.document.write(out)
        finally:
            options.write_fixed_meta_data_for_testing = before
        return self.document.encode(out.getvalue())


def models_dxf(project: Project, models: Mapping[str | None, Project], language: Language) -> DxfWriter:
    """A drawing of the models of those stages, with their flows."""
    drawing = DxfWriter(project, language)
    stages = file_stems(stage_name(stage, language) for stage in models)
    for add, content in _PARTS:
        contents = [content(model) for model in models.values()]
        common = all(other == contents[0] for other in contents)
        for stage, model in zip([""] if common else stages, models.values(), strict=False):
            drawing.stage = stage
            add(drawing, model)
    drawing.stage = ""
    return drawing


def dxf_bytes(results: Results, language: Language) -> bytes:
    """One drawing with the model and every check, on named layers."""
    models = models_with_flow(results.project, results.seepage)
    drawing = models_dxf(results.project, models, language)
    # What is safe as a file's name is safe as a layer's, and both ignore letter case.
    stems = file_stems(check.name for check in results.checks)
    for line, (check, stem) in enumerate(zip(results.checks, stems, strict=True)):
        _add_check(drawing, models[check.stage], check, stem, line)
    return drawing.content()


def _add_section(drawing: DxfWriter, project: Project) -> None:
    geometry = geometry_of(project.section)
    stems = dict(zip(project.materials, file_stems(project.materials), strict=True))
    for zone in geometry.zones:
        rings = (ring.coords[:-1] for ring in (zone.polygon.exterior, *zone.polygon.interiors))
        drawing.lines(rings, "material", stems[zone.material], closed=True)
        x, y = zone.polygon.point_on_surface().coords[0]
        drawing.text(zone.material, (x, y - 0.9 * drawing.letter), "text")
    drawing.lines([geometry.ground], "ground")
    drawing.lines([geometry.base], "base")


def _add_water(drawing: DxfWriter, project: Project) -> None:
    geometry = geometry_of(project.section)
    stems = dict(zip(project.materials, file_stems(project.materials), strict=True))
    if project.water.table:
        drawing.lines([water_across(project.water.table, geometry)], "water")
    for name, material in project.materials.items():
        if material.piezometric_line:
            drawing.lines([water_across(material.piezometric_line, geometry)], "piezometric", stems[name])


def _add_seepage(drawing: DxfWriter, model: Project) -> None:
    def middle(line: ArrayLike) -> Floats:
        points = points_along(line, drawing.letter)
        return np.asarray(points[len(points) // 2])

    flow, language = stored_flow(model), drawing.language
    if model.seepage is None or flow is None:
        return
    for number, head in enumerate(model.seepage.heads, 1):
        drawing.lines([head.along], "heads")
        drawing.text(head_text(number, head, language), middle(head.along), "heads")
    for number, drain in enumerate(model.seepage.drains, 1):
        drawing.lines([drain], "drains")
        drawing.text(f"D{number}", middle(drain), "drains")
    drawing.lines(map(pond_surface, ponds_in(model)), "ponds")
    drawing.lines(flow.free_surface, "free-surface")
    drawing.lines(flow.seepage_faces, "seepage-faces")
    drawing.lines(flow.flow_lines, "flow-lines")
    for one in flow.equipotentials:
        drawing.lines(one.lines, "equipotentials")
        if one.lines:
            drawing.text(language.number(one.head, 0, 4), middle(max(one.lines, key=len)), "equipotentials")


def _seepage_content(model: Project) -> object:
    return model.seepage, model.section.ground, model.section.present_regions


def _add_joints(drawing: DxfWriter, project: Project) -> None:
    for number, joint in project.numbered("joints"):
        drawing.lines([joint.line], "joints")
        middle = points_along(joint.line, drawing.letter)
        drawing.text(f"J{number}: {joint.material}", middle[len(middle) // 2], "joints", line=-2)


def _add_loads(drawing: DxfWriter, project: Project) -> None:
    geometry, height = geometry_of(project.section), 2 * drawing.letter
    for load in project.surcharges:
        foot = _foot(load, geometry)
        angle = np.radians(load.inclination)
        shares = np.interp(foot[:, 0], load.x, load.q_ends) / (max(load.q_ends) or 1)
        top = foot + height * np.outer(shares, (-np.sin(angle), np.cos(angle)))
        drawing.lines([np.vstack([foot, top[::-1]])], "loads", closed=True)
        middle = float(foot[[0, -1], 0].mean())
        level = float(geometry.ground_at(middle)) if load.level is None else load.level
        drawing.text(load_text(load, drawing.language), (middle, level + height), "loads")
    for force in project.line_loads:
        back = -height * np.divide(force.force, np.hypot(*force.force) or 1)
        side = back[::-1] * (0.15, -0.15)
        arrow = np.array([2 * back, 0 * back, back / 2 + side, back / 2 - side, 0 * back]) + force.point
        drawing.lines([arrow], "loads")
        drawing.text(load_text(force, drawing.language), arrow[0], "loads")


def _foot(load: Surcharge, geometry: Geometry) -> Floats:
    """The line on which a surcharge stands."""
    start, end = np.clip(load.x, *geometry.x_range)
    if load.level is not None:
        return np.array([(start, load.level), (end, load.level)])
    inner = geometry.ground[(geometry.ground[:, 0] > start) & (geometry.ground[:, 0] < end)]
    ends = np.append(start, geometry.ground_at(start)), np.append(end, geometry.ground_at(end, "left"))
    return np.vstack([ends[0], inner, ends[1]])


def _add_piles(drawing: DxfWriter, project: Project) -> None:
    for row in project.piles:
        corners = np.multiply([(-0.5, 0), (0.5, 0), (0.5, -1), (-0.5, -1)], (row.diameter, row.length))
        drawing.lines([corners + row.head], "piles", closed=True)


def _add_reinforcements(drawing: DxfWriter, project: Project) -> None:
    drawing.lines(([item.head, item.tail] for item in elements_of(project)), "reinforcements")
    drawing.lines(wrap_lines(project), "reinforcements")


def _load_content(model: Project) -> object:
    feet = [_foot(load, geometry_of(model.section)).tolist() for load in model.surcharges]
    return model.surcharges, feet, model.line_loads


# What draws each part of the model, and what tells whether that part is the same in two stages.
_PARTS: tuple[tuple[Callable[[DxfWriter, Project], None], Callable[[Project], object]], ...] = (
    (_add_section, lambda model: (model.section.ground, model.section.present_regions)),
    (_add_water, lambda model: model.water.table),
    (_add_seepage, _seepage_content),
    (_add_joints, lambda model: model.joints),
    (_add_loads, _load_content),
    (_add_piles, lambda model: model.piles),
    (_add_reinforcements, elements_of),
)


def _add_check(drawing: DxfWriter, project: Project, check: CheckResult, stem: str, line: int) -> None:
    critical, language = check.surfaces[0], drawing.language

    def add(surfaces: Sequence[SurfaceResult], kind: str) -> None:
        drawing.lines((part for s in surfaces for part in (s.points, crack_line(s)) if part), kind, stem)

    if check.drawdown:
        drawing.lines([water_across(check.drawdown.table, geometry_of(project.section))], "low-water", stem)
    add(check.surfaces[1:], "others")
    add(check.mechanisms[1:], "mechanisms")
    add([critical], "critical")
    # Checks often share a head, so each has a line of its own.
    top = max((*critical.points, *crack_line(critical)), key=lambda point: point[1])
    drawing.text(f"{check.name}: {fs_text(check, language)}", top, "critical", stem, line + 3)
    for index, surface in enumerate(check.mechanisms[1:], 1):
        lowest = min(surface.points, key=lambda point: point[1])
        drawing.text(mechanism_text(check, index, language), lowest, "mechanisms", stem, -1 - line)
    drawing.lines(slice_edges(geometry_of(project.section), critical), "slices", stem)
    drawing.lines(thrust_lines(critical), "thrust", stem)
    drawing.lines(check.search.obstacles if check.search else (), "obstacles", stem, closed=True)


def escape_mtext(text: str) -> str:
    """`text` as an MTEXT that has no codes: an empty group breaks up each that has no escape."""
    escapes = {"\\": "\\\\{}", "{": "\\{", "}": "\\}", "^": "^ ", "%": "%{}"}
    return re.sub(r"[\\{}^]|%(?=[%<])", lambda found: escapes[found[0]], one_line(text))
