"""The national hazard grid (D.M. 14/01/2008, Allegati A and B): a site's cell, and its nodes' weights."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.seismic import GridCell, GridNode, Interpolation, Site
from slopestab.seismic_action.action import UsedNode
from slopestab.seismic_action.geodesy import LatLon, distance, to_ed50
from slopestab.seismic_action.islands import island_near

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

# From the north-west node of a cell to its four nodes.
_CORNERS = (0, 1, 222, 223)
# More than a cell's width and height, in degrees.
_NEARBY = 0.09
# Lets in a site typed on the grid's outer edge: half a metre.
_EDGE = 1e-4
_ITALY = ((35.0, 47.5), (6.0, 19.0))


@dataclass(frozen=True, eq=False)
class Grid:
    """A checked copy of the grid. `places` is (n, 2), in ED50; `values` is (n, 9, 3), with ag in g."""

    source: str
    sha256: str
    ids: "NDArray[np.int64]"
    places: "NDArray[np.float64]"
    values: "NDArray[np.float64]"
    notices: tuple[Notice, ...] = ()

    def cell_around(self, place: LatLon) -> GridCell:
        """The cell that contains the place, which is in ED50."""
        nearby = (abs(self.places - place).max(axis=1) < _NEARBY).nonzero()[0]
        nodes = {int(self.ids[row]): self._node(int(row)) for row in nearby}
        for first in sorted(nodes):
            if all(first + step in nodes for step in _CORNERS):
                corners = tuple(nodes[first + step] for step in _CORNERS)
                cell = GridCell(source=self.source, sha256=self.sha256, nodes=corners)
                if contains(cell, place):
                    return cell
        raise InputError(
            gettext(
                "{format_position} (ED50) lies in no cell of the grid: {cause}",
                format_position=_format_position(place),
                cause=_cause(place, bool(nodes)),
            )
        )

    def _node(self, row: int) -> GridNode:
        latitude, longitude = self.places[row].tolist()
        return GridNode(
            id=int(self.ids[row]), latitude=latitude, longitude=longitude, values=self.values[row].tolist()
        )


# Gives the grid in the file of that name or, for None, the installed one.
GridOpener = Callable[[str | None], Grid]


def position_of(site: Site) -> LatLon | None:
    """The site in ED50, if it has coordinates. They must be in Italy."""
    if site.latitude is None or site.longitude is None:
        return None
    place = (site.latitude, site.longitude)
    if not _in_italy(place):
        cause = (
            gettext("latitude and longitude are swapped")
            if _in_italy((site.longitude, site.latitude))
            else gettext("give degrees north and degrees east of Greenwich")
        )
        raise InputError(
            gettext(
                "{format_position} is outside Italy: {cause}",
                format_position=_format_position(place),
                cause=cause,
            )
        )
    return place if site.datum == "ED50" else to_ed50(place)


def contains(cell: GridCell, place: LatLon) -> bool:
    return all(-_EDGE <= share <= 1 + _EDGE for share in _within(cell, place))


def weighted_nodes(cell: GridCell, place: LatLon, interpolation: Interpolation) -> tuple[UsedNode, ...]:
    """The cell's nodes, with weights that add up to 1."""
    distances = [distance(place, (node.latitude, node.longitude)) for node in cell.nodes]
    if interpolation == "bilinear":
        weights = _bilinear(*_within(cell, place))
    else:
        # On a node, that node alone counts.
        weights = [1 / max(km, 1e-12) for km in distances]
    return tuple(
        UsedNode(id=n.id, latitude=n.latitude, longitude=n.longitude, distance=km, weight=w / sum(weights))
        for n, km, w in zip(cell.nodes, distances, weights, strict=True)
    )


def _bilinear(east: float, south: float) -> list[float]:
    return [(1 - east) * (1 - south), east * (1 - south), (1 - east) * south, east * south]


def _within(cell: GridCell, place: LatLon) -> tuple[float, float]:
    """How far east and south the place lies in the cell, as shares of its sides, which are a little askew."""
    corners = [complex(node.longitude, node.latitude) for node in cell.nodes]
    across, down = corners[1] - corners[0], corners[2] - corners[0]
    area = (across.conjugate() * down).imag
    east = south = 0.5
    # A cell is nearly a parallelogram, so each pass gains three digits.
    for _ in range(5):
        reached = sum(w * corner for w, corner in zip(_bilinear(east, south), corners, strict=True))
        miss = complex(place[1], place[0]) - reached
        east += (miss.conjugate() * down).imag / area
        south += (across.conjugate() * miss).imag / area
    return east, south


def _in_italy(place: LatLon) -> bool:
    return all(low <= angle <= high for angle, (low, high) in zip(place, _ITALY, strict=True))


def _format_position(place: LatLon) -> str:
    return gettext("latitude {place:.5f}, longitude {place2:.5f}", place=place[0], place2=place[1])


def _cause(place: LatLon, has_neighbours: bool) -> str:
    if island := island_near(place):
        return gettext(
            'if it is on {island}, which has a table of its own, add island = "{island}"', island=island.name
        )
    where = (
        gettext("beyond its edge, where a cell lacks a node")
        if has_neighbours
        else gettext("at sea or abroad")
    )
    return gettext(
        "it is {where}. Check the coordinates, or type in hazard.SLV = {{ ag, f0, tc_star }}", where=where
    )
