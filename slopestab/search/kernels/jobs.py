"""The kernel that Python calls for each piece of a search."""

from slopestab.equilibrium.kernels.jit import entry, inlined
from slopestab.equilibrium.kernels.records import Batch, Record, Records, Slope
from slopestab.search.kernels.assessing import assess
from slopestab.search.kernels.chance import any_scale, bell, below
from slopestab.search.kernels.evolving import evolve
from slopestab.search.kernels.masses import list_masses
from slopestab.search.kernels.moves import SNAP, move
from slopestab.search.kernels.polishing import polish
from slopestab.search.kernels.records import EVOLVE, POLISH, SAMPLE, SCATTER, Desk, Domain
from slopestab.search.kernels.sampling import draw
from slopestab.search.kernels.tracing import place_ends
from slopestab.search.kernels.vertices import give_vertices, size_of


@inlined
def _scatter(domain: Domain, desk: Desk, job: Record, trial: Record) -> None:
    """Move a trial far enough that its mass differs, to fill the list of the ten lowest."""
    step = job.step * any_scale(desk.random, 0.2, 4.0)
    size = size_of(trial)
    if trial.count < 3:
        trial.toe += step * size * bell(desk.random) * below(desk.random, 2)
        trial.head += step * size * bell(desk.random)
        trial.bulge *= 1 + 2 * step * bell(desk.random)
        return
    for _ in range(1 + below(desk.random, 3)):
        move(
            domain, desk.random, trial, below(desk.random, SNAP), step * size * bell(desk.random), trial.count
        )
        place_ends(domain.ground, domain.rules[0], trial)


@entry
def run_job(slope: Slope, domain: Domain, batch: Batch, desk: Desk, jobs: Records, trials: Records) -> None:
    """Draw, scatter, refine or only analyse `trials` in place."""
    job = jobs[0]
    desk.random[0] = job.seed
    list_masses(slope, domain, batch, desk, job, trials)
    trials = trials[job.listed :]
    for n in range(len(trials)):
        if job.mode == SAMPLE:
            draw(domain, desk.random, trials[n], job.circle_share)
        elif job.mode == SCATTER:
            _scatter(domain, desk, job, trials[n])
        elif job.mode == POLISH:
            give_vertices(trials[n], job.vertices, domain.rules[0].min_segment)
    assess(slope, domain, batch, desk, trials, job.divisions)
    for n in range(len(trials) if job.budget else 0):
        if job.mode == EVOLVE or trials[n].count < 3:
            evolve(slope, domain, batch, desk, job, trials, n)
        else:
            polish(slope, domain, batch, desk, job, trials, n)
