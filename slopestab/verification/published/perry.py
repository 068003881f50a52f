"""Perry's (1994) surface, on which two published values are missed because they come from five slices."""

from dataclasses import replace

import numpy as np

from slopestab.i18n.language import Message
from slopestab.verification import limits
from slopestab.verification.independent_slices import divided, solve_slices
from slopestab.verification.notation import given_line, model, power_law, soil, xy
from slopestab.verification.problem import VerificationCase, VerificationProblem
from slopestab.verification.published.citations import SLIDE2, SLIDE2_IN_RS2, slide2
from slopestab.verification.published.values import InPrint, cases

_GROUND = "0 53, 4 53, 105 3, 115 3"
_SURFACE = "4 53, 20 16, 40 8, 60 4, 80 1, 105 3"
_GAMMA, _FACTOR, _POWER = 20, 2, 0.7


def _independent_fs(method: str, slices_per_segment: int) -> float:
    # The solver takes a mass that slides towards −x.
    ground, surface = (np.array(xy(line))[::-1] * (-1, 1) for line in (_GROUND, _SURFACE))
    edges = divided(surface, slices_per_segment)
    return solve_slices(ground, surface, edges, lambda s: _FACTOR * np.abs(s) ** _POWER, method, _GAMMA)


def _against_converged(case: VerificationCase) -> VerificationCase:
    assert case.check is not None
    coarse, converged = (_independent_fs(case.check["method"], parts) for parts in (1, 20))
    reason = Message(
        "An independent calculation gives {coarse:.3f} with five slices, one for each segment of the surface, "
        "and {converged:.3f} with 100. The published {published:.3f} is thus taken to come from five slices, "
        "and the case is judged against {converged:.3f}.",
        coarse=coarse,
        converged=converged,
        published=case.expected,
    )
    allowed = limits.around(converged, limits.INDEPENDENT)
    return replace(case, independent=(converged,), allowed=allowed, known_miss=reason)


PERRY = VerificationProblem(
    "perry-power",
    Message("Deep slide with a power-law strength"),
    ("Perry 1994, Fig. 6", slide2(40)),
    model(soil(f"{_GROUND}, 115 -10, 0 -10", gamma=_GAMMA, envelope=power_law(_FACTOR, _POWER, 1200))),
    (
        *cases(given_line(_SURFACE), InPrint("janbu", 0.944, SLIDE2, xslope=(0.93, 0.9281))),
        *map(
            _against_converged,
            cases(
                given_line(_SURFACE),
                InPrint("spencer", 1.088, SLIDE2_IN_RS2),
                InPrint("morgenstern-price", 1.064, "RS2 (Slide2, GLE)"),
            ),
        ),
    ),
    note=Message("The strength is τ = 2·σ′^0.7, in kPa, entered as a table of 41 points."),
)
