"""Seepage as it is given: refusals, ponds, and lines from drawings and tables."""

import numpy as np
import pytest
from support.drawings import document, saved
from support.flows import GROUND, SOIL, UPHILL, box, slope, zoned
from support.projects import codes

import slopestab
from slopestab import InputError
from slopestab.model.geometry import geometry_of
from slopestab.model.ponds import ponds_of
from slopestab.model.stage_notices import project_notices

LEVEE = [(0, -5), (0, 0), (10, 0), (20, 5), (24, 5), (34, 0), (50, 0), (50, -5)]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"heads": []}, "seepage.heads: there is no head anywhere.*add one"),
        ({"drains": [[(5, 12), (15, 12)]]}, r"seepage.drains\[1\]: it lies outside the soil.*correct"),
        ({"drains": [[(10, 10), (10, 14)]]}, r"seepage.drains\[1\]: .*only touches it"),
        ({"heads": [{"along": [(80, 0), (80, 20)], "level": 18}]}, r"heads\[1\].along: it lies outside"),
        (
            {"heads": [{"along": GROUND[:2], "level": 2}]},
            r"heads\[1\].level: 2 is below all of its line.*depth",
        ),
        ({"heads": [UPHILL, UPHILL | {"level": 15}]}, r"heads\[2\].along: .*runs along head 1.*shorten"),
        ({"heads": [UPHILL | {"level": 21}]}, r"heads\[1\]: water at level 21 would run over.*artesian"),
        ({"soil": {"k": 0}}, r"materials.soil.k: .*0"),
        ({"soil": {"k": None}}, "materials.soil.k: seepage needs it"),
        ({"water": {"table": [(0, 9), (70, 9)]}}, "also given as water.table: remove one"),
        ({"stages": [{"name": "a", "seepage": {}}]}, r"stages\[1\]: seepage is empty"),
        (
            {"stages": [{"name": "a", "seepage": {"drains": [[(5, 12), (15, 12)]]}}]},
            r"stages\[1\].seepage.drains\[1\]: it lies outside",
        ),
    ],
)
def test_a_fault_is_refused_with_its_place_and_its_cure(keys, message):
    with pytest.raises(InputError, match=message):
        slope(**keys)


def pond_extents(project):
    ponds = ponds_of(project.seepage, geometry_of(project.section).ground)
    return [tuple(pond.bed[[0, -1], 0].round(6)) for pond in ponds]


def warning_codes(project):
    return [notice.code for notice in project_notices(project)]


@pytest.mark.parametrize(
    ("along", "level", "extent", "warnings"),
    [
        (LEVEE[1:4], 3, (0, 16), []),
        (LEVEE[1:4], 5, (0, 20), []),
        ([(0.01, 0.02), (10, -0.01), (16.01, 3)], 3, (0, 16), []),
        (LEVEE[:2], 3, (0, 16), ["pond-spreads"]),
        ([(10, 0), (12, 1)], 4, (0, 18), ["pond-spreads"]),
    ],
)
def test_a_pond_reaches_its_shores_and_no_further(along, level, extent, warnings):
    project = zoned([(LEVEE, {})], [(along, level)])
    assert (pond_extents(project), warning_codes(project)) == ([extent], warnings)


def test_a_head_under_the_ground_is_no_pond():
    assert pond_extents(zoned([(LEVEE, {})], [([(0, -5), (0, -2)], 3)])) == []


def test_water_over_the_crest_is_refused():
    with pytest.raises(InputError, match=r"would run over the ground at \(20, 5\) and down to \(34, 0\)"):
        zoned([(LEVEE, {})], [(LEVEE[1:4], 5.3), (LEVEE[5:7], 0)])


def test_two_ponds_on_level_ground_have_nothing_to_hold_them():
    project = zoned([(box(0, 0, 50, 10), {})], [([(0, 10), (20, 10)], 14), ([(30, 10), (50, 10)], 11)])
    assert pond_extents(project) == [(0, 20), (30, 50)]
    assert warning_codes(project) == ["pond-not-held"] * 2


def test_what_the_seepage_does_not_govern_is_named():
    zones = [(LEVEE, {"ru": 0.2}), (box(21, -3, 22, 5), {"k": None, "structure": True})]
    project = zoned(zones, [(LEVEE[1:4], 3)], water={"cos2": True})
    assert warning_codes(project) == ["watertight", "seepage-not-used", "cos2-unused"]


def load(folder, text):
    soil = "\n".join(f"{key} = {value}" for key, value in SOIL.items())
    section = 'ground = "TERRENO"\nbottom = 0\ndxf = "s.dxf"\nstrata = [{ material = "soil" }]'
    (folder / "p.toml").write_text(f"format = 1\n[materials.soil]\n{soil}\n[section]\n{section}\n{text}")
    return slopestab.load(folder / "p.toml")


@pytest.mark.parametrize("drains", ['"DRENI"', '["DRENI"]'])
def test_heads_drains_and_a_drawdown_come_from_layers(tmp_path, drains):
    lines = [
        ("TERRENO", GROUND),
        ("MONTE", UPHILL["along"]),
        ("DRENI", [(45, 14), (45, 20)]),
        ("DRENI", [(24, 12), (30, 12.2)]),
        ("DRENI", [(36, 12.5), (30, 12.2)]),
        ("SVASO", [(0, 9), (70, 12)]),
    ]
    saved(tmp_path, document(*lines))
    project = load(
        tmp_path,
        f'[seepage]\nheads = [{{ along = "MONTE", level = 18 }}]\ndrains = {drains}\n'
        '[[checks]]\nname = "a"\ndrawdown = { table = "SVASO" }',
    )
    assert project.seepage.drains == (((24, 12), (30, 12.2), (36, 12.5)), ((45, 20), (45, 14)))
    assert sorted(project.seepage.heads[0].along) == UPHILL["along"]
    assert project.checks[0].drawdown.table == ((0, 9), (70, 12))
    assert codes(project.provenance) == {"dxf-units-assumed"}


def test_a_stage_takes_a_drain_from_a_table(tmp_path):
    saved(tmp_path, document(("TERRENO", GROUND)))
    (tmp_path / "dreno.csv").write_text("x;y\n24,5;12\n36;12,5\n")
    project = load(
        tmp_path,
        '[seepage]\nheads = [{ along = [[70, 0], [70, 20]], level = 18 }]\n[[stages]]\nname = "a"\n'
        'seepage.drains = "dreno.csv"',
    )
    assert np.array(project.stages[0].seepage.drains).tolist() == [[[24.5, 12], [36, 12.5]]]
