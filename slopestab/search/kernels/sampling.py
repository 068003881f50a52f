"""Random trial surfaces at every scale: circles, planes, wedges, blocks, and slides along a weak layer."""

import math
from typing import Any

from slopestab.equilibrium.kernels.admissibility import SHARPEST_TURN
from slopestab.equilibrium.kernels.dtypes import Record
from slopestab.equilibrium.kernels.jit import inlined, kernel, linked
from slopestab.search.kernels.dtypes import RandomState, SearchDomain, TrialRecord
from slopestab.search.kernels.rng import log_uniform, randint, random_float, uniform
from slopestab.search.kernels.tracing import ground_distance, ground_point, guide_level, place_ends

_GUIDED_SHARE = 0.55
_PLANE_SHARE = 0.1
_BLOCK_SHARE = 0.15
_OUTCROP_SHARE = 0.12
_ATTEMPTS = 6


@inlined
def _in_windows(rules: Record, trial: Record) -> bool:
    return bool(
        rules.toe_from <= trial.toe <= rules.toe_to and rules.head_from <= trial.head <= rules.head_to
    )


@kernel
def _draw_ends(domain: SearchDomain, random: Any, trial: Record) -> None:
    """Mostly a slide of any size about a break in the ground; else anywhere in the windows."""
    rules, breaks, chance = domain.rules[0], domain.breaks, random_float(random)
    if chance < _OUTCROP_SHARE:
        # From one break to the next, however near: a thin layer can slide where it crops out.
        k = randint(random, len(breaks) - 1)
        size = breaks[min(k + 1 + randint(random, 2), len(breaks) - 1)] - breaks[k]
        trial.toe = breaks[k] + size * max(uniform(random, -0.4, 0.3), 0.0)
        trial.head = breaks[k] + size * min(uniform(random, 0.4, 1.3), 1.0)
        if _in_windows(rules, trial):
            return
    for _ in range(_ATTEMPTS if chance < 0.8 else 0):
        size = log_uniform(
            random, rules.smallest, max(min(rules.head_to - rules.toe_from, rules.largest), rules.smallest)
        )
        anchor = breaks[randint(random, len(breaks))]
        if random_float(random) < 0.2:
            anchor = uniform(random, rules.toe_from, rules.head_to)
        trial.toe = anchor - size * min(max(uniform(random, -0.7, 1.1), 0.0), 1.0)
        trial.head = trial.toe + size
        if _in_windows(rules, trial):
            return
    for _ in range(_ATTEMPTS):
        trial.toe = uniform(random, rules.toe_from, rules.toe_to)
        trial.head = uniform(random, rules.head_from, rules.head_to)
        if trial.head > trial.toe:
            return


@kernel
def _draw_wedge(random: Any, trial: Record) -> None:
    """Vertices on a skewed, convex sag below the chord."""
    last = trial.count - 1
    run, rise = trial.x[last] - trial.x[0], trial.y[last] - trial.y[0]
    sag = (
        run * log_uniform(random, 0.01, 0.5)
        if random_float(random) < 0.4
        else run * uniform(random, 0.05, 0.45)
    )
    skew = uniform(random, -0.7, 0.9)
    for k in range(1, last):
        share = (k + uniform(random, -0.45, 0.45)) / last
        trial.x[k] = trial.x[0] + share * run
        trial.y[k] = trial.y[0] + share * rise - 4 * sag * share * (1 - share) * (1 + skew * (share - 0.5))
        trial.pinned[k] = False


@kernel
def _reach_ground(domain: SearchDomain, x: float, y: float, t: float, side: float) -> float:
    """About where a line that rises from (x, y) at slope t, to the left or right `side`, meets the ground."""
    s = ground_distance(domain.ground, x)
    for _ in range(4):
        reach, level = ground_point(domain.ground, s)
        s += side * (level - y - t * side * (reach - x)) / (t + 0.7)
    return s


