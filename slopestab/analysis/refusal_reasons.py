"""Why a surface is refused, and the cure, for error messages."""

from slopestab.equilibrium.kernels import admissibility
from slopestab.i18n.language import Message

REASONS = {
    "outside": Message(
        "it leaves the section, or an end stops under the ground: end it on the ground, inside the section"
    ),
    "above-ground": Message("it runs above the ground: keep it in the soil between its two ends"),
    "below-base": Message("it goes below the hard base: raise it, or lower the section's bottom"),
    "impenetrable": Message("it enters an impenetrable material: lead it around"),
    "obstacle": Message("it crosses an obstacle: check the search's obstacles"),
    "window": Message("its ends or its depth do not fit the search: check toe, head, towards and lowest"),
    "too-shallow": Message("it is thinner than min_depth: lower that"),
    "too-small": Message("it is only a local slip: widen the windows, or give a min_depth"),
    "short-segment": Message("it has a sliver of a segment, or one shorter than min_segment: lower that"),
    "too-steep": Message(
        "it is vertical, turns back, or rises to its toe at over {steepest_toe}°: flatten it",
        steepest_toe=admissibility.STEEPEST_TOE,
    ),
    "kink": Message(
        "no mass can slide on it, as it turns by over {sharpest_turn}° at a point or flattens by over "
        "{max_flattening}° towards its head: smooth it",
        sharpest_turn=admissibility.SHARPEST_TURN,
        max_flattening=admissibility.MAX_FLATTENING,
    ),
    "no-driving-force": Message(
        "nothing drives the mass that way: check the direction, the windows and the supports"
    ),
    "no-convergence": Message("the method finds no equilibrium: try another method, or a tension crack"),
    "m-alpha": Message("its only root is false, with m-alpha near or below 0: flatten it at the toe"),
    "lambda": Message(
        "the method has no root with λ from {min_lambda} to {max_lambda}: try a tension crack, or another method",
        min_lambda=admissibility.MIN_LAMBDA,
        max_lambda=admissibility.MAX_LAMBDA,
    ),
    "reversed-shear": Message(
        "its root is false, as the shear between slices drives the mass: smooth it, or add a tension crack"
    ),
}
