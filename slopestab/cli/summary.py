"""What the commands print."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from slopestab.cli.findings import findings
from slopestab.cli.terminal import Terminal
from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.io.atomic import write_files
from slopestab.model.project import Project
from slopestab.report.formats import Layout, render
from slopestab.report.phrases import factor_pairs
from slopestab.report.preview import Preview
from slopestab.report.studies import heading_of, presented, printed_tables
from slopestab.report.tables.checks import planned_table
from slopestab.results.check import CheckResult
from slopestab.results.run import Results, run_warnings
from slopestab.results.summary import summary_table
from slopestab.results.table import Table

_LONG, _SHORT = "Morgenstern-Price", "M-P"


def deliver(source: Path, results: Results, folder: Path, formats: Sequence[str], layout: Layout) -> None:
    """Print a run's summary, and write its files."""
    print_results(source, results, layout.language)
    paths = write_files(folder, render(results, formats, layout))
    terminal = Terminal()
    terminal.heading(f"{layout.language.tr('Files written')} in {folder}")
    terminal.items([", ".join(path.name for path in paths)], mark=" ")


def print_results(path: Path, results: Results, language: Language) -> None:
    terminal, checks = Terminal(), results.checks
    _print_checks(terminal, path, results.project, summary_table(checks, language).without("ratio"))
    _print_warnings(terminal, run_warnings(results, language), language)
    _print_findings(terminal, checks, language)
    _print_factors(terminal, ((check.name, check.factors) for check in checks), language)
    _print_studies(terminal, results, language)


def print_preview(path: Path, preview: Preview, language: Language) -> None:
    terminal = Terminal()
    _print_checks(terminal, path, preview.project, planned_table(preview.checks, language))
    _print_factors(terminal, ((check.name, design.factors) for check, design in preview.checks), language)
    _print_warnings(terminal, preview.warnings(language), language)
    terminal.heading(language.tr("The model is valid. No analysis was run."), "")


def print_files(paths: Sequence[Path], language: Language) -> None:
    terminal = Terminal()
    terminal.heading(language.tr("Files written"))
    for path in paths:
        terminal.lines(f"  {path}")
    terminal.print()


def _print_checks(terminal: Terminal, path: Path, project: Project, table: Table) -> None:
    if project.title:
        terminal.lines(project.title, "bold")
    terminal.lines(f"{path}, {project.code}")
    terminal.print()
    shorten = not terminal.fits(table) and any(_LONG in str(row[2]) for row in table.rows)
    if shorten:
        rows = tuple((*row[:2], str(row[2]).replace(_LONG, _SHORT), *row[3:]) for row in table.rows)
        table = replace(table, rows=rows)
    with_bishop = any(column.key == "bishop" for column in table.columns)
    # To fit the terminal, drop these two columns before folding the names. kh already shows whether a check is
    # seismic.
    for key in ("situation", "kv"):
        if with_bishop and not terminal.fits(table):
            table = table.without(key)
    tr = table.language.tr
    terminal.table(
        table,
        {
            term(table.language, "verdict", "pass"): "bold green",
            term(table.language, "verdict", "fail"): "bold red",
        },
    )
    explained = {
        "kv": tr("kv is positive downward"),
        "bishop": tr("Bishop: its least circle"),
        "lower": tr("Lower, Upper: proved bounds on Fs"),
    }
    notes = [f"{_SHORT}: {_LONG}"] * shorten + [explained[c.key] for c in table.columns if c.key in explained]
    terminal.lines("; ".join(notes) + ".", "dim")


def _print_factors(
    terminal: Terminal, by_check: Iterable[tuple[str, Mapping[str, float]]], language: Language
) -> None:
    names: dict[str, list[str]] = {}
    for name, factors in by_check:
        text = "  ".join(f"{symbol}={value}" for symbol, value in factor_pairs(factors, language))
        names.setdefault(text, []).append(name)
    terminal.heading(language.tr("Factors applied"))
    for text, who in names.items():
        terminal.items([f"{', '.join(who)}: {text}"])


def _print_findings(terminal: Terminal, checks: Sequence[CheckResult], language: Language) -> None:
    title = language.tr("Critical surfaces")
    # Where they do not agree, a warning has said so.
    if all(check.agreed for check in checks):
        title += language.tr(" (independent searches agree)")
    terminal.heading(title)
    terminal.items(findings(check, language) for check in checks)


def _print_studies(terminal: Terminal, results: Results, language: Language) -> None:
    for study in results.studies:
        shown = presented(study, results, language)
        terminal.heading(heading_of(study, shown, language))
        terminal.items(shown.findings)
        for table in printed_tables(shown):
            if table.rows:
                terminal.heading(table.title, "dim")
                terminal.table(table)
    answered = {study.name for study in results.studies}
    if left := [one.name for one in results.project.studies.listed() if one.name not in answered]:
        terminal.heading(language.tr("Studies left for `slopestab study`"))
        terminal.items([", ".join(left)])


def _print_warnings(terminal: Terminal, warnings: Sequence[str], language: Language) -> None:
    if warnings:
        terminal.heading(language.tr("Warnings"), "bold yellow")
        terminal.items(warnings)
