"""A curved strength envelope as a table of straight chords, which the kernels look up by normal stress."""

import math

import numpy as np
from numpy.typing import NDArray

from slopestab.equilibrium.kernels.dtypes import CHORDS, ENVELOPE
from slopestab.model.strength import CurvedEnvelope


def envelope_chords(curve: CurvedEnvelope, stress: float) -> NDArray[np.void]:
    """The curve as an ENVELOPE record, for vertical stresses up to `stress` kPa."""
    tension = curve.tension
    reach = stress - tension
    normal, shear = curve.points(reach)
    knots = reach * np.geomspace(1e-6, 1e2, CHORDS + 1)
    strength = np.exp(np.interp(np.log(knots), np.log(normal), np.log(shear)))
    envelope = np.zeros((), ENVELOPE)
    envelope["tension"], envelope["log_first"] = tension, math.log(knots[0])
    envelope["per_log"] = 1 / math.log(knots[1] / knots[0])
    envelope["tan_phi"] = tan_phi = np.diff(strength) / np.diff(knots)
    envelope["c"] = strength[:-1] - tan_phi * (knots[:-1] + tension)
    return envelope


def chord_at(envelope: np.void, normal: float) -> tuple[float, float]:
    """c and tan φ at an effective normal stress."""
    place = (math.log(max(normal - envelope["tension"], 1e-300)) - envelope["log_first"]) * envelope[
        "per_log"
    ]
    chord = min(max(int(place), 0), CHORDS - 1)
    return float(envelope["c"][chord]), float(envelope["tan_phi"][chord])
