"""A project's loads and supports, as they were given."""

from collections.abc import Sequence

from slopestab.i18n.language import Language, Message
from slopestab.i18n.terms import term
from slopestab.model.elements import elements_of
from slopestab.model.loads import Load
from slopestab.model.project import Project
from slopestab.results.table import Cell, Column, Table

_ACTIONS = {
    "permanent": Message("permanent (G1)"),
    "non-structural": Message("non-structural (G2)"),
    "variable": Message("variable (Q)"),
}


def surcharges_table(project: Project, language: Language) -> Table:
    tr = language.tr
    columns = (
        *(Column(key, heading, "m", 2) for key, heading in (("x1", tr("From x")), ("x2", tr("To x")))),
        Column("q1", tr("q at start"), "kPa", 1, 2),
        Column("q2", tr("q at end"), "kPa", 1, 2),
        Column("inclination", tr("Inclination"), "°", 1),
    )
    rows = [((*load.x, *load.q_ends, load.inclination or None), load) for load in project.surcharges]
    return _loads(
        tr("Surcharges: characteristic values"),
        columns,
        rows,
        language,
    )


def line_loads_table(project: Project, language: Language) -> Table:
    columns = (*(Column(a, a, "m", 2) for a in "xy"), *(Column(f"f{a}", f"F{a}", "kN/m", 1, 2) for a in "xy"))
    rows = [((*load.point, *load.force), load) for load in project.line_loads]
    title = language.tr("Line loads: characteristic values")
    return _loads(title, columns, rows, language)


def _loads(
    title: str, columns: tuple[Column, ...], rows: Sequence[tuple[tuple[Cell, ...], Load]], language: Language
) -> Table:
    tr = language.tr
    columns = (
        Column("rank", tr("No."), digits=0),
        *columns,
        Column("action", tr("Action")),
        Column("psi2", "ψ2", digits=1, max_digits=3),
        Column("inertia", tr("Seismic inertia")),
    )
    full = tuple(
        (n, *cells, _ACTIONS[load.action].text(language), load.psi2, yes_or_no(load.inertia, language))
        for n, (cells, load) in enumerate(rows, 1)
    )
    return Table(title, columns, full, language).without_empty()


def pile_rows_table(project: Project, language: Language) -> Table:
    tr = language.tr
    columns = (
        Column("row", tr("Row"), digits=0),
        *(Column(key, term(language, "column", key), "m", 2) for key in ("head-x", "head-y")),
        Column("length", tr("Length"), "m", 2),
        Column("diameter", tr("Diameter"), "m", 2, 3),
        Column("spacing", tr("Spacing"), "m", 2, 3),
        Column("reduction", tr("Reduction"), digits=0, max_digits=2),
        Column("shear", tr("Shear capacity"), "kN", 1),
    )
    rows = tuple(
        (n, *row.head, row.length, row.diameter, row.spacing, row.reduction, row.shear_capacity)
        for n, row in enumerate(project.piles, 1)
    )
    return Table(tr("Pile rows"), columns, rows, language).without_empty()


def reinforcement_inputs_table(project: Project, language: Language) -> Table:
    tr = language.tr
    columns = (
        *(Column(key, term(language, "column", key)) for key in ("rank", "kind")),
        *(Column(key, term(language, "column", key), "m", 2) for key in ("head-x", "head-y")),
        *(Column(f"tail-{a}", tr("Tail {a}", a=a), "m", 2) for a in "xy"),
        Column("tensile", tr("Tensile"), "kN/m", 1, 2),
        Column("bond", tr("Bond"), "kN/m²", 1, 2),
        Column("bonded", tr("Bonded length"), "m", 2),
        Column("facing", tr("Facing")),
        Column("application", tr("Action")),
    )
    rows = tuple(
        (
            f"R{one.label}",
            term(language, "kind", one.given.kind),
            *one.head,
            *one.tail,
            one.given.design_tensile,
            one.given.design_bond,
            one.given.bonded_length,
            yes_or_no(one.given.has_facing, language),
            term(language, "application", one.given.application),
        )
        for one in elements_of(project)
    )
    title = tr("Reinforcements: design resistances per metre run")
    return Table(title, columns, rows, language).without_empty()


def yes_or_no(flag: bool, language: Language) -> str:
    return language.tr("yes") if flag else language.tr("no")
