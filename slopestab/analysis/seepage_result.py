"""The computed flow of each stage as a result, with its warnings."""

from collections.abc import Iterable, Iterator

import numpy as np

from slopestab.analysis.hydraulic_failure import exit_gradient, uplift
from slopestab.i18n.language import Message
from slopestab.model.lines import MAX_OFFSET, Floats
from slopestab.model.notice import Notice, NoticeTemplate
from slopestab.model.project import Project
from slopestab.model.stage_model import model_of
from slopestab.results.seepage import BoundaryFlow, Equipotential, SeepageResult
from slopestab.seepage import flow_net
from slopestab.seepage.flow import Flow
from slopestab.seepage.water import flow_of

PIPING = NoticeTemplate(
    "seepage-piping",
    "Water leaves {material} at ({x:.2f}, {y:.2f}) with a gradient of {gradient:.2f}, and the critical one is "
    "{critical:.2f}. Their ratio is under {required:.1f}: check piping, which is no part of the verdict.",
)
UPLIFT = NoticeTemplate(
    "seepage-uplift",
    "Under {material} at ({x:.2f}, {y:.2f}) the weight is only {factor:.2f} times the pore pressure, which is "
    "under {required:.2f}: check uplift, which is no part of the verdict.",
)
UNSETTLED = NoticeTemplate(
    "seepage-discharge-uncertain",
    "The discharge changed by {change:.1f}% with the last refinement of the mesh.",
)
SHORT_CIRCUIT = NoticeTemplate(
    "seepage-discharge-uncertain",
    "At ({x:.2f}, {y:.2f}) a head meets another head, a drain or the air at a different level. The "
    "discharge there depends on the mesh, and means nothing.",
    advice=Message("leave a gap between them."),
)
IDLE_DRAIN = NoticeTemplate(
    "drain-takes-no-water", "Drain {number} takes no water: it lies above the free surface, or in dry soil."
)
STILL = NoticeTemplate(
    "seepage-still",
    "No water flows: it stands at the level of its head. The sides and the base are closed, and no rain falls. If "
    "water comes from upslope, give a head there, or Fs is too high.",
    report=Message(
        "No water flows: it stands at the level of its head. The sides and the base are closed, and no rain "
        "falls. If water comes from upslope, Fs is too high."
    ),
)

_MAX_CHANGE = 0.02
# A greater gradient along a boundary is a step of the head.
_STEEPEST = 5


def seepage_results(project: Project, stages: Iterable[str | None]) -> tuple[SeepageResult, ...]:
    """One for each of `stages` that has seepage. Raises InputError if a flow does not converge."""
    models = {stage: model_of(project, stage) for stage in stages}
    return tuple(_result(model, stage) for stage, model in models.items() if model.seepage)


def _result(model: Project, stage: str | None) -> SeepageResult:
    flow = flow_of(model)
    discharge, outflow = flow.discharge, float(np.maximum(flow.outflow, 0).sum())
    result = SeepageResult(
        stage=stage,
        discharge=discharge,
        outflow=outflow,
        mass_balance=abs(1 - outflow / discharge) if discharge else 0.0,
        nodes=len(flow.mesh.nodes),
        discharge_change=flow.discharge_change,
        boundaries=tuple(_boundary_flows(flow)),
        exit_gradient=exit_gradient(model, flow),
        uplift=uplift(model, flow),
        table=flow.table,
        free_surface=_lists(flow_net.free_surface(flow)),
        seepage_faces=_lists(flow_net.seepage_faces(flow)),
        equipotentials=[
            Equipotential(head=head, lines=_lists(lines))
            for head, lines in flow_net.equipotentials(flow).items()
        ],
        flow_lines=_lists(flow_net.flow_lines(flow)),
        channel_flow=discharge / flow_net.CHANNELS,
    )
    return result.model_copy(update={"notices": tuple(_notices(result, flow))})


def _lists(lines: list[Floats]) -> list[list[list[float]]]:
    return [line.tolist() for line in lines]


def _boundary_flows(flow: Flow) -> Iterator[BoundaryFlow]:
    heads, ground = len(flow.boundaries.levels), len(flow.boundaries.lines) - 1
    for index in range(ground + 1):
        own = flow.outflow[flow.conditions.line == index]
        yield BoundaryFlow(
            kind="head" if index < heads else "drain" if index < ground else "ground",
            number=index + 1 if index < heads else index + 1 - heads if index < ground else None,
            inflow=np.maximum(-own, 0).sum(),
            outflow=np.maximum(own, 0).sum(),
        )


def _short_circuit(flow: Flow) -> Floats | None:
    """A point at which the head steps between two nodes that both have it fixed."""
    upper, lower, nodes = flow.edges.upper, flow.edges.lower, flow.mesh.nodes
    step = np.abs(flow.head[upper] - flow.head[lower]) * (flow.outflow[upper] * flow.outflow[lower] < 0)
    lengths = np.hypot(*(nodes[upper] - nodes[lower]).T)
    found = np.flatnonzero((step > MAX_OFFSET) & (step > _STEEPEST * lengths) & (lengths < MAX_OFFSET))
    return nodes[lower[found[0]]] + flow.origin if len(found) else None


def _notices(result: SeepageResult, flow: Flow) -> Iterator[Notice]:
    for found, wording in ((result.exit_gradient, PIPING), (result.uplift, UPLIFT)):
        if found and found.factor < found.required:
            yield wording(x=found.point[0], y=found.point[1], **dict(found))
    if not result.discharge:
        yield STILL()
    if (point := _short_circuit(flow)) is not None:
        yield SHORT_CIRCUIT(x=point[0], y=point[1])
    elif result.discharge_change > _MAX_CHANGE:
        yield UNSETTLED(change=100 * result.discharge_change)
    for boundary in result.boundaries:
        if boundary.kind == "drain" and not boundary.outflow:
            yield IDLE_DRAIN(number=boundary.number)
