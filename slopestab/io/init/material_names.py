"""Names for the materials: the text inside each part, else its layer's name, else a number."""

import re
from collections.abc import Sequence
from itertools import count as counter

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from slopestab.io.dxf.drawing import Drawing
from slopestab.io.dxf.layer_names import Role, is_floor, is_structure, role_of, words_of
from slopestab.io.dxf.modelspace import TextLabel
from slopestab.io.dxf.works_names import names_a_time
from slopestab.io.init import notices
from slopestab.io.init.ignored_entities import shape_of
from slopestab.io.init.interpretations import inner_point
from slopestab.io.init.layer_roles import covers
from slopestab.io.init.plan import SectionPlan
from slopestab.model.polygons import polygons_of

_LONGEST = 40
# In m: further than any section is high.
_FAR = 1e4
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
    soil = shapely.union_all([area for part, area in zip(plan.parts, areas, strict=True) if not part.later])
    outside = [label for label in labels if not body.intersects(shapely.Point(label.at))]
    groups = _groups(plan, areas, labels)
    written = _soils_of_layers(drawing, plan, areas)
    for members in (members for members in groups.values() if members[0] not in written):
        area = shapely.union_all([areas[index] for index in members])
        shapely.prepare(area)
        inside = [label for label in labels if area.contains(shapely.Point(label.at))]
        if plan.parts[members[0]].later:
            # A wall is built across the soils, and over their names.
            inside = [label for label in inside if not soil.contains(shapely.Point(label.at))]
        inside.sort(key=lambda label: (-label.height, -area.boundary.distance(shapely.Point(label.at))))
        texts = list({material_name(label.text): label for label in reversed(inside)}.values())
        if len(texts) > 1:
            quoted = ", ".join(f'"{label.text}"' for label in texts[:6])
            plan.log.add(
                notices.SEVERAL_NAMES(texts=quoted, name=material_name(inside[0].text)), [t.at for t in texts]
            )
        chosen = inside or ([] if plan.parts[members[0]].hint else _beside(outside, area, body))
        written |= {index: material_name(chosen[0].text) for index in members if chosen}
    drawn = {layer.name for layer in drawing.layers.values() if not layer.soil}
    for members in groups.values():
        if len(members) > 1 and (layer := plan.parts[members[0]].group) in drawn:
            plan.log.add(notices.ONE_SOIL(layer=layer))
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
            plan.parts[index].material = written.get(index, name)
    # A new fill is not the made ground that is there, whatever both are called.
    existing = {part.material for part in plan.parts if not part.later}
    for part in plan.parts:
        if part.later and part.material in existing and not (part.layer and drawing.layer(part.layer).soil):
            part.material = next(n for count in counter(2) if (n := f"{part.material}-{count}") not in taken)


def _groups(
    plan: SectionPlan, areas: Sequence[BaseGeometry], labels: list[TextLabel]
) -> dict[str | int, list[int]]:
    """The indices of the parts of each material. Parts with different texts in them stay apart."""
    texts: dict[str, set[frozenset[str]]] = {}
    for part, area in zip(plan.parts, areas, strict=True):
        if part.group and labels:
            inside = shapely.contains_xy(area, [label.at for label in labels])
            own = frozenset(
                material_name(label.text) for label, is_in in zip(labels, inside, strict=True) if is_in
            )
            texts.setdefault(part.group, set()).update([own] if own else [])
    groups: dict[str | int, list[int]] = {}
    for index, part in enumerate(plan.parts):
        groups.setdefault(
            part.group if part.group and len(texts.get(part.group, ())) < 2 else index, []
        ).append(index)
    return groups


def _soils_of_layers(drawing: Drawing, plan: SectionPlan, areas: Sequence[BaseGeometry]) -> dict[int, str]:
    """By part, the soil that a GIS file gives it: that of the polygon around it, or else of the line over it."""
    soils = [(layer, curve) for layer in drawing.layers.values() if layer.soil for curve in layer.curves]
    found = {}
    for index, area in enumerate(areas if soils else ()):
        name = plan.parts[index].layer or (plan.ground if index == 0 and plan.strata else None)
        if name and drawing.layer(name).soil and not is_floor(name):
            found[index] = drawing.layer(name).soil
        # A stratum whose own top has no values does not take those of the stratum above.
        if index in found or area.is_empty or (plan.parts[index].layer and not is_floor(name or "")):
            continue
        x, y = inner_point(max(polygons_of(area), key=lambda polygon: polygon.area))
        around = [
            (not is_structure(layer.name), shapely.Polygon(curve.lines[0]).area, layer.soil)
            for layer, curve in soils
            if curve.closed and covers(curve, np.array([(x, y)]))[0]
        ]
        # Of two lines that run together, the later is the top of the lower stratum.
        nearest = [
            (round(shapely.Point(x, y).distance(met), 2), -order, layer.soil)
            for order, (layer, curve) in enumerate(soils)
            if not curve.closed
            for ray in [shapely.LineString([(x, y), (x, y + (-_FAR if is_floor(layer.name) else _FAR))])]
            if not (met := shape_of([curve]).intersection(ray)).is_empty
        ]
        if around or (nearest and not _has_plain_boundaries(drawing, plan)):
            found[index] = min(around)[2] if around else min(nearest)[2]
    return found


def _is_name(text: str) -> bool:
    other = role_of(text) not in (Role.BOUNDARY, Role.GROUND) or words_of(text) in (
        "terreno",
        "p c",
        "ground",
    )
    other |= bool(re.search(r"\b(campagna|profilo|surface|level)\b", words_of(text)))
    return 0 < len(material_name(text)) <= _LONGEST and not (
        other or names_a_time(text) or _MEASURE.search(text) or _NOT_A_NAME.search(text)
    )


def material_name(text: str) -> str:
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


def _has_plain_boundaries(drawing: Drawing, plan: SectionPlan) -> bool:
    """Whether a line without soil values may lie between a face and the next line that has them."""
    return any(not drawing.layer(name).soil for name in plan.keys.boundaries or () if name != plan.ground)
