"""The program and the computer that a record is about. Nothing here names the user, the host or a folder."""

import platform
from contextlib import suppress
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from slopestab.parallel.build import build

# Those that take part in a calculation.
_LIBRARIES = ("numpy", "scipy", "numba", "llvmlite", "shapely", "clarabel", "pythoncdt", "pydantic")


@dataclass(frozen=True)
class Computer:
    """`build` is the version of slopestab, with a digest of its source."""

    build: str
    python: str
    libraries: dict[str, str]
    system: str
    processor: str


def this_computer() -> Computer:
    return Computer(
        build(),
        platform.python_version(),
        {name: _version(name) for name in _LIBRARIES},
        _system(),
        ", ".join(dict.fromkeys(filter(None, (_processor(), platform.machine())))),
    )


def _version(library: str) -> str:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return "?"


def _system() -> str:
    if mac := platform.mac_ver()[0]:
        return f"macOS {mac}"
    if platform.system() == "Windows":
        return f"Windows {platform.release()} ({platform.version()})"
    # What follows the kernel's number is chosen by whoever built it, and may name their computer.
    return f"{platform.system()} {platform.release().partition('-')[0]}"


def _processor() -> str:
    # On Linux, Python itself gives only the architecture.
    with suppress(OSError):
        for line in Path("/proc/cpuinfo").read_text(encoding="utf-8", errors="replace").splitlines():
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return platform.processor()
