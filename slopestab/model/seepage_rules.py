"""What a seepage problem needs: a head, lines that reach the soil, and a permeability for each soil."""

from collections.abc import Iterator
from itertools import combinations

import shapely

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.geometry import Geometry
from slopestab.model.lines import MAX_OFFSET, format_coordinate, format_point
from slopestab.model.ponds import ponds_of
from slopestab.model.seepage import Seepage
from slopestab.model.valid_parts import ValidParts

# In m: a line that only touches the soil, or another line, is near it for no more than this.
_TOUCH = 2.5 * MAX_OFFSET


def seepage_problems(parts: ValidParts, geometry: Geometry) -> Iterator[str]:
    """Each as its place, what is wrong and the cure. `parts` are those of one stage."""
    if (seepage := parts.seepage) is None:
        return
    if parts.water and parts.water.table:
        yield gettext("seepage: the water is also given as water.table: remove one of the two")
    for name in dict.fromkeys(zone.material for zone in geometry.zones):
        if (material := parts.materials.get(name)) and material.k is None and not material.is_watertight:
            yield gettext("materials.{name}.k: seepage needs it: give the permeability, in m/s", name=name)
    found = list(_line_problems(seepage, geometry))
    yield from found
    if not found:
        try:
            ponds_of(seepage, geometry.ground)
        except InputError as error:
            yield str(error)


def _line_problems(seepage: Seepage, geometry: Geometry) -> Iterator[str]:
    if not seepage.heads:
        yield (
            gettext(
                "seepage.heads: there is no head anywhere, so no water enters: add one, such as {{ along = [[0, "
                "0], [0, 10]], level = 10 }}"
            )
        )
    body = shapely.union_all([zone.polygon for zone in geometry.zones])
    soil = body.buffer(MAX_OFFSET)
    heads = {number: shapely.LineString(head.along) & soil for number, head in enumerate(seepage.heads, 1)}
    lines = {f"seepage.heads[{number}].along": line for number, line in heads.items()}
    lines |= {
        f"seepage.drains[{n}]": shapely.LineString(one) & soil for n, one in enumerate(seepage.drains, 1)
    }
    for place, line in lines.items():
        if line.length < _TOUCH and (line & body.buffer(-MAX_OFFSET)).length < MAX_OFFSET / 5:
            yield gettext(
                "{place}: it lies outside the soil, or only touches it: correct its points, or remove it",
                place=place,
            )
    for number, head in enumerate(seepage.heads, 1):
        if heads[number].length >= _TOUCH and head.level < (lowest := heads[number].bounds[1]) - MAX_OFFSET:
            yield (
                gettext(
                    "seepage.heads[{number}].level: {level} is below all of its line, which comes down to "
                    "{lowest}: give the level of the water, not its depth or pressure",
                    number=number,
                    level=format_coordinate(head.level),
                    lowest=format_coordinate(lowest),
                )
            )
    for (first, one), (second, other) in combinations(enumerate(seepage.heads, 1), 2):
        shared = heads[first] & heads[second].buffer(MAX_OFFSET / 5)
        if one.level != other.level and shared.length > _TOUCH:
            yield (
                gettext(
                    "seepage.heads[{second}].along: near {point} it runs along head {first}, which has another "
                    "level: shorten one of them",
                    second=second,
                    point=format_point(shared.representative_point().coords[0]),
                    first=first,
                )
            )
