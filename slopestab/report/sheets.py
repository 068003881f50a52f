"""The sheets of a run's workbook."""

from slopestab.report.language import Language
from slopestab.report.phrases import run_warnings
from slopestab.report.studies import study_sheets
from slopestab.report.table import Column, Table
from slopestab.report.tables.checks import factors_table, summary_table
from slopestab.report.tables.materials import design_tables
from slopestab.report.tables.origin import origin_table
from slopestab.report.tables.slices import points_table, slices_table
from slopestab.report.tables.supports import piles_table, pressures_table, reinforcements_table
from slopestab.report.tables.surfaces import local_table, mechanisms_table, surfaces_table
from slopestab.results.run import Results


def sheets_of(results: Results, language: Language) -> dict[str, list[Table]]:
    """The tables of each sheet, by its name. The writer leaves out those without rows."""
    say, project, checks = language.pick, results.project, results.checks
    warnings = tuple((text,) for text in _warnings(results, language))
    warning = Column("warning", say("Warning", "Avvertenza"))
    return {
        say("Summary", "Riepilogo"): [summary_table(checks, language)],
        language.say("warnings"): [Table(language.say("warnings"), (warning,), warnings, language)],
        say("Surfaces", "Superfici"): [surfaces_table(checks, language, extra_digits=2).without_empty()],
        say("Mechanisms", "Meccanismi"): [mechanisms_table(checks, language, extra_digits=2)],
        language.say("local"): [local_table(checks, language, extra_digits=2)],
        say("Coordinates", "Coordinate"): [points_table(checks, language)],
        say("Slices", "Conci"): [slices_table(checks, language)],
        say("Piles", "Pali"): [piles_table(project, checks, language), pressures_table(checks, language)],
        say("Reinforcements", "Rinforzi"): [reinforcements_table(project, checks, language)],
        say("Materials", "Materiali"): design_tables(project, checks, language),
        say("Factors", "Coefficienti"): [factors_table(checks, language)],
        say("Seismic action", "Azione sismica"): _seismic(results, language),
        **study_sheets(results, language),
        say("Origin", "Origine"): [origin_table(results, language)],
    }


def _warnings(results: Results, language: Language) -> list[str]:
    """The run's, then those of the seismic action that no check carries."""
    texts = run_warnings(results, language)
    for sites, notice in results.seismic.all_notices() if results.seismic else ():
        text = language.pick(notice.en, notice.it)
        if not any(text in told for told in texts):
            texts.append(f"{', '.join(sites)}: {text}" if sites else text)
    return texts


def _seismic(results: Results, language: Language) -> list[Table]:
    if results.seismic is None:
        return []
    from slopestab.report.seismic import seismic_tables

    return list(seismic_tables(results.seismic, language))
