import json
import tomllib

import pytest
from jsonschema import Draft7Validator
from support.shared import ROOT, shared_path
from support.ssap import SLOPE, write
from typer.testing import CliRunner

from slopestab import InputError, load
from slopestab.cli.app import app
from slopestab.io.ssap import init_ssap

TEXT = (ROOT / "docs/project.schema.json").read_text(encoding="utf-8")
VALIDATOR = Draft7Validator(json.loads(TEXT))
SMALL = """\
format = 1
materials.clay = { gamma = 19, phi = 22 }
surcharges = [{ x = [1, 2], q = [5, 10] }]
checks = [{ name = "a", method = "bishop" }]
[section]
ground = [[0, 10], [50, 20]]
regions = [{ material = "clay", polygon = "LENS" }]
"""


def errors(text):
    # JSON has no dates, so editors check a TOML date as text.
    as_json = json.loads(json.dumps(tomllib.loads(text), default=str))
    return [error.json_path for error in VALIDATOR.iter_errors(as_json)]


def test_the_published_schema_is_current():
    Draft7Validator.check_schema(VALIDATOR.schema)
    printed = CliRunner().invoke(app, ["schema"]).output
    assert json.loads(printed) == VALIDATOR.schema, "run: slopestab schema > docs/project.schema.json"


@pytest.mark.parametrize("folder", ["examples", "benchmarks", "castelnovo"])
def test_every_real_file_that_loads_is_accepted(folder):
    paths = list((ROOT / folder if folder == "examples" else shared_path(folder)).rglob("*.toml"))
    assert paths
    for path in paths:
        if errors(path.read_text(encoding="utf-8")):
            with pytest.raises(InputError, match="unknown key"):
                load(path)


def test_an_imported_model_is_accepted(tmp_path):
    assert errors(init_ssap(write(tmp_path, SLOPE))[0]) == []


@pytest.mark.parametrize(
    ("old", "new", "valid"),
    [
        ("[[0, 10], [50, 20]]", '{ file = "a.xlsx", sheet = "b" }', True),
        ("materials.clay = { gamma = 19, phi = 22 }", 'materials = "soils.csv"', True),
        ("materials.clay = { gamma = 19, ", 'materials.file = "soils.csv"\nmaterials.clay = { ', True),
        ('polygon = "LENS"', "inside = [1, 2]", True),
        ("[section]", '[section]\ndxf = "a.dxf"\nunits = "cm"', True),
        ("[section]", '[section]\nunits = "ft"', False),
        (', polygon = "LENS"', "", False),
        ("format = 1", "", False),
        ("gamma = 19, ", "", False),
        ("phi = 22", "phi = 220", False),
        ("phi = 22", "fi = 22", False),
        ("[5, 10]", "[5, -10]", False),
        ("[50, 20]", "[50, 20, 1]", False),
        ('"bishop"', '"sarma"', False),
        ("[section]", "[provenance]\n[section]", False),
    ],
)
def test_what_an_editor_marks(old, new, valid):
    assert old in SMALL
    assert (errors(SMALL.replace(old, new)) == []) == valid
