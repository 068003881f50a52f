"""Bedding against wedges and Jaeger's plane of weakness."""

import math

import numpy as np
import pytest
from support.projects import codes, on_polyline, run_one, uniform_slope

from slopestab import InputError, Material
from slopestab.analysis import bounds_comparison
from slopestab.limit_analysis.bedding_planes import plane_limits
from slopestab.model.strength import BeddingPlanes, LinearEnvelope

CUT = np.array([(-15, 0), (0, 0), (2.5, 10), (40, 10)])
QUICK = {"effort": 0.1}


def rock_cut(dip, sign=1, within=0, **rest):
    beds = {"dip": sign * dip, "c": 10, "phi": 25, "within": within, "transition": 0}
    return uniform_slope(
        (CUT * (sign, 1))[::sign].tolist(), {"gamma": 25, "c": 300, "phi": 45, "bedding": beds}, -5, **rest
    )


def wedge_fs(degrees):
    angle = np.radians(degrees)
    weight = 25 * 50 * (1 / np.tan(angle) - 0.25)
    return (10 * 10 / np.sin(angle) + weight * np.cos(angle) * math.tan(math.radians(25))) / (
        weight * np.sin(angle)
    )


@pytest.mark.parametrize(
    ("dip", "sign", "within", "seed"), [(20, 1, 0, 0), (35, -1, 0, 1), (50, -1, 2, 2), (68, 1, 1, 3)]
)
def test_the_search_finds_a_plane_along_the_beds_and_rounding_keeps_it(dip, sign, within, seed):
    project = rock_cut(dip, sign, within)
    found = run_one(project, search=QUICK | {"seed": seed}, method="janbu")
    assert found.fs == pytest.approx(wedge_fs(np.linspace(dip - within, dip + within)).min(), rel=0.01)
    typed = np.round(found.surfaces[0].points, 3)
    assert on_polyline(project, typed, method="janbu").fs == pytest.approx(found.fs, rel=1e-6)


def test_the_search_finds_a_step_from_the_beds_up_through_the_rock():
    """Beds at 5° never reach the crest. Two blocks, with no shear between them, by Janbu's equation."""
    run, angle = np.meshgrid(np.linspace(3, 25, 200), np.radians(np.linspace(30, 70, 81)))
    dip = math.radians(5)
    height = 10 - run * math.tan(dip)
    blocks = [
        (25 * (10 * run - 12.5 - run**2 * math.tan(dip) / 2), run, dip, 10, math.tan(math.radians(25))),
        (25 * height**2 / np.tan(angle) / 2, height / np.tan(angle), angle, 300, 1),
    ]
    fs = 5.0
    for _ in range(50):
        resisting = sum(
            (c * b + w * t) / (np.cos(a) ** 2 * (1 + np.tan(a) * t / fs)) for w, b, a, c, t in blocks
        )
        fs = resisting / sum(w * np.tan(a) for w, _, a, _, _ in blocks)
    assert run_one(rock_cut(5, -1), search=QUICK, method="janbu").fs <= 1.005 * fs.min()


def test_a_plane_typed_to_the_centimetre_is_on_beds_with_no_band():
    plane = [(0, 0), (round(10 / math.tan(math.radians(35)), 2), 10)]
    assert on_polyline(rock_cut(35), plane).fs == pytest.approx(wedge_fs(35), rel=1e-3)


def test_circles_warn():
    assert "circles-miss-joints" in codes(run_one(rock_cut(35), search=QUICK | {"shape": "circle"}))


def test_piles_take_the_limit_pressure_of_the_weaker_strength():
    piles = [{"head": (5, 10), "length": 14, "diameter": 0.8, "spacing": 3}]
    weak = uniform_slope(CUT.tolist(), {"gamma": 25, "c": 10, "phi": 25}, -5, piles=piles)
    forces = [
        on_polyline(one, [(0, 0), (14.281, 10)]).piles[0].limit_force
        for one in (rock_cut(35, piles=piles), weak)
    ]
    assert forces[0] == pytest.approx(forces[1])


@pytest.mark.parametrize("seed", range(20))
def test_the_planes_of_the_lower_bound_cover_those_between_them(seed):
    random = np.random.default_rng(seed)
    (c, bed_c), (tan_phi, bed_tan_phi), fs = (
        random.uniform(0, 50, 2),
        random.uniform(0, 1, 2),
        random.uniform(0.5, 3),
    )
    within, transition = np.radians(random.uniform(0, 6, 2) ** 2)
    limits = plane_limits(
        LinearEnvelope(c, tan_phi), BeddingPlanes(bed_c, bed_tan_phi, 0, within, transition), lower=True
    )
    mean, turn = random.uniform(0, 200, (2, 300, 1))

    def greatest_radius(angle, c, tan_phi, margin=0):
        demand = fs * np.abs(np.sin(2 * angle + turn)) - tan_phi * np.cos(2 * angle + turn) + margin
        return ((c + mean * tan_phi) / np.maximum(demand, 1e-9)).min(axis=1)

    angle = np.linspace(-within - transition, within + transition, 1001)
    share = np.clip((np.abs(angle) - within) / transition, 0, 1)
    true = greatest_radius(angle, bed_c + share * (c - bed_c), bed_tan_phi + share * (tan_phi - bed_tan_phi))
    margin = limits.margin * np.hypot(fs, limits.tan_phi) + limits.widening
    assert (greatest_radius(limits.offset, limits.c, limits.tan_phi, margin) <= true * (1 + 1e-9)).all()


@pytest.mark.parametrize("sign", [1, -1])
def test_the_bounds_hold_jaegers_plane_of_weakness(sign):
    """A weightless cut under a load q is in uniaxial compression, and slides on the worst plane of the band."""
    beds = {"dip": sign * 50, "c": 20, "phi": 20, "within": 2, "transition": 0}
    ground = (np.array([(-3, 0), (0, 0), (0, 4), (8, 4)]) * (sign, 1))[::sign].tolist()
    load = {"x": sorted((0, sign * 8)), "q": 50, "action": "permanent"}
    project = uniform_slope(
        ground, {"gamma": 1e-3, "c": 100, "phi": 35, "bedding": beds}, -1, surcharges=[load]
    )
    angle = np.radians(np.linspace(48, 52))
    exact = ((20 + 50 * np.cos(angle) ** 2 * math.tan(math.radians(20))) / (25 * np.sin(2 * angle))).min()
    bounds = run_one(project, bounds="auto", search=QUICK).bounds
    assert exact / 1.05 <= bounds.lower <= exact <= bounds.upper <= 1.06 * exact


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"cu": 50, "bedding": {"dip": 5, "phi": 20}}, "needs c and phi"),
        ({"phi": 30, "bedding": {"dip": 5, "phi": 0}}, "bedding.*both 0"),
    ],
)
def test_bad_input_is_refused(keys, words):
    with pytest.raises(InputError, match=words):
        Material(gamma=20, **keys)


def test_beds_that_dip_steeply_into_the_face_topple(monkeypatch):
    """Goodman and Bray (1976): they slip on each other if (90° − face) + φ is under their dip, here 39° under 60°."""
    monkeypatch.setattr(bounds_comparison, "_AUTO_BUDGET", 300)
    found = run_one(rock_cut(-60), bounds="auto", search=QUICK)
    assert found.bounds.upper < found.bounds.slices_fs / 2
    assert {"slices-above-bound", "beds-bend"} <= codes(found)
