"""Descent on a polyline by random moves, each kind with a step size of its own."""

import math

from slopestab.equilibrium.kernels.jit import ZERO, kernel
from slopestab.equilibrium.kernels.records import Batch, Record, Records, Slope
from slopestab.equilibrium.kernels.simd import LANES
from slopestab.equilibrium.kernels.worst_case import solve
from slopestab.search.kernels.assessing import collect, paint, stage
from slopestab.search.kernels.chance import any_scale, below, uniform
from slopestab.search.kernels.moves import MOVES, ONWARD, REPLACE, carry_on, move
from slopestab.search.kernels.records import Desk, Domain
from slopestab.search.kernels.vertices import size_of

# After the lanes, the workspace's trials hold two earlier states of the best trial.
_OLDER, _OLD = LANES, LANES + 1
_GROW, _SHRINK, _LEAST_STEP = 1.5, 0.95, 3e-4


@kernel
def polish(
    slope: Slope, domain: Domain, batch: Batch, desk: Desk, job: Record, best: Records, n: int
) -> None:
    """Lower best[n] until its budget is spent, or a round of moves gains less than the tolerance."""
    trials, random, sizes, kinds = desk.trials, desk.random, desk.strategy[0].sizes, desk.strategy[0].kinds
    for kind in range(ONWARD + 1):
        sizes[kind] = job.step
    trials[_OLDER] = trials[_OLD] = best[n]
    spent = gains = 0
    next_review, reviewed = 40 * best[n].count, best[n].fs
    while spent < job.budget and not desk.stop[0]:
        size, lane = size_of(best[n]), ZERO
        for _ in range(4 * LANES):
            trials[lane] = best[n]
            kind = kinds[lane] = MOVES[below(random, len(MOVES))]
            if kind != ONWARD:
                step = size * sizes[kind] * any_scale(random, 0.2, 4.0) * (1 if uniform(random) < 0.5 else -1)
                move(domain, random, trials[lane], kind, step, job.vertices)
            elif trials[_OLDER].fs > best[n].fs:
                carry_on(trials[lane], trials[_OLDER], any_scale(random, 0.1, 2.0))
            else:
                continue
            if stage(slope, domain, batch, desk, trials[lane], lane, job.divisions):
                lane += 1
                if lane == LANES:
                    break
        spent += LANES
        solve(slope, batch, (1 << lane) - 1)
        before, winner = best[n].fs, -1
        for done in range(lane):
            collect(slope, domain.rules[0], batch, desk.tally, trials[done], done)
            change = _GROW if trials[done].fs < before else _SHRINK
            sizes[kinds[done]] = min(max(sizes[kinds[done]] * change, _LEAST_STEP), 0.1)
            if trials[done].fs < best[n].fs:
                best[n], winner = trials[done], done
        if winner >= 0:
            paint(domain.rules[0], desk.fs_map, batch.surfaces[winner], batch.points[winner])
            gains += 1
            if kinds[winner] == REPLACE:
                trials[_OLDER] = trials[_OLD] = best[n]
            elif gains % 6 == 0:
                trials[_OLDER] = trials[_OLD]
                trials[_OLD] = best[n]
        if spent >= next_review:
            if not reviewed - best[n].fs > job.tolerance * best[n].fs or math.isinf(best[n].fs):
                return
            next_review, reviewed = spent + 40 * best[n].count, best[n].fs
