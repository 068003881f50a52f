"""What `init` makes of a drawing."""

import pytest
from support.drawings import FRAME, SLOPE, areas, completed, document, drafted, label, said, saved

from slopestab import InputError
from slopestab.io.dxf.layer_names import role_of, soil_in

LEVEL = [(0, 5), (50, 5)]


def moved(points, dx=0, dy=0):
    return [(x + dx, y + dy) for x, y in points]


def box(left, low, right, high):
    return [(left, low), (right, low), (right, high), (left, high), (left, low)]


@pytest.mark.parametrize(
    ("role", "names"),
    [
        ("ground", ["TERRENO", "Profilo di progetto", "p.c.", "GroundSurface", "TOPOGRAFIA"]),
        ("water", ["falda", "Livello_Piezometrico", "GWT", "ground water", "f", "FALDA2", "quota falda"]),
        ("surcharge", ["SOVRACCARICO", "carichi", "Load"]),
        ("piles", ["pali", "MICROPALI", "Pile row"]),
        ("annotation", ["QUOTE_TERRENO", "testi", "Defpoints"]),
        ("base", ["BASE", "hard base"]),
        ("boundary", ["0", "palude", "base_riporto", "f1", "argille scagliose"]),
    ],
)
def test_roles_by_name(role, names):
    assert {role_of(name) for name in names} == {role}


def test_soils_by_name():
    assert [soil_in(name) for name in ("TETTO_ARGILLA", "clay top", "Layer1", "2")] == [
        "argilla",
        "clay",
        "",
        "",
    ]


def test_of_two_profiles_the_existing_one_is_the_ground(tmp_path):
    dxf = document(("terreno attuale", [(0, 10), (50, 30)]), ("profilo progetto", SLOPE))
    draft = drafted(saved(tmp_path, dxf))
    assert (draft.plan.ground, draft.plan.design) == ("terreno attuale", "profilo progetto")
    alone = drafted(saved(tmp_path, dxf), ground="profilo progetto")
    assert (alone.plan.ground, alone.plan.is_staged) == ("profilo progetto", False)
    assert "terreno attuale" in said(alone)
    assert drafted(saved(tmp_path, dxf), ground="Terreno Attuale").plan.ground == "terreno attuale"


def test_a_line_named_after_a_floor_names_the_soil_above(tmp_path):
    draft = drafted(saved(tmp_path, document(("terreno", SLOPE), ("letto riporto", LEVEL))))
    assert areas(completed(draft, tmp_path))["riporto"] == 550


def test_caps_on_two_hills_stay_apart(tmp_path):
    hills = [(0, 0), (10, 10), (20, 0), (30, 10), (40, 0)]
    dxf = document(("terreno", hills), ("a", [(6, 6), (14, 6)]), ("b", [(25, 5), (35, 5)]))
    assert sorted(areas(completed(drafted(saved(tmp_path, dxf)), tmp_path)).values())[:2] == [16, 25]


def test_two_lines_that_meet_at_both_ends_are_a_lens(tmp_path):
    halves = [(name, [(10, 5), (20, 5 + rise), (30, 5)]) for name, rise in (("a", 1), ("b", -1))]
    draft = drafted(saved(tmp_path, document(("terreno", SLOPE), ("base", [(0, 0), (50, 0)]), *halves)))
    assert sorted(areas(completed(draft, tmp_path)).values()) == [20, 780]


def test_a_seam_drawn_as_an_outline_parts_two_soils(tmp_path):
    dxf = document(("terreno", SLOPE), ("cornice", FRAME), ("seam", box(0, 4, 50, 4.1)))
    assert sorted(areas(completed(drafted(saved(tmp_path, dxf)), tmp_path)).values()) == pytest.approx(
        [5, 200, 595]
    )


def test_two_lenses_on_one_layer_are_one_soil(tmp_path):
    dxf = document(("terreno", SLOPE), ("torba", box(1, 1, 5, 2)), ("torba", box(11, 1, 15, 3)))
    assert areas(completed(drafted(saved(tmp_path, dxf)), tmp_path))["torba"] == 12


