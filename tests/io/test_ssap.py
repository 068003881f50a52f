import math

import pytest
import shapely
from support.mutations import mutated
from support.projects import on_polyline, pile_wall
from support.shared import shared_path
from support.ssap import SLOPE, as_ssap, rows, write

import slopestab
from slopestab import InputError
from slopestab.io.ssap import init_ssap
from slopestab.model.geometry import geometry_of

DEEP = [(84, 33.43), (88.5, 29.8), (98.9, 31.3), (114, 36.8), (122, 40), (126.4, 46.341)]
ABOVE_PILES = [(95.5, 37.83), (98.9, 35.2), (105, 34.7), (115, 37.2), (122, 40), (126.4, 46.341)]


@pytest.fixture
def imported(tmp_path):
    def run(**changes):
        files = SLOPE | {f"m.{kind}": content for kind, content in changes.items()}
        return init_ssap(write(tmp_path, files))[1]

    return run


def said(project, code):
    return [notice.en for notice in project.provenance.notices if notice.code == code]


def saved(text, folder):
    (folder / "p.toml").write_text(text, encoding="utf-8")
    return slopestab.load(folder / "p.toml")


def content(project):
    return project.model_dump(exclude={"provenance"})


@pytest.mark.parametrize("style", [{}, {"mark": "##{}--- strato", "lead": "@ ", "clockwise": True}])
@pytest.mark.parametrize(("points", "published"), [(DEEP, 1.2581), (ABOVE_PILES, 1.4244)])
def test_section_ee_gives_the_inline_fs(tmp_path, style, points, published):
    inline = pile_wall().replace(piles=())
    files = as_ssap(inline, **style) | {"EE.SIN": "# x y\n" + rows(points)}
    text, project = init_ssap(write(tmp_path, files))
    assert content(saved(text, tmp_path)) == content(project)
    (given,) = slopestab.run(project.replace(checks=project.checks[1:]), bounds=False).checks
    assert given.fs == pytest.approx(on_polyline(inline, points, situation="static").fs, rel=1e-4)
    assert given.fs == pytest.approx(published, rel=3e-3)


def test_the_published_model_runs(tmp_path):
    text, project = init_ssap(shared_path("ssap/sezione_multistrato.MOD"))
    soils = [(m.phi, m.c, m.gamma, m.gamma_sat) for m in project.materials.values()]
    assert soils == [(28, 5, 19, 20), (32, 25, 21, 22), (22, 12, 18, 19)]
    assert (len(project.section.ground), len(project.water.table)) == (19, 14)
    zones = geometry_of(project.section).zones
    for x, y, layer in [(2000, 700, 1), (2000, 400, 2), (1000, 350, 3), (1500, 420, 3), (1000, 200, 1)]:
        assert [z.material for z in zones if z.polygon.contains(shapely.Point(x, y))] == [f"layer_{layer}"]
    assert any("1293.18" in notice.en for notice in geometry_of(project.section).notices)
    # The cliff stands at 71°, in a soil of 28°.
    assert slopestab.run(saved(text, tmp_path), bounds=False).checks[0].fs < 0.5


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("\n", "\r\n") + "\r\n\x1a",
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("| a", "| località").encode("cp1252"),
        lambda text: text.replace(".5", ",5").replace(".25", ",25"),
        lambda text: text.replace(" ", "\t").replace("\n", " \n\n"),
        lambda text: text.replace("0 8\n", "x y\n0, 8 sorgente\n"),
        lambda text: text.replace("m.", "M.").replace("M.geo", "C:\\Lavori\\Frana 2\\M.GEO"),
        lambda text: text.replace(" 0 0 0 0 0\n", " 0 0\n"),
        lambda text: text.replace(" 0 0 0 0 0\n", " 0 0 0 0 0 0\n"),
        lambda text: text.replace("m.dat\nm.fld\nm.geo", "m.dat\nm.geo\nm.fld"),
    ],
)
def test_ways_of_writing_one_model(tmp_path, imported, change):
    clean = imported()
    _, project = init_ssap(write(tmp_path, {name: change(text) for name, text in SLOPE.items()}))
    assert content(project) == content(clean)


