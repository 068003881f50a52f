"""The influence of each number on Fs, as a table and a tornado chart."""

from functools import partial
from typing import TYPE_CHECKING

from slopestab.i18n.language import Language
from slopestab.report.studies import curves
from slopestab.report.studies.labels import label_of, name_of
from slopestab.report.studies.presentation import BLUE, RED, Chart, Presentation, format_axes
from slopestab.results.check import CheckResult
from slopestab.results.rounding import FS_DIGITS, printed_fs
from slopestab.results.run import Results
from slopestab.results.studies import RankingResult
from slopestab.results.table import Column, Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MAX_BARS = 15
_ORANGE = "#E69F00"


def present(study: RankingResult, results: Results, language: Language) -> Presentation:
    tr, check = language.tr, curves.check_of(study, results)
    bars = min(len(study.influences), _MAX_BARS)
    caption = tr("Fs with each number at its low and high value")
    if bars < len(study.influences):
        caption += tr(": the first {bars}", bars=bars)
    method = tr(
        "One number at a time takes its low and then its high value. Its swing is the range of Fs among those two "
        "and the project’s own. The order depends on the values chosen, and leaves out joint effects. "
    )
    return Presentation(
        tr("Ranking of influence"),
        [_finding(study, check, language)],
        [method + curves.search_sentence(check, language)],
        [_table(study, check.required, language)],
        [
            Chart(
                "tornado",
                f"{caption} – {study.name}",
                partial(_draw, study, check, language),
                1.2 + 0.24 * bars,
            )
        ],
    )


def _finding(study: RankingResult, check: CheckResult, language: Language) -> str:
    tr, first = language.tr, study.influences[0]
    fs, swing = printed_fs(check.fs, check.required, language), language.number(first.swing, FS_DIGITS)
    if not round(first.swing, FS_DIGITS):
        return tr("No number moves Fs from {fs}.", fs=fs)
    name = name_of(first.vary, language)
    return tr("Fs is {fs}. The greatest swing, {swing}, is that of: {name}.", fs=fs, swing=swing, name=name)


def _table(study: RankingResult, required: float | None, language: Language) -> Table:
    tr = language.tr
    values = {"present": tr("Project"), "low": tr("Low"), "high": tr("High")}
    figures = {"fs-low": tr("Fs, low"), "fs-high": tr("Fs, high")}
    columns = (
        Column("number", tr("Number")),
        *(Column(key, name, digits=0, max_digits=5) for key, name in values.items()),
        *(Column(key, name, digits=FS_DIGITS) for key, name in figures.items()),
        Column("swing", tr("Swing"), digits=FS_DIGITS),
    )
    rows = tuple(
        (
            label_of(one.vary, language),
            one.present,
            *(trial.values[0] for trial in (one.low, one.high)),
            *(curves.fs_cell(trial.fs, required) for trial in (one.low, one.high)),
            one.swing,
        )
        for one in study.influences
    )
    return Table(tr("Influence on Fs") + f" – {study.name}", columns, rows, language)


def _draw(study: RankingResult, check: CheckResult, language: Language, axes: "Axes") -> None:
    tr, shown = language.tr, study.influences[:_MAX_BARS]
    for trials, colour, name, shift in (
        ([one.low for one in shown], _ORANGE, tr("low value"), -0.19),
        ([one.high for one in shown], BLUE, tr("high value"), 0.19),
    ):
        widths = [0 if trial.fs is None else trial.fs - check.fs for trial in trials]
        axes.barh(
            [i + shift for i in range(len(shown))], widths, 0.38, left=check.fs, color=colour, label=name
        )
    axes.use_sticky_edges = False
    axes.axvline(check.fs, color="black", linewidth=0.8, label=tr("project"))
    left, right = axes.get_xlim()
    if check.required is not None and abs(check.required - check.fs) < 1.5 * (right - left):
        name = f"Fs = {curves.target_text(check.required, language)}"
        axes.axvline(check.required, color=RED, linestyle="--", linewidth=1, label=name)
    format_axes(axes, "Fs", "", language)
    axes.grid(False, axis="y")
    names = [
        f"{label_of(one.vary, language)[:40]}: "
        + " … ".join(language.number(trial.values[0], 0, 4) for trial in (one.low, one.high))
        for one in shown
    ]
    axes.set_yticks(range(len(shown)), names)
    axes.set_ylim(len(shown) - 0.4, -0.6)
    axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=4, frameon=False, columnspacing=1)
