"""The cost and memory of a batch of 200 random sections, against one of 20.

    python benchmarks/batch.py [OPTIONS OF slopestab run]

The 200 are ten variants of each of the 20, so that both batches hold the same mix of easy and hard sections.
"""

import json
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil
from random_sections import random_project

FEW, MANY = 20, 200
MOST_COST, MOST_MEMORY = 11, 1.25


class Cost(NamedTuple):
    """Seconds, and the peak of the summed resident MB of all processes."""

    wall: float
    cpu: float
    memory: float


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {toml(item)}" for key, item in value.items()) + "}"
    return f"[{', '.join(map(toml, value))}]" if isinstance(value, list) else json.dumps(value)


def write_sections(folder, count):
    folder.mkdir()
    for number in range(count):
        data = random_project(number % FEW).model_dump(mode="json", exclude_unset=True, exclude_none=True)
        for material in data["materials"].values():
            material["gamma"] *= 1 + number // FEW / 1000
        lines = [f"{key} = {toml(value)}\n" for key, value in ({"format": 1} | data).items()]
        (folder / f"km{number}.toml").write_text("".join(lines))


def measure(folder):
    command = [
        sys.executable,
        "-m",
        "slopestab",
        "run",
        f"{folder}/*.toml",
        "--out",
        f"{folder}/out",
        "--no-bounds",
    ]
    start, peak, cpu = time.perf_counter(), 0, {}
    run = psutil.Popen([*command, *sys.argv[1:]], stdout=subprocess.DEVNULL)
    while run.poll() is None:
        with suppress(psutil.Error):
            family = [run, *run.children(recursive=True)]
            peak = max(peak, sum(process.memory_info().rss for process in family))
            cpu |= {process.pid: sum(process.cpu_times()[:2]) for process in family}
        time.sleep(0.1)
    if run.returncode > 1:
        sys.exit(f"the batch ended with status {run.returncode}")
    return Cost(time.perf_counter() - start, sum(cpu.values()), peak / 1e6)


def main():
    with tempfile.TemporaryDirectory() as scratch:
        folders = {count: Path(scratch, str(count)) for count in (2, FEW, MANY)}
        for count, folder in folders.items():
            write_sections(folder, count)
        measure(folders[2])  # Compiles the kernels, if need be.
        few, many, again = measure(folders[FEW]), measure(folders[MANY]), measure(folders[MANY])
    ratio = Cost(*(a / b for a, b in zip(many, few, strict=True)))
    print(f"{'':24}{'wall s':>8}{'CPU s':>8}{'peak MB':>9}")
    rows = {
        f"{FEW} sections": few,
        f"{MANY} sections": many,
        "ratio": ratio,
        f"{MANY}, all up to date": again,
    }
    for name, cost in rows.items():
        print(f"{name:24}{cost.wall:8.1f}{cost.cpu:8.1f}{cost.memory:9.2f}")
    return max(ratio.wall, ratio.cpu) > MOST_COST or ratio.memory > MOST_MEMORY


if __name__ == "__main__":
    sys.exit(main())
