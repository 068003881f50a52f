"""The computed flow in the slices, the bounds, the stages and the studies."""

import math

import numpy as np
import pytest
from support.flows import GROUND, UPHILL, slope, zoned
from support.projects import codes, run_one

import slopestab
from slopestab.model.variants import value_of, with_values
from slopestab.report.studies.labels import label_of

CIRCLE = {"centre": (25, 30), "radius": 23}


def still(level, **rest):
    """By seepage, and by a table."""
    seeping = slope([{"along": [(0, 0), (0, 10)], "level": level}], soil={"gamma_sat": 22}, **rest)
    return seeping, seeping.replace(seepage=None, water={"table": [(0, level), (70, level)]})


@pytest.mark.parametrize("level", [7, 10, 14.3, 25])
def test_still_water_has_the_fs_of_the_same_table(level):
    supports = {
        "piles": [{"head": (30, 15), "length": 14, "diameter": 0.6, "spacing": 3, "mobilisation": "full"}],
        "reinforcements": [
            {"kind": "geogrid", "head": (24, 12), "tail": (43, 12), "tensile": 900, "interaction": 0.8}
        ],
    }
    seeping, tabled = (run_one(one, surface=CIRCLE, kh=0.1) for one in still(level, **supports))
    assert seeping.fs == pytest.approx(tabled.fs, rel=1e-4)


def test_still_water_has_the_search_and_the_bounds_of_the_same_table():
    seeping, tabled = (
        slopestab.run(one.replace(checks=[{"name": "a", "search": {"towards": "left"}}])) for one in still(14)
    )
    assert {"seepage-still", "pond-spreads"} <= set(codes(seeping))
    (seeping,), (tabled,) = seeping.checks, tabled.checks
    assert seeping.fs == pytest.approx(tabled.fs, rel=0.003)
    assert seeping.bounds.finding == "confirmed"
    assert seeping.bounds.lower <= tabled.bounds.upper
    assert tabled.bounds.lower <= seeping.bounds.upper
    assert "bounds-seepage" in [note.code for note in seeping.bounds.notes]


def test_flow_along_a_slope_gives_the_pore_pressure_of_its_equipotentials():
    """They are normal to the slope, so u = γw·z·cos²β, where a table would give γw·z."""
    top, tan = (100, 40), 0.4
    heads = [([top, (100, 34)], 40), ([(0, 0), (0, -6)], 0)]
    project = zoned([([(0, 0), top, (100, 34), (0, -6)], {})], heads)
    table = (
        run_one(project, surface={"points": [(30, 12), (40, 12), (60, 20), (66, 26.4)]}).surfaces[0].slices
    )
    depth = np.array(table.height)
    assert np.array(table.pore_pressure) == pytest.approx(9.81 * depth / (1 + tan**2), abs=1.5 * 9.81 * 0.4)
    slopes = np.polyfit(depth, table.pore_pressure, 1)
    assert slopes[0] == pytest.approx(9.81 / (1 + tan**2), rel=0.03)


def test_artesian_pressure_under_a_thin_liner_reaches_the_slices():
    """The head falls by 5 m across 0.2 m."""
    ground = [(0, 10), (20, 10), (28, 16), (50, 16), (50, 8), (0, 8)]
    zones = [
        (ground, {"k": 1e-3}),
        ([(0, 7.8), (50, 7.8), (50, 8), (0, 8)], {"k": 1e-10}),
        ([(0, 2), (50, 2), (50, 7.8), (0, 7.8)], {"k": 1e-3}),
    ]
    project = zoned(zones, [([(0, 2), (50, 2)], 11.5), ([(0, 8), (0, 10)], 9)])
    line = [(14, 10), (18, 7.85), (27, 7.85), (34, 16)]
    table = run_one(project, surface={"points": line}, method="janbu").surfaces[0].slices
    along = np.isclose(np.convolve(table.y, (0.5, 0.5), "valid"), 7.85)
    assert np.array(table.pore_pressure)[along] == pytest.approx(9.81 * (11.5 - 2.5 / 4 - 7.85), rel=0.002)


