"""The three ways to read the boundaries (stratum tops, outlines, or faces), and the hard base of each."""

import math
from collections.abc import Callable
from graphlib import CycleError, TopologicalSorter
from itertools import combinations

import numpy as np
import shapely

from slopestab.i18n.language import gettext
from slopestab.io.dxf.errors import XY
from slopestab.io.dxf.faces import SectionLimits
from slopestab.io.dxf.layer_names import Role, is_floor, is_soil_name, is_structure, soil_in
from slopestab.io.dxf.network import ACROSS, EDGE_SHARE, width_of, xy
from slopestab.io.init import notices
from slopestab.io.init.ignored_entities import shape_of
from slopestab.io.init.layer_roles import LayerRoles, covers
from slopestab.io.init.plan import PlannedPart, SectionPlan
from slopestab.io.init.several_sections import check_single_section
from slopestab.model.errors import InputError
from slopestab.model.lines import level_at
from slopestab.model.polygons import polygons_of

Interpretation = Callable[[LayerRoles, SectionPlan], None]
MAX_DRAWN_PARTS = 300


def interpretations_for(layer_roles: LayerRoles) -> list[Interpretation]:
    """The ways that may suit the drawing, the plainest first."""
    width = width_of(layer_roles.shape(layer_roles.linework))
    if len(layer_roles.outlines) > 1 and _outlines_fill(layer_roles):
        return [as_outlines, as_faces]
    tangled = set(layer_roles.linework) - set(layer_roles.lines) - set(layer_roles.outlines)
    wide = any(
        width_of(shapely.union_all(shapes)) >= ACROSS * width for shapes in layer_roles.outlines.values()
    )
    return [as_faces] if layer_roles.ground is None or tangled or wide else [as_tops, as_faces]


def as_tops(layer_roles: LayerRoles, plan: SectionPlan) -> None:
    order = _from_the_top(layer_roles, plan)
    plan.strata = [
        PlannedPart(),
        *(PlannedPart(name, hint="" if is_floor(name) else soil_in(name)) for name in order),
    ]
    for above, name in zip(plan.strata, order, strict=False):
        above.hint = above.hint or (soil_in(name) if is_floor(name) else "")
    plan.regions = _outline_parts(layer_roles, plan)
    plan.bottom = choose_bottom(layer_roles, plan)
    plan.log.add(notices.AS_TOPS())


def as_outlines(layer_roles: LayerRoles, plan: SectionPlan) -> None:
    plan.regions = _outline_parts(layer_roles, plan)
    plan.log.add(notices.AS_OUTLINES())
    plan.log.add(notices.BASE_DRAWN())


def as_faces(layer_roles: LayerRoles, plan: SectionPlan) -> None:
    names = layer_roles.linework
    plan.keys = plan.keys.replace(boundaries=tuple(names))
    if is_closed_below(layer_roles):
        plan.log.add(notices.BASE_DRAWN())
    else:
        plan.bottom = choose_bottom(layer_roles, plan)
    ground = layer_roles.lines[layer_roles.ground] if layer_roles.ground else None
    faces = layer_roles.drawing.faces(names, SectionLimits(ground, plan.bottom)).polygons
    bodies = polygons_of(shapely.union_all(faces))
    check_single_section(layer_roles.drawing, list(bodies))
    body = max(bodies, key=lambda part: part.area)
    faces = [face for face in faces if body.contains(face.point_on_surface())]
    if len(faces) > MAX_DRAWN_PARTS:
        raise InputError(
            gettext(
                "the lines on {names} enclose {count} faces, more than {max_drawn_parts}: pass the layers of "
                "grids and exploded hatches to --leave-out",
                names=", ".join(names),
                count=len(faces),
                max_drawn_parts=MAX_DRAWN_PARTS,
            )
        )
    # From the top down, except that a face goes after those that enclose it.
    filled = shapely.polygons(shapely.get_exterior_ring(faces))
    depth = {id(face): shapely.contains(filled, face.point_on_surface()).sum() for face in faces}
    for face in sorted(faces, key=lambda face: (depth[id(face)], -face.centroid.y)):
        point = inner_point(face)
        plan.regions.append(PlannedPart(None, point, *_owner(layer_roles, point, width_of(body))))
    plan.log.add(notices.AS_FACES(layers=", ".join(names)))


def inner_point(face: shapely.Polygon) -> XY:
    """A point well inside, with few decimals."""
    centre, on_circle = shapely.maximum_inscribed_circle(face, face.area / face.length / 10).coords
    digits = max(1, math.ceil(-math.log10(math.dist(centre, on_circle) / 3)))
    return round(centre[0], digits), round(centre[1], digits)


