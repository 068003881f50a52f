"""What a drawing shows and the model lacks. A line that could bear on Fs gets a warning of its own."""

import re
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from slopestab.io.dxf import notices
from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.errors import XY, LocatedNotice
from slopestab.io.dxf.layer_names import Role, role_of
from slopestab.io.dxf.network import ACROSS, EDGE_SHARE, MAJOR_SHARE
from slopestab.io.dxf.repair_log import RepairLog
from slopestab.io.dxf.section_layers import SectionLayer
from slopestab.model.elements import elements_of
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import Floats, level_at
from slopestab.model.polygons import Shapes
from slopestab.model.project import Project
from slopestab.model.stage_model import analysed_stages, model_of

Flags = NDArray[np.bool_]

_PRESSURE = re.compile(r"(?<![\d.,])(\d+(?:[.,]\d{1,2})?) ?(?:kpa|kn/m(?:q|2|²))", re.IGNORECASE)
_SAMPLES = np.linspace(0.02, 0.98, 9)
# In m: plates, bulbs and caps are drawn this close to a support.
_AROUND_SUPPORT = 0.5
_MARKED = 20
_HARMLESS = (Role.ANNOTATION, Role.FRAME)


def pressures_in(text: str) -> list[float]:
    """The values in kPa that a text states, as in "q = 20 kPa"."""
    return [float(number.replace(",", ".")) for number in _PRESSURE.findall(text)]


class Place(Enum):
    """Where a line lies that the model has nothing for."""

    IN_SOIL = auto()
    ON_GROUND = auto()
    ABOVE = auto()
    ELSEWHERE = auto()


class _Samples(NamedTuple):
    """Some points of each line, a row to a line: which are `within` the section's width, on or over the ground
    (`raised`), in the soil (`under`), or on a line of the model (`modelled`).
    """

    points: Shapes
    within: Flags
    raised: Flags
    under: Flags
    modelled: Flags


class _Findings(NamedTuple):
    """For each line, whether one stage `has` what it shows or `retraces` it, and where it lies in that stage."""

    has: Flags
    retraces: Flags
    in_soil: Flags
    on_ground: Flags
    above: Flags


