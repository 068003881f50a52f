"""ag, F0 and Tc* of a site at each limit state: typed in, from the grid, or from the table of islands."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.seismic import LIMIT_STATES, Hazard, LimitState, Seismic
from slopestab.seismic_action import notices
from slopestab.seismic_action.geodesy import LatLon, distance
from slopestab.seismic_action.grid import GridOpener, contains, position_of, weighted_nodes
from slopestab.seismic_action.islands import Island, island_named
from slopestab.seismic_action.return_periods import TABULATED, at_return_period, return_periods_of

# The greatest ag at 475 years of zones 4, 3 and 2.
_ZONES = (0.05, 0.15, 0.25)


class SiteHazard(NamedTuple):
    """`facts` are the keys of `SiteAction` that say where the values come from."""

    states: dict[LimitState, Hazard]
    return_periods: dict[LimitState, float]
    facts: dict[str, Any]
    notices: list[Notice]


def with_cell(site: Seismic, open_grid: GridOpener) -> Seismic:
    """The site with the cell of the grid that contains it. The grid is opened only if the site lacks that cell."""
    place = position_of(site)
    if place is None or not site.needs_grid or (site.cell is not None and contains(site.cell, place)):
        return site
    return site.replace(cell=open_grid(site.grid).cell_around(place))


def hazard_of(site: Seismic) -> SiteHazard:
    """A site that takes its hazard from the grid must have its cell: see `with_cell`."""
    place, life = position_of(site), return_periods_of(site)
    facts: dict[str, Any] = {}
    if place is not None:
        facts |= {"latitude": site.latitude, "longitude": site.longitude, "datum": site.datum or "WGS84"}
    looked_up = site.has_hazard and not site.hazard
    stated = site.reference_period is not None or None not in (site.nominal_life, site.use_class)
    if looked_up or stated:
        facts |= {"nominal_life": life.nominal, "use_class": life.use_class}
        facts |= {"reference_period": life.reference}
    if not looked_up:
        return SiteHazard(
            {state: site.hazard[state] for state in LIMIT_STATES if state in site.hazard},
            life.return_periods if stated else {},
            facts | {"source": "given" if site.hazard else None},
            (life.notices if stated else []) + ([notices.GRID_NOT_USED()] if place else []),
        )

    table: Sequence[Sequence[float]]
    if site.island is not None:
        island = _island(site.island, place)
        table, facts = island.table, facts | {"source": "island", "island": island.name}
    else:
        if place is None or site.cell is None or not contains(site.cell, place):
            raise InputError(
                gettext(
                    "the site has no cell of the hazard grid: install the grid with `slopestab grid FILE`"
                )
            )
        nodes = weighted_nodes(site.cell, place, site.interpolation)
        pairs = list(zip(nodes, site.cell.nodes, strict=True))
        table = [
            [sum(used.weight * node.values[row][column] for used, node in pairs) for column in range(3)]
            for row in range(len(TABULATED))
        ]
        facts |= {"source": "grid", "ed50": place, "nodes": nodes, "interpolation": site.interpolation}
    ag = table[TABULATED.index(475)][0]
    facts |= {"ag_475": ag, "zone": 4 - sum(ag > limit for limit in _ZONES)}
    states = {state: at_return_period(table, period) for state, period in life.return_periods.items()}
    return SiteHazard(states, life.return_periods, facts, life.notices)


def _island(name: str, place: LatLon | None) -> Island:
    island = island_named(name)
    if place is not None and (km := distance(place, island.centre)) > island.reach:
        raise InputError(
            gettext(
                "island: the coordinates are {km:.0f} km from the middle of {island}: correct one of them",
                km=km,
                island=island.name,
            )
        )
    return island
