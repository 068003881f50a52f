"""Lines that are read as a part of the existing section, and may be another state of its ground."""

from contextlib import suppress

import numpy as np
import shapely

from slopestab.io.dxf.layer_names import Role, role_of
from slopestab.io.dxf.network import MAJOR_SHARE, xy
from slopestab.io.dxf.strata import layer_ground
from slopestab.io.dxf.works_names import is_design, is_existing, may_be_profile, names_only_a_profile
from slopestab.io.init import notices
from slopestab.io.init.layer_roles import LayerRoles
from slopestab.io.init.plan import SectionPlan
from slopestab.model.errors import InputError
from slopestab.model.lines import MAX_OFFSET, Floats, level_at


def note_second_profiles(layer_roles: LayerRoles, plan: SectionPlan) -> None:
    ground = layer_roles.ground
    for name in layer_roles.with_role(Role.BOUNDARY, Role.OUTSIDE):
        if not may_be_profile(name) or layer_roles.drawing.layer(name).soil:
            continue
        line = None
        with suppress(InputError):
            line = layer_ground(layer_roles.drawing, name)
        if line is None:
            if layer_roles.roles[name] is Role.BOUNDARY and _is_named_apart(layer_roles, name):
                plan.log.add(notices.WORKS_AS_SOIL(layer=name))
            elif ground is None and role_of(name) is Role.GROUND and _is_two_routes(layer_roles, name):
                plan.log.add(notices.TWO_ON_ONE_LAYER(layer=name))
        elif ground and _is_partial_existing(name, line, ground, layer_roles.lines[ground]):
            plan.log.add(notices.EXISTING_PARTIAL(layer=name), [xy(line[len(line) // 2])])
        elif _is_named_apart(layer_roles, name) or (
            ground and _is_like_ground(layer_roles, name, ground, line)
        ):
            plan.log.add(notices.SECOND_PROFILE(layer=name), [xy(line[len(line) // 2])])


def _is_partial_existing(name: str, line: Floats, ground_name: str, ground: Floats) -> bool:
    by_name = is_existing(name) or (role_of(name) is Role.GROUND and not is_design(name))
    return by_name and is_design(ground_name) and bool(np.ptp(line[:, 0]) < np.ptp(ground[:, 0]) - MAX_OFFSET)


def _is_named_apart(layer_roles: LayerRoles, name: str) -> bool:
    """Whether its name puts it in another time than the ground, or than the rest of the drawing."""
    if layer_roles.ground and is_design(layer_roles.ground):
        return names_only_a_profile(name) and (is_existing(name) or is_design(name))
    return is_design(name) and len(layer_roles.linework) > 1


def _is_like_ground(layer_roles: LayerRoles, name: str, ground_name: str, line: Floats) -> bool:
    ground = layer_roles.lines[ground_name]
    if role_of(name) is Role.GROUND:
        return True
    drawn, existing = shapely.LineString(line), shapely.LineString(ground)
    along = drawn.intersection(existing.buffer(MAX_OFFSET)).length >= MAJOR_SHARE * np.ptp(ground[:, 0])
    joins = shapely.dwithin(shapely.points(line[[0, -1]]), existing, MAX_OFFSET).all()
    x = np.linspace(line[0, 0], line[-1, 0], 101)
    # Beside a ground that is named as such, a line that rises into the air is a stratum's, drawn too long.
    unnamed = role_of(ground_name) is not Role.GROUND or is_design(ground_name)
    crosses = unnamed and len(line) > 2 and (level_at(line, x) > level_at(ground, x) + MAX_OFFSET).any()
    return bool(along or joins or crosses)


def _is_two_routes(layer_roles: LayerRoles, name: str) -> bool:
    """Whether a layer holds open lines, and no sides or base, as two profiles drawn together do."""
    lines = [line for curve in layer_roles.curves([name]) for line in curve.lines]
    left, _, right, _ = layer_roles.shape([name]).bounds
    steps = np.vstack([np.hstack([line[:-1], line[1:]]) for line in lines])
    has_sides = any((np.abs(steps[:, ::2] - edge) <= MAX_OFFSET).all(axis=1).any() for edge in (left, right))
    return not has_sides and not all(curve.closed for curve in layer_roles.curves([name]))
