"""The kernel that Python calls for each piece of a search."""

from typing import Annotated

from slopestab.equilibrium.kernels.dtypes import Record, Records, SlopeTables, SolverWorkspace
from slopestab.equilibrium.kernels.jit import entry, inlined
from slopestab.equilibrium.kernels.references import by_reference
from slopestab.equilibrium.kernels.signatures import array_type
from slopestab.search.kernels.dtypes import (
    EVOLVE,
    JOB,
    POLISH,
    SAMPLE,
    SCATTER,
    SearchDomain,
    SearchWorkspace,
    Trials,
)
from slopestab.search.kernels.evaluation import evaluate_trials
from slopestab.search.kernels.evolution_strategy import evolve
from slopestab.search.kernels.moves import SNAP, apply_move
from slopestab.search.kernels.overlap import list_masses
from slopestab.search.kernels.random_descent import polish
from slopestab.search.kernels.rng import log_uniform, normal, randint
from slopestab.search.kernels.sampling import sample_trial
from slopestab.search.kernels.tracing import place_ends
from slopestab.search.kernels.vertices import add_vertices, chord_length


@inlined
def _scatter(domain: SearchDomain, workspace: SearchWorkspace, job: Record, trial: Record) -> None:
    """Move a trial far enough that its mass differs, to fill the list of the ten lowest."""
    step = job.step * log_uniform(workspace.random, 0.2, 4.0)
    size = chord_length(trial)
    if trial.count < 3:
        trial.toe += step * size * normal(workspace.random) * randint(workspace.random, 2)
        trial.head += step * size * normal(workspace.random)
        trial.bulge *= 1 + 2 * step * normal(workspace.random)
        return
    for _ in range(1 + randint(workspace.random, 3)):
        apply_move(
            domain,
            workspace.random,
            trial,
            randint(workspace.random, SNAP),
            step * size * normal(workspace.random),
            trial.count,
        )
        place_ends(domain.ground, domain.rules[0], trial)


@entry
def run_job(
    slope: SlopeTables,
    domain: SearchDomain,
    scratch: SolverWorkspace,
    workspace: SearchWorkspace,
    jobs: Annotated[Records, array_type(JOB)],
    trials: Trials,
) -> None:
    """Draw, scatter, refine or only analyse `trials` in place."""
    slope, domain, job = by_reference(slope), by_reference(domain), jobs[0]
    scratch, workspace = by_reference(scratch), by_reference(workspace)
    workspace.random[0] = job.seed
    list_masses(slope, domain, scratch, workspace, job, trials)
    trials = trials[job.listed :]
    for n in range(len(trials)):
        if job.mode == SAMPLE:
            sample_trial(domain, workspace.random, trials[n], job.circle_share)
        elif job.mode == SCATTER:
            _scatter(domain, workspace, job, trials[n])
        elif job.mode == POLISH:
            add_vertices(trials[n], job.vertices, domain.rules[0].min_segment)
    evaluate_trials(slope, domain, scratch, workspace, trials, job.divisions)
    for n in range(len(trials) if job.budget else 0):
        if job.mode == EVOLVE or trials[n].count < 3:
            evolve(slope, domain, scratch, workspace, job, trials, n)
        else:
            polish(slope, domain, scratch, workspace, job, trials, n)
