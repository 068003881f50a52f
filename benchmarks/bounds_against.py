"""The CPU time of a 2% bracket on the proven sections, against that of an earlier commit.

    python benchmarks/bounds_against.py COMMIT

The two run side by side, so that both see the machine at the same speed. The slices' time is left out.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).parents[1]
PROVEN = ROOT / "tests/data/bounds"


def serve() -> None:
    """For each file named on the input, print the seconds of its bounds and whether they closed."""
    import slopestab

    for line in sys.stdin:
        project, seconds = slopestab.load(line.strip()), []
        for bounds in (False, True):
            start = time.process_time()
            (check,) = slopestab.run(project, threads=1, bounds=bounds).checks
            seconds.append(time.process_time() - start)
        closed = bool(check.bounds.upper and check.bounds.upper <= 1.02 * (check.bounds.lower or 0) + 1e-9)
        print(json.dumps([seconds[1] - seconds[0], closed]), flush=True)


def compare(commit: str, folder: str) -> None:
    subprocess.run(["git", "clone", "--quiet", ROOT, folder], check=True)
    subprocess.run(["git", "-C", folder, "checkout", "--quiet", commit], check=True)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    workers = [
        subprocess.Popen([sys.executable, __file__], env=os.environ | {"PYTHONPATH": str(home)}, **pipes)
        for home in (folder, ROOT)
    ]
    paths, rows = sorted(PROVEN.glob("*.toml")), []
    # The first is run twice, as it pays for the imports and the compiling.
    for path in [paths[0], *paths]:
        for worker in workers:
            print(path, file=worker.stdin, flush=True)
        rows.append([json.loads(worker.stdout.readline()) for worker in workers])
    for worker in workers:
        worker.communicate()
    closed = [(then, now) for (then, was_closed), (now, is_closed) in rows[1:] if was_closed and is_closed]
    then, now = map(sum, zip(*closed, strict=True))
    print(f"closed: {sum(row[0][1] for row in rows[1:])} then, {sum(row[1][1] for row in rows[1:])} now")
    print(f"where both close: {then:.1f} s then, {now:.1f} s now, {now / then:.2f} times")
    print(f"median section: {statistics.median(now / then for then, now in closed):.2f} times")


if __name__ == "__main__":
    if len(sys.argv) == 1:
        serve()
    else:
        with tempfile.TemporaryDirectory() as scratch:
            compare(sys.argv[1], scratch)
