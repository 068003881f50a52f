import tomllib

import pytest
from support.shared import shared_path

from slopestab.model.errors import InputError
from slopestab.model.material import Material
from slopestab.model.plausibility import model_notices
from slopestab.model.project import Project
from slopestab.model.soil_values import soil_value_notices

CLAY = {"gamma": 19, "c": 10, "phi": 25}
SECTION = {
    "ground": [[0, 10], [10, 10], [10, 14], [30, 20], [50, 20]],
    "bottom": 0,
    "strata": [{"material": "clay"}],
    "regions": [{"material": "sand", "polygon": [[20, 2], [40, 2], [30, 6]]}],
}


def project(clay=None, sand=None, **changes):
    materials = {"clay": CLAY | (clay or {}), "sand": CLAY | (sand or {})}
    return Project(**{"materials": materials, "section": SECTION} | changes)


def pile(x, y):
    return {"piles": [{"head": [x, y], "length": 8, "diameter": 0.8, "spacing": 2}]}


def nail(head, tail):
    return {"reinforcements": [{"kind": "nail", "head": head, "tail": tail, "tensile": 50}]}


def load(x, y):
    return {"line_loads": [{"point": [x, y], "force": [0, -10]}]}


def search(**keys):
    return {"checks": [{"name": "a", "search": keys}]}


def table(*points):
    return {"water": {"table": points}}


REFUSED = [
    ({"materials": {"Clay": CLAY, "sand": CLAY}}, r'strata\[1\].material: .*mean "Clay"\?.*"Clay", "sand"'),
    ({"materials": {"clay": CLAY}}, r'regions\[1\].material: there is no material "sand": add it'),
    ({"checks": [{"name": "a"}, {"name": "b"}, {"name": "a"}]}, r"checks\[3\].name: checks\[1\] is also"),
    ({"section": SECTION | {"bottom": 11}}, "section.bottom: 11 is above the ground"),
    (table([0, 5], [49, 5]), "water.table: it runs from x = 0 to 49, but the section from x = 0 to 50"),
    (table([0, 5], [30, 5], [20, 6], [50, 6]), r"water.table: .* doubles back at \(30, 5\)"),
    ({"sand": {"piezometric_line": [[25, 9], [50, 9]]}}, "sand.piezometric_line: .* from x = 20 to 40"),
    ({"surcharges": [{"x": [50, 60], "q": 10}]}, r"surcharges\[1\].x: .* outside the section"),
    (load(-1, 10), r"line_loads\[1\].point: \(-1, 10\) is outside"),
    (load(40, 20.2), "is above the ground, which is at 20 there"),
    (load(40, -1), "under the hard base"),
    (pile(51, 20), r"piles\[1\].head: \(51, 20\) is outside"),
    (pile(40, 29), "miss the soil"),
    (pile(40, 0), "miss the soil"),
    (nail([0, 12], [8, 11]), r"reinforcements\[1\]: .* wholly outside"),
    (search(toe=[-9, -1]), r"checks\[1\].search.toe: .* outside"),
    (search(head=[51, 60]), r"checks\[1\].search.head: .* outside"),
    (search(lowest=20), r"checks\[1\].search.lowest: 20 is above all the ground"),
]


@pytest.mark.parametrize(("changes", "message"), REFUSED)
def test_refusals_name_the_place(changes, message):
    with pytest.raises(InputError, match=message):
        project(**changes)


def test_all_problems_come_at_once():
    with pytest.raises(InputError) as error:
        project(materials={"clay": CLAY}, **pile(51, 20), **search(lowest=30), **table([0, 5], [9, 5]))
    assert len(str(error.value).splitlines()) == 4


@pytest.mark.parametrize(
    "changes",
    [
        {},
        table([49.97, 5], [0.03, 5]),
        table([0, 12], [10, 12], [50, 18]),
        table([0, 10.01], [10, 10.01], [10, 14.01], [30, 20.01], [50, 20]),
        table([0, 16], [50, 16]),
        {"sand": {"piezometric_line": [[20, 9], [40, 9]]}},
        load(10, 12),
        load(9.99, 12),
        load(40, 15),
        pile(10, 14),
        pile(9.7, 14),
        pile(10, 10),
        nail([10, 12], [20, 10]),
        search(toe=[-9, 0], head=[40, 90], lowest=-5),
    ],
)
def test_ordinary_projects_pass_in_silence(changes):
    assert model_notices(project(**changes)) == ()


@pytest.mark.parametrize(
    ("changes", "code", "words"),
    [
        ({"materials": dict.fromkeys(["clay", "sand", "peat"], CLAY)}, "unused-material", "peat"),
        ({"clay": {"gamma": 1.9}}, "light-material", "gamma = 1.9 "),
        ({"clay": {"gamma": 0.02}}, "implausible-value", "gamma = 0.02 kN/m³"),
        ({"clay": {"gamma": 95}}, "implausible-value", "more than any soil"),
        ({"clay": {"c": 5000}}, "implausible-value", "c = 5000 kPa, and a clay"),
        ({"clay": {"c": 0.12}}, "implausible-value", "kg/cm²"),
        ({"clay": {"phi": 52}}, "implausible-value", "phi = 52"),
        ({"clay": {"phi": 0.45}}, "implausible-value", "tangent"),
        ({"clay": {"gamma_sat": 9}}, "gamma-sat-below-gamma", "gamma_sat = 9,"),
        ({"surcharges": [{"x": [40, 60], "q": 10}]}, "surcharge-partly-outside", "40.00 to 50.00"),
        (pile(40, 22), "pile-head-above-ground", "2.00 m"),
        (pile(40, 17), "pile-head-below-ground", "3.00 m"),
        (nail([9, 13], [20, 10]), "reinforcement-head-in-air", "1.00 m"),
        (nail([20, 10], [9, 13]), "reinforcement-tail-in-air", "1.00 m"),
        (table([0, 11], [50, 16]), "sloping-pond", "x = 0.00 to 10.00"),
        (table([0, 11], [5, 9], [50, 9]), "sloping-pond", "by 0.95 m"),
        ({"section": SECTION | {"ground": [[0, 5], *SECTION["ground"]]}}, "ground-ends-in-step", "x = 0.00"),
    ],
)
def test_suspicious_input_gets_a_notice(changes, code, words):
    (notice,) = model_notices(project(**changes))
    assert notice.code == code
    assert words in notice.en


def test_section_ee_needs_no_notice():
    data = tomllib.loads(shared_path("castelnovo/project.toml").read_text(encoding="utf-8"))
    assert model_notices(Project(**data)) == ()


@pytest.mark.parametrize(
    ("name", "structure", "questioned"),
    [
        ("UG2", False, True),
        ("Argilla di substrato", False, True),
        ("UG2", True, False),
        ("Muro", False, False),
        ("argillite", False, False),
    ],
)
def test_a_high_cohesion_is_questioned_by_the_kind_of_material(name, structure, questioned):
    material = Material(gamma=22, c=5000, phi=35, structure=structure)
    assert bool(list(soil_value_notices(name, material))) == questioned
