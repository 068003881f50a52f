"""The plots, on a caller's Matplotlib Axes."""

from matplotlib.axes import Axes

from slopestab.i18n.language import Language
from slopestab.model.errors import InputError
from slopestab.model.project import Project
from slopestab.report.plots import diagrams
from slopestab.report.plots.on_axes import draw_diagram, plot_on_axes
from slopestab.report.studies import chosen_study
from slopestab.results.check import CheckResult
from slopestab.results.run import Results

KINDS = ("section", "detail", "mechanisms", "stresses", "interslice", "thrust", "piles")


def plot(
    source: Results | Project,
    kind: str = "section",
    check: str | int | None = None,
    *,
    ax: Axes | None = None,
    lang: str = "en",
    row: int | None = None,
) -> Axes:
    """Draw one picture, and return its Matplotlib Axes.

    Args:
        source: Results, or a project. A project has only its "section".
        kind: "section", "detail", "mechanisms", "stresses", "interslice", "thrust", "piles" or "study".
        check: The name or index of a check, or with "study" of a study; by default the first.
        ax: The Axes to draw on; by default those of a new pyplot figure.
        lang: "en" or "it".
        row: For "piles", the pile row, counted from 1; by default the first that bears a pressure.
    """
    if not isinstance(source, Results | Project):
        raise InputError(
            f"a {type(source).__name__} cannot be plotted: give what slopestab.load or slopestab.run returns"
        )
    if kind not in (*KINDS, "study"):
        raise InputError(f"kind: {kind!r} is unknown: use one of {', '.join(KINDS)}, study")
    if lang not in tuple(Language):
        raise InputError(f"lang: {lang!r} is unknown: use one of {', '.join(Language)}")
    language = Language(lang)
    if isinstance(source, Project):
        if kind != "section" or check is not None:
            raise InputError('a project has only its "section", with no check: plot the results of its run')
        return plot_on_axes(ax or _new_axes(), source, None, kind, language)
    if kind == "study":
        if not (charts := chosen_study(source, check, language).charts):
            raise InputError("that study has no chart: see its table")
        return charts[0].draw_on(ax or _new_axes())
    project, chosen = source.project, _check(source, check)
    if kind == "mechanisms" and not chosen.mechanisms:
        raise InputError(
            f'check "{chosen.name}" has no mechanisms, as its surface is given: plot its "section"'
        )
    if kind == "piles":
        index = _row(chosen, row)
        diagram = diagrams.pile_diagram(
            index + 1, project.piles[index], chosen.surfaces[0].piles[index], language
        )
    elif kind in ("stresses", "interslice"):
        make = diagrams.stress_diagram if kind == "stresses" else diagrams.interslice_diagram
        diagram = make(chosen.surfaces[0].slices, language)
    else:
        return plot_on_axes(ax or _new_axes(), project, chosen, kind, language)
    return draw_diagram(ax or _new_axes(), diagram, language)


def _check(results: Results, wanted: str | int | None) -> CheckResult:
    names = [check.name for check in results.checks]
    if wanted in names:
        return results.checks[names.index(str(wanted))]
    if wanted is None or (isinstance(wanted, int) and -len(names) <= wanted < len(names)):
        return results.checks[wanted or 0]
    raise InputError(f"check: {wanted!r} is not in these results: use one of {', '.join(names)}")


def _row(check: CheckResult, number: int | None) -> int:
    forces = check.surfaces[0].piles
    if not forces:
        raise InputError("the project has no pile rows to plot")
    if number is None:
        return next((index for index, force in enumerate(forces) if force.pressure), 0)
    if not 1 <= number <= len(forces):
        raise InputError(f"row: {number} is not a pile row: use 1 to {len(forces)}")
    return number - 1


def _new_axes() -> Axes:
    from matplotlib import pyplot

    return pyplot.figure(figsize=(10, 6), layout="constrained").add_subplot()
