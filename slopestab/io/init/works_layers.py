"""Which layers of a drawing show the works, and so are no part of the existing section."""

from contextlib import suppress

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.i18n.language import gettext
from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.fill_faces import cut_areas, faces_on_ground, is_open_line
from slopestab.io.dxf.layer_names import Role, is_structure, role_of
from slopestab.io.dxf.network import ACROSS, EDGE_SHARE, MAJOR_SHARE, width_of
from slopestab.io.dxf.stage_grounds import layer_profile
from slopestab.io.dxf.works_names import is_cut, is_design, is_existing, is_fill, may_be_profile
from slopestab.io.init.interpretations import is_closed_below
from slopestab.io.init.layer_roles import LayerRoles, are_bars, classify_layers, layer_outlines
from slopestab.model.errors import InputError
from slopestab.model.lines import MAX_OFFSET, Floats
from slopestab.model.polygons import polygon_under
from slopestab.model.problems import quote

# In m: a wall this close to the new ground is built with it, and a face this high shows a wall that is there today.
_AT_WALL = 0.5
# A line named after a fill is a stratum's if it would dig out more than this share of what it adds.
_DITCH = 0.25


def classify_with_works(
    drawing: Drawing, roles: dict[str, Role], ground: str | None, design: str | None
) -> LayerRoles:
    """The layers of the existing section, with those of the works set apart. The user may name both profiles."""
    everything = LayerRoles(drawing, roles)
    ground = ground and drawing.layer(ground).name
    if design is not None:
        profiles = [_named_design(drawing, design, ground)]
    elif ground and is_design(ground):
        return classify_layers(drawing, roles)
    else:
        profiles = [name for name in _profile_layers(everything) if name != ground and is_design(name)]
        profiles = [name for name in profiles if is_open_line(drawing, name)]
    found = _existing_section(everything, profiles, ground, insist=design is not None)
    if found is None:
        found = classify_layers(drawing, roles)
        if found.ground is None or is_design(found.ground):
            return found
    if found.ground in profiles:
        return found
    if design is not None:
        others = [name for name in _profile_layers(found) if name != found.ground and is_design(name)]
        found.roles |= {name: Role.DESIGN for name in others if is_open_line(drawing, name)}
    return _without_works(found, everything.linework, design and drawing.layer(design).name)


def _named_design(drawing: Drawing, design: str, ground: str | None) -> str:
    name = drawing.layer(design).name
    if name == ground:
        raise InputError(
            gettext(
                "--ground and --design both name {name}: give --ground the existing profile", name=quote(name)
            )
        )
    if not is_open_line(drawing, name):
        raise InputError(
            gettext(
                "layer {name} holds more than a profile: move its outlines to another layer", name=quote(name)
            )
        )
    return name


def _profile_layers(layer_roles: LayerRoles) -> list[str]:
    return [n for n in layer_roles.linework if may_be_profile(n) and not layer_roles.drawing.layer(n).soil]


def _existing_section(
    everything: LayerRoles, profiles: list[str], ground: str | None, insist: bool
) -> LayerRoles | None:
    """The drawing without the design `profiles`; or None if it shows no other ground.

    If the existing ground does not cross the section, a design profile stands in for it.
    """
    drawing = everything.drawing
    rest = LayerRoles(drawing, everything.roles | dict.fromkeys(profiles, Role.DESIGN))
    if not rest.linework:
        if insist:
            raise InputError(gettext("beside the design profile it has no existing ground: remove --design"))
        return None
    has_fills = any(map(is_fill, _profile_layers(rest)))
    if not profiles and not has_fills:
        return None
    if named := [ground] if ground else _existing_by_name(rest):
        roles = {n: Role.GROUND if n in named else Role.BOUNDARY for n in rest.linework}
        found = classify_layers(drawing, rest.roles | roles)
        if insist or not _is_only_a_part(found, profiles):
            return found
        roles = dict.fromkeys(rest.linework, Role.BOUNDARY) | dict.fromkeys(profiles, Role.GROUND)
        return classify_layers(drawing, rest.roles | roles)
    if not profiles:
        return None
    found, as_one = classify_layers(drawing, rest.roles), classify_layers(drawing, everything.roles)
    if not insist and as_one.ground in profiles:
        # It is the only ground, unless it digs into outlines that are a section by themselves.
        line = as_one.lines[as_one.ground]
        dug = any(stands_above(shape, line) for shapes in found.outlines.values() for shape in shapes)
        return found if dug and found.ground is None and is_closed_below(found) else None
    return found if insist or found.ground or is_closed_below(found) else None


def _is_only_a_part(found: LayerRoles, profiles: list[str]) -> bool:
    """Whether the existing ground is drawn only where the works change it, and so cannot bound the section."""
    if found.ground is None or not profiles:
        return False
    line, design = found.lines[found.ground], found.shape(profiles)
    ends = np.asarray(shapely.points(line[[0, -1]]))
    inner = (line[[0, -1], 0] - design.bounds[::2]) * (1, -1) > MAJOR_SHARE * width_of(design) / 2
    # A design line that runs on along the existing one has merely been drawn wider.
    shared = shapely.LineString(line).intersection(design.buffer(MAX_OFFSET)).length
    return bool(
        inner.any()
        and shapely.dwithin(ends[inner], design, MAX_OFFSET).all()
        and shared < MAJOR_SHARE * np.ptp(line[:, 0])
    )