def test_strengths(imported):
    project = imported(geo="0 0 80 19 0\n0 0 0 24 25 50 45 10 0.7\n")
    clay, rock = (m.model_dump(exclude_unset=True) for m in project.materials.values())
    assert clay == {"gamma": 19, "cu": 80}
    assert rock == {"gamma": 24, "gamma_sat": 25, "sigma_ci": 50, "gsi": 45, "mi": 10, "disturbance": 0.7}
    assert said(project, "ssap-no-gamma-sat")


def test_both_strengths_give_a_check_for_each_term(imported):
    project = imported(geo="22 12 60 19 20\n30 0 0 21 22 0 0 0 0\n")
    assert [check.term for check in project.checks] == ["long", "short"]


def test_loads(imported):
    uniform, linear, *inclined = imported(
        svr="32 40 10\n48 42 5 15 90\n32 34 9 9 60\n32 34 9 9 120\n"
    ).surcharges
    assert (uniform.x, uniform.q, uniform.action) == ((32, 40), 10, "permanent")
    assert (linear.x, linear.q, linear.inclination) == ((42, 48), (15, 5), 0)
    assert [load.inclination for load in inclined] == [-30, -30]


@pytest.mark.parametrize(
    ("ground", "side"), [("0 10\n10 10\n30 20.5\n", 1), ("0 20.5\n10 20.5\n30 10\n", -1)]
)
def test_an_anchor_runs_into_the_slope(imported, ground, side):
    dat = f"##1\n{ground}##2\n0 6\n30 6\n"
    (anchor,) = imported(dat=dat, svr="1 2 10").reinforcements
    assert anchor.tail == pytest.approx((20 + side * 5 * math.sqrt(3), 10.25), abs=1e-4)
    assert (anchor.tensile, anchor.bonded_length, anchor.bond, anchor.application) == (120, 4, 30, "passive")


def test_a_short_water_table_makes_no_new_pond(imported):
    project = imported(fld="20 12.1\n40 15\n")
    assert project.water.table == ((0, 10), (10, 10), (14, 12.1), (20, 12.1), (40, 15), (50, 15))
    assert said(project, "ssap-water-extended")
    assert imported(fld="5 12\n50 12\n").water.table[0] == (0, 12)


def test_all_that_is_left_out_is_named(tmp_path):
    unknown = [f"m.{kind}" for kind in ("grd", "pil", "liq", "jrc", "wrm", "utm")]
    files = SLOPE | {
        "m.MOD": "\n".join(["2 0 0 1 1 1 1 1 1 1", "m.dat", "m.fld", "m.geo", "m.tir", *unknown]),
        "m.tir": "20 15.25 -30 10 120 40 0.6\n",
        "m.pil": "30 20.5 15 0.8 0.2 1.0 3\n35 20.5 15 0.8 0.5 1.0 3\n",
        "other.sin": "10 10\n30 20.5\n",
    }
    text, project = init_ssap(write(tmp_path, files))
    for name in [*unknown, "m.fld", "m.tir", "other.sin"]:
        assert any(name in notice for notice in said(project, "ssap-left-out")), name
        assert name in text.partition("format = 1")[0]
    assert project.piles == () and project.water.table is None
    assert text.count("# [[piles]]") == 1
    suggested = text[text.index("# [[piles]]") :].partition("\n\n")[0].replace("# ", "")
    (row,) = saved(f"{text}\n{suggested}", tmp_path).piles
    assert (row.head, row.length, row.diameter, row.spacing, row.reduction) == ((30, 20.5), 15, 0.8, 1, 3)


