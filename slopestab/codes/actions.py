"""Factors on surcharges and line loads."""

from collections.abc import Mapping

from slopestab.codes import notices
from slopestab.codes.partial_factors import DEFAULT_PSI2
from slopestab.i18n.language import Message
from slopestab.model.check import Check
from slopestab.model.loads import Load
from slopestab.model.notice import Notice
from slopestab.model.project import Project

# The names of each kind of action's (favourable, unfavourable) factors.
_KEYS = {
    "permanent": ("gamma_g1", "gamma_g1"),
    "non-structural": ("gamma_g2_favourable", "gamma_g2_unfavourable"),
    "variable": ("gamma_q_favourable", "gamma_q_unfavourable"),
}


def load_factors(
    project: Project, check: Check, factors: Mapping[str, float]
) -> tuple[tuple[float, float], ...]:
    """(favourable, unfavourable) for each surcharge, then each line load, with ψ2 in a seismic check."""
    pairs = []
    for load in _loads(project).values():
        share = 1.0
        if check.situation == "seismic" and load.action == "variable":
            share = DEFAULT_PSI2 if load.psi2 is None else load.psi2
        favourable, unfavourable = _KEYS[load.action]
        pairs.append((share * factors[favourable], share * factors[unfavourable]))
    return tuple(pairs)


def action_keys(project: Project) -> set[str]:
    """The names of the factors that act on the project. Soil and water are always there."""
    return {"gamma_g1"} | {key for load in _loads(project).values() for key in _KEYS[load.action]}


def action_notices(project: Project, check: Check) -> list[Notice]:
    if check.situation != "seismic":
        return []
    found = []
    for name, load in _loads(project).items():
        if load.action == "variable" and load.psi2 is None:
            found.append(notices.PSI2_ASSUMED(load=name, psi2=DEFAULT_PSI2))
        elif load.action != "variable" and load.psi2 is not None:
            found.append(notices.PSI2_UNUSED(load=name))
    return found


def _loads(project: Project) -> dict[Message, Load]:
    """The surcharges and then the line loads, by name."""
    loads: dict[Message, Load] = {}
    for n, surcharge in project.numbered("surcharges"):
        loads[Message("Surcharge {number}", number=n)] = surcharge
    for n, line_load in project.numbered("line_loads"):
        loads[Message("Line load {number}", number=n)] = line_load
    return loads
