"""`slopestab study`."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import slopestab
from slopestab.cli.options import (
    DEFAULT_OUT,
    Diagrams,
    Formats,
    Lang,
    NoBounds,
    Out,
    PaperOption,
    Scheduler,
    Template,
    Threads,
    formats_option,
    layout_of,
)
from slopestab.cli.status import PROBLEM_PICTURE, Status, run_guarded
from slopestab.i18n.language import Language
from slopestab.report.formats import OutputOptions, check_template


def study(
    project: Annotated[
        Path, typer.Argument(metavar="PROJECT.toml", readable=False, help="A project file with [studies].")
    ],
    out: Out = DEFAULT_OUT,
    only: Annotated[
        list[str] | None, typer.Option("--only", metavar="NAME", help="Just this study; may be repeated.")
    ] = None,
    formats: Formats = "json,csv,png",
    lang: Lang = Language.EN,
    template: Template = None,
    paper: PaperOption = None,
    diagrams: Diagrams = False,
    threads: Threads = None,
    scheduler: Scheduler = None,
    no_bounds: NoBounds = False,
) -> None:
    """Run the checks, and answer the project's design questions.

    The exit status is 1 if a check fails as the project stands, or a displacement is over its limit.
    """
    chosen, layout = formats_option(formats), layout_of(lang, template, paper, diagrams)
    work = partial(
        _study, project, out, only or [], chosen, layout, threads, scheduler, False if no_bounds else None
    )
    raise typer.Exit(run_guarded(work, project, picture=out / PROBLEM_PICTURE, language=lang))


def _study(
    path: Path,
    folder: Path,
    only: list[str],
    formats: list[str],
    layout: OutputOptions,
    threads: int | None,
    scheduler: str | None,
    bounds: bool | None,
) -> Status:
    from slopestab.cli.summary import print_and_write
    from slopestab.cli.terminal import progress_bar
    from slopestab.io.atomic import check_folder

    check_folder(folder)
    check_template(layout.template, folder, formats)
    project = slopestab.load(path)
    with progress_bar() as progress:
        results = slopestab.study(
            project, only=only, threads=threads, scheduler=scheduler, progress=progress, bounds=bounds
        )
    print_and_write(path, results, folder, formats, layout)
    return Status.PASSED if results.passed else Status.FAILED
