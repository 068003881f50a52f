"""The figures and words of a batch's summary."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from slopestab.batch.job import Failure, Outcome, ProjectSummary
from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.results.rounding import FS_DIGITS, printed_fs, rounded_down, rounded_fs, rounded_ratio
from slopestab.results.summary import (
    basis_text,
    bounds_columns,
    grouped_warnings,
    notice_texts,
    required_column,
)
from slopestab.results.summary import verdict_key as verdict_of
from slopestab.results.table import Cell, Column, Table


def no_result(language: Language) -> str:
    return language.tr("NO RESULT")


def sections_table(outcomes: Sequence[Outcome], language: Language, digits: int = FS_DIGITS) -> Table:
    """A row for each check of each section, and one for a section that has no results."""
    tr = language.tr
    staged = any(check.stage for _, found in with_results(outcomes) for check in found.checks)
    columns = (
        Column("section", tr("Section")),
        Column("title", tr("Title")),
        Column("code", tr("Code")),
        *(Column(key, term(language, "column", key)) for key in ("check", "situation", "method")),
        Column("surface", tr("Surface")),
        Column("kh", "kh", digits=0, max_digits=4),
        Column("fs", "Fs", digits=digits),
        required_column(language),
        Column("ratio", tr("Ratio"), digits=digits),
        Column("verdict", tr("Verdict")),
        Column("ky", "ky", digits=digits),
        Column("warnings", tr("Warnings"), digits=0),
        Column("file", "File"),
        Column("notes", tr("Notes")),
        *bounds_columns(language),
        *[Column("stage", tr("Stage"))] * staged,
    )
    rows = tuple(
        tuple(({"section": one.name, "file": one.path} | row).get(column.key) for column in columns)
        for one in outcomes
        for row in _rows(one.found, language, digits)
    )
    return Table(tr("Checks by section"), columns, rows, language)


def _rows(found: ProjectSummary | Failure, language: Language, digits: int) -> Iterator[dict[str, Cell]]:
    if isinstance(found, Failure):
        yield {"verdict": no_result(language), "notes": found.message}
        return
    tr = language.tr
    for check in found.checks:
        warnings = notice_texts((*found.notices, *check.notices), language)
        yield {
            "title": found.title or None,
            "code": found.code,
            "check": check.name,
            "stage": check.stage,
            "situation": term(language, "situation", check.situation),
            "method": basis_text(check.basis, check.method, language),
            "surface": tr("searched") if check.searched else tr("given"),
            "kh": check.kh,
            "fs": rounded_fs(check.fs, check.required, digits),
            "required": check.required,
            "ratio": rounded_ratio(check.fs, check.required, digits),
            "verdict": term(language, "verdict", verdict_of(check.passed)),
            "ky": None if check.ky is None else rounded_down(check.ky, digits),
            "lower": check.lower,
            "upper": check.upper,
            "warnings": len(warnings),
            "notes": " ".join(warnings) or None,
        }


def short_table(outcomes: Sequence[Outcome], language: Language, *more: str) -> Table:
    """What fits a screen or, with `more` columns, a page."""
    table = sections_table(outcomes, language)
    keys = {"section", "check", "fs", "required", "verdict", "ky", "warnings", *more}
    if any(not check.searched for _, found in with_results(outcomes) for check in found.checks):
        keys.add("surface")
    short = table.only(keys).without_empty()
    brief = language.tr("Warn.")
    return replace(
        short, columns=tuple(replace(c, heading=brief) if c.key == "warnings" else c for c in short.columns)
    )


def with_results(outcomes: Sequence[Outcome]) -> list[tuple[str, ProjectSummary]]:
    return [(one.name, one.found) for one in outcomes if isinstance(one.found, ProjectSummary)]


def batch_warnings(outcomes: Sequence[Outcome], language: Language) -> list[str]:
    """Each warning once, after the sections and checks that it is about."""
    about = []
    for name, found in with_results(outcomes):
        about += [(name, found.notices), *((f"{name} ({c.name})", c.notices) for c in found.checks)]
    return grouped_warnings((), about, language)


def summary_lines(outcomes: Sequence[Outcome], language: Language) -> list[str]:
    """How many sections pass, which do not, and the check that has the least margin."""
    tr, done = language.tr, with_results(outcomes)
    verdicts = {name: {check.passed for check in found.checks} for name, found in done}
    failing = [name for name, all_ in verdicts.items() if False in all_]
    missing = [one.name for one in outcomes if one.name not in verdicts]
    counts = (
        (tr("Sections"), len(outcomes)),
        (
            tr("Every check passes"),
            [*verdicts.values()].count({True}),
        ),
        (
            tr("None fails, but some check has no required Fs"),
            sum(None in all_ and False not in all_ for all_ in verdicts.values()),
        ),
    )
    lines = [" ".join(f"{what}: {count}." for what, count in counts if count)]
    named = (
        (tr("Sections that FAIL"), failing),
        (tr("Sections with NO RESULT"), missing),
    )
    lines += [f"{what} ({len(names)}): {', '.join(names)}." for what, names in named if names]
    margins = [(c.fs / c.required, name, c) for name, found in done for c in found.checks if c.required]
    if margins:
        _, name, check = min(margins, key=lambda margin: margin[0])
        fs = printed_fs(check.fs, check.required, language)
        required = required_column(language).text(check.required, language)
        lines.append(
            tr(
                "Least margin: {name} ({check}), Fs = {fs} where {required} is required.",
                name=name,
                check=check.name,
                fs=fs,
                required=required,
            )
        )
    return lines