def _existing_by_name(rest: LayerRoles) -> list[str]:
    width = width_of(rest.shape(rest.linework))
    names = [name for name in _profile_layers(rest) if not is_design(name)]
    across = [name for name in names if is_existing(name) and width_of(rest.shape([name])) >= ACROSS * width]
    grounds = [name for name in names if role_of(name) is Role.GROUND]
    return (
        [name for name in grounds if is_existing(name)]
        or across
        or [name for name in grounds if not is_fill(name)]
        or grounds
    )


def _without_works(found: LayerRoles, linework: list[str], design: str | None) -> LayerRoles:
    drawing, width = found.drawing, width_of(found.shape(found.linework))
    ground = found.lines[found.ground] if found.ground else None
    others = [name for name in linework if name != found.ground and found.roles[name] is not Role.DESIGN]
    outlines = {name: shapes for name in others if (shapes := layer_outlines(drawing, name, width))}
    profiles = found.with_role(Role.DESIGN)
    if ground is not None:
        profiles += [
            name for name in others if name not in outlines and _is_top_of_fill(drawing, name, ground)
        ]
    works = {
        name: shapes
        for name, shapes in outlines.items()
        if (is_fill(name) or (is_structure(name) and is_design(name)))
        and ground is not None
        and stands_above(shapely.union_all(shapes), ground)
    }
    if not profiles and not works:
        return found
    new_ground = found.shape([*profiles, *works])
    works |= {name: shapes for name, shapes in outlines.items() if _is_built(found, name, shapes, new_ground)}
    # The hatch of an excavation is no soil, and the profile already says as much.
    dug = [name for name in outlines if is_cut(name) and profiles and name not in works]
    roles = found.roles | dict.fromkeys([*profiles, *works, *dug], Role.DESIGN)
    for name in (name for name in others if name not in outlines and name not in profiles):
        rest = found.shape([other for other in found.linework if other != name])
        if are_bars(found.curves([name]), new_ground, rest, EDGE_SHARE * width):
            roles[name] = Role.REINFORCEMENT
    existing = classify_layers(drawing, roles)
    existing.profiles, existing.works, existing.design = profiles, works, design
    return existing


def _is_top_of_fill(drawing: Drawing, name: str, ground: Floats) -> bool:
    """Whether a line named after a fill rises from the ground, as that of a stratum of made ground does not."""
    if is_fill(name) and may_be_profile(name) and is_open_line(drawing, name):
        with suppress(InputError):
            line, tolerance = layer_profile(drawing, name, ground), drawing.keys.tolerance
            added = sum(face.area for face in faces_on_ground([line], ground, tolerance).polygons)
            meets = shapely.dwithin(
                shapely.points(line[[0, -1]]), shapely.LineString(ground), MAX_OFFSET
            ).any()
            return bool(meets and shapely.area(cut_areas(line, ground, tolerance)).sum() < _DITCH * added)
    return False


def _in_air(shape: BaseGeometry, ground: Floats) -> BaseGeometry:
    air = polygon_under(ground, max(ground[:, 1].max(), shape.bounds[3]) + 1)
    return shape.intersection(shapely.make_valid(air))


def stands_above(shape: BaseGeometry, ground: Floats) -> bool:
    """Whether an outline rises from the ground by more than a drawing error."""
    touches = shape.dwithin(shapely.LineString(ground), MAX_OFFSET)
    return touches and not _in_air(shape, ground).buffer(-MAX_OFFSET / 2).is_empty


def _is_built(found: LayerRoles, name: str, shapes: list[shapely.Polygon], new_ground: BaseGeometry) -> bool:
    """Whether the outlines on a layer are a part of the works."""
    shape = shapely.union_all(shapes)
    if is_existing(name) or (is_cut(name) and not is_structure(name)):
        return False
    if is_structure(name) and is_design(name):
        return True
    if found.ground is None:
        rest = found.shape([other for other in found.linework if other != name])
        return is_structure(name) and shape.dwithin(new_ground - rest.buffer(MAX_OFFSET), _AT_WALL)
    ground = found.lines[found.ground]
    if is_structure(name):
        exposed = shapely.get_coordinates(shapely.LineString(ground) & shape.boundary.buffer(MAX_OFFSET))
        return stands_above(shape, ground) or not len(exposed) or bool(np.ptp(exposed[:, 1]) < _AT_WALL)
    raised = _in_air(shape, ground)
    if raised.area < shape.area / 2:
        return is_design(name) and width_of(shape) < ACROSS * float(np.ptp(ground[:, 0]))
    # Under the new ground it is a zone of the fill. Over it, it is a building.
    x, y = raised.point_on_surface().coords[0]
    return new_ground.intersects(shapely.LineString([(x, y), (x, max(y, new_ground.bounds[3]) + 1)]))
