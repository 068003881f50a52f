"""The wrapped face of a geogrid, as a line to draw."""

import numpy as np

from slopestab.model.elements import elements_of
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import MAX_OFFSET, Floats
from slopestab.model.project import Project

# In m: a geogrid that is further from another's head is not the next of its wall.
_NEXT_LAYER = 1.5
# The returned length is drawn at this share of the layer's height, so that the next geogrid does not hide it.
_SHARE = 0.75


def wrap_lines(project: Project) -> list[Floats]:
    """For each wrapped geogrid: from its head up the face, and back into the fill."""
    sheets = [one for one in elements_of(project) if one.given.kind == "geogrid"]
    heads, lines = np.array([one.head for one in sheets]), []
    for sheet, head in zip(sheets, heads, strict=True):
        if not sheet.given.wrap:
            continue
        back = (np.array(sheet.tail) - head) * sheet.given.wrap / sheet.length
        above = [to for to in heads - head if to[1] > MAX_OFFSET and abs(to).max() <= _NEXT_LAYER]
        step = min(above, key=lambda to: float(to[1]), default=None)
        turn = _under_the_top(project, head, back) if step is None else head + _SHARE * step
        lines.append(np.array([head, turn, turn + back]))
    return lines


def _under_the_top(project: Project, head: Floats, back: Floats) -> Floats:
    """Where the top geogrid turns: halfway up its cover, and inside the face."""
    geometry = geometry_of(project.section)
    x = head[0] + np.linspace(0, back[0], 41)
    ground = geometry.ground_at(x)
    level = head[1] + float(np.clip((ground[-1] - head[1]) / 2, 0, _NEXT_LAYER))
    return np.array([x[np.argmax(ground >= level)], level])
