"""What must hold on any slope."""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support.features import FEATURES, LOWER, layered
from support.moved import Move
from support.projects import METHODS

import slopestab

ROW = {"head": (8, 4), "length": 15, "diameter": 0.8, "spacing": 2}
EXTRAS = FEATURES | {
    "pile rows": {"piles": [ROW, ROW | {"head": (14, 7), "shear_capacity": 150}]},
    "automatic crack": {"tension_crack": {"depth": "auto", "water_fill": 1}},
}


@st.composite
def cases(draw):
    """A project, a check, and a curved surface from in front of the toe to behind the crest."""
    rng = np.random.default_rng(draw(st.integers(0, 2**32 - 1)))
    project = layered(**EXTRAS[rng.choice(list(EXTRAS))])
    toe, head, sag, skew = rng.uniform((-8, 23, 4.5, 0.9), (-1, 34, 8, 1.1))
    share = np.linspace(0, 1, rng.integers(5, 12))
    points = np.column_stack([toe + (head - toe) * share**skew, 10 * share - 4 * sag * share * (1 - share)])
    check = {"method": str(rng.choice(METHODS)), "kh": rng.uniform(0, 0.15), "situation": "static"}
    return project, points, check


def fs_of(project, points, check, **changes):
    project = project.replace(checks=[{"name": "check"} | check | changes])
    return slopestab.evaluate(project, "check", [points], threads=1)[0]


def solved(case, **changes):
    fs = fs_of(*case, **changes)
    assume(np.isfinite(fs))
    return fs


@pytest.mark.parametrize(
    "move",
    [Move(side=-1), Move(shift=(1.5e6, 4.9e6)), Move(order=-1), Move(scale=0.1), Move(scale=7)],
    ids=["mirrored", "map coordinates", "reversed", "smaller", "larger"],
)
@given(cases())
def test_fs_does_not_change(move, case):
    project, points, check = case
    # The 11 mm within which a surface lies on a contact do not shrink with the section.
    within = 0.015 if move.scale < 1 else 1e-4
    assert fs_of(move.project(project), move.line(points), check) == pytest.approx(solved(case), rel=within)


@given(cases(), st.floats(0.5, 6))
def test_splitting_a_layer_changes_nothing(case, drop):
    project, points, check = case
    strata = [*project.section.strata, {"material": "twin", "top": [(-20, -2 - drop), (50, 4 - drop / 2)]}]
    split = project.replace(
        materials=project.materials | {"twin": project.materials["lower"]},
        section=project.section.replace(strata=strata),
    )
    assert fs_of(split, points, check, slices=400) == pytest.approx(solved(case, slices=400), rel=2e-4)


@given(cases())
def test_fs_falls_with_kh(case):
    assert solved(case, kh=case[2]["kh"] + 0.02) < solved(case)


@given(cases(), st.sampled_from(["c", "phi"]))
def test_fs_rises_with_strength(case, key):
    project, points, check = case
    lower = project.materials["lower"]
    assume(lower.drained)
    stronger = project.replace(
        materials=project.materials | {"lower": lower.replace(**{key: LOWER[key] + 1})}
    )
    assert solved((stronger, points, check)) > solved(case)


@given(cases())
def test_doubling_the_slices_moves_fs_little(case):
    project = case[0]
    # A concentrated force loads one whole slice, so its error is of the first order.
    concentrated = project.line_loads or project.piles or project.reinforcements
    assert fs_of(*case, slices=100) == pytest.approx(solved(case), rel=6e-3 if concentrated else 3e-3)
