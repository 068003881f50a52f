"""The exit status, and the one place where exceptions become messages."""

import os
import sys
from collections.abc import Callable
from enum import IntEnum
from functools import partial
from pathlib import Path

from slopestab.i18n.language import Language, gettext
from slopestab.model.errors import InputError, message_of

# In a command's output folder: the drawing, with the spots that a refusal names.
PROBLEM_PICTURE = "drawing-problem.png"


class Status(IntEnum):
    """With several projects, the highest wins."""

    PASSED = 0
    FAILED = 1
    REFUSED = 2
    ERROR = 3


def run_guarded(
    work: Callable[[], Status],
    source: Path | None = None,
    *,
    picture: Path | None = None,
    language: Language = Language.EN,
) -> Status:
    """The status of `work`, or of the exception that it raises, which is told as a message about `source`.

    A refusal that names spots of a drawing is also drawn, in `picture`.
    """
    try:
        return work()
    except Exception as error:
        status = _print_error(error, source)
        if picture and status is Status.REFUSED:
            run_guarded(partial(_draw, error, picture, language))
        return status


def _print_error(error: Exception, source: Path | None) -> Status:
    import traceback

    message = gettext("error: {message}", message=message_of(error, source))
    trace = "".join(traceback.format_exception(error)) if os.environ.get("SLOPESTAB_DEBUG") == "1" else ""
    try:
        from slopestab.cli.terminal import Terminal
    except Exception:
        # The error may be that a library of the terminal is broken. Raising would exit with 1, "a check fails".
        sys.stderr.write(f"{trace}{message}\n")
    else:
        terminal = Terminal(stderr=True)
        terminal.lines(trace)
        terminal.lines(message, "red")
    return Status.REFUSED if isinstance(error, InputError) else Status.ERROR


def _draw(error: Exception, picture: Path, language: Language) -> Status:
    from slopestab.io.dxf.errors import DrawingError

    if isinstance(error, DrawingError) and error.spots:
        from slopestab.cli.terminal import Terminal
        from slopestab.io.atomic import write_files
        from slopestab.report.drawing_pictures.refusal import refusal_picture

        write_files(picture.parent, {picture.name: refusal_picture(error, language)})
        Terminal(stderr=True).lines(gettext("The spot is marked in {picture}", picture=picture))
    return Status.REFUSED
