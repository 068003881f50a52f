"""What `init` makes of a drawing with the ground before and after the works."""

import re

import pytest
from support.drawings import FRAME, SLOPE, completed, document, drafted, filled, label, said, saved, status

import slopestab
from slopestab import InputError
from slopestab.model.geometry import geometry_of
from slopestab.model.stage_model import model_of

MARL = [(0, 6), (50, 12)]
WATER, DRAINED = [(0, 9), (50, 14)], [(0, 7), (50, 9)]
# The part of the profile that differs from SLOPE, and the fill under it.
WORKS = {
    "cut": ([(10, 10), (22, 10), (30, 20)], None),
    "fill": ([(6, 10), (16, 20), (30, 20)], [(6, 10), (16, 20), (30, 20), (10, 10)]),
    "both": ([(10, 10), (14, 15), (28, 15), (30, 20)], [(10, 10), (14, 15), (20, 15)]),
}
CUT, FILL, BOTH = (line for line, _ in WORKS.values())
SOILS = {"soil-1": (19, 8, 26), "marna": (21, 15, 30), "fill": (20, 2, 35)}


def box(left, low, right, high):
    return [(left, low), (right, low), (right, high), (left, high), (left, low)]


def whole(part):
    return [(0, 10), *part, (50, 20)]


def draft_of(folder, *layers, **options):
    return drafted(saved(folder, document(*layers)), **options)


def soil_after(project, material=None):
    zones = geometry_of(model_of(project, "after").section).zones
    return sum(zone.polygon.area for zone in zones if material in (None, zone.material))


def doubts(draft):
    return " ".join(remark.notice.en for remark in draft.guesses if remark.notice.code == "init-doubt")


def factors(project):
    return [check.fs for check in slopestab.run(project, threads=1, bounds=False).checks]


@pytest.mark.parametrize(
    ("works", "partial", "side", "scale"),
    [
        ("cut", False, 1, 1),
        ("fill", True, 1, 1),
        ("both", False, -1, 1),
        ("both", True, 1, 100),
        ("cut", True, -1, 100),
    ],
)
def test_the_stages_give_the_fs_of_separate_files(tmp_path, works, partial, side, scale):
    def turned(line, by=1):
        return [(side * x * by, y * by) for x, y in line]

    part, fill = WORKS[works]
    layers = {
        "STATO DI FATTO": SLOPE,
        "PROGETTO": part if partial else whole(part),
        "TETTO_MARNA": MARL,
        "FALDA": WATER,
        "FALDA_DRENATA": DRAINED,
        "BASE": [(0, 0), (50, 0)],
    }
    dxf = document(
        *((name, turned(line, scale)) for name, line in layers.items()), insunits=6 if scale == 1 else 5
    )
    staged = completed(
        drafted(saved(tmp_path, dxf)),
        tmp_path,
        lambda name: "gamma = {}\nc = {}\nphi = {}".format(*SOILS[name]),
    )
    check = {"name": "c", "surface": {"points": turned([(4, 10), (12, 6), (24, 7), (33, 13), (38, 20)])}}

    def separate(ground, water, regions):
        strata = [{"material": "soil-1"}, {"material": "marna", "top": turned(MARL)}]
        return slopestab.Project(
            materials={
                name: dict(zip(("gamma", "c", "phi"), soil, strict=True)) for name, soil in SOILS.items()
            },
            section={"ground": turned(ground), "bottom": 0, "strata": strata, "regions": regions},
            water={"table": turned(water)},
            checks=[check],
        )

    after = separate(whole(part), DRAINED, [{"material": "fill", "polygon": turned(fill)}] if fill else [])
    expected = factors(separate(SLOPE, WATER, [])) + factors(after)
    assert factors(staged.replace(checks=[check | {"stages": ["before", "after"]}])) == pytest.approx(
        expected, 1e-4
    )
    assert expected[0] != pytest.approx(expected[1], 0.02)


