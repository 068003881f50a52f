"""What the critical surface of each check asks of the piles."""

from collections.abc import Iterator, Sequence

from slopestab.i18n.language import Language, Message
from slopestab.i18n.terms import term
from slopestab.model.project import Project
from slopestab.model.stage_model import model_of
from slopestab.results.check import CheckResult
from slopestab.results.pile_rows import CLOSE_PILES, LimitFault, LoadedRow, loaded_rows
from slopestab.results.table import Column, Table

_FAULTS = {
    "close": Message(
        "the gap is under {share:.1f} of the spacing, where the Ito-Matsui formula grows without bound",
        share=CLOSE_PILES,
    ),
    "rock": Message("the Ito-Matsui formula is for soil, and the piles cross rock"),
    "weight": Message("the Ito-Matsui formula gives more than the weight of the whole sliding mass"),
}
_FOR_STRUCTURAL_ENGINEER = Message(
    "Shear and moment are those of one pile at the slip surface, as a cantilever under the mobilised pressure, "
    "before a passive force is divided by Fs; the greatest moment lies somewhat deeper, and belongs to the "
    "pile’s own design. A surface other than the critical one may load the piles more."
)


def critical_rows(project: Project, checks: Sequence[CheckResult]) -> Iterator[tuple[str, LoadedRow]]:
    """Each check's name, with each pile row of its stage."""
    for check in checks:
        for loaded in loaded_rows(model_of(project, check.stage), check.surfaces[0]):
            yield check.name, loaded


def fault_text(fault: LimitFault, language: Language) -> str:
    return _FAULTS[fault].text(language)


def piles_table(project: Project, checks: Sequence[CheckResult], language: Language) -> Table:
    """The limit force is Ito and Matsui's, before the row's `reduction` divides it. A note says why it is absent."""
    tr = language.tr
    columns = (
        Column("check", tr("Check")),
        Column("row", tr("Row"), digits=0),
        Column("depth", tr("Depth"), "m", 2),
        Column("limit-force", tr("Limit force"), "kN/m", 1),
        Column("reduction", tr("Reduction"), digits=0, max_digits=2),
        Column("force", tr("Force"), "kN/m", 1),
        Column("bound", tr("Governed by")),
        Column("shear", tr("Shear"), "kN", 1),
        Column("moment", tr("Moment"), "kN·m", 1),
        Column("note", tr("Why no limit force")),
    )
    rows = tuple(
        (
            name,
            number,
            pile.depth,
            None if fault else pile.limit_force,
            row.reduction,
            pile.force,
            term(language, "bound", pile.bound),
            pile.shear,
            pile.moment,
            fault and fault_text(fault, language),
        )
        for name, (number, row, pile, fault) in critical_rows(project, checks)
    )
    return Table(tr("Pile forces on the critical surface"), columns, rows, language)


def pressures_table(project: Project, checks: Sequence[CheckResult], language: Language) -> Table:
    """Above the critical surface, per metre of one pile; linear between rows."""
    tr = language.tr
    columns = (
        Column("check", tr("Check")),
        Column("row", tr("Row"), digits=0),
        Column("depth", tr("Depth"), "m", 2),
        Column("pressure", "p", "kN/m", 1),
        Column("mobilised", tr("Mobilised"), "kN/m", 1),
    )
    rows = tuple(
        (name, one.number, depth, None if one.fault else limit, mobilised)
        for name, one in critical_rows(project, checks)
        for (depth, limit), (_, mobilised) in zip(one.force.pressure, one.mobilised_pressure, strict=True)
    )
    return Table(tr("Limit pressure p and mobilised pressure along one pile"), columns, rows, language)


def missing_limit_notes(rows: Sequence[LoadedRow], language: Language) -> list[str]:
    """Why a limit force is not shown."""
    numbers: dict[LimitFault, set[int]] = {}
    for one in rows:
        if one.fault:
            numbers.setdefault(one.fault, set()).add(one.number)
    return [
        language.tr(
            "Row {rows}: no limit force or limit pressure is given, as {reason}.",
            rows=", ".join(map(str, sorted(which))),
            reason=fault_text(fault, language),
        )
        for fault, which in numbers.items()
    ]


def structural_notes(rows: Sequence[LoadedRow], language: Language) -> list[str]:
    """What shear and moment are, if some pile has them."""
    return [_FOR_STRUCTURAL_ENGINEER.text(language)] * any(one.force.shear for one in rows)
