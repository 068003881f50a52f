"""The checks of a project: planned, or with their verdicts."""

from collections.abc import Sequence

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.check import Check
from slopestab.model.design import Design
from slopestab.results.check import CheckResult
from slopestab.results.summary import check_cells, check_columns, required_column
from slopestab.results.table import Column, Table

_ON_ACTIONS = ("gamma_g", "gamma_q")


def factors_table(checks: Sequence[CheckResult], language: Language) -> Table:
    """Every factor that each check applied."""
    keys = list(dict.fromkeys(key for check in checks for key in check.factors))
    keys.sort(key=lambda key: (not key.startswith("gamma"), key == "gamma_r", key.startswith(_ON_ACTIONS)))
    columns = (
        Column("check", language.tr("Check")),
        *(Column(key, term(language, "factor", key).replace("(", " ("), digits=2, most=4) for key in keys),
    )
    rows = tuple((check.name, *(check.factors.get(key) for key in keys)) for check in checks)
    return Table(language.tr("Factors applied"), columns, rows, language)


def planned_table(planned: Sequence[tuple[Check, Design]], language: Language) -> Table:
    """The checks that a run would make."""
    columns = (*check_columns(language), Column("kv", "kv", digits=0, most=4), required_column(language))
    rows = tuple(
        (
            *check_cells(check, language),
            design.kh,
            f"±{language.number(max(design.kv), 0, 4)}" if len(design.kv) > 1 else design.kv[0],
            design.required,
        )
        for check, design in planned
    )
    return Table(language.tr("Checks"), columns, rows, language)
