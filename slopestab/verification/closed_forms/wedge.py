"""A wedge on a plane through the toe of a cut, which several closed forms share."""

from math import atan2, cos, hypot, radians, sin, tan

from slopestab.verification.notation import given_line, soil

GAMMA, C, PHI = 20, 10, 25
TAN_PHI = tan(radians(PHI))
# A cut 10 m high at 45°. The plane from its toe, at 1 in 2, bounds 50 m².
OUTLINE = "-10 0, 0 0, 10 10, 30 10, 30 -4, -10 -4"
SOIL = soil(OUTLINE, gamma=GAMMA, c=C, phi=PHI)
PLANE = given_line("0 0, 20 10")
ALPHA, LENGTH, AREA = atan2(10, 20), hypot(20, 10), 50
WEIGHT = GAMMA * AREA

FORMULA = "Fs = [c′·L + (V·cos α − H·sin α)·tan φ′] / (V·sin α + H·cos α)"
DIMENSIONS = "tan α = 1/2;  L = √500 m;  W = γ·50 m²"


def wedge_fs(down: float, push: float = 0, cohesion: float = C * LENGTH, tan_phi: float = TAN_PHI) -> float:
    """`down` is V, `push` is H, towards the toe, and `cohesion` is c′·L; all are in kN/m."""
    normal, shear = down * cos(ALPHA) - push * sin(ALPHA), down * sin(ALPHA) + push * cos(ALPHA)
    return (cohesion + normal * tan_phi) / shear
