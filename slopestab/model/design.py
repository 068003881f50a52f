"""The design values of one check: what a code makes of a project, and all that the mechanics sees of it."""

from pydantic import Field, InstanceOf

from slopestab.model.base import Frozen, Line
from slopestab.model.consolidation import Consolidation
from slopestab.model.material import Material
from slopestab.model.notice import Notice
from slopestab.model.slow_draining import SlowStrength
from slopestab.model.strength import StrengthModel


class DrawdownDesign(Frozen):
    """`table` is the water afterwards, and `slow` has the strengths of the materials that drain slowly."""

    table: Line
    slow: dict[str, InstanceOf[SlowStrength]]
    # Divides the undrained strength, which is worked out from characteristic values.
    gamma_cu: float
    # Under this Fs at the high water, the slope has failed before the drawdown starts.
    failure_fs: float


class Design(Frozen):
    """Design strengths, load factors and seismic coefficients."""

    # By name: the one strength of each material that the check uses, already factored.
    strengths: dict[str, InstanceOf[StrengthModel]]
    # The materials, with the keys of those strengths.
    materials: dict[str, Material]
    # None unless a strength has cu_ratio.
    consolidation: InstanceOf[Consolidation] | None = None
    # (favourable, unfavourable) for each surcharge, then for each line load; ψ2 is included.
    load_factors: tuple[tuple[float, float], ...] = ()
    kh: float = 0
    # The values to try, positive downward.
    kv: tuple[float, ...] = (0,)
    drawdown: DrawdownDesign | None = None
    required: float | None = None
    # Every factor that was applied, by name, for the report.
    factors: dict[str, float] = Field(default_factory=dict)
    notices: tuple[Notice, ...] = ()