@kernel
def _draw_along_guide(domain: SearchDomain, random: Any, trial: Record) -> bool:
    """A passive wedge, a run along the guide, and an active wedge."""
    rules, chance = domain.rules[0], random_float(random)
    trial.guide = 0
    while domain.guides[trial.guide].chance < chance:
        trial.guide += 1
    guide, line = domain.guides[trial.guide], domain.guide_points
    for _ in range(_ATTEMPTS):
        _draw_ends(domain, random, trial)
        place_ends(domain.ground, rules, trial)
        toe_x, head_x = trial.x[0], trial.x[trial.count - 1]
        if random_float(random) < 0.5:
            toe_x, head_x = max(toe_x, guide.left), min(head_x, guide.right)
        else:
            toe_x, head_x = uniform(random, guide.left, guide.right), uniform(random, guide.left, guide.right)
            toe_x, head_x = min(toe_x, head_x), max(toe_x, head_x)
        if head_x <= toe_x:
            continue
        toe_y, head_y = guide_level(line, guide, toe_x), guide_level(line, guide, head_x)
        if random_float(random) < 0.5 or trial.x[0] >= toe_x or trial.y[0] < toe_y:
            depth = trial.y[0] - toe_y
            if trial.x[0] == toe_x and depth > -1e-3 and random_float(random) < 0.7:
                toe_x += max(
                    depth / log_uniform(random, 0.15, 1.2), 0.02 * (head_x - toe_x), 1.01 * rules.min_segment
                )
            else:
                trial.toe = _reach_ground(domain, toe_x, toe_y, log_uniform(random, 0.1, 1.2), -1.0)
        trial.head = _reach_ground(domain, head_x, head_y, log_uniform(random, 0.6, 2.5), 1.0)
        if toe_x < head_x and _in_windows(rules, trial):
            trial.count = 4
            trial.x[1], trial.x[2] = toe_x, head_x
            trial.pinned[1] = trial.pinned[2] = True
            return True
    return False


@kernel
def _draw_blocks(domain: SearchDomain, random: Any, trial: Record) -> None:
    """A passive and an active block that meet at a sharp corner, most often under a break in the ground.

    Few of them have a root, so refining smoother surfaces seldom gets there.
    """
    rules, ground = domain.rules[0], domain.ground
    s = domain.breaks[randint(random, len(domain.breaks))]
    deepest = 0.4 * min(rules.head_to - rules.toe_from, rules.largest)
    depth = log_uniform(random, min(2 * rules.smallest, deepest), deepest)
    x, y = ground_point(ground, s + depth * uniform(random, -0.5, 0.5) * randint(random, 2))
    trial.count, trial.guide = 3, randint(random, len(domain.guides)) * randint(random, 2)
    y = max(y - depth, guide_level(domain.guide_points, domain.guides[trial.guide], x))
    passive, turn = uniform(random, 15.0, 47.0), uniform(random, SHARPEST_TURN - 18.0, SHARPEST_TURN - 1.0)
    trial.toe = _reach_ground(domain, x, y, math.tan(math.radians(passive)), -1.0)
    trial.head = _reach_ground(domain, x, y, math.tan(math.radians(turn - passive)), 1.0)
    trial.x[1], trial.y[1], trial.pinned[1] = x, y, False


@linked
def sample_trial(domain: SearchDomain, random: RandomState, trial: TrialRecord, circle_share: float) -> None:
    trial.guide, trial.count = 0, 0
    if random_float(random) >= circle_share:
        if random_float(random) < _BLOCK_SHARE:
            _draw_blocks(domain, random, trial)
            return
        trial.count = 3 + randint(random, 3)
        if random_float(random) < _GUIDED_SHARE and _draw_along_guide(domain, random, trial):
            return
        trial.guide = 0
        # Behind a steep face a plane can be critical, and its neighbours may have no root.
        if random_float(random) < _PLANE_SHARE:
            trial.count = 2
    for _ in range(_ATTEMPTS):
        _draw_ends(domain, random, trial)
        place_ends(domain.ground, domain.rules[0], trial)
        last = max(trial.count - 1, 1)
        # A mass seldom slides towards its higher end.
        if trial.y[last] - trial.y[0] > -0.05 * (trial.x[last] - trial.x[0]):
            break
    if trial.count:
        _draw_wedge(random, trial)
    else:
        trial.bulge = (
            log_uniform(random, 0.003, 0.3)
            if random_float(random) < 0.15
            else math.sqrt(random_float(random))
        )
