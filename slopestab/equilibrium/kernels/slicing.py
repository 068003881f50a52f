"""From a polyline to slices, with an edge at every strip edge, vertex and crossing of a boundary."""

import numpy as np

from slopestab.equilibrium.kernels.base_strength import cells_in_reach
from slopestab.equilibrium.kernels.dtypes import (
    ABOVE_GROUND,
    COINCIDENT,
    KINK,
    OK,
    Cells,
    LaneSurface,
    Points,
    Record,
    Records,
    Slices,
    Strips,
)
from slopestab.equilibrium.kernels.jit import ONE, ZERO, inlined, kernel, linked, unsigned
from slopestab.equilibrium.kernels.lookup import floor_at, floor_gaps, strip_at

# In m. The last piece of base before a tension crack is left off if it is shorter than this.
_SHORTEST_AT_CRACK = 0.01
# In kPa. With this much cohesion, even a few centimetres of base change Fs.
_HARD = 100.0
# In m: the distance to a boundary that does not exist.
_FAR = 1e30


@inlined
def _starts_above(near: float, far: float) -> bool:
    # A piece on a boundary is in the cell above, until `choose_weaker_sides` looks at both.
    return (near > COINCIDENT) | ((near >= -COINCIDENT) & (far >= -COINCIDENT))


@inlined
def _next_cell(
    cells: Records, strip: Record, guess: int, x: float, y: float, t: float, stop: float
) -> tuple[int, float, float]:
    """The cell that the surface enters at (x, y), and the x up to which it stays there, which is `stop` at most.

    The third value is the distance in level from the middle of that piece to the nearer boundary.
    """
    dx, width, index = x - strip.left, stop - x, guess
    near, far = floor_gaps(cells[unsigned(index)], dx, y, t, width)
    while not _starts_above(near, far):
        index += 1
        near, far = floor_gaps(cells[unsigned(index)], dx, y, t, width)
    top_near = top_far = -_FAR
    while index > strip.air:
        top_near, top_far = floor_gaps(cells[unsigned(index - 1)], dx, y, t, width)
        if not _starts_above(top_near, top_far):
            break
        index -= 1
        near, far, top_near, top_far = top_near, top_far, -_FAR, -_FAR
    if max(top_far, -far) <= COINCIDENT:
        return index, stop, 0.5 * min(near + far, -top_near - top_far)
    share = top_near / (top_near - top_far) if top_far > COINCIDENT else 1.0
    if far < -COINCIDENT:
        share = min(share, near / (near - far))
    if share < 1:
        stop = min(stop, max(x + share * width, x + 1e-10))
    half = 0.5 * share
    return index, stop, min(near + half * (far - near), -top_near - half * (top_far - top_near))


@inlined
def _slope_to(points: Records, k: int) -> float:
    end, start = points[unsigned(k)], points[unsigned(k - 1)]
    return float((end.y - start.y) / (end.x - start.x))


@inlined
def _fill(slice_: Record, lane: int, cell: Record, dx: float, y: float) -> None:
    """What the cell gives to a slice whose base has its middle at (dx, y)."""
    above = cell.stress + cell.stress_x * dx
    slice_.stress[lane] = above - cell.gamma * y
    slice_.moment[lane] = (
        cell.moment + (cell.moment_x + cell.moment_xx * dx) * dx + (0.5 * cell.gamma * y - above) * y
    )
    slice_.u[lane] = cell.u + cell.u_x * dx + cell.u_y * y
    slice_.c[lane] = cell.c + cell.c_y * y
    slice_.tan_phi[lane] = cell.tan_phi


