"""Exact collapse loads, which must lie between the bounds of limit analysis."""

from math import pi

from slopestab.i18n.language import Message
from slopestab.results.run import Results
from slopestab.verification import limits
from slopestab.verification.notation import model, soil
from slopestab.verification.problem import (
    AllowedRange,
    ProblemGroup,
    VerificationCase,
    VerificationProblem,
    check_of,
)

_CHECK = {"name": "bounds", "situation": "characteristic", "bounds": True}


def _lower(results: Results) -> float | None:
    bounds = check_of(results).bounds
    return bounds.lower if bounds else None


def _upper(results: Results) -> float | None:
    bounds = check_of(results).bounds
    return bounds.upper if bounds else None


def _bracket(exact: float) -> tuple[VerificationCase, ...]:
    """A bound on the wrong side of the exact value fails, however near it is."""
    low, high = limits.around(exact, limits.BOUND)
    return (
        VerificationCase(
            "lower", Message("Fs, lower bound"), _CHECK, exact, AllowedRange(low, exact), _lower
        ),
        VerificationCase(
            "upper", Message("Fs, upper bound"), _CHECK, exact, AllowedRange(exact, high), _upper
        ),
    )


_PROBLEMS = (
    VerificationProblem(
        "prandtl-footing",
        Message("Strip load on clay"),
        ("Prandtl 1920",),
        model(
            soil("-6 0, 6 0, 6 -3, -6 -3", gamma=18, cu=20),
            surcharges=[{"x": (-1, 1), "q": 80, "action": "permanent"}],
        ),
        _bracket((2 + pi) * 20 / 80),
        ("Fs = (2 + π)·cu / q",),
        Message(
            "Only the bounds are compared. The picture also shows the mechanism, and the surface of the slices."
        ),
    ),
    VerificationProblem(
        "vertical-cut",
        Message("Vertical cut in clay"),
        ("Martin 2011",),
        model(soil("-8 0, 0 0, 0 4, 12 4, 12 -4, -8 -4", gamma=20, cu=25)),
        _bracket(3.7765 * 25 / (20 * 4)),
        ("Fs = 3.7765·cu / (γ·h);  h = 4 m",),
        Message(
            "The factor 3.7765 is the source’s numerical solution of the exact problem. Only the bounds are "
            "compared; the Fs in the picture is that of the slices."
        ),
    ),
)

GROUP = ProblemGroup("bounds", Message("Bounds of limit analysis"), _PROBLEMS, published=False)
