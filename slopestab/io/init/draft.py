"""From a drawing to a draft of its project file, read back as a run would read it."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.i18n.language import gettext
from slopestab.io.document import ProjectDocument, SoilReading
from slopestab.io.drawing_references import read_sheet, resolve_drawing
from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.errors import DrawingError, LayerLines, LocatedNotice
from slopestab.io.dxf.keys import DrawingKeys
from slopestab.io.dxf.layer_names import Role
from slopestab.io.dxf.modelspace import Modelspace
from slopestab.io.dxf.repair_log import RepairLog
from slopestab.io.dxf.unrolling import unrolled
from slopestab.io.dxf.unused_lines import Place, UnusedLines
from slopestab.io.gis.materials import attribute_materials
from slopestab.io.init import notices
from slopestab.io.init.guesses import first_plan, linework_by_name
from slopestab.io.init.interpretations import Interpretation, interpretations_for
from slopestab.io.init.layer_roles import LayerRoles
from slopestab.io.init.loads_and_supports import DrawnItem, drawn_items
from slopestab.io.init.material_names import name_materials
from slopestab.io.init.plan import LayerChoices, SectionPlan, StagePair
from slopestab.io.init.works_plan import plan_works
from slopestab.io.tables.materials import Materials
from slopestab.model.errors import InputError
from slopestab.model.geometry import geometry_of
from slopestab.model.material import Material
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.model.soil_values import soil_value_notices
from slopestab.model.stage_model import model_of
from slopestab.model.stage_notices import project_notices

# Stands in for the values that the user has yet to give. It is never written.
_ANY_SOIL = {"gamma": 20, "phi": 30}
_STAGES = StagePair()


@dataclass(frozen=True)
class Draft:
    """`areas` follow the parts of the plan. In `project`, each part is of a stand-in material."""

    plan: SectionPlan
    project: Project
    areas: list[BaseGeometry]
    loads_and_supports: list[DrawnItem]
    guesses: list[LocatedNotice]
    repairs: list[LocatedNotice]
    sketch: LayerLines
    # What the attributes of a GIS file give, or the user's table of soils.
    soils: Materials
    readings: dict[tuple[str, str], SoilReading]


def draft_of(
    source: Path | Sequence[Path],
    keys: DrawingKeys,
    ground: str | None = None,
    water: str | None = None,
    design: str | None = None,
    stages: StagePair | None = _STAGES,
) -> Draft:
    """`source` is where the files of `keys` are now.

    `ground`, `water` and `design` name layers, in place of the guesses. `stages` names the states before and after
    the works; with None, the drawing is read as one state.
    """
    choices = LayerChoices(ground, water, design, stages)
    files = tuple(map(str, [source] if isinstance(source, Path) else source))
    here = keys.replace(dxf=files[0]) if keys.dxf else keys.replace(gis=files)
    sheet = read_sheet(ProjectDocument(Path("project.toml"), "", {}, {}), here)
    layer_roles, plan = _first_plan(sheet, keys, choices)
    if plan.ground and layer_roles.drawing.sheet.trace not in (None, plan.ground):
        # A run unrolls along the ground.
        layer_roles, plan = _first_plan(sheet, keys, choices._replace(ground=plan.ground))
    refusals = []
    for layout in interpretations_for(layer_roles):
        try:
            return _try_interpretation(
                layout, layer_roles, replace(plan, log=RepairLog(list(plan.log.remarks))), sheet
            )
        except InputError as error:
            refusals.append(error)
    raise DrawingError(str(refusals[0]), layer_roles.drawing.sketch)


def _first_plan(
    sheet: Modelspace, keys: DrawingKeys, choices: LayerChoices
) -> tuple[LayerRoles, SectionPlan]:
    ground = choices.ground
    flat = unrolled(sheet, keys, [ground] if ground else linework_by_name(sheet), ground, ask=True)
    return first_plan(flat, keys.replace(unroll=True) if flat.trace else keys, choices)


def _try_interpretation(
    layout: Interpretation, layer_roles: LayerRoles, plan: SectionPlan, sheet: Modelspace
) -> Draft:
    layout(layer_roles, plan)
    if layer_roles.with_role(Role.DESIGN):
        existing, _ = _load_plan(replace(plan, design_water=None), sheet)
        plan_works(layer_roles, plan, geometry_of(existing.section).ground)
    project, drawing = _load_plan(plan, sheet)
    if drawing.frame != layer_roles.drawing.frame:
        raise InputError(gettext("its size leaves its units in doubt: give them with --units"))
    geometry, after = (geometry_of(model_of(project, name).section) for name in plan.stage_names)
    areas = [
        shapely.union_all(
            [
                zone.polygon
                for zone in (after if part.later else geometry).zones
                if zone.material == part.material
            ]
        )
        for part in plan.parts
    ]
    name_materials(drawing, plan, areas)
    unused = UnusedLines(drawing, project)
    places = {layer.name: unused.places(layer) for layer in drawing.layers.values() if not layer.hidden}
    on_ground = [name for name, found in places.items() if Place.ON_GROUND in found]
    loads_and_supports = drawn_items(layer_roles, plan, geometry, after, on_ground)
    if max(np.ptp(one.ground[:, 1]) for one in (geometry, after)) <= plan.keys.tolerance:
        plan.log.add(notices.LEVEL_GROUND())
    if idle := [name for name in layer_roles.with_role(Role.BOUNDARY) if not _is_used(name, plan)]:
        plan.log.add(notices.ROLES[Role.RETRACED](layers=", ".join(idle)))
    # The guesses have said as much.
    repairs = [remark for remark in drawing.remarks() if not remark.notice.code.startswith("dxf-units")]
    mentioned = {item.layer for item in loads_and_supports} | set(layer_roles.with_role(Role.WATER))
    for name in (name for name in places if name not in mentioned):
        repairs += unused.layer_remarks(drawing.layer(name), places[name])
    repairs += unused.stated_loads([item.values["x"] for item in loads_and_supports if item.active])
    attributes = ProjectDocument(Path(sheet.name), "", {}, {})
    soils = attribute_materials(attributes, sheet.soil_tables)
    found = [*project_notices(project), *attributes.notices, *doubtful_values(soils)]
    repairs += [LocatedNotice(notice) for notice in dict.fromkeys(found)]
    return Draft(
        plan,
        project,
        areas,
        loads_and_supports,
        plan.log.remarks,
        repairs,
        drawing.sketch,
        soils,
        attributes.readings,
    )


def doubtful_values(soils: Materials) -> Iterator[Notice]:
    for name, keys in soils.items():
        # The project file may yet complete the material, and a run refuses what is still wrong.
        with suppress(InputError):
            yield from soil_value_notices(name, Material(**keys))


def _is_used(layer: str, plan: SectionPlan) -> bool:
    return layer in (plan.keys.boundaries or ()) or any(part.layer == layer for part in plan.parts)


def _load_plan(plan: SectionPlan, sheet: Modelspace) -> tuple[Project, Drawing]:
    for number, part in enumerate(plan.parts, 1):
        part.material = f"no. {number}"
    section = plan.section() | {
        "strata": [plan.part_keys(part) for part in plan.strata],
        "regions": [plan.part_keys(part) for part in plan.regions],
    }
    data: dict[str, Any] = {
        "materials": {p.material: dict(_ANY_SOIL) for p in plan.parts},
        "section": section,
        "stages": plan.stages(),
    }
    if plan.water:
        data["water"] = {"table": plan.water}
    document = ProjectDocument(Path(sheet.name), "", data, {})
    drawing = resolve_drawing(document, sheet)
    try:
        project = document.validate(Project, provenance=document.provenance())
    except InputError as error:
        raise InputError(_in_terms_of_the_drawing(str(error), str(document.path), plan)) from None
    assert drawing is not None
    return project, drawing


def _in_terms_of_the_drawing(message: str, file: str, plan: SectionPlan) -> str:
    """There is no project file yet, so its keys would mean nothing."""

    def layer(match: re.Match[str]) -> str:
        if match["rest"]:
            return match["rest"]
        if match["stage"]:
            return f"layer {plan.design_water if match['table'] == 'water' else plan.design}: "
        if match["table"] in ("table", "bottom"):
            return (
                f"layer {plan.water}: " if match["table"] == "table" else gettext("the level of the base: ")
            )
        parts = plan.strata if match["table"] == "strata" else plan.regions
        name = parts[int(match["index"]) - 1].layer if match["index"] else None
        return f"layer {name or ', '.join(plan.keys.boundaries or [p.layer or '' for p in plan.regions])}: "

    start = r"(?:section|water|(?P<stage>stages)\[\d\])"
    place = start + r"(?:\.(?P<table>\w+)(?:\[(?P<index>\d+)\])?)?[^:\n]*: (?P<rest>layer )?"
    return re.sub(f"^{re.escape(file)}: {place}", layer, message, flags=re.MULTILINE)
