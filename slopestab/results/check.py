"""The outcome of one check."""

from pydantic import Field

from slopestab.model.check import Method, Search, Situation, Work
from slopestab.model.material import Material
from slopestab.model.strength import STRENGTH_MODELS
from slopestab.results.bounds import Basis, Bounds
from slopestab.results.surface import XY, LocalSlip, ResultModel, SurfaceResult, WithNotices


class FsMap(ResultModel):
    """The least Fs of the tried surfaces through each cell of a grid; rows rise in y, None where none passed."""

    x: XY
    y: XY
    fs: tuple[tuple[float | None, ...], ...]


class UndrainedEnvelope(ResultModel):
    """τ = d + σ′·tan ψ after isotropic consolidation: characteristic values, in kPa and degrees."""

    d: float
    psi: float


class DrawdownResult(ResultModel):
    """The water table after a rapid drawdown, and the materials that drained slowly."""

    table: tuple[XY, ...]
    slow: dict[str, UndrainedEnvelope]


class CheckResult(WithNotices):
    """The least Fs of a check, its verdict, and the surfaces behind it."""

    name: str
    stage: str | None = None
    situation: Situation
    work: Work
    method: Method
    kh: float
    kv: float
    # The value that the verdict is taken on, and what it comes from.
    fs: float
    basis: Basis = "slices"
    bounds: Bounds | None = None
    drawdown: DrawdownResult | None = None
    required: float | None
    passed: bool | None
    # With `yield_coefficient`: the kh at which the least Fs is 1, and the surface that is critical there.
    ky: float | None = None
    ky_surface: SurfaceResult | None = None
    # Every factor that was applied, and the design strengths that they gave.
    factors: dict[str, float]
    materials: dict[str, Material]
    # The settings of the search, with its defaults filled in; None for a given surface.
    search: Search | None = None
    # The height h of the rule on a slide's size; None where `min_depth` was given, or the surface.
    least_height: float | None = None
    # Surfaces tried, and those among them that were refused, by reason.
    evaluated: int
    refused: dict[str, int] = Field(default_factory=dict)
    # The least Fs of each independent restart, and whether two of them reached the minimum within 1%.
    restarts: tuple[float, ...] = ()
    agreed: bool | None = None
    # The ten lowest different surfaces, and the lowest of each separate valley; both rise in Fs.
    surfaces: tuple[SurfaceResult, ...]
    mechanisms: tuple[SurfaceResult, ...] = ()
    # The lowest local slip of each cause, rising in Fs.
    local: tuple[LocalSlip, ...] = ()
    # The least circle by Bishop's method, within the same limits; None for a given surface.
    bishop: SurfaceResult | None = None
    fs_map: FsMap | None = None

    @property
    def strengths_factored(self) -> bool:
        """Whether a partial factor reduced a strength."""
        return any(self.factors.get(key, 1) > 1 for model in STRENGTH_MODELS for key in model.FACTORS)
