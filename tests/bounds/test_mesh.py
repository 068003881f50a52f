"""Meshes fill their outline, follow its lines, and stay conforming as they are refined."""

from itertools import pairwise

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from slopestab.mesh.refinement import bisect, fan_out
from slopestab.mesh.triangulation import simplified_outline, triangulate


def layered(random, count=6, noise=1.0, seam=0.3):
    x = np.linspace(0, 40, count)
    levels = [8 + x / 5 + random.uniform(-noise, noise, count), 4 + random.uniform(-noise, noise, count)]
    lines = [np.column_stack([x, y]) for y in (*levels, levels[1] - seam, 0 * x)]
    return [shapely.Polygon([*top, *floor[::-1]]) for top, floor in pairwise(lines)]


@given(st.integers(0, 10**6))
def test_refined_meshes_fill_each_zone_and_keep_their_lines(seed):
    random = np.random.default_rng(seed)
    zones, bar = layered(random), shapely.LineString(random.uniform((1, 0.5), (39, 6.5), (2, 2)))
    mesh = triangulate(simplified_outline(zones, [], (), 100), [bar], np.zeros((0, 2)), 2.0)
    for _ in range(3):
        mesh = fan_out(mesh, random.random(3 * len(mesh)) < 0.03)
        mesh = bisect(mesh, random.random(len(mesh)) < 0.2)
    assert mesh.areas.min() > 0
    assert np.bincount(mesh.zone, mesh.areas) == pytest.approx(shapely.area(zones), abs=0.06)
    # A node in the middle of a neighbour's side would add to the outline.
    assert mesh.lengths[mesh.twin < 0].sum() == pytest.approx(shapely.union_all(zones).length, abs=1e-4)
    assert mesh.lengths[mesh.sides_along(bar)[0]].sum() == pytest.approx(bar.length, abs=0.01)


def test_a_dense_survey_is_simplified_within_its_tolerance():
    zones = layered(np.random.default_rng(0), 2000, 0.004)
    outline = simplified_outline(zones, [], (0.002, 0.011, 0.05), 100)
    assert outline.tolerance == 0.011 and shapely.get_num_coordinates(outline.faces).sum() < 100
    assert outline.body.boundary.hausdorff_distance(shapely.union_all(zones).boundary) <= 0.011


def test_simplifying_never_loses_a_thin_seam():
    zones = layered(np.random.default_rng(0), 300, 0.04, seam=0.02)
    outline = simplified_outline(zones, [], (0.011, 0.05, 0.1), 20)
    assert shapely.area(outline.faces[outline.zone == 1]).sum() == pytest.approx(0.8, rel=0.2)
