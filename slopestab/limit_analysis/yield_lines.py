"""The strength of the soil at the stress points, when it is divided by a trial Fs.

With p′ = −m − u, a line c + σ′·tan φ holds if  hypot(d, t) ≤ (c + p′·tan φ) / sqrt(Fs² + tan² φ).
A curved envelope has several such lines, and holds if it is under them all. A line of bedding limits only the
stresses on one plane, so its left side is linear in d and t.
"""

from typing import NamedTuple, cast

import numpy as np

from slopestab.limit_analysis.bedding_planes import circle_limit, plane_limits
from slopestab.limit_analysis.consolidated_clay import corner_weights
from slopestab.limit_analysis.domain import Domain
from slopestab.limit_analysis.elements import Elements
from slopestab.limit_analysis.joints import JointSides
from slopestab.limit_analysis.soil import MEAN_STRESS, SoilFields, envelope_lines
from slopestab.mesh.triangles import Ints, Mesh
from slopestab.model.lines import Floats
from slopestab.model.strength import LinearEnvelope


class YieldLines(NamedTuple):
    """One entry for each line of each stress point. Rigid points have none. In kPa."""

    point: Ints
    # The line's strength at a total normal stress of 0: c − u·tan φ.
    intercept: Floats
    tan_phi: Floats
    # A guess of its strength at failure, c + p′·tan φ.
    guess: Floats
    # A line of bedding limits the shear in one `sense`, 1 or −1, on the plane at `angle`. Other lines have 0.
    sense: Floats
    angle: Floats
    # As in PlaneLimits. Other lines have 1 and 0, and so limit the whole of hypot(d, t).
    margin: Floats
    widening: Floats

    def left_side(self, fs: float) -> tuple[Floats, Floats, Floats]:
        """What multiplies hypot(d, t), d and t in the sum that may not exceed `radius`."""
        root, cos, sin = np.hypot(fs, self.tan_phi), np.cos(2 * self.angle), np.sin(2 * self.angle)
        shear, normal = self.sense * fs / root, np.abs(self.sense) * self.tan_phi / root
        return self.margin + self.widening / root, -shear * sin - normal * cos, shear * cos - normal * sin

    def shear_strength(self, fs: float, stresses: Floats) -> Floats:
        """The `radius` at these (m, d, t). For a line of bedding, the radius that would be as sensitive to Fs."""
        mean, d, t = stresses.T
        normal = mean - d * np.cos(2 * self.angle) - t * np.sin(2 * self.angle)
        return np.where(self.sense, self.radius(fs, normal) / self.sensitivity(fs), self.radius(fs, mean))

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
    interpolate, side = elements.from_corners, elements.on_side
    pressure, stress = (
        interpolate @ soil.pore_pressure,
        MEAN_STRESS * (interpolate @ (soil.overburden + loads)),
    )
    on_joint, places = (side >= 0) & joints.on_joint[side], interpolate @ mesh.corners
    on_grid = on_joint & (joints.host[side] >= 0)
    # The triangle that gives each point its strength, and the share of it.
    host, share = (
        np.where(on_grid, joints.host[side], elements.owner),
        np.where(on_grid, joints.share[side], 1),
    )
    at_corners = soil.cohesion if lower else soil.upper_cohesion
    cohesion, friction = interpolate @ at_corners, soil.tan_phi[host]
    weights = corner_weights(mesh, host[on_grid], places[on_grid])
    cohesion[on_grid] = (weights * at_corners.reshape(-1, 3)[host[on_grid]]).sum(axis=1)
    in_soil = on_grid | (~soil.rigid[host] & ~on_joint)

    def lines(point: Ints, c: Floats, tan_phi: Floats, guess: Floats | None = None) -> YieldLines:
        c, tan_phi, none = share[point] * c, share[point] * tan_phi, np.zeros(len(point))
        guess = c + stress[point] * tan_phi if guess is None else share[point] * guess
        return YieldLines(point, c - pressure[point] * tan_phi, tan_phi, guess, none, none, none + 1, none)

    planes = []
    for zone, beds in domain.beds.items():
        own, bedded = cast(LinearEnvelope, domain.envelopes[zone]), in_soil & (mesh.zone[host] == zone)
        run, rise = np.diff(mesh.side_ends(side[bedded & on_grid]), axis=1)[:, 0].T
        cohesion[bedded & on_grid], friction[bedded & on_grid] = beds.strength_at(np.arctan2(rise, run), own)
        point, limits = np.flatnonzero(bedded & ~on_grid), plane_limits(own, beds, lower=lower)
        cohesion[point], friction[point] = circle_limit(own, beds, lower=lower)
        offset, c, tan_phi, margin, widening = (np.tile(values, len(point)) for values in limits)
        either = lines(np.repeat(point, len(limits.c)), c, tan_phi)
        either = either._replace(angle=beds.dip + offset, margin=margin, widening=widening)
        planes += [either._replace(sense=np.full(len(c), sense)) for sense in (1.0, -1.0)]

    is_straight = np.array([isinstance(one, LinearEnvelope) for one in domain.envelopes])[mesh.zone]
    point = np.flatnonzero(in_soil & is_straight[host])
    parts = [lines(point, cohesion[point], friction[point])]
    point = np.flatnonzero(on_joint & ~on_grid)
    c, tan_phi, gradient, datum, _ = joints.envelope[side[point]].T
    y = places[point, 1] + domain.problem.frame.origin[1]
    parts.append(lines(point, c + gradient * np.maximum(datum - y, 0), tan_phi))
    for zone in np.unique(mesh.zone[~is_straight]):
        c, tan_phi = envelope_lines(domain, zone, inside=lower)
        point = np.flatnonzero(in_soil & (mesh.zone[host] == zone))
        guesses = c + np.outer(stress[point], tan_phi)
        # Each line takes the guess of the lowest, scaled so that their radii fall alike.
        scale = np.hypot(1, tan_phi) / np.hypot(1, tan_phi[guesses.argmin(axis=1), np.newaxis])
        guess = (guesses.min(axis=1, keepdims=True) * np.minimum(scale, 1)).ravel()
        parts.append(
            lines(np.repeat(point, len(c)), np.tile(c, len(point)), np.tile(tan_phi, len(point)), guess)
        )
    return YieldLines(*(np.concatenate(part) for part in zip(*parts, *planes, strict=True)))
