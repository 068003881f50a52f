"""A collapse mechanism, and whether it is one that a check asks about."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.limit_analysis.local_zones import LocalZone
from slopestab.limit_analysis.programme import ConeProgramme
from slopestab.limit_analysis.solver import ConeSolution
from slopestab.mesh.triangles import Flags, Mesh
from slopestab.model.lines import Floats, level_at

# Soil is part of the sliding mass from this share of the speed beside the shear bands.
_MOVING = 0.25
# A mechanism is more diffuse than a slip surface. These shares of its width may fall short of a window, or pass it.
_SHORT_OF_WINDOW, _BEYOND_WINDOW = 0.02, 0.1
# A polyline needs about this many segments to follow a mechanism.
_MIN_SEGMENTS = 8

Window = tuple[float, float] | None


@dataclass(frozen=True, eq=False)
class Mechanism:
    """By triangle: the mean velocity, and the work done on the soil outside the local zones. Neither has a scale."""

    mesh: Mesh
    velocity: Floats
    work: Floats

    @cached_property
    def speed(self) -> Floats:
        return np.asarray(np.hypot(*self.velocity.T))

    @cached_property
    def moving(self) -> Flags:
        twin = self.mesh.twin
        beside = np.where(twin < 0, 0, self.speed[twin // 3]).reshape(-1, 3).max(axis=1)
        usual = np.quantile(
            np.maximum(self.speed, beside), 0.5, weights=self.work + 1e-30, method="inverted_cdf"
        )
        # A passive wedge may move slowly, and yet do much of the work.
        return np.asarray((self.speed >= _MOVING * usual) | self.shearing(0.8))

    def shearing(self, share: float) -> Flags:
        """The triangles that shear most intensely, and together do that share of the work."""
        order = np.argsort(-self.work / self.mesh.areas, kind="stable")
        done, chosen = np.cumsum(self.work[order]), np.zeros(len(order), bool)
        chosen[order[: np.searchsorted(done, share * done[-1]) + 1]] = True
        return chosen

    @cached_property
    def mass(self) -> BaseGeometry:
        return shapely.coverage_union_all(self.mesh.polygons(self.moving))

    @cached_property
    def main_part(self) -> BaseGeometry:
        """Of separate masses that move at the same Fs, the one that does the most work."""
        parts = shapely.get_parts(self.mass)
        part, triangle = shapely.STRtree(self.mesh.polygons(np.arange(len(self.mesh)))).query(
            parts, "intersects"
        )
        return parts[np.bincount(part, self.work[triangle], len(parts)).argmax()]  # type: ignore[no-any-return]

    @property
    def leftward(self) -> float:
        """From 1, where all the mass moves towards −x, to −1."""
        flow = (self.velocity[:, 0] * self.mesh.areas)[self.moving]
        return float(-flow.sum() / (np.abs(flow).sum() + 1e-300))


class Scope(NamedTuple):
    """The mechanisms that take a check's verdict, in the frame. A `min_depth` replaces the rule on `least_height`."""

    least_height: float
    min_depth: float | None = None
    toe: Window = None
    head: Window = None
    only_leftward: bool = False
    min_segment: float = 0.0

    def is_local(self, mechanism: Mechanism, ground: Floats, causes: Sequence[LocalZone]) -> bool:
        """The rule of docs/search.md on the size of a slide. `causes` are the loads' edges and reinforced faces."""
        x, y = shapely.get_coordinates(mechanism.main_part).T
        if self.min_depth is not None:
            return bool((level_at(ground, x) - y).max() < self.min_depth)
        area, height = mechanism.main_part.area / self.least_height**2, np.ptp(y) / self.least_height
        bare = not any(mechanism.main_part.dwithin(zone.core, zone.reach / 2) for zone in causes)
        return not (area >= 2 or (height >= 1 and (bare or area >= 0.5)))

    def is_outside(self, mechanism: Mechanism) -> bool:
        """Whether the check's windows, its direction or its `min_segment` leave the mechanism out."""
        left, _, right, _ = mechanism.main_part.bounds
        short, beyond = _SHORT_OF_WINDOW * (right - left), _BEYOND_WINDOW * (right - left) + self.least_height

        def fits(of_left: Window, of_right: Window) -> bool:
            return (not of_left or of_left[0] - beyond <= left <= of_left[1] + short) and (
                not of_right or of_right[0] - short <= right <= of_right[1] + beyond
            )

        leftward = mechanism.leftward > -0.5 and fits(self.toe, self.head)
        rightward = mechanism.leftward < 0.5 and not self.only_leftward and fits(self.head, self.toe)
        return self.is_too_short(mechanism) or not (leftward or rightward)

    def is_too_short(self, mechanism: Mechanism) -> bool:
        left, _, right, _ = mechanism.main_part.bounds
        return right - left < _MIN_SEGMENTS * self.min_segment


def node_velocities(programme: ConeProgramme, solution: ConeSolution) -> Floats:
    """As (nodes, 2); 0 on the fixed boundary."""
    free = programme.elements.free
    velocities = np.zeros((len(free), 2))
    velocities[free] = (solution.velocities * programme.row_scale)[: 2 * free.sum()].reshape(-1, 2)
    return velocities


def mechanism_of(mesh: Mesh, programme: ConeProgramme, solution: ConeSolution) -> Mechanism:
    elements = programme.elements
    velocity = elements.from_areas.T @ node_velocities(programme, solution) / mesh.areas[:, np.newaxis]
    work = np.bincount(elements.owner[programme.strength.point], np.maximum(solution.work, 0), len(mesh))
    return Mechanism(mesh, velocity, work.astype(float))
