"""Replace the materials and the lists of points that a project file takes from other files."""

from typing import Any

from slopestab.i18n.language import gettext
from slopestab.io.document import ProjectDocument
from slopestab.io.places import POINT_LISTS, SEEPAGE_TABLES, find_values
from slopestab.io.tables import is_table
from slopestab.io.tables.materials import Materials, read_materials
from slopestab.io.tables.points import read_points
from slopestab.model.errors import InputError
from slopestab.model.problems import quote

_MATERIALS = ("materials",)


def resolve_tables(document: ProjectDocument) -> None:
    if is_table(document.data.get("materials")):
        _resolve_materials(document)
    for table in SEEPAGE_TABLES:
        for drains in find_values(document.data, f"{table}.drains"):
            # One layer or file needs no brackets.
            if isinstance(drains.value, str) or is_table(drains.value):
                drains.holder["drains"] = [drains.value]
    for slot in POINT_LISTS:
        for path, holder, key in find_values(document.data, slot.pattern):
            if _names_file(value := holder[key]):
                # A stage's key keeps its table's name, as in stages.ground.
                name = slot.pattern.replace(".*", "") if path[0] == "stages" or isinstance(key, int) else key
                try:
                    holder[key], document.origins[path] = _points(document, value, name)
                except InputError as error:
                    # Not left as text, which would pass for a layer.
                    holder[key] = []
                    document.refuse(path, str(error))


def _is_slip_surface(value: Any) -> bool:
    return isinstance(value, str) and value.lower().endswith(".sin")


def _names_file(value: Any) -> bool:
    return is_table(value) or _is_slip_surface(value)


def _points(document: ProjectDocument, value: Any, key: str) -> tuple[list[tuple[float, float]], str]:
    if not _is_slip_surface(value):
        return read_points(document, value, key)

    from slopestab.io.ssap.parsing import MAX_BYTES, lines_of, points_in

    return points_in(value, lines_of(value, document.read_input(value, MAX_BYTES))), value


def _resolve_materials(document: ProjectDocument) -> None:
    value = document.data.pop("materials")
    own = (
        {name: keys for name, keys in value.items() if _is_material(name, keys)}
        if isinstance(value, dict)
        else {}
    )
    patterns = ("section.*.*.material", "joints.*.material")
    used = [str(place.value) for pattern in patterns for place in find_values(document.data, pattern)]
    try:
        rows = read_materials(document, {k: value[k] for k in value if k not in own} if own else value, used)
    except InputError as error:
        document.refuse(_MATERIALS, str(error))
        return
    merge_materials(document, rows, own)


def _is_material(name: str, keys: Any) -> bool:
    """A material may be called "columns" too, but its values are not all text."""
    if name in ("columns", "units") and isinstance(keys, dict):
        return "piezometric_line" in keys or not all(isinstance(value, str) for value in keys.values())
    return isinstance(keys, dict)


def merge_materials(document: ProjectDocument, rows: Materials, own: Materials) -> None:
    """The `rows` of a table, and the file's `own` [materials.NAME], which add materials or keys to them."""
    for name, keys in own.items():
        row = rows.setdefault(name, {})
        for key in keys:
            place = document.origins.get((*_MATERIALS, name, key))
            document.origins[(*_MATERIALS, name, key)] = ""
            if key in row:
                message = gettext(
                    "{place} also gives it, as {row}: remove one of the two", place=place, row=quote(row[key])
                )
                document.refuse((*_MATERIALS, name, key), message)
        row |= keys
    document.data["materials"] = rows
