"""A bound is claimed only for fields that prove it."""

import _thread
import itertools
import math
from functools import cache

import numpy as np
import pytest
import shapely
from support.projects import codes, run_one, uniform_slope
from support.shared import BOUNDS

import slopestab
from slopestab import Check
from slopestab.analysis import bounds_comparison
from slopestab.codes.design import design_values
from slopestab.equilibrium.problem import build_problems
from slopestab.limit_analysis import solver, trials
from slopestab.limit_analysis.certificates import proved_lower, proved_upper
from slopestab.limit_analysis.domain import Domain
from slopestab.limit_analysis.loads import LoadCase, nodal_forces, node_positions
from slopestab.limit_analysis.meshing import first_mesh

GAMMA, C, TAN_PHI, KH = 20, 12, math.tan(math.radians(25)), 0.1
GROUND = [(0, 0), (10, 0), (18, 6), (30, 6)]


def meshed(**rest):
    project = uniform_slope(GROUND, {"gamma": GAMMA, "c": C, "phi": 25}, -5, **rest)
    design = design_values(project, Check(name="check", situation="characteristic"))
    domain = Domain(project, design, build_problems(project, design, "bishop", 10, ("left",))[0], 1.5)
    return first_mesh(domain, [], [shapely.LineString([(10, 0), (16, 1), (21, 6)])], 100.0)


@cache
def solved(fs, lower):
    domain = meshed()
    programme = domain.programme(LoadCase(KH, 0, ()), [], lower=lower)
    return domain.mesh, programme, solver.solve_cone_programme(programme, fs, lambda: False)


def test_the_stresses_of_a_lower_bound_are_admissible_by_plain_statics():
    mesh, programme, solution = solved(1.1, True)
    fs, tractions = proved_lower(programme, solution, 1.1), {}
    assert fs >= 1.1
    for nodes, stresses in zip(mesh.triangles, 100 * solution.unknowns.reshape(-1, 3, 3), strict=True):
        (m, d, t), points = stresses.T, mesh.nodes[nodes]
        _, by_x, by_y = np.linalg.solve(
            np.column_stack([np.ones(3), points]), np.column_stack([m + d, m - d, t])
        )
        assert (by_x[0] + by_y[2], by_x[2] + by_y[1]) == pytest.approx((KH * GAMMA, GAMMA), abs=0.01)
        phi = math.atan(TAN_PHI / fs)
        assert (np.hypot(d, t) <= C / fs * math.cos(phi) - m * math.sin(phi) + 0.002).all()
        for a, b in ((0, 1), (1, 0), (1, 2), (2, 1), (2, 0), (0, 2)):
            nx, ny = (points[b] - points[a])[::-1] * (1, -1) / math.dist(points[a], points[b])
            force = np.array([(m[a] + d[a]) * nx + t[a] * ny, t[a] * nx + (m[a] - d[a]) * ny])
            tractions.setdefault((nodes[a], nodes[b]), []).append(force)
    ground = shapely.LineString(GROUND)
    for pair, forces in tractions.items():
        if len(forces) == 2:
            assert forces[0] == pytest.approx(forces[1], abs=0.002)
        elif ground.distance(shapely.Point(mesh.nodes[list(pair)].mean(axis=0))) < 1e-6:
            assert forces[0] == pytest.approx((0, 0), abs=0.002)


def test_stresses_that_are_out_of_balance_or_too_great_prove_nothing():
    mesh, programme, solution = solved(1.1, True)
    spoilt = solution.unknowns.copy()
    spoilt[9 * (len(mesh) // 2)] -= 0.001
    assert proved_lower(programme, solution._replace(unknowns=spoilt), 1.1) is None
    assert proved_lower(programme, solution, 3.0) is None


def test_velocities_that_break_the_flow_rule_or_do_no_work_prove_nothing():
    _, programme, solution = solved(1.6, False)
    assert proved_upper(programme, solution, 1.6) <= 1.6
    shaken = solution.velocities * np.random.default_rng(0).uniform(0.5, 1.5, len(solution.velocities))
    for velocities in (shaken, -solution.velocities, 0 * solution.velocities):
        assert proved_upper(programme, solution._replace(velocities=velocities), 1.6) is None


@pytest.mark.parametrize("lower", [True, False])
@pytest.mark.parametrize("point", [(22, 6), (18, 6), (14, 3), (20, 2)])
def test_a_line_load_keeps_its_resultant_and_its_moment(point, lower):
    domain = meshed(line_loads=[{"point": point, "force": (-30, -70)}])
    mesh, elements = domain.mesh, domain.programme(LoadCase(0, 0, (1,)), [], lower=lower).elements
    on, off = (
        nodal_forces(domain.domain, mesh, domain.soil, elements, domain.on_ground, LoadCase(0, 0, (factor,)))
        for factor in (1.3, 0)
    )
    arms = np.zeros_like(on)
    arms[elements.side_nodes] = node_positions(mesh, elements, np.arange(3 * len(mesh))) - point
    (fx, fy), (x, y) = (on - off).T, arms.T
    assert (fx.sum(), fy.sum(), x @ fy - y @ fx) == pytest.approx((-39, -91, 0), abs=1e-6)


def no_numbers(programme, fs, stopped, precise):
    found = solver.solve_cone_programme(programme, fs, stopped, precise=precise)
    return found._replace(unknowns=0 * found.unknowns, velocities=0 * found.velocities, estimate=math.nan)


def breakdown(*_, precise):
    raise RuntimeError("no factorisation")


@pytest.mark.parametrize("failure", [no_numbers, breakdown])
def test_a_solver_that_fails_confirms_nothing(monkeypatch, failure):
    monkeypatch.setattr(trials, "solve_cone_programme", failure)
    monkeypatch.setattr(bounds_comparison, "_AUTO_BUDGET", 2000)
    found = run_one(uniform_slope(), bounds="auto")
    assert (found.bounds.lower, found.bounds.upper) == (None, None)
    assert (found.bounds.finding, found.basis) == ("not-proved", "slices")
    assert "bounds-not-proved" in codes(found) and found.fs == found.surfaces[0].fs


def test_ctrl_c_inside_a_solve_is_not_swallowed():
    calls = itertools.count()

    def interrupted():
        if next(calls) == 3:
            _thread.interrupt_main()
        return False

    with pytest.raises(KeyboardInterrupt):
        solver.solve_cone_programme(solved(1.1, True)[1], 1.1, interrupted)


def test_a_proven_failure_does_not_pass_for_want_of_a_lower_bound(monkeypatch):
    monkeypatch.setattr(trials, "proved_lower", lambda *_: None)
    monkeypatch.setattr(bounds_comparison, "_AUTO_BUDGET", 2000)
    found = run_one(slopestab.load(BOUNDS / "low-1989.toml"), bounds="auto", required=1.5)
    assert found.surfaces[0].fs > 1.5 and found.passed is False and found.basis == "upper-bound"