def test_the_island_of_a_hatch_is_not_its_soil(tmp_path):
    dxf = document(("torba", box(5, 2, 9, 3)))
    hatch = dxf.modelspace().add_hatch(dxfattribs={"layer": "argilla"})
    for ring in (FRAME + SLOPE[2:0:-1], box(5, 2, 9, 3)[:-1]):
        hatch.paths.add_polyline_path(ring)
    assert areas(completed(drafted(saved(tmp_path, dxf)), tmp_path)) == {"argilla": 796, "torba": 4}


def test_the_border_of_the_sheet_is_not_the_ground(tmp_path):
    dxf = document(*(("0", line) for line in (SLOPE, FRAME, LEVEL, box(-20, -30, 90, 60))))
    assert sorted(areas(completed(drafted(saved(tmp_path, dxf)), tmp_path)).values()) == [250, 550]


def test_what_is_hidden_or_stands_on_the_ground_is_left_out_and_said(tmp_path):
    dxf = document(
        ("terreno", SLOPE), ("casa", box(35, 20, 45, 26)), ("vecchio", LEVEL), ("x", [(5, 10), (5, 3)])
    )
    dxf.layers.add("vecchio").off()
    draft = drafted(saved(tmp_path, dxf))
    assert len(draft.plan.parts) == 1
    assert all(words in said(draft) for words in ("frozen: vecchio", "section: casa", "nothing: x"))


def test_a_table_under_the_section_is_not_soil(tmp_path):
    table = [[(0, y), (50, y)] for y in (-6, -8)] + [[(x, -6), (x, -8)] for x, _ in SLOPE]
    draft = drafted(saved(tmp_path, document(("terreno", SLOPE), *(("7", line) for line in table))))
    assert len(draft.plan.parts) == 1
    assert "table under the section: 7" in said(draft)


def test_two_names_in_one_zone_are_doubted(tmp_path):
    dxf = document(("terreno", SLOPE))
    for text, y in (("Argilla", 14), ("Marna", 8), ("c' = 10 kPa", 11), ("scala 1:500", -20), ("1:100", -22)):
        label(dxf, text, (25, y))
    assert all(words in said(drafted(saved(tmp_path, dxf))) for words in ("several names", "--exaggeration"))


@pytest.mark.parametrize(("dx", "dy"), [(80, 0), (0, 40)])
def test_a_sheet_of_two_sections_is_refused_with_their_windows(tmp_path, dx, dy):
    lines = [SLOPE, FRAME, LEVEL]
    path = saved(tmp_path, document(*(("0", line) for line in lines + [moved(li, dx, dy) for li in lines])))
    with pytest.raises(InputError, match="2 sections") as refusal:
        drafted(path)
    corners = [float(word) for word in str(refusal.value).split("--window ")[1].split()[0].split(",")]
    draft = drafted(path, window=(corners[:2], corners[2:]))
    assert sorted(areas(completed(draft, tmp_path)).values()) == [250, 550]


def test_a_load_counts_at_once_and_a_support_waits_for_its_values(tmp_path):
    loads_and_supports = (
        ("carico", box(35, 20, 45, 21)),
        ("pali", box(24.6, 5, 25.4, 17.5)),
        ("tiranti", [(30, 10), (20, 15)]),
    )
    dxf = document(("terreno", SLOPE), *loads_and_supports)
    with pytest.raises(InputError, match=r"surcharges\[1\].q: is missing"):
        completed(drafted(saved(tmp_path, dxf)), tmp_path)
    label(dxf, "q = 12,5 kN/mq", (40, 21.5))
    draft = drafted(saved(tmp_path, dxf))
    project = completed(draft, tmp_path)
    assert [(load.x, load.q) for load in project.surcharges] == [((35, 45), 12.5)]
    assert not project.piles
    assert [drawn.values for drawn in draft.loads_and_supports[1:]] == [
        {"head": [25, 17.5], "length": 12.5, "diameter": 0.8},
        {"kind": "anchor", "head": [20, 15], "tail": [30, 10]},
    ]
