"""The role of each layer, from its name and from what is drawn on it."""

from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.i18n.language import gettext
from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.layer_names import Role, is_structure, role_of, words_of
from slopestab.io.dxf.network import ACROSS, EDGE_SHARE, MAJOR_SHARE, distinct_segments, merge_lines, width_of
from slopestab.io.dxf.section_layers import Curve, SectionLayer
from slopestab.io.dxf.strata import layer_ground, layer_line
from slopestab.io.dxf.works_names import is_design, is_design_water
from slopestab.io.init.ignored_entities import is_rectangle, is_ruled_table, shape_of
from slopestab.model.errors import InputError
from slopestab.model.lines import Floats, level_at
from slopestab.model.polygons import polygon_under


@dataclass
class LayerRoles:
    """Each boundary layer is one of the `lines`, or has `outlines` alone, or is a tangle of both.

    Of the layers of the works, `profiles` hold lines and `works` outlines. `design` is the one that the user named.
    """

    drawing: Drawing
    roles: dict[str, Role]
    lines: dict[str, Floats] = field(default_factory=dict)
    outlines: dict[str, list[shapely.Polygon]] = field(default_factory=dict)
    ground: str | None = None
    profiles: list[str] = field(default_factory=list)
    works: dict[str, list[shapely.Polygon]] = field(default_factory=dict)
    design: str | None = None

    def with_role(self, *roles: Role) -> list[str]:
        return [name for name, role in self.roles.items() if role in roles]

    def curves(self, names: list[str]) -> list[Curve]:
        return [curve for name in names for curve in self.drawing.layer(name).curves]

    def shape(self, names: list[str]) -> shapely.MultiLineString:
        return shape_of(self.curves(names))

    @property
    def linework(self) -> list[str]:
        return self.with_role(Role.GROUND, Role.BOUNDARY)


def named_roles(drawing: Drawing, ground: str | None, water: str | None) -> dict[str, Role]:
    """The roles that the names give, or the user, who may name the `ground` and the `water`."""
    roles = {la.name: _named_role(la) for la in drawing.layers.values() if la.curves}
    for name, role, others in ((ground, Role.GROUND, Role.BOUNDARY), (water, Role.WATER, Role.BOUNDARY)):
        if name is not None:
            # The water after the works is no rival of today's.
            kept = [layer for layer in roles if role is Role.WATER and is_design_water(layer)]
            roles = {
                layer: others if was is role and layer not in kept else was for layer, was in roles.items()
            }
            (layer_ground if role is Role.GROUND else layer_line)(drawing, name)
            roles[drawing.layer(name).name] = role
    if not {Role.GROUND, Role.BOUNDARY} & set(roles.values()):
        raise InputError(
            gettext(
                "by their names, none of its layers ({roles}) holds the section, or they are switched off: "
                "name the ground's layer with --ground",
                roles=", ".join(roles),
            )
        )
    return roles


def _named_role(layer: SectionLayer) -> Role:
    role = role_of(layer.name)
    if layer.soil:
        # "Terreno vegetale" is a soil, and no name of the ground.
        return Role.GROUND if role is Role.GROUND and " " not in words_of(layer.name) else Role.BOUNDARY
    upright = all(
        not c.closed and np.ptp(c.points[:, 0]) <= np.ptp(c.points[:, 1]) / 20 for c in layer.curves
    )
    if role is Role.BOUNDARY and is_structure(layer.name) and upright:
        role = Role.PILES
    if role is Role.BASE and np.ptp(np.vstack([c.points for c in layer.curves])[:, 1]) > 0.01:
        role = Role.BOUNDARY
    return Role.HIDDEN if layer.hidden else role


