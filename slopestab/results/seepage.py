"""A computed flow. Flows are in m³/s per metre run, and levels in m."""

from collections.abc import Iterable, Iterator
from typing import Literal

from slopestab.i18n.language import Message
from slopestab.model.notice import Notice
from slopestab.results.surface import XY, ResultModel, WithNotices

Lines = tuple[tuple[XY, ...], ...]


class BoundaryFlow(ResultModel):
    """The water that crosses one head or drain, by its number from 1; or the rest of the ground."""

    kind: Literal["head", "drain", "ground"]
    number: int | None
    inflow: float
    outflow: float


class ExitGradient(ResultModel):
    """Where water leaves the ground nearest to piping. `gradient` is the mean over `depth`, normal to the ground."""

    point: XY
    material: str
    depth: float
    gradient: float
    # The buoyant unit weight over that of water; that over `gradient`; and what the code asks of this ratio.
    critical: float
    factor: float
    required: float


class Uplift(ResultModel):
    """The point under a tight layer where artesian water comes nearest to lifting it. Stresses are in kPa."""

    point: XY
    material: str
    total_stress: float
    pore_pressure: float
    # The first over the second, and what the code's partial factors ask of this ratio.
    factor: float
    required: float


class Equipotential(ResultModel):
    head: float
    lines: Lines


class SeepageResult(WithNotices):
    """The steady flow of one stage."""

    stage: str | None = None
    # All that enters, all that leaves, and their difference as a share of the first.
    discharge: float
    outflow: float
    mass_balance: float
    # The nodes of the finest mesh, and the share by which its discharge differs from that of the mesh before.
    nodes: int
    discharge_change: float
    boundaries: tuple[BoundaryFlow, ...]
    exit_gradient: ExitGradient | None
    uplift: Uplift | None
    # The top of the saturated soil and of the ponds, as a water table. It gives no pore pressure.
    table: tuple[XY, ...]
    # Where the pore pressure is 0 inside the soil, and the stretches through which water leaves into air or a drain.
    free_surface: Lines
    seepage_faces: Lines
    # The flow net: equal steps of head, and channels that each carry `channel_flow`.
    equipotentials: tuple[Equipotential, ...]
    flow_lines: Lines
    channel_flow: float


def flow_notices(flows: Iterable[SeepageResult]) -> Iterator[Notice]:
    """Their warnings, each after the name of its stage."""
    for flow in flows:
        for notice in flow.notices:
            yield notice.with_prefix(Message("Stage {name}", name=flow.stage)) if flow.stage else notice
