"""Lines with their levels in z, such as a profile draped on a terrain model, unrolled to distance and level."""

import math
from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from slopestab.i18n.language import gettext
from slopestab.io.dxf import notices
from slopestab.io.dxf.keys import DrawingKeys
from slopestab.io.dxf.layer_names import Role, role_of
from slopestab.io.dxf.modelspace import Layer, Modelspace, Shape, control_points, flattened, layer_key
from slopestab.io.dxf.network import merge_lines
from slopestab.io.dxf.section_layers import is_named
from slopestab.model.errors import InputError
from slopestab.model.lines import Floats
from slopestab.model.problems import quote
from slopestab.seismic_action.geodesy import WGS84, curvature

# Eastings and northings are both above this.
_MAP = 1e5
# As shares of a line's length: the least relief in z that is no rounding, and how far from the trace another line
# may lie and still be in the section.
_RELIEF, _CORRIDOR = 0.005, 0.02
# A trace that is this much longer than its chord makes the slopes flatter by as much.
_BENT = 1.02
# No section is wider than this in degrees of longitude, nor narrower in metres.
DEGREES = 0.2


class _Chain(NamedTuple):
    layer: Layer
    points: Floats

    @property
    def length(self) -> float:
        return float(np.hypot(*np.diff(self.points[:, :2], axis=0).T).sum())

    @property
    def relief(self) -> float:
        return float(np.ptp(self.points[:, 2]))


def unrolled(
    sheet: Modelspace, keys: DrawingKeys, measured: Collection[str], ground: str | None, *, ask: bool = False
) -> Modelspace:
    """The sheet itself, unless its levels are in z. Then x is the distance along the trace, and y is z.

    The trace is the longest such line of the `ground` layer, or else of the `measured` layers. Where it is in
    doubt whether z holds levels, the sheet is left as it is or, with `ask`, refused.
    """
    if keys.unroll is False:
        return sheet
    layers = sheet.named_or_shown(measured)
    unwanted = set(map(layer_key, keys.leave_out))
    tilted = any(
        np.ptp(control_points(part)[:, 2])
        for layer in layers
        for shape in layer.shapes
        for part in shape.parts
    )
    chains = [chain for layer in layers for chain in _chains(layer, unwanted)] if tilted else []
    trace = _trace(chains, ground)
    if trace is None and keys.unroll:
        raise InputError(
            gettext(
                "{sheet} has no open line with its levels in z to unroll along: remove unroll",
                sheet=sheet.name,
            )
        )
    if trace is None:
        return sheet
    is_survey = keys.unroll or sheet.from_gis or _is_survey(trace, chains)
    if is_survey is None and ask:
        raise InputError(
            gettext(
                "{sheet}: the line on layer {name} is flat neither in plan nor in z: give --unroll if its "
                "levels are in z, or --no-unroll if the section is drawn in the xy plane",
                sheet=sheet.name,
                name=quote(trace.layer.name),
            )
        )
    return _Unroller(sheet, trace, unwanted).run(chains) if is_survey else sheet


def _chains(layer: Layer, unwanted: set[str]) -> list[_Chain]:
    parts = [flattened(part) for s in layer.shapes if not is_named(layer, s, unwanted) for part in s.parts]
    lines = [shapely.LineString(part) for part in parts if np.ptp(part[:, :2], axis=0).any()]
    merged = merge_lines(lines) if len(lines) > 1 else lines
    return [_Chain(layer, shapely.get_coordinates(line, include_z=True)) for line in merged]


