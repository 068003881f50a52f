"""The layers that a project file names."""

import math
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import LineString, Polygon
from support.drawings import FRAME, SLOPE, areas, content, document, label, saved

from slopestab import InputError, load
from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.keys import DrawingKeys
from slopestab.io.dxf.reader import read_modelspace

GROUND = [(0, 10), (10, 10), (10, 12), (10.01, 14), (30, 20), (50, 20)]
BOX = [(0, 0), (10, 0), (10, 4), (0, 4), (0, 0)]


def opened(dxf, units="m", **keys):
    sheet = read_modelspace("s.dxf", dxf if isinstance(dxf, bytes) else content(dxf))
    return Drawing(sheet, DrawingKeys(dxf="s.dxf", units=units, **keys), ["A"])


def drawn(*pieces, **keys):
    return opened(document(*(("A", piece) for piece in pieces)), **keys)


def points(array):
    return list(map(tuple, array.tolist()))


def codes(drawing):
    return [remark.notice.code for remark in drawing.remarks()]


def loaded(folder, dxf, keys, water=""):
    saved(folder, dxf)
    soils = "".join(f"materials.{name} = {{ gamma = 19, cu = 50 }}\n" for name in "abc")
    text = f'format = 1\n{soils}{water}\n[section]\ndxf = "s.dxf"\nunits = "m"\n{keys}'
    (folder / "p.toml").write_text(text)
    return load(folder / "p.toml")


def layered(folder, *tops):
    dxf = document(("G", SLOPE), *zip("bc", tops, strict=False))
    strata = "".join(f', {{ material = "{name}", top = "{name}" }}' for name in "bc"[: len(tops)])
    return loaded(folder, dxf, f'ground = "G"\nbottom = 0\nstrata = [{{ material = "a" }}{strata}]')


def faced(folder, *lines, inside=((5, 3), (5, 0.5)), keys=""):
    dxf = document(*(("A", line) for line in lines))
    regions = ", ".join(
        f'{{ material = "{n}", inside = {list(at)} }}' for n, at in zip("abc", inside, strict=False)
    )
    return loaded(folder, dxf, f"{keys}\nregions = [{regions}]")


def warned(project):
    return [notice.code for notice in project.provenance.notices]


@settings(max_examples=20)
@given(st.permutations(list(pairwise(GROUND)) * 2), st.lists(st.booleans(), min_size=10, max_size=10))
def test_loose_lines_drawn_twice_in_any_order_and_direction(segments, flips):
    dxf = document()
    for segment, flip in zip(segments, flips, strict=True):
        dxf.modelspace().add_line(*(segment[::-1] if flip else segment), dxfattribs={"layer": "A"})
    drawing = opened(dxf)
    assert points(drawing.line("A")) == GROUND
    assert codes(drawing) == []


@pytest.mark.parametrize("binary", [False, True])
@pytest.mark.parametrize("version", ["R12", "R2000", "R2018"])
def test_an_accented_layer_in_another_case(version, binary):
    file = content(document(("Sommità", GROUND[::-1]), version=version), binary)
    assert points(opened(file).line("SOMMITÀ")) == GROUND


def test_a_file_without_a_header_keeps_its_layers():
    tags = "0 SECTION 2 ENTITIES 0 LWPOLYLINE 100 AcDbEntity 8 A 100 AcDbPolyline 90 2 10 0 20 1 10 9 20 4"
    assert points(opened(f"{tags} 0 ENDSEC 0 EOF ".replace(" ", "\n").encode()).line("A")) == [(0, 1), (9, 4)]


def test_the_declared_code_page_is_used():
    dxf = document(("Povrch terénu ř", GROUND), version="R2000")
    dxf.encoding = "cp1250"
    assert points(opened(dxf).line("POVRCH TERÉNU Ř")) == GROUND


@pytest.mark.parametrize("ending", [b"\r\n", b"  \n", b"\r"])
def test_line_endings_and_padding(ending):
    assert points(opened(content(document(("A", GROUND))).replace(b"\n", ending)).line("A")) == GROUND


@pytest.mark.parametrize(
    ("pieces", "words"),
    [
        ([[(0, 0), (5, 1)], [(5.004, 1.0008), (20, 4)]], "gaps of up to 4.08 mm"),
        ([[(0, 0), (5, 1)], [(5, 1), (20, 4)], [(8, 1.6), (8, 1.9)]], r"left out (1), at (8, 1.75)"),
        ([[(0, 0), (20, 4)], [(5, 1), (5.3, 1.5), (4.7, 1.5), (5, 1)]], "symbols"),
        ([[(0, 0), (10, 2)], [(5, 1), (20, 4)]], None),
    ],
    ids=["gap", "tick", "water symbol", "overlap"],
)
def test_a_repair_is_said(pieces, words):
    drawing = drawn(*pieces)
    assert LineString(drawing.line("A")).hausdorff_distance(LineString([(0, 0), (20, 4)])) < 1e-5
    assert [words in remark.notice.en for remark in drawing.remarks()] == [True] * bool(words)


