"""Random changes to a polyline. Most leave its other segments on their lines, so it can stay in a weak layer."""

import math
from typing import Any

from slopestab.equilibrium.kernels.dtypes import Record
from slopestab.equilibrium.kernels.jit import inlined, kernel, linked
from slopestab.search.kernels.dtypes import RandomState, SearchDomain, TrialRecord
from slopestab.search.kernels.rng import randint, random_float, uniform
from slopestab.search.kernels.tracing import ground_distance, ground_point
from slopestab.search.kernels.vertices import flattest_vertex, remove_vertex, segment_length, split_segment

BEND, SLIDE, SHIFT, DRAG, STRETCH, SNAP, REPLACE, EXTRAPOLATE = range(8)
# How often each is tried.
MOVES = (
    BEND,
    BEND,
    BEND,
    SLIDE,
    SLIDE,
    SHIFT,
    SHIFT,
    SHIFT,
    DRAG,
    DRAG,
    STRETCH,
    SNAP,
    REPLACE,
    REPLACE,
    EXTRAPOLATE,
    EXTRAPOLATE,
)


@kernel
def _move_across(trial: Record, k: int, step: float) -> None:
    """Move an inner vertex across the surface, upward for a positive step."""
    run, rise = trial.x[k + 1] - trial.x[k - 1], trial.y[k + 1] - trial.y[k - 1]
    step /= math.sqrt(run * run + rise * rise)
    trial.x[k] -= step * rise
    trial.y[k] += step * run


@kernel
def _move_along(trial: Record, k: int, segment: int, step: float) -> None:
    """Move a vertex along a segment's line, or an end along the ground."""
    if k == 0:
        trial.toe += step
    elif k == trial.count - 1:
        trial.head += step
    else:
        step /= segment_length(trial, segment)
        dx, dy = trial.x[segment + 1] - trial.x[segment], trial.y[segment + 1] - trial.y[segment]
        trial.x[k] += step * dx
        trial.y[k] += step * dy


@kernel
def _offset(
    domain: SearchDomain, trial: Record, k: int, outer: int, normal: tuple[float, float], step: float
) -> None:
    """Move vertex k by `step` along `normal`, keeping it on the line of its `outer` segment or on the ground."""
    if 0 < k < trial.count - 1:
        length = segment_length(trial, outer)
        dx, dy = (
            (trial.x[outer + 1] - trial.x[outer]) / length,
            (trial.y[outer + 1] - trial.y[outer]) / length,
        )
    else:
        x, y = ground_point(domain.ground, (trial.toe if k == 0 else trial.head) + 1e-3)
        dx, dy = (x - trial.x[k]) * 1e3, (y - trial.y[k]) * 1e3
    across = dx * normal[0] + dy * normal[1]
    if abs(across) > 0.08:
        _move_along(trial, k, outer, step / across)
    elif 0 < k < trial.count - 1:
        _move_across(trial, k, step)


