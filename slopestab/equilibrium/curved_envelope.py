"""A curved strength envelope as a table of straight chords, which the kernels look up by normal stress."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from slopestab.equilibrium.kernels.dtypes import CHORDS, ENVELOPE, Records
from slopestab.model.design import Design
from slopestab.model.interfaces import Interface
from slopestab.model.strength import CurvedEnvelope, LinearEnvelope, PolylineEnvelope

# As a share of the greatest stress: how far before a table's first corner in tension its chords start.
_BEFORE_CORNER = 0.05


def curved_envelopes(design: Design) -> list[CurvedEnvelope | PolylineEnvelope]:
    """Those of the materials that are not straight, in order."""
    envelopes = (strength.failure_envelope() for strength in design.strengths.values())
    return [one for one in envelopes if not isinstance(one, LinearEnvelope)]


def envelope_shares(interfaces: Sequence[Interface]) -> list[float]:
    """1, and then each share of the soil's strength that the plane of a geogrid has."""
    return list(dict.fromkeys([1.0, *(one.share for one in interfaces)]))


def envelope_table(design: Design, interfaces: Sequence[Interface], stress: float) -> Records:
    """The kernels' envelopes: all of `curved_envelopes`, once for each of `envelope_shares`."""
    whole = np.array([envelope_chords(one, stress) for one in curved_envelopes(design)], ENVELOPE)
    shares = envelope_shares(interfaces)
    table = np.tile(whole, len(shares))
    for name in ("c", "tan_phi"):
        table[name] *= np.repeat(shares, len(whole))[:, np.newaxis]
    return table


def envelope_chords(curve: CurvedEnvelope | PolylineEnvelope, stress: float) -> NDArray[np.void]:
    """The curve as an ENVELOPE record, for vertical stresses up to `stress` kPa."""
    if isinstance(curve, PolylineEnvelope):
        # The first chord goes on into tension. Starting far out there would leave long chords at the corners.
        tension = max(curve.normal[0], min(curve.normal[1], 0) - _BEFORE_CORNER * stress)
    else:
        tension = curve.tension
    reach = stress - tension
    knots = reach * np.geomspace(1e-6, 1e2, CHORDS + 1)
    if isinstance(curve, PolylineEnvelope):
        strength = curve.strength_at(knots + tension)
    else:
        normal, shear = curve.points(reach)
        strength = np.exp(np.interp(np.log(knots), np.log(normal), np.log(shear)))
    envelope = np.zeros((), ENVELOPE)
    envelope["tension"], envelope["log_first"] = tension, math.log(knots[0])
    envelope["per_log"] = 1 / math.log(knots[1] / knots[0])
    envelope["tan_phi"] = tan_phi = np.diff(strength) / np.diff(knots)
    envelope["c"] = strength[:-1] - tan_phi * (knots[:-1] + tension)
    if isinstance(curve, PolylineEnvelope):
        # On the steep part of a table that curves upward, the kernels' iteration would cycle. On secants it settles.
        middle = tension + (knots[:-1] + knots[1:]) / 2
        steep = (envelope["c"] < -1e-6) & (middle > 0)
        envelope["tan_phi"][steep] += envelope["c"][steep] / middle[steep]
        envelope["c"][steep] = 0
    return envelope


def chord_at(envelope: np.void, normal: float) -> tuple[float, float]:
    """c and tan φ at an effective normal stress."""
    place = (math.log(max(normal - envelope["tension"], 1e-300)) - envelope["log_first"]) * envelope[
        "per_log"
    ]
    chord = min(max(int(place), 0), CHORDS - 1)
    return float(envelope["c"][chord]), float(envelope["tan_phi"][chord])
