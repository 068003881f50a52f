"""Exact solutions lie inside the bounds."""

import math

import pytest
from support.projects import run_one, uniform_slope

from slopestab import Project

CUT = [(-8, 0), (0, 0), (0, 4), (12, 4)]
FACE = [(-10, 0), (0, 0), (30, 10), (45, 10)]
COS, SIN, TAN_PHI = 3 / math.sqrt(10), 1 / math.sqrt(10), math.tan(math.radians(38))
WEIGHTLESS = 1e-3


def assert_inside(exact, project, gap=0.021, **check):
    bounds = run_one(project, bounds=True, **check).bounds
    assert bounds.lower <= exact <= bounds.upper <= (1 + gap) * bounds.lower


def loaded_cut(soil, q, **rest):
    load = {"x": (0, 12), "q": q, "action": "permanent"}
    return uniform_slope(CUT, {"gamma": WEIGHTLESS} | soil, -4, surcharges=[load], **rest)


def test_a_vertical_cut_in_clay():
    """Martin (2011): γH/cu = 3.7765."""
    assert_inside(3.7765 * 25 / (20 * 4), uniform_slope(CUT, {"gamma": 20, "cu": 25}, -4))


def test_prandtls_footing():
    load = {"x": (-1, 1), "q": 80, "action": "permanent"}
    project = uniform_slope([(-6, 0), (6, 0)], {"gamma": 18, "cu": 20}, -3, surcharges=[load])
    assert_inside((2 + math.pi) * 20 / 80, project)


@pytest.mark.parametrize(("wet", "kh", "kv"), [(True, 0, 0), (False, 0.15, 0.07), (True, 0.05, -0.1)])
def test_an_infinite_slope(wet, kh, kv):
    water = {"table": FACE, "cos2": True} if wet else {}
    normal = 20 * COS * ((1 + kv) * COS - kh * SIN) - wet * 9.81 * COS**2
    exact = normal * TAN_PHI / (20 * COS * ((1 + kv) * SIN + kh * COS))
    assert_inside(exact, uniform_slope(FACE, {"gamma": 20, "phi": 38}, -5, water=water), kh=kh, kv=kv)


def test_an_infinite_slope_with_ru():
    project = uniform_slope(FACE, {"gamma": 20, "phi": 38, "ru": 0.3}, -5)
    assert_inside((COS**2 - 0.3) * TAN_PHI / (SIN * COS), project)


def test_a_drowned_cut_stands_as_a_dry_one_of_buoyant_weight():
    project = uniform_slope(CUT, {"gamma": 20, "cu": 12}, -4, water={"table": [(-8, 9), (12, 9)]})
    assert_inside(3.7765 * 12 / ((20 - 9.81) * 4), project)


@pytest.mark.parametrize(
    ("application", "exact"), [("active", 2 * 30 / (80 - 35)), ("passive", (2 * 30 + 35) / 80)]
)
def test_an_anchored_wedge(application, exact):
    """Four anchors press on the face with 35 kPa, so Rankine's stress field and his wedge agree."""
    anchor = {"kind": "anchor", "tensile": 35, "bonded_length": 4, "application": application}
    anchors = [anchor | {"head": (0, y), "tail": (11, y)} for y in (0.5, 1.5, 2.5, 3.5)]
    assert_inside(exact, loaded_cut({"cu": 30}, 80, reinforcements=anchors))


def test_bond_limits_the_anchors_of_a_wedge():
    anchor = {"kind": "anchor", "tensile": 500, "bond": 5, "bonded_length": 4, "application": "active"}
    anchors = [anchor | {"head": (0, y), "tail": (11, y)} for y in (0.5, 1.5, 2.5, 3.5)]
    assert_inside(2 * 30 / (80 - 5 * 4), loaded_cut({"cu": 30}, 80, reinforcements=anchors))


def test_rock_fails_at_its_unconfined_strength():
    s, a = math.exp((45 - 100) / 9), 0.5 + (math.exp(-45 / 15) - math.exp(-20 / 3)) / 6
    rock = {"sigma_ci": 5, "gsi": 45, "mi": 10}
    assert_inside(1, loaded_cut(rock, 5000 * s**a), gap=0.03)


def test_a_rigid_block_slides_on_clay_against_the_shear_of_its_piles():
    materials = {
        "clay": {"gamma": WEIGHTLESS, "cu": 15},
        "block": {"gamma": 20, "cu": 500, "structure": True},
    }
    materials["rock"] = {"gamma": 20, "impenetrable": True}
    tops = {"clay": [(-2, 0.05), (12, 0.05)], "rock": [(-2, 0), (12, 0)]}
    section = {
        "ground": [(-2, 0), (0, 0), (0, 2), (10, 2), (10, 0), (12, 0)],
        "bottom": -3,
        "strata": [{"material": "block"}, *({"material": name, "top": top} for name, top in tops.items())],
    }
    row = {"head": (5, 2), "length": 4.5, "diameter": 0.6, "spacing": 2, "shear_capacity": 60}
    project = Project(materials=materials, section=section, piles=[row])
    exact = 15 * 10 / (0.3 * 20 * 10 * 1.95 - 60 / 2)
    bounds = run_one(project, bounds=True, kh=0.3, kv=0).bounds
    # The clay squeezes out a little at the two ends, so the closed form is an upper limit.
    assert 0.96 * exact <= bounds.lower <= exact and bounds.upper <= 1.02 * exact
