"""Adding and removing the vertices of a trial."""

import math

from slopestab.equilibrium.kernels.dtypes import Record
from slopestab.equilibrium.kernels.jit import inlined, kernel
from slopestab.search.kernels.tracing import circle_of


@inlined
def segment_length(trial: Record, k: int) -> float:
    """Of the segment from vertex k to the next."""
    return math.sqrt((trial.x[k + 1] - trial.x[k]) ** 2 + (trial.y[k + 1] - trial.y[k]) ** 2)


@kernel
def chord_length(trial: Record) -> float:
    last = max(trial.count - 1, 1)
    return math.sqrt((trial.x[last] - trial.x[0]) ** 2 + (trial.y[last] - trial.y[0]) ** 2)


@kernel
def split_segment(trial: Record, k: int, share: float) -> None:
    """Put a vertex on segment k."""
    for moved in range(trial.count, k + 1, -1):
        trial.x[moved], trial.y[moved] = trial.x[moved - 1], trial.y[moved - 1]
        trial.pinned[moved] = trial.pinned[moved - 1]
    trial.x[k + 1] = trial.x[k] + share * (trial.x[k + 1] - trial.x[k])
    trial.y[k + 1] = trial.y[k] + share * (trial.y[k + 1] - trial.y[k])
    trial.pinned[k + 1] = trial.pinned[k] and trial.pinned[k + 1]
    trial.count += 1


@kernel
def remove_vertex(trial: Record, k: int) -> None:
    trial.count -= 1
    for moved in range(k, trial.count):
        trial.x[moved], trial.y[moved] = trial.x[moved + 1], trial.y[moved + 1]
        trial.pinned[moved] = trial.pinned[moved + 1]


@kernel
def flattest_vertex(trial: Record) -> int:
    """The inner vertex that does least: the one that spans the smallest triangle with its neighbours."""
    best, least = 1, math.inf
    for k in range(1, trial.count - 1):
        area = abs(
            (trial.x[k] - trial.x[k - 1]) * (trial.y[k + 1] - trial.y[k - 1])
            - (trial.y[k] - trial.y[k - 1]) * (trial.x[k + 1] - trial.x[k - 1])
        )
        if area < least:
            best, least = k, area
    return best


@kernel
def add_vertices(trial: Record, count: int, min_segment: float) -> None:
    """Turn a circle into a polyline, or halve a polyline's longest free segments, up to `count` vertices."""
    if trial.count == 0:
        cx, cy, radius = circle_of(trial)
        first, last = (
            math.atan2(trial.x[0] - cx, cy - trial.y[0]),
            math.atan2(trial.x[1] - cx, cy - trial.y[1]),
        )
        trial.count = count
        for k in range(count):
            angle = first + (last - first) * k / (count - 1)
            trial.x[k], trial.y[k] = cx + radius * math.sin(angle), cy - radius * math.cos(angle)
            trial.pinned[k] = False
    while trial.count < count:
        best, longest = -1, 0.0
        for k in range(trial.count - 1):
            length = segment_length(trial, k)
            need = length * (0.15 if trial.pinned[k] and trial.pinned[k + 1] else 1.0)
            if length > 2.001 * min_segment and need > longest:
                best, longest = k, need
        if best < 0:
            return
        split_segment(trial, best, 0.5)
