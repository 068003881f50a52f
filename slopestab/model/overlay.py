"""Lay strata and regions over one another, and fill the thin voids that rounding leaves."""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

from slopestab.i18n.language import gettext
from slopestab.model import notices
from slopestab.model.errors import InputError
from slopestab.model.lines import MAX_GAP, format_coordinate, format_point
from slopestab.model.notice import Notice
from slopestab.model.polygons import LocalOrigin, Shapes, merge_faces, planar_faces

_VOID = -1
# Widths in metres: a face under _NOISE comes of arithmetic, and a void under _NEGLIGIBLE needs no notice.
_NOISE = 1e-7
_NEGLIGIBLE = 1e-3


def overlay(
    outline: shapely.Polygon, areas: Sequence[shapely.Geometry], places: Sequence[str], frame: LocalOrigin
) -> tuple[list[Shapes], list[Notice]]:
    """The polygons left to each area inside the outline, later over earlier, in local coordinates."""
    faces = planar_faces([outline, *(area for area in areas if area is not outline)])
    inner = shapely.get_coordinates(shapely.point_on_surface(faces))
    inside = shapely.contains_xy(outline, inner)
    faces, inner = faces[inside], inner[inside]
    owner = np.full(len(faces), _VOID)
    for index, area in enumerate(areas):
        owner[shapely.intersects_xy(area, inner)] = index
    noise = 2 * shapely.area(faces) < _NOISE * shapely.length(faces)
    voids = np.flatnonzero((owner == _VOID) & ~noise)
    owner[noise] = _VOID
    _give_to_neighbours(faces, owner)
    found = _check_voids(faces[voids], [places[index] for index in owner[voids]], frame) if len(voids) else []
    return [merge_faces(faces[owner == index]) for index in range(len(areas))], found


def _give_to_neighbours(faces: Shapes, owner: NDArray[np.int_]) -> None:
    """Each void goes to the owner with which it shares the most edge."""
    if (owner != _VOID).all():
        return
    points, ring = shapely.get_coordinates(shapely.get_rings(faces), return_index=True)
    face = np.repeat(np.arange(len(faces)), shapely.get_num_interior_rings(faces) + 1)[ring]
    edge = np.flatnonzero(ring[:-1] == ring[1:])
    # The faces share their vertices, so an edge between two of them occurs twice, with one midpoint.
    middle = points[edge] + points[edge + 1]
    order = np.lexsort(middle.T)
    twin = np.flatnonzero((np.diff(middle[order], axis=0) == 0).all(axis=1))
    one, other = edge[order[np.r_[twin, twin + 1]]], edge[order[np.r_[twin + 1, twin]]]
    length = np.hypot(*(points[one + 1] - points[one]).T)
    one, other = face[one], face[other]
    while (border := (owner[one] == _VOID) & (owner[other] != _VOID)).any():
        voids, row = np.unique(one[border], return_inverse=True)
        shared = np.zeros((len(voids), owner.max() + 1))
        np.add.at(shared, (row, owner[other[border]]), length[border])
        # Rounded, so that a tie falls the same way in any coordinates.
        owner[voids] = np.argmax(np.where(shared > 0, shared.round(6), -1), axis=1)


def _check_voids(voids: Shapes, neighbours: list[str], frame: LocalOrigin) -> list[Notice]:
    """Refuse the real voids, and give one notice for the thin ones."""
    cores = shapely.buffer(voids, -MAX_GAP / 2)
    real = np.flatnonzero(~shapely.is_empty(cores))
    if len(real):
        raise InputError(
            "\n".join(
                gettext(
                    "{neighbours}: beside it is a void of {area:.3g} m² around {point}, over {max_gap} m "
                    "wide: move the corners together, or fill it with a region",
                    neighbours=neighbours[index],
                    area=voids[index].area,
                    point=format_point(_inner_point(cores[index], frame)),
                    max_gap=format_coordinate(MAX_GAP),
                )
                for index in real[:10]
            )
        )
    wide = voids[~shapely.is_empty(shapely.buffer(voids, -_NEGLIGIBLE / 2))]
    if not len(wide):
        return []
    x, y = _inner_point(wide[np.argmax(shapely.area(wide))], frame)
    return [notices.VOIDS_FILLED(count=len(wide), area=float(shapely.area(wide).sum()), x=x, y=y)]


def _inner_point(shape: shapely.Geometry, frame: LocalOrigin) -> list[float]:
    return [float(value) for value in frame.restored(shapely.point_on_surface(shape).coords[0])]
