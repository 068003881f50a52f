"""The slip surfaces of a check."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from slopestab.i18n.language import Language
from slopestab.model.lines import Floats
from slopestab.report.phrases import fs_text, mechanism_text
from slopestab.report.plots import styles
from slopestab.report.plots.artist import Box, Pen
from slopestab.report.plots.fonts import Font
from slopestab.report.plots.view import LabelStyle, View, points_along
from slopestab.report.tables.surfaces import toe_and_head
from slopestab.results.bounds import is_bound
from slopestab.results.check import CheckResult
from slopestab.results.rounding import FS_DIGITS, printed_fs
from slopestab.results.surface import SurfaceResult

_RANK = LabelStyle(
    Font(6, colour=styles.OTHER.colour), Pen(styles.OTHER.colour, 0.13, fill="white"), round=True
)
_MECHANISM = LabelStyle(
    Font(7, True, styles.MECHANISM.colour), Pen(styles.MECHANISM.colour, 0.18, fill="white")
)
_LOCAL = LabelStyle(Font(7, True, styles.LOCAL.colour), Pen(styles.LOCAL.colour, 0.18, fill="white"))
_NOT_GOVERNING = LabelStyle(Font(7, True, styles.RED), Pen(styles.RED, 0.18, fill="white"))
_FS = LabelStyle(Font(10, True, styles.RED), Pen(styles.RED, 0.25, fill="white"))


def crack_line(surface: SurfaceResult) -> list[tuple[float, float]]:
    """The tension crack from its foot up; empty without one."""
    x, y = toe_and_head(surface)[1]
    return [(x, y), (x, y + surface.crack.depth)] if surface.crack and surface.crack.depth > 0 else []


def draw_surfaces(view: View, check: CheckResult, alone: bool = False) -> None:
    """The critical surface, over the others unless it is drawn `alone`."""
    critical, others = check.surfaces[0], () if alone else check.surfaces[1:]
    line = view.mm(critical.points)
    view.artist.lines([line], styles.HALO)
    view.artist.lines(_lines(view, others), styles.OTHER)
    view.artist.lines([line], styles.CRITICAL)
    view.reserve_line(line, 0.5)
    view.key["critical" if check.search else "given"] = styles.CRITICAL
    if others:
        view.key["other"] = styles.OTHER
    if crack := crack_line(critical):
        view.artist.lines([view.mm(crack)], styles.HALO)
        view.artist.lines([view.mm(crack)], styles.CRACK)
        view.reserve_line(view.mm(crack))
        view.key["crack"] = styles.CRACK
    if critical.centre and view.shows(centre := view.mm(critical.centre)):
        view.artist.lines([[line[0], centre, line[-1]]], styles.RADIUS)
        view.artist.disc(centre[0], centre[1], 0.7, Pen(styles.RED, 0.25, fill="white"))
        view.reserve([*(centre - 1), *(centre + 1)])


def draw_mechanisms(view: View, check: CheckResult) -> None:
    """Those after the first, which is the critical surface, and the local slips."""
    lines = _lines(view, check.mechanisms[1:])
    view.artist.lines(lines, replace(styles.HALO, width=0.75))
    view.artist.lines(lines, styles.MECHANISM)
    for line in lines:
        view.reserve_line(line, 0.1)
        view.key["mechanism"] = styles.MECHANISM
    if local := _lines(view, check.local):
        view.artist.lines(local, styles.LOCAL)
        view.key["local"] = styles.LOCAL
    if check.bounds and check.bounds.disproved:
        view.artist.lines(_lines(view, [check.bounds.disproved]), styles.DISPROVED)
        view.key["disproved"] = styles.DISPROVED


def _lines(view: View, surfaces: Sequence[SurfaceResult]) -> list[Floats]:
    return [view.mm(part) for surface in surfaces for part in (surface.points, crack_line(surface)) if part]


def label_critical(view: View, check: CheckResult, language: Language, prefix: str = "") -> None:
    critical = check.surfaces[0]
    toe, head = toe_and_head(critical)
    top = (crack_line(critical) or [head])[-1]
    targets = view.mm([top, toe, critical.points[len(critical.points) // 2]])
    if is_bound(check.basis):
        # It must not be read as the Fs of the check.
        text = f"{prefix}{language.tr('slices')}: {language.number(critical.fs, FS_DIGITS)}"
        view.callout(text, targets, _NOT_GOVERNING)
    else:
        view.callout(prefix + fs_text(check, language), targets, _FS)


def label_mechanisms(view: View, check: CheckResult, language: Language, detail: Box | None) -> None:
    """Name each that lies in the view but not in its `detail`, where it is furthest from the others."""
    lines = [view.mm(surface.points) for surface in check.mechanisms]
    for index, surface in enumerate(check.mechanisms[1:], 1):
        if view.window.holds(surface.points) and not (detail and detail.holds(surface.points)):
            points = points_along(lines[index], 1.0)
            gap = np.min([_gap(points, line) for i, line in enumerate(lines) if i != index], axis=0)
            # Rather near the ground, where a label covers nothing.
            order = np.argsort(-np.minimum(gap, 6) - points[:, 1] / 100, kind="stable")
            order = order[gap[order] >= min(gap.max(), 6) / 2]
            targets = points[order[:: max(len(order) // 8, 1)]]
            view.callout(mechanism_text(check, index, language), targets, _MECHANISM, least=3.5)
    for number, slip in enumerate(check.local, 1):
        if view.window.holds(slip.points) and not (detail and detail.holds(slip.points)):
            fs = printed_fs(slip.fs, check.required, language)
            view.callout(f"L{number}  {fs}", view.mm(slip.points), _LOCAL, least=3.5)


def label_ranks(view: View, check: CheckResult, detail: Box | None) -> None:
    """Number the surfaces as the table does, but for those in the `detail`, where each is furthest from the others."""
    lines = [view.mm(surface.points) for surface in check.surfaces]
    placed = np.full((1, 2), -np.inf)
    for rank, surface in enumerate(check.surfaces[1:], 2):
        if not view.window.holds(surface.points) or (detail and detail.holds(surface.points)):
            continue
        points = points_along(lines[rank - 1], 1.0)
        gap = np.min([_gap(points, line) for i, line in enumerate(lines, 1) if i != rank], axis=0)
        room = np.linalg.norm(points[:, None] - placed, axis=2).min(axis=1)
        points = points[np.argsort(-np.minimum(gap, 3) - np.minimum(room, 8) / 4, kind="stable")]
        if not view.label(str(rank), points[:40], _RANK):
            view.callout(str(rank), points[:20:4], _RANK)
        placed = np.vstack([placed, points[0]])
    # Later labels keep off the surfaces.
    for line in lines[1:]:
        view.reserve_line(line, 0)


def _gap(points: Floats, line: Floats) -> Floats:
    x = np.clip(points[:, 0], line[0, 0], line[-1, 0])
    return np.asarray(np.hypot(points[:, 0] - x, points[:, 1] - np.interp(x, line[:, 0], line[:, 1])))