def classify_layers(drawing: Drawing, roles: dict[str, Role]) -> LayerRoles:
    layer_roles = LayerRoles(drawing, dict(roles))
    width = width_of(layer_roles.shape(layer_roles.linework))
    for name in layer_roles.linework:
        if outlines := layer_outlines(drawing, name, width):
            layer_roles.outlines[name] = outlines
        else:
            with suppress(InputError):
                layer_roles.lines[name] = layer_ground(drawing, name)
    layer_roles.ground = _named_ground(layer_roles) or _highest_line(layer_roles, width)
    for name in layer_roles.linework:
        layer_roles.roles[name] = Role.GROUND if name == layer_roles.ground else Role.BOUNDARY
    for name in layer_roles.with_role(Role.BOUNDARY):
        layer_roles.roles[name] = _boundary_role(layer_roles, name)
    kept = layer_roles.with_role(Role.BOUNDARY)
    layer_roles.outlines = {name: shapes for name, shapes in layer_roles.outlines.items() if name in kept}
    layer_roles.lines = {
        name: line for name, line in layer_roles.lines.items() if name in [*kept, layer_roles.ground]
    }
    return layer_roles


def layer_outlines(drawing: Drawing, name: str, width: float) -> list[shapely.Polygon]:
    """The faces of a layer that holds nothing but outlines, less the holes of its hatches."""
    try:
        faces = drawing.faces([name])
    except InputError:
        return []
    if any(line.length > EDGE_SHARE * width for line in faces.loose):
        return []
    curves = drawing.layer(name).curves
    filled = [curve for curve in curves if curve.kind == "HATCH"] or curves
    if not all(curve.closed for curve in filled):
        return faces.polygons
    inner = shapely.get_coordinates(shapely.point_on_surface(faces.polygons))
    covered = np.any([covers(curve, inner) for curve in filled], axis=0)
    # Beside a hatch, an outline without one is an island of the hatch, or a soil that was not hatched.
    rings = [shapely.Polygon(line) for curve in filled for line in curve.lines]
    apart = ~np.any([shapely.contains_xy(ring, inner) for ring in rings], axis=0)
    keep = covered | apart if filled is not curves else covered
    return [polygon for polygon, kept in zip(faces.polygons, keep, strict=True) if kept]


def covers(curve: Curve, points: Floats) -> np.ndarray:
    """Which points lie in a closed curve, and not in the islands of a hatch."""
    return np.asarray(
        np.sum([shapely.contains_xy(shapely.Polygon(li), points) for li in curve.lines], axis=0) % 2 == 1
    )


def _mean_level(line: Floats) -> float:
    return float(level_at(line, np.linspace(line[0, 0], line[-1, 0], 101)).mean())


def _named_ground(layer_roles: LayerRoles) -> str | None:
    named = layer_roles.with_role(Role.GROUND)
    if lines := [name for name in named if name in layer_roles.lines]:
        widest = max(np.ptp(layer_roles.lines[name][:, 0]) for name in lines)
        lines = [name for name in lines if np.ptp(layer_roles.lines[name][:, 0]) >= ACROSS * widest]
        return max(lines, key=lambda name: (is_design(name), _mean_level(layer_roles.lines[name])))
    if layer_roles.lines and (broken := [name for name in named if name not in layer_roles.outlines]):
        # The strata have layers of their own, so this one should hold the ground alone.
        layer_ground(layer_roles.drawing, broken[0])
    return None


def _highest_line(layer_roles: LayerRoles, width: float) -> str | None:
    across = [name for name, line in layer_roles.lines.items() if np.ptp(line[:, 0]) >= ACROSS * width]
    if not across:
        return None
    name = max(
        across,
        key=lambda name: (np.ptp(layer_roles.lines[name][:, 1]) > 0, _mean_level(layer_roles.lines[name])),
    )
    others = layer_roles.shape([other for other in layer_roles.linework if other not in across])
    left, _, right, top = layer_roles.shape(layer_roles.linework).bounds
    above_ground = polygon_under(layer_roles.lines[name], top + 1 + right - left).buffer(
        -2 * layer_roles.drawing.keys.tolerance
    )
    above = shapely.get_parts(others.intersection(above_ground))
    return (
        name if sum(width_of(part) for part in above if not part.is_empty) < 2 * MAJOR_SHARE * width else None
    )


