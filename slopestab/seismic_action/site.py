"""One site's hazard, categories and spectral parameters, and the peak acceleration at its surface."""

from typing import NamedTuple

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.seismic import LIMIT_STATES, Code, LimitState, Seismic
from slopestab.seismic_action import notices
from slopestab.seismic_action.action import SiteAction, StateAction
from slopestab.seismic_action.amplification import topographic_factor
from slopestab.seismic_action.hazard import hazard_of
from slopestab.seismic_action.spectra import state_action
from slopestab.seismic_action.subsoil import subsoil_of

# Half of the last digit to which reports print amax.
_ROUNDING = 5e-4


class Peak(NamedTuple):
    """amax in g; Ss and St are None where they are no factors of it."""

    amax: float
    ss: float | None = None
    st: float | None = None
    notices: tuple[Notice, ...] = ()


def site_action(site: Seismic, code: Code = "NTC2018") -> SiteAction:
    """Everything but the pseudostatic coefficients."""
    if not site.gives_an_acceleration:
        raise InputError(
            gettext(
                "[seismic] lists sites, but does not say where the section is: give it its own coordinates "
                "and soil, or amax"
            )
        )
    hazard, subsoil, relief = hazard_of(site), subsoil_of(site, code), topographic_factor(site)
    states = {name: state_action(values, subsoil.soil, relief.st) for name, values in hazard.states.items()}
    amplified = site.site_response is not None or any(state.st is not None for state in states.values())
    found = [*hazard.notices, *subsoil.notices, *(relief.notices if amplified else ())]

    study, amax = None, site.amax
    if site.site_response is not None:
        # Imported here, because it loads NumPy.
        from slopestab.seismic_action.site_response import site_response_of

        study, doubts = site_response_of(site.site_response, hazard.states["SLV"], subsoil.soil)
        amax, found = study.regularised.amax * relief.st, found + doubts
        states["SLV"] = states["SLV"].replace(st=relief.st)
    elif amax is not None and relief.st > 1:
        found.append(notices.ST_NOT_APPLIED(topography=relief.topography, st=relief.st))
    if amax is not None:
        slv = states.get("SLV", StateAction())
        if slv.code_amax is not None and amax < slv.code_amax - _ROUNDING:
            wording = notices.AMAX_BELOW_CODE if study is None else notices.STUDY_BELOW_CODE
            found.append(wording(given=amax, code=slv.code_amax))
        states["SLV"] = slv.replace(amax=amax)

    return SiteAction(
        name=site.name or "site",
        soil=subsoil.soil,
        limit_states={
            name: states[name].replace(return_period=hazard.return_periods.get(name))
            for name in LIMIT_STATES
            if name in states
        },
        topography=relief.topography if amplified or site.slope_angle is not None else site.topography,
        slope_angle=site.slope_angle,
        relative_height=site.relative_height,
        given_amax=site.amax,
        site_response=study,
        notices=found,
        **hazard.facts,
        **subsoil.facts,
    )


def peak_acceleration(site: SiteAction, limit_state: LimitState) -> Peak:
    """At SLV the given amax, or the study's times St; otherwise Ss·St·ag."""
    state = site.limit_states.get(limit_state)
    studied = site.given_amax is not None or site.site_response is not None
    if state is None or state.amax is None:
        why = gettext("amax is the SLV acceleration, and ") if studied else ""
        raise InputError(
            gettext(
                "{why}[seismic] gives no acceleration at {limit_state}: it needs hazard.{limit_state} = {{ "
                "ag, f0, tc_star }} or coordinates, and the soil",
                why=why,
                limit_state=limit_state,
            )
        )
    if limit_state == "SLV" and site.site_response is not None:
        return Peak(state.amax, None, state.st, site.notices)
    if limit_state == "SLV" and studied:
        # St plays no part in a given amax.
        idle = notices.TOPOGRAPHY_ASSUMED.code
        return Peak(state.amax, notices=tuple(notice for notice in site.notices if notice.code != idle))
    found = [notice for notice in site.notices if notice.code not in notices.ABOUT_SLV]
    if studied:
        found.append(notices.AMAX_IS_SLV(limit_state=limit_state))
    return Peak(state.amax, state.ss, state.st, tuple(found))
