"""The choices of the reader: language, stage, check and layers; and the buttons of the view."""

from collections.abc import Iterator, Sequence

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.report.flow_model import stored_flow
from slopestab.report.html.markup import Html, tag
from slopestab.report.html.shown_check import ShownCheck
from slopestab.report.plots.slices import thrust_lines
from slopestab.report.plots.water import water_lines
from slopestab.results.summary import stage_name, verdict_key

LAYERS_AT_START = "others=on slices=on thrust=off water=on flow=off map=off collapse=off labels=on"


def language_buttons() -> Html:
    buttons = (
        tag("button", language.upper(), data_choose=f"language={language}", id=f"language-{language}")
        for language in Language
    )
    return tag("div", buttons, class_="buttons")


def check_menus(check: ShownCheck, checks: Sequence[ShownCheck], language: Language) -> Html:
    """The stages, and the checks of this one's stage. Another stage opens at its check of the same kind."""
    stages: dict[str | None, list[ShownCheck]] = {}
    for one in checks:
        stages.setdefault(one.result.stage, []).append(one)

    def menu(name: str, caption: str, options: Sequence[tuple[ShownCheck, str]]) -> Html:
        items = (tag("option", text, value=one.opening, selected=one is check) for one, text in options)
        return tag("label", caption, tag("select", items, name=name, autocomplete="off"))

    def with_verdict(one: ShownCheck) -> str:
        verdict = term(language, "verdict", verdict_key(one.result.passed))
        return f"{one.result.name} – {verdict}"

    alike = [(_most_like(check, own), stage_name(stage, language)) for stage, own in stages.items()]
    return tag(
        "div",
        menu("stage", language.tr("Stage"), alike) if any(stages) else None,
        menu("check", language.tr("Check"), [(one, with_verdict(one)) for one in stages[check.result.stage]]),
        class_="menus",
        data_when=check.when,
    )


def _most_like(check: ShownCheck, others: Sequence[ShownCheck]) -> ShownCheck:
    def kind(one: ShownCheck) -> str:
        return one.result.name.removeprefix(f"{one.result.stage}-")

    situation = check.result.situation
    return max(
        others, key=lambda one: (one is check, kind(one) == kind(check), one.result.situation == situation)
    )


def layer_switches(check: ShownCheck, language: Language) -> Html:
    """Only those of the layers that this check has."""
    tr, result, model = language.tr, check.result, check.model
    layers = (
        ("others", tr("All surfaces"), len(check.surfaces) > 1),
        ("slices", tr("Slices"), True),
        ("thrust", tr("Line of thrust"), any(thrust_lines(one.result) for one in check.surfaces)),
        ("water", tr("Water"), water_lines(model) or model.seepage or result.drawdown),
        ("flow", tr("Flow net"), stored_flow(model)),
        ("map", tr("Map of Fs"), result.fs_map),
        ("collapse", tr("Limit analysis"), result.bounds and result.bounds.mechanism),
        ("labels", tr("Labels"), True),
    )
    switches = (
        tag("label", tag("input", type="checkbox", name=name), text) for name, text, has in layers if has
    )
    return tag("div", switches, class_="switches", data_when=check.when)


def view_buttons(language: Language) -> Iterator[Html]:
    """Each does what its key does."""
    tr = language.tr
    yield tag("span", tr("Zoom"))
    for key, text, meaning in (
        ("0", tr("Section"), tr("Fit the section")),
        ("f", tr("Surface"), tr("Fit the chosen surface")),
        ("+", "+", tr("Zoom in")),
        ("-", "−", tr("Zoom out")),
    ):
        yield tag("button", text, data_key=key, title=f"{meaning} ({key.upper()})", aria_label=meaning)
