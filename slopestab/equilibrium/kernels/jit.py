"""How kernels are compiled and cached.

Kernels allocate nothing and release the GIL, so plain threads run them side by side.
"""

import hashlib
import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
import platformdirs

Function = TypeVar("Function", bound=Callable[..., Any])

# Without Numba's runtime there is no reference counting, which would cost more than the arithmetic.
# No fastmath: fused multiply-adds differ with inlining and processor, and a search magnifies the last bit.
_OPTIONS = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}

# Numba compiles a kernel once more for each literal number that it is called with. These constants avoid that.
ZERO, ONE = cast(int, np.int64(0)), cast(int, np.int64(1))


@cache
def cache_folder() -> str:
    """A writable folder named for the kernels' source, or "" if there is none.

    Numba alone watches only the file of the outermost function, and would run stale code after an upgrade.
    """
    package = Path(__file__).parents[2]
    digest = hashlib.sha256(numba.__version__.encode())
    for path in sorted([*package.glob("equilibrium/kernels/*.py"), *package.glob("search/kernels/*.py")]):
        digest.update(path.read_bytes())
    for home in (os.environ.get("NUMBA_CACHE_DIR"), platformdirs.user_cache_dir(), package / "__pycache__"):
        if not home:
            continue
        folder = Path(home, "slopestab", digest.hexdigest()[:16])
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return str(folder)
    return ""


def entry(function: Function) -> Function:
    """A kernel that Python calls. Its machine code is cached."""
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, cache_folder()
    try:
        dispatcher = numba.njit(cache=bool(cache_folder()), nogil=True, **_OPTIONS)(function)
    finally:
        numba.config.CACHE_DIR = previous
    _load_lightly(getattr(dispatcher, "_cache", None))
    return cast(Function, dispatcher)


def _load_lightly(store: Any) -> None:
    """Numba imports its whole compiler, and SciPy, before it reads a cache. Finished kernels need neither.

    This uses a private method, so whatever goes wrong falls back on Numba's own way.
    """
    if not hasattr(store, "_load_overload"):
        return
    in_full = store.load_overload

    def load(signature: Any, context: Any) -> Any:
        with suppress(Exception):
            return store._load_overload(signature, context) or in_full(signature, context)
        return in_full(signature, context)

    store.load_overload = load


def kernel(function: Function) -> Function:
    """A function that only other kernels call."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """A small kernel on a hot path."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))
