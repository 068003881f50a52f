"""The tables that [seismic] names: Vs profiles, sites, and the layers, curves or spectrum of a site response."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

from slopestab.io.tables import ColumnSpec, InputTable
from slopestab.model.errors import InputError
from slopestab.model.seismic import LIMIT_STATES, Site
from slopestab.model.site_response import Curves, SoilLayer
from slopestab.seismic_action.spectra import GRAVITY

METRES = {"m": 1, "cm": 0.01}
VELOCITY = {"m/s": 1, "km/s": 1000}
VS = ColumnSpec("vs", ("velocity", "velocità", "shear velocity", "velocità onde S"), VELOCITY)
THICKNESS = ("h", "spessore", "spess")

PROFILE = (
    ColumnSpec("thickness", THICKNESS, METRES, required=False),
    # A bare "depth" could be that of the top or of the base.
    ColumnSpec("bottom", ("base", "depth to base", "profondità base", "letto"), METRES, required=False),
    VS,
)

_TEXTS = {
    "name": ("site", "nome", "sito", "località", "opera", "progressiva", "chainage"),
    "latitude": ("lat", "latitudine"),
    "longitude": ("lon", "long", "longitudine"),
    "datum": (),
    "island": ("isola",),
    "use_class": ("class", "classe", "classe d'uso"),
    "soil": (
        "suolo",
        "sottosuolo",
        "categoria",
        "categoria di sottosuolo",
        "categoria sottosuolo",
        "soil category",
    ),
    "topography": ("topografia", "categoria topografica", "topographic category"),
    "vs_profile": ("profile", "profilo", "profilo vs"),
}
_CAPITALS = ("datum", "use_class", "soil", "topography")
_NUMBERS = (
    ColumnSpec("nominal_life", ("VN", "vita nominale"), {"years": 1}, required=False),
    ColumnSpec("reference_period", ("VR", "periodo di riferimento"), {"years": 1}, required=False),
    ColumnSpec("vs_eq", ("vs30", "vs"), VELOCITY, required=False),
    ColumnSpec("bedrock_depth", ("substrato", "profondità substrato", "bedrock"), METRES, required=False),
    ColumnSpec("foundation_depth", ("profondità fondazione", "piano di posa"), METRES, required=False),
    ColumnSpec("n_spt", ("nspt30",), required=False),
    ColumnSpec("cu", ("cu30",), {"kPa": 1}, required=False),
    ColumnSpec("slope_angle", ("inclinazione", "slope"), {"°": 1}, required=False),
    ColumnSpec("relative_height", ("h/H",), required=False),
)
_HAZARD = {
    (state, key): ColumnSpec(
        f"{state} {key}", (f"{key} {state}", f"{other} {state}", f"{state} {other}"), units, False
    )
    for state in LIMIT_STATES
    for key, other, units in (("ag", "ag/g", {"g": 1.0}), ("f0", "Fo", {}), ("tc_star", "Tc", {"s": 1.0}))
}
SITES = (
    *(ColumnSpec(key, names, required=key == "name") for key, names in _TEXTS.items()),
    *_NUMBERS,
    *_HAZARD.values(),
)
_ENDLESS = ("∞", "inf", "oo", "semispazio", "half-space", "halfspace")

_PERCENT = {"%": 1.0}
_DAMPING = ("D", "smorzamento", "damping ratio")

LAYERS = (
    ColumnSpec("thickness", THICKNESS, METRES),
    VS,
    ColumnSpec("gamma", ("unit weight", "peso di volume", "peso"), {"kN/m³": 1}),
    ColumnSpec("curves", ("curve",), required=False),
    ColumnSpec("damping", _DAMPING, _PERCENT, required=False),
)
CURVES = (
    ColumnSpec("strain", ("γ", "deformazione", "shear strain"), _PERCENT),
    ColumnSpec("modulus", ("G/G0", "G/Go", "G/Gmax", "modulo"), {"-": 1}),
    ColumnSpec("damping", _DAMPING, _PERCENT),
)
SPECTRUM = (
    ColumnSpec("period", ("T", "periodo"), {"s": 1}),
    ColumnSpec(
        "sa",
        ("median", "mean", "se", "psa", "mediana", "media", "medio", "average", "spectral acceleration"),
        {"g": 1, "m/s²": 1 / GRAVITY, "cm/s²": 0.01 / GRAVITY},
    ),
)


def profile_of(table: InputTable) -> list[list[float]]:
    """[thickness, Vs] from the ground down. An empty last thickness is a half-space, and becomes 0."""
    key = next((key for key in ("thickness", "bottom") if key in table.columns), None)
    if key is None:
        raise InputError(
            f"{table.sheet} has no column for thickness, nor for bottom, the depth of each base: add one"
        )
    velocities = table.numbers("vs")
    endless = table.texts(key)[-1].casefold() in ("", "-", *_ENDLESS)
    finite = InputTable(
        table.sheet, table.rows[: -1 if endless else None], table.columns, table.sizes, table.notices
    )
    thicknesses = finite.numbers(key)
    if key == "bottom":
        thicknesses = [round(bottom - top, 9) for top, bottom in pairwise([0.0, *thicknesses])]
    profile = [list(pair) for pair in zip([*thicknesses, 0.0], velocities, strict=False)]
    for index, layer in enumerate(profile):
        in_row(table, index, Site, {"vs_profile": [layer] if index == len(profile) - 1 else [layer, layer]})
    return profile


def sites_of(table: InputTable, read_profile: Callable[[str], list[list[float]]]) -> list[Site]:
    """A site for each row. An empty cell leaves its key to [seismic]."""
    columns: dict[str, list[Any]] = {key: table.texts(key) for key in _TEXTS}
    columns |= {c.key: table.optional_numbers(c.key) for c in (*_NUMBERS, *_HAZARD.values())}
    sites, problems = [], []
    for index in range(len(table.rows)):
        keys = {key: cells[index] for key, cells in columns.items() if cells[index] not in ("", "-", None)}
        keys |= {key: keys[key].upper().replace(" ", "") for key in _CAPITALS if key in keys}
        for (state, key), column in _HAZARD.items():
            if column.key in keys:
                keys.setdefault("hazard", {}).setdefault(state, {})[key] = keys.pop(column.key)
        try:
            if "vs_profile" in keys:
                keys["vs_profile"] = read_profile(keys["vs_profile"])
            sites.append(in_row(table, index, Site, keys))
        except InputError as error:
            problems.append(str(error))
    if problems:
        raise InputError("\n".join(problems[:10]))
    return sites


def in_row(table: InputTable, index: int, model: Callable[..., Any], keys: dict[str, Any]) -> Any:
    """The model object, or its refusal at the row."""
    try:
        return model(**keys)
    except InputError as error:
        raise InputError(f"{table.place(index)}: {str(error).splitlines()[0].partition(': ')[2]}") from None


def layers_of(table: InputTable) -> Sequence[SoilLayer]:
    columns = {key: table.numbers(key) for key in ("thickness", "vs", "gamma")}
    curves, damping = table.texts("curves"), table.optional_numbers("damping")
    return [
        in_row(
            table,
            index,
            SoilLayer,
            {key: cells[index] for key, cells in columns.items()}
            | {"curves": curves[index] or None, "damping": damping[index]},
        )
        for index in range(len(table.rows))
    ]


def curves_of(table: InputTable) -> Curves:
    columns = {column.key: table.numbers(column.key) for column in CURVES}
    try:
        return Curves(**columns)
    except InputError as error:
        raise InputError(f"{table.sheet}: {str(error).splitlines()[0].removeprefix('Curves: ')}") from None


def spectrum_of(table: InputTable) -> list[tuple[float, float]]:
    """(T, Sa) with rising periods, whichever way the table runs."""
    pairs = list(zip(table.numbers("period"), table.numbers("sa"), strict=True))
    for index, (_, sa) in enumerate(pairs):
        if not 0 <= sa <= 8:
            raise InputError(
                f"{table.place(index, 'sa')}: {sa:g} is not in g: state its unit, as in Sa (m/s²)"
            )
    return sorted(pairs)
