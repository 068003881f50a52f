"""Overhangs that are too wide for soil. Each must belong to a wall, which then carries its weight."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import shapely

from slopestab.i18n.language import Message, gettext
from slopestab.model.lines import MAX_GAP, Floats
from slopestab.model.material import Material
from slopestab.model.overhangs import WIDEST_IN_SOIL, Overhang
from slopestab.model.polygons import LocalOrigin
from slopestab.model.problems import quote

# A wall runs along the outline of its overhang for at least this share of the overhang's height.
_LEAST_CONTACT = 0.9
_AS_LINE_LOAD = Message(
    "Otherwise draw the face vertical, and give the weight of the overhang as a line load behind it"
)


def attach_to_walls(
    overhangs: Sequence[Overhang],
    regions: Sequence[shapely.Geometry],
    materials: Sequence[str],
    ground: Floats,
    frame: LocalOrigin,
) -> tuple[list[Overhang], list[shapely.Geometry]]:
    """The overhangs with their walls' materials, and the regions (in the frame) with each wide one's strip.

    The strip goes to the wall. It then has the wall's unit weight, and a thin wall that leans out still holds
    the soil after it is cut back. Raises InputError if no region can be the wall.
    """
    attached, areas = list(overhangs), list(regions)
    (start, _), (end, _) = frame.local(ground[[0, -1]])
    # A region that reaches a side of the section is a layer.
    bounded = [
        i
        for i, one in enumerate(regions)
        if start + MAX_GAP < shapely.bounds(one)[0] and shapely.bounds(one)[2] < end - MAX_GAP
    ]
    for number, overhang in enumerate(overhangs):
        if overhang.width <= WIDEST_IN_SOIL:
            continue
        outline = shapely.transform(overhang.polygon.exterior, frame.local)
        contacts = [(outline.intersection(shapely.buffer(regions[i], MAX_GAP)).length, i) for i in bounded]
        contact, wall = max(contacts, default=(0.0, 0))
        if contact < _LEAST_CONTACT * overhang.height:
            raise overhang.refusal(
                gettext(
                    "if it is a wall, draw it as a region with structure = true. {as_line_load}",
                    as_line_load=_AS_LINE_LOAD,
                )
            )
        left, right = overhang.strip
        strip = shapely.box(*frame.local([(left, overhang.low), (right, ground[:, 1].max())]).ravel())
        areas = [
            shapely.union(area, strip) if i == wall else shapely.difference(area, strip)
            for i, area in enumerate(areas)
        ]
        attached[number] = replace(overhang, wall=materials[wall])
    return attached, areas


def undercut_soil(overhangs: Sequence[Overhang], materials: Mapping[str, Material]) -> Iterator[str]:
    """A problem for each wide overhang whose region is of soil. The geometry alone cannot tell."""
    for overhang in overhangs:
        material = materials.get(overhang.wall or "")
        if material and not (material.structure or material.impenetrable):
            cure = gettext(
                "if {wall} is a wall, give it structure = true. {as_line_load}",
                wall=quote(overhang.wall),
                as_line_load=_AS_LINE_LOAD,
            )
            yield str(overhang.refusal(cure))
