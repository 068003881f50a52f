"""Supports in the terms of the drawings, against their hand-converted twins and a wedge's closed form."""

import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.projects import codes, run_one, uniform_slope
from support.shared import FAULTS, ROOT
from support.wedge import ANCHOR, COS, GAMMA, LENGTH, ROW, SIN, TAN_PHI, WEIGHT, C, wedge

import slopestab
from slopestab import InputError, Project, Reinforcement
from slopestab.model.elements import elements_of

NAIL = {"kind": "nail", "head": [2, 2], "length": 12, "inclination": 15, "spacing": 1.5}
BAR = {"capacity": 460, "hole_diameter": 0.1, "bond_stress": 120}
GRID = {"kind": "geogrid", "head": [4, 4], "length": 5, "tensile": 900, "interaction": 0.7}


def surface_of(project):
    return slopestab.run(project).checks[0].surfaces[0]


def wedge_fs(force, angle=0.0, weight=WEIGHT):
    """With a passive force into the slope, `angle` degrees below the horizontal."""
    beta = math.atan2(SIN, COS) + math.radians(angle)
    resisting, driving = C * LENGTH + weight * COS * TAN_PHI + force * math.cos(beta), weight * SIN
    # Fs · driving = resisting + force · sin β · tan φ / Fs.
    return (resisting + math.sqrt(resisting**2 + 4 * driving * force * math.sin(beta) * TAN_PHI)) / (
        2 * driving
    )


@pytest.mark.parametrize(
    ("keys", "tensile", "bond"),
    [
        ({}, 460 / 1.15 / 1.5, math.pi * 0.1 * 120 / 2.16 / 1.5),
        ({"capacity_factor": 4, "bond_factor": 1}, 460 / 4 / 1.5, math.pi * 0.1 * 120 / 1.5),
    ],
)
def test_a_nail_as_designed(keys, tensile, bond):
    results = slopestab.run(wedge(reinforcements=[NAIL | BAR | keys]))
    cos, sin = math.cos(math.radians(15)), math.sin(math.radians(15))
    twin = {
        "kind": "nail",
        "head": [2, 2],
        "tail": [2 + 12 * cos, 2 - 12 * sin],
        "tensile": tensile,
        "bond": bond,
    }
    # It meets y = x / 2 this far from its head.
    behind = 12 - 1 / (sin + cos / 2)
    assert results.checks[0].fs == pytest.approx(surface_of(wedge(reinforcements=[twin])).fs, rel=1e-9)
    assert results.checks[0].fs == pytest.approx(wedge_fs(min(tensile, bond * behind), 15), rel=1e-5)
    assert ("support-factor-assumed" in codes(results)) == (not keys)


def test_an_anchor_holds_by_its_bonded_length():
    anchor = NAIL | BAR | {"kind": "anchor", "bonded_length": 4, "bond_factor": 2}
    force = math.pi * 0.1 * 120 / 2 / 1.5 * 4
    assert surface_of(wedge(reinforcements=[anchor])).fs == pytest.approx(wedge_fs(force, 15), rel=1e-5)


def test_a_pattern_equals_its_rows():
    rows = [NAIL | BAR | {"head": [y, y]} for y in (2, 4.5, 7)]
    up, down = (rows[k] | {"count": 3, "vertical_spacing": step} for k, step in ((0, 2.5), (2, -2.5)))
    fs = [surface_of(wedge(reinforcements=one)).fs for one in (rows, [up], [down])]
    assert fs == pytest.approx([fs[0]] * 3, rel=1e-9)


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.floats(0, 3), st.floats(0, 4), st.floats(0.3, 1.2), st.sampled_from([1, -1]), st.floats(0, 40))
def test_a_pattern_climbs_a_benched_face_either_way(batter, berm, step, side, angle):
    corners = [(-20, 0), (0, 0), (batter, 4), (batter + berm, 4), (2 * batter + berm, 8), (40, 8)]
    nail = (
        NAIL
        | BAR
        | {"head": (side * batter / 8, 0.5), "count": 6, "vertical_spacing": step, "inclination": angle}
    )
    project = uniform_slope([(side * x, y) for x, y in corners], bottom=-10, reinforcements=[nail])
    for row, element in enumerate(elements_of(project)):
        y = 0.5 + row * step
        x = batter * y / 4 + berm * (y >= 4 - 1e-6)
        assert element.label == f"1.{row + 1}"
        assert element.head == pytest.approx((side * x, y), abs=0.006)
        run, drop = 12 * math.cos(math.radians(angle)), 12 * math.sin(math.radians(angle))
        assert element.tail == pytest.approx((side * (x + run), y - drop), abs=0.006)