@pytest.mark.parametrize(
    ("existing", "design", "line"),
    [
        ("SDF", "SDP", BOTH),
        ("Ante operam", "Post operam", whole(BOTH)),
        ("TERRENO", "FONDO_SCAVO", CUT),
        ("rilievo", "RIPORTO", FILL),
        ("TERRENO", "PROFILO_RILEVATO", whole(FILL)),
        ("PROFILO RILEVATO", "PROFILO DI PROGETTO", whole(FILL)),
        ("ExistingGround", "Proposed", whole(FILL)),
        ("0", "PROGETTO", CUT),
    ],
)
def test_the_names_of_the_profiles(tmp_path, existing, design, line):
    draft = draft_of(tmp_path, (design, line), (existing, SLOPE))
    assert (draft.plan.ground, draft.plan.design, len(draft.plan.strata)) == (existing, design, 1)
    assert ("named like the existing ground" in doubts(draft)) == (existing == "0")


@pytest.mark.parametrize(
    "layers",
    [
        [("PROGETTO", SLOPE)],
        [("PROGETTO", SLOPE), ("marna", MARL), ("MURO_PROGETTO", box(20, 12, 21, 15))],
        [("TERRENO", SLOPE), ("RIPORTO", [(0, 15), (50, 15)])],
        [("TERRENO", SLOPE), ("RIPORTO", [(20, 15), (50, 15)]), ("FALDA_PROGETTO", WATER)],
        [("TERRENO", SLOPE), ("PROGETTO", SLOPE)],
    ],
)
def test_one_profile_has_no_stages(tmp_path, layers):
    project = completed(draft_of(tmp_path, *layers), tmp_path)
    assert (project.stages, project.section.ground) == ((), tuple(SLOPE))


def test_a_cut_and_a_fill_that_are_drawn_apart(tmp_path):
    hump = [(35, 20), (40, 22), (45, 20)]
    for layers in (
        [("PROGETTO", CUT), ("PROGETTO", hump)],
        [("SCAVO", CUT), ("RIPORTO", hump)],
        [("SCAVO", CUT), ("RILEVATO", [*hump, hump[0]])],
        [("PROGETTO", [*CUT, *hump]), ("RILEVATO", [*hump, hump[0]]), ("SCAVO", [*CUT, CUT[0]])],
    ):
        project = completed(
            draft_of(tmp_path, ("TERRENO", SLOPE), *layers, ("base", [(0, 0), (50, 0)])), tmp_path
        )
        (fill,) = project.section.regions
        assert (soil_after(project), soil_after(project, fill.material)) == pytest.approx((800 - 60 + 10, 10))


def test_an_existing_section_of_faces(tmp_path):
    layers = [("SDF", line) for line in (SLOPE, FRAME, MARL)]
    project = completed(draft_of(tmp_path, *layers, ("SDP", BOTH)), tmp_path)
    assert (soil_after(project), soil_after(project, "fill")) == pytest.approx((800 - 20 + 15, 15))
    assert not project.provenance.notices


def test_a_new_fill_is_not_the_old_made_ground(tmp_path):
    dxf = document(("TERRENO", SLOPE), ("RIPORTO", FILL))
    for text, at in (("riporto", (40, 15)), ("STATO DI PROGETTO", (18, 18))):
        label(dxf, text, at)
    assert [part.material for part in drafted(saved(tmp_path, dxf)).plan.parts] == ["riporto", "riporto-2"]


@pytest.mark.parametrize("names", [("PROFILO 1", "PROFILO 2"), ("A", "B"), ("TERRENO", "LINEA")])
@pytest.mark.parametrize("line", [CUT, whole(BOTH), whole(FILL)])
def test_profiles_whose_names_tell_nothing_are_doubted(tmp_path, names, line):
    layers = list(zip(names, (SLOPE, line), strict=True))
    assert "TWO PROFILES?" in doubts(draft_of(tmp_path, *layers))
    settled = draft_of(tmp_path, *layers, ground=names[0], design=names[1])
    assert (settled.plan.design, "TWO PROFILES?" in doubts(settled)) == (names[1], False)


