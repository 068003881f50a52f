"""Surfaces a second beside xslope 1.0.5, the gain from a second thread, and the time of default searches."""

import re
import time
from collections import Counter
from collections.abc import Callable

import acads
import numba
import numpy as np

import slopestab
from slopestab.equilibrium.kernels import dtypes, morgenstern_price
from slopestab.verification.published import earthquake, homogeneous, layered, supports, water

PUBLISHED = [
    one for group in (homogeneous, layered, water, earthquake, supports) for one in group.GROUP.problems
]


def best_of(
    repeats: int, work: Callable[[], object], clock: Callable[[], float] = time.perf_counter
) -> float:
    times = []
    for _ in range(repeats):
        start = clock()
        work()
        times.append(clock() - start)
    return min(times)


def beside_xslope() -> float:
    project, lines = acads.project(), acads.polylines(1_000_000)
    ours = slopestab.evaluate(project, "check", lines)
    runs = [acads.xslope_fs(lines[:200]) for _ in range(3)]
    theirs, peer = runs[0][0], min(seconds for _, seconds in runs)
    cpu = best_of(5, lambda: slopestab.evaluate(project, "check", lines, threads=1), time.process_time)
    one, two = (
        best_of(5, lambda n=n: slopestab.evaluate(project, "check", lines, threads=n)) for n in (1, 2)
    )
    difference = np.abs(ours[:200] / theirs - 1)
    print(f"solved: slopestab {np.isfinite(ours).mean():.2%}, xslope {np.isfinite(theirs).mean():.2%}")
    print(f"Fs differs by {np.nanmedian(difference):.3%} in the median, {np.nanmax(difference):.3%} at most")
    print(
        f"a CPU-second: slopestab {len(lines) / cpu:,.0f}, xslope {1 / peer:.1f}: {len(lines) / cpu * peer:,.0f} times"
    )
    print(f"two threads: {one / two:.2f} times one")
    return peer


def machine_code() -> None:
    """Count the arithmetic of the solver's inner loop, on x86-64: `pd` is packed, `sd` is scalar."""
    signature = (
        numba.from_dtype(dtypes.SLICE)[::1],
        numba.int64,
        numba.from_dtype(dtypes.SOLVER),
        numba.int64,
    )
    morgenstern_price.compute_residuals.compile(signature)
    code = morgenstern_price.compute_residuals.inspect_asm(signature)
    found = Counter(re.findall(r"\bv?(?:add|sub|mul|div|fn?m(?:add|sub)\d+)([ps]d)\b", code))
    print(f"solver arithmetic: {found['pd']} packed instructions, {found['sd']} scalar")


def searches(peer: float) -> None:
    times = {}
    for problem in PUBLISHED:
        keys = ("name", "situation", "kh", "kv", "term")
        check = {key: value for key, value in problem.checks[0].items() if key in keys}
        project = slopestab.Project(**problem.model, checks=[check])
        times[problem.name] = [
            best_of(2, lambda p=project, n=n: slopestab.run(p, threads=n, bounds=False)) for n in (1, None)
        ]
    for column, threads in enumerate(("one thread", "all cores")):
        seconds = {name: pair[column] for name, pair in times.items()}
        slowest = max(seconds, key=seconds.__getitem__)
        print(
            f"default search of {len(times)} sections, {threads}: median {np.median([*seconds.values()]):.2f} s, "
            f"slowest {seconds[slowest]:.2f} s ({slowest}); xslope's 50 surfaces take {50 * peer:.2f} s"
        )


if __name__ == "__main__":
    seconds = beside_xslope()
    machine_code()
    searches(seconds)
