"""Descent on a polyline by random moves, each kind with a step size of its own."""

import math

from slopestab.equilibrium.kernels.dtypes import SlopeTables, SolverWorkspace
from slopestab.equilibrium.kernels.jit import ZERO, linked
from slopestab.equilibrium.kernels.simd import LANES
from slopestab.equilibrium.kernels.worst_case import solve_lanes
from slopestab.search.kernels.copying import copy_record
from slopestab.search.kernels.dtypes import JobRecord, SearchDomain, SearchWorkspace, Trials
from slopestab.search.kernels.evaluation import collect_result, slice_trial, update_fs_map
from slopestab.search.kernels.moves import EXTRAPOLATE, MOVES, REPLACE, apply_move, extrapolate
from slopestab.search.kernels.rng import log_uniform, randint, random_float
from slopestab.search.kernels.vertices import chord_length

# After the lanes, the workspace's trials hold two earlier states of the best trial.
_OLDER, _OLD = LANES, LANES + 1
_GROW, _SHRINK, _MIN_STEP = 1.5, 0.95, 3e-4


@linked
def polish(
    slope: SlopeTables,
    domain: SearchDomain,
    scratch: SolverWorkspace,
    workspace: SearchWorkspace,
    job: JobRecord,
    best: Trials,
    n: int,
) -> None:
    """Lower best[n] until its budget is spent, or a round of moves gains less than the tolerance."""
    trials, random, sizes, kinds = (
        workspace.trials,
        workspace.random,
        workspace.strategy[0].sizes,
        workspace.strategy[0].kinds,
    )
    for kind in range(EXTRAPOLATE + 1):
        sizes[kind] = job.step
    copy_record(trials[_OLDER], best[n])
    copy_record(trials[_OLD], best[n])
    spent = gains = 0
    next_review, reviewed = 40 * best[n].count, best[n].fs
    while spent < job.budget and not workspace.stop[0]:
        size, lane = chord_length(best[n]), ZERO
        for _ in range(4 * LANES):
            copy_record(trials[lane], best[n])
            kind = kinds[lane] = MOVES[randint(random, len(MOVES))]
            if kind != EXTRAPOLATE:
                step = (
                    size
                    * sizes[kind]
                    * log_uniform(random, 0.2, 4.0)
                    * (1 if random_float(random) < 0.5 else -1)
                )
                apply_move(domain, random, trials[lane], kind, step, job.vertices)
            elif trials[_OLDER].fs > best[n].fs:
                extrapolate(trials[lane], trials[_OLDER], log_uniform(random, 0.1, 2.0))
            else:
                continue
            if slice_trial(slope, domain, scratch, workspace, trials[lane], lane, job.divisions):
                lane += 1
                if lane == LANES:
                    break
        spent += LANES
        solve_lanes(slope, scratch, (1 << lane) - 1)
        before, winner = best[n].fs, -1
        for done in range(lane):
            collect_result(slope, domain.rules[0], scratch, workspace.status_counts, trials[done], done)
            change = _GROW if trials[done].fs < before else _SHRINK
            sizes[kinds[done]] = min(max(sizes[kinds[done]] * change, _MIN_STEP), 0.1)
            if trials[done].fs < best[n].fs:
                copy_record(best[n], trials[done])
                winner = done
        if winner >= 0:
            update_fs_map(domain.rules[0], workspace.fs_map, scratch.surfaces[winner], scratch.points[winner])
            gains += 1
            if kinds[winner] == REPLACE:
                copy_record(trials[_OLDER], best[n])
                copy_record(trials[_OLD], best[n])
            elif gains % 6 == 0:
                copy_record(trials[_OLDER], trials[_OLD])
                copy_record(trials[_OLD], best[n])
        if spent >= next_review:
            if not reviewed - best[n].fs > job.tolerance * best[n].fs or math.isinf(best[n].fs):
                return
            next_review, reviewed = spent + 40 * best[n].count, best[n].fs
