"""The panel beside the drawing: the surfaces, the soils, the loads and supports, and how the check was made."""

from collections.abc import Iterator, Sequence

import numpy as np

from slopestab.codes.design import checks_of
from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.report.flow_model import stored_flow
from slopestab.report.html.layers import WARNING_MARK
from slopestab.report.html.markup import Content, Html, tag
from slopestab.report.html.shown_check import ShownCheck
from slopestab.report.html.surface_panel import surface_details, surface_list, warning_notes
from slopestab.report.html.svg import SvgWriter
from slopestab.report.html.table_markup import row_keys, table_markup
from slopestab.report.phrases import bounds_sentences, factor_pairs, search_sentences
from slopestab.report.plots.styles import material_swatches
from slopestab.report.seepage_phrases import flow_facts, net_sentence
from slopestab.report.tables.materials import materials_table
from slopestab.report.tables.model import joints_table, line_loads_table, surcharges_table
from slopestab.report.tables.supports import pile_rows_table, reinforcement_inputs_table
from slopestab.report.tables.surfaces import restarts_sentence
from slopestab.results.rounding import coefficient_text, rounded_down, rounded_fs
from slopestab.results.run import Results
from slopestab.results.summary import check_notices, grouped_warnings, summary_table

# By the key of the shapes that their rows describe.
_ITEM_TABLES = {
    "surcharge": surcharges_table,
    "line-load": line_loads_table,
    "pile": pile_rows_table,
    "reinforcement": reinforcement_inputs_table,
    "joint": joints_table,
}


def tab_buttons(language: Language) -> Html:
    tr = language.tr
    tabs = {
        "surfaces": tr("Surfaces"),
        "model": tr("Model"),
        "analysis": tr("Analysis"),
        "summary": tr("Summary"),
    }
    return tag("nav", (tag("button", text, data_choose=f"tab={key}") for key, text in tabs.items()))


def check_panel(results: Results, check: ShownCheck, svg: SvgWriter, language: Language) -> Html:
    project = results.project
    tabs: dict[str, Content] = {
        "surfaces": [
            surface_list(project, check, language),
            (surface_details(project, check, surface, language) for surface in check.surfaces),
        ],
        "model": _model(check, svg, language),
        "analysis": (
            [tag("h3", title), (tag("p", text) for text in texts)]
            for title, texts in _analysis(results, check, language)
            if texts
        ),
    }
    return tag("div", (tag("section", one, data_tab=key) for key, one in tabs.items()), data_when=check.when)


def _model(check: ShownCheck, svg: SvgWriter, language: Language) -> Iterator[Content]:
    soils = materials_table(check.model.materials, check.result.materials, language)
    swatches = material_swatches(check.model.materials)
    leads = [[svg.sample(one.pen), one.tag * (one.tag != name)] for name, one in swatches.items()]
    yield table_markup(soils, row_keys("soil", soils), leads=leads, on_card=["notes"])
    for name, notes in zip(swatches, soils.only({"notes"}).texts(), strict=True):
        yield tag("p", tag("b", f"{name}: "), notes, class_="note") if any(notes) else None
    for kind, make in _ITEM_TABLES.items():
        table = make(check.model, language).without_empty()
        yield table_markup(table, row_keys(kind, table))


def _analysis(results: Results, shown: ShownCheck, language: Language) -> Iterator[tuple[str, list[str]]]:
    """Each heading, with its paragraphs."""
    tr, check = language.tr, shown.result
    yield tr("Analysis and factors applied"), list(_conditions(results, shown, language))
    if check.bounds:
        # The sentences print this Fs as it is, and it too must stay on its side of the limit.
        bounds = check.bounds.model_copy(
            update={"slices_fs": rounded_fs(check.bounds.slices_fs, check.required)}
        )
        yield tr("Limit analysis"), bounds_sentences(check.model_copy(update={"bounds": bounds}), language)
    else:
        yield tr("Limit analysis"), [tr("These results hold no bounds for this check.")]
    restarts = restarts_sentence(check, language)
    yield (
        tr("Search"),
        search_sentences(check, language)[:1] + ([f"{tr('Confirmation')}: {restarts}."] if restarts else []),
    )
    if grid := check.fs_map:
        cell = np.ptp([grid.x, grid.y], axis=1) / (len(grid.fs[0]), len(grid.fs))
        width, height = (language.number(size, 2) for size in cell)
        yield tr("Map of Fs"), [term(language, "note", "map", width=width, height=height)]
    if flow := stored_flow(shown.model):
        facts = [f"{name}: {text}" for name, text in flow_facts(flow, language)]
        yield tr("Flow net"), [*facts, net_sentence(flow, language)]
    signs = tr("α is positive where the base rises towards the head. Components follow the x and y axes.")
    yield tr("Slices"), [signs, term(language, "note", "interslice")]


def _conditions(results: Results, shown: ShownCheck, language: Language) -> Iterator[str]:
    check = shown.result
    situation = [term(language, "situation", check.situation)]
    situation += [term(language, "work", check.work)] * (check.situation != "characteristic")
    for asked in checks_of(results.project):
        if asked.name == check.name:
            situation[0] += f" ({asked.limit_state})" * (check.situation == "seismic")
            situation += [term(language, "term", asked.term)] if asked.term else []
    yield f"{language.tr('Situation')}: {'; '.join(situation)}"
    kh, kv = (coefficient_text(value, language) for value in (check.kh, check.kv))
    yield f"kh = {kh}; kv = {kv}" + f" ({language.tr('kv is positive downward')})" * bool(check.kv)
    if check.ky is not None:
        yield f"{language.tr('Yield coefficient')}: ky = {language.number(rounded_down(check.ky), 3)}"
    yield "; ".join(f"{symbol}\xa0=\xa0{value}" for symbol, value in factor_pairs(check.factors, language))


def run_summary(results: Results, checks: Sequence[ShownCheck], language: Language) -> Html:
    """Every check's Fs, with the warnings of all. It is also what shows where scripts are off."""
    named = [(one.result.name, check_notices(one.result)) for one in checks]
    table = summary_table(results.checks, language).only({"fs", "required", "verdict"})
    leads = [tag("button", name + f" {WARNING_MARK}" * bool(own or results.notices)) for name, own in named]
    warnings = grouped_warnings(results.notices, named, language)
    studies = language.tr("The studies of this run are not on this page: see the report.")
    return tag(
        "section",
        table_markup(table, leads=leads, choices=[one.opening for one in checks]),
        warning_notes(warnings),
        tag("p", studies) if results.studies else None,
        tag("h3", language.tr("Program and input")),
        tag("p", f"slopestab {results.version}; {results.project.code.replace('NTC', 'NTC ')}"),
        (
            tag("p", f"{name}: SHA-256 {digest[:12]}", class_="note")
            for name, digest in results.inputs.items()
        ),
        data_tab="summary",
    )
