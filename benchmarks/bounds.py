"""The bounds: how near the default Fs is to a tight bracket, and what they cost."""

import argparse
import json
import resource
import statistics
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from ordinary_sections import ordinary_project
from scaling import surveyed

import slopestab

ROOT = Path(__file__).parents[1]
PROVEN = ROOT / "tests/data/bounds"


def timed(project: slopestab.Project, bounds: str | bool):
    """The checks, and their CPU seconds."""
    start = time.process_time()
    checks = slopestab.run(project, threads=1, bounds=bounds).checks
    return checks, time.process_time() - start


def three_ways(project: slopestab.Project) -> dict:
    (_, search), ((auto,), checking), ((tight,), closing) = (
        timed(project, one) for one in (False, "auto", True)
    )
    return {
        "fs": auto.fs,
        "finding": auto.bounds.finding,
        "lower": tight.bounds.lower or np.nan,
        "upper": tight.bounds.upper or np.nan,
        "slices": auto.bounds.slices_fs,
        "auto": checking / search,
        "tight": closing / search,
    }


def report(names: list, projects: list[slopestab.Project], expected: dict | None = None) -> None:
    rows = []
    with ProcessPoolExecutor(initializer=timed, initargs=(projects[0], False)) as pool:
        for name, row in zip(names, pool.map(three_ways, projects), strict=True):
            rows.append(row | {"gap": row["upper"] / row["lower"] - 1})
            print(
                name,
                {key: round(v, 3) if isinstance(v, float) else v for key, v in rows[-1].items()},
                flush=True,
            )
    if expected:
        pairs = [(row, expected[name]) for name, row in zip(names, rows, strict=True)]
        overlap = sum(
            row["lower"] <= other["upper"] and row["upper"] >= other["lower"] for row, other in pairs
        )
        print(f"{overlap} of {len(rows)} brackets overlap the independent ones")
        rows = [row | other for row, other in pairs]
    for key in ("slices", "fs"):
        under, over = (np.array([row[key] / row[bound] - 1 for row in rows]) for bound in ("lower", "upper"))
        print(
            f"{key}: from {under.min():+.1%} of the lower bound to {over.max():+.1%} of the upper; "
            f"{((under >= -0.05) & (over <= 0.03)).sum()} of {len(rows)} from 5% under to 3% over"
        )
    closed = [row["tight"] for row in rows if row["gap"] <= 0.02 + 1e-9]
    confirmed = [row["auto"] for row in rows if row["finding"] == "confirmed"]
    print(
        f"{len(closed)} close to 2%; median cost of all {statistics.median(row['tight'] for row in rows):.1f} searches"
    )
    print(f"{len(confirmed)} confirmed; median cost {statistics.median(confirmed):.1f} searches")


def pile_wall() -> None:
    project = slopestab.load(ROOT / "examples/pile-wall/project.toml")
    timed(project.replace(checks=project.checks[:1]), False)
    (_, without), (checks, with_bounds) = timed(project, False), timed(project, "auto")
    print(f"pile-wall: {with_bounds:.0f} CPU-s against {without:.0f}: {with_bounds / without:.1f} times")
    print(", ".join(f"{check.name} {check.bounds.finding}" for check in checks))


def survey() -> None:
    (check,), seconds = timed(surveyed(5000), True)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"5,000 vertices: {check.bounds.lower} to {check.bounds.upper}, {seconds:.0f} CPU-s, {peak:.0f} MB")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=["proven", "generated", "pile-wall", "survey"])
    parser.add_argument("--first", type=int, default=1000, help="the seed of the first generated section")
    parser.add_argument("--count", type=int, default=100)
    arguments = parser.parse_args()
    if arguments.only in (None, "survey"):
        survey()
    if arguments.only in (None, "pile-wall"):
        pile_wall()
    if arguments.only in (None, "proven"):
        known = json.loads((PROVEN / "expected.json").read_text())
        report(list(known), [slopestab.load(PROVEN / f"{name}.toml") for name in known], known)
    if arguments.only in (None, "generated"):
        seeds = list(range(arguments.first, arguments.first + arguments.count))
        report(seeds, [ordinary_project(seed) for seed in seeds])