def _boundary_role(layer_roles: LayerRoles, name: str) -> Role:
    tolerance, shape = layer_roles.drawing.keys.tolerance, layer_roles.shape([name])
    others = layer_roles.shape([other for other in layer_roles.linework if other != name])
    if layer_roles.ground is None:
        return (
            Role.OUTSIDE
            if name not in layer_roles.outlines and _lies_on_top(shape, others, tolerance)
            else Role.BOUNDARY
        )
    ground = layer_roles.lines[layer_roles.ground]
    width = np.ptp(ground[:, 0])
    soil = polygon_under(ground, min(shape.bounds[1], ground[:, 1].min()) - width)
    if not shape.intersects(soil.buffer(-tolerance)):
        return Role.OUTSIDE
    if shape.bounds[3] < others.bounds[1] - tolerance and is_ruled_table(
        layer_roles.curves([name]), tolerance
    ):
        return Role.TABLE
    if name in layer_roles.outlines:
        return Role.BOUNDARY
    if are_bars(layer_roles.curves([name]), shapely.LineString(ground), others, EDGE_SHARE * width):
        return Role.REINFORCEMENT
    lowest = shape.bounds[1] <= others.bounds[1] + tolerance
    if lowest and width_of(shape) >= ACROSS * width and is_rectangle(layer_roles.curves([name]), tolerance):
        return Role.FRAME
    for part in merge_lines(
        distinct_segments([line for curve in layer_roles.curves([name]) for line in curve.lines])
    ):
        ends = shapely.get_parts(part.boundary)
        held = shapely.dwithin(ends, others, tolerance) | ~shapely.within(
            ends, soil.buffer(-EDGE_SHARE * width)
        )
        if width_of(part) >= MAJOR_SHARE * width or held.all():
            return Role.BOUNDARY
    return Role.MARKS


def _lies_on_top(shape: BaseGeometry, others: BaseGeometry, tolerance: float) -> bool:
    """Whether open lines only retrace a part of the top of the others, or float over it, as a load's do."""
    if others.is_empty or width_of(shape) >= ACROSS * width_of(others):
        return False
    chains = merge_lines(shapely.get_parts(shape))
    x, y = shapely.get_coordinates(
        shapely.line_interpolate_point(chains[:, None], [0.1, 0.5, 0.9], normalized=True)
    ).T
    _, low, _, high = others.bounds
    upward, downward = (
        shapely.linestrings(np.stack([np.c_[x, y + 2 * tolerance], np.c_[x, np.full_like(y, end)]], axis=1))
        for end in (max(high, y.max()) + 1, low)
    )
    if shapely.intersects(upward, others).any() or not shapely.intersects(downward, others).all():
        return False
    touches = shapely.dwithin(shapely.get_point(chains[:, None], [0, -1]), others, 10 * tolerance)
    upright = np.ptp(shapely.bounds(chains)[:, ::2], axis=1) <= shapely.length(chains) / 2
    retraces = shapely.covers(others.buffer(tolerance), chains)
    return bool((retraces | ~touches.any(axis=1) | (upright & ~touches.all(axis=1))).all())


def are_bars(curves: list[Curve], ground: BaseGeometry, others: BaseGeometry, clear: float) -> bool:
    """Whether there are several straight lines, each from the face to a free end in the soil."""
    lines = [line for curve in curves for line in curve.lines]
    if len(lines) < 2 or any(len(line) > 2 or np.ptp(line[:, 0]) < np.ptp(line[:, 1]) for line in lines):
        return False
    ends = np.asarray(shapely.points(np.array(lines)))
    heads = shapely.dwithin(ends, ground, clear / 2)
    return bool(
        (heads.sum(axis=1) == 1).all() and not shapely.dwithin(ends[~heads], others, clear / 10).any()
    )
