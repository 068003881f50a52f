"""What `init` has made of a drawing so far."""

from dataclasses import dataclass, field
from typing import Any

from slopestab.io.dxf.errors import XY
from slopestab.io.dxf.keys import DrawingKeys
from slopestab.io.dxf.repair_log import RepairLog


@dataclass
class PlannedPart:
    """A stratum, under the line on `layer`; or a region: the outline on `layer`, or the face around `inside`.

    Parts of one `group` are pieces of one thing, and `hint` is the soil that its layer is named after.
    """

    layer: str | None = None
    inside: XY | None = None
    hint: str = ""
    group: str | None = None
    material: str = ""


@dataclass
class SectionPlan:
    keys: DrawingKeys
    ground: str | None = None
    bottom: float | None = None
    water: str | None = None
    strata: list[PlannedPart] = field(default_factory=list)
    regions: list[PlannedPart] = field(default_factory=list)
    log: RepairLog = field(default_factory=RepairLog)

    @property
    def parts(self) -> list[PlannedPart]:
        return self.strata + self.regions

    def section(self) -> dict[str, Any]:
        """The keys of [section], without its strata and regions."""
        outline = {"ground": self.ground, "bottom": self.bottom}
        return self.keys.model_dump(exclude_defaults=True) | {
            k: v for k, v in outline.items() if v is not None
        }
