"""Slabs, wedges and circles, on which the methods of slices have an exact answer."""

from collections.abc import Iterator
from math import cos, degrees, radians, sin, sqrt, tan
from typing import get_args

import numpy as np

from slopestab.i18n.language import Message
from slopestab.model.check import Method
from slopestab.verification import limits
from slopestab.verification.closed_forms import wedge
from slopestab.verification.closed_forms.exact import STATICS, fs_cases
from slopestab.verification.closed_forms.wedge import (
    ALPHA,
    GAMMA,
    LENGTH,
    PHI,
    PLANE,
    TAN_PHI,
    WEIGHT,
    C,
    wedge_fs,
)
from slopestab.verification.notation import (
    given_circle,
    given_line,
    model,
    reinforcements,
    slices_check,
    soil,
    xy,
)
from slopestab.verification.problem import (
    AllowedRange,
    ProblemGroup,
    VerificationCase,
    VerificationProblem,
    check_of,
)

_GAMMA_W = 9.81
_MOMENT_METHODS = ("morgenstern-price", "spencer", "bishop", "ordinary")


def _infinite_slope(
    name: str, title: Message, wet: float = 0, kh: float = 0, kv: float = 0
) -> VerificationProblem:
    """A slab 3 m thick between two free faces, with `wet` m of seepage parallel to it."""
    column, u = GAMMA * 3 * cos(ALPHA), _GAMMA_W * wet * cos(ALPHA) ** 2
    normal = column * ((1 + kv) * cos(ALPHA) - kh * sin(ALPHA))
    shear = column * ((1 + kv) * sin(ALPHA) + kh * cos(ALPHA))
    slab = soil("-5 -2, 0 -2, 0 3, 40 23, 40 15, 45 15, 45 -5, -5 -5", gamma=GAMMA, c=C, phi=PHI)
    table = [(-5, -3), (0, -3), (0, wet), (40, 20 + wet), (40, 14), (45, 14)]
    water = {"water": {"table": table, "cos2": True, "gamma": _GAMMA_W}} if wet else {}
    surface = given_line("0 0, 40 20", kh=kh, kv=kv) if kh else given_line("0 0, 40 20")
    return VerificationProblem(
        name,
        title,
        (STATICS,),
        model(slab, **water),
        tuple(fs_cases(surface, (C + (normal - u) * TAN_PHI) / shear, get_args(Method))),
        (
            "Fs = [c′ + (σ − γw·hw·cos²α)·tan φ′] / τ",
            "σ = γ·z·cos α·[(1 + kv)·cos α − kh·sin α];  τ = γ·z·cos α·[(1 + kv)·sin α + kh·cos α]",
            f"tan α = 1/2;  z = 3 m;  hw = {wet} m;  kh = {kh};  kv = {kv}",
        ),
    )


def _kh_at(fs: float) -> float:
    """The wedge's formula, solved for kh."""
    return (C * LENGTH / WEIGHT + cos(ALPHA) * TAN_PHI - fs * sin(ALPHA)) / (
        fs * cos(ALPHA) + sin(ALPHA) * TAN_PHI
    )


def _plain_wedge() -> VerificationProblem:
    ky = _kh_at(1)
    allowed = AllowedRange(_kh_at(1 + limits.FS_AT_YIELD), ky)
    shaken = slices_check("yield", "morgenstern-price", {**PLANE, "yield_coefficient": True, "kv": 0})
    return VerificationProblem(
        "wedge",
        Message("Planar wedge"),
        (STATICS,),
        model(wedge.SOIL),
        (
            *fs_cases(PLANE, wedge_fs(WEIGHT), get_args(Method)),
            VerificationCase(
                "yield", "ky, Morgenstern-Price", shaken, ky, allowed, lambda run: check_of(run).ky
            ),
        ),
        (
            wedge.FORMULA,
            f"V = W;  H = 0;  {wedge.DIMENSIONS}",
            "ky = (c′·L/W + cos α·tan φ′ − sin α) / (cos α + sin α·tan φ′)",
        ),
        Message(
            "The search for ky stops on the safe side, once Fs is within {share:.1%} of 1. That sets its range.",
            share=limits.FS_AT_YIELD,
        ),
    )


