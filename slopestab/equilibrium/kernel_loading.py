"""Loading the kernels from their cache, or compiling them.

Each is compiled under a file lock. So processes that start at once share the work, and a first run starts a
second process for that purpose.
"""

import gc
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import filelock

from slopestab.equilibrium.kernel_cache import cache_folder, caching, find_cached

# In seconds. No kernel takes this long, so the process that has its lock is stopped.
_LONGEST_WAIT = 30


@dataclass(eq=False)
class Unit:
    """A kernel that is compiled and cached by itself. It is `ready` once all that it calls is loaded too."""

    function: Callable[..., Any]
    compile: Callable[[bool], Any]
    compiled: Any = None
    ready: bool = False

    @property
    def name(self) -> str:
        return self.function.__name__


_UNITS: dict[int, Unit] = {}
_LOADING = threading.Lock()


def register(kernel: object, unit: Unit) -> None:
    _UNITS[id(kernel)] = unit


def load_kernels(
    entries: Sequence[Callable[..., Any]], threads: int, on_compiling: Callable[[], None] = lambda: None
) -> None:
    """Make `entries` ready to be called, on up to `threads` cores. `on_compiling` is called if that will be slow."""
    wanted = [_UNITS[id(kernel)] for kernel in entries]
    if all(unit.ready for unit in wanted):
        return
    with _LOADING, _without_garbage_collection(), ExitStack() as stack:
        units, cache = [unit for unit in units_of(entries) if unit.compiled is None], cache_folder()
        missing = [unit for unit in units if not (cache and find_cached(cache, unit.name))]
        if missing:
            on_compiling()
        if cache and threads > 1 and len(missing) > 2:
            stack.enter_context(_helper_process(entries))
        compile_unclaimed(missing)
        for unit in units:
            if unit.compiled is None:
                _load(unit, _LONGEST_WAIT if unit in missing else None)
        for unit in wanted:
            unit.ready = True


def units_of(entries: Sequence[Callable[..., Any]]) -> list[Unit]:
    """Those that `entries` are made of, each before the first one that calls it."""
    seen, units = set(), []

    def visit(kernel: Any) -> None:
        unit = _UNITS.get(id(kernel))
        function: Any = unit.function if unit else getattr(kernel, "py_func", None)
        if function and function not in seen:
            seen.add(function)
            for name in function.__code__.co_names:
                visit(function.__globals__.get(name))
            units.extend([unit] if unit else [])

    for kernel in entries:
        visit(kernel)
    return units


def compile_unclaimed(units: Sequence[Unit]) -> None:
    """Compile those that no other process has, or is working on."""
    cache = cache_folder()
    for unit in units:
        if not (cache and find_cached(cache, unit.name)):
            _load(unit, 0)


def _load(unit: Unit, wait: float | None) -> None:
    """Wait so many seconds for the unit's lock, or with None take no lock. With 0, leave a locked unit alone."""
    cache = cache_folder()
    with ExitStack() as stack:
        if cache and wait is not None:
            try:
                stack.enter_context(filelock.FileLock(cache / f"{unit.name}.lock", wait))
            except filelock.Timeout:
                if wait == 0:
                    return
            except (OSError, NotImplementedError):
                # Some network drives have no locks. Then work may be done twice, which does no harm.
                pass
        if cache:
            # The disk may be full, or another run may be throwing the folder away.
            with suppress(OSError), caching(cache, unit.name):
                unit.compiled = unit.compile(True)
        if unit.compiled is None:
            unit.compiled = unit.compile(False)


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """The compiler makes millions of objects, and scanning them takes a tenth of its time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


@contextmanager
def _helper_process(entries: Sequence[Callable[..., Any]]) -> Iterator[None]:
    """A process that compiles into the same cache. Whatever it fails to do is left to this one."""
    process = None
    # In a program that embeds Python, such as QGIS, `executable` is that program.
    if Path(sys.executable or "").name.lower().startswith("python"):
        names = [f"{kernel.__module__}:{kernel.__name__}" for kernel in entries]
        with suppress(OSError):
            process = subprocess.Popen(
                [sys.executable, "-P", "-m", "slopestab.equilibrium.kernel_helper", *names],
                env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
    try:
        yield
    finally:
        if process:
            process.kill()
            process.wait()
