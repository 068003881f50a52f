"""A joint is one line with its own strength, which the search and the bounds follow."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.projects import codes, on_polyline, run_one
from support.shared import ROOT

import slopestab
from slopestab import InputError, Project

ROCK = {"gamma": 25, "c": 300, "phi": 40}
HOEK_BROWN = {"gamma": 25, "sigma_ci": 60, "gsi": 60, "mi": 12}
JOINT = {"gamma": 1, "c": 15, "phi": 28}
GROUND = [(-15, 0), (0, 0), (4, 12), (50, 12)]


def jointed(*lines, rock=ROCK, joint=JOINT, side=1, **more):
    def turned(points):
        return [(side * x, y) for x, y in points]

    return Project(
        materials={"rock": rock, "joint": joint},
        section={"ground": turned(GROUND), "bottom": -8, "strata": [{"material": "rock"}]},
        joints=[{"material": "joint", "line": turned(line)} for line in lines],
        **more,
    )


def plane(outcrop, dip):
    """A line through the face at that level, which goes on into the air at both ends."""
    t = math.tan(math.radians(dip))
    return [(outcrop / 3 - 3, outcrop - 3 * t), (outcrop / 3 + (14 - outcrop) / t, 14)]


def block_fs(outcrop, dip, ru=0.0):
    height, alpha = 12 - outcrop, math.radians(dip)
    weight = 25 * height**2 / 2 * (1 / math.tan(alpha) - 1 / 3)
    normal = weight * (math.cos(alpha) - ru / math.cos(alpha))
    return (15 * height / math.sin(alpha) + normal * math.tan(math.radians(28))) / (weight * math.sin(alpha))


@settings(max_examples=6, derandomize=True, deadline=None)
@given(
    st.floats(0.3, 6),
    st.floats(20, 55),
    st.sampled_from([1, -1]),
    st.sampled_from([ROCK, HOEK_BROWN, {"gamma": 25, "impenetrable": True}]),
)
def test_the_search_finds_the_block_on_a_joint(outcrop, dip, side, rock):
    result = run_one(jointed(plane(outcrop, dip), rock=rock, side=side))
    assert result.fs == pytest.approx(block_fs(outcrop, dip), rel=0.003)
    assert set(result.surfaces[0].slices.material) == {"joint"}


def test_a_joint_is_factored_and_takes_the_pore_pressure_of_the_rock():
    project = jointed(plane(3, 30), rock=ROCK | {"ru": 0.2})
    surface = on_polyline(project, [(1, 3), (1 + 9 * math.sqrt(3), 12)], situation="static")
    assert surface.fs == pytest.approx(block_fs(3, 30, ru=0.2) / 1.25, rel=1e-3)


def test_a_surface_that_crosses_a_joint_hardly_feels_it():
    points = [(0, 0), (9, 2), (18, 12)]
    project = jointed([(2, 8), (30, -5)], rock={"gamma": 20, "c": 25, "phi": 30})
    fs = on_polyline(project.replace(joints=()), points).fs
    assert on_polyline(project, points).fs == pytest.approx(fs, rel=2e-4)


def test_the_search_finds_the_block_on_two_joints():
    project = jointed([(-2, 0.6), (20, 5)], [(6, -2.1), (16, 12.9)])
    corner = (9.307692, 2.861538)
    fs = on_polyline(project, [(0.357143, 1.071429), corner, (15.4, 12)]).fs
    found = run_one(project).surfaces[0]
    assert found.fs <= fs and min(math.dist(point, corner) for point in found.points) < 0.01


def test_the_search_follows_a_joint_up_to_a_step():
    straight = [(0, 0), (30, 3)]
    soil = {"gamma": 20, "c": 60, "phi": 35}
    weak = {"gamma": 20, "phi": 8}
    fs = [
        run_one(jointed(line, rock=soil, joint=weak), search={"towards": "left"}).fs
        for line in (straight, [*straight, (30, 9), (45, 10)])
    ]
    assert fs[1] == pytest.approx(fs[0], rel=0.02)


def test_the_search_steps_from_joint_to_joint():
    lines = [[(1 / 3, 1), (8, 4)], [(9, 5), (16, 8)], [(17, 9), (22, 12)]]
    project = jointed(*lines, rock={"gamma": 25, "c": 80, "phi": 35})
    along = on_polyline(project, [point for line in lines for point in line]).fs
    assert run_one(project, search={"towards": "left"}).fs <= 1.002 * along


def test_the_bounds_take_a_joint():
    bounds = run_one(jointed(plane(2, 35)), bounds=True).bounds
    assert bounds.lower <= block_fs(2, 35) <= bounds.upper <= 1.021 * bounds.lower


def test_circles_cannot_follow_a_joint():
    project = jointed([(0, 0), (9, 1), (18, 12)])
    assert "circles-miss-joints" in codes(run_one(project, search={"shape": "circle"}))
    assert "circles-miss-joints" not in codes(run_one(project))


def test_the_liner_as_a_line_has_the_fs_of_the_liner_as_a_layer():
    """The job is proved to lie between 0.96 and 0.98."""
    liner = slopestab.load(ROOT / "tests/data/jobs/landfill-liner.toml").replace(seismic=None)
    assert 0.96 <= slopestab.run(liner).checks[0].fs <= 0.98


@pytest.mark.parametrize(
    ("line", "joint", "message"),
    [
        ([(-9, 3), (-2, 5)], JOINT, r"joints\[1\].line: it lies wholly outside the soil"),
        ([(8, 0), (8, 12)], JOINT, r"joints\[1\].line: all its points are at x = 8"),
        (plane(2, 35), HOEK_BROWN, "has no strength that a joint can have"),
        (plane(2, 35), JOINT | {"ru": 0.2}, "a joint takes that of the soil beside it"),
    ],
)
def test_refusals(line, joint, message):
    with pytest.raises(InputError, match=message):
        jointed(line, joint=joint)
