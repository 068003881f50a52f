"""Surfaces a second beside xslope 1.0.5, the gain from a second thread, and the time of default searches."""

import re
import time
from collections import Counter
from collections.abc import Callable
from functools import partial

import acads
import numba
import numpy as np

import slopestab
from slopestab.analysis.runner import problems_of
from slopestab.codes.design import checks_of, design_values
from slopestab.equilibrium.kernel_loading import units_of
from slopestab.equilibrium.kernels import dtypes, morgenstern_price
from slopestab.equilibrium.kernels.given_polylines import NARROWEST
from slopestab.equilibrium.kernels.preparation import slice_polyline
from slopestab.equilibrium.kernels.references import by_reference
from slopestab.equilibrium.kernels.signatures import signature_of
from slopestab.equilibrium.kernels.simd import LANES
from slopestab.equilibrium.problem import END_TOLERANCE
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
    """Each figure is the median of rounds in which all are timed, as the machine's speed drifts."""
    project, lines = acads.project(), acads.polylines(1_000_000)
    ours, rounds = slopestab.evaluate(project, "check", lines), []
    for _ in range(7):
        theirs, peer = acads.xslope_fs(lines[:200])
        cpu = best_of(1, lambda: slopestab.evaluate(project, "check", lines, threads=1), time.process_time)
        one, two = (
            best_of(2, partial(slopestab.evaluate, project, "check", lines, threads=n)) for n in (1, 2)
        )
        rate = len(lines) / cpu
        rounds.append((rate, peer, rate * peer, one / two, slicing_seconds(project, lines) / cpu))
    rate, peer, ratio, threads, slicing = np.median(rounds, axis=0)
    difference = np.abs(ours[:200] / theirs - 1)
    print(f"solved: slopestab {np.isfinite(ours).mean():.2%}, xslope {np.isfinite(theirs).mean():.2%}")
    print(f"Fs differs by {np.nanmedian(difference):.3%} in the median, {np.nanmax(difference):.3%} at most")
    print(f"a CPU-second: slopestab {rate:,.0f}, xslope {1 / peer:.1f}: {ratio:,.0f} times")
    print(f"checking and slicing take {slicing:.0%} of the time; two threads: {threads:.2f} times one")
    return peer


# As in the kernels, whose references to arrays are not counted.
@numba.njit(_nrt=False, error_model="numpy")
def slice_only(slope, scratch, lines):
    slope, scratch = by_reference(slope), by_reference(scratch)
    for n in range(len(lines)):
        surface, points = scratch.surfaces[n % LANES], scratch.points[n % LANES]
        for k in range(len(points)):
            points[k].x, points[k].y = lines[n, k, 0], lines[n, k, 1]
        surface.points, surface.divisions = len(points), acads.SLICES
        surface.contact_tolerance, surface.narrowest = END_TOLERANCE, NARROWEST
        assert slice_polyline(slope, scratch, n % LANES) == dtypes.OK


def slicing_seconds(project: slopestab.Project, lines: np.ndarray) -> float:
    (check,) = checks_of(project)
    (problem,) = problems_of(project, check, design_values(project, check))
    local = lines - problem.frame.origin
    scratch = dtypes.new_solver_workspace(problem.slope, lines.shape[1], acads.SLICES)
    return best_of(1, lambda: slice_only(problem.slope, scratch, local), time.process_time)


def machine_code() -> None:
    """Count the arithmetic of the solver's inner loop, on x86-64: `pd` is packed, `sd` is scalar."""
    (unit,) = units_of([morgenstern_price.compute_residuals])
    compiled = numba.njit(signature_of(unit.function), error_model="numpy")(unit.function)
    (code,) = compiled.inspect_asm().values()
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
