"""The two ends of a surface: they must reach the ground, or at the head a tension crack."""

import math

from slopestab.equilibrium.kernels.dtypes import COINCIDENT, Record, Records
from slopestab.equilibrium.kernels.jit import inlined, kernel
from slopestab.equilibrium.kernels.lookup import floor_at, line_at, strip_at


@inlined
def soil_above(strips: Records, cells: Records, point: Record, outward: float) -> float:
    """The soil above an end, just outside the mass: none where it comes out on a vertical face.

    `outward` is the distance to look, negative at the toe.
    """
    strip = strips[strip_at(strips, point.x)]
    here = floor_at(cells[strip.air], strip, point.x) - point.y
    if here <= abs(outward):
        return float(here)
    x = min(max(point.x + outward, strips[0].left), strips[len(strips) - 1].right)
    strip = strips[strip_at(strips, x)]
    return float(min(here, floor_at(cells[strip.air], strip, x) - point.y))


@kernel
def crack_position(strips: Records, cells: Records, points: Records, count: int, depth: float) -> float:
    """The x nearest the head at which the surface is `depth` deep; if it never is, that of its deepest point."""
    k = count - 1
    x: float = points[k].x
    j = strip_at(strips, x - COINCIDENT)
    deepest, deepest_x = 0.0, x
    while k > 0 and j >= 0:
        strip = strips[j]
        left: float = max(strip.left, points[k - 1].x)
        near = floor_at(cells[strip.air], strip, x) - line_at(points[k - 1], points[k], x)
        far = floor_at(cells[strip.air], strip, left) - line_at(points[k - 1], points[k], left)
        if near >= depth - COINCIDENT:
            return x
        if far > depth:
            return x - (x - left) * (depth - near) / (far - near)
        if max(near, far) > deepest + COINCIDENT:
            deepest, deepest_x = max(near, far), left if far > near + COINCIDENT else x
        x = left
        j -= strip.left >= x
        k -= points[k - 1].x >= x
    return deepest_x


@inlined
def _end_of_interslice_tension(slices: Records, surface: Record, lane: int) -> float:
    """Going down from the head, the x at which slices stop being held by tension and start to push."""
    last_x = last_push = 0.0
    for i in range(surface.slices, 1, -1):
        width = slices[i].x[lane] - slices[i - 1].x[lane]
        x: float = slices[i].x[lane] - 0.5 * width
        push = (slices[i - 1].thrust[lane] - slices[i].thrust[lane]) / width
        if push >= 0:
            if i == surface.slices:
                break
            return float(x + (last_x - x) * push / (push - last_push))
        last_x, last_push = x, push
    return float(surface.end)


@inlined
def _end_of_tension_zone(
    cells: Records, slices: Records, surface: Record, lane: int, inverse_fs: float
) -> float:
    """The x at which, coming from the head, the base leaves Rankine's zone of tension.

    The active pressure is negative while σv < 2·c·tan(45° + φ/2), here with the mobilised c and φ.
    """
    for i in range(surface.slices, 0, -1):
        slice_, cell = slices[i], cells[int(slices[i].cell[lane])]
        left, right, t = slices[i - 1].x[lane], slice_.x[lane], slice_.t[lane]
        friction = inverse_fs * slice_.tan_phi[lane]
        per_c = 2 * inverse_fs * (friction + math.sqrt(1 + friction * friction))
        # σv less its limit, at the middle of the base, and its change from there to the head's side.
        excess = slice_.stress[lane] - per_c * slice_.c[lane]
        change = 0.5 * (right - left) * (cell.stress_x - (cell.gamma + per_c * cell.c_y) * t)
        if excess + change >= 0:
            return float(right)
        if excess - change > 0:
            return float(right - 0.5 * (right - left) * (excess + change) / change)
    return float(surface.start)


@kernel
def end_of_tension(cells: Records, slices: Records, surface: Record, lane: int, inverse_fs: float) -> float:
    """The x of an "auto" crack.

    If the head is steep, the slices can pull on each other at any depth. Soil cracks only within Rankine's zone
    of tension, so the crack is no deeper than that zone.
    """
    zone = _end_of_tension_zone(cells, slices, surface, lane, min(inverse_fs, 1.0))
    return max(_end_of_interslice_tension(slices, surface, lane), zone)