@pytest.mark.parametrize(
    ("pieces", "words"),
    [
        ([[(0, 0), (5, 1)], [(5.5, 1), (9, 3)]], r'layer "A" has a gap of 0.5 m from \(5, 1\) to \(5.5, 1\)'),
        ([[(0, 0), (50, 1)], [(50.5, 1), (52, 3)]], "has a gap"),
        ([[(0, 0), (5, 1), (9, 3)], [(5, 1), (8, 7)]], r"branches at \(5, 1\)"),
        ([[(0, 0), (50, 0)], [(20, 0), (21, 1), (22, 0)]], "branches"),
        ([[(0, 0), (9, 3)], [(0, 5), (8, 8)]], "a second line"),
        ([BOX], "closed outline"),
        ([[(1, 1), (2, math.nan)]], "not finite"),
    ],
)
def test_what_is_not_one_line_is_refused(pieces, words):
    with pytest.raises(InputError, match=words):
        drawn(*pieces).line("A")


def test_tolerance_closes_a_wider_gap():
    assert drawn([(0, 0), (5, 1)], [(5.5, 1), (9, 3)], tolerance=0.51).line("A")[[0, -1], 0].tolist() == [
        0,
        9,
    ]


def test_an_unknown_layer_lists_the_layers():
    with pytest.raises(InputError, match=r'did you mean "TERRENO"\? Its layers: FALDA, TERRENO'):
        opened(document(("TERRENO", GROUND), ("FALDA", GROUND))).line("tereno")


def test_a_section_drawn_upright_is_refused():
    dxf = document()
    dxf.modelspace().add_polyline3d([(x, 0, y) for x, y in GROUND], dxfattribs={"layer": "A"})
    with pytest.raises(InputError, match="levels in z"):
        opened(dxf).line("A")


@pytest.mark.parametrize(("corners", "expected"), [(BOX, []), (BOX[:-1], ["dxf-outline-closed"])])
def test_rings(corners, expected):
    drawing = drawn(corners)
    assert points(drawing.ring("A")) == BOX[:-1]
    assert codes(drawing) == expected


@pytest.mark.parametrize(("units", "count"), [("m", 1), ("mm", 1000)])
def test_a_bulge_is_followed_within_the_stated_sag(units, count):
    dxf = document()
    dxf.modelspace().add_lwpolyline([(0, 0, 1), (10 * count, 0, 0)], "xyb", dxfattribs={"layer": "A"})
    line = points(opened(dxf, units).line("A"))
    middles = [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in pairwise(line)]
    assert max(abs(math.dist(point, (5, 0)) - 5) for point in line + middles) < 0.007
    assert min(y for _, y in line) == pytest.approx(-5)


def test_splines_of_low_degree_keep_their_shape():
    dxf = document()
    dxf.modelspace().add_open_spline(SLOPE, degree=1, dxfattribs={"layer": "A"})
    dxf.modelspace().add_open_spline([(-2, 4), (0, -4), (2, 4)], degree=2, dxfattribs={"layer": "B"})
    drawing = opened(dxf)
    assert points(drawing.line("A")) == SLOPE
    x, y = drawing.line("B").T
    assert y == pytest.approx(x**2, abs=1e-5)


def test_a_circle_in_a_stretched_and_mirrored_block_is_an_ellipse():
    dxf = document()
    dxf.blocks.new("lens").add_circle((1, 0), 2)
    dxf.modelspace().add_blockref("lens", (10, 5), dxfattribs={"layer": "A", "xscale": -3})
    lens = Polygon(opened(dxf).ring("A"))
    assert lens.area == pytest.approx(math.pi * 6 * 2, rel=0.002)
    assert lens.centroid.coords[0] == pytest.approx((7, 5))


def test_all_that_is_left_out_is_said():
    dxf = document(("A", GROUND), ("FALDA", GROUND))
    label(dxf, "terreno", (1, 1), layer="A")
    dxf.modelspace().add_point((0, 0), dxfattribs={"layer": "A"})
    dxf.modelspace().add_arc((20, 30), 20, 200, 340, dxfattribs={"layer": "A"})
    stray = dxf.modelspace().add_line((0, 0), (40, 0), dxfattribs={"layer": "A"})
    drawing = opened(dxf, leave_out=["arc", f"#{stray.dxf.handle}", "ARCO"])
    assert points(drawing.line("A")) == GROUND
    unknown, left_out = (remark.notice.en for remark in drawing.remarks())
    assert unknown.endswith(": ARCO.")
    assert "1 ARC, 1 LINE, 1 POINT, 1 TEXT" in left_out


