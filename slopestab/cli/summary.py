"""What the commands print."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from slopestab.cli.soil_values import print_soil_values
from slopestab.cli.terminal import Terminal
from slopestab.i18n.language import Language
from slopestab.i18n.terms import term
from slopestab.io.atomic import write_files
from slopestab.io.document import SoilReading
from slopestab.model.project import Project
from slopestab.model.stage_model import model_of
from slopestab.report.formats import OutputOptions, render
from slopestab.report.phrases import factor_pairs
from slopestab.report.preview import Preview
from slopestab.report.seepage_phrases import flow_line
from slopestab.report.studies import heading_of, presentation_of, printed_tables
from slopestab.report.tables.checks import planned_table
from slopestab.report.tables.model import joints_table
from slopestab.report.tables.piles import critical_rows, structural_notes
from slopestab.report.tables.staged import over_stages
from slopestab.report.tables.supports import REINFORCEMENT_TABLES, pile_rows_table
from slopestab.results.bounds import is_bound
from slopestab.results.check import CheckResult
from slopestab.results.drawdown import steps_note, steps_table
from slopestab.results.pile_rows import loaded_rows
from slopestab.results.rounding import printed_fs
from slopestab.results.run import Results, run_warnings
from slopestab.results.stages import (
    gain_note,
    governing_sentences,
    has_stages_to_compare,
    printed_stages_table,
    stages_table,
)
from slopestab.results.summary import summary_table, without_evident_stage
from slopestab.results.surface import SurfaceResult
from slopestab.results.table import Table

_LONG, _SHORT = "Morgenstern-Price", "M-P"

_MAX_LISTED = 3


def print_and_write(
    source: Path, results: Results, folder: Path, formats: Sequence[str], layout: OutputOptions
) -> None:
    """Print a run's summary, and write its files."""
    print_results(source, results, layout.language)
    paths = write_files(folder, render(results, formats, layout))
    terminal = Terminal()
    terminal.heading(f"{layout.language.tr('Files written')} in {folder}")
    terminal.items([", ".join(path.name for path in paths)], mark=" ")


def print_results(path: Path, results: Results, language: Language) -> None:
    terminal, checks = Terminal(), results.checks
    _print_checks(terminal, path, results.project, summary_table(checks, language).without("ratio"))
    _print_drawdown(terminal, checks, language)
    _print_stages(terminal, results, language)
    _print_warnings(terminal, run_warnings(results, language), language)
    _print_findings(terminal, results, language)
    if results.seepage:
        terminal.heading(language.tr("Seepage"))
        terminal.items(flow_line(flow, language) for flow in results.seepage)
    _print_factors(terminal, ((check.name, check.factors) for check in checks), language)
    _print_studies(terminal, results, language)


def print_preview(
    path: Path, preview: Preview, readings: Mapping[tuple[str, str], SoilReading], language: Language
) -> None:
    terminal = Terminal()
    _print_checks(terminal, path, preview.project, planned_table(preview.checks, language))
    print_soil_values(
        {name: dict(material) for name, material in preview.project.materials.items()}, readings, language
    )
    _print_supports(terminal, preview.project, language)
    _print_factors(terminal, ((check.name, design.factors) for check, design in preview.checks), language)
    _print_warnings(terminal, preview.warnings(language), language)
    terminal.heading(language.tr("The model is valid. No analysis was run."), "")


def print_files(paths: Sequence[Path], language: Language) -> None:
    terminal = Terminal()
    terminal.heading(language.tr("Files written"))
    for path in paths:
        terminal.lines(f"  {path}")
    terminal.print()


def _print_checks(terminal: Terminal, path: Path, project: Project, table: Table) -> None:
    if project.title:
        terminal.lines(project.title, "bold")
    terminal.lines(f"{path}, {project.code}")
    terminal.print()
    table = without_evident_stage(table)
    at = [column.key for column in table.columns].index("method")
    shorten = not terminal.fits(table) and any(_LONG in str(row[at]) for row in table.rows)
    if shorten:
        rows = tuple((*row[:at], str(row[at]).replace(_LONG, _SHORT), *row[at + 1 :]) for row in table.rows)
        table = replace(table, rows=rows)
    with_bishop = any(column.key == "bishop" for column in table.columns)
    # To fit the terminal, drop these two columns before folding the names. kh already shows whether a check is
    # seismic.
    for key in ("situation", "kv"):
        if with_bishop and not terminal.fits(table):
            table = table.without(key)
    tr = table.language.tr
    _print_verdicts(terminal, table)
    explained = {
        "kv": tr("kv is positive downward"),
        "bishop": tr("Bishop: its least circle"),
        "lower": tr("Lower, Upper: proved bounds on Fs"),
    }
    notes = [f"{_SHORT}: {_LONG}"] * shorten + [explained[c.key] for c in table.columns if c.key in explained]
    terminal.lines("; ".join(notes) + ".", "dim")


def _print_verdicts(terminal: Terminal, table: Table) -> None:
    styles = {"pass": "bold green", "fail": "bold red"}
    terminal.table(table, {term(table.language, "verdict", key): style for key, style in styles.items()})


