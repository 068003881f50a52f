import numpy as np
import pytest
import shapely

from slopestab.model.errors import InputError
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import monotone_line
from slopestab.model.section import Section

# 10 * 10 + 20 * 15 + 20 * 20 = 800 m² above y = 0.
GROUND = [[0, 10], [10, 10], [30, 20], [50, 20]]


def box(left, low, right, high):
    return [[left, low], [right, low], [right, high], [left, high]]


def layered(*tops, regions=(), ground=GROUND, bottom=0):
    strata = [{"material": f"s{i}", "top": top} for i, top in enumerate([None, *tops], 1)]
    return drawn(*regions, ground=ground, bottom=bottom, strata=strata)


def drawn(*polygons, **more):
    regions = [{"material": f"r{i}", "polygon": polygon} for i, polygon in enumerate(polygons, 1)]
    return geometry_of(Section(regions=regions, **more))


def areas(geometry):
    found = {}
    for zone in geometry.zones:
        found[zone.material] = found.get(zone.material, 0) + zone.polygon.area
    return pytest.approx(found, abs=1e-5)


def codes(geometry):
    return [notice.code for notice in geometry.notices]


def test_a_stratum_is_clipped_to_the_ground_and_the_section():
    geometry = layered([[-5, 15], [60, 15]])
    assert areas(geometry) == {"s1": 25 + 100, "s2": 675}
    assert geometry.ground.tolist() == GROUND
    assert geometry.base.tolist() == [[0, 0], [50, 0]]
    assert geometry.x_range == (0, 50)
    assert not geometry.notices
    assert not geometry.ground.flags.writeable and not geometry.base.flags.writeable


def test_a_later_stratum_replaces_earlier_ones_below_its_top():
    assert areas(layered([[0, 5], [50, 5]], [[0, 0], [50, 10]])) == {"s1": 487.5, "s2": 62.5, "s3": 250}


def test_regions_lie_over_strata_and_earlier_regions():
    geometry = layered([[0, 5], [50, 5]], regions=[box(32, 4, 42, 8), box(40, -3, 44, 30)])
    assert areas(geometry) == {"s1": 550 - 24 - 60, "s2": 250 - 8 - 20, "r1": 32, "r2": 80}


def test_a_lens_leaves_a_hole():
    host, lens = layered(regions=[box(32, 4, 42, 8)]).zones
    assert (host.polygon.area, len(host.polygon.interiors), lens.polygon.area) == (760, 1, 40)


def test_regions_alone_give_the_ground_and_the_base():
    geometry = drawn([[0, 0], [20, 2], [20, 5], [0, 5]], box(10, 5, 20, 9))
    assert geometry.ground.tolist() == [[0, 5], [10, 5], [10, 9], [20, 9]]
    assert geometry.base.tolist() == [[0, 0], [20, 2]]
    assert geometry.ground_at([-1, 10, 20]).tolist() == [5, 9, 9]
    assert geometry.ground_at([0, 10, 21], side="left").tolist() == [5, 5, 9]


@pytest.mark.parametrize(("bottom", "area"), [(None, 900), (0, 800)])
def test_regions_may_fill_a_given_ground(bottom, area):
    geometry = drawn(box(-5, -2, 55, 5), box(-5, 5, 55, 30), ground=GROUND, bottom=bottom)
    assert areas(geometry) == {"r1": area - 550, "r2": 550}
    assert geometry.ground.tolist() == GROUND


def test_a_bottom_clips_regions_or_is_said_to_do_nothing():
    assert areas(drawn(box(0, 0, 10, 5), bottom=2)) == {"r1": 30}
    assert codes(drawn(box(0, 0, 10, 5), bottom=-2)) == ["bottom-unused"]


def test_the_thickness_may_be_zero_at_the_ends():
    dam = [[0, 0], [10, 5], [20, 0]]
    for geometry in (layered(ground=dam), drawn(dam)):
        assert geometry.ground.tolist() == dam
        assert geometry.zones[0].polygon.area == 50


def test_a_step_at_the_end_of_the_ground_is_a_side_wall():
    geometry = layered(ground=[[0, 3], *GROUND])
    assert (geometry.ground.tolist(), codes(geometry)) == (GROUND, ["ground-ends-in-step"])


def test_a_top_that_stops_in_the_soil_applies_over_its_own_range():
    geometry = layered([[20, 5], [50, 5]])
    assert areas(geometry) == {"s1": 650, "s2": 150}
    assert all(words in geometry.notices[0].en for words in ("section.strata[2].top", "(20.00, 5.00)"))


