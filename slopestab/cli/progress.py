"""Progress, on stderr."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

from slopestab.cli.terminal import Terminal

_COMPILING = "First run: compiling the numerical kernels. This takes about two minutes, once."


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """A callback for `run`: a passing bar on a terminal, and anywhere a line on compiling."""
    terminal = Terminal(stderr=True)
    columns = TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn()
    bar = Progress(*columns, TimeElapsedColumn(), console=terminal, transient=True, redirect_stdout=False)
    task = bar.add_task("", total=1)
    told = False

    def advance(label: str, share: float) -> None:
        nonlocal told
        if not label and not told:
            told = True
            terminal.lines(_COMPILING)
        bar.update(task, description=terminal.plain(label or "compiling")[:30], completed=share)

    if terminal.is_interactive:
        with bar:
            yield advance
    else:
        yield advance
