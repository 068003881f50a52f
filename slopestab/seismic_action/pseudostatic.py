"""The pseudostatic coefficients of slopes (NTC §7.11.3.5.2), cuts and fills (§7.11.4) and walls (§7.11.6)."""

from dataclasses import dataclass
from typing import Literal, get_args

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.seismic import Code, LimitState, Seismic
from slopestab.seismic_action import notices
from slopestab.seismic_action.action import SiteAction, StateAction, WorkKind
from slopestab.seismic_action.site import peak_acceleration, site_action

KV_OVER_KH = 0.5
# Half of the last digit to which kh and kv are printed.
KH_ROUNDING = 5e-5

# Of cuts, fills and walls that can move, under NTC 2018.
_BETA_2018 = {"SLV": 0.38, "SLD": 0.47}
_OVERTURNING = 1.5
# The greatest ag of each row, then β on soil A and on soils B to E: Tab. 7.11.I, and Tab. 7.11.II of NTC 2008.
_BETA_SLOPE = ((0.1, 0.20, 0.20), (0.2, 0.27, 0.24), (0.4, 0.30, 0.28))
_BETA_WALL_2008 = ((0.1, 0.20, 0.18), (0.2, 0.29, 0.24), (0.4, 0.31, 0.31))
MIN_BETA, MAX_BETA = min(_BETA_SLOPE[0][1:]), max(_BETA_SLOPE[-1][1:])


@dataclass(frozen=True, kw_only=True)
class Coefficients:
    """The pseudostatic coefficients of one work, and the terms behind them.

    Attributes:
        kh: The horizontal coefficient, βs·amax, in g.
        kv: The size of the vertical one, which acts either way, in g.
        beta_s: The reduction factor βs, or βm of a wall.
        amax: The peak acceleration at the surface, in g.
        ag: The peak acceleration on rock, in g; None if it played no part.
        ss: The stratigraphic amplification; None if it played no part.
        st: The topographic amplification; None if it played no part.
        notices: The warnings.
    """

    kh: float
    kv: float
    beta_s: float
    amax: float
    ag: float | None
    ss: float | None
    st: float | None
    notices: tuple[Notice, ...]


def site_coefficients(
    site: Seismic,
    *,
    work: WorkKind,
    limit_state: Literal["SLV", "SLD"],
    code: Code,
    beta_s: float | None,
) -> Coefficients:
    """The seismic coefficients of a work at a site. A given `beta_s` replaces the code's βs, or βm of a wall."""
    require_one_of("work", work, get_args(WorkKind))
    require_one_of("limit_state", limit_state, ("SLV", "SLD"))
    require_one_of("code", code, get_args(Code))
    if beta_s is not None and not 0 < beta_s <= 1:
        raise InputError(gettext("beta_s is {beta_s}: give a value above 0, and at most 1", beta_s=beta_s))

    action = site_action(site, code)
    peak = peak_acceleration(action, limit_state)
    tabulated = beta_s is None and uses_slope_table(work, code)
    if beta_s is None:
        beta_s = code_beta(action, work, limit_state, code)
        found = [notices.BETA_AT_SLD(beta=beta_s)] if takes_slv_beta(work, limit_state, code) else []
    else:
        found = given_kh_notices(action, work, limit_state, code, beta_s * peak.amax)
    kh = beta_s * peak.amax
    return Coefficients(
        kh=kh,
        kv=KV_OVER_KH * kh,
        beta_s=beta_s,
        amax=peak.amax,
        ag=action.limit_states[limit_state].ag if tabulated or peak.ss is not None else None,
        ss=peak.ss,
        st=peak.st,
        notices=(*peak.notices, *found),
    )


def uses_slope_table(work: WorkKind, code: str) -> bool:
    """Whether β goes by ag and the soil, as in Tab. 7.11.I."""
    return work == "natural-slope" or (code == "NTC2008" and work != "rigid-wall")


def takes_slv_beta(work: WorkKind, limit_state: LimitState, code: Code) -> bool:
    """Tab. 7.11.I is for SLV. At SLD, βs lies between that value and 1 (Circolare 2019, C7.11.3.5)."""
    return limit_state == "SLD" and "wall" not in work and uses_slope_table(work, code)


def code_beta(site: SiteAction, work: WorkKind, limit_state: LimitState, code: Code) -> float:
    """βs of a slope, or βm of a wall. Where the designer chooses βs, the least that is allowed."""
    if work == "rigid-wall":
        return 1.0
    if not uses_slope_table(work, code):
        return _BETA_2018[limit_state] * (_OVERTURNING if work == "wall-overturning" else 1)
    name, table = ("Tab. 7.11.II", _BETA_WALL_2008) if "wall" in work else ("Tab. 7.11.I", _BETA_SLOPE)
    why = ""
    if takes_slv_beta(work, limit_state, code):
        limit_state, why = "SLV", gettext("at SLD, βs lies between its value at SLV and 1; ")
    ag = site.limit_states.get(limit_state, StateAction()).ag
    if ag is None or site.soil is None:
        why = why or gettext("on natural slopes and under NTC 2008, ")
        raise InputError(
            gettext(
                "{why}βs depends on ag on rock and on the soil ({name}): give beta_s, or give [seismic] the "
                "soil, and coordinates or hazard.{limit_state} = {{ ag, f0, tc_star }}",
                why=why,
                name=name,
                limit_state=limit_state,
            )
        )
    for greatest_ag, on_rock, on_soil in table:
        if ag <= greatest_ag:
            return on_rock if site.soil == "A" else on_soil
    raise InputError(
        gettext(
            "{why}{name} has no βs above ag = 0.4 g, and ag is {ag:.3g} g at {limit_state}: give beta_s",
            why=why,
            name=name,
            ag=ag,
            limit_state=limit_state,
        )
    )


def given_kh_notices(
    site: SiteAction, work: WorkKind, limit_state: LimitState, code: Code, kh: float
) -> list[Notice]:
    """A warning if the designer's kh, or βs·amax, is under the code's, or may be."""
    amax = peak_acceleration(site, limit_state).amax
    try:
        code_kh = code_beta(site, work, limit_state, code) * amax
    except InputError:
        # A bare amax has no ag to read the table by: there the designer's βs is the only source.
        if "wall" in work or site.soil is None or site.limit_states[limit_state].ag is None:
            return []
        greatest = _BETA_SLOPE[-1][1 if site.soil == "A" else 2]
        low = kh < greatest * amax - KH_ROUNDING
        return [notices.BETA_UNCHECKED(given=kh / amax, greatest=greatest)] if low else []
    return [notices.KH_BELOW_CODE(given=kh, code=code_kh)] if kh < code_kh - KH_ROUNDING else []


def require_one_of(name: str, value: str, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise InputError(
            gettext(
                "{name} is {value!r}: write {choices}",
                name=name,
                value=value,
                choices=gettext(" or ").join(map(repr, choices)),
            )
        )
