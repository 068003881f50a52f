"""The results of each check, with its plates."""

from collections.abc import Iterator
from dataclasses import replace

from slopestab.report.bounds_text import bounds_sentences
from slopestab.report.chapters.subject import Subject
from slopestab.report.chapters.summary import verdict_sentence
from slopestab.report.document.blocks import Block, Bullets, Facts, Heading, Paragraph, Plate
from slopestab.report.phrases import (
    bishop_sentence,
    check_notices,
    notice_texts,
    search_sentences,
    surface_sentences,
)
from slopestab.report.rounding import rounded_down
from slopestab.report.table import Table
from slopestab.report.tables.slices import base_strengths, points_table
from slopestab.report.tables.supports import piles_table, reinforcements_table
from slopestab.report.tables.surfaces import local_table, mechanisms_table, restarts_sentence, surfaces_table
from slopestab.results.bounds import is_bound
from slopestab.results.check import CheckResult

_LISTED = {"rank", "fs", "kv", "lambda", "toe-x", "head-x", "depth", "area", "centre-x", "centre-y", "radius"}


def chapter(subject: Subject) -> Iterator[Block]:
    from slopestab.report.plate.export import pictures
    from slopestab.report.plate.plates import all_plates

    plates = all_plates(subject.results, subject.language, subject.paper)
    drawn = list(zip(plates, pictures(plates, "png"), strict=True))
    yield Heading(subject.say("Results", "Risultati delle verifiche"))
    for check in subject.results.checks:
        yield from _findings(subject, check)
        yield from (Plate(png, plate.caption) for plate, png in drawn if plate.check.name == check.name)


def _findings(subject: Subject, check: CheckResult) -> Iterator[Block]:
    language, project = subject.language, subject.project

    def own(table: Table) -> Table:
        return replace(table.without("check").without_empty(), title=f"{table.title} – {check.name}")

    yield Heading(f"{language.say('check')} {subject.quoted([check.name])}", 2)
    yield Paragraph(verdict_sentence(subject, check), "finding")
    yield Facts(list(_facts(subject, check)))
    if warnings := notice_texts(check_notices(check), language):
        yield Paragraph(f"{language.say('warnings')}:", "finding")
        yield Bullets(warnings)
    yield own(surfaces_table([check], language).only(_LISTED).without_zeros("kv"))
    if check.mechanisms:
        yield own(mechanisms_table([check], language))
        yield Paragraph(
            subject.say(
                "Each mechanism is the lowest surface of a separate family; M1 is the critical surface.",
                "Ogni meccanismo è la superficie più critica di una famiglia distinta; M1 è la superficie critica.",
            ),
            "note",
        )
    yield own(local_table([check], language).without("toe-y", "head-y"))
    yield own(points_table([check], language)).folded(3)
    yield own(piles_table(project, [check], language))
    yield own(reinforcements_table(project, [check], language))


def _facts(subject: Subject, check: CheckResult) -> Iterator[tuple[str, str]]:
    say, language, critical = subject.say, subject.language, check.surfaces[0]
    number, term = language.number, language.term
    yield language.say("situation"), _situation(subject, check)
    if sentences := bounds_sentences(check, language):
        yield language.say("limit-analysis"), " ".join(sentences)
    method = [term("method", check.method), language.say("slices", count=len(critical.slices.weight))]
    method += [
        f"{name} = {number(v, 3)}"
        for name, v in (("λ", critical.lambda_), ("f0", critical.f0))
        if v is not None
    ]
    if is_bound(check.basis):
        method.append(say("for comparison only, as is what follows", "per solo confronto, come quanto segue"))
    yield language.say("method"), "; ".join(method)
    if check.kh or check.kv:
        yield (
            say("Seismic coefficients", "Coefficienti sismici"),
            f"kh = {number(check.kh, 0, 5)}; kv = {number(check.kv, 0, 5)}",
        )
    if check.ky is not None:
        yield say("Yield coefficient", "Coefficiente sismico critico"), _yielding(subject, check, check.ky)
    area, depth, weight = (
        number(critical.area, 1),
        number(critical.depth, 2),
        number(sum(critical.slices.weight), 1),
    )
    yield (
        say("Sliding mass", "Massa in scorrimento"),
        say(
            f"area {area} m²; greatest thickness {depth} m; weight {weight} kN/m",
            f"area {area} m²; spessore massimo {depth} m; peso {weight} kN/m",
        ),
    )
    strength, shear = (
        number(sum(base_strengths(critical.slices)), 1),
        number(sum(critical.slices.base_shear), 1),
    )
    yield (
        say("Along the surface", "Lungo la superficie"),
        say(
            f"strength ΣR = {strength} kN/m; mobilised shear ΣT = {shear} kN/m",
            f"resistenza ΣR = {strength} kN/m; taglio mobilitato ΣT = {shear} kN/m",
        ),
    )
    if shape := surface_sentences(critical, language):
        yield say("Surface", "Superficie"), ". ".join(shape)
    if critical.axis and not critical.centre:
        yield (
            say("Moment axis", "Polo dei momenti"),
            f"({number(critical.axis[0], 2)}; {number(critical.axis[1], 2)})",
        )
    for name, factors in (
        (say("Factors on surcharges", "Coefficienti sui sovraccarichi"), critical.surcharge_factors),
        (say("Factors on line loads", "Coefficienti sui carichi lineari"), critical.line_load_factors),
    ):
        if factors:
            yield (
                name,
                "; ".join(f"{say('no.', 'n.')} {n}: {number(f, 2, 4)}" for n, f in enumerate(factors, 1)),
            )
    if check.search is None:
        yield language.say("search"), say("none: the surface is given", "nessuna: la superficie è assegnata")
        return
    if bishop := bishop_sentence(check, language):
        yield language.say("bishop-circle"), bishop
    yield language.say("search"), search_sentences(check, language)[-1]
    if restarts := restarts_sentence(check, language):
        yield say("Confirmation", "Conferma del minimo"), restarts


def _situation(subject: Subject, check: CheckResult) -> str:
    asked, term = subject.asked(check), subject.language.term
    parts = [term("situation", check.situation) + f" ({asked.limit_state})" * (check.situation == "seismic")]
    if check.situation != "characteristic":
        parts.append(term("work", check.work))
    if asked.term == "short":
        parts.append(subject.say("short term (undrained)", "breve termine (condizioni non drenate)"))
    elif asked.term == "long":
        parts.append(subject.say("long term (drained)", "lungo termine (condizioni drenate)"))
    return "; ".join(parts)


def _yielding(subject: Subject, check: CheckResult, ky: float) -> str:
    number, given = subject.language.number, subject.asked(check).kv
    kv = f"kv = ±{number(0.5, 1)}·kh" if given is None else f"kv = {number(given, 0, 5)}"
    text = f"ky = {number(rounded_down(ky), 3)}"
    if ky:
        text += subject.say(f", the kh at which Fs = 1, with {kv}", f", il kh per cui Fs = 1, con {kv}")
    if surface := check.ky_surface:
        left, right = (number(surface.points[end][0], 2) for end in (0, -1))
        text += subject.say(
            f"; its surface runs from x = {left} to {right} m",
            f"; la sua superficie va da x = {left} a {right} m",
        )
    return text
