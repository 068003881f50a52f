"""A curve of Fs over one number, or a map over two."""

import math
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from slopestab.i18n.language import Language
from slopestab.report.studies import curves
from slopestab.report.studies.labels import column_of, label_of, name_of, value_with_unit
from slopestab.report.studies.presentation import RED, Chart, Presentation, format_axes
from slopestab.results.rounding import FS_DIGITS, printed_fs
from slopestab.results.run import Results
from slopestab.results.studies import StudyTrial, SweepResult
from slopestab.results.table import Column, Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MAX_COLUMNS = 9
# Up to this many steps each way, a map's cells are numbered and its axes ticked at the values.
_MAX_NUMBERED = 12


def present(study: SweepResult, results: Results, language: Language) -> Presentation:
    tr, check = language.tr, curves.check_of(study, results)
    columns = [column_of(key, path, language) for key, path in zip("xy", study.vary, strict=False)]
    table = curves.trials_table(study, columns, study.trials, check.required, language)
    names = (tr("“{name}”", name=name_of(path, language)) for path in study.vary)
    caption, paths = curves.curve_caption(study, language), tr(" and ").join(names)
    if len(study.vary) == 1:
        draw = partial(
            curves.draw_curve,
            trials=study.trials,
            label=columns[0].label,
            target=check.required,
            language=language,
            present=(study.present[0], check.fs),
        )
        chart, printed = Chart("curve", caption, draw), None
    else:
        if check.required is not None and max(map(len, study.axes)) <= _MAX_NUMBERED:
            caption += tr("; in bold, those under the required value")
        chart = Chart("map", caption, partial(_draw_map, study, check.required, language), 4.2)
        printed = list(_grids(study, check.required, language))
    method = tr("All but {paths} is left as it is. ", paths=paths)
    return Presentation(
        tr("Parametric study"),
        list(_findings(study, check.required, language)),
        [method + curves.search_sentence(check, language)],
        [table, *(printed or ())],
        [chart],
        printed,
    )


def _findings(study: SweepResult, required: float | None, language: Language) -> Iterator[str]:
    tr = language.tr
    known = sorted(((t.fs, t) for t in study.trials if t.fs is not None), key=lambda pair: pair[0])
    if not known:
        yield tr("The check has no result at any value.")
        return

    def describe(fs: float, trial: StudyTrial) -> str:
        pairs = zip(study.vary, trial.values, strict=True)
        where = "; ".join(
            f"{name_of(path, language)}: {value_with_unit(path, value, language)}" for path, value in pairs
        )
        return f"{printed_fs(fs, required, language)} ({where})"

    least, greatest = describe(*known[0]), describe(*known[-1])
    yield tr("Fs runs from {least} to {greatest}.", least=least, greatest=greatest)
    if required is not None:
        count, total = sum(fs >= required for fs, _ in known), len(study.trials)
        limit = curves.target_text(required, language)
        yield tr(
            "The required {limit} is reached in {count} of {total} trials.",
            limit=limit,
            count=count,
            total=total,
        )


def _grids(study: SweepResult, required: float | None, language: Language) -> Iterator[Table]:
    """A row for each y and a column for each x, in as many tables as a page's width needs."""
    (xs, ys), across = study.axes, label_of(study.vary[0], language)
    title = language.tr("Fs, with a column for each {across}", across=across)
    size = math.ceil(len(xs) / math.ceil(len(xs) / _MAX_COLUMNS))
    for start in range(0, len(xs), size):
        part = range(start, min(start + size, len(xs)))
        columns = [
            Column(f"x{i}", value_with_unit(study.vary[0], xs[i], language), digits=FS_DIGITS) for i in part
        ]
        rows = tuple(
            (y, *(curves.fs_cell(study.trials[j * len(xs) + i].fs, required) for i in part))
            for j, y in enumerate(ys)
        )
        yield Table(
            f"{title} – {study.name}", (column_of("y", study.vary[1], language), *columns), rows, language
        )


def _draw_map(study: SweepResult, required: float | None, language: Language, axes: "Axes") -> None:
    import numpy as np
    from matplotlib.ticker import FuncFormatter

    (xs, ys), tr = study.axes, language.tr
    fs = np.ma.masked_invalid(np.array([t.fs for t in study.trials], float).reshape(len(ys), len(xs)))
    cells = axes.pcolormesh(xs, ys, fs, shading="nearest", cmap="YlGnBu", alpha=0.55)
    axes.figure.colorbar(
        cells, ax=axes, label="Fs", format=FuncFormatter(lambda v, _: language.number(v, 0, 3))
    )
    format_axes(axes, label_of(study.vary[0], language), label_of(study.vary[1], language), language)
    axes.grid(False)
    if max(len(xs), len(ys)) <= _MAX_NUMBERED:
        axes.set(xticks=xs, yticks=ys)
        for trial in study.trials:
            text = "–" if trial.fs is None else printed_fs(trial.fs, required, language)
            fails = trial.fs is not None and required is not None and trial.fs < required
            weight = "bold" if fails else "normal"
            axes.text(trial.values[0], trial.values[1], text, ha="center", va="center", size=7, weight=weight)
    if required is not None and fs.count() and fs.min() < required < fs.max():
        axes.contour(xs, ys, fs, [required], colors=RED, linewidths=1.4)
        name = f"Fs = {curves.target_text(required, language)} " + tr("(interpolated)")
        axes.plot([], [], color=RED, label=name)
    x, y = study.present
    if x is not None and y is not None and xs[0] <= x <= xs[-1] and ys[0] <= y <= ys[-1]:
        axes.plot(x, y, "ks", fillstyle="none", markersize=24, markeredgewidth=0.7, label=tr("project"))
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=2, frameon=False, markerscale=0.35)
