"""Surcharges, line loads, pile rows and reinforcements."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from slopestab.i18n.language import Language
from slopestab.model.elements import elements_of
from slopestab.model.geometry import Geometry
from slopestab.model.lines import Floats
from slopestab.model.loads import Surcharge
from slopestab.model.project import Project
from slopestab.report.phrases import load_text
from slopestab.report.plots import styles
from slopestab.report.plots.artist import Box, Pen
from slopestab.report.plots.fonts import Font
from slopestab.report.plots.view import LabelStyle, View, points_along
from slopestab.report.plots.wraps import wrap_lines
from slopestab.results.surface import SurfaceResult

# In mm: the arrows of the greatest surcharge, and of every line load.
_SURCHARGE, _LINE_LOAD = 5.0, 9.0
_TAG = LabelStyle(Font(7, colour=styles.BROWN))


def draw_loads(view: View, project: Project, geometry: Geometry) -> None:
    for index, surcharge in enumerate(project.surcharges):
        tails, tips = _surcharge_arrows(view, project, index, geometry)
        if len(tips):
            _arrows(view, tails, tips, styles.LOAD)
            view.artist.lines([tails], styles.LOAD)
            if surcharge.level is not None:
                view.artist.lines([tips], replace(styles.LOAD, width=0.5))
    for load in project.line_loads:
        if any(load.force):
            tip = view.mm([load.point])
            _arrows(view, tip - _LINE_LOAD * _unit(load.force), tip, Pen(styles.BROWN, 0.45))


def label_loads(
    view: View, project: Project, geometry: Geometry, surface: SurfaceResult | None, language: Language
) -> None:
    """Each load's characteristic value, times the factor that it took on `surface`."""

    def times(factors: Sequence[float], index: int) -> str:
        return f" × {language.number(factors[index], 1, 3)}" if index < len(factors) else ""

    if surface and "load" in view.key:
        view.key["factored-load"] = view.key.pop("load")
    for index, surcharge in enumerate(project.surcharges):
        tails, _ = _surcharge_arrows(view, project, index, geometry)
        tails = tails[view.shows(tails)]
        tails = tails[np.argsort(abs(np.arange(len(tails)) - (len(tails) - 1) / 2))]
        text = load_text(surcharge, language) + times(surface.surcharge_factors if surface else (), index)
        if not view.label(text, tails[:5] + np.array([0, 2.3]), _TAG):
            view.callout(text, tails[:3], _TAG)
    for index, load in enumerate(project.line_loads):
        text = load_text(load, language) + times(surface.line_load_factors if surface else (), index)
        tip = view.mm(load.point)
        view.callout(text, [tip - _LINE_LOAD * _unit(load.force), tip], _TAG)


def _unit(force: tuple[float, float]) -> Floats:
    return np.array(force, dtype=np.float64) / (math.hypot(*force) or 1.0)


def _surcharge_arrows(view: View, project: Project, index: int, geometry: Geometry) -> tuple[Floats, Floats]:
    """Tails and tips on the paper. A surcharge stands on the earlier ones that it overlaps at its level."""
    load = project.surcharges[index]
    start = max(load.x[0], geometry.x_range[0], view.window.left)
    end = min(load.x[1], geometry.x_range[1], view.window.right)
    if start >= end:
        return np.empty((0, 2)), np.empty((0, 2))
    x = np.linspace(start, end, int((end - start) * view.mm_per_m / 3.5) + 2)
    ground = np.append(geometry.ground_at(x[:-1]), geometry.ground_at(end, "left"))
    tips = view.mm(np.column_stack([x, ground if load.level is None else np.full_like(x, load.level)]))
    inner = np.clip(x, start + 1e-6, end - 1e-6)
    under = (earlier for earlier in project.surcharges[:index] if earlier.level == load.level)
    tips[:, 1] += sum(_height(earlier, inner, project) for earlier in under)
    angle = math.radians(load.inclination)
    return tips + np.outer(_height(load, x, project), (-math.sin(angle), math.cos(angle))), tips


