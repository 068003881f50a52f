"""Mechanisms that do not take the verdict, and the local zones that hold them."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from slopestab.limit_analysis.local_zones import LocalZone, wide_and_close_zones, zones_around
from slopestab.limit_analysis.mechanism import Mechanism, Scope
from slopestab.limit_analysis.trials import BoundTrial
from slopestab.mesh.triangles import Mesh
from slopestab.model.lines import Floats


@dataclass
class Exclusions:
    """`slide` is the critical surface of the slices, and `causes` are the zones at loads and reinforced faces."""

    scope: Scope
    ground: Floats
    slide: shapely.LineString
    causes: Sequence[LocalZone]
    added: list[LocalZone] = field(default_factory=list)
    most_added: int = 6
    _last_mesh: Mesh | None = None

    @property
    def zones(self) -> list[LocalZone]:
        return [*self.causes, *self.added]

    def is_local(self, mechanism: Mechanism) -> bool:
        return self.scope.is_local(mechanism, self.ground, self.causes)

    def takes_verdict(self, mechanism: Mechanism) -> bool:
        return not (self.is_local(mechanism) or self.scope.is_outside(mechanism))

    def suppress(self, mechanism: Mechanism) -> bool:
        """Add a zone that suppresses the mechanism. Returns False if there are too many, or it would cover the
        critical slide.
        """
        zones = zones_around(mechanism.main_part, self.scope.least_height, self.slide)
        # Both bounds often find the same mechanism on one mesh.
        if (
            zones
            and self._last_mesh is mechanism.mesh
            and self.added[-1].core.intersects(mechanism.main_part)
        ):
            return True
        if not zones or len(self.added) >= self.most_added:
            return False
        self.added.append(zones[-1] if self.is_local(mechanism) else zones[0])
        self._last_mesh = mechanism.mesh
        return True

    def hold(self, mechanism: Mechanism) -> None:
        """Add a zone that fits the mechanism closely, whatever it covers. No lower bound counts after this."""
        self.added.append(wide_and_close_zones(mechanism.main_part, self.scope.least_height)[-1])

    def strengthening(self, trial: BoundTrial) -> float:
        """The extra cohesion of the zones along the critical surface, over the soil's own strength there."""
        if not trial.solution.extra.any():
            return 0.0
        mesh, strength = trial.mechanism.mesh, trial.programme.strength
        owner = trial.programme.elements.owner[strength.point]
        count = np.maximum(np.bincount(owner, minlength=len(mesh)), 1)
        points = shapely.line_interpolate_point(self.slide, np.linspace(0.01, 0.99, 50), normalized=True)
        crossed = shapely.STRtree(mesh.polygons(np.arange(len(mesh)))).nearest(points)
        extra, own = (
            (np.bincount(owner, values, len(mesh)) / count)[crossed].sum()
            for values in (trial.solution.extra, strength.guess)
        )
        return float(extra / own) if own else 0.0
