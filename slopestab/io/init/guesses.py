"""The guesses that come before the strata: units, clutter, and the role of each layer."""

import re
from collections import Counter
from contextlib import suppress

from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.errors import XY, DrawingError
from slopestab.io.dxf.faces import SectionLimits, enclosed_faces
from slopestab.io.dxf.keys import DrawingKeys, guess_units
from slopestab.io.dxf.layer_names import Role, role_of
from slopestab.io.dxf.modelspace import Modelspace
from slopestab.io.dxf.network import xy
from slopestab.io.dxf.section_layers import Curve, size_of
from slopestab.io.init import notices
from slopestab.io.init.ignored_entities import frames, trial_arcs
from slopestab.io.init.layer_roles import LayerRoles, classify_layers, named_roles
from slopestab.io.init.plan import SectionPlan
from slopestab.io.init.several_sections import check_sheet
from slopestab.model.errors import InputError

_LINEWORK = (Role.GROUND, Role.BOUNDARY)


def linework_by_name(sheet: Modelspace) -> list[str]:
    return [
        la.name
        for la in sheet.layers.values()
        if (la.soil or role_of(la.name) in _LINEWORK) and not la.hidden
    ]


def first_plan(
    sheet: Modelspace, keys: DrawingKeys, ground: str | None, water: str | None
) -> tuple[LayerRoles, SectionPlan]:
    measured = linework_by_name(sheet)
    drawing = Drawing(sheet, keys, measured)
    plan = SectionPlan(keys)
    try:
        _ignore_frames_and_arcs(LayerRoles(drawing, named_roles(drawing, ground, water)), plan)
        if plan.keys != keys:
            drawing = Drawing(sheet, plan.keys, measured)
        roles = named_roles(drawing, ground, water)
        check_sheet(
            drawing, LayerRoles(drawing, roles).curves([n for n in roles if roles[n] in _LINEWORK]), plan.log
        )
        layer_roles = classify_layers(drawing, roles)
        if keys.units is None and not sheet.in_metres:
            units, rival, notice = guess_units(
                size_of(sheet, plan.keys, layer_roles.linework), sheet.insunits
            )
            if units != drawing.frame.units:
                drawing = Drawing(sheet, plan.keys.replace(units=units))
                layer_roles = classify_layers(drawing, roles)
            plan.log.add(notice)
            # If the units are in doubt they are not written, so every run warns until the user gives them.
            plan.keys = plan.keys.replace(units=None if rival else units)
    except InputError as error:
        raise DrawingError(str(error), drawing.sketch) from None
    _note_scales(drawing, plan)
    _note_roles(layer_roles, plan)
    _note_fills(layer_roles, plan)
    return layer_roles, plan


def _middle(curve: Curve) -> XY:
    return xy(curve.points[len(curve.points) // 2])


def _ignore_frames_and_arcs(layer_roles: LayerRoles, plan: SectionPlan) -> None:
    curves, tolerance = layer_roles.curves(layer_roles.linework), plan.keys.tolerance
    boxes = frames(curves, tolerance)
    arcs = trial_arcs([curve for curve in curves if not any(curve is box for box in boxes)], tolerance)
    every = [curve for layer in layer_roles.drawing.layers.values() for curve in layer.curves]
    names = []
    for wording, group in ((notices.FRAMES, boxes), (notices.TRIAL_ARCS, arcs)):
        # A handle stands for a whole block, so what is in a block cannot be left out alone.
        others = Counter(c.handle for c in every) - Counter(c.handle for c in group)
        all_arcs = Counter(c.kind for c in group) == Counter(c.kind for c in every if c.kind == "ARC")
        if named := [curve for curve in group if all_arcs or curve.handle not in others]:
            names += ["ARC"] if all_arcs else [curve.handle for curve in named]
            layers = ", ".join(dict.fromkeys(curve.layer for curve in named))
            plan.log.add(wording(layers=layers, count=len(named)), [_middle(curve) for curve in named])
    if names:
        plan.keys = plan.keys.replace(leave_out=tuple(dict.fromkeys((*plan.keys.leave_out, *names))))


def _note_scales(drawing: Drawing, plan: SectionPlan) -> None:
    texts = " ".join(label.text for layer in drawing.layers.values() for label in layer.labels)
    scales = sorted({int(scale) for scale in re.findall(r"\b1 ?: ?(\d{1,4}0)\b", texts)})
    if len(scales) > 1 and plan.keys.exaggeration == 1:
        plan.log.add(notices.TWO_SCALES(scales=", ".join(f"1:{scale}" for scale in scales)))


def _note_fills(layer_roles: LayerRoles, plan: SectionPlan) -> None:
    """A layer outside the soil is left out. If it stands on the ground, it may be a new fill."""
    for name in layer_roles.with_role(Role.OUTSIDE) if layer_roles.ground else ():
        ground = layer_roles.lines[layer_roles.ground or ""]
        lines = [line for curve in layer_roles.curves([name]) for line in curve.lines]
        with suppress(InputError):
            plan.log.above_ground(
                name, enclosed_faces(lines, plan.keys.tolerance, SectionLimits(ground)).in_air, ground
            )


def _note_roles(layer_roles: LayerRoles, plan: SectionPlan) -> None:
    plan.ground = layer_roles.ground
    if layer_roles.ground:
        line = layer_roles.lines[layer_roles.ground]
        wording = (
            notices.GROUND_BY_NAME if role_of(layer_roles.ground) is Role.GROUND else notices.GROUND_BY_PLACE
        )
        plan.log.add(wording(layer=layer_roles.ground), [xy(line[len(line) // 2])])
        if rivals := [
            name for name in layer_roles.lines if name != layer_roles.ground and role_of(name) is Role.GROUND
        ]:
            plan.log.add(notices.OTHER_GROUNDS(layers=", ".join(rivals)))
    else:
        plan.log.add(notices.GROUND_OF_FACES())
    # The highest water gives the lowest Fs.
    waters = sorted(layer_roles.with_role(Role.WATER), key=lambda name: -layer_roles.shape([name]).centroid.y)
    if waters:
        plan.water = waters[0]
        longest = max(layer_roles.curves(waters[:1]), key=lambda curve: len(curve.points))
        plan.log.add(notices.WATER(layer=waters[0]), [_middle(longest)])
    else:
        plan.log.add(notices.NO_WATER())
    if waters[1:]:
        plan.log.add(notices.OTHER_WATERS(layers=", ".join(waters[1:])))
    for role, wording in notices.ROLES.items():
        if names := layer_roles.with_role(role):
            plan.log.add(wording(layers=", ".join(names)))
