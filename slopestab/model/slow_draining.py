"""The undrained strength of a soil that drains slowly in a rapid drawdown (Duncan, Wright and Wong, 1990)."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple, Self

from slopestab.i18n.language import gettext

SLOW_KEYS = ("d", "psi", "c_r", "phi_r")


class SlowStrength(NamedTuple):
    """Characteristic values, in kPa and degrees. τ = d + σ′·tan ψ holds after isotropic consolidation (Kc = 1)."""

    c: float
    phi: float
    d: float
    psi: float

    @classmethod
    def from_keys(cls, keys: Mapping[str, Any]) -> Self | None:
        """That in a material's keys, or None if it drains freely. Raises ValueError if they are incomplete."""
        given = {key: keys[key] for key in SLOW_KEYS if keys[key] is not None}
        if not given:
            return None
        if set(given) not in ({"d", "psi"}, {"c_r", "phi_r"}):
            raise ValueError(gettext("for a rapid drawdown give both d and psi, or else both c_r and phi_r"))
        names = gettext(" and ").join(given)
        if keys["phi"] is None or keys["bedding"]:
            raise ValueError(
                gettext(
                    "{names} need the drained strength c and phi, with no bedding: add it, or remove them",
                    names=names,
                )
            )
        if not any(given.values()):
            raise ValueError(
                gettext(
                    "{names} are both 0: give a strength, or leave both out if it drains freely", names=names
                )
            )
        c, phi = keys["c"] or 0.0, keys["phi"]
        if "d" in given:
            return cls(c, phi, given["d"], given["psi"])
        # USACE EM 1110-2-1902, appendix G, for an R envelope that is tangent to the circles.
        total = math.radians(given["phi_r"])
        scale = math.cos(math.radians(phi)) / (1 - math.sin(total))
        psi = math.degrees(math.atan(scale * math.sin(total)))
        return cls(c, phi, scale * given["c_r"] * math.cos(total), psi)
