"""The walls of a section, and the search whose slides pass under them. docs/walls.md states the rules."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from slopestab.i18n.language import gettext
from slopestab.model.base import Range, Ring
from slopestab.model.check import Check, Search, Side
from slopestab.model.errors import InputError
from slopestab.model.geometry import Geometry, geometry_of
from slopestab.model.lines import MAX_GAP, format_coordinate, level_at
from slopestab.model.polygons import polygons_of
from slopestab.model.problems import did_you_mean, quote
from slopestab.model.project import Project

# In m: ground that differs by less on its two sides does not tell which way a wall faces.
_LEAST_STEP = 0.3


@dataclass(frozen=True)
class RetainingStructure:
    """One connected structure. `obstacles` are its parts that the slices could otherwise cut."""

    body: shapely.Polygon
    obstacles: tuple[Ring, ...]
    faces: Side | None

    @property
    def x_range(self) -> Range:
        left, _, right, _ = self.body.bounds
        return left, right

    def is_carried_by(self, surface: ArrayLike) -> bool:
        """Whether a slip surface passes under all of it."""
        line = np.array(surface, float)
        line = line[np.argsort(line[:, 0], kind="stable")]
        (left, right), inside = self.x_range, self.body.point_on_surface()
        return bool(
            line[0, 0] <= left + MAX_GAP
            and line[-1, 0] >= right - MAX_GAP
            and np.interp(inside.x, *line.T) < inside.y
            and not self.body.buffer(-MAX_GAP).intersects(shapely.LineString(line))
        )


def walls_of(project: Project, check: Check) -> list[RetainingStructure]:
    """The walls that a wall check is about. `project` is its stage's. Raises InputError if there is none."""
    geometry = geometry_of(project.section)
    parts = _drawn_parts(project, check, geometry)
    piles = _pile_rows(project, geometry) if check.work == "pile-wall" and not check.wall_material else []
    parts += [(row, True) for row in piles]
    ground = shapely.LineString(geometry.ground)
    bodies = polygons_of(shapely.union_all([part for part, _ in parts]))
    bodies = bodies[shapely.dwithin(bodies, ground, MAX_GAP)]
    if not len(bodies):
        raise InputError(_no_wall(check))
    # Beside a wall, a footing or a slab that retains nothing is not one.
    walls = [
        body for body in bodies if _lower_side(body, geometry, 0) or any(map(body.intersects, piles))
    ] or list(bodies)
    hard = [shapely.LineString(geometry.base), *_bedrock(project, geometry)]
    free = [body for body in walls if not shapely.dwithin(hard, body, MAX_GAP).any()]
    if not free:
        raise InputError(
            gettext(
                "the wall {span} reaches the hard base or an impenetrable bedrock, so no surface can pass "
                "under it: lower section.bottom and give the rock its strength, or check the ground around "
                'the wall with work = "cut-or-fill"',
                span=_span(*walls[0].bounds[::2]),
            )
        )
    return [
        RetainingStructure(
            body,
            tuple(_ring(part) for part, can_be_cut in parts if can_be_cut and part.intersects(body)),
            _facing(body, geometry),
        )
        for body in free
    ]


def passes_under_wall(project: Project, check: Check, surface: ArrayLike) -> bool:
    return any(wall.is_carried_by(surface) for wall in walls_of(project, check))


def with_wall_limits(project: Project, check: Check) -> Check:
    """A wall check with the direction, windows and obstacles that lead its slides under a wall.

    Any other check is returned as it is. `project` is the check's stage. Raises InputError if there is no wall,
    or if the check's own limits leave no such slide.
    """
    if not check.is_of_wall:
        return check
    walls, own = walls_of(project, check), check.search or Search()
    if check.surface:
        return check
    towards = own.towards or _common_side(walls)
    if not (walls := [wall for wall in walls if wall.faces in (towards, None)]):
        raise InputError(
            gettext(
                "search.towards is {towards}, but no wall faces that way: remove it", towards=quote(towards)
            )
        )
    start, end = geometry_of(project.section).x_range
    # Of walls in tiers, a slide may carry any one, or several.
    to_left = start, max(wall.x_range[0] for wall in walls)
    to_right = min(wall.x_range[1] for wall in walls), end
    front, back = (to_left, to_right) if towards == "left" else (to_right, to_left)
    search = own.replace(
        towards=towards,
        toe=_within(own.toe, front, "toe", gettext("in front of")),
        head=_within(own.head, back, "head", gettext("behind")),
        obstacles=(*own.obstacles, *(ring for wall in walls for ring in wall.obstacles)),
    )
    foot = max(wall.body.bounds[1] for wall in walls)
    if own.lowest is not None and own.lowest >= foot:
        raise InputError(
            gettext(
                "search.lowest is {lowest}, but the wall goes down to {foot}: lower it, or remove it",
                lowest=format_coordinate(own.lowest),
                foot=format_coordinate(foot),
            )
        )
    return check.model_copy(update={"search": search})


