"""From a [seismic] table to its whole action."""

from collections.abc import Iterator
from typing import get_args

import slopestab
from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.seismic import Code, LimitState, Seismic, Wall
from slopestab.model.site_response import SiteResponse
from slopestab.seismic_action import notices
from slopestab.seismic_action.action import Pseudostatic, SeismicAction, SiteAction, WorkKind
from slopestab.seismic_action.grid import GridOpener
from slopestab.seismic_action.hazard import with_cell
from slopestab.seismic_action.pseudostatic import KV_OVER_KH, code_beta, require_one_of, takes_slv_beta
from slopestab.seismic_action.site import site_action

# The code's q for the vertical component of any structure but a bridge.
_VERTICAL_Q = 1.5
_CHECKED: tuple[LimitState, ...] = ("SLV", "SLD")


def resolve_action(site: Seismic, code: Code, open_grid: GridOpener) -> SeismicAction:
    """The action at the site, if it is one of its own, and then at each of its `sites`."""
    require_one_of("code", code, get_args(Code))
    places = [site] if site.gives_an_acceleration else []
    places += [one.replace(name=one.name or str(number)) for number, one in enumerate(site.listed(), 1)]
    actions, inputs = [], {}
    for place in places:
        try:
            found = with_cell(place, open_grid)
            actions.append(_with_coefficients(site_action(found, code), code, site.wall))
        except InputError as error:
            raise InputError(
                str(error)
                if place is site
                else gettext("site {place!r}: {error}", place=place.name, error=error)
            ) from None
        if found.cell is not None and found.needs_grid:
            inputs[found.cell.source] = found.cell.sha256
    return SeismicAction(
        version=slopestab.__version__,
        code=code,
        inputs=inputs,
        damping=site.damping,
        q=site.q,
        q_vertical=site.q_vertical or (site.q and min(site.q, _VERTICAL_Q)),
        wall=site.wall,
        sites=actions,
        notices=[notices.DAMPING_AS_FRACTION(damping=float(site.damping))] if site.damping < 0.5 else [],
    )


def self_contained(site: Seismic, action: SeismicAction, open_grid: GridOpener) -> Seismic:
    """The site as it is stored: with its cells, and with the mean spectrum in place of a column and records."""
    changes: dict[str, object] = {"cell": with_cell(site, open_grid).cell}
    if site.sites:
        pairs = zip(site.sites, site.listed(), strict=True)
        changes["sites"] = [
            own.replace(cell=with_cell(full, open_grid).cell) if own.needs_grid else own
            for own, full in pairs
        ]
    first = action.sites[0]
    if site.site_response is not None and (study := first.site_response) is not None and study.column:
        spectrum = tuple(zip(study.periods, study.mean, strict=True))
        changes["site_response"] = SiteResponse(spectrum=spectrum, periods=site.site_response.periods)
        if not site.has_ground:
            column = study.column
            changes["vs_profile"] = [
                *((layer.thickness, layer.vs) for layer in column.layers),
                (0, column.bedrock.vs),
            ]
    return site.replace(**changes)


def _with_coefficients(site: SiteAction, code: Code, wall: Wall | None) -> SiteAction:
    rows = list(_rows(site, code, wall))
    off_table = dict.fromkeys(
        notices.NO_BETA_AT_SLD()
        if takes_slv_beta(row.work, row.limit_state, code)
        else notices.NO_BETA(limit_state=row.limit_state)
        for row in rows
        if row.beta is None
    )
    return site.replace(coefficients=rows, notices=(*site.notices, *off_table))


def _rows(site: SiteAction, code: Code, wall: Wall | None) -> Iterator[Pseudostatic]:
    for work in get_args(WorkKind):
        for name in _CHECKED:
            state = site.limit_states.get(name)
            if state is None or state.amax is None or (work, code) == ("wall-overturning", "NTC2008"):
                continue
            try:
                beta = code_beta(site, work, name, code)
            except InputError:
                if state.ag is not None and site.soil is not None:
                    yield Pseudostatic(work=work, limit_state=name, amax=state.amax)
                continue
            kh = beta * state.amax
            # EN 1998-5, annex E.
            thrust = kh * wall.gamma * wall.height**2 if wall and work == "rigid-wall" else None
            yield Pseudostatic(
                work=work,
                limit_state=name,
                amax=state.amax,
                beta=beta,
                kh=kh,
                kv=KV_OVER_KH * kh,
                thrust=thrust,
            )
