"""The global stability of walls: its factors, and the slides that it covers."""

import numpy as np
import pytest
import shapely
from support.moved import Move
from support.projects import codes, run_one

import slopestab
from slopestab import Check, InputError, Project
from slopestab.codes.design import design_values
from slopestab.i18n.language import Language
from slopestab.model.walls import with_wall_limits
from slopestab.report.chapters.code import chapter
from slopestab.report.chapters.context import ReportContext

SOIL = {"gamma": 19, "c": 10, "phi": 28}
# So weak that the lowest slide shears it.
GABIONS = {"gamma": 18, "c": 2, "phi": 30, "structure": True}
GROUND = [(-15, 0), (0, 0), (0, 4), (25, 4)]
WALL = [(0, -1), (2, -1), (2, 4), (0, 4)]
UNDER, THROUGH = [(-4, 0), (-1, -1.4), (2.5, -1.4), (8, 4)], [(0, 0.5), (5, 4)]
QUICK = {"shape": "circle", "effort": 0.3}
PILES = [{"head": (0.4, 4), "length": 8, "diameter": 0.8, "spacing": 1.2}]


def project(walls=(WALL,), ground=GROUND, material=GABIONS, bottom=-10, region=(), **more):
    regions = [{"material": "wall", "polygon": one, **dict(region)} for one in walls]
    section = {"ground": ground, "bottom": bottom, "strata": [{"material": "soil"}], "regions": regions}
    return Project(materials={"soil": SOIL, "wall": material}, section=section, **more)


def limits(model, work="wall", **keys):
    return with_wall_limits(model, Check(name="one", work=work, **keys)).search


@pytest.mark.parametrize("work", ["wall", "pile-wall"])
def test_the_factors_are_those_of_the_decree(work):
    model = project(seismic={"amax": 0.25})
    static = design_values(model, Check(name="one", work=work))
    assert (static.required, static.factors["gamma_phi"], static.factors["gamma_c"]) == (1.1, 1.25, 1.25)
    seismic = design_values(model, Check(name="one", work=work, situation="seismic"))
    assert (seismic.required, seismic.factors["gamma_phi"]) == (1.2, 1)
    assert (seismic.kh, *seismic.kv) == pytest.approx((0.095, 0.0475, -0.0475))


def test_ntc_2008_takes_the_beta_of_slopes_and_is_marked_unverified():
    site = {"hazard": {"SLV": {"ag": 0.25, "f0": 2.4, "tc_star": 0.3}}, "soil": "B", "topography": "T1"}
    design = design_values(
        project(code="NTC2008", seismic=site), Check(name="one", work="wall", situation="seismic")
    )
    assert design.factors["beta_s"] == 0.28
    assert "unverified-wall-2008" in codes(design)


@pytest.mark.parametrize("side", [1, -1])
def test_slides_pass_under_the_wall_and_a_lower_one_through_it_is_warned_of(side):
    result = run_one(Move(side=side).project(project()), work="wall", search=QUICK)
    for surface in (*result.surfaces, result.bishop):
        x, y = np.array(surface.points)[::side].T
        assert (np.interp([0, 2], side * x, y, left=0, right=0) <= -0.999).all()
    (warning,) = (one for one in result.notices if one.code == "lower-outside-window")
    assert "does not pass under the structure" in warning.en
    assert "not-under-wall" not in codes(result)


def test_a_pile_wall_may_be_a_row_of_piles():
    result = run_one(project((), piles=PILES), work="pile-wall", search=QUICK)
    assert np.interp(0.4, *np.transpose(result.surfaces[0].points)) < -4


def test_tiers_and_the_checks_own_windows():
    upper = shapely.get_coordinates(shapely.box(6, 3, 8, 7))[:-1].tolist()
    model = project((WALL, upper), [*GROUND[:3], (6, 4), (6, 7), (25, 7)])
    assert (limits(model).toe, limits(model).head, len(limits(model).obstacles)) == ((-15, 6), (2, 25), 2)
    assert limits(model, search={"toe": (-30, 0)}).toe == (-15, 0)


def test_a_named_material_is_the_wall():
    assert limits(project(material=SOIL), wall_material="wall").head == (2, 25)


def test_walls_that_face_both_ways_need_a_direction():
    model = project((WALL, [(x + 10, y) for x, y in WALL]), [*GROUND[:3], (12, 4), (12, 0), (25, 0)])
    with pytest.raises(InputError, match="face both ways"):
        limits(model)
    assert limits(model, search={"towards": "right"}).toe == (12, 25)


@pytest.mark.parametrize(
    ("model", "keys", "cure"),
    [
        ({"material": SOIL}, {}, "structure = true"),
        ({"walls": (), "piles": PILES}, {}, "has no wall"),
        ({"walls": ([(-15, -10), (25, -10), (25, 4), (20, 4), (-15, -5)],)}, {}, "has no wall"),
        ({"bottom": -1}, {}, "reaches the hard base"),
        ({}, {"wall_material": "wal"}, "did you mean"),
        ({}, {"search": {"toe": (1, 5)}}, "in front of it"),
        ({}, {"search": {"towards": "right"}}, "no wall faces that way"),
        ({}, {"search": {"lowest": 0}}, "goes down to -1"),
        (
            {"stages": [{"name": "a"}, {"name": "b"}], "region": {"stages": ["b"]}},
            {"stage": "a"},
            'stage "a"',
        ),
    ],
)
def test_a_check_with_no_slide_under_a_wall_is_refused(model, keys, cure):
    with pytest.raises(InputError, match=cure):
        design_values(project(**model), Check(name="one", work="wall", **keys))


def test_the_report_states_the_clauses_and_the_scope():
    checks = [
        {"name": "under", "work": "wall", "surface": {"points": UNDER}},
        {
            "name": "cut",
            "work": "pile-wall",
            "situation": "seismic",
            "kh": 0.1,
            "surface": {"points": THROUGH},
        },
    ]
    results = slopestab.run(project(checks=checks), threads=1)
    assert ["not-under-wall" in codes(check) for check in results.checks] == [False, True]
    english, italian = (
        str(list(chapter(ReportContext(results, one, "A4")))) for one in (Language.EN, Language.IT)
    )
    for words in (
        "§6.5.3.1.1",
        "§7.11.6.3.2",
        "“under” the slip surface passes",
        "“cut” the surface does not",
    ):
        assert words in english
    assert all(words in english for words in ("overturning", "piping", "near a natural slope"))
    assert "ribaltamento" in italian
