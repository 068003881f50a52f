"""The force that a support must give."""

import math
from collections.abc import Iterator
from functools import partial

from slopestab.i18n.language import Language
from slopestab.model.project import Project
from slopestab.model.stage_model import model_of
from slopestab.report.studies import curves
from slopestab.report.studies.presentation import Chart, Presentation
from slopestab.report.tables.piles import fault_text
from slopestab.results.pile_rows import LimitFault, loaded_rows
from slopestab.results.rounding import printed_fs, rounded_down
from slopestab.results.run import Results
from slopestab.results.studies import SupportResult
from slopestab.results.table import Column


def present(study: SupportResult, results: Results, language: Language) -> Presentation:
    tr, check = language.tr, curves.check_of(study, results)
    column = Column("force", tr("Force"), "kN/m", 1)
    draw = partial(
        curves.draw_curve,
        trials=study.trials,
        label=f"{column.heading}, {_support(study, results.project, language)} (kN/m)",
        target=study.target,
        language=language,
        answer=None if study.force is None else (study.force, study.governing.fs),
    )
    caption = (
        tr("The mechanism that stays under the target")
        if study.force is None
        else tr("Critical surface with the required force")
    )
    return Presentation(
        tr("Required support"),
        list(_findings(study, check.fs, results.project, language)),
        [_method(language) + curves.search_sentence(check, language)],
        [curves.trials_table(study, [column], study.trials, study.target, language)],
        [
            Chart("curve", curves.curve_caption(study, language), draw),
            curves.surface_chart(f"{caption} – {study.name}", results, study.governing, language),
        ],
    )


def _has_pattern(study: SupportResult, project: Project) -> bool:
    return any(project.reinforcements[number - 1].count > 1 for number in study.reinforcements)


def _support(study: SupportResult, project: Project, language: Language) -> str:
    tr, numbers = language.tr, ", ".join(map(str, study.reinforcements))
    if study.pile_row:
        return tr("pile row {row}", row=study.pile_row)
    if _has_pattern(study, project):
        return tr("each row of reinforcement {numbers}", numbers=numbers)
    if len(study.reinforcements) == 1:
        return tr("reinforcement {numbers}", numbers=numbers)
    return tr("each of reinforcements {numbers}", numbers=numbers)


def _method(language: Language) -> str:
    return language.tr(
        "The support keeps its place, length, direction and way of acting (active or passive), and gives the same "
        "force to every surface that it holds, whatever its resistance. That force is raised from 0 until the least "
        "Fs reaches the target. It is a design value, found with the check’s factors. The structural and "
        "geotechnical checks of the support under it are not part of this study. "
    )


def _findings(study: SupportResult, own_fs: float, project: Project, language: Language) -> Iterator[str]:
    tr, number, who = language.tr, language.number, _support(study, project, language)
    target, fs = (
        curves.target_text(study.target, language),
        partial(printed_fs, required=study.target, language=language),
    )
    bare, best = fs(study.trials[0].fs or 0), fs(study.governing.fs)
    if study.outcome == "not-needed":
        yield tr(
            "No force is needed ({who}): without it Fs is {bare}, and the target is {target}.",
            who=who,
            bare=bare,
            target=target,
        )
    elif study.force is not None:
        force = f"{number(study.force, 1)} kN/m"
        yield tr(
            "For Fs ≥ {target}, {who} must give {force}{each}. Without it Fs is {bare}.",
            target=target,
            who=who,
            force=force,
            each=_each(study, language),
            bare=bare,
        )
        yield _balance(study, fs(own_fs), project, language)
    else:
        yield tr(
            "NO force is enough ({who}): Fs stops at {best}, under the target of {target}. Without it Fs is "
            "{bare}.",
            who=who,
            best=best,
            target=target,
            bare=bare,
        )
        if study.useful_force is not None:
            yield _other_mechanism(study, study.useful_force, language)


def _each(study: SupportResult, language: Language) -> str:
    if study.force_each is None or study.spacing is None:
        return ""
    force, spacing = math.ceil(round(study.force_each, 6)), language.number(study.spacing, 2, 3)
    element = language.tr("pile") if study.pile_row else language.tr("element")
    return language.tr(
        ", which is {force} kN per {element} at a spacing of {spacing} m",
        force=force,
        element=element,
        spacing=spacing,
    )


def _limit_fault(study: SupportResult, project: Project) -> LimitFault | None:
    """Why the force of the row as designed means nothing, where it is Ito and Matsui's limit."""
    if not study.pile_row or study.available is None:
        return None
    rows = loaded_rows(model_of(project, study.governing.stage), study.governing.surfaces[0])
    _, row, force, fault = next(one for one in rows if one.number == study.pile_row)
    return fault if math.isclose(study.available * row.reduction, force.limit_force, rel_tol=0.01) else None


def _balance(study: SupportResult, fs: str, project: Project, language: Language) -> str:
    tr = language.tr
    if fault := _limit_fault(study, project):
        return tr(
            "As designed, Fs is {fs}. No surplus is given, as {reason}.",
            fs=fs,
            reason=fault_text(fault, language),
        )
    if study.available is None or study.surplus is None:
        return tr("As designed, Fs is {fs}.", fs=fs)
    available, surplus = (
        language.number(abs(rounded_down(round(f, 6), 1)), 1) for f in (study.available, study.surplus)
    )
    balance = tr("a surplus") if study.surplus >= 0 else tr("a DEFICIT")
    if len(study.reinforcements) > 1 or _has_pattern(study, project):
        balance = tr("on average {balance}", balance=balance)
    return tr(
        "As designed it gives {available} kN/m on the governing surface: {balance} of {surplus} kN/m. The "
        "check’s Fs is {fs}.",
        available=available,
        balance=balance,
        surplus=surplus,
        fs=fs,
    )


def _other_mechanism(study: SupportResult, useful: float, language: Language) -> str:
    tr, surface = language.tr, study.governing.surfaces[0]
    left, right = (language.number(surface.points[end][0], 2) for end in (0, -1))
    text = tr(
        "Another mechanism governs, which the support does not hold: it runs from x = {left} to {right} m.",
        left=left,
        right=right,
    )
    if useful:
        force = language.number(useful, 1)
        text += tr(" Beyond {force} kN/m, Fs gains under 0.5%.", force=force)
    return text
