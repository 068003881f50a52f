"""Stages, fills, joints, loads and supports that a project file takes from layers and tables."""

import json

import jsonschema
import pytest
from shapely import LineString, Polygon
from support.drawings import FRAME, SLOPE, document, label, saved
from support.fault_files import warnings

from slopestab import InputError, load
from slopestab.io.json_schema import schema_text
from slopestab.model.geometry import geometry_of
from slopestab.model.stage_model import model_of
from slopestab.model.stage_notices import project_notices

# It crosses SLOPE at (20, 15): a fill of 15 m² at the toe, and a cut of 20 m² at the crest.
BOTH = [(10, 10), (14, 15), (28, 15), (30, 20)]
FILL = [(10, 10), (14, 15), (20, 15)]
CUT = [(10, 10), (26, 10), (30, 20)]
STRATA = 'ground = "G"\nbottom = 0\nstrata = [{ material = "a" }]\n'
STAGES = '[[stages]]\nname = "before"\n[[stages]]\nname = "after"\n'
FILL_REGION = '[[section.regions]]\nmaterial = "b"\nfill = true\nstages = ["after"]\n'
NAILS = '[[reinforcements]]\nkind = "nail"\ntensile = 50\nlayer = "N"\n'


def box(left, low, right, high):
    return [(left, low), (right, low), (right, high), (left, high), (left, low)]


@pytest.fixture
def read(tmp_path):
    def project(layers, text, section=STRATA, units='units = "m"\n'):
        saved(tmp_path, document(("G", SLOPE), *layers) if isinstance(layers, list) else layers)
        soils = "".join(f"materials.{name} = {{ gamma = 19, c = 5, phi = 30 }}\n" for name in "ab")
        (tmp_path / "p.toml").write_text(
            f'format = 1\n{soils}[section]\ndxf = "s.dxf"\n{units}{section}{text}'
        )
        return load(tmp_path / "p.toml")

    return project


def codes(project):
    found = (*project.provenance.notices, *project_notices(project))
    return [notice.code for notice in found if notice.code != "unused-material"]


def ground_after(project):
    return LineString(geometry_of(model_of(project, "after").section).ground)


def test_a_staged_project_equals_its_typed_twin(read):
    lines = {"D": BOTH, "W": [(0, 8), (50, 14)], "V": [(0, 7), (50, 9)], "J": [(12, 9), (45, 16)]}
    text = (
        f'{FILL_REGION}polygon = "F"\n[water]\ntable = "W"\n{STAGES}ground = "D"\nwater.table = "V"\n'
        '[[joints]]\nmaterial = "b"\nline = "J"\n'
    )
    items = (
        '[[reinforcements]]\nkind = "nail"\ntensile = 50\nstages = ["after"]\n{}\n',
        "[[piles]]\ndiameter = 0.8\nspacing = 2\n{}\n",
        "[[surcharges]]\nq = 10\n{}\n",
    )
    drawn = [
        *lines.items(),
        ("F", [*FILL, FILL[0]]),
        ("N", [(36, 14), (28.4, 16)]),
        ("N", [(29.2, 18), (37, 16)]),
        ("P", box(7.6, 2, 8.4, 10)),
        ("Q", [(42, 20), (48, 20)]),
        ("Q", box(32, 20, 38, 21)),
    ]
    project = read(drawn, text + "".join(map(str.format, items, (f'layer = "{n}"' for n in "NPQ"))))
    for name, points in (lines | {"F": FILL}).items():
        text = text.replace(f'"{name}"', json.dumps(points))
    places = (
        ["head = [29.2, 18]\ntail = [37, 16]", "head = [28.4, 16]\ntail = [36, 14]"],
        ["head = [8, 10]\nlength = 8"],
        ["x = [32, 38]", "x = [42, 48]"],
    )
    twin = read(
        drawn, text + "".join(item.format(p) for item, own in zip(items, places, strict=True) for p in own)
    )
    assert project.model_dump(exclude={"provenance"}) == twin.model_dump(exclude={"provenance"})
    # What is typed in counts as used, in whichever stage it is.
    assert codes(project) == codes(twin) == []


