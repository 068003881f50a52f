"""The kh and kv of a check: the code's, or the user's beside the code's."""

from typing import NamedTuple

from slopestab.codes import notices
from slopestab.codes.rock_and_soil import has_saturated_soil, rock_names
from slopestab.i18n.language import gettext
from slopestab.model.check import Check
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.seismic_action.action import SiteAction, WorkKind
from slopestab.seismic_action.pseudostatic import (
    KH_ROUNDING,
    KV_OVER_KH,
    MAX_BETA,
    MIN_BETA,
    Coefficients,
    code_beta,
    given_kh_notices,
    site_coefficients,
)
from slopestab.seismic_action.site import peak_acceleration, site_action

# Above this amax, in g, saturated soil may lose strength (§7.11.3.5.2).
_STRENGTH_LOSS_AMAX = 0.15


class SeismicCoefficients(NamedTuple):
    """kh, the values of kv to try, and the factors that led to them."""

    kh: float
    kv: tuple[float, ...]
    factors: dict[str, float]
    notices: list[Notice]


def seismic_coefficients(project: Project, check: Check) -> SeismicCoefficients:
    _refuse_unused_keys(check)
    if check.situation != "seismic":
        kh = check.kh or 0.0
        shaken = check.situation == "static" and (kh or check.kv)
        return SeismicCoefficients(
            kh, _kv_values(check, kh), {}, [notices.INERTIA_IN_STATIC()] if shaken else []
        )

    site, amax = site_and_amax(project, check)
    if check.kh is not None:
        kh, factors = check.kh, {}
        found = given_kh_notices(site, _work(check), check.limit_state, project.code, kh) if site else []
        if kh == 0 and not found:
            found.append(notices.NO_INERTIA())
    else:
        action = _from_site(project, check)
        terms = {name: getattr(action, name) for name in ("ag", "ss", "st", "amax", "beta_s")}
        factors = {name: value for name, value in terms.items() if value is not None}
        kh, found = action.kh, list(action.notices)
    if site and amax:
        found += _rock_notices(project, check, site, amax, kh)
    found += _kv_notices(check, kh)
    # The rounding keeps a product such as 1.5 × 0.1 from passing the limit.
    # A given kh stands for an amax of at most kh over the least βs.
    if round(amax or kh / MIN_BETA, 9) > _STRENGTH_LOSS_AMAX and has_saturated_soil(project, check):
        found.append(notices.STRENGTH_LOSS())
    return SeismicCoefficients(kh, _kv_values(check, kh), factors, found)


def _work(check: Check) -> WorkKind:
    """A wall's global stability takes the βs of §7.11.4 (§7.11.6.2.2, §7.11.6.3.2), not the βm of its thrust."""
    return "natural-slope" if check.work == "natural-slope" else "cut-or-fill"


def _refuse_unused_keys(check: Check) -> None:
    if check.situation != "seismic" and (check.beta_s is not None or check.limit_state != "SLV"):
        key = "limit_state" if check.beta_s is None else "beta_s"
        raise InputError(
            gettext('{key} acts only in a seismic check: write situation = "seismic", or remove it', key=key)
        )
    if check.kh is not None and check.beta_s is not None:
        raise InputError(gettext("kh replaces βs·amax, so beta_s would do nothing: remove one of them"))


def _kv_values(check: Check, kh: float) -> tuple[float, ...]:
    if check.kv is not None:
        return (check.kv,)
    return (KV_OVER_KH * kh, -KV_OVER_KH * kh) if kh else (0.0,)


def _from_site(project: Project, check: Check) -> Coefficients:
    if project.seismic is None:
        raise InputError(
            gettext("a seismic check needs an action: add a [seismic] table with amax, or give kh")
        )
    return site_coefficients(
        project.seismic,
        work=_work(check),
        limit_state=check.limit_state,
        code=project.code,
        beta_s=check.beta_s,
    )


def site_and_amax(project: Project, check: Check) -> tuple[SiteAction, float] | tuple[None, None]:
    """None where the project gives no amax at the check's limit state, which a check with its own kh allows."""
    if project.seismic is None:
        return None, None
    try:
        site = site_action(project.seismic, project.code)
        return site, peak_acceleration(site, check.limit_state).amax
    except InputError:
        return None, None


def _rock_notices(project: Project, check: Check, site: SiteAction, amax: float, kh: float) -> list[Notice]:
    """The Circolare asks for more than the code's βs in rock, so a given βs or kh that is no higher still warns."""
    try:
        beta = code_beta(site, _work(check), check.limit_state, project.code)
    except InputError:
        beta = MAX_BETA
    if kh > beta * amax + KH_ROUNDING or not (names := rock_names(project)):
        return []
    clause = "C7.11.3.5" if check.work == "natural-slope" else "C7.11.4"
    return [notices.BETA_ON_ROCK(beta=kh / amax, names=", ".join(names), clause=clause)]


def _kv_notices(check: Check, kh: float) -> list[Notice]:
    if check.kv is None or not kh:
        return []
    code_kv = KV_OVER_KH * kh
    wording = notices.KV_BELOW_CODE if abs(check.kv) < code_kv - KH_ROUNDING else notices.KV_ONE_SIGN
    return [wording(given=check.kv, code=code_kv)]
