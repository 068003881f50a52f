"""What `init` has made of a drawing so far."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from slopestab.io.dxf.errors import XY
from slopestab.io.dxf.keys import DrawingKeys
from slopestab.io.dxf.repair_log import RepairLog


class StagePair(NamedTuple):
    """The names of the stages before and after the works."""

    before: str = "before"
    after: str = "after"


class LayerChoices(NamedTuple):
    """What the user says in place of the guesses. With no `stages`, the drawing is read as one state."""

    ground: str | None = None
    water: str | None = None
    design: str | None = None
    stages: StagePair | None = StagePair()


@dataclass
class PlannedPart:
    """A stratum, under the line on `layer`; or a region: the outline on `layer`, or the face around `inside`.

    Parts of one `group` are pieces of one thing, and `hint` is the soil that its layer is named after.
    A `later` one is there only after the works, and a `fill` raises the ground.
    """

    layer: str | None = None
    inside: XY | None = None
    hint: str = ""
    group: str | None = None
    material: str = ""
    later: bool = False
    fill: bool = False


@dataclass
class SectionPlan:
    """`design` and `design_water` are the layers of the ground and of the water after the works."""

    keys: DrawingKeys
    ground: str | None = None
    bottom: float | None = None
    water: str | None = None
    design: str | None = None
    design_water: str | None = None
    stage_names: StagePair = field(default_factory=StagePair)
    strata: list[PlannedPart] = field(default_factory=list)
    regions: list[PlannedPart] = field(default_factory=list)
    log: RepairLog = field(default_factory=RepairLog)

    @property
    def parts(self) -> list[PlannedPart]:
        return self.strata + self.regions

    @property
    def is_staged(self) -> bool:
        return bool(self.design or self.design_water) or any(part.later for part in self.regions)

    def stages(self) -> list[dict[str, Any]]:
        """The entries of [[stages]]."""
        changes = {"ground": self.design, "water": self.design_water and {"table": self.design_water}}
        after = {"name": self.stage_names.after} | {key: value for key, value in changes.items() if value}
        return [{"name": self.stage_names.before}, after] if self.is_staged else []

    def part_keys(self, part: PlannedPart) -> dict[str, Any]:
        """The entry of a stratum or a region."""
        keys = {
            "material": part.material,
            "top" if any(part is stratum for stratum in self.strata) else "polygon": part.layer,
            "inside": part.inside,
            "fill": part.fill or None,
            "stages": [self.stage_names.after] if part.later else None,
        }
        return {key: value for key, value in keys.items() if value is not None}

    def section(self) -> dict[str, Any]:
        """The keys of [section], without its strata and regions."""
        outline = {"ground": self.ground, "bottom": self.bottom}
        return self.keys.model_dump(exclude_defaults=True) | {
            k: v for k, v in outline.items() if v is not None
        }