def test_length_is_still_that_from_head_to_tail():
    anchor = Reinforcement(**ANCHOR)
    again = Reinforcement.model_validate(anchor.model_dump())
    assert (anchor.length, again.length, again.replace(tail=(15, 5)).length) == (20, 20, 10)


# The geogrid at y = 4 meets the plane at x = 8. Under the face its overburden is γ·(x − 4).
def friction(start, end, stress=lambda x: GAMMA * (x - 4)):
    return 2 * 0.7 * TAN_PHI * (stress(start) + stress(end)) / 2 * (end - start)


@pytest.mark.parametrize(
    ("keys", "force"),
    [
        ({"facing": True}, friction(8, 9)),
        ({"length": 12}, friction(4, 8)),
        ({"length": 12, "facing": True}, friction(8, 10) + friction(10, 16, lambda x: GAMMA * 6)),
        ({"length": 12, "facing": True, "tensile": 90}, 90),
    ],
)
@pytest.mark.parametrize("side", [1, -1])
def test_pull_out_follows_the_overburden(keys, force, side):
    project = wedge(
        {"surface": {"points": [[0, 0], [side * 20, 10]]}}, reinforcements=[GRID | keys | {"sliding": 1}]
    )
    if side < 0:
        ground = [(-x, y) for x, y in project.section.ground]
        grids = [project.reinforcements[0].replace(head=(-4, 4))]
        project = project.replace(section=project.section.replace(ground=ground), reinforcements=grids)
    surface = surface_of(project)
    assert surface.reinforcements[0].force == pytest.approx(force, rel=1e-3)
    assert surface.fs == pytest.approx(wedge_fs(force), rel=1e-4)


def test_pull_out_takes_effective_stress_and_the_design_angle_but_no_surcharge():
    project = wedge(
        {"situation": "static"},
        reinforcements=[GRID | {"facing": True}],
        water={"table": [[-15, 0], [0, 0], [6, 6], [40, 6]]},
        surcharges=[{"x": [7, 12], "q": 50}],
    )
    force = friction(8, 9, lambda x: GAMMA * (x - 4) - 9.81 * 2) / 1.25
    assert surface_of(project).reinforcements[0].force == pytest.approx(force, rel=1e-3)


def test_under_one_overburden_interaction_equals_a_constant_bond():
    level = {"head": [7, 7], "length": 9, "facing": True}
    twin = GRID | level | {"interaction": None, "bond": 2 * 0.7 * TAN_PHI * GAMMA * 3, "sliding": 0.7}
    fs = [surface_of(wedge(reinforcements=[one])).fs for one in (GRID | level, twin)]
    assert fs[0] == pytest.approx(fs[1], rel=1e-6)


def test_a_wrap_holds_the_head_by_the_pull_out_of_its_return():
    """The return of the lower geogrid lies under the head of the upper one, from x = 5 to 6.5."""
    grids = GRID | {"length": 12, "wrap": 1.5, "count": 2, "vertical_spacing": 1}
    force = friction(4, 8) + friction(5, 6.5, lambda x: GAMMA * (x - 5))
    assert surface_of(wedge(reinforcements=[grids])).reinforcements[0].force == pytest.approx(force, rel=1e-3)


def test_a_block_slides_along_a_geogrid():
    """Under kh, on a level grid from the face to a crack 6 m deep."""
    check = {"surface": {"points": [[4, 4], [14, 4], [14, 10]]}, "kh": 0.3, "kv": 0}
    weight = GAMMA * (18 + 24)
    surface = surface_of(wedge(check, reinforcements=[GRID | {"length": 12}]))
    assert surface.fs == pytest.approx(0.7 * (C * 10 + weight * TAN_PHI) / (0.3 * weight), rel=1e-4)


