"""What the terminal, the plates and the report say of a computed flow."""

import math
from collections.abc import Iterator

from slopestab.i18n.language import Language, Message
from slopestab.model.seepage import FixedHead
from slopestab.results.seepage import ExitGradient, SeepageResult, Uplift
from slopestab.results.summary import stage_name

NO_VERDICT = Message(
    "Piping and uplift are compared with the limits of NTC 2018 §6.2.4.2, but are no part of the verdict."
)
_SECONDS_A_DAY = 86400
# As a share. A smaller error is the rounding of the solver.
_NEGLIGIBLE = 1e-4


def head_text(number: int, head: FixedHead, language: Language) -> str:
    return f"H{number} = {language.number(head.level, 2)} m"


def flow_title(text: str, flow: SeepageResult, staged: bool, language: Language) -> str:
    """In a project with stages, the name of the flow's stage follows the text."""
    return f"{text} – {stage_name(flow.stage, language)}" if staged else text


def discharge_text(flow: SeepageResult, language: Language) -> str:
    """In m³/s per metre run, and by the day."""
    if not flow.discharge:
        return language.tr("0 (the water is at rest)")
    daily, unit = flow.discharge * _SECONDS_A_DAY, language.tr("m³/day")
    if daily < 1:
        daily, unit = 1000 * daily, language.tr("litres/day")
    return language.tr(
        "{discharge} m³/s per m ({daily} {unit} per m)",
        discharge=language.scientific(flow.discharge),
        daily=language.number(daily, max(2 - math.floor(math.log10(daily)), 0)),
        unit=unit,
    )


def flow_line(flow: SeepageResult, language: Language) -> str:
    """The main figures, on one line."""
    parts = [language.tr("discharge {discharge}", discharge=discharge_text(flow, language))]
    if flow.discharge:
        parts.append(language.tr("mass balance error {error}", error=_percent(flow.mass_balance, language)))
    if found := flow.exit_gradient:
        parts.append(
            language.tr(
                "exit gradient {gradient:.2f}, with a piping factor of {factor}",
                gradient=found.gradient,
                factor=_against_limit(found, language),
            )
        )
    if flow.uplift:
        parts.append(language.tr("uplift factor {factor}", factor=_against_limit(flow.uplift, language)))
    return (f"{flow.stage}: " if flow.stage else "") + "; ".join(parts)


def flow_facts(flow: SeepageResult, language: Language) -> Iterator[tuple[str, str]]:
    """Every figure of the flow, each after its name."""
    tr = language.tr
    yield tr("Discharge"), discharge_text(flow, language)
    if not flow.discharge:
        return
    error = _percent(flow.mass_balance, language)
    yield tr("Mass balance"), tr("error between inflow and outflow {error}", error=error)
    change = _percent(flow.discharge_change, language)
    yield (
        tr("Mesh"),
        tr(
            "{nodes} nodes; change of discharge at the last refinement {change}",
            nodes=flow.nodes,
            change=change,
        ),
    )
    yield tr("Piping"), _piping_text(flow.exit_gradient, language)
    yield tr("Uplift"), _uplift_text(flow.uplift, language)


def net_sentence(flow: SeepageResult, language: Language) -> str:
    """How to read the flow net."""
    if not flow.discharge:
        return language.tr("The head is the same throughout the water, so there is no flow net.")
    return language.tr(
        "The equipotentials give the total head h, in m; the pore pressure is u\xa0=\xa0γw·(h\xa0−\xa0y). Between "
        "two flow lines pass {flow} m³/s per m. The steps of head are round, so cells need not be square.",
        flow=language.scientific(flow.channel_flow),
    )


def _piping_text(found: ExitGradient | None, language: Language) -> str:
    if found is None:
        return language.tr("not computed, as no water leaves soil through the ground surface")
    return language.tr(
        "exit gradient i = {gradient:.2f} in “{material}” at ({x:.2f}; {y:.2f}), as a mean over {depth:.2f} m; "
        "critical gradient ic = {critical:.2f}; ic/i\xa0=\xa0{ratio}",
        x=found.point[0],
        y=found.point[1],
        ratio=_against_limit(found, language),
        **dict(found),
    )


def _uplift_text(found: Uplift | None, language: Language) -> str:
    if found is None:
        return language.tr("no tight layer has artesian water under it")
    return language.tr(
        "under “{material}” at ({x:.2f}; {y:.2f}), total stress σv = {total_stress:.1f} kPa and "
        "u\xa0=\xa0{pore_pressure:.1f} kPa; σv/u\xa0=\xa0{ratio}",
        x=found.point[0],
        y=found.point[1],
        ratio=_against_limit(found, language),
        **dict(found),
    )


def _against_limit(found: ExitGradient | Uplift, language: Language) -> str:
    """Such as 1.50 < 2.00. The factor is never rounded up to a limit that it misses."""
    factor, required, short = round(found.factor, 2), round(found.required, 2), found.factor < found.required
    shown = min(factor, required - 0.01) if short else factor
    return f"{language.number(shown, 2)}\xa0{'<' if short else '≥'}\xa0{language.number(required, 2)}"


def _percent(share: float, language: Language) -> str:
    return "<\xa0" * (share < _NEGLIGIBLE) + f"{language.number(100 * max(share, _NEGLIGIBLE), 2)}%"
