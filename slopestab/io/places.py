"""Finding values in the data of a project file, and the keys that take a list of points."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from slopestab.model.problems import KeyPath


class Slot(NamedTuple):
    """Keys that take a list of points. A `boundary` separates materials."""

    pattern: str
    closed: bool = False
    boundary: bool = False


class Place(NamedTuple):
    """A value of the document: `holder[key]`."""

    path: KeyPath
    holder: Any
    key: str | int

    @property
    def value(self) -> Any:
        return self.holder[self.key]


class Seed(NamedTuple):
    """An `inside` point: the place of its polygon, and the layer that it picks from, if the region names one."""

    polygon: Place
    point: tuple[float, float]
    layer: str | None


POINT_LISTS = (
    Slot("section.ground", boundary=True),
    Slot("section.strata.*.top", boundary=True),
    Slot("section.regions.*.polygon", closed=True, boundary=True),
    Slot("water.table"),
    Slot("materials.*.piezometric_line"),
    Slot("checks.*.surface.points"),
    Slot("search.obstacles.*", closed=True),
    Slot("checks.*.search.obstacles.*", closed=True),
)


def find(node: Any, pattern: str, path: KeyPath = ()) -> Iterator[Place]:
    """The values at a dotted path, in which * stands for every key or item."""
    step, _, rest = pattern.partition(".")
    keys = list(node) if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ()
    for key in keys:
        if step in ("*", key):
            yield from find(node[key], rest, (*path, key)) if rest else [Place((*path, key), node, key)]
