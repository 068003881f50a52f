"""The threads that run the kernels. Work is split alike for any number of threads, so results do not depend on it."""

import os
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from types import TracebackType
from typing import Self, TypeVar

import numpy as np

from slopestab.i18n.language import call_in_language, current_language
from slopestab.model.errors import InputError

Item = TypeVar("Item")
Result = TypeVar("Result")


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class ThreadPool:
    """Threads that take tasks from one queue. Leaving the `with`, by Ctrl-C too, sets `stop` for running kernels."""

    def __init__(self, threads: int | None) -> None:
        if threads is not None and threads < 1:
            raise InputError(f"threads is {threads}: give 1 or more, or leave it out to use every core")
        self.threads = threads or available_cores()
        self.stop = np.zeros(1, np.int64)
        # Kernels return within a fraction of a second, so with one thread the caller runs them itself.
        self._executor = ThreadPoolExecutor(self.threads, "slopestab") if self.threads > 1 else None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: object, traceback: TracebackType | None) -> None:
        self.stop[0] = 1
        if self._executor:
            self._executor.shutdown(cancel_futures=True)

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
        """Put a task for each item on the queue, and return the results in the order of `items`."""
        return list(
            self._executor.map(_in_this_language(function), items) if self._executor else map(function, items)
        )

    def map_nested(self, function: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
        """As `map`, for a `function` that calls `map` itself, such as a check or a restart.

        Such a function mostly waits for its tasks. It gets a thread outside the pool, so it cannot block the queue.
        """
        if not self._executor or len(items) < 2:
            return list(map(function, items))
        callers = ThreadPoolExecutor(self.threads + 1, "slopestab-caller")
        try:
            return list(callers.map(_in_this_language(function), items))
        finally:
            callers.shutdown(wait=False, cancel_futures=True)


def _in_this_language(function: Callable[[Item], Result]) -> Callable[[Item], Result]:
    return partial(call_in_language, current_language(), function)
