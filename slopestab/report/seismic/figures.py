"""The plots of the seismic action, as wide as a page's text."""

import io
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter

from slopestab.i18n.language import Language
from slopestab.report.seismic.spectra import (
    CodeSpectrum,
    code_spectra,
    code_spectrum_for_comparison,
    periods_for,
)
from slopestab.report.seismic.tables import means
from slopestab.results.table import one_line
from slopestab.seismic_action.action import ColumnResponse, SeismicAction, SiteAction, SiteResponseResult
from slopestab.seismic_action.spectra import LONGEST, Spectrum, regularised_spectrum, spectrum

_SIZE, _DPI = (6.3, 3.5), 200
# Told apart without colour vision.
_BLUE, _GREEN, _RED, _PURPLE, _GREY = "#0072B2", "#009E73", "#D55E00", "#7B3294", "#B8B8B8"
_STATES = {"SLO": _GREEN, "SLD": _BLUE, "SLV": _RED, "SLC": _PURPLE}
_MAX_NAMED = 10
_STYLE: dict[Any, Any] = {
    "font.size": 8.5,
    "text.parse_math": False,
    "svg.hashsalt": "slopestab",
    "pdf.fonttype": 42,
}


class SeismicChart(NamedTuple):
    """`stem` names its file."""

    stem: str
    caption: str
    draw: Callable[[Axes], None]
    language: Language

    def content(self, kind: str = "png") -> bytes:
        """The file, as PNG, SVG or PDF."""
        with matplotlib.rc_context():
            matplotlib.rcdefaults()
            matplotlib.rcParams.update(_STYLE)
            figure = Figure(_SIZE)
            axes = figure.add_axes((0.1, 0.13, 0.87, 0.83))
            self.draw(axes)
            axes.grid(color="#E4E4E4", linewidth=0.6, which="both")
            axes.set_axisbelow(True)
            for axis in (axes.xaxis, axes.yaxis):
                axis.set_major_formatter(FuncFormatter(lambda value, _: self.language.number(value, 0, 5)))
                axis.set_minor_formatter(NullFormatter())
            out = io.BytesIO()
            undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
            figure.savefig(out, format=kind, dpi=_DPI, metadata=undated)
            return out.getvalue()


def spectra_plots(action: SeismicAction, language: Language) -> Iterator[SeismicChart]:
    """The spectra of one site; or, of several, the horizontal one of each at SLV."""
    tr, damping = language.tr, f"ξ = {language.number(action.damping, 0, 2)}%"
    if len(action.sites) > 1:
        sites = [site for site in action.sites if (slv := site.limit_states.get("SLV")) and slv.tc]
        caption = tr("Horizontal elastic spectra at SLV")
        if sites:
            yield SeismicChart(
                "spectra", f"{caption}, {damping}", partial(_sites, sites, action.damping), language
            )
        return
    for stem, vertical, caption in (
        ("spectra", False, tr("The code's horizontal spectra")),
        ("spectra-vertical", True, tr("The code's vertical spectra")),
    ):
        if curves := [curve for curve in code_spectra(action, action.sites[0]) if curve.vertical == vertical]:
            yield SeismicChart(stem, f"{caption}, {damping}", partial(_states, curves, language), language)


def study_plots(site: SiteAction, study: SiteResponseResult, language: Language) -> Iterator[SeismicChart]:
    tr = language.tr
    caption = tr("Spectra at the surface, SLV, ξ = 5%, without St")
    yield SeismicChart("site-spectra", caption, partial(_study, site, study, language), language)
    if (column := study.column) is not None:
        caption = tr("Transfer function from outcropping bedrock to the surface")
        yield SeismicChart("transfer-function", caption, partial(_transfer, column, language), language)
        caption = tr("Peak shear strain with depth")
        yield SeismicChart("strain", caption, partial(_strain, column, language), language)


def _spectrum(axes: Axes, shape: Spectrum, label: str, **look: Any) -> None:
    periods = periods_for(shape)
    look.setdefault("linewidth", 1.4)
    axes.plot(periods, [shape(t) for t in periods], label=label, **look)


