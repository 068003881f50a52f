"""Names for the materials: the text inside each part, else its layer's name, else a number."""

import re
from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.modelspace import TextLabel
from slopestab.io.init import notices
from slopestab.io.init.layer_names import Role, role_of, words_of
from slopestab.io.init.plan import SectionPlan

_LONGEST = 40
# Levels, lengths, scales and parameters: 12.50, +3, 5 m, 1:200, c' = 10, 25°.
_MEASURE = re.compile(r"\d[.,:/]\d|[=°%]|^[+\-±]|^\d{3,}$|\d ?(m|cm|mm|kpa|kn)\b", re.IGNORECASE)
_NOT_A_NAME = re.compile(r"\b(sezione|section|scala|scale)\b", re.IGNORECASE)
_LEVELS = re.compile(r"\b(quot\w+|dim\w*|distanze|progressive|sondagg\w+|boreholes?|grid|grigli\w)\b")


def name_materials(drawing: Drawing, plan: SectionPlan, areas: Sequence[BaseGeometry]) -> None:
    """`areas` are what is left of each part of the plan."""
    labels = [
        label
        for layer in drawing.layers.values()
        if not layer.hidden
        and not _LEVELS.search(words_of(layer.name))
        and role_of(layer.name) in (Role.BOUNDARY, Role.GROUND, Role.ANNOTATION)
        for label in layer.labels
        if _is_name(label.text)
    ]
    body = shapely.union_all(areas)
    outside = [label for label in labels if not body.intersects(shapely.Point(label.at))]
    groups: dict[str | int, list[int]] = {}
    for index, part in enumerate(plan.parts):
        groups.setdefault(part.group or index, []).append(index)
    written: dict[int, str] = {}
    for members in groups.values():
        area = shapely.union_all([areas[index] for index in members])
        shapely.prepare(area)
        inside = [label for label in labels if area.contains(shapely.Point(label.at))]
        inside.sort(key=lambda label: (-label.height, -area.boundary.distance(shapely.Point(label.at))))
        texts = list({_name(label.text): label for label in reversed(inside)}.values())
        if len(texts) > 1:
            quoted = ", ".join(f'"{label.text}"' for label in texts[:6])
            plan.log.add(
                notices.SEVERAL_NAMES(texts=quoted, name=_name(inside[0].text)), [t.at for t in texts]
            )
        chosen = inside or ([] if plan.parts[members[0]].hint else _beside(outside, area, body))
        written |= {index: _name(chosen[0].text) for index in members if chosen}
    taken = set(written.values())
    for number, members in enumerate(groups.values(), 1):
        name = written.get(members[0])
        if name is None:
            name = stem = plan.parts[members[0]].hint[:_LONGEST] or f"soil-{number}"
            count = 1
            while name in taken:
                name = f"{stem}-{(count := count + 1)}"
            taken.add(name)
        for index in members:
            plan.parts[index].material = name


def _is_name(text: str) -> bool:
    other = role_of(text) not in (Role.BOUNDARY, Role.GROUND) or words_of(text) in (
        "terreno",
        "p c",
        "ground",
    )
    other |= bool(re.search(r"\b(campagna|profilo|surface|level)\b", words_of(text)))
    return 0 < len(_name(text)) <= _LONGEST and not (
        other or _MEASURE.search(text) or _NOT_A_NAME.search(text)
    )


def _name(text: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", text.lower()))


def _beside(labels: list[TextLabel], area: BaseGeometry, body: BaseGeometry) -> list[TextLabel]:
    """Words that stand just outside the section, nearest to this part of it."""
    return [
        label
        for label in labels
        if not label.text.isdigit()
        and area.distance(point := shapely.Point(label.at))
        <= min(3 * label.height, body.distance(point) + 1e-6)
    ]
