"""Loads, piles, reinforcements and slip surfaces: a drawing gives their place, and not their values."""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely

from slopestab.io.dxf.errors import XY
from slopestab.io.dxf.layer_names import Role
from slopestab.io.dxf.network import EDGE_SHARE, distinct_segments, merge_lines, xy
from slopestab.io.dxf.unused_lines import pressures_in
from slopestab.io.init import notices
from slopestab.io.init.layer_roles import LayerRoles
from slopestab.io.init.plan import SectionPlan
from slopestab.model.geometry import Geometry

_MOST = 200


class DrawnItem(NamedTuple):
    """An item of a `table`. `wanted` are the keys to fill in, with their units."""

    table: str
    layer: str
    values: dict[str, Any]
    wanted: dict[str, str]
    at: XY
    # A load is in the project from the start, since to forget it would raise Fs. A support is not.
    active: bool = False


def drawn_items(
    layer_roles: LayerRoles, plan: SectionPlan, geometry: Geometry, on_ground: Collection[str]
) -> list[DrawnItem]:
    """`on_ground` are the layers with lines on the ground that the model lacks. Each may be a load."""
    loads_and_supports = []
    for name, role in layer_roles.roles.items():
        if role is Role.SURCHARGE:
            items = list(_surcharges(layer_roles, name, geometry))
        elif role is Role.PILES:
            items = list(_piles(layer_roles, name))
        elif role in (Role.ANCHOR, Role.NAIL, Role.GEOGRID, Role.REINFORCEMENT):
            items = list(_reinforcements(layer_roles, name, geometry))
        elif role is Role.SLIP:
            points = layer_roles.curves([name])[0].points
            values = {"name": name, "surface": {"points": name}}
            items = [DrawnItem("checks", name, values, {}, xy(points[len(points) // 2]))]
        elif name in on_ground and role is not Role.WATER:
            # Only a pressure written beside them shows that such lines are a load.
            items = [
                item._replace(active=not item.wanted) for item in _surcharges(layer_roles, name, geometry)
            ]
            if not items:
                continue
        else:
            continue
        loads = [item for item in items[:_MOST] if item.table == "surcharges"]
        for item in loads:
            wording = (
                notices.LOAD_READ
                if not item.wanted
                else notices.LOAD_WANTED
                if item.active
                else notices.LOAD_POSSIBLE
            )
            start, end = item.values["x"]
            plan.log.add(
                wording(layer=name, start=float(start), end=float(end), q=item.values.get("q")), [item.at]
            )
        if not loads:
            wording = notices.COMMENTED_OUT if items else notices.NO_FITTING
            plan.log.add(wording(layer=name, count=len(items)), [item.at for item in items])
        loads_and_supports += items[:_MOST]
    return loads_and_supports


def _groups(layer_roles: LayerRoles, name: str, reach: float) -> list[tuple[float, ...]]:
    """The bounds of each group of lines whose x ranges lie within `reach` of each other."""
    groups: list[tuple[float, ...]] = []
    for box in sorted(map(tuple, shapely.bounds(shapely.get_parts(layer_roles.shape([name]))).tolist())):
        if groups and box[0] - groups[-1][2] <= reach:
            last = groups.pop()
            box = (last[0], min(last[1], box[1]), max(last[2], box[2]), max(last[3], box[3]))
        groups.append(box)
    return groups


def _surcharges(layer_roles: LayerRoles, name: str, geometry: Geometry) -> Iterator[DrawnItem]:
    first, last = geometry.x_range
    groups = _groups(layer_roles, name, layer_roles.drawing.keys.tolerance)
    if all(right - left < EDGE_SHARE * (last - first) for left, _, right, _ in groups):
        # A row of arrows, with no line to join them.
        groups = _groups(layer_roles, name, last - first)
    for left, low, right, high in groups:
        if min(right, last) - max(left, first) <= layer_roles.drawing.keys.tolerance:
            continue
        near = shapely.box(left, low, right, high)
        values: dict[str, Any] = {"x": [round(left, 3), round(right, 3)]}
        stated = {
            q
            for layer in layer_roles.drawing.layers.values()
            for label in layer.labels
            if not layer.hidden
            and left <= label.at[0] <= right
            and label.at[1] >= low
            and near.dwithin(shapely.Point(label.at), 5 * label.height)
            for q in pressures_in(label.text)
        }
        if len(stated) == 1:
            values["q"] = stated.pop()
        wanted = {} if "q" in values else {"q": "kPa"}
        yield DrawnItem("surcharges", name, values, wanted, ((left + right) / 2, high), active=True)


def _piles(layer_roles: LayerRoles, name: str) -> Iterator[DrawnItem]:
    for left, low, right, high in _groups(layer_roles, name, layer_roles.drawing.keys.tolerance):
        if high - low > 2 * (right - left):
            head = round((left + right) / 2, 3), round(high, 3)
            values: dict[str, Any] = {"head": list(head), "length": round(high - low, 3)}
            wanted = {"diameter": "m", "spacing": "m, centre to centre"}
            if right - left > 0.05:
                values["diameter"] = round(right - left, 3)
                del wanted["diameter"]
            yield DrawnItem("piles", name, values, wanted, head)


def _reinforcements(layer_roles: LayerRoles, name: str, geometry: Geometry) -> Iterator[DrawnItem]:
    chains = merge_lines(
        distinct_segments([line for curve in layer_roles.curves([name]) for line in curve.lines])
    )
    ground = shapely.LineString(geometry.ground)
    for chain in chains:
        # The short lines are plates and bulbs.
        if not chain.is_closed and chain.length > shapely.length(chains).max() / 5:
            head, tail = sorted(
                (chain.coords[0], chain.coords[-1]), key=lambda p: ground.distance(shapely.Point(p))
            )
            values = {
                "kind": layer_roles.roles[name].value,
                "head": np.round(head, 3).tolist(),
                "tail": np.round(tail, 3).tolist(),
            }
            wanted = {"tensile": "kN per metre run"}
            if layer_roles.roles[name] is Role.REINFORCEMENT:
                del values["kind"]
                wanted = {"kind": '"anchor", "nail" or "geogrid"'} | wanted
            yield DrawnItem("reinforcements", name, values, wanted, xy(head))
