"""`slopestab run` with several projects."""

import os
from collections.abc import Sequence
from pathlib import Path

from slopestab.batch.job import Failure, Outcome
from slopestab.batch.runner import Batch
from slopestab.batch.table import batch_warnings, no_result, short_table, summary_lines
from slopestab.cli.status import Status
from slopestab.cli.summary import print_files
from slopestab.cli.terminal import Terminal, progress_bar
from slopestab.i18n.language import Language, gettext
from slopestab.i18n.terms import term
from slopestab.report.formats import OutputOptions


def run_many(
    paths: Sequence[Path],
    out: Path,
    formats: Sequence[str],
    layout: OutputOptions,
    threads: int | None,
    scheduler: str | None,
    bounds: bool | None,
) -> Status:
    with progress_bar() as progress:
        batch = Batch(paths, out, formats, layout, progress, _print_failure, bounds)
        outcomes = batch.run(threads, scheduler)
    _print_summary(outcomes, out, layout.language)
    print_files(batch.summarise(outcomes), layout.language)
    return max(map(_status, outcomes))


def _status(outcome: Outcome) -> Status:
    if isinstance(outcome.found, Failure):
        return Status.REFUSED if outcome.found.refused else Status.ERROR
    return Status.PASSED if outcome.passed else Status.FAILED


def _print_failure(outcome: Outcome) -> None:
    if isinstance(outcome.found, Failure):
        terminal = Terminal(stderr=True)
        if os.environ.get("SLOPESTAB_DEBUG") == "1":
            terminal.lines(outcome.found.trace)
        terminal.lines(gettext("error: {message}", message=outcome.found.message), "red")


def _print_summary(outcomes: Sequence[Outcome], out: Path, language: Language) -> None:
    terminal, tr = Terminal(), language.tr
    # First, so that the table is what stays on the screen.
    if warnings := batch_warnings(outcomes, language):
        terminal.heading(tr("Warnings"), "bold yellow")
        terminal.items(warnings)
    table = short_table(outcomes, language)
    terminal.heading(table.title)
    styles = {
        term(language, "verdict", "pass"): "bold green",
        term(language, "verdict", "fail"): "bold red",
        no_result(language): "bold red",
    }
    terminal.table(table, styles)
    terminal.print()
    kept = sum(outcome.kept for outcome in outcomes)
    done = sum(not isinstance(outcome.found, Failure) for outcome in outcomes) - kept
    work = language.tr(
        "Run now: {done}. Already up to date: {kept}. Each has its folder in {out}.",
        done=done,
        kept=kept,
        out=out,
    )
    terminal.items([*summary_lines(outcomes, language), work])
