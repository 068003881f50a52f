"""DXF entities as vertices, curves or labels in world coordinates, and the block references that place them."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from ezdxf.entities.boundary_paths import PolylinePath
from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.entities.hatch import Hatch
from ezdxf.entities.insert import Insert
from ezdxf.entities.lwpolyline import LWPolyline
from ezdxf.entities.mtext import MText
from ezdxf.entities.polyline import Polyline
from ezdxf.entities.spline import Spline
from ezdxf.entities.text import Text
from ezdxf.lldxf import const
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.math import Matrix44, Vec3
from ezdxf.path import Path, from_hatch, from_vertices, make_path

from slopestab.i18n.language import gettext
from slopestab.io.dxf import limits
from slopestab.io.dxf.modelspace import TextLabel
from slopestab.model.errors import InputError
from slopestab.model.lines import Floats

_CURVES = {"LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE"}
# Bézier curves to an arc: with eight, a circle of 1 km radius is right to 5 mm.
_ARC_PIECES = 8
# The width of a letter over its height, in the usual CAD typefaces.
_LETTER = 0.8


def parts_of(entity: DXFGraphic, matrix: Matrix44) -> tuple[Floats | Path, ...]:
    """The lines of an entity; none if it is of a kind that draws no boundary."""
    paths = [path.transform(matrix) for path in _paths(entity) if len(path)]
    return tuple(
        path if path.has_curves else np.array([vertex.xyz for vertex in path.control_vertices()])
        for path in paths
    )


def _paths(entity: DXFGraphic) -> list[Path]:
    if isinstance(entity, Hatch):
        return [part for path in from_hatch(entity) for part in path.sub_paths()]
    if isinstance(entity, Polyline):
        if not (entity.is_2d_polyline or entity.is_3d_polyline):
            return []
        # A smoothed polyline also lists its frame, which is not drawn.
        fitted = [v for v in entity.vertices if v.dxf.flags & const.VTX_SPLINE_VERTEX_CREATED]
        if fitted:
            entity = entity.copy()
            entity.vertices[:] = fitted
    if isinstance(entity, Spline) and (entity.dxf.degree != 3 or len(entity.weights) or not _clamped(entity)):
        # make_path would only fit these roughly, and would round the corners of a spline of degree 1.
        curve = entity.construction_tool()
        if curve.degree == 1:
            return [from_vertices(curve.control_points)]
        knots = np.unique(curve.knots()[curve.degree : curve.count + 1])
        steps = np.interp(np.linspace(0, len(knots) - 1, 64 * (len(knots) - 1) + 1), range(len(knots)), knots)
        return [from_vertices(curve.points(steps))]
    return [make_path(entity, segments=_ARC_PIECES)] if entity.dxftype() in _CURVES else []


def _clamped(spline: Spline) -> bool:
    return len(set(spline.knots[:4])) <= 1 and len(set(spline.knots[-4:])) <= 1


def vertex_count(entity: DXFGraphic) -> int:
    """About as many vertices as the entity has, before its curves are cut into chords."""
    if isinstance(entity, LWPolyline | Polyline):
        return len(entity)
    if isinstance(entity, Spline):
        return 16 * max(len(entity.control_points), len(entity.fit_points))
    if isinstance(entity, Hatch):
        return sum(
            len(p.vertices if isinstance(p, PolylinePath) else getattr(p, "edges", ())) for p in entity.paths
        )
    return 2


def text_label(entity: Text | MText, matrix: Matrix44) -> TextLabel | None:
    """A text with about its middle, which tells the face that it is in better than its insertion point."""
    written = entity.plain_text()
    lines = decode_dxf_unicode(str(written)).encode(errors="replace").decode().splitlines()
    if not (text := " ".join(" ".join(lines).split())):
        return None
    if isinstance(entity, MText):
        height, anchor, along = entity.dxf.char_height, entity.dxf.insert, entity.get_text_direction()
        row, column = divmod(entity.dxf.attachment_point - 1, 3)
        right, up = (1 - column) / 2, (row - 1) / 2 * len(lines)
    else:
        height, ocs = entity.dxf.height, entity.ocs()
        _, start, end = entity.get_placement()
        anchor = ocs.to_wcs(start if end is None else Vec3(start).lerp(end))
        along = ocs.to_wcs(Vec3.from_deg_angle(entity.dxf.rotation))
        right = {const.LEFT: 0.5, const.RIGHT: -0.5}.get(entity.dxf.halign, 0)
        up = 0 if entity.dxf.halign == 4 else {const.MIDDLE: 0, const.TOP: -0.5}.get(entity.dxf.valign, 0.5)
    along = Vec3(along).normalize()
    above = Vec3(entity.dxf.extrusion).normalize().cross(along)
    width = _LETTER * height * max(map(len, lines))
    middle = matrix.transform(Vec3(anchor) + along * (right * width) + above * (up * height))
    height = matrix.transform_direction(above * height).magnitude
    if not all(math.isfinite(value) and abs(value) < limits.COORDINATE for value in (*middle, height)):
        return None
    return TextLabel(text, (middle.x, middle.y), height)


class _Size(NamedTuple):
    entities: int = 0
    vertices: int = 0
    depth: int = 0


def placements(insert: Insert) -> Iterator[Matrix44]:
    """The transformation of each copy: an array of blocks has several."""
    for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
        yield copy.matrix44()


def check_expansion(entities: Iterable[DXFGraphic]) -> None:
    """Refuse a drawing that is past the limits, without expanding its blocks."""
    _expanded_size(entities, {}, ())


def _expanded_size(entities: Iterable[DXFGraphic], known: dict[str, _Size], around: tuple[str, ...]) -> _Size:
    count = vertices = depth = 0
    for entity in entities:
        count, vertices = count + 1, vertices + vertex_count(entity)
        if isinstance(entity, Insert) and (block := entity.block()) is not None:
            if block.name in around:
                raise InputError(
                    gettext(
                        "the block {block} contains itself: run AUDIT in the CAD program", block=block.name
                    )
                )
            if block.name not in known and len(around) < limits.NESTING:
                known[block.name] = _expanded_size(block, known, (*around, block.name))
            inner = known.get(block.name, _Size())
            if len(around) + inner.depth >= limits.NESTING:
                raise InputError(
                    gettext(
                        "its blocks are nested more than {nesting} deep: explode them", nesting=limits.NESTING
                    )
                )
            copies = max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1)
            count += copies * (inner.entities + len(entity.attribs))
            vertices, depth = vertices + copies * inner.vertices, max(depth, inner.depth + 1)
        for what, found, most in (
            (gettext("entities"), count, limits.ENTITIES),
            (gettext("vertices"), vertices, limits.VERTICES),
        ):
            if found > most:
                raise InputError(
                    gettext(
                        "with its blocks expanded it has more than {most:,} {what}: {cure}",
                        most=most,
                        what=what,
                        cure=limits.CURE,
                    )
                )
    return _Size(count, vertices, depth)
