"""Replace the materials and the lists of points that a project file takes from other files."""

from typing import Any

from slopestab.io.document import ProjectDocument
from slopestab.io.places import POINT_LISTS, find_values
from slopestab.io.tables import is_table
from slopestab.io.tables.materials import read_materials
from slopestab.io.tables.points import read_points
from slopestab.model.errors import InputError
from slopestab.model.problems import quote

_MATERIALS = ("materials",)


def resolve_tables(document: ProjectDocument) -> None:
    if is_table(document.data.get("materials")):
        _resolve_materials(document)
    for slot in POINT_LISTS:
        for path, holder, key in find_values(document.data, slot.pattern):
            if _names_file(value := holder[key]):
                try:
                    holder[key], document.origins[path] = _points(document, value)
                except InputError as error:
                    # Not left as text, which would pass for a layer.
                    holder[key] = []
                    document.refuse(path, str(error))


def _is_slip_surface(value: Any) -> bool:
    return isinstance(value, str) and value.lower().endswith(".sin")


def _names_file(value: Any) -> bool:
    return is_table(value) or _is_slip_surface(value)


def _points(document: ProjectDocument, value: Any) -> tuple[list[tuple[float, float]], str]:
    if not _is_slip_surface(value):
        return read_points(document, value)

    from slopestab.io.ssap.parsing import MAX_BYTES, lines_of, points_in

    return points_in(value, lines_of(value, document.read_input(value, MAX_BYTES))), value


def _resolve_materials(document: ProjectDocument) -> None:
    """The table's rows, and the file's own [materials.NAME], which add materials or keys to them."""
    value = document.data.pop("materials")
    own = {k: keys for k, keys in value.items() if isinstance(keys, dict)} if isinstance(value, dict) else {}
    try:
        materials = read_materials(document, {k: value[k] for k in value if k not in own} if own else value)
    except InputError as error:
        document.refuse(_MATERIALS, str(error))
        return
    for name, keys in own.items():
        row = materials.setdefault(name, {})
        for key in keys:
            place = document.origins.get((*_MATERIALS, name, key))
            document.origins[(*_MATERIALS, name, key)] = ""
            if key in row:
                message = f"{place} also gives it, as {quote(row[key])}: remove one of the two"
                document.refuse((*_MATERIALS, name, key), message)
        row |= keys
    document.data["materials"] = materials
