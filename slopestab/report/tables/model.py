"""The joints and loads of one stage's model, as they were given."""

import math
from collections.abc import Sequence

from slopestab.i18n.language import Language, Message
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
        Column("level", tr("Founding level y"), "m", 2),
    )
    rows = [
        ((n, *load.x, *load.q_ends, load.inclination or None, load.level), load)
        for n, load in project.numbered("surcharges")
    ]
    return _loads(
        tr("Surcharges: characteristic values"),
        columns,
        rows,
        language,
    )


def line_loads_table(project: Project, language: Language) -> Table:
    columns = (*(Column(a, a, "m", 2) for a in "xy"), *(Column(f"f{a}", f"F{a}", "kN/m", 1, 2) for a in "xy"))
    rows = [((n, *load.point, *load.force), load) for n, load in project.numbered("line_loads")]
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
        (*cells, _ACTIONS[load.action].text(language), load.psi2, yes_or_no(load.inertia, language))
        for cells, load in rows
    )
    return Table(title, columns, full, language)


def joints_table(project: Project, language: Language) -> Table:
    tr = language.tr
    columns = (
        Column("rank", tr("No.")),
        Column("material", tr("Material")),
        *(Column(key, heading, "m", 2) for key, heading in (("x1", tr("From x")), ("x2", tr("To x")))),
        Column("length", tr("Length"), "m", 2),
    )
    rows = tuple(
        (
            f"J{n}",
            joint.material,
            *sorted((joint.line[0][0], joint.line[-1][0])),
            sum(map(math.dist, joint.line, joint.line[1:])),
        )
        for n, joint in project.numbered("joints")
    )
    return Table(tr("Joints"), columns, rows, language)


def yes_or_no(flag: bool, language: Language) -> str:
    return language.tr("yes") if flag else language.tr("no")
