"""The one exception that refused input raises."""

from pathlib import Path

from slopestab.i18n.language import gettext


class InputError(ValueError):
    """The input is refused. The message names the place and the cure."""


def message_of(error: Exception, source: Path | None) -> str:
    """What to tell the user of any exception in the work on `source`."""
    if isinstance(error.__cause__ or error.__context__, KeyboardInterrupt):
        # Ctrl-C inside compiled code or an import comes out as another exception.
        raise KeyboardInterrupt from None
    message = str(error)
    if isinstance(error, MemoryError):
        message = gettext("out of memory: close other programs, or use fewer slices or threads")
    elif isinstance(error, ImportError):
        return gettext(
            "a library that slopestab needs cannot be loaded ({error}): install slopestab again, in a new virtual "
            "environment",
            error=" ".join(message.split()),
        )
    elif not isinstance(error, InputError | OSError):
        message = gettext(
            "unexpected {name}: {message}\nSet SLOPESTAB_DEBUG=1 to see where.",
            name=type(error).__name__,
            message=message,
        )
    if source and str(source) not in message:
        # The analysis knows the file by its name alone.
        message = f"{source}: {message.removeprefix(f'{source.name}: ')}"
    return message
