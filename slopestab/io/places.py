"""Finding values in the data of a project file, and the keys that take a list of points."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from slopestab.model.problems import KeyPath


class PointListKey(NamedTuple):
    """Keys that take a list of points. A `boundary` separates materials."""

    pattern: str
    closed: bool = False
    boundary: bool = False


class ValueLocation(NamedTuple):
    """A value of the document: `holder[key]`."""

    path: KeyPath
    holder: Any
    key: str | int

    @property
    def value(self) -> Any:
        return self.holder[self.key]

    @property
    def is_fill(self) -> bool:
        """Whether it is the polygon of a region that raises the ground."""
        return self.key == "polygon" and self.holder.get("fill") is True

    @property
    def is_of_works(self) -> bool:
        """Whether it is a stage's ground, or a region that is added to the section. Neither shapes the rest."""
        if self.key == "polygon":
            return self.is_fill or "stages" in self.holder
        return self.path[0] == "stages" and self.key == "ground"


class InsidePoint(NamedTuple):
    """An `inside` point: the place of its polygon, and the layer that it picks from, if the region names one."""

    polygon: ValueLocation
    point: tuple[float, float]
    layer: str | None


SEEPAGE_TABLES = ("seepage", "stages.*.seepage")
POINT_LISTS = (
    PointListKey("section.ground", boundary=True),
    PointListKey("section.strata.*.top", boundary=True),
    PointListKey("section.regions.*.polygon", closed=True, boundary=True),
    PointListKey("water.table"),
    PointListKey("stages.*.ground"),
    PointListKey("stages.*.water.table"),
    *(PointListKey(f"{table}.{key}") for table in SEEPAGE_TABLES for key in ("heads.*.along", "drains.*")),
    PointListKey("checks.*.drawdown.table"),
    PointListKey("joints.*.line"),
    PointListKey("materials.*.piezometric_line"),
    PointListKey("checks.*.surface.points"),
    PointListKey("search.obstacles.*", closed=True),
    PointListKey("checks.*.search.obstacles.*", closed=True),
)


def find_values(node: Any, pattern: str, path: KeyPath = ()) -> Iterator[ValueLocation]:
    """The values at a dotted path, in which * stands for every key or item."""
    step, _, rest = pattern.partition(".")
    keys = list(node) if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ()
    for key in keys:
        if step in ("*", key):
            yield from (
                find_values(node[key], rest, (*path, key))
                if rest
                else [ValueLocation((*path, key), node, key)]
            )
