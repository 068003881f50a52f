"""The tables that [seismic] names: sites, and the layers, curves or spectrum of a site response."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from slopestab.i18n.language import Message, gettext
from slopestab.io.tables import ColumnSpec, InputTable, notices
from slopestab.io.tables.units import UNIT_WEIGHTS
from slopestab.io.tables.words import has_words
from slopestab.model.errors import InputError
from slopestab.model.problems import quote
from slopestab.model.seismic import LIMIT_STATES, Site
from slopestab.model.site_response import Curves, SoilLayer
from slopestab.seismic_action.spectra import GRAVITY

METRES = {"m": 1, "cm": 0.01}
VELOCITY = {"m/s": 1, "km/s": 1000}
VS = ColumnSpec(
    "vs",
    (
        "velocity",
        "velocità",
        "shear velocity",
        "velocità onde S",
        "velocità onde di taglio",
        "shear wave velocity",
    ),
    VELOCITY,
    beside=("strato", "delle"),
    excludes="vp|onde p|compressione",
    usual=(20, 5000),
)
THICKNESS = ColumnSpec(
    "thickness",
    ("h", "spessore", "spess", "spessori", "potenza"),
    METRES,
    beside=("strato", "layer"),
    usual=(0.05, 500),
)

_Text = partial(ColumnSpec, required=False, text=True)
_CATEGORY = ("categoria", "cat", "categ", "category", "classe", "class", "tipo", "type")
_TEXTS = (
    ColumnSpec("name", ("site", "nome", "sito", "località", "opera", "progressiva", "chainage"), text=True),
    _Text("latitude", ("lat", "latitudine"), hints=r"lat|latitud\w+"),
    _Text("longitude", ("lon", "long", "longitudine"), hints=r"lon|lng|longitud\w+"),
    _Text("datum"),
    _Text("island", ("isola",)),
    _Text(
        "use_class",
        ("class", "classe", "classe d'uso", "classe uso", "cl. uso"),
        hints="uso|use",
        cells="I{1,3}|IV",
    ),
    _Text(
        "soil",
        ("suolo", "sottosuolo", "categoria", "sottos", "subsoil", "ground type"),
        beside=_CATEGORY,
        hints=r"suolo|sottos\w*|(?:sub)?soil|stratigr\w*",
        excludes=r"topo\w*",
        cells="[A-E]",
    ),
    _Text(
        "topography",
        ("topografia", "topografica", "topografiche", "topographic", "topogr", "topo", "top"),
        beside=(*_CATEGORY, "condizioni", "condizione"),
        hints=r"topo\w*|st",
        cells="[Tt] ?[1-4]",
    ),
    _Text("vs_profile", ("profile", "profilo", "profilo vs")),
)
_CAPITALS = ("datum", "use_class", "soil", "topography")
_NUMBERS = (
    ColumnSpec("nominal_life", ("VN", "vita nominale"), {"years": 1}, required=False, hints="vita|life"),
    ColumnSpec("reference_period", ("VR", "periodo di riferimento"), {"years": 1}, required=False),
    ColumnSpec("vs_eq", ("vs30", "vs"), VELOCITY, required=False, hints=r"vs\w*", usual=(20, 5000)),
    ColumnSpec(
        "bedrock_depth",
        ("substrato", "profondità substrato", "bedrock"),
        METRES,
        required=False,
        beside=("prof", "h", "depth"),
        hints="substrato|bedrock",
    ),
    ColumnSpec("foundation_depth", ("profondità fondazione", "piano di posa"), METRES, required=False),
    ColumnSpec("n_spt", ("nspt30",), required=False),
    ColumnSpec("cu", ("cu30",), {"kPa": 1}, required=False),
    ColumnSpec("slope_angle", ("inclinazione", "slope"), {"°": 1}, required=False),
    ColumnSpec("relative_height", ("h/H",), required=False),
)
_HAZARD = {
    (state, key): ColumnSpec(
        f"{state} {key}",
        (f"{key} {state}", f"{other} {state}", f"{state} {other}"),
        units,
        False,
        hints=hints if state == "SLV" else "",
        advice=Message(
            'add its limit state to the header, as in "{other} SLV"', other=other.removesuffix("/g")
        ),
    )
    for state in LIMIT_STATES
    for key, other, units, hints in (
        ("ag", "ag/g", {"g": 1.0}, "ag|pga"),
        ("f0", "Fo", {}, "f[0o]"),
        ("tc_star", "Tc", {"s": 1.0}, "tc"),
    )
}
SITES = (
    *_TEXTS,
    *_NUMBERS,
    *_HAZARD.values(),
)

_PERCENT = {"%": 1.0}
_DAMPING = ("D", "smorzamento", "damping ratio")

LAYERS = (
    THICKNESS,
    VS,
    ColumnSpec("gamma", ("unit weight", "peso di volume", "peso"), UNIT_WEIGHTS, usual=(5, 35)),
    _Text("curves", ("curve",)),
    ColumnSpec("damping", _DAMPING, _PERCENT, required=False),
)
CURVES = (
    ColumnSpec("strain", ("γ", "deformazione", "shear strain"), _PERCENT),
    ColumnSpec("modulus", ("G/G0", "G/Go", "G/Gmax", "modulo"), {"-": 1, "%": 0.01}),
    ColumnSpec("damping", _DAMPING, _PERCENT),
)
_NOT_ACCELERATION = r"p?sv|sd|velocit\w+|spostament\w|displacement|ratio|rapporto|fourier|stdev|transfer"
SPECTRUM = (
    ColumnSpec("period", ("T", "periodo"), {"s": 1}),
    ColumnSpec(
        "sa",
        ("mean", "se", "psa", "media", "medio", "average", "spectral acceleration"),
        {"g": 1, "m/s²": 1 / GRAVITY, "cm/s²": 0.01 / GRAVITY},
        fallbacks=("median", "mediana"),
        unnamed="only-other",
    ),
)


def sites_of(table: InputTable, read_profile: Callable[[str], list[list[float]]]) -> list[Site]:
    """A site for each row. An empty cell leaves its key to [seismic]."""
    columns: dict[str, list[Any]] = {column.key: table.texts(column.key) for column in _TEXTS}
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
    header = table.headings[table.columns["sa"]]
    kinds = [header, *(str(row) for row in table.sheet.rows[:3] if has_words("strata output", str(row)))]
    if wrong := next((text for text in kinds if has_words(_NOT_ACCELERATION, text)), None):
        raise InputError(
            gettext(
                "{sheet}: {wrong} is no spectrum of accelerations: export that one",
                sheet=table.sheet,
                wrong=quote(wrong),
            )
        )
    if has_words("mediana?", header):
        table.notices.append(notices.MEDIAN_SPECTRUM(table=table.sheet, header=quote(header)))
    pairs = list(zip(table.numbers("period"), table.numbers("sa"), strict=True))
    for index, (_, sa) in enumerate(pairs):
        if not 0 <= sa <= 8:
            raise InputError(
                gettext(
                    "{place}: {sa:g} is not in g: state its unit, as in Sa (m/s²)",
                    place=table.place(index, "sa"),
                    sa=sa,
                )
            )
    return sorted(pairs)
