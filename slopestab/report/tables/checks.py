"""The checks of a project: planned, or with their verdicts."""

from collections.abc import Sequence

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.check import Check
from slopestab.model.design import Design
from slopestab.report.bounds_text import basis_text
from slopestab.report.rounding import FS_DIGITS, LIMIT_DIGITS, rounded_down, rounded_fs, rounded_ratio
from slopestab.report.table import Column, Table
from slopestab.results.check import CheckResult

_ON_ACTIONS = ("gamma_g", "gamma_q")


def outcome(passed: bool | None) -> str:
    return {True: "pass", False: "fail", None: "none"}[passed]


def summary_table(checks: Sequence[CheckResult], language: Language, extra_digits: int = 0) -> Table:
    """Each check's least Fs and verdict, beside the Fs of Bishop's least circle and the bounds."""
    digits = FS_DIGITS + extra_digits
    columns = (
        *_naming_columns(language),
        Column("kv", "kv", digits=0, most=4),
        Column("fs", "Fs", digits=digits),
        required_column(language),
        Column("ratio", language.tr("Ratio"), digits=digits),
        Column("verdict", language.tr("Verdict")),
        Column("ky", "ky", digits=digits),
        Column("bishop", "Bishop", digits=digits),
        *bounds_columns(language),
    )
    rows = tuple(
        (
            *_naming(check, language),
            check.kh,
            check.kv,
            rounded_fs(check.fs, check.required, digits),
            check.required,
            rounded_ratio(check.fs, check.required, digits),
            term(language, "verdict", outcome(check.passed)),
            None if check.ky is None else rounded_down(check.ky, digits),
            rounded_fs(check.bishop.fs, check.required, digits) if check.bishop else None,
            *((check.bounds.lower, check.bounds.upper) if check.bounds else (None, None)),
        )
        for check in checks
    )
    table = Table(language.tr("Checks"), columns, rows, language)
    absent = [key for key in ("ky", "bishop", "bounds") if all(getattr(c, key) is None for c in checks)]
    return table.without(*absent, *["lower", "upper"] * ("bounds" in absent))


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
    columns = (*_naming_columns(language), Column("kv", "kv", digits=0, most=4), required_column(language))
    rows = tuple(
        (
            *_naming(check, language),
            design.kh,
            f"±{language.number(max(design.kv), 0, 4)}" if len(design.kv) > 1 else design.kv[0],
            design.required,
        )
        for check, design in planned
    )
    return Table(language.tr("Checks"), columns, rows, language)


def required_column(language: Language) -> Column:
    return Column("required", language.tr("Required"), digits=2, most=LIMIT_DIGITS)


def bounds_columns(language: Language) -> tuple[Column, Column]:
    return Column("lower", language.tr("Lower"), digits=FS_DIGITS), Column(
        "upper", language.tr("Upper"), digits=FS_DIGITS
    )


def _naming_columns(language: Language) -> list[Column]:
    named = [Column(key, term(language, "column", key)) for key in ("check", "situation", "method")]
    return [*named, Column("kh", "kh", digits=0, most=4)]


def _naming(check: Check | CheckResult, language: Language) -> tuple[str, str, str]:
    basis = check.basis if isinstance(check, CheckResult) else "slices"
    return check.name, term(language, "situation", check.situation), basis_text(basis, check.method, language)
