"""Runs the search's kernels for each sliding direction, and keeps what they have seen."""

import copy
import math
import threading
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.kernels.dtypes import (
    POINT,
    STATUSES,
    Records,
    SlopeTables,
    SolverWorkspace,
    new_solver_workspace,
)
from slopestab.equilibrium.problem import XY, SlopeProblem
from slopestab.equilibrium.thread_pool import ThreadPool
from slopestab.model.check import Search
from slopestab.search.domain import MAP_COLUMNS, MAP_ROWS, build_domain
from slopestab.search.kernels.dtypes import (
    JOB,
    MASS,
    MAX_VERTICES,
    OFFSPRING,
    REPORTED,
    STRATEGY,
    TRIAL,
    SearchDomain,
    SearchWorkspace,
)
from slopestab.search.kernels.jobs import run_job
from slopestab.search.kernels.overlap import measure_overlaps
from slopestab.search.pools import concatenate, sort_by_fs
from slopestab.search.size_rule import SizeRule

Indices = NDArray[np.intp]
# Numbers of slices: a few for ranking trials, or 0 for the number that the check asks for.
COARSE, FULL = 16, 0
# The least Fs often lies at the edge of the beds' band. The search stays this far inside, to leave room for rounding.
_BAND_CLEARANCE = math.radians(0.05)


class SearchJob(NamedTuple):
    """The fields of the kernels' JOB record."""

    mode: int
    divisions: int
    budget: int = 0
    vertices: int = 0
    step: float = 0.0
    tolerance: float = 0.0
    circle_share: float = 0.0
    seed: int = 0
    listed: int = 0


class SurfaceShape(NamedTuple):
    """A surface in the section's coordinates, before any tension crack cuts it."""

    points: Floats
    centre: XY | None = None
    radius: float | None = None


class FoundSurface(NamedTuple):
    """A surface that a search found. `size` is the size of its mass, over the least size that takes the verdict."""

    fs: float
    problem: SlopeProblem
    outline: SurfaceShape
    size: float


def _as_searched(slope: SlopeTables) -> SlopeTables:
    if not slope.cells["bedded"].any():
        return slope
    cells = slope.cells.copy()
    cells["within"] -= _BAND_CLEARANCE
    return slope._replace(cells=cells)


