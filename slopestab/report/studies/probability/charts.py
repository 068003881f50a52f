"""The plots of a probability of failure."""

import math
from typing import TYPE_CHECKING

from slopestab.i18n.language import Language
from slopestab.report.studies.labels import label_of
from slopestab.report.studies.presentation import BLUE, GREY, RED, format_axes
from slopestab.results.studies import ProbabilityResult

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def histogram(result: ProbabilityResult, language: Language, axes: "Axes") -> None:
    tr, known = language.tr, [fs for fs in result.fs if fs is not None]
    width = max(max(known) - min(known), 0.02) / min(math.sqrt(len(known)) + 4, 50)
    # With an edge at 1, no bar holds both kinds.
    first, last = (math.floor((fs - 1) / width) for fs in (min(known), max(known)))
    edges = [1 + width * step for step in range(first, last + 2)]
    for colour, label, values in (
        (RED, "Fs < 1", [fs for fs in known if fs < 1]),
        (BLUE, "Fs ≥ 1", [fs for fs in known if fs >= 1]),
    ):
        axes.hist(
            values, edges, color=colour, edgecolor="white", linewidth=0.4, label=f"{label}: {len(values)}"
        )
    if result.undecided:
        axes.plot([], [], " ", label=tr("without an Fs") + f": {result.undecided}")
    axes.axvline(1, color="black", linewidth=1)
    axes.axvline(result.fs_at_means, color=GREY, linestyle="--", label=tr("at the means"))
    format_axes(axes, "Fs", tr("Samples"), language)
    axes.locator_params("y", integer=True)
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)


def scatter(result: ProbabilityResult, language: Language, axes: "Axes") -> None:
    variable = max(result.variables, key=lambda one: abs(one.influence or 0))
    points = [(value, fs) for value, fs in zip(variable.values, result.fs, strict=True) if fs is not None]
    x, y = zip(*points, strict=True)
    axes.scatter(x, y, 6, [RED if fs < 1 else BLUE for fs in y], linewidths=0, rasterized=len(x) > 5000)
    axes.axhline(1, color="black", linewidth=1)
    format_axes(axes, label_of(variable.vary, language), "Fs", language)
