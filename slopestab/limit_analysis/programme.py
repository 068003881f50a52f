"""One bound's equations on one mesh, under one load case. Stresses and forces are over the stress scale."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from slopestab.limit_analysis.domain import Domain
from slopestab.limit_analysis.elements import Elements, Matrix, lower_bound_elements, upper_bound_elements
from slopestab.limit_analysis.joints import JointSides, joint_sides
from slopestab.limit_analysis.loads import LoadCase, nodal_forces, surcharge_pressure
from slopestab.limit_analysis.local_zones import LocalZone, zone_shares
from slopestab.limit_analysis.soil import SoilFields, corner_strength, soil_fields
from slopestab.limit_analysis.supports import Bar, SupportForces, support_forces
from slopestab.limit_analysis.yield_lines import YieldLines, yield_lines
from slopestab.mesh.triangles import SNAP, Flags, Ints, Mesh
from slopestab.model.lines import Floats, level_at

# In radians: an edge this close to the band of the beds may slip.
NEAR_BEDS = 0.02


class ConeProgramme(NamedTuple):
    """`equations` @ (stresses, support forces) = `loads`, each scaled so that its error is a stress."""

    elements: Elements
    strength: YieldLines
    supports: SupportForces
    equations: Matrix
    loads: Floats
    # What each equation was multiplied by.
    row_scale: Floats
    # For each line of strength: its share in each local zone, and the cohesion that a unit of the zone's adds.
    in_zones: Floats
    zone_cohesion: Matrix

    @property
    def points(self) -> int:
        return len(self.elements.owner)


@dataclass(frozen=True, eq=False)
class MeshedDomain:
    """What both bounds and all load cases share. `fans` are the points at which stress has many values."""

    domain: Domain
    mesh: Mesh
    bars: list[Bar]
    fans: Floats
    # In kPa: about the greatest vertical stress in the slide.
    scale: float

    @cached_property
    def soil(self) -> SoilFields:
        return soil_fields(self.domain, self.mesh)

    @cached_property
    def on_ground(self) -> Ints:
        """The sides of the outline that have air beyond them. The others are fixed."""
        mesh, outer_sides = self.mesh, np.flatnonzero(self.mesh.twin < 0)
        step = self.domain.outline.tolerance + 2 * SNAP
        x, y = (
            mesh.side_ends(outer_sides).mean(axis=1)
            + step * mesh.normals[outer_sides] / mesh.lengths[outer_sides, np.newaxis]
        ).T
        ground = self.domain.problem.ground
        return np.asarray(outer_sides[(ground[0, 0] < x) & (x < ground[-1, 0]) & (y > level_at(ground, x))])

    @cached_property
    def joints(self) -> JointSides:
        return joint_sides(self.domain, self.mesh, self.soil, self.on_ground)

    @cached_property
    def fan_corners(self) -> Flags:
        """The corners that lie on one of `fans`."""
        near = self.domain.outline.tolerance + 2 * SNAP
        gaps = np.hypot(*(self.mesh.nodes - self.fans[:, np.newaxis]).T)
        return np.isin(self.mesh.triangles.ravel(), gaps.argmin(axis=0)[gaps.min(axis=0) < near])

    def programme(self, case: LoadCase, zones: Sequence[LocalZone], *, lower: bool) -> ConeProgramme:
        domain, mesh, soil = self.domain, self.mesh, self.soil
        fixed = mesh.twin < 0
        fixed[self.on_ground] = False
        elements = (
            lower_bound_elements(mesh, fixed, np.flatnonzero(self.joints.on_joint))
            if lower
            else upper_bound_elements(mesh, self._slipping(fixed))
        )
        pressure = surcharge_pressure(domain, case, mesh.corners[:, 0])
        lines = yield_lines(domain, mesh, soil, self.joints, elements, pressure, lower=lower)
        point, intercept, tan_phi, guess = lines[:4]
        supports = support_forces(domain, mesh, elements, self.on_ground, self.bars)
        forces = nodal_forces(domain, mesh, soil, elements, self.on_ground, case).ravel()

        free = np.repeat(elements.free, 2)
        size = abs(elements.equilibrium[free]).max(axis=1).toarray().ravel()
        row_scale = np.append(1 / size, np.full(supports.balance.shape[0], 1 / domain.least_height))
        blocks: list[list[Matrix | None]] = [
            [elements.equilibrium[free], -supports.on_soil[free]],
            [None, supports.balance],
        ]
        shares = (elements.from_corners @ zone_shares(zones, mesh.nodes)[mesh.triangles.ravel()])[point]
        # Cohesionless ground has no strength to take a share of, so a zone adds that of the soil at its reach.
        floor = np.outer(tan_phi.clip(max=1), [zone.reach * soil.gamma.mean() / 2 for zone in zones])
        return ConeProgramme(
            elements,
            lines._replace(intercept=intercept / self.scale, guess=guess / self.scale),
            supports._replace(lowest=supports.lowest / self.scale, highest=supports.highest / self.scale),
            Matrix(sparse.diags_array(row_scale) @ sparse.block_array(blocks, format="csr")),
            row_scale * np.append(forces[free], np.zeros(supports.balance.shape[0])) / self.scale,
            row_scale,
            shares.max(axis=1, initial=0),
            Matrix(shares * (guess[:, np.newaxis] + floor) / self.scale),
        )

    def _slipping(self, fixed: Flags) -> Ints:
        """Where velocity may jump: on the base, and on the weaker side of a boundary, joint, bed or fan's edge."""
        mesh, soil = self.mesh, self.soil
        sides, twin = np.arange(len(fixed)), mesh.twin
        strength = corner_strength(soil)
        strength += strength[mesh.next_corner]
        weaker = (strength < strength[twin]) | ((strength == strength[twin]) & (sides < twin))
        boundary = (mesh.zone[sides // 3] != mesh.zone[twin // 3]) | soil.rigid[twin // 3]
        in_fan = self.fan_corners | self.fan_corners[mesh.next_corner]
        along_beds = np.zeros(len(sides), bool)
        for zone, beds in self.domain.beds.items():
            apart = np.abs(mesh.normals @ (np.cos(beds.dip), np.sin(beds.dip))) / mesh.lengths
            along_beds |= (mesh.zone[sides // 3] == zone) & (
                apart < np.sin(min(beds.within + NEAR_BEDS, 1.5))
            )
        slips = ((boundary | in_fan | along_beds) & ~soil.rigid[sides // 3]) | self.joints.on_joint
        return np.flatnonzero(fixed | ((twin >= 0) & weaker & slips))
