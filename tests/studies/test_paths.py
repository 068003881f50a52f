import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.wedge import ANCHOR, ROW, wedge

import slopestab
from slopestab import InputError
from slopestab.model.lines import level_at
from slopestab.model.variants import shift_line, value_of, with_values

PROJECT = wedge(
    piles=[ROW],
    reinforcements=[ANCHOR, ANCHOR | {"tensile": 60}],
    surcharges=[{"x": [10, 20], "q": [5, 8]}],
    water={"table": [[-15, -1], [40, 4]]},
    tension_crack={"depth": "auto"},
)


@pytest.mark.parametrize(
    ("path", "before", "value"),
    [
        ("materials.soil.phi", 25, 30),
        ('materials."soil".gamma_sat', None, 21),
        ("piles[1].spacing", 2.5, 2),
        ("piles[1].head.x", 10, 12),
        ("piles[1].head[2]", 10, 9),
        ("reinforcements[*].tensile", None, 80),
        ("surcharges[1].q[2]", 8, 9),
        ("surcharges[1].x[1]", 10, 11),
        ("section.ground[3].x", 10, 12),
        ("tension_crack.depth", None, 2),
        ("checks[1].kh", None, 0.1),
        ("checks[1].slices", 50, 80),
    ],
)
def test_a_number_is_read_and_set_and_nothing_else_changes(path, before, value):
    changed = with_values(PROJECT, {path: value})
    assert (value_of(PROJECT, path), value_of(changed, path)) == (before, value)
    assert [key for key, part in changed if part != getattr(PROJECT, key)] == [
        path.replace("[", ".").split(".")[0]
    ]


def test_shifts():
    assert with_values(PROJECT, {"water.table.dy": -2}).water.table == ((-15, -3), (40, 2))
    assert with_values(PROJECT, {"piles[1].head.along": 4}).piles[0].head == (4, 4)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.lists(st.floats(-5, 12), min_size=3, max_size=3), st.floats(0.01, 15))
def test_rising_water_stops_at_the_ground_or_its_pond(levels, rise):
    ground = np.array([[-15, 0], [0, 0], [0, 4], [10, 10], [40, 10]], float)
    water, x = np.column_stack([[-20, 3, 40], levels]), np.linspace(-14.9, 39.9, 300)
    wanted = np.minimum(level_at(water, x) + rise, np.maximum(level_at(water, x), level_at(ground, x)))
    assert level_at(np.array(shift_line(water, "rise", rise, ground)), x) == pytest.approx(wanted, abs=1e-5)


@pytest.mark.parametrize(
    ("path", "told"),
    [
        ("materials.soyl.phi", 'did you mean "soil"'),
        ("materials.soil", "is a table: add one of gamma"),
        ("materials.soil.phi.x", "is a single value"),
        ("materials.soil.impenetrable", "not a number"),
        ("piles[0].spacing", "count from 1 to 1"),
        ("piles.spacing", "add an item's number"),
        ("piles[1].head", "add .x or .y"),
        ("piles[1].head.along.x", "add .x or .y"),
        ("water.table", r"\.rise"),
        ("section.ground.rise", r"add \.dx or \.dy"),
        ("surcharges[1].q", r"as in \[1\]"),
        ("line_loads[1].force.x", "no line_loads"),
        ("seismic.amax", "no seismic"),
        ("studies.solve[1].target", "cannot be varied"),
        ("piles[1", "is not a path"),
        ("[1]", "is not a path"),
    ],
)
def test_a_wrong_path_is_refused_with_its_cure(path, told):
    with pytest.raises(InputError, match=rf"studies.solve\[1\].vary: .*{told}"):
        PROJECT.replace(studies={"solve": [{"vary": path, "between": [0, 1]}]})


C = {"vary": "materials.soil.c", "between": [1, 2]}


@pytest.mark.parametrize(
    ("study", "told"),
    [
        ({}, "has no studies"),
        ({"solve": C}, "give the study a target"),
        ({"solve": C | {"target": 1}, "only": "other"}, "choose among solve-1"),
        ({"solve": C | {"check": "plain"}}, 'no check "plain"'),
        ({"solve": C | {"between": [2, 1]}}, "the lower first"),
        ({"solve": [C | {"name": "a"}] * 2}, "also called"),
        ({"solv": C}, 'did you mean "solve"'),
        ({"solve": {"vary": "materials.soil.phi", "between": [20, 80], "target": 1}}, "phi = 80, .*0 to 70"),
        ({"sweep": {"x": {"vary": "piles[1].spacing", "values": [0.5, 2]}}}, "must exceed diameter"),
        ({"sweep": {"x": C, "y": C}}, "name each number once"),
        ({"sweep": {"x": {"vary": "materials.soil.c"}}}, "either between"),
        ({"ranking": {"numbers": [{"vary": "water.table.dy"}]}}, "give its between"),
        ({"support": {}}, "either pile_row"),
        ({"support": {"pile_row": 2}}, r"no piles\[2\]"),
    ],
)
def test_a_wrong_study_is_refused_before_any_search(study, told, monkeypatch):
    monkeypatch.delattr("slopestab.studies.runner.run")
    with pytest.raises(InputError, match=told):
        slopestab.study(PROJECT, **study, bounds=False)
