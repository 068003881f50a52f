"""What the page draws for a check, layer by layer, with the plates' own drawing functions."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from slopestab.i18n.language import Language
from slopestab.model.geometry import geometry_of
from slopestab.report.flow_model import stored_flow
from slopestab.report.html.shown_check import ListedSurface, ShownCheck
from slopestab.report.phrases import fs_text
from slopestab.report.plots import seepage, styles
from slopestab.report.plots.artist import Pen
from slopestab.report.plots.collapse import draw_collapse, label_collapse
from slopestab.report.plots.drawdown import draw_low_water, with_acting_pond
from slopestab.report.plots.fonts import Font
from slopestab.report.plots.fs_map import draw_fs_map
from slopestab.report.plots.joints import draw_joints, label_joints
from slopestab.report.plots.loads_and_supports import draw_loads, draw_supports, label_loads, label_supports
from slopestab.report.plots.search_limits import draw_limits, draw_windows
from slopestab.report.plots.slices import draw_slices, draw_thrust
from slopestab.report.plots.strata import draw_outline, draw_strata, label_strata
from slopestab.report.plots.surfaces import crack_line
from slopestab.report.plots.view import LabelStyle, View, points_along
from slopestab.report.plots.water import draw_pond, draw_water, label_water
from slopestab.report.tables.surfaces import toe_and_head
from slopestab.results.bounds import is_bound
from slopestab.results.rounding import printed_fs

WARNING_MARK = "⚠"


class PageLayer(NamedTuple):
    """It is shown `when` the reader has made those choices."""

    when: str
    draw: Callable[[ShownCheck, View, Language], None]


def layers_of(check: ShownCheck) -> Iterator[PageLayer]:
    """From the bottom up. The labels of a higher layer are placed first."""
    yield PageLayer("water=on", _pond)
    yield PageLayer("map=off" if check.result.fs_map else "", _strata)
    if check.result.fs_map:
        yield PageLayer("map=on", _fs_map)
    yield from (PageLayer(f"{one.when} slices=on", partial(_slices, one)) for one in check.surfaces)
    yield PageLayer("flow=on", _flow_net)
    yield PageLayer("collapse=on", _collapse)
    yield PageLayer("", _model)
    yield PageLayer("water=on", _water)
    yield from (PageLayer(f"{one.when} thrust=on", partial(_thrust, one)) for one in check.surfaces)
    yield PageLayer("others=on", _others)
    yield PageLayer("others=off surface=0", _critical_key)
    yield from (PageLayer(one.when, partial(_chosen, one)) for one in check.surfaces)


def _pond(check: ShownCheck, view: View, language: Language) -> None:
    draw_pond(view, with_acting_pond(check.model, [check.result]), geometry_of(check.model.section))


def _strata(check: ShownCheck, view: View, language: Language) -> None:
    geometry, fills = geometry_of(check.model.section), styles.material_swatches(check.model.materials)
    draw_strata(view, geometry, fills)
    label_strata(view, geometry, fills)


def _fs_map(check: ShownCheck, view: View, language: Language) -> None:
    geometry = geometry_of(check.model.section)
    draw_fs_map(view, geometry, check.result, language)
    draw_outline(view, geometry)


def _slices(surface: ListedSurface, check: ShownCheck, view: View, language: Language) -> None:
    draw_slices(view, geometry_of(check.model.section), surface.result)


def _thrust(surface: ListedSurface, check: ShownCheck, view: View, language: Language) -> None:
    draw_thrust(view, surface.result)


def _flow_net(check: ShownCheck, view: View, language: Language) -> None:
    if stored_flow(check.model):
        seepage.draw_equipotentials(view, check.model, seepage.EQUIPOTENTIAL)
        if check.result.drawdown and view.key:
            view.key = {"high-equipotential": seepage.EQUIPOTENTIAL}
        seepage.draw_flow_lines(view, check.model)
        seepage.mark_hydraulic_failure(view, check.model, language)
        seepage.label_equipotentials(view, check.model, language, seepage.EQUIPOTENTIAL)


def _collapse(check: ShownCheck, view: View, language: Language) -> None:
    draw_collapse(view, check.result)
    label_collapse(view, check.result, language)


def _model(check: ShownCheck, view: View, language: Language) -> None:
    model, geometry = check.model, geometry_of(check.model.section)
    draw_joints(view, model)
    draw_supports(view, model)
    draw_loads(view, model, geometry)
    draw_limits(view, model, geometry, check.result)
    draw_windows(view, model, geometry, check.result, language)
    label_supports(view, model, language)
    label_joints(view, model, styles.material_swatches(model.materials))
    if view.key.pop("load", None):
        # Each surface labels the loads with its own factors.
        view.key["factored-load"] = styles.LOAD


def _water(check: ShownCheck, view: View, language: Language) -> None:
    model, geometry = check.model, geometry_of(check.model.section)
    draw_water(view, model, geometry)
    draw_low_water(view, model, geometry, [check.result])
    label_water(view, model, geometry, styles.material_swatches(model.materials))
    seepage.label_seepage(view, model, language)


def _others(check: ShownCheck, view: View, language: Language) -> None:
    for surface in reversed(check.surfaces):
        pen = replace(surface.pen, width=min(surface.pen.width, styles.MECHANISM.width))
        view.artist.lines(map(view.mm, surface_lines(surface)), pen)
    for surface in check.surfaces:
        view.key[_key(surface, language)] = surface.pen
        if surface.kind in ("mechanism", "local"):
            _label(surface, check, view, language, chosen=False)


def _critical_key(check: ShownCheck, view: View, language: Language) -> None:
    """With all the surfaces on, their layer has this key."""
    view.key[check.surfaces[0].kind] = check.surfaces[0].pen


def _chosen(surface: ListedSurface, check: ShownCheck, view: View, language: Language) -> None:
    result, pen = surface.result, surface.chosen_pen
    line, *crack = map(view.mm, surface_lines(surface))
    if result.centre:
        view.artist.lines(
            [[line[0], view.mm(result.centre), line[-1]]], replace(styles.RADIUS, colour=pen.colour)
        )
    view.artist.lines([line, *crack], styles.HALO)
    view.artist.lines([line], pen)
    if surface.place:
        view.key[surface.name(language)] = pen
    if crack:
        view.key["crack"] = replace(styles.CRACK, colour=pen.colour)
        view.artist.lines(crack, view.key["crack"])
    label_loads(view, check.model, geometry_of(check.model.section), result, language)
    _label(surface, check, view, language, chosen=True)


def surface_lines(surface: ListedSurface) -> list[list[tuple[float, float]]]:
    """The surface, and its tension crack if it has one."""
    return [list(part) for part in (surface.result.points, crack_line(surface.result)) if part]


def _key(surface: ListedSurface, language: Language) -> str:
    return surface.name(language) if surface.kind == "bishop" else surface.kind


def _label(surface: ListedSurface, check: ShownCheck, view: View, language: Language, chosen: bool) -> None:
    """Only the Fs of the verdict is written "Fs = …", so that no other is taken for it."""
    fs = printed_fs(surface.result.fs, check.result.required, language)
    size = 10 if chosen else 7
    if surface.place:
        text = f"{surface.mark}: {fs}" + f" {WARNING_MARK}" * bool(check.own_warnings(surface, language))
    elif is_bound(check.result.basis):
        text, size = f"{language.tr('slices')}: {fs}", 7
    else:
        text = fs_text(check.result, language)
    toe, head = toe_and_head(surface.result)
    ends = view.mm([(crack_line(surface.result) or [head])[-1], toe])
    line = view.mm(surface.result.points)
    along = points_along(line, max(line[-1, 0] - line[0, 0], 1e-3) / 6)[1:-1]
    colour = surface.pen.colour
    style = LabelStyle(Font(size, True, colour), Pen(colour, 0.2, fill="white"))
    # Surfaces often share their ends, so only the one that stands out is labelled there.
    view.callout(text, [*ends, *along] if chosen else np.roll(along, -(len(along) // 2), axis=0), style)
