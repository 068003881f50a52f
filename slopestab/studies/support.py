"""The force that a pile row or some reinforcements must give for Fs to reach a target."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from slopestab.analysis.roots import JUMP
from slopestab.analysis.runner import problems_of
from slopestab.analysis.support_forces import pile_forces, reinforcement_forces
from slopestab.codes.design import design_values
from slopestab.equilibrium.solving import solve_one
from slopestab.model.check import Check
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.model.questions import Support
from slopestab.results.answers import SupportResult
from slopestab.results.surface import SurfaceResult
from slopestab.studies import notices
from slopestab.studies.bench import Bench, target_notices, target_of
from slopestab.studies.forces import Forces, giving, held, resisting
from slopestab.studies.trials import checked, confirmed, probe_of, trial_notices, trial_of


def validate(study: Support, project: Project, check: Check) -> None:
    target_of(study.target, design_values(project, check).required)


def answer(study: Support, bench: Bench) -> SupportResult:
    target, forces = target_of(study.target, bench.result.required), Forces(study, bench)
    spacing, found = _spacing(study, bench.project), list(target_notices(target, bench.result.required))
    fields: dict[str, Any]
    force = forces.needed(target)
    if force is not None:
        forces.fill_around(force)
    if governing := forces.unheld_under(target):
        useful = forces.least_for(min(governing.fs, forces.best().fs) * (1 - JUMP))[0].value
        if force is None:
            forces.fill_around(useful)
        fields = {"outcome": "other-mechanism", "useful_force": useful}
    elif force is None:
        governing, fields = forces.best(), {"outcome": "not-reached"}
    else:
        governing = confirmed(giving(study, bench.project, force), bench, forces.results[force], target)
        available = _available(study, bench, governing.surfaces[0])
        surplus = None if available is None else available - force
        fields = {"outcome": "found" if force else "not-needed", "force": force}
        fields |= {"force_each": spacing and force * spacing, "available": available, "surplus": surplus}
        found += _answer_notices(forces, target, force, surplus)
    trials = [forces.trials[one] for one in sorted(forces.trials)]
    return SupportResult(
        name=bench.name,
        check=bench.check.name,
        pile_row=study.pile_row,
        reinforcements=study.reinforcements,
        spacing=spacing,
        target=target,
        trials=trials,
        governing=governing,
        notices=(*found, *trial_notices(bench, trials, trial_of([], governing))),
        **fields,
    )


def _spacing(study: Support, project: Project) -> float | None:
    return project.piles[study.pile_row - 1].spacing if study.pile_row else study.spacing


def _available(study: Support, bench: Bench, surface: SurfaceResult) -> float | None:
    """What the supports, as designed, give on that surface: of several, the mean of those that hold it."""
    problems = problems_of(bench.project, bench.check, design_values(bench.project, bench.check))
    problem = next(one for one in problems if one.frame.towards == surface.towards)
    solution = solve_one(problem, np.array(surface.points), surface.axis or surface.centre)
    if solution.refusal or not held(study, surface):
        return None
    if study.pile_row:
        return list(pile_forces(solution))[study.pile_row - 1].force
    given = list(reinforcement_forces(solution))
    return float(
        np.mean([given[n - 1].force for n in study.reinforcements if surface.reinforcements[n - 1].force])
    )


def _answer_notices(forces: Forces, target: float, force: float, surplus: float | None) -> Iterator[Notice]:
    safe = probe_of(forces.trials[force])
    unsafe = probe_of(forces.trials[max((one for one in forces.trials if one < force), default=force)])
    if unsafe.fs < target and safe.fs > target * (1 + JUMP):
        yield notices.JUMPS(safe=safe.fs, unsafe=unsafe.fs)
    if worse := [f for f, result in forces.results.items() if f > force and result.fs < target * (1 - JUMP)]:
        yield notices.MORE_IS_WORSE(force=min(worse))
    if forces.bench.result.fs < target and (surplus is None or surplus >= 0):
        yield notices.STILL_SHORT(fs=forces.bench.result.fs)
    if force:
        # The structural engineer will size the support for just this force. Check that the ground can pass it on.
        bench = forces.bench
        with suppress(InputError):
            fs = checked(
                resisting(forces.study, bench.project, force, {}, {}), bench.check.name, bench.crew
            ).fs
            if fs < target * (1 - JUMP):
                yield notices.BOUND_BY_GROUND(fs=fs)
