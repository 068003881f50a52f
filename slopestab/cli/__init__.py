"""The `slopestab` command. The numerical libraries are imported inside the commands that need them."""

import gc
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from slopestab.cli.status import Status, run_guarded


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Run the command line, and exit with its status."""
    # No linear algebra here is large, and idle BLAS threads spin on the cores that the search needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

    def command() -> Status:
        from slopestab.cli.app import invoke

        return invoke(arguments)

    try:
        status = run_guarded(command)
    except KeyboardInterrupt:
        print("slopestab: interrupted", file=sys.stderr)  # noqa: T201
        status = Status.ERROR
    # Spares the interpreter collecting the objects of Numba and Matplotlib on its way out.
    gc.freeze()
    sys.exit(int(status))
