import tomllib

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from support.shared import shared_path

from slopestab.equilibrium.strips import cut_strips
from slopestab.model.geometry import geometry_of
from slopestab.model.lines import level_at, monotone_line
from slopestab.model.section import Section

GROUND = [[0, 10], [10, 10], [30, 20], [50, 20]]


def layered(*tops, regions=(), ground=GROUND, bottom=0):
    return geometry_of(
        Section(
            ground=ground,
            bottom=bottom,
            strata=[{"material": f"s{i}", "top": top} for i, top in enumerate([None, *tops])],
            regions=[{"material": f"r{i}", "polygon": polygon} for i, polygon in enumerate(regions)],
        )
    )


def cut(geometry, lines=(), cuts=()):
    """The strips, after checking all that the kernels rely on."""
    lines = [monotone_line(line, "line") for line in lines]
    strips = x, first, top, floor, zone = cut_strips(geometry, lines, cuts)
    assert (x[0], x[-1]) == geometry.x_range
    assert (np.diff(x) > 1e-7).all() and (np.diff(first) > 0).all()
    assert (first[0], first[-1]) == (0, len(zone))
    assert (top >= floor).all()
    strip = np.repeat(np.arange(len(x) - 1), np.diff(first))
    assert (floor[:-1] == top[1:])[np.diff(strip) == 0].all()
    assert ((top - floor).max(axis=1) > 1e-7)[np.diff(first)[strip] > 1].all()
    middle = (x[:-1] + x[1:]) / 2
    # An edge may be off by the merging tolerance, which a steep side magnifies in y.
    slack = 1e-6 + 1e-7 * np.ptp([top, floor]) / np.diff(x)
    assert (abs(top[first[:-1]].mean(axis=1) - geometry.ground_at(middle)) < slack).all()
    assert (abs(floor[first[1:] - 1].mean(axis=1) - level_at(geometry.base, middle)) < slack).all()
    slack = slack[strip, None]
    area = (top - floor).mean(axis=1) * np.diff(x)[strip]
    polygons = np.array([each.polygon for each in geometry.zones])
    assert np.bincount(zone, area, len(polygons)) == pytest.approx(shapely.area(polygons), abs=1e-5)
    centres = shapely.points(middle[strip], (top + floor).mean(axis=1) / 2)
    assert shapely.dwithin(polygons[zone], centres, 1e-6).all()
    for line in lines:
        level = np.column_stack([level_at(line, x[:-1]), level_at(line, x[1:], "left")])[strip]
        assert ((level > top - slack).all(axis=1) | (level < floor + slack).all(axis=1)).all()
    return strips


def test_a_small_section_cell_by_cell():
    strips = cut(layered([[0, 5], [50, 5]]), [[[-9, 15], [60, 15]]], [40, -3, 50, 77])
    assert strips.x.tolist() == [0, 10, 20, 30, 40, 50]
    assert strips.first.tolist() == [0, 2, 4, 7, 10, 13]
    assert strips.top[4:7].tolist() == [[15, 20], [15, 15], [5, 5]]
    assert strips.floor[4:7].tolist() == [[15, 15], [5, 5], [0, 0]]
    assert strips.zone[4:7].tolist() == [0, 0, 1]


def test_lines_that_cross_make_an_edge_only_in_the_soil():
    assert cut(layered(), [[[0, 2], [50, 7]], [[0, 6], [50, 6]]]).x.tolist() == [0, 10, 30, 40, 50]
    assert cut(layered(), [[[0, 32], [50, 37]], [[0, 36], [50, 36]]]).x.tolist() == [0, 10, 30, 50]


def test_a_line_along_a_boundary_adds_nothing():
    strips = cut(layered([[0, 3], [50, 7]]), [[[0, 3], [50, 7]], GROUND, [[0, 0], [50, 0]]])
    assert strips.first.tolist() == [0, 2, 4, 6]


def test_a_hidden_line_adds_nothing():
    assert cut(layered([[0, 1], [21, 4], [50, -7]], [[0, 5], [50, 6]])).x.tolist() == [0, 10, 30, 50]


