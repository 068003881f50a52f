"""Seepage on a section: its heads, drains and ponds, and whatever of the flow is stored."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import ArrayLike

from slopestab.i18n.language import Language
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import MAX_OFFSET, Floats
from slopestab.model.ponds import Pond, ponds_of
from slopestab.model.project import Project
from slopestab.report.flow_model import stored_flow
from slopestab.report.plots import styles
from slopestab.report.plots.artist import Pen
from slopestab.report.plots.fonts import Font
from slopestab.report.plots.view import LabelStyle, View, points_along
from slopestab.report.seepage_phrases import head_text

# Each has its own weight or dash, for greyscale. A seepage face shows on both sides of a drain.
FIXED_HEAD = Pen("#123a7a", 0.9)
DRAIN = Pen("#00707a", 0.8, (1.6, 0.7))
SEEPAGE_FACE = Pen("#4fc3f7", 2.0)
FREE_SURFACE = Pen(styles.BLUE, 0.45, (4, 1.2))
EQUIPOTENTIAL = Pen("#8a2f62", 0.22, (1.4, 0.6))
FAINT_EQUIPOTENTIAL = Pen("#3568a8", 0.16, (1.4, 0.6))
FLOW_LINE = Pen(styles.BLUE, 0.25)

_HEAD_TAG = LabelStyle(Font(7, True, FIXED_HEAD.colour))
_DRAIN_TAG = LabelStyle(Font(7, True, DRAIN.colour))
_POINT_TAG = LabelStyle(Font(7, True, styles.BROWN), Pen(styles.BROWN, 0.18, fill="white"))


def plain_swatches(model: Project) -> dict[str, styles.Swatch]:
    """Without their hatches, which would hide a flow net. The tags still tell the materials apart."""
    hatched = styles.swatches(list(model.materials))
    return {name: one._replace(pen=replace(one.pen, hatch=None)) for name, one in hatched.items()}


def ponds_in(model: Project) -> list[Pond]:
    return ponds_of(model.seepage, geometry_of(model.section).ground) if model.seepage else []


def pond_surface(pond: Pond) -> Floats:
    return np.column_stack([pond.bed[[0, -1], 0], (pond.level, pond.level)])


def seepage_extent(model: Project) -> Iterator[tuple[float, float]]:
    """Points that a view of the whole section must hold: the ponds, and room for a line along a side."""
    if model.seepage is None:
        return
    geometry = geometry_of(model.section)
    (left, right), level = geometry.x_range, float(geometry.ground[0, 1])
    yield from ((left, pond.level) for pond in ponds_in(model))
    for line in (*(head.along for head in model.seepage.heads), *model.seepage.drains):
        for side, outward in ((left, -1), (right, 1)):
            if sum(abs(x - side) <= MAX_OFFSET for x, _ in line) > 1:
                yield side + outward * 0.012 * (right - left), level


def seepage_levels(model: Project) -> Iterator[float]:
    """The levels that a view cut short of the base must still reach: the drains' and the free surface's."""
    flow = stored_flow(model)
    for line in (*(model.seepage.drains if model.seepage else ()), *(flow.free_surface if flow else ())):
        yield max(min(y for _, y in line), float(geometry_of(model.section).base[:, 1].min()))


def draw_seepage_ponds(view: View, model: Project) -> None:
    for pond in ponds_in(model):
        view.artist.rings([view.mm(np.vstack([pond.bed, pond_surface(pond)[::-1]]))], styles.POND)
        view.key["pond"] = styles.POND


def draw_seepage(view: View, model: Project) -> None:
    """The seepage faces, with the ground again over them; the heads, the drains, and the surfaces of the water."""
    if model.seepage is None:
        return
    flow = stored_flow(model)
    faces = _draw(view, flow.seepage_faces if flow else (), SEEPAGE_FACE, "seepage-face")
    if faces:
        view.artist.lines([view.mm(geometry_of(model.section).ground)], styles.GROUND)
    heads = _draw(view, (head.along for head in model.seepage.heads), FIXED_HEAD, "fixed-head")
    drains = _draw(view, model.seepage.drains, DRAIN, "drain")
    ponds = [view.mm(pond_surface(pond)) for pond in ponds_in(model)]
    view.artist.lines(ponds, Pen(styles.BLUE, 0.3))
    free = _draw(view, flow.free_surface if flow else (), FREE_SURFACE, "free-surface")
    for line in (*faces, *heads, *drains):
        view.reserve_line(line, 0.4)
    for line in (*ponds, *sorted(free, key=_length)[-1:]):
        if box := view.reserve_first_free(_from_middle(view, line) + np.array([0, 1.1]), 2.6, 2.2):
            mark = [(box.middle[0], box.bottom), (box.right, box.top), (box.left, box.top)]
            view.artist.rings([mark], Pen(styles.BLUE, 0.25, fill="white"))
    for line in (*ponds, *free):
        view.reserve_line(line, 0)


def label_seepage(view: View, model: Project, language: Language) -> None:
    """Each head's number and level, and each drain's number."""
    if model.seepage is None:
        return
    for number, head in enumerate(model.seepage.heads, 1):
        text = head_text(number, head, language)
        view.callout(text, _from_middle(view, view.mm(head.along))[::3], _HEAD_TAG)
    for number, drain in enumerate(model.seepage.drains, 1):
        view.callout(f"D{number}", _from_middle(view, view.mm(drain))[::3], _DRAIN_TAG)


def draw_equipotentials(view: View, model: Project, pen: Pen = FAINT_EQUIPOTENTIAL) -> None:
    if flow := stored_flow(model):
        _draw(view, (line for one in flow.equipotentials for line in one.lines), pen, "equipotential")


def label_equipotentials(
    view: View, model: Project, language: Language, pen: Pen = FAINT_EQUIPOTENTIAL
) -> None:
    """Each head is written on its line, and where no other equipotential is under it."""
    flow = stored_flow(model)
    if flow is None:
        return
    tag = LabelStyle(Font(6, colour=pen.colour))
    lines = {one.head: [view.mm(line) for line in one.lines] for one in flow.equipotentials}
    for head, own in lines.items():
        with view.keeping_off(line for other in lines if other != head for line in lines[other]):
            for rank, line in enumerate(sorted(own, key=_length, reverse=True)[:3]):
                if not rank or _length(line) > 15:
                    view.label(language.number(head, 0, 4), _from_middle(view, line), tag)


def draw_flow_lines(view: View, model: Project) -> None:
    flow = stored_flow(model)
    _draw(view, flow.flow_lines if flow else (), FLOW_LINE, "flow-line")


def mark_hydraulic_failure(view: View, model: Project, language: Language) -> None:
    """Where the exit gradient and the uplift factor are taken."""
    flow = stored_flow(model)
    if flow is None:
        return
    marks = {language.tr("uplift"): flow.uplift.point} if flow.uplift else {}
    if found := flow.exit_gradient:
        marks[f"i = {language.number(found.gradient, 2)}"] = found.point
    rings = shapely.get_rings([zone.polygon for zone in geometry_of(model.section).zones])
    # A label must not hide the thin layer or the wall that it is about.
    with view.keeping_off(view.mm(shapely.get_coordinates(ring)) for ring in rings):
        for text, point in marks.items():
            x, y = view.mm(point)
            view.artist.disc(x, y, 0.7, Pen(styles.BROWN, 0.25, fill="white"))
            view.callout(text, (x, y), _POINT_TAG, least=5)


def _draw(view: View, lines: Iterable[ArrayLike], pen: Pen, key: str) -> list[Floats]:
    """Returns the lines on the paper."""
    placed = [view.mm(line) for line in lines]
    view.artist.lines(placed, pen)
    if any(view.shows(points_along(line, 2)).any() for line in placed):
        view.key[key] = pen
    return placed


def _from_middle(view: View, line: Floats) -> Floats:
    """Points of the part of a line that is in view, the most central first."""
    points = points_along(line, 1.5)
    points = points[view.shows(points)]
    return np.asarray(points[np.argsort(abs(np.arange(len(points)) - len(points) / 2), kind="stable")])


def _length(line: Floats) -> float:
    return float(np.hypot(*np.diff(line, axis=0).T).sum())
