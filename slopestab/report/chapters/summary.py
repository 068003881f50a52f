"""The front page, the summary of the checks, and the conclusions."""

from collections.abc import Iterator

from slopestab.report.bounds_text import basis_text
from slopestab.report.chapters.code import DECREES
from slopestab.report.chapters.subject import Subject
from slopestab.report.document.blocks import (
    Block,
    Bullets,
    Contents,
    Facts,
    Heading,
    Paragraph,
    Signature,
    Title,
)
from slopestab.report.phrases import check_notices, fs_text, notice_texts, run_warnings
from slopestab.report.rounding import LIMIT_DIGITS
from slopestab.report.studies import first_findings
from slopestab.report.tables.checks import summary_table
from slopestab.results.check import CheckResult


def front_page(subject: Subject) -> Iterator[Block]:
    say, language = subject.say, subject.language
    kind = say(
        "Slope stability checks: calculation report", "Verifiche di stabilità globale: relazione di calcolo"
    )
    yield Title(subject.project.title, kind) if subject.project.title.strip() else Title(kind)
    yield Facts(
        [
            (language.say("code"), say(*DECREES[subject.project.code])),
            (language.say("program"), f"slopestab {subject.results.version}"),
        ]
    )
    yield Contents()


def chapter(subject: Subject) -> Iterator[Block]:
    say, language, results = subject.say, subject.language, subject.results
    yield Heading(say("Scope and summary", "Oggetto e sintesi dei risultati"))
    yield Paragraph(
        say(
            "This report gives the overall stability checks of the section, made by limit equilibrium in plane "
            "strain. Each check compares the least factor of safety Fs of the slip surfaces examined with the "
            "required value.",
            "La relazione riporta le verifiche di stabilità globale della sezione, eseguite con il metodo "
            "dell’equilibrio limite in condizioni di deformazione piana. Ciascuna verifica confronta con il valore "
            "richiesto il minimo coefficiente di sicurezza Fs delle superfici di scorrimento esaminate.",
        )
    )
    yield summary_table(results.checks, language).without("kh", "kv")
    yield Paragraph(
        say(
            "The ratio is Fs over the required value: a check passes if it is at least 1. No Fs is rounded across "
            "its limit.",
            "Il rapporto è quello tra Fs e il valore richiesto: la verifica è soddisfatta se non è inferiore a 1. "
            "Nessun Fs è arrotondato oltre il proprio limite.",
        ),
        "note",
    )
    if any(check.bishop for check in results.checks):
        yield Paragraph(
            say(
                "The column Bishop gives the least Fs of circles by Bishop’s method, for comparison only.",
                "La colonna Bishop riporta, per solo confronto, l’Fs minimo delle superfici circolari con il metodo "
                "di Bishop.",
            ),
            "note",
        )
    if any(check.bounds for check in results.checks):
        yield Paragraph(
            say(
                "Lower and Upper are the bounds on Fs that limit analysis proves. Where they disprove the slices, "
                "the column Method names what the verdict rests on instead.",
                "Inf. e Sup. sono i limiti di Fs dimostrati dall’analisi limite. Dove essi smentiscono il metodo dei "
                "conci, la colonna Metodo indica su che cosa si basa l’esito.",
            ),
            "note",
        )
    yield Paragraph(_outcome(subject), "finding")
    if failed := subject.quoted(s.name for s in results.studies if getattr(s, "passed", None) is False):
        yield Paragraph(say(f"Studies that FAIL: {failed}.", f"Studi NON soddisfatti: {failed}."), "finding")
    if given := subject.quoted(check.name for check in results.checks if check.search is None):
        yield Paragraph(
            say(
                f"Only a given surface was analysed, and others may have a lower Fs, in: {given}.",
                f"È stata analizzata la sola superficie assegnata, e altre possono avere Fs minore, in: {given}.",
            )
        )
    if warned := [check.name for check in results.checks if check_notices(check)]:
        yield Paragraph(
            say(
                f"There are warnings, given with each check’s results, for: {subject.quoted(warned)}.",
                f"Vi sono avvertenze, riportate con i risultati di ciascuna verifica, per: {subject.quoted(warned)}.",
            )
        )
    if results.notices:
        yield Heading(say("Warnings on the model", "Avvertenze sul modello"), 2)
        yield Bullets(notice_texts(results.notices, language))


def conclusions(subject: Subject) -> Iterator[Block]:
    say, checks = subject.say, subject.results.checks
    yield Heading(say("Conclusions", "Conclusioni"))
    yield Bullets([f"{subject.quoted([check.name])}: {verdict_sentence(subject, check)}" for check in checks])
    yield Paragraph(_outcome(subject), "finding")
    if answers := list(first_findings(subject.results, subject.language)):
        yield Paragraph(say("From the design studies:", "Dagli studi di progetto:"))
        yield Bullets(answers)
    limits = say(
        "The results hold for the geometry, parameters, water and loads of this report, and for the surfaces "
        "examined. They do not cover the structural or local checks of walls, piles and reinforcements.",
        "I risultati valgono per la geometria, i parametri, le pressioni interstiziali e i carichi qui descritti e "
        "per le superfici esaminate. Non comprendono le verifiche strutturali e locali di muri, pali e rinforzi.",
    )
    if run_warnings(subject.results, subject.language):
        limits += say(" They are to be read with the warnings.", " Vanno letti insieme alle avvertenze.")
    yield Paragraph(limits)
    yield Signature(
        say("Place and date", "Luogo e data"),
        say("The designer (stamp and signature)", "Il progettista (timbro e firma)"),
    )


def verdict_sentence(subject: Subject, check: CheckResult) -> str:
    """Fs, its limit and the verdict."""
    language, fs = subject.language, fs_text(check, subject.language)
    if check.basis != "slices":
        fs += f" ({basis_text(check.basis, check.method, language)})"
    if check.required is None:
        return f"{fs}; {language.say('no-limit')}."
    required = language.number(check.required, 2, LIMIT_DIGITS)
    if check.passed:
        return f"{fs} ≥ {required}; " + subject.say("the check passes.", "verifica soddisfatta.")
    return f"{fs} < {required}; " + subject.say("the check FAILS.", "verifica NON soddisfatta.")


def _outcome(subject: Subject) -> str:
    say, checks = subject.say, subject.results.checks
    failed, passed, open_ = (
        subject.quoted(check.name for check in checks if check.passed is outcome)
        for outcome in (False, True, None)
    )
    if not failed and not open_:
        if len(checks) == 1:
            return say("The check passes.", "La verifica è soddisfatta.")
        return say("Every check passes.", "Tutte le verifiche sono soddisfatte.")
    parts = (
        (failed, say("Checks that FAIL", "Verifiche NON soddisfatte")),
        (passed, say("Checks that pass", "Verifiche soddisfatte")),
        (open_, say("Without a verdict, as no Fs is required", "Senza esito, in assenza di un Fs richiesto")),
    )
    return " ".join(f"{what}: {names}." for names, what in parts if names)
