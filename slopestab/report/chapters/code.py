"""The code, its clauses, and the factors that each check applied."""

from collections.abc import Iterator
from dataclasses import replace

from slopestab.analysis.wall_notices import NOT_UNDER_WALL
from slopestab.i18n.language import Message
from slopestab.i18n.terms import term
from slopestab.report.chapters.context import ReportContext
from slopestab.report.document.blocks import Block, Bullets, Heading, Paragraph
from slopestab.report.tables.checks import factors_table
from slopestab.results.bounds import is_bound
from slopestab.results.check import CheckResult
from slopestab.results.rounding import COEFFICIENT_DIGITS, coefficient_text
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
_STATIC_WALL = {
    "wall": Message(
        "Retaining walls, global stability, static (§6.5.3.1.1): Approach 1, Combination 2 (A2+M2+R2), with the "
        "partial factors of Tab. 6.2.I, 6.2.II and 6.8.I."
    ),
    "pile-wall": Message(
        "Pile walls, global stability, static (§6.5.3.1.2): Approach 1, Combination 2 (A2+M2+R2), with the "
        "partial factors of Tab. 6.2.I, 6.2.II and 6.8.I."
    ),
}
_SEISMIC_WALL = {
    "wall": Message(
        "Retaining walls, global stability, seismic (§7.11.6.2.2, which refers to §7.11.4): pseudostatic method, "
        "with the βs of cuts and fills, unit partial factors on actions and strengths, and γR = 1.2 at SLV."
    ),
    "pile-wall": Message(
        "Pile walls, global stability, seismic (§7.11.6.3.2, which refers to §7.11.4): pseudostatic method, "
        "with the βs of cuts and fills, unit partial factors on actions and strengths, and γR = 1.2 at SLV."
    ),
}
_SEISMIC_WALL_2008 = Message(
    "Retaining structures, global stability, seismic (§7.11.6): pseudostatic method, as for cuts and fills, with "
    "unit partial factors on actions, M2 on strengths, γR = 1.1, and βs from Tab. 7.11.I."
)
_OUTSIDE_WALL_CHECK = {
    "wall": Message(
        "Only the global stability of the wall and the ground together is checked. Sliding on the base, "
        "overturning, bearing capacity, the strength and internal stability of the structure, and displacements "
        "are outside this report, and must be checked separately."
    ),
    "pile-wall": Message(
        "Only the global stability of the pile wall and the ground together is checked. Rotation and sliding of "
        "the wall, its vertical bearing capacity, pull-out of the anchors, heave, uplift and piping of the "
        "excavation's floor, the strength of the wall, anchors and props, and displacements are outside this "
        "report, and must be checked separately."
    ),
}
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
    yield from _scope_of_wall_checks(context)
    setters: dict[str, list[str]] = {}
    for check in checks:
        setters.setdefault(_overrides(context, check), []).append(check.name)
    if overrides := [f"{context.quoted(names)}: {values}." for values, names in setters.items() if values]:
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
            "The factors on the soil divide its strength (tan φ′ for friction); those on actions multiply the "
            "loads; γR is the required Fs. Only the factors that act on this model are listed."
        ),
        "note",
    )
    if shaken := [check for check in checks if check.kh or check.kv]:
        yield _coefficients(context, shaken)
        yield Paragraph(
            tr("The table gives the kv that governs, positive downward.")
            + tr(" Unless the designer sets them, kh = βs·amax/g and kv = ±0.5·kh.")
            * any("beta_s" in check.factors for check in shaken),
            "note",
        )


def _clause(code: str, check: CheckResult, limit_state: str) -> Message:
    if check.situation == "characteristic":
        return _CHARACTERISTIC
    if check.work == "natural-slope" and limit_state == "SLD":
        return _SEISMIC_SLOPE_AT_SLD
    if check.work == "natural-slope":
        return _SEISMIC_SLOPE if check.situation == "seismic" else _STATIC_SLOPE
    if check.work == "cut-or-fill":
        return _SEISMIC_CUT[code] if check.situation == "seismic" else _STATIC_CUT
    if check.situation == "static":
        return _STATIC_WALL[check.work]
    return _SEISMIC_WALL[check.work] if code == "NTC2018" else _SEISMIC_WALL_2008


def _scope_of_wall_checks(context: ReportContext) -> Iterator[Block]:
    """Which slides the checks of walls cover, and what they leave to other checks."""
    tr, checks = context.language.tr, context.results.checks
    walls = [check for check in checks if context.requested(check).is_of_wall]
    beside = [check for check in walls if any(one.code == NOT_UNDER_WALL.code for one in check.notices)]
    sentences = []
    if under := context.quoted(check.name for check in walls if check not in beside):
        sentences.append(
            tr(
                "In {names} the slip surface passes under the structure, which moves whole with the soil.",
                names=under,
            )
        )
    if names := context.quoted(check.name for check in beside):
        sentences.append(
            tr(
                "In {names} the surface does not pass under the whole structure, so the result is not its global "
                "stability.",
                names=names,
            )
        )
    if names := context.quoted(check.name for check in walls if is_bound(check.basis)):
        sentences.append(
            tr(
                "In {names} Fs comes from limit analysis, in which the structure is also free to slide and rotate.",
                names=names,
            )
        )
    if sentences:
        yield Paragraph(" ".join(sentences))
    for work in dict.fromkeys(check.work for check in walls):
        yield Paragraph(_OUTSIDE_WALL_CHECK[work].text(context.language))
    shaken = [check for check in checks if check.situation == "seismic"]
    of_slope = {check.stage for check in shaken if check.work == "natural-slope"}
    if any(check in walls and check.stage not in of_slope for check in shaken):
        yield Paragraph(
            tr(
                "If the structure is on or near a natural slope, the seismic stability of that slope with the "
                "structure in place must be checked too (§7.11.3.5). That check is not in this report."
            )
        )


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
    return "; ".join(
        f"{name} = {coefficient_text(v, language) if name in ('kh', 'kv') else language.number(v, 2, 9)}"
        for name, v in given.items()
        if v is not None
    )


def _coefficients(context: ReportContext, checks: list[CheckResult]) -> Table:
    language, terms = context.language, ("ag", "ss", "st", "amax", "beta_s")
    columns = (
        Column("check", language.tr("Check")),
        Column("state", context.language.tr("Limit state")),
        *(Column(key, term(language, "factor", key), digits=3) for key in terms[:-1]),
        Column("beta_s", "βs", digits=2, max_digits=3),
        *(Column(key, key, digits=COEFFICIENT_DIGITS) for key in ("kh", "kv")),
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
