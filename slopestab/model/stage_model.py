"""A project as it stands in one stage: what a separate project file for that stage would hold."""

from collections.abc import Iterator
from typing import Any

from slopestab.model.project import Project
from slopestab.model.stage import STAGED_LISTS, is_in_stage
from slopestab.model.stage_section import stage_section


class StageModel(Project):
    """The items of one stage. `numbers` has, for each list, their numbers in the project."""

    stage: str | None = None
    numbers: dict[str, tuple[int, ...]]

    def numbered(self, key: str) -> Iterator[tuple[int, Any]]:
        return zip(self.numbers[key], getattr(self, key), strict=True)


def model_of(project: Project, stage: str | None) -> Project:
    """The project in that stage. A project with no stages, or a model of one, is returned as it is."""
    if not project.stages:
        return project
    chosen = next((one for one in project.stages if one.name == stage), None)
    lists = {
        key: {number: item for number, item in project.numbered(key) if is_in_stage(item, stage)}
        for key in STAGED_LISTS
    }
    changes: dict[str, Any] = {
        "stages": (),
        "section": stage_section(project.section, chosen),
        "water": chosen.water_over(project.water) if chosen else project.water,
        "seepage": chosen.seepage_over(project.seepage) if chosen else project.seepage,
        **{key: tuple(items.values()) for key, items in lists.items()},
    }
    # Every stage was validated with the project.
    return StageModel.model_construct(
        **dict(project) | changes, stage=stage, numbers={key: tuple(items) for key, items in lists.items()}
    )


def analysed_stages(project: Project) -> list[str | None]:
    """The stages that have a check, in order. None, first, stands for the items that name no stage."""
    names: list[str | None] = [stage.name for stage in project.stages]
    if not project.checks:
        return names or [None]
    checked = {stage for check in project.checks for stage in check.stage_names}
    return [name for name in (None, *names) if name in checked]
