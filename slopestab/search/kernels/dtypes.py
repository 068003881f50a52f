"""The records that the search's kernels read and write, in the coordinates of the equilibrium kernels."""

from typing import Annotated, Any, NamedTuple

import numpy as np

from slopestab.equilibrium.kernels.dtypes import POINT, Points, Record, Records, record_dtype
from slopestab.equilibrium.kernels.signatures import array_type, record_type

MAX_VERTICES = 28

# The ends, `toe` and `head`, are distances along the ground, so they can lie on a vertical face.
# With `count` 0 it is a circle, whose `bulge` is the share of the widest arc that does not overhang.
# Otherwise it has `count` vertices, ends included. None lies below its `guide`, and between two that
# are `pinned` to it the surface follows the guide. The fields from `fs` on are those of its last analysis;
# `size` is the relative size of its mass, under 1 for a local slip.
TRIAL = np.dtype(
    [
        *((name, "f8") for name in ("toe", "head", "bulge", "fs", "start", "end", "depth", "size")),
        *((name, "i8") for name in ("count", "guide", "side")),
        ("x", "f8", MAX_VERTICES),
        ("y", "f8", MAX_VERTICES),
        ("pinned", "i1", 32),
    ]
)

# The ranges of the ends are distances along the ground. `smallest` is the least size worth sampling.
# No mass is thinner than `min_depth`. The next three are the size rule; with `local`, only its local slips are
# searched, up to a length of `largest`.
RULES = record_dtype(
    "toe_from toe_to head_from head_to lowest min_depth least_depth least_height load_clearance min_segment "
    "smallest largest map_x map_y per_map_x per_map_y",
    "follow_base local",
)
# `area` is the integral of y up to the vertex.
GROUND = record_dtype("s x y area")
# A line across the whole section that surfaces may follow; it is weak from `left` to `right`.
# Guide 0 is the lowest that any surface may go. `chance` is cumulative.
GUIDE = record_dtype("left right chance", "first last")
EDGE = record_dtype("x0 y0 x1 y1", "ring")


class SearchDomain(NamedTuple):
    """Where surfaces may lie, and the features from which they are started."""

    rules: Annotated[Records, array_type(RULES)]
    ground: Annotated[Records, array_type(GROUND)]
    # Distances along the ground of corners, outcrops, loads and supports; rising.
    breaks: Annotated[Any, array_type(np.float64)]
    guides: Annotated[Records, array_type(GUIDE)]
    guide_points: Points
    obstacles: Annotated[Records, array_type(EDGE)]


SAMPLE, EVOLVE, POLISH, SCATTER, EVALUATE = range(5)
# One call: `budget` analyses for each trial, at `divisions` slices, after giving it `vertices` (0: a circle).
# The first `listed` trials are left as they are, and the others must differ from them.
JOB = record_dtype("step tolerance circle_share", "mode seed budget divisions vertices listed")

REPORTED = 10
# Listed masses share at most 95% of their union; a hair less, so that rounding cannot take a pair over it.
SAME_SURFACE = 0.949
MASS = record_dtype("start end area")

MAX_UNKNOWNS = 2 * MAX_VERTICES
OFFSPRING = 12
STRATEGY = np.dtype(
    [
        *((name, "f8", MAX_UNKNOWNS) for name in ("mean", "path", "turned", "point")),
        ("matrix", "f8", (MAX_UNKNOWNS, MAX_UNKNOWNS)),
        *((name, "f8", (OFFSPRING, MAX_UNKNOWNS)) for name in ("draws", "steps")),
        *((name, "f8", OFFSPRING) for name in ("weights", "sizes")),
        *((name, "i8", OFFSPRING) for name in ("order", "kinds")),
    ]
)

TrialRecord = Annotated[Record, record_type(TRIAL)]
Trials = Annotated[Records, array_type(TRIAL)]
JobRecord = Annotated[Record, record_type(JOB)]
RandomState = Annotated[Any, array_type(np.uint64)]


class SearchWorkspace(NamedTuple):
    """One thread's working memory, with its counts of surfaces and its Fs map."""

    random: RandomState
    # Set from outside to end the work early.
    stop: Annotated[Any, array_type(np.int64)]
    # Surfaces by status.
    status_counts: Annotated[Any, array_type(np.int64)]
    fs_map: Annotated[Any, array_type(np.float64, 2)]
    trials: Trials
    strategy: Annotated[Records, array_type(STRATEGY)]
    # The masses that trials must differ from, up to the first with no area, and their points.
    listed: Annotated[Records, array_type(MASS)]
    listed_points: Annotated[Records, array_type(POINT, 2)]
