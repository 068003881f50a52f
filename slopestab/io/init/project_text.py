"""A plan as a commented project file."""

import json
import re
import textwrap
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from slopestab.i18n.language import Message, gettext
from slopestab.io.init.loads_and_supports import DrawnItem
from slopestab.io.init.plan import SectionPlan

_SOIL = {
    "gamma": Message("unit weight, kN/m³"),
    "gamma_sat": Message("under water; default: gamma"),
    "c": Message("effective cohesion, kPa"),
    "phi": Message("friction angle, degrees"),
    "cu": Message("undrained strength, kPa, in place of c and phi"),
}
_SECTION = {
    "attributes": Message("which field is which"),
    "unroll": Message("the levels are in z: x is the distance along the ground's line"),
    "units": Message('of the drawing: "m", "cm" or "mm". To change it, run init again with --units'),
    "exaggeration": Message("vertical over horizontal scale of the drawing"),
    "shift": Message("added to every point, in m"),
    "window": Message("the part of the sheet that is read, in the drawing's coordinates"),
    "tolerance": Message("the widest gap that is closed, in m"),
    "leave_out": Message("layers, kinds of entity, or #handles"),
    "boundaries": Message("the layers whose lines bound the faces"),
    "bottom": Message("level of the hard base"),
}
_END = Message(
    """
# [seismic]
# amax =                        # peak acceleration at the surface, in g

# With no [[checks]], the whole section is searched in a static check, and in a seismic one if there is a [seismic].
# [[checks]]
# name = "static"
# situation = "static"
# work = "cut-or-fill"          # or "natural-slope", "wall", "pile-wall"
"""
)


def project_text(
    plan: SectionPlan,
    title: str,
    loads_and_supports: Sequence[DrawnItem],
    notes: Sequence[str],
    units: str | None,
    soils: Mapping[str, Collection[str]] | None = None,
    table: str | None = None,
) -> str:
    """`notes` head the file. `units` are those assumed, if they are in doubt.

    `soils` are the keys that attributes, or the file `table`, give to each material.
    """
    lines = [
        gettext("# Check the soil values, then: slopestab run FILE.toml --out results")
        if soils
        else gettext("# Fill in the soil values, then: slopestab run FILE.toml --out results"),
        gettext(
            "# Metres, kPa, kN/m³ and degrees; y is up. A name in place of points is a layer of the drawing."
        ),
        "#",
        *(line for note in notes for line in _comment(note)),
        "",
        "format = 1",
        f"title = {_value(title)}",
        _noted('code = "NTC2018"', gettext('or "NTC2008"')),
        "",
        gettext("# Characteristic values: each check applies its own partial factors."),
        *_materials(plan, soils or {}, table),
        *_section(plan, units),
    ]
    if plan.water:
        lines += [
            "",
            "[water]",
            _noted(f"table = {_value(plan.water)}", gettext("above the ground it is ponded water")),
        ]
    lines += _stages(plan)
    named = set()
    for drawn in loads_and_supports:
        if drawn.layer not in named:
            lines += ["", *_fitting(drawn, plan)]
        named |= {drawn.layer} if drawn.by_layer else set()
    # A check that names no stage would leave the works out.
    last = f"# stages = {_value(plan.stage_names)}\n" if plan.is_staged else ""
    return "\n".join(lines) + f"\n{_END}{last}"


def _stages(plan: SectionPlan) -> Iterator[str]:
    for number, stage in enumerate(plan.stages()):
        yield ""
        if number == 0:
            yield gettext(
                "# Each stage is checked. Unless it gives its own, its ground and its water are those above."
            )
        yield "[[stages]]"
        yield from (f"{key} = {_value(value)}" for key, value in stage.items())


def _materials(plan: SectionPlan, soils: Mapping[str, Collection[str]], table: str | None) -> Iterator[str]:
    if table:
        yield from ("[materials]", f"file = {_value(table)}", "")
    numbers: dict[str, list[str]] = {}
    for number, part in enumerate(plan.parts, 1):
        numbers.setdefault(part.material, []).append(str(number))
    for name, places in numbers.items():
        if table and name in soils:
            continue
        key = name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _value(name)
        yield _noted(f"[materials.{key}]", gettext("{places} in the picture", places=", ".join(places)))
        if given := soils.get(name, ()):
            yield gettext(
                "# Each run reads {given} from the attributes. Add here only what they lack.",
                given=", ".join(given),
            )
        yield from (_noted(f"# {key} =", note) for key, note in _SOIL.items() if key not in given)
        yield ""


def _section(plan: SectionPlan, units: str | None) -> Iterator[str]:
    yield "[section]"
    for key, value in plan.section().items():
        yield _noted(f"{key} = {_value(value)}", _SECTION.get(key, ""))
        if key == "dxf" and plan.keys.units is None and units:
            yield _noted(
                f'# units = "{units}"',
                gettext("IN DOUBT: uncomment it if right; else run init again with --units"),
            )
    for number, part in enumerate(plan.parts, 1):
        stratum = number <= len(plan.strata)
        yield ""
        if number == 1 and stratum:
            yield gettext("# From the top down. A later stratum replaces earlier ones below its top.")
        if number == len(plan.strata) + 1:
            yield gettext("# A region lies over the strata and over earlier regions.")
        yield _noted(
            f"[[section.{'strata' if stratum else 'regions'}]]",
            gettext("{number} in the picture", number=number),
        )
        yield from (f"{key} = {_value(value)}" for key, value in plan.part_keys(part).items())


def _fitting(drawn: DrawnItem, plan: SectionPlan) -> Iterator[str]:
    off = "" if drawn.active else "# "
    advice = "" if drawn.active else gettext(" It does not count until it is uncommented.")
    yield from _comment(gettext("From layer {layer}.{advice}", layer=drawn.layer, advice=advice))
    yield f"{off}[[{drawn.table}]]"
    values = {key: value for key, value in drawn.values.items() if not drawn.by_layer or key == "kind"}
    values |= {"layer": drawn.layer} if drawn.by_layer else {}
    values |= {"stages": [plan.stage_names.after]} if drawn.later else {}
    yield from (f"{off}{key} = {_value(value)}" for key, value in values.items())
    yield from (_noted(f"# {key} =", unit) for key, unit in drawn.wanted.items())
    if drawn.active:
        yield _noted('action = "variable"', gettext('or "permanent", "non-structural"'))


def _noted(line: str, note: str | Message) -> str:
    return f"{line:<30}  # {note}" if note else line


def _comment(text: str) -> list[str]:
    printable = "".join(char if char.isprintable() else " " for char in text)
    return textwrap.wrap(printable, 110, initial_indent="# ", subsequent_indent="#    ")


def _value(value: Any) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{key} = {_value(item)}' for key, item in value.items())} }}"
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return repr(float(value)).removesuffix(".0")
