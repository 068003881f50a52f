"""The whole search: restarts until two agree, then the surfaces to report."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from slopestab.equilibrium.crew import Crew
from slopestab.equilibrium.frame import Floats
from slopestab.equilibrium.kernels.records import STATUSES, Records
from slopestab.equilibrium.problem import Problem
from slopestab.equilibrium.solving import solve_one
from slopestab.model.check import RIGOROUS, Search
from slopestab.search.explorer import Explorer, Found
from slopestab.search.listing import lowest_different
from slopestab.search.mechanisms import mechanisms_among, with_mechanisms
from slopestab.search.pools import joined, least_fs, rising
from slopestab.search.restart import (
    CIRCLE_STAGES,
    SAMPLES,
    descend,
    refine,
    restart,
    sample,
)
from slopestab.search.size_rule import SizeRule

AGREEMENT = 0.01
_LEAST_RESTARTS, _EXTRA_RESTARTS = 3, 4
_MOST_FINDS = 2000
_BISHOP_SAMPLES = 3000
_SMALL_LAMBDA = 0.2


class Minimum(NamedTuple):
    """What a search found. `surfaces` and `mechanisms` rise in Fs, and are empty if none is admissible."""

    surfaces: list[Found]
    mechanisms: list[Found]
    explorer: Explorer
    restarts: list[float]
    agreed: bool
    evaluated: int
    refused: dict[str, int]
    fs_map: Floats


def find_minimum(
    problems: list[Problem], search: Search, rule: SizeRule, crew: Crew, progress: Callable[[float], None]
) -> Minimum:
    explorer = Explorer.of(problems, search, rule, crew)
    finds, values = restarts(explorer, search, progress)
    random = np.random.default_rng([search.seed, 2**32])
    finds = with_mechanisms(explorer, search, finds, random)
    listed = lowest_different(explorer, finds, random)
    mechanisms = mechanisms_among(explorer, joined(listed[:1], finds))
    tally = explorer.tally()
    return Minimum(
        surfaces=[explorer.found(listed, index) for index in range(len(listed))],
        mechanisms=[explorer.found(mechanisms, index) for index in range(len(mechanisms))],
        explorer=explorer,
        restarts=[value for value in values if math.isfinite(value)],
        agreed=_agree(values, least_fs(listed), AGREEMENT),
        evaluated=int(tally.sum()),
        refused={reason: int(count) for reason, count in zip(STATUSES[1:], tally[1:], strict=True) if count},
        fs_map=explorer.fs_map(),
    )


def restarts(
    explorer: Explorer, search: Search, progress: Callable[[float], None]
) -> tuple[Records, list[float]]:
    """The refined trials of all restarts, lowest first, and the least Fs of each restart."""
    planned = max(math.ceil(_LEAST_RESTARTS * search.effort), 1)
    samples = math.ceil((search.samples or SAMPLES * planned) / planned)
    shares = [0.0] * planned

    def one(number: int) -> Records:
        def advance(share: float) -> None:
            shares[min(number, planned - 1)] = share if number < planned else 1.0
            progress(min(sum(shares) / planned, 0.99))

        finds = restart(explorer, search, np.random.default_rng([search.seed, number]), samples, advance)
        advance(1.0)
        return finds

    pools = explorer.crew.map_nested(one, range(planned))
    values = [least_fs(pool) for pool in pools]
    if planned > 1 and _has_little_shear(explorer, search, rising(joined(*pools))):
        pools += explorer.crew.map_nested(one, range(planned, planned + _EXTRA_RESTARTS))
        values = [least_fs(pool) for pool in pools]
    while 1 < len(values) < planned + _EXTRA_RESTARTS and not _agree(values, min(values), AGREEMENT / 4):
        pools.append(one(len(values)))
        values.append(least_fs(pools[-1]))
    finds = rising(joined(*pools))[:_MOST_FINDS]
    if search.shape == "polyline":
        random = np.random.default_rng([search.seed, 2**36])
        finds = descend(explorer, finds, random, math.ceil(search.effort**0.5))
    return finds, values


def _has_little_shear(explorer: Explorer, search: Search, finds: Records) -> bool:
    """Whether the lowest polyline has a small λ.

    A lower minimum may then lie next to surfaces that have no root. Few restarts go there, so two that agree
    prove little, and more are run.
    """
    if not len(finds) or search.shape == "circle" or explorer.problems[0].method not in RIGOROUS:
        return False
    found = explorer.found(finds, 0)
    surface = solve_one(
        found.problem.with_settings(contact_tolerance=0), found.outline.points
    ).batch.surfaces[0]
    return bool(surface["lam"] < _SMALL_LAMBDA and not surface["by_forces"])


def lowest_surface(problems: list[Problem], search: Search, rule: SizeRule, crew: Crew) -> Found | None:
    """The critical surface alone, or None if none is admissible."""
    explorer = Explorer.of(problems, search, rule, crew)
    finds, _ = restarts(explorer, search, lambda share: None)
    return explorer.found(finds, 0) if len(finds) else None


def bishop_circle(problems: list[Problem], search: Search, rule: SizeRule, crew: Crew) -> Found | None:
    """The least circle by Bishop's method, which has a root where others have none."""
    search = search.replace(shape="circle", min_segment=0)
    explorer = Explorer.of([problem.with_method("bishop") for problem in problems], search, rule, crew)
    random = np.random.default_rng([search.seed, 2**33])
    circles = sample(explorer, search, random, _BISHOP_SAMPLES, lambda share: None)
    finds = refine(explorer, circles, list(CIRCLE_STAGES), random)
    return explorer.found(finds, 0) if len(finds) else None


def _agree(values: list[float], least: float, within: float) -> bool:
    return sum(value <= least * (1 + within) for value in values if math.isfinite(value)) > 1