def test_later_runs_repeat_what_can_make_fs_too_high(tmp_path):
    files = SLOPE | {
        "m.MOD": "2 0 0 1 0 1 1 1 0 1\nm.dat\nm.geo\nm.tir\nm.pil\nm.liq\nm.jrc\nm.utm",
        "m.tir": "20 15.25 -30 10 120 40 0.6\n",
    }
    project = saved(init_ssap(write(tmp_path, files))[0], tmp_path)
    stated = [
        notice
        for notice in slopestab.run(project, bounds=False).notices
        if notice.code == "stated-in-project"
    ]
    assert len(stated) == 4
    for name in ("m.tir", "m.pil", "m.liq", "m.jrc"):
        assert any(name in n.en and "left out" in n.en and "non è importat" in n.it for n in stated), name


def test_a_stated_warning_needs_one_language(tmp_path):
    text = init_ssap(write(tmp_path, SLOPE))[0]
    (warning,) = saved(f'{text}[[warnings]]\nit = "Falda incerta."', tmp_path).warnings
    assert warning.notice.en == warning.notice.it == "Falda incerta."
    with pytest.raises(InputError, match="has no text"):
        saved(f"{text}[[warnings]]", tmp_path)


def test_overlaps_are_given_with_their_area(imported):
    lenses = "##3\n30 14\n36 14\n36 18\n30 18\n30 14\n##4\n34 15\n34 19\n40 19\n40 15\n34 15\n"
    mod = "4 0 0 0 0 0\nm.dat\nm.geo\n"
    (notice,) = said(imported(MOD=mod, dat=SLOPE["m.dat"] + lenses, geo=SLOPE["m.geo"] * 2), "ssap-overlap")
    assert "Layers 3 and 4 overlap by 6.00 m², which are given to layer 4" in notice
    tops = "##3\n0 7\n50 7\n##4\n0 1\n50 1\n"
    (notice,) = said(imported(MOD=mod, dat=SLOPE["m.dat"] + tops, geo=SLOPE["m.geo"] * 2), "ssap-overlap")
    assert "layer 3 rises above that of layer 2, over 4.00 m²" in notice


@pytest.mark.parametrize(
    ("kind", "old", "new", "words"),
    [
        ("MOD", "2 1", "2 2", ["m.MOD, line 1", "0 or 1"]),
        ("MOD", "2 1", "3 1", ["m.geo has 2 rows", "3 layers"]),
        ("MOD", "2 1", "1 1", ["m.dat has 2 surfaces", "1 layers"]),
        ("MOD", "m.svr\n", "", ["names no .SVR"]),
        ("MOD", "m.fld", "n.fld", ["n.fld does not exist", '"m.fld"']),
        ("dat", "##2", "##3", ["numbered [1, 3]"]),
        ("dat", "10 10", "1O 10", ["m.dat, line 6", '"1O" is not a number']),
        ("dat", "10 10", "10 10 0", ["m.dat, line 6", "has 3 numbers"]),
        ("dat", "0 6\n", "0 6\n60 5\n", ["m.dat, line 9 (surface 2)", "doubles back"]),
        ("fld", "0 8", "O 8", ["m.fld, line 1", "not a number"]),
        ("geo", "19.5", "1950", ["m.geo, line 1", "gamma", "kg/m³"]),
        ("geo", "30 25", "0 0", ["m.geo, line 2", "no strength"]),
        ("svr", "32 40", "60 70", ["m.svr, line 1", "outside the section"]),
        ("svr", "10", "10 l0 90", ["m.svr, line 1", "not a number"]),
        ("tir", "120 40", "120 400", ["m.tir, line 1", "grouted"]),
    ],
)
def test_refusals_point_into_the_files(imported, kind, old, new, words):
    with pytest.raises(InputError) as caught:
        imported(**{kind: SLOPE[f"m.{kind}"].replace(old, new, 1)})
    assert [word for word in words if word not in str(caught.value)] == []


@pytest.mark.parametrize("name", SLOPE)
def test_damage_gives_a_project_that_loads_or_a_refusal(tmp_path, name):
    for seed in range(60):
        try:
            text, project = init_ssap(write(tmp_path, SLOPE | {name: mutated(SLOPE[name].encode(), seed)}))
        except InputError as error:
            assert "m." in str(error)
        else:
            assert content(saved(text, tmp_path)) == content(project)
