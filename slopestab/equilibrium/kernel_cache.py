"""Where compiled kernels are kept between runs.

Numba trusts its cache, and a damaged file can crash it. So each kernel has a folder of its own, which is written
elsewhere and then named for the checksum of its files. One that does not match its name is thrown away.
"""

import hashlib
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

import llvmlite
import numba
import platformdirs
from llvmlite import binding


@cache
def cache_folder() -> Path | None:
    """A writable folder named for the kernels' source and for all else that their code depends on.

    Numba alone watches only the file of the outermost function, and would run stale code after an upgrade.
    """
    package = Path(__file__).parents[1]
    processor = binding.get_host_cpu_name(), numba.config.CPU_NAME, numba.config.CPU_FEATURES
    versions = sys.version, numba.__version__, llvmlite.__version__
    digest = hashlib.sha256(repr((package, processor, versions)).encode())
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
        return folder
    return None


def find_cached(cache: Path, name: str) -> Path | None:
    """The kernel's folder, if it has an undamaged one."""
    for folder in cache.glob(f"{name}-*"):
        with suppress(OSError):
            if folder == _named_for_content(folder, name):
                return folder
        shutil.rmtree(folder, ignore_errors=True)
    return None


@contextmanager
def caching(cache: Path, name: str) -> Iterator[None]:
    """Let Numba read the kernel from its folder, or compile it into a new one."""
    cache.mkdir(parents=True, exist_ok=True)
    found = find_cached(cache, name)
    folder = found or Path(tempfile.mkdtemp(prefix="unfinished.", dir=cache))
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        yield
        # This fails if another run has stored the same files.
        with suppress(OSError):
            if folder != (named := _named_for_content(folder, name)):
                # Other users of a shared cache can read what its owner can.
                shutil.copymode(cache, folder)
                folder.rename(named)
    finally:
        numba.config.CACHE_DIR = previous
        if not found:
            shutil.rmtree(folder, ignore_errors=True)


def _named_for_content(folder: Path, name: str) -> Path:
    digest = hashlib.sha256()
    for path in sorted(folder.glob("*/*.nb[ic]")):
        digest.update(path.name.encode() + path.read_bytes())
    return folder.with_name(f"{name}-{digest.hexdigest()[:12]}")
