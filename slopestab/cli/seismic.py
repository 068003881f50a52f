"""`slopestab seismic`."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from slopestab.cli.options import DEFAULT_OUT, Lang, Out, Template, formats_option
from slopestab.cli.status import Status, run_guarded
from slopestab.i18n.language import Language, gettext
from slopestab.report.formats import OutputOptions, check_template

SEISMIC_FORMATS = ("json", "csv", "png", "svg", "pdf", "xlsx", "docx")


def seismic(
    project: Annotated[
        Path, typer.Argument(metavar="PROJECT.toml", readable=False, help="A file with a [seismic] table.")
    ],
    out: Out = DEFAULT_OUT,
    formats: Annotated[
        str, typer.Option(metavar="LIST", help=f"Any of {','.join(SEISMIC_FORMATS)}.")
    ] = "json,csv,png",
    lang: Lang = Language.EN,
    template: Template = None,
) -> None:
    """Work out the seismic action alone: hazard, spectra and kh."""
    chosen = formats_option(formats, SEISMIC_FORMATS)
    raise typer.Exit(run_guarded(partial(_run, project, out, chosen, OutputOptions(lang, template)), project))


def _run(path: Path, folder: Path, formats: list[str], layout: OutputOptions) -> Status:
    from slopestab.cli.seismic_summary import print_action
    from slopestab.cli.summary import print_files
    from slopestab.io.atomic import check_folder, write_files
    from slopestab.io.seismic.action_file import load_action
    from slopestab.model.errors import InputError
    from slopestab.report.seismic.files import render_seismic

    check_folder(folder)
    check_template(layout.template, folder, formats)
    action = load_action(path)
    files = render_seismic(action, formats, layout)
    read = [path.parent / name.replace("\\", "/") for name in action.inputs] + [layout.template or path]
    for target in (folder / name for name in files):
        if target.exists() and any(source.exists() and source.samefile(target) for source in read):
            raise InputError(
                gettext(
                    "{target} is an input, and an output would replace it: choose another folder",
                    target=target,
                )
            )
    print_action(path, action, layout.language)
    print_files(write_files(folder, files), layout.language)
    return Status.PASSED
