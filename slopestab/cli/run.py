"""`slopestab run`."""

import gc
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

import slopestab
from slopestab.batch.paths import NO_MATCH, is_pattern, project_files
from slopestab.cli import options
from slopestab.cli.status import PROBLEM_PICTURE, Status, run_guarded
from slopestab.i18n.language import Language, call_in_language
from slopestab.report.formats import OutputOptions, check_template


def run(
    projects: Annotated[
        list[Path], typer.Argument(metavar="PROJECT.toml", readable=False, help="The project files.")
    ],
    out: options.Out = options.DEFAULT_OUT,
    formats: options.Formats = "json,csv,png",
    lang: options.Lang = Language.EN,
    template: options.Template = None,
    paper: options.PaperOption = None,
    diagrams: options.Diagrams = False,
    threads: options.Threads = None,
    scheduler: options.Scheduler = None,
    no_bounds: options.NoBounds = False,
) -> None:
    """Run the checks, print the Fs table and write the outputs.

    With several projects, each gets its own folder in DIR, beside a summary of all. A bad one does not stop
    the rest, and a second run does only what is missing or has changed.
    """
    chosen, layout = options.formats_option(formats), options.layout_of(lang, template, paper, diagrams)
    paths, bounds = project_files(projects), False if no_bounds else None
    if len(paths) > 1:
        from slopestab.cli.batch import run_many

        raise typer.Exit(run_many(paths, out, chosen, layout, threads, scheduler, bounds))
    work = partial(_run_one, paths[0], out, chosen, layout, threads, scheduler, bounds)
    raise typer.Exit(run_guarded(work, paths[0], picture=out / PROBLEM_PICTURE, language=lang))


def _run_one(
    path: Path,
    folder: Path,
    formats: list[str],
    layout: OutputOptions,
    threads: int | None,
    scheduler: str | None,
    bounds: bool | None,
) -> Status:
    # Importing the libraries makes many objects and no garbage.
    gc.set_threshold(500_000)
    from slopestab.cli.summary import print_and_write
    from slopestab.cli.terminal import progress_bar
    from slopestab.io.atomic import check_folder

    if is_pattern(path):
        raise slopestab.InputError(str(NO_MATCH))
    check_folder(folder)
    check_template(layout.template, folder, formats)
    project = slopestab.load(path)
    if scheduler is None:
        with progress_bar() as progress:
            results = slopestab.run(project, threads=threads, progress=progress, bounds=bounds)
    else:
        from slopestab.parallel import Executor

        with Executor(scheduler) as executor:
            work = partial(call_in_language, layout.language, slopestab.run, threads=1, bounds=bounds)
            (results,) = executor.map(work, [project])
    print_and_write(path, results, folder, formats, layout)
    return Status.PASSED if results.passed else Status.FAILED