@linked
def cut_slices(
    strips: Strips, cells: Cells, points: Points, surface: LaneSurface, slices: Slices, lane: int
) -> int:
    """Slice the surface up to its crack. Ends that stick out of the ground are left off.

    A piece that is narrower than `surface.narrowest` joins a neighbour on the same segment.
    """
    x, y, end = points[0].x, points[0].y, surface.crack_x
    per_metre = surface.divisions / (end - x)
    j = strip_at(strips, x)
    strip = strips[j]
    index = strip.air + 1
    k = count = at_vertex = ZERO
    t = depth = area = 0.0
    top, tolerance = y, surface.contact_tolerance
    shortest_last = min(_SHORTEST_AT_CRACK, 0.002 * (end - x)) if end < points[surface.points - 1].x else 0.0
    has_exited = entered = on_contact = False
    vertex_x, next_t = x, _slope_to(points, ONE)
    while x < end:
        if x >= vertex_x:
            k, at_vertex, y = k + 1, count, points[unsigned(k)].y
            # Dividing one segment ahead keeps the processor from waiting for the result.
            vertex_x, t, next_t = (
                points[unsigned(k)].x,
                next_t,
                _slope_to(points, min(k + 1, surface.points - 1)),
            )
        if x >= strip.right:
            j += 1
            index = min(index - strip.air + strips[j].air, strips[j].base - 1)
            strip = strips[j]
        index, stop, clearance = _next_cell(cells, strip, index, x, y, t, min(vertex_x, strip.right, end))
        width, cell = stop - x, cells[unsigned(index)]
        if index != strip.air and not entered:
            slices[0].x[lane] = surface.start = x
            slices[0].y[lane] = surface.start_y = y
        entered = count > 0 or index != strip.air
        ground = cells[unsigned(strip.air)]
        height, opening = floor_at(ground, strip, x) - y, ground.floor_slope - t
        narrow = wedge = False
        if width < 5 * tolerance:
            # Beside an end, rounding can leave a wedge of a hard layer where that crops out.
            hard = cell.barrier != OK or cell.envelope >= 0 or cell.c >= _HARD
            wedge = hard and max(abs(height), abs(height + opening * width)) < tolerance
            # Under a face that leans by a millimetre, the narrowest piece can carry a pond.
            joins = abs(ground.floor_slope) * width < tolerance
            narrow = wedge or (joins and width < surface.narrowest)
        ends_segment = stop == min(vertex_x, end)
        if index == strip.air:
            has_exited = has_exited or (count > 0 and width > COINCIDENT and not narrow)
        elif count > 0 and stop == end and width * width * (1 + t * t) < shortest_last * shortest_last:
            # The water and the bars in a crack act on the last slice, which must be a real one.
            break
        elif narrow and ends_segment and count > at_vertex and not has_exited:
            slices[count].x[lane] = surface.end = stop
            slices[count].y[lane] = surface.end_y = y + t * width
        elif ends_segment or not narrow or (stop - slices[count].x[lane] >= surface.narrowest and not wedge):
            upper = lower = own = index
            if tolerance > 0 and clearance <= 1.01 * tolerance * (1 + abs(t)):
                upper, lower = cells_in_reach(
                    cells, strip, index, points[k - 1], points[k], x, width, tolerance
                )
                on_contact |= upper != lower
                for other in range(upper, lower + 1):
                    own = other if cells[own].barrier != OK and cells[other].barrier == OK else own
                cell = cells[own]
            if cell.barrier != OK or has_exited:
                return ABOVE_GROUND if has_exited else int(cell.barrier)
            parts = max(np.ceil(width * per_metre - 1e-6), 1.0)
            if count + int(parts) + 2 > len(slices):
                return KINK
            step = width / parts
            depth = max(depth, height, height + opening * width)
            top = max(top, y + height + max(ground.floor_slope, 0.0) * width)
            area += (height + 0.5 * opening * width) * width
            middle, dx = 0.5 * step, x - strip.left
            for _ in range(int(parts)):
                count += 1
                slice_ = slices[unsigned(count)]
                _fill(slice_, lane, cell, dx + middle, y + t * middle)
                slice_.height[lane] = height + opening * middle
                slice_.x[lane] = x + middle + 0.5 * step
                slice_.y[lane] = y + t * (middle + 0.5 * step)
                slice_.t[lane] = t
                slice_.cell[lane], slice_.upper_cell[lane], slice_.lower_cell[lane] = own, upper, lower
                middle += step
            surface.end, surface.end_y = stop, y + t * width
        x, y = stop, y + t * width
    surface.slices, surface.on_contact = count, on_contact
    surface.depth, surface.area, surface.top = depth, area, top
    return OK if count > 0 else ABOVE_GROUND


@kernel
def pad_slices(surface: Record, slices: Records, lane: int, count: int) -> None:
    """Fill a lane up to slice `count` with slices of no width, which change nothing."""
    for i in range(surface.slices + 1, count + 1):
        slice_ = slices[i]
        slice_.x[lane], slice_.y[lane] = surface.end, surface.end_y
        slice_.t[lane] = slice_.tan_phi[lane] = slice_.c[lane] = slice_.u[lane] = 0.0
        slice_.stress[lane] = slice_.moment[lane] = slice_.height[lane] = 0.0
