"""The code, its clauses, and the factors that each check applied."""

from collections.abc import Iterator
from dataclasses import replace

from slopestab.report.chapters.subject import Subject
from slopestab.report.document.blocks import Block, Bullets, Heading, Paragraph
from slopestab.report.table import Column, Table
from slopestab.report.tables.checks import factors_table
from slopestab.results.check import CheckResult

DECREES = {
    "NTC2018": (
        "Ministerial Decree of 17 January 2018, “Aggiornamento delle Norme tecniche per le costruzioni” (NTC 2018)",
        "D.M. 17 gennaio 2018, Aggiornamento delle «Norme tecniche per le costruzioni» (NTC 2018)",
    ),
    "NTC2008": (
        "Ministerial Decree of 14 January 2008, “Nuove norme tecniche per le costruzioni” (NTC 2008)",
        "D.M. 14 gennaio 2008, «Nuove norme tecniche per le costruzioni» (NTC 2008)",
    ),
}
_CIRCULARS = {
    "NTC2018": ("Circular no. 7 of 21 January 2019", "Circolare 21 gennaio 2019, n. 7 C.S.LL.PP."),
    "NTC2008": ("Circular no. 617 of 2 February 2009", "Circolare 2 febbraio 2009, n. 617 C.S.LL.PP."),
}
_STATIC_CUT = (
    "Cuts and fills, static (§6.8.2): Approach 1, Combination 2 (A2+M2+R2), with the partial factors of "
    "Tab. 6.2.I, 6.2.II and 6.8.I.",
    "Fronti di scavo e rilevati in condizioni statiche (§6.8.2): Approccio 1, Combinazione 2 (A2+M2+R2), con i "
    "coefficienti parziali delle Tab. 6.2.I, 6.2.II e 6.8.I.",
)
_SEISMIC_CUT = {
    "NTC2018": (
        "Cuts and fills, seismic (§7.11.4): pseudostatic method, with unit partial factors on actions and "
        "strengths, and γR = 1.2 at SLV.",
        "Fronti di scavo e rilevati in condizioni sismiche (§7.11.4): metodo pseudostatico, con coefficienti "
        "parziali unitari sulle azioni e sui parametri geotecnici e γR = 1,2 allo SLV.",
    ),
    "NTC2008": (
        "Cuts and fills, seismic (§7.11.4): pseudostatic method, with unit partial factors on actions, M2 on "
        "strengths, γR = 1.1, and βs from Tab. 7.11.I.",
        "Fronti di scavo e rilevati in condizioni sismiche (§7.11.4): metodo pseudostatico, con coefficienti "
        "parziali unitari sulle azioni, M2 sui parametri geotecnici, γR = 1,1 e βs della Tab. 7.11.I.",
    ),
}
_STATIC_SLOPE = (
    "Natural slopes, static (§6.3.4): characteristic values; the designer sets and justifies the required Fs.",
    "Pendii naturali in condizioni statiche (§6.3.4): valori caratteristici; il grado di sicurezza accettabile è "
    "stabilito e giustificato dal progettista.",
)
_SEISMIC_SLOPE = (
    "Natural slopes, seismic (§7.11.3.5.2): pseudostatic method, with characteristic values and βs from "
    "Tab. 7.11.I; the designer sets and justifies the required Fs.",
    "Pendii naturali in condizioni sismiche (§7.11.3.5.2): metodo pseudostatico, con valori caratteristici e βs "
    "della Tab. 7.11.I; il grado di sicurezza accettabile è stabilito e giustificato dal progettista.",
)
_SEISMIC_SLOPE_AT_SLD = (
    "Natural slopes, seismic, at SLD (§7.11.3.5.2): pseudostatic method, with characteristic values; the designer "
    "chooses βs, between its value at SLV and 1 (Circolare 2019, C7.11.3.5), and the required Fs.",
    "Pendii naturali in condizioni sismiche allo SLD (§7.11.3.5.2): metodo pseudostatico, con valori caratteristici; "
    "il progettista sceglie βs, tra il valore allo SLV e 1 (Circolare 2019, C7.11.3.5), e il grado di sicurezza.",
)
_CHARACTERISTIC = (
    "Analysis with characteristic values and no partial factor, which is not a check of the code.",
    "Analisi con i valori caratteristici, senza coefficienti parziali, che non costituisce una verifica di norma.",
)


