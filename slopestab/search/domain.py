"""A search's settings and a section's features, as the kernels read them."""

import math

import numpy as np
import shapely

from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.kernels.dtypes import POINT, Records
from slopestab.equilibrium.problem import SlopeProblem
from slopestab.model.check import Search
from slopestab.search.joint_guides import guide_lines, joint_guides
from slopestab.search.kernels.dtypes import EDGE, GROUND, GUIDE, RULES, SearchDomain
from slopestab.search.size_rule import SizeRule
from slopestab.search.weak_layers import (
    CLEARANCE,
    Boundaries,
    boundaries_of,
    lowest_allowed_line,
    upper_envelope,
    weak_layers,
)

MAP_COLUMNS, MAP_ROWS = 160, 64
_MAX_CORNERS = 40


def map_extent(problem: SlopeProblem) -> Floats:
    """The lower left and upper right corner of the Fs map, in the kernels' coordinates."""
    strips, cells = problem.slope.strips, problem.slope.cells
    lowest = cells[strips["base"] - 1]
    base = lowest["floor"] + np.minimum(lowest["floor_slope"], 0) * (strips["right"] - strips["left"])
    return np.array([[problem.ground[0, 0], base.min()], [problem.ground[-1, 0], problem.ground[:, 1].max()]])


def build_domain(problem: SlopeProblem, search: Search, rule: SizeRule) -> SearchDomain:
    ground, found = _ground_table(problem.ground), boundaries_of(problem.slope)
    rules = np.zeros(1, RULES)
    for name, window in (("toe", search.toe), ("head", search.head)):
        left, right = sorted(map(problem.frame.local_x, window)) if window else (-math.inf, math.inf)
        # Both sides of a vertical face at a window's limit lie in the window.
        rules[f"{name}_from"] = -np.interp(-left, -ground["x"][::-1], -ground["s"][::-1])
        rules[f"{name}_to"] = np.interp(right, ground["x"], ground["s"])
    low, high = map_extent(problem)
    lowest = low[1] - 1 if search.lowest is None else search.lowest - problem.frame.origin[1]
    rules["lowest"], rules["min_segment"], rules["follow_base"] = (
        lowest,
        search.min_segment,
        (search.follow_base or search.shape == "polyline"),
    )
    rules["min_depth"] = rules["least_depth"] = depth = rule.least_depth
    rules["least_height"], rules["load_clearance"] = rule.least_height, rule.load_clearance
    rules["smallest"] = max(
        min(ground["s"][-1] / 100, 6 * depth), 2 * depth, 2 * search.min_segment, rule.least_height
    )
    rules["largest"] = math.inf
    rules["map_x"], rules["map_y"] = low
    rules["per_map_x"], rules["per_map_y"] = (MAP_COLUMNS, MAP_ROWS) / (high - low)
    obstacles = [
        (*a, *b, index)
        for index, ring in enumerate(map(problem.frame.local, search.obstacles))
        for a, b in zip(ring, np.roll(ring, -1, axis=0), strict=True)
    ]
    breaks = _break_points(problem, ground, found, [x for edge in obstacles for x in edge[:1]])
    breaks = np.union1d(breaks, [rules[name][0] for name in ("toe_from", "toe_to", "head_from", "head_to")])
    return SearchDomain(
        rules, ground, breaks, *_guide_tables(problem, found, lowest), np.array(obstacles, EDGE)
    )


def _ground_table(points: Floats) -> Records:
    steps = np.diff(points, axis=0)
    ground = np.zeros(len(points), GROUND)
    ground["x"], ground["y"] = points.T
    ground["s"][1:] = np.cumsum(np.hypot(*steps.T))
    ground["area"][1:] = np.cumsum(steps[:, 0] * (points[:-1, 1] + steps[:, 1] / 2))
    return ground


def _break_points(problem: SlopeProblem, ground: Records, found: Boundaries, others: list[float]) -> Floats:
    """Where slides like to end: the main corners of the ground, outcrops, and the ends of loads and supports."""
    slope, line = problem.slope, shapely.LineString(problem.ground)
    tolerance = 1e-5 * ground["s"][-1]
    while len((corners := shapely.simplify(line, tolerance, preserve_topology=False)).coords) > _MAX_CORNERS:
        tolerance *= 2
    zones, air = slope.cells["zone"], slope.strips["air"]
    x = [
        slope.strips["left"][1:][np.diff(zones[air + 1]) != 0],
        slope.loads["left"],
        slope.loads["right"],
        slope.pile_rows["x"],
        others,
    ]
    points = [
        np.array(corners.coords),
        np.column_stack([slope.reinforcements["x"], slope.reinforcements["y"]]),
    ]
    points += [
        shapely.get_coordinates(line & shapely.MultiLineString(guide_lines(one)))
        for one in problem.interfaces
    ]
    # Boundaries that come out on a vertical face.
    contact = np.flatnonzero((zones >= 0) & (zones != np.roll(zones, -1)))
    for side, name in enumerate(("left", "right")):
        strip = found.strip[contact]
        beside = np.clip(strip + 2 * side - 1, 0, len(air) - 1)
        bare = (beside != strip) & (found.ends[contact, side] > found.ends[air[beside], 1 - side] + CLEARANCE)
        points.append(
            np.column_stack([slope.strips[name][strip], found.ends[contact, side] + CLEARANCE])[bare]
        )
    located = shapely.line_locate_point(line, shapely.points(np.vstack(points)))
    return np.concatenate([located, np.interp(np.concatenate(x), ground["x"], ground["s"])])


def _guide_tables(problem: SlopeProblem, found: Boundaries, lowest: float) -> tuple[Records, Records]:
    base = lowest_allowed_line(problem.slope, found, lowest)
    weak = weak_layers(problem.slope, found) + joint_guides(problem)
    lines = [base]
    for guide in weak:
        x = np.union1d(np.clip(guide.points[:, 0], base[0, 0], base[-1, 0]), base[[0, -1], 0])
        lines.append(upper_envelope(np.column_stack([x, np.interp(x, *guide.points.T)]), base))
    guides = np.zeros(len(lines), GUIDE)
    ends = [line[[0, -1], 0] for line in (base, *(g.points for g in weak))]
    guides["left"], guides["right"] = np.clip(ends, base[0, 0], base[-1, 0]).T
    weights = np.cumsum([0.3, *(math.sqrt(guide.weight) for guide in weak)])
    guides["chance"] = weights / weights[-1]
    guides["last"] = np.cumsum([len(line) for line in lines])
    guides["first"][1:] = guides["last"][:-1]
    return guides, np.ascontiguousarray(np.vstack(lines)).view(POINT).ravel()
