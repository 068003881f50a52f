"""The factors of NTC 2018 and 2008, by code, kind of work and situation."""

from collections.abc import Mapping
from typing import NamedTuple

from slopestab.model.check import Check, Situation

# Tab. 6.2.II. The codes have no factor for Hoek-Brown rock: its shear strength takes that of c′ and tan φ′.
M2 = {"gamma_phi": 1.25, "gamma_c": 1.25, "gamma_cu": 1.4, "gamma_rock": 1.25, "gamma_weight": 1.0}
M1 = dict.fromkeys(M2, 1.0)

# Tab. 6.2.I.
A2 = {
    "gamma_g1": 1.0,
    "gamma_g2_favourable": 0.8,
    "gamma_g2_unfavourable": 1.3,
    "gamma_q_favourable": 0.0,
    "gamma_q_unfavourable": 1.3,
}
A2_2008 = A2 | {"gamma_g2_favourable": 0.0}
UNFACTORED = dict.fromkeys(A2, 1.0)

# Tab. 2.5.I, categories A, B and G.
DEFAULT_PSI2 = 0.3


class Combination(NamedTuple):
    """Factors on actions and strengths, and the required Fs: None where the designer sets it."""

    actions: Mapping[str, float]
    strengths: Mapping[str, float]
    gamma_r: float | None


_CHARACTERISTIC = Combination(UNFACTORED, M1, None)

# The global stability of a wall takes the same: §6.5.3.1.1, §6.5.3.1.2, §7.11.6.2.2 and §7.11.6.3.2.
_CUT_OR_FILL: dict[tuple[str, Situation], Combination] = {
    ("NTC2018", "static"): Combination(A2, M2, 1.1),  # §6.8.2
    ("NTC2018", "seismic"): Combination(UNFACTORED, M1, 1.2),  # §7.11.4
    ("NTC2008", "static"): Combination(A2_2008, M2, 1.1),
    ("NTC2008", "seismic"): Combination(UNFACTORED, M2, 1.1),
}


def combination(code: str, check: Check) -> Combination:
    """What the code prescribes for a check. Natural slopes (§6.3.4, §7.11.3.5.2) take no factor."""
    if check.situation == "characteristic" or check.work == "natural-slope":
        return _CHARACTERISTIC
    prescribed = _CUT_OR_FILL[code, check.situation]
    if code == "NTC2018" and check.limit_state == "SLD":
        return prescribed._replace(gamma_r=None)
    return prescribed
