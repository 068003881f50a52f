"""The sheets of a run's workbook."""

from slopestab.i18n.language import Language
from slopestab.report.studies import study_sheets
from slopestab.report.tables.checks import factors_table, origin_table
from slopestab.report.tables.critical_surface import (
    piles_table,
    points_table,
    pressures_table,
    reinforcements_table,
    slices_table,
)
from slopestab.report.tables.materials import design_tables
from slopestab.report.tables.surfaces import local_table, mechanisms_table, surfaces_table
from slopestab.results.run import Results, run_warnings
from slopestab.results.summary import summary_table
from slopestab.results.table import Column, Table


def sheets_of(results: Results, language: Language) -> dict[str, list[Table]]:
    """The tables of each sheet, by its name. The writer leaves out those without rows."""
    tr, project, checks = language.tr, results.project, results.checks
    warnings = tuple((text,) for text in _warnings(results, language))
    warning = Column("warning", tr("Warning"))
    return {
        tr("Summary"): [summary_table(checks, language)],
        language.tr("Warnings"): [Table(language.tr("Warnings"), (warning,), warnings, language)],
        tr("Surfaces"): [surfaces_table(checks, language, extra_digits=2).without_empty()],
        tr("Mechanisms"): [mechanisms_table(checks, language, extra_digits=2)],
        language.tr("Local slips"): [local_table(checks, language, extra_digits=2)],
        tr("Coordinates"): [points_table(checks, language)],
        tr("Slices"): [slices_table(checks, language)],
        tr("Piles"): [piles_table(project, checks, language), pressures_table(checks, language)],
        tr("Reinforcements"): [reinforcements_table(project, checks, language)],
        tr("Materials"): design_tables(project, checks, language),
        tr("Factors"): [factors_table(checks, language)],
        tr("Seismic action"): _seismic(results, language),
        **study_sheets(results, language),
        tr("Origin"): [origin_table(results, language)],
    }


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
