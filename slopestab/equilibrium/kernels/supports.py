"""Forces of reinforcements and pile rows, where the surface crosses them."""

import math

from slopestab.equilibrium.kernels.dtypes import (
    BOND_STEPS,
    COINCIDENT,
    EMBEDMENT,
    LIMIT,
    MOMENT,
    NOT_CROSSED,
    PULL_OUT,
    SHEAR,
    TENSILE,
    Record,
    Records,
)
from slopestab.equilibrium.kernels.jit import inlined, kernel


@kernel
def _add_support(slices: Records, lane: int, support: Record, fx: float, fy: float, passive: int) -> None:
    slice_, previous = slices[support.slice], slices[support.slice - 1]
    dx = support.x - 0.5 * (previous.x[lane] + slice_.x[lane])
    dy = support.y - 0.5 * (previous.y[lane] + slice_.y[lane])
    if passive:
        slice_.passive_h[lane] -= fx
        slice_.passive_v[lane] -= fy
        slice_.passive_m[lane] += dx * fy - dy * fx
    else:
        slice_.active_h[lane] -= fx
        slice_.active_v[lane] -= fy
        slice_.active_m[lane] += dx * fy - dy * fx


@inlined
def _friction_to(element: Record, distance: float) -> float:
    place = BOND_STEPS * distance / element.length
    k = min(int(place), BOND_STEPS - 1)
    return float(element.friction[k] + (place - k) * (element.friction[k + 1] - element.friction[k]))


@kernel
def _pull_out(element: Record, start: float, stop: float) -> float:
    """The bond between two distances along the element. Unlimited bond is a huge number."""
    start, stop = max(start, element.bond_from), min(stop, element.bond_to)
    if stop <= start:
        return 0.0
    if element.bond > 0:
        return float(element.bond * (stop - start))
    return _friction_to(element, stop) - _friction_to(element, start)


@kernel
def add_reinforcement(
    element: Record, support: Record, surface: Record, slices: Records, lane: int, across_crack: bool
) -> None:
    """The element pulls along itself where it leaves the mass, through its base or its tension crack."""
    support.force, support.slice, support.bound = 0.0, 0, NOT_CROSSED
    entered = last_side = last_along = 0.0
    last = surface.slices
    # The crack is one more side of the mass, which belongs to the last slice.
    for edge in range(last + 1 + (across_crack and surface.crack_depth > 0)):
        i = min(edge, last)
        x = slices[i].x[lane] - element.x
        y = slices[i].y[lane] + (edge - i) * surface.crack_depth - element.y
        side, along = element.dx * y - element.dy * x, element.dx * x + element.dy * y
        if edge > 0 and (last_side < 0) != (side < 0):
            at = last_along + (along - last_along) * last_side / (last_side - side)
            if side < 0:
                entered = max(at, 0.0)
            elif 0 < at < element.length:
                behind = element.back_hold if element.length - at > element.facing else 0.0
                behind += _pull_out(element, at, element.length)
                front = element.front_hold if entered == 0 and at > element.facing else 0.0
                front += _pull_out(element, entered, at)
                support.force = force = min(element.tensile, behind, front)
                support.bound = TENSILE if force == element.tensile else PULL_OUT
                support.slice = i
                surface.shortens_bar |= force > 0 and element.dx + element.dy * slices[i].t[lane] < 0
                support.x, support.y = element.x + at * element.dx, element.y + at * element.dy
                _add_support(slices, lane, support, force * element.dx, force * element.dy, element.passive)
                return
        last_side, last_along = side, along


@kernel
def cross_pile_row(
    row: Record, layers: Records, support: Record, surface: Record, slices: Records, lane: int
) -> None:
    """Find the row's limit force on this surface, and `cap`, the most that it can give whatever the thrust."""
    support.limit = support.cap = support.force = 0.0
    support.slice, support.bound, support.y = 0, NOT_CROSSED, math.nan
    if not surface.start - COINCIDENT <= row.x < surface.end - COINCIDENT:
        return
    i = 1
    while i < surface.slices and slices[i].x[lane] <= row.x + COINCIDENT + surface.narrowest:
        i += 1
    y = slices[i - 1].y[lane]
    if y >= row.head:
        return
    support.x, support.y = row.x, y
    if y < row.tip:
        return
    # That of the limit pressure about the surface, per metre run.
    moment = 0.0
    for k in range(row.first, row.last):
        layer = layers[k]
        length = layer.top - max(layer.floor, y)
        if length > 0:
            growth = (layer.floor_pressure - layer.top_pressure) / (layer.top - layer.floor)
            support.limit += length * (layer.top_pressure + 0.5 * growth * length) / row.spacing
            arm = layer.top - y
            turning = layer.top_pressure * (arm - length / 2) + growth * length * (arm / 2 - length / 3)
            moment += length * turning / row.spacing
    if y < row.deepest:
        support.bound = EMBEDMENT
        return
    support.slice = i
    bending = row.moment * support.limit / moment if moment > 0 else math.inf
    support.cap = min(support.limit / row.reduction, row.shear, bending)
    support.cap_bound = SHEAR if support.cap == row.shear else MOMENT if support.cap == bending else LIMIT
    support.bound = support.cap_bound


@kernel
def set_pile_force(row: Record, support: Record, slices: Records, lane: int, force: float) -> None:
    """The row holds the slice just upslope of it."""
    t = slices[support.slice].t[lane] if row.tangent else 0.0
    change = (force - support.force) / math.sqrt(1 + t * t)
    support.force = force
    _add_support(slices, lane, support, change, change * t, row.passive)