def _outlines_fill(layer_roles: LayerRoles) -> bool:
    """Whether the outlines make one body without holes, and every other line runs along them."""
    slack = 2 * layer_roles.drawing.keys.tolerance
    shapes = [shape for shapes in layer_roles.outlines.values() for shape in shapes]
    body = shapely.union_all(shapely.buffer(shapes, slack))
    if not isinstance(body, shapely.Polygon) or body.interiors:
        return False
    edges = shapely.union_all(shapely.buffer(shapely.boundary(shapes), slack))
    lines = [name for name in layer_roles.with_role(Role.BOUNDARY) if name not in layer_roles.outlines]
    retraced = not lines or edges.contains(layer_roles.shape(lines))
    return retraced and (
        layer_roles.ground is None or body.contains(shapely.LineString(layer_roles.lines[layer_roles.ground]))
    )


def _outline_parts(layer_roles: LayerRoles, plan: SectionPlan) -> list[PlannedPart]:
    """The smaller over the larger, and walls over all. In a GIS file, the later over the earlier, as it is drawn."""
    pieces = [(name, shape) for name, shapes in layer_roles.outlines.items() for shape in shapes]
    if len(pieces) > MAX_DRAWN_PARTS:
        raise InputError(
            gettext(
                "it has {count} outlines, more than {max_drawn_parts}: pass some layers to --leave-out",
                count=len(pieces),
                max_drawn_parts=MAX_DRAWN_PARTS,
            )
        )
    if layer_roles.drawing.sheet.from_gis:
        # A lens still goes after the polygon around it.
        filled = [shapely.Polygon(shape.exterior) for _, shape in pieces]
        pieces.sort(key=lambda piece: int(shapely.covers(filled, piece[1]).sum()))
    else:
        pieces.sort(key=lambda piece: (is_structure(piece[0]), -shapely.Polygon(piece[1].exterior).area))
    for (under, one), (over, other) in combinations(pieces, 2):
        shared = one.intersection(other)
        if not shared.buffer(-layer_roles.drawing.keys.tolerance).is_empty and not one.contains(other):
            point = xy(shared.point_on_surface().coords[0])
            plan.log.at(notices.OVERLAP, over, [point], under=under, area=shared.area)
    groups = {name: name for name in dict(pieces) if _is_one_soil(layer_roles, name)}
    parts = []
    for name, shape in pieces:
        alone = len(layer_roles.drawing.faces([name]).polygons) == 1
        parts.append(
            PlannedPart(name, None if alone else inner_point(shape), soil_in(name), groups.get(name))
        )
    return parts


def _is_one_soil(layer_roles: LayerRoles, name: str) -> bool:
    """Outlines that lie side by side on one layer may be different soils, unless each soil has its layer."""
    shapes = layer_roles.outlines[name]
    apart = len(polygons_of(shapely.union_all(shapes))) == len(shapes)
    rest = [
        other
        for other in layer_roles.outlines
        if other != name and soil_in(other) and not is_structure(other)
    ]
    # A layer that holds nearly the whole section is no single soil, whatever lenses the others hold.
    share = sum(shapely.area(shapes)) / sum(
        shape.area for group in layer_roles.outlines.values() for shape in group
    )
    return bool(soil_in(name)) and (
        apart or is_soil_name(name) or is_structure(name) or (bool(rest) and share < ACROSS)
    )


def _owner(layer_roles: LayerRoles, point: XY, width: float) -> tuple[str, str | None]:
    """The soil and the group of a face, from the hatch or the outline that it is a piece of."""
    owners = [
        (not is_structure(name), shape.area, name, name)
        for name, shapes in layer_roles.outlines.items()
        for shape in shapes
        if shape.contains(shapely.Point(point))
        and (len(shapes) == 1 or _is_one_soil(layer_roles, name))
        # An outline across the section may be only its frame.
        and (width_of(shape) < ACROSS * width or is_soil_name(name))
    ]
    owners += [
        (not is_structure(curve.layer), np.ptp(curve.points, axis=0).prod(), curve.layer, f"hatch {index}")
        for index, curve in enumerate(layer_roles.curves(layer_roles.linework))
        if curve.kind == "HATCH" and curve.closed and covers(curve, np.array([point]))[0]
    ]
    return (soil_in(min(owners)[2]), min(owners)[3]) if owners else ("", None)