@pytest.mark.parametrize(
    ("tops", "regions"),
    [
        ([[[20, 15], [50, 5]]], []),
        ([[[20, 18], [50, 5]]], []),
        ([[[0, 5], [50, 5]], [[20, 5], [50, 8]]], []),
        ([[[20, 5], [50, 5]]], [box(18, 4, 22, 6)]),
    ],
    ids=["on ground", "in air", "on a top", "under a small region"],
)
def test_a_vertical_side_is_said_wherever_the_top_ends(tops, regions):
    assert codes(layered(*tops, regions=regions)) == ["stratum-ends-in-soil"]


@pytest.mark.parametrize(
    ("tops", "regions"),
    [
        ([[[20, 0], [50, 5]]], []),
        ([[[20, 3], [50, 8]], [[0, 5], [50, 5]]], []),
        ([[[20, 5], [50, 5]]], [box(18, 0, 22, 6)]),
    ],
    ids=["on base", "under a later top", "in a wall down to the base"],
)
def test_other_ends_need_no_notice(tops, regions):
    assert codes(layered(*tops, regions=regions)) == []


def test_a_top_a_centimetre_short_reaches_the_edge():
    assert areas(layered([[0.01, 5], [49.99, 5]])) == {"s1": 550, "s2": 250}


@pytest.mark.parametrize(("width", "expected"), [(1e-7, []), (2e-4, []), (0.015, ["voids-filled"])])
@pytest.mark.parametrize("lean", [0, 0.5, -0.5])
def test_a_crack_between_regions_does_not_notch_the_ground(width, expected, lean):
    left = [[0, 0], [10, 0], [10 + lean, 5], [0, 5]]
    for foot in (10, 10 + width):
        geometry = drawn(left, [[foot, 0], [20, 0], [20, 5], [10 + lean + width, 5]])
        assert geometry.ground[:, 1] == pytest.approx(5)
        assert sum(zone.polygon.area for zone in geometry.zones) == pytest.approx(100)
        assert codes(geometry) == expected


def test_a_vertex_rounded_off_an_edge_leaves_no_void():
    geometry = drawn([[0, 0], [30, 0], [30, 15], [0, 5]], [[0, 5], [20, 11.67], [30, 15], [0, 15]])
    assert sum(zone.polygon.area for zone in geometry.zones) == pytest.approx(450)
    assert codes(geometry) == ["voids-filled"]


def test_regions_that_end_millimetres_apart_make_no_cliff():
    geometry = drawn(box(0, 0, 20, 5), box(0.004, 5, 20.003, 9))
    assert geometry.ground.tolist() == [[0, 9], [20.003, 9]]
    assert geometry.base.tolist() == [[0, 0], [20.003, 0]]


def test_thin_seams_survive():
    assert areas(layered([[0, 5.005], [50, 5.005]], [[0, 5], [50, 5]])) == {
        "s1": 549.75,
        "s2": 0.25,
        "s3": 250,
    }
    geometry = drawn(box(0, 0, 20, 5), box(0, 5, 20, 5.005), box(0, 5.005, 20, 9))
    assert areas(geometry) == {"r1": 100, "r2": 0.1, "r3": 79.9}


def test_a_face_that_overhangs_by_millimetres_is_vertical():
    face = [[0, 5], [10, 5], [9.997, 9], [20, 9]]
    plumb = [[0, 5], [10, 5], [10, 9], [20, 9]]
    assert layered(ground=face).ground.tolist() == plumb
    assert drawn([*face, [20, 0], [0, 0]]).ground.tolist() == plumb
    assert (monotone_line(np.multiply(face, [-1, 1]), "line")[::-1] * [-1, 1]).tolist() == plumb


def test_a_line_is_tidied():
    line = [[9, 4], [9, 4], [5, 4], [5, 3], [5, 1], [5, 1], [0, 1]]
    assert monotone_line(line, "water.table").tolist() == [[0, 1], [5, 1], [5, 4], [9, 4]]


def test_an_outline_may_retrace_itself():
    assert areas(layered(regions=[[[32, 4], [42, 4], [45, 4], [42, 4], [42, 8], [32, 8]]])) == {
        "s1": 760,
        "r1": 40,
    }


@pytest.mark.parametrize("polygon", [box(0, 30, 5, 35), [[1, 1], [2, 2], [3, 3]], [[1, 1]] * 3])
def test_a_region_with_no_area_gets_a_notice(polygon):
    (notice,) = layered(regions=[polygon]).notices
    assert notice.en.startswith("section.regions[1] (r1) takes no part")
    assert codes(drawn(box(-9, -9, 40, 40), polygon, box(-9, -9, 40, 40))) == ["no-area"] * 2


