"""What a surface asks of each pile row, and whether Ito and Matsui's limit force means anything there."""

from typing import Literal, NamedTuple

import shapely

from slopestab.model.geometry import geometry_of
from slopestab.model.project import Project
from slopestab.model.supports import PileRow
from slopestab.results.surface import XY, PileForce, SurfaceResult

# Below this gap over spacing, the Ito-Matsui force grows without bound.
CLOSE_PILES = 0.3

LimitFault = Literal["close", "rock", "weight"]


class LoadedRow(NamedTuple):
    """The project's row `number` on one surface. With a `fault`, its limit force and pressure are not shown."""

    number: int
    row: PileRow
    force: PileForce
    fault: LimitFault | None

    @property
    def has_pressure_to_show(self) -> bool:
        """Whether it has a limit pressure that means something, or a mobilised one."""
        return bool(self.force.pressure and (self.force.force or not self.fault))

    @property
    def mobilised_pressure(self) -> tuple[XY, ...]:
        """(depth in m, kN per metre of one pile): the limit pressure, scaled to the force applied."""
        share = self.force.force / self.force.limit_force if self.force.limit_force else 0
        return tuple((depth, share * pressure) for depth, pressure in self.force.pressure)

    @property
    def peak_pressure(self) -> float | None:
        return max((pressure for _, pressure in self.mobilised_pressure), default=None)


def loaded_rows(model: Project, surface: SurfaceResult) -> list[LoadedRow]:
    """`model` is that of the surface's stage."""
    return [
        LoadedRow(number, row, force, _limit_fault(model, row, force, surface))
        for (number, row), force in zip(model.numbered("piles"), surface.piles, strict=True)
    ]


def _limit_fault(model: Project, row: PileRow, force: PileForce, surface: SurfaceResult) -> LimitFault | None:
    if not force.limit_force:
        return None
    if 1 - row.diameter / row.spacing < CLOSE_PILES:
        return "close"
    if force.depth and rocks_along(model, row, force.depth):
        return "rock"
    return "weight" if force.limit_force > sum(surface.slices.weight) else None


def rocks_along(model: Project, row: PileRow, depth: float) -> list[str]:
    """The Hoek-Brown materials that the piles cross, down to that depth."""
    shaft = shapely.LineString([row.head, (row.head[0], row.head[1] - depth)])
    zones = (zone for zone in geometry_of(model.section).zones if model.materials[zone.material].hoek_brown)
    return sorted({zone.material for zone in zones if (zone.polygon & shaft).length > 0})