@pytest.mark.parametrize("keys", ["inside = [14, 14]", 'polygon = "D"', 'polygon = "D"\ninside = [14, 14]'])
@pytest.mark.parametrize(
    "section",
    [
        STRATA,
        'ground = "G"\nbottom = 0\n[[section.regions]]\nmaterial = "a"\ninside = [25, 17]\n',
        '[[section.regions]]\nmaterial = "a"\ninside = [25, 17]\n',
    ],
)
def test_a_fill_between_the_two_profiles(read, keys, section):
    frame = [] if "ground" in section else [("G", FRAME)]
    project = read([("D", BOTH), *frame], f'{FILL_REGION}{keys}\n{STAGES}ground = "D"', section)
    assert Polygon(project.section.regions[-1].polygon).equals(Polygon(FILL))
    assert sum(zone.polygon.area for zone in geometry_of(project.section).zones) == pytest.approx(800)
    assert codes(project) == []


def test_a_fill_under_a_line_that_is_no_ground(read):
    section = 'ground = "G"\nbottom = 0\n[[section.regions]]\nmaterial = "a"\ninside = [25, 5]\n'
    project = read([("D", FILL)], f"{FILL_REGION}inside = [14, 14]\n{STAGES}", section)
    assert ground_after(project).equals(LineString([(0, 10), *FILL, (30, 20), (50, 20)]))
    assert "dxf-above-ground" not in codes(project)
    (text,) = warnings(
        read([("D", BOTH)], f'{FILL_REGION}polygon = "D"\n{STAGES}').provenance, "dxf-cut-unused"
    )
    assert "Layer D" in text


def test_a_second_fill_is_not_lost(read):
    humps = [("D", FILL), ("D", [(35, 20), (40, 22), (45, 20)])]
    with pytest.raises(InputError, match="above the ground in 2 places"):
        read(humps, f'{FILL_REGION}polygon = "D"\n{STAGES}')
    one = f'{FILL_REGION}polygon = "D"\ninside = [14, 14]\n{STAGES}'
    assert "10.00 m²" in warnings(read(humps, one).provenance, "dxf-above-ground")[0]
    outlines = [(name, [*line, line[0]]) for name, line in humps]
    assert "10.00 m²" in warnings(read(outlines, one).provenance, "dxf-above-ground")[0]
    assert codes(read(humps, one + 'ground = "D"')) == ["stage-ground-raised"]


@pytest.mark.parametrize(
    ("line", "repair"),
    [
        ([(10, 10), (26, 10), (30.2, 20.5)], "dxf-overshoots"),
        ([(10, 10), (26, 10), (30, 19.99)], "dxf-gaps-closed"),
        ([(-3, 10), *CUT], "dxf-profile-trimmed"),
    ],
)
def test_the_end_of_a_profile_is_led_to_the_ground(read, line, repair):
    project = read([("D", line)], STAGES + 'ground = "D"')
    assert ground_after(project).hausdorff_distance(LineString([(0, 10), *CUT, (50, 20)])) < 0.011
    assert codes(project) == [repair]


def test_a_profile_that_stops_in_the_soil_is_refused(read):
    with pytest.raises(InputError, match=r'line 14: stages\[2\].ground.*"D": the line stops at \(28, 15\)'):
        read([("D", BOTH[:-1])], STAGES + 'ground = "D"')


def test_the_works_do_not_decide_the_units(read):
    project = read([("D", [(-500, 10), *CUT, (50, 20)])], STAGES + 'ground = "D"', units="")
    assert "50.0 m across" in warnings(project.provenance, "dxf-units-assumed")[0]


