"""A drawing as a project file uses it: lines, rings and faces in metres, and remarks on all else."""

from collections import Counter
from collections.abc import Collection, Sequence
from functools import partial

import numpy as np
import shapely

from slopestab.i18n.language import gettext
from slopestab.io.dxf import notices
from slopestab.io.dxf.errors import XY, LayerLines, LocatedNotice
from slopestab.io.dxf.faces import NO_LIMITS, Faces, SectionLimits, classify_loose_lines, enclosed_faces
from slopestab.io.dxf.joining import join_pieces
from slopestab.io.dxf.keys import DrawingKeys, Units, guess_units
from slopestab.io.dxf.modelspace import Modelspace, layer_key
from slopestab.io.dxf.network import NOISE, distinct_segments, merge_lines, xy
from slopestab.io.dxf.repair_log import RepairLog
from slopestab.io.dxf.section_layers import Curve, SectionLayer, frame_of, layers_in_metres, size_of
from slopestab.model.errors import InputError
from slopestab.model.lines import Floats, format_point
from slopestab.model.polygons import polygons_of
from slopestab.model.problems import did_you_mean, quote


class Drawing:
    """Without `units` in the keys, the size of the `measured` layers decides them."""

    def __init__(self, sheet: Modelspace, keys: DrawingKeys, measured: Collection[str] = ()) -> None:
        self.name, self.sheet, self.keys, self.log = sheet.name, sheet, keys, RepairLog()
        for notice in sheet.notices:
            self.log.add(notice)
        units: Units | None = keys.units or ("m" if sheet.in_metres else None)
        if units is None:
            units, _, notice = guess_units(size_of(sheet, keys, measured), sheet.insunits)
            self.log.add(notice)
        self.frame = frame_of(keys, units)
        self.layers = layers_in_metres(sheet, keys, self.frame)
        self._used: set[str] = set()
        known = {layer_key(n) for la in sheet.layers.values() for s in la.shapes for n in (s.kind, s.handle)}
        known |= {*sheet.layers, *(layer_key(kind) for la in sheet.layers.values() for kind in la.others)}
        if unknown := [name for name in keys.leave_out if layer_key(name) not in known]:
            self.log.add(notices.NOTHING_TO_LEAVE_OUT(names=", ".join(unknown)))

    @property
    def sketch(self) -> LayerLines:
        layers = [layer for key, layer in self.layers.items() if not layer.hidden or key in self._used]
        return {la.name: [line for c in la.curves + la.dropped for line in c.lines] for la in layers}

    def layer(self, name: str) -> SectionLayer:
        if layer := self.layers.get(layer_key(name)):
            return layer
        names = sorted(layer.name for layer in self.layers.values())
        cure = did_you_mean(name, names) or gettext("name a layer with something on it.")
        where = gettext(" in the window") if self.keys.window else ""
        raise InputError(
            gettext(
                "{name} has no layer {name2}{where}: {cure} Its layers: {names}",
                name=self.name,
                name2=quote(name),
                where=where,
                cure=cure,
                names=", ".join(names[:60]),
            )
        )

    def pieces(self, name: str) -> list[Floats]:
        """Every line and outline on a layer, as it is drawn."""
        return [line for curve in self._take(name).curves for line in curve.lines]

    def line(self, name: str) -> Floats:
        """The one open line on a layer, from left to right."""
        layer = self._take(name)
        pieces = [line for curve in layer.curves if curve.kind != "HATCH" for line in curve.lines]
        if not pieces:
            raise InputError(
                gettext(
                    "layer {layer} holds only hatches: use it as the polygon of a region",
                    layer=quote(layer.name),
                )
            )
        if hatches := sum(curve.kind == "HATCH" for curve in layer.curves):
            self.log.add(notices.LEFT_OUT(layer=layer.name, entities=f"{hatches} HATCH"))
        try:
            line, gaps, spare = join_pieces(pieces, self.keys.tolerance)
        except InputError as error:
            raise InputError(f"layer {quote(layer.name)} {error}") from None
        self.log.gaps(layer.name, gaps)
        self.log.at(notices.SPARE, layer.name, spare)
        back = np.maximum.accumulate(line[:, 0]) - line[:, 0]
        if gaps and back.max() <= self.keys.tolerance:
            # A bridge may run backwards.
            line[:, 0] += back
        return line

    def ring(self, name: str) -> Floats:
        """The one outline on a layer, without a repeat of its first point."""
        layer, pieces = self.layer(name), self.pieces(name)
        chains = (
            pieces
            if len(pieces) == 1
            else [*map(shapely.get_coordinates, merge_lines(distinct_segments(pieces)))]
        )
        if len(chains) == 1 and len(np.unique(chains[0], axis=0)) > 2:
            chain = chains[0]
            gap = float(np.hypot(*(chain[0] - chain[-1])))
            if gap == 0:
                return chain[:-1]
            if shapely.LineString(chain).is_simple:
                if gap > NOISE:
                    self.log.at(notices.OUTLINE_CLOSED, layer.name, [xy(chain[-1])], width=gap)
                return chain
        faces = self.faces([name])
        parts = polygons_of(shapely.union_all(faces.polygons))
        if len(parts) != 1:
            spots = ", ".join(format_point(part.point_on_surface().coords[0]) for part in parts[:6])
            raise InputError(
                gettext(
                    "layer {layer} holds {count} outlines, around {spots}: give each a region of its own, "
                    "with inside = [x, y] beside polygon",
                    layer=quote(layer.name),
                    count=len(parts),
                    spots=spots,
                )
            )
        self.review(faces, [name], range(len(faces.polygons)))
        if parts[0].interiors or _has_holes(layer.curves):
            self.log.at(notices.ISLANDS, layer.name, [xy(parts[0].point_on_surface().coords[0])])
        return shapely.get_coordinates(parts[0].exterior)[:-1]

    def faces(self, names: Sequence[str], limits: SectionLimits = NO_LIMITS) -> Faces:
        """The faces that the lines of some layers enclose."""
        curves = [curve for name in names for curve in self._take(name).curves]
        faces = enclosed_faces(
            [line for curve in curves for line in curve.lines], self.keys.tolerance, limits
        )
        if not faces.polygons:
            outline = shapely.MultiLineString(list(faces.edges)).convex_hull
            classify_loose_lines(faces, outline, limits, self.keys.tolerance, partial(_nearest, curves))
            raise InputError(
                gettext(
                    "the lines on layer {names} enclose nothing, near {point}: close them, or check bottom",
                    names=", ".join(map(quote, names)),
                    point=format_point(curves[0].points[0]),
                )
            )
        return faces

    def review(
        self, faces: Faces, names: Sequence[str], taken: Collection[int], limits: SectionLimits = NO_LIMITS
    ) -> None:
        """Note what was repaired around the faces that are `taken`. Raises InputError for a broken boundary."""
        layers = [self.layer(name) for name in names]
        curves, label = [c for layer in layers for c in layer.curves], ", ".join(la.name for la in layers)
        body = shapely.union_all([faces.polygons[index] for index in taken])
        overshoots, marks = classify_loose_lines(
            faces, body, limits, self.keys.tolerance, partial(_nearest, curves)
        )
        self.log.gaps(label, faces.gaps)
        for end in faces.extended:
            self.log.end(_nearest(curves, end.at).layer, end)
        self.log.at(notices.OVERSHOOTS, label, overshoots)
        self.log.at(notices.LOOSE_LINES, label, marks)
        self.log.at(notices.SLIVERS, label, faces.slivers, width=self.keys.tolerance * 1000)

    def remarks(self) -> list[LocatedNotice]:
        """What was assumed, repaired or left out in the layers that were taken."""
        return list(dict.fromkeys(self.log.remarks))

    def uses(self, layer: SectionLayer) -> bool:
        return layer_key(layer.name) in self._used

    def _take(self, name: str) -> SectionLayer:
        layer = self.layer(name)
        counts = layer.left_out + Counter(TEXT=len(layer.labels))
        counted = ", ".join(f"{count} {kind}" for kind, count in sorted(counts.items()))
        if layer.tilted and not any(np.ptp(curve.points[:, 1]) for curve in layer.curves):
            raise InputError(
                gettext(
                    "layer {layer} is drawn upright, with its levels in z: set unroll = true, or turn the "
                    "section into the xy plane (ROTATE3D)",
                    layer=quote(layer.name),
                )
            )
        if not layer.curves:
            raise InputError(
                gettext(
                    "layer {layer} holds no lines, only {counted}: draw it as a polyline",
                    layer=quote(layer.name),
                    counted=counted,
                )
            )
        self._used.add(layer_key(name))
        if layer.hidden:
            self.log.add(notices.HIDDEN_USED(layer=layer.name))
        if layer.left_out:
            self.log.add(notices.LEFT_OUT(layer=layer.name, entities=counted))
        if layer.tilted:
            self.log.add(notices.NOT_FLAT(layer=layer.name))
        return layer


def _nearest(curves: Sequence[Curve], point: XY) -> Curve:
    return min(
        curves, key=lambda curve: shapely.MultiLineString(list(curve.lines)).distance(shapely.Point(point))
    )


def _has_holes(curves: Sequence[Curve]) -> bool:
    return any(curve.kind == "HATCH" and len(curve.lines) > 1 for curve in curves)