class UnusedLines:
    """A layer is in use if the project names it, or if a stage has what it shows, such as a load typed in."""

    def __init__(self, drawing: Drawing, project: Project) -> None:
        self._drawing, self._slack = drawing, 2 * drawing.keys.tolerance
        names = dict.fromkeys([*analysed_stages(project), *(stage.name for stage in project.stages)])
        self._stages = [_StageLines(drawing, model_of(project, name)) for name in names]
        self._bottom = geometry_of(project.section).base[:, 1].min()
        self._profiles = [shapely.LineString(stage.ground) for stage in project.stages if stage.ground]

    def places(self, layer: SectionLayer) -> dict[Place, list[XY]]:
        """A spot on each line of the layer that every stage lacks, by where it lies."""
        role = Role.BOUNDARY if layer.soil else role_of(layer.name)
        # Faces may have taken a load's line for a boundary.
        if not layer.curves or (self._drawing.uses(layer) and role is not Role.SURCHARGE):
            return {}
        lines = np.array([shapely.LineString(line) for curve in layer.curves for line in curve.lines])
        if role is Role.FRAME and abs(shapely.total_bounds(lines)[1] - self._bottom) <= self._slack:
            return {}
        # Each has a row for each stage.
        has, retraces, *where = np.swapaxes([stage.findings(lines, role) for stage in self._stages], 0, 1)
        # A load on the existing ground is still a load where a fill later buries its line.
        known = has.any(axis=0) | (retraces.all(axis=0) if role is Role.SURCHARGE else retraces.any(axis=0))
        if role is not Role.SURCHARGE and self._is_profile(lines):
            return {}
        found: dict[Place, list[XY]] = {}
        for n in np.flatnonzero(~known):
            kinds = zip(Place, (*(flags[:, n].any() for flags in where), True), strict=True)
            x, y = lines[n].interpolate(0.5, normalized=True).coords[0]
            found.setdefault(next(place for place, holds in kinds if holds), []).append(
                (round(x, 3), round(y, 3))
            )
        return found

    def _is_profile(self, lines: Shapes) -> bool:
        """Whether they draw a stage's ground as it is typed in, which may be a part of the whole."""
        drawn = shapely.MultiLineString(list(lines))
        return any(drawn.hausdorff_distance(profile) <= self._slack for profile in self._profiles)

    def remarks(self) -> list[LocatedNotice]:
        own, harmless, hidden = [], [], []
        for layer in sorted(self._drawing.layers.values(), key=lambda layer: layer.name):
            if layer.hidden:
                hidden += [layer.name] * bool(layer.curves and not self._drawing.uses(layer))
            elif found := self.layer_remarks(layer, places := self.places(layer)):
                own += found
            elif places or (layer.dropped and not layer.curves):
                harmless.append(layer.name)
        lists = ((notices.HIDDEN_LAYERS, hidden), (notices.UNUSED_LAYERS, harmless))
        return [
            *own,
            *self.stated_loads(),
            *(LocatedNotice(say(layers=", ".join(names))) for say, names in lists if names),
        ]

    @staticmethod
    def layer_remarks(layer: SectionLayer, places: dict[Place, list[XY]]) -> list[LocatedNotice]:
        wordings = {
            Place.ON_GROUND: notices.UNUSED_ON_GROUND,
            Place.IN_SOIL: notices.UNUSED_IN_SOIL,
            Place.ABOVE: notices.UNUSED_ABOVE,
        }
        log = RepairLog()
        for place, wording in wordings.items():
            log.at(wording, layer.name, places.get(place, [])[:_MARKED], total=len(places.get(place, [])))
        return log.remarks

    def stated_loads(self, except_over: Sequence[Sequence[float]] = ()) -> Iterator[LocatedNotice]:
        """Texts such as "q = 20 kPa", just over the ground, where the model has a lower load or none.

        `except_over` are ranges of x whose loads are yet to be added.
        """
        for layer in self._drawing.layers.values():
            for text, (x, y), height in () if layer.hidden else layer.labels:
                stated = pressures_in(text)
                if len(stated) != 1 or re.search(r"(?i)\b[cs]['′u]?k?\s*=", text):
                    continue
                if any(start <= x <= end for start, end in except_over):
                    continue
                loads = [stage.load_at(x) for stage in self._stages if stage.is_just_under((x, y), height)]
                if loads and max(loads) < 0.99 * stated[0]:
                    notice = notices.LOAD_IN_TEXT(layer=layer.name, stated=stated[0], x=x, q=max(loads))
                    yield LocatedNotice(notice, ((x, y),))


