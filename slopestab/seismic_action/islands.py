"""The islands that lie outside the national grid (D.M. 14/01/2008, Allegato B, Tabella 2)."""

from typing import NamedTuple

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.problems import did_you_mean, quote
from slopestab.seismic_action.geodesy import LatLon, distance

# ag in g, F0 and Tc* at the nine return periods.
_SARDINIA = (
    (0.0186, 2.61, 0.273), (0.0235, 2.67, 0.296), (0.0274, 2.7, 0.303),
    (0.0314, 2.73, 0.307), (0.0351, 2.78, 0.313), (0.0393, 2.82, 0.322),
    (0.05, 2.88, 0.34), (0.0603, 2.98, 0.372), (0.0747, 3.09, 0.401),
)  # fmt: skip
_VENTOTENE = (
    (0.0239, 2.61, 0.245), (0.0303, 2.61, 0.272), (0.0347, 2.61, 0.298),
    (0.0389, 2.66, 0.326), (0.043, 2.69, 0.366), (0.0481, 2.71, 0.401),
    (0.06, 2.92, 0.476), (0.0707, 3.07, 0.517), (0.0852, 3.27, 0.564),
)  # fmt: skip
_USTICA = (
    (0.0429, 2.5, 0.4), (0.0554, 2.5, 0.4), (0.0661, 2.5, 0.4),
    (0.0776, 2.5, 0.4), (0.0901, 2.5, 0.4), (0.1056, 2.5, 0.4),
    (0.15, 2.5, 0.4), (0.1967, 2.5, 0.4), (0.2725, 2.5, 0.4),
)  # fmt: skip
_ALICUDI = (
    (0.035, 2.7, 0.4), (0.0558, 2.7, 0.4), (0.0807, 2.7, 0.4),
    (0.102, 2.7, 0.4), (0.1214, 2.7, 0.4), (0.146, 2.7, 0.4),
    (0.2471, 2.7, 0.4), (0.3212, 2.7, 0.4), (0.4077, 2.7, 0.4),
)  # fmt: skip
_LIPARI = (
    (0.0618, 2.45, 0.287), (0.0817, 2.48, 0.29), (0.0983, 2.51, 0.294),
    (0.1166, 2.52, 0.29), (0.1354, 2.56, 0.29), (0.158, 2.56, 0.292),
    (0.22, 2.58, 0.306), (0.2823, 2.65, 0.316), (0.3746, 2.76, 0.324),
)  # fmt: skip


class Island(NamedTuple):
    """`centre` and `reach`, in km, are rough: they only tell whether coordinates can be on the island."""

    name: str
    table: tuple[tuple[float, float, float], ...]
    centre: LatLon
    reach: float
    other_names: tuple[str, ...] = ()


ISLANDS = (
    Island("Sardegna", _SARDINIA, (40.05, 9.0), 165, ("Sardinia",)),
    Island(
        "Arcipelago Toscano",
        _SARDINIA,
        (42.8, 10.3),
        100,
        ("Elba", "Giglio", "Capraia", "Gorgona", "Pianosa", "Montecristo", "Giannutri"),
    ),
    Island("Egadi", _SARDINIA, (37.96, 12.22), 22, ("Favignana", "Levanzo", "Marettimo")),
    Island("Pantelleria", _SARDINIA, (36.79, 11.99), 12),
    Island("Lampedusa", _SARDINIA, (35.51, 12.58), 10),
    Island("Linosa", _SARDINIA, (35.87, 12.87), 6),
    Island("Ponza", _SARDINIA, (40.91, 12.97), 7),
    Island("Palmarola", _SARDINIA, (40.94, 12.86), 4),
    Island("Zannone", _SARDINIA, (40.97, 13.06), 4),
    Island("Ventotene", _VENTOTENE, (40.79, 13.43), 5),
    Island("Santo Stefano", _VENTOTENE, (40.79, 13.45), 4),
    Island("Ustica", _USTICA, (38.71, 13.18), 6),
    Island("Tremiti", _USTICA, (42.14, 15.55), 22),
    Island("Alicudi", _ALICUDI, (38.54, 14.35), 5),
    Island("Filicudi", _ALICUDI, (38.57, 14.56), 6),
    Island("Panarea", _LIPARI, (38.64, 15.07), 7),
    Island("Stromboli", _LIPARI, (38.79, 15.21), 6),
    Island("Lipari", _LIPARI, (38.49, 14.94), 8),
    Island("Vulcano", _LIPARI, (38.40, 14.97), 7),
    Island("Salina", _LIPARI, (38.56, 14.84), 7),
)


def island_named(name: str) -> Island:
    """The island, whatever the letter case."""
    known = {spelling: island for island in ISLANDS for spelling in (island.name, *island.other_names)}
    for spelling, island in known.items():
        if spelling.casefold() == " ".join(name.split()).casefold():
            return island
    cure = did_you_mean(name, known) or gettext(
        "write one of {islands}.", islands=", ".join(island.name for island in ISLANDS)
    )
    raise InputError(
        gettext(
            "island: {name} is not in the code's table of islands: {cure} Sicily and the other islands are "
            "in the grid: give latitude and longitude",
            name=quote(name),
            cure=cure,
        )
    )


def island_near(place: LatLon) -> Island | None:
    """The nearest island within whose reach the place lies."""
    near = [island for island in ISLANDS if distance(place, island.centre) <= island.reach]
    return min(near, key=lambda island: distance(place, island.centre), default=None)
