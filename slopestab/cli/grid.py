"""`slopestab grid`."""

from pathlib import Path
from typing import Annotated

import typer


def grid(
    file: Annotated[
        Path | None,
        typer.Argument(metavar="FILE", readable=False, help="Your copy of the grid: CSV or xlsx."),
    ] = None,
) -> None:
    """Install your copy of the national hazard grid.

    It is checked, then kept for every project. Without FILE, tell which one is installed.
    """
    from slopestab.cli.terminal import Terminal
    from slopestab.io.seismic.grid_file import install, installed_grid, installed_path

    kept = installed_grid() if file is None else install(file)
    terminal = Terminal()
    terminal.items(notice.en for notice in kept.notices)
    terminal.lines(f"{kept.source}: {len(kept.ids):,} nodes, SHA-256 {kept.sha256}")
    terminal.lines(f"Installed as {installed_path()}")
