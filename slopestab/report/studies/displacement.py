"""Newmark's displacements, in centimetres."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from slopestab.i18n.language import Language
from slopestab.report.studies.presentation import BLUE, GREY, RED, Chart, Presentation, format_axes
from slopestab.results.rounding import coefficient_text, rounded_down
from slopestab.results.run import Results
from slopestab.results.studies import DisplacementResult
from slopestab.results.table import Column, Table, one_line

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MAX_NAMED = 10
# In cm: the foot of the logarithmic axis.
_MIN_DRAWN = 0.01


def present(result: DisplacementResult, results: Results, language: Language) -> Presentation:
    tr = language.tr
    history = tr("Displacement over time under each record, in its worse polarity")
    curve = tr("Displacement against the yield coefficient")
    charts = [
        Chart("history", history, partial(_history, result, language)),
        Chart("ky", curve, partial(_curve, result, language)),
    ]
    return Presentation(
        title=tr("Permanent displacement"),
        findings=list(_findings(result, language)),
        method=list(_method(result, language)),
        tables=[_table(result, language)],
        charts=charts if result.ky else [],
    )


def _centimetres(metres: float, result: DisplacementResult) -> float:
    """To two decimals, on its own side of the allowable displacement."""
    shown = round(100 * metres, 2)
    if (
        result.allowable is not None
        and metres > result.allowable
        and shown <= round(100 * result.allowable, 9)
    ):
        return round(shown + 0.01, 2)
    return shown


def _findings(result: DisplacementResult, language: Language) -> Iterator[str]:
    tr, number = language.tr, language.number
    if result.greatest is None or result.mean is None:
        yield tr(
            "The slope slides without an earthquake (ky = 0), so its displacement has no bound: the check FAILS."
        )
        return
    ky, mean = number(rounded_down(result.ky, 4), 4), number(100 * result.mean, 2)
    greatest = number(_centimetres(result.greatest, result), 2)
    text = tr(
        "With ky = {ky}, the greatest displacement is {greatest} cm, and the mean is {mean} cm.",
        ky=ky,
        greatest=greatest,
        mean=mean,
    )
    if result.allowable is None:
        verdict = tr("No allowable displacement is set.")
    else:
        limit = number(100 * result.allowable, 0, 6)
        outcome = tr("the check passes") if result.passed else tr("the check FAILS")
        verdict = tr("{limit} cm is allowed: {outcome}.", limit=limit, outcome=outcome)
    yield f"{text} {verdict}"


def _method(result: DisplacementResult, language: Language) -> Iterator[str]:
    tr, number = language.tr, language.number
    kv = (
        "kv = ±" + number(0.5, 1) + "·kh"
        if result.kv is None
        else f"kv = {coefficient_text(result.kv, language)}"
    )
    text = tr(
        "The yield coefficient ky is the kh at which the check’s least Fs is 1, with {kv} and with "
        "characteristic values: every partial factor is 1.",
        kv=kv,
    )
    if surface := result.surface:
        left, right, depth = (
            number(v, 2) for v in (surface.points[0][0], surface.points[-1][0], surface.depth)
        )
        text += tr(
            " The mass that then slides runs from x = {left} m to x = {right} m, and is up to {depth} m deep.",
            left=left,
            right=right,
            depth=depth,
        )
    yield text
    factor = number(result.shape_factor, 0, 3)
    yield tr(
        "The displacements are those of Newmark’s rigid block (NTC §7.11.3.5.2), which slides only "
        "downhill: the relative acceleration a(t) − ky·g is integrated twice, from each time that it turns "
        "positive until the block stops. The result, for a level plane, is multiplied by a shape factor of "
        "{factor}. Each record acts in both polarities, at its full amplitude, without βs; the greater "
        "displacement counts.",
        factor=factor,
    )
    amax = None if result.amax is None else number(result.amax, 3)
    site = tr("The site’s amax is {amax} g. ", amax=amax) if amax else ""
    yield site + tr(
        "The records are taken as the motion of the sliding mass, with no further amplification, and strength does not "
        "fall during the shaking. The displacements give an order of magnitude; the choice of records and the "
        "allowable displacement are the designer’s (Circolare 2019, C7.11.3.5)."
    )


def _table(result: DisplacementResult, language: Language) -> Table:
    tr = language.tr
    columns = (
        Column("record", tr("Record")),
        Column("scale", tr("Scale"), digits=3),
        Column("pga", tr("Peak"), "g", 3),
        Column("arias", "Ia", "m/s", 2),
        Column("ky_over_pga", tr("ky / peak"), digits=2),
        Column("direct", tr("Direct"), "cm", 2),
        Column("reverse", tr("Reversed"), "cm", 2),
        Column("displacement", tr("Greater"), "cm", 2),
    )
    rows = tuple(
        (
            *(one.name, one.scale, one.pga, one.arias, result.ky / one.pga),
            *(None if d is None else _centimetres(d, result) for d in (one.direct, one.reverse, one.greater)),
        )
        for one in result.records
    )
    title = tr("Records, with their Arias intensity Ia, and displacements")
    return Table(title, columns, rows, language)


def _allowable(result: DisplacementResult, language: Language, axes: "Axes") -> None:
    if result.allowable is not None:
        label = language.tr("allowable")
        axes.axhline(100 * result.allowable, color="black", linestyle="--", linewidth=1, label=label)


def _history(result: DisplacementResult, language: Language, axes: "Axes") -> None:
    named = len(result.records) <= _MAX_NAMED
    # The legend then reads as the lines end, from the top.
    for record in sorted(result.records, key=lambda record: -(record.greater or 0)):
        times = [record.duration * n / (len(record.history) - 1) for n in range(len(record.history))]
        name = one_line(record.name).lstrip("_")
        label = (name if len(name) <= 30 else f"{name[:29]}…") if named else None
        values = [100 * value for value in record.history]
        axes.plot(times, values, label=label, color=None if named else BLUE, linewidth=1.2 if named else 0.6)
    # A limit far above the lines would flatten them.
    if (result.allowable or 0) <= 3 * (result.greatest or 0):
        _allowable(result, language, axes)
    format_axes(axes, "t (s)", language.tr("Displacement (cm)"), language)
    axes.set(xlim=(0, max(record.duration for record in result.records)), ylim=(0, None))
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)


def _curve(result: DisplacementResult, language: Language, axes: "Axes") -> None:
    from matplotlib.ticker import NullFormatter

    tr = language.tr
    ky, greatest, mean = zip(*result.curve, strict=True)
    for values, colour, label in (
        (greatest, RED, tr("greatest")),
        (mean, BLUE, tr("mean", context="displacement")),
    ):
        axes.plot(ky, [max(100 * value, _MIN_DRAWN / 10) for value in values], color=colour, label=label)
    axes.axvline(result.ky, color=GREY, linewidth=1, label=tr("ky of the slope"))
    _allowable(result, language, axes)
    top = 200 * max(*greatest, result.allowable or 0.01)
    axes.set(yscale="log", xlim=(0, 1.03 * ky[-1]), ylim=(_MIN_DRAWN, top))
    format_axes(axes, "ky", tr("Displacement (cm)"), language)
    axes.yaxis.set_minor_formatter(NullFormatter())
    axes.legend(loc="upper right", framealpha=1)
