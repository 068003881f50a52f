"""A draft whose materials come from the user's table of soils."""

from dataclasses import replace
from pathlib import Path

from slopestab.i18n.language import gettext
from slopestab.io.document import ProjectDocument
from slopestab.io.dxf.errors import LocatedNotice
from slopestab.io.init import notices
from slopestab.io.init.draft import Draft, doubtful_values
from slopestab.io.init.material_names import material_name
from slopestab.io.tables.materials import read_materials
from slopestab.model.errors import InputError


def with_soil_table(draft: Draft, table: Path) -> Draft:
    """Each material takes the name of its row, where the two differ only in case or punctuation."""
    if draft.soils:
        raise InputError(gettext("--materials: the attributes already give the soil values: remove it"))
    document = ProjectDocument(Path("project.toml"), "", {}, {})
    soils = read_materials(document, {"file": str(table)}, [part.material for part in draft.plan.parts])
    parts = draft.plan.parts
    for part in parts:
        rows = [name for name in soils if material_name(name) == part.material]
        part.material = rows[0] if len(rows) == 1 else part.material
    lacking = [
        LocatedNotice(notices.NOT_IN_TABLE(name=name, table=table.name, rows=", ".join(soils)))
        for name in dict.fromkeys(part.material for part in parts if part.material not in soils)
    ]
    found = dict.fromkeys([*document.notices, *doubtful_values(soils)])
    repairs = [*draft.repairs, *map(LocatedNotice, found)]
    return replace(
        draft, soils=soils, readings=document.readings, guesses=draft.guesses + lacking, repairs=repairs
    )
