"""The value of one number at which Fs reaches a target."""

from collections.abc import Iterator
from functools import partial

from slopestab.i18n.language import Language
from slopestab.model.variants import with_values
from slopestab.report.studies import curves
from slopestab.report.studies.labels import column_of, name_of, value_with_unit
from slopestab.report.studies.presentation import Chart, Presentation
from slopestab.results.rounding import printed_fs
from slopestab.results.run import Results
from slopestab.results.studies import SolveResult


def present(study: SolveResult, results: Results, language: Language) -> Presentation:
    tr, check = language.tr, curves.check_of(study, results)
    column = column_of("value", study.vary, language)
    draw = partial(
        curves.draw_curve,
        trials=study.trials,
        label=column.label,
        target=study.target,
        language=language,
        answer=None if study.value is None or study.fs is None else (study.value, study.fs),
        present=(study.present, check.fs),
    )
    charts = [Chart("curve", curves.curve_caption(study, language), draw)]
    if study.value is not None and study.governing:
        changed = results.model_copy(
            update={"project": with_values(results.project, {study.vary: study.value})}
        )
        caption = tr("Critical surface at the value found")
        charts.append(curves.surface_chart(f"{caption} – {study.name}", changed, study.governing, language))
    method = tr(
        "The number {path} is varied, and all else is left as it is. It is tried at even steps across its "
        "range, and then between two steps that lie on either side of the target. The answer is the last "
        "value tried that reaches the target. ",
        path=language.tr("“{name}”", name=name_of(study.vary, language)),
    )
    return Presentation(
        tr("Value for a target Fs"),
        list(_findings(study, check.fs, language)),
        [method + curves.search_sentence(check, language)],
        [curves.trials_table(study, [column], study.trials, study.target, language)],
        charts,
    )


def _findings(study: SolveResult, own_fs: float, language: Language) -> Iterator[str]:
    tr, name = language.tr, name_of(study.vary, language)
    target, of = (
        curves.target_text(study.target, language),
        partial(value_with_unit, study.vary, language=language),
    )
    low, high = of(study.trials[0].values[0]), of(study.trials[-1].values[0])
    if study.value is not None and study.fs is not None and study.safe_until is not None:
        value, until, fs = (
            of(study.value),
            of(study.safe_until),
            printed_fs(study.fs, study.target, language),
        )
        if study.safe_side == "above":
            yield tr(
                "Fs ≥ {target} needs at least {value} ({name}), which gives Fs = {fs}. It holds up to {until}, "
                "among the values tried.",
                target=target,
                value=value,
                name=name,
                fs=fs,
                until=until,
            )
        else:
            yield tr(
                "Fs ≥ {target} allows at most {value} ({name}), which gives Fs = {fs}. It holds down to {until}, "
                "among the values tried.",
                target=target,
                value=value,
                name=name,
                fs=fs,
                until=until,
            )
    elif not (known := [trial.fs for trial in study.trials if trial.fs is not None]):
        yield tr("The check has no result from {low} to {high} ({name}).", low=low, high=high, name=name)
    elif study.outcome == "always-reached":
        fs = printed_fs(min(known), study.target, language)
        yield tr(
            "Every value tried from {low} to {high} ({name}) reaches Fs = {target}: the least Fs is {fs}.",
            low=low,
            high=high,
            name=name,
            target=target,
            fs=fs,
        )
    else:
        fs = printed_fs(max(known), study.target, language)
        yield tr(
            "NO value tried from {low} to {high} ({name}) reaches Fs = {target}: the greatest Fs is {fs}.",
            low=low,
            high=high,
            name=name,
            target=target,
            fs=fs,
        )
    if study.present is not None:
        value, fs = of(study.present), printed_fs(own_fs, study.target, language)
        yield tr("The project has {value}, and Fs = {fs}.", value=value, fs=fs)
