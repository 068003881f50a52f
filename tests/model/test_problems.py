import math

import pydantic
import pytest

from slopestab import Check, InputError, Material, PileRow, Section, Seismic, Surcharge, TensionCrack, Water
from slopestab.model.base import Frozen
from slopestab.model.problems import describe_errors, quote

SOIL = {"gamma": 19, "c": 5, "phi": 30}
PILES = {"head": (0, 0), "length": 10, "spacing": 2}


@pytest.mark.parametrize(
    ("model", "values", "words"),
    [
        (Material, SOIL | {"phi": 220}, ["Material: phi: 220", "from 0 to 70", "in degrees", "write 22"]),
        # 1990 kg/m³ × 9.81 m/s² = 19.5 kN/m³
        (Material, SOIL | {"gamma": 1990}, ["more than 0 and at most 100", "kg/m³", "write 19.5"]),
        (Material, SOIL | {"gamma_sat": 20500}, ["like N/m³", "write 20.5"]),
        (Material, SOIL | {"c": math.nan}, ["c: nan is not a finite number", "kPa"]),
        (Material, SOIL | {"c": "5"}, ["c: ", "without quotes"]),
        (Material, SOIL | {"Phi": 3}, ['did you mean "phi"']),
        (Material, {"gamma": 19, "phi": 30, "coesione": 3}, ['did you mean "c"']),
        (Material, {"gama": 19, "cu": 30}, ['gama: unknown key: did you mean "gamma"']),
        (Material, {"cu": 30}, ["gamma: is missing", "kN/m³"]),
        (Material, {"gamma": 19}, ["Material: it has no strength"]),
        (Seismic, {"amax": 2.943}, ["m/s²", "write 0.3"]),
        (PileRow, PILES | {"diameter": 800}, ["like mm", "write 0.8"]),
        (Surcharge, {"x": (0, 1), "q": -1}, ["q: -1 is out of range", "kPa"]),
        (Surcharge, {"x": (0, 1), "q": (1, -1)}, ["q[2]: -1 is out of range"]),
        (Surcharge, {"x": (0, 1), "q": "ten"}, ["not a number or a pair of numbers"]),
        (Surcharge, {"x": (0, 1), "q": (10, 5, 2)}, ["decimal comma"]),
        (Surcharge, {"x": (), "q": 1}, ["x: [] is not a pair"]),
        (TensionCrack, {"depth": "automatic"}, ['not a number or "auto"']),
        (TensionCrack, {"depth": 2, "water_fill": 50}, ["percentage", "write 0.5"]),
        (Water, {"table": [1, 5, 2, 5]}, ["own brackets", "decimal comma"]),
        (Water, {"table": [[1, 5, 2, 5], [3, 4]]}, ["table[1]: [1, 5, 2, 5]", "decimal comma"]),
        (Water, {"table": [[1, 5]]}, ["at least 2 points"]),
        (Water, {"colour": "blue"}, ["use one of table, gamma, cos2"]),
        (Check, {"name": "a", "method": "Bishop"}, ['did you mean "bishop"', '"spencer"']),
        (Check, {"name": "a", "toe": (0, 1)}, ["belongs in search"]),
        (Check, {"name": ""}, ["name: is empty"]),
        (Section, {"strata": [{"material": "a"}, {}]}, ["strata[2].material: is missing"]),
    ],
)
def test_one_mistake_gives_one_line(model, values, words):
    with pytest.raises(InputError) as caught:
        model(**values)
    (line,) = str(caught.value).splitlines()
    assert [word for word in words if word not in line] == []


def test_all_mistakes_come_at_once():
    with pytest.raises(InputError) as caught:
        Material(gamma=0, c=-1, phi=220)
    assert [line.split(": ")[1] for line in str(caught.value).splitlines()] == ["gamma", "c", "phi"]


def test_a_validator_may_give_several_problems_each_with_its_place():
    class Job(Frozen):
        checks: tuple[Check, ...]

        @pydantic.model_validator(mode="after")
        def _refuse(self):
            raise ValueError("checks[2].kh: too high\nnote: not a key")

    data = {"checks": [{"name": "a"}, {"name": "b"}]}
    with pytest.raises(pydantic.ValidationError) as caught:
        Job.model_validate(data)
    placed, plain = describe_errors(caught.value, Job, data)
    assert (placed.path, str(placed)) == (("checks", 1, "kh"), 'checks[2].kh (check "b"): too high')
    assert (plain.path, str(plain)) == ((), "note: not a key")


def test_a_quoted_value_is_one_short_line():
    assert quote("a\nb") == r'"a\nb"'
    assert quote("città") == '"città"'
    assert len(quote(list(range(10_000)))) == 60
