"""The values of every slice of every surface, as data for the script. As markup they would be ten times the size."""

from typing import Any

from slopestab.i18n.language import Language, Message
from slopestab.report.html.shown_check import ListedSurface, ShownCheck
from slopestab.report.tables.critical_surface import slices_table
from slopestab.results.table import Column, one_line

_OPTIONAL = ("seismic-x", "seismic-y", "load-x", "load-y", "support-x", "support-y")
_INERTIA, _LOADS = Message("seismic inertia"), Message("loads and free water")
_SUPPORTS = Message("supports, as mobilised")
# What the symbols of the slice table mean.
_MEANINGS = {
    "width": Message("width"),
    "alpha": Message("slope of the base"),
    "length": Message("length of the base"),
    "height": Message("height"),
    "c": Message("design cohesion"),
    "phi": Message("design friction angle"),
    "pore-pressure": Message("pore pressure"),
    "weight": Message("weight"),
    "seismic-x": _INERTIA,
    "seismic-y": _INERTIA,
    "load-x": _LOADS,
    "load-y": _LOADS,
    "support-x": _SUPPORTS,
    "support-y": _SUPPORTS,
    "base-normal": Message("total normal force"),
    "base-shear": Message("mobilised shear"),
    "base-strength": Message("shear strength"),
    "interslice-normal": Message("normal force, right side"),
    "interslice-shear": Message("shear force, right side"),
    "thrust-y": Message("level of E"),
    "first-normal": Message("normal stress in step 1"),
    "first-shear": Message("shear stress in step 1"),
    "su": Message("undrained strength"),
}


def slice_values(check: ShownCheck, surface: ListedSurface, origin_x: float) -> dict[str, Any]:
    """The x of the `edges`, the `headings` in each language, and the `rows`, each with tabs between its cells.

    A row is stored once, with decimal points. Its first cell is the material, and the others are numbers.
    """
    whole = slices_table([check.with_only(surface)], Language.EN)
    table = whole.without("check", "slice", "material", "x", "y").without_zeros(*_OPTIONAL).without_empty()
    materials = map(one_line, surface.result.slices.material)
    return {
        "edges": [round(x - origin_x, 4) for x in surface.result.slices.x],
        "units": ["", *(column.unit for column in table.columns)],
        "headings": {
            language: [
                language.tr("Material at the base"),
                *(_heading(one, language) for one in table.columns),
            ]
            for language in Language
        },
        "rows": ["\t".join([name, *row]) for name, row in zip(materials, table.texts(), strict=True)],
    }


def _heading(column: Column, language: Language) -> str:
    meaning = _MEANINGS.get(column.key)
    return f"{column.heading}: {meaning.text(language)}" if meaning else column.heading
