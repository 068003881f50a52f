"""The first mesh of a domain, and finer ones where the bounds are furthest apart."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.limit_analysis.consolidated_clay import cohesion_bends
from slopestab.limit_analysis.domain import Domain, sharp_corners
from slopestab.limit_analysis.joints import joint_segments
from slopestab.limit_analysis.loads import founding_lines, load_edges, load_plates
from slopestab.limit_analysis.local_zones import LocalZone
from slopestab.limit_analysis.programme import NEAR_BEDS, MeshedDomain
from slopestab.limit_analysis.seepage_pressure import fit_seepage
from slopestab.limit_analysis.supports import Bar, pile_lines
from slopestab.mesh.refinement import bisect, fan_out
from slopestab.mesh.triangles import SNAP, Flags, Mesh
from slopestab.mesh.triangulation import triangulate
from slopestab.model.lines import Floats
from slopestab.model.polygons import polygons_of

# Angles at the centre of a fan: at first, and the least that refinement makes.
_FIRST_FAN, _FINEST_FAN = math.radians(32), math.radians(7)
_KINK, _LOADED_KINK = math.radians(75), math.radians(45)
# Triangles along the critical surface are this share of its length, and grow by this much with their distance.
_ALONG_SLIDE, _GRADING = 0.1, 0.9

# The greatest share of the triangles that is split in a round; and the errors, over the least of theirs, from which
# one is split a second and a third time.
_MOST_MARKED, _SPLIT_AGAIN = 0.8, (2.5, 6.5)
_MAX_FANS = 60


def first_mesh(
    domain: Domain, bars: list[Bar], slides: Sequence[shapely.LineString], scale: float
) -> MeshedDomain:
    """It is finest along the first of `slides`, and fine enough along the others to see their mechanisms."""
    plates = [*load_plates(domain).values(), *(bar.plate for bar in bars if bar.plate)]
    joints = [line for interface, line in joint_segments(domain) if interface.material]
    lines = [
        *joints,
        *(line for load in domain.problem.slope.loads for line in founding_lines(domain, load)),
        *domain.verticals(),
        *cohesion_bends(domain),
        *_along_beds(domain, slides[0]),
        *(piece for bar in bars for piece in bar.pieces),
        *(line for _, line in pile_lines(domain)),
        *(plate.line for plate in plates if not plate.on_ground),
    ]
    plate_ends = [plate.line.coords[end] for plate in plates if plate.on_ground for end in (0, -1)]
    load_ends = np.vstack([load_edges(domain), np.reshape(plate_ends, (-1, 2))])
    marks = np.vstack([load_ends, domain.shorelines()])
    marks = marks[
        shapely.dwithin(domain.outline.body, shapely.points(marks), domain.outline.tolerance + SNAP)
    ]
    mesh = triangulate(domain.outline, lines, marks, _ALONG_SLIDE * slides[0].length)
    fans = np.vstack(
        [load_ends, domain.ground_corners, *_wall_corners(domain, scale), _joint_corners(domain, joints)]
    )
    fans = fans[np.argsort(shapely.distance(slides[0], shapely.points(fans)), kind="stable")[:_MAX_FANS]]
    meshed = MeshedDomain(domain, mesh, bars, fans, scale)
    while (wide := _too_wide(meshed) & _can_split(meshed)).any():
        meshed = replace(meshed, mesh=fan_out(meshed.mesh, wide))
    sizes = [_ALONG_SLIDE * slide.length * (1.5 if rank else 1) for rank, slide in enumerate(slides)]
    meshed = _graded(meshed, list(zip(slides, sizes, strict=True)), _GRADING)
    return replace(meshed, mesh=fit_seepage(domain, meshed.mesh, slides[0], scale))


def fit_zones(meshed: MeshedDomain, zones: Sequence[LocalZone]) -> MeshedDomain:
    """A large triangle with one corner in a zone would carry its extra cohesion far beyond it."""
    return _graded(meshed, [(zone.core, 1.5 * zone.reach) for zone in zones], 2.0)


def refine_mesh(meshed: MeshedDomain, errors: Floats, growth: float) -> MeshedDomain:
    """With about `growth` times the triangles, where the `errors` are greatest."""
    # Splitting a triangle splits its neighbours too, so the share to mark is found by bisection.
    least, most = 0.0, _MOST_MARKED
    for _ in range(5):
        share = (least + most) / 2
        finer = _split(meshed, errors / (np.quantile(errors, 1 - share) + 1e-300))
        if abs(len(finer) / len(meshed.mesh) / growth - 1) < 0.04:
            break
        least, most = (share, most) if len(finer) < growth * len(meshed.mesh) else (least, share)
    return replace(meshed, mesh=finer)


def _split(meshed: MeshedDomain, errors: Floats) -> Mesh:
    """Split the triangles whose error is 1 or more, and the worst of them again."""
    mesh, marked = meshed.mesh, errors >= min(errors.max(), 1)
    wide = meshed.fan_corners & np.repeat(marked, 3) & (mesh.angles > 2 * _FINEST_FAN) & _can_split(meshed)
    # Children inherit their zone, so meanwhile it holds the number of their parent.
    finer = fan_out(replace(mesh, zone=np.arange(len(mesh))), wide)
    for chosen in (marked & ~wide.reshape(-1, 3).any(axis=1), *(errors > error for error in _SPLIT_AGAIN)):
        finer = bisect(finer, chosen[finer.zone] & (finer.lengths.reshape(-1, 3).max(axis=1) > 4 * SNAP))
    return replace(finer, zone=mesh.zone[finer.zone])


def _too_wide(meshed: MeshedDomain) -> Flags:
    """The corners to split. At a kink of the ground, two triangles leave the stress no freedom at all."""
    mesh, loads = meshed.mesh, meshed.domain.problem.slope.loads
    node, x = mesh.triangles.ravel(), mesh.corners[:, :1]
    at_kink = (np.abs(np.bincount(node, mesh.angles)[node] - math.pi) > 1e-6) & np.isin(
        node, node[meshed.on_ground]
    )
    loaded = ((loads["left"] < x) & (x < loads["right"])).any(axis=1)
    widest = np.select(
        [meshed.fan_corners, at_kink & loaded, at_kink], [_FIRST_FAN, _LOADED_KINK, _KINK], np.inf
    )
    return np.asarray(mesh.angles > widest)


def _can_split(meshed: MeshedDomain) -> Flags:
    return meshed.mesh.lengths[meshed.mesh.next_corner] > 4 * SNAP


def _graded(meshed: MeshedDomain, sizes: Sequence[tuple[BaseGeometry, float]], growth: float) -> MeshedDomain:
    """No triangle is longer than the size for a shape, plus `growth` times its distance from that shape."""
    mesh = meshed.mesh
    while sizes:
        triangles = mesh.polygons(np.arange(len(mesh)))
        allowed = np.min(
            [size + growth * shapely.distance(shape, triangles) for shape, size in sizes], axis=0
        )
        if not (large := mesh.lengths.reshape(-1, 3).max(axis=1) > allowed).any():
            break
        mesh = bisect(mesh, large)
    return replace(meshed, mesh=mesh)


def _along_beds(domain: Domain, slide: shapely.LineString) -> Iterator[shapely.LineString]:
    """The long segments of a slide that follow beds. Shear across the triangles would need the rock to break."""
    for start, end in pairwise(shapely.get_coordinates(shapely.simplify(slide, 0.005 * slide.length))):
        angle, length = math.atan2(*(end - start)[::-1]), math.dist(start, end)
        if length > 0.1 * slide.length and any(
            abs(math.remainder(angle - beds.dip, math.pi)) < beds.within + NEAR_BEDS
            and domain.zones[zone].intersects(shapely.LineString([start, end]))
            for zone, beds in domain.beds.items()
        ):
            yield from domain.inside(start, end)


def _joint_corners(domain: Domain, segments: list[shapely.LineString]) -> Floats:
    """Where joints end or turn."""
    lines = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(segments)))
    corners = [sharp_corners(line, domain.least_height / 15) for line in lines]
    return np.vstack([shapely.get_coordinates(shapely.boundary(lines)), *corners])


def _wall_corners(domain: Domain, scale: float) -> list[Floats]:
    """The corners of zones that are far stronger than the stresses, inside the domain."""
    perimeter, found = domain.outline.body.boundary, []
    for material, zone in zip(domain.materials, domain.zones, strict=True):
        if material.impenetrable or material.structure or (material.cu or material.c or 0) > 2 * scale:
            for ring in shapely.get_rings(polygons_of(zone)):
                corners = sharp_corners(ring, domain.least_height / 15)
                points = shapely.points(corners)
                found.append(
                    corners[
                        ~shapely.dwithin(perimeter, points, SNAP)
                        | shapely.dwithin(domain.ground, points, SNAP)
                    ]
                )
    return found
