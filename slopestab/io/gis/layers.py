"""The features of GIS files as the layers of a drawing. Features with one name make one layer."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.i18n.language import gettext
from slopestab.io.document import ProjectDocument
from slopestab.io.dxf import limits
from slopestab.io.dxf.keys import DrawingKeys
from slopestab.io.dxf.layer_names import Role, is_soil_name, role_of
from slopestab.io.dxf.modelspace import Layer, Modelspace, Shape, SoilTable, TextLabel, layer_key
from slopestab.io.dxf.unrolling import DEGREES
from slopestab.io.gis import notices
from slopestab.io.gis.attributes import Described, attribute_sheet, describe, has_field
from slopestab.io.gis.features import FeatureTable, read_features
from slopestab.io.gis.ssap_fields import is_ssap, with_plain_fields
from slopestab.io.tables.options import ColumnOptions
from slopestab.io.tables.table import InputTable
from slopestab.model.errors import InputError
from slopestab.model.lines import Floats
from slopestab.model.problems import quote

# In m: no level on Earth is higher, and every northing in Italy is.
_HIGHEST = 9000
# A polygon with such a name, and no soil values, is no soil.
_NOT_SOILS = (Role.WATER, Role.SURCHARGE, Role.PILES, Role.FRAME)


def read_gis(document: ProjectDocument, files: Sequence[str], keys: DrawingKeys) -> Modelspace:
    sheet = Modelspace(", ".join(files), {}, 0, in_metres=True, from_gis=True)
    options = keys.attributes or ColumnOptions()
    tables = [table for file in files for table in read_features(document, file, sheet.notices)]
    for name in (*options.columns.values(), *options.ignore):
        if not any(has_field(table, name) for table in tables):
            fields = dict.fromkeys(
                key for table in tables for one in table.features for key in one.attributes
            )
            raise InputError(
                gettext(
                    "{sheet} has no field {name}: its fields are {fields}",
                    sheet=sheet.name,
                    name=quote(name),
                    fields=", ".join(fields) or gettext("none"),
                )
            )
    geometries = [feature.geometry for table in tables for feature in table.features]
    if shapely.get_num_coordinates(np.array(geometries, dtype=object)).sum() > limits.VERTICES:
        raise InputError(
            gettext(
                "{sheet} has more than {vertices:,} vertices: simplify the section",
                sheet=sheet.name,
                vertices=limits.VERTICES,
            )
        )
    for table in tables:
        table = _with_lines(with_plain_fields(table, sheet.notices) if is_ssap(table) else table, sheet)
        sheet.web_mercator |= table.web_mercator
        if table.features:
            _add_table(sheet, table, options, numbered=len(tables) > 1)
    for key in options.units:
        if not any(key in soils.table.units for soils in sheet.soil_tables) and key != "q":
            raise InputError(
                gettext(
                    "{sheet}: units names {key}, but no such field is read: remove it",
                    sheet=sheet.name,
                    key=key,
                )
            )
    _check_coordinates(sheet, keys)
    return sheet


def _with_lines(table: FeatureTable, sheet: Modelspace) -> FeatureTable:
    """Without the features that are points, or have no geometry."""
    bare = [feature.number for feature in table.features if not any(_pieces(feature.geometry))]
    if bare:
        sheet.notices.append(
            notices.NO_GEOMETRY(table=attribute_sheet(table), count=len(bare), first=bare[0])
        )
    numbers = set(bare)
    return replace(table, features=[feature for feature in table.features if feature.number not in numbers])


def _pieces(geometry: BaseGeometry | None) -> Iterator[shapely.LineString | shapely.Polygon]:
    if isinstance(geometry, shapely.LineString | shapely.Polygon):
        yield from [] if geometry.is_empty else [geometry]
    else:
        for part in getattr(geometry, "geoms", ()):
            yield from _pieces(part)


def _is_area(one: Described) -> bool:
    return isinstance(next(_pieces(one.feature.geometry)), shapely.Polygon)


def _add_table(sheet: Modelspace, table: FeatureTable, options: ColumnOptions, numbered: bool) -> None:
    described, attributes = describe(table, options)
    # A new feature often keeps the values of the one before, or the defaults of the form.
    for n, one in enumerate(described):
        if one.values and role_of(one.name) in (Role.WATER, Role.SURCHARGE) and not is_soil_name(one.name):
            sheet.notices.append(
                notices.NO_SOIL(table=attribute_sheet(table), number=one.feature.number, name=one.name)
            )
            described[n] = one._replace(values=())
    described = _named(table, described)
    for one in described:
        is_soil = bool(one.values) or (_is_area(one) and not one.q and role_of(one.name) not in _NOT_SOILS)
        shapes = [
            _shape(piece, table, one.feature.number, numbered) for piece in _pieces(one.feature.geometry)
        ]
        layer = _layer_for(sheet, one.name, shapes, one.name if is_soil else "")
        layer.shapes += shapes
        if one.q:
            # As a drawing has it: a text over the middle of the load.
            points = np.vstack([np.asarray(part) for shape in shapes for part in shape.parts])
            middle = float(points[:, 0].min() + np.ptp(points[:, 0]) / 2), float(points[:, 1].max())
            layer.labels.append(TextLabel(f"{one.q:.2f} kPa", middle, float(np.ptp(points[:, 1])) / 5 + 0.1))
    if attributes and any(one.values for one in described):
        sheet.soil_tables.append(_soil_table(attributes, described))
    elif attributes:
        sheet.notices += map(attributes.unread_notice, attributes.unread[:10])


def _named(table: FeatureTable, described: list[Described]) -> list[Described]:
    """A feature without a name takes its table's, with a number if it is one of several soils."""
    names, role = {one.name for one in described}, role_of(table.name)
    has_soils = [bool(one.values) or _is_area(one) for one in described]
    # The line of a table called "falda" is the water table, whatever survey it is named after.
    says_more = role is not Role.BOUNDARY and all(role_of(name) is Role.BOUNDARY for name in names)
    if says_more and not any(has_soils) and (role is not Role.GROUND or len(names) == 1):
        return [one._replace(name=table.name) for one in described]
    stem = table.name if role is Role.BOUNDARY or not any(one.values for one in described) else "soil"
    first: dict[object, int] = {}
    named = []
    for one, is_soil in zip(described, has_soils, strict=True):
        number = first.setdefault(one.values or one.feature.number, one.feature.number)
        own = f"{stem}-{number}" if is_soil and len(described) > 1 else f"{stem}-load" if one.q else stem
        named.append(one._replace(name=one.name or own))
    return named


