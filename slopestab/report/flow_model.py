"""A stage's model with its stored flow, so that whatever draws the model never solves the seepage again."""

from collections.abc import Iterable
from typing import Any

from slopestab.model.project import Project
from slopestab.model.stage import STAGED_LISTS
from slopestab.model.stage_model import StageModel, analysed_stages, model_of
from slopestab.results.seepage import SeepageResult


class _FlowModel(StageModel):
    flow: SeepageResult


def model_with_flow(project: Project, stage: str | None, flows: Iterable[SeepageResult]) -> Project:
    """As `model_of`, but `stored_flow` then gives that stage's flow, if it is among `flows`."""
    model = model_of(project, stage)
    flow = next((one for one in flows if one.stage == stage), None)
    if flow is None or model.seepage is None:
        return model
    numbers = {key: tuple(number for number, _ in model.numbered(key)) for key in STAGED_LISTS}
    fields: dict[str, Any] = dict(model) | {"stage": stage, "numbers": numbers, "flow": flow}
    return _FlowModel.model_construct(**fields)


def models_with_flow(project: Project, flows: tuple[SeepageResult, ...]) -> dict[str | None, Project]:
    """That of each stage that has a check."""
    return {stage: model_with_flow(project, stage, flows) for stage in analysed_stages(project)}


def stored_flow(model: Project) -> SeepageResult | None:
    """None without seepage, and for a model that has not been analysed."""
    return model.flow if isinstance(model, _FlowModel) else None