def _trace(chains: list[_Chain], ground: str | None) -> _Chain | None:
    tilted = [chain for chain in chains if chain.relief > _RELIEF * chain.length]
    if opened := [chain for chain in tilted if (chain.points[0, :2] != chain.points[-1, :2]).any()]:
        longest = max(chain.length for chain in opened[:100])
        return max(
            opened,
            key=lambda chain: (
                layer_key(chain.layer.name) == layer_key(ground or ""),
                role_of(chain.layer.name) is Role.GROUND,
                round(chain.length / longest, 3),
                chain.points[:, 2].mean(),
            ),
        )
    if not tilted:
        return None
    # Upright outlines have one straight line for their plan.
    points = np.vstack([chain.points for chain in tilted])
    along = points[:, int(np.argmax(np.ptp(points[:, :2], axis=0)))]
    ends = points[[along.argmin(), along.argmax()]]
    ends[:, 2] = np.sort(points[:, 2])[[0, -1]]
    trace = _Chain(tilted[0].layer, ends)
    return trace if _offsets(points, ends).max() <= _CORRIDOR * trace.length else None


def _offsets(points: Floats, line: Floats) -> Floats:
    return np.asarray(shapely.distance(shapely.points(points[:, :2]), shapely.LineString(line[:, :2])))


def _is_survey(trace: _Chain, chains: list[_Chain]) -> bool | None:
    """Whether z holds levels; None in doubt. A section in the xy plane is often tilted, or has z here and there."""
    points, z = trace.points, trace.points[:, 2]
    on_map = np.abs(points[:, :2]).min() > _MAP or _in_degrees(trace)
    drawn_flat = any(
        chain.length > trace.length / 2
        and not chain.relief
        and _offsets(chain.points, points).max() > _CORRIDOR * trace.length
        for chain in chains
    )
    if drawn_flat and not on_map:
        return False
    if (bend := _offsets(points, points[[0, -1]]).max()) <= _RELIEF * trace.length:
        return True
    plane = np.column_stack([points[:, :2] - points[0, :2], np.ones(len(z))])
    misfit = np.abs(plane @ np.linalg.lstsq(plane, z)[0] - z).max()
    tilted_plane = len(z) > 3 and misfit < 1e-3 * trace.relief
    if tilted_plane or not z.all():
        return None if on_map else False
    return True if on_map or trace.relief > 2 * bend else None


def _in_degrees(trace: _Chain) -> bool:
    inside = (np.abs(trace.points[:, :2]) <= (180, 90)).all()
    return bool(inside and trace.length < DEGREES and trace.relief > 20 * trace.length)