@pytest.mark.parametrize(
    ("size", "insunits", "units", "rival"),
    [
        (120, 6, "m", None),
        (120, 4, "m", None),
        (120, 5, "m", None),
        (3000, 5, "cm", "in m it would be 3000.0 m"),
        (3000, 4, "m", "in cm it would be 30.0 m"),
        (12_000, 0, "cm", "in mm it would be 12.0 m"),
        (12_000, 4, "cm", "in mm it would be 12.0 m"),
        (120_000, 4, "mm", "in cm it would be 1200.0 m"),
        (120_000, 6, "mm", "in cm it would be 1200.0 m"),
        (900_000, 0, "mm", None),
    ],
)
def test_units_are_judged_by_size_and_doubt_is_loud(size, insunits, units, rival):
    drawing = opened(document(("A", [(0, 0), (size, size / 6)]), insunits=insunits), units=None)
    assert drawing.frame.units == units
    notice = drawing.remarks()[0].notice
    assert notice.code == ("dxf-units-in-doubt" if rival else "dxf-units-assumed")
    assert (rival or f"in {units},") in notice.en


def test_a_window_cuts_the_lines():
    drawing = drawn(SLOPE, [(0, 40), (50, 40)], window=[[40, 30], [5, 0]], shift=[-5, 100])
    assert points(drawing.line("A")) == [(0, 110), (5, 110), (25, 120), (35, 120)]


@pytest.mark.parametrize(
    ("tops", "expected", "code"),
    [
        ([[(20, 15), (50, 15)]], {"a": 125, "b": 675}, "dxf-outcrop"),
        ([[(19, 15), (50, 15)]], {"a": 125, "b": 675}, "dxf-outcrop"),
        ([[(0.9, 0.18), (50, 10)]], {"a": 550, "b": 250}, "dxf-line-extended"),
        ([[(0, 8), (50, 8)], [(0, 4), (20, 8)]], {"a": 400, "b": 40, "c": 360}, "dxf-outcrop"),
        ([[(0, 8), (20, 4.01)], [(0, 4), (50, 4)]], {"a": 559.9, "b": 40.1, "c": 200}, None),
    ],
    ids=["crops out", "ends in the air", "stops short", "meets the top above", "meets the top below"],
)
def test_the_ends_of_a_top(tmp_path, tops, expected, code):
    project = layered(tmp_path, *tops)
    assert areas(project) == pytest.approx(expected)
    assert warned(project) == [code] * bool(code)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ([(0.5, 12), (50, 12)], [(0, 12), (0.5, 12), (50, 12)]),
        ([(10, 10), (50, 12)], [(0, 10), (10, 10), (50, 12)]),
    ],
    ids=["a pond that stops short", "a spring"],
)
def test_the_ends_of_a_water_table(tmp_path, line, expected):
    keys = 'ground = "G"\nbottom = 0\nstrata = [{ material = "a" }]'
    project = loaded(tmp_path, document(("G", SLOPE), ("W", line)), keys, 'water.table = "W"')
    assert list(dict.fromkeys(project.water.table)) == expected
    assert len(warned(project)) == 1


def test_a_top_that_stops_in_the_soil_is_refused(tmp_path):
    with pytest.raises(InputError, match=r'layer "b": the line stops in the soil at \(45, 5\), 5 m from'):
        layered(tmp_path, [(0, 5), (45, 5)])


@pytest.mark.parametrize(
    ("short", "expected"), [(0, []), (0.004, ["dxf-gaps-closed"]), (-0.1, ["dxf-overshoots"])]
)
def test_faces_on_each_side_of_a_line(tmp_path, short, expected):
    project = faced(tmp_path, BOX, [(0, 1), (10 - short, 1)])
    assert areas(project) == pytest.approx({"a": 30, "b": 10})
    assert warned(project) == expected


def test_a_corner_that_just_misses_a_line_closes_on_it(tmp_path):
    project = faced(tmp_path, BOX, [(0, 4), (5, 0.004), (10, 4)], inside=[(5, 3), (1, 1), (9, 1)])
    assert areas(project) == pytest.approx({"a": 20, "b": 10, "c": 10}, abs=0.03)
    assert warned(project) == ["dxf-gaps-closed"]


def test_a_boundary_with_a_wide_gap_is_refused(tmp_path):
    with pytest.raises(InputError, match=r'"A": a line closes nothing at \(9.5, 1\), 0.5 m from.*leave_out'):
        faced(tmp_path, BOX, [(0, 1), (9.5, 1)], inside=[(5, 3)])


def test_a_ground_with_a_gap_does_not_lose_the_top_stratum(tmp_path):
    with pytest.raises(InputError, match="closes nothing"):
        faced(tmp_path, SLOPE[:2], [(10.4, 10.2), *SLOPE[2:]], FRAME, [(0, 5), (50, 5)], inside=[(5, 3)])


