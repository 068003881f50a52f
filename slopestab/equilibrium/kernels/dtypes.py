"""The flat, named records that kernels read and write."""

from typing import Annotated, Any, NamedTuple

import numpy as np

from slopestab.equilibrium.kernels.signatures import array_type, record_type
from slopestab.equilibrium.kernels.simd import LANES

Record = Any
Records = Any

MORGENSTERN_PRICE, SPENCER, BISHOP, JANBU, JANBU_CORRECTED, ORDINARY = range(6)
METHODS = ("morgenstern-price", "spencer", "bishop", "janbu", "janbu-corrected", "ordinary")

# A surface's status is OK or the reason why it is refused.
(
    OK,
    OUTSIDE,
    ABOVE_GROUND,
    BELOW_BASE,
    IMPENETRABLE,
    OBSTACLE,
    WINDOW,
    TOO_SHALLOW,
    SHORT_SEGMENT,
    TOO_STEEP,
    KINK,
    NO_DRIVING_FORCE,
    NO_CONVERGENCE,
    M_ALPHA,
    LAMBDA,
    REVERSED_SHEAR,
    TOO_SMALL,
) = range(17)
STATUSES = (
    "ok",
    "outside",
    "above-ground",
    "below-base",
    "impenetrable",
    "obstacle",
    "window",
    "too-shallow",
    "short-segment",
    "too-steep",
    "kink",
    "no-driving-force",
    "no-convergence",
    "m-alpha",
    "lambda",
    "reversed-shear",
    "too-small",
)

# What limits a support's force.
NOT_CROSSED, EMBEDMENT, LIMIT, THRUST, SHEAR, TENSILE, PULL_OUT, MOMENT = range(8)
SUPPORT_LIMITS = ("not-crossed", "embedment", "limit", "thrust", "shear", "tensile", "pull-out", "moment")

AUTO_CRACK = -1.0
# Points closer than this, in m, coincide.
COINCIDENT = 2e-6


def record_dtype(floats: str = "", integers: str = "", lanes: str = "") -> np.dtype[np.void]:
    """A record type from the names of its fields. Each of `lanes` holds one double for each lane."""
    return np.dtype(
        [(name, "f8", (LANES,)) for name in lanes.split()]
        + [(name, "f8") for name in floats.split()]
        + [(name, "i8") for name in integers.split()],
        align=True,
    )


# An end may miss the ground by `end_tolerance`, and a given surface a contact by `contact_tolerance`.
# `nonlinear` says that bases need base_values.py. `high_water` marks stage 1 of a drawdown.
SETTINGS = record_dtype(
    "kh kv other_kv gamma_water crack_depth crack_fill end_tolerance contact_tolerance failure_fs",
    "method ponded loaded crack_cuts_bars nonlinear high_water",
)
# A vertical strip in which every line is straight. Its cells run from `air` down to `base`.
# `high_water` is the level before a drawdown.
STRIP = record_dtype("left right water water_slope high_water high_water_slope", "air base")
# With dx from the strip's left edge, at level y inside the cell:
#   vertical stress = stress + stress_x·dx − gamma·y        pore pressure = u + u_x·dx + u_y·y
#   first moment of the weight above, about y = 0, = moment + moment_x·dx + moment_xx·dx² − gamma·y²/2
# `barrier` is OK, or the status of a surface that enters; `envelope` is −1 for a straight one.
# The rest is for base_values.py:
#   `seeps` says that its pore pressure is that of the computed flow, which `u` only approximates.
#   Its grid of `columns` by `rows` spans it from edge to edge and from floor to top, and starts at `first_node`.
#   If it is `bedded`, `dip` is in the kernels' frame, from −π/2 to π/2.
#   In a drawdown, `slow_share` multiplies the undrained strength of the other slow_ fields. It is 0 if the
#   soil drains freely. `u` is then that of the low water, and the grid has that of the high water.
CELL = record_dtype(
    "floor floor_slope stress stress_x gamma moment moment_x moment_xx u u_x u_y c c_y tan_phi "
    "left per_width height height_slope cu_ratio dip within transition bed_c bed_tan_phi "
    "slow_share slow_c slow_sin_phi slow_cos_phi slow_d slow_tan_psi",
    "barrier envelope material zone seeps bedded first_node columns rows",
)
# Pore pressure, which is negative above the free surface, and the cohesion that cu_ratio gives.
GRID_NODE = record_dtype("u c")
# A curved strength envelope as chords at geometric steps of the normal stress above `tension`.
CHORDS = 512
ENVELOPE = np.dtype(
    [
        ("tension", "f8"),
        ("log_first", "f8"),
        ("per_log", "f8"),
        ("c", "f8", CHORDS),
        ("tan_phi", "f8", CHORDS),
    ]
)
# A surcharge, q + q_x·(x − left) with direction (v, h); or, with right == left, a force (v, h) at level y.
# A surcharge acts on the ground or, if it is `buried`, at level y.
LOAD = record_dtype("left right y q q_x v h inertia favourable unfavourable", "buried")
# `deepest` is the lowest level at which the row still works; `first` and `last` index its layers.
PILE_ROW = record_dtype(
    "x head deepest tip spacing reduction shear moment", "by_thrust tangent passive first last"
)
# The limit pressure on one pile is linear from `top` to `floor`.
PILE_LAYER = record_dtype("top floor top_pressure floor_pressure")
# From (x, y) along the unit vector (dx, dy), with dx ≥ 0; bonded between the distances `bond_from` and `bond_to`.
# Where `bond` is 0, `friction` has the pull-out resistance from (x, y) to each of BOND_STEPS + 1 evenly spaced
# points. `front_hold` and `back_hold` are the forces that the two ends can take by themselves. They take
# none if the surface crosses within `facing` of them, as it then shears through the facing that holds them.
BOND_STEPS = 64
REINFORCEMENT = np.dtype(
    [
        *record_dtype(
            "x y dx dy length tensile bond bond_from bond_to front_hold back_hold facing", "passive"
        ).descr,
        ("friction", "f8", BOND_STEPS + 1),
    ]
)

