"""Runs every check of a project."""

import threading
from collections.abc import Callable
from typing import Any

import slopestab
from slopestab.analysis.bounds_notices import BY_SLICES
from slopestab.analysis.compiling import load_kernels_for
from slopestab.analysis.drawdown_steps import drawdown_result, high_water_notices
from slopestab.analysis.given_surface import analyse_given
from slopestab.analysis.search_result import analyse_search, find_slides
from slopestab.analysis.wall_notices import NOT_UNDER_WALL
from slopestab.analysis.yield_coefficient import YieldCoefficient, find_yield_coefficient
from slopestab.codes.design import checks_of, design_values, given_checks, with_bounds
from slopestab.equilibrium.problem import SlopeProblem, build_problems
from slopestab.equilibrium.thread_pool import ThreadPool
from slopestab.i18n.language import gettext
from slopestab.io.seismic.grid_lookup import open_grid, with_grid_cell
from slopestab.model.check import BoundsOption, Check, Search, Side
from slopestab.model.design import Design
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.project import Project, file_prefix
from slopestab.model.stage_model import analysed_stages, model_of
from slopestab.model.stage_notices import project_notices
from slopestab.model.walls import passes_under_wall, with_wall_limits
from slopestab.results.bounds import Bounds
from slopestab.results.check import CheckResult
from slopestab.results.run import Results
from slopestab.results.seepage import SeepageResult, flow_notices
from slopestab.seismic_action.action import SeismicAction
from slopestab.seismic_action.resolution import resolve_action, self_contained


def run(
    project: Project,
    *,
    threads: int | None = None,
    progress: Callable[[str, float], None] | None = None,
    bounds: BoundsOption | None = None,
) -> Results:
    """Run every check of a project, and return the results.

    Args:
        project: The project.
        threads: How many cores to use; by default all. The results do not depend on it.
        progress: Called with a name and the share of the work that is done, from 0 to 1. Calls come from any
            thread, but one at a time. The name is that of a check, or "" when the kernels are about to be
            compiled.
        bounds: Replaces `bounds` in every check: "auto", True or False.

    Raises InputError if a check is refused or has no admissible surface.
    """
    report = progress or (lambda name, share: None)
    project = with_grid_cell(with_bounds(project, bounds))
    action = _seismic_action(project)
    flows = _seepage(project)
    checks = checks_of(project)
    designs = [design_values(project, check) for check in checks]
    shares, one_at_a_time = [0.0] * len(checks), threading.Lock()

    def one(number: int) -> CheckResult:
        def advance(share: float) -> None:
            with one_at_a_time:
                shares[number] = max(share, shares[number])
                report(checks[number].name, sum(shares) / len(checks))

        advance(0.0)
        result = run_check(project, checks[number], designs[number], thread_pool, advance)
        advance(1.0)
        return result

    with ThreadPool(threads) as thread_pool:
        load_kernels_for(checks, thread_pool.threads, lambda: report("", 0.0))
        results = thread_pool.map_nested(one, range(len(checks)))
    if any(result.bounds and result.bounds.finding == "too-low" for result in results):
        # A stored project names every method, and would not give these results again.
        stated = tuple(check.replace(substitute=check.may_substitute) for check in given_checks(project))
        project = project.model_copy(update={"checks": stated})
    if project.seismic is not None and action is not None:
        project = project.model_copy(update={"seismic": self_contained(project.seismic, action, open_grid)})
    return Results(
        version=slopestab.__version__,
        inputs=project.provenance.inputs | (action.inputs if action else {}),
        checks=results,
        project=project,
        seismic=action,
        seepage=flows,
        notices=(*project.provenance.notices, *project_notices(project), *flow_notices(flows)),
    )


def _seismic_action(project: Project) -> SeismicAction | None:
    try:
        return resolve_action(project.seismic, project.code, open_grid) if project.seismic else None
    except InputError as error:
        raise InputError(f"{file_prefix(project.provenance)}seismic: {error}") from None


def _seepage(project: Project) -> tuple[SeepageResult, ...]:
    if not (project.seepage or any(stage.seepage for stage in project.stages)):
        return ()
    # Imported here, because it loads SciPy and the mesher.
    from slopestab.analysis.seepage_result import seepage_results

    return seepage_results(project, analysed_stages(project))


def problems_of(project: Project, check: Check, design: Design) -> list[SlopeProblem]:
    """The check's problems, left before right."""
    towards = check.search.towards if check.search else None
    sides: tuple[Side, ...] = (towards,) if towards else ("left", "right")
    return build_problems(model_of(project, check.stage), design, check.method, check.slices, sides)


