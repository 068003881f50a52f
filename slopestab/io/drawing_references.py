"""Replace what a project file takes from its drawing by the points themselves."""

from typing import TYPE_CHECKING

import pydantic

from slopestab.i18n.language import gettext
from slopestab.io import notices
from slopestab.io.document import ProjectDocument
from slopestab.io.dxf.keys import DrawingKeys
from slopestab.io.layer_items import LayerEntry, take_layer_entries
from slopestab.io.places import POINT_LISTS, InsidePoint, PointListKey, ValueLocation, find_values
from slopestab.model.base import Frozen, Point
from slopestab.model.errors import InputError
from slopestab.model.problems import describe_errors, quote
from slopestab.model.section import Region, Section

if TYPE_CHECKING:
    from slopestab.io.dxf.drawing import Drawing
    from slopestab.io.dxf.modelspace import Modelspace


_SOURCES = ("dxf", "gis")


class _Inside(Frozen):
    inside: Point


def resolve_drawing(document: ProjectDocument, sheet: "Modelspace | None" = None) -> "Drawing | None":
    """Turn layer names and `inside` points into lists of points, and take out the drawing's own keys.

    `sheet` is the drawing, if it has been read already. Returns None if nothing is taken from one.
    """
    document.reader_keys |= {Section: tuple(DrawingKeys.model_fields), Region: ("inside",)}
    seeds, entries = _take_seeds(document), take_layer_entries(document)
    named = [
        (slot, place)
        for slot in POINT_LISTS
        for place in find_values(document.data, slot.pattern)
        if isinstance(place.value, str)
    ]
    wanted = {place.path for _, place in named} | {seed.polygon.path for seed in seeds}
    document.unresolved |= wanted
    wanted |= {entry.path for entry in entries}
    source = next(
        (place.path for key in _SOURCES for place in find_values(document.data, f"section.{key}")), None
    )
    if source is None:
        _refuse_without_drawing(document, [place for _, place in named], seeds, entries)
    if (keys := _take_keys(document)) is None:
        return None

    # Imported here, because ezdxf is slow to load.
    from slopestab.io.dxf.drawing import Drawing
    from slopestab.io.dxf.layer_resolver import LayerResolver
    from slopestab.io.dxf.unrolling import unrolled

    try:
        ground = next((place.value for _, place in named if place.path == ("section", "ground")), None)
        sheet = sheet or read_sheet(document, keys)
        measured = _measured_layers(sheet, keys, named, seeds)
        drawing = Drawing(unrolled(sheet, keys, measured, ground), keys, measured)
    except InputError as error:
        document.refuse(source or (), str(error))
        if keys.gis:
            # They may be in its attributes.
            document.unresolved.add(("materials",))
        return None
    LayerResolver(document, drawing, named, seeds, entries).run()
    document.drawing = drawing.frame
    remarks = [remark.notice for remark in drawing.remarks()]
    document.notices += remarks if wanted else [notices.UNUSED_DRAWING(file=drawing.name)]
    return drawing if wanted else None


def read_sheet(document: ProjectDocument, keys: DrawingKeys) -> "Modelspace":
    """The drawing, or the GIS files, that the keys name."""
    if keys.dxf is None:
        from slopestab.io.gis.layers import read_gis

        return read_gis(document, keys.files, keys)

    from slopestab.io.dxf.reader import read_modelspace

    return read_modelspace(keys.dxf, document.read_input(keys.dxf))


def _measured_layers(
    sheet: "Modelspace",
    keys: DrawingKeys,
    named: list[tuple[PointListKey, ValueLocation]],
    seeds: list[InsidePoint],
) -> list[str]:
    """Those whose size decides the units, or none for all. The works must not change the scale of the section."""
    from slopestab.io.dxf.modelspace import layer_key

    places = [(place, place.value) for slot, place in named if slot.boundary or place.is_of_works]
    places += [(seed.polygon, seed.layer) for seed in seeds if seed.layer]
    measured = [name for place, name in places if not place.is_of_works] + list(keys.boundaries or ())
    if measured or not places:
        return measured
    works = {layer_key(name) for _, name in places}
    shown = [la.name for key, la in sheet.layers.items() if la.shapes and not la.hidden and key not in works]
    # With every other line typed in, only the works are left to measure.
    return shown if any(not seed.polygon.is_of_works for seed in seeds) else [name for _, name in places]


def _take_seeds(document: ProjectDocument) -> list[InsidePoint]:
    seeds = []
    for path, region, _ in list(find_values(document.data, "section.regions.*.inside")):
        written = region.pop("inside")
        if not isinstance(region.get("polygon", ""), str):
            document.refuse(path, gettext("give either the points of polygon or inside, not both"))
            continue
        polygon, layer = (
            ValueLocation((*path[:-1], "polygon"), region, "polygon"),
            region.pop("polygon", None),
        )
        document.unresolved.add(polygon.path)
        try:
            seeds.append(InsidePoint(polygon, _Inside(inside=written).inside, layer))
        except InputError:
            document.refuse(
                path,
                gettext(
                    "{written} is not a point: write [x, y], with decimal points", written=quote(written)
                ),
            )
    return seeds


def _take_keys(document: ProjectDocument) -> DrawingKeys | None:
    section = document.data.get("section")
    if not isinstance(section, dict):
        return None
    written = {key: section.pop(key) for key in DrawingKeys.model_fields if key in section}
    if written.keys().isdisjoint(_SOURCES):
        for key in written:
            document.refuse(
                ("section", key),
                gettext("applies to a drawing only: add dxf or gis, or remove {key}", key=key),
            )
        return None
    try:
        return DrawingKeys.model_validate(written)
    except pydantic.ValidationError as error:
        for problem in describe_errors(error, DrawingKeys, written):
            document.refuse(("section", *problem.path), problem.message)
        return None


def _refuse_without_drawing(
    document: ProjectDocument, named: list[ValueLocation], seeds: list[InsidePoint], entries: list[LayerEntry]
) -> None:
    cure = gettext('add dxf = "FILE.dxf" to [section], or give the points as [[x, y], ...]')
    # They all have the one cure, so the first of each kind speaks for the rest.
    for place in named[:1]:
        document.refuse(
            place.path,
            gettext(
                "{place} names a layer, but there is no drawing: {cure}", place=quote(place.value), cure=cure
            ),
        )
    for entry in entries[:1]:
        document.refuse(
            entry.path, gettext('there is no drawing: add dxf = "FILE.dxf" to [section], or give its place')
        )
    for seed in seeds[:1]:
        path = (*seed.polygon.path[:-1], "inside")
        document.refuse(path, gettext("picks a face of a drawing, but there is none: {cure}", cure=cure))
