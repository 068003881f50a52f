"""The sheets of a run's workbook."""

from dataclasses import replace

from slopestab.i18n.language import Language
from slopestab.report.cover import cover_facts
from slopestab.report.seepage_phrases import NO_VERDICT
from slopestab.report.signed_wording import as_signed
from slopestab.report.studies import study_sheets
from slopestab.report.tables.checks import factors_table, origin_table
from slopestab.report.tables.critical_surface import (
    points_table,
    reinforcements_table,
    slices_table,
)
from slopestab.report.tables.materials import descriptions_table, design_tables
from slopestab.report.tables.model import joints_table
from slopestab.report.tables.piles import critical_rows, piles_table, pressures_table, structural_notes
from slopestab.report.tables.seepage import seepage_tables
from slopestab.report.tables.staged import over_stages
from slopestab.report.tables.supports import REINFORCEMENT_TABLES
from slopestab.report.tables.surfaces import local_table, mechanisms_table, surfaces_table
from slopestab.results.drawdown import envelopes_table, steps_note, steps_table
from slopestab.results.run import Results, run_warnings
from slopestab.results.stages import gain_note, governing_sentences, has_stages_to_compare, stages_table
from slopestab.results.summary import summary_table
from slopestab.results.table import Column, Table


def sheets_of(results: Results, language: Language) -> dict[str, list[Table]]:
    """The tables of each sheet, by its name. The writer leaves out those without rows."""
    results = as_signed(results, language)
    tr, project, checks = language.tr, results.project, results.checks
    warnings = tuple((text,) for text in _warnings(results, language))
    warning = Column("warning", tr("Warning"))
    return {
        tr("Summary"): [summary_table(checks, language)],
        tr("Stages"): [stages_table(project, checks, language)],
        tr("Rapid drawdown"): [steps_table(checks, language), envelopes_table(checks, language)],
        language.tr("Warnings"): [Table(language.tr("Warnings"), (warning,), warnings, language)],
        tr("Surfaces"): [surfaces_table(project, checks, language, extra_digits=2).without_empty()],
        tr("Mechanisms"): [mechanisms_table(checks, language, extra_digits=2)],
        language.tr("Local slips"): [local_table(checks, language, extra_digits=2)],
        tr("Coordinates"): [points_table(checks, language)],
        tr("Slices"): [slices_table(checks, language)],
        tr("Piles"): [piles_table(project, checks, language), pressures_table(project, checks, language)],
        tr("Reinforcements"): [
            reinforcements_table(project, checks, language),
            *(over_stages(make, project, language) for make in REINFORCEMENT_TABLES),
        ],
        tr("Joints"): [over_stages(joints_table, project, language)],
        tr("Seepage"): seepage_tables(project, results.seepage, language),
        tr("Materials"): [*design_tables(project, checks, language), descriptions_table(project, language)],
        tr("Factors"): [factors_table(checks, language)],
        tr("Seismic action"): _seismic(results, language),
        **study_sheets(results, language),
        tr("Notes"): [_notes(results, language)],
        tr("Origin"): [_origin(results, language)],
    }


def _origin(results: Results, language: Language) -> Table:
    table = origin_table(results, language)
    return replace(table, rows=(*cover_facts(results.project.report, language), *table.rows))


def _notes(results: Results, language: Language) -> Table:
    """The sentences that the report prints under the tables of stages, piles and seepage."""
    project, checks = results.project, results.checks
    notes = structural_notes([row for _, row in critical_rows(project, checks)], language)
    if has_stages_to_compare(project):
        notes[:0] = [*governing_sentences(project, checks, language), gain_note(project, checks, language)]
    if any(flow.exit_gradient or flow.uplift for flow in results.seepage):
        notes.append(NO_VERDICT.text(language))
    if any(check.drawdown for check in checks):
        notes.append(steps_note((one for check in checks for one in check.surfaces), language))
    title = language.tr("Notes")
    return Table(title, (Column("note", title),), tuple((note,) for note in notes), language)


def _warnings(results: Results, language: Language) -> list[str]:
    """The run's, then those of the seismic action that no check carries."""
    texts = run_warnings(results, language)
    for sites, notice in results.seismic.all_notices() if results.seismic else ():
        text = notice.text(language)
        if not any(text in listed for listed in texts):
            texts.append(f"{', '.join(sites)}: {text}" if sites else text)
    return texts


def _seismic(results: Results, language: Language) -> list[Table]:
    if results.seismic is None:
        return []
    from slopestab.report.seismic.tables import seismic_tables

    return list(seismic_tables(results.seismic, language))
