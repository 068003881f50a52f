"""The stage after the works: its ground, its fills and its walls."""

import numpy as np
import shapely

from slopestab.i18n.language import gettext
from slopestab.io.dxf.fill_faces import cut_areas, faces_on_ground
from slopestab.io.dxf.layer_names import Role, is_structure, soil_in
from slopestab.io.dxf.network import xy
from slopestab.io.dxf.stage_grounds import layer_profile
from slopestab.io.dxf.works_names import is_cut, is_design, is_fill, names_only_a_profile
from slopestab.io.init import notices
from slopestab.io.init.interpretations import inner_point
from slopestab.io.init.layer_roles import LayerRoles
from slopestab.io.init.plan import PlannedPart, SectionPlan
from slopestab.io.init.works_layers import stands_above
from slopestab.model.errors import InputError
from slopestab.model.lines import MAX_OFFSET, Floats
from slopestab.model.overhangs import ground_line
from slopestab.model.section import Section
from slopestab.model.stage import Stage
from slopestab.model.stage_section import stage_section


def plan_works(layer_roles: LayerRoles, plan: SectionPlan, ground: Floats) -> None:
    """Add to the plan of the existing section, whose `ground` is known, what the works change."""
    tolerance, existing = plan.keys.tolerance, shapely.LineString(ground)
    profiles, left_out = _readable_profiles(layer_roles, ground)
    fills: list[tuple[str, shapely.Polygon]] = []
    after = ground
    for name, line in profiles.items():
        faces = faces_on_ground([line], ground, tolerance).polygons
        cuts = cut_areas(line, ground, tolerance)
        if not faces and not len(cuts):
            plan.log.add(notices.SAME_PROFILE(layer=name))
            continue
        if plan.design is None:
            plan.design, after = name, _whole(line, ground)
            areas = {"cut": float(shapely.area(cuts).sum()), "fill": float(sum(f.area for f in faces))}
            spot = max([*cuts, *faces], key=lambda area: area.area).point_on_surface()
            plan.log.add(notices.DESIGN(layer=name, **areas), [xy(spot.coords[0])])
            if not existing.dwithin(shapely.LineString(line), MAX_OFFSET):
                plan.log.add(notices.PROFILES_APART(layer=name))
        elif len(cuts) or not is_fill(name):
            left_out.append(name)
            continue
        fills += [(name, face) for face in faces]
    if left_out:
        plan.log.add(notices.OTHER_DESIGNS(layers=", ".join(left_out)))
    if dug := [
        n for n in layer_roles.with_role(Role.DESIGN) if n not in (*layer_roles.profiles, *layer_roles.works)
    ]:
        plan.log.add(notices.ROLES[Role.RETRACED](layers=", ".join(dug)))
    plan.regions += _works_parts(layer_roles, fills, after)
    if built := list(layer_roles.works):
        plan.log.add(notices.BUILT_LATER(layers=", ".join(built)))
    if plan.is_staged and (walls := [name for name in layer_roles.outlines if is_structure(name)]):
        plan.log.add(notices.WALL_EXISTS(layers=", ".join(walls)))


def _readable_profiles(layer_roles: LayerRoles, ground: Floats) -> tuple[dict[str, Floats], list[str]]:
    """The lines, with the likeliest to be the finished ground first; and the layers that hold none."""

    def rank(name: str) -> tuple[bool | float, ...]:
        width = np.ptp(layer_roles.shape([name]).bounds[::2])
        return (
            name == layer_roles.design,
            names_only_a_profile(name),
            is_design(name),
            not is_cut(name),
            width,
        )

    lines, others = {}, []
    for order, name in enumerate(sorted(layer_roles.profiles, key=rank, reverse=True)):
        try:
            lines[name] = layer_profile(layer_roles.drawing, name, ground)
        except InputError as error:
            if order == 0 and (name == layer_roles.design or names_only_a_profile(name)):
                raise InputError(
                    gettext("{error}. If it is no design profile, give --no-stages", error=error)
                ) from None
            others.append(name)
    return lines, others


def _whole(profile: Floats, ground: Floats) -> Floats:
    stage = Stage(name="after", ground=profile.tolist())
    return ground_line(stage_section(Section(ground=ground.tolist()), stage).ground or (), "")[0]


def _works_parts(
    layer_roles: LayerRoles, fills: list[tuple[str, shapely.Polygon]], after: Floats
) -> list[PlannedPart]:
    """The fills under the profiles; then the outlines, with the smaller over the larger and walls over all."""
    pieces = [
        (PlannedPart(name, inner_point(face), _fill_name(name), f"fill {name}", later=True, fill=True), face)
        for name, face in fills
    ]
    outlines = [(name, shape) for name, shapes in layer_roles.works.items() for shape in shapes]
    for name, shape in sorted(outlines, key=lambda piece: (is_structure(piece[0]), -piece[1].area)):
        inside = None if len(layer_roles.drawing.faces([name]).polygons) == 1 else inner_point(shape)
        raises = stands_above(shape, after) or bool(shape.bounds[1] > after[:, 1].max())
        pieces.append((PlannedPart(name, inside, soil_in(name), name, later=True, fill=raises), shape))
    kept = []
    for order, (part, shape) in enumerate(pieces):
        # A fill that is also drawn as an outline would else be there twice.
        visible = shape - shapely.union_all([other for _, other in pieces[order + 1 :]])
        if order >= len(fills) or order == len(pieces) - 1 or not visible.buffer(-MAX_OFFSET / 2).is_empty:
            kept.append(part)
    return kept


def _fill_name(layer: str) -> str:
    return soil_in(layer) if is_fill(layer) else "fill"
