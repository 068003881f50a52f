"""Views and diagrams on a caller's Axes, with Matplotlib's own ticks and legend."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter
from matplotlib.transforms import Affine2D, offset_copy

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.material import Material
from slopestab.model.project import Project
from slopestab.report.plots import extent, styles
from slopestab.report.plots.artist import Box, Pen
from slopestab.report.plots.diagrams import Diagram
from slopestab.report.plots.fonts import MM_PER_POINT, drawable
from slopestab.report.plots.search_limits import window_bands_height
from slopestab.report.plots.section import plot_flow_net, plot_mass, plot_mechanisms, plot_section
from slopestab.report.plots.view import View
from slopestab.results.check import CheckResult


def view_on(axes: Axes, wanted: Box, top_margin: float, language: Language) -> View:
    """Set `axes` to `wanted`, with `top_margin` mm above it. The data coordinates are the section's."""
    size = np.multiply(axes.get_position(original=True).size, axes.figure.bbox.size) / axes.figure.dpi * 25.4
    # A narrow Axes gets smaller letters, down to those of an A4 plate.
    width, height = size * np.clip(200 / size[0], 1, 1.2)
    mm_per_m = float(min(width / wanted.width, max(height - top_margin - 2, height / 2) / wanted.height))
    window = wanted._replace(bottom=wanted.bottom - 2 / mm_per_m, top=wanted.top + top_margin / mm_per_m)
    _format_axes(axes, window, "x (m)", "y (m)", language)
    axes.set_aspect("equal")
    view = View(window, mm_per_m)
    view.artist.set_transform(Affine2D().scale(1 / mm_per_m).translate(*window[:2]) + axes.transData)
    axes.add_artist(view.artist)
    return view


def draw_diagram(axes: Axes, diagram: Diagram, language: Language) -> Axes:
    for name, points, pen in diagram.curves:
        if pen.fill:
            axes.fill(*points.T, label=name, **_area(pen))
        else:
            axes.plot(*points.T, label=name, **_line(pen))
    _format_axes(axes, diagram.limits, diagram.x_label, diagram.y_label, language)
    axes.set_title(diagram.title)
    axes.grid(color=styles.HAIRLINE.colour, linewidth=0.4)
    if diagram.curves:
        axes.legend(fontsize="small", handlelength=3)
    return axes


def add_legend(
    axes: Axes, key: Mapping[str, Pen], materials: Mapping[str, Material], language: Language
) -> None:
    """Under the axes: each kind of line, and each material whose tag is not its name."""
    pens = {term(language, "key", name): pen for name, pen in key.items()}
    pens |= {
        f"{s.tag}: {name}": s.pen for name, s in styles.material_swatches(materials).items() if s.tag != name
    }
    handles: list[Artist] = [
        Patch(**_area(pen)) if pen.fill else Line2D([], [], **_line(pen)) for pen in pens.values()
    ]
    labels = [drawable(name) for name in pens]
    legend = axes.legend(
        handles,
        labels,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=offset_copy(axes.transAxes, axes.get_figure(root=True), y=-32, units="points"),
        ncols=max(int(axes.bbox.width / axes.figure.dpi / 1.8), 1),
        fontsize=7,
        frameon=False,
        handlelength=3,
    )
    for text in legend.get_texts():
        text.set(parse_math=False, usetex=False)


def _format_axes(axes: Axes, limits: Box, x_label: str, y_label: str, language: Language) -> None:
    axes.set(
        xlim=(limits.left, limits.right), ylim=(limits.bottom, limits.top), xlabel=x_label, ylabel=y_label
    )
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(lambda value, _: language.number(value, 0, 4)))


def _line(pen: Pen) -> dict[str, Any]:
    # Matplotlib measures dashes in line widths.
    style = (0, tuple(dash / pen.width for dash in pen.dashes)) if pen.dashes else "-"
    return {"color": pen.colour, "linewidth": pen.width / MM_PER_POINT, "linestyle": style}


def _area(pen: Pen) -> dict[str, Any]:
    return {
        "facecolor": pen.fill,
        "edgecolor": pen.colour,
        "linewidth": pen.width / MM_PER_POINT,
        "hatch": pen.hatch,
    }


def plot_on_axes(
    axes: Axes, project: Project, check: CheckResult | None, kind: str, language: Language
) -> Axes:
    """A "section", "detail", "mechanisms", "thrust" or "flow-net", with its legend."""
    if check and kind == "detail":
        view = view_on(axes, extent.around_slide(check), 8, language)
    elif check and kind == "thrust":
        mass = extent.sliding_mass(check.surfaces[0])
        view = view_on(axes, mass.grown(0.06 * max(mass.width, mass.height)), 12, language)
    else:
        view = view_on(
            axes, extent.whole_section(project), 12 + window_bands_height(project, check), language
        )
    if check and kind == "mechanisms":
        plot_mechanisms(view, project, language, check)
    elif check and kind == "thrust":
        plot_mass(view, project, language, check)
    elif kind == "flow-net":
        plot_flow_net(view, project, language)
    else:
        plot_section(view, project, language, check)
    add_legend(axes, view.key, {} if kind == "mechanisms" else project.materials, language)
    return axes
