"""What piles and reinforcements give on each check's critical surface."""

from collections.abc import Sequence

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.project import Project
from slopestab.results.check import CheckResult
from slopestab.results.table import Column, Table


def piles_table(project: Project, checks: Sequence[CheckResult], language: Language) -> Table:
    """The limit force is Ito and Matsui's, before the row's `reduction` divides it."""
    columns = (
        Column("check", language.tr("Check")),
        Column("row", language.tr("Row"), digits=0),
        Column("depth", language.tr("Depth"), "m", 2),
        Column("limit-force", language.tr("Limit force"), "kN/m", 1),
        Column("reduction", language.tr("Reduction"), digits=0, most=2),
        Column("force", language.tr("Force"), "kN/m", 1),
        Column("bound", language.tr("Governed by")),
    )
    rows = tuple(
        (
            check.name,
            row,
            pile.depth,
            pile.limit_force,
            project.piles[row - 1].reduction,
            pile.force,
            term(language, "bound", pile.bound),
        )
        for check in checks
        for row, pile in enumerate(check.surfaces[0].piles, 1)
    )
    return Table(language.tr("Pile forces on the critical surface"), columns, rows, language)


def pressures_table(checks: Sequence[CheckResult], language: Language) -> Table:
    """Ito and Matsui's pressure above the critical surface, per metre of one pile; linear between rows."""
    columns = (
        Column("check", language.tr("Check")),
        Column("row", language.tr("Row"), digits=0),
        Column("depth", language.tr("Depth"), "m", 2),
        Column("pressure", "p", "kN/m", 1),
    )
    rows = tuple(
        (check.name, row, *point)
        for check in checks
        for row, pile in enumerate(check.surfaces[0].piles, 1)
        for point in pile.pressure
    )
    title = language.tr("Limit pressure along one pile")
    return Table(title, columns, rows, language)


def reinforcements_table(project: Project, checks: Sequence[CheckResult], language: Language) -> Table:
    """Passive forces are given before their division by Fs."""
    columns = (
        *(Column(key, term(language, "column", key)) for key in ("check", "rank", "kind", "application")),
        Column("force", language.tr("Force"), "kN/m", 1),
        Column("bound", language.tr("Governed by")),
    )
    rows = tuple(
        (
            check.name,
            f"R{i + 1}",
            term(language, "kind", project.reinforcements[i].kind),
            term(language, "application", project.reinforcements[i].application),
            found.force,
            term(language, "bound", found.bound),
        )
        for check in checks
        for i, found in enumerate(check.surfaces[0].reinforcements)
    )
    return Table(language.tr("Reinforcement forces on the critical surface"), columns, rows, language)
