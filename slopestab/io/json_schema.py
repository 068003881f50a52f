"""The JSON Schema of a project file, for editors: the model's, with what the readers add to it."""

import json
from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from slopestab.io.dxf.keys import DrawingKeys
from slopestab.io.layer_items import LAYERED_LISTS
from slopestab.io.places import POINT_LISTS, SEEPAGE_TABLES
from slopestab.io.seismic import FILE_KEYS, FILLED_KEYS, STUDY_RECORDS
from slopestab.io.seismic.accelerograms import RecordFile
from slopestab.io.tables.options import TableFile
from slopestab.model.project import Project

Schema = dict[str, Any]

# pydantic leaves its own names on the bounds of a number that has a validator.
_BOUNDS = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum", "lt": "exclusiveMaximum"}
_TEXT = {"type": "string", "minLength": 1}


def schema_text() -> str:
    """The schema, as docs/project.schema.json holds it."""
    return json.dumps(_project_schema(), indent=1) + "\n"


def _project_schema() -> Schema:
    root, in_file = _of(Project), _of(TableFile)
    for pattern in ("provenance", *FILLED_KEYS):
        table, _, key = pattern.rpartition(".")
        for node in _at(root, table):
            node.get("properties", {}).pop(key, None)
    section = root["properties"]["section"]
    section["properties"] |= _of(DrawingKeys)["properties"]
    region = section["properties"]["regions"]["items"]
    region["properties"]["inside"] = region["properties"]["polygon"]["items"]
    region["required"].remove("polygon")
    region["anyOf"] = [{"required": ["polygon"]}, {"required": ["inside"]}]
    for table, listed in LAYERED_LISTS.items():
        item = root["properties"][table]["items"]
        item["properties"]["layer"] = _TEXT | {
            "description": "a layer of the drawing: one item for each line"
        }
        placed = [key for key in item["required"] if key in listed.gives]
        item["required"] = [key for key in item["required"] if key not in placed]
        item["anyOf"] = [{"required": placed}, {"required": ["layer"]}]

    materials = root["properties"]["materials"]
    # Beside a table, [materials.NAME] may only add keys to a row.
    added = {key: value for key, value in materials["additionalProperties"].items() if key != "required"}
    for pattern in (*(slot.pattern for slot in POINT_LISTS), *FILE_KEYS):
        for node in list(_at(root, pattern)):
            _allow(node, _TEXT, in_file)
    for table in SEEPAGE_TABLES:
        for node in list(_at(root, f"{table}.drains")):
            _allow(node, _TEXT, in_file)
    for pattern in ("seismic.site_response.records", STUDY_RECORDS):
        for node in _at(root, f"{pattern}.*"):
            node.clear()
            node["anyOf"] = [_TEXT, _of(RecordFile)]
    _allow(materials, _TEXT, in_file | {"additionalProperties": added})

    # A file with only [seismic] serves `slopestab seismic`.
    root["required"] = ["format"]
    root["anyOf"] = [
        {"required": ["materials", "section"]},
        {"required": ["section"], "properties": {"section": {"required": ["gis"]}}},
        {"required": ["seismic"]},
    ]
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": "slopestab project file"} | root


def _of(model: type[BaseModel]) -> Schema:
    schema = model.model_json_schema()
    return _simplify(schema, schema.pop("$defs", {}))


def _simplify(node: Schema, definitions: Schema) -> Schema:
    """In draft 7, which editors know; without references, and without the null that TOML lacks."""
    node = {_BOUNDS.get(key, key): value for key, value in node.items() if key != "title"}
    if "description" in node:
        # The keys of a class are described where they stand.
        node["description"] = node["description"].partition("\n\nAttributes:")[0]
    if node.get("default") in (None, []):
        node.pop("default", None)
    if reference := node.pop("$ref", None):
        return _simplify(definitions[reference.rpartition("/")[2]] | node, definitions)
    if options := node.pop("anyOf", None):
        options = [option for option in options if option != {"type": "null"}]
        if len(options) == 1:
            return _simplify(options[0] | node, definitions)
        node["anyOf"] = [_simplify(option, definitions) for option in options]
    for key in ("items", "additionalProperties", "propertyNames"):
        if isinstance(node.get(key), dict):
            node[key] = _simplify(node[key], definitions)
    if items := [_simplify(item, definitions) for item in node.pop("prefixItems", ())]:
        node["items"] = items[0] if all(item == items[0] for item in items) else items
    if "properties" in node:
        node["properties"] = {key: _simplify(value, definitions) for key, value in node["properties"].items()}
    # Sorted, so that the text does not depend on the version of pydantic.
    return dict(sorted(node.items()))


def _at(node: Schema, pattern: str) -> Iterator[Schema]:
    """The schemas at a dotted path, in which * stands for every key or item."""
    if not pattern:
        yield node
        return
    step, _, rest = pattern.partition(".")
    for option in (node, *node.get("anyOf", ())):
        below = option.get("properties", {}).get(step)
        if step == "*":
            below = option.get("items", option.get("additionalProperties"))
        if isinstance(below, dict):
            yield from _at(below, rest)


def _allow(node: Schema, *others: Schema) -> None:
    options = node["anyOf"] if set(node) == {"anyOf"} else [dict(node)]
    node.clear()
    node["anyOf"] = [*options, *others]
