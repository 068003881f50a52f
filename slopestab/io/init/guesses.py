"""The guesses that come before the strata: units, clutter, and the role of each layer."""

import re
from collections import Counter
from contextlib import suppress

from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.faces import Limits, faces_of
from slopestab.io.dxf.keys import DrawingKeys
from slopestab.io.dxf.network import xy
from slopestab.io.dxf.placing import Curve, size_of
from slopestab.io.dxf.sheet import Sheet
from slopestab.io.dxf.sketch import XY, DrawingError
from slopestab.io.dxf.units import judge_units
from slopestab.io.init import notices
from slopestab.io.init.clutter import check_side_by_side, frames, trial_arcs
from slopestab.io.init.plan import Plan
from slopestab.io.init.survey import Survey, named_roles, survey
from slopestab.io.init.vocabulary import Role, role_of
from slopestab.model.errors import InputError

_LINEWORK = (Role.GROUND, Role.BOUNDARY)


def first_plan(sheet: Sheet, keys: DrawingKeys, ground: str | None, water: str | None) -> tuple[Survey, Plan]:
    measured = [la.name for la in sheet.layers.values() if role_of(la.name) in _LINEWORK and not la.hidden]
    drawing = Drawing(sheet, keys, measured)
    plan = Plan(keys)
    try:
        _leave_out_clutter(Survey(drawing, named_roles(drawing, ground, water)), plan)
        if plan.keys != keys:
            drawing = Drawing(sheet, plan.keys, measured)
        roles = named_roles(drawing, ground, water)
        check_side_by_side(
            drawing, Survey(drawing, roles).curves([n for n in roles if roles[n] in _LINEWORK])
        )
        found = survey(drawing, roles)
        if keys.units is None:
            units, rival, notice = judge_units(size_of(sheet, plan.keys, found.linework), sheet.insunits)
            if units != drawing.frame.units:
                drawing = Drawing(sheet, plan.keys.replace(units=units))
                found = survey(drawing, roles)
            plan.log.add(notice)
            # If the units are in doubt they are not written, so every run warns until the user gives them.
            plan.keys = plan.keys.replace(units=None if rival else units)
    except InputError as error:
        raise DrawingError(str(error), drawing.sketch) from None
    _note_scales(drawing, plan)
    _note_roles(found, plan)
    _note_fills(found, plan)
    return found, plan


def _middle(curve: Curve) -> XY:
    return xy(curve.points[len(curve.points) // 2])


def _leave_out_clutter(found: Survey, plan: Plan) -> None:
    curves, tolerance = found.curves(found.linework), plan.keys.tolerance
    boxes = frames(curves, tolerance)
    arcs = trial_arcs([curve for curve in curves if not any(curve is box for box in boxes)], tolerance)
    every = [curve for layer in found.drawing.layers.values() for curve in layer.curves]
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


def _note_scales(drawing: Drawing, plan: Plan) -> None:
    texts = " ".join(label.text for layer in drawing.layers.values() for label in layer.labels)
    scales = sorted({int(scale) for scale in re.findall(r"\b1 ?: ?(\d{1,4}0)\b", texts)})
    if len(scales) > 1 and plan.keys.exaggeration == 1:
        plan.log.add(notices.TWO_SCALES(scales=", ".join(f"1:{scale}" for scale in scales)))


def _note_fills(found: Survey, plan: Plan) -> None:
    """A layer outside the soil is left out. If it stands on the ground, it may be a new fill."""
    for name in found.having(Role.OUTSIDE):
        ground = found.lines[found.ground or ""]
        lines = [line for curve in found.curves([name]) for line in curve.lines]
        with suppress(InputError):
            plan.log.above_ground(name, faces_of(lines, plan.keys.tolerance, Limits(ground)).in_air, ground)


def _note_roles(found: Survey, plan: Plan) -> None:
    plan.ground = found.ground
    if found.ground:
        line = found.lines[found.ground]
        wording = notices.GROUND_BY_NAME if role_of(found.ground) is Role.GROUND else notices.GROUND_BY_PLACE
        plan.log.add(wording(layer=found.ground), [xy(line[len(line) // 2])])
        if rivals := [name for name in found.lines if name != found.ground and role_of(name) is Role.GROUND]:
            plan.log.add(notices.OTHER_GROUNDS(layers=", ".join(rivals)))
    else:
        plan.log.add(notices.GROUND_OF_FACES())
    # The highest water gives the lowest Fs.
    waters = sorted(found.having(Role.WATER), key=lambda name: -found.shape([name]).centroid.y)
    if waters:
        plan.water = waters[0]
        longest = max(found.curves(waters[:1]), key=lambda curve: len(curve.points))
        plan.log.add(notices.WATER(layer=waters[0]), [_middle(longest)])
    else:
        plan.log.add(notices.NO_WATER())
    if waters[1:]:
        plan.log.add(notices.OTHER_WATERS(layers=", ".join(waters[1:])))
    for role, wording in notices.ROLES.items():
        if names := found.having(role):
            plan.log.add(wording(layers=", ".join(names)))
