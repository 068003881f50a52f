"""Fs along the line of sections."""

from collections.abc import Sequence
from functools import partial
from math import ceil
from typing import TYPE_CHECKING

from slopestab.batch.outcome import Fault, Findings, Outcome
from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.report.studies.presentation import BLUE, GREEN, GREY, RED, Chart, graduate
from slopestab.results.table import one_line

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LOOKS = {"static": (BLUE, "o"), "seismic": (GREEN, "s"), "characteristic": (GREY, "D")}
_MOST_NAMES, _LONGEST_NAME = 40, 24
# Above this an Fs is drawn at the top edge, so that it does not flatten those near their limit.
_HIGHEST = 3.0


def chart(outcomes: Sequence[Outcome], language: Language) -> Chart:
    caption = language.tr("Fs of each check, by section")
    return Chart("fs", caption, partial(_draw, outcomes, language), height=4)


def _draw(outcomes: Sequence[Outcome], language: Language, axes: "Axes") -> None:
    tr, size = language.tr, max(2.5, min(5, 300 / len(outcomes)))
    checks = [
        (x, c) for x, one in enumerate(outcomes) if isinstance(one.found, Findings) for c in one.found.checks
    ]
    top = max([_HIGHEST, *(1.25 * (check.required or 0) for _, check in checks)])

    def mark(points: list[tuple[int, float]], label: str, marker: str, **look: object) -> None:
        if points:
            style = {"markersize": size, "linestyle": "", "clip_on": False} | look
            axes.plot(*zip(*points, strict=True), marker=marker, label=label, **style)  # type: ignore[arg-type]

    for situation, (colour, marker) in _LOOKS.items():
        own, name = (
            [(x, c) for x, c in checks if c.situation == situation],
            term(language, "situation", situation),
        )
        mark([(x, c.fs) for x, c in own if c.fs <= top], name, marker, color=colour)
        high = f"{name}, Fs > {language.number(top, 0, 2)}"
        mark([(x, top) for x, c in own if c.fs > top], high, "^", color=colour)
        if limits := [(c.required, x - 0.5, x + 0.5) for x, c in own if c.required]:
            label = f"{name}: {language.tr('Required').lower()}"
            axes.hlines(*zip(*limits, strict=True), color=colour, linewidth=0.9, label=label)
    failing = [(x, c.fs) for x, c in checks if c.passed is False]
    mark(failing, tr("fails"), "o", color=RED, fillstyle="none", markersize=2 * size)
    missing = [x for x, one in enumerate(outcomes) if isinstance(one.found, Fault)]
    for x in missing:
        label = tr("no result") if x == missing[0] else ""
        axes.axvspan(x - 0.5, x + 0.5, color=RED, alpha=0.2, linewidth=0, label=label)
    graduate(axes, "", "Fs", language)
    named = range(0, len(outcomes), ceil(len(outcomes) / _MOST_NAMES))
    axes.set_xticks(named, [_short(outcomes[x].name) for x in named], rotation=90)
    axes.set_xlim(-0.5, len(outcomes) - 0.5)
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1.01), ncols=3, frameon=False)


def _short(name: str) -> str:
    # Names along a line differ at their end.
    return one_line(name if len(name) <= _LONGEST_NAME else f"…{name[1 - _LONGEST_NAME :]}")
