"""The shapefiles of Shp2SSAP, the QGIS plugin that prepares SSAP models, with their fields made plain.

The fields are those of the plugin's README (github.com/lsulli/shp2ssap, version 2.0.4). SSAP says what a line is,
and SSAP_ID numbers the strata from the top down.
"""

from dataclasses import replace

from slopestab.i18n.language import gettext
from slopestab.io.gis import notices
from slopestab.io.gis.attributes import attribute_sheet, has_field
from slopestab.io.gis.features import FeatureTable
from slopestab.io.tables.worksheet import RawCell
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.problems import quote

_LINES = {"fld": "water", "svr": "load", "sin": "slip"}
_SOIL = ("PHI", "C", "CU", "GAMMA", "GAMMASAT", "SIGCI", "GSI", "MI", "D")


def is_ssap(table: FeatureTable) -> bool:
    return has_field(table, "SSAP") and has_field(table, "SSAP_ID")


def with_plain_fields(table: FeatureTable, found: list[Notice]) -> FeatureTable:
    """Each feature gets a name, and keeps only the values that the plugin would pass to SSAP."""
    sheet, features = attribute_sheet(table), []
    for feature in table.features:
        fields = {key.upper(): value for key, value in feature.attributes.items()}
        kind, number = str(fields.pop("SSAP", "")).lower(), fields.pop("SSAP_ID", "")
        undrained = str(fields.pop("DR_UNDR", "")).upper() == "U"
        if fields.pop("EXCLUDE", 0) == 1:
            found.append(notices.EXCLUDED(table=sheet, number=feature.number))
            continue
        if kind in _LINES:
            name, unused = _LINES[kind], list(_SOIL)
        elif kind == "dat" and isinstance(number, float):
            name, (unused, reason) = f"layer_{number:g}", _unused_strengths(fields, undrained)
            if keys := ", ".join(key for key in unused if fields.get(key)):
                found.append(notices.STRENGTH_CHOSEN(table=sheet, material=name, keys=keys, field=reason))
        else:
            raise InputError(
                gettext(
                    "{place}: its SSAP is {kind} and its SSAP_ID {number}: write dat with the stratum's "
                    "number, or fld, svr or sin",
                    place=sheet.place(feature.number),
                    kind=quote(kind),
                    number=quote(number),
                )
            )
        unused += ["VAL1"] * (kind != "svr") + ["GAMMASAT"] * (not fields.get("GAMMASAT"))
        kept = {key: "" if key in unused else value for key, value in fields.items()}
        features.append(feature._replace(attributes=kept | {"name": name}))
    return replace(table, features=features)


def _unused_strengths(fields: dict[str, RawCell], undrained: bool) -> tuple[list[str], str]:
    """The fields of the strengths that do not apply, and the field that says so."""
    if fields.get("SIGCI"):
        return ["PHI", "C", "CU"], "SIGCI"
    return (["PHI", "C"] if undrained else ["CU"]), "DR_UNDR"
