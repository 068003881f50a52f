"""A staged project is its stages, each as a separate project."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.projects import codes

import slopestab
from slopestab import InputError, Project
from slopestab.model.geometry import geometry_of
from slopestab.model.stage_model import model_of
from slopestab.model.stage_notices import project_notices

NATURAL = [[-20, 0], [0, 0], [30, 10], [50, 10]]
CUT = [[-20, 0], [0, 0], [8, 0], [15, 5], [30, 10], [50, 10]]
BERM = [[-4, 0], [0, 0], [9, 3], [1, 3]]
WITH_BERM = [[-20, 0], [-4, 0], [1, 3], [9, 3], [30, 10], [50, 10]]
TABLE, FLOOD = [[-20, -1], [8, -1], [50, 6]], [[-20, 2], [6, 2], [50, 8]]
LOAD = {"x": [32, 40], "q": 20, "action": "permanent"}
CRANE = {"point": [31, 10], "force": [0, -80], "action": "permanent"}
NAILS = {"kind": "nail", "head": [9.4, 1], "length": 12, "inclination": 15, "tensile": 60, "bond": 12}
ROW = {"head": [18, 6], "length": 10, "diameter": 0.8, "spacing": 2.4}
JOINT = {"material": "weak", "line": [[5, -1.5], [25, 2]]}
SEARCH = {"shape": "circle", "towards": "left", "samples": 300, "effort": 0.3}
MATERIALS = {
    "clay": {"gamma": 19, "c": 8, "phi": 24},
    "gravel": {"gamma": 20, "phi": 38},
    "weak": {"gamma": 19, "phi": 12},
}


def project(ground=NATURAL, regions=(), **more):
    section = {"ground": ground, "bottom": -8, "strata": [{"material": "clay"}], "regions": regions}
    return Project(**{"materials": MATERIALS, "section": section, "water": {"table": TABLE}} | more)


def job(**more):
    return project(
        regions=[{"material": "gravel", "polygon": BERM, "fill": True, "stages": ["berm"]}],
        stages=[
            {"name": "before"},
            {"name": "cut", "ground": CUT[1:-2]},
            {"name": "berm"},
            {"name": "flood", "water": {"table": FLOOD}},
        ],
        surcharges=[LOAD | {"stages": ["cut"]}, LOAD | {"x": [42, 48]}],
        line_loads=[CRANE | {"stages": ["cut", "berm"]}],
        reinforcements=[NAILS | {"stages": ["cut"]}],
        piles=[ROW | {"stages": ["flood"]}],
        joints=[JOINT | {"stages": ["flood"]}],
        **{"search": SEARCH} | more,
    )


def separate(stage):
    common = {"surcharges": [LOAD | {"x": [42, 48]}], "search": SEARCH}
    own = {
        "before": {},
        "cut": {
            "ground": CUT,
            "surcharges": [LOAD, *common["surcharges"]],
            "line_loads": [CRANE],
            "reinforcements": [NAILS],
        },
        "berm": {
            "ground": WITH_BERM,
            "regions": [{"material": "gravel", "polygon": BERM}],
            "line_loads": [CRANE],
        },
        "flood": {"water": {"table": FLOOD}, "piles": [ROW], "joints": [JOINT]},
    }
    return project(**common | own[stage])


def test_each_stage_has_the_fs_of_its_own_file(tmp_path):
    results = slopestab.run(job(), bounds=False)
    assert [(c.name, c.stage) for c in results.checks] == [
        (f"{stage}-static", stage) for stage in ("before", "cut", "berm", "flood")
    ]
    for check in results.checks:
        assert check.fs == pytest.approx(
            slopestab.run(separate(check.stage), bounds=False).checks[0].fs, rel=1e-6
        )
    assert len({round(check.fs, 2) for check in results.checks}) == 4
    (tmp_path / "results.json").write_text(json.dumps(results.to_dict()))
    stored = slopestab.load_results(tmp_path / "results.json")
    assert [c.fs for c in slopestab.run(stored.project).checks] == [c.fs for c in results.checks]


def test_the_bounds_are_those_of_the_stage():
    check = {"name": "one", "situation": "characteristic"}
    staged = slopestab.run(job(checks=[check | {"stage": "berm"}])).checks[0].bounds
    alone = slopestab.run(separate("berm").replace(checks=[check])).checks[0].bounds
    assert (staged.lower, staged.upper) == pytest.approx((alone.lower, alone.upper), rel=0.01)


def test_a_check_with_no_stage_has_the_items_that_name_none():
    circle = {"name": "one", "surface": {"centre": [10, 30], "radius": 33}}
    results = slopestab.run(job(checks=[circle]))
    assert results.checks[0].stage is None
    assert results.checks[0].fs == slopestab.run(separate("before").replace(checks=[circle])).checks[0].fs
    assert [n.code for n in results.notices].count("stage-unchecked") == 4


def test_evaluate_takes_the_stage_of_its_check():
    line = [[[8, 0], [20, 1], [36, 10]]]
    assert slopestab.evaluate(job(), "cut-static", line) == slopestab.evaluate(
        separate("cut"), "static", line
    )


def test_a_stage_keeps_the_water_keys_that_it_does_not_set():
    staged = project(
        water={"table": TABLE, "gamma": 10}, stages=[{"name": "flood", "water": {"table": FLOOD}}]
    )
    for one in (staged, Project.model_validate(staged.model_dump())):
        water = model_of(one, "flood").water
        assert (water.gamma, water.table[0]) == (10, (-20, 2))


def test_warnings_use_the_numbers_of_the_file():
    loads = [LOAD | {"stages": ["a"]}, LOAD | {"x": [45, 60], "stages": ["b"]}]
    found = project_notices(project(stages=[{"name": "a"}, {"name": "b"}], surcharges=loads))
    (notice,) = (one for one in found if one.code == "surcharge-partly-outside")
    assert notice.en.startswith("Stage b: Surcharge 2 ") and notice.it.startswith("Fase b: ")


def notice_codes(one):
    return {notice.code for notice in project_notices(one)} - {"unused-material"}


def test_an_excavation_may_cut_a_lens_but_not_its_own_wall():
    lens = {"material": "gravel", "polygon": [[3, -1], [12, -1], [12, 3], [3, 0.5]]}
    stages = [{"name": "cut", "ground": CUT}]
    assert notice_codes(project(regions=[lens], stages=stages)) == set()
    assert notice_codes(project(regions=[lens | {"stages": ["cut"]}], stages=stages)) == {
        "region-above-ground"
    }


def test_ground_that_rises_with_no_fill_is_warned_of():
    stages = [{"name": "berm", "ground": WITH_BERM}]
    assert notice_codes(project(stages=stages)) == {"stage-ground-raised"}
    region = {"material": "gravel", "polygon": BERM, "stages": ["berm"]}
    assert notice_codes(project(regions=[region], stages=stages)) == set()


def test_a_ground_that_cannot_cut_a_fill_is_warned_of():
    regions = [{"material": "gravel", "polygon": BERM, "fill": True}]
    through = {"name": "cut", "ground": [[-6, 0], [-4, 0], [4, 2], [9, 3]]}
    assert "stage-fill-not-cut" in notice_codes(project(regions=regions, stages=[through]))
    assert notice_codes(project(regions=regions, stages=[through | {"ground": NATURAL}])) == set()


def test_an_excavation_under_the_projects_water_table_is_warned_of():
    pit = {"name": "pit", "ground": [[-15, 0], [-13, -3], [-5, -3], [-3, 0]]}
    assert notice_codes(project(stages=[pit])) == {"stage-flooded"}
    assert notice_codes(project(stages=[pit | {"water": {"table": [[-20, -4], [50, -4]]}}])) == set()


@settings(max_examples=25, derandomize=True, deadline=None)
@given(
    st.floats(-15, 20),
    st.floats(3, 12),
    st.floats(0.5, 4),
    st.sampled_from([1, -1]),
    st.sampled_from([0, 1.5e6]),
)
def test_a_fill_raises_the_ground_to_the_higher_of_the_two(left, width, height, sign, shift):
    top = float(np.interp(left + width / 2, *np.transpose(NATURAL))) + height
    fill = [(left - 2, -1), (left + width + 2, -1), (left + width, top), (left, top)]

    def moved(points):
        return [(sign * x + shift, y) for x, y in points]

    regions = [{"material": "gravel", "polygon": moved(fill), "fill": True}]
    geometry = geometry_of(project(moved(NATURAL), regions, water={}).section)
    x = np.linspace(-19.9, 49.9, 200)
    of_fill = np.interp(x, *np.transpose([fill[0], fill[3], fill[2], fill[1]]))
    expected = np.maximum(np.interp(x, *np.transpose(NATURAL)), of_fill)
    assert geometry.ground_at(sign * x + shift) == pytest.approx(expected, abs=1e-5)
    assert not geometry.notices


def fill(polygon):
    return {"regions": [{"material": "gravel", "polygon": polygon, "fill": True}]}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"stages": [{"name": "a"}, {"name": "a"}]}, r"stages\[2\].name: stages\[1\] is also called"),
        (
            {"stages": [{"name": "after"}], "surcharges": [LOAD | {"stages": ["aftre"]}]},
            r'surcharges\[1\].stages: there is no stage "aftre": did you mean "after"',
        ),
        ({"checks": [{"name": "a", "stage": "b"}]}, r'checks\[1\].stage: there is no stage "b"'),
        ({"checks": [{"name": "a", "stage": "b", "stages": ["b"]}]}, "either stage or stages"),
        (
            {"stages": [{"name": "a"}], "checks": [{"name": "a-b"}, {"name": "b", "stages": ["a"]}]},
            r'checks\[2\].name: checks\[1\] is also called "a-b"',
        ),
        (
            {"stages": [{"name": "a", "ground": [[0, 0], [9, 1]]}]},
            r"stages\[1\].ground: it stops at \(9, 1\)",
        ),
        ({"stages": [{"name": "a", "water": {}}]}, "water is empty"),
        ({"stages": [{"name": "a", "water": {"table": TABLE[1:]}}]}, r"stages\[1\].water.table: it runs"),
        (
            {
                "stages": [{"name": "a"}, {"name": "b", "ground": CUT}],
                "line_loads": [CRANE | {"point": [6, 2]}],
            },
            r'line_loads\[1\].point: .* above the ground.*\(in stage "b"\)',
        ),
        (
            fill([[-9, 1], [-5, 1], [-5, 2], [-9, 2]]),
            r"regions\[1\].polygon: the fill is 1 m above the ground",
        ),
        (fill([[-6, 0], [9, 3], [-1, 3]]), r"regions\[1\].polygon: there is a void under the fill"),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(InputError, match=message):
        project(**keys)


GIVEN = [{"name": "one", "stages": ["before", "cut"], "surface": {"points": [[8, 0], [14, 0.2], [24, 8]]}}]


def test_a_study_names_a_stage():
    sweep = {"x": {"vary": "surcharges[1].q", "values": [0, 40]}}
    check = {"name": "one", "surface": {"points": [[8, 0], [20, 1], [36, 10]]}}
    staged = job(checks=[check | {"stages": ["cut"]}, {"name": "two", "stage": "before"}])
    (answer,) = slopestab.study(staged, sweep=sweep | {"stage": "cut"}, bounds=False).studies
    (alone,) = slopestab.study(separate("cut").replace(checks=[check]), sweep=sweep).studies
    assert answer.check == "cut-one"
    assert [trial.fs for trial in answer.trials] == [trial.fs for trial in alone.trials]


def test_a_support_study_finds_its_support_among_those_of_the_stage():
    check = {"name": "one", "surface": {"points": [[8, 0], [14, 0.2], [24, 8]]}}
    pattern = NAILS | {"count": 2, "vertical_spacing": 1.5}
    staged = job(checks=[check | {"stage": "cut"}])
    staged = staged.replace(reinforcements=[NAILS | {"stages": ["before"]}, pattern | {"stages": ["cut"]}])
    rows = [NAILS, NAILS | {"head": [11.5, 2.5]}]
    alone = separate("cut").replace(checks=[check], reinforcements=rows)
    (answer,) = slopestab.study(staged, support={"reinforcements": [2], "target": 2}).studies
    (twin,) = slopestab.study(alone, support={"reinforcements": [1, 2], "target": 2}).studies
    assert answer.force == pytest.approx(twin.force, abs=0.11) and answer.force > 0
    with pytest.raises(InputError, match=r"reinforcements\[1\] is not in the stage of its check"):
        slopestab.study(staged, support={"reinforcements": [1], "target": 2})


def test_water_that_a_study_raises_stops_at_the_ground_of_its_stage():
    staged = project(
        stages=[{"name": "cut", "ground": CUT, "water": {"table": TABLE}}],
        checks=[{"name": "one", "stage": "cut", "surface": {"points": [[8, 0], [20, 1], [36, 10]]}}],
    )
    sweep = {"x": {"vary": "stages[1].water.table.rise", "values": [0, 20]}}
    (answer,) = slopestab.study(staged, sweep=sweep).studies
    flooded = project(CUT, water={"table": CUT}, checks=[staged.checks[0].replace(stage=None)])
    assert answer.trials[1].fs == pytest.approx(slopestab.run(flooded).checks[0].fs)
    assert "sloping-pond" not in codes(answer)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"check": "one"}, 'run in several stages: write stage = one of "before", "cut"'),
        ({"stage": "berm"}, 'there is no check in the stage "berm"'),
        ({"stage": "cutt"}, 'there is no stage "cutt": did you mean "cut"'),
    ],
)
def test_a_study_must_name_one_check(keys, message):
    with pytest.raises(InputError, match=message):
        job(checks=GIVEN, studies={"ranking": [keys]})
