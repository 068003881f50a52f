"""Joints and the planes of geogrids on a mesh: edges across which the shear is limited, and velocity may jump."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from slopestab.limit_analysis.domain import Domain
from slopestab.limit_analysis.soil import SoilFields, corner_strength
from slopestab.mesh.triangles import Flags, Ints, Mesh
from slopestab.model.interfaces import Interface
from slopestab.model.lines import Floats
from slopestab.model.strength import LinearEnvelope


class JointSides(NamedTuple):
    """By side of a triangle: whether it is on a joint, and the joint's strength as a row of LinearEnvelope.

    The plane of a geogrid has instead a `share` of the strength of the triangle `host`, which elsewhere is −1.
    """

    on_joint: Flags
    envelope: Floats
    host: Ints
    share: Floats


def joint_segments(domain: Domain) -> Iterator[tuple[Interface, shapely.LineString]]:
    """The straight parts of each that are in the domain."""
    for interface in domain.problem.interfaces:
        plain = shapely.simplify(shapely.LineString(interface.line), domain.outline.tolerance)
        for start, end in pairwise(shapely.get_coordinates(plain)):
            yield from ((interface, piece) for piece in domain.inside(start, end))


def joint_sides(domain: Domain, mesh: Mesh, soil: SoilFields, on_ground: Ints) -> JointSides:
    count = 3 * len(mesh)
    found = JointSides(
        np.zeros(count, bool),
        np.zeros((count, len(LinearEnvelope._fields))),
        np.full(count, -1),
        np.ones(count),
    )
    strength = corner_strength(soil)
    strength += strength[mesh.next_corner]
    for interface, line in joint_segments(domain):
        sides = np.setdiff1d(mesh.sides_along(line)[0], on_ground)
        twins = np.where(mesh.twin[sides] < 0, sides, mesh.twin[sides])
        if interface.material:
            envelope = domain.design.strengths[interface.material].failure_envelope()
            for half in (sides, twins):
                found.on_joint[half], found.envelope[half], found.host[half] = (
                    True,
                    np.array(envelope, float),
                    -1,
                )
            continue
        # As for the slices, a geogrid reduces the strength of the weaker soil, and none of rock or concrete.
        weaker = np.where(strength[twins] < strength[sides], twins, sides) // 3
        in_soil = ~soil.rigid[weaker] & ~soil.rock[weaker]
        for half in (sides[in_soil], twins[in_soil]):
            found.on_joint[half], found.host[half], found.share[half] = True, weaker[in_soil], interface.share
    return found
