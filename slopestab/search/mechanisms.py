"""The distinct mechanisms: the lowest surface of each separate valley."""

import numpy as np

from slopestab.equilibrium.kernels.records import Records
from slopestab.model.check import Search
from slopestab.search.explorer import FULL, Explorer, Job
from slopestab.search.kernels.records import ASSESS
from slopestab.search.pools import joined, least_fs, rising
from slopestab.search.restart import CIRCLE_STAGES, POLYLINE_STAGES, SAME_MECHANISM, SAMPLES, restart
from slopestab.search.size_rule import relief

_MOST_MECHANISMS = 8
# Mechanisms are listed up to this Fs, or to twice the least.
_SAFE = 3.0
# A slide is deep, or tall, from this share of the relief.
_DEEP, _TALL = 0.15, 0.9
# Under this relative size, a slide lies against the size rule.
AT_LEAST_SIZE = 1.03
# Depth over length.
_SKIN = 0.03


def with_mechanisms(
    explorer: Explorer, search: Search, finds: Records, random: np.random.Generator
) -> Records:
    """Add large slides to `finds`, which small ones may have crowded out, and refine each mechanism in full."""
    rules, height = explorer.domains[0].rules[0], relief(explorer.problems[0], search)
    if len(finds) and finds["depth"][0] < (depth := _DEEP * height):
        deeper = explorer.with_rules(min_depth=depth, smallest=max(rules["smallest"], 2 * depth))
        deep = restart(deeper, search, random, SAMPLES // 2, lambda share: None)
        # A slide that is only just deep enough is no minimum of its own: it would get shallower if it could.
        finds = rising(joined(finds, deep[deep["depth"] > 1.1 * depth]))
    if len(finds) and finds["size"][0] < AT_LEAST_SIZE and rules["least_height"]:
        larger = explorer.with_rules(least_height=max(_TALL * height, 2 * rules["least_height"]))
        large = restart(larger, search, random, SAMPLES // 2, lambda share: None)
        finds = rising(joined(finds, explorer.spread(Job(ASSESS, FULL), large, random)))
    job = (CIRCLE_STAGES if search.shape == "circle" else POLYLINE_STAGES)[-1].job
    refined = explorer.spread(job, mechanisms_among(explorer, finds), random)
    return rising(joined(finds, refined))


def mechanisms_among(explorer: Explorer, finds: Records) -> Records:
    """The lowest trial of each distinct mechanism.

    Skin slides count as one mechanism, because every part of a face has one. A slide of just the least size
    would shrink into a local slip if it could, so it is listed only if it is the critical one.
    """
    skin = finds["depth"] < np.maximum(
        _SKIN * (finds["head"] - finds["toe"]), 1.05 * min(explorer.domains[0].rules["min_depth"][0], 0.05)
    )
    kept = np.where(skin, np.cumsum(skin) == 1, finds["size"] >= AT_LEAST_SIZE)
    kept |= (np.arange(len(finds)) == 0) | (~skin & (explorer.domains[0].rules["least_height"][0] == 0))
    finds = finds[kept & (finds["fs"] <= max(_SAFE, 2 * least_fs(finds)))]
    return finds[explorer.distinct(finds, SAME_MECHANISM, _MOST_MECHANISMS, FULL)]
