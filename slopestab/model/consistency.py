"""Contradictions between parts of a project that are each valid by themselves."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from slopestab.i18n.language import gettext
from slopestab.model.base import MAX_PARTS, MAX_VERTICES
from slopestab.model.errors import InputError
from slopestab.model.geometry import geometry_of
from slopestab.model.position_rules import position_problems, water_problems
from slopestab.model.problems import did_you_mean, quote
from slopestab.model.stage import STAGED_LISTS
from slopestab.model.valid_parts import ValidParts, numbered_items
from slopestab.model.wall_overhangs import undercut_soil


def contradictions(keys: Mapping[str, Any]) -> list[str]:
    """Every problem, as its place, what is wrong and the cure. Keys that are not valid are passed over."""
    parts = ValidParts.of(keys)
    found = [
        *_unknown_materials(parts),
        *_repeated_names(parts),
        *_unknown_stages(parts),
        *_joint_materials(parts),
        *_unknown_consolidated(parts),
    ]
    if excess := [*_excess(parts)]:
        return found + excess
    if parts.section is None:
        return [*found, *water_problems(parts, None)]
    try:
        geometry_of(parts.section)
    except InputError as error:
        return [*found, *str(error).splitlines(), *water_problems(parts, None)]
    numbers: list[int | None] = [*parts.stages]
    if not parts.stage_names or any(None in check.stage_names for check in parts.checks.values()):
        numbers.insert(0, None)
    by_stage = [_stage_problems(parts, number) for number in numbers]
    for number, problems in zip(numbers, by_stage, strict=True):
        for problem in problems:
            general = (
                number is None or problem.startswith("stages[") or all(problem in one for one in by_stage)
            )
            found.append(
                problem
                if general
                else gettext(
                    "{problem} (in stage {stage_names})",
                    problem=problem,
                    stage_names=quote(parts.stage_names[number or 0]),
                )
            )
    return list(dict.fromkeys(found))


def _stage_problems(parts: ValidParts, number: int | None) -> list[str]:
    """Those of one stage, or with None of the items that name no stage. The section itself is valid."""
    stage = parts.stages[number] if number else None
    try:
        own = parts.in_stage(stage)
        geometry = geometry_of(own.section)
    except InputError as error:
        found = str(error).splitlines()
    else:
        found = [*position_problems(own, geometry), *undercut_soil(geometry.overhangs, own.materials)]
    if stage and stage.ground:
        found = [re.sub(r"^section\.ground:", f"stages[{number}].ground:", one) for one in found]
    if stage and stage.water and stage.water.table:
        found = [re.sub(r"^water\.", f"stages[{number}].water.", one) for one in found]
    for key in stage.seepage.model_fields_set if stage and stage.seepage else ():
        found = [re.sub(rf"^seepage\.{key}", f"stages[{number}].seepage.{key}", one) for one in found]
    return found


def _unknown_materials(parts: ValidParts) -> Iterator[str]:
    names = parts.material_names
    for place, name in parts.named_materials.items():
        if names is not None and name not in names:
            cure = did_you_mean(name, names) or gettext("add it to the materials.")
            yield (
                gettext(
                    "{place}.material: there is no material {name}: {cure}",
                    place=place,
                    name=quote(name),
                    cure=cure,
                )
                + (gettext(" The materials are {names}", names=", ".join(map(quote, names))) if names else "")
            )


def _unknown_consolidated(parts: ValidParts) -> Iterator[str]:
    names = parts.material_names
    for index, check in parts.checks.items():
        for name in check.consolidated or ():
            if names is not None and name not in names:
                cure = did_you_mean(name, names) or gettext(
                    "use one of {names}", names=", ".join(map(quote, names))
                )
                yield gettext(
                    "checks[{index}].consolidated: there is no material {name}: {cure}",
                    index=index,
                    name=quote(name),
                    cure=cure,
                )


def _repeated_names(parts: ValidParts) -> Iterator[str]:
    checks = [
        (index, one)
        for index, name in parts.check_names.items()
        for one in (
            [c.name for c in parts.checks[index].in_each_stage()] if index in parts.checks else [name]
        )
    ]
    for key, names in (("stages", list(parts.stage_names.items())), ("checks", checks)):
        first: dict[str, int] = {}
        for index, name in names:
            if (earlier := first.setdefault(name, index)) != index:
                yield gettext(
                    "{key}[{index}].name: {key}[{earlier}] is also called {name}: rename one",
                    key=key,
                    index=index,
                    earlier=earlier,
                    name=quote(name),
                )


def _unknown_stages(parts: ValidParts) -> Iterator[str]:
    lists = {key: getattr(parts, key) for key in (*STAGED_LISTS, "checks")}
    lists["section.regions"] = numbered_items(parts.section.regions if parts.section else ())
    named = {f"{key}[{n}].stages": item.stages or () for key in lists for n, item in lists[key].items()}
    named |= {f"checks[{n}].stage": (check.stage,) for n, check in parts.checks.items() if check.stage}
    known = list(parts.stage_names.values())
    for place, names in named.items():
        if len(set(names)) < len(names):
            yield gettext("{place}: a stage is repeated: name each once", place=place)
        for name in names:
            if name not in known:
                cure = did_you_mean(name, known) or gettext("add it to [[stages]], or correct the name")
                yield gettext(
                    "{place}: there is no stage {name}: {cure}", place=place, name=quote(name), cure=cure
                )


def _joint_materials(parts: ValidParts) -> Iterator[str]:
    for index, joint in parts.joints.items():
        if (material := parts.materials.get(joint.material)) is None:
            continue
        place = f"joints[{index}].material: {quote(joint.material)}"
        if material.bedding or material.envelope or material.cu_ratio:
            yield gettext(
                "{place} has a strength that a joint cannot have: give it only c and phi, or cu", place=place
            )
        elif not (material.drained or material.undrained):
            yield gettext(
                "{place} has no strength that a joint can have: give it c and phi, or cu", place=place
            )
        if material.ru is not None or material.piezometric_line or not material.pore_pressure:
            yield (
                gettext(
                    "{place} has its own pore pressure, but a joint takes that of the soil beside it: remove its "
                    "ru, piezometric_line or pore_pressure, or draw the joint as a thin region",
                    place=place,
                )
            )


def _excess(parts: ValidParts) -> Iterator[str]:
    if (section := parts.section) is None:
        return
    if len(section.strata) + len(section.regions) > MAX_PARTS:
        yield gettext(
            "section: it has more than {max_parts} strata and regions: merge those of one material",
            max_parts=MAX_PARTS,
        )
    lines = [section.ground, *(s.top for s in section.strata), *(r.polygon for r in section.regions)]
    lines += [
        parts.water.table if parts.water else None,
        *(m.piezometric_line for m in parts.materials.values()),
    ]
    lines += [joint.line for joint in parts.joints.values()]
    if (count := sum(len(line or ()) for line in lines)) > MAX_VERTICES:
        yield gettext(
            "section: with the water it has {count:,} points, over the limit of {max_vertices:,}: simplify it",
            count=count,
            max_vertices=MAX_VERTICES,
        )
