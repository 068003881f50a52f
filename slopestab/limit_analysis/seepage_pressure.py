"""The pore pressure of a computed flow on a mesh of limit analysis, which takes it as linear in each triangle."""

import numpy as np
import shapely

from slopestab.limit_analysis.domain import Domain
from slopestab.mesh.refinement import bisect
from slopestab.mesh.triangles import Mesh
from slopestab.model.lines import Floats
from slopestab.seepage.water import flow_of

# The error allowed beside the slide, as a share of its stress; and how it grows with the distance, in slide lengths.
_ERROR, _GRADING = 0.005, 10
# The shortest triangle that is halved, as a share of the slide's length.
_SHORTEST = 0.02
_ROUNDS, _MOST_TRIANGLES = 6, 1500


def seepage_pressure(domain: Domain, mesh: Mesh) -> Floats:
    """By corner, in kPa."""
    return _pressure_at(domain, mesh.nodes)[mesh.triangles.ravel()]


def fit_seepage(domain: Domain, mesh: Mesh, slide: shapely.LineString, scale: float) -> Mesh:
    """Halve the triangles in which the flow's pressure is far from linear. `scale` is the stress in the `slide`."""
    for _ in range(_ROUNDS if domain.project.seepage else 0):
        at_corners = seepage_pressure(domain, mesh)
        at_middles = _pressure_at(domain, mesh.corners + mesh.sides / 2)
        error = (
            np.abs(at_middles - (at_corners + at_corners[mesh.next_corner]) / 2).reshape(-1, 3).max(axis=1)
        )
        distance = shapely.distance(slide, mesh.polygons(np.arange(len(mesh)))) / slide.length
        excess = error / (_ERROR * scale * (1 + _GRADING * distance))
        marked = (excess > 1) & (mesh.lengths.reshape(-1, 3).max(axis=1) > _SHORTEST * slide.length)
        if not marked.any() or len(mesh) > _MOST_TRIANGLES:
            break
        mesh = bisect(mesh, marked)
    return mesh


def _pressure_at(domain: Domain, points: Floats) -> Floats:
    head = flow_of(domain.project).pressure_head_at(domain.problem.frame.section(points))
    return np.asarray(domain.project.water.gamma * np.maximum(head, 0))