def test_the_search_finds_sliding_along_a_geogrid():
    """A joint with the same share of the strength is its twin."""
    grid = {"kind": "geogrid", "head": [0, 0], "length": 30, "tensile": 1, "sliding": 0.2}
    project = wedge(reinforcements=[grid])
    film = {"gamma": GAMMA, "c": 0.2 * C, "phi": math.degrees(math.atan(0.2 * TAN_PHI))}
    twin = project.replace(
        materials=project.materials | {"film": film},
        reinforcements=(),
        joints=[{"material": "film", "line": [[0, 0], [30, 0]]}],
    )
    fs = [run_one(one, search={"towards": "left"}).fs for one in (project, twin, wedge())]
    assert fs[0] == pytest.approx(fs[1], rel=0.01) and fs[0] < 0.85 * fs[2]


@pytest.mark.parametrize("facing", ["true", "false"])
def test_the_published_tiered_wall(facing, tmp_path):
    """Leshchinsky and Han (2004) with a fill of 25°: 1.043 by Spencer, as Slide2's verification problem 88."""
    text = re.sub(r"(?m)^bond = .*", "interaction = 0.8", (FAULTS / "tiered-wall-poor-fill.toml").read_text())
    (tmp_path / "wall.toml").write_text(text.replace("facing = true", f"facing = {facing}"))
    surface = surface_of(slopestab.load(tmp_path / "wall.toml"))
    assert surface.fs == pytest.approx(1.043, rel=0.03)
    # The circle cuts the lowest geogrid inside the blocks, 2.7 m under the top of its tier.
    lowest = surface.reinforcements[0]
    in_front = 2 * 0.8 * 18 * 2.7 * math.tan(math.radians(25)) * (lowest.point[0] - 6)
    assert lowest.force == pytest.approx(in_front, rel=0.02)


def test_a_wrapped_face_does_not_slip_between_its_layers():
    wall = slopestab.load(ROOT / "tests/data/jobs/geogrid-wall.toml").replace(surcharges=(), seismic=None)
    bare = wall.replace(reinforcements=[wall.reinforcements[0].replace(wrap=None)])
    search = {"towards": "left", "effort": 0.3}
    wrapped, unwrapped = (
        [one for one in run_one(p, search=search).local if one.fs < 1] for p in (wall, bare)
    )
    assert (wrapped, [slip.cause for slip in unwrapped]) == ([], ["no-facing"])


# The row at x = 10 is crossed 5 m under its head. With no cohesion its pressure is a triangle.
def test_the_shear_and_the_moment_in_one_pile():
    (pile,) = surface_of(wedge(soil={"c": 0}, piles=[ROW | {"shear_capacity": 200}])).piles
    assert (pile.force, pile.shear, pile.moment) == pytest.approx((80, 200, 200 * 5 / 3))


def test_the_moment_of_a_trapezium_of_pressure():
    (pile,) = surface_of(wedge(piles=[ROW | {"reduction": 4}])).piles
    (_, top), (_, foot) = pile.pressure[0], pile.pressure[-1]
    assert pile.shear == pytest.approx((top + foot) / 2 * 5 / 4)
    assert pile.moment == pytest.approx((2 * top + foot) * 5**2 / 6 / 4)


@pytest.mark.parametrize("cohesion", [0, C])
def test_the_yield_moment_bounds_the_force(cohesion):
    surface = surface_of(wedge(soil={"c": cohesion}, piles=[ROW | {"yield_moment": 300}]))
    (pile,) = surface.piles
    assert (pile.bound, pile.moment) == ("moment", pytest.approx(300))
    force = pile.force if cohesion else 300 / (5 / 3) / 2.5
    resisting = cohesion * LENGTH + (WEIGHT * COS + force * SIN) * TAN_PHI
    assert surface.fs == pytest.approx(resisting / (WEIGHT * SIN - force * COS), rel=1e-5)


def test_the_bounds_take_the_yield_moment():
    """A pile that cannot bend at all is no pile."""
    slope = uniform_slope([(-8, 0), (0, 0), (6, 4), (16, 4)], {"gamma": 20, "c": 8, "phi": 20}, -4)
    row = {"head": (3, 2), "length": 6, "diameter": 0.6, "spacing": 1.8, "mobilisation": "full"}
    bare, weak, strong = (
        run_one(slope.replace(piles=piles), bounds="auto", search={"towards": "left"}).bounds
        for piles in ([], [row | {"yield_moment": 0.01}], [row])
    )
    assert weak.lower <= bare.upper and bare.lower <= weak.upper < strong.lower


