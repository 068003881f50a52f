"""From a lane's points to its slices, and the forces on them that no load case changes."""

import math

from slopestab.equilibrium.kernels.admissibility import check_kinematics
from slopestab.equilibrium.kernels.base_strength import choose_weaker_sides
from slopestab.equilibrium.kernels.base_values import set_base_values
from slopestab.equilibrium.kernels.dtypes import (
    AUTO_CRACK,
    BISHOP,
    COINCIDENT,
    JANBU_CORRECTED,
    OK,
    OUTSIDE,
    Record,
    Records,
    SlopeTables,
    SolverWorkspace,
)
from slopestab.equilibrium.kernels.ends import crack_position, soil_above
from slopestab.equilibrium.kernels.jit import ZERO, inlined, kernel, linked
from slopestab.equilibrium.kernels.loads import add_head_water, add_ponded_water, clear_forces, locate_load
from slopestab.equilibrium.kernels.simd import LANES
from slopestab.equilibrium.kernels.slicing import cut_slices, pad_slices
from slopestab.equilibrium.kernels.supports import add_reinforcement, cross_pile_row


@kernel
def check_shape(settings: Record, strips: Records, cells: Records, points: Records, surface: Record) -> int:
    """Check the shape and the ends of a polyline, and find its tension crack."""
    toe, head = points[0], points[surface.points - 1]
    if not (surface.points > 1 and toe.x >= strips[0].left and head.x <= strips[len(strips) - 1].right):
        return OUTSIDE
    status = check_kinematics(points, surface.points)
    if status != OK:
        return status
    tolerance, crack = settings.end_tolerance, settings.crack_depth
    if soil_above(strips, cells, toe, -tolerance) > tolerance:
        return OUTSIDE
    if crack != AUTO_CRACK and soil_above(strips, cells, head, tolerance) > crack + tolerance:
        return OUTSIDE
    surface.crack_x = crack_position(strips, cells, points, surface.points, crack) if crack > 0 else head.x
    if surface.crack_x <= toe.x + COINCIDENT:
        surface.crack_x = head.x
    return OK


@inlined
def _from_chord(surface: Record, slices: Records, lane: int, solver: Record) -> None:
    """Janbu's f0, and the default axis: the centre of the arc with the same chord and sag."""
    run, rise = surface.end - surface.start, surface.end_y - surface.start_y
    chord = math.sqrt(run * run + rise * rise)
    sag, cohesive, frictional = 0.0, False, False
    for i in range(1, surface.slices + 1):
        slice_ = slices[i]
        sag = max(
            sag, ((slice_.x[lane] - surface.start) * rise - (slice_.y[lane] - surface.start_y) * run) / chord
        )
        cohesive, frictional = cohesive or slice_.c[lane] > 0, frictional or slice_.tan_phi[lane] > 0
    b = 0.5 if cohesive and frictional else 0.69 if cohesive else 0.31
    surface.f0 = 1 + b * (sag / chord - 1.4 * (sag / chord) ** 2)
    if math.isnan(surface.axis_x):
        sag = max(sag, 1e-4 * chord)
        distance = max(chord / (8 * sag) - sag / (2 * chord), 0.0)
        solver.axis_x[lane] = surface.start + 0.5 * run - distance * rise
        solver.axis_y[lane] = surface.start_y + 0.5 * rise + distance * run
    else:
        solver.axis_x[lane], solver.axis_y[lane] = surface.axis_x, surface.axis_y


@linked
def _add_fixed_forces(slope: SlopeTables, scratch: SolverWorkspace, lane: int, fill: float) -> None:
    surface, slices = scratch.surfaces[lane], scratch.slices
    if slope.settings[0].ponded:
        add_ponded_water(slope, surface, slices, lane)
    if slope.settings[0].ponded or slope.settings[0].crack_depth != 0:
        add_head_water(slope, surface, slices, lane, fill)
    surface.shortens_bar, across_crack = False, not slope.settings[0].crack_cuts_bars
    for k in range(len(slope.reinforcements)):
        add_reinforcement(
            slope.reinforcements[k], scratch.reinforcements[lane, k], surface, slices, lane, across_crack
        )
    for k in range(len(slope.pile_rows)):
        cross_pile_row(slope.pile_rows[k], slope.pile_layers, scratch.piles[lane, k], surface, slices, lane)
    for k in range(len(slope.loads)):
        scratch.loads[k].slice[lane] = locate_load(slope.loads[k], surface, slices, lane)


@linked
def load_lanes(slope: SlopeTables, scratch: SolverWorkspace, lanes: int, fill: float) -> int:
    """Pad the sliced `lanes` to one number of slices, and add the forces of water and supports. Returns that number."""
    settings, solver, slices = slope.settings[0], scratch.solver[0], scratch.slices
    count = ZERO
    for lane in range(LANES):
        if lanes >> lane & 1:
            count = max(count, scratch.surfaces[lane].slices + 1)
    if settings.loaded:
        clear_forces(slices, count)
    for lane in range(LANES):
        surface = scratch.surfaces[lane]
        if not lanes >> lane & 1:
            continue
        pad_slices(surface, slices, lane, count)
        # Stages 2 and 3 of a drawdown set their own.
        if settings.nonlinear and len(slope.settings) == 1:
            set_base_values(slope, surface, slices, lane)
        if surface.on_contact:
            choose_weaker_sides(slope, surface, slices, solver, lane, ZERO)
        solver.start[lane], solver.span[lane] = surface.start, surface.end - surface.start
        solver.axis_y[lane] = surface.end_y
        if settings.method >= BISHOP:
            _from_chord(surface, slices, lane, solver)
        if settings.method != JANBU_CORRECTED:
            surface.f0 = 1.0
        if settings.loaded:
            _add_fixed_forces(slope, scratch, lane, fill)
    return count


@inlined
def slice_polyline(slope: SlopeTables, scratch: SolverWorkspace, lane: int) -> int:
    """Admit and slice the polyline in `batch.points[lane]`; returns its status."""
    surface, points = scratch.surfaces[lane], scratch.points[lane]
    status = check_shape(slope.settings[0], slope.strips, slope.cells, points, surface)
    if status == OK:
        status = cut_slices(slope.strips, slope.cells, points, surface, scratch.slices, lane)
    return status
