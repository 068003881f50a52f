"""What the deterministic studies share: a table of trials, a curve of Fs, and the governing surface."""

import math
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from slopestab.i18n.language import Language
from slopestab.model.geometry import geometry_of
from slopestab.report.flow_model import model_with_flow
from slopestab.report.studies.presentation import BLUE, GREEN, GREY, RED, Chart, format_axes
from slopestab.results.check import CheckResult
from slopestab.results.rounding import FS_DIGITS, LIMIT_DIGITS, rounded_fs
from slopestab.results.run import Results
from slopestab.results.studies import StudyResult, StudyTrial
from slopestab.results.table import Column, Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def check_of(study: StudyResult, results: Results) -> CheckResult:
    return next(check for check in results.checks if check.name == study.check)


def fs_cell(fs: float | None, target: float | None) -> float | None:
    return None if fs is None else rounded_fs(fs, target)


def target_text(target: float, language: Language) -> str:
    return language.number(target, 2, LIMIT_DIGITS)


def search_sentence(check: CheckResult, language: Language) -> str:
    if check.search is None:
        return language.tr("Each Fs is that of the check’s given surface.")
    return language.tr(
        "The critical surface is searched for afresh at each value, with the check’s method, limits and partial "
        "factors."
    )


def trials_table(
    study: StudyResult,
    varied: Sequence[Column],
    trials: Sequence[StudyTrial],
    target: float | None,
    language: Language,
) -> Table:
    tr = language.tr
    columns = (
        *varied,
        Column("fs", "Fs", digits=FS_DIGITS),
        Column("toe-x", tr("Toe x"), "m", 2),
        Column("head-x", tr("Head x"), "m", 2),
        Column("depth", tr("Depth"), "m", 2),
    )
    rows = tuple((*t.values, fs_cell(t.fs, target), t.toe, t.head, t.depth) for t in trials)
    title = tr("Fs and critical surface of each trial")
    return Table(f"{title} – {study.name}", columns, rows, language)


def draw_curve(
    axes: "Axes",
    *,
    trials: Sequence[StudyTrial],
    label: str,
    target: float | None,
    language: Language,
    answer: tuple[float, float] | None = None,
    present: tuple[float | None, float] | None = None,
) -> None:
    tr, x = language.tr, [trial.values[0] for trial in trials]
    fs = [math.nan if trial.fs is None else trial.fs for trial in trials]
    axes.plot(x, fs, "o-", color=BLUE, markersize=3, linewidth=1.2, label=tr("least Fs"))
    if target is not None:
        axes.axhline(
            target, color=RED, linestyle="--", linewidth=1, label=f"Fs = {target_text(target, language)}"
        )
    if answer:
        axes.plot(*answer, "D", color=GREEN, markersize=6, label=tr("answer"))
    if present and present[0] is not None and x[0] <= present[0] <= x[-1]:
        axes.plot(present[0], present[1], "ks", fillstyle="none", markersize=7, label=tr("project"))
    if holes := [trial.values[0] for trial in trials if trial.fs is None]:
        where, name = axes.get_xaxis_transform(), tr("no result", context="of a trial value")
        axes.plot(holes, [0.03] * len(holes), "x", color=GREY, transform=where, label=name)
    format_axes(axes, label, "Fs", language)
    axes.legend(framealpha=1)


def curve_caption(study: StudyResult, language: Language) -> str:
    return language.tr("Least Fs of each trial") + f" – {study.name}"


def surface_chart(caption: str, results: Results, check: CheckResult, language: Language) -> Chart:
    return Chart("surface", caption, partial(_draw_surface, results, check, language), 3.9)


def _draw_surface(results: Results, check: CheckResult, language: Language, axes: "Axes") -> None:
    from slopestab.report.plots.on_axes import plot_on_axes

    alone = check.model_copy(update={"surfaces": check.surfaces[:1], "mechanisms": (), "fs_map": None})
    model = model_with_flow(results.project, check.stage, results.seepage)
    (left, right), points = geometry_of(model.section).x_range, check.surfaces[0].points
    # A small slide is better understood in its section, unless it would be lost there.
    kind = "section" if 0.1 < (points[-1][0] - points[0][0]) / (right - left) < 0.35 else "detail"
    plot_on_axes(axes, model, alone, kind, language)
