"""A check in which a support gives a chosen force."""

import math
from collections.abc import Mapping

from slopestab.analysis.roots import Probe, narrow
from slopestab.model.errors import InputError
from slopestab.model.project import Project
from slopestab.model.questions import Support
from slopestab.results.answers import Trial
from slopestab.results.check import CheckResult
from slopestab.results.surface import SurfaceResult
from slopestab.studies.bench import Bench
from slopestab.studies.trials import checked, probe_of, trial_of

# Forces are found to 0.1 kN/m.
DIGITS = 1
_MOST_DOUBLINGS = 14
# Stands for 0 where the model wants a positive number.
_NOTHING = 1e-9
# Shares of the answer, tried to fill in the curve and to see that more force does no harm.
_CURVE = (0.25, 0.5, 0.75, 1.25, 1.5)


class Forces:
    """The check with each force tried so far."""

    def __init__(self, study: Support, bench: Bench) -> None:
        self.study, self.bench = study, bench
        self.trials: dict[float, Trial] = {}
        self.results: dict[float, CheckResult] = {}

    def fs_at(self, force: float) -> float:
        if force not in self.trials:
            project = giving(self.study, self.bench.project, force)
            try:
                result = checked(project, self.bench.check.name, self.bench.crew)
            except InputError as error:
                if not force:
                    raise InputError(f"without the support, {error}") from None
                self.trials[force] = trial_of([force], error)
            else:
                # That warning is about a limit force, which is not used here.
                kept = tuple(notice for notice in result.notices if notice.code != "close-piles")
                self.results[force] = result.model_copy(update={"notices": kept})
                self.trials[force] = trial_of([force], self.results[force])
            self.bench.progress(1 - 0.85 ** len(self.trials))
        return probe_of(self.trials[force]).fs

    def needed(self, target: float) -> float | None:
        """The least force that reaches the target, if one does."""
        force, fs = 0.0, self.fs_at(0.0)
        if fs >= target:
            return force
        shear = sum(self.results[force].surfaces[0].slices.base_shear)
        first = max(round(shear * (1 - fs / target) / (len(self.study.reinforcements) or 1), DIGITS), 1.0)
        for _ in range(_MOST_DOUBLINGS):
            if math.isnan(fs) or not held(self.study, self.results[force].surfaces[0]):
                break
            force = 2 * force or first
            if (fs := self.fs_at(force)) >= target:
                return self.least_for(target)[0].value
        return None

    def fill_around(self, force: float) -> None:
        for share in _CURVE:
            self.fs_at(round(share * force, DIGITS))

    def best(self) -> CheckResult:
        return max(self.results.values(), key=lambda one: one.fs)

    def unheld_under(self, target: float) -> CheckResult | None:
        """The lowest slide under the target that no force can change, whichever search happened on it."""
        results = (*self.results.values(), self.bench.result)
        found = (one for one in results if one.fs < target and not held(self.study, one.surfaces[0]))
        return min(found, key=lambda one: one.fs, default=None)

    def least_for(self, target: float) -> tuple[Probe, Probe]:
        probes = [probe_of(self.trials[force]) for force in sorted(self.trials)]
        first = next(index for index, probe in enumerate(probes) if probe.fs >= target)
        return narrow(self.fs_at, target, probes[first], probes[max(first - 1, 0)], DIGITS)


def giving(study: Support, project: Project, force: float) -> Project:
    """The project in which the supports give just that force to every surface that they hold."""
    unbounded = {"mobilisation": "full", "reduction": _NOTHING}
    return resisting(study, project, max(force, _NOTHING), unbounded, {"bond": None})


def resisting(
    study: Support,
    project: Project,
    force: float,
    of_row: Mapping[str, object],
    of_element: Mapping[str, object],
) -> Project:
    """With that structural resistance, per metre run, and other changes. It is not validated."""
    piles, elements = list(project.piles), list(project.reinforcements)
    if study.pile_row:
        row = piles[study.pile_row - 1]
        piles[study.pile_row - 1] = row.model_copy(update={"shear_capacity": force * row.spacing, **of_row})
    for number in study.reinforcements:
        elements[number - 1] = elements[number - 1].model_copy(update={"tensile": force, **of_element})
    return project.model_copy(update={"piles": tuple(piles), "reinforcements": tuple(elements)})


def held(study: Support, surface: SurfaceResult) -> bool:
    """Whether the supports act on this surface."""
    if study.pile_row:
        return surface.piles[study.pile_row - 1].bound not in ("not-crossed", "embedment")
    return any(surface.reinforcements[number - 1].force > 0 for number in study.reinforcements)