def test_close_edges_are_one():
    strips = cut(layered(), cuts=[30 - 5e-8, 40, 40 + 5e-8])
    assert strips.x.tolist() == [0, 10, 30, 40, 50]


def test_a_step_narrower_than_the_tolerance_is_vertical():
    strips = cut_strips(layered(), [np.array([[0, 4], [10 + 3e-8, 4], [10 + 6e-8, 6], [50, 6]])], [])
    assert strips.x.tolist() == [0, 10, 30, 50]
    assert strips.top[1::2].tolist() == [[4, 4], [6, 6], [6, 6]]


def test_the_tip_of_a_wedge_keeps_a_cell():
    strips = cut(layered(ground=[[0, 0], [100, 1]]), cuts=[1e-6])
    assert strips.first.tolist() == [0, 1, 2]


def test_every_published_section():
    paths = [*shared_path("benchmarks").glob("*.toml"), shared_path("castelnovo/project.toml")]
    assert len(paths) > 1
    for path in paths:
        data = tomllib.loads(path.read_text(encoding="utf-8"))
        geometry = geometry_of(Section(**data["section"]))
        table = data.get("water", {}).get("table")
        cut(geometry, [table] if table else [])
        assert not geometry.notices, path.name


def random_line(random, low, high, decimals):
    """Coarse coordinates make steps, shared vertices and overlaps frequent."""
    x = np.unique(np.r_[0, random.uniform(0, 30, 5), 30].round(decimals))
    x = np.sort(np.r_[x, random.choice(x[1:-1])])
    return np.column_stack([x, random.uniform(low, high, len(x)).round(decimals)])


@given(st.integers(0, 10**6), st.sampled_from([0, 2, 12]))
def test_cells_tile_the_zones_however_the_section_is_entered(seed, decimals):
    random = np.random.default_rng(seed)
    ground = random_line(random, 6, 12, decimals)
    tops = [random_line(random, -1, 11, decimals) for _ in range(3)]
    lines = [random_line(random, -1, 13, decimals) for _ in range(2)]
    regions = [random.uniform((-2, -2), (32, 14), (3, 2)).round(decimals) for _ in range(2)]

    def weights(move):
        geometry = layered(
            *(move(top).tolist() for top in tops),
            regions=[move(region).tolist() for region in regions],
            ground=move(ground).tolist(),
            bottom=float(move(np.zeros((1, 2)))[0, 1]),
        )
        cut(geometry, [move(line) for line in lines])
        found = dict.fromkeys(["s0", "s1", "s2", "s3", "r0", "r1"], 0)
        for zone in geometry.zones:
            found[zone.material] += zone.polygon.area
        return found

    clean = weights(lambda points: points)
    assert sum(clean.values()) == pytest.approx(np.trapezoid(ground[:, 1], ground[:, 0]))
    for move in (
        lambda points: np.repeat(points[::-1], 2, axis=0),
        lambda points: points * [-1, 1],
        lambda points: np.add(points, [1.5e6 + 0.37, 4.9e6 + 0.11]),
    ):
        assert weights(move) == pytest.approx(clean, abs=1e-5)


@pytest.mark.parametrize("seed", [26, 86, 110, 194])
def test_regions_that_differ_by_about_the_tolerance(seed):
    random = np.random.default_rng(seed)
    frame = shapely.Polygon([[0, 0], [50, 0], [50, 20], [30, 20], [20, 12], [20, 8], [0, 8]])
    sites = shapely.multipoints(random.uniform((0, 0), (50, 20), (8, 2)))
    cells = shapely.intersection(shapely.get_parts(shapely.voronoi_polygons(sites, extend_to=frame)), frame)
    rings = [shapely.get_coordinates(cell)[:-1] for cell in shapely.get_parts(cells) if cell.area]
    rings = [(ring + random.uniform(-1e-7, 1e-7, ring.shape)).tolist() for ring in rings]
    geometry = geometry_of(Section(regions=[{"material": "soil", "polygon": ring} for ring in rings]))
    assert all(zone.polygon.is_valid for zone in geometry.zones)
    cut(geometry, [[[0, 7], [50, 15]]])
