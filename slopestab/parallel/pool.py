"""What the executor needs of a set of workers."""

from collections.abc import Callable
from typing import Any, Protocol

from slopestab.i18n.language import gettext


class WorkersError(OSError):
    """The workers cannot do the work. The message names the cure."""


class TaskLost(WorkersError):
    """A task took down every worker that tried it."""

    def __init__(self) -> None:
        super().__init__(
            gettext("the worker died each time that it tried this task: it may have too little memory")
        )


class Pool(Protocol):
    """Workers that are given calls, and asked for the results in the same order."""

    def width(self) -> int:
        """How many calls can run at once."""

    def put(self, call: Callable[[], Any]) -> None: ...

    def take(self) -> Any:
        """The result of the oldest call. Raises what it raised, or TaskLost."""

    def clear(self) -> None:
        """Abandon the calls that were not taken."""

    def close(self) -> None: ...
