"""`slopestab run` with several projects."""

import os
from collections.abc import Sequence
from pathlib import Path

from slopestab.batch.outcome import Fault, Outcome
from slopestab.batch.runner import Batch
from slopestab.batch.table import no_result, short_table, tally, warnings_of
from slopestab.cli.progress import progress_bar
from slopestab.cli.status import Status
from slopestab.cli.summary import print_files
from slopestab.cli.terminal import Terminal
from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.report.formats import Layout


def run_batch(
    paths: Sequence[Path],
    out: Path,
    formats: Sequence[str],
    layout: Layout,
    threads: int | None,
    scheduler: str | None,
    bounds: bool | None,
) -> Status:
    with progress_bar() as progress:
        batch = Batch(paths, out, formats, layout, progress, _tell_fault, bounds)
        outcomes = batch.run(threads, scheduler)
    _print_summary(outcomes, out, layout.language)
    print_files(batch.summarise(outcomes), layout.language)
    return max(map(_status, outcomes))


def _status(outcome: Outcome) -> Status:
    if isinstance(outcome.found, Fault):
        return Status.REFUSED if outcome.found.refused else Status.ERROR
    return Status.PASSED if outcome.passed else Status.FAILED


def _tell_fault(outcome: Outcome) -> None:
    if isinstance(outcome.found, Fault):
        terminal = Terminal(stderr=True)
        if os.environ.get("SLOPESTAB_DEBUG") == "1":
            terminal.lines(outcome.found.trace)
        terminal.lines(f"error: {outcome.found.message}", "red")


def _print_summary(outcomes: Sequence[Outcome], out: Path, language: Language) -> None:
    terminal, tr = Terminal(), language.tr
    # First, so that the table is what stays on the screen.
    if warnings := warnings_of(outcomes, language):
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
    done = sum(not isinstance(outcome.found, Fault) for outcome in outcomes) - kept
    work = language.tr(
        "Run now: {done}. Already up to date: {kept}. Each has its folder in {out}.",
        done=done,
        kept=kept,
        out=out,
    )
    terminal.items([*tally(outcomes, language), work])
