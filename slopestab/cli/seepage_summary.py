"""What `slopestab seepage` prints."""

from collections.abc import Sequence
from pathlib import Path

from slopestab.cli.terminal import Terminal
from slopestab.i18n.language import Language
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.report.seepage_phrases import flow_facts, flow_title
from slopestab.report.tables.seepage import boundaries_table
from slopestab.results.seepage import SeepageResult, flow_notices
from slopestab.results.summary import notice_texts


def print_seepage(
    path: Path,
    project: Project,
    flows: Sequence[SeepageResult],
    notices: Sequence[Notice],
    language: Language,
) -> None:
    """`notices` are the project's own."""
    terminal = Terminal()
    if project.title:
        terminal.lines(project.title, "bold")
    terminal.lines(str(path))
    for flow in flows:
        terminal.heading(flow_title(language.tr("Seepage"), flow, bool(project.stages), language))
        terminal.items(f"{name}: {text}" for name, text in flow_facts(flow, language))
        if flow.discharge:
            terminal.print()
            terminal.table(boundaries_table(project, flow, language))
    if warnings := notice_texts((*notices, *flow_notices(flows)), language):
        terminal.heading(language.tr("Warnings"), "bold yellow")
        terminal.items(warnings)
