"""The whole command: first and later runs beside their imports, --help, and Ctrl-C."""

import compileall
import os
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import slopestab

EXAMPLES = Path(__file__).parents[1] / "examples"
LIBRARIES = ("numpy", "numba", "shapely", "ezdxf", "matplotlib.pyplot")
SLOPESTAB = (sys.executable, "-m", "slopestab")
LONG_SEARCH = """format = 1
materials.clay = { gamma = 20, c = 10, phi = 25 }
section = { ground = [[0, 0], [20, 0], [40, 10], [70, 10]], bottom = -10, strata = [{ material = "clay" }] }
checks = [{ name = "long", search = { %s } }]
"""


def seconds(*command: str | Path) -> float:
    start = time.perf_counter()
    # Status 1 is a check that fails.
    assert subprocess.run(command, capture_output=True).returncode in (0, 1)
    return time.perf_counter() - start


def interrupted(folder: Path, settings: str, threads: int) -> float:
    path = folder / "long.toml"
    path.write_text(LONG_SEARCH % settings)
    command = (*SLOPESTAB, "run", path, "--out", folder, "--threads", str(threads))
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        time.sleep(4)
        assert process.poll() is None
        start = time.perf_counter()
        process.send_signal(signal.SIGINT)
    return time.perf_counter() - start


def first_run(folder: Path, example: str, *options: str) -> None:
    """With an empty cache, and then again. Imports are timed between the runs, as the machine's speed drifts."""
    command = (*SLOPESTAB, "run", EXAMPLES / example / "project.toml", "--out", folder, *options)
    rounds = []
    for _ in range(3):
        os.environ["NUMBA_CACHE_DIR"] = tempfile.mkdtemp(dir=folder)
        first, again = seconds(*command), seconds(*command)
        imports = statistics.median(
            seconds(sys.executable, "-c", f"import {', '.join(LIBRARIES)}") for _ in range(3)
        )
        rounds.append((first, again, imports))
    first, again, imports = map(statistics.median, zip(*rounds, strict=True))
    print(
        f"{' '.join([example, *options])}: first run {first:.1f} s, {first / imports:.0f} times the imports' "
        f"{imports:.2f} s; again {again:.1f} s, {again / imports:.1f} times",
        flush=True,
    )


def main(folder: Path) -> None:
    # A shell's background jobs ignore Ctrl-C, and would pass that on.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # As pip does on installing.
    compileall.compile_dir(Path(slopestab.__file__).parent, quiet=1)
    first_run(folder, "temporary-cut")
    first_run(folder, "road-fill")
    first_run(folder, "pile-wall", "--no-bounds")

    traced = (sys.executable, "-X", "importtime", "-m", "slopestab", "--help")
    modules = {
        line.split("|")[-1].strip()
        for line in subprocess.run(traced, capture_output=True, text=True).stderr.splitlines()
    }
    loaded = sorted(modules & {*LIBRARIES, "matplotlib"}) or "none of them"
    print(f"--help: {seconds(*SLOPESTAB, '--help'):.2f} s; loads {loaded}")

    waits = [
        interrupted(folder, settings, n)
        for settings in ("samples = 1000000000", "effort = 1000")
        for n in (1, 2)
    ]
    print(f"Ctrl-C to exit: {max(waits):.2f} s at most")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
