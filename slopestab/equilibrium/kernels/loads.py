"""Forces on the slices from surcharges, line loads, ponded water and water in a tension crack."""

from slopestab.equilibrium.kernels.dtypes import COINCIDENT, Record, Records, SlopeTables
from slopestab.equilibrium.kernels.jit import inlined, kernel
from slopestab.equilibrium.kernels.lookup import floor_at, strip_at, water_at
from slopestab.equilibrium.kernels.simd import LANES, load_vector, maximum, minimum, store_vector


@kernel
def clear_forces(slices: Records, count: int) -> None:
    for i in range(count + 1):
        slice_ = slices[i]
        store_vector(slice_.water_v, 0.0)
        store_vector(slice_.water_h, 0.0)
        store_vector(slice_.water_m, 0.0)
        store_vector(slice_.side, 0.0)
        store_vector(slice_.active_v, 0.0)
        store_vector(slice_.active_h, 0.0)
        store_vector(slice_.active_m, 0.0)
        store_vector(slice_.passive_v, 0.0)
        store_vector(slice_.passive_h, 0.0)
        store_vector(slice_.passive_m, 0.0)


@kernel
def locate_load(load: Record, surface: Record, slices: Records, lane: int) -> int:
    """The slice that carries a line load, or 1 if a surcharge lies on the mass; else 0."""
    if load.right > load.left:
        return 1 if load.left < surface.end and load.right > surface.start else 0
    if not surface.start - COINCIDENT <= load.left <= surface.end + COINCIDENT:
        return 0
    i = 1
    while i < surface.slices and slices[i].x[lane] < load.left:
        i += 1
    base = slices[i].y[lane] - slices[i].t[lane] * (slices[i].x[lane] - load.left)
    return i if load.y >= base - COINCIDENT else 0


@inlined
def _on_any(state: Record) -> bool:
    carried = 0
    for lane in range(LANES):
        carried |= state.slice[lane]
    return carried != 0


@kernel
def _apply_buried_load(load: Record, slices: Records, count: int, lane: int, v: float, h: float) -> None:
    """It bears on the slices whose base is under its level. (v, h) is the force for each kN of its pressure."""
    for i in range(1, count + 1):
        slice_, previous = slices[i], slices[i - 1]
        left, right = max(previous.x[lane], load.left), min(slice_.x[lane], load.right)
        above_base = load.y - 0.5 * (previous.y[lane] + slice_.y[lane])
        if right > left and above_base >= -COINCIDENT:
            total = (right - left) * (load.q + load.q_x * (0.5 * (left + right) - load.left))
            slice_.load_v[lane] += total * v
            slice_.load_h[lane] += total * h
            slice_.load_m[lane] += total * h * above_base


@kernel
def apply_loads(
    loads: Records, states: Records, slices: Records, count: int, kh: float, solver: Record
) -> None:
    """Put the factored loads, with their inertia, on the slices."""
    for i in range(1, count + 1):
        store_vector(slices[i].load_v, 0.0)
        store_vector(slices[i].load_h, 0.0)
        store_vector(slices[i].load_m, 0.0)
    for k in range(len(loads)):
        load, state = loads[k], states[k]
        mass = load.inertia * max(load.v, 0.0)
        if load.right == load.left:
            for lane in range(LANES):
                if state.slice[lane]:
                    slice_, previous = slices[state.slice[lane]], slices[state.slice[lane] - 1]
                    v = state.factor[lane] * (load.v + solver.kv[lane] * mass)
                    h = state.factor[lane] * (load.h + kh * mass)
                    slice_.load_v[lane] += v
                    slice_.load_h[lane] += h
                    slice_.load_m[lane] += h * (load.y - 0.5 * (previous.y[lane] + slice_.y[lane]))
                    slice_.load_m[lane] -= v * (load.left - 0.5 * (previous.x[lane] + slice_.x[lane]))
        elif load.buried:
            for lane in range(LANES):
                if state.slice[lane]:
                    v = state.factor[lane] * (load.v + solver.kv[lane] * mass)
                    _apply_buried_load(
                        load, slices, count, lane, v, state.factor[lane] * (load.h + kh * mass)
                    )
        elif _on_any(state):
            down = load_vector(state.factor) * (load.v + load_vector(solver.kv) * mass)
            outward = load_vector(state.factor) * (load.h + kh * mass)
            for i in range(1, count + 1):
                slice_ = slices[i]
                left, right = (
                    maximum(load_vector(slices[i - 1].x), load.left),
                    minimum(load_vector(slice_.x), load.right),
                )
                total = maximum(right - left, 0.0) * (load.q + load.q_x * (0.5 * (left + right) - load.left))
                store_vector(slice_.load_v, load_vector(slice_.load_v) + total * down)
                store_vector(slice_.load_h, load_vector(slice_.load_h) + total * outward)
                store_vector(
                    slice_.load_m, load_vector(slice_.load_m) + total * outward * load_vector(slice_.height)
                )


