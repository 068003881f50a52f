"""The cross-section and its water, as the user describes them. `geometry` resolves the section into zones."""

from typing import Annotated, Literal

from pydantic import Field

from slopestab.model.base import Coordinate, Frozen, Line, Name, Number, Ring, Share, StageNames


class Stratum(Frozen):
    """A layer that replaces the earlier ones below its top.

    Attributes:
        material: The name of its material.
        top: Its top, as (x, y) points in m. The first stratum starts at the ground, and has none.
    """

    material: Name
    top: Line | None = None


class Region(Frozen):
    """A lens or a wall. It lies over the strata and over earlier regions.

    Attributes:
        material: The name of its material.
        polygon: Its corners, as (x, y) in m.
        fill: It raises the ground. Other regions are clipped to the ground.
        stages: The names of the stages that it is in; by default all.
    """

    material: Name
    polygon: Ring
    fill: bool = False
    stages: StageNames | None = None


class Joint(Frozen):
    """A joint, a liner or an old slip surface: a line with its own strength, and no thickness.

    Attributes:
        material: The name of the material whose strength it has. Weight and pore pressure are those of the soil.
        line: Its (x, y) points, in m.
        stages: The names of the stages that it is in; by default all.
    """

    material: Name
    line: Line
    stages: StageNames | None = None


class Section(Frozen):
    """The cross-section, in m, with y upward. With regions alone, their union is the section.

    Attributes:
        ground: The ground line, as (x, y) points.
        bottom: The level of the hard base.
        strata: The layers, from the top down.
        regions: Lenses and walls.
    """

    ground: Line | None = None
    bottom: Coordinate | None = None
    strata: tuple[Stratum, ...] = ()
    regions: tuple[Region, ...] = ()

    @property
    def present_regions(self) -> dict[int, Region]:
        """Those that name no stage, by their number. A stage's own section has its regions among these."""
        return {number: region for number, region in enumerate(self.regions, 1) if region.stages is None}


class Water(Frozen):
    """Groundwater.

    Attributes:
        table: The water table, as (x, y) points in m. Above the ground it is ponded water.
        gamma: The unit weight of water, in kN/m³.
        cos2: Multiply the pressure head by cos² of the table's slope.
        consolidated: In a stage that lowers the water, the share of the rise in effective stress under which soil
            with cu_ratio has consolidated.
    """

    table: Line | None = None
    gamma: Annotated[Number, Field(ge=9, le=13, description="unit weight of water, in kN/m³")] = 9.81
    cos2: bool = False
    consolidated: Share = 0


class TensionCrack(Frozen):
    """A vertical crack at the head of every surface.

    Attributes:
        depth: In m; or "auto", for just deep enough to remove tension.
        water_fill: The share of its depth that is full of water, from 0 to 1.
    """

    depth: Annotated[Number, Field(gt=0, le=1000)] | Literal["auto"]
    water_fill: Annotated[Number, Field(ge=0, le=1, description="share of the depth")] = 0
