"""The bracket of a check: solves and refinement for each load case, until the goal is met or the budget spent."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from slopestab.equilibrium.thread_pool import ThreadPool
from slopestab.limit_analysis.exclusions import Exclusions
from slopestab.limit_analysis.forecast import GROWTH, Estimates, forecast
from slopestab.limit_analysis.goal import RefinementGoal
from slopestab.limit_analysis.loads import LoadCase
from slopestab.limit_analysis.mechanism import Mechanism
from slopestab.limit_analysis.meshing import fit_zones, refine_mesh
from slopestab.limit_analysis.programme import MeshedDomain
from slopestab.limit_analysis.trials import BoundTrial, mesh_errors, run_trial

MAX_TRIANGLES = 12_000
_MAX_ROUNDS, _MAX_REPEATS, _MAX_LAST_TRIES = 30, 2, 4
# The most that local zones may add to the strength along the critical surface, as a share of it.
_MAX_STRENGTHENED = 0.06
# A local slip whose Fs is more than this many times that of the slices gets no extra cohesion. It then limits how
# far the lower bound can raise Fs.
_MAX_LOCAL_FS_RATIO = 1.1
# A lower bound under this share of the upper one is held down by the mesh at some spot. Only its own solve shows
# where.
_LOCKING_RATIO = 0.75
# The slices are in doubt while their Fs is this many times the lower bound.
_DOUBT_RATIO = 1.05


class Collapse(NamedTuple):
    """A mechanism, and the Fs at which it is proved to fail."""

    fs: float
    mechanism: Mechanism
    case: LoadCase


@dataclass
class Bracket:
    """`lower` is 0, and `upper` None, where they were not proved."""

    lower: float = math.inf
    upper: Collapse | None = None
    # The lowest mechanism that is outside the windows, but overlaps the critical slide.
    rival: Collapse | None = None
    # The most that the local zones added to the strength along the critical surface, as a share of it.
    strengthened: float = 0.0
    # Of the finest mesh, and of all solves together.
    triangles: int = 0
    work: int = 0
    solves: int = 0


@dataclass
class _CaseState:
    """The work on one load case. Pairs are of the lower and the upper bound."""

    meshed: MeshedDomain
    # The Fs to try next, and which bounds to try it for.
    trial_fs: tuple[float, float]
    wanted: tuple[bool, bool]
    work_limit: int
    lower: float = 0.0
    # Estimates of the two bounds on the present mesh.
    low: float = math.nan
    high: float = math.nan
    repeats: int = 0
    # The latest trials on the present mesh.
    trials: tuple[BoundTrial | None, BoundTrial | None] = None, None
    # The estimates on the mesh before, if both bounds were solved on it.
    before: Estimates | None = None
    # Whether the last mechanism does not count for the verdict, and no local zone could be added to suppress it.
    blocked: bool = False


@dataclass
class BracketSolver:
    goal: RefinementGoal
    exclusions: Exclusions
    thread_pool: ThreadPool
    progress: Callable[[float], None]
    found: Bracket = field(default_factory=Bracket)

    def bracket(self, first: MeshedDomain, cases: Sequence[LoadCase]) -> Bracket:
        """The soil must stand in all `cases`, and need collapse in only one. The first should be the worst."""
        goal, found = self.goal, self.found
        finest = self._refine(_CaseState(first, goal.first_trials(), (True, True), goal.budget), cases[0])
        for case in cases[1:]:
            if found.lower:
                # It most often stands wherever the first does, which one solve shows.
                needed = goal.floor if goal.is_met(goal.floor, self._upper) else goal.enough
                trial_fs = min(found.lower, needed), min(self._upper, 3 * found.lower)
                start = finest if case.kh == cases[0].kh else first
                self._refine(_CaseState(start, trial_fs, (True, False), found.work + goal.budget // 2), case)
        if not (found.upper or found.rival or goal.disproof):
            self._find_upper(finest, cases[0])
        elif found.rival and not goal.disproof and found.lower < goal.guess / _DOUBT_RATIO < self._upper:
            self._find_upper_past_rival(finest, found.rival)
        found.lower = min(found.lower, self._upper)
        return found

    @property
    def _upper(self) -> float:
        return self.found.upper.fs if self.found.upper else math.inf

    def _refine(self, state: _CaseState, case: LoadCase) -> MeshedDomain:
        """Add one load case to the bracket. Returns its last mesh."""
        state.meshed = fit_zones(state.meshed, self.exclusions.zones)
        for _ in range(_MAX_ROUNDS):
            zones = len(self.exclusions.added)
            safe, unsafe = self._solve(state.meshed, case, state.trial_fs, state.wanted)
            state.trials = safe or state.trials[0], unsafe or state.trials[1]
            if safe:
                self._note_lower(state, safe)
            if unsafe:
                state.high = unsafe.solution.estimate
                state.blocked = not self._note_upper(unsafe, case, _MAX_LOCAL_FS_RATIO * self.goal.guess)
            if (
                state.lower >= self.found.lower
                or self.goal.is_met(state.lower, self._upper)
                or self.thread_pool.stop[0]
            ):
                break
            # A solve that failed gives no estimate.
            state.low = max(state.lower, state.low if state.low > 0 else state.trial_fs[0] / 1.05)
            state.high = min(self._upper, state.high if state.high > 0 else state.trial_fs[1] * 1.05)
            if len(self.exclusions.added) > zones and self.found.work < state.work_limit:
                state.meshed = fit_zones(state.meshed, self.exclusions.added)
                state.wanted, state.repeats, state.before = (True, True), 0, None
            elif not self._plan(state, safe, unsafe):
                break
        self.found.lower = min(self.found.lower, state.lower)
        return state.meshed

    def _plan(self, state: _CaseState, safe: BoundTrial | None, unsafe: BoundTrial | None) -> bool:
        """Choose the next mesh and the next trials. False if there are none."""
        goal, low, high, size = self.goal, state.low, state.high, len(state.meshed.mesh)
        # A mechanism that is not held caps the lower bound, however fine the mesh.
        holds_back = safe is None or not self.exclusions.takes_verdict(safe.mechanism)
        is_capped = state.blocked and (high < 1.04 * low or (holds_back and high < goal.guess / _DOUBT_RATIO))
        is_last = is_capped or self.found.work + 4 * size > state.work_limit or GROWTH * size > MAX_TRIANGLES
        if (seems_met := goal.seems_met(low, high)) or is_last:
            # The same mesh again, with a better aim, for each bound that it would improve.
            gain, state.repeats = 1.03 if is_capped else 1.002 if seems_met else 1.012, state.repeats + 1
            best = self.found.rival.fs if state.blocked and self.found.rival else self._upper
            counts = not state.blocked or self.found.rival is not None
            state.wanted = low > gain * state.lower, counts and gain * high < best
            if any(state.wanted) and state.repeats <= _MAX_REPEATS:
                state.trial_fs = goal.next_trials(low, high, finer=False)
                return True
            if is_last:
                return False
        # A bound that sat out the last round has a stale estimate, which may be what makes Fs seem likely.
        likely = goal.is_likely(low, high) and safe is not None and unsafe is not None
        for_lower = not likely or state.lower < goal.floor
        for_upper = (not likely or self._upper > goal.ceiling) and not (
            for_lower and low < _LOCKING_RATIO * high
        )
        now, fresh = Estimates(low, high), all(state.trials)
        growth, state.trial_fs = GROWTH, goal.next_trials(low, high, finer=True)
        if fresh and for_lower and for_upper and not goal.is_likely(low, high):
            affordable = min(MAX_TRIANGLES, (state.work_limit - self.found.work) / 2) / size
            proved = state.lower, self._upper
            growth, state.trial_fs, (for_lower, for_upper) = forecast(now, state.before, proved, affordable)
        state.meshed = refine_mesh(state.meshed, mesh_errors(state.meshed.mesh, *state.trials), growth)
        state.before, state.repeats, state.wanted = now if fresh else None, 0, (for_lower, for_upper)
        state.trials = None, None
        return True

    def _find_upper(self, meshed: MeshedDomain, case: LoadCase) -> None:
        """Any upper bound, for its mechanism. The lower bound is settled, so every local slip may now be held."""
        aim = 1.08 * max(self.found.lower, self.goal.guess)
        for _ in range(_MAX_LAST_TRIES):
            trial = self._solve(meshed, case, (0, aim), (False, True))[1]
            if (
                not (trial and self._note_upper(trial, case, math.inf))
                or self.found.upper
                or self.thread_pool.stop[0]
            ):
                return
            meshed, aim = fit_zones(meshed, self.exclusions.added), max(aim, 1.02 * trial.solution.estimate)

    def _find_upper_past_rival(self, meshed: MeshedDomain, rival: Collapse) -> None:
        """The rival may hide a mechanism within the windows that disproves the slices.

        A zone over the critical slide would spoil a lower bound. But that is settled, and what collapses with
        extra cohesion collapses without it.
        """
        self.exclusions.hold(rival.mechanism)
        meshed, aim = fit_zones(meshed, self.exclusions.added), 1.1 * rival.fs
        for _ in range(_MAX_LAST_TRIES):
            trial = self._solve(meshed, rival.case, (0, aim), (False, True))[1]
            if not trial or self.thread_pool.stop[0] or not trial.solution.estimate < self._upper:
                return
            if not self.exclusions.takes_verdict(trial.mechanism):
                self.exclusions.hold(trial.mechanism)
                meshed = fit_zones(meshed, self.exclusions.added)
            elif (
                self._note_upper(trial, rival.case, math.inf) and self._upper < 1.05 * trial.solution.estimate
            ):
                return
            aim = 1.02 * trial.solution.estimate

    def _solve(
        self, meshed: MeshedDomain, case: LoadCase, trial_fs: tuple[float, float], wanted: tuple[bool, bool]
    ) -> tuple[BoundTrial | None, BoundTrial | None]:
        mesh, found, stop = meshed.mesh, self.found, self.thread_pool.stop
        programmes = {
            k: meshed.programme(case, self.exclusions.zones, lower=not k) for k in (0, 1) if wanted[k]
        }
        solved = self.thread_pool.map(
            lambda k: run_trial(mesh, programmes[k], trial_fs[k], lambda: bool(stop[0]), lower=not k),
            programmes,
        )
        found.solves, found.work = found.solves + len(solved), found.work + len(solved) * len(mesh)
        found.triangles = max(found.triangles, len(mesh))
        self.progress(1 - math.exp(-4 * found.work / self.goal.budget))
        trials = dict(zip(programmes, solved, strict=True))
        return trials.get(0), trials.get(1)

    def _note_lower(self, state: _CaseState, trial: BoundTrial) -> None:
        exclusions, mechanism, state.low = self.exclusions, trial.mechanism, trial.solution.estimate
        # It may see a local slip that is too small for the upper bound's mesh.
        lags = state.low < min(self.goal.floor, self.goal.guess / 1.003, self._upper / 1.03)
        if lags and not exclusions.takes_verdict(mechanism):
            exclusions.suppress(mechanism)
        if not trial.proved or trial.proved <= state.lower:
            return
        if (share := exclusions.strengthening(trial)) > _MAX_STRENGTHENED:
            # The zones hold a real slide, so this is the bound of another problem. Finer meshes would not help.
            state.work_limit = self.found.work
        else:
            state.lower, self.found.strengthened = trial.proved, max(share, self.found.strengthened)

    def _note_upper(self, trial: BoundTrial, case: LoadCase, held_up_to: float) -> bool:
        """Record an upper bound, or add a local zone if its mechanism does not count. Returns False if it does
        neither.
        """
        exclusions, mechanism, found = self.exclusions, trial.mechanism, self.found
        if not trial.proved and not trial.solution.estimate < self._upper:
            return True
        if exclusions.is_local(mechanism):
            return trial.solution.estimate < held_up_to and exclusions.suppress(mechanism)
        collapse = Collapse(trial.proved or math.inf, mechanism, case)
        if not exclusions.scope.is_outside(mechanism):
            found.upper = collapse if collapse.fs < self._upper else found.upper
        elif not exclusions.suppress(mechanism):
            is_lowest = collapse.fs < (found.rival.fs if found.rival else math.inf)
            if is_lowest and not exclusions.scope.is_too_short(mechanism):
                found.rival = collapse
            return False
        return True