def _from_the_top(layer_roles: LayerRoles, plan: SectionPlan) -> list[str]:
    tops = {name: line for name, line in layer_roles.lines.items() if name != layer_roles.ground}
    if len(tops) > MAX_DRAWN_PARTS:
        raise InputError(
            gettext(
                "it has {count} stratum lines, more than {max_drawn_parts}: pass some to --leave-out",
                count=len(tops),
                max_drawn_parts=MAX_DRAWN_PARTS,
            )
        )
    names = sorted(tops, key=lambda name: -tops[name][:, 1].mean())
    ground = layer_roles.lines[layer_roles.ground or ""]
    order: TopologicalSorter[str] = TopologicalSorter({name: [] for name in names})
    for one, other in combinations(names, 2):
        left, right = max(tops[one][0, 0], tops[other][0, 0]), min(tops[one][-1, 0], tops[other][-1, 0])
        if right <= left:
            continue
        x = np.linspace(left, right, 201)[1:-1]
        levels = [np.minimum(level_at(tops[name], x), level_at(ground, x)) for name in (one, other)]
        rise = (levels[0] - levels[1]) * (1 if levels[0].mean() >= levels[1].mean() else -1)
        upper, lower = (one, other) if levels[0].mean() >= levels[1].mean() else (other, one)
        order.add(lower, upper)
        if (rise < -layer_roles.drawing.keys.tolerance).mean() * (right - left) > EDGE_SHARE * np.ptp(
            ground[:, 0]
        ):
            worst = int(np.argmin(rise))
            plan.log.at(notices.CROSSING, lower, [xy((x[worst], levels[0][worst]))], upper=upper)
    try:
        return list(order.static_order())
    except CycleError:
        return names


def is_closed_below(layer_roles: LayerRoles) -> bool:
    """Whether the lines enclose the section by themselves, with nothing reaching further down."""
    level = _drawn_level(layer_roles)
    if level is not None and layer_roles.with_role(Role.BASE):
        return False
    try:
        faces = layer_roles.drawing.faces(layer_roles.linework)
    except InputError:
        return False
    body = max(polygons_of(shapely.union_all(faces.polygons)), key=lambda part: part.area)
    _, low, _, high = body.bounds
    tolerance = layer_roles.drawing.keys.tolerance
    attached = shapely.union_all([body, *(line for line in faces.loose if line.intersects(body))])
    width = width_of(layer_roles.shape([layer_roles.ground]) if layer_roles.ground else attached)
    if width_of(body) < (1 - 2 * EDGE_SHARE) * width:
        return False
    if (
        layer_roles.ground
        and (ground := layer_roles.shape([layer_roles.ground])).intersection(body.buffer(tolerance)).length
        < ground.length / 2
    ):
        return False
    # Without a frame of their own, sides that go on below the last line stand for a stratum under it.
    floor = min(attached.bounds[1], math.inf if level is None else level)
    return bool(low - floor <= EDGE_SHARE * (high - low))


def choose_bottom(layer_roles: LayerRoles, plan: SectionPlan) -> float:
    """The level of a drawn base or frame; or else one deep enough not to hold a surface up."""
    if (level := _drawn_level(layer_roles)) is not None:
        plan.log.add(notices.BASE_LEVEL(bottom=level))
        return level
    left, low, right, high = layer_roles.shape(
        [*layer_roles.linework, *layer_roles.with_role(Role.DESIGN)]
    ).bounds
    bottom = float(math.floor(low - max((high - low) / 2, (right - left) / 10)))
    plan.log.add(notices.BASE_ASSUMED(bottom=bottom, depth=low - bottom))
    return bottom


def _drawn_level(layer_roles: LayerRoles) -> float | None:
    left, low, right, _ = layer_roles.shape(layer_roles.linework).bounds
    slack = EDGE_SHARE * (right - left)
    frames = [
        [curve] for layer in layer_roles.drawing.layers.values() for curve in layer.dropped if curve.closed
    ]
    levels = [layer_roles.shape([name]).bounds[1] for name in layer_roles.with_role(Role.BASE)]
    for curves in frames + [layer_roles.curves([name]) for name in layer_roles.with_role(Role.FRAME)]:
        box = shape_of(curves).bounds
        # The border of the sheet is not the frame of the section.
        if abs(box[0] - left) <= slack and abs(box[2] - right) <= slack:
            levels.append(box[1])
    return max((level for level in levels if level <= low + layer_roles.drawing.keys.tolerance), default=None)