class _StageLines:
    """The lines of the model in one stage."""

    def __init__(self, drawing: Drawing, project: Project) -> None:
        self._project, self._geometry = project, geometry_of(project.section)
        self._width, self._slack = float(np.ptp(self._geometry.x_range)), 2 * drawing.keys.tolerance
        self._reach = max(1, EDGE_SHARE * self._width)
        self._ground = shapely.LineString(self._geometry.ground)
        waters = (
            project.water.table,
            *(project.seepage.drains if project.seepage else ()),
            *(check.drawdown.table for check in project.checks if check.drawdown),
            *(material.piezometric_line for material in project.materials.values()),
        )
        self._model = shapely.GeometryCollection(
            [
                *(zone.polygon.boundary for zone in self._geometry.zones),
                *map(shapely.LineString, filter(None, waters)),
                *(shapely.LineString(joint.line) for joint in project.joints),
            ]
        )
        self._supports = shapely.union_all(list(_support_areas(project)))
        shapely.prepare([self._ground, self._model, self._supports])

    def findings(self, lines: Shapes, role: Role) -> _Findings:
        left, low, right, high = shapely.bounds(lines).T
        at = self._sample(lines)
        in_soil = (at.under & ~at.modelled).sum(axis=1) > 1
        raised = at.raised.any(axis=1) & ~at.under.any(axis=1)
        on_ground = raised & (shapely.dwithin(self._ground, lines, self._reach) | (role is Role.SURCHARGE))
        above = raised & ((right - left >= MAJOR_SHARE * self._width) | (role is Role.WATER))
        retraces = self._is_drawn_again(at, role, in_soil, on_ground)
        has = shapely.intersects(self._supports, at.points).all(axis=1)
        has |= (on_ground | (role is Role.SURCHARGE)) & self._is_loaded(left, right)
        if role in _HARMLESS:
            # Whatever its layer is called, a long sloping line in the soil may be a stratum, and one along the
            # ground a load.
            in_soil &= (
                (right - left > self._width / 2) & (high - low > self._slack) & ~shapely.is_closed(lines)
            )
            on_ground, above = (
                on_ground & at.modelled.all(axis=1) & (right - left > self._reach),
                np.zeros_like(above),
            )
        return _Findings(has, retraces, in_soil, on_ground, above)

    def _sample(self, lines: Shapes) -> _Samples:
        points = np.asarray(shapely.line_interpolate_point(lines[:, None], _SAMPLES, normalized=True))
        x, y = shapely.get_x(points), shapely.get_y(points)
        ground, base = (
            level_at(line, x.ravel()).reshape(x.shape)
            for line in (self._geometry.ground, self._geometry.base)
        )
        first, last = self._geometry.x_range
        within = (x >= first - self._slack) & (x <= last + self._slack)
        raised = within & ((y >= ground) | shapely.dwithin(self._ground, points, self._slack))
        under = within & ~raised & (y > base - self._slack)
        return _Samples(points, within, raised, under, shapely.dwithin(self._model, points, self._slack))

    def _is_drawn_again(self, at: _Samples, role: Role, in_soil: Flags, on_ground: Flags) -> Flags:
        """For each line, whether it follows the model's own lines wherever it is in the section."""
        follows = (at.modelled | ~at.within).all(axis=1) & at.within.any(axis=1)
        x = shapely.get_x(at.points[at.within])
        across = len(x) and np.ptp(x) >= ACROSS * self._width
        if role is Role.SURCHARGE or not (role is Role.GROUND or at.under.any() or across):
            # The layer follows a part of the ground and nothing else, as the line of a load does.
            follows &= ~on_ground
        return np.asarray(follows | (at.under.any(axis=1) & ~in_soil & at.modelled.any(axis=1)))

    def _is_loaded(self, left: Floats, right: Floats) -> Flags:
        """For each range of x, whether the project has a load all along it."""
        spans = [load.x for load in self._project.surcharges]
        spans += [
            (load.point[0] - _AROUND_SUPPORT, load.point[0] + _AROUND_SUPPORT)
            for load in self._project.line_loads
        ]
        x = np.clip(np.linspace(left, right, 21), *self._geometry.x_range)
        covered = np.zeros(x.shape, dtype=bool)
        for start, end in spans:
            covered |= (x >= start - _AROUND_SUPPORT) & (x <= end + _AROUND_SUPPORT)
        return np.asarray(covered.all(axis=0))

    def is_just_under(self, at: XY, height: float) -> bool:
        """Whether the ground is just under a text with letters of that height."""
        first, last = self._geometry.x_range
        rise = at[1] - self._geometry.ground_at(at[0])
        return bool(first <= at[0] <= last and -self._slack <= rise <= self._reach + 5 * height)

    def load_at(self, x: float) -> float:
        """The pressure of the surcharges at or beside x."""
        near = (
            load
            for load in self._project.surcharges
            if load.x[0] - self._reach <= x <= load.x[1] + self._reach
        )
        return float(sum(max(load.q_ends) for load in near))


def _support_areas(project: Project) -> Iterator[BaseGeometry]:
    """Around the supports, the foundations and the given slip surfaces."""
    for row in project.piles:
        x, y = row.head
        yield shapely.LineString([(x, y), (x, y - row.length)]).buffer(row.diameter / 2 + _AROUND_SUPPORT)
    for item in elements_of(project):
        yield shapely.LineString([item.head, item.tail]).buffer(_AROUND_SUPPORT)
    for load in project.surcharges:
        if load.level is not None:
            top = max(load.level, geometry_of(project.section).ground[:, 1].max())
            yield shapely.MultiPoint([(load.x[0], load.level), (load.x[1], top)]).envelope.buffer(
                _AROUND_SUPPORT
            )
    for check in project.checks:
        if check.surface and check.surface.points:
            yield shapely.LineString(check.surface.points).buffer(_AROUND_SUPPORT)
