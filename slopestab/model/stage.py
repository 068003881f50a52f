"""A stage of the works."""

from typing import Any, Self

from pydantic import model_validator

from slopestab.model.base import Frozen, Line, Name
from slopestab.model.section import Water

# The lists whose items may name stages, beside the section's regions.
STAGED_LISTS = ("joints", "surcharges", "line_loads", "piles", "reinforcements")


class Stage(Frozen):
    """One state of the section, such as before or after the works, or in a flood.

    Regions, joints, loads and supports name the stages that they are in. Those that name none are in all.

    Attributes:
        name: Checks and items name the stage by it.
        ground: Its ground, as (x, y) points in m; by default the section's. Beyond an end that lies on the
            section's ground, that ground goes on.
        water: Its water. Each key that it does not set is that of the project's water.
    """

    name: Name
    ground: Line | None = None
    water: Water | None = None

    @model_validator(mode="after")
    def _water_has_keys(self) -> Self:
        if self.water is not None and not self.water.model_fields_set:
            raise ValueError("water is empty: give its table, which may lie below the soil, or remove it")
        return self

    def water_over(self, default: Water) -> Water:
        """The stage's water, with the keys of `default` that it does not set."""
        own = self.water
        return default.replace(**{key: getattr(own, key) for key in own.model_fields_set}) if own else default


def is_in_stage(item: Any, stage: str | None) -> bool:
    """`stage` is None for the model of the items that name no stage."""
    return item.stages is None or stage in item.stages
