"""The clipping boundary of a block reference (XCLIP), outside which CAD shows nothing of the block."""

from collections.abc import Sequence

import shapely
from ezdxf.entities.insert import Insert
from ezdxf.math import Matrix44, Vec2
from ezdxf.path import Path
from ezdxf.xclip import XClip
from shapely.geometry.base import BaseGeometry

from slopestab.io.dxf.modelspace import flattened
from slopestab.model.lines import Floats
from slopestab.model.polygons import polygons_of


def visible_area(insert: Insert, matrix: Matrix44, around: BaseGeometry | None) -> BaseGeometry | None:
    """Where the block shows, in world coordinates; None if everywhere.

    `matrix` places the block, and `around` is the visible area of the blocks that hold it.
    """
    clip = XClip(insert)
    if not (clip.has_clipping_path and clip.is_clipping_enabled):
        return around
    path = clip.get_block_clipping_path()

    def area(vertices: Sequence[Vec2]) -> BaseGeometry:
        corners = [(vertex.x, vertex.y) for vertex in matrix.transform_vertices(vertices)]
        return (
            shapely.make_valid(shapely.Polygon(corners))
            if len(corners) > 2
            else shapely.MultiPoint(corners).envelope
        )

    shown = area(path.inner_polygon())
    if path.is_inverted_clip:
        shown = area(path.outer_bounds().rect_vertices()).difference(shown)
    return shown if around is None else shown.intersection(around)


def visible_parts(parts: tuple[Floats | Path, ...], area: BaseGeometry) -> tuple[Floats | Path, ...]:
    """The parts themselves if they show whole. An outline that is cut stays closed, along the boundary."""
    lines = [flattened(part) for part in parts]
    if all(area.covers(shapely.LineString(line)) for line in lines):
        return parts
    pieces: list[BaseGeometry] = []
    for line in lines:
        if len(line) > 3 and (line[0] == line[-1]).all():
            cut = shapely.make_valid(shapely.Polygon(line[:, :2])).intersection(area)
            pieces += list(shapely.get_rings(polygons_of(cut)))
        else:
            pieces += [
                p for p in shapely.get_parts(shapely.LineString(line[:, :2]).intersection(area)) if p.length
            ]
    return tuple(shapely.get_coordinates(shapely.force_3d(p, lines[0][0, 2]), include_z=True) for p in pieces)