def test_the_water_of_a_stage_follows_its_own_ground(read):
    project = read([("D", CUT), ("V", [(28, 15), (50, 17)])], STAGES + 'ground = "D"\nwater.table = "V"')
    assert LineString(project.stages[1].water.table).equals(
        LineString([(0, 10), (26, 10), (28, 15), (50, 17)])
    )


def test_patterns_and_foundations_count_as_drawn(read):
    rows = [("N", [(26 + 0.8 * n, 10 + 2 * n), (36 + 0.8 * n, 10 + 2 * n)]) for n in (1, 2, 3)]
    text = (
        f'{STAGES}ground = "D"\n[[surcharges]]\nx = [40, 46]\nq = 80\nlevel = 18\nstages = ["after"]\n'
        '[[reinforcements]]\nkind = "geogrid"\ntensile = 50\nstages = ["after"]\nhead = [26.8, 12]\nlength = 10\n'
        "vertical_spacing = 2\ncount = "
    )
    dxf = document(("G", SLOPE), ("D", CUT), ("plinto", box(40, 18, 46, 19)), *rows)
    label(dxf, "80 kPa", (43, 21))
    assert codes(read(dxf, text + "3")) == []
    (lacking,) = warnings(read(dxf, text + "2").provenance, "dxf-unused-in-soil")
    assert "Layer N" in lacking and "(1)" in lacking


def test_a_load_that_a_fill_buries_is_still_missed(read):
    project = read([("D", FILL), ("carico", [(12, 11), (18, 14)])], f'{FILL_REGION}polygon = "D"\n{STAGES}')
    assert "carico" in warnings(project.provenance, "dxf-unused-on-ground")[0]


def test_the_head_is_at_the_face_of_its_own_stage(read):
    # The tail is nearer to the crest than the head is to either face.
    grid = [("D", CUT), ("N", [(38, 19.8), (30.4, 19.8)]), ("N", [(34, 13), (27.2, 13)])]
    project = read(grid, f'{NAILS}stages = ["after"]\n{STAGES}ground = "D"')
    assert [one.head for one in project.reinforcements] == [(30.4, 19.8), (27.2, 13)]
    assert codes(project) == []
    assert codes(read([("N", [(35, 5), (45, 5)])], NAILS)) == ["dxf-head-in-doubt"]


def test_plates_are_left_out_and_bars_are_joined_or_kept_apart(read):
    bars = [[(20, 15), (25, 14)], [(25, 14), (30, 13)], [(20, 15), (28, 9)], [(19.8, 14.9), (20.2, 15.1)]]
    project = read([("N", bar) for bar in bars], NAILS)
    assert [(one.head, one.tail) for one in project.reinforcements] == [
        ((20, 15), (30, 13)),
        ((20, 15), (28, 9)),
    ]
    assert codes(project) == ["dxf-not-reinforcements"]


def test_the_two_sides_of_a_pile_are_one_row(read):
    sides = [("P", [(x, 5), (x, 15)]) for x in (19.6, 20.4)]
    (row,) = read(sides, '[[piles]]\nlayer = "P"\ndiameter = 0.8\nspacing = 2').piles
    assert (row.head, row.length) == ((20, 15), 10)


def test_joints_that_cross_stay_whole(read):
    lines = [((15, 5), (45, 18)), ((15, 10), (45, 8))]
    project = read([("J", line) for line in lines], '[[joints]]\nlayer = "J"\nmaterial = "b"')
    assert [joint.line for joint in project.joints] == lines


