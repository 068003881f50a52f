"""The force that a support must give."""

import math
from collections.abc import Iterator
from functools import partial

from slopestab.report.language import Language
from slopestab.report.rounding import printed_fs, rounded_down
from slopestab.report.studies import curves
from slopestab.report.studies.presentation import Chart, Presentation
from slopestab.report.table import Column
from slopestab.results.answers import SupportResult
from slopestab.results.run import Results


def present(study: SupportResult, results: Results, language: Language) -> Presentation:
    say, check = language.pick, curves.check_of(study, results)
    column = Column("force", say("Force", "Forza"), "kN/m", 1)
    draw = partial(
        curves.draw_curve,
        trials=study.trials,
        label=f"{column.heading}, {_support(study, language)} (kN/m)",
        target=study.target,
        language=language,
        answer=None if study.force is None else (study.force, study.governing.fs),
    )
    caption = (
        say("The mechanism that stays under the target", "Il meccanismo che resta sotto l’obiettivo")
        if study.force is None
        else say("Critical surface with the required force", "Superficie critica con la forza necessaria")
    )
    return Presentation(
        say("Required support", "Forza stabilizzante necessaria"),
        list(_findings(study, check.fs, language)),
        [_method(language) + curves.afresh(check, language)],
        [curves.trials_table(study, [column], study.trials, study.target, language)],
        [
            Chart("curve", curves.curve_caption(study, language), draw),
            curves.surface_chart(f"{caption} – {study.name}", results, study.governing, language),
        ],
    )


def _support(study: SupportResult, language: Language) -> str:
    say, numbers = language.pick, ", ".join(map(str, study.reinforcements))
    if study.pile_row:
        return say(f"pile row {study.pile_row}", f"fila di pali {study.pile_row}")
    if len(study.reinforcements) == 1:
        return say(f"reinforcement {numbers}", f"rinforzo {numbers}")
    return say(f"each of reinforcements {numbers}", f"ciascuno dei rinforzi {numbers}")


def _method(language: Language) -> str:
    return language.pick(
        "The support keeps its place, length, direction and way of acting (active or passive), and gives the same "
        "force to every surface that it holds, whatever its resistance. That force is raised from 0 until the least "
        "Fs reaches the target. It is a design value, found with the check’s factors. The structural and "
        "geotechnical checks of the support under it are not part of this study. ",
        "Il sostegno conserva posizione, lunghezza, direzione e modo di agire (attivo o passivo) e fornisce la "
        "stessa forza a ogni superficie che intercetta, a prescindere dalla propria resistenza. La forza è "
        "aumentata da 0 finché l’Fs minimo raggiunge l’obiettivo. È un valore di progetto, ottenuto con i "
        "coefficienti della verifica. Le verifiche strutturali e geotecniche del sostegno non fanno parte dello "
        "studio. ",
    )


def _findings(study: SupportResult, own_fs: float, language: Language) -> Iterator[str]:
    say, number, who = language.pick, language.number, _support(study, language)
    target, fs = (
        curves.target_text(study.target, language),
        partial(printed_fs, required=study.target, language=language),
    )
    bare, best = fs(study.trials[0].fs or 0), fs(study.governing.fs)
    if study.outcome == "not-needed":
        yield say(
            f"No force is needed ({who}): without it Fs is {bare}, and the target is {target}.",
            f"Non occorre alcuna forza ({who}): in sua assenza Fs vale {bare} e l’obiettivo è {target}.",
        )
    elif study.force is not None:
        force = f"{number(study.force, 1)} kN/m"
        yield say(
            f"For Fs ≥ {target}, {who} must give {force}{_each(study, language)}. Without it Fs is {bare}.",
            f"Per Fs ≥ {target} la forza necessaria ({who}) è {force}{_each(study, language)}. In sua assenza Fs "
            f"vale {bare}.",
        )
        yield _balance(study, fs(own_fs), language)
    else:
        yield say(
            f"NO force is enough ({who}): Fs stops at {best}, under the target of {target}. Without it Fs is {bare}.",
            f"NESSUNA forza è sufficiente ({who}): Fs si arresta a {best}, sotto l’obiettivo di {target}. In sua "
            f"assenza Fs vale {bare}.",
        )
        if study.useful_force is not None:
            yield _other_mechanism(study, study.useful_force, language)


def _each(study: SupportResult, language: Language) -> str:
    if study.force_each is None or study.spacing is None:
        return ""
    force, spacing = math.ceil(round(study.force_each, 6)), language.number(study.spacing, 2, 3)
    english, italian = ("pile", "palo") if study.pile_row else ("element", "elemento")
    return language.pick(
        f", which is {force} kN per {english} at a spacing of {spacing} m",
        f", pari a {force} kN per {italian} con interasse di {spacing} m",
    )


def _balance(study: SupportResult, fs: str, language: Language) -> str:
    say = language.pick
    if study.available is None or study.surplus is None:
        return say(f"As designed, Fs is {fs}.", f"Così come progettato, Fs vale {fs}.")
    available, surplus = (
        language.number(abs(rounded_down(round(f, 6), 1)), 1) for f in (study.available, study.surplus)
    )
    english, italian = ("a surplus", "un margine") if study.surplus >= 0 else ("a DEFICIT", "un DEFICIT")
    if len(study.reinforcements) > 1:
        english, italian = f"on average {english}", f"in media {italian}"
    return say(
        f"As designed it gives {available} kN/m on the governing surface: {english} of {surplus} kN/m. The check’s "
        f"Fs is {fs}.",
        f"Così come progettato fornisce {available} kN/m sulla superficie determinante: {italian} di {surplus} "
        f"kN/m. L’Fs della verifica è {fs}.",
    )


def _other_mechanism(study: SupportResult, useful: float, language: Language) -> str:
    say, surface = language.pick, study.governing.surfaces[0]
    left, right = (language.number(surface.points[end][0], 2) for end in (0, -1))
    text = say(
        f"Another mechanism governs, which the support does not hold: it runs from x = {left} to {right} m.",
        f"Governa un altro meccanismo, che il sostegno non trattiene: va da x = {left} a {right} m.",
    )
    if useful:
        force = language.number(useful, 1)
        text += say(
            f" Beyond {force} kN/m, Fs gains under 0.5%.", f" Oltre {force} kN/m Fs cresce meno dello 0,5%."
        )
    return text
