"""Section EE: the values of two independent programs, and the proof of what the searches report."""

import itertools

import numpy as np
import pytest
import shapely
from support.projects import as_dict, on_polyline, pile_wall
from support.reference import reference_fs
from support.statics import assert_in_equilibrium, assert_weights

import slopestab

DEEP = [(84, 33.43), (88.5, 29.8), (98.9, 31.3), (114, 36.8), (122, 40), (126.4, 46.341)]
ABOVE_PILES = [(95.5, 37.83), (98.9, 35.2), (105, 34.7), (115, 37.2), (122, 40), (126.4, 46.341)]
CONVERGED = {"valley-static": 1.42, "valley-seismic": 1.34, "wall-static": 1.79, "wall-seismic": 1.61}


@pytest.fixture(scope="module")
def results():
    return slopestab.run(pile_wall(), bounds=False)


@pytest.fixture(params=list(CONVERGED))
def check(results, request):
    return next(check for check in results.checks if check.name == request.param)


@pytest.mark.parametrize(
    ("points", "static", "down", "up"),
    [(DEEP, 1.2581, 1.1682, 1.1579), (ABOVE_PILES, 1.4244, 1.2501, 1.2137)],
)
def test_given_surfaces(points, static, down, up):
    project = pile_wall().replace(piles=())
    assert on_polyline(project, points, situation="static").fs == pytest.approx(static, rel=3e-4)
    assert on_polyline(project, points, situation="seismic", kv=0.06175).fs == pytest.approx(down, rel=3e-4)
    worse = on_polyline(project, points, situation="seismic")
    assert (worse.fs, worse.kv) == pytest.approx((up, -0.06175), rel=3e-4)


def test_search_reaches_the_converged_value(check):
    assert check.fs <= 1.02 * CONVERGED[check.name]
    assert check.passed and check.evaluated > sum(check.refused.values()) > 0


def test_an_independent_solver_confirms_the_critical_surface(check):
    surface, pile = check.surfaces[0], check.surfaces[0].piles[0]
    expected = reference_fs(
        pile_wall(),
        surface.points,
        kh=check.kh,
        kv=surface.kv,
        m2=check.situation == "static",
        force=(89.701, pile.force) if pile.force else None,
    )
    assert check.fs == pytest.approx(expected, rel=3e-3)


def test_every_reported_surface_is_in_equilibrium(check):
    for surface in map(as_dict, check.surfaces + check.mechanisms):
        assert_in_equilibrium(surface, check.method)
        assert_weights(pile_wall(), surface)


def test_the_ten_surfaces_differ_and_keep_to_their_windows(check):
    ground = pile_wall().section.ground
    soil = shapely.Polygon([*ground, (ground[-1][0], 0), (0, 0)])
    lines = [surface.points for surface in check.surfaces]
    above = [shapely.Polygon([*line, (line[-1][0], 99), (line[0][0], 99)]) for line in lines]
    assert len(above) == 10
    for a, b in itertools.combinations(above, 2):
        common = (soil & (a & b)).area
        assert common <= 0.95 * ((soil & a).area + (soil & b).area - common)
    assert [surface.fs for surface in check.surfaces] == sorted(surface.fs for surface in check.surfaces)
    for line in lines:
        assert check.search.toe[0] - 1e-9 <= line[0][0] <= check.search.toe[1] + 1e-9
        assert check.search.head[0] - 1e-9 <= line[-1][0] <= check.search.head[1] + 1e-9
        assert np.hypot(*np.diff(line, axis=0).T).min() >= check.search.min_segment - 1e-9


def test_evaluate_gives_the_reported_fs(check):
    for surface in check.surfaces:
        assert slopestab.evaluate(pile_wall(), check.name, [surface.points]) == pytest.approx(
            surface.fs, rel=1e-5
        )


@pytest.mark.parametrize("threads", [1, 5])
@pytest.mark.long
def test_threads_change_nothing(results, threads):
    assert slopestab.run(pile_wall(), threads=threads, bounds=False).to_dict() == results.to_dict()