@inlined
def _hydrostatic_force(gamma: float, level: float, low: float, high: float) -> tuple[float, float]:
    """The force of still water on a vertical face, and its moment about the face's foot."""
    deep, shallow = max(level - low, 0.0), max(level - max(high, low), 0.0)
    force = 0.5 * gamma * (deep * deep - shallow * shallow)
    return force, force * deep - gamma * (deep**3 - shallow**3) / 3


@inlined
def _add_horizontal_force(slices: Records, i: int, lane: int, h: float, y: float, moment: float) -> None:
    """Add a force towards the toe to slice i, given its moment about level y."""
    slices[i].water_h[lane] += h
    slices[i].water_m[lane] += moment + h * (y - 0.5 * (slices[i - 1].y[lane] + slices[i].y[lane]))


@inlined
def _still_level(slope: SlopeTables, surface: Record) -> float:
    """The lowest level of the water over a mass that is wholly under it; else far below."""
    j, level = strip_at(slope.strips, surface.start + COINCIDENT), 1e30
    while j < len(slope.strips) and slope.strips[j].left < surface.end - COINCIDENT:
        strip = slope.strips[j]
        middle = 0.5 * (strip.left + strip.right)
        if (
            water_at(slope.settings[0], strip, middle)
            < floor_at(slope.cells[strip.air], strip, middle) - COINCIDENT
        ):
            return -1e30
        level = min(level, water_at(slope.settings[0], strip, middle))
        j += 1
    return level


@kernel
def add_ponded_water(slope: SlopeTables, surface: Record, slices: Records, lane: int) -> None:
    """Pressure normal to the ground, on vertical faces too, and the still water's share of the side forces."""
    strips, settings = slope.strips, slope.settings[0]
    gamma, still_level = settings.gamma_water, _still_level(slope, surface)
    j = strip_at(strips, surface.start - COINCIDENT)
    last_ground, last_level = surface.start_y, water_at(settings, strips[j], surface.start)
    for i in range(1, surface.slices + 1):
        left, right, base = slices[i - 1].x[lane], slices[i].x[lane], slices[i - 1].y[lane]
        middle = 0.5 * (left + right)
        while middle > strips[j].right:
            j += 1
        strip = strips[j]
        air = slope.cells[strip.air]
        ground, level = floor_at(air, strip, left), water_at(settings, strip, left)
        weight = (
            gamma
            * max(water_at(settings, strip, middle) - floor_at(air, strip, middle), 0.0)
            * (right - left)
        )
        slices[i].water_v[lane] += weight
        _add_horizontal_force(slices, i, lane, -weight * air.floor_slope, floor_at(air, strip, middle), 0.0)
        if ground > last_ground:
            force, moment = _hydrostatic_force(gamma, last_level, last_ground, ground)
            _add_horizontal_force(slices, i, lane, -force, last_ground, -moment)
        elif i > 1:
            force, moment = _hydrostatic_force(gamma, level, ground, last_ground)
            _add_horizontal_force(slices, i - 1, lane, force, ground, moment)
        if i > 1:
            side = _hydrostatic_force(gamma, min(level, still_level), base, min(ground, last_ground))[0]
            slices[i - 1].side[lane] = side
            _add_horizontal_force(slices, i - 1, lane, side, base, 0.0)
            _add_horizontal_force(slices, i, lane, -side, base, 0.0)
        last_ground, last_level = floor_at(air, strip, right), water_at(settings, strip, right)


@kernel
def add_head_water(slope: SlopeTables, surface: Record, slices: Records, lane: int, fill: float) -> None:
    """Water against the head: a crack's `fill`, or the pond if it stands over the crack or the face."""
    strips, end, foot = slope.strips, surface.end, surface.end_y
    inside, outside = strips[strip_at(strips, end - COINCIDENT)], strips[strip_at(strips, end + COINCIDENT)]
    top = floor_at(slope.cells[inside.air], inside, end)
    top_outside = floor_at(slope.cells[outside.air], outside, end)
    depth = min(top, top_outside) - foot
    surface.crack_depth = depth if depth > slope.settings[0].end_tolerance else 0.0
    level = water_at(slope.settings[0], outside, end)
    if level <= top_outside + COINCIDENT:
        level = foot + fill * surface.crack_depth
    force, moment = _hydrostatic_force(slope.settings[0].gamma_water, level, foot, top)
    surface.crack_water = force
    _add_horizontal_force(slices, surface.slices, lane, force, foot, moment)
