"""The section of a check as markup: its shapes, its labels, its legend, and what can be pointed at."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from matplotlib.path import Path
from numpy.typing import ArrayLike

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.elements import elements_of
from slopestab.model.geometry import geometry_of
from slopestab.report.html.layers import layers_of, surface_lines
from slopestab.report.html.markup import Html, in_each_language, tag
from slopestab.report.html.page_view import PageLabel, PageView
from slopestab.report.html.shown_check import ListedSurface, ShownCheck
from slopestab.report.html.svg import SvgWriter
from slopestab.report.plots import styles
from slopestab.report.plots.artist import Box
from slopestab.report.plots.extent import bounding_box, sliding_mass, whole_section
from slopestab.report.plots.search_limits import window_bands_height
from slopestab.results.bounds import is_bound

# In mm: the width of a drawing on a screen, and the room above the ground for the loads.
_SCREEN, _SKY = 260.0, 14.0


class SectionMarkup(NamedTuple):
    """The three parts go to different places on the page."""

    shapes: Html
    labels: Html
    legend: Html


def paper_scale(checks: Sequence[ShownCheck]) -> float:
    """The mm per m that size arrows and water marks, which grow with the zoom as they do in CAD.

    It lies between the scale that fits the section and the one that fits the largest critical surface.
    """
    section = max(_size(whole_section(check.model)) for check in checks)
    slide = max(_size(sliding_mass(check.result.surfaces[0])) for check in checks)
    return _SCREEN / math.sqrt(section * min(max(2 * slide, section / 4), section))


def _size(box: Box) -> float:
    return max(box.width, 1.6 * box.height)


def section_markup(check: ShownCheck, svg: SvgWriter, mm_per_m: float) -> SectionMarkup:
    section = whole_section(check.model)
    sky = _SKY + window_bands_height(check.model, check.result)
    window = section._replace(bottom=section.bottom - 2 / mm_per_m, top=section.top + sky / mm_per_m)
    shapes, drawn = [], []
    for layer in layers_of(check):
        views = {language: PageView(window, mm_per_m) for language in Language}
        for language, view in views.items():
            layer.draw(check, view, language)
        drawn.append((layer.when or None, views))
        if parts := list(_shapes(check, views[Language.EN], svg)):
            shapes.append(tag("g", parts, data_when=layer.when or None))

    def labels(language: Language) -> Iterator[Html]:
        for when, views in reversed(drawn):
            yield from (_label(label, when, svg) for label in views[language].labels)

    def legend(language: Language) -> Iterator[Html]:
        for when, views in reversed(drawn):
            for key, pen in views[language].key.items():
                yield tag("span", svg.sample(pen), term(language, "key", key), data_when=when)

    return SectionMarkup(
        tag("g", shapes, _targets(check, svg), data_when=check.when, data_section=svg.numbers(window)),
        tag("div", in_each_language(labels), data_when=check.when),
        tag("div", in_each_language(legend), data_when=check.when),
    )


def _shapes(check: ShownCheck, view: PageView, svg: SvgWriter) -> Iterator[Html]:
    for path, pen in view.shapes():
        shape = svg.shape(path, pen)
        # The veil over the sliding mass would change the colours of the map.
        yield tag("g", shape, data_when="map=off") if pen == styles.MASS and check.result.fs_map else shape


def _label(label: PageLabel, when: str | None, svg: SvgWriter) -> Html:
    font, pen = label.style.font, label.style.pen
    looks = {"raised": label.raised, "boxed": pen.width > 0, "bold": font.bold, "large": font.size >= 10}
    return tag(
        "span",
        label.text,
        class_=" ".join(name for name, has in looks.items() if has) or None,
        data_when=when,
        data_places=svg.numbers(label.places),
        data_colour=font.colour,
    )


def _targets(check: ShownCheck, svg: SvgWriter) -> Iterator[Html]:
    """Unseen shapes to point at. Each is `about` the rows of the panel's tables that have the same key."""
    model, geometry = check.model, geometry_of(check.model.section)

    def line(about: str, *lines: ArrayLike, choice: str | None = None) -> Html:
        path = Path.make_compound_path(*map(Path, lines))
        return svg.outline(path, class_="target line", data_about=about, data_choose=choice)

    for index, name in enumerate(model.materials):
        if zones := [zone.polygon for zone in geometry.zones if zone.material == name]:
            rings = shapely.get_rings(shapely.orient_polygons(zones))
            path = Path.make_compound_path(
                *(Path(shapely.get_coordinates(one), closed=True) for one in rings)
            )
            yield svg.outline(path, class_="target soil", data_about=f"soil-{index}")
    yield from (_mass(check, surface, svg) for surface in check.surfaces)
    others = (line(f"surface-{s.place}", *surface_lines(s), choice=s.when) for s in reversed(check.surfaces))
    yield tag("g", others, data_when="others=on")
    for index, joint in enumerate(model.joints):
        yield line(f"joint-{index}", joint.line)
    for index, load in enumerate(model.surcharges):
        x = np.clip(np.linspace(load.x[0], load.x[1], 30), *geometry.x_range)
        y = geometry.ground_at(x) if load.level is None else np.full_like(x, load.level)
        yield line(f"surcharge-{index}", np.column_stack([x, y]))
    for index, force in enumerate(model.line_loads):
        yield line(f"line-load-{index}", [force.point, force.point])
    for index, row in enumerate(model.piles):
        yield line(f"pile-{index}", [row.head, (row.head[0], row.head[1] - row.length)])
    for index, element in enumerate(elements_of(model)):
        yield line(f"reinforcement-{index}", [element.head, element.tail])


def _mass(check: ShownCheck, surface: ListedSurface, svg: SvgWriter) -> Html:
    """The sliding mass, the box that fits it, and a band that the script lays over the slice pointed at."""
    geometry, result = geometry_of(check.model.section), surface.result
    (left, _), (right, _), ground = result.points[0], result.points[-1], geometry.ground
    top = [(left, float(geometry.ground_at(left))), *ground[(ground[:, 0] > left) & (ground[:, 0] < right)]]
    ring = np.vstack([*top, (right, float(geometry.ground_at(right, "left"))), result.points[::-1], top[0]])
    path, name, box = Path(ring, closed=True), f"mass-{check.index}-{surface.place}", bounding_box(ring)
    bottom, height = f"{box.bottom - svg.origin[1]:.3f}", f"{box.height:.3f}"
    bounds = check.result.bounds
    if not surface.place and bounds and bounds.mechanism and is_bound(check.result.basis):
        box = bounding_box(box, *bounds.mechanism.mass)
    sliced = [
        tag("clipPath", svg.outline(path), id=name),
        tag("rect", class_="slice", y=bottom, height=height, clip_path=f"url(#{name})"),
        svg.outline(path, class_="target mass"),
    ]
    return tag(
        "g", tag("g", sliced, data_when="slices=on"), data_when=surface.when, data_surface=svg.numbers(box)
    )
