"""Lines with a strength of their own: the project's joints, and the planes of its geogrids."""

from typing import NamedTuple

from slopestab.model.elements import elements_of
from slopestab.model.lines import MAX_GAP, Floats, monotone_line
from slopestab.model.project import Project


class Interface(NamedTuple):
    """A rising line with the strength of `material`; or, with none, with a `share` of the soil's beside it."""

    line: Floats
    material: str | None = None
    share: float = 1.0


def interfaces_of(project: Project) -> list[Interface]:
    """Those of one stage's model. A joint comes after the geogrids, and replaces one that lies along it."""
    sheets = [
        Interface(monotone_line([one.head, one.tail], "a geogrid"), share=one.given.sliding_share)
        for one in elements_of(project)
        if one.given.sliding_share < 1 and abs(one.tail[0] - one.head[0]) > MAX_GAP
    ]
    return sheets + [Interface(monotone_line(one.line, "a joint"), one.material) for one in project.joints]
