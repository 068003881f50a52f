"""Steady flows whose discharge is known exactly."""

from math import hypot, pi, sin

from scipy.special import ellipk

from slopestab.i18n.language import Message
from slopestab.verification import limits
from slopestab.verification.closed_forms.exact import exact_case
from slopestab.verification.notation import Points, SoilZones, fixed_head, model, soil, xy
from slopestab.verification.problem import ProblemGroup, VerificationCase, VerificationProblem

# In m/s.
_K = 1e-6


def _permeable(outline: str | Points, k: float = _K) -> SoilZones:
    """A project needs a weight and a strength, which play no part in the flow."""
    return soil(outline, gamma=20, c=10, phi=30, k=k)


def _discharge(exact: float) -> tuple[VerificationCase]:
    label = Message("q, in m³/s per m")
    return (exact_case("discharge", label, None, exact, lambda run: run.seepage[0].discharge, limits.FLOW),)


def _rectangular_dam() -> VerificationProblem:
    k, heads = 1.1574e-5, [fixed_head("0 0, 0 10", 10), fixed_head("10 0, 10 2", 2)]
    return VerificationProblem(
        "charny-rectangle",
        Message("Rectangular dam with a seepage face"),
        ("Charny 1951", Message("the section of Clement et al. 1996 and of Slide2’s groundwater problem 10")),
        model(
            _permeable("0 0, 10 0, 10 10, 0 10", k), seepage={"heads": heads, "drains": [xy("10 2, 10 10")]}
        ),
        _discharge(k * (10**2 - 2**2) / (2 * 10)),
        ("q = k·(h₁² − h₂²) / (2·L);  h₁ = 10 m;  h₂ = 2 m;  L = 10 m",),
    )


def _drained_dam() -> VerificationProblem:
    # The upstream face is an equipotential of the exact flow.
    face = [(38 + y**2 / 200, float(y)) for y in range(0, 21, 2)]
    seepage = {"heads": [{"along": face, "level": 20}], "drains": [xy("88 0, 118 0")]}
    return VerificationProblem(
        "kozeny-drain",
        Message("Dam with a horizontal drain"),
        ("Kozeny 1931",),
        model(_permeable([*face, *xy("40 24, 70 24, 118 0")]), seepage=seepage),
        _discharge(_K * (hypot(48, 20) - 48)),
        ("q = k·[√(d² + h²) − d];  h = 20 m;  d = 48 m",),
        Message("The upstream face is a parabola. d is the horizontal distance from the shore to the drain."),
    )


def _sheet_pile(percent: int) -> VerificationProblem:
    tip, m = 20 - percent // 5, sin(pi / 2 * percent / 100) ** 2
    heads = [fixed_head("-80 20, 0 20", 30), fixed_head(f"0 0, 0 {tip}", 25)]
    return VerificationProblem(
        f"sheet-pile-{percent}",
        Message("Sheet pile through {percent}% of a layer", percent=percent),
        ("Pavlovsky, in Harr 1962",),
        model(_permeable(f"-80 0, 0 0, 0 {tip}, 0 20, -80 20"), seepage={"heads": heads}),
        _discharge(float(_K * 10 * ellipk(1 - m) / (2 * ellipk(m)))),
        (f"q = k·Δh·K(cos θ) / [2·K(sin θ)];  θ = 90°·{percent / 100};  Δh = 10 m",),
        Message(
            "K is the complete elliptic integral of the first kind. The model is the upstream half: under the "
            "pile’s tip, the head is midway between the two pools."
        ),
    )


GROUP = ProblemGroup(
    "flow",
    Message("Discharge of steady flows"),
    (_rectangular_dam(), _drained_dam(), _sheet_pile(50), _sheet_pile(75)),
    published=False,
)
