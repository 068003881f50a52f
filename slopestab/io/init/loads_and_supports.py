"""Loads, piles, reinforcements and slip surfaces: a drawing gives their place, and not their values."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
import shapely

from slopestab.i18n.language import Message, gettext
from slopestab.io.dxf.drawn_items import groups_along_x, layer_bars, load_extents
from slopestab.io.dxf.errors import XY
from slopestab.io.dxf.layer_names import Role
from slopestab.io.dxf.network import distinct_segments, merge_lines, xy
from slopestab.io.dxf.unused_lines import pressures_in
from slopestab.io.dxf.works_names import is_design, is_existing
from slopestab.io.init import notices
from slopestab.io.init.layer_roles import LayerRoles
from slopestab.io.init.plan import SectionPlan
from slopestab.model.errors import InputError
from slopestab.model.geometry import Geometry
from slopestab.model.lines import MAX_OFFSET, Floats

_MOST = 200
_OF_BARS: dict[str, str | Message] = {
    "capacity": Message("kN, of one bar"),
    "spacing": Message("m, along the slope"),
    "hole_diameter": "m",
    "bond_stress": Message("kPa, between grout and ground"),
}
_WANTED: dict[Role, dict[str, str | Message]] = {
    Role.NAIL: _OF_BARS,
    Role.ANCHOR: _OF_BARS | {"bonded_length": Message("m, before the tail")},
    Role.GEOGRID: {
        "tensile": Message("kN per metre run"),
        "interaction": Message("its share of tan φ, for pull-out"),
    },
    Role.REINFORCEMENT: {
        "kind": Message('"anchor", "nail" or "geogrid"'),
        "tensile": Message("kN per metre run"),
    },
}


class DrawnItem(NamedTuple):
    """An item of a `table`. `wanted` are the keys to fill in, with their units."""

    table: str
    layer: str
    values: dict[str, Any]
    wanted: Mapping[str, str | Message]
    at: XY
    # A load is in the project from the start, since to forget it would raise Fs. A support is not.
    active: bool = False
    # It is there only after the works.
    later: bool = False
    # The project file names its layer, once, for all the items on it.
    by_layer: bool = False


def drawn_items(
    layer_roles: LayerRoles,
    plan: SectionPlan,
    geometry: Geometry,
    after: Geometry,
    on_ground: Collection[str],
) -> list[DrawnItem]:
    """`on_ground` are the layers with lines on the ground that the model lacks. Each may be a load.

    `geometry` and `after` are the section before and after the works.
    """
    loads_and_supports = []
    for name, role in layer_roles.roles.items():
        later = plan.is_staged and not is_existing(name)
        if role is Role.SURCHARGE:
            items = list(_surcharges(layer_roles, plan, name, geometry, after))
        elif role is Role.PILES:
            items = [item._replace(later=later) for item in _piles(layer_roles, name)]
        elif role in _WANTED:
            ground = (after if later else geometry).ground
            items = [item._replace(later=later) for item in _reinforcements(layer_roles, name, ground)]
        elif role is Role.SLIP:
            points = layer_roles.curves([name])[0].points
            values = {"name": name, "surface": {"points": name}}
            values |= {"stages": list(plan.stage_names)} if plan.is_staged else {}
            items = [DrawnItem("checks", name, values, {}, xy(points[len(points) // 2]))]
        elif name in on_ground and role is not Role.WATER:
            # Only a pressure written beside them shows that such lines are a load.
            items = [
                item._replace(active=not item.wanted)
                for item in _surcharges(layer_roles, plan, name, geometry, after)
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
    placed = [item for item in loads_and_supports if item.table != "checks" and plan.is_staged]
    for wording, later in ((notices.BUILT_LATER, True), (notices.IN_BOTH_STAGES, False)):
        if names := dict.fromkeys(item.layer for item in placed if item.later == later):
            plan.log.add(wording(layers=", ".join(names)))
    return loads_and_supports


def _lines(layer_roles: LayerRoles, name: str) -> list[Floats]:
    return [line for curve in layer_roles.curves([name]) for line in curve.lines]


def _surcharges(
    layer_roles: LayerRoles, plan: SectionPlan, name: str, geometry: Geometry, after: Geometry
) -> Iterator[DrawnItem]:
    first, last = geometry.x_range
    for left, low, right, high in load_extents(_lines(layer_roles, name), last - first, plan.keys.tolerance):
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
        middle, later = (left + right) / 2, plan.is_staged and is_design(name)
        x = np.linspace(left, right, 11)[1:-1]
        old, new = (float(np.abs(one.ground_at(x) - low).mean()) for one in (geometry, after))
        later |= new + MAX_OFFSET < old and not is_existing(name)
        if not later and np.abs(geometry.ground_at(x) - after.ground_at(x)).max() > MAX_OFFSET:
            plan.log.add(notices.LOAD_ON_OLD_GROUND(layer=name), [(middle, low)])
        yield DrawnItem("surcharges", name, values, wanted, (middle, high), active=True, later=later)


def _piles(layer_roles: LayerRoles, name: str) -> Iterator[DrawnItem]:
    for left, low, right, high in groups_along_x(
        _lines(layer_roles, name), layer_roles.drawing.keys.tolerance
    ):
        if high - low > 2 * (right - left):
            head = round((left + right) / 2, 3), round(high, 3)
            values: dict[str, Any] = {"head": list(head), "length": round(high - low, 3)}
            wanted = {"diameter": "m", "spacing": gettext("m, centre to centre")}
            if right - left > 0.05:
                values["diameter"] = round(right - left, 3)
                del wanted["diameter"]
            yield DrawnItem("piles", name, values, wanted, head)


def _reinforcements(layer_roles: LayerRoles, name: str, ground: Floats) -> Iterator[DrawnItem]:
    role = layer_roles.roles[name]
    try:
        bars = layer_bars(layer_roles.drawing, name, [ground])
        by_layer = len(bars) > 1
    except InputError:
        # A run would refuse the layer, so each line is written out for the user to judge.
        bars, by_layer = list(_chords(_lines(layer_roles, name), ground)), False
    for head, tail in bars:
        values: dict[str, Any] = {} if role is Role.REINFORCEMENT else {"kind": role.value}
        values |= {"head": np.round(head, 3).tolist(), "tail": np.round(tail, 3).tolist()}
        yield DrawnItem("reinforcements", name, values, _WANTED[role], head, by_layer=by_layer)


def _chords(lines: list[Floats], ground: Floats) -> Iterator[tuple[XY, XY]]:
    """The ends of each open line, with that nearer to the ground first."""
    chains, face = merge_lines(distinct_segments(lines)), shapely.LineString(ground)
    for chain in chains:
        # The short lines are plates and bulbs.
        if not chain.is_closed and chain.length > shapely.length(chains).max() / 5:
            head, tail = sorted(
                (chain.coords[0], chain.coords[-1]), key=lambda p: face.distance(shapely.Point(p))
            )
            yield xy(head), xy(tail)
