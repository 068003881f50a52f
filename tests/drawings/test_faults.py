"""Drawings that were once misread, and others of their kinds."""

import math
import re
from itertools import pairwise

import pytest
from ezdxf.xclip import XClip
from support.drawings import SLOPE, areas, completed, content, document, drafted, filled, label, said, saved
from support.fault_files import warnings
from support.shared import ROOT

import slopestab
from slopestab import InputError
from slopestab.io.dxf.reader import read_modelspace
from slopestab.io.init.project_text import project_text

FILES = ROOT / "tests/data/faults/drawings"
CLAY = ("CLAY", [(0, 0), (50, 0), (50, -8), (0, -8), (0, 0)])
FILL = ("FILL", [(10, 0), (26, 8), (50, 8), (50, 0), (10, 0)])
WALL = [(20, 2), (22, 2), (22, 6), (20, 6), (20, 2)]
PROFILE = [(0, 0), (15, 0), (27, 10), (45, 10)]


def soil(_):
    return "gamma = 19\nc = 5\nphi = 30"


def project_of(path, folder, edit=lambda text: text, **keys):
    draft = drafted(path, **keys)
    text = filled(project_text(draft.plan, "", draft.loads_and_supports, [], None), soil)
    (folder / "p.toml").write_text(edit(text.replace("\n# q =", "\nq = 30")), encoding="utf-8")
    return slopestab.load(folder / "p.toml")


def fs(project):
    return slopestab.run(project, bounds=False).checks[0].fs


def codes(project):
    return {notice.code for notice in project.provenance.notices}


def windows(path):
    with pytest.raises(InputError, match="sections: join them, or pick one") as refusal:
        drafted(path)
    corners = [[*map(float, found.split(","))] for found in re.findall(r"--window (\S+)", str(refusal.value))]
    return [(window[:2], window[2:]) for window in corners]


def moved(points, dx=0, dy=0):
    return [(x + dx, y + dy) for x, y in points]


def test_each_of_two_stacked_sections_gets_a_window(tmp_path):
    upper, lower = (
        project_of(FILES / "stacked.dxf", tmp_path, window=w) for w in windows(FILES / "stacked.dxf")
    )
    alone = project_of(FILES / "stacked-upper-alone.dxf", tmp_path)
    assert [fs(upper), fs(alone), fs(lower)] == pytest.approx([0.875, 0.875, 2.219], rel=0.01)
    assert len(windows(FILES / "stacked-equal.dxf")) == 2


def test_a_window_holds_the_strata_water_and_loads_of_its_section(tmp_path):
    one = {
        "terreno": SLOPE,
        "tetto marna": [(0, 2), (50, 5)],
        "falda": [(0, -3), (50, -1)],
        "carico": [(35, 21), (45, 21)],
    }
    sheet = [(name, moved(line, dx, dy)) for name, line in one.items() for dx in (0, 80) for dy in (0, 45)]
    path = saved(tmp_path, document(*sheet))
    projects = [project_of(path, tmp_path, window=window) for window in windows(path)]
    assert [(len(p.section.strata), len(p.surcharges), bool(p.water.table)) for p in projects] == [
        (2, 1, True)
    ] * 4


@pytest.mark.parametrize("offset", [(0, 60), (230, 0)])
def test_a_small_section_beside_a_large_one(tmp_path, offset):
    large = [(0, 0), (30, 0), (130, 30), (200, 30)]
    assert (
        len(windows(saved(tmp_path, document(("profilo", large), ("profilo", moved(PROFILE, *offset)))))) == 2
    )


def test_stacked_lines_with_no_telling_name(tmp_path):
    lower = [(0, 0), (10, 0), (40, 8), (50, 8)]
    assert len(windows(saved(tmp_path, document(("0", lower), ("0", moved(PROFILE, 0, 40)))))) == 2
    assert "ONE SECTION OR 2?" in said(
        drafted(saved(tmp_path, document(("A", lower), ("B", moved(SLOPE, 0, 30)))))
    )
    assert "ONE SECTION" not in said(drafted(saved(tmp_path, document(("0", SLOPE), ("0", lower)))))


