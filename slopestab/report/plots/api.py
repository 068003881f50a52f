"""The plots, on a caller's Matplotlib Axes."""

from matplotlib.axes import Axes

from slopestab.i18n.language import Language
from slopestab.model.errors import InputError
from slopestab.model.project import Project
from slopestab.model.stage_model import analysed_stages, model_of
from slopestab.report.flow_model import model_with_flow
from slopestab.report.plots import diagrams
from slopestab.report.plots.on_axes import draw_diagram, plot_on_axes
from slopestab.report.studies import chosen_study
from slopestab.results.check import CheckResult
from slopestab.results.pile_rows import LoadedRow, loaded_rows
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
    stage: str | None = None,
) -> Axes:
    """Draw one picture, and return its Matplotlib Axes.

    Args:
        source: Results, or a project. A project has only its "section", and its "flow-net", which is computed.
        kind: "section", "detail", "mechanisms", "stresses", "interslice", "thrust", "piles", "flow-net" or "study".
        check: The name or index of a check, or with "study" of a study; by default the first.
        ax: The Axes to draw on; by default those of a new pyplot figure.
        lang: "en" or "it".
        row: For "piles", the pile row, counted from 1; by default the first that bears a pressure.
        stage: The stage of a project to draw; by default the first. With results, `check` is then chosen among
            the checks of that stage, and its name need not start with the stage's.
    """
    if not isinstance(source, Results | Project):
        raise InputError(
            f"a {type(source).__name__} cannot be plotted: give what slopestab.load or slopestab.run returns"
        )
    if kind not in (*KINDS, "flow-net", "study"):
        raise InputError(f"kind: {kind!r} is unknown: use one of {', '.join(KINDS)}, flow-net, study")
    if lang not in tuple(Language):
        raise InputError(f"lang: {lang!r} is unknown: use one of {', '.join(Language)}")
    language = Language(lang)
    _validate_stage(source if isinstance(source, Project) else source.project, stage)
    if kind == "flow-net":
        if check is not None:
            raise InputError("a flow net belongs to a stage: remove check, and name the stage with stage")
        model = _flow_model(source, stage)
        return plot_on_axes(ax or _new_axes(), model, None, kind, language)
    if isinstance(source, Project):
        if kind != "section" or check is not None:
            raise InputError('a project has only its "section", with no check: plot the results of its run')
        model = model_of(source, stage or analysed_stages(source)[0])
        return plot_on_axes(ax or _new_axes(), model, None, kind, language)
    if kind == "study":
        if stage is not None:
            raise InputError("a study has its own stage: remove stage, and name the study with check")
        if not (charts := chosen_study(source, check, language).charts):
            raise InputError("that study has no chart: see its table")
        return charts[0].draw_on(ax or _new_axes())
    chosen = _check(source, check, stage)
    project = model_with_flow(source.project, chosen.stage, source.seepage)
    if kind == "mechanisms" and not chosen.mechanisms:
        raise InputError(
            f'check "{chosen.name}" has no mechanisms, as its surface is given: plot its "section"'
        )
    if kind == "piles":
        diagram = diagrams.pile_diagram(_row(source.project, chosen, row), language)
    elif kind in ("stresses", "interslice"):
        make = diagrams.stress_diagram if kind == "stresses" else diagrams.interslice_diagram
        diagram = make(chosen.surfaces[0].slices, language)
    else:
        return plot_on_axes(ax or _new_axes(), project, chosen, kind, language)
    return draw_diagram(ax or _new_axes(), diagram, language)


def _validate_stage(project: Project, stage: str | None) -> None:
    names = [one.name for one in project.stages]
    if stage is not None and stage not in names:
        cure = f"use one of {', '.join(names)}" if names else "it has no stages"
        raise InputError(f"stage: {stage!r} is not in this project: {cure}")


def _flow_model(source: Results | Project, stage: str | None) -> Project:
    """Of that stage, or else of the first that has seepage."""
    project = source if isinstance(source, Project) else source.project
    stages = [
        one for one in ([stage] if stage else analysed_stages(project)) if model_of(project, one).seepage
    ]
    if not stages:
        owner = f"stage {stage!r}" if stage else "the project"
        raise InputError(f'{owner} has no seepage, and so no flow net: plot its "section"')
    if isinstance(source, Project):
        # Imported here, because it loads SciPy and the mesher.
        from slopestab.analysis.seepage_result import seepage_results

        return model_with_flow(project, stages[0], seepage_results(project, stages[:1]))
    if stages[0] not in (flow.stage for flow in source.seepage):
        raise InputError(
            f"stage: {stage!r} has no check, so its flow is not stored: plot the project instead"
        )
    return model_with_flow(project, stages[0], source.seepage)


def _check(results: Results, wanted: str | int | None, stage: str | None) -> CheckResult:
    checks = [check for check in results.checks if stage in (None, check.stage)]
    names = [check.name for check in checks]
    if not checks:
        raise InputError(f"stage: {stage!r} has no check: plot the project to see its section")
    if wanted is None or (isinstance(wanted, int) and -len(names) <= wanted < len(names)):
        return checks[wanted or 0]
    for name in (wanted, stage and f"{stage}-{wanted}"):
        if name in names:
            return checks[names.index(str(name))]
    where = f"stage {stage!r}" if stage else "these results"
    raise InputError(f"check: {wanted!r} is not in {where}: use one of {', '.join(names)}")


def _row(project: Project, check: CheckResult, number: int | None) -> LoadedRow:
    rows = {one.number: one for one in loaded_rows(model_of(project, check.stage), check.surfaces[0])}
    if not rows:
        owner = f'the stage of check "{check.name}"' if project.piles else "the project"
        raise InputError(f"{owner} has no pile rows to plot")
    if number is None:
        return max(rows.values(), key=lambda one: bool(one.force.pressure))
    if number not in rows:
        known = f"those of this stage: {', '.join(map(str, rows))}" if project.stages else f"1 to {len(rows)}"
        raise InputError(f"row: {number} is not a pile row: use {known}")
    return rows[number]


def _new_axes() -> Axes:
    from matplotlib import pyplot

    return pyplot.figure(figsize=(10, 6), layout="constrained").add_subplot()