def test_the_bounds_take_the_pore_pressure_of_the_flow():
    """Artesian water under a drowned slope lowers Fs, although the top of the water is the same pond."""
    ground = [(0, 8), (8, 8), (16, 12), (26, 12)]
    check = {"name": "a", "situation": "characteristic", "search": {"towards": "left"}}
    project = zoned(
        [([(0, 0), *ground, (26, 0)], {})], [([(0, 0), (26, 0)], 26), (ground, 20)], checks=[check]
    )
    (artesian,) = slopestab.run(project).checks
    still_water = project.replace(seepage=None, water={"table": [(0, 20), (26, 20)]})
    assert artesian.bounds.finding == "confirmed"
    assert artesian.bounds.upper < slopestab.evaluate(still_water, "a", [artesian.surfaces[0].points])[0]


def test_each_stage_has_the_water_of_its_own_file_and_is_stored_with_it():
    drains, table = [[(40, 20), (40, 11)]], [(0, 9), (70, 15)]
    flood = [UPHILL, {"along": GROUND[:3], "level": 13}]
    staged = slope(
        stages=[
            {"name": "now"},
            {"name": "drained", "seepage": {"drains": drains}},
            {"name": "flood", "seepage": {"heads": flood}, "water": {"gamma": 10}},
            {"name": "drawn", "water": {"table": table}},
        ],
        checks=[
            {
                "name": "a",
                "situation": "characteristic",
                "surface": CIRCLE,
                "stages": ["now", "drained", "flood", "drawn"],
            }
        ],
    )
    separate = [
        slope(),
        slope(drains=drains),
        slope(flood, water={"gamma": 10}),
        slope(seepage=None, water={"table": table}),
    ]
    results = slopestab.run(staged)
    expected = pytest.approx([run_one(one, surface=CIRCLE).fs for one in separate])
    assert [check.fs for check in results.checks] == expected
    assert [one.stage for one in results.seepage] == ["now", "drained", "flood"]
    stored = slopestab.Results.model_validate(results.to_dict())
    assert stored.seepage == results.seepage
    assert [check.fs for check in slopestab.run(stored.project).checks] == expected


def test_a_stage_may_compute_the_water_that_the_project_draws():
    check = {"name": "a", "situation": "characteristic", "surface": CIRCLE, "stage": "flow"}
    stage = {"name": "flow", "seepage": {"heads": [UPHILL]}, "water": {"cos2": False}}
    results = slopestab.run(
        slope(seepage=None, water={"table": [(0, 1), (70, 1)]}, stages=[stage], checks=[check])
    )
    assert results.checks[0].fs == pytest.approx(run_one(slope(), surface=CIRCLE).fs)
    assert slopestab.Results.model_validate(results.to_dict()).project.stages[0].water.table is None


def test_a_study_finds_how_deep_the_drain_must_go():
    check = {"name": "a", "situation": "characteristic", "surface": CIRCLE}
    target = run_one(slope(drains=[[(38, 19), (38, 11)]]), surface=CIRCLE).fs
    study = {"vary": "seepage.drains[1].depth", "between": [6, 10], "target": target}
    project = slope(drains=[[(38, 19), (38, 16)]], checks=[check], studies={"solve": [study]})
    (answer,) = slopestab.study(project).studies
    assert (answer.present, answer.value) == pytest.approx((3, 8), abs=0.15)


def test_a_drain_is_resized_at_its_buried_end():
    project = slope(drains=[[(36, 12.5), (24, 12)], [(30, 15), (30, 12), (32, 13), (32, 16)]])
    assert value_of(project, "seepage.drains[1].length") == pytest.approx(math.hypot(12, 0.5))
    longer = with_values(project, {"seepage.drains[1].length": 2 * math.hypot(12, 0.5)})
    assert np.array(longer.seepage.drains[0]) == pytest.approx(np.array([(48, 13), (24, 12)]))
    deeper = with_values(project, {"seepage.drains[2].depth": 5, "seepage.heads[1].level": 17})
    assert deeper.seepage.drains[1] == ((30, 15), (30, 10), (32, 11), (32, 16))
    assert deeper.seepage.heads[0].level == 17
    with pytest.raises(slopestab.InputError, match="beyond its last bend"):
        with_values(project, {"seepage.drains[2].length": 1})
    assert label_of("stages[2].seepage.heads[1].level") == "Water level, fixed head 1 (m)"