@inlined
def _bend(random: Any, trial: Record, step: float) -> None:
    centre = 1 + randint(random, trial.count - 2)
    reach = 1 if random_float(random) < 0.5 else 2 + randint(random, trial.count // 2)
    trial.pinned[centre] = False
    for k in range(max(centre - reach + 1, 1), min(centre + reach, trial.count - 1)):
        _move_across(trial, k, step * (1 - abs(k - centre) / reach))


@inlined
def _shift(domain: SearchDomain, random: Any, trial: Record, step: float) -> None:
    """Move one segment parallel to itself, or turn it about one of its points."""
    k = randint(random, trial.count - 1)
    length = segment_length(trial, k)
    normal = (trial.y[k] - trial.y[k + 1]) / length, (trial.x[k + 1] - trial.x[k]) / length
    near = far = step
    if random_float(random) < 0.5:
        pivot = random_float(random)
        near, far = -step * pivot, step * (1 - pivot)
    _offset(domain, trial, k, k - 1, normal, near)
    _offset(domain, trial, k + 1, k + 1, normal, far)


@inlined
def _drag(domain: SearchDomain, random: Any, trial: Record, step: float) -> None:
    """Move an end along the ground, and the vertices near it less and less."""
    end = 0 if random_float(random) < 0.5 else trial.count - 1
    _move_along(trial, end, 0, step)
    x, y = ground_point(domain.ground, trial.head if end else trial.toe)
    reach = 1 + randint(random, trial.count - 1)
    lift = y - trial.y[end] if random_float(random) < 0.5 else 0.0
    for distance in range(1, reach):
        k = abs(end - distance)
        trial.x[k] += (x - trial.x[end]) * (1 - distance / reach)
        trial.y[k] += lift * (1 - distance / reach)


@inlined
def _stretch(domain: SearchDomain, random: Any, trial: Record, step: float) -> None:
    """Lengthen one segment, and carry all that lies on one side of it along."""
    segment, last = randint(random, trial.count - 1), trial.count - 1
    step /= segment_length(trial, segment)
    dx, dy = (
        step * (trial.x[segment + 1] - trial.x[segment]),
        step * (trial.y[segment + 1] - trial.y[segment]),
    )
    if random_float(random) < 0.3:
        dy = 0.0
    first, stop = 1, segment + 1
    if random_float(random) < 0.5:
        trial.toe = ground_distance(domain.ground, trial.x[0] + dx)
    else:
        first, stop = segment + 1, last
        trial.head = ground_distance(domain.ground, trial.x[last] + dx)
    for k in range(first, stop):
        trial.x[k] += dx
        trial.y[k] += dy


@kernel
def nearest_break(breaks: Any, s: float) -> float:
    """The nearest one that is not s itself."""
    best = math.inf
    for other in breaks:
        if other != s and abs(other - s) < abs(best - s):
            best = other
    return best


@inlined
def _replace(random: Any, trial: Record, step: float, vertices: int) -> None:
    """Take away a vertex that does little, or any, and perhaps try one elsewhere."""
    if trial.count >= vertices or (trial.count > 3 and random_float(random) < 0.3):
        remove_vertex(
            trial,
            flattest_vertex(trial) if random_float(random) < 0.7 else 1 + randint(random, trial.count - 2),
        )
        if trial.count > 2 and random_float(random) < 0.15:
            return
    k = randint(random, trial.count - 1)
    split_segment(trial, k, uniform(random, 0.1, 0.9))
    _move_across(trial, k + 1, step)
    trial.pinned[k + 1] = False


@linked
def apply_move(
    domain: SearchDomain, random: RandomState, trial: TrialRecord, kind: int, step: float, vertices: int
) -> None:
    """Change a polyline of three or more vertices by about `step` metres."""
    if kind == BEND:
        _bend(random, trial, step)
    elif kind == SLIDE:
        k = 1 + randint(random, trial.count - 2)
        _move_along(trial, k, k - randint(random, 2), step)
    elif kind == SHIFT:
        _shift(domain, random, trial, step)
    elif kind == DRAG:
        _drag(domain, random, trial, step)
    elif kind == STRETCH:
        _stretch(domain, random, trial, step)
    elif kind == REPLACE:
        _replace(random, trial, step, vertices)
    elif random_float(random) < 0.7:
        trial.toe = nearest_break(domain.breaks, trial.toe)
    else:
        trial.head = nearest_break(domain.breaks, trial.head)


@kernel
def extrapolate(trial: Record, earlier: Record, share: float) -> None:
    """Go on the way that the trial has come from `earlier`."""
    trial.toe += share * (trial.toe - earlier.toe)
    trial.head += share * (trial.head - earlier.head)
    for k in range(1, trial.count - 1):
        trial.x[k] += share * (trial.x[k] - earlier.x[k])
        trial.y[k] += share * (trial.y[k] - earlier.y[k])
