"""One analysed slip surface, with the evidence for its Fs. Forces are in kN per metre run."""

from collections.abc import Iterator
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import ConfigDict, Field, computed_field

from slopestab.model.base import Frozen
from slopestab.model.check import Cause, Side
from slopestab.model.lines import Floats
from slopestab.model.notice import Notice

Series = tuple[float, ...]
XY = tuple[float, float]

# In m. A vertex within rounding of a break in the section leaves a slice narrower than this, or of no width.
_SLIVER = 1e-7


class ResultModel(Frozen):
    """Base of the result objects. Derived keys, such as `warnings`, are ignored on reading."""

    model_config = ConfigDict(extra="ignore", populate_by_name=True)

    def __repr_args__(self) -> Iterator[tuple[str, object]]:
        """Only the single values that are set. The surfaces, slices and project would fill hundreds of screens."""
        for name in type(self).model_fields:
            if isinstance(value := getattr(self, name), str | int | float):
                yield name, value


class WithNotices(ResultModel):
    """A result that carries warnings."""

    notices: tuple[Notice, ...] = ()

    def __repr_args__(self) -> Iterator[tuple[str, object]]:
        yield from super().__repr_args__()
        yield from self._warning_codes()

    def _warning_codes(self) -> Iterator[tuple[str, object]]:
        if self.notices:
            yield "notices", list(dict.fromkeys(notice.code for notice in self.notices))

    @computed_field  # type: ignore[prop-decorator]
    @property
    def warnings(self) -> list[str]:
        return [notice.en for notice in self.notices]


class Slices(ResultModel):
    """The slice table, by column, with rising x, in the section's axes (y up, moments anticlockwise).

    The first six columns have a value for each of the n + 1 edges, the others for each of the n slices.
    Weight and base forces act at the slice's middle x; moments are about the middle of its base.
    """

    x: Series
    y: Series
    # Total normal force between slices, positive in compression. Zero at both ends.
    interslice_normal: Series
    # Positive when the slice nearer the head pushes its neighbour down.
    interslice_shear: Series
    # The part of the normal force that is the pressure of ponded water, and carries no shear.
    interslice_water: Series
    # Level of the line of thrust; None where the method or a vanishing force leaves it undefined.
    thrust_y: tuple[float | None, ...]

    material: tuple[str, ...]
    height: Series
    weight: Series
    centroid_y: Series
    pore_pressure: Series
    # Design strength at the base: kPa and degrees. For Hoek-Brown, the tangent at the base's stress.
    c: Series
    phi: Series
    # Total normal force, and the mobilised shear force, which points towards the head.
    base_normal: Series
    base_shear: Series
    m_alpha: Series
    # kh and kv times the weight, at the centroid.
    seismic_x: Series
    seismic_y: Series
    # Surcharges and line loads with their inertia, ponded water, and water in the crack.
    load_x: Series
    load_y: Series
    load_moment: Series
    # Piles and reinforcements, as mobilised: passive forces are already divided by Fs.
    support_x: Series
    support_y: Series
    support_moment: Series


class PileForce(ResultModel):
    """What one row gives. `depth` is from its head to the surface; None if the surface does not reach it."""

    depth: float | None
    limit_force: float
    force: float
    # "limit" is the Ito-Matsui force over `reduction`; "embedment" and "not-crossed" give no force.
    bound: Literal["limit", "thrust", "shear", "moment", "embedment", "not-crossed"]
    # The limit pressure above the surface: (depth in m, kN per metre of one pile), linear in between.
    pressure: tuple[XY, ...] = ()
    # In one pile where the surface crosses it, in kN and kN·m, before any division by Fs. The mobilised pressure
    # has the shape of `pressure`, and sums to `shear`. None in results of releases that did not find them.
    shear: float | None = None
    moment: float | None = None


class ReinforcementForce(ResultModel):
    """What one anchor, nail or geogrid gives, before any division by Fs, and where."""

    force: float
    bound: Literal["tensile", "pull-out", "not-crossed"]
    point: XY | None = None


class Crack(ResultModel):
    """The tension crack that rises from the surface's head."""

    depth: float
    water_force: float


class DrawdownSteps(ResultModel):
    """The three steps of a rapid drawdown on one surface, in its governing load case."""

    # None where a step has no driving force or no admissible solution.
    fs: tuple[float | None, float | None, float | None]
    # The step whose Fs and slice forces the surface has: 1, 2 or 3.
    governs: int = Field(ge=1, le=3)
    # For each slice, in kPa: the effective normal stress and the shear stress on its base in step 1.
    first_normal: Series
    first_shear: Series
    # For each slice: the design undrained strength, or None if the base has another in the step that governs.
    su: tuple[float | None, ...]


class SurfaceResult(WithNotices):
    """A slip surface, its Fs and the forces that hold it in equilibrium."""

    fs: float
    kv: float
    lambda_: float | None = Field(alias="lambda")
    points: tuple[XY, ...]
    towards: Side
    centre: XY | None = None
    radius: float | None = None
    # The moment axis of Bishop and Ordinary.
    axis: XY | None = None
    # Janbu's correction, included in `fs`; the slice forces are those of fs / f0.
    f0: float | None = None
    crack: Crack | None = None
    drawdown: DrawdownSteps | None = None
    # Of the sliding mass: m², and its greatest vertical thickness in m.
    area: float
    depth: float
    # One for each of the project's rows, reinforcements, surcharges and line loads, in their order.
    piles: tuple[PileForce, ...] = ()
    reinforcements: tuple[ReinforcementForce, ...] = ()
    surcharge_factors: Series = ()
    line_load_factors: Series = ()
    # What is left out of balance, over the total load, and over that times the surface's width.
    force_residual: float
    moment_residual: float
    slices: Slices


class LocalSlip(SurfaceResult):
    """A slip that is too small to take the verdict. Its first notice gives its cause in words."""

    cause: Cause


def _measurable(slices: Slices) -> NDArray[np.intp]:
    """The index of each slice, or for a sliver that of a neighbour."""
    widths = np.diff(slices.x)
    wide = np.flatnonzero(widths >= min(_SLIVER, widths.max()))
    return wide[np.searchsorted(wide[:-1], np.arange(len(widths)))]


def base_lengths(slices: Slices) -> Floats:
    lengths: Floats = np.hypot(np.diff(slices.x), np.diff(slices.y))
    return lengths


def base_slopes(slices: Slices) -> Floats:
    index = _measurable(slices)
    slopes: Floats = np.diff(slices.y)[index] / np.diff(slices.x)[index]
    return slopes


def base_stress(slices: Slices, force: Series) -> Floats:
    """The mean stress, in kPa, of a force on each base."""
    index = _measurable(slices)
    stress: Floats = np.array(force)[index] / base_lengths(slices)[index]
    return stress
