"""A stage of the works."""

from typing import Any, Self

from pydantic import model_validator

from slopestab.i18n.language import gettext
from slopestab.model.base import Frozen, Line, Name
from slopestab.model.section import Water
from slopestab.model.seepage import Seepage

# The lists whose items may name stages, beside the section's regions.
STAGED_LISTS = ("joints", "surcharges", "line_loads", "piles", "reinforcements")


class Stage(Frozen):
    """One state of the section, such as before or after the works, or in a flood.

    Regions, joints, loads and supports name the stages that they are in. Those that name none are in all.

    Attributes:
        name: Checks and items name the stage by it.
        ground: Its ground, as (x, y) points in m; by default the section's. Beyond an end that lies on the
            section's ground, that ground goes on.
        water: Its water. Each key that it does not set is that of the project's water. With a table, the
            stage has no seepage.
        seepage: Its seepage, in place of a table. Each key that it does not set is that of the project's seepage.
    """

    name: Name
    ground: Line | None = None
    water: Water | None = None
    seepage: Seepage | None = None

    @model_validator(mode="after")
    def _water_has_keys(self) -> Self:
        if self.water is not None and not self.water.model_fields_set:
            raise ValueError(
                gettext("water is empty: give its table, which may lie below the soil, or remove it")
            )
        if self.seepage is not None and not self.seepage.model_fields_set:
            raise ValueError(gettext("seepage is empty: give its heads or its drains, or remove it"))
        if self.seepage and self.water and self.water.table:
            raise ValueError(gettext("it has both seepage and water.table: remove one of the two"))
        return self

    def water_over(self, default: Water) -> Water:
        """The stage's water, with the keys of `default` that it does not set."""
        own = {key: getattr(self.water, key) for key in self.water.model_fields_set} if self.water else {}
        own |= {"table": None} if self.seepage else {}
        return default.replace(**own) if own else default

    def seepage_over(self, default: Seepage | None) -> Seepage | None:
        """The stage's seepage, with the keys of `default` that it does not set; None if it has a table."""
        if self.seepage:
            return self.seepage.over(default)
        return None if self.water and self.water.table else default


def is_in_stage(item: Any, stage: str | None) -> bool:
    """`stage` is None for the model of the items that name no stage."""
    return item.stages is None or stage in item.stages
