"""Forces on the slices from surcharges, line loads, ponded water and water in a tension crack."""

from slopestab.equilibrium.kernels.jit import inlined, kernel
from slopestab.equilibrium.kernels.lookup import floor_at, slab_at, water_at
from slopestab.equilibrium.kernels.records import TOUCH, Record, Records, Slope
from slopestab.equilibrium.kernels.simd import LANES, get, least, most, put


@kernel
def clear_forces(slices: Records, count: int) -> None:
    for i in range(count + 1):
        one = slices[i]
        put(one.water_v, 0.0)
        put(one.water_h, 0.0)
        put(one.water_m, 0.0)
        put(one.side, 0.0)
        put(one.active_v, 0.0)
        put(one.active_h, 0.0)
        put(one.active_m, 0.0)
        put(one.passive_v, 0.0)
        put(one.passive_h, 0.0)
        put(one.passive_m, 0.0)


@kernel
def locate_load(load: Record, surface: Record, slices: Records, lane: int) -> int:
    """The slice that carries a line load, or 1 if a surcharge lies on the mass; else 0."""
    if load.right > load.left:
        return 1 if load.left < surface.end and load.right > surface.start else 0
    if not surface.start - TOUCH <= load.left <= surface.end + TOUCH:
        return 0
    i = 1
    while i < surface.slices and slices[i].x[lane] < load.left:
        i += 1
    base = slices[i].y[lane] - slices[i].t[lane] * (slices[i].x[lane] - load.left)
    return i if load.y >= base - TOUCH else 0


@inlined
def _on_any(state: Record) -> bool:
    carried = 0
    for lane in range(LANES):
        carried |= state.slice[lane]
    return carried != 0


@kernel
def apply_loads(
    loads: Records, states: Records, slices: Records, count: int, kh: float, solver: Record
) -> None:
    """Put the factored loads, with their inertia, on the slices."""
    for i in range(1, count + 1):
        put(slices[i].load_v, 0.0)
        put(slices[i].load_h, 0.0)
        put(slices[i].load_m, 0.0)
    for k in range(len(loads)):
        load, state = loads[k], states[k]
        mass = load.inertia * max(load.v, 0.0)
        if load.right == load.left:
            for lane in range(LANES):
                if state.slice[lane]:
                    one, before = slices[state.slice[lane]], slices[state.slice[lane] - 1]
                    v = state.factor[lane] * (load.v + solver.kv[lane] * mass)
                    h = state.factor[lane] * (load.h + kh * mass)
                    one.load_v[lane] += v
                    one.load_h[lane] += h
                    one.load_m[lane] += h * (load.y - 0.5 * (before.y[lane] + one.y[lane]))
                    one.load_m[lane] -= v * (load.left - 0.5 * (before.x[lane] + one.x[lane]))
        elif _on_any(state):
            down = get(state.factor) * (load.v + get(solver.kv) * mass)
            outward = get(state.factor) * (load.h + kh * mass)
            for i in range(1, count + 1):
                one = slices[i]
                left, right = most(get(slices[i - 1].x), load.left), least(get(one.x), load.right)
                total = most(right - left, 0.0) * (load.q + load.q_x * (0.5 * (left + right) - load.left))
                put(one.load_v, get(one.load_v) + total * down)
                put(one.load_h, get(one.load_h) + total * outward)
                put(one.load_m, get(one.load_m) + total * outward * get(one.height))


@inlined
def _on_face(gamma: float, level: float, low: float, high: float) -> tuple[float, float]:
    """The force of still water on a vertical face, and its moment about the face's foot."""
    deep, shallow = max(level - low, 0.0), max(level - max(high, low), 0.0)
    force = 0.5 * gamma * (deep * deep - shallow * shallow)
    return force, force * deep - gamma * (deep**3 - shallow**3) / 3


@inlined
def _push(slices: Records, i: int, lane: int, h: float, y: float, moment: float) -> None:
    """Add a force towards the toe to slice i, given its moment about level y."""
    slices[i].water_h[lane] += h
    slices[i].water_m[lane] += moment + h * (y - 0.5 * (slices[i - 1].y[lane] + slices[i].y[lane]))


@inlined
def _still_level(slope: Slope, surface: Record) -> float:
    """The lowest level of the water over a mass that is wholly under it; else far below."""
    j, level = slab_at(slope.slabs, surface.start + TOUCH), 1e30
    while j < len(slope.slabs) and slope.slabs[j].left < surface.end - TOUCH:
        slab = slope.slabs[j]
        middle = 0.5 * (slab.left + slab.right)
        if water_at(slab, middle) < floor_at(slope.cells[slab.air], slab, middle) - TOUCH:
            return -1e30
        level = min(level, water_at(slab, middle))
        j += 1
    return level


@kernel
def add_ponded_water(slope: Slope, surface: Record, slices: Records, lane: int) -> None:
    """Pressure normal to the ground, on vertical faces too, and the still water's share of the side forces."""
    slabs, settings = slope.slabs, slope.settings[0]
    gamma, still_level = settings.gamma_water, _still_level(slope, surface)
    j = slab_at(slabs, surface.start - TOUCH)
    last_ground, last_level = surface.start_y, water_at(slabs[j], surface.start)
    for i in range(1, surface.slices + 1):
        left, right, base = slices[i - 1].x[lane], slices[i].x[lane], slices[i - 1].y[lane]
        middle = 0.5 * (left + right)
        while middle > slabs[j].right:
            j += 1
        slab = slabs[j]
        air = slope.cells[slab.air]
        ground, level = floor_at(air, slab, left), water_at(slab, left)
        weight = gamma * max(water_at(slab, middle) - floor_at(air, slab, middle), 0.0) * (right - left)
        slices[i].water_v[lane] += weight
        _push(slices, i, lane, -weight * air.floor_slope, floor_at(air, slab, middle), 0.0)
        if ground > last_ground:
            force, moment = _on_face(gamma, last_level, last_ground, ground)
            _push(slices, i, lane, -force, last_ground, -moment)
        elif i > 1:
            force, moment = _on_face(gamma, level, ground, last_ground)
            _push(slices, i - 1, lane, force, ground, moment)
        if i > 1:
            side = _on_face(gamma, min(level, still_level), base, min(ground, last_ground))[0]
            slices[i - 1].side[lane] = side
            _push(slices, i - 1, lane, side, base, 0.0)
            _push(slices, i, lane, -side, base, 0.0)
        last_ground, last_level = floor_at(air, slab, right), water_at(slab, right)


@kernel
def add_head_water(slope: Slope, surface: Record, slices: Records, lane: int, fill: float) -> None:
    """Water against the head: a crack's `fill`, or the pond if it stands over the crack or the face."""
    slabs, end, foot = slope.slabs, surface.end, surface.end_y
    inside, outside = slabs[slab_at(slabs, end - TOUCH)], slabs[slab_at(slabs, end + TOUCH)]
    top = floor_at(slope.cells[inside.air], inside, end)
    rim = floor_at(slope.cells[outside.air], outside, end)
    depth = min(top, rim) - foot
    surface.crack_depth = depth if depth > slope.settings[0].end_tolerance else 0.0
    level = water_at(outside, end)
    if level <= rim + TOUCH:
        level = foot + fill * surface.crack_depth
    force, moment = _on_face(slope.settings[0].gamma_water, level, foot, top)
    surface.crack_water = force
    _push(slices, surface.slices, lane, force, foot, moment)