def _height(load: Surcharge, x: Floats, project: Project) -> Floats:
    greatest = max(max(other.q_ends) for other in project.surcharges) or 1
    # A light load beside a heavy one stays visible.
    tallest = max(_SURCHARGE * max(load.q_ends) / greatest, 2.5)
    return np.interp(x, load.x, load.q_ends, 0, 0) * tallest / (max(load.q_ends) or 1)


def _arrows(view: View, tails: Floats, tips: Floats, pen: Pen) -> None:
    if view.shows(tips).any():
        view.key["load"] = styles.LOAD
    size = 0.7 + 2.5 * pen.width
    lengths = np.hypot(*(tails - tips).T)
    tails, tips, lengths = (values[lengths > size] for values in (tails, tips, lengths))
    back = (tails - tips) / lengths[:, None] * size
    side = back[:, ::-1] * (0.33, -0.33)
    view.artist.lines(np.stack([tails, tips + back], axis=1), pen)
    heads = np.stack([tips, tips + back + side, tips + back - side], axis=1)
    view.artist.rings(heads, Pen(width=0, fill=pen.colour))
    view.reserve(np.hstack([np.minimum(tails, tips) - 0.4, np.maximum(tails, tips) + 0.4]))


def draw_supports(view: View, project: Project) -> None:
    for row in project.piles:
        x, y = view.mm(row.head)
        half = max(row.diameter * view.mm_per_m / 2, 0.3)
        box = Box(x - half, y - row.length * view.mm_per_m, x + half, y)
        view.artist.box(box, styles.PILE)
        view.reserve(box)
        if view.shows(points_along(box.corners, 2)).any():
            view.key["pile"] = styles.PILE
    for item in elements_of(project):
        head, tail = view.mm([item.head, item.tail])
        view.artist.lines([[head, tail]], styles.REINFORCEMENT)
        if item.given.bonded_length:
            start = tail + (head - tail) * item.given.bonded_length / item.length
            view.artist.lines([[start, tail]], replace(styles.REINFORCEMENT, width=0.9))
        view.reserve_line([head, tail], 0.1)
        view.key["reinforcement"] = styles.REINFORCEMENT
    view.artist.lines(map(view.mm, wrap_lines(project)), replace(styles.REINFORCEMENT, width=0.25))


def label_supports(view: View, project: Project, language: Language) -> None:
    for number, row in project.numbered("piles"):
        sizes = {key: language.number(getattr(row, key), 0, 2) for key in ("diameter", "spacing", "length")}
        x, y = row.head
        targets = view.mm([(x, y - share * row.length) for share in (1, 0, 0.5)])
        text, tag = (
            language.tr("Piles {row}: Ø {diameter} m at {spacing} m, L = {length} m", row=number, **sizes),
            LabelStyle(styles.SMALL),
        )
        half = tag.size(text)[0] / 2
        if not view.label(text, targets[0] + [(0, -2.5), (half - 2, -2.5), (2 - half, -2.5)], tag):
            view.callout(text, targets, tag)
    tag = LabelStyle(Font(6, colour=styles.REINFORCEMENT.colour))
    for item in elements_of(project):
        head, tail = view.mm([item.head, item.tail])
        text = f"R{item.label}"
        # Close geogrids take turns, in up to three columns past their tails or before their heads.
        outward = (tag.size(text)[0] + 0.5) * (tail - head) / np.hypot(*(tail - head))
        places = [
            (end, end + sign * step * outward)
            for step in (0.6, 1.7, 2.8)
            for end, sign in ((tail, 1), (head, -1))
        ]
        for end, place in places:
            if box := view.label(text, place, tag):
                view.artist.lines(
                    [[end, np.clip(end, box[:2], box[2:])]], Pen(tag.font.colour, 0.1, (0.3, 0.4))
                )
                break
        else:
            view.callout(text, [tail, head, (head + tail) / 2], tag)
