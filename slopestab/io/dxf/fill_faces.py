"""Fills whose underside is not drawn: the faces between the section's ground and the lines over it."""

from collections.abc import Sequence

import numpy as np
import shapely

from slopestab.i18n.language import gettext
from slopestab.io.dxf import notices
from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.faces import Faces, enclosed_faces
from slopestab.io.dxf.joining import join_pieces
from slopestab.io.dxf.network import EDGE_SHARE, distinct_segments, merge_lines, xy
from slopestab.io.dxf.stage_grounds import layer_profile, rising_profile
from slopestab.model.errors import InputError
from slopestab.model.lines import MAX_OFFSET, Floats, format_point, level_at
from slopestab.model.polygons import Shapes, polygon_under, polygons_of
from slopestab.model.problems import quote


def is_above(shape: shapely.Geometry, ground: Floats) -> bool:
    """Whether a point, or a face that the ground does not cut, lies over it."""
    point = shapely.point_on_surface(shape)
    return bool(ground[0, 0] <= point.x <= ground[-1, 0] and point.y > level_at(ground, point.x))


def is_open_line(drawing: Drawing, name: str) -> bool:
    """Whether a layer draws a profile, in one stretch or in several, and no outline."""
    pieces, tolerance = drawing.pieces(name), drawing.keys.tolerance
    if enclosed_faces(pieces, tolerance).polygons:
        return False
    try:
        rising_profile(join_pieces(pieces, tolerance).line)
    except InputError:
        # One line that doubles back is an outline with a side missing.
        return len(merge_lines(distinct_segments(pieces))) > 1
    return True


def faces_on_ground(lines: Sequence[Floats], ground: Floats, tolerance: float) -> Faces:
    """The faces above the ground that lines enclose with it, and with the sides of the section."""
    high = max(line[:, 1].max() for line in (ground, *lines)) + 1
    sides = [np.array([end, (end[0], high)]) for end in ground[[0, -1]]]
    return enclosed_faces([*lines, ground, *sides], tolerance, keep=lambda face: is_above(face, ground))


def cut_areas(profile: Floats, ground: Floats, tolerance: float) -> Shapes:
    """Where a profile runs under the ground by more than a drawing error."""
    line, high = rising_profile(profile), max(profile[:, 1].max(), ground[:, 1].max()) + 1
    soil = polygon_under(ground, min(profile[:, 1].min(), ground[:, 1].min()) - 1)
    parts = polygons_of(shapely.make_valid(polygon_under(line, high)) & shapely.make_valid(soil))
    return parts[~shapely.is_empty(shapely.buffer(parts, -max(MAX_OFFSET, tolerance) / 2))]


def faces_under_layer(drawing: Drawing, name: str, ground: Floats, is_stage_ground: bool) -> Faces:
    """The faces between the ground and the lines on one layer."""
    tolerance = drawing.keys.tolerance
    if not is_open_line(drawing, name):
        return faces_on_ground(drawing.pieces(name), ground, tolerance)
    profile = layer_profile(drawing, name, ground)
    if not is_stage_ground:
        # The layer counts as used, so nothing else would tell of a cut that it also shows.
        spots = [xy(cut.point_on_surface().coords[0]) for cut in cut_areas(profile, ground, tolerance)]
        drawing.log.at(notices.CUT_UNUSED, drawing.layer(name).name, spots)
    return faces_on_ground([profile], ground, tolerance)


def only_face(faces: Faces, name: str) -> shapely.Polygon:
    """The one face under the layer `name`."""
    if not faces.polygons:
        raise InputError(
            gettext(
                "layer {name} is nowhere above the ground: remove the fill, or close its outline",
                name=quote(name),
            )
        )
    if len(faces.polygons) > 1:
        spots = ", ".join(format_point(face.point_on_surface().coords[0]) for face in faces.polygons[:6])
        raise InputError(
            gettext(
                "layer {name} is above the ground in {count} places, around {spots}: give each a region of "
                "its own, with inside = [x, y] beside polygon",
                name=quote(name),
                count=len(faces.polygons),
                spots=spots,
            )
        )
    return faces.polygons[0]


def faces_at_points(
    drawing: Drawing, names: Sequence[str], profiles: Sequence[Floats], ground: Floats, points: Shapes
) -> Faces:
    """The faces that some layers and the stages' `profiles` enclose, of those at or beside the `points`."""
    drawn = {name: [line for curve in drawing.layer(name).curves for line in curve.lines] for name in names}
    tolerance = drawing.keys.tolerance
    faces = faces_on_ground([*profiles, *(line for name in names for line in drawn[name])], ground, tolerance)
    taken = [face for face in faces.polygons if shapely.intersects(face, points).any()]
    faces.polygons = [face for face in faces.polygons if shapely.intersects(taken, face).any()]
    edges = shapely.union_all([face.boundary for face in taken]).buffer(tolerance)
    for name, lines in drawn.items():
        # Only a layer that bounds a fill counts as used.
        if shapely.MultiLineString(lines).intersection(edges).length > EDGE_SHARE * np.ptp(ground[:, 0]):
            drawing.pieces(name)
    return faces
