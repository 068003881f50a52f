"""The part of a section that is analysed, in the coordinates of the frame of its slices."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.equilibrium.overhang_weight import overhang_cuts
from slopestab.equilibrium.problem import SlopeProblem
from slopestab.mesh.triangles import SNAP
from slopestab.mesh.triangulation import MeshOutline, simplified_outline
from slopestab.model.design import Design
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import Floats, extend_line, level_at
from slopestab.model.material import Material
from slopestab.model.project import Project
from slopestab.model.strength import BeddingPlanes, Envelope, datum_levels
from slopestab.model.water_steps import water_line
from slopestab.seepage.water import water_table_of

Extent = tuple[float, float, float]

# In m: how far the lines of a dense survey may be moved, but no more than this share of the least slide's height.
_TOLERANCES, _SHARE_OF_HEIGHT = (0.002, 0.011, 0.025, 0.05, 0.1), 0.07
_WANTED_VERTICES = 300
_SHARP = math.radians(12)


@dataclass(frozen=True, eq=False)
class Domain:
    """A check's section. `box` is (left, right, lowest): the ground beyond it is fixed.

    `least_height` is the length that tells a slide from a local slip. No mechanism enters the `obstacles`.
    """

    project: Project
    design: Design
    problem: SlopeProblem
    least_height: float
    box: Extent = (-math.inf, math.inf, -math.inf)
    obstacles: Sequence[BaseGeometry] = ()

    @cached_property
    def ground(self) -> shapely.LineString:
        return shapely.LineString(self.problem.ground)

    @cached_property
    def materials(self) -> list[Material]:
        """The material of each zone."""
        return [self.design.materials[zone.material] for zone in geometry_of(self.project.section).zones]

    @cached_property
    def envelopes(self) -> list[Envelope]:
        """The design strength of each zone."""
        zones = geometry_of(self.project.section).zones
        return [self.design.strengths[zone.material].failure_envelope() for zone in zones]

    @cached_property
    def beds(self) -> dict[int, BeddingPlanes]:
        """Of each zone that has bedding, with the dip in the frame."""
        zones = geometry_of(self.project.section).zones
        planes = enumerate(self.design.strengths[zone.material].planes() for zone in zones)
        return {zone: one._replace(dip=self.problem.frame.sign * one.dip) for zone, one in planes if one}

    @cached_property
    def zones(self) -> list[BaseGeometry]:
        local = self.problem.frame.local
        zones = [shapely.transform(zone.polygon, local) for zone in geometry_of(self.project.section).zones]
        left, low, right, high = shapely.total_bounds(zones)
        box = shapely.box(
            max(self.box[0], left - 1), max(self.box[2], low - 1), min(self.box[1], right + 1), high + 1
        )
        return list(shapely.intersection(shapely.make_valid(zones), box))

    @cached_property
    def outline(self) -> MeshOutline:
        """Pore pressure, cohesion and unit weight are linear in each of its faces."""
        geometry, (left, right) = geometry_of(self.project.section), self.problem.ground[[0, -1], 0]
        lines = [*self._water_lines(), *map(self.problem.frame.local, overhang_cuts(geometry))]
        for datum in datum_levels(self.design.strengths[zone.material] for zone in geometry.zones):
            level = datum - self.problem.frame.origin[1]
            lines.append(np.array([(left, level), (right, level)]))
        tolerances = [one for one in _TOLERANCES if one <= max(_SHARE_OF_HEIGHT * self.least_height, 0.011)]
        shapes = [*map(shapely.LineString, lines), *shapely.boundary(np.array(self.obstacles, object))]
        return simplified_outline(self.zones, shapes, tolerances, _WANTED_VERTICES)

    @cached_property
    def ground_corners(self) -> Floats:
        return sharp_corners(self.ground, self.least_height / 15)

    @property
    def greatest_pressure(self) -> float:
        """Of the surcharges, in kPa."""
        loads = self.problem.slope.loads
        far_end = loads["q"] + loads["q_x"] * (loads["right"] - loads["left"])
        return float(np.max([loads["q"], far_end], initial=0))

    def water_level(self, material: Material | None = None) -> Floats | None:
        """The material's own piezometric line, or else the water table."""
        line = (material and material.piezometric_line) or water_table_of(self.project)
        ground = geometry_of(self.project.section).ground
        return self.problem.frame.local_line(water_line(line, ground)) if line else None

    def verticals(self) -> Iterator[BaseGeometry]:
        """The lines along which pore pressure bends: under a water line's kinks and, with ru, under the ground's."""
        tolerance, (_, low, _, high) = max(self.outline.tolerance, 0.005), self.outline.body.bounds
        # The top of a computed flow, which comes first, does not shape its pressure.
        for line in self._water_lines()[self.project.seepage is not None :]:
            for x, y in shapely.get_coordinates(shapely.simplify(shapely.LineString(line), tolerance))[1:-1]:
                yield shapely.LineString([(x, low), (x, max(y, low))]) & self.outline.body
        with_ru = self.outline.faces[[bool(self.materials[zone].ru) for zone in self.outline.zone]]
        if len(with_ru):
            zone = shapely.union_all(with_ru)
            for x in np.unique(shapely.get_coordinates(self.outline.faces)[:, 0].round(3)):
                yield shapely.LineString([(x, low), (x, high)]) & zone

    def shorelines(self) -> Floats:
        """Where the water table meets a vertical face from outside."""
        ground, table = self.problem.ground, self.water_level()
        found = []
        for (x, first), (next_x, second) in pairwise(ground):
            if table is not None and next_x - x < SNAP:
                level = float(level_at(table, x, "left" if second > first else "right"))
                found += [(x, level)] * bool(min(first, second) < level < max(first, second))
        return np.reshape(found, (-1, 2))

    def inside(self, start: Floats, end: Floats) -> list[shapely.LineString]:
        """The parts of a segment that are in the domain, in order and in its direction."""
        if math.dist(start, end) < 3 * SNAP:
            return []
        parts = shapely.get_parts(
            shapely.LineString([start, end]) & self.outline.body.buffer(1e-6, join_style="mitre")
        )
        ends = [
            sorted(part.coords, key=lambda point: math.dist(point, start))
            for part in parts
            if part.length > 3 * SNAP
        ]
        return [
            shapely.LineString([one[0], one[-1]])
            for one in sorted(ends, key=lambda one: math.dist(one[0], start))
        ]

    def _water_lines(self) -> list[Floats]:
        owners = {
            material.piezometric_line: material for material in self.materials if material.piezometric_line
        }
        left, right = self.problem.ground[[0, -1], 0]
        lines = map(self.water_level, [None, *owners.values()])
        return [extend_line(line, left, right) for line in lines if line is not None]


def sharp_corners(line: shapely.LineString, tolerance: float) -> Floats:
    """The vertices at which a line turns, once wiggles under `tolerance` are left out."""
    points = shapely.get_coordinates(shapely.simplify(line, tolerance))
    points = np.vstack([points, points[1:2]]) if line.is_closed else points
    steps = np.diff(points, axis=0)
    turns = np.diff(np.unwrap(np.arctan2(steps[:, 1], steps[:, 0])))
    return points[1:-1][np.abs(turns) > _SHARP]
