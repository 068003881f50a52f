"""The checks of a run: their factors, what is planned, and the program and input behind them."""

from collections.abc import Sequence

import slopestab
from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.check import Check
from slopestab.model.design import Design
from slopestab.results.check import CheckResult
from slopestab.results.run import Results
from slopestab.results.summary import check_cells, check_columns, required_column, with_stages
from slopestab.results.table import Column, Table

_ON_ACTIONS = ("gamma_g", "gamma_q")


def factors_table(checks: Sequence[CheckResult], language: Language) -> Table:
    """Every factor that each check applied."""
    keys = list(dict.fromkeys(key for check in checks for key in check.factors))
    keys.sort(key=lambda key: (not key.startswith("gamma"), key == "gamma_r", key.startswith(_ON_ACTIONS)))
    columns = (
        Column("check", language.tr("Check")),
        *(
            Column(key, term(language, "factor", key).replace("(", " ("), digits=2, max_digits=4)
            for key in keys
        ),
    )
    rows = tuple((check.name, *(check.factors.get(key) for key in keys)) for check in checks)
    return Table(language.tr("Factors applied"), columns, rows, language)


def planned_table(planned: Sequence[tuple[Check, Design]], language: Language) -> Table:
    """The checks that a run would make."""
    columns = (
        *check_columns(language),
        Column("kv", "kv", digits=0, max_digits=4),
        required_column(language),
    )
    rows = tuple(
        (
            *check_cells(check, language),
            design.kh,
            f"±{language.number(max(design.kv), 0, 4)}" if len(design.kv) > 1 else design.kv[0],
            design.required,
        )
        for check, design in planned
    )
    return with_stages(
        Table(language.tr("Checks"), columns, rows, language), [check.stage for check, _ in planned]
    )


def origin_table(results: Results, language: Language) -> Table:
    """The program, the checksum of each input file, and the seeds."""
    tr = language.tr
    rows = [(tr("Project"), results.project.title)] if results.project.title else []
    rows += [
        (tr("Code"), results.project.code.replace("NTC", "NTC ")),
        (tr("Program"), f"slopestab {results.version}"),
    ]
    if results.version != slopestab.__version__:
        rows.append((tr("Report written by"), f"slopestab {slopestab.__version__}"))
    rows += [(f"SHA-256: {name}", digest) for name, digest in results.inputs.items()]
    seeds: dict[int, list[str]] = {}
    for check in results.checks:
        if check.search:
            seeds.setdefault(check.search.seed, []).append(check.name)
    if seeds:
        seeds_used = (
            f"{seed} ({', '.join(names)})" if len(seeds) > 1 else str(seed) for seed, names in seeds.items()
        )
        rows.append((tr("Seed of the search"), "; ".join(seeds_used)))
    columns = Column("name", tr("Item")), Column("file", tr("Value"))
    return Table(tr("Program and input"), columns, tuple(rows), language)