def run_check(
    project: Project, check: Check, design: Design, thread_pool: ThreadPool, progress: Callable[[float], None]
) -> CheckResult:
    """One check, with its bounds and its yield coefficient if it asks for them."""
    project = model_of(project, check.stage)
    searching = 0.2 if check.yield_coefficient or check.has_bounds else 1.0
    result = slices = analyse_slices(
        project, check, design, thread_pool, lambda share: progress(share * searching)
    )
    if check.has_bounds:
        # Imported here, because it loads SciPy and the solver.
        from slopestab.analysis.bounds_comparison import compare_with_bounds
        from slopestab.analysis.verdict_basis import choose_basis

        limited = with_wall_limits(project, check)
        comparison = compare_with_bounds(
            project, limited, design, slices, thread_pool, lambda share: progress(0.2 + 0.75 * share)
        )
        result = choose_basis(
            check, slices, comparison, lambda other: analyse_slices(project, other, design, thread_pool)
        )
    if not check.yield_coefficient:
        return result
    found = yield_coefficient_of(project, check, design, slices, thread_pool)
    return result.model_copy(
        update={"ky": found.ky, "ky_surface": found.surface, "notices": (*result.notices, *found.notices)}
    )


def yield_coefficient_of(
    project: Project, check: Check, design: Design, slices: CheckResult, thread_pool: ThreadPool
) -> YieldCoefficient:
    """The yield coefficient by the slices, whose result for `design` is given."""
    return find_yield_coefficient(
        check,
        design,
        slices,
        lambda shaken: analyse_slices(project, check, shaken, thread_pool),
        lambda shaken, there: bound_slices(project, check, shaken, there, thread_pool)[1],
    )


def bound_slices(
    project: Project, check: Check, design: Design, slices: CheckResult, thread_pool: ThreadPool
) -> tuple[Bounds | None, tuple[Notice, ...]]:
    """Bound an Fs of the slices without replacing it, as for ky or a study. Returns the bounds and their warnings."""
    if not check.has_bounds:
        return None, ()
    from slopestab.analysis.bounds_comparison import compare_with_bounds

    project = model_of(project, check.stage)
    as_asked = with_wall_limits(project, check.replace(bounds="auto", substitute=False))
    comparison = compare_with_bounds(project, as_asked, design, slices, thread_pool, lambda share: None)
    return comparison.bounds, comparison.warnings(BY_SLICES)


def check_fs(project: Project, check: Check, design: Design, thread_pool: ThreadPool) -> float:
    """The Fs that `analyse_slices` gives, without its further searches for local slips and Bishop's circle."""
    project = model_of(project, check.stage)
    check = with_wall_limits(project, check)
    problems = problems_of(project, check, design)
    if check.surface:
        return analyse_given(project, problems, check.surface).fs
    return (
        find_slides(project, check.search or Search(), problems, thread_pool, lambda share: None)
        .surfaces[0]
        .fs
    )


def analyse_slices(
    project: Project,
    check: Check,
    design: Design,
    thread_pool: ThreadPool,
    progress: Callable[[float], None] = lambda share: None,
) -> CheckResult:
    """The least Fs of one check. Raises InputError if it has no admissible surface."""
    project = model_of(project, check.stage)
    problems = problems_of(project, with_wall_limits(project, check), design)
    try:
        found: dict[str, Any] = (
            {"evaluated": 1, "surfaces": [analyse_given(project, problems, check.surface)]}
            if check.surface
            else analyse_search(project, check, design, problems, thread_pool, progress)
        )
    except InputError as error:
        raise InputError(
            gettext(
                "{file}check {check!r}: {error}",
                file=file_prefix(project.provenance),
                check=check.name,
                error=error,
            )
        ) from None
    critical = found["surfaces"][0]
    if check.is_of_wall and not passes_under_wall(project, check, critical.points):
        found["notices"] = (NOT_UNDER_WALL(), *found.get("notices", ()))
    before = high_water_notices([*found["surfaces"], *found.get("mechanisms", ())], design.required)
    found["notices"] = (*found.get("notices", ()), *design.notices, *before, *critical.notices)
    return CheckResult(
        name=check.name,
        stage=check.stage,
        situation=check.situation,
        work=check.work,
        method=check.method,
        kh=design.kh,
        kv=critical.kv,
        fs=critical.fs,
        drawdown=drawdown_result(design),
        required=design.required,
        passed=None if design.required is None else critical.fs >= design.required,
        factors=design.factors,
        materials=design.materials,
        **found,
    )
