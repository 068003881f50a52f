"""The materials that the attributes of a GIS section give."""

from collections.abc import Sequence

from slopestab.i18n.language import gettext
from slopestab.io.document import ProjectDocument
from slopestab.io.dxf.modelspace import SoilTable
from slopestab.io.gis import notices
from slopestab.io.table_references import merge_materials
from slopestab.io.tables.materials import Materials, materials_of
from slopestab.model.errors import InputError
from slopestab.model.problems import quote


def resolve_attributes(document: ProjectDocument, tables: Sequence[SoilTable]) -> None:
    """Add their materials to the project's own, unless it takes those from a table."""
    own = document.data.get("materials", {})
    if ("materials",) in document.unresolved or not isinstance(own, dict):
        return
    if document.readings:
        document.notices += [notices.ATTRIBUTES_UNUSED(table=soils.table.sheet) for soils in tables]
    elif all(isinstance(keys, dict) for keys in own.values()):
        try:
            merge_materials(document, attribute_materials(document, tables), own)
        except InputError as error:
            document.data.pop("materials", None)
            document.refuse(("section", "gis"), str(error))
            document.unresolved.add(("materials",))


def attribute_materials(document: ProjectDocument, tables: Sequence[SoilTable]) -> Materials:
    materials: Materials = {}
    for table, names in tables:
        places = {name: document.origins["materials", name] for name in materials}
        for index, (name, keys) in enumerate(materials_of(document, table, names).items()):
            if materials.setdefault(name, keys) != keys:
                raise InputError(
                    gettext(
                        "{place}: {places} is also {name}, with its own values: rename one",
                        place=table.place(index),
                        places=places[name],
                        name=quote(name),
                    )
                )
    return materials
