"""A tabulated envelope against Mohr-Coulomb, and against an independent solver of the slices."""

import math

import numpy as np
import pytest
from support.projects import codes, on_polyline, run_one, uniform_slope

from slopestab import InputError, Material
from slopestab.limit_analysis.table_lines import table_lines
from slopestab.model.strength import PolylineEnvelope
from slopestab.verification.independent_slices import divided, solve_slices

GROUND = np.array([(-15, 0), (0, 0), (20, 10), (45, 10)])
SURFACE = np.array([(-3, 0), (3, -2), (12, -1), (21, 4), (26, 10)])
STRAIGHT = {"c": 10, "phi": math.degrees(math.atan(0.5))}


def slope(soil, **rest):
    return uniform_slope(GROUND.tolist(), {"gamma": 20} | soil, -5, **rest)


@pytest.mark.parametrize("table", [[(0, 10), (400, 210)], [(-20, 0), (400, 210)], [(-4, 8), (30, 25)]])
def test_a_straight_table_is_mohr_coulomb(table):
    water = {"table": [(-15, 0), (0, 0), (45, 8)]}
    tabulated, plain = (
        on_polyline(slope(soil, water=water), SURFACE, situation="static").fs
        for soil in ({"envelope": table}, STRAIGHT)
    )
    assert tabulated == pytest.approx(plain, rel=1e-5)


@pytest.mark.parametrize("method", ["janbu", "morgenstern-price"])
@pytest.mark.parametrize(
    "table",
    [
        [(0, 0), (30, 25), (400, 150)],
        [(0, 20), (50, 20), (400, 220)],
        [(40, 35), (400, 150)],
        [(10, 0), (400, 250)],
        [(-900, 0), (0, 15), (60, 50), (400, 100)],
        [(0, 10), (40, 15), (70, 45), (400, 100)],
    ],
)
def test_the_chords_follow_the_corners(table, method):
    normal, shear = np.transpose([(0, 0)] * (table[0][0] > 0) + table)
    exact = solve_slices(GROUND, SURFACE, divided(SURFACE, 30), lambda s: np.interp(s, normal, shear), method)
    found = on_polyline(slope({"envelope": table}), SURFACE, method=method, slices=120)
    assert found.fs == pytest.approx(exact, rel=1e-3)


@pytest.mark.parametrize(
    ("method", "five"), [("janbu", 0.949), ("spencer", 1.094), ("morgenstern-price", 1.071)]
)
def test_perrys_published_values_are_those_of_five_slices(method, five):
    """Perry (1994), Fig. 6, mirrored: τ = 2·σ^0.7. With more slices Fs settles 2 to 3% lower."""
    ground = np.array([(-115, 3), (-105, 3), (-4, 53), (0, 53)])
    surface = np.array([(-105, 3), (-80, 1), (-60, 4), (-40, 8), (-20, 16), (-4, 53)])
    coarse, fine = (
        solve_slices(ground, surface, divided(surface, parts), lambda s: 2 * np.abs(s) ** 0.7, method)
        for parts in (1, 20)
    )
    table = [(0, 0), *((s, 2 * s**0.7) for s in np.geomspace(0.05, 1200, 80))]
    found = on_polyline(
        uniform_slope(ground.tolist(), {"gamma": 20, "envelope": table}, -10), surface, method=method
    )
    assert coarse == pytest.approx(five, abs=0.002)
    assert found.fs == pytest.approx(fine, rel=0.002) and fine < 0.98 * coarse


@pytest.mark.parametrize(
    ("table", "warns"),
    [([(0, 5), (50, 30)], True), ([(0, 5), (400, 205)], False), ([(0, 5), (40, 30), (50, 30)], False)],
)
def test_stress_beyond_the_table_is_warned_of(table, warns):
    assert ("envelope-extrapolated" in codes(on_polyline(slope({"envelope": table}), SURFACE))) == warns


def test_geogrids_and_piles_act_as_in_the_same_mohr_coulomb_soil():
    grid = {"kind": "geogrid", "head": (4, 2), "tail": (18, 2), "tensile": 50, "interaction": 0.6}
    items = {
        "reinforcements": [grid],
        "piles": [{"head": (10, 5), "length": 9, "diameter": 0.6, "spacing": 3}],
    }
    tabulated, plain = (
        on_polyline(slope(soil, **items), [(4, 2), (16, 2), (24, 10)], method="janbu")
        for soil in ({"envelope": [(0, 10), (400, 210)]}, STRAIGHT)
    )
    assert min(tabulated.slices.c) < 9
    assert tabulated.fs == pytest.approx(plain.fs, rel=1e-4)
    assert tabulated.piles[0].limit_force == pytest.approx(plain.piles[0].limit_force, rel=1e-3)


@pytest.mark.parametrize("seed", range(30))
def test_the_lines_of_each_bound_are_on_its_safe_side(seed):
    random = np.random.default_rng(seed)
    count, concave = random.integers(1, 30), seed % 2
    steps, slopes = random.uniform(1, 600 / count, count), random.uniform(-0.1, 1, count).clip(min=0)
    slopes = np.sort(slopes)[::-1] if concave else slopes
    normal, shear = (
        np.append(0, np.cumsum(steps)),
        random.uniform(0, 20) + np.append(0, np.cumsum(steps * slopes)),
    )
    stress = np.linspace(0, 1500, 3001)
    true = np.interp(stress, normal, shear) + slopes[-1] * np.maximum(stress - normal[-1], 0)
    lines = (
        table_lines(PolylineEnvelope(tuple(normal), tuple(shear)), 300, inside=side) for side in (True, False)
    )
    under, over = ((c + np.outer(stress, tan_phi)).min(axis=1) for c, tan_phi in lines)
    assert (under <= true + 1e-5).all() and (true <= over + 1e-5).all()
    if concave and count < 13:
        assert under == pytest.approx(over, abs=1e-4)


def test_the_bounds_hold_the_unconfined_strength_of_a_bilinear_table():
    """In a weightless cut under q, Mohr's circle touches the second segment: q = 2·c·tan(45° + φ/2)."""
    load = {"x": (0, 8), "q": 2 * 20 * math.tan(math.pi / 4 + math.atan(0.3) / 2), "action": "permanent"}
    soil = {"gamma": 1e-3, "envelope": [(0, 18), (5, 21.5), (200, 80)]}
    project = uniform_slope([(-3, 0), (0, 0), (0, 4), (8, 4)], soil, -1, surcharges=[load])
    bounds = run_one(project, bounds="auto", search={"effort": 0.1}).bounds
    assert 0.95 <= bounds.lower <= 1 <= bounds.upper <= 1.06


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"envelope": [(0, 5), (50, 30), (90, 25)]}, "envelope.*falls from 30 to 25 at point 3"),
        ({"envelope": [(0, 5), (50, 30), (50, 35)]}, "envelope.*does not rise at point 3"),
        ({"envelope": [(-90, 5), (0, 30)]}, "compression as positive"),
        ({"envelope": [(0, 5), (50, 30)], "phi": 30}, "mixes"),
    ],
)
def test_bad_input_is_refused(keys, words):
    with pytest.raises(InputError, match=words):
        Material(gamma=20, **keys)
