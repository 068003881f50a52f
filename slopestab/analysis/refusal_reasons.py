"""Why a surface is refused, and the cure, for error messages."""

from slopestab.equilibrium.kernels import admissibility

REASONS = {
    "outside": "it leaves the section, or an end stops under the ground: end it on the ground, inside the section",
    "above-ground": "it runs above the ground: keep it in the soil between its two ends",
    "below-base": "it goes below the hard base: raise it, or lower the section's bottom",
    "impenetrable": "it enters an impenetrable material: lead it around",
    "obstacle": "it crosses an obstacle: check the search's obstacles",
    "window": "its ends or its depth do not fit the search: check toe, head, towards and lowest",
    "too-shallow": "it is thinner than min_depth: lower that",
    "too-small": "it is only a local slip: widen the windows, or give a min_depth",
    "short-segment": "it has a sliver of a segment, or one shorter than min_segment: lower that",
    "too-steep": f"it is vertical, turns back, or rises to its toe at over {admissibility.STEEPEST_TOE}°: flatten it",
    "kink": f"no mass can slide on it, as it turns by over {admissibility.SHARPEST_TURN}° at a point or flattens by "
    f"over {admissibility.MAX_FLATTENING}° towards its head: smooth it",
    "no-driving-force": "nothing drives the mass that way: check the direction, the windows and the supports",
    "no-convergence": "the method finds no equilibrium: try another method, or a tension crack",
    "m-alpha": "its only root is false, with m-alpha near or below 0: flatten it at the toe",
    "lambda": f"the method has no root with λ from {admissibility.MIN_LAMBDA} to {admissibility.MAX_LAMBDA}: try a "
    "tension crack, or another method",
    "reversed-shear": "its root is false, as the shear between slices drives the mass: smooth it, or add a "
    "tension crack",
}