def test_a_face_without_a_region_is_said(tmp_path):
    assert warned(faced(tmp_path, BOX, [(0, 1), (10, 1)], inside=[(5, 3)])) == ["dxf-faces-unused"]


def test_a_sliver_goes_to_a_neighbour(tmp_path):
    project = faced(tmp_path, BOX, [(0, 1), (10, 1)], [(0, 1), (5, 1.01), (10, 1)])
    assert sum(areas(project).values()) == pytest.approx(40)
    assert warned(project) == ["dxf-slivers"]


@pytest.mark.parametrize(("inside", "expected"), [([(5, 3)], True), ([(5, 3), (1.8, 1.2)], False)])
def test_a_face_with_an_island(tmp_path, inside, expected):
    project = faced(tmp_path, BOX, [(1, 1), (2, 1), (2, 2), (1, 1)], inside=inside)
    assert areas(project)["a"] == (40 if expected else 39.5)
    assert ("dxf-face-islands" in warned(project)) == expected


@pytest.mark.parametrize(
    ("inside", "words"),
    [([(20, 1)], "no closed outline"), ([(5, 4)], "on a line"), ([(5, 3), (5, 1)], "same face")],
)
def test_a_point_that_picks_no_face_of_its_own(tmp_path, inside, words):
    with pytest.raises(InputError, match=words):
        faced(tmp_path, BOX, inside=inside)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("tolerance = 5", "section.tolerance: 5 is out of range"),
        ("window = [[0, 0], [0, 5]]", "section.window: it has no area"),
        ("window = [[90, 90], [99, 99]]", "no line left to read: correct window"),
        ("exageration = 2", 'did you mean "exaggeration"'),
        ('boundaries = ["B"]', 'no layer "B"'),
    ],
)
def test_a_bad_key_is_refused(tmp_path, keys, words):
    with pytest.raises(InputError, match=words):
        faced(tmp_path, BOX, inside=[(5, 3)], keys=keys)


def test_a_layer_goes_wherever_points_go(tmp_path):
    shapes = {
        "ground": [(0, 10), (10, 10), (30, 20), (50, 20)],
        "frame": [(0, 10), (0, 0), (50, 0), (50, 20)],
        "top": [(0, 5), (50, 5)],
        "water": [(0, 3), (50, 3)],
        "head": [(0, 4), (50, 4)],
        "slip": [(8, 10), (20, 9), (35, 20)],
        "block": [(40, 1), (42, 1), (42, 2), (40, 1)],
    }
    (tmp_path / "cad").mkdir()
    in_cm = [(layer, [(100 * x, 100 * y) for x, y in points]) for layer, points in shapes.items()]
    document(*in_cm).saveas(tmp_path / "cad/s.dxf")
    (tmp_path / "p.toml").write_text(
        r"""format = 1
        materials.a = { gamma = 19, c = 5, phi = 25, piezometric_line = "head" }
        materials.b = { gamma = 19, cu = 50 }
        water.table = "water"
        checks = [{ name = "a", surface.points = "slip" }, { name = "b", search.obstacles = ["block"] }]
        [section]
        dxf = 'cad\s.dxf'
        units = "cm"
        ground = "ground"
        bottom = 0
        strata = [{ material = "a" }, { material = "a", top = "top" }]
        regions = [{ material = "b", inside = [25, 2] }]
        """
    )
    project = load(tmp_path / "p.toml")
    assert list(project.section.ground) == shapes["ground"]
    assert list(project.section.strata[1].top) == shapes["top"]
    assert set(project.section.regions[0].polygon) == {(0, 0), (50, 0), (50, 5), (0, 5)}
    assert list(project.water.table) == shapes["water"]
    assert list(project.materials["a"].piezometric_line) == shapes["head"]
    assert list(project.checks[0].surface.points) == shapes["slip"]
    assert list(project.checks[1].search.obstacles[0]) == shapes["block"][:-1]
    assert list(project.provenance.inputs) == ["p.toml", r"cad\s.dxf"]


def test_a_picked_face_is_validated_like_any_polygon(tmp_path):
    document(("A", BOX), ("A", [(20, 0), (22, 0), (22, 2), (20, 0)])).saveas(tmp_path / "s.dxf")
    (tmp_path / "p.toml").write_text(
        """format = 1
        materials.a = { gamma = 19, cu = 50 }
        section.dxf = "s.dxf"
        section.regions = [{ material = "a", inside = [5, 2] }, { material = "a", inside = [21.5, 1] }]
        """
    )
    with pytest.raises(InputError, match=r"line 4: section.regions\[2\]"):
        load(tmp_path / "p.toml")
