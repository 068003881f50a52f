"""The force that a pile row or some reinforcements must give for Fs to reach a target."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from slopestab.analysis.root_finding import JUMP, FsPoint, find_crossing
from slopestab.analysis.runner import problems_of
from slopestab.analysis.surface_result import pile_forces, reinforcement_forces
from slopestab.codes.design import design_values
from slopestab.equilibrium.problem import solve_one
from slopestab.i18n.language import gettext
from slopestab.model.check import Check
from slopestab.model.elements import elements_of
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.model.stage import is_in_stage
from slopestab.model.stage_model import model_of
from slopestab.model.studies import SupportStudy
from slopestab.results.check import CheckResult
from slopestab.results.studies import StudyTrial, SupportResult
from slopestab.results.surface import SurfaceResult
from slopestab.studies import notices
from slopestab.studies.context import StudyContext, target_notices, target_of
from slopestab.studies.refusals import refusal_reason
from slopestab.studies.trials import analyse_check, point_of, trial_notices, trial_of, with_confirmation

# Forces are found to 0.1 kN/m.
DIGITS = 1
_MAX_DOUBLINGS = 14
# Stands for 0 where the model wants a positive number.
_NOTHING = 1e-9
# Shares of the answer, tried to fill in the curve and to see that more force does no harm.
_CURVE = (0.25, 0.5, 0.75, 1.25, 1.5)


class ForceSearch:
    """The check with each force tried so far."""

    def __init__(self, study: SupportStudy, context: StudyContext) -> None:
        self.study, self.context = study, context
        self.places = support_places(study, model_of(context.project, context.check.stage))
        self.trials: dict[float, StudyTrial] = {}
        self.results: dict[float, CheckResult] = {}

    def fs_at(self, force: float) -> float:
        if force not in self.trials:
            project = with_fixed_force(self.study, self.context.project, force)
            attempt = partial(analyse_check, project, self.context.check.name, self.context.thread_pool)
            try:
                result = attempt()
            except InputError as error:
                if not force:
                    raise InputError(gettext("without the support, {error}", error=error)) from None
                self.trials[force] = trial_of([force], refusal_reason(error, attempt))
            else:
                # That warning is about a limit force, which is not used here.
                kept = tuple(notice for notice in result.notices if notice.code != "close-piles")
                self.results[force] = result.model_copy(update={"notices": kept})
                self.trials[force] = trial_of([force], self.results[force])
            self.context.progress(1 - 0.85 ** len(self.trials))
        return point_of(self.trials[force]).fs

    def acts_on(self, surface: SurfaceResult) -> bool:
        """Whether the supports act on this surface."""
        if self.study.pile_row:
            return surface.piles[self.places[0]].bound not in ("not-crossed", "embedment")
        return any(surface.reinforcements[place].force > 0 for place in self.places)

    def needed(self, target: float) -> float | None:
        """The least force that reaches the target, if one does."""
        force, fs = 0.0, self.fs_at(0.0)
        if fs >= target:
            return force
        shear = sum(self.results[force].surfaces[0].slices.base_shear)
        first = max(round(shear * (1 - fs / target) / len(self.places), DIGITS), 1.0)
        for _ in range(_MAX_DOUBLINGS):
            if math.isnan(fs) or not self.acts_on(self.results[force].surfaces[0]):
                break
            force = 2 * force or first
            if (fs := self.fs_at(force)) >= target:
                return self.narrow_to(target)[0].value
        return None

    def fill_around(self, force: float) -> None:
        for share in _CURVE:
            self.fs_at(round(share * force, DIGITS))

    def best(self) -> CheckResult:
        return max(self.results.values(), key=lambda one: one.fs)

    def unsupported_slide_under(self, target: float) -> CheckResult | None:
        """The lowest slide under the target that no force can change, whichever search happened on it."""
        results = (*self.results.values(), self.context.result)
        found = (one for one in results if one.fs < target and not self.acts_on(one.surfaces[0]))
        return min(found, key=lambda one: one.fs, default=None)

    def narrow_to(self, target: float) -> tuple[FsPoint, FsPoint]:
        probes = [point_of(self.trials[force]) for force in sorted(self.trials)]
        first = next(index for index, probe in enumerate(probes) if probe.fs >= target)
        return find_crossing(self.fs_at, target, probes[first], probes[max(first - 1, 0)], DIGITS)


def validate(study: SupportStudy, project: Project, check: Check) -> None:
    target_of(study.target, design_values(project, check).required)
    key = "piles" if study.pile_row else "reinforcements"
    for number in study.reinforcements or [study.pile_row or 0]:
        if not is_in_stage(getattr(project, key)[number - 1], check.stage):
            raise InputError(
                gettext(
                    "{key}[{number}] is not in the stage of its check: give the study a stage that has it",
                    key=key,
                    number=number,
                )
            )


def support_places(study: SupportStudy, model: Project) -> list[int]:
    """Where the study's supports are among a surface's piles, or its reinforcements. A pattern has several."""
    if study.pile_row:
        return [[number for number, _ in model.numbered("piles")].index(study.pile_row)]
    return [place for place, one in enumerate(elements_of(model)) if one.number in study.reinforcements]


def answer(study: SupportStudy, context: StudyContext) -> SupportResult:
    target, forces = target_of(study.target, context.result.required), ForceSearch(study, context)
    spacing, found = _spacing(study, context.project), list(target_notices(target, context.result.required))
    fields: dict[str, Any]
    force = forces.needed(target)
    if force is not None:
        forces.fill_around(force)
    if governing := forces.unsupported_slide_under(target):
        useful = forces.narrow_to(min(governing.fs, forces.best().fs) * (1 - JUMP))[0].value
        if force is None:
            forces.fill_around(useful)
        fields = {"outcome": "other-mechanism", "useful_force": useful}
    elif force is None:
        governing, fields = forces.best(), {"outcome": "not-reached"}
    else:
        governing = with_confirmation(
            with_fixed_force(study, context.project, force), context, forces.results[force], target
        )
        available = _available(forces, governing.surfaces[0])
        surplus = None if available is None else available - force
        fields = {"outcome": "found" if force else "not-needed", "force": force}
        fields |= {"force_each": spacing and force * spacing, "available": available, "surplus": surplus}
        found += _answer_notices(forces, target, force, surplus)
    trials = [forces.trials[one] for one in sorted(forces.trials)]
    return SupportResult(
        name=context.name,
        check=context.check.name,
        pile_row=study.pile_row,
        reinforcements=study.reinforcements,
        spacing=spacing,
        target=target,
        trials=trials,
        governing=governing,
        notices=(*found, *trial_notices(context, trials, trial_of([], governing))),
        **fields,
    )


def _spacing(study: SupportStudy, project: Project) -> float | None:
    if study.pile_row:
        return project.piles[study.pile_row - 1].spacing
    own = {project.reinforcements[number - 1].spacing for number in study.reinforcements}
    return study.spacing or (own.pop() if len(own) == 1 else None)


def _available(forces: ForceSearch, surface: SurfaceResult) -> float | None:
    """What the supports, as designed, give on that surface: of several, the mean of those that hold it."""
    context = forces.context
    problems = problems_of(context.project, context.check, design_values(context.project, context.check))
    problem = next(one for one in problems if one.frame.towards == surface.towards)
    solution = solve_one(problem, np.array(surface.points), surface.axis or surface.centre)
    if solution.refusal or not forces.acts_on(surface):
        return None
    if forces.study.pile_row:
        return list(pile_forces(solution))[forces.places[0]].force
    given = list(reinforcement_forces(solution))
    return float(np.mean([given[k].force for k in forces.places if surface.reinforcements[k].force]))


def _answer_notices(
    forces: ForceSearch, target: float, force: float, surplus: float | None
) -> Iterator[Notice]:
    safe = point_of(forces.trials[force])
    unsafe = point_of(forces.trials[max((one for one in forces.trials if one < force), default=force)])
    if unsafe.fs < target and safe.fs > target * (1 + JUMP):
        yield notices.JUMPS(safe=safe.fs, unsafe=unsafe.fs)
    if worse := [f for f, result in forces.results.items() if f > force and result.fs < target * (1 - JUMP)]:
        yield notices.MORE_IS_WORSE(force=min(worse))
    if forces.context.result.fs < target and (surplus is None or surplus >= 0):
        yield notices.STILL_SHORT(fs=forces.context.result.fs)
    if force:
        # The structural engineer will size the support for just this force. Check that the ground can pass it on.
        context = forces.context
        with suppress(InputError):
            fs = analyse_check(
                with_resistance(forces.study, context.project, force, {}, {}),
                context.check.name,
                context.thread_pool,
            ).fs
            if fs < target * (1 - JUMP):
                yield notices.BOUND_BY_GROUND(fs=fs)


def with_fixed_force(study: SupportStudy, project: Project, force: float) -> Project:
    """The project in which the supports give just that force to every surface that they hold."""
    unbounded = {"mobilisation": "full", "reduction": _NOTHING}
    no_pull_out = dict.fromkeys(("bond", "bond_stress", "interaction"))
    return with_resistance(study, project, max(force, _NOTHING), unbounded, no_pull_out)


def with_resistance(
    study: SupportStudy,
    project: Project,
    force: float,
    of_row: Mapping[str, object],
    of_element: Mapping[str, object],
) -> Project:
    """With that structural resistance, per metre run, and other changes. It is not validated."""
    piles, elements = list(project.piles), list(project.reinforcements)
    if study.pile_row:
        row = piles[study.pile_row - 1]
        piles[study.pile_row - 1] = row.model_copy(
            update={"shear_capacity": force * row.spacing, "yield_moment": None, **of_row}
        )
    for number in study.reinforcements:
        given = elements[number - 1]
        changes = {"tensile": force, "capacity": None, "sliding": given.sliding_share, **of_element}
        elements[number - 1] = given.model_copy(update=changes)
    return project.model_copy(update={"piles": tuple(piles), "reinforcements": tuple(elements)})