class _Unroller:
    def __init__(self, sheet: Modelspace, trace: _Chain, unwanted: set[str]) -> None:
        self._sheet, self._layer, self._unwanted = sheet, trace.layer, unwanted
        self._origin, self._scale = trace.points[0, :2], _metres_per_unit(trace, sheet.web_mercator)
        self._on_map = bool(np.abs(self._origin).min() > _MAP or _in_degrees(trace))
        self._levels = trace.points[:, 2]
        plan = self._plan(trace.points)
        plan = plan[np.r_[True, np.diff(plan, axis=0).any(axis=1)]]
        self._length, self._chord = shapely.LineString(plan).length, math.dist(plan[0], plan[-1])
        # Other lines may go on past its ends.
        self._lead = 10 * self._length
        ends = [a + (a - b) * self._lead / math.dist(a, b) for a, b in (plan[:2], plan[:-3:-1])]
        self._line = shapely.LineString([ends[0], *plan, ends[1]])
        self._own = trace.points

    def run(self, chains: list[_Chain]) -> Modelspace:
        self._check_levels()
        rivals = [c for c in chains if c.layer is self._layer and c.relief and self._unroll(c.points) is None]
        if any(np.ptp(self._plan(chain.points), axis=0).max() > self._length / 10 for chain in rivals):
            handles = ", ".join(quote(shape.handle) for shape in self._layer.shapes[:10])
            raise InputError(
                gettext(
                    "{name}: layer {name2} holds profiles along different traces: keep one, or name the "
                    "others in leave_out. Its lines are {handles}",
                    name=self._sheet.name,
                    name2=quote(self._layer.name),
                    handles=handles,
                )
            )
        first = notices.UNROLLED(
            layer=self._layer.name,
            length=self._length,
            low=float(self._levels.min()),
            high=float(self._levels.max()),
        )
        found = [*self._sheet.notices, first]
        if self._length > _BENT * self._chord:
            found.append(notices.BENT_TRACE(layer=self._layer.name, length=self._length, chord=self._chord))
        layers = {}
        for key, layer in self._sheet.layers.items():
            is_base = role_of(layer.name) is Role.BASE
            shapes = [
                None if self._lacks_levels(s) and not is_base else self._unroll_shape(s) for s in layer.shapes
            ]
            lost = [s for s, new in zip(layer.shapes, shapes, strict=True) if not new]
            if (count := sum(not is_named(layer, s, self._unwanted) for s in lost)) and not layer.hidden:
                found.append(notices.OFF_TRACE(layer=layer.name, count=count))
            others = layer.others + Counter(shape.kind for shape in lost) + Counter(TEXT=len(layer.labels))
            layers[key] = replace(layer, shapes=list(filter(None, shapes)), labels=[], others=others)
        in_metres = self._sheet.in_metres or self._on_map
        return replace(self._sheet, layers=layers, notices=found, in_metres=in_metres, trace=self._layer.name)

    def _plan(self, points: Floats) -> Floats:
        return np.asarray((points[:, :2] - self._origin) * self._scale)

    def _lacks_levels(self, shape: Shape) -> bool:
        """Whether it is drawn on the map alone: at z = 0, far under the section."""
        flat = not any(flattened(part)[:, 2].any() for part in shape.parts)
        return flat and bool(self._levels.min() > np.ptp(self._levels))

    def _unroll_shape(self, shape: Shape) -> Shape | None:
        parts = [self._unroll(flattened(part)) for part in shape.parts]
        kept = tuple(part for part in parts if part is not None)
        return shape._replace(parts=kept) if len(kept) == len(parts) else None

    def _unroll(self, points: Floats) -> Floats | None:
        """None for a line that is off the trace."""
        if np.array_equal(points, self._own):
            # Not by projection, which takes the square of the vertices.
            x = np.r_[0, np.cumsum(np.hypot(*np.diff(self._plan(points), axis=0).T))]
            return np.column_stack([x, points[:, 2], np.zeros(len(x))])
        plan = shapely.points(self._plan(points))
        if not shapely.dwithin(plan, self._line, _CORRIDOR * self._length).all():
            return None
        x = shapely.line_locate_point(self._line, plan) - self._lead
        return np.column_stack([x, points[:, 2], np.zeros(len(points))])

    def _check_levels(self) -> None:
        """Where a terrain model has no data, a draped line gets 0 or a large negative level."""
        known = self._levels[self._levels != 0]
        missing = (self._levels < -999) | ((self._levels == 0) & (known.min() > max(np.ptp(known), 20)))
        if missing.any():
            raise InputError(
                gettext(
                    "{name}: vertex {missing} of layer {name2} has the level {levels:g}, which stands for no "
                    "data: give it a level, or shorten the line",
                    name=self._sheet.name,
                    missing=missing.argmax() + 1,
                    name2=quote(self._layer.name),
                    levels=self._levels[missing][0],
                )
            )


def _metres_per_unit(trace: _Chain, web_mercator: bool) -> tuple[float, float]:
    """Eastwards and northwards, at the trace: from the ellipsoid's two radii of curvature."""
    north = float(trace.points[:, 1].mean())
    if not web_mercator and not _in_degrees(trace):
        return 1, 1
    axis, flattening = WGS84
    latitude = math.atan(math.sinh(north / axis)) if web_mercator else math.radians(north)
    radians = math.cos(latitude) / axis if web_mercator else math.radians(1)
    normal, e2 = curvature(latitude, axis, flattening)
    parallel = normal if web_mercator else normal * math.cos(latitude)
    return radians * parallel, radians * (1 - e2) * normal**3 / axis**2