def _anchored_wedge(name: str, title: Message, application: str) -> VerificationProblem:
    """The anchor dips at 3 in 4. A passive one gives its force over Fs, which is found by repeating."""
    force, fs = 120, 1.0
    for _ in range(50):
        pull = force / fs if application == "passive" else force
        fs = wedge_fs(WEIGHT + 0.6 * pull, -0.8 * pull)
    anchor = reinforcements("anchor", "5 5, 17 -4", tensile=force, application=application)
    return VerificationProblem(
        name,
        title,
        (STATICS,),
        model(
            soil("-10 0, 0 0, 10 10, 30 10, 30 -6, -10 -6", gamma=GAMMA, c=C, phi=PHI), reinforcements=anchor
        ),
        tuple(fs_cases(PLANE, fs)),
        (
            wedge.FORMULA,
            f"V = W + T·sin θ;  H = −T·cos θ;  T = {force} kN/m{' / Fs' * (application == 'passive')};  tan θ = 3/4",
            wedge.DIMENSIONS,
        ),
    )


def _cracked_wedge() -> VerificationProblem:
    """The crack takes 4 m² from the wedge, and a fifth from its base."""
    fs = wedge_fs(GAMMA * (wedge.AREA - 4), _GAMMA_W * 2**2 / 2, cohesion=C * 0.8 * LENGTH)
    return VerificationProblem(
        "wedge-crack",
        Message("Wedge with a crack full of water"),
        (STATICS,),
        model(wedge.SOIL, water={"gamma": _GAMMA_W}, tension_crack={"depth": 2, "water_fill": 1}),
        tuple(fs_cases(PLANE, fs)),
        (wedge.FORMULA, "V = γ·46 m²;  H = γw·z²/2;  z = 2 m;  tan α = 1/2;  L = √320 m"),
    )


def _submerged_wedge() -> VerificationProblem:
    return VerificationProblem(
        "wedge-submerged",
        Message("Submerged wedge, equal to a dry one of buoyant weight"),
        (STATICS,),
        model(wedge.SOIL, water={"table": xy("-10 13, 30 13"), "gamma": _GAMMA_W}),
        tuple(fs_cases(PLANE, wedge_fs((GAMMA - _GAMMA_W) * wedge.AREA))),
        (wedge.FORMULA, "V = (γ − γw)·50 m²;  H = 0;  tan α = 1/2;  L = √500 m"),
    )


def _bedded_wedges() -> VerificationProblem:
    def on_planes() -> Iterator[VerificationCase]:
        for angle in (32.5, 40, 44, 47.5, 55):
            alpha, share = radians(angle), min(max((abs(angle - 40) - 5) / 5, 0), 1)
            c, tan_phi = 10 + share * (20 - 10), (1 - share) * tan(radians(15)) + share * tan(radians(25))
            weight = 26 * 10 * (10 / tan(alpha) - 2.5) / 2
            fs = (c * 10 / sin(alpha) + weight * cos(alpha) * tan_phi) / (weight * sin(alpha))
            name, plane = f"plane-{angle}", given_line([(0, 0), (round(10 / tan(alpha), 6), 10)])
            label = Message("Fs, Janbu, α = {angle:g}°", angle=angle)
            check = slices_check(name, "janbu", plane)
            yield VerificationCase(name, label, check, fs, limits.around(fs, limits.SLICES))

    beds = {"dip": 40, "c": 10, "phi": 15, "within": 5, "transition": 5}
    return VerificationProblem(
        "bedding-wedges",
        Message("Wedges along and across bedding"),
        (STATICS,),
        model(soil("0 0, 2.5 10, 20 10, 20 -3, -3 -3, -3 0", gamma=26, c=20, phi=25, bedding=beds)),
        tuple(on_planes()),
        ("Fs = (c′·h / sin α + W·cos α·tan φ′) / (W·sin α)", "W = γ·h·(h / tan α − 2.5 m) / 2;  h = 10 m"),
        Message(
            "The strength is that of the beds within 5° of their dip, and that of the rock beyond 10°. In "
            "between, c′ and tan φ′ are interpolated."
        ),
    )


def _undrained_circle() -> VerificationProblem:
    theta, radius, cu, gradient, q = radians(50), 10, 30, 3, 100
    resisting = 2 * radius**2 * (cu * theta + gradient * radius * (sin(theta) - theta * cos(theta)))
    fs = resisting / (q * (radius * sin(theta)) ** 2 / 2)
    clay = soil("-15 0, 15 0, 15 -6, -15 -6", gamma=18, cu=cu, cu_gradient=gradient, cu_datum=0)
    circle = given_circle(0, round(radius * cos(theta), 6), radius, slices=200)
    return VerificationProblem(
        "undrained-circle",
        Message("Circle under a strip load, in clay with φ = 0"),
        (STATICS,),
        model(clay, surcharges=[{"x": (0, 15), "q": q, "action": "permanent"}]),
        tuple(fs_cases(circle, fs, _MOMENT_METHODS)),
        (
            "Fs = 4·[cu·θ + ρ·R·(sin θ − θ·cos θ)] / (q·sin²θ)",
            f"R = {radius} m;  θ = {degrees(theta):.0f}°;  ρ = {gradient} kPa/m",
        ),
        Message(
            "θ is half the angle of the arc, and ρ is the rise of cu with depth. The soil’s weight has no moment."
        ),
    )


