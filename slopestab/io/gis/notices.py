"""Warnings about GIS files."""

from slopestab.model.notice import NoticeTemplate

READER_SAYS = NoticeTemplate("gis-reader-warning", "{file}: the GIS library reports: {text}")
NO_GEOMETRY = NoticeTemplate(
    "gis-no-geometry",
    "{table}: features without a line or a polygon are left out ({count}), starting with number {first}.",
)
PLAIN_TABLE = NoticeTemplate("gis-no-geometry", "{table} has no geometry, and is not read.")
EXCLUDED = NoticeTemplate("gis-excluded", "{table}: feature {number} is left out, because its EXCLUDE is 1.")
NO_SOIL = NoticeTemplate(
    "gis-attributes-unused",
    "{table}: feature {number} is named {name}, which is no soil, so its soil values are not read.",
)
STRENGTH_CHOSEN = NoticeTemplate(
    "gis-strength-chosen", "{table}: the material {material} is read without {keys}, as its {field} asks."
)
ATTRIBUTES_UNUSED = NoticeTemplate(
    "gis-attributes-unused",
    "{table}: the soil values in its attributes are NOT read, because the materials come from a table.",
)
