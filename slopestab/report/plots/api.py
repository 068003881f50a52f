"""The plots, on a caller's Matplotlib Axes."""

from matplotlib.axes import Axes

from slopestab.i18n.language import Language
from slopestab.model.errors import InputError
from slopestab.model.project import Project
from slopestab.report.plots import diagrams, extent
from slopestab.report.plots.limits import headroom
from slopestab.report.plots.on_axes import add_legend, draw_diagram, view_on
from slopestab.report.plots.section import plot_mass, plot_mechanisms, plot_section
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
    """Draw one picture of a check on `ax`, or on a new pyplot figure, and return the Axes.

    `check` is a name or an index; by default the first. A project has only its "section". `row` is the pile
    row of "piles", counted from 1; by default the first that bears a pressure. With "study", `check` is a
    study's name or index, and its first chart is drawn.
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
        return _section(ax or _new_axes(), source, None, kind, language)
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
        return _section(ax or _new_axes(), project, chosen, kind, language)
    return draw_diagram(ax or _new_axes(), diagram, language)


def _section(axes: Axes, project: Project, check: CheckResult | None, kind: str, language: Language) -> Axes:
    if check and kind == "detail":
        view = view_on(axes, extent.around_slide(check), 8, language)
    elif check and kind == "thrust":
        mass = extent.sliding_mass(check.surfaces[0])
        view = view_on(axes, mass.grown(0.06 * max(mass.width, mass.height)), 12, language)
    else:
        view = view_on(axes, extent.whole_section(project), 12 + headroom(project, check), language)
    if check and kind == "mechanisms":
        plot_mechanisms(view, project, language, check)
    elif check and kind == "thrust":
        plot_mass(view, project, language, check)
    else:
        plot_section(view, project, language, check)
    add_legend(axes, view.key, [] if kind == "mechanisms" else list(project.materials), language)
    return axes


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