def chapter(subject: Subject) -> Iterator[Block]:
    say, code, checks = subject.say, subject.project.code, subject.results.checks
    yield Heading(say("Code and criteria", "Normativa e criteri di verifica"))
    yield Paragraph(say("The checks refer to:", "Le verifiche fanno riferimento a:"))
    purpose = say(", with the instructions for applying it.", ", con le istruzioni per la sua applicazione.")
    yield Bullets([say(*DECREES[code]) + ";", say(*_CIRCULARS[code]) + purpose])
    yield Paragraph(say("These provisions apply:", "Si applicano le seguenti prescrizioni:"))
    users: dict[str, list[str]] = {}
    for check in checks:
        users.setdefault(say(*_clause(code, check, subject.asked(check).limit_state)), []).append(check.name)
    label = say("Used by", "Si applica a")
    yield Bullets([f"{clause} {label}: {subject.quoted(names)}." for clause, names in users.items()])
    if overrides := [
        f"{subject.quoted([c.name])}: {told}." for c in checks if (told := _overrides(subject, c))
    ]:
        yield Paragraph(
            say(
                "The designer has set these values, which take the place of any in the code:",
                "Il progettista ha assegnato i seguenti valori, che prevalgono su quelli eventuali di norma:",
            )
        )
        yield Bullets(overrides)
    factors = factors_table(checks, subject.language)
    partial = {column.key for column in factors.columns if column.key.startswith("gamma")}
    yield replace(
        factors.only({"check", *partial}),
        title=say("Partial factors applied", "Coefficienti parziali applicati"),
    )
    yield Paragraph(
        say(
            "The factors on strength divide tan φ′, c′ and cu; those on actions multiply the loads; γR is the "
            "required Fs. Only the factors that act on this model are listed.",
            "I coefficienti sui parametri geotecnici dividono tan φ′, c′ e cu; quelli sulle azioni moltiplicano i "
            "carichi; γR è il valore richiesto di Fs. Sono elencati i soli coefficienti che intervengono nel modello.",
        ),
        "note",
    )
    if shaken := [check for check in checks if check.kh or check.kv]:
        yield _coefficients(subject, shaken)
        yield Paragraph(
            say(
                "Unless the designer sets them, kh = βs·amax/g and kv = ±0.5·kh. The table gives the kv that "
                "governs, positive downward.",
                "Salvo diversa assegnazione, kh = βs·amax/g e kv = ±0,5·kh. In tabella è indicato il kv più "
                "gravoso, positivo verso il basso.",
            ),
            "note",
        )


def _clause(code: str, check: CheckResult, limit_state: str) -> tuple[str, str]:
    if check.situation == "characteristic":
        return _CHARACTERISTIC
    if check.work == "natural-slope" and limit_state == "SLD":
        return _SEISMIC_SLOPE_AT_SLD
    if check.work == "natural-slope":
        return _SEISMIC_SLOPE if check.situation == "seismic" else _STATIC_SLOPE
    return _SEISMIC_CUT[code] if check.situation == "seismic" else _STATIC_CUT


def _overrides(subject: Subject, check: CheckResult) -> str:
    asked, language = subject.asked(check), subject.language
    given = {
        "kh": asked.kh,
        "kv": asked.kv,
        "βs": asked.beta_s,
        subject.say("required Fs", "Fs richiesto"): asked.required,
    }
    if asked.factors:
        given |= {language.term("factor", key): value for key, value in asked.factors}
    return "; ".join(f"{name} = {language.number(v, 2, 9)}" for name, v in given.items() if v is not None)


def _coefficients(subject: Subject, checks: list[CheckResult]) -> Table:
    language, terms = subject.language, ("ag", "ss", "st", "amax", "beta_s")
    columns = (
        Column("check", language.say("check")),
        Column("state", subject.say("Limit state", "Stato limite")),
        *(Column(key, language.term("factor", key), digits=2, most=4) for key in terms),
        *(Column(key, key, digits=2, most=5) for key in ("kh", "kv")),
    )
    rows = tuple(
        (
            check.name,
            subject.asked(check).limit_state if check.situation == "seismic" else None,
            *(check.factors.get(key) for key in terms),
            check.kh,
            check.kv,
        )
        for check in checks
    )
    title = subject.say("Seismic coefficients applied", "Coefficienti sismici applicati")
    return Table(title, columns, rows, language).without_empty()
