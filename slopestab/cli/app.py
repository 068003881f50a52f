"""The table of commands."""

from collections.abc import Sequence
from typing import Annotated

import typer

import slopestab
from slopestab.cli.grid import grid
from slopestab.cli.init import init
from slopestab.cli.report import report
from slopestab.cli.run import run
from slopestab.cli.schema import schema
from slopestab.cli.seepage import seepage
from slopestab.cli.seismic import seismic
from slopestab.cli.show import show
from slopestab.cli.status import Status
from slopestab.cli.study import study
from slopestab.cli.verify import verify

# What typer exits with after Ctrl-C.
_INTERRUPTED = 130

app = typer.Typer(
    add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)
for command in (run, study, init, show, seismic, seepage, report, verify, grid, schema):
    app.command()(command)


def _version(asked: bool) -> None:
    if asked:
        typer.echo(f"slopestab {slopestab.__version__}")
        raise typer.Exit


@app.callback(context_settings={"help_option_names": ["-h", "--help"]})
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version and exit.")
    ] = False,
) -> None:
    """Pseudostatic slope-stability checks to NTC 2018 and 2008.

    Exit status: 0 every check passes, 1 a check fails, 2 the input is refused, 3 anything else.
    """


def invoke(arguments: Sequence[str] | None) -> Status:
    """Parse the arguments and run their command."""
    try:
        app(args=arguments, prog_name="slopestab")
    except SystemExit as stop:
        if stop.code == _INTERRUPTED:
            raise KeyboardInterrupt from None
        return next((status for status in Status if status == (stop.code or 0)), Status.ERROR)
    return Status.PASSED
