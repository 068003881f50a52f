"""Descent by an evolution strategy that learns the valley's shape (MA-ES, after Beyer and Sendhoff).

It needs no gradient, and follows the sharp creases that boundaries cut into Fs.
"""

import math

from slopestab.equilibrium.kernels.dtypes import Record, Records, SlopeTables, SolverWorkspace
from slopestab.equilibrium.kernels.jit import ZERO, inlined, kernel, linked
from slopestab.equilibrium.kernels.simd import LANES
from slopestab.equilibrium.kernels.worst_case import solve_lanes
from slopestab.search.kernels.copying import copy_record
from slopestab.search.kernels.dtypes import OFFSPRING, JobRecord, SearchDomain, SearchWorkspace, Trials
from slopestab.search.kernels.evaluation import collect_result, slice_trial, update_fs_map
from slopestab.search.kernels.rng import normal
from slopestab.search.kernels.tracing import place_ends
from slopestab.search.kernels.vertices import chord_length

_TEMPLATE = OFFSPRING


@kernel
def _encode(trial: Record, size: float, point: Records) -> int:
    """The trial as numbers of one scale; inner vertices are taken from the chord, so they follow the ends."""
    point[0], point[1], point[2] = trial.toe / size, trial.head / size, 0.5 * trial.bulge
    last, unknowns = trial.count - 1, 2
    for k in range(1, last):
        share = (trial.x[k] - trial.x[0]) / (trial.x[last] - trial.x[0])
        point[unknowns] = share
        unknowns += 1
        if not trial.pinned[k]:
            point[unknowns] = 2 * (trial.y[0] + share * (trial.y[last] - trial.y[0]) - trial.y[k]) / size
            unknowns += 1
    return unknowns if trial.count else 3


@inlined
def _decode(domain: SearchDomain, point: Records, size: float, trial: Record) -> None:
    trial.toe, trial.head, trial.bulge = point[0] * size, point[1] * size, 2 * point[2]
    place_ends(domain.ground, domain.rules[0], trial)
    last, unknown = trial.count - 1, 2
    for k in range(1, last):
        share = point[unknown]
        trial.x[k] = trial.x[0] + share * (trial.x[last] - trial.x[0])
        unknown += 1
        if not trial.pinned[k]:
            trial.y[k] = trial.y[0] + share * (trial.y[last] - trial.y[0]) - 0.5 * point[unknown] * size
            unknown += 1


@inlined
def _mutate(state: Record, random: Records, child: int, unknowns: int, sigma: float) -> None:
    for i in range(unknowns):
        state.draws[child, i] = normal(random)
    for i in range(unknowns):
        step = 0.0
        for j in range(unknowns):
            step += state.matrix[i, j] * state.draws[child, j]
        state.steps[child, i] = step
        state.point[i] = state.mean[i] + sigma * step


@kernel
def _update_strategy(state: Record, parents: int, unknowns: int, sigma: float) -> float:
    """Move the mean and the matrix towards the best children; returns the new step size."""
    total = squares = 0.0
    for rank in range(parents):
        state.weights[rank] = math.log((parents + 0.5) / (rank + 1))
        total += state.weights[rank]
    for rank in range(parents):
        state.weights[rank] /= total
        squares += state.weights[rank] ** 2
    mass = 1 / squares
    path_rate = (mass + 2) / (mass + unknowns + 5)
    rank_one = 2 / ((unknowns + 1.3) ** 2 + mass)
    rank_many = 2 * (mass + squares - 2) / ((unknowns + 2) ** 2 + mass)
    length = 0.0
    for i in range(unknowns):
        drawn = 0.0
        for rank in range(parents):
            state.mean[i] += sigma * state.weights[rank] * state.steps[state.order[rank], i]
            drawn += state.weights[rank] * state.draws[state.order[rank], i]
        state.path[i] = (1 - path_rate) * state.path[i] + math.sqrt(
            mass * path_rate * (2 - path_rate)
        ) * drawn
        length += state.path[i] ** 2
    for i in range(unknowns):
        turned = 0.0
        for j in range(unknowns):
            turned += state.matrix[i, j] * state.path[j]
        for j in range(unknowns):
            state.matrix[i, j] *= 1 - 0.5 * (rank_one + rank_many)
            state.matrix[i, j] += 0.5 * rank_one * turned * state.path[j]
        for rank in range(parents):
            pull = 0.5 * rank_many * state.weights[rank] * state.steps[state.order[rank], i]
            for j in range(unknowns):
                state.matrix[i, j] += pull * state.draws[state.order[rank], j]
    return sigma * math.exp(min(0.5 * path_rate * (length / unknowns - 1), 0.5))


@linked
def evolve(
    slope: SlopeTables,
    domain: SearchDomain,
    scratch: SolverWorkspace,
    workspace: SearchWorkspace,
    job: JobRecord,
    best: Trials,
    n: int,
) -> None:
    """Lower best[n] until its budget is spent, or a generation's Fs differ by less than the tolerance."""
    state, trials, sigma, size = workspace.strategy[0], workspace.trials, job.step, chord_length(best[n])
    copy_record(trials[_TEMPLATE], best[n])
    unknowns = _encode(best[n], size, state.mean)
    for i in range(unknowns):
        state.path[i] = 0.0
        for j in range(unknowns):
            state.matrix[i, j] = i == j
    offspring = 2 * LANES if unknowns < 10 else OFFSPRING
    for _ in range(job.budget // offspring):
        generated = solved = ZERO
        for attempt in range(3 * offspring):
            _mutate(state, workspace.random, generated, unknowns, sigma)
            copy_record(trials[generated], trials[_TEMPLATE])
            _decode(domain, state.point, size, trials[generated])
            generated += slice_trial(
                slope, domain, scratch, workspace, trials[generated], generated % LANES, job.divisions
            )
            if generated - solved == LANES or attempt == 3 * offspring - 1:
                solve_lanes(slope, scratch, (1 << (generated - solved)) - 1)
                for child in range(solved, generated):
                    lane = child % LANES
                    collect_result(
                        slope, domain.rules[0], scratch, workspace.status_counts, trials[child], lane
                    )
                    if trials[child].fs < best[n].fs:
                        copy_record(best[n], trials[child])
                        update_fs_map(
                            domain.rules[0], workspace.fs_map, scratch.surfaces[lane], scratch.points[lane]
                        )
                solved = generated
                if generated == offspring:
                    break
        valid = 0
        for child in range(generated):
            if trials[child].fs < math.inf:
                rank, valid = valid, valid + 1
                while rank and trials[state.order[rank - 1]].fs > trials[child].fs:
                    state.order[rank] = state.order[rank - 1]
                    rank -= 1
                state.order[rank] = child
        if valid < 2:
            sigma *= 0.6
        elif valid > 3 and trials[state.order[valid - 1]].fs < trials[state.order[0]].fs * (
            1 + job.tolerance
        ):
            return
        else:
            sigma = min(_update_strategy(state, min(offspring // 2, valid), unknowns, sigma), 0.3)
        if workspace.stop[0] or sigma < 1e-7:
            return
