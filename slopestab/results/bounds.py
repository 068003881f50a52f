"""What limit analysis proved about a check."""

from typing import Literal

from pydantic import computed_field

from slopestab.model.check import Method
from slopestab.model.notice import Notice
from slopestab.results.surface import XY, ResultModel, SurfaceResult

# What `fs` is: that of the search as asked, that of another slice analysis, or a bound.
Basis = Literal["slices", "other-slices", "lower-bound", "upper-bound"]
# "not-disproved": the slices are not too high for the bounds, but allow for something that those leave out.
Finding = Literal["confirmed", "too-high", "too-low", "not-disproved", "not-proved"]
Rings = tuple[tuple[XY, ...], ...]


def is_bound(basis: Basis) -> bool:
    return basis in ("lower-bound", "upper-bound")


class CollapseMechanism(ResultModel):
    """The mechanism of the upper bound. Outer rings turn anticlockwise, and holes clockwise."""

    # The soil that moves.
    mass: Rings
    # Where 90% of the shearing is done, and where the most intense 60% of it is.
    shear_zone: Rings
    shear_band: Rings
    # (x, y, vx, vy), with the greatest speed 1.
    velocities: tuple[tuple[float, float, float, float], ...]
    kv: float


class Bounds(ResultModel):
    """The least Fs of the check is proved to lie from `lower` to `upper`. Either is None where it was not proved."""

    lower: float | None
    upper: float | None
    # How the search as asked compares with them, and what it gave.
    finding: Finding
    slices_fs: float
    slices_method: Method
    # Its critical surface, where another slice analysis took its place.
    disproved: SurfaceResult | None = None
    mechanism: CollapseMechanism | None = None
    # The triangles of the finest mesh, and the cone programmes that were solved.
    triangles: int = 0
    solves: int = 0
    # What the bounds leave out, or take otherwise than the slices do.
    notes: tuple[Notice, ...] = ()

    @computed_field  # type: ignore[prop-decorator]
    @property
    def gap(self) -> float | None:
        """The share by which the upper bound is above the lower."""
        return self.upper / self.lower - 1 if self.lower and self.upper else None
