"""The code, its clauses, and the factors that each check applied."""

from collections.abc import Iterator
from dataclasses import replace

from slopestab.i18n.language import Message
from slopestab.i18n.terms import term
from slopestab.report.chapters.context import ReportContext
from slopestab.report.document.blocks import Block, Bullets, Heading, Paragraph
from slopestab.report.tables.checks import factors_table
from slopestab.results.check import CheckResult
from slopestab.results.table import Column, Table

DECREES = {
    "NTC2018": Message(
        "Ministerial Decree of 17 January 2018, “Aggiornamento delle Norme tecniche per le costruzioni” (NTC 2018)"
    ),
    "NTC2008": Message(
        "Ministerial Decree of 14 January 2008, “Nuove norme tecniche per le costruzioni” (NTC 2008)"
    ),
}
_CIRCULARS = {
    "NTC2018": Message("Circular no. 7 of 21 January 2019"),
    "NTC2008": Message("Circular no. 617 of 2 February 2009"),
}
_STATIC_CUT = Message(
    "Cuts and fills, static (§6.8.2): Approach 1, Combination 2 (A2+M2+R2), with the partial factors of "
    "Tab. 6.2.I, 6.2.II and 6.8.I."
)
_SEISMIC_CUT = {
    "NTC2018": Message(
        "Cuts and fills, seismic (§7.11.4): pseudostatic method, with unit partial factors on actions and "
        "strengths, and γR = 1.2 at SLV."
    ),
    "NTC2008": Message(
        "Cuts and fills, seismic (§7.11.4): pseudostatic method, with unit partial factors on actions, M2 on "
        "strengths, γR = 1.1, and βs from Tab. 7.11.I."
    ),
}
_STATIC_SLOPE = Message(
    "Natural slopes, static (§6.3.4): characteristic values; the designer sets and justifies the required Fs."
)
_SEISMIC_SLOPE = Message(
    "Natural slopes, seismic (§7.11.3.5.2): pseudostatic method, with characteristic values and βs from "
    "Tab. 7.11.I; the designer sets and justifies the required Fs."
)
_SEISMIC_SLOPE_AT_SLD = Message(
    "Natural slopes, seismic, at SLD (§7.11.3.5.2): pseudostatic method, with characteristic values; the designer "
    "chooses βs, between its value at SLV and 1 (Circolare 2019, C7.11.3.5), and the required Fs."
)
_CHARACTERISTIC = Message(
    "Analysis with characteristic values and no partial factor, which is not a check of the code."
)


def chapter(context: ReportContext) -> Iterator[Block]:
    tr, code, checks = context.language.tr, context.project.code, context.results.checks
    yield Heading(tr("Code and criteria"))
    yield Paragraph(tr("The checks refer to:"))
    purpose = tr(", with the instructions for applying it.")
    yield Bullets(
        [DECREES[code].text(context.language) + ";", _CIRCULARS[code].text(context.language) + purpose]
    )
    yield Paragraph(tr("These provisions apply:"))
    users: dict[str, list[str]] = {}
    for check in checks:
        users.setdefault(
            _clause(code, check, context.requested(check).limit_state).text(context.language), []
        ).append(check.name)
    label = tr("Used by")
    yield Bullets([f"{clause} {label}: {context.quoted(names)}." for clause, names in users.items()])
    if overrides := [
        f"{context.quoted([c.name])}: {values}." for c in checks if (values := _overrides(context, c))
    ]:
        yield Paragraph(tr("The designer has set these values, which take the place of any in the code:"))
        yield Bullets(overrides)
    factors = factors_table(checks, context.language)
    partial = {column.key for column in factors.columns if column.key.startswith("gamma")}
    yield replace(
        factors.only({"check", *partial}),
        title=tr("Partial factors applied"),
    )
    yield Paragraph(
        tr(
            "The factors on strength divide tan φ′, c′ and cu; those on actions multiply the loads; γR is the "
            "required Fs. Only the factors that act on this model are listed."
        ),
        "note",
    )
    if shaken := [check for check in checks if check.kh or check.kv]:
        yield _coefficients(context, shaken)
        yield Paragraph(
            tr(
                "Unless the designer sets them, kh = βs·amax/g and kv = ±0.5·kh. The table gives the kv that "
                "governs, positive downward."
            ),
            "note",
        )


def _clause(code: str, check: CheckResult, limit_state: str) -> Message:
    if check.situation == "characteristic":
        return _CHARACTERISTIC
    if check.work == "natural-slope" and limit_state == "SLD":
        return _SEISMIC_SLOPE_AT_SLD
    if check.work == "natural-slope":
        return _SEISMIC_SLOPE if check.situation == "seismic" else _STATIC_SLOPE
    return _SEISMIC_CUT[code] if check.situation == "seismic" else _STATIC_CUT


def _overrides(context: ReportContext, check: CheckResult) -> str:
    requested, language = context.requested(check), context.language
    given = {
        "kh": requested.kh,
        "kv": requested.kv,
        "βs": requested.beta_s,
        context.language.tr("required Fs"): requested.required,
    }
    if requested.factors:
        given |= {term(language, "factor", key): value for key, value in requested.factors}
    return "; ".join(f"{name} = {language.number(v, 2, 9)}" for name, v in given.items() if v is not None)


def _coefficients(context: ReportContext, checks: list[CheckResult]) -> Table:
    language, terms = context.language, ("ag", "ss", "st", "amax", "beta_s")
    columns = (
        Column("check", language.tr("Check")),
        Column("state", context.language.tr("Limit state")),
        *(Column(key, term(language, "factor", key), digits=2, max_digits=4) for key in terms),
        *(Column(key, key, digits=2, max_digits=5) for key in ("kh", "kv")),
    )
    rows = tuple(
        (
            check.name,
            context.requested(check).limit_state if check.situation == "seismic" else None,
            *(check.factors.get(key) for key in terms),
            check.kh,
            check.kv,
        )
        for check in checks
    )
    title = context.language.tr("Seismic coefficients applied")
    return Table(title, columns, rows, language).without_empty()
