"""The tables of a site-response study: its layers, its curves, or its spectrum as STRATA exports it."""

from collections.abc import Sequence

from slopestab.io.seismic.site_tables import METRES, THICKNESS, VS, in_row
from slopestab.io.tables import Column, Table
from slopestab.model.errors import InputError
from slopestab.model.site_response import Curves, SoilLayer
from slopestab.seismic_action.spectra import GRAVITY

_PERCENT = {"%": 1.0}
_DAMPING = ("D", "smorzamento", "damping ratio")

LAYERS = (
    Column("thickness", THICKNESS, METRES),
    VS,
    Column("gamma", ("unit weight", "peso di volume", "peso"), {"kN/m³": 1}),
    Column("curves", ("curve",), required=False),
    Column("damping", _DAMPING, _PERCENT, required=False),
)
CURVES = (
    Column("strain", ("γ", "deformazione", "shear strain"), _PERCENT),
    Column("modulus", ("G/G0", "G/Go", "G/Gmax", "modulo"), {"-": 1}),
    Column("damping", _DAMPING, _PERCENT),
)
SPECTRUM = (
    Column("period", ("T", "periodo"), {"s": 1}),
    Column(
        "sa",
        ("median", "mean", "se", "psa", "mediana", "media", "medio", "average", "spectral acceleration"),
        {"g": 1, "m/s²": 1 / GRAVITY, "cm/s²": 0.01 / GRAVITY},
    ),
)


def layers_of(table: Table) -> Sequence[SoilLayer]:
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


def curves_of(table: Table) -> Curves:
    columns = {column.key: table.numbers(column.key) for column in CURVES}
    try:
        return Curves(**columns)
    except InputError as error:
        raise InputError(f"{table.sheet}: {str(error).splitlines()[0].removeprefix('Curves: ')}") from None


def spectrum_of(table: Table) -> list[tuple[float, float]]:
    """(T, Sa) with rising periods, whichever way the table runs."""
    pairs = list(zip(table.numbers("period"), table.numbers("sa"), strict=True))
    for index, (_, sa) in enumerate(pairs):
        if not 0 <= sa <= 8:
            raise InputError(
                f"{table.place(index, 'sa')}: {sa:g} is not in g: state its unit, as in Sa (m/s²)"
            )
    return sorted(pairs)
