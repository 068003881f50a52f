"""What `slopestab seismic` prints."""

from dataclasses import replace
from pathlib import Path

from slopestab.cli.terminal import Terminal
from slopestab.i18n.language import Language
from slopestab.report.seismic import findings
from slopestab.report.seismic.tables import site_tables, sites_table
from slopestab.results.table import Table
from slopestab.seismic_action.action import SeismicAction

# What fits a terminal; seismic.csv has every column.
_SHOWN = (
    "name",
    "soil",
    "limit_state",
    "return_period",
    "ag",
    "f0",
    "tc_star",
    "s",
    "amax",
    "kh_slope",
    "kh_cut",
)


def print_action(path: Path, action: SeismicAction, language: Language) -> None:
    terminal, site = Terminal(), action.sites[0]
    if action.title:
        terminal.lines(action.title, "bold")
    terminal.lines(f"{path}, {action.code}")
    if len(action.sites) > 1:
        _print_table(terminal, _places(action, language))
        _print_table(terminal, sites_table(action, language).only(_SHOWN))
    else:
        if facts := findings.site_facts(action, site, language):
            terminal.print()
            width = max(len(terminal.plain(name)) for name, _ in facts)
            for name, value in facts:
                terminal.print(f"{terminal.plain(name):{width}}  {terminal.plain(value)}", soft_wrap=True)
        for table in site_tables(site, language):
            _print_table(terminal, table)
    for note in findings.coefficient_notes(action, language):
        terminal.lines(note, "dim")
    if adopted := findings.adopted_amax(site, language):
        terminal.heading(adopted, "")
    if site.site_response is not None and (comparison := site.site_response.comparison) is not None:
        terminal.lines(findings.comparison_text(comparison, language))
        terminal.lines(findings.verdict(comparison, language), "bold")
    if warnings := findings.seismic_warnings(action, language):
        terminal.heading(language.tr("Warnings"), "bold yellow")
        terminal.items(warnings)


def _places(action: SeismicAction, language: Language) -> Table:
    table = sites_table(action, language).only(
        ("name", "latitude", "longitude", "zone", "reference_period", "vs_eq", "soil", "topography")
    )
    return replace(table, title=language.tr("Sites"), rows=tuple(dict.fromkeys(table.rows)))


def _print_table(terminal: Terminal, table: Table) -> None:
    terminal.heading(table.title)
    terminal.table(table)
