"""The whole page, as one file that asks for no other.

The script holds the reader's choices, such as check=0, surface=3 and water=on. An element is shown while those in
its `data-when` hold, and a click makes those in its `data-choose`.
"""

import base64
import hashlib
import json
from collections.abc import Sequence
from importlib.resources import files

from slopestab.i18n.language import Language
from slopestab.report.html import controls
from slopestab.report.html.drawing import SectionMarkup, paper_scale, section_markup
from slopestab.report.html.markup import Html, in_each_language, tag
from slopestab.report.html.panel import check_panel, run_summary, tab_buttons
from slopestab.report.html.shown_check import ShownCheck, shown_checks
from slopestab.report.html.slice_values import slice_values
from slopestab.report.html.svg import SvgWriter
from slopestab.report.html.verdict import verdict_band
from slopestab.report.plots import styles
from slopestab.report.plots.extent import whole_section
from slopestab.report.signed_wording import as_signed
from slopestab.results.run import Results


def html_bytes(results: Results, language: Language) -> bytes:
    """The page has both languages, and opens in `language`."""
    checks, project = shown_checks(results), results.project
    corner = whole_section(checks[0].model)
    svg, scale = SvgWriter((round(corner.left), round(corner.bottom))), paper_scale(checks)
    sections = [section_markup(check, svg, scale) for check in checks]
    title = project.title or project.provenance.file or "slopestab"
    runs = {one: as_signed(results, one) for one in Language}
    worded = {one: shown_checks(run) for one, run in runs.items()}
    header = tag(
        "header",
        tag("h1", title, title=title),
        in_each_language(lambda one: (controls.check_menus(c, worded[one], one) for c in worded[one])),
        controls.language_buttons(),
    )
    verdicts = in_each_language(lambda one: (verdict_band(c, runs[one].notices, one) for c in worded[one]))
    panel = in_each_language(
        lambda one: [
            tab_buttons(one),
            (check_panel(runs[one], check, svg, one) for check in worded[one]),
            run_summary(runs[one], worded[one], one),
        ]
    )
    script = _asset("page.js")
    style = f":root {{ --red: {styles.RED}; --green: {styles.GREEN}; --grey: {styles.GREY}; }}\n{_asset('page.css')}"
    # Only this script and this style sheet may run, and nothing may be fetched.
    policy = (
        f"default-src 'none'; script-src {_digest(script)}; style-src {_digest(style)}; "
        "base-uri 'none'; form-action 'none'"
    )
    head = [
        tag("meta", charset="utf-8"),
        tag("meta", http_equiv="Content-Security-Policy", content=policy),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", title),
        tag("style", Html(style)),
    ]
    body = [
        header,
        tag("noscript", tag("p", language.tr("Open this file in a browser to see the section."))),
        tag("div", verdicts, id="verdict"),
        _figure(checks, sections, svg),
        tag("aside", panel),
        tag("script", _data(checks, svg, language), type="application/json", id="data"),
        tag("script", Html(script)),
    ]
    page = tag("html", tag("head", head), tag("body", body), lang=language)
    return f"<!DOCTYPE html>\n{page}\n".encode()


def _figure(checks: Sequence[ShownCheck], sections: Sequence[SectionMarkup], svg: SvgWriter) -> Html:
    def switches(language: Language) -> list[Html]:
        return [controls.layer_switches(check, language) for check in checks]

    def hint(language: Language) -> str:
        return language.tr(
            "Drag to pan; wheel or pinch to zoom. Point at a soil, a slice or a support; click a surface. "
            "Keys: arrows, + and −; N and P step through the slices."
        )

    shapes = tag("g", (one.shapes for one in sections), id="world")
    view = tag(
        "div",
        tag("svg", svg.definitions(), tag("path", id="grid"), shapes),
        tag("div", tag("div", (one.labels for one in sections), data_when="labels=on"), id="labels"),
        tag("div", id="ticks", aria_hidden="true"),
        id="view",
        tabindex=0,
        role="application",
        aria_labelledby="hint",
    )
    buttons = tag("div", in_each_language(controls.view_buttons), id="zoom", class_="buttons")
    return tag(
        "main",
        tag("div", in_each_language(switches), id="tools"),
        tag("div", view, buttons, tag("div", id="cards", aria_live="polite"), id="frame"),
        tag(
            "div",
            tag("span", in_each_language(hint, "span"), id="hint"),
            tag("span", id="place"),
            id="status",
        ),
        tag("div", (one.legend for one in sections), id="legend"),
    )


def _data(checks: Sequence[ShownCheck], svg: SvgWriter, language: Language) -> Html:
    data = {
        "start": f"language={language} tab=surfaces {controls.LAYERS_AT_START} {checks[0].opening}",
        "origin": svg.origin,
        "decimalMark": {one: one.decimal_mark for one in Language},
        "sliceWord": {one: one.tr("Slice") for one in Language},
        "slices": [[slice_values(check, one, svg.origin[0]) for one in check.surfaces] for check in checks],
    }
    # Without "<", no name of a material can end the element or open a comment.
    return Html(json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c"))


def _asset(name: str) -> str:
    return files("slopestab.report.html").joinpath(name).read_text(encoding="utf-8")


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