def test_a_covered_stratum_gets_a_notice():
    (notice,) = layered([[0, 3], [50, 3]], [[0, 5], [50, 5]]).notices
    assert notice.en.startswith("section.strata[2] (s2)")


FRAME = [box(0, 0, 9, 3), box(0, 3, 3, 6), box(6, 3, 9, 6), box(0, 6, 9, 9)]
BOW_TIE = [[2, 2], [6, 6], [6, 2], [2, 6]]


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: drawn(), "section: it has no soil"),
        (lambda: drawn(*FRAME), r"regions\[1\].polygon: .* void of 9 m² around \(4.5, 4.5\)"),
        (lambda: drawn(box(0, 0, 9, 3), box(0, 3.05, 9, 5)), r"regions\[2\].polygon: .* 0.05 m away"),
        (lambda: drawn(box(0, 0, 9, 3), box(9, 3, 12, 5)), r"regions\[2\].polygon: .* at \(9, 3\)"),
        (lambda: drawn([[0, 0], [1, 1], [2, 2]]), "section.regions: they have no area"),
        (lambda: drawn(box(0, 0, 9, 3), bottom=3), "section.bottom: no region lies above"),
        (lambda: drawn(box(0, 0, 50, 12), ground=GROUND), "void of 224 m²"),
        (lambda: drawn(box(0, 0, 40, 30), ground=GROUND), "from x = 0 to 40, but the ground from 0 to 50"),
        (lambda: drawn(box(0, 0, 20, 3), [[9, 3], [20, 3], [20, 8], [7, 8]]), r"overhangs .* \(9, 3\)"),
        (lambda: layered(regions=[box(1, 1, 2, 2), BOW_TIE]), r"regions\[2\].polygon: .* at \(4, 4\)"),
        (lambda: layered(ground=[[0, 5], [9, 5], [8, 9], [20, 9]]), r"section.ground: .* \(9, 5\)"),
        (lambda: layered(ground=[[0, 5], [9, 5], [9, 12], [9, 9], [20, 9]]), r"back at \(9, 12\)"),
        (lambda: layered([[5, 0], [5, 9]]), r"strata\[2\].top: all its points are at x = 5"),
        (lambda: layered(bottom=None), "section.bottom: strata need it"),
        (lambda: layered(ground=None), "section.ground: strata need it"),
        (lambda: layered(bottom=12), r"section.bottom: 12 is above the ground at \(0, 10\)"),
        (lambda: layered(bottom=10), r"section.bottom: the ground lies on it at \(10, 10\)"),
        (lambda: layered(None), r"strata\[2\].top: every stratum after the first"),
        (lambda: layered([[1.5e6, 4.9e6], [1.6e6, 4.9e6]]), "from one origin"),
        (
            lambda: drawn(ground=GROUND, strata=[{"material": "a", "top": GROUND}]),
            r"section.bottom: .*\nsection.strata\[1\].top: the first stratum starts at the ground",
        ),
    ],
)
def test_refusals_name_the_place(build, message):
    with pytest.raises(InputError, match=message):
        build()


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("shift", [(0, 0), (1.5e6 + 0.37, 4.9e6 + 0.11)])
@pytest.mark.parametrize("error", [1e-7, 0.002])
def test_rounded_regions_fill_their_section_in_any_coordinates(seed, shift, error):
    random = np.random.default_rng(seed)
    frame = shapely.box(0, 0, 50, 20)
    sites = shapely.multipoints(random.uniform((0, 0), (50, 20), (8, 2)))
    cells = shapely.intersection(shapely.get_parts(shapely.voronoi_polygons(sites, extend_to=frame)), frame)
    rings = [shapely.get_coordinates(cell)[:-1] for cell in cells]
    rings = [ring + random.uniform(-error, error, ring.shape) + shift for ring in rings]
    geometry = drawn(*(ring.tolist() for ring in rings))
    assert geometry.ground[:, 1] - shift[1] == pytest.approx(20, abs=0.02)
    assert geometry.base[:, 1] - shift[1] == pytest.approx(0, abs=0.02)
    polygons = [zone.polygon for zone in geometry.zones]
    outline = shapely.Polygon([*geometry.ground, *geometry.base[::-1]])
    assert shapely.is_valid(polygons).all()
    assert shapely.area(polygons).sum() == pytest.approx(outline.area, abs=1e-4)
    assert shapely.union_all(polygons).area == pytest.approx(outline.area, abs=1e-4)
