"""The summary of a run's checks, which the reports print and a notebook shows."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from html import escape

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.check import Check, Method
from slopestab.model.notice import Notice
from slopestab.results.bounds import Basis, is_bound
from slopestab.results.check import CheckResult
from slopestab.results.rounding import (
    FS_DIGITS,
    LIMIT_DIGITS,
    rounded_down,
    rounded_fs,
    rounded_ratio,
)
from slopestab.results.table import Column, Table, one_line


def verdict_key(passed: bool | None) -> str:
    return {True: "pass", False: "fail", None: "none"}[passed]


def summary_table(checks: Sequence[CheckResult], language: Language, extra_digits: int = 0) -> Table:
    """Each check's least Fs and verdict, beside the Fs of Bishop's least circle and the bounds."""
    digits = FS_DIGITS + extra_digits
    columns = (
        *check_columns(language),
        Column("kv", "kv", digits=0, max_digits=4),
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
            *check_cells(check, language),
            check.kh,
            check.kv,
            rounded_fs(check.fs, check.required, digits),
            check.required,
            rounded_ratio(check.fs, check.required, digits),
            term(language, "verdict", verdict_key(check.passed)),
            None if check.ky is None else rounded_down(check.ky, digits),
            rounded_fs(check.bishop.fs, check.required, digits) if check.bishop else None,
            *((check.bounds.lower, check.bounds.upper) if check.bounds else (None, None)),
        )
        for check in checks
    )
    table = Table(language.tr("Checks"), columns, rows, language)
    absent = [key for key in ("ky", "bishop", "bounds") if all(getattr(c, key) is None for c in checks)]
    table = table.without(*absent, *["lower", "upper"] * ("bounds" in absent))
    return with_stages(table, [check.stage for check in checks])


def stage_name(stage: str | None, language: Language) -> str:
    """None stands for the items that name no stage."""
    return language.tr("base model") if stage is None else stage


def with_stages(table: Table, stages: Sequence[str | None]) -> Table:
    """With the stage of each row after the check's name, if some row has one."""
    if not any(stages):
        return table
    first, *others = table.columns
    rows = tuple(
        (row[0], stage_name(stage, table.language), *row[1:])
        for row, stage in zip(table.rows, stages, strict=True)
    )
    return replace(table, columns=(first, Column("stage", table.language.tr("Stage")), *others), rows=rows)


def without_evident_stage(table: Table) -> Table:
    """To save width where the name of every check starts with its stage."""
    evident = all(str(row[0]).startswith(f"{row[1]}-") for row in table.rows)
    return table.without("stage") if evident else table


def required_column(language: Language) -> Column:
    return Column("required", language.tr("Required"), digits=2, max_digits=LIMIT_DIGITS)


def bounds_columns(language: Language) -> tuple[Column, Column]:
    return Column("lower", language.tr("Lower"), digits=FS_DIGITS), Column(
        "upper", language.tr("Upper"), digits=FS_DIGITS
    )


def check_columns(language: Language) -> list[Column]:
    named = [Column(key, term(language, "column", key)) for key in ("check", "situation", "method")]
    return [*named, Column("kh", "kh", digits=0, max_digits=4)]


def check_cells(check: Check | CheckResult, language: Language) -> tuple[str, str, str]:
    basis = check.basis if isinstance(check, CheckResult) else "slices"
    return check.name, term(language, "situation", check.situation), basis_text(basis, check.method, language)


def basis_text(basis: Basis, method: Method, language: Language) -> str:
    """For a column of methods: what Fs comes from."""
    if is_bound(basis):
        return term(language, "basis", basis)
    return term(language, "method", method) + language.tr(", circles") * (basis == "other-slices")


def summary_html(title: str, checks: Sequence[CheckResult], warning_texts: Iterable[str]) -> str:
    """The summary of the checks, and every warning."""
    language = Language.EN
    table = summary_table(checks, language)
    head = "".join(_html_element("th", column.label) for column in table.columns)
    body = "".join(f"<tr>{''.join(_html_element('td', cell) for cell in row)}</tr>" for row in table.texts())
    warnings = "".join(_html_element("li", text) for text in warning_texts)
    # The classes keep MathJax off a name such as $x^$.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><table>{_html_element("caption", title)}'
        f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
        + (f"{_html_element('b', language.tr('Warnings'))}<ul>{warnings}</ul>" if warnings else "")
        + "</div>"
    )


def _html_element(tag: str, text: str) -> str:
    return f"<{tag}>{escape(one_line(text))}</{tag}>"


def notice_texts(notices: Iterable[Notice], language: Language) -> list[str]:
    """Each different warning, once."""
    return list(dict.fromkeys(notice.text(language) for notice in notices))


def check_notices(check: CheckResult) -> tuple[Notice, ...]:
    """The warnings of a check and of its critical surface."""
    return check.notices + check.surfaces[0].notices


def grouped_warnings(
    general: Iterable[Notice], by_check: Iterable[tuple[str, Sequence[Notice]]], language: Language
) -> list[str]:
    """The project's warnings, then the checks', each once, after the names of the checks that it is about."""
    names: dict[str, list[str]] = {}
    for name, notices in by_check:
        for text in notice_texts(notices, language):
            names.setdefault(text, []).append(name)
    return notice_texts(general, language) + [f"{', '.join(who)}: {text}" for text, who in names.items()]
