"""The warnings about a whole project: those of each stage's model, and those about the stages themselves."""

from collections.abc import Iterator

import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.i18n.language import Message
from slopestab.model import notices
from slopestab.model.geometry import Geometry, geometry_of
from slopestab.model.lines import MAX_OFFSET, Floats, extend_line
from slopestab.model.notice import Notice, NoticeTemplate
from slopestab.model.plausibility import model_notices
from slopestab.model.polygons import polygon_under
from slopestab.model.project import Project
from slopestab.model.stage import Stage
from slopestab.model.stage_model import analysed_stages, model_of
from slopestab.model.water_steps import water_line

_FILL_NOT_CUT = NoticeTemplate(
    "stage-fill-not-cut",
    "Its ground passes through region {number}, but that is a fill of every stage and raises the ground "
    "again.",
    advice=Message("To excavate it, remove its fill key and lead the section's ground over it."),
)


def project_notices(project: Project) -> tuple[Notice, ...]:
    """A warning that does not hold in every analysed stage starts with the names of those in which it does."""
    if not project.stages:
        return model_notices(project)
    analysed = analysed_stages(project)
    stages_of: dict[Notice, list[str | None]] = {}
    for name in analysed:
        for notice in dict.fromkeys(stage_notices(project, name)):
            stages_of.setdefault(notice, []).append(name)
    found = [notices.STAGE_UNCHECKED(stage=one.name) for one in project.stages if one.name not in analysed]
    for notice, names in stages_of.items():
        # A material that only some stages use is not unused.
        if names == analysed or notice.code != notices.UNUSED_MATERIAL.code:
            general = None in names or (names == analysed and not notice.code.startswith("stage-"))
            prefix = Message("Stage {name}", name=", ".join(filter(None, names)))
            found.append(notice if general else notice.with_prefix(prefix))
    return tuple(found)


def stage_notices(project: Project, name: str | None) -> Iterator[Notice]:
    """Those of one stage, or with None of the items that name no stage."""
    model, before = model_of(project, name), geometry_of(project.section)
    after = geometry_of(model.section)
    # What the stage digs out or covers is meant to go.
    own = [f"section.regions[{n}].polygon" for n, one in enumerate(project.section.regions, 1) if one.stages]
    removed = [notice for place, notice in after.losses.items() if place not in (*own, *before.losses)]
    yield from (notice for notice in model_notices(model) if notice not in removed)
    for stage in project.stages:
        if stage.name == name and stage.ground:
            yield from _ground_notices(project, stage, model, before, after)


def _ground_notices(
    project: Project, stage: Stage, model: Project, before: Geometry, after: Geometry
) -> Iterator[Notice]:
    def under(line: Floats) -> BaseGeometry:
        floor = min(after.base[:, 1].min(), line[:, 1].min()) - 1
        left, right = after.x_range
        whole = shapely.make_valid(polygon_under(extend_line(line, left, right), floor))
        return whole & shapely.box(left, after.base[:, 1].min(), right, line[:, 1].max() + 1)

    old, new = under(before.ground), under(after.ground)
    regions = [shapely.Polygon(region.polygon) for region in model.section.present_regions.values()]
    added = new - shapely.union_all([old, *shapely.make_valid(regions)])
    if point := _thick_point(added):
        yield notices.STAGE_GROUND_RAISED(area=added.area, x=point.x, y=point.y)
    cut = shapely.LineString(stage.ground)
    for number, region in project.section.present_regions.items():
        if region.fill and project.section.ground:
            inside = shapely.buffer(shapely.make_valid(shapely.Polygon(region.polygon)), -MAX_OFFSET)
            if not ((cut & inside) - shapely.LineString(project.section.ground).buffer(MAX_OFFSET)).is_empty:
                yield _FILL_NOT_CUT(number=number)
    if project.water.table and not (stage.water and "table" in stage.water.model_fields_set):
        water = under(water_line(project.water.table, after.ground))
        if point := _thick_point((old - new) & water):
            yield notices.STAGE_FLOODED(x=point.x, y=point.y)


def _thick_point(shape: shapely.Geometry) -> shapely.Point | None:
    """A point in the shape, unless it is all a sliver of drawing error."""
    core = shapely.buffer(shape, -MAX_OFFSET / 2)
    return None if core.is_empty else shapely.point_on_surface(core)