class JobRunner:
    """Runs jobs on trial surfaces, and counts what was tried. A trial's `side` indexes `problems` and `domains`."""

    def __init__(
        self, problems: list[SlopeProblem], domains: list[SearchDomain], thread_pool: ThreadPool
    ) -> None:
        self.problems, self.domains, self.thread_pool = problems, domains, thread_pool
        self.slopes = [_as_searched(problem.slope) for problem in problems]
        self._workspaces: dict[tuple[int, int], tuple[SolverWorkspace, SearchWorkspace]] = {}

    @classmethod
    def of(
        cls, problems: list[SlopeProblem], search: Search, rule: SizeRule, thread_pool: ThreadPool
    ) -> Self:
        return cls(problems, [build_domain(problem, search, rule) for problem in problems], thread_pool)

    def with_rules(self, **values: float) -> Self:
        """A copy in which these fields of the rules are changed. It adds to the same counts and the same Fs map."""
        other = copy.copy(self)
        other.domains = [domain._replace(rules=domain.rules.copy()) for domain in self.domains]
        for domain in other.domains:
            for name, value in values.items():
                domain.rules[name] = value
        return other

    def _workspaces_for(self, side: int) -> tuple[SolverWorkspace, SearchWorkspace]:
        """The calling thread's own working memory."""
        key = side, threading.get_ident()
        if key not in self._workspaces:
            problem, guides = self.problems[side], self.domains[side].guides
            points = max(problem.arc_points, MAX_VERTICES + int((guides["last"] - guides["first"]).max()))
            self._workspaces[key] = (
                new_solver_workspace(problem.slope, points, max(problem.slices, COARSE)),
                SearchWorkspace(
                    # Room around the state keeps other threads' off its cache line.
                    random=np.zeros(32, np.uint64)[16:],
                    stop=self.thread_pool.stop,
                    status_counts=np.zeros(len(STATUSES), np.int64),
                    fs_map=np.full((MAP_ROWS, MAP_COLUMNS), np.inf),
                    trials=np.zeros(OFFSPRING + 1, TRIAL),
                    strategy=np.zeros(1, STRATEGY),
                    listed=np.zeros(REPORTED, MASS),
                    listed_points=np.zeros((REPORTED, points), POINT),
                ),
            )
        return self._workspaces[key]

    def run(self, job: SearchJob, trials: Records) -> Records:
        """Run the job in place on trials of one side. Returns them without the first `job.listed`, which it only
        avoids.
        """
        side = trials["side"][0]
        job = job._replace(divisions=job.divisions or self.problems[side].slices)
        record = np.array([tuple(getattr(job, name) for name in JOB.names or ())], JOB)
        run_job(self.slopes[side], self.domains[side], *self._workspaces_for(side), record, trials)
        return trials[job.listed :]

    def run_in_parallel(
        self, job: SearchJob, trials: Records, random: np.random.Generator, listed: Records = None
    ) -> Records:
        """Run the job on the trials, in pieces that the threads share. Returns the admissible ones, lowest Fs first."""
        size = max(1, 800 // job.budget) if job.budget else 200
        tasks = []
        for side in range(len(self.problems)):
            of_side = trials[trials["side"] == side]
            distinct_from = of_side[:0] if listed is None else listed[listed["side"] == side]
            for start in range(0, len(of_side), size):
                seeded = job._replace(seed=int(random.integers(2**63)), listed=len(distinct_from))
                tasks.append((seeded, concatenate(distinct_from, of_side[start : start + size])))
        return sort_by_fs(concatenate(*self.thread_pool.map(lambda task: self.run(*task), tasks)))

    def _overlaps(self, trials: Records, among: Indices, divisions: int) -> Floats:
        """The share of their union that each trial's mass has in common with the first of `among`."""
        side, shares = trials["side"][among[0]], np.zeros(len(trials))
        problem, scratch = self.problems[side], self._workspaces_for(side)[0]
        measure_overlaps(
            problem.slope, self.domains[side], scratch, trials, among, divisions or problem.slices, shares
        )
        return shares

    def distinct(self, trials: Records, limit: float, most: int, divisions: int = 8) -> Indices:
        """The indices of the first trials of which no two share more than `limit` of their masses."""
        left = np.arange(len(trials))
        chosen: list[int] = []
        while len(left) and len(chosen) < most:
            chosen.append(left[0])
            left = left[1:][self._overlaps(trials, left, divisions)[left[1:]] <= limit]
        return np.array(chosen, np.intp)

    def distinct_from(self, trials: Records, listed: int, limit: float) -> Indices:
        """The indices of the later trials that share at most `limit` with each of the first `listed`."""
        left = np.arange(listed, len(trials))
        for first in range(listed):
            left = left[self._overlaps(trials, np.append(first, left), FULL)[left] <= limit]
        return left

    def found(self, trials: Records, index: int) -> FoundSurface:
        self._overlaps(trials, np.array([index], np.intp), FULL)
        trial = trials[index]
        scratch, problem = self._workspaces_for(trial["side"])[0], self.problems[trial["side"]]
        surface = scratch.surfaces[0]
        local = scratch.points[0, : surface["points"]].view(float).reshape(-1, 2)
        outline = SurfaceShape(problem.frame.section(local))
        if not trial["count"]:
            centre = surface["axis_x"], surface["axis_y"]
            radius = float(np.hypot(*(local[0] - centre)))
            outline = outline._replace(centre=problem.frame.section_point(*centre), radius=radius)
        return FoundSurface(float(trial["fs"]), problem, outline, float(trial["size"]))

    def status_counts(self) -> NDArray[np.int64]:
        """The number of surfaces tried, by status."""
        return sum(
            (workspace.status_counts for _, workspace in self._workspaces.values()),
            np.zeros(len(STATUSES), np.int64),
        )

    def fs_map(self) -> Floats:
        """With columns rising in the section's x."""
        maps = [
            workspace.fs_map[:, :: self.problems[side].frame.sign]
            for (side, _), (_, workspace) in self._workspaces.items()
        ]
        least: Floats = np.min(maps, axis=0)
        return least
