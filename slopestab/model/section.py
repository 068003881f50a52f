"""The cross-section as the user describes it. `geometry` resolves it into zones."""

from slopestab.model.base import Coordinate, Frozen, Line, Name, Ring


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
    """

    material: Name
    polygon: Ring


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
