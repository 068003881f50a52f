"""The limits of an admissible surface and of a true root. docs/theory.md gives the reasons."""

import math

from slopestab.equilibrium.kernels.dtypes import KINK, OK, TOO_STEEP, Records
from slopestab.equilibrium.kernels.jit import inlined

# In degrees: the steepest base at the toe and at the head, the sharpest turn at one vertex, and how much flatter
# than its steepest part the base may become towards the head.
STEEPEST_TOE = 80
STEEPEST_HEAD = 89.9
SHARPEST_TURN = 85
MAX_FLATTENING = 35

MIN_LAMBDA = -0.2
MAX_LAMBDA = 3.0
# The least D of morgenstern_price.py. D is m-alpha / (cos α · cos θ), where θ is the slope of the interslice
# force.
MIN_D = 0.1
# A root is false if the shear between slices lowers Fs by more than this share.
MAX_SHEAR_LOSS = 0.05
MAX_FS = 1e4

_TOE, _HEAD, _TURN, _FLATTENING = (
    math.tan(math.radians(angle)) for angle in (STEEPEST_TOE, STEEPEST_HEAD, SHARPEST_TURN, MAX_FLATTENING)
)


@inlined
def check_kinematics(points: Records, count: int) -> int:
    """OK if a mass can slide on this polyline; otherwise TOO_STEEP or KINK."""
    last = steepest = 0.0
    for k in range(1, count):
        run = points[k].x - points[k - 1].x
        t = (points[k].y - points[k - 1].y) / run
        if not (run > 0 and -_TOE <= t <= _HEAD):
            return TOO_STEEP
        if k == 1:
            steepest = t
        elif t - last > _TURN * (1 + t * last) or steepest - t > _FLATTENING * (1 + t * steepest):
            return KINK
        last = t
        steepest = max(steepest, t)
    return OK