def _drawn_parts(project: Project, check: Check, geometry: Geometry) -> list[tuple[shapely.Polygon, bool]]:
    """The zones of a wall's material, each with whether slices can cut it."""
    materials = project.materials
    if check.wall_material is None:
        names = {name for name, material in materials.items() if material.structure or material.impenetrable}
    elif check.wall_material in materials:
        names = {check.wall_material}
    else:
        raise InputError(
            gettext(
                "wall_material: there is no material {wall_material}: {hint}",
                wall_material=quote(check.wall_material),
                hint=did_you_mean(check.wall_material, list(materials)) or gettext("name one of [materials]"),
            )
        )
    names &= {region.material for region in project.section.present_regions.values()}
    return [
        (zone.polygon, not materials[zone.material].impenetrable)
        for zone in geometry.zones
        if zone.material in names and not _reaches_side(zone.polygon, geometry)
    ]


def _pile_rows(project: Project, geometry: Geometry) -> list[shapely.Polygon]:
    """Each row as a continuous wall. It is led up to the ground, so that no surface passes over it."""
    start, end = geometry.x_range
    rows = []
    for row in project.piles:
        (x, y), radius = row.head, row.diameter / 2
        top = geometry.ground_at([x - radius, x, x + radius]).max()
        if start < x - radius and x + radius < end:
            rows.append(shapely.box(x - radius, y - row.length, x + radius, max(y, top)))
    return rows


def _bedrock(project: Project, geometry: Geometry) -> list[shapely.Polygon]:
    return [
        zone.polygon
        for zone in geometry.zones
        if project.materials[zone.material].impenetrable and _reaches_side(zone.polygon, geometry)
    ]


def _reaches_side(polygon: shapely.Polygon, geometry: Geometry) -> bool:
    (left, _, right, _), (start, end) = polygon.bounds, geometry.x_range
    return bool(left < start + MAX_GAP or right > end - MAX_GAP)


def _lower_side(body: shapely.Polygon, geometry: Geometry, reach: float) -> Side | None:
    """The side on which the ground is lower, `reach` away from the body."""
    left, _, right, _ = body.bounds
    x = np.clip([left - reach - MAX_GAP, right + reach + MAX_GAP], *geometry.x_range)
    (rise,) = np.diff(level_at(geometry.ground, x))
    return None if abs(rise) < _LEAST_STEP else "left" if rise > 0 else "right"


def _facing(body: shapely.Polygon, geometry: Geometry) -> Side | None:
    """By the step in the ground at the wall or, for a buried one, by the slope around it."""
    _, low, _, high = body.bounds
    return _lower_side(body, geometry, 0) or _lower_side(body, geometry, high - low)


def _common_side(walls: list[RetainingStructure]) -> Side:
    sides = {wall.faces for wall in walls if wall.faces}
    if len(sides) == 1:
        return sides.pop()
    why = (
        gettext("the walls face both ways")
        if sides
        else gettext("the ground is as high on both sides of the wall")
    )
    raise InputError(
        gettext(
            '{why}: give search = {{ towards = "left" }} or "right", with one check for each side', why=why
        )
    )


def _within(own: Range | None, allowed: Range, key: str, where: str) -> Range:
    low, high = (max(own[0], allowed[0]), min(own[1], allowed[1])) if own else allowed
    if low > high:
        raise InputError(
            gettext(
                "search.{key} leaves no surface that passes under the wall: the {key} must lie {where} it, "
                "{span}. Move the window there, or remove it",
                key=key,
                where=where,
                span=_span(*allowed),
            )
        )
    return low, high


def _no_wall(check: Check) -> str:
    start = gettext(
        "work is {work}, but {model}",
        work=quote(check.work),
        model=gettext("stage {name}", name=quote(check.stage)) if check.stage else gettext("the section"),
    )
    other = gettext(". To check a stage without the wall, use another work") if check.stage else ""
    if check.wall_material:
        return gettext(
            "{start} has no region of {wall_material} that reaches the ground and has soil on both sides: "
            "draw the wall as such a region, or correct wall_material{other}",
            start=start,
            wall_material=quote(check.wall_material),
            other=other,
        )
    piles = gettext(", or give it as a row of [[piles]]") if check.work == "pile-wall" else ""
    return gettext(
        "{start} has no wall: draw it as a region that reaches the ground and has soil on both sides, and "
        "set structure = true in its material{piles}. For reinforced earth, name the block's material in "
        "wall_material{other}",
        start=start,
        piles=piles,
        other=other,
    )


def _ring(polygon: shapely.Polygon) -> Ring:
    return tuple(map(tuple, shapely.get_coordinates(polygon.exterior.simplify(0))[:-1].tolist()))


def _span(left: float, right: float) -> str:
    return gettext("from x = {left} to {right}", left=format_coordinate(left), right=format_coordinate(right))
