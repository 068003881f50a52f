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
from slopestab.io.dxf.works_names import is_design, is_design_water, is_existing
from slopestab.io.init import notices
from slopestab.io.init.ignored_entities import frames, trial_arcs
from slopestab.io.init.layer_roles import LayerRoles, classify_layers, named_roles
from slopestab.io.init.plan import LayerChoices, SectionPlan, StagePair
from slopestab.io.init.second_profiles import note_second_profiles
from slopestab.io.init.several_sections import check_sheet
from slopestab.io.init.works_layers import classify_with_works
from slopestab.model.errors import InputError

_LINEWORK = (Role.GROUND, Role.BOUNDARY)


def linework_by_name(sheet: Modelspace) -> list[str]:
    return [
        la.name
        for la in sheet.layers.values()
        if (la.soil or role_of(la.name) in _LINEWORK) and not la.hidden
    ]


def first_plan(sheet: Modelspace, keys: DrawingKeys, choices: LayerChoices) -> tuple[LayerRoles, SectionPlan]:
    ground, water = choices.ground, choices.water
    measured = linework_by_name(sheet)
    drawing = Drawing(sheet, keys, measured)
    plan = SectionPlan(keys, stage_names=choices.stages or StagePair())
    try:
        _ignore_frames_and_arcs(LayerRoles(drawing, named_roles(drawing, ground, water)), plan)
        if plan.keys != keys:
            drawing = Drawing(sheet, plan.keys, measured)
        roles = named_roles(drawing, ground, water)
        check_sheet(
            drawing, LayerRoles(drawing, roles).curves([n for n in roles if roles[n] in _LINEWORK]), plan.log
        )
        layer_roles = _classify(drawing, roles, choices)
        if keys.units is None and not sheet.in_metres:
            units, rival, notice = guess_units(
                size_of(sheet, plan.keys, layer_roles.linework), sheet.insunits
            )
            if units != drawing.frame.units:
                drawing = Drawing(sheet, plan.keys.replace(units=units))
                layer_roles = _classify(drawing, roles, choices)
            plan.log.add(notice)
            # If the units are in doubt they are not written, so every run warns until the user gives them.
            plan.keys = plan.keys.replace(units=None if rival else units)
    except InputError as error:
        raise DrawingError(str(error), drawing.sketch) from None
    _note_scales(drawing, plan)
    _note_ground(layer_roles, plan, choices)
    _note_waters(layer_roles, plan, choices)
    for role, wording in notices.ROLES.items():
        if names := layer_roles.with_role(role):
            plan.log.add(wording(layers=", ".join(names)))
    _note_fills(layer_roles, plan)
    return layer_roles, plan


def _classify(drawing: Drawing, roles: dict[str, Role], choices: LayerChoices) -> LayerRoles:
    if choices.stages is None:
        return classify_layers(drawing, roles)
    return classify_with_works(drawing, roles, choices.ground, choices.design)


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


def _note_ground(layer_roles: LayerRoles, plan: SectionPlan, choices: LayerChoices) -> None:
    plan.ground = layer_roles.ground
    if layer_roles.ground:
        line = layer_roles.lines[layer_roles.ground]
        by_name = role_of(layer_roles.ground) is Role.GROUND or is_existing(layer_roles.ground)
        wording = notices.GROUND_BY_NAME if by_name else notices.GROUND_BY_PLACE
        if layer_roles.profiles and not by_name and not choices.ground:
            wording = notices.EXISTING_BY_PLACE
        plan.log.add(wording(layer=layer_roles.ground), [xy(line[len(line) // 2])])
        if rivals := [
            name for name in layer_roles.lines if name != layer_roles.ground and role_of(name) is Role.GROUND
        ]:
            plan.log.add(notices.OTHER_GROUNDS(layers=", ".join(rivals)))
    else:
        plan.log.add(notices.GROUND_OF_FACES())
    if choices.stages:
        note_second_profiles(layer_roles, plan)


def _note_waters(layer_roles: LayerRoles, plan: SectionPlan, choices: LayerChoices) -> None:
    def spot(name: str) -> list[XY]:
        return [_middle(max(layer_roles.curves([name]), key=lambda curve: len(curve.points)))]

    # The highest water gives the lowest Fs.
    waters = sorted(layer_roles.with_role(Role.WATER), key=lambda name: -layer_roles.shape([name]).centroid.y)
    if not waters:
        plan.log.add(notices.NO_WATER())
        return
    later = [name for name in waters if is_design_water(name)]
    # A ground that is named after the works is the only state that is drawn.
    if (
        later == waters
        or choices.stages is None
        or (is_design(layer_roles.ground or "") and not layer_roles.profiles)
    ):
        later = []
    plan.water = (
        layer_roles.drawing.layer(choices.water).name
        if choices.water
        else next(name for name in waters if name not in later)
    )
    plan.log.add(notices.WATER(layer=plan.water), spot(plan.water))
    if later and plan.water not in later:
        plan.design_water = later[0]
        plan.log.add(notices.DESIGN_WATER(layer=later[0]), spot(later[0]))
    elif layer_roles.profiles and is_design_water(plan.water):
        plan.log.add(notices.ONLY_DESIGN_WATER(layer=plan.water))
    if others := [name for name in waters if name not in (plan.water, plan.design_water)]:
        wording = notices.UNCHOSEN_WATERS if choices.water else notices.OTHER_WATERS
        plan.log.add(wording(layers=", ".join(others)))
