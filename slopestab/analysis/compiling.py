"""Getting the kernels ready before the work starts, so that a first run can use two cores and say why it is slow."""

from collections.abc import Callable, Iterable
from typing import Any

from slopestab.equilibrium.kernel_loading import load_kernels
from slopestab.equilibrium.kernels.arcs import trace_given_arc
from slopestab.equilibrium.kernels.given_polylines import solve_polylines
from slopestab.model.check import Check
from slopestab.search.kernels.jobs import run_job
from slopestab.search.kernels.overlap import measure_overlaps


def load_kernels_for(checks: Iterable[Check], threads: int, on_compiling: Callable[[], None]) -> None:
    """Compile or load them in the caller's thread, where Ctrl-C can stop it."""
    entries: list[Callable[..., Any]] = [solve_polylines]
    surfaces = [check.surface for check in checks]
    if any(surface and surface.radius for surface in surfaces):
        entries.append(trace_given_arc)
    if not all(surfaces):
        entries += [measure_overlaps, run_job]
    load_kernels(entries, threads, on_compiling)
