"""Replaces the layer names in a project file by points. The ground comes first, then strata, then water."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np
import shapely
from pydantic import TypeAdapter
from shapely.geometry.base import BaseGeometry

from slopestab.io.document import ProjectDocument
from slopestab.io.dxf import notices
from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.errors import DrawingError
from slopestab.io.dxf.faces import SectionLimits
from slopestab.io.dxf.modelspace import layer_key
from slopestab.io.dxf.network import xy
from slopestab.io.dxf.strata import area_under, extended_top, extended_water, layer_line
from slopestab.io.places import InsidePoint, PointListKey, ValueLocation
from slopestab.model.base import Coordinate, Line
from slopestab.model.errors import InputError
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import Floats, format_point, monotone_line
from slopestab.model.overhangs import Overhang, ground_line
from slopestab.model.problems import KeyPath, quote
from slopestab.model.section import Section


class LayerResolver:
    def __init__(
        self,
        document: ProjectDocument,
        drawing: Drawing,
        named: list[tuple[PointListKey, ValueLocation]],
        seeds: list[InsidePoint],
    ) -> None:
        self._document, self._drawing, self._seeds = document, drawing, seeds
        self._named = [(slot, place, place.value) for slot, place in named]
        self._section = document.data["section"]
        document.error = lambda message: DrawingError(message, drawing.sketch)

    def run(self) -> None:
        drawing = self._drawing
        for slot, place, name in self._named:
            with self._reporting(place.path):
                if slot.closed:
                    self._put(place, drawing.ring(name))
                elif slot.boundary:
                    line = drawing.line(name)
                    (ground_line if place.key == "ground" else monotone_line)(line, f"layer {quote(name)}")
                    self._put(place, line)
                elif place.key == "points":
                    self._put(place, drawing.line(name))
        ground, overhangs = _ground(self._section.get("ground"))
        limits = SectionLimits(ground, _checked(Coordinate, self._section.get("bottom")))
        for layer in dict.fromkeys(seed.layer for seed in self._seeds):
            self._faces(layer, SectionLimits() if layer else limits, overhangs)
        if ground is not None:
            self._tops(ground)
        elif not self._document.problems:
            with suppress(ValueError):  # The model reports it.
                ground = geometry_of(Section.model_validate(self._section)).ground
        for _, place, name in self._named:
            if place.key in ("table", "piezometric_line"):
                with self._reporting(place.path):
                    whole = place.key == "table"
                    line = (
                        layer_line(drawing, name)
                        if ground is None
                        else extended_water(drawing, name, ground, whole)
                    )
                    self._put(place, line)

    def _tops(self, ground: Floats) -> None:
        tops = dict(self._lines("strata", "top"))
        drawn = {place.path[2]: (place, name) for _, place, name in self._named if place.key == "top"}
        stops: list[BaseGeometry] = [
            shapely.Polygon(ring) for _, ring in self._lines("regions", "polygon") if len(ring) > 2
        ]
        if (bottom := _checked(Coordinate, self._section.get("bottom"))) is not None:
            stops.append(area_under(np.array([[ground[0, 0], bottom], [ground[-1, 0], bottom]]), ground))
        # Two tops that end on each other bound a lens, which neither may claim to be a stratum.
        above, margin = [ground], 2 * self._drawing.keys.tolerance
        for index, top in tops.items():
            if index in drawn:
                place, name = drawn[index]
                later = [area_under(line, ground, margin) for other, line in tops.items() if other > index]
                with self._reporting(place.path):
                    top = extended_top(self._drawing, name, top, above, stops + later)
                    self._put(place, top)
            above.append(top)

    def _lines(self, table: str, key: str) -> Iterator[tuple[int, Floats]]:
        items = self._section.get(table)
        for index, item in enumerate(items if isinstance(items, list) else ()):
            value = item.get(key) if isinstance(item, dict) else None
            points = _line(value) if key == "top" else _checked(Line, value)
            if points is not None:
                yield index, np.array(points)

    def _faces(self, layer: str | None, limits: SectionLimits, overhangs: list[Overhang]) -> None:
        seeds, drawing = [seed for seed in self._seeds if seed.layer == layer], self._drawing
        with self._reporting((*seeds[0].polygon.path[:-1], "inside")):
            names = [layer] if layer else self._boundaries()
            faces = drawing.faces(names, limits)
            taken: dict[int, InsidePoint] = {}
            for seed in seeds:
                with self._reporting((*seed.polygon.path[:-1], "inside")):
                    if (earlier := taken.setdefault(index := faces.around(seed.point), seed)) is not seed:
                        raise InputError(
                            f"{format_point(seed.point)} and {format_point(earlier.point)} lie in the same face: "
                            "move one point, or close the gap in the line between them"
                        )
                    self._put(seed.polygon, shapely.get_coordinates(faces.polygons[index].exterior)[:-1])
            drawing.review(faces, names, taken or range(len(faces.polygons)), limits)
            self._note_untaken(faces.polygons, list(taken), ", ".join(names))
            if limits.ground is not None:
                drawing.log.above_ground(", ".join(names), faces.in_air, limits.ground, overhangs)

    def _note_untaken(self, polygons: list[shapely.Polygon], taken: list[int], layers: str) -> None:
        inner = [xy(polygon.point_on_surface().coords[0]) for polygon in polygons]
        for order, index in enumerate(taken):
            filled = shapely.Polygon(polygons[index].exterior)
            later = taken[order:]
            if any(i not in later and filled.contains(shapely.Point(at)) for i, at in enumerate(inner)):
                self._drawing.log.at(notices.ISLANDS, layers, [inner[index]])
        # With strata, a face needs no region.
        if not self._section.get("strata"):
            self._drawing.log.at(
                notices.FACES_UNUSED, layers, [at for i, at in enumerate(inner) if i not in taken]
            )

    def _boundaries(self) -> list[str]:
        drawing = self._drawing
        if drawing.keys.boundaries:
            return list(drawing.keys.boundaries)
        others = {layer_key(name) for slot, _, name in self._named if not slot.boundary}
        names = [
            la.name for key, la in drawing.layers.items() if la.curves and not la.hidden and key not in others
        ]
        if not names:
            raise InputError("no layer is left to bound the faces: name them in boundaries")
        if len(names) > 1:
            drawing.log.add(notices.FACE_LAYERS(layers=", ".join(sorted(names))))
        return names

    def _put(self, place: ValueLocation, points: Floats) -> None:
        place.holder[place.key] = points.tolist()
        self._document.unresolved.discard(place.path)

    @contextmanager
    def _reporting(self, path: KeyPath) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            for line in str(error).splitlines():
                self._document.refuse(path, line)


def _checked(kind: Any, value: Any) -> Any:
    """A value of the file, or None if the model is going to refuse it."""
    try:
        return TypeAdapter(kind).validate_python(value)
    except ValueError:
        return None


def _ground(value: Any) -> tuple[Floats | None, list[Overhang]]:
    try:
        return ground_line(points, "") if (points := _checked(Line, value)) else (None, [])
    except InputError:
        return None, []


def _line(value: Any) -> Floats | None:
    try:
        return monotone_line(points, "") if (points := _checked(Line, value)) else None
    except InputError:
        return None
