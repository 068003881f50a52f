import hashlib
import re

import openpyxl
import pytest
from support.mutations import mutated

from slopestab import InputError, load

FILES = {
    "p.toml": """\
format = 1
materials = "soils.csv"

[section]
ground = "ground.csv"
bottom = 0
strata = [{ material = "Argilla limosa" }]

[[checks]]
name = "given"
surface.points = "slip.SIN"
""",
    "soils.csv": """\
Parametri caratteristici;;;;;;
Strato;Materiale;Peso di volume γ (kN/m³);γsat [kN/mc];c' (kPa);φ′ (°);Cu (kPa)
1;Argilla limosa;19,5;20;12;22,5;0
2;Muro;25;;0;0;1000
3;Sabbia;18;19;0;32;-
""",
    "ground.csv": "Progressiva (m);Quota (m s.l.m.)\n0;10\n10;10\n30;20,5\n50;20,5\n",
    "slip.SIN": "# superficie\n10 10\n22 11.5\n35 20.5\n",
}
CLAY = {"gamma": 19.5, "gamma_sat": 20, "c": 12, "phi": 22.5}


@pytest.fixture
def loaded(tmp_path):
    def run(*edits):
        files = dict(FILES)
        for name, old, new in edits:
            assert old in files[name]
            files[name] = files[name].replace(old, new, 1)
        for name, text in files.items():
            (tmp_path / name).write_text(text, encoding="utf-8")
        return load(tmp_path / "p.toml")

    return run


def keys(project, name="Argilla limosa"):
    return project.materials[name].model_dump(exclude_unset=True)


def test_materials_and_points(loaded, tmp_path):
    project = loaded()
    assert keys(project) == CLAY
    assert keys(project, "Muro") == {"gamma": 25, "cu": 1000}
    assert keys(project, "Sabbia") == {"gamma": 18, "gamma_sat": 19, "c": 0, "phi": 32}
    assert project.section.ground == ((0, 10), (10, 10), (30, 20.5), (50, 20.5))
    assert project.checks[0].surface.points == ((10, 10), (22, 11.5), (35, 20.5))
    hashes = {name: hashlib.sha256((tmp_path / name).read_bytes()).hexdigest() for name in FILES}
    assert project.provenance.inputs == hashes


def test_sheets_of_one_workbook(loaded, tmp_path):
    book = openpyxl.Workbook()
    for name, rows in {
        "Soils": [
            ["name", "gamma (t/m3)", "c (kg/cm2)", "phi", "impenetrable"],
            ["Argilla limosa", 2, 0.1, 22, False],
        ],
        "Ground": [["x", "z"], [0, 10], [50, 20]],
        "Water": [["x", "z"], [0, 5], [50, 6]],
    }.items():
        tab = book.create_sheet(name)
        for row in rows:
            tab.append(row)
    book.save(tmp_path / "b.xlsx")
    project = loaded(
        ("p.toml", "soils.csv", "b.xlsx"), ("p.toml", '"ground.csv"', '{ file = "b.xlsx", sheet = "ground" }')
    )
    assert keys(project) == pytest.approx({"gamma": 19.6133, "c": 9.80665, "phi": 22, "impenetrable": False})
    assert project.section.ground == ((0, 10), (50, 20))


OWN = (
    "p.toml",
    'materials = "soils.csv"',
    '[materials]\nfile = "soils.csv"\n[materials."Argilla limosa"]\nru = 0.2',
)


def test_the_file_adds_keys_to_a_row(loaded):
    assert keys(loaded(OWN)) == CLAY | {"ru": 0.2}


def test_a_zero_ru_does_not_switch_the_water_off(loaded):
    project = loaded(("soils.csv", "Cu (kPa)", "ru"), ("soils.csv", "2;Muro;25;;0;0;1000\n", ""))
    assert keys(project) == CLAY
    assert "table-zero-ru" in [notice.code for notice in project.provenance.notices]


@pytest.mark.parametrize(
    ("edits", "line", "words"),
    [
        ([("soils.csv", "22,5", "225")], 2, ["soils.csv, row 3, column F (phi)", "from 0 to 70"]),
        ([("soils.csv", "0;32", "0;0")], 2, ["soils.csv, row 5", "no strength"]),
        ([("soils.csv", "Muro", "Sabbia")], 2, ["row 5, column B", "row 4 is also"]),
        ([("soils.csv", "Peso di volume γ", "γ'")], 2, ["no header for gamma"]),
        ([("soils.csv", "(°)", "(rad)")], 2, ['"rad" is not a unit of phi']),
        ([("ground.csv", "30;", "3;")], 5, ["section.ground (ground.csv)", "overhangs"]),
        ([("ground.csv", "50;20,5", "50;")], 5, ["ground.csv, row 5, column B", "missing"]),
        ([("p.toml", "ground.csv", "grund.csv")], 5, ['did you mean "ground.csv"']),
        ([("p.toml", '"ground.csv"', '{ file = "ground.csv", shet = "a" }')], 5, ['did you mean "sheet"']),
        ([("slip.SIN", "22 11.5", "22")], 11, ["slip.SIN, line 3", "write x y"]),
        ([OWN, ("p.toml", "ru = 0.2", "phi = 30")], 5, ["row 3, column F (phi) also gives it, as 22.5"]),
    ],
)
def test_one_mistake_gives_one_message_with_its_cell(loaded, edits, line, words):
    with pytest.raises(InputError) as caught:
        loaded(*edits)
    (message,) = str(caught.value).splitlines()
    assert [word for word in [f"p.toml, line {line}: ", *words] if word not in message] == []


def test_the_problems_of_all_files_come_at_once(loaded):
    with pytest.raises(InputError) as caught:
        loaded(("soils.csv", "19,5", "?"), ("soils.csv", "32", "3o"), ("ground.csv", "30;", "x;"))
    assert re.findall(r"(\w+)\.csv, row (\d)", str(caught.value)) == [
        ("soils", "3"),
        ("soils", "5"),
        ("ground", "4"),
    ]


@pytest.mark.parametrize("name", FILES)
def test_damage_gives_a_project_or_a_refusal(loaded, tmp_path, name):
    loaded()
    for seed in range(100):
        (tmp_path / name).write_bytes(mutated(FILES[name].encode(), seed))
        try:
            assert load(tmp_path / "p.toml").materials
        except InputError as error:
            assert all(line.startswith(str(tmp_path / "p.toml")) for line in str(error).split("\n"))
