"""Replaces the layer names in a project file by points. The section comes first, then the works, then water."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np
import shapely
from pydantic import TypeAdapter
from shapely.geometry.base import BaseGeometry

from slopestab.i18n.language import gettext
from slopestab.io.document import ProjectDocument
from slopestab.io.dxf import notices
from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.drawn_items import drawn_keys, layer_drains
from slopestab.io.dxf.errors import DrawingError
from slopestab.io.dxf.faces import Faces, SectionLimits
from slopestab.io.dxf.fill_faces import (
    faces_at_points,
    faces_on_ground,
    faces_under_layer,
    is_above,
    is_open_line,
    only_face,
)
from slopestab.io.dxf.modelspace import layer_key
from slopestab.io.dxf.network import xy
from slopestab.io.dxf.stage_grounds import layer_profile
from slopestab.io.dxf.strata import area_under, extended_top, extended_water, layer_line
from slopestab.io.layer_items import LayerEntry, expand_entries
from slopestab.io.places import InsidePoint, PointListKey, ValueLocation, find_values
from slopestab.model.base import Coordinate, Line, StageNames
from slopestab.model.errors import InputError
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import Floats, format_point, monotone_line
from slopestab.model.overhangs import Overhang, ground_line
from slopestab.model.problems import KeyPath, quote
from slopestab.model.section import Section
from slopestab.model.stage import Stage
from slopestab.model.stage_section import stage_section
from slopestab.model.supports import Length


class LayerResolver:
    def __init__(
        self,
        document: ProjectDocument,
        drawing: Drawing,
        named: list[tuple[PointListKey, ValueLocation]],
        seeds: list[InsidePoint],
        entries: list[LayerEntry],
    ) -> None:
        self._document, self._drawing, self._seeds = document, drawing, seeds
        self._named = [(slot, place, place.value) for slot, place in named]
        self._section, self._entries = document.data["section"], entries
        self._profiles = [(p, name) for _, p, name in self._named if p.key == "ground" and p.is_of_works]
        # Fills that the section's ground closes: those given by a point, and those given by their top line.
        self._on_ground: list[InsidePoint] = []
        self._open_fills: list[tuple[ValueLocation, str]] = []
        # Faces that stand on the ground, with the names of their layers.
        self._in_air: list[tuple[str, list[shapely.Polygon]]] = []
        document.error = lambda message: DrawingError(message, drawing.sketch)

    def run(self) -> None:
        self._plain_lines()
        ground, overhangs = _ground(self._section.get("ground"))
        limits = SectionLimits(ground, _checked(Coordinate, self._section.get("bottom")))
        self._on_ground = [seed for seed in self._seeds if self._stands_on_ground(seed, ground)]
        for layer in dict.fromkeys(seed.layer for seed in self._seeds if seed not in self._on_ground):
            self._faces(layer, SectionLimits() if layer else limits)
        if ground is not None:
            self._tops(ground)
        existing = self._existing_ground() if ground is None else ground
        self._stage_grounds(existing)
        if existing is not None:
            self._fills(existing)
            self._note_above_ground(existing, overhangs)
        self._waters(existing)
        drawn = {}
        for entry in self._entries:
            with self._reporting(entry.path):
                drawn[entry.path] = self._items(entry, existing)
        expand_entries(self._document, self._entries, drawn)

    def _plain_lines(self) -> None:
        """Those that depend on no other line."""
        drawing = self._drawing
        for slot, place, name in self._named:
            with self._reporting(place.path):
                if slot.closed:
                    if place.is_fill and is_open_line(drawing, name):
                        self._open_fills.append((place, name))
                    else:
                        self._put(place, drawing.ring(name))
                elif slot.boundary:
                    line = drawing.line(name)
                    (ground_line if place.key == "ground" else monotone_line)(line, f"layer {quote(name)}")
                    self._put(place, line)
                elif place.key in ("points", "line", "along"):
                    self._put(place, drawing.line(name))
                elif place.path[-2] == "drains":
                    first, *others = layer_drains(drawing, name)
                    self._put(place, first)
                    # At the end, so that the drains of the file keep their numbers.
                    place.holder.extend(line.tolist() for line in others)

    def _stands_on_ground(self, seed: InsidePoint, ground: Floats | None) -> bool:
        """Whether the point is in a fill whose underside is the section's ground."""
        point = shapely.Point(seed.point)
        if not seed.polygon.is_fill or (ground is not None and not is_above(point, ground)):
            return False
        if ground is not None and not seed.layer:
            return True
        try:
            faces = self._drawing.faces([seed.layer] if seed.layer else self._boundaries())
        except InputError:
            return True
        return not shapely.intersects(faces.polygons, point).any()

    def _existing_ground(self) -> Floats | None:
        """The top of the regions, without the works."""
        regions = [
            place.value
            for place in find_values(self._section, "regions.*")
            if isinstance(place.value, dict) and _checked(Line, place.value.get("polygon"))
        ]
        if not self._document.problems:
            with suppress(ValueError):  # The model reports it.
                return geometry_of(Section.model_validate(self._section | {"regions": regions})).ground
        return None

    def _stage_grounds(self, existing: Floats | None) -> None:
        drawing = self._drawing
        for place, name in self._profiles:
            with self._reporting(place.path):
                self._put(
                    place, drawing.line(name) if existing is None else layer_profile(drawing, name, existing)
                )

    def _fills(self, ground: Floats) -> None:
        """The fills that lie between the section's ground and a line over it."""
        for place, name in self._open_fills:
            with self._reporting(place.path):
                self._put_face(place, only_face(self._faces_under(name, ground), name))
        for layer in dict.fromkeys(seed.layer for seed in self._on_ground):
            seeds = [seed for seed in self._on_ground if seed.layer == layer]
            with self._reporting((*seeds[0].polygon.path[:-1], "inside")):
                self._pick(
                    self._faces_under(layer, ground) if layer else self._faces_at(seeds, ground), seeds
                )

    def _faces_under(self, name: str, ground: Floats) -> Faces:
        is_stage_ground = any(layer_key(other) == layer_key(name) for _, other in self._profiles)
        faces = faces_under_layer(self._drawing, name, ground, is_stage_ground)
        if not is_stage_ground:
            self._in_air.append((self._drawing.layer(name).name, faces.polygons))
        return faces

    def _faces_at(self, seeds: list[InsidePoint], ground: Floats) -> Faces:
        """Those under the stages' grounds; or, if these do not part the seeds, those of the boundaries too."""
        drawing, points = self._drawing, np.asarray(shapely.points([seed.point for seed in seeds]))
        given = (_checked(Line, place.value) for place in find_values(self._document.data, "stages.*.ground"))
        profiles = [np.array(line) for line in given if line]
        faces = faces_on_ground(profiles, ground, drawing.keys.tolerance)
        held = [shapely.contains(face, points).sum() for face in faces.polygons]
        if drawing.keys.boundaries or held.count(1) < len(seeds):
            names = self._boundaries()
            faces = faces_at_points(drawing, names, profiles, ground, points)
            self._in_air.append((", ".join(names), faces.polygons))
        return faces

    def _note_above_ground(self, ground: Floats, overhangs: list[Overhang]) -> None:
        """Of the faces that stand on the ground, those that no fill takes."""
        fills = [
            shapely.Polygon(ring)
            for index, ring in self._lines("regions", "polygon")
            if self._section["regions"][index].get("fill") is True and len(ring) > 2
        ]
        for layers, faces in self._in_air:
            left = [face for face in faces if not shapely.intersects(fills, face.point_on_surface()).any()]
            self._drawing.log.above_ground(layers, left, ground, overhangs)

    def _ground_in(self, stage: Any, existing: Floats | None) -> Floats | None:
        """The ground of an entry of [[stages]], or with None of the section, with its fills."""
        has_fills = any(place.value is True for place in find_values(self._section, "regions.*.fill"))
        if isinstance(stage, dict) or has_fills:
            with suppress(ValueError):  # The model reports it.
                own = stage and Stage.model_validate({k: stage[k] for k in ("name", "ground") if k in stage})
                return geometry_of(stage_section(Section.model_validate(self._section), own or None)).ground
            return None
        return existing

    def _waters(self, existing: Floats | None) -> None:
        drawing = self._drawing
        for _, place, name in self._named:
            if place.key in ("table", "piezometric_line"):
                stage = self._document.data["stages"][place.path[1]] if place.path[0] == "stages" else None
                with self._reporting(place.path):
                    if (ground := self._ground_in(stage, existing)) is None:
                        self._put(place, layer_line(drawing, name))
                    else:
                        self._put(place, extended_water(drawing, name, ground, whole=place.key == "table"))

    def _items(self, entry: LayerEntry, existing: Floats | None) -> list[dict[str, Any]]:
        """The keys that each line of the entry's layer gives; nothing while the section is refused."""
        self._drawing.layer(entry.layer)
        if existing is None:
            return []
        own = _checked(StageNames, entry.keys.get("stages"))
        stages = [
            place.holder
            for place in find_values(self._document.data, "stages.*.name")
            if own is None or place.value in own
        ]
        grounds = [self._ground_in(stage, existing) for stage in stages or [None]]
        known = [ground for ground in grounds if ground is not None] or [existing]
        return drawn_keys(
            self._drawing, entry.table, entry.layer, known, _checked(Length, entry.keys.get("diameter"))
        )

    def _tops(self, ground: Floats) -> None:
        tops = dict(self._lines("strata", "top"))
        drawn = {place.path[2]: (place, name) for _, place, name in self._named if place.key == "top"}
        stops: list[BaseGeometry] = [
            shapely.Polygon(ring)
            for index, ring in self._lines("regions", "polygon")
            if len(ring) > 2 and "stages" not in self._section["regions"][index]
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

    def _faces(self, layer: str | None, limits: SectionLimits) -> None:
        seeds = [seed for seed in self._seeds if seed.layer == layer and seed not in self._on_ground]
        drawing = self._drawing
        with self._reporting((*seeds[0].polygon.path[:-1], "inside")):
            names = [layer] if layer else self._boundaries()
            faces = drawing.faces(names, limits)
            taken = self._pick(faces, seeds)
            drawing.review(faces, names, taken or range(len(faces.polygons)), limits)
            self._note_untaken(faces.polygons, taken, ", ".join(names))
            # Beside the outline of one fill, that of another may have been forgotten.
            has_fills = layer and any(seed.polygon.is_fill for seed in seeds)
            left = [face for n, face in enumerate(faces.polygons) if n not in taken]
            self._in_air.append((", ".join(names), left if has_fills else faces.in_air))

    def _pick(self, faces: Faces, seeds: list[InsidePoint]) -> list[int]:
        """Give each region the face around its point. Returns the indices of these faces."""
        taken: dict[int, InsidePoint] = {}
        for seed in seeds:
            with self._reporting((*seed.polygon.path[:-1], "inside")):
                earlier = taken.setdefault(index := faces.around(seed.point), seed)
                if earlier is not seed and _share_a_stage(earlier, seed):
                    raise InputError(
                        gettext(
                            "{point} and {point2} lie in the same face: move one point, or close the gap in "
                            "the line between them",
                            point=format_point(seed.point),
                            point2=format_point(earlier.point),
                        )
                    )
                self._put_face(seed.polygon, faces.polygons[index])
        return list(taken)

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
        uses = [(name, slot.boundary and not place.is_of_works) for slot, place, name in self._named]
        uses += [(seed.layer, not seed.polygon.is_of_works) for seed in self._seeds if seed.layer]
        uses += [(entry.layer, False) for entry in self._entries]
        others = {layer_key(name) for name, _ in uses} - {layer_key(name) for name, bounds in uses if bounds}
        names = [
            la.name for key, la in drawing.layers.items() if la.curves and not la.hidden and key not in others
        ]
        if not names:
            raise InputError(gettext("no layer is left to bound the faces: name them in boundaries"))
        if len(names) > 1:
            drawing.log.add(notices.FACE_LAYERS(layers=", ".join(sorted(names))))
        return names

    def _put_face(self, place: ValueLocation, face: shapely.Polygon) -> None:
        self._put(place, shapely.get_coordinates(face.exterior)[:-1])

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


def _share_a_stage(one: InsidePoint, other: InsidePoint) -> bool:
    """Whether two regions contend for a face. One of some stages may replace the soil that is there in all."""
    first, second = (_checked(StageNames, seed.polygon.holder.get("stages")) for seed in (one, other))
    return not (second and (first is None or set(first).isdisjoint(second)))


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