def _shape(
    piece: shapely.LineString | shapely.Polygon, table: FeatureTable, number: int, numbered: bool
) -> Shape:
    lines = list(shapely.get_rings(piece)) if isinstance(piece, shapely.Polygon) else [piece]
    parts = tuple(shapely.get_coordinates(shapely.force_3d(line), include_z=True) for line in lines)
    if not all(
        (np.abs(shapely.get_coordinates(line, include_z=line.has_z)) < limits.COORDINATE).all()
        for line in lines
    ):
        place = attribute_sheet(table).place(number)
        raise InputError(
            gettext(
                "{place}: a vertex has a coordinate that is missing, or is huge: correct or delete it",
                place=place,
            )
        )
    # A polygon with its holes is what a hatch is in CAD.
    kind = "HATCH" if isinstance(piece, shapely.Polygon) else "POLYLINE"
    return Shape(kind, f"#{table.name}-{number}" if numbered else f"#{number}", parts)


def _layer_for(sheet: Modelspace, name: str, shapes: list[Shape], soil: str) -> Layer:
    """The layer of that name. A soil with several tops gets a layer for each, as a layer holds one line."""
    own, count = name, 1
    while (layer := sheet.layers.get(layer_key(own))) and (
        layer.soil != soil or (soil and not _goes_with(layer, shapes))
    ):
        own = f"{name} ({(count := count + 1)})"
    return sheet.layers.setdefault(layer_key(own), Layer(own, soil=soil))


def _goes_with(layer: Layer, shapes: list[Shape]) -> bool:
    def ends(group: list[Shape]) -> set[tuple[float, ...]]:
        return {tuple(np.asarray(shape.parts[0])[end].round(3)) for shape in group for end in (0, -1)}

    def span(group: list[Shape]) -> float:
        return float(np.ptp(np.vstack([np.asarray(shape.parts[0]) for shape in group])[:, :2], axis=0).max())

    kinds = {shape.kind for shape in (*layer.shapes, *shapes)}
    if "HATCH" in kinds:
        return len(kinds) == 1
    # One line in several features, which meet end to end.
    return len(ends(layer.shapes) & ends(shapes)) == 1 and span(layer.shapes + shapes) > max(
        span(layer.shapes), span(shapes)
    )


def _soil_table(attributes: InputTable, described: list[Described]) -> SoilTable:
    """A row for each soil. Where its features differ, the rows are kept, to be refused."""
    first = {(one.name, one.values): one for one in reversed(described) if one.values}
    names = {one.feature.number: one.name for one in first.values()}
    rows = [row for row in attributes.rows if row.number in names]
    return SoilTable(replace(attributes, rows=rows), [names[row.number] for row in rows])


def _check_coordinates(sheet: Modelspace, keys: DrawingKeys) -> None:
    parts: list[Floats] = [
        np.asarray(p) for layer in sheet.layers.values() for shape in layer.shapes for p in shape.parts
    ]
    if not parts:
        raise InputError(
            gettext("{sheet} has no lines or polygons: draw the section in it", sheet=sheet.name)
        )
    points = np.vstack(parts)
    placed = keys.units is not None or keys.shift != (0, 0)
    if any(np.ptp(part[:, 2]) for part in parts) and keys.unroll is not False:
        return
    if np.ptp(points[:, :2], axis=0).max() < DEGREES or (points[:, 1].max() > _HIGHEST and not placed):
        raise InputError(
            gettext(
                "{sheet} is a map, with no levels: y reaches {points:.7g}. Drape its line on a terrain "
                "model, or draw the section with x as distance and y as level. If it is such a section, "
                "moved on the map, give shift or units",
                sheet=sheet.name,
                points=points[:, 1].max(),
            )
        )