@pytest.mark.parametrize("name", ["dloads-and-circles", "dloads-control"])
def test_a_drawn_load_counts_and_is_not_called_unused(tmp_path, name):
    project = project_of(FILES / f"{name}.dxf", tmp_path)
    assert [(load.x, load.q) for load in project.surcharges] == [((27, 37), 30)]
    assert areas(project) == {"clay": 400, "fill": 256}
    assert fs(project) < 0.95 * 1.340
    assert not [notice.en for notice in project.provenance.notices if "LOADS" in notice.en]


LOADS = {
    "along the ground": [[(27, 8), (37, 8)]],
    "over it": [[(27, 8.5), (37, 8.5)]],
    "arrows": [[(x, 9.5), (x, 8)] for x in (27, 32, 37)],
}


@pytest.mark.parametrize(
    "layout", [(CLAY, FILL), (("terreno", [(0, 0), (10, 0), (26, 8), (50, 8)]),)], ids=["outlines", "tops"]
)
@pytest.mark.parametrize("style", LOADS)
def test_a_load_on_an_unknown_layer_is_pointed_out(tmp_path, layout, style):
    dxf = document(*layout, *(("XYZ", line) for line in LOADS[style]))
    draft = drafted(saved(tmp_path, dxf))
    assert "XYZ: lines on the ground from x = 27.00 to 37.00" in said(draft)
    assert "XYZ" in warnings(completed(draft, tmp_path).provenance, "dxf-unused-on-ground")[0]
    label(dxf, "30 kPa", (32, 10))
    project = completed(drafted(saved(tmp_path, dxf)), tmp_path)
    assert ([(load.x, load.q) for load in project.surcharges], codes(project)) == ([((27, 37), 30)], set())


def test_a_line_along_the_ground_is_pointed_out_even_among_notes(tmp_path):
    project = project_of(
        saved(tmp_path, document(("terreno", SLOPE), ("note", [(35, 20), (45, 20)]))),
        tmp_path,
        lambda t: t.replace("q = 30", ""),
    )
    assert codes(project) == {"dxf-unused-on-ground"}


def test_a_load_that_the_project_lacks_or_understates(tmp_path):
    dxf = document(("terreno", SLOPE), ("carichi", [(31, 20), (36, 20)]), ("carichi", [(40, 20), (45, 20)]))
    label(dxf, "q = 50 kPa", (33, 21), layer="testi")

    def edit(text):
        return text.replace("q = 50", "q = 20").replace("x = [40, 45]", "x = [0, 5]")

    found = project_of(saved(tmp_path, dxf), tmp_path, edit).provenance
    assert "(1), at (42.5, 20)" in warnings(found, "dxf-unused-on-ground")[0]
    assert "states 50 kPa" in warnings(found, "dxf-load-in-text")[0]


def test_only_harmless_layers_share_a_warning(tmp_path):
    lines = {
        "G": SLOPE,
        "clay": [(0, 5), (50, 5)],
        "quota tetto": [(0, 2), (50, 8)],
        "lake": [(0, 14), (15, 14)],
        "quote": [(10, 10), (10, -9)],
        "logo": [(90, 0), (95, 5)],
        "old": [(0, 7), (50, 7)],
        # The model has these three, typed in.
        "base": [(0, 0), (50, 0)],
        "pali": [(25, 17.5), (25, 7.5)],
        "falda": [(0, 3), (50, 9)],
    }
    dxf = document(*lines.items())
    dxf.layers.add("old").off()
    saved(tmp_path, dxf)
    (tmp_path / "p.toml").write_text(
        "format = 1\nmaterials.a = { gamma = 19, cu = 50 }\nwater.table = [[0, 3], [50, 9]]\n"
        "piles = [{ head = [25, 17.5], length = 10, diameter = 0.6, spacing = 2 }]\n"
        '[section]\ndxf = "s.dxf"\nunits = "m"\nground = "G"\nbottom = 0\nstrata = [{ material = "a" }]'
    )
    found = slopestab.load(tmp_path / "p.toml").provenance
    assert [text.split(":")[0] for text in warnings(found, "dxf-unused-in-soil")] == [
        "Layer clay",
        "Layer quota tetto",
    ]
    assert warnings(found, "dxf-unused-above-ground")[0].startswith("Layer lake")
    assert warnings(found, "dxf-unused-layers")[0].endswith(": logo, quote.")
    assert warnings(found, "dxf-hidden")[0].endswith(": old.")
    assert len(found.notices) == 5