# A kernel that is compiled by itself needs the type of each argument: see jit.py.
Strips = Annotated[Records, array_type(STRIP)]
Cells = Annotated[Records, array_type(CELL)]


class SlopeTables(NamedTuple):
    """A section with one check's design values, seen from the side on which it slides to the left."""

    settings: Annotated[Records, array_type(SETTINGS)]
    strips: Strips
    cells: Cells
    grid: Annotated[Records, array_type(GRID_NODE)]
    envelopes: Annotated[Records, array_type(ENVELOPE)]
    loads: Annotated[Records, array_type(LOAD)]
    pile_rows: Annotated[Records, array_type(PILE_ROW)]
    pile_layers: Annotated[Records, array_type(PILE_LAYER)]
    reinforcements: Annotated[Records, array_type(REINFORCEMENT)]


POINT = record_dtype("x y")
# Slice i lies between the edges i − 1 and i. x, y, f, `thrust` (which is E) and `side` (the force of ponded
# water) are at edge i. morgenstern_price.py defines t, f, driving, resisting, passive_friction, v, h and m.
# `run` and `rise` go from the middle of the previous slice's base to the middle of this one's.
# The base has the strength of `cell`, which is the weakest of those from `upper_cell` to `lower_cell`.
# In a drawdown, `first_normal` and `first_shear` are its effective stresses in stage 1.
# Fields that are written together lie together, and `padding` makes a slice a whole number of cache lines.
SLICE = record_dtype(
    lanes="t tan_phi x y c u stress moment height cell upper_cell lower_cell "
    "f driving resisting passive_friction run rise thrust v h m "
    "water_v water_h water_m side load_v load_h load_m active_v active_h active_m passive_v passive_h passive_m "
    "normal first_normal first_shear undrained padding"
)
# The unknowns 1/Fs and λ. After a pass it also has the residuals, and their derivatives by g = 1/Fs and by λ.
SOLVER = record_dtype(
    lanes="inverse_fs lam kv start span axis_x axis_y weight load_moment passive_moment inverse_fs_guess "
    "force dforce_dg dforce_dlam moment dmoment_dg dmoment_dlam min_d"
)
# One lane's surface. `points`, `divisions` and the axis (or NaN) are given. `outcome` is that of the last
# load case, `status` and `lam` those of the worst; `unsolved` counts the cases that had no admissible root.
# `shortens_bar` says that a reinforcement crosses a base so steep that sliding on it would shorten the bar.
# `top` is the highest ground on the mass. `contact_tolerance` and `narrowest` allow for rounded coordinates,
# and are 0 in a search, which would otherwise settle at their very edge. In a drawdown, `first_fs`,
# `second_fs` and `third_fs` are those of its stages, in the last load case; infinite where there is no root.
# `third_unsolved` says that stage 3 had none in some load case.
SURFACE = record_dtype(
    "fs f0 axis_x axis_y start end start_y end_y depth area top crack_x crack_depth crack_water "
    "lam last_inverse_fs last_lam drive contact_tolerance narrowest first_fs first_lam second_fs third_fs",
    "source status points divisions slices on_contact shortens_bar by_forces outcome setbacks untried unsolved "
    "first_outcome second_outcome first_governs third_unsolved",
)
# `slice` is the one on which the force acts, or 0.
SUPPORT = record_dtype("limit cap force trial x y", "slice bound cap_bound")
LOAD_STATE = np.dtype([("factor", "f8", (LANES,)), ("slice", "i8", (LANES,))])

Points = Annotated[Records, array_type(POINT)]
Slices = Annotated[Records, array_type(SLICE)]
LaneSurface = Annotated[Record, record_type(SURFACE)]
LaneSurfaces = Annotated[Records, array_type(SURFACE)]
SolverState = Annotated[Record, record_type(SOLVER)]


class SolverWorkspace(NamedTuple):
    """One thread's working memory for LANES surfaces."""

    surfaces: LaneSurfaces
    points: Annotated[Records, array_type(POINT, 2)]
    slices: Slices
    solver: Annotated[Records, array_type(SOLVER)]
    loads: Annotated[Records, array_type(LOAD_STATE)]
    piles: Annotated[Records, array_type(SUPPORT, 2)]
    reinforcements: Annotated[Records, array_type(SUPPORT, 2)]


def new_solver_workspace(slope: SlopeTables, points: int, divisions: int) -> SolverWorkspace:
    """Room for surfaces of up to `points` points, in at least `divisions` slices."""
    layers = int((slope.strips["base"] - slope.strips["air"]).max())
    room = divisions + 2 * points + 3 * len(slope.strips) + 8 * layers + 16
    # On a cache line's boundary, so that no vector straddles two.
    memory = np.zeros(room * SLICE.itemsize + 64, np.uint8)
    offset = -memory.ctypes.data % 64
    return SolverWorkspace(
        surfaces=np.zeros(LANES, SURFACE),
        points=np.zeros((LANES, points), POINT),
        slices=memory[offset : offset + room * SLICE.itemsize].view(SLICE),
        solver=np.zeros(1, SOLVER),
        loads=np.zeros(len(slope.loads), LOAD_STATE),
        piles=np.zeros((LANES, len(slope.pile_rows)), SUPPORT),
        reinforcements=np.zeros((LANES, len(slope.reinforcements)), SUPPORT),
    )
