"""A project's checks, and the design values of each."""

from typing import Literal

from slopestab.codes import notices
from slopestab.codes.actions import action_keys, action_notices, load_factors
from slopestab.codes.consolidation import consolidation_notices, ratio_materials
from slopestab.codes.drawdown import drawdown_design, drawdown_notices
from slopestab.codes.partial_factors import combination
from slopestab.codes.seismic_coefficients import seismic_coefficients
from slopestab.codes.strengths import design_strengths, strength_notices, with_both_strengths
from slopestab.i18n.language import gettext
from slopestab.model.check import BoundsOption, Check, Situation
from slopestab.model.consolidation import consolidation_of
from slopestab.model.design import Design
from slopestab.model.errors import InputError
from slopestab.model.material import with_strength
from slopestab.model.notice import Notice
from slopestab.model.project import Project, file_prefix
from slopestab.model.stage_model import analysed_stages, model_of
from slopestab.model.walls import with_wall_limits


def checks_of(project: Project) -> tuple[Check, ...]:
    """The checks to run: those of `given_checks`, with one for each stage where a check names several."""
    return tuple(one for check in given_checks(project) for one in check.in_each_stage())


def given_checks(project: Project) -> tuple[Check, ...]:
    """The project's checks, or else the default ones, with the defaults of its `[search]`."""
    return tuple(
        check.with_search_defaults(project.search) for check in project.checks or _default_checks(project)
    )


def with_bounds(project: Project, bounds: BoundsOption | None) -> Project:
    """The project with that setting in each check that can have bounds. None leaves it as it is."""
    if bounds is None:
        return project
    checks = (
        check if check.surface or check.drawdown else check.replace(bounds=bounds)
        for check in given_checks(project)
    )
    return project.model_copy(update={"checks": tuple(checks)})


def _default_checks(project: Project) -> tuple[Check, ...]:
    """Static, and seismic if the project has a site. Each is run in every stage."""
    stages = tuple(stage.name for stage in project.stages) or None
    situations: list[Situation] = ["static"] if project.seismic is None else ["static", "seismic"]
    if not any(with_both_strengths(model_of(project, stage)) for stage in analysed_stages(project)):
        return tuple(Check(name=situation, situation=situation, stages=stages) for situation in situations)
    terms: list[Literal["short", "long"]] = ["short", "long"]
    return tuple(
        Check(name=f"{situation}-{term}-term", situation=situation, term=term, stages=stages)
        for situation in situations
        for term in terms
    )


def design_values(project: Project, check: Check) -> Design:
    """What the project's code, and the check's overrides, make of strengths, loads and the earthquake."""
    whole = project
    project, prescribed = model_of(project, check.stage), combination(project.code, check)
    by_code = {**prescribed.strengths, **prescribed.actions}
    factors = by_code | _overrides(check)
    try:
        # What a wall lacks is refused before any search starts.
        with_wall_limits(project, check)
        strengths = design_strengths(project, check, factors)
        drawdown = drawdown_design(project, check, strengths, factors)
        shaking = seismic_coefficients(project, check)
    except InputError as error:
        raise InputError(
            gettext(
                "{file}check {check!r}: {error}",
                file=file_prefix(project.provenance),
                check=check.name,
                error=error,
            )
        ) from None

    keys = {
        "gamma_weight",
        *action_keys(project),
        *(key for one in strengths.values() for key in one.FACTORS),
        *(["gamma_cu"] if drawdown and drawdown.slow else []),
    }
    applied = {key: value for key, value in factors.items() if key in keys}
    required = prescribed.gamma_r if check.required is None else check.required
    clays = ratio_materials(project, strengths)
    consolidation = consolidation_of(whole, check) if clays else None
    return Design(
        strengths=strengths,
        materials={name: with_strength(project.materials[name], one) for name, one in strengths.items()},
        consolidation=consolidation,
        load_factors=load_factors(project, check, factors),
        kh=shaking.kh,
        kv=shaking.kv,
        drawdown=drawdown,
        required=required,
        factors=applied | ({} if required is None else {"gamma_r": required}) | shaking.factors,
        notices=(
            *_unverified_notices(project, check, applied),
            *_factor_notices(applied, by_code),
            *_required_notices(check, prescribed.gamma_r),
            *strength_notices(project, check),
            *(consolidation_notices(project, consolidation, clays) if consolidation else ()),
            *drawdown_notices(project, drawdown, strengths),
            *action_notices(project, check),
            *shaking.notices,
        ),
    )


def _overrides(check: Check) -> dict[str, float]:
    return check.factors.model_dump(exclude_none=True) if check.factors else {}


def _unverified_notices(project: Project, check: Check, applied: dict[str, float]) -> list[Notice]:
    if project.code != "NTC2008" or check.work == "natural-slope":
        return []
    if check.is_of_wall and check.situation != "characteristic":
        return [notices.UNVERIFIED_WALL_2008()]
    if check.situation == "seismic":
        return [notices.UNVERIFIED_SEISMIC_2008()]
    if check.situation == "static" and "gamma_g2_favourable" in applied.keys() - _overrides(check):
        return [notices.UNVERIFIED_G2_2008()]
    return []


def _factor_notices(applied: dict[str, float], by_code: dict[str, float]) -> list[Notice]:
    return [
        notices.FACTOR_LESS_SAFE(name=key, given=value, code=by_code[key])
        for key, value in applied.items()
        if (value > by_code[key] if key.endswith("_favourable") else value < by_code[key])
    ]


def _required_notices(check: Check, gamma_r: float | None) -> list[Notice]:
    if check.required is None:
        if gamma_r is not None or check.situation == "characteristic":
            return []
        return [
            notices.NO_REQUIRED_ON_SLOPE() if check.work == "natural-slope" else notices.NO_REQUIRED_AT_SLD()
        ]
    if gamma_r is not None and check.required < gamma_r:
        return [notices.REQUIRED_BELOW_CODE(given=check.required, code=gamma_r)]
    return [notices.REQUIRED_BELOW_ONE(given=check.required)] if check.required < 1 else []