def test_a_frozen_layer_that_the_project_names_is_said(tmp_path):
    dxf = document(("terreno", SLOPE), ("muro", WALL))
    completed(drafted(saved(tmp_path, dxf)), tmp_path)
    dxf.layers.add("muro").freeze()
    saved(tmp_path, dxf)
    assert "dxf-hidden-layer-used" in codes(slopestab.load(tmp_path / "p.toml"))


@pytest.mark.parametrize(("name", "wall"), [("frozen", 0), ("xclip", 5)])
def test_a_wall_that_cad_hides_is_left_out_and_listed(tmp_path, name, wall):
    project = project_of(FILES / f"{name}.dxf", tmp_path)
    assert areas(project).get("muro", 0) == wall
    assert warnings(project.provenance, "dxf-hidden")[0].startswith("Layer MURO")


def with_wall_in_blocks():
    dxf = document(("terreno", SLOPE))
    dxf.blocks.new("inner").add_lwpolyline(moved(WALL, -5), dxfattribs={"layer": "muro"})
    inner = dxf.blocks.new("outer").add_blockref("inner", (2, 0))
    return dxf, inner, dxf.modelspace().add_blockref("outer", (3, 0), dxfattribs={"layer": "variante"})


@pytest.mark.parametrize(
    ("change", "wall"),
    [
        (lambda dxf, inner, outer: dxf.layers.add("variante").freeze(), 0),
        (lambda dxf, inner, outer: dxf.layers.add("variante").off(), 8),
        (lambda dxf, inner, outer: XClip(outer).set_wcs_clipping_path([(0, 0), (21, 30)]), 4),
        (lambda dxf, inner, outer: XClip(inner).set_block_clipping_path([(0, 0), (30, 3)]), 2),
        (
            lambda dxf, inner, outer: (
                XClip(outer).set_wcs_clipping_path([(0, 0), (1, 1)]),
                XClip(outer).disable_clipping(),
            ),
            8,
        ),
    ],
)
def test_blocks_show_as_in_cad(tmp_path, change, wall):
    dxf, *blocks = with_wall_in_blocks()
    change(dxf, *blocks)
    assert areas(project_of(saved(tmp_path, dxf), tmp_path)).get("muro", 0) == pytest.approx(wall)


def test_an_external_reference_is_said(tmp_path):
    dxf = document(("terreno", SLOPE))
    dxf.add_xref_def("wall.dwg", "wall")
    dxf.modelspace().add_blockref("wall", (0, 0), dxfattribs={"layer": "opere"})
    assert "dxf-external-reference" in codes(project_of(saved(tmp_path, dxf), tmp_path))


def test_a_3d_profile_is_unrolled(tmp_path):
    project = project_of(FILES / "profile-3d.dxf", tmp_path)
    assert project.section.ground == tuple(moved(PROFILE, 0, 200))
    assert fs(project) == pytest.approx(0.875, rel=0.01)
    assert codes(project) == {"dxf-unrolled"}
    # A project that was written before there was a key for it.
    assert (
        project_of(FILES / "profile-3d.dxf", tmp_path, lambda t: t.replace("unroll = true", "")).section
        == project.section
    )


def in_3d(*lines):
    dxf = document()
    for layer, points in lines:
        dxf.modelspace().add_polyline3d(points, dxfattribs={"layer": layer})
    return dxf


BENT = [(100, 50, 200), (115, 50, 200), (115, 62, 210), (125.8, 76.4, 210)]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([("dtm", [(1.7e6 + x, 4.8e6 + y, z) for x, y, z in BENT])], {"dxf-bent-trace"}),
        (
            [("dtm", [(x, 7, y + 200) for x, y in pair]) for pair in pairwise(PROFILE)],
            set(),
        ),
        (
            [
                ("dtm", [(1.7e6, 4.8e6 + x, y + 200) for x, y in PROFILE]),
                ("road", [(1.7e6 - 90, 4.8e6, 0), (1.7e6 + 90, 4.8e6, 0)]),
            ],
            {"dxf-off-trace"},
        ),
    ],
    ids=["bent", "loose lines", "on a map"],
)
def test_other_3d_profiles(tmp_path, lines, expected):
    project = project_of(saved(tmp_path, in_3d(*lines)), tmp_path)
    assert project.section.ground == tuple(moved(PROFILE, 0, 200))
    assert codes(project) - {"dxf-unrolled", "dxf-left-out"} == expected


