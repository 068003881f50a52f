"""The workers of a Dask cluster. Calls and results travel through the scheduler: no disk is shared."""

import asyncio
import logging
import pickle
import time
import uuid
from collections import deque
from collections.abc import Callable
from concurrent.futures import CancelledError, ThreadPoolExecutor
from typing import Any

from slopestab.model.errors import InputError
from slopestab.parallel.build import installation
from slopestab.parallel.pool import TaskLost, WorkersError

# Seconds to wait: for the scheduler, for a first worker, and for another once all have gone.
CONNECTING, STARTING, RETURNING = 10.0, 20.0, 120.0


class ClusterPool:
    """Raises InputError or WorkersError unless the cluster is ready for work."""

    def __init__(self, address: str) -> None:
        self._address = address
        self._pending: deque[Any] = deque()
        self._client = _connect(address)
        self._remote = _remote()
        try:
            self._threads = self._wait_for_workers(STARTING)
            for worker, (found, _) in self._client.run(self._remote).items():
                self._check(f"the worker {worker}", found)
        except BaseException:
            self.close()
            raise

    def width(self) -> int:
        return self._threads

    def put(self, call: Callable[[], Any]) -> None:
        # As bytes, so that the scheduler needs no slopestab and Dask does not look for keys inside.
        key = f"slopestab-{uuid.uuid4().hex}"
        self._require_scheduler()
        self._pending.append(self._client.submit(self._remote, installation(), pickle.dumps(call), key=key))

    def take(self) -> Any:
        from distributed import KilledWorker

        future = self._pending.popleft()
        while True:
            try:
                found, result = future.result(timeout=1)
            except TimeoutError:
                self._threads = self._wait_for_workers(RETURNING)
            except KilledWorker:
                raise TaskLost from None
            except CancelledError:
                raise self._gone() from None
            else:
                self._check("a worker that joined later", found)
                return pickle.loads(result)

    def clear(self) -> None:
        # The scheduler drops a task that no future refers to.
        self._pending.clear()

    def close(self) -> None:
        self.clear()
        self._client.close()

    def _wait_for_workers(self, seconds: float) -> int:
        end = time.monotonic() + seconds
        while True:
            self._require_scheduler()
            try:
                if threads := sum(self._client.nthreads().values()):
                    return int(threads)
            except OSError:
                raise self._gone() from None
            if time.monotonic() > end:
                raise WorkersError(
                    f"the scheduler at {self._address} has had no workers for {seconds:g} s: "
                    f"start some with `dask worker {self._address} --nworkers auto --nthreads 1`"
                )
            time.sleep(0.2)

    def _require_scheduler(self) -> None:
        if self._client.status != "running":
            raise self._gone()

    def _gone(self) -> WorkersError:
        return WorkersError(f"the scheduler at {self._address} stopped answering: restart it, and run again")

    def _check(self, who: str, found: str) -> None:
        if found != installation():
            raise WorkersError(
                f"{who} has {found}, and this computer has {installation()}: "
                "install the same on every worker, and restart them"
            )


def _connect(address: str) -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError(
            'a scheduler needs Dask: pip install "slopestab[cluster]", or leave it out to use this computer'
        ) from None
    # What it would log is raised below, in plainer words.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    connect: Any = distributed.Client
    try:
        if not str(address).strip():
            raise ValueError  # Dask would start a cluster of its own.
        # In a thread, because a notebook's own has a loop running.
        with ThreadPoolExecutor(1) as thread:
            thread.submit(asyncio.run, _greet(address)).result()
        return connect(address, timeout=CONNECTING, set_as_default=False, name="slopestab")
    except (ValueError, TypeError) as error:
        why = f" ({error})" if str(error) else ""
        raise InputError(f"{address!r} is not a scheduler's address{why}: write tcp://HOST:8786") from None
    except OSError:
        raise WorkersError(
            f"no Dask scheduler answers at {address}: check the address, and that `dask scheduler` runs there"
        ) from None


async def _greet(address: str) -> None:
    """Dask's client would wait for ever on a port that is open and silent."""
    import distributed

    dask: Any = distributed
    options = dask.Security().get_connection_args("client")
    (await asyncio.wait_for(dask.comm.connect(address, CONNECTING, **options), CONNECTING)).abort()


def _remote() -> Callable[..., tuple[str, bytes]]:
    """A nested function travels whole, so it runs even on a worker that has no slopestab."""

    def answer(wanted: str = "", call: bytes = b"") -> tuple[str, bytes]:
        import pickle

        try:
            from slopestab.parallel.build import installation
        except ImportError:
            return "no slopestab, or an old one", b""
        found = installation()
        return found, pickle.dumps(pickle.loads(call)()) if found == wanted else b""

    return answer