@pytest.mark.parametrize(
    ("lines", "text", "words"),
    [
        ([[(20, 15), (30, 13)], [(20, 15.05), (29, 13.25)]], NAILS, "would count as two"),
        ([[(30, 14), (18, 14), (20, 15), (22, 15)]], NAILS, r"bends at \(18, 14\)"),
        ([box(20, 13, 30, 13.2)], NAILS, "only closed outlines"),
        ([[(20, 15), (30, 13)]], NAILS + "length = 8", r"line 14: .*remove length, or layer"),
        ([[(20, 15), (30, 13)]], NAILS.replace('"N"', "3"), "line 13: .*not the name of a layer"),
        ([[(20, 15), (30, 13)]], NAILS.replace('"N"', '"M"'), 'line 13: .*no layer "M"'),
        (
            [[(20, 15), (23, 5)]],
            '[[piles]]\nlayer = "N"\ndiameter = 0.8\nspacing = 2',
            "not one vertical pile",
        ),
        ([[(40, 20), (40, 22)]], '[[surcharges]]\nlayer = "N"\nq = 5', "covers no range of x"),
    ],
)
def test_what_is_no_item_is_refused_once(read, lines, text, words):
    with pytest.raises(InputError, match=words) as refusal:
        read([("N", line) for line in lines], text)
    assert len(str(refusal.value).splitlines()) == 1


def test_errors_name_the_lines_of_the_file_and_studies_are_told_the_numbers(read):
    bars = [("N", [(x, x / 2 + 5), (x + 8, x / 2 + 3)]) for x in (14, 18, 22)]
    typed = '[[reinforcements]]\nkind = "anchor"\nhead = [26, 18]\ntail = [40, 12]\ntensile = '
    with pytest.raises(InputError) as refusal:
        read(bars, f"{NAILS}bond = -1\n{typed}-5")
    first, second = str(refusal.value).splitlines()
    assert 'line 14: reinforcements[1].bond (layer "N")' in first
    assert "line 19: reinforcements[2].tensile" in second
    study = '100\n[[checks]]\nname = "c"\n[[studies.support]]\nreinforcements = [4]'
    project = read(bars, NAILS + typed + study)
    assert "reinforcements 1 to 3" in warnings(project.provenance, "dxf-layer-numbers")[0]


def test_a_layer_needs_a_drawing(tmp_path):
    section = "materials.a = { gamma = 19, phi = 30 }\n[section]\n" + STRATA.replace('"G"', json.dumps(SLOPE))
    (tmp_path / "p.toml").write_text(f"format = 1\n{section}{NAILS}")
    with pytest.raises(InputError, match=r"line 10: reinforcements\[1\].layer: there is no drawing[^\n]*$"):
        load(tmp_path / "p.toml")


def test_a_stage_takes_its_own_columns_of_a_table(read, tmp_path):
    rows = "0;10;10;8;7\n10;10;10;8;7\n26;18;10;9;7\n30;20;20;12;9\n50;20;20;14;9\n"
    (tmp_path / "t.csv").write_text(
        f"Progressiva;Quota terreno;Quota progetto;Quota falda;Falda drenata\n{rows}"
    )
    stage = f'{STAGES}ground = "t.csv"\n'
    assert read([], stage).stages[1].ground == ((0, 10), *CUT, (50, 20))
    with pytest.raises(InputError, match="may each be the water of this stage"):
        read([], stage + 'water.table = "t.csv"')
    chosen = read([], stage + 'water.table = { file = "t.csv", columns = { y = "Falda drenata" } }')
    assert chosen.stages[1].water.table[-1] == (50, 9)
    (tmp_path / "t.csv").write_text(f"Progressiva;Quota terreno;Nuova;A;B\n{rows}")
    with pytest.raises(InputError, match="is the ground's column"):
        read([], stage)
    (tmp_path / "t.csv").write_text("Progressiva;Quota terreno;Quota progetto\n0;10;\n50;20;\n")
    assert "table-ground-column" in codes(read([], stage))


def test_the_schema_knows_the_keys():
    is_valid = jsonschema.Draft7Validator(json.loads(schema_text())).is_valid
    project = {"format": 1, "materials": "m.csv", "section": {"dxf": "s.dxf"}}
    stage = {"name": "after", "ground": "D", "water": {"table": "V"}}
    assert is_valid(project | {"stages": [stage], "surcharges": [{"layer": "Q", "q": 5}]})
    assert not is_valid(project | {"surcharges": [{"q": 5}]})