def test_in_doubt_init_asks_whether_z_holds_levels(tmp_path):
    path = saved(tmp_path, in_3d(("dtm", BENT)))
    with pytest.raises(InputError, match="give --unroll"):
        drafted(path)
    assert project_of(path, tmp_path, unroll=True).section.ground == tuple(moved(PROFILE, 0, 200))
    assert project_of(path, tmp_path, unroll=False).section.ground == tuple((x, y) for x, y, _ in BENT)


def test_a_stray_z_unrolls_nothing(tmp_path):
    dxf = in_3d(("terreno", [(x, y, 412 * (x == 10)) for x, y in SLOPE]))
    assert project_of(saved(tmp_path, dxf), tmp_path).section.ground == tuple(SLOPE)


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ([("dtm", [(x, 0, y + 200 if x else 0) for x, y in PROFILE])], "vertex 1 .* no data"),
        (
            [("dtm", [(1.7e6 + x, 4.8e6 + dy, y + 200) for x, y in PROFILE]) for dy in (0, 30)],
            "different traces",
        ),
    ],
)
def test_a_3d_profile_that_cannot_be_right_is_refused(tmp_path, lines, words):
    with pytest.raises(InputError, match=words):
        drafted(saved(tmp_path, in_3d(*lines)))


def test_a_slip_circle_does_not_cut_the_soils(tmp_path):
    arc = [(18 + 17 * math.sin(angle / 20), 13 - 17 * math.cos(angle / 20)) for angle in range(-14, 27)]
    for path in (FILES / "search-circles.dxf", saved(tmp_path, document(CLAY, FILL, ("XYZ", arc)))):
        project = project_of(path, tmp_path)
        assert ([region.material for region in project.section.regions], areas(project)) == (
            ["clay", "fill"],
            {"clay": 400, "fill": 256},
        )


def test_a_reinforcement_is_offered(tmp_path):
    (item,) = drafted(FILES / "reinforcement.dxf").loads_and_supports
    assert (item.table, item.values, list(item.wanted)) == (
        "reinforcements",
        {"head": [18, 4], "tail": [28, 1]},
        ["kind", "tensile"],
    )
    bars = [("XYZ", [(x, x / 2 + 5), (x + 8, x / 2 + 3)]) for x in (14, 18, 22)]
    assert len(drafted(saved(tmp_path, document(("terreno", SLOPE), *bars))).loads_and_supports) == 3


def test_two_outlines_on_one_layer_are_one_material(tmp_path):
    assert areas(project_of(FILES / "one-layer-two-outlines.dxf", tmp_path)) == {"clay": 400, "fill": 256}


def test_outlines_on_one_layer_stay_apart_if_nothing_joins_them(tmp_path):
    dxf = document(("poligoni", CLAY[1]), ("poligoni", FILL[1]))
    assert len(areas(project_of(saved(tmp_path, dxf), tmp_path))) == 2
    dxf = document(("argilla", CLAY[1]), ("argilla", FILL[1]))
    label(dxf, "blu", (30, -4))
    label(dxf, "gialla", (35, 4))
    assert areas(project_of(saved(tmp_path, dxf), tmp_path)) == {"blu": 400, "gialla": 256}


def test_a_text_may_run_over_several_lines():
    assert fs(slopestab.load(FILES / "newline-in-text.toml")) == pytest.approx(1.646, rel=0.002)
    dxf = document(("A", SLOPE))
    label(dxf, "argilla limosa", (25, 5))
    broken = content(dxf).replace(b"argilla limosa", b"argilla\nlimosa")
    assert read_modelspace("s.dxf", broken).layers["0"].labels[0].text == "argilla limosa"
