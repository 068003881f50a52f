"""The tables and paragraphs under a plate's drawing."""

from collections.abc import Mapping
from dataclasses import replace

from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.model.material import Material
from slopestab.model.project import Project
from slopestab.report.phrases import (
    bishop_sentence,
    bounds_sentences,
    drawdown_sentence,
    factor_pairs,
    search_sentences,
    surface_sentences,
)
from slopestab.report.plate.canvas import Paper
from slopestab.report.plate.panels import Panel, paragraphs, stack, table_panel
from slopestab.report.plots import styles
from slopestab.report.plots.fonts import Font
from slopestab.report.tables.critical_surface import reinforcements_table
from slopestab.report.tables.materials import materials_table
from slopestab.report.tables.piles import missing_limit_notes, piles_table, structural_notes
from slopestab.report.tables.surfaces import surfaces_table
from slopestab.results.check import CheckResult
from slopestab.results.drawdown import STEP_KEYS
from slopestab.results.pile_rows import loaded_rows
from slopestab.results.rounding import coefficient_text, rounded_down
from slopestab.results.table import Table

CRITICAL_ROW = Font(bold=True, colour=styles.RED)


def materials_panel(
    project: Project, design: Mapping[str, Material], paper: Paper, language: Language
) -> Panel:
    table, width = materials_table(project.materials, design, language), paper.columns[0]
    swatches = list(styles.material_swatches(project.materials).values())
    # Notes can hold strengths, so they go under the table, where they are never cut short.
    tags: dict[str, list[str]] = {}
    for swatch, row in zip(swatches[: paper.materials], table.only({"notes"}).texts(), strict=False):
        if any(row):
            tags.setdefault(row[0], []).append(swatch.tag)
    notes = " ".join(f"{', '.join(which)}: {note}." for note, which in tags.items())
    return stack(
        [
            table_panel(table.without("notes"), width, paper.materials, swatches=swatches),
            paragraphs(language.tr("Notes"), [notes] if notes else [], width, styles.SMALL),
        ]
    )


def surfaces_panel(project: Project, check: CheckResult, paper: Paper, language: Language) -> Panel:
    width = paper.columns[1]
    shown = {"rank", "fs", "lambda", "toe-x", "head-x", "depth", *(STEP_KEYS if check.drawdown else ["area"])}
    surfaces = surfaces_table(project, [check], language).only(shown).without_empty()
    return table_panel(surfaces, width, 10, first_row=CRITICAL_ROW)


def supports_panel(
    project: Project, check: CheckResult, paper: Paper, width: float, language: Language
) -> Panel:
    """The forces of the piles and of the reinforcements."""
    piles = piles_table(project, [check], language).without("check", "note").without_empty()
    # The width is short, and a reduction tells something only beside a limit force.
    if all(one.fault or one.row.reduction == 1 for one in loaded_rows(project, check.surfaces[0])):
        piles = piles.without("reduction")
    bars = reinforcements_table(project, [check], language).without("check")
    # A second table's heading takes the room of about four rows.
    max_digits = paper.supports - 4 * bool(piles.rows and bars.rows)
    for_piles = max(
        min(len(piles.rows), max(max_digits - len(bars.rows), max_digits // 2)), 2 * bool(piles.rows)
    )
    return stack(
        [
            _forces_panel(piles, width, for_piles),
            _forces_panel(bars, width, max(max_digits - for_piles, 2)),
        ]
    )


def _forces_panel(table: Table, width: float, max_rows: int) -> Panel:
    """If some rows must be left out, those that give no force go first."""
    if len(table.rows) > max_rows:
        force = [column.key for column in table.columns].index("force")
        table = replace(table, rows=tuple(sorted(table.rows, key=lambda row: not row[force])))
    return table_panel(table, width, max_rows)


def pile_notes_panel(project: Project, check: CheckResult, width: float, language: Language) -> Panel:
    rows = loaded_rows(project, check.surfaces[0])
    notes = missing_limit_notes(rows, language) + structural_notes(rows, language)
    return paragraphs(language.tr("Piles"), notes, width, styles.SMALL)


def search_panel(check: CheckResult, width: float, language: Language) -> Panel:
    sentences = [" ".join(search_sentences(check, language))] if check.search else []
    if bishop := bishop_sentence(check, language):
        sentences.append(f"{language.tr('Bishop’s least circle')}: {bishop}.")
    return paragraphs(language.tr("Search"), sentences, width, styles.SMALL)


def bounds_panel(check: CheckResult, width: float, language: Language) -> Panel:
    text = " ".join(bounds_sentences(check, language))
    return paragraphs(language.tr("Limit analysis"), [text] if text else [], width)


def drawdown_panel(check: CheckResult, width: float, language: Language) -> Panel:
    if not (check.drawdown and (sentence := drawdown_sentence(check, language))):
        return stack([])
    slow = "; ".join(
        f"{name} (d\xa0=\xa0{language.number(one.d, 1)}\xa0kPa, ψ\xa0=\xa0{language.number(one.psi, 1)}°)"
        for name, one in check.drawdown.slow.items()
    )
    texts = [sentence, f"{language.tr('Materials that drain slowly')}: {slow or '–'}."]
    return paragraphs(f"{language.tr('Rapid drawdown')} (Duncan, Wright, Wong 1990)", texts, width)


def conditions_panel(project: Project, check: CheckResult, width: float, language: Language) -> Panel:
    """How the check was made, and every factor that it applied."""
    tr = language.tr
    critical = check.surfaces[0]
    situation = [term(language, "situation", check.situation), term(language, "work", check.work)]
    for asked in (one for given in project.checks for one in given.in_each_stage()):
        if asked.name == check.name:
            situation[0] += f" ({asked.limit_state})" * (check.situation == "seismic")
            situation += [term(language, "term", asked.term)] if asked.term else []
    method = [term(language, "method", check.method), tr("{count} slices", count=len(critical.slices.weight))]
    if critical.f0 is not None:
        method.append(f"f0 = {language.number(critical.f0, 3)}")
    kh, kv = (coefficient_text(value, language) for value in (check.kh, check.kv))
    inertia = f"kh = {kh};  kv = {kv}" + (f"  ({tr('kv is positive downward')})" if check.kv else "")
    seismic = [inertia] if check.kh or check.kv or check.situation == "seismic" else []
    if check.ky is not None:
        seismic.append(f"ky\xa0=\xa0{language.number(rounded_down(check.ky), 3)}")
    lines = [
        *([f"{tr('Stage')}: {check.stage}"] if check.stage else []),
        f"{tr('Situation')}: {'; '.join(situation)}",
        f"{tr('Method')}: {'; '.join(method)}",
        *surface_sentences(critical, language),
        ";  ".join(seismic),
        # No-break spaces keep each factor on one line.
        ";  ".join(f"{symbol}\xa0=\xa0{value}" for symbol, value in factor_pairs(check.factors, language)),
    ]
    return paragraphs(tr("Analysis and factors applied"), [line for line in lines if line], width)
