"""The workers of a Dask cluster. Calls and results travel through the scheduler: no disk is shared."""

import asyncio
import inspect
import logging
import pickle
import time
import uuid
from collections import deque
from collections.abc import Callable
from concurrent.futures import CancelledError, ThreadPoolExecutor
from typing import Any

from slopestab.i18n.language import gettext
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
        self._remote = _PortableAnswer()
        try:
            self._threads = self._wait_for_workers(STARTING)
            for worker, (found, _) in self._client.run(self._remote).items():
                self._check(gettext("the worker {worker}", worker=worker), found)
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
                self._check(gettext("a worker that joined later"), found)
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
                    gettext(
                        "the scheduler at {address} has had no workers for {seconds:g} s: start some with `dask "
                        "worker {address} --nworkers auto --nthreads 1`",
                        address=self._address,
                        seconds=seconds,
                    )
                )
            time.sleep(0.2)

    def _require_scheduler(self) -> None:
        if self._client.status != "running":
            raise self._gone()

    def _gone(self) -> WorkersError:
        return WorkersError(
            gettext(
                "the scheduler at {address} stopped answering: restart it, and run again",
                address=self._address,
            )
        )

    def _check(self, who: str, found: str) -> None:
        if found != installation():
            raise WorkersError(
                gettext(
                    "{who} has {found}, and this computer has {installation}: install the same on every "
                    "worker, and restart them",
                    who=who,
                    found=found,
                    installation=installation(),
                )
            )


def _connect(address: str) -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError(
            gettext(
                'a scheduler needs Dask: pip install "slopestab[cluster]", or leave it out to use this computer'
            )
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
        raise InputError(
            gettext(
                "{address!r} is not a scheduler's address{why}: write tcp://HOST:8786",
                address=address,
                why=why,
            )
        ) from None
    except OSError:
        raise WorkersError(
            gettext(
                "no Dask scheduler answers at {address}: check the address, and that `dask scheduler` runs there",
                address=address,
            )
        ) from None


async def _greet(address: str) -> None:
    """Dask's client would wait for ever on a port that is open and silent."""
    import distributed

    dask: Any = distributed
    options = dask.Security().get_connection_args("client")
    (await asyncio.wait_for(dask.comm.connect(address, CONNECTING, **options), CONNECTING)).abort()


def _answer(wanted: str = "", call: bytes = b"") -> tuple[str, bytes]:
    """What is installed on this worker and, if that is what is wanted, the result of the pickled call."""
    import pickle

    try:
        from slopestab.parallel.build import installation
    except ImportError:
        return "no slopestab, or an old one", b""
    found = installation()
    return found, pickle.dumps(pickle.loads(call)()) if found == wanted else b""


class _PortableAnswer:
    """`_answer`, pickled as its source text, so that it runs on a worker with no slopestab or another Python.

    Dask would send a function's name, which needs slopestab, or its bytecode, which needs the same Python.
    """

    def __call__(self, wanted: str = "", call: bytes = b"") -> tuple[str, bytes]:
        return _answer(wanted, call)

    def __reduce__(self) -> tuple[Any, ...]:
        return eval, (
            "exec(source, names) or names['_answer']",
            {"source": inspect.getsource(_answer), "names": {}},
        )
