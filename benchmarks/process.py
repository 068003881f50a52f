"""The whole command: the first compile, the example beside its imports, --help, and Ctrl-C."""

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

EXAMPLE = Path(__file__).parents[1] / "examples" / "pile-wall" / "project.toml"
LIBRARIES = ("numpy", "numba", "shapely", "ezdxf", "matplotlib.pyplot")
SLOPESTAB = (sys.executable, "-m", "slopestab")
LONG_SEARCH = """format = 1
materials.clay = { gamma = 20, c = 10, phi = 25 }
section = { ground = [[0, 0], [20, 0], [40, 10], [70, 10]], bottom = -10, strata = [{ material = "clay" }] }
checks = [{ name = "long", search = { %s } }]
"""


def seconds(*command: str | Path) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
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


def main(folder: Path) -> None:
    # A shell's background jobs ignore Ctrl-C, and would pass that on.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    os.environ["NUMBA_CACHE_DIR"] = str(folder / "kernels")
    example = (*SLOPESTAB, "run", EXAMPLE, "--out", folder, "--formats", "json,csv,png", "--no-bounds")
    # As pip does on installing.
    compileall.compile_dir(Path(slopestab.__file__).parent, quiet=1)
    first = seconds(*example)
    pairs = [
        (seconds(*example), seconds(sys.executable, "-c", f"import {', '.join(LIBRARIES)}")) for _ in range(9)
    ]
    run, imports = map(statistics.median, zip(*pairs, strict=True))
    print(f"first run: {first:.1f} s, of which {first - run:.1f} s compiling")
    print(f"example: {run:.2f} s; imports: {imports:.2f} s; {run / imports:.2f} times")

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
