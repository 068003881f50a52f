"""The Fs of many polylines at once."""

import numpy as np
from numpy.typing import ArrayLike

from slopestab.analysis.given_surface import crack_cuts_bars
from slopestab.analysis.runner import problems_of
from slopestab.codes.design import checks_of, design_values
from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.kernel_loading import load_kernels
from slopestab.equilibrium.kernels.dtypes import NO_DRIVING_FORCE, OK
from slopestab.equilibrium.kernels.given_polylines import PENDING, solve_polylines
from slopestab.equilibrium.problem import END_TOLERANCE, XY, SlopeProblem, solve_many
from slopestab.equilibrium.thread_pool import ThreadPool
from slopestab.i18n.language import gettext
from slopestab.io.seismic.grid_lookup import with_grid_cell
from slopestab.model.check import Check
from slopestab.model.errors import InputError
from slopestab.model.project import Project

_MAX_AT_ONCE = 8192


def evaluate(project: Project, check: str, surfaces: ArrayLike, *, threads: int | None = None) -> Floats:
    """The Fs of many polylines under one check, as an array with NaN for each one that is refused.

    A mass slides towards its lower end, or in the direction `towards` of the check's search. If its ends are
    level, the worse direction counts. The search's other settings do not apply.

    Args:
        project: The project.
        check: The name of one of its checks.
        surfaces: An (n, k, 2) array of n polylines of k points, in m. Pad a shorter one by repeating a point.
        threads: How many cores to use; by default all. The results do not depend on it.
    """
    chosen = check_named(project, check)
    if chosen.situation == "seismic" and chosen.kh is None:
        project = with_grid_cell(project)
    try:
        lines = np.asarray(surfaces, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(
            gettext("surfaces must be an (n, k, 2) array of numbers: {error}", error=error)
        ) from None
    if lines.ndim != 3 or lines.shape[1] < 2 or lines.shape[2] != 2:
        raise InputError(
            gettext(
                "surfaces has the shape {shape}: give (n, k, 2), n polylines of k ≥ 2 points",
                shape=lines.shape,
            )
        )
    problems = problems_of(project, chosen, design_values(project, chosen))
    axis = (chosen.surface.axis or chosen.surface.centre) if chosen.surface else None
    fs = np.full(len(lines), np.nan)
    size = max(_MAX_AT_ONCE * 64 // (chosen.slices + len(problems[0].slope.strips) + lines.shape[1]), 16)
    with ThreadPool(threads) as thread_pool:
        load_kernels([solve_polylines], thread_pool.threads)
        parts = [slice(start, start + size) for start in range(0, len(lines), size)]
        thread_pool.map(lambda part: _evaluate_part(problems, lines[part], fs[part], axis), parts)
    return fs


def check_named(project: Project, name: str) -> Check:
    checks = {check.name: check for check in checks_of(project)}
    if name not in checks:
        raise InputError(
            gettext(
                "there is no check named {name!r}: choose one of {checks}",
                name=name,
                checks=", ".join(map(repr, checks)),
            )
        )
    return checks[name]


def _evaluate_part(problems: list[SlopeProblem], lines: Floats, fs: Floats, axis: XY | None) -> None:
    _solve_either_way(problems, lines, fs, axis)
    if (through := crack_cuts_bars(problems[0], lines) & ~np.isnan(fs)).any():
        without_bars = np.full(through.sum(), np.nan)
        cut = [problem.with_settings(crack_cuts_bars=True) for problem in problems]
        _solve_either_way(cut, lines[through], without_bars, axis)
        fs[through] = np.fmin(fs[through], without_bars)


def _solve_either_way(problems: list[SlopeProblem], lines: Floats, fs: Floats, axis: XY | None) -> None:
    status = np.full(len(lines), PENDING, np.int8)
    if len(problems) == 1:
        solve_many(problems[0], lines, fs, status, axis)
        return
    with np.errstate(invalid="ignore"):
        step = lines[:, -1] - lines[:, 0]
        lower = (step[:, 0] * step[:, 1] < 0).astype(np.int8)
        level = np.abs(step[:, 1]) <= END_TOLERANCE
    pending = np.ones(len(lines), bool)
    for towards in (lower, 1 - lower):
        first = fs.copy()
        for side, problem in enumerate(problems):
            wanted = pending & (towards == side)
            if wanted.any():
                status[wanted] = PENDING
                solve_many(problem, lines, fs, status, axis)
        np.fmin(fs, first, out=fs)
        pending = (status == NO_DRIVING_FORCE) | (level & (status == OK))
