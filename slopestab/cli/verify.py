"""`slopestab verify`."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import slopestab
from slopestab.cli import options
from slopestab.cli.status import Status, run_guarded
from slopestab.i18n.language import Language
from slopestab.report.formats import OutputOptions, check_template

if TYPE_CHECKING:
    from slopestab.verification.outcome import Verification
    from slopestab.verification.problem import ProblemGroup

VERIFY_FORMATS = ("docx", "json", "toml")


def verify(
    out: options.Out = options.DEFAULT_OUT,
    only: Annotated[
        list[str] | None,
        typer.Option(
            metavar="TEXT",
            help="Run just this group or problem, or the problems with TEXT in their name. May be repeated.",
        ),
    ] = None,
    formats: Annotated[
        str,
        typer.Option(
            metavar="LIST",
            help=f"Any of {','.join(VERIFY_FORMATS)}; toml is the project file of each problem.",
        ),
    ] = "docx,json",
    lang: options.Lang = Language.EN,
    template: options.Template = None,
    threads: options.Threads = None,
) -> None:
    """Run the test cases, and write the validation record.

    The cases are closed forms and published problems; the record is the one for NTC 10.2. The exit status is 1
    if a case is outside its limits.
    """
    chosen, layout = options.formats_option(formats, VERIFY_FORMATS), OutputOptions(lang, template)
    raise typer.Exit(run_guarded(partial(_run, out, only or [], chosen, layout, threads), language=lang))


def _run(
    folder: Path, only: list[str], formats: list[str], layout: OutputOptions, threads: int | None
) -> Status:
    from slopestab.cli.summary import print_files
    from slopestab.cli.terminal import progress_bar
    from slopestab.io.atomic import check_folder, write_files
    from slopestab.report.verification.files import RECORD, render_verification
    from slopestab.verification.runner import run_verification

    language, template = layout.language, layout.template
    groups = _groups(only, language)
    check_folder(folder)
    check_template(template, folder, formats)
    if template and (folder / RECORD).exists() and (folder / RECORD).samefile(template):
        raise slopestab.InputError(
            language.tr("{file}: the record would replace its template: rename the template", file=template)
        )
    with progress_bar() as progress:
        verification = run_verification(groups, threads=threads, progress=progress)
        progress(language.tr("writing the record"), 1)
        files = render_verification(verification, formats, layout)
    _print_summary(verification, language)
    print_files(write_files(folder, files), language)
    return Status.PASSED if verification.passed else Status.FAILED


def _groups(only: list[str], language: Language) -> "list[ProblemGroup]":
    from slopestab.verification.catalogue import GROUPS, groups_with, matching

    for word in only:
        if not matching(word):
            raise slopestab.InputError(
                language.tr(
                    "--only: no problem has “{word}” in its name: give a part of a name, such as acads or "
                    "wedge, or one of the groups {groups}",
                    word=word,
                    groups=", ".join(group.name for group in GROUPS),
                )
            )
    return groups_with({name for word in only for name in matching(word)}) if only else list(GROUPS)


def _print_summary(verification: "Verification", language: Language) -> None:
    from slopestab.cli.terminal import Terminal
    from slopestab.report.verification.findings import exception_sentences, verdict_sentences
    from slopestab.report.verification.tables import summary_table

    terminal = Terminal()
    terminal.table(summary_table(verification, language).without("against", "largest"))
    for sentence in verdict_sentences(verification, language):
        terminal.heading(sentence, "bold" if verification.passed else "bold red")
    terminal.items(exception_sentences(verification, language))
