"""A project-wide [search] sets the defaults of every check's search."""

import pytest
from support.projects import uniform_slope

import slopestab
from slopestab import InputError, Project, Search
from slopestab.codes.design import checks_of

PROJECT = """format = 1
[materials.soil]
gamma = 17.64
c = 9.8
phi = 10
[section]
ground = [[0, 5], [5, 5], [15, 10], [25, 10]]
bottom = 0
[[section.strata]]
material = "soil"
[seismic]
amax = 0.1
[search]
"""


def loaded(tmp_path, text):
    (tmp_path / "project.toml").write_text(PROJECT + text)
    return slopestab.load(tmp_path / "project.toml")


def test_the_default_checks_take_it(tmp_path):
    checks = slopestab.run(loaded(tmp_path, 'min_depth = 5\nshape = "circle"'), bounds=False).checks
    assert [check.search.min_depth for check in checks] == [5, 5]
    assert all(check.surfaces[0].depth >= 5 and check.surfaces[0].centre for check in checks)


def test_a_check_overrides_it_key_by_key_and_a_stored_project_keeps_that():
    checks = [
        {"name": "plain"},
        {"name": "own", "search": {"seed": 0, "toe": (0, 6)}},
        {"name": "circles", "search": {"shape": "circle"}},
        {"name": "given", "surface": {"points": [(5, 5), (20, 10)]}},
    ]
    project = uniform_slope(search={"seed": 3, "min_segment": 1}, checks=checks)
    expected = [
        Search(seed=3, min_segment=1),
        Search(min_segment=1, toe=(0, 6)),
        Search(seed=3, shape="circle"),
        None,
    ]
    for one in (project, Project.model_validate_json(project.model_dump_json())):
        assert [check.search and dict(check.search) for check in checks_of(one)] == [
            search and dict(search) for search in expected
        ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("toe = [40, 50]", r"line 14: search.toe: .* outside the section"),
        ("min_dept = 1", r'line 14: search.min_dept: .*"min_depth"'),
        ("lowest = 12", r"search.lowest: 12 is above"),
        ('shape = "circle"\n[[checks]]\nname = "a"\nsearch = { min_segment = 1 }', "asks for circles"),
    ],
)
def test_a_mistake_names_its_place(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        loaded(tmp_path, text)