def _consolidated_circle() -> VerificationProblem:
    gamma, least, ratio = 20.107195, 10, 0.25
    centre_x, centre_y, radius = 18.288, 24.384, 21.336
    ground = xy("0 4.572, 9.144 4.572, 32.004 13.716, 42.672 13.716")
    # The midpoint rule, over the lower half of the circle.
    angle = (np.arange(200_000) + 0.5) * np.pi / 200_000 - np.pi / 2
    x, y = centre_x + radius * np.sin(angle), centre_y - radius * np.cos(angle)
    stress = gamma * np.maximum(np.interp(x, [p[0] for p in ground], [p[1] for p in ground]) - y, 0)
    resisting = np.maximum(least, ratio * stress)[stress > 0].sum()
    fs = float(resisting / (stress * np.sin(angle) * np.cos(angle)).sum())
    return VerificationProblem(
        "cu-ratio-dry",
        Message("Circle in clay whose cu follows the overburden"),
        (STATICS,),
        model(soil([*ground, (42.672, 0), (0, 0)], gamma=gamma, cu=least, cu_ratio=ratio)),
        tuple(
            fs_cases(
                given_circle(centre_x, centre_y, radius), fs, ("bishop", "spencer"), limits.STRESS_HISTORY
            )
        ),
        ("Fs = ∫ cu dα / ∫ σ′v·sin α·cos α dα", f"cu = max({least} kPa; {ratio}·σ′v);  σ′v = γ·z"),
        Message(
            "z is the depth of the arc, and α is its slope. The two integrals are evaluated numerically."
        ),
    )


def _rock_slab() -> VerificationProblem:
    """With GSI = 100 the exponent is 1/2, and the envelope can be written in τ and σ."""
    gamma, depth, sigma_ci, mi = 25, 30, 1000, 10
    normal, shear = gamma * depth * cos(ALPHA) ** 2, gamma * depth * sin(ALPHA) * cos(ALPHA)
    h = 1 + 16 * (mi * normal + sigma_ci) / (3 * mi**2 * sigma_ci)
    theta = (np.pi / 2 + np.arctan(1 / sqrt(h**3 - 1))) / 3
    phi = float(np.arctan(1 / sqrt(4 * h * cos(theta) ** 2 - 1)))
    fs = (1 / tan(phi) - cos(phi)) * mi * sigma_ci / 8 / shear
    outline = "-20 -2, 0 -2, 0 30, 100 80, 100 45, 120 45, 120 -10, -20 -10"
    return VerificationProblem(
        "rock-slab",
        Message("Slab of intact Hoek-Brown rock"),
        (Message("Bray’s form of the Hoek-Brown envelope"),),
        model(soil(outline, gamma=gamma, sigma_ci=sigma_ci / 1000, gsi=100, mi=mi)),
        tuple(fs_cases(given_line("0 0, 100 50"), fs)),
        (
            "Fs = (cot φ − cos φ)·mi·σci / (8·γ·z·sin α·cos α);  tan α = 1/2;  z = 30 m",
            "cot φ = √(4·h·cos²θ − 1);  θ = [90° + arccot √(h³ − 1)] / 3",
            "h = 1 + 16·(mi·γ·z·cos²α + σci) / (3·mi²·σci)",
        ),
    )


GROUP = ProblemGroup(
    "slices",
    Message("Methods of slices"),
    (
        _infinite_slope("infinite-dry", Message("Dry infinite slope")),
        _infinite_slope("infinite-wet", Message("Infinite slope with parallel seepage"), wet=2),
        _infinite_slope("infinite-seismic", Message("Infinite slope in an earthquake"), kh=0.2, kv=0.1),
        _plain_wedge(),
        _anchored_wedge("wedge-active-anchor", Message("Wedge with an active anchor"), "active"),
        _anchored_wedge("wedge-passive-anchor", Message("Wedge with a passive anchor"), "passive"),
        _cracked_wedge(),
        _submerged_wedge(),
        _bedded_wedges(),
        _undrained_circle(),
        _consolidated_circle(),
        _rock_slab(),
    ),
    published=False,
)