# A load from x = 12 to 18, where the plane rises from y = 6 to 9.
@pytest.mark.parametrize(("level", "width"), [(9.5, 6), (7.5, 3), (5, 0)])
def test_a_load_at_founding_level_bears_on_the_part_of_the_mass_under_it(level, width):
    surface = surface_of(wedge(surcharges=[{"x": [12, 18], "q": 100, "level": level, "action": "permanent"}]))
    assert surface.fs == pytest.approx(wedge_fs(0, weight=WEIGHT + 100 * width), rel=1e-5)


def test_a_load_at_founding_level_equals_its_line_loads():
    """With inertia and an inclination, so that the level counts in the moments."""
    check = {"surface": {"centre": [2, 24], "radius": 24}, "method": "bishop", "kh": 0.2, "slices": 400}
    footing = {"x": [11, 13], "q": 200, "level": 8, "inclination": -30, "action": "permanent"}
    force = [-10 * math.sin(math.radians(30)), -10 * math.cos(math.radians(30))]
    points = [{"point": [11.025 + k / 20, 8], "force": force, "action": "permanent"} for k in range(40)]
    fs = surface_of(wedge(check, surcharges=[footing])).fs
    assert fs == pytest.approx(surface_of(wedge(check, line_loads=points)).fs, rel=2e-4)
    assert fs != pytest.approx(surface_of(wedge(check, surcharges=[footing | {"level": None}])).fs, rel=5e-3)


def test_the_bounds_take_a_load_at_founding_level():
    """Prandtl's footing under a cover with no strength, whose weight is on both sides alike."""
    project = Project(
        materials={"cover": {"gamma": 18, "cu": 0.01}, "clay": {"gamma": 18, "cu": 20}},
        section={
            "ground": [(-6, 1), (6, 1)],
            "bottom": -3,
            "strata": [{"material": "cover"}, {"material": "clay", "top": [(-6, 0), (6, 0)]}],
        },
        surcharges=[{"x": (-1, 1), "q": 80, "level": 0, "action": "permanent"}],
    )
    bounds = run_one(project, bounds="auto").bounds
    assert bounds.lower <= (2 + math.pi) * 20 / 80 <= bounds.upper < 1.15 * bounds.lower


@pytest.mark.parametrize(
    ("element", "message"),
    [
        (ANCHOR | {"length": 5}, "either tail or length"),
        (ANCHOR | {"tail": None}, "it has no tail"),
        (ANCHOR | {"tensile": None}, "it has no strength"),
        (ANCHOR | {"spacing": 2}, "spacing needs capacity or bond_stress"),
        (ANCHOR | {"interaction": 0.8}, "interaction is for geogrids"),
        (GRID | {"bond": 5}, "either bond or interaction"),
        (GRID | {"capacity": 5}, "capacity is for bars"),
        (GRID | {"wrap": 1, "facing": True}, "remove facing, or wrap"),
        (NAIL | BAR | {"inclination": None}, "length needs inclination"),
        (NAIL | BAR | {"spacing": None}, "capacity needs spacing"),
        (NAIL | BAR | {"hole_diameter": 120}, "hole_diameter: 120 is out of range"),
        (NAIL | BAR | {"bond_stress": 0.12}, "bond_stress: 0.12 is out of range"),
        (NAIL | BAR | {"count": 3}, "count needs a vertical_spacing"),
        (NAIL | BAR | {"vertical_spacing": 2}, "vertical_spacing needs count"),
        (
            NAIL | BAR | {"count": 6, "vertical_spacing": 2},
            r"reinforcements\[1\]: row 5 of the pattern, at y = 10",
        ),
        (NAIL | BAR | {"head": [25, 10]}, 'say where the tail is, with towards = "left" or "right"'),
    ],
)
def test_refusals(element, message):
    with pytest.raises(InputError, match=message):
        wedge(reinforcements=[element])


@pytest.mark.parametrize(("level", "message"), [(10.5, "above the ground"), (-8, "not above the hard base")])
def test_a_founding_level_outside_the_soil_is_refused(level, message):
    with pytest.raises(InputError, match=rf"surcharges\[1\].level: .* {message}"):
        wedge(surcharges=[{"x": [12, 18], "q": 100, "level": level}])
