"""The Fs of trials, LANES at a time."""

import math
from typing import Any

from slopestab.equilibrium.kernels.dtypes import (
    ABOVE_GROUND,
    OK,
    SHORT_SEGMENT,
    SPENCER,
    TOO_SHALLOW,
    TOO_SMALL,
    TOO_STEEP,
    Record,
    Records,
    SlopeTables,
    SolverWorkspace,
)
from slopestab.equilibrium.kernels.jit import ZERO, kernel, linked
from slopestab.equilibrium.kernels.preparation import slice_polyline
from slopestab.equilibrium.kernels.worst_case import solve_lanes
from slopestab.search.kernels.dtypes import SearchDomain, SearchWorkspace, TrialRecord, Trials
from slopestab.search.kernels.overlap import is_listed
from slopestab.search.kernels.rules import check_rules, relative_size
from slopestab.search.kernels.tracing import is_steep_v, least_run, trace_trial


@linked
def slice_trial(
    slope: SlopeTables,
    domain: SearchDomain,
    scratch: SolverWorkspace,
    workspace: SearchWorkspace,
    trial: TrialRecord,
    lane: int,
    divisions: int,
) -> bool:
    """Trace and slice a trial into a lane. Returns False if it is refused, or repeats a listed surface."""
    surface, points, rules = scratch.surfaces[lane], scratch.points[lane], domain.rules[0]
    trial.fs = math.inf
    status = trace_trial(slope, domain, trial, surface, points, divisions)
    if status == OK:
        status = check_rules(rules, slope.loads, domain.obstacles, points, surface.points)
    if status == OK:
        surface.divisions = divisions
        status = slice_polyline(slope, scratch, lane)
    if status == OK:
        # A part that sticks out of the ground would move an end, perhaps out of its window.
        if surface.start - points[0].x + surface.crack_x - surface.end > 1e-4 * (surface.end - surface.start):
            status = ABOVE_GROUND
        elif surface.depth < rules.min_depth:
            status = TOO_SHALLOW
        elif not rules.local and relative_size(slope, rules, surface) < 1:
            status = TOO_SMALL
        elif is_listed(domain.ground, workspace, surface, points):
            return False
    workspace.status_counts[status] += status != OK
    return status == OK


@kernel
def collect_result(
    slope: SlopeTables, rules: Record, scratch: SolverWorkspace, status_counts: Any, trial: Record, lane: int
) -> None:
    """Copy a lane's Fs to its trial. Some rules can refuse the trial only now, because they need the solution."""
    surface = scratch.surfaces[lane]
    # An "auto" crack may have made the mass smaller.
    trial.size = relative_size(slope, rules, surface)
    if surface.status == OK:
        rigorous = slope.settings[0].method <= SPENCER and not surface.by_forces
        span = surface.end - surface.start
        last_width = surface.end - scratch.slices[surface.slices - 1].x[lane]
        if (trial.size < 1) != rules.local:
            surface.status = TOO_SMALL
        elif trial.count > 2 and (surface.shortens_bar or (rigorous and is_steep_v(trial, surface.lam))):
            surface.status = TOO_STEEP
        elif (
            trial.count > 2
            and surface.crack_depth > 0
            and last_width < min(least_run(span), 0.25 * span / surface.divisions)
        ):
            surface.status = SHORT_SEGMENT
        surface.fs = surface.fs if surface.status == OK else math.inf
    status_counts[surface.status] += 1
    trial.fs, trial.start, trial.end, trial.depth = surface.fs, surface.start, surface.end, surface.depth


@kernel
def update_fs_map(rules: Record, fs_map: Any, surface: Record, points: Records) -> None:
    """Lower the map to the surface's Fs in every cell that it passes."""
    rows, columns = fs_map.shape
    for k in range(1, surface.points):
        a, b = points[k - 1], points[k]
        if a.x >= surface.end:
            return
        share = min((surface.end - a.x) / (b.x - a.x), 1.0)
        x, y = (a.x - rules.map_x) * rules.per_map_x, (a.y - rules.map_y) * rules.per_map_y
        dx, dy = share * (b.x - a.x) * rules.per_map_x, share * (b.y - a.y) * rules.per_map_y
        steps = int(max(dx, abs(dy))) + 1
        dx, dy = dx / steps, dy / steps
        for step in range(steps):
            row, column = min(int(y + step * dy), rows - 1), min(int(x + step * dx), columns - 1)
            fs_map[row, column] = min(fs_map[row, column], surface.fs)


@linked
def evaluate_trials(
    slope: SlopeTables,
    domain: SearchDomain,
    scratch: SolverWorkspace,
    workspace: SearchWorkspace,
    trials: Trials,
    divisions: int,
) -> None:
    """Analyse each trial, and put it on the map."""
    for n in range(len(trials)):
        trials[n].fs = math.inf
    lane = ZERO
    for n in range(len(trials) + 1):
        if n < len(trials) and slice_trial(slope, domain, scratch, workspace, trials[n], lane, divisions):
            scratch.surfaces[lane].source = n
            lane += 1
        if lane == len(scratch.surfaces) or (lane and n == len(trials)):
            solve_lanes(slope, scratch, (1 << lane) - 1)
            for done in range(lane):
                collect_result(
                    slope,
                    domain.rules[0],
                    scratch,
                    workspace.status_counts,
                    trials[scratch.surfaces[done].source],
                    done,
                )
                if scratch.surfaces[done].status == OK:
                    update_fs_map(
                        domain.rules[0], workspace.fs_map, scratch.surfaces[done], scratch.points[done]
                    )
            lane = ZERO
            if workspace.stop[0]:
                return