@pytest.mark.parametrize(
    ("layers", "words"),
    [
        ([("TERRENO", CUT)], "holds several lines"),
        ([("SCAVO", [*CUT, CUT[0]])], "holds more than a profile"),
        ([("PROGETTO", BOTH), ("SCAVO", CUT)], "NOT in the model: SCAVO"),
        ([("PROGETTO", [(x, y - 3) for x, y in SLOPE])], "nowhere meets"),
        ([("PROGETTO", CUT), ("FALDA_DRENATA", DRAINED)], "used before them too"),
        ([("PROGETTO", CUT), ("MURO ESISTENTE", box(40, 15, 41, 20))], "walls that are there today"),
        ([("PROGETTO", CUT), ("carico", [(14, 12), (20, 15)])], "ground that the works change"),
    ],
)
def test_what_may_be_misread_is_doubted(tmp_path, layers, words):
    assert words in doubts(draft_of(tmp_path, ("TERRENO", SLOPE), *layers))


def test_an_existing_ground_that_is_drawn_in_part_does_not_narrow_the_section(tmp_path):
    draft = draft_of(tmp_path, ("PROGETTO", whole(CUT)), ("SDF", SLOPE[1:3]))
    assert draft.project.section.ground == tuple(whole(CUT))
    assert "only the state after the works" in doubts(draft)


def test_a_profile_that_digs_into_outlines(tmp_path):
    soils = [("argilla", [MARL[0], *SLOPE, *MARL[::-1]]), ("marna", [(0, 0), *MARL, (50, 0), (0, 0)])]
    project = completed(draft_of(tmp_path, *soils, ("PROGETTO", whole(BOTH))), tmp_path)
    assert (soil_after(project), soil_after(project, "fill")) == pytest.approx((800 - 20 + 15, 15))


def test_a_profile_that_starts_at_a_wall_with_a_coping(tmp_path):
    line = [(12, 11), (12, 14.7), (11.8, 14.7), (11.8, 15), (20, 15)]
    draft = draft_of(tmp_path, ("TERRENO", SLOPE), ("PROGETTO", line))
    assert soil_after(completed(draft, tmp_path), "fill") == pytest.approx(16)


def test_refusals(tmp_path):
    with pytest.raises(InputError, match=r'"SDP": the line stops at \(28, 15\).*--no-stages'):
        draft_of(tmp_path, ("SDF", SLOPE), ("SDP", BOTH[:-1]))
    with pytest.raises(InputError, match="2 sections"):
        draft_of(tmp_path, ("SDF", SLOPE), ("SDP", [(x + 70, y) for x, y in whole(CUT)]))


def test_an_excavation_under_the_water_table_is_said(tmp_path):
    draft = draft_of(tmp_path, ("SDF", SLOPE), ("SDP", CUT), ("FALDA", WATER))
    assert "stands above the excavated ground" in said(draft)


def test_what_belongs_to_the_works_is_in_the_later_stage(tmp_path):
    nails = [("CHIODI", [(22 + 0.8 * n, 10 + n), (32 + 0.8 * n, 8 + n)]) for n in (4, 6, 8)]
    dxf = document(
        ("TERRENO", SLOPE),
        ("PROGETTO", CUT),
        ("MURO", box(21, 9, 23.6, 12)),
        ("PALI", box(33.6, 5, 34.4, 20)),
        ("PALI_ESISTENTI", box(4.6, 2, 5.4, 10)),
        ("CARICO", box(12, 10, 18, 10.5)),
        ("CARICO", box(40, 20, 46, 20.5)),
        *nails,
    )
    for at in ((15, 11), (43, 21)):
        label(dxf, "10 kPa", at)
    out = tmp_path / "p.toml"
    assert status("init", saved(tmp_path, dxf), "--out", out, "--lang", "it") == 0
    text = filled(out.read_text(encoding="utf-8"))
    for key, value in {"spacing": 2, "capacity": 200, "hole_diameter": 0.1, "bond_stress": 150}.items():
        text = text.replace(f"# {key} =", f"{key} = {value}")
    keys = r"\[\[piles|\[\[reinf|kind|layer|head|length|diameter|stages = \[\"progetto"
    out.write_text(re.sub(rf"(?m)^# (?={keys})", "", text), encoding="utf-8")
    project = slopestab.load(out)
    counts = [
        [len(items) for items in (m.section.present_regions, m.piles, m.surcharges, m.reinforcements)]
        for m in (model_of(project, name) for name in ("attuale", "progetto"))
    ]
    assert counts == [[0, 1, 1, 0], [1, 2, 2, 3]]
    assert (project.section.regions[0].fill, project.provenance.notices) == (True, ())
