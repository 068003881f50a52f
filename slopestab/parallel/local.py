"""Worker processes on this computer.

Threads would wait on the GIL. Unlike multiprocessing's, loky's workers neither fork the caller's threads nor
run its script again, so they need no `__main__` guard.
"""

import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from typing import Any

import loky

from slopestab.parallel.pool import TaskLost

# Each worker has a core to itself.
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}


def usable_cores() -> int:
    """Within a container's quota, and the most processes that Windows can wait on."""
    return min(int(loky.cpu_count()), 60 if os.name == "nt" else 1024)


class LocalPool:
    """The processes start with the first call."""

    def __init__(self, cores: int) -> None:
        self._cores = cores
        self._processes: Any = None
        self._pending: deque[tuple[Callable[[], Any], Future[Any]]] = deque()

    def width(self) -> int:
        return self._cores

    def put(self, call: Callable[[], Any]) -> None:
        self._pending.append((call, self._submit(call)))

    def take(self) -> Any:
        call, future = self._pending[0]
        died = isinstance(future.exception(), BrokenExecutor)
        self._pending.popleft()
        if not died:
            return future.result()
        # One death fails every pending call. Alone, this one shows whether it was the cause.
        self._stop()
        future = self._submit(call)
        if died := isinstance(future.exception(), BrokenExecutor):
            self._stop()
        self._pending = deque((c, self._submit(c) if f.exception() else f) for c, f in self._pending)
        if died:
            raise TaskLost
        return future.result()

    def clear(self) -> None:
        if self._pending:
            self.close()

    def close(self) -> None:
        self._pending.clear()
        self._stop()

    def _submit(self, call: Callable[[], Any]) -> Future[Any]:
        if self._processes is None:
            self._processes = loky.ProcessPoolExecutor(
                self._cores, initializer=_serve, initargs=(os.getpid(),), env=_ONE_THREAD
            )
        future: Future[Any] = Future()
        try:
            with _ignoring_interrupts():
                future = self._processes.submit(call)
        except BrokenExecutor as error:
            future.set_exception(error)
        return future

    def _stop(self) -> None:
        processes, self._processes = self._processes, None
        if processes is not None:
            processes.shutdown(kill_workers=True)
            # loky does not wait for this thread. Cut off at exit, it leaves a warning of leaked semaphores.
            for thread in threading.enumerate():
                if thread.name == "QueueFeederThread":
                    thread.join(0.2)


@contextmanager
def _ignoring_interrupts() -> Iterator[None]:
    """Block Ctrl-C while a worker starts. The caller gets the signal afterwards, and stops the worker."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    # Starting the tracker unblocks the signal, so it must not start with the first worker.
    resource_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_follow, args=(parent,), daemon=True).start()


def _follow(parent: int) -> None:
    """End this worker when its parent is killed."""
    import psutil

    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(parent)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.5)
    os._exit(1)
