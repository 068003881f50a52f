"""The strength of the soil at the stress points, when it is divided by a trial Fs.

With p′ = −m − u, a line c + σ′·tan φ holds if  hypot(d, t) ≤ (c + p′·tan φ) / sqrt(Fs² + tan² φ).
Hoek-Brown rock has several such lines, and holds if it is under them all.
"""

from typing import NamedTuple

import numpy as np

from slopestab.limit_analysis.domain import Domain
from slopestab.limit_analysis.elements import Elements
from slopestab.limit_analysis.joints import JointSides
from slopestab.limit_analysis.soil import MEAN_STRESS, SoilFields, envelope_lines
from slopestab.mesh.triangles import Ints, Mesh
from slopestab.model.lines import Floats


class YieldLines(NamedTuple):
    """One entry for each line of each stress point. Rigid points have none. In kPa."""

    point: Ints
    # The line's strength at a total normal stress of 0: c − u·tan φ.
    intercept: Floats
    tan_phi: Floats
    # A guess of its strength at failure, c + p′·tan φ.
    guess: Floats

    def radius(self, fs: float, mean: Floats) -> Floats:
        """The greatest hypot(d, t) that each line allows, at the mean stress of its point."""
        return np.asarray((self.intercept - mean * self.tan_phi) / np.hypot(fs, self.tan_phi))

    def sensitivity(self, fs: float) -> Floats:
        """The share of its radius that each line loses as log Fs rises."""
        return fs**2 / (fs**2 + self.tan_phi**2)


def yield_lines(
    domain: Domain,
    mesh: Mesh,
    soil: SoilFields,
    joints: JointSides,
    elements: Elements,
    loads: Floats,
    *,
    lower: bool,
) -> YieldLines:
    """`loads` is the pressure of the surcharges above each corner."""
    owner, interpolate = elements.owner, elements.from_corners
    pressure, stress = (
        interpolate @ soil.pore_pressure,
        MEAN_STRESS * (interpolate @ (soil.overburden + loads)),
    )
    on_joint = (elements.on_side >= 0) & joints.on_joint[elements.on_side]
    yields = ~soil.rigid[owner] & ~on_joint
    point = np.flatnonzero(yields & (soil.rock[owner] < 0))
    c, tan_phi = (interpolate @ soil.cohesion)[point], soil.tan_phi[owner[point]]
    parts = [(point, c, tan_phi, c + stress[point] * tan_phi)]
    point = np.flatnonzero(on_joint)
    c, tan_phi, gradient, datum, _ = joints.envelope[elements.on_side[point]].T
    y = (interpolate @ mesh.corners[:, 1])[point] + domain.problem.frame.origin[1]
    c = c + gradient * np.maximum(datum - y, 0)
    parts.append((point, c, tan_phi, c + stress[point] * tan_phi))
    for zone in np.unique(soil.rock[soil.rock >= 0]):
        c, tan_phi = envelope_lines(domain, zone, inside=lower)
        point = np.flatnonzero(yields & (soil.rock[owner] == zone))
        lines = c + np.outer(stress[point], tan_phi)
        # Each line takes the guess of the lowest, scaled so that their radii fall alike.
        scale = np.hypot(1, tan_phi) / np.hypot(1, tan_phi[lines.argmin(axis=1), np.newaxis])
        guess = (lines.min(axis=1, keepdims=True) * np.minimum(scale, 1)).ravel()
        parts.append((np.repeat(point, len(c)), np.tile(c, len(point)), np.tile(tan_phi, len(point)), guess))
    point, c, tan_phi, guess = (np.concatenate(part) for part in zip(*parts, strict=True))
    return YieldLines(point, c - pressure[point] * tan_phi, tan_phi, guess)
