"""The console, on which any text is safe to print, and the progress bar."""

import errno
import os
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn
from rich.table import Table as Grid
from rich.text import Text

from slopestab.i18n.language import Message
from slopestab.results.table import Table, one_line

_ASCII_FALLBACKS = {
    "′": "'", "–": "-", "−": "-", "≥": ">=", "≤": "<=", "±": "+/-",
    "×": "x", "·": "*", "°": " deg", "λ": "lambda", "’": "'",
}  # fmt: skip
_POWER_OF_TEN = re.compile("·10([⁻⁰¹²³⁴-⁹]+)")
# A line under the headings, in ASCII.
_RULED = box.Box("    \n    \n -- \n    \n    \n    \n    \n    \n", ascii=True)

_COMPILING = Message("First run: compiling the numerical kernels. This takes about half a minute, once.")


class Terminal(Console):
    """Standard output, or standard error."""

    def __init__(self, *, stderr: bool = False) -> None:
        super().__init__(stderr=stderr, markup=False, emoji=False, highlight=False)

    def print(self, *objects: Any, **options: Any) -> None:
        try:
            super().print(*objects, **options)
        except OSError as error:
            # Windows reports a closed pipe as an invalid argument.
            if error.errno != errno.EINVAL:
                raise
            self.on_broken_pipe()

    def on_broken_pipe(self) -> None:
        # rich would exit with 1, "a check fails". After `| head`, the run goes on and writes its files.
        os.dup2(os.open(os.devnull, os.O_WRONLY), self.file.fileno())
        self.quiet = True

    def plain(self, text: str) -> str:
        """One line in this console's encoding, with Greek letters spelt out where it has none."""
        if not "γ".encode(self.encoding, "ignore"):
            text = re.sub(r"(?<=[γβσ])(?=\w)", "_", text)
        if not "⁻".encode(self.encoding, "ignore"):
            text = _POWER_OF_TEN.sub(lambda found: "e" + unicodedata.normalize("NFKD", found[1]), text)
        return "".join(c if c.encode(self.encoding, "ignore") else _ascii_fallback(c) for c in one_line(text))

    def lines(self, text: str, style: str = "") -> None:
        """Print lines unbroken, so that paths and messages can be searched for."""
        for line in text.splitlines():
            self.print(Text(self.plain(line), style), soft_wrap=True)

    def heading(self, text: str, style: str = "bold") -> None:
        self.print()
        self.print(Text(self.plain(text), style))

    def items(self, texts: Iterable[str], mark: str = "-") -> None:
        """Print paragraphs with a hanging indent."""
        for text in texts:
            for i, line in enumerate(Text(self.plain(text)).wrap(self, max(self.width - 4, 10))):
                self.lines(f"  {' ' if i else mark} {line.plain.rstrip()}")

    def fits(self, table: Table) -> bool:
        """Whether the table can be printed with no cell folded."""
        return sum(self._widths(table)) + len(table.columns) - 1 <= self.width

    def table(self, table: Table, verdict_styles: Mapping[str, str] | None = None) -> None:
        """Print a table. Numbers are never cut or folded: the names give way."""
        widths = self._widths(table)
        spare = self.width - sum(widths) - (len(widths) - 1)
        gap = 1 if spare < len(widths) - 1 else 2
        if spare < 0:
            widths[0] = max(widths[0] + spare, min(widths[0], 8))
        grid = Grid(box=_RULED, padding=(0, gap - 1, 0, 0), pad_edge=False, show_edge=False)
        grid.width = sum(widths) + gap * (len(widths) - 1)
        for column, width in zip(table.columns, widths, strict=True):
            heading = "\n".join(self.plain(line) for line in (column.heading, column.unit) if line)
            grid.add_column(
                heading, justify="left" if column.digits is None else "right", overflow="fold", width=width
            )
        for row in table.texts(blank="-"):
            grid.add_row(*(Text(self.plain(cell), (verdict_styles or {}).get(cell, "")) for cell in row))
        if grid.width > self.width:
            self.width = grid.width
        self.print(grid)

    def _widths(self, table: Table) -> list[int]:
        cells = zip(
            *table.texts(), *zip(*((c.heading, c.unit) for c in table.columns), strict=True), strict=True
        )
        return [max(cell_len(self.plain(cell)) for cell in column) for column in cells]


def _ascii_fallback(char: str) -> str:
    if char in _ASCII_FALLBACKS:
        return _ASCII_FALLBACKS[char]
    name = unicodedata.name(char, "")
    if name.startswith("GREEK") and " LETTER " in name:
        return name.split()[3].lower()
    return unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode() or "?"


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """A callback for `run`: a passing bar on a terminal, and anywhere a line on compiling."""
    terminal = Terminal(stderr=True)
    columns = TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn()
    bar = Progress(*columns, TimeElapsedColumn(), console=terminal, transient=True, redirect_stdout=False)
    task = bar.add_task("", total=1)
    announced = False

    def advance(label: str, share: float) -> None:
        nonlocal announced
        if not label and not announced:
            announced = True
            terminal.lines(str(_COMPILING))
        bar.update(task, description=terminal.plain(label or "compiling")[:30], completed=share)

    if terminal.is_interactive:
        with bar:
            yield advance
    else:
        yield advance