def _print_drawdown(terminal: Terminal, checks: Sequence[CheckResult], language: Language) -> None:
    table = steps_table(checks, language)
    if table.rows:
        terminal.heading(table.title)
        terminal.table(table)
        terminal.lines(steps_note((check.surfaces[0] for check in checks), language), "dim")


def _print_stages(terminal: Terminal, results: Results, language: Language) -> None:
    project, checks = results.project, results.checks
    if not has_stages_to_compare(project):
        return
    table = printed_stages_table(project, checks, language)
    if not terminal.fits(table):
        table = stages_table(project, checks, language).only({"check", "stage", "fs", "gain", "verdict"})
    terminal.heading(table.title)
    _print_verdicts(terminal, table)
    terminal.lines(gain_note(project, checks, language), "dim")
    terminal.items(governing_sentences(project, checks, language))


def _print_supports(terminal: Terminal, project: Project, language: Language) -> None:
    """The joints and supports, with their design values."""
    for make in (joints_table, pile_rows_table, *REINFORCEMENT_TABLES):
        table = over_stages(make, project, language)
        if not table.rows:
            continue
        # To fit the terminal, what the picture shows goes first.
        for keys in (("tail-x", "tail-y"), ("head-x", "head-y"), ("stages",)):
            if not terminal.fits(table):
                table = table.without(*keys)
        terminal.heading(table.title)
        terminal.table(table)


def _print_factors(
    terminal: Terminal, by_check: Iterable[tuple[str, Mapping[str, float]]], language: Language
) -> None:
    names: dict[str, list[str]] = {}
    for name, factors in by_check:
        text = "  ".join(f"{symbol}={value}" for symbol, value in factor_pairs(factors, language))
        names.setdefault(text, []).append(name)
    terminal.heading(language.tr("Factors applied"))
    for text, who in names.items():
        terminal.items([f"{', '.join(who)}: {text}"])


def _print_findings(terminal: Terminal, results: Results, language: Language) -> None:
    title, project, checks = language.tr("Critical surfaces"), results.project, results.checks
    # Where they do not agree, a warning has said so.
    if all(check.agreed for check in checks):
        title += language.tr(" (independent searches agree)")
    terminal.heading(title)
    terminal.items(findings_line(project, check, language) for check in checks)
    terminal.items(structural_notes([row for _, row in critical_rows(project, checks)], language), mark=" ")


def _print_studies(terminal: Terminal, results: Results, language: Language) -> None:
    for study in results.studies:
        shown = presentation_of(study, results, language)
        terminal.heading(heading_of(study, shown, language))
        terminal.items(shown.findings)
        for table in printed_tables(shown):
            if table.rows:
                terminal.heading(table.title, "dim")
                terminal.table(table)
    answered = {study.name for study in results.studies}
    if left := [one.name for one in results.project.studies.listed() if one.name not in answered]:
        terminal.heading(language.tr("Studies left for `slopestab study`"))
        terminal.items([", ".join(left)])


def _print_warnings(terminal: Terminal, warnings: Sequence[str], language: Language) -> None:
    if warnings:
        terminal.heading(language.tr("Warnings"), "bold yellow")
        terminal.items(warnings)


def findings_line(project: Project, check: CheckResult, language: Language) -> str:
    """Where the critical surface lies, what the supports give on it, and the next lowest slides."""
    tr, critical = language.tr, check.surfaces[0]
    depth = language.number(critical.depth, 2)
    parts = [
        f"x = {_span(critical, language)}, " + tr("{depth} m deep", depth=depth),
        *_supports(model_of(project, check.stage), critical, language),
    ]
    for title, surfaces in (
        (tr("other mechanisms"), check.mechanisms[1:]),
        (tr("local slips"), check.local),
    ):
        if surfaces:
            parts.append(f"{title} {_listed(surfaces[:_MAX_LISTED], check.required, language)}")
    of_slices = f" ({language.tr('slices')})" * is_bound(check.basis)
    return f"{check.name}{of_slices}: {'; '.join(parts)}"


def _span(surface: SurfaceResult, language: Language) -> str:
    return language.tr(" to ").join(language.number(surface.points[end][0], 1) for end in (0, -1))


def _listed(surfaces: Iterable[SurfaceResult], required: float | None, language: Language) -> str:
    return " / ".join(printed_fs(surface.fs, required, language) for surface in surfaces)


def _supports(model: Project, surface: SurfaceResult, language: Language) -> Iterator[str]:
    """Only those that give a force."""
    for loaded in loaded_rows(model, surface):
        if (pile := loaded.force).force:
            name = language.tr("Pile row {row}", row=loaded.number).lower()
            text = f"{name}: {language.number(pile.force, 0)} kN/m ({term(language, 'bound', pile.bound)})"
            if pile.shear and pile.moment and round(pile.shear):
                text += language.tr(
                    ", in one pile shear {shear:.0f} kN, moment {moment:.0f} kN·m, pressure up to {pressure:.0f} kN/m",
                    shear=pile.shear,
                    moment=pile.moment,
                    pressure=loaded.peak_pressure or 0,
                )
            yield text
    if forces := [element.force for element in surface.reinforcements if element.force]:
        count, every, total = len(forces), len(surface.reinforcements), language.number(sum(forces), 0)
        yield language.tr(
            "{count} of {every} reinforcements: {total} kN/m", count=count, every=every, total=total
        )