def _period_axes(axes: Axes, longest: float = LONGEST, *, legend: bool = True) -> None:
    axes.set(xlim=(0, longest), ylim=(0, None), xlabel="T (s)", ylabel="Sa (g)")
    if legend:
        axes.legend(loc="upper right", framealpha=1)


def _states(curves: Sequence[CodeSpectrum], language: Language, axes: Axes) -> None:
    for curve in curves:
        label = curve.state if curve.q is None else f"{curve.state}, q = {language.number(curve.q, 0, 3)}"
        _spectrum(axes, curve.spectrum, label, color=_STATES[curve.state], linestyle="--" if curve.q else "-")
    _period_axes(axes, LONGEST / 2 if curves[0].vertical else LONGEST)


def _sites(sites: Sequence[SiteAction], damping: float, axes: Axes) -> None:
    # Sites with one spectrum share its line.
    names: dict[Spectrum, list[str]] = {}
    for site in sites:
        names.setdefault(spectrum(site.limit_states["SLV"], damping=damping), []).append(site.name)
    named = len(names) <= _MAX_NAMED
    for shape, group in names.items():
        label = one_line(", ".join(group)).lstrip("_")
        look = {} if named else {"color": _BLUE, "linewidth": 0.6}
        _spectrum(axes, shape, label if len(label) <= 50 else f"{label[:49]}…", **look)
    _period_axes(axes, legend=named)


def _study(site: SiteAction, study: SiteResponseResult, language: Language, axes: Axes) -> None:
    tr = language.tr
    if study.comparison is not None:
        label = tr("range of the comparison")
        axes.axvspan(study.comparison.start, study.comparison.end, color="#FBF3DC", label=label, zorder=0)
    if (column := study.column) is not None:
        for number, record in enumerate(column.records):
            label = "" if number else tr("each record")
            axes.plot(study.periods, record.spectrum, color=_GREY, linewidth=0.6, label=label)
        label = tr("mean of the inputs, on rock")
        axes.plot(
            study.periods, means(column, "input_spectrum"), ":", color=_GREEN, linewidth=1.2, label=label
        )
    axes.plot(study.periods, study.mean, color="black", linewidth=1.1, label=tr("mean"))
    _spectrum(axes, regularised_spectrum(study.regularised), tr("regularised"), color=_RED)
    if (code := code_spectrum_for_comparison(site)) is not None:
        label = tr("code, soil {soil}", soil=site.soil)
        _spectrum(axes, code, label, color=_BLUE, linestyle="--")
    _period_axes(axes)


def _transfer(column: ColumnResponse, language: Language, axes: Axes) -> None:
    for number, record in enumerate(column.records):
        label = "" if number else language.tr("each record")
        axes.plot(column.frequencies, record.transfer, color=_GREY, linewidth=0.6, label=label)
    axes.plot(column.frequencies, means(column, "transfer"), color="black", label=language.tr("mean"))
    axes.set(xscale="log", xlim=(column.frequencies[0], column.frequencies[-1]), ylim=(0, None))
    axes.set(xlabel="f (Hz)", ylabel=language.tr("Amplification"))
    axes.set_xticks([0.1, 0.2, 0.5, 1, 2, 5, 10, 20])
    axes.legend(loc="upper left", framealpha=1)


def _strain(column: ColumnResponse, language: Language, axes: Axes) -> None:
    tr, edges = language.tr, [0.0]
    for middle in column.depths:
        edges.append(2 * middle - edges[-1])
    steps = partial(axes.stairs, edges=edges, orientation="horizontal", baseline=None)
    for number, record in enumerate(column.records):
        label = "" if number else tr("each record")
        steps(record.strain, color=_GREY, linewidth=0.6, label=label)
    steps(means(column, "strain"), color="black", linewidth=1.4, label=tr("mean"))
    axes.set(xlim=(0, None), ylim=(edges[-1], 0), ylabel=tr("Depth (m)"))
    axes.set_xlabel(tr("Shear strain (%)"))
    axes.legend(loc="lower right", framealpha=1)
