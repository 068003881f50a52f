"""Warnings about what a seepage problem takes for granted."""

from collections.abc import Iterator

from slopestab.i18n.language import Message
from slopestab.model.geometry import Geometry
from slopestab.model.notice import Notice, NoticeTemplate
from slopestab.model.ponds import ponds_of
from slopestab.model.project import Project

POND_SPREADS = NoticeTemplate(
    "pond-spreads",
    "The water of head {number} also covers ground beyond its line: the pond runs from x = {left:.2f} to {right:.2f}.",
)
POND_NOT_HELD = NoticeTemplate(
    "pond-not-held",
    "The pond of head {number} ends at x = {x:.2f}, where no ground holds it. Draw what holds it, as its thrust is "
    "left out and Fs may be too high.",
    report=Message(
        "The pond of head {number} ends at x = {x:.2f}, where no ground holds it. Its thrust there is left "
        "out, and Fs may be too high."
    ),
)
WATERTIGHT = NoticeTemplate("watertight", "No k is given for {names}: it is taken as watertight.")
OWN_PRESSURE = NoticeTemplate(
    "seepage-not-used",
    "The pore pressure in {names} is not that of the seepage, because of ru, piezometric_line or pore_pressure.",
    report=Message("The pore pressure in {names} is assigned, and is not that of the seepage."),
)
COS2_UNUSED = NoticeTemplate(
    "cos2-unused",
    "cos2 has no effect on the pore pressure of a computed flow.",
    report=Message(
        "The pore pressure of a computed flow takes no correction for the slope of the water table."
    ),
)

# In m: a pond that spreads less only makes up for the rounding of its line.
_SPREAD = 0.25


def seepage_notices(project: Project, geometry: Geometry) -> Iterator[Notice]:
    if project.seepage is None:
        return
    for pond in ponds_of(project.seepage, geometry.ground):
        left, right = pond.bed[[0, -1], 0].tolist()
        if pond.spread > _SPREAD:
            yield POND_SPREADS(number=pond.head, left=left, right=right)
        yield from (POND_NOT_HELD(number=pond.head, x=x) for x in pond.open_ends)
    materials = {zone.material: project.materials[zone.material] for zone in geometry.zones}
    if names := [name for name, material in materials.items() if material.is_watertight]:
        yield WATERTIGHT(names=", ".join(names))
    if names := [name for name, one in materials.items() if not (one.takes_water or one.is_watertight)]:
        yield OWN_PRESSURE(names=", ".join(names))
    if project.water.cos2:
        yield COS2_UNUSED()
